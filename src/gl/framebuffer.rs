//! Framebuffers and renderbuffers: drawing into textures.

use super::levels::TextureData;
use super::object::{Kind, Object, Slot, handle, or_zero};
use super::rules::require;
use super::state::State;
use super::upload::{axes, split};
use super::{Gl, Outcome, Rule, Texture};
use crate::enums::*;
use std::rc::Rc;

handle! {
    /// A set of images to draw into. It keeps them alive.
    Framebuffer(FramebufferData) = NativeFramebuffer
}

handle! {
    /// An image that can be drawn into but not sampled.
    Renderbuffer(RenderbufferData) = NativeRenderbuffer
}

/// The format and size of its storage, in words.
#[derive(Default)]
pub(super) struct RenderbufferData(Option<String>);

#[derive(Clone)]
enum Attached {
    Texture { texture: Rc<Object<TextureData>>, face: usize, level: i32 },
    Renderbuffer(Rc<Object<RenderbufferData>>),
}

/// What is at each [`Attachment`].
#[derive(Default)]
pub(super) struct FramebufferData([Option<Attached>; Attachment::ALL.len()]);

impl FramebufferData {
    /// Each attached texture, with its place and level.
    pub fn textures(&self) -> impl Iterator<Item = (Attachment, &Rc<Object<TextureData>>, i32)> {
        Attachment::ALL.iter().zip(&self.0).filter_map(|(&place, attached)| match attached {
            Some(Attached::Texture { texture, level, .. }) => Some((place, texture, *level)),
            _ => None,
        })
    }

    fn describe(&self) -> String {
        let lines = Attachment::ALL.iter().zip(&self.0).filter_map(|(place, attached)| {
            let (name, image) = match attached.as_ref()? {
                Attached::Texture { texture, face, level } => {
                    let image = texture.borrow().level(*face, *level).map(|image| image.format.to_string());
                    (format!("level {level} of {}", texture.describe()), image)
                }
                Attached::Renderbuffer(buffer) => {
                    (format!("renderbuffer {}", buffer.number), buffer.borrow().0.clone())
                }
            };
            Some(format!(
                "{place} is {name}, which {}",
                image.map_or("has no storage".into(), |image| format!("is {image}"))
            ))
        });
        lines.reduce(|all, line| all + "\n" + &line).unwrap_or("nothing is attached".into())
    }
}

impl State {
    /// The framebuffer that a call on `target` edits.
    fn framebuffer(&self, target: FramebufferTarget) -> Outcome<&Object<FramebufferData>> {
        let bound = if target == READ_FRAMEBUFFER { &self.read_framebuffer } else { &self.draw_framebuffer };
        bound.as_deref().ok_or_else(|| {
            Rule::InvalidOperation
                .broken(
                    "the lesson's picture cannot be rearranged",
                    format!("no framebuffer is bound to {target}"),
                )
                .help("call bind_framebuffer first")
        })
    }
}

impl Gl {
    /// Makes a framebuffer with nothing attached.
    #[doc(alias = "glGenFramebuffers")]
    #[must_use]
    #[track_caller]
    pub fn gen_framebuffer(&self) -> Framebuffer {
        let name = raw!(self, create_framebuffer()).map(|name| name.0);
        let framebuffer = self.adopt(Kind::Framebuffer, name, FramebufferData::default());
        self.enter("gen_framebuffer", format_args!("glGenFramebuffers(1, &{framebuffer})"));
        Framebuffer(framebuffer)
    }

    /// Chooses where draws go and reads come from. `None` is the lesson's picture.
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
                self.own(framebuffer)?;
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

