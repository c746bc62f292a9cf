//! `glBegin` to `glEnd`: vertices one at a time, each with the colour, normal and coordinates last
//! set.

use super::render::Vertex;
use super::*;
use crate::gl::list;

/// The vertices since `begin`.
pub(super) struct Batch {
    mode: Mode,
    vertices: Vec<Vertex>,
    normal_matrix: Mat4,
    has_coordinates: bool,
}

#[derive(Clone, Copy)]
enum Mode {
    Core(Primitive),
    /// `QUADS`, `QUAD_STRIP` or `POLYGON`.
    Removed(Constant),
}

impl Batch {
    /// What the vertices are drawn as.
    fn primitive(&self) -> Primitive {
        match self.mode {
            Mode::Core(mode) => mode.separate(),
            Mode::Removed(_) => TRIANGLES,
        }
    }

    /// The vertices as separate points, lines or triangles.
    fn assemble(&self, flat: bool) -> Vec<Vertex> {
        let n = self.vertices.len();
        // Where each group of `size` vertices starts, if groups are `step` apart.
        let starts = |size: usize, step: usize| (0..(n + 1).saturating_sub(size)).step_by(step);
        // GL leaves a quad's diagonal open. This is where Mesa cuts.
        let quad = if flat {
            [0, 1, 3, 1, 2, 3]
        } else {
            [0, 1, 2, 0, 2, 3]
        };
        // Each piece ends with the vertex whose colour `FLAT` shading uses.
        let order: Vec<usize> = match self.mode {
            Mode::Core(POINTS) => (0..n).collect(),
            Mode::Core(LINES) => (0..n - n % 2).collect(),
            Mode::Core(LINE_STRIP) => starts(2, 1).flat_map(|i| [i, i + 1]).collect(),
            Mode::Core(LINE_LOOP) => (0..n).flat_map(|i| [i, (i + 1) % n]).collect(),
            Mode::Core(TRIANGLES) => (0..n - n % 3).collect(),
            Mode::Core(TRIANGLE_STRIP) => starts(3, 1)
                .flat_map(|i| [i + i % 2, i + 1 - i % 2, i + 2])
                .collect(),
            Mode::Core(TRIANGLE_FAN) => starts(3, 1).flat_map(|i| [0, i + 1, i + 2]).collect(),
            Mode::Removed(QUADS) => starts(4, 4).flat_map(|i| quad.map(|k| i + k)).collect(),
            Mode::Removed(QUAD_STRIP) => starts(4, 2)
                .flat_map(|i| [2, 0, 3, 0, 1, 3].map(|k| i + k))
                .collect(),
            Mode::Removed(_) => starts(3, 1).flat_map(|i| [i + 1, i + 2, 0]).collect(),
        };
        let size = match self.primitive() {
            POINTS => 1,
            LINES => 2,
            _ => 3,
        };
        let mut vertices: Vec<Vertex> = order
            .into_iter()
            .map(|index| self.vertices[index])
            .collect();
        if flat {
            flatten(&mut vertices, size);
        }
        vertices
    }
}

/// Gives each shape of `size` vertices the colours of its last.
pub(super) fn flatten(vertices: &mut [Vertex], size: usize) {
    for shape in vertices.chunks_exact_mut(size) {
        let last = shape[size - 1];
        for vertex in shape {
            vertex.color = last.color;
            vertex.secondary_color = last.secondary_color;
        }
    }
}

/// A vertex as the lesson gives it, in object space.
pub(super) struct Given {
    pub position: Vec4,
    pub normal: Vec3,
    pub color: Vec4,
    pub coordinates: [Vec4; UNITS],
}

/// Up to four numbers, with the rest from (0, 0, 0, 1).
fn padded(numbers: &[f32]) -> Vec4 {
    Vec4::from_fn(|i, _| {
        numbers
            .get(i)
            .copied()
            .unwrap_or(if i == 3 { 1.0 } else { 0.0 })
    })
}

fn not_begun() -> crate::gl::Mistake {
    Rule::InvalidOperation
        .broken("there is no begin before this call", "")
        .help("put vertices between begin and end")
}

