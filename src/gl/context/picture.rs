//! The lesson's picture: the framebuffer that stands in for the window's.

use crate::gl::Gl;
use crate::image::{Image, Samples};
use crate::{Error, Result};
use glow::HasContext;

/// RGBA8 colour in a texture, with 24 bits of depth and 8 of stencil.
#[derive(Clone, Copy)]
pub(in crate::gl) struct Picture {
    pub framebuffer: glow::Framebuffer,
    color: glow::Texture,
    depth: glow::Renderbuffer,
    pub width: u32,
    pub height: u32,
    /// Whether the colours are stored as sRGB, which only `FRAMEBUFFER_SRGB` makes use of.
    is_srgb: bool,
}

impl Gl {
    /// Starts afresh: GL's default state, no reports, and a new picture.
    pub(crate) fn reset(&self, width: u32, height: u32) -> Result<()> {
        // Unbind before the objects go, so that the driver frees them at once.
        let old = self.state.take();
        self.tracks_further_state.set(true);
        self.restore();
        self.tracks_further_state.set(false);
        drop(old);
        self.log.take();
        self.is_untraced.set(false);
        self.shared.counts.take();
        self.resize_picture(width, height)
    }

    /// Replaces the picture with an empty one of this size, and sets the viewport to all of it.
    pub(crate) fn resize_picture(&self, width: u32, height: u32) -> Result<()> {
        let limit = self.limits.texture.min(self.limits.renderbuffer);
        let refused = |why: String| {
            Error::input(format!(
                "a picture of {width}x{height} cannot be made: {why}"
            ))
            .help("choose another size")
        };
        if width.min(height) == 0 || width.max(height) > limit {
            return Err(refused(format!(
                "this driver draws from 1 to {limit} pixels a side"
            )));
        }
        let picture = self.new_picture(width, height).map_err(refused)?;
        let complete =
            raw!(self, check_framebuffer_status(glow::FRAMEBUFFER)) == glow::FRAMEBUFFER_COMPLETE;
        let spare = if complete {
            self.picture.replace(Some(picture))
        } else {
            Some(picture)
        };
        if let Some(spare) = spare {
            raw!(self, delete_framebuffer(spare.framebuffer));
            raw!(self, delete_texture(spare.color));
            raw!(self, delete_renderbuffer(spare.depth));
        }
        self.begin_frame();
        if complete {
            Ok(())
        } else {
            Err(refused("the driver has no memory for it".into()))
        }
    }

    fn new_picture(&self, width: u32, height: u32) -> Result<Picture, String> {
        use glow::{FRAMEBUFFER, RENDERBUFFER, TEXTURE_2D};
        let raw = self.raw();
        let w = width as i32;
        let h = height as i32;
        let is_srgb = self.state.borrow().has_used_srgb;
        self.send_plain_transfers();
        // SAFETY: the context is current, and no pixel data is passed.
        unsafe {
            let color = raw.create_texture()?;
            raw.bind_texture(TEXTURE_2D, Some(color));
            self.send_colors([width, height], is_srgb, None);
            for filter in [glow::TEXTURE_MIN_FILTER, glow::TEXTURE_MAG_FILTER] {
                raw.tex_parameter_i32(TEXTURE_2D, filter, glow::NEAREST as i32);
            }
            let depth = raw.create_renderbuffer()?;
            raw.bind_renderbuffer(RENDERBUFFER, Some(depth));
            raw.renderbuffer_storage(RENDERBUFFER, glow::DEPTH24_STENCIL8, w, h);
            let framebuffer = raw.create_framebuffer()?;
            raw.bind_framebuffer(FRAMEBUFFER, Some(framebuffer));
            raw.framebuffer_texture_2d(
                FRAMEBUFFER,
                glow::COLOR_ATTACHMENT0,
                TEXTURE_2D,
                Some(color),
                0,
            );
            raw.framebuffer_renderbuffer(
                FRAMEBUFFER,
                glow::DEPTH_STENCIL_ATTACHMENT,
                RENDERBUFFER,
                Some(depth),
            );
            Ok(Picture {
                framebuffer,
                color,
                depth,
                width,
                height,
                is_srgb,
            })
        }
    }

    /// Gives the bound texture a picture's colours. Transfers must be plain.
    fn send_colors(&self, [width, height]: [u32; 2], is_srgb: bool, bytes: Option<&[u8]>) {
        assert!(bytes.is_none_or(|bytes| bytes.len() == 4 * width as usize * height as usize));
        let format = if is_srgb {
            glow::SRGB8_ALPHA8
        } else {
            glow::RGBA8
        };
        // SAFETY: `bytes` is absent or holds exactly the picture, whose rows need no padding.
        unsafe {
            self.raw().tex_image_2d(
                glow::TEXTURE_2D,
                0,
                format as i32,
                width as i32,
                height as i32,
                0,
                glow::RGBA,
                glow::UNSIGNED_BYTE,
                glow::PixelUnpackData::Slice(bytes),
            );
        }
    }

    /// Stores the picture's bytes as sRGB from now on, as a window does.
    ///
    /// It does not start so, because drivers differ in what a blit does to an sRGB image.
    pub(in crate::gl) fn make_picture_srgb(&self) {
        self.state.borrow_mut().has_used_srgb = true;
        let picture = self.picture();
        if picture.is_srgb {
            return;
        }
        let bytes = self.read_picture().rgba8();
        self.send_plain_transfers();
        raw!(self, bind_texture(glow::TEXTURE_2D, Some(picture.color)));
        self.send_colors([picture.width, picture.height], true, Some(&bytes));
        self.picture.replace(Some(Picture {
            is_srgb: true,
            ..picture
        }));
        self.restore();
    }

    pub(in crate::gl) fn picture(&self) -> Picture {
        self.picture
            .borrow()
            .expect("a `Gl` is made with a picture")
    }

    /// Binds the picture, clears it to zeros and the far depth, and sets the viewport to all of it.
    /// The rest of the state is as the lesson left it, whatever raw calls came between.
    pub(crate) fn begin_frame(&self) {
        let Some(Picture { width, height, .. }) = *self.picture.borrow() else {
            return;
        };
        let mut state = self.state.borrow_mut();
        state.note_new_frame();
        state.draw_framebuffer = None;
        state.read_framebuffer = None;
        state.pipeline.viewport = [0, 0, width as i32, height as i32];
        self.send_framebuffers(&state);
        drop(state);
        self.send_pipeline(&Default::default());
        raw!(
            self,
            clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT)
        );
        self.restore();
    }

    /// The picture, as RGBA8.
    pub(crate) fn read_picture(&self) -> Image {
        let Picture {
            framebuffer,
            width,
            height,
            ..
        } = self.picture();
        let mut bytes = vec![0; width as usize * height as usize * 4];
        raw!(
            self,
            bind_framebuffer(glow::READ_FRAMEBUFFER, Some(framebuffer))
        );
        self.send_plain_transfers();
        raw!(self, disable(glow::FRAMEBUFFER_SRGB));
        let out = glow::PixelPackData::Slice(Some(&mut bytes));
        // SAFETY: `bytes` holds exactly the picture, whose rows need no padding.
        unsafe {
            self.raw().read_pixels(
                0,
                0,
                width as i32,
                height as i32,
                glow::RGBA,
                glow::UNSIGNED_BYTE,
                out,
            )
        };
        self.restore();
        Image::new(width, height, 4, Samples::U8(bytes))
    }
}
