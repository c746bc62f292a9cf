//! What goes into a draw's shaders, as plain data: its triangles, its attributes and its uniforms.
#![allow(unsafe_code)]

use crate::enums::*;
use crate::gl::shader::linked::{ActiveAttribute, LinkedProgram};
use crate::gl::shader::value::ValueType;
use crate::gl::state::buffer::IndexRun;
use crate::gl::state::draw::{Draw, Vertices};
use crate::gl::state::framebuffer::Attached;
use crate::gl::state::tracked::TrackedState;
use crate::gl::state::vertex_array::{AttributePointer, VertexArrayData};
use crate::glm::{Mat4, Vec2, Vec4};
use bytemuck::pod_read_unaligned;
use glow::HasContext;
use std::ops::Range;

/// A way to ask about one valid draw.
pub(crate) struct DrawInputs<'a> {
    pub(super) raw: &'a glow::Context,
    pub(super) program: glow::Program,
    pub(super) state: &'a TrackedState,
    pub(super) linked: &'a LinkedProgram,
    pub(super) draw: Draw,
}

/// An input of the vertex shader, with its values.
pub(crate) struct Attribute {
    pub name: String,
    /// How many numbers of each value the shader reads.
    pub size: usize,
    pub is_named_like_uv: bool,
    pub is_named_like_normal: bool,
    /// One for each vertex of the range that was asked for.
    pub values: Vec<Vec4>,
}

/// A uniform of type `mat4`.
pub(crate) struct MatrixUniform {
    pub name: String,
    pub value: Mat4,
}

/// A sampler that the program uses, whether or not it has a texture.
pub(crate) struct SamplerUnit {
    pub name: String,
    pub unit: usize,
    pub target: Target,
    /// Whether the lesson has chosen the unit, which is otherwise 0.
    pub is_set: bool,
    /// The serial number of the texture on that unit.
    pub texture: Option<u64>,
}

impl DrawInputs<'_> {
    /// The vertices that one instance takes, in order.
    pub fn vertices(&self) -> Vec<u32> {
        self.runs().concat()
    }

    /// The same in runs, each of which is a strip or a fan of its own.
    fn runs(&self) -> Vec<Vec<u32>> {
        let count = self.draw.count;
        match self.draw.vertices {
            Vertices::InOrder { first } => vec![(first as u32..).take(count).collect()],
            Vertices::Indexed { kind, offset } => {
                let run = IndexRun {
                    offset,
                    count,
                    size: kind.size(),
                    restart: self.state.pipeline.restart(),
                };
                let elements = self.state.buffer(ELEMENT_ARRAY_BUFFER);
                let indices: Vec<u32> =
                    elements.map_or(Vec::new(), |buffer| buffer.borrow().indices(run).collect());
                let runs = indices.split(|&index| Some(index) == run.restart);
                runs.map(<[u32]>::to_vec).collect()
            }
        }
    }

    /// The corners of one instance's triangles. A draw of points or lines has none.
    pub fn triangles(&self) -> Vec<[u32; 3]> {
        let runs = self.runs();
        runs.iter()
            .flat_map(|run| triangles_of(self.draw.mode, run))
            .collect()
    }

    /// The inputs that come from buffers of floats. The draw must take the last of these vertices.
    pub fn attributes(&self, vertices: Range<usize>) -> Vec<Attribute> {
        let Some(array) = &self.state.vertex_array else {
            return Vec::new();
        };
        let array = array.borrow();
        let read = |input: &ActiveAttribute| {
            let pointer = float_pointer(&array, input)?;
            Some(Attribute {
                name: input.name.clone(),
                size: input.size?,
                is_named_like_uv: input.is_named_like_uv(),
                is_named_like_normal: input.is_named_like_normal(),
                values: vertices.clone().map(|n| value(pointer, n)).collect(),
            })
        };
        self.linked.attributes.iter().filter_map(read).collect()
    }

    /// The texture coordinates of each triangle, or none if no attribute looks like them.
    pub fn triangles_uv(&self) -> Vec<[Vec2; 3]> {
        let Some(array) = &self.state.vertex_array else {
            return Vec::new();
        };
        let array = array.borrow();
        let Some(pointer) = uv_pointer(&array, self.linked) else {
            return Vec::new();
        };
        let uv = |vertex: u32| value(pointer, vertex as usize).xy();
        let triangles = self.triangles().into_iter();
        triangles.map(|corners| corners.map(uv)).collect()
    }

    /// The program's uniforms of type `mat4`.
    pub fn matrices(&self) -> Vec<MatrixUniform> {
        let uniforms = self.linked.uniforms.iter();
        uniforms
            .filter(|uniform| uniform.kind == glow::FLOAT_MAT4)
            .map(|uniform| MatrixUniform {
                name: uniform.name.clone(),
                value: Mat4::from_column_slice(&self.numbers(&uniform.location)),
            })
            .collect()
    }

    /// The uniforms of floats that the shaders use and the lesson has never set, which are therefore zero.
    pub fn unset_uniforms(&self) -> Vec<String> {
        let uniforms = self.linked.uniforms.iter();
        uniforms
            .filter(|uniform| !uniform.is_set)
            // An integer is often a switch or an index that is meant to stay 0.
            .filter(|uniform| !matches!(uniform.value_type(), Some(ValueType::Int(_))))
            // GLSL may give a uniform a first value.
            .filter(|uniform| self.numbers(&uniform.location) == [0.0; 16])
            .map(|uniform| uniform.name.clone())
            .collect()
    }

    fn numbers(&self, location: &glow::UniformLocation) -> [f32; 16] {
        let mut numbers = [0.0; 16];
        // SAFETY: no uniform has more than 16 numbers.
        unsafe {
            self.raw
                .get_uniform_f32(self.program, location, &mut numbers)
        };
        numbers
    }

    /// The samplers that the program uses.
    pub fn sampler_units(&self) -> Vec<SamplerUnit> {
        let mut units = Vec::new();
        for uniform in &self.linked.uniforms {
            let Some(sampler) = uniform.sampler else {
                continue;
            };
            let texture = &self.state.units[uniform.unit].textures[sampler.target as usize];
            units.push(SamplerUnit {
                name: uniform.name.clone(),
                unit: uniform.unit,
                target: sampler.target,
                is_set: uniform.is_set,
                texture: texture.as_ref().map(|texture| texture.serial),
            });
        }
        units
    }

    /// The serial number of the texture whose depths the draw is tested against, if those were never
    /// cleared or filled.
    pub fn uncleared_depth_texture(&self) -> Option<u64> {
        let framebuffer = self.state.draw_framebuffer.as_ref()?.borrow();
        let Attached::Texture { texture, .. } = framebuffer.depth()? else {
            return None;
        };
        let is_tested = self.state.pipeline.is_on(DEPTH_TEST);
        (is_tested && !texture.borrow().filled).then_some(texture.serial)
    }
}

