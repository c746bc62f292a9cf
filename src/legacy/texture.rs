//! What old textures have and core ones lack: texture 0, `CLAMP`, and luminance and alpha formats.

// The arguments are GL's.
#![allow(clippy::too_many_arguments)]

use super::formats::{BaseFormat, Layout, Storage};
use super::*;
use crate::gl::{NULL, Pixels, c_parameter};

/// What the core profile cannot hold of one texture.
#[derive(Default)]
pub(super) struct LegacyTexture {
    /// Whether s, t and r are set to `CLAMP`.
    clamp: [bool; 3],
    border: Option<[f32; 4]>,
    /// The format, if it is one that the core profile removed.
    format: Option<BaseFormat>,
}

/// What the shader needs to know of a unit's texture.
pub(super) struct UnitTexture {
    pub target: Target,
    pub format: BaseFormat,
    pub clamp_to: Vec3,
}

/// A wrap mode for one axis.
struct AxisWrap {
    axis: usize,
    mode: Wrap,
}

/// What a setting does, if it sets a wrap mode.
fn wrap_of(setting: Setting) -> Option<AxisWrap> {
    match setting {
        Setting::WrapS(mode) => Some(AxisWrap { axis: 0, mode }),
        Setting::WrapT(mode) => Some(AxisWrap { axis: 1, mode }),
        Setting::WrapR(mode) => Some(AxisWrap { axis: 2, mode }),
        _ => None,
    }
}

