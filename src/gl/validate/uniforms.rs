//! The rules about setting a uniform: its name must exist, and the value must suit its type.

use super::rules::{Mistake, Outcome, Rule};
use crate::gl::shader::linked::LinkedProgram;
use crate::gl::shader::uniforms::ActiveUniform;
use crate::gl::shader::value::{Value, ValueType};

impl ActiveUniform {
    /// The shape to send `value` as, if it suits this uniform.
    #[inline]
    pub fn accept(&self, Value { value_type, bits }: Value) -> Outcome<ValueType> {
        match (self.value_type(), value_type) {
            (Some(wanted), _)
                if wanted == value_type
                    && bits.len() <= self.elements_left * value_type.numbers() =>
            {
                Ok(wanted)
            }
            (Some(wanted @ ValueType::Float(n)), ValueType::Float(1))
            | (Some(wanted @ ValueType::Int(n)), ValueType::Int(1))
                if bits.len() == n =>
            {
                Ok(wanted)
            }
            (_, ValueType::Texture) if self.sampler.is_some() => Err(Rule::NameAsUnit.broken(
                format!("`{}` is set to a texture, not to a unit", self.name),
                format!("the value is texture {}", bits[0]),
            )),
            _ => {
                let array = |count: usize| {
                    if count == 1 {
                        String::new()
                    } else {
                        format!("[{count}]")
                    }
                };
                let given = value_type.glsl() + &array(bits.len() / value_type.numbers());
                let wanted = self.glsl() + &array(self.elements_left);
                let detail = format!("the shader declares {wanted}, and the value is {given}");
                Err(Rule::UniformType
                    .broken(format!("`{}` is given the wrong type", self.name), detail))
            }
        }
    }
}

impl LinkedProgram {
    /// The mistake in naming a uniform that is not active. There is none if the shader has the
    /// name, since a compiler removes any uniform that does not affect the picture.
    pub fn unknown(&mut self, name: &str) -> Option<Mistake> {
        if self.unused.iter().any(|unused| unused == name) {
            return None;
        }
        if self.block_members.iter().any(|member| member == name) {
            let title = format!("`{name}` is in a uniform block, so `uniform` cannot set it");
            let help = "put its value in the block's buffer, with buffer_sub_data";
            return Some(Rule::UniformBlock.broken(title, "").help(help));
        }
        if name
            .split('.')
            .all(|part| self.declares(part.split('[').next().unwrap_or(part)))
        {
            self.unused.push(name.into());
            return None;
        }
        let names: Vec<&str> = self
            .uniforms
            .iter()
            .map(|uniform| &*uniform.name)
            .filter(|name| !name.ends_with(']'))
            .collect();
        let detail = format!(
            "{} use: {}",
            self.sources.files(),
            if names.is_empty() {
                "none".into()
            } else {
                names.join(", ")
            }
        );
        let mistake =
            Rule::UnknownUniform.broken(format!("the program has no uniform `{name}`"), detail);
        Some(
            match names
                .iter()
                .map(|known| (edit_distance(known, name), known))
                .min()
            {
                Some((edit_distance, known)) if edit_distance <= name.len().div_ceil(3) => {
                    mistake.help(format!("did you mean `{known}`?"))
                }
                _ => mistake,
            },
        )
    }
}

/// How many letters must be added, removed or changed to turn one name into the other, in any case.
fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for x in a.bytes() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (j, y) in b.bytes().enumerate() {
            let best = (diagonal + usize::from(!x.eq_ignore_ascii_case(&y)))
                .min(row[j] + 1)
                .min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