impl Compatibility<'_> {
    /// Starts a run of vertices: `QUADS`, `QUAD_STRIP`, `POLYGON`, or any mode of the core profile.
    #[doc(alias = "glBegin")]
    #[track_caller]
    pub fn begin(&self, mode: impl Into<Argument>) {
        let mode = mode.into();
        self.call("begin", format_args!("glBegin({mode})"), |state| {
            let mode = match mode.position(Primitive::ALL) {
                Some(index) => Mode::Core(Primitive::ALL[index]),
                None => Mode::Removed(mode.one_of(&[QUADS, QUAD_STRIP, POLYGON])?),
            };
            state.batch = Some(Batch {
                mode,
                vertices: Vec::new(),
                normal_matrix: state.normal_matrix(),
                has_coordinates: false,
            });
            Ok(())
        });
    }

    /// Draws the vertices since [`begin`](Self::begin). Any that do not fill a shape are dropped.
    #[doc(alias = "glEnd")]
    #[track_caller]
    pub fn end(&self) {
        self.call_anywhere("end", format_args!("glEnd()"), |state| {
            let batch = state.batch.take().ok_or_else(not_begun)?;
            let mut generators = state.units.iter().flat_map(|unit| &unit.generators);
            let has_coordinates =
                batch.has_coordinates || generators.any(|generator| generator.enabled);
            if has_coordinates && !state.texturing_was_enabled {
                let detail =
                    "the vertices have texture coordinates, but no texture target was ever enabled";
                self.gl
                    .warn(Rule::TexturingOff.broken("this is drawn with no texture", detail));
            }
            for (number, unit) in state.units.iter().enumerate() {
                if let Some(mistake) = unit.generator_left_off(number) {
                    self.gl.warn(mistake);
                }
            }
            let vertices = batch.assemble(state.flat);
            self.render(state, batch.primitive(), &vertices)
        });
    }

    /// Adds a vertex at 2 to 4 coordinates.
    #[doc(alias = "glVertex2f", alias = "glVertex3f", alias = "glVertex4f")]
    #[track_caller]
    pub fn vertex<const N: usize>(&self, position: [f32; N]) {
        const { assert!(N >= 2 && N <= 4, "a vertex has 2 to 4 coordinates") };
        self.call_anywhere(
            "vertex",
            format_args!("glVertex{N}f({})", list(&position)),
            |state| state.add_vertex(padded(&position)),
        );
    }

    /// Sets the colour, RGB or RGBA, of the vertices after it.
    #[doc(alias = "glColor3f", alias = "glColor4f")]
    #[track_caller]
    pub fn color<const N: usize>(&self, color: [f32; N]) {
        const { assert!(N == 3 || N == 4, "a colour has 3 or 4 channels") };
        self.call_anywhere(
            "color",
            format_args!("glColor{N}f({})", list(&color)),
            |state| {
                state.color = padded(&color).map(|c| c.clamp(0.0, 1.0));
                state.lighting.track(state.color);
                Ok(())
            },
        );
    }

    /// Sets the normal of the vertices after it.
    #[doc(alias = "glNormal3f")]
    #[track_caller]
    pub fn normal(&self, normal: [f32; 3]) {
        self.call_anywhere(
            "normal",
            format_args!("glNormal3f({})", list(&normal)),
            |state| {
                state.normal = normal.into();
                Ok(())
            },
        );
    }

    /// Sets unit 0's texture coordinate for the vertices after it: s, and any of t, r and q.
    #[doc(
        alias = "glTexCoord1f",
        alias = "glTexCoord2f",
        alias = "glTexCoord3f",
        alias = "glTexCoord4f"
    )]
    #[track_caller]
    pub fn tex_coord<const N: usize>(&self, coordinate: [f32; N]) {
        let c_call = format_args!("glTexCoord{N}f({})", list(&coordinate));
        self.call_anywhere("tex_coord", c_call, |state| {
            state.set_coordinate(0, coordinate)
        });
    }

    /// [`tex_coord`](Self::tex_coord) for any unit.
    #[doc(alias = "glMultiTexCoord2f")]
    #[track_caller]
    pub fn multi_tex_coord<const N: usize>(
        &self,
        TextureUnit(unit): TextureUnit,
        coordinate: [f32; N],
    ) {
        let c_call = format_args!(
            "glMultiTexCoord{N}f(GL_TEXTURE{unit}, {})",
            list(&coordinate)
        );
        self.call_anywhere("multi_tex_coord", c_call, |state| {
            state.set_coordinate(unit as usize, coordinate)
        });
    }

    /// Chooses between `SMOOTH` colours and one `FLAT` colour for each shape.
    #[doc(alias = "glShadeModel")]
    #[track_caller]
    pub fn shade_model(&self, model: Constant) {
        self.call(
            "shade_model",
            format_args!("glShadeModel(GL_{model})"),
            |state| {
                state.flat = Argument::from(model).one_of(&[FLAT, SMOOTH])? == FLAT;
                Ok(())
            },
        );
    }
}

impl FixedState {
    fn set_coordinate<const N: usize>(&mut self, unit: usize, coordinate: [f32; N]) -> Outcome {
        const { assert!(N >= 1 && N <= 4, "a texture coordinate has 1 to 4 numbers") };
        let unit = self.unit(unit)?;
        unit.coordinate = padded(&coordinate);
        unit.coordinate_was_given = true;
        self.batch
            .iter_mut()
            .for_each(|batch| batch.has_coordinates = true);
        Ok(())
    }

    /// The modelview matrix's inverse transpose, which keeps normals at right angles to their
    /// surface.
    pub(super) fn normal_matrix(&self) -> Mat4 {
        matrix::inverse(matrix::top(&self.modelview)).transpose()
    }

    fn add_vertex(&mut self, position: Vec4) -> Outcome {
        let mut batch = self.batch.take().ok_or_else(not_begun)?;
        let given = Given {
            position,
            normal: self.normal,
            color: self.color,
            coordinates: self.units.each_ref().map(|unit| unit.coordinate),
        };
        batch
            .vertices
            .push(self.transformed(&given, &batch.normal_matrix));
        self.batch = Some(batch);
        Ok(())
    }

    /// What a vertex shader does now.
    pub(super) fn transformed(&mut self, given: &Given, normal_matrix: &Mat4) -> Vertex {
        let position_eye = matrix::top(&self.modelview) * given.position;
        let mut normal_eye = (normal_matrix * given.normal.push(0.0)).xyz();
        if self.normalize {
            normal_eye = normal_eye.try_normalize(0.0).unwrap_or_default();
        }
        let coordinates = std::array::from_fn(|number| {
            let unit = &self.units[number];
            let coordinate = Vec4::from_fn(|axis, _| match &unit.generators[axis] {
                generator if generator.enabled => {
                    generator.generate(given.position, position_eye, normal_eye)
                }
                _ => given.coordinates[number][axis],
            });
            matrix::top(&unit.matrices) * coordinate
        });
        let lit = self.lighting.shade(given.color, position_eye, normal_eye);
        Vertex {
            position: matrix::top(&self.projection) * position_eye,
            color: lit.primary,
            secondary_color: lit.secondary,
            coordinates,
        }
    }
}
