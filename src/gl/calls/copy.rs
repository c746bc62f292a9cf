//! Getting pixels out of textures and framebuffers: into memory, a texture or another framebuffer.

// The arguments are GL's.
#![allow(clippy::too_many_arguments)]

use super::pixels::{BufferOffset, Texel};
use crate::enums::*;
use crate::gl::Gl;
use crate::gl::notation::list;
use crate::gl::state::pixels::PixelBlock;
use crate::gl::state::slice_type::SliceType;
use crate::gl::state::texture::LevelImage;
use crate::gl::validate::framebuffer::check_rectangle;
use crate::gl::validate::image::check_pairing;
use glow::HasContext;

impl Gl {
    /// Reads a whole level of the bound texture into `out`, with rows padded to `PACK_ALIGNMENT`.
    #[doc(alias = "glGetTexImage")]
    #[track_caller]
    pub fn get_tex_image<T: Texel>(
        &self,
        target: impl Into<ImageTarget>,
        level: i32,
        format: impl Into<Format>,
        out: &mut [T],
    ) {
        let image = target.into();
        let format = format.into();
        let kind = T::TYPE;
        let out = bytemuck::cast_slice_mut(out);
        self.call(
            "get_tex_image",
            format_args!("glGetTexImage(GL_{image}, {level}, GL_{format}, GL_{kind}, data)"),
            |state| {
                state.check_no_pixel_buffer(PIXEL_PACK_BUFFER)?;
                check_pairing(
                    state.bound_image(image, level, None)?.image()?.format,
                    format,
                )?;
                // The driver decides how much it writes, so the size is the driver's and not the
                // tracked one.
                let size = [
                    glow::TEXTURE_WIDTH,
                    glow::TEXTURE_HEIGHT,
                    glow::TEXTURE_DEPTH,
                ]
                .map(|side| raw!(self, get_tex_level_parameter_i32(image.0, level, side)) as u32);
                state
                    .pack
                    .check(PixelBlock { size, format, kind }, out.len(), PACK_ALIGNMENT)?;
                // Mesa 22.3's llvmpipe otherwise hands back mip levels that it has not finished
                // generating.
                raw!(self, finish());
                let out = glow::PixelPackData::Slice(Some(out));
                // SAFETY: `out` covers all that GL writes under the tracked pack state.
                self.catch_gl_error(|| unsafe {
                    self.raw()
                        .get_tex_image(image.0, level, format.code(), kind.code(), out)
                })
            },
        );
    }

    /// Reads a rectangle of the bound framebuffer into `out`: the bottom row first, and rows padded
    /// to `PACK_ALIGNMENT`.
    #[doc(alias = "glReadPixels")]
    #[track_caller]
    pub fn read_pixels<T: Texel>(
        &self,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
        format: impl Into<Format>,
        out: &mut [T],
    ) {
        let format = format.into();
        let kind = T::TYPE;
        let out = bytemuck::cast_slice_mut(out);
        let c_call =
            format_args!("glReadPixels({x}, {y}, {width}, {height}, GL_{format}, GL_{kind}, data)");
        self.call("read_pixels", c_call, |state| {
            state.check_no_pixel_buffer(PIXEL_PACK_BUFFER)?;
            self.check_source(state, x, y, width, height)?;
            state.pack.check(
                PixelBlock {
                    size: [width, height, 1],
                    format,
                    kind,
                },
                out.len(),
                PACK_ALIGNMENT,
            )?;
            let w = width as i32;
            let h = height as i32;
            let out = glow::PixelPackData::Slice(Some(out));
            // SAFETY: `out` covers all that GL writes under the tracked pack state.
            self.catch_gl_error(|| unsafe {
                self.raw()
                    .read_pixels(x, y, w, h, format.code(), kind.code(), out)
            })
        });
    }

    /// [`read_pixels`](Self::read_pixels) into the bound `PIXEL_PACK_BUFFER`.
    ///
    /// In C this call returns at once. Here it waits for the pixels, because the wrapper keeps a
    /// copy of each buffer to check draws against.
    #[doc(alias = "glReadPixels")]
    #[track_caller]
    pub fn read_pixels_to_buffer(
        &self,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
        format: impl Into<Format>,
        BufferOffset { kind, offset }: BufferOffset,
    ) {
        let format = format.into();
        let c_call = format_args!(
            "glReadPixels({x}, {y}, {width}, {height}, GL_{format}, GL_{kind}, (void*){offset})"
        );
        self.call("read_pixels_to_buffer", c_call, |state| {
            self.check_source(state, x, y, width, height)?;
            let size = [width, height, 1];
            let block = PixelBlock { size, format, kind };
            let span = state.check_pixel_buffer(PIXEL_PACK_BUFFER, block, offset)?;
            let [w, h] = [width, height].map(|side| side as i32);
            let out = glow::PixelPackData::BufferOffset(offset as u32);
            // SAFETY: the bound buffer covers all that GL writes under the tracked pack state.
            let outcome = self.catch_gl_error(|| unsafe {
                self.raw()
                    .read_pixels(x, y, w, h, format.code(), kind.code(), out)
            });

            let mut written = vec![0; span];
            raw!(
                self,
                get_buffer_sub_data(glow::PIXEL_PACK_BUFFER, offset as i32, &mut written)
            );
            let buffer = state.bound_buffer(PIXEL_PACK_BUFFER)?;
            buffer
                .borrow_mut()
                .overwrite(offset, &written, SliceType::of::<u8>());
            state.buffer_uploads += 1;
            outcome
        });
    }

