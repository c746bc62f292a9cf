//! What the wrapper knows of shaders and programs.

use super::object::{Object, handle};
use crate::enums::*;
use crate::gl::shader::linked::LinkedProgram;
use crate::gl::shader::source::ShaderSource;
use std::rc::Rc;

handle! {
    /// One stage of a program.
    Shader(ShaderData) = NativeShader
}

handle! {
    /// Shaders linked together, with the values of their uniforms.
    Program(ProgramData) = NativeProgram
}

pub(in crate::gl) struct ShaderData {
    pub stage: ShaderStage,
    pub source: ShaderSource,
    /// The source that last compiled.
    pub compiled: Option<ShaderSource>,
}

#[derive(Default)]
pub(in crate::gl) struct ProgramData {
    /// The shader of each [`ShaderStage`].
    pub shaders: [Option<Rc<Object<ShaderData>>>; ShaderStage::ALL.len()],
    pub linked: Option<LinkedProgram>,
}