impl Compatibility<'_> {
    /// [`Gl::tex_parameter`], which here takes `CLAMP` too, and needs no texture bound.
    #[doc(alias = "glTexParameteri")]
    #[track_caller]
    pub fn tex_parameter<V>(&self, target: Target, name: TexParameter<V>, value: impl Into<V>) {
        let value_type = std::any::type_name_of_val(&value);
        let setting = name.set_to(value);
        let c_target = Argument::from(target);
        self.call(
            "tex_parameter",
            format_args!("glTexParameter{}", c_parameter(c_target, setting)),
            |state| {
                let legacy_texture = self.legacy_texture(state, target);
                let wrap = wrap_of(setting);
                if let Some(AxisWrap { axis, mode }) = wrap {
                    legacy_texture.clamp[axis] = mode == CLAMP;
                }
                if let Setting::BorderColor(color) = setting {
                    legacy_texture.border = Some(color);
                }
                if !matches!(wrap, Some(AxisWrap { mode: CLAMP, .. })) {
                    self.gl
                        .untraced(|| self.gl.tex_setting(target, setting, value_type));
                }
                Ok(())
            },
        );
    }

    /// [`Gl::tex_image_1d`] with the formats of [`tex_image_2d`](Self::tex_image_2d).
    #[doc(alias = "glTexImage1D")]
    #[track_caller]
    pub fn tex_image_1d(
        &self,
        target: Target,
        level: i32,
        internal_format: impl Into<Argument>,
        width: u32,
        format: impl Into<Argument>,
        data: impl Pixels,
    ) {
        let internal = internal_format.into();
        let format = format.into();
        let pixels = data.pixel_data();
        let kind = pixels.kind;
        let c_call = format_args!(
            "glTexImage1D(GL_{target}, {level}, {internal}, {width}, 0, {format}, GL_{kind}, data)"
        );
        self.call("tex_image_1d", c_call, |state| {
            let gl = self.gl;
            let storage = Storage::new(internal)?;
            let layout = Layout::new(format)?;
            self.legacy_texture(state, target).format = storage.removed;
            gl.untraced(|| {
                match (storage.unconverted(layout), pixels.bytes) {
                    (Some(format), _) => {
                        gl.tex_image_1d(target, level, storage.core, width, format, &data)
                    }
                    (None, None) => {
                        pixels.in_memory()?;
                        gl.tex_image_1d(target, level, storage.core, width, RGBA, NULL)
                    }
                    (None, Some(bytes)) => {
                        let texels = layout.read(gl, [width, 1], kind, bytes, storage.removed)?;
                        gl.tex_image_1d(target, level, storage.core, width, RGBA, texels);
                    }
                }
                Ok(())
            })
        });
    }

    /// [`Gl::tex_image_2d`], which here needs no texture bound. Both formats may also be
    /// `LUMINANCE`, `LUMINANCE_ALPHA` or `ALPHA`, and the internal one `INTENSITY` or a number of
    /// channels.
    #[doc(alias = "glTexImage2D")]
    #[track_caller]
    pub fn tex_image_2d(
        &self,
        target: impl Into<ImageTarget>,
        level: i32,
        internal_format: impl Into<Argument>,
        width: u32,
        height: u32,
        format: impl Into<Argument>,
        data: impl Pixels,
    ) {
        let image = target.into();
        let internal = internal_format.into();
        let format = format.into();
        let pixels = data.pixel_data();
        let kind = pixels.kind;
        let c_call = format_args!(
            "glTexImage2D(GL_{image}, {level}, {internal}, {width}, {height}, 0, \
             {format}, GL_{kind}, data)"
        );
        self.call("tex_image_2d", c_call, |state| {
            let gl = self.gl;
            let storage = Storage::new(internal)?;
            let layout = Layout::new(format)?;
            self.set_format(state, image, storage);
            gl.untraced(|| {
                match (storage.unconverted(layout), pixels.bytes) {
                    (Some(format), _) => {
                        gl.tex_image_2d(image, level, storage.core, width, height, format, &data)
                    }
                    (None, None) => {
                        pixels.in_memory()?;
                        gl.tex_image_2d(image, level, storage.core, width, height, RGBA, NULL)
                    }
                    (None, Some(bytes)) => {
                        let texels =
                            layout.read(gl, [width, height], kind, bytes, storage.removed)?;
                        gl.tex_image_2d(image, level, storage.core, width, height, RGBA, texels);
                    }
                }
                Ok(())
            })
        });
    }

    /// [`Gl::tex_sub_image_2d`] with the formats of [`tex_image_2d`](Self::tex_image_2d).
    #[doc(alias = "glTexSubImage2D")]
    #[track_caller]
    pub fn tex_sub_image_2d(
        &self,
        target: impl Into<ImageTarget>,
        level: i32,
        x: u32,
        y: u32,
        width: u32,
        height: u32,
        format: impl Into<Argument>,
        data: impl Pixels,
    ) {
        let image = target.into();
        let format = format.into();
        let pixels = data.pixel_data();
        let kind = pixels.kind;
        let c_call = format_args!(
            "glTexSubImage2D(GL_{image}, {level}, {x}, {y}, {width}, {height}, \
             {format}, GL_{kind}, data)"
        );
        self.call("tex_sub_image_2d", c_call, |state| {
            let gl = self.gl;
            let layout = Layout::new(format)?;
            let removed = image
                .split()
                .and_then(|split| self.legacy_texture(state, split.target).format);
            gl.untraced(|| {
                if let (None, Layout::Core(format)) = (removed, layout) {
                    gl.tex_sub_image_2d(image, level, x, y, width, height, format, &data);
                } else {
                    let texels = layout.read(
                        gl,
                        [width, height],
                        kind,
                        pixels.in_memory()?.unwrap_or_default(),
                        removed,
                    )?;
                    gl.tex_sub_image_2d(image, level, x, y, width, height, RGBA, texels);
                }
                Ok(())
            })
        });
    }

    /// Notes how the bound texture is about to be stored.
    pub(super) fn set_format(&self, state: &mut FixedState, image: ImageTarget, storage: Storage) {
        if let Some(TargetAndFace { target, .. }) = image.split() {
            self.legacy_texture(state, target).format = storage.removed;
        }
    }

    /// What the core profile cannot hold of the active unit's texture. Where none is bound, texture
    /// 0 is.
    fn legacy_texture<'s>(
        &self,
        state: &'s mut FixedState,
        target: Target,
    ) -> &'s mut LegacyTexture {
        let gl = self.gl;
        let unit = self.gl.active_unit();
        if gl.bound_texture(unit, target).is_none() {
            gl.untraced(|| {
                gl.bind_texture(
                    target,
                    &*state
                        .default_textures
                        .entry(target)
                        .or_insert_with(|| gl.gen_texture()),
                )
            });
        }
        state
            .legacy_textures
            .entry(
                gl.bound_texture(unit, target)
                    .map_or(0, |texture| texture.serial),
            )
            .or_default()
    }

    /// Makes a unit's texture sample as the old one would. A unit with no complete texture is off.
    pub(super) fn prepare_unit(&self, state: &mut FixedState, unit: usize) -> Option<UnitTexture> {
        let gl = self.gl;
        let target = state.units[unit].target()?;
        gl.active_texture(TEXTURE0 + unit);
        let legacy_texture = self.legacy_texture(state, target);
        let texture = gl.bound_texture(unit, target)?;
        let stored = texture.format.map_err(|mistake| gl.warn(mistake)).ok()?;
        let format = legacy_texture.format.unwrap_or(if stored.channels() == 4 {
            BaseFormat::Rgba
        } else {
            BaseFormat::Rgb
        });
        if let Some(border) = legacy_texture.border {
            gl.tex_parameter(target, TEXTURE_BORDER_COLOR, format.expand(border, 0.0));
        }

        // Under NEAREST, CLAMP never reaches the border. If only one filter is, stop just short of
        // 1.
        let filters = [
            texture.state.min_filter.within_level(),
            texture.state.mag_filter,
        ];
        let wrap = if filters == [NEAREST; 2] {
            CLAMP_TO_EDGE
        } else {
            CLAMP_TO_BORDER
        };
        let top = match filters {
            [NEAREST, NEAREST] => 0.0,
            [LINEAR, LINEAR] => 1.0,
            _ => 0.999_99,
        };
        let names = [TEXTURE_WRAP_S, TEXTURE_WRAP_T, TEXTURE_WRAP_R];
        for (name, is_clamp) in names.into_iter().zip(legacy_texture.clamp) {
            if is_clamp {
                gl.tex_parameter(target, name, wrap);
            }
        }
        Some(UnitTexture {
            target,
            format,
            clamp_to: legacy_texture
                .clamp
                .map(|on| if on { top } else { 0.0 })
                .into(),
        })
    }
}