    /// Makes a rectangle of the bound framebuffer a level of the bound texture.
    #[doc(alias = "glCopyTexImage2D")]
    #[track_caller]
    pub fn copy_tex_image_2d(
        &self,
        target: impl Into<ImageTarget>,
        level: i32,
        internal_format: impl Into<InternalFormat>,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
    ) {
        let image = target.into();
        let format = internal_format.into();
        let c_call = format_args!(
            "glCopyTexImage2D(GL_{image}, {level}, GL_{format}, {x}, {y}, {width}, {height}, 0)"
        );
        self.call("copy_tex_image_2d", c_call, |state| {
            let bound = state.bound_image(image, level, Some(2))?;
            let new = LevelImage::new([width, height, 1], format);
            self.check_new_image(&bound, new)?;
            self.check_source(state, x, y, width, height)?;
            let w = width as i32;
            let h = height as i32;
            self.catch_gl_error(|| {
                raw!(
                    self,
                    copy_tex_image_2d(image.0, level, format.code(), x, y, w, h, 0)
                )
            })?;
            let mut texture = bound.texture.borrow_mut();
            texture.define(bound.face, level, new);
            texture.rendered = true;
            texture.filled = true;
            Ok(())
        });
    }

    /// Copies a rectangle of the bound framebuffer into a level of the bound texture.
    #[doc(alias = "glCopyTexSubImage2D")]
    #[track_caller]
    pub fn copy_tex_sub_image_2d(
        &self,
        target: impl Into<ImageTarget>,
        level: i32,
        to_x: u32,
        to_y: u32,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
    ) {
        let image = target.into();
        let c_call = format_args!(
            "glCopyTexSubImage2D(GL_{image}, {level}, {to_x}, {to_y}, {x}, {y}, {width}, {height})"
        );
        self.call("copy_tex_sub_image_2d", c_call, |state| {
            let bound = state.bound_image(image, level, Some(2))?;
            bound.image_around([to_x, to_y, 0], [width, height, 1])?;
            self.check_source(state, x, y, width, height)?;
            let [to_x, to_y, w, h] = [to_x, to_y, width, height].map(|n| n as i32);
            self.catch_gl_error(|| {
                raw!(
                    self,
                    copy_tex_sub_image_2d(image.0, level, to_x, to_y, x, y, w, h)
                )
            })?;
            let mut texture = bound.texture.borrow_mut();
            texture.mark_changed(level);
            texture.rendered = true;
            texture.filled = true;
            Ok(())
        });
    }

    /// Stretches a rectangle of the `READ_FRAMEBUFFER` over one of the `DRAW_FRAMEBUFFER`. Each is
    /// given by two corners.
    #[doc(alias = "glBlitFramebuffer")]
    #[track_caller]
    pub fn blit_framebuffer(
        &self,
        x0: i32,
        y0: i32,
        x1: i32,
        y1: i32,
        to_x0: i32,
        to_y0: i32,
        to_x1: i32,
        to_y1: i32,
        buffers: BufferBits,
        filter: Filter,
    ) {
        let corners = [x0, y0, x1, y1, to_x0, to_y0, to_x1, to_y1];
        let shown = list(&corners);
        self.call(
            "blit_framebuffer",
            format_args!("glBlitFramebuffer({shown}, {buffers}, GL_{filter})"),
            |state| {
                check_rectangle(&corners.map(i64::from))?;
                self.check_complete(&state.read_framebuffer, READ_FRAMEBUFFER)?;
                self.begin_writing(state, buffers)?;
                if buffers.contains(DEPTH_BUFFER_BIT) {
                    state.note_depth_filled();
                }
                if buffers.contains(STENCIL_BUFFER_BIT) {
                    state.note_stencil_filled();
                }
                self.catch_gl_error(|| {
                    raw!(
                        self,
                        blit_framebuffer(
                            x0,
                            y0,
                            x1,
                            y1,
                            to_x0,
                            to_y0,
                            to_x1,
                            to_y1,
                            buffers.0,
                            filter.code()
                        )
                    )
                })
            },
        );
    }
}
