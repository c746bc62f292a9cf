//! Whether the state that a draw or a clear is made in can do what it asks for.

use super::rules::{Outcome, Rule};
use crate::enums::*;
use crate::gl::Gl;
use crate::gl::shader::linked::LinkedProgram;
use crate::gl::state::depth::PictureBuffer;
use crate::gl::state::tracked::TrackedState;

impl Gl {
    /// Warns of each feature that is on and will have no effect.
    #[inline]
    pub(in crate::gl) fn check_features(&self, state: &TrackedState) {
        if state.pipeline.is_on(STENCIL_TEST) {
            self.check_stencil_test(state);
        }
        if state.pipeline.is_on(SAMPLE_ALPHA_TO_COVERAGE) && !state.draws_multisampled() {
            let detail = "the image that is drawn to has one sample a pixel";
            self.warn(Rule::NoSamples.broken("SAMPLE_ALPHA_TO_COVERAGE does nothing", detail));
        }
    }

    /// Warns if the stencil test has no values to read, or old ones, and notes what it writes.
    fn check_stencil_test(&self, state: &TrackedState) {
        if let Some(framebuffer) = &state.draw_framebuffer {
            if !framebuffer.borrow().has_stencil() {
                let detail = format!(
                    "STENCIL_TEST is on, and framebuffer {} has no DEPTH_STENCIL_ATTACHMENT",
                    framebuffer.number
                );
                let title = "every fragment passes the stencil test";
                self.warn(Rule::StencilBuffer.broken(title, detail));
            }
            return;
        }
        let StencilState { front, back } = state.pipeline.stencil;
        let stored = state.picture_stencil.get();
        if let Some(when) = stored.uncleared()
            && !matches!(front.test.func, ALWAYS | NEVER)
        {
            let detail = format!(
                "STENCIL_TEST is on, and no call has cleared the picture's stencil values {when};\n\
                 texmap clears them before each frame, but in C old marks would stay"
            );
            let mistake = Rule::StencilBuffer.broken("the stencil was not cleared", detail);
            self.warn(mistake.help("add STENCIL_BUFFER_BIT to the frame's clear"));
        }
        let keeps_all = StencilSide::default().ops;
        let writes = front.write_mask != 0 && [front.ops, back.ops] != [keeps_all; 2];
        if writes && stored == PictureBuffer::Cleared {
            state.picture_stencil.set(PictureBuffer::Written);
        }
    }

    /// Warns of points whose size in the shader is ignored.
    pub(in crate::gl) fn check_point_size(&self, state: &TrackedState, linked: &LinkedProgram) {
        // The driver is asked, since a raw call may have turned it on.
        let is_on = || raw!(self, is_enabled(glow::PROGRAM_POINT_SIZE));
        if linked.sets_point_size && !state.pipeline.is_on(PROGRAM_POINT_SIZE) && !is_on() {
            let size = state.pipeline.point_size;
            let detail = format!("PROGRAM_POINT_SIZE is off, so every point has the size {size}");
            self.warn(Rule::PointSize.broken("`gl_PointSize` does nothing", detail));
        }
    }

    /// Warns of a clear of the stencil values that the stencil mask undoes.
    pub(in crate::gl) fn check_clear(&self, state: &TrackedState, buffers: BufferBits) {
        if buffers.contains(STENCIL_BUFFER_BIT) && state.pipeline.stencil.front.write_mask == 0 {
            let detail = "the stencil mask is 0, and it applies to clear too";
            let mistake = Rule::StencilBuffer.broken("the stencil values are not cleared", detail);
            self.warn(mistake.help("call stencil_mask(0xFF) before clear"));
        }
    }
}

/// Refuses a draw whose shapes the program's geometry shader does not take.
#[inline]
pub(in crate::gl) fn check_geometry_input(linked: &LinkedProgram, mode: Primitive) -> Outcome {
    let Some(geometry) = &linked.geometry else {
        return Ok(());
    };
    if geometry.input == Some(mode.separate()) {
        return Ok(());
    }
    let wanted = geometry
        .input
        .map_or("shapes with adjacency", Primitive::name);
    let detail = format!(
        "{} takes {wanted}, and the mode is {mode}",
        geometry.source.file()
    );
    Err(Rule::GeometryInput.broken("the geometry shader does not take these shapes", detail))
}
