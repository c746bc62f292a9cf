//! Setting GL from the tracked state.

use super::buffer::BufferRange;
use super::tracked::TrackedState;
use crate::enums::*;
use crate::gl::Gl;

impl Gl {
    /// Sets GL from the tracked state, after raw calls have changed it. Their errors are forgotten.
    pub(crate) fn restore(&self) {
        let state = self.state.borrow();
        for (number, unit) in (0..).zip(&state.units) {
            raw!(self, active_texture(glow::TEXTURE0 + number));
            for (target, texture) in Target::ALL.iter().zip(&unit.textures) {
                raw!(
                    self,
                    bind_texture(target.code(), texture.as_ref().map(|texture| texture.raw()))
                );
            }
            raw!(
                self,
                bind_sampler(number, unit.sampler.as_ref().map(|sampler| sampler.raw()))
            );
        }
        raw!(
            self,
            active_texture(glow::TEXTURE0 + state.active_unit as u32)
        );

        raw!(
            self,
            bind_vertex_array(state.vertex_array.as_ref().map(|array| array.raw()))
        );
        // These also set the plain `UNIFORM_BUFFER` binding, so they come before it.
        if self.tracks_further_state.get() {
            for (index, range) in (0..).zip(&state.uniform_ranges) {
                self.send_uniform_range(index, range.as_ref());
            }
        }
        for &target in BufferTarget::ALL {
            raw!(
                self,
                bind_buffer(
                    target.code(),
                    state.buffer(target).map(|buffer| buffer.raw())
                )
            );
        }
        raw!(
            self,
            use_program(state.program.as_ref().map(|program| program.raw()))
        );
        raw!(
            self,
            bind_renderbuffer(
                glow::RENDERBUFFER,
                state.renderbuffer.as_ref().map(|buffer| buffer.raw())
            )
        );
        self.send_framebuffers(&state);
        self.send_pixel_store(state.unpack, state.pack);
        self.send_pipeline(&state.pipeline);
        self.forget_errors();
    }

    /// Puts a range, or none, on one of the uniform buffers' binding points.
    pub(in crate::gl) fn send_uniform_range(&self, index: u32, range: Option<&BufferRange>) {
        let target = glow::UNIFORM_BUFFER;
        let buffer = range.map(|range| range.buffer.raw());
        match range {
            Some(&BufferRange {
                offset,
                size: Some(size),
                ..
            }) => {
                raw!(
                    self,
                    bind_buffer_range(target, index, buffer, offset as i32, size as i32)
                )
            }
            _ => raw!(self, bind_buffer_base(target, index, buffer)),
        }
    }

    /// Binds the tracked framebuffers, with the picture in place of none.
    pub(in crate::gl) fn send_framebuffers(&self, state: &TrackedState) {
        let picture = self.picture.borrow().map(|picture| picture.framebuffer);
        let draw = state
            .draw_framebuffer
            .as_ref()
            .map(|framebuffer| framebuffer.raw());
        let read = state
            .read_framebuffer
            .as_ref()
            .map(|framebuffer| framebuffer.raw());
        raw!(
            self,
            bind_framebuffer(glow::DRAW_FRAMEBUFFER, draw.or(picture))
        );
        raw!(
            self,
            bind_framebuffer(glow::READ_FRAMEBUFFER, read.or(picture))
        );
    }
}
