//! Finding a program's uniforms and setting them.

use super::program::Linked;
use super::state::UNITS;
use super::trace::list;
use super::value::{Shape, Value};
use super::{Gl, Mistake, Outcome, Program, Rule, Uniform};
use crate::enums::*;
use bytemuck::cast_slice;
use std::fmt;
use std::rc::Rc;

/// Where one program keeps one uniform.
#[derive(Clone, Debug)]
pub struct UniformLocation {
    name: Rc<str>,
    /// The link that it belongs to, and its place in that link's list. None is C's −1.
    place: Option<(u64, usize)>,
}

mod sealed {
    pub trait Name {
        /// The uniform's name, and its location if it has been looked up.
        fn parts(&self) -> (&str, Option<&super::UniformLocation>);
    }
}

/// A way to name a uniform: a [`UniformLocation`], or its name in the program in use.
pub trait UniformName: sealed::Name {}
impl<T: sealed::Name> UniformName for T {}

impl sealed::Name for UniformLocation {
    fn parts(&self) -> (&str, Option<&UniformLocation>) {
        (&self.name, Some(self))
    }
}

impl sealed::Name for str {
    fn parts(&self) -> (&str, Option<&UniformLocation>) {
        (self, None)
    }
}

impl sealed::Name for String {
    fn parts(&self) -> (&str, Option<&UniformLocation>) {
        (self, None)
    }
}

impl<T: sealed::Name + ?Sized> sealed::Name for &T {
    fn parts(&self) -> (&str, Option<&UniformLocation>) {
        (**self).parts()
    }
}

/// A uniform that a program uses. Each element of an array is one, and the first has no `[0]`.
pub(super) struct ActiveUniform {
    pub name: String,
    location: glow::UniformLocation,
    /// GL's code for its type.
    pub kind: u32,
    /// How many values fit from here to the end of its array.
    room: usize,
    /// For a sampler, its target and whether it is a shadow sampler.
    pub sampler: Option<(Target, bool)>,
    /// For a sampler, the unit that it reads.
    pub unit: usize,
}

/// Each sampler type's code, name and target.
const SAMPLERS: [(u32, &str, Target); 13] = [
    (glow::SAMPLER_1D, "sampler1D", TEXTURE_1D),
    (glow::SAMPLER_2D, "sampler2D", TEXTURE_2D),
    (glow::SAMPLER_3D, "sampler3D", TEXTURE_3D),
    (glow::SAMPLER_CUBE, "samplerCube", TEXTURE_CUBE_MAP),
    (glow::SAMPLER_2D_RECT, "sampler2DRect", TEXTURE_RECTANGLE),
    (glow::SAMPLER_1D_ARRAY, "sampler1DArray", TEXTURE_1D_ARRAY),
    (glow::SAMPLER_2D_ARRAY, "sampler2DArray", TEXTURE_2D_ARRAY),
    (glow::SAMPLER_1D_SHADOW, "sampler1DShadow", TEXTURE_1D),
    (glow::SAMPLER_2D_SHADOW, "sampler2DShadow", TEXTURE_2D),
    (glow::SAMPLER_CUBE_SHADOW, "samplerCubeShadow", TEXTURE_CUBE_MAP),
    (glow::SAMPLER_2D_RECT_SHADOW, "sampler2DRectShadow", TEXTURE_RECTANGLE),
    (glow::SAMPLER_1D_ARRAY_SHADOW, "sampler1DArrayShadow", TEXTURE_1D_ARRAY),
    (glow::SAMPLER_2D_ARRAY_SHADOW, "sampler2DArrayShadow", TEXTURE_2D_ARRAY),
];

