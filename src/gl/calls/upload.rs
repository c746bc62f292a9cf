//! Sending images to textures.

// The arguments are GL's.
#![allow(clippy::too_many_arguments)]

use super::pixels::{PixelData, Pixels};
use crate::enums::*;
use crate::gl::Gl;
use crate::gl::notation::list;
use crate::gl::state::pixels::PixelBlock;
use crate::gl::state::texture::LevelImage;
use crate::gl::state::tracked::TrackedState;
use crate::gl::validate::image::check_pairing;
use crate::gl::validate::rules::Outcome;
use glow::HasContext;
use std::ptr;

/// Up to three values, filled up with `rest`.
fn pad_to_three(values: &[u32], rest: u32) -> [u32; 3] {
    std::array::from_fn(|axis| values.get(axis).copied().unwrap_or(rest))
}

/// What C passes for an upload's data.
fn as_pointer(data: glow::PixelUnpackData) -> *const u8 {
    match data {
        glow::PixelUnpackData::BufferOffset(offset) => ptr::without_provenance(offset as usize),
        glow::PixelUnpackData::Slice(bytes) => bytes.map_or(ptr::null(), <[u8]>::as_ptr),
    }
}

impl Gl {
    /// Gives a level of the bound `TEXTURE_1D` its image. See [`tex_image_2d`](Self::tex_image_2d).
    #[doc(alias = "glTexImage1D")]
    #[track_caller]
    pub fn tex_image_1d(
        &self,
        target: Target,
        level: i32,
        internal_format: impl Into<InternalFormat>,
        width: u32,
        format: impl Into<Format>,
        data: impl Pixels,
    ) {
        self.tex_image(
            target.into(),
            level,
            internal_format.into(),
            &[width],
            format.into(),
            data.pixel_data(),
        );
    }

    /// Gives a level of the bound texture, or of one cube face, its image.
    ///
    /// `internal_format` is how GL stores the texels, and `format` is what `data` holds. The first
    /// row of `data` is t = 0, and each row starts at a multiple of `UNPACK_ALIGNMENT` bytes.
    #[doc(alias = "glTexImage2D")]
    #[track_caller]
    pub fn tex_image_2d(
        &self,
        target: impl Into<ImageTarget>,
        level: i32,
        internal_format: impl Into<InternalFormat>,
        width: u32,
        height: u32,
        format: impl Into<Format>,
        data: impl Pixels,
    ) {
        self.tex_image(
            target.into(),
            level,
            internal_format.into(),
            &[width, height],
            format.into(),
            data.pixel_data(),
        );
    }

    /// Gives a level of the bound `TEXTURE_3D` or `TEXTURE_2D_ARRAY` its image, slice after slice.
    #[doc(alias = "glTexImage3D")]
    #[track_caller]
    pub fn tex_image_3d(
        &self,
        target: Target,
        level: i32,
        internal_format: impl Into<InternalFormat>,
        width: u32,
        height: u32,
        depth: u32,
        format: impl Into<Format>,
        data: impl Pixels,
    ) {
        self.tex_image(
            target.into(),
            level,
            internal_format.into(),
            &[width, height, depth],
            format.into(),
            data.pixel_data(),
        );
    }

    /// Replaces part of a level of the bound `TEXTURE_1D`.
    #[doc(alias = "glTexSubImage1D")]
    #[track_caller]
    pub fn tex_sub_image_1d(
        &self,
        target: Target,
        level: i32,
        x: u32,
        width: u32,
        format: impl Into<Format>,
        data: impl Pixels,
    ) {
        self.tex_sub_image(
            target.into(),
            level,
            &[x],
            &[width],
            format.into(),
            data.pixel_data(),
        );
    }

