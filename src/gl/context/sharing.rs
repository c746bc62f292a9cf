//! Sharing the context with the window, which draws with raw calls of its own.

use crate::gl::Gl;
use crate::{Error, ErrorKind, Result};

impl Gl {
    /// Runs `paint` in GL's default state with the window's own framebuffer bound, and then puts
    /// the lesson's state back. Neither sees anything of the other's.
    pub(crate) fn lend_window<T>(&self, paint: impl FnOnce() -> T) -> T {
        let lessons = self.state.take();
        self.restore();
        raw!(self, bind_framebuffer(glow::FRAMEBUFFER, None));
        let painted = paint();
        self.state.replace(lessons);
        self.restore();
        painted
    }

    /// A texture for [`copy_picture`](Self::copy_picture), which the wrapper does not track and
    /// `reset` leaves alone.
    pub(crate) fn new_picture_copy(&self) -> Result<glow::Texture> {
        let copy = raw!(self, create_texture()).map_err(|why| Error::new(ErrorKind::Gl, why))?;
        raw!(self, bind_texture(glow::TEXTURE_2D, Some(copy)));
        raw!(
            self,
            tex_parameter_i32(
                glow::TEXTURE_2D,
                glow::TEXTURE_MIN_FILTER,
                glow::LINEAR as i32
            )
        );
        raw!(
            self,
            tex_parameter_i32(
                glow::TEXTURE_2D,
                glow::TEXTURE_MAG_FILTER,
                glow::NEAREST as i32
            )
        );
        for axis in [glow::TEXTURE_WRAP_S, glow::TEXTURE_WRAP_T] {
            raw!(
                self,
                tex_parameter_i32(glow::TEXTURE_2D, axis, glow::CLAMP_TO_EDGE as i32)
            );
        }
        self.restore();
        Ok(copy)
    }

    /// Copies the picture's colours without its alpha, which a window does not show.
    pub(crate) fn copy_picture(&self, copy: glow::Texture, is_resized: bool) {
        let picture = self.picture();
        let width = picture.width as i32;
        let height = picture.height as i32;
        raw!(
            self,
            bind_framebuffer(glow::READ_FRAMEBUFFER, Some(picture.framebuffer))
        );
        raw!(self, bind_texture(glow::TEXTURE_2D, Some(copy)));
        raw!(self, disable(glow::FRAMEBUFFER_SRGB));
        if is_resized {
            raw!(
                self,
                copy_tex_image_2d(glow::TEXTURE_2D, 0, glow::RGB8, 0, 0, width, height, 0)
            );
        } else {
            raw!(
                self,
                copy_tex_sub_image_2d(glow::TEXTURE_2D, 0, 0, 0, 0, 0, width, height)
            );
        }
        self.restore();
    }
}
