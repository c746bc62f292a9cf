//! What the wrapper knows of framebuffers and renderbuffers.

use super::object::{Object, handle};
use super::texture::TextureData;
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

#[derive(Default)]
pub(in crate::gl) struct RenderbufferData {
    /// The format and size of its storage, in words.
    pub storage: Option<String>,
    /// Whether its depths have been set since it got that storage.
    pub filled: bool,
    pub is_multisampled: bool,
}

#[derive(Clone)]
pub(in crate::gl) enum Attached {
    Texture {
        texture: Rc<Object<TextureData>>,
        face: usize,
        level: i32,
    },
    Renderbuffer(Rc<Object<RenderbufferData>>),
}

/// What is at each [`Attachment`].
#[derive(Default)]
pub(in crate::gl) struct FramebufferData(pub [Option<Attached>; Attachment::ALL.len()]);

/// A level of a texture that a framebuffer draws to.
pub(in crate::gl) struct AttachedTexture<'a> {
    pub attachment: Attachment,
    pub texture: &'a Rc<Object<TextureData>>,
    pub level: i32,
}

impl FramebufferData {
    /// The image that holds its depths.
    pub fn depth(&self) -> Option<&Attached> {
        let at = |attachment: Attachment| self.0[attachment as usize].as_ref();
        at(DEPTH_ATTACHMENT).or(at(DEPTH_STENCIL_ATTACHMENT))
    }

    pub fn has_stencil(&self) -> bool {
        self.0[DEPTH_STENCIL_ATTACHMENT as usize].is_some()
    }

    /// Whether its images have several samples a pixel. In a complete framebuffer, all do or none.
    pub fn is_multisampled(&self) -> bool {
        self.0.iter().flatten().any(|attached| match attached {
            Attached::Texture { texture, .. } => {
                texture.borrow().target == Some(TEXTURE_2D_MULTISAMPLE)
            }
            Attached::Renderbuffer(buffer) => buffer.borrow().is_multisampled,
        })
    }

    /// Each attached texture.
    pub fn textures(&self) -> impl Iterator<Item = AttachedTexture<'_>> {
        Attachment::ALL
            .iter()
            .filter_map(|&attachment| match &self.0[attachment as usize] {
                Some(Attached::Texture { texture, level, .. }) => Some(AttachedTexture {
                    attachment,
                    texture,
                    level: *level,
                }),
                _ => None,
            })
    }
}