    /// Replaces a rectangle of a level of the bound texture.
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
        format: impl Into<Format>,
        data: impl Pixels,
    ) {
        self.tex_sub_image(
            target.into(),
            level,
            &[x, y],
            &[width, height],
            format.into(),
            data.pixel_data(),
        );
    }

    /// Replaces a box of a level of the bound `TEXTURE_3D`, or layers of a `TEXTURE_2D_ARRAY`.
    #[doc(alias = "glTexSubImage3D")]
    #[track_caller]
    pub fn tex_sub_image_3d(
        &self,
        target: Target,
        level: i32,
        x: u32,
        y: u32,
        z: u32,
        width: u32,
        height: u32,
        depth: u32,
        format: impl Into<Format>,
        data: impl Pixels,
    ) {
        self.tex_sub_image(
            target.into(),
            level,
            &[x, y, z],
            &[width, height, depth],
            format.into(),
            data.pixel_data(),
        );
    }

    /// Where an upload reads its pixels, once it is sure that all of them are there.
    fn source<'a>(
        &self,
        state: &TrackedState,
        block: PixelBlock,
        data: PixelData<'a>,
    ) -> Outcome<glow::PixelUnpackData<'a>> {
        if let Some(bytes) = data.bytes {
            state.check_no_pixel_buffer(PIXEL_UNPACK_BUFFER)?;
            self.check_data(state, block, bytes)?;
            return Ok(glow::PixelUnpackData::Slice(Some(bytes)));
        }
        if data.offset.is_none() && state.buffer(PIXEL_UNPACK_BUFFER).is_none() {
            return Ok(glow::PixelUnpackData::Slice(None));
        }
        // While a pixel buffer is bound, `NULL` is the offset 0.
        let offset = data.offset.unwrap_or(0);
        state.check_pixel_buffer(PIXEL_UNPACK_BUFFER, block, offset)?;
        Ok(glow::PixelUnpackData::BufferOffset(offset as u32))
    }

    #[track_caller]
    fn tex_image(
        &self,
        image: ImageTarget,
        level: i32,
        internal: InternalFormat,
        sizes: &[u32],
        format: Format,
        data: PixelData,
    ) {
        let n = sizes.len();
        let shown = list(sizes);
        let kind = data.kind;
        let pointer = data.c_pointer();
        let c_call = format_args!(
            "glTexImage{n}D(GL_{image}, {level}, GL_{internal}, {shown}, 0, GL_{format}, \
             GL_{kind}, {pointer})"
        );
        self.call(
            ["tex_image_1d", "tex_image_2d", "tex_image_3d"][n - 1],
            c_call,
            |state| {
                let bound = state.bound_image(image, level, Some(n))?;
                let new = LevelImage::new(pad_to_three(sizes, 1), internal);
                self.check_new_image(&bound, new)?;
                check_pairing(internal, format)?;
                let size = new.size;
                let data = self.source(state, PixelBlock { size, format, kind }, data)?;
                let has_data = !matches!(data, glow::PixelUnpackData::Slice(None));
                let [w, h, d] = size.map(|side| side as i32);
                let raw = self.raw();
                let internal = internal.code() as i32;
                let format = format.code();
                let kind = kind.code();
                // SAFETY: `data` is absent, or covers all that GL reads under the tracked unpack
                // state.
                self.catch_gl_error(|| unsafe {
                    match n {
                        1 => raw.tex_image_1d(image.0, level, internal, w, 0, format, kind, data),
                        2 => {
                            raw.tex_image_2d(image.0, level, internal, w, h, 0, format, kind, data)
                        }
                        _ => raw
                            .tex_image_3d(image.0, level, internal, w, h, d, 0, format, kind, data),
                    }
                })?;
                let mut texture = bound.texture.borrow_mut();
                texture.define(bound.face, level, new);
                texture.filled |= has_data;
                Ok(())
            },
        );
    }

    #[track_caller]
    fn tex_sub_image(
        &self,
        image: ImageTarget,
        level: i32,
        offsets: &[u32],
        sizes: &[u32],
        format: Format,
        data: PixelData,
    ) {
        let n = sizes.len();
        let at = list(offsets);
        let shown = list(sizes);
        let kind = data.kind;
        let pointer = data.c_pointer();
        let c_call = format_args!(
            "glTexSubImage{n}D(GL_{image}, {level}, {at}, {shown}, GL_{format}, GL_{kind}, \
             {pointer})"
        );
        self.call(
            ["tex_sub_image_1d", "tex_sub_image_2d", "tex_sub_image_3d"][n - 1],
            c_call,
            |state| {
                let bound = state.bound_image(image, level, Some(n))?;
                let offset = pad_to_three(offsets, 0);
                let size = pad_to_three(sizes, 1);
                check_pairing(bound.image_around(offset, size)?.format, format)?;
                let block = PixelBlock { size, format, kind };
                let data = match self.source(state, block, data)? {
                    // Here GL would read through a `NULL`, so it counts as an empty slice.
                    glow::PixelUnpackData::Slice(None) => self.source(
                        state,
                        block,
                        PixelData {
                            bytes: Some(&[]),
                            ..data
                        },
                    )?,
                    data => data,
                };
                let [x, y, z] = offset.map(|n| n as i32);
                let [w, h, d] = size.map(|n| n as i32);
                let raw = self.raw();
                let format = format.code();
                let kind = kind.code();
                // SAFETY: `data` covers all that GL reads under the tracked unpack state.
                self.catch_gl_error(|| unsafe {
                    match n {
                        1 => {
                            let send = self.lacking.tex_sub_image_1d;
                            send(image.0, level, x, w, format, kind, as_pointer(data))
                        }
                        2 => raw.tex_sub_image_2d(image.0, level, x, y, w, h, format, kind, data),
                        _ => raw
                            .tex_sub_image_3d(image.0, level, x, y, z, w, h, d, format, kind, data),
                    }
                })?;
                let mut texture = bound.texture.borrow_mut();
                texture.mark_changed(level);
                texture.filled = true;
                Ok(())
            },
        );
    }
}