    /// Attaches a level of a 2D or rectangle texture, or of a cube face, to the bound framebuffer.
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
        let (image, texture) = (texture_target.into(), texture.into().map(|texture| &texture.0));
        let shown = or_zero(texture);
        let c = format_args!(
            "glFramebufferTexture2D(GL_{target}, GL_{attachment}, GL_{image}, {shown}, {level})"
        );
        self.call("framebuffer_texture_2d", c, |state| {
            self.own(texture)?;
            let (kind, face) = split(image)?;
            let suits =
                axes(kind) == 2 && texture.is_none_or(|texture| texture.borrow().target == Some(kind));
            require(suits, "the texture is not a 2D one of this target", || {
                format!("{shown} must have been bound to {kind}")
            })?;
            let attached = texture.cloned().map(|texture| Attached::Texture { texture, face, level });
            let name = texture.map(|texture| texture.raw());
            self.attach(state.framebuffer(target)?, attachment, attached, || {
                raw!(self, framebuffer_texture_2d(target.code(), attachment.code(), image.0, name, level));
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
        let c = format_args!(
            "glFramebufferTextureLayer(GL_{target}, GL_{attachment}, {texture}, {level}, {layer})"
        );
        self.call("framebuffer_texture_layer", c, |state| {
            self.own(Some(texture))?;
            let layered =
                matches!(texture.borrow().target, Some(TEXTURE_3D | TEXTURE_1D_ARRAY | TEXTURE_2D_ARRAY));
            require(layered, "the texture has no layers", || {
                format!("{} is not a 3D or array texture", texture.describe())
            })?;
            let attached = Attached::Texture { texture: texture.clone(), face: 0, level };
            self.attach(state.framebuffer(target)?, attachment, Some(attached), || {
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
            })
        });
    }

    /// Attaches a renderbuffer to the bound framebuffer.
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
        let c = format_args!(
            "glFramebufferRenderbuffer(GL_{target}, GL_{attachment}, GL_{renderbuffer_target}, {shown})"
        );
        self.call("framebuffer_renderbuffer", c, |state| {
            self.own(buffer)?;
            let name = buffer.map(|buffer| buffer.raw());
            self.attach(
                state.framebuffer(target)?,
                attachment,
                buffer.cloned().map(Attached::Renderbuffer),
                || {
                    raw!(
                        self,
                        framebuffer_renderbuffer(target.code(), attachment.code(), glow::RENDERBUFFER, name)
                    );
                },
            )
        });
    }

    fn attach(
        &self,
        framebuffer: &Object<FramebufferData>,
        place: Attachment,
        attached: Option<Attached>,
        send: impl FnOnce(),
    ) -> Outcome {
        self.confirmed(send)?;
        if let Some(Attached::Texture { texture, .. }) = &attached {
            texture.borrow_mut().rendered = true;
        }
        let places = &mut framebuffer.borrow_mut().0;
        if place == DEPTH_STENCIL_ATTACHMENT {
            places[DEPTH_ATTACHMENT as usize] = None;
        }
        places[place as usize] = attached;
        Ok(())
    }

    /// Chooses the colour attachment that draws write, or `NONE` for a framebuffer of depth alone.
    #[doc(alias = "glDrawBuffer")]
    #[track_caller]
    pub fn draw_buffer(&self, buffer: impl Into<Option<Attachment>>) {
        let (name, code) =
            buffer.into().map_or(("NONE", glow::NONE), |buffer| (buffer.name(), buffer.code()));
        self.call("draw_buffer", format_args!("glDrawBuffer(GL_{name})"), |state| {
            state.framebuffer(DRAW_FRAMEBUFFER)?;
            self.confirmed(|| raw!(self, draw_buffer(code)))
        });
    }

    /// Chooses the colour attachment for each of the fragment shader's outputs.
    #[doc(alias = "glDrawBuffers")]
    #[track_caller]
    pub fn draw_buffers(&self, buffers: &[Attachment]) {
        let (names, codes): (Vec<_>, Vec<_>) =
            buffers.iter().map(|buffer| (format!("GL_{buffer}"), buffer.code())).unzip();
        self.call(
            "draw_buffers",
            format_args!("glDrawBuffers({}, (GLenum[]){{{}}})", codes.len(), names.join(", ")),
            |state| {
                state.framebuffer(DRAW_FRAMEBUFFER)?;
                self.confirmed(|| raw!(self, draw_buffers(&codes)))
            },
        );
    }

    /// Chooses the colour attachment that reads come from, or `NONE`.
    #[doc(alias = "glReadBuffer")]
    #[track_caller]
    pub fn read_buffer(&self, buffer: impl Into<Option<Attachment>>) {
        let (name, code) =
            buffer.into().map_or(("NONE", glow::NONE), |buffer| (buffer.name(), buffer.code()));
        self.call("read_buffer", format_args!("glReadBuffer(GL_{name})"), |state| {
            state.framebuffer(READ_FRAMEBUFFER)?;
            self.confirmed(|| raw!(self, read_buffer(code)))
        });
    }

    /// Whether the bound framebuffer can be used. Using an incomplete one is reported anyway.
    #[doc(alias = "glCheckFramebufferStatus")]
    #[track_caller]
    pub fn check_framebuffer_status(&self, target: FramebufferTarget) -> FramebufferStatus {
        self.enter("check_framebuffer_status", format_args!("glCheckFramebufferStatus(GL_{target})"));
        self.status(target)
    }

    fn status(&self, target: FramebufferTarget) -> FramebufferStatus {
        FramebufferStatus::from_code(raw!(self, check_framebuffer_status(target.code())))
            .unwrap_or(FRAMEBUFFER_UNSUPPORTED)
    }

    /// Refuses to use `framebuffer`, which is bound to `target`, if it is incomplete.
    pub(super) fn check_complete(
        &self,
        framebuffer: &Slot<FramebufferData>,
        target: FramebufferTarget,
    ) -> Outcome {
        let Some(framebuffer) = framebuffer else { return Ok(()) };
        let status = self.status(target);
        if status == FRAMEBUFFER_COMPLETE {
            return Ok(());
        }
        let (number, line, attached) =
            (framebuffer.number, framebuffer.made_at.line(), framebuffer.borrow().describe());
        let detail = format!("framebuffer {number} (made at line {line}) is {status}:\n{attached}");
        let mistake = Rule::IncompleteFramebuffer.broken("the framebuffer cannot be used", detail);
        Err(match status {
            FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER | FRAMEBUFFER_INCOMPLETE_READ_BUFFER => {
                mistake.help("with no colour attachment, call draw_buffer(NONE) and read_buffer(NONE)")
            }
            _ => mistake,
        })
    }

    /// Checks the framebuffer that is about to be written, and notes that its textures change.
    #[inline]
    pub(super) fn begin_writing(&self, state: &State, buffers: BufferBits) -> Outcome {
        let Some(framebuffer) = &state.draw_framebuffer else { return Ok(()) };
        self.check_complete(&state.draw_framebuffer, DRAW_FRAMEBUFFER)?;
        for (place, texture, level) in framebuffer.borrow().textures() {
            let bit = if place == DEPTH_ATTACHMENT { DEPTH_BUFFER_BIT } else { COLOR_BUFFER_BIT };
            if buffers | bit == buffers {
                texture.borrow_mut().touch(level);
            }
        }
        Ok(())
    }

    /// Makes a renderbuffer with no storage.
    #[doc(alias = "glGenRenderbuffers")]
    #[must_use]
    #[track_caller]
    pub fn gen_renderbuffer(&self) -> Renderbuffer {
        let name = raw!(self, create_renderbuffer()).map(|name| name.0);
        let renderbuffer = self.adopt(Kind::Renderbuffer, name, RenderbufferData::default());
        self.enter("gen_renderbuffer", format_args!("glGenRenderbuffers(1, &{renderbuffer})"));
        Renderbuffer(renderbuffer)
    }

    /// Chooses the renderbuffer that [`renderbuffer_storage`](Self::renderbuffer_storage) works on.
    #[doc(alias = "glBindRenderbuffer")]
    #[track_caller]
    pub fn bind_renderbuffer<'a>(
        &self,
        target: RenderbufferTarget,
        renderbuffer: impl Into<Option<&'a Renderbuffer>>,
    ) {
        let buffer = renderbuffer.into().map(|buffer| &buffer.0);
        self.call(
            "bind_renderbuffer",
            format_args!("glBindRenderbuffer(GL_{target}, {})", or_zero(buffer)),
            |state| {
                self.own(buffer)?;
                raw!(self, bind_renderbuffer(target.code(), buffer.map(|buffer| buffer.raw())));
                state.renderbuffer = buffer.cloned();
                Ok(())
            },
        );
    }

    /// Gives the bound renderbuffer a format and a size.
    #[doc(alias = "glRenderbufferStorage")]
    #[track_caller]
    pub fn renderbuffer_storage(
        &self,
        target: RenderbufferTarget,
        format: impl Into<RenderbufferFormat>,
        width: u32,
        height: u32,
    ) {
        let (name, code) = format
            .into()
            .0
            .map_or(("DEPTH24_STENCIL8", glow::DEPTH24_STENCIL8), |format| (format.name(), format.code()));
        self.call(
            "renderbuffer_storage",
            format_args!("glRenderbufferStorage(GL_{target}, GL_{name}, {width}, {height})"),
            |state| {
                let unbound = || {
                    Rule::InvalidOperation
                        .broken("no renderbuffer is bound", "")
                        .help("call bind_renderbuffer first")
                };
                let (buffer, limit) =
                    (state.renderbuffer.as_ref().ok_or_else(unbound)?, self.limits.renderbuffer);
                let detail = || format!("it is {width}×{height}, and the limit is {limit} a side");
                require(width.max(height) <= limit, "the image is too large for this driver", detail)?;
                self.confirmed(|| {
                    raw!(self, renderbuffer_storage(target.code(), code, width as i32, height as i32))
                })?;
                buffer.borrow_mut().0 = Some(format!("{width}×{height} {name}"));
                Ok(())
            },
        );
    }
}
