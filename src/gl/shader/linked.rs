//! What a linked program reads: its uniforms, blocks and attributes.

use super::source::ShaderSource;
use super::stages::Sources;
use super::uniforms::ActiveUniform;
use crate::enums::{GlEnum, Primitive, TRIANGLES};
use crate::gl::Gl;

/// An input of the vertex shader that the program uses.
pub(in crate::gl) struct ActiveAttribute {
    pub name: String,
    pub location: u32,
    /// How many numbers it has, if it is a `float` or a vector of them.
    pub size: Option<usize>,
    pub is_integer: bool,
}

/// A uniform block that the program uses.
pub(in crate::gl) struct ActiveBlock {
    pub name: String,
    /// The bytes that its buffer must have.
    pub size: usize,
    /// The binding point that it reads.
    pub binding: usize,
}

/// A program's geometry shader.
pub(in crate::gl) struct GeometryStage {
    pub source: ShaderSource,
    /// The separate shapes that it takes. It is `None` for those with adjacency.
    pub input: Option<Primitive>,
    /// The separate shapes that it gives.
    pub output: Primitive,
}

impl ActiveAttribute {
    /// Whether its name is one that people give to normals.
    pub fn is_named_like_normal(&self) -> bool {
        self.name.to_lowercase().contains("norm")
    }

    /// Whether its name is one that people give to texture coordinates.
    pub fn is_named_like_uv(&self) -> bool {
        let name = self.name.to_lowercase().replace("vertex", "");
        name.contains("uv") || name.contains("tex")
    }
}

/// What one successful link gave.
pub(in crate::gl) struct LinkedProgram {
    pub serial: u64,
    pub sources: Sources,
    pub geometry: Option<GeometryStage>,
    /// Whether a shader has the word `gl_PointSize`.
    pub sets_point_size: bool,
    pub uniforms: Vec<ActiveUniform>,
    /// In the order of their indices.
    pub blocks: Vec<ActiveBlock>,
    /// The names of the uniforms inside them.
    pub block_members: Vec<String>,
    /// Which of `uniforms` are samplers.
    pub samplers: Vec<usize>,
    /// Names that the shaders declare and the compiler removed, as they are met.
    pub unused: Vec<String>,
    /// The vertex shader's inputs, in order of their locations.
    pub attributes: Vec<ActiveAttribute>,
    /// A bit for each of those locations.
    pub attribute_bits: u32,
}

impl LinkedProgram {
    /// The separate shapes that reach the rasteriser in a draw of this mode.
    #[inline]
    pub fn shapes(&self, mode: Primitive) -> Primitive {
        let geometry = self.geometry.as_ref();
        geometry.map_or(mode.separate(), |geometry| geometry.output)
    }

    /// Whether any of the shaders has this word.
    pub fn declares(&self, name: &str) -> bool {
        self.sources.have_word(name)
    }

    #[inline]
    pub fn position(&self, name: &str) -> Option<usize> {
        let name = name.strip_suffix("[0]").unwrap_or(name);
        self.uniforms
            .iter()
            .position(|uniform| uniform.name == name)
    }
}

impl Gl {
    /// Asks the driver what a program that has just been linked reads.
    pub(in crate::gl) fn query_program(
        &self,
        program: glow::Program,
        sources: Sources,
    ) -> LinkedProgram {
        let mut attributes: Vec<ActiveAttribute> = (0..raw!(self, get_active_attributes(program)))
            .filter_map(|index| {
                let active = raw!(self, get_active_attribute(program, index))?;
                let name = active.name;
                let size = match active.atype {
                    glow::FLOAT => Some(1),
                    glow::FLOAT_VEC2 => Some(2),
                    glow::FLOAT_VEC3 => Some(3),
                    glow::FLOAT_VEC4 => Some(4),
                    _ => None,
                };
                let is_integer = matches!(
                    active.atype,
                    glow::INT
                        | glow::UNSIGNED_INT
                        | glow::INT_VEC2..=glow::INT_VEC4
                        | glow::UNSIGNED_INT_VEC2..=glow::UNSIGNED_INT_VEC4
                );
                let location = raw!(self, get_attrib_location(program, &name))?;
                (location < u32::BITS).then_some(ActiveAttribute {
                    name,
                    location,
                    size,
                    is_integer,
                })
            })
            .collect();
        attributes.sort_by_key(|input| input.location);
        let uniforms = self.active_uniforms(program);
        LinkedProgram {
            serial: self.shared.next_serial(),
            geometry: (sources.geometry.clone()).map(|source| self.geometry_stage(program, source)),
            sets_point_size: sources.have_word("gl_PointSize"),
            sources,
            blocks: self.active_blocks(program),
            block_members: self.block_members(program),
            samplers: (0..uniforms.len())
                .filter(|&index| uniforms[index].sampler.is_some())
                .collect(),
            uniforms,
            unused: Vec::new(),
            attribute_bits: attributes
                .iter()
                .fold(0, |bits, input| bits | 1 << input.location),
            attributes,
        }
    }

    fn geometry_stage(&self, program: glow::Program, source: ShaderSource) -> GeometryStage {
        let mode = |name: u32| {
            Primitive::from_code(raw!(self, get_program_parameter_i32(program, name)) as u32)
        };
        GeometryStage {
            source,
            input: mode(glow::GEOMETRY_INPUT_TYPE),
            output: mode(glow::GEOMETRY_OUTPUT_TYPE).map_or(TRIANGLES, Primitive::separate),
        }
    }

    fn active_blocks(&self, program: glow::Program) -> Vec<ActiveBlock> {
        let count = raw!(
            self,
            get_program_parameter_i32(program, glow::ACTIVE_UNIFORM_BLOCKS)
        );
        let block = |index: u32| {
            let number = |name: u32| {
                raw!(
                    self,
                    get_active_uniform_block_parameter_i32(program, index, name)
                ) as usize
            };
            ActiveBlock {
                name: raw!(self, get_active_uniform_block_name(program, index)),
                size: number(glow::UNIFORM_BLOCK_DATA_SIZE),
                binding: number(glow::UNIFORM_BLOCK_BINDING),
            }
        };
        (0..count as u32).map(block).collect()
    }

    /// The active uniforms that have no location of their own.
    fn block_members(&self, program: glow::Program) -> Vec<String> {
        (0..raw!(self, get_active_uniforms(program)))
            .filter_map(|index| raw!(self, get_active_uniform(program, index)))
            .filter(|active| raw!(self, get_uniform_location(program, &active.name)).is_none())
            .map(|active| active.name.trim_end_matches("[0]").to_owned())
            .collect()
    }
}
