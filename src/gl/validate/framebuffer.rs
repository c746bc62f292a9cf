//! Whether a framebuffer is complete, and why not.

use super::rules::{Outcome, Rule, require};
use crate::enums::*;
use crate::gl::Gl;
use crate::gl::notation::list;
use crate::gl::state::framebuffer::{Attached, AttachedTexture, FramebufferData};
use crate::gl::state::object::Binding;
use crate::gl::state::tracked::TrackedState;

impl FramebufferData {
    /// What is attached, a line for each attachment.
    pub(in crate::gl) fn describe(&self) -> String {
        let mut lines = Vec::new();
        for (attachment, attached) in Attachment::ALL.iter().zip(&self.0) {
            let Some(attached) = attached else { continue };
            let name = match attached {
                Attached::Texture { texture, level, .. } => {
                    format!("level {level} of {}", texture.describe())
                }
                Attached::Renderbuffer(buffer) => format!("renderbuffer {}", buffer.number),
            };
            let storage = match attached {
                Attached::Texture {
                    texture,
                    face,
                    level,
                } => {
                    let image = texture.borrow().level(*face, *level);
                    image.map(|image| image.format_name().to_owned())
                }
                Attached::Renderbuffer(buffer) => buffer.borrow().storage.clone(),
            };
            lines.push(match storage {
                Some(storage) => format!("{attachment} is {name}, which is {storage}"),
                None => format!("{attachment} is {name}, which has no storage"),
            });
        }
        if lines.is_empty() {
            "nothing is attached".into()
        } else {
            lines.join("\n")
        }
    }
}

impl Gl {
    pub(in crate::gl) fn status(&self, target: FramebufferTarget) -> FramebufferStatus {
        FramebufferStatus::from_code(raw!(self, check_framebuffer_status(target.code())))
            .unwrap_or(FRAMEBUFFER_UNSUPPORTED)
    }

    /// Refuses to use `framebuffer`, which is bound to `target`, if it is incomplete.
    pub(in crate::gl) fn check_complete(
        &self,
        framebuffer: &Binding<FramebufferData>,
        target: FramebufferTarget,
    ) -> Outcome {
        let Some(framebuffer) = framebuffer else {
            return Ok(());
        };
        let status = self.status(target);
        if status == FRAMEBUFFER_COMPLETE {
            return Ok(());
        }
        let number = framebuffer.number;
        let line = framebuffer.made_at.line();
        let attached = framebuffer.borrow().describe();
        let detail = format!("framebuffer {number} (made at line {line}) is {status}:\n{attached}");
        let mistake = Rule::IncompleteFramebuffer.broken("the framebuffer cannot be used", detail);
        Err(match status {
            FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER | FRAMEBUFFER_INCOMPLETE_READ_BUFFER => mistake
                .help("with no colour attachment, call draw_buffer(NONE) and read_buffer(NONE)"),
            FRAMEBUFFER_INCOMPLETE_MULTISAMPLE => {
                mistake.help("give every image the same count of samples, and fixed locations")
            }
            FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS => {
                mistake.help("if one image has layers, all must, and be of one target")
            }
            _ => mistake,
        })
    }

    /// Checks the framebuffer that is about to be written, and notes that its textures change.
    #[inline]
    pub(in crate::gl) fn begin_writing(
        &self,
        state: &TrackedState,
        buffers: BufferBits,
    ) -> Outcome {
        let Some(framebuffer) = &state.draw_framebuffer else {
            return Ok(());
        };
        self.check_complete(&state.draw_framebuffer, DRAW_FRAMEBUFFER)?;
        for AttachedTexture {
            attachment,
            texture,
            level,
        } in framebuffer.borrow().textures()
        {
            let bit = if matches!(attachment, DEPTH_ATTACHMENT | DEPTH_STENCIL_ATTACHMENT) {
                DEPTH_BUFFER_BIT
            } else {
                COLOR_BUFFER_BIT
            };
            if buffers.contains(bit) {
                texture.borrow_mut().mark_changed(level);
            }
        }
        Ok(())
    }
}

impl Gl {
    pub(in crate::gl) fn check_source(
        &self,
        state: &TrackedState,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
    ) -> Outcome {
        check_rectangle(&[x.into(), y.into(), width.into(), height.into()])?;
        self.check_complete(&state.read_framebuffer, READ_FRAMEBUFFER)
    }
}

/// Drivers clip rectangles in 32 bits, so numbers far beyond any framebuffer could wrap round.
pub(in crate::gl) fn check_rectangle(numbers: &[i64]) -> Outcome {
    let detail = || format!("its numbers are {}", list(numbers));
    require(
        numbers.iter().all(|n| n.abs() <= 1 << 20),
        "the rectangle is far outside any framebuffer",
        detail,
    )
}