/// The corners of the triangles that a mode makes of these vertices.
fn triangles_of(mode: Primitive, vertices: &[u32]) -> Vec<[u32; 3]> {
    let windows = vertices.array_windows().copied();
    match mode {
        TRIANGLES => vertices.as_chunks().0.to_vec(),
        // Every other triangle of a strip is turned round, so that all face one way.
        TRIANGLE_STRIP => windows
            .enumerate()
            .map(|(n, [a, b, c])| if n % 2 == 0 { [a, b, c] } else { [b, a, c] })
            .collect(),
        TRIANGLE_FAN => windows.map(|[_, b, c]| [vertices[0], b, c]).collect(),
        _ => Vec::new(),
    }
}

/// Where an input's values lie, if it has floats for each vertex.
fn float_pointer<'a>(
    array: &'a VertexArrayData,
    input: &ActiveAttribute,
) -> Option<&'a AttributePointer> {
    let pointer = array.enabled_pointer(input.location)?;
    (pointer.kind == FLOAT && array.is_per_vertex(pointer)).then_some(pointer)
}

/// A vertex's floats, filled up from (0, 0, 0, 1) as GL does.
fn value(pointer: &AttributePointer, vertex: usize) -> Vec4 {
    let buffer = pointer.buffer.borrow();
    let bytes = &buffer.bytes[pointer.start(vertex)..][..pointer.bytes];
    let mut value = Vec4::w();
    for (number, bytes) in value.iter_mut().zip(bytes.as_chunks::<4>().0) {
        *number = pod_read_unaligned(bytes);
    }
    value
}

/// The attribute that looks most like texture coordinates: one whose name says so, or else any pair
/// of floats that is not the position.
fn uv_pointer<'a>(
    array: &'a VertexArrayData,
    linked: &LinkedProgram,
) -> Option<&'a AttributePointer> {
    let inputs = || linked.attributes.iter();
    let named = inputs()
        .filter(|input| input.is_named_like_uv())
        .filter_map(|input| float_pointer(array, input))
        .find(|pointer| pointer.size() >= 2);
    named.or_else(|| {
        inputs()
            .filter(|input| input.location > 0)
            .filter_map(|input| float_pointer(array, input))
            .find(|pointer| pointer.size() == 2)
    })
}
