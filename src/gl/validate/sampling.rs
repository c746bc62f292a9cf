//! The rules about what a draw's samplers will read.

use super::rules::{Mistake, Outcome, Rule};
use crate::enums::*;
use crate::gl::Gl;
use crate::gl::shader::linked::LinkedProgram;
use crate::gl::shader::uniforms::ActiveUniform;
use crate::gl::state::framebuffer::AttachedTexture;
use crate::gl::state::object::Object;
use crate::gl::state::texture::TextureData;
use crate::gl::state::tracked::TrackedState;
use std::rc::Rc;

impl Gl {
    /// Refuses a draw whose samplers clash, and warns of any that will not read what was meant.
    #[inline]
    pub(in crate::gl) fn check_samplers(
        &self,
        state: &TrackedState,
        linked: &LinkedProgram,
    ) -> Outcome {
        let samplers = || linked.samplers.iter().map(|&index| &linked.uniforms[index]);
        for (i, a) in samplers().enumerate() {
            if let Some(b) = samplers()
                .take(i)
                .find(|b| b.unit == a.unit && b.kind != a.kind)
            {
                let detail = format!(
                    "`{}` is a {} and `{}` a {}, and both read unit {}",
                    b.name,
                    b.glsl(),
                    a.name,
                    a.glsl(),
                    a.unit
                );
                return Err(
                    Rule::SamplerTypeClash.broken("samplers of two types share a unit", detail)
                );
            }
        }
        for uniform in samplers() {
            let Some(sampler) = uniform.sampler else {
                continue;
            };
            let target = sampler.target;
            let mistake = match &state.units[uniform.unit].textures[target as usize] {
                Some(texture) => sampling_mistake(state, uniform, sampler.is_shadow(), texture),
                None => Some(nothing_bound(state, uniform, target)),
            };
            if let Some(mistake) = mistake {
                self.warn(mistake);
            }
        }
        Ok(())
    }
}

#[cold]
fn nothing_bound(
    state: &TrackedState,
    ActiveUniform { name, unit, .. }: &ActiveUniform,
    target: Target,
) -> Mistake {
    let title = format!("`{name}` will read black");
    let mut detail = format!("it reads unit {unit}, where nothing is bound to {target}");
    let bound = || {
        state
            .units
            .iter()
            .enumerate()
            .filter_map(|(at, unit)| Some((at, unit.textures[target as usize].as_ref()?)))
    };
    if let Some((at, texture)) = bound().find(|(_, texture)| texture.name.get() as usize == *unit) {
        let detail = format!(
            "{detail};\n{unit} is GL's name for {}, which is on unit {at}",
            texture.describe()
        );
        return Rule::NameAsUnit.broken(title, detail).help(format!(
            "set `{name}` to the unit, {at}, or bind a texture on unit {unit}"
        ));
    }
    for (at, texture) in bound() {
        detail += &format!("\nunit {at} has {}", texture.describe());
    }
    Rule::NothingBound.broken(title, detail)
}

/// The first thing wrong with sampling `texture` through `uniform`.
#[inline]
fn sampling_mistake(
    state: &TrackedState,
    uniform: &ActiveUniform,
    shadow: bool,
    texture: &Rc<Object<TextureData>>,
) -> Option<Mistake> {
    let name = &uniform.name;
    let data = texture.borrow();
    if let Some(target) = data.target.filter(|target| !target.is_filtered()) {
        let call = match target {
            TEXTURE_BUFFER => "tex_buffer",
            _ => "tex_image_2d_multisample",
        };
        return data.base().is_none().then(|| {
            let detail = format!("{} has no storage", texture.describe());
            let mistake =
                Rule::EmptyTexture.broken(format!("`{name}` has nothing to read"), detail);
            mistake.help(format!("call {call} while the texture is bound"))
        });
    }
    let sampler_object = state.units[uniform.unit].sampler.as_ref();
    let in_effect = sampler_object.map_or(data.state, |sampler| *sampler.borrow());
    let filter = in_effect.min_filter;
    let compare = in_effect.compare_mode;
    let mipmapped = filter.between_levels().is_some();
    if let Some(incompleteness) = data.incompleteness(mipmapped) {
        return Some(texture.explain(incompleteness, filter, format!("`{name}` will read black")));
    }

    if shadow != (compare == COMPARE_REF_TO_TEXTURE && data.base()?.format.is_depth()) {
        let format = data.base()?.format;
        let detail = format!(
            "it is a {}, and {} is {format}\nwith TEXTURE_COMPARE_MODE {compare}",
            uniform.glsl(),
            texture.describe()
        );
        return Some(Rule::CompareMode.broken(format!("what `{name}` reads is undefined"), detail));
    }

    if let Some(framebuffer) = &state.draw_framebuffer {
        let read = data.state.base_level..=if mipmapped {
            data.last_level()
        } else {
            data.state.base_level
        };
        let framebuffer = framebuffer.borrow();
        let is_read = |drawn: &AttachedTexture| {
            Rc::ptr_eq(drawn.texture, texture) && read.contains(&drawn.level)
        };
        if let Some(drawn) = framebuffer.textures().find(is_read) {
            let detail = format!(
                "level {} of {} is also the framebuffer's {}",
                drawn.level,
                texture.describe(),
                drawn.attachment
            );
            return Some(Rule::FeedbackLoop.broken(
                format!("`{name}` reads the texture that is being drawn to"),
                detail,
            ));
        }
    }

    if !data.generated {
        return None;
    }
    if mipmapped && data.stale {
        let detail = format!(
            "the base level of {} has changed since generate_mipmap",
            texture.describe()
        );
        return Some(Rule::StaleMipmaps.broken(
            format!("`{name}` will show the old image in the distance"),
            detail,
        ));
    }
    if !data.sampled {
        // A sampler object is one of several ways to read a texture, so its filter says nothing.
        let can_never_use_levels = data.min_filter_is_plain && sampler_object.is_none();
        drop(data);
        texture.borrow_mut().sampled = true;
        if can_never_use_levels {
            let detail = format!(
                "{} has mip levels, but TEXTURE_MIN_FILTER is {filter}",
                texture.describe()
            );
            return Some(
                Rule::UnusedMipmaps.broken(format!("`{name}` does not use its mip levels"), detail),
            );
        }
    }
    None
}
