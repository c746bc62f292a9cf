//! A linked program's uniforms and their types.

use super::value::ValueType;
use crate::enums::*;
use crate::gl::{Gl, UNITS};

/// A uniform that a program uses. Each element of an array is one, and the first has no `[0]`.
pub(in crate::gl) struct ActiveUniform {
    pub name: String,
    pub location: glow::UniformLocation,
    /// GL's code for its type.
    pub kind: u32,
    /// How many values fit from here to the end of its array.
    pub elements_left: usize,
    /// For a sampler, which kind it is.
    pub sampler: Option<SamplerType>,
    /// For a sampler, the unit that it reads.
    pub unit: usize,
    /// Whether the lesson has given it a value.
    pub is_set: bool,
}

/// One of GLSL's sampler types.
#[derive(Clone, Copy)]
pub(in crate::gl) struct SamplerType {
    /// GL's code for the type.
    code: u32,
    name: &'static str,
    pub target: Target,
}

impl SamplerType {
    const fn new(code: u32, name: &'static str, target: Target) -> Self {
        Self { code, name, target }
    }

    /// Whether a lookup through it compares depths.
    #[inline]
    pub fn is_shadow(self) -> bool {
        self.name.ends_with("Shadow")
    }
}

#[rustfmt::skip]
const SAMPLER_TYPES: [SamplerType; 15] = [
    SamplerType::new(glow::SAMPLER_1D, "sampler1D", TEXTURE_1D),
    SamplerType::new(glow::SAMPLER_2D, "sampler2D", TEXTURE_2D),
    SamplerType::new(glow::SAMPLER_3D, "sampler3D", TEXTURE_3D),
    SamplerType::new(glow::SAMPLER_CUBE, "samplerCube", TEXTURE_CUBE_MAP),
    SamplerType::new(glow::SAMPLER_2D_RECT, "sampler2DRect", TEXTURE_RECTANGLE),
    SamplerType::new(glow::SAMPLER_1D_ARRAY, "sampler1DArray", TEXTURE_1D_ARRAY),
    SamplerType::new(glow::SAMPLER_2D_ARRAY, "sampler2DArray", TEXTURE_2D_ARRAY),
    SamplerType::new(glow::SAMPLER_2D_MULTISAMPLE, "sampler2DMS", TEXTURE_2D_MULTISAMPLE),
    SamplerType::new(glow::SAMPLER_BUFFER, "samplerBuffer", TEXTURE_BUFFER),
    SamplerType::new(glow::SAMPLER_1D_SHADOW, "sampler1DShadow", TEXTURE_1D),
    SamplerType::new(glow::SAMPLER_2D_SHADOW, "sampler2DShadow", TEXTURE_2D),
    SamplerType::new(glow::SAMPLER_CUBE_SHADOW, "samplerCubeShadow", TEXTURE_CUBE_MAP),
    SamplerType::new(glow::SAMPLER_2D_RECT_SHADOW, "sampler2DRectShadow", TEXTURE_RECTANGLE),
    SamplerType::new(glow::SAMPLER_1D_ARRAY_SHADOW, "sampler1DArrayShadow", TEXTURE_1D_ARRAY),
    SamplerType::new(glow::SAMPLER_2D_ARRAY_SHADOW, "sampler2DArrayShadow", TEXTURE_2D_ARRAY),
];

impl ActiveUniform {
    /// The shape of the values that it takes, if it is of a type that is wrapped.
    #[inline]
    pub(in crate::gl) fn value_type(&self) -> Option<ValueType> {
        Some(match self.kind {
            glow::FLOAT => ValueType::Float(1),
            glow::FLOAT_VEC2 => ValueType::Float(2),
            glow::FLOAT_VEC3 => ValueType::Float(3),
            glow::FLOAT_VEC4 => ValueType::Float(4),
            glow::INT | glow::UNSIGNED_INT | glow::BOOL => ValueType::Int(1),
            glow::INT_VEC2 | glow::UNSIGNED_INT_VEC2 | glow::BOOL_VEC2 => ValueType::Int(2),
            glow::INT_VEC3 | glow::UNSIGNED_INT_VEC3 | glow::BOOL_VEC3 => ValueType::Int(3),
            glow::INT_VEC4 | glow::UNSIGNED_INT_VEC4 | glow::BOOL_VEC4 => ValueType::Int(4),
            glow::FLOAT_MAT2 => ValueType::Matrix(2),
            glow::FLOAT_MAT3 => ValueType::Matrix(3),
            glow::FLOAT_MAT4 => ValueType::Matrix(4),
            _ => return self.sampler.map(|_| ValueType::Int(1)),
        })
    }

    pub fn is_unsigned(&self) -> bool {
        matches!(
            self.kind,
            glow::UNSIGNED_INT | glow::UNSIGNED_INT_VEC2..=glow::UNSIGNED_INT_VEC4
        )
    }

    /// Its type's name in GLSL.
    pub fn glsl(&self) -> String {
        match (self.sampler, self.value_type()) {
            (Some(sampler), _) => sampler.name.into(),
            _ if self.kind == glow::BOOL => "bool".into(),
            (_, Some(value_type)) => value_type.glsl(),
            _ => "type that the wrapper cannot set".into(),
        }
    }
}

impl Gl {
    /// Asks the driver for the uniforms of a program that has just been linked.
    pub(in crate::gl) fn active_uniforms(&self, program: glow::Program) -> Vec<ActiveUniform> {
        let mut uniforms = Vec::new();
        for active in (0..raw!(self, get_active_uniforms(program)))
            .filter_map(|index| raw!(self, get_active_uniform(program, index)))
        {
            let base = active.name.strip_suffix("[0]").unwrap_or(&active.name);
            let count = active.size as usize;
            let sampler = SAMPLER_TYPES
                .into_iter()
                .find(|sampler| sampler.code == active.utype);
            for element in 0..count {
                let name = if element == 0 {
                    base.to_owned()
                } else {
                    format!("{base}[{element}]")
                };
                let Some(location) = raw!(self, get_uniform_location(program, &name)) else {
                    continue;
                };
                let mut unit = [0];
                if sampler.is_some() {
                    // SAFETY: a sampler's value is one integer.
                    unsafe {
                        glow::HasContext::get_uniform_i32(self.raw(), program, &location, &mut unit)
                    };
                }
                let unit = (unit[0] as usize).min(UNITS - 1);
                uniforms.push(ActiveUniform {
                    name,
                    location,
                    kind: active.utype,
                    elements_left: count - element,
                    sampler,
                    unit,
                    is_set: false,
                });
            }
        }
        uniforms
    }
}
