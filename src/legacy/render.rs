//! Drawing a finished run of vertices with core-profile calls.

use super::*;
use crate::gl::ShaderSource;
use bytemuck::{Pod, Zeroable};
use std::collections::hash_map::Entry;

/// A vertex after all of the old pipeline's transformations.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Vertex {
    /// In clip space.
    pub position: Vec4,
    pub color: Vec4,
    /// What is added to the colour after texturing.
    pub secondary_color: Vec4,
    pub coordinates: [Vec4; UNITS],
}

/// Has a vertex array read [`Vertex`]es from a buffer.
pub(super) fn set_vertex_layout(gl: &Gl, array: &VertexArray, buffer: &Buffer) {
    gl.bind_vertex_array(array);
    gl.bind_buffer(ARRAY_BUFFER, buffer);
    for index in 0..size_of::<Vertex>() / size_of::<Vec4>() {
        gl.vertex_attrib_pointer(
            index as u32,
            4,
            FLOAT,
            false,
            size_of::<Vertex>(),
            index * size_of::<Vec4>(),
        );
        gl.enable_vertex_attrib_array(index as u32);
    }
}

/// What is fixed when the shader is compiled.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Variant {
    /// Each unit's target, which is its sampler's type.
    targets: [Option<Target>; UNITS],
    /// The comparison of the alpha test, if that is on.
    alpha_func: Option<CompareFunc>,
}

/// What `alpha_func` sets.
pub(super) struct AlphaTest {
    pub enabled: bool,
    pub func: CompareFunc,
    pub reference: f32,
}

/// The GLSL that ends a fragment which fails the alpha test.
fn alpha_test(func: CompareFunc) -> String {
    let operator = match func {
        NEVER => return "discard;\n".into(),
        ALWAYS => return String::new(),
        LESS => "<",
        EQUAL => "==",
        LEQUAL => "<=",
        GREATER => ">",
        NOTEQUAL => "!=",
        GEQUAL => ">=",
    };
    format!("if (!(asByte(FragColor.a) {operator} asByte(alphaReference))) discard;\n")
}

fn build_program(
    gl: &Gl,
    Variant {
        targets,
        alpha_func,
    }: Variant,
) -> crate::Result<Program> {
    let mut samplers = String::new();
    let mut lookups = String::new();
    let mut stages = String::new();
    for (n, target) in targets.into_iter().enumerate() {
        let kind = match target {
            None => continue,
            Some(TEXTURE_1D) => "1D",
            Some(TEXTURE_2D) => "2D",
            Some(TEXTURE_3D) => "3D",
            Some(_) => "Cube",
        };
        samplers += &format!("uniform sampler{kind} texture{n};\n");
        lookups += &format!(
            "texels[{n}] = LOOK_UP_{kind}(texture{n}, texCoords[{n}], units[{n}].clampTo);\n"
        );
        stages += &format!("APPLY({n});\n");
    }
    stages += &alpha_func.map(alpha_test).unwrap_or_default();
    let find = |name: &str| {
        Ok((
            name.into(),
            if name == "samplers" {
                samplers.clone()
            } else {
                lookups.clone() + &stages
            },
        ))
    };
    let fragment = ShaderSource::with_includes("fixed.frag", include_str!("fixed.frag"), &find)?;
    gl.build_program(
        &ShaderSource::new("fixed.vert", include_str!("fixed.vert")),
        &fragment,
    )
}

impl Compatibility<'_> {
    /// Under `ALPHA_TEST`, a fragment is kept only if its alpha after texturing, compared by `func`
    /// with `reference`, is true. A shader does the same with `discard`.
    #[doc(alias = "glAlphaFunc")]
    #[track_caller]
    pub fn alpha_func(&self, func: CompareFunc, reference: f32) {
        let c_call = format_args!("glAlphaFunc(GL_{func}, {reference:?})");
        self.call("alpha_func", c_call, |state| {
            state.alpha_test.func = func;
            state.alpha_test.reference = reference.clamp(0.0, 1.0);
            Ok(())
        });
    }

    pub(super) fn render(
        &self,
        state: &mut FixedState,
        primitive: Primitive,
        vertices: &[Vertex],
    ) -> Outcome {
        let gl = self.gl;
        gl.untraced(|| {
            let textures: [_; UNITS] = std::array::from_fn(|unit| self.prepare_unit(state, unit));
            let targets = textures
                .each_ref()
                .map(|texture| Some(texture.as_ref()?.target));
            let test = &state.alpha_test;
            let variant = Variant {
                targets,
                alpha_func: test.enabled.then_some(test.func),
            };
            let program = match state.programs.entry(variant) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(entry) => {
                    entry.insert(build_program(gl, variant).map_err(|error| {
                        Rule::DriverMessage.broken(
                            "the driver refused the shader behind the old calls",
                            error.to_string(),
                        )
                    })?)
                }
            };
            gl.use_program(&*program);
            gl.uniform("alphaReference", test.reference);
            for (n, texture) in textures.iter().enumerate() {
                let Some(texture) = texture else { continue };
                let unit = format!("units[{n}]");
                gl.uniform(format!("texture{n}"), n);
                gl.uniform(format!("{unit}.format"), texture.format.code());
                gl.uniform(format!("{unit}.clampTo"), texture.clamp_to);
                state.units[n].environment.send(gl, &unit);
            }
            gl.bind_vertex_array(&self.legacy.vertex_array);
            gl.bind_buffer(ARRAY_BUFFER, &self.legacy.buffer);
            gl.buffer_data(ARRAY_BUFFER, vertices, STREAM_DRAW);
            gl.draw_arrays(primitive, 0, vertices.len());
            Ok(())
        })
    }
}
