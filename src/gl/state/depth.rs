//! Whether a lesson has put anything into the depth or stencil buffer that it tests against.

use super::framebuffer::Attached;
use super::tracked::TrackedState;

/// What the picture's depth or stencil buffer would hold in a C program. Here it is cleared before each frame.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::gl) enum PictureBuffer {
    NeverCleared,
    Cleared,
    /// Draws of this frame have written to it.
    Written,
    /// It holds what an earlier frame's draws wrote.
    FromEarlierFrame,
}

impl TrackedState {
    /// Notes that the draw framebuffer's depths are being set, whatever they were before.
    pub fn note_depth_filled(&self) {
        let Some(framebuffer) = &self.draw_framebuffer else {
            return self.picture_depth.set(PictureBuffer::Cleared);
        };
        match framebuffer.borrow().depth() {
            Some(Attached::Texture { texture, .. }) => texture.borrow_mut().filled = true,
            Some(Attached::Renderbuffer(buffer)) => buffer.borrow_mut().filled = true,
            None => {}
        }
    }

    /// Notes that a new frame begins.
    pub fn note_new_frame(&self) {
        for buffer in [&self.picture_depth, &self.picture_stencil] {
            if buffer.get() == PictureBuffer::Written {
                buffer.set(PictureBuffer::FromEarlierFrame);
            }
        }
    }

    /// Notes that the draw framebuffer's stencil values are being set, whatever they were before.
    pub fn note_stencil_filled(&self) {
        if self.draw_framebuffer.is_none() {
            self.picture_stencil.set(PictureBuffer::Cleared);
        }
    }
}

impl PictureBuffer {
    /// For how long it has not been cleared, in words, if it needs to be.
    pub fn uncleared(self) -> Option<&'static str> {
        match self {
            Self::Cleared | Self::Written => None,
            Self::NeverCleared => Some("yet"),
            Self::FromEarlierFrame => Some("since the last frame"),
        }
    }
}