impl ActiveUniform {
    /// The shape of the values that it takes, if it is of a type that is wrapped.
    #[inline]
    fn shape(&self) -> Option<Shape> {
        Some(match self.kind {
            glow::FLOAT => Shape::Float(1),
            glow::FLOAT_VEC2 => Shape::Float(2),
            glow::FLOAT_VEC3 => Shape::Float(3),
            glow::FLOAT_VEC4 => Shape::Float(4),
            glow::INT | glow::UNSIGNED_INT | glow::BOOL => Shape::Int(1),
            glow::INT_VEC2 | glow::UNSIGNED_INT_VEC2 | glow::BOOL_VEC2 => Shape::Int(2),
            glow::INT_VEC3 | glow::UNSIGNED_INT_VEC3 | glow::BOOL_VEC3 => Shape::Int(3),
            glow::INT_VEC4 | glow::UNSIGNED_INT_VEC4 | glow::BOOL_VEC4 => Shape::Int(4),
            glow::FLOAT_MAT2 => Shape::Matrix(2),
            glow::FLOAT_MAT3 => Shape::Matrix(3),
            glow::FLOAT_MAT4 => Shape::Matrix(4),
            _ => return self.sampler.map(|_| Shape::Int(1)),
        })
    }

    fn is_unsigned(&self) -> bool {
        matches!(self.kind, glow::UNSIGNED_INT | glow::UNSIGNED_INT_VEC2..=glow::UNSIGNED_INT_VEC4)
    }

    /// Its type's name in GLSL.
    pub fn glsl(&self) -> String {
        match (SAMPLERS.iter().find(|row| row.0 == self.kind), self.shape()) {
            (Some((_, name, _)), _) => (*name).into(),
            _ if self.kind == glow::BOOL => "bool".into(),
            (_, Some(shape)) => shape.glsl(),
            _ => "type that the wrapper cannot set".into(),
        }
    }

    /// The shape to send `value` as, if it suits this uniform.
    #[inline]
    fn accept(&self, Value { shape, words }: Value) -> Outcome<Shape> {
        match (self.shape(), shape) {
            (Some(wanted), _) if wanted == shape && words.len() <= self.room * shape.numbers() => Ok(wanted),
            (Some(wanted @ Shape::Float(n)), Shape::Float(1))
            | (Some(wanted @ Shape::Int(n)), Shape::Int(1))
                if words.len() == n =>
            {
                Ok(wanted)
            }
            (_, Shape::Texture) if self.sampler.is_some() => Err(Rule::NameAsUnit.broken(
                format!("`{}` is set to a texture, not to a unit", self.name),
                format!("the value is texture {}", words[0]),
            )),
            _ => {
                let array = |count: usize| if count == 1 { String::new() } else { format!("[{count}]") };
                let (given, wanted) =
                    (shape.glsl() + &array(words.len() / shape.numbers()), self.glsl() + &array(self.room));
                let detail = format!("the shader declares {wanted}, and the value is {given}");
                Err(Rule::UniformType.broken(format!("`{}` is given the wrong type", self.name), detail))
            }
        }
    }
}

impl Linked {
    #[inline]
    fn position(&self, name: &str) -> Option<usize> {
        let name = name.strip_suffix("[0]").unwrap_or(name);
        self.uniforms.iter().position(|uniform| uniform.name == name)
    }

    /// The mistake in naming a uniform that is not active. There is none if the shader has the name,
    /// since a compiler removes any uniform that does not affect the picture.
    fn unknown(&mut self, name: &str) -> Option<Mistake> {
        if self.unused.iter().any(|unused| unused == name) {
            return None;
        }
        let declared =
            |part: &str| self.sources.iter().any(|source| source.words().any(|(_, word)| word == part));
        if name.split('.').all(|part| declared(part.split('[').next().unwrap_or(part))) {
            self.unused.push(name.into());
            return None;
        }
        let names: Vec<&str> =
            self.uniforms.iter().map(|uniform| &*uniform.name).filter(|name| !name.ends_with(']')).collect();
        let [vertex, fragment] = self.sources.each_ref().map(|source| source.file());
        let detail = format!(
            "{vertex} and {fragment} use: {}",
            if names.is_empty() { "none".into() } else { names.join(", ") }
        );
        let mistake = Rule::UnknownUniform.broken(format!("the program has no uniform `{name}`"), detail);
        Some(match names.iter().map(|known| (edits(known, name), known)).min() {
            Some((edits, known)) if edits <= name.len().div_ceil(3) => {
                mistake.help(format!("did you mean `{known}`?"))
            }
            _ => mistake,
        })
    }
}

