//! Framebuffers: drawing into textures.

use crate::enums::*;
use crate::gl::Gl;
use crate::gl::state::framebuffer::{Attached, Framebuffer, FramebufferData, Renderbuffer};
use crate::gl::state::object::{Object, ObjectKind, or_zero};
use crate::gl::state::texture::Texture;
use crate::gl::validate::image::{axes, split_target};
use crate::gl::validate::rules::{Outcome, require};

impl Gl {
    /// Makes a framebuffer with nothing attached.
    #[doc(alias = "glGenFramebuffers")]
    #[must_use]
    #[track_caller]
    pub fn gen_framebuffer(&self) -> Framebuffer {
        let name = raw!(self, create_framebuffer()).map(|name| name.0);
        let framebuffer =
            self.track_object(ObjectKind::Framebuffer, name, FramebufferData::default());
        self.enter(
            "gen_framebuffer",
            format_args!("glGenFramebuffers(1, &{framebuffer})"),
        );
        Framebuffer(framebuffer)
    }

    /// Chooses where draws go and reads come from. `None` is the lesson's picture.
    ///
    /// Pass `&framebuffer`, with the `&`. Where C passes 0, pass `None`.
    #[doc(alias = "glBindFramebuffer")]
    #[track_caller]
    pub fn bind_framebuffer<'a>(
        &self,
        target: FramebufferTarget,
        framebuffer: impl Into<Option<&'a Framebuffer>>,
    ) {
        let framebuffer = framebuffer.into().map(|framebuffer| &framebuffer.0);
        self.call(
            "bind_framebuffer",
            format_args!("glBindFramebuffer(GL_{target}, {})", or_zero(framebuffer)),
            |state| {
                self.check_same_context(framebuffer)?;
                if target != READ_FRAMEBUFFER {
                    state.draw_framebuffer = framebuffer.cloned();
                }
                if target != DRAW_FRAMEBUFFER {
                    state.read_framebuffer = framebuffer.cloned();
                }
                self.send_framebuffers(state);
                Ok(())
            },
        );
    }

    /// Attaches a level of a 2D, rectangle or multisample texture, or of a cube face, to the bound
    /// framebuffer.
    ///
    /// Pass `&texture`, with the `&`. Where C passes 0, pass `None`.
    #[doc(alias = "glFramebufferTexture2D")]
    #[track_caller]
    pub fn framebuffer_texture_2d<'a>(
        &self,
        target: FramebufferTarget,
        attachment: Attachment,
        texture_target: impl Into<ImageTarget>,
        texture: impl Into<Option<&'a Texture>>,
        level: i32,
    ) {
        let image = texture_target.into();
        let texture = texture.into().map(|texture| &texture.0);
        let shown = or_zero(texture);
        let c_call = format_args!(
            "glFramebufferTexture2D(GL_{target}, GL_{attachment}, GL_{image}, {shown}, {level})"
        );
        self.call("framebuffer_texture_2d", c_call, |state| {
            self.check_same_context(texture)?;
            let TargetAndFace { target: kind, face } = split_target(image)?;
            let suits = axes(kind) == 2
                && texture.is_none_or(|texture| texture.borrow().target == Some(kind));
            require(suits, "the texture is not a 2D one of this target", || {
                format!("{shown} must have been bound to {kind}")
            })?;
            let attached = texture.cloned().map(|texture| Attached::Texture {
                texture,
                face,
                level,
            });
            let name = texture.map(|texture| texture.raw());
            self.attach(state.framebuffer(target)?, attachment, attached, || {
                raw!(
                    self,
                    framebuffer_texture_2d(target.code(), attachment.code(), image.0, name, level)
                );
            })
        });
    }

    /// Attaches a whole level of any texture to the bound framebuffer. If it has faces or layers, a
    /// geometry shader chooses among them with `gl_Layer`.
    ///
    /// Pass `&texture`, with the `&`. Where C passes 0, pass `None`.
    #[doc(alias = "glFramebufferTexture")]
    #[track_caller]
    pub fn framebuffer_texture<'a>(
        &self,
        target: FramebufferTarget,
        attachment: Attachment,
        texture: impl Into<Option<&'a Texture>>,
        level: i32,
    ) {
        let texture = texture.into().map(|texture| &texture.0);
        let shown = or_zero(texture);
        let c_call =
            format_args!("glFramebufferTexture(GL_{target}, GL_{attachment}, {shown}, {level})");
        self.call("framebuffer_texture", c_call, |state| {
            self.check_same_context(texture)?;
            let has_images = texture.is_none_or(|texture| {
                !matches!(texture.borrow().target, None | Some(TEXTURE_BUFFER))
            });
            require(has_images, "the texture has no image to draw to", || {
                format!("{shown} has never been bound, or is a buffer texture")
            })?;
            let attached = texture.cloned().map(|texture| Attached::Texture {
                texture,
                face: 0,
                level,
            });
            let name = texture.map(|texture| texture.raw());
            self.attach(state.framebuffer(target)?, attachment, attached, || {
                raw!(
                    self,
                    framebuffer_texture(target.code(), attachment.code(), name, level)
                );
            })
        });
    }

    /// Attaches one layer of an array texture, or one slice of a 3D one, to the bound framebuffer.
    #[doc(alias = "glFramebufferTextureLayer")]
    #[track_caller]
    pub fn framebuffer_texture_layer(
        &self,
        target: FramebufferTarget,
        attachment: Attachment,
        Texture(texture): &Texture,
        level: i32,
        layer: u32,
    ) {
        let c_call = format_args!(
            "glFramebufferTextureLayer(GL_{target}, GL_{attachment}, {texture}, {level}, {layer})"
        );
        self.call("framebuffer_texture_layer", c_call, |state| {
            self.check_same_context(Some(texture))?;
            let layered = matches!(
                texture.borrow().target,
                Some(TEXTURE_3D | TEXTURE_1D_ARRAY | TEXTURE_2D_ARRAY)
            );
            require(layered, "the texture has no layers", || {
                format!("{} is not a 3D or array texture", texture.describe())
            })?;
            let attached = Attached::Texture {
                texture: texture.clone(),
                face: 0,
                level,
            };
            self.attach(
                state.framebuffer(target)?,
                attachment,
                Some(attached),
                || {
                    raw!(
                        self,
                        framebuffer_texture_layer(
                            target.code(),
                            attachment.code(),
                            Some(texture.raw()),
                            level,
                            layer as i32
                        )
                    );
                },
            )
        });
    }

    /// Attaches a renderbuffer to the bound framebuffer.
    ///
    /// Pass `&renderbuffer`, with the `&`. Where C passes 0, pass `None`.
    #[doc(alias = "glFramebufferRenderbuffer")]
    #[track_caller]
    pub fn framebuffer_renderbuffer<'a>(
        &self,
        target: FramebufferTarget,
        attachment: Attachment,
        renderbuffer_target: RenderbufferTarget,
        renderbuffer: impl Into<Option<&'a Renderbuffer>>,
    ) {
        let buffer = renderbuffer.into().map(|buffer| &buffer.0);
        let shown = or_zero(buffer);
        let c_call = format_args!(
            "glFramebufferRenderbuffer(GL_{target}, GL_{attachment}, \
             GL_{renderbuffer_target}, {shown})"
        );
        self.call("framebuffer_renderbuffer", c_call, |state| {
            self.check_same_context(buffer)?;
            let name = buffer.map(|buffer| buffer.raw());
            self.attach(
                state.framebuffer(target)?,
                attachment,
                buffer.cloned().map(Attached::Renderbuffer),
                || {
                    raw!(
                        self,
                        framebuffer_renderbuffer(
                            target.code(),
                            attachment.code(),
                            glow::RENDERBUFFER,
                            name
                        )
                    );
                },
            )
        });
    }

    fn attach(
        &self,
        framebuffer: &Object<FramebufferData>,
        attachment: Attachment,
        attached: Option<Attached>,
        send: impl FnOnce(),
    ) -> Outcome {
        self.catch_gl_error(send)?;
        if let Some(Attached::Texture { texture, .. }) = &attached {
            texture.borrow_mut().rendered = true;
        }
        let attachments = &mut framebuffer.borrow_mut().0;
        if attachment == DEPTH_STENCIL_ATTACHMENT {
            attachments[DEPTH_ATTACHMENT as usize] = None;
        }
        attachments[attachment as usize] = attached;
        Ok(())
    }

    /// Chooses the colour attachment that draws write, or `NONE` for a framebuffer of depth alone.
    #[doc(alias = "glDrawBuffer")]
    #[track_caller]
    pub fn draw_buffer(&self, buffer: impl Into<Option<Attachment>>) {
        let buffer = buffer.into();
        let name = buffer.map_or("NONE", Attachment::name);
        let code = buffer.map_or(glow::NONE, Attachment::code);
        self.call(
            "draw_buffer",
            format_args!("glDrawBuffer(GL_{name})"),
            |state| {
                state.framebuffer(DRAW_FRAMEBUFFER)?;
                self.catch_gl_error(|| raw!(self, draw_buffer(code)))
            },
        );
    }

    /// Chooses the colour attachment for each of the fragment shader's outputs.
    #[doc(alias = "glDrawBuffers")]
    #[track_caller]
    pub fn draw_buffers(&self, buffers: &[Attachment]) {
        let names: Vec<_> = buffers
            .iter()
            .map(|buffer| format!("GL_{buffer}"))
            .collect();
        let codes: Vec<_> = buffers.iter().map(|buffer| buffer.code()).collect();
        self.call(
            "draw_buffers",
            format_args!(
                "glDrawBuffers({}, (GLenum[]){{{}}})",
                codes.len(),
                names.join(", ")
            ),
            |state| {
                state.framebuffer(DRAW_FRAMEBUFFER)?;
                self.catch_gl_error(|| raw!(self, draw_buffers(&codes)))
            },
        );
    }

    /// Chooses the colour attachment that reads come from, or `NONE`.
    #[doc(alias = "glReadBuffer")]
    #[track_caller]
    pub fn read_buffer(&self, buffer: impl Into<Option<Attachment>>) {
        let buffer = buffer.into();
        let name = buffer.map_or("NONE", Attachment::name);
        let code = buffer.map_or(glow::NONE, Attachment::code);
        self.call(
            "read_buffer",
            format_args!("glReadBuffer(GL_{name})"),
            |state| {
                state.framebuffer(READ_FRAMEBUFFER)?;
                self.catch_gl_error(|| raw!(self, read_buffer(code)))
            },
        );
    }

    /// Whether the bound framebuffer can be used. Using an incomplete one is reported anyway.
    #[doc(alias = "glCheckFramebufferStatus")]
    #[track_caller]
    pub fn check_framebuffer_status(&self, target: FramebufferTarget) -> FramebufferStatus {
        self.enter(
            "check_framebuffer_status",
            format_args!("glCheckFramebufferStatus(GL_{target})"),
        );
        self.status(target)
    }
}
