//! Textures: making them, binding them, and setting their parameters. `upload` fills them.

use crate::enums::*;
use crate::gl::Gl;
use crate::gl::notation::c_parameter;
use crate::gl::state::object::{ObjectKind, or_zero, release};
use crate::gl::state::texture::{Texture, TextureData};
use crate::gl::validate::image::check_filtered;
use crate::gl::validate::parameters::{give_target, unit_index};
use crate::gl::validate::rules::require;
use std::any::{type_name, type_name_of_val};
use std::fmt;

impl Gl {
    /// Makes a texture. Its first bind decides its target.
    #[doc(alias = "glGenTextures")]
    #[must_use]
    #[track_caller]
    pub fn gen_texture(&self) -> Texture {
        let texture = self.track_object(
            ObjectKind::Texture,
            raw!(self, create_texture()).map(|name| name.0),
            TextureData::default(),
        );
        texture.borrow_mut().update_completeness();
        self.enter("gen_texture", format_args!("glGenTextures(1, &{texture})"));
        Texture(texture)
    }

    /// Unbinds a texture from every unit and drops it.
    #[doc(alias = "glDeleteTextures")]
    #[track_caller]
    pub fn delete_texture(&self, Texture(texture): Texture) {
        self.set(
            "delete_texture",
            format_args!("glDeleteTextures(1, &{texture})"),
            |state| {
                let Some(target) = texture.borrow().target else {
                    return;
                };
                for (number, unit) in (0..).zip(&mut state.units) {
                    if release(&mut unit.textures[target as usize], &texture) {
                        raw!(self, active_texture(glow::TEXTURE0 + number));
                        raw!(self, bind_texture(target.code(), None));
                    }
                }
                raw!(
                    self,
                    active_texture(glow::TEXTURE0 + state.active_unit as u32)
                );
            },
        );
    }

    /// Chooses the unit that the texture calls after it work on.
    #[doc(alias = "glActiveTexture")]
    #[track_caller]
    pub fn active_texture(&self, TextureUnit(unit): TextureUnit) {
        self.call(
            "active_texture",
            format_args!("glActiveTexture(GL_TEXTURE{unit})"),
            |state| {
                state.active_unit = unit_index(unit)?;
                raw!(self, active_texture(glow::TEXTURE0 + unit));
                Ok(())
            },
        );
    }

    /// Puts a texture, or `None`, on the active unit.
    ///
    /// Pass `&texture`, with the `&`. Where C passes 0, pass `None`.
    #[doc(alias = "glBindTexture")]
    #[track_caller]
    pub fn bind_texture<'a>(&self, target: Target, texture: impl Into<Option<&'a Texture>>) {
        let texture = texture.into().map(|texture| &texture.0);
        self.call(
            "bind_texture",
            format_args!("glBindTexture(GL_{target}, {})", or_zero(texture)),
            |state| {
                self.check_same_context(texture)?;
                if let Some(texture) =
                    texture.filter(|texture| texture.borrow().target != Some(target))
                {
                    give_target(texture, target)?;
                }
                raw!(
                    self,
                    bind_texture(target.code(), texture.map(|texture| texture.raw()))
                );
                state.units[state.active_unit].textures[target as usize] = texture.cloned();
                Ok(())
            },
        );
    }

    /// Sets one parameter of the bound texture.
    #[doc(
        alias = "glTexParameteri",
        alias = "glTexParameterf",
        alias = "glTexParameterfv"
    )]
    #[track_caller]
    pub fn tex_parameter<T>(&self, target: Target, name: TexParameter<T>, value: impl Into<T>) {
        let value_type = type_name_of_val(&value);
        self.tex_setting(target, name.set_to(value), value_type);
    }

    /// [`tex_parameter`](Self::tex_parameter) with the name and the value in one. `value_type`
    /// is the name of the Rust type that the value was given as.
    #[track_caller]
    pub(crate) fn tex_setting(&self, target: Target, setting: Setting, value_type: &str) {
        let c_target = fmt::from_fn(|f| write!(f, "GL_{target}"));
        self.call(
            "tex_parameter",
            format_args!("glTexParameter{}", c_parameter(c_target, setting)),
            |state| {
                check_filtered(target)?;
                let mut texture = state.texture(target)?.borrow_mut();
                if self.check_setting(setting, target == TEXTURE_RECTANGLE)? {
                    let target = target.code();
                    let name = setting.code();
                    match setting.value() {
                        RawValue::Enum(code, _) => {
                            raw!(self, tex_parameter_i32(target, name, code as i32))
                        }
                        RawValue::Int(value) => raw!(self, tex_parameter_i32(target, name, value)),
                        RawValue::Float(value) => {
                            raw!(self, tex_parameter_f32(target, name, value))
                        }
                        RawValue::Color(color) => {
                            raw!(self, tex_parameter_f32_slice(target, name, &color))
                        }
                    }
                }
                texture.state.apply(setting);
                if matches!(setting, Setting::MinFilter(_)) {
                    texture.min_filter_is_plain = value_type == type_name::<Filter>();
                }
                if matches!(setting, Setting::BaseLevel(_) | Setting::MaxLevel(_)) {
                    texture.update_completeness();
                }
                Ok(())
            },
        );
    }

    /// Makes every level below the bound texture's base level from it.
    #[doc(alias = "glGenerateMipmap")]
    #[track_caller]
    pub fn generate_mipmap(&self, target: Target) {
        self.call(
            "generate_mipmap",
            format_args!("glGenerateMipmap(GL_{target})"),
            |state| {
                check_filtered(target)?;
                let texture = state.texture(target)?;
                require(
                    target != TEXTURE_RECTANGLE,
                    "a rectangle texture has no mip levels",
                    String::new,
                )?;
                if let Some(incompleteness) = texture.borrow().incompleteness(false) {
                    return Err(texture.explain(
                        incompleteness,
                        LINEAR.into(),
                        "there is nothing to make mip levels from".into(),
                    ));
                }
                self.catch_gl_error(|| raw!(self, generate_mipmap(target.code())))?;
                let mut texture = texture.borrow_mut();
                if let Some(base) = texture.base() {
                    texture.generate(base);
                }
                Ok(())
            },
        );
    }
}
