//! Sending images that are already compressed.

// The arguments are GL's.
#![allow(clippy::too_many_arguments)]

use crate::enums::*;
use crate::gl::Gl;
use crate::gl::state::texture::LevelImage;
use crate::gl::validate::compressed::{check_blocks, check_whole_blocks};
use glow::HasContext;

impl Gl {
    /// Gives a level of the bound `TEXTURE_2D`, or of one cube face, a compressed image.
    ///
    /// `data` is its blocks of 4×4 texels, row after row from t = 0. It must have exactly
    /// [`CompressedFormat::image_size`] bytes, and `pixel_store` plays no part.
    #[doc(alias = "glCompressedTexImage2D")]
    #[track_caller]
    pub fn compressed_tex_image_2d(
        &self,
        target: impl Into<ImageTarget>,
        level: i32,
        format: CompressedFormat,
        width: u32,
        height: u32,
        data: &[u8],
    ) {
        let image = target.into();
        let length = data.len();
        let c_call = format_args!(
            "glCompressedTexImage2D(GL_{image}, {level}, GL_{format}, {width}, {height}, 0, \
             {length}, data)"
        );
        self.call("compressed_tex_image_2d", c_call, |state| {
            let bound = state.bound_image(image, level, Some(2))?;
            let new = LevelImage {
                compressed: Some(format),
                ..LevelImage::new([width, height, 1], format.decoded())
            };
            self.check_compressed_format(bound.target, format)?;
            self.check_new_image(&bound, new)?;
            state.check_no_pixel_buffer(PIXEL_UNPACK_BUFFER)?;
            check_blocks(format, width, height, length)?;
            let code = format.code() as i32;
            let [w, h, length] = [width, height, length as u32].map(|n| n as i32);
            // SAFETY: `data` holds exactly the image's blocks, and no pixel buffer is bound.
            self.catch_gl_error(|| unsafe {
                self.raw()
                    .compressed_tex_image_2d(image.0, level, code, w, h, 0, length, data)
            })?;
            let mut texture = bound.texture.borrow_mut();
            texture.define(bound.face, level, new);
            texture.filled = true;
            Ok(())
        });
    }

    /// Replaces whole blocks of a compressed level of the bound texture.
    #[doc(alias = "glCompressedTexSubImage2D")]
    #[track_caller]
    pub fn compressed_tex_sub_image_2d(
        &self,
        target: impl Into<ImageTarget>,
        level: i32,
        x: u32,
        y: u32,
        width: u32,
        height: u32,
        format: CompressedFormat,
        data: &[u8],
    ) {
        let image = target.into();
        let length = data.len();
        let c_call = format_args!(
            "glCompressedTexSubImage2D(GL_{image}, {level}, {x}, {y}, {width}, {height}, \
             GL_{format}, {length}, data)"
        );
        self.call("compressed_tex_sub_image_2d", c_call, |state| {
            let bound = state.bound_image(image, level, Some(2))?;
            let whole = bound.image_around([x, y, 0], [width, height, 1])?;
            check_whole_blocks(whole, format, [x, y], [width, height])?;
            state.check_no_pixel_buffer(PIXEL_UNPACK_BUFFER)?;
            check_blocks(format, width, height, length)?;
            let [x, y, w, h] = [x, y, width, height].map(|n| n as i32);
            let data = glow::CompressedPixelUnpackData::Slice(data);
            // SAFETY: `data` holds exactly the part's blocks, and no pixel buffer is bound.
            self.catch_gl_error(|| unsafe {
                self.raw().compressed_tex_sub_image_2d(
                    image.0,
                    level,
                    x,
                    y,
                    w,
                    h,
                    format.code(),
                    data,
                )
            })?;
            bound.texture.borrow_mut().mark_changed(level);
            Ok(())
        });
    }
}