/// How many letters must be added, removed or changed to turn one name into the other, in any case.
fn edits(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for x in a.bytes() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (j, y) in b.bytes().enumerate() {
            let best =
                (diagonal + usize::from(!x.eq_ignore_ascii_case(&y))).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}

/// The C call that sets a uniform, whose location is a variable named after it.
fn c_call(name: &str, Value { shape, words }: Value, f: &mut fmt::Formatter) -> fmt::Result {
    let (count, at) = (words.len() / shape.numbers(), name.replace(['.', '['], "_").replace(']', "") + "Loc");
    match shape {
        Shape::Matrix(n) => write!(f, "glUniformMatrix{n}fv({at}, {count}, GL_FALSE, {name})"),
        Shape::Float(n) if count == 1 => write!(f, "glUniform{n}f({at}, {})", list::<f32>(cast_slice(words))),
        Shape::Int(n) if count == 1 => write!(f, "glUniform{n}i({at}, {})", list::<i32>(cast_slice(words))),
        Shape::Float(n) => write!(f, "glUniform{n}fv({at}, {count}, {name})"),
        Shape::Int(n) => write!(f, "glUniform{n}iv({at}, {count}, {name})"),
        Shape::Texture => write!(f, "glUniform1i({at}, texture{})", words[0]),
    }
}

impl Gl {
    /// Looks a uniform up. Setting one that the compiler has removed does nothing, as in GL.
    #[doc(alias = "glGetUniformLocation")]
    #[track_caller]
    pub fn get_uniform_location(&self, Program(program): &Program, name: &str) -> UniformLocation {
        let mut place = None;
        self.call(
            "get_uniform_location",
            format_args!("{name}Loc = glGetUniformLocation({program}, {name:?})"),
            |_| {
                self.own(Some(program))?;
                let mut linked = program.linked()?;
                place = self.find_uniform(&mut linked, name).map(|index| (linked.serial, index));
                Ok(())
            },
        );
        UniformLocation { name: name.into(), place }
    }

    /// Sets a uniform of the program in use. A sampler takes the number of a texture unit.
    #[doc(alias = "glUniform1i", alias = "glUniform1f", alias = "glUniform3f", alias = "glUniformMatrix4fv")]
    #[track_caller]
    pub fn uniform(&self, uniform: impl UniformName, value: impl Uniform) {
        let (name, location) = uniform.parts();
        self.set_uniform(name, location, value.write_to(&mut [0; 16], &mut Vec::new()));
    }

    /// Whether the program in use has a use for a uniform.
    pub(crate) fn has_uniform(&self, name: &str) -> bool {
        let state = self.state.borrow();
        state
            .program
            .as_ref()
            .is_some_and(|program| program.linked().is_ok_and(|linked| linked.position(name).is_some()))
    }

    #[inline]
    fn find_uniform(&self, linked: &mut Linked, name: &str) -> Option<usize> {
        linked.position(name).or_else(|| {
            self.warn(linked.unknown(name)?);
            None
        })
    }

    #[track_caller]
    fn set_uniform(&self, name: &str, location: Option<&UniformLocation>, value: Value) {
        self.call("uniform", format_args!("{}", fmt::from_fn(|f| c_call(name, value, f))), |state| {
            let mut linked = state.current_program()?.linked()?;
            let index = match location.map(|location| location.place) {
                None => self.find_uniform(&mut linked, name),
                Some(None) => None,
                Some(Some((serial, index))) if serial == linked.serial => Some(index),
                Some(Some(_)) => {
                    let mistake = Rule::NoProgram
                        .broken(format!("the location of `{name}` is from another program"), "");
                    return Err(mistake.help("call use_program with the program that it was looked up in"));
                }
            };
            let Some(index) = index else { return Ok(()) };
            let shape = linked.uniforms[index].accept(value)?;
            if linked.uniforms[index].sampler.is_some() {
                if let Some(&unit) = value.words.iter().find(|&&unit| unit as usize >= UNITS) {
                    let detail =
                        format!("the value is {}, and GL 3.3 promises units 0 to {}", unit as i32, UNITS - 1);
                    return Err(
                        Rule::NameAsUnit.broken(format!("`{name}` is not set to a unit's number"), detail)
                    );
                }
                linked.uniforms[index..]
                    .iter_mut()
                    .zip(value.words)
                    .for_each(|(uniform, &unit)| uniform.unit = unit as usize);
            }
            self.send_uniform(&linked.uniforms[index], shape, value.words);
            Ok(())
        });
    }

    /// glow works each call's count out from the slice, so the driver reads no further.
    fn send_uniform(&self, uniform: &ActiveUniform, shape: Shape, words: &[u32]) {
        let (at, floats, ints) = (Some(&uniform.location), cast_slice(words), cast_slice(words));
        match (shape, uniform.is_unsigned()) {
            (Shape::Float(1), _) => raw!(self, uniform_1_f32_slice(at, floats)),
            (Shape::Float(2), _) => raw!(self, uniform_2_f32_slice(at, floats)),
            (Shape::Float(3), _) => raw!(self, uniform_3_f32_slice(at, floats)),
            (Shape::Float(_), _) => raw!(self, uniform_4_f32_slice(at, floats)),
            (Shape::Matrix(2), _) => raw!(self, uniform_matrix_2_f32_slice(at, false, floats)),
            (Shape::Matrix(3), _) => raw!(self, uniform_matrix_3_f32_slice(at, false, floats)),
            (Shape::Matrix(_), _) => raw!(self, uniform_matrix_4_f32_slice(at, false, floats)),
            (Shape::Int(2), false) => raw!(self, uniform_2_i32_slice(at, ints)),
            (Shape::Int(3), false) => raw!(self, uniform_3_i32_slice(at, ints)),
            (Shape::Int(4), false) => raw!(self, uniform_4_i32_slice(at, ints)),
            (_, false) => raw!(self, uniform_1_i32_slice(at, ints)),
            (Shape::Int(2), true) => raw!(self, uniform_2_u32_slice(at, words)),
            (Shape::Int(3), true) => raw!(self, uniform_3_u32_slice(at, words)),
            (Shape::Int(4), true) => raw!(self, uniform_4_u32_slice(at, words)),
            (_, true) => raw!(self, uniform_1_u32_slice(at, words)),
        }
    }

    /// Asks the driver for the uniforms of a program that has just been linked.
    pub(super) fn active_uniforms(&self, program: glow::Program) -> Vec<ActiveUniform> {
        let mut uniforms = Vec::new();
        for active in (0..raw!(self, get_active_uniforms(program)))
            .filter_map(|index| raw!(self, get_active_uniform(program, index)))
        {
            let (base, count) =
                (active.name.strip_suffix("[0]").unwrap_or(&active.name), active.size as usize);
            let sampler = SAMPLERS
                .iter()
                .find(|row| row.0 == active.utype)
                .map(|&(_, name, target)| (target, name.ends_with("Shadow")));
            for element in 0..count {
                let name = if element == 0 { base.to_owned() } else { format!("{base}[{element}]") };
                let Some(location) = raw!(self, get_uniform_location(program, &name)) else { continue };
                let mut unit = [0];
                if sampler.is_some() {
                    // SAFETY: a sampler's value is one integer.
                    unsafe { glow::HasContext::get_uniform_i32(self.raw(), program, &location, &mut unit) };
                }
                let unit = (unit[0] as usize).min(UNITS - 1);
                uniforms.push(ActiveUniform {
                    name,
                    location,
                    kind: active.utype,
                    room: count - element,
                    sampler,
                    unit,
                });
            }
        }
        uniforms
    }
}
