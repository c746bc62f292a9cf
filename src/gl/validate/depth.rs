//! The rule that a depth buffer is cleared before it is tested against.

use super::rules::{Mistake, Rule};
use crate::enums::*;
use crate::gl::Gl;
use crate::gl::state::depth::PictureBuffer;
use crate::gl::state::framebuffer::Attached;
use crate::gl::state::tracked::TrackedState;

impl Gl {
    /// Warns if a draw's depth test reads depths that were not cleared, and notes what it writes.
    #[inline]
    pub(in crate::gl) fn check_depth_test(&self, state: &TrackedState) {
        let pipeline = &state.pipeline;
        if !pipeline.is_on(DEPTH_TEST) || pipeline.depth_func == NEVER {
            return;
        }
        if pipeline.depth_func != ALWAYS {
            if let Some(mistake) = uncleared_depth(state) {
                self.warn(mistake);
            }
        } else if pipeline.depth_mask {
            // A draw that always passes can do the work of a clear.
            state.note_depth_filled();
        }
        let writes_picture = pipeline.depth_mask && state.draw_framebuffer.is_none();
        if writes_picture && state.picture_depth.get() == PictureBuffer::Cleared {
            state.picture_depth.set(PictureBuffer::Written);
        }
    }
}

fn uncleared_depth(state: &TrackedState) -> Option<Mistake> {
    let Some(framebuffer) = &state.draw_framebuffer else {
        let when = state.picture_depth.get().uncleared()?;
        let detail = format!(
            "DEPTH_TEST is on, and no call has cleared the picture's depth {when};\n\
             texmap clears it before each frame, but in C old depths would hide this draw"
        );
        return Some(Rule::UnclearedDepth.broken("the depth buffer was not cleared", detail));
    };
    // A lesson's own depth image may rightly keep its depths from one frame to the next.
    let image = match framebuffer.borrow().depth()? {
        Attached::Texture { texture, .. } if !texture.borrow().filled => {
            texture.describe().to_string()
        }
        Attached::Renderbuffer(buffer) if !buffer.borrow().filled => {
            format!(
                "renderbuffer {} (made at line {})",
                buffer.number,
                buffer.made_at.line()
            )
        }
        _ => return None,
    };
    let detail = format!(
        "DEPTH_TEST is on, and no call has cleared or filled {image},\n\
         so the depths that this draw is tested against are undefined"
    );
    Some(Rule::UnclearedDepth.broken("the framebuffer's depth was not cleared", detail))
}
