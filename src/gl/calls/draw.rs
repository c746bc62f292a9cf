//! Draws, and the two settings that change what a draw makes of its vertices.

use crate::enums::*;
use crate::gl::Gl;
use crate::gl::state::draw::{Draw, Vertices};
use crate::gl::validate::rules::require;
use glow::HasContext;
use std::fmt;

impl Gl {
    /// Draws `count` vertices of the bound vertex array in order, from `first`.
    #[doc(alias = "glDrawArrays")]
    #[track_caller]
    pub fn draw_arrays(&self, mode: Primitive, first: usize, count: usize) {
        let draw = Draw {
            mode,
            count,
            vertices: Vertices::InOrder { first },
            instances: 1,
        };
        self.submit(
            "draw_arrays",
            format_args!("glDrawArrays(GL_{mode}, {first}, {count})"),
            draw,
        );
    }

    /// Draws the vertices named by `count` indices of type `kind`, from byte `offset` of the bound
    /// vertex array's element buffer.
    #[doc(alias = "glDrawElements")]
    #[track_caller]
    pub fn draw_elements(&self, mode: Primitive, count: usize, kind: DataType, offset: usize) {
        let draw = Draw {
            mode,
            count,
            vertices: Vertices::Indexed { kind, offset },
            instances: 1,
        };
        self.submit(
            "draw_elements",
            format_args!("glDrawElements(GL_{mode}, {count}, GL_{kind}, (void*){offset})"),
            draw,
        );
    }

    /// [`draw_arrays`](Self::draw_arrays) `instances` times, with `gl_InstanceID` counting them.
    #[doc(alias = "glDrawArraysInstanced")]
    #[track_caller]
    pub fn draw_arrays_instanced(
        &self,
        mode: Primitive,
        first: usize,
        count: usize,
        instances: usize,
    ) {
        let c_call =
            format_args!("glDrawArraysInstanced(GL_{mode}, {first}, {count}, {instances})");
        self.submit(
            "draw_arrays_instanced",
            c_call,
            Draw {
                mode,
                count,
                vertices: Vertices::InOrder { first },
                instances,
            },
        );
    }

    /// [`draw_elements`](Self::draw_elements) `instances` times, with `gl_InstanceID` counting
    /// them.
    #[doc(alias = "glDrawElementsInstanced")]
    #[track_caller]
    pub fn draw_elements_instanced(
        &self,
        mode: Primitive,
        count: usize,
        kind: DataType,
        offset: usize,
        instances: usize,
    ) {
        let c_call = format_args!(
            "glDrawElementsInstanced(GL_{mode}, {count}, GL_{kind}, (void*){offset}, {instances})"
        );
        self.submit(
            "draw_elements_instanced",
            c_call,
            Draw {
                mode,
                count,
                vertices: Vertices::Indexed { kind, offset },
                instances,
            },
        );
    }

    /// Sets the width of `POINTS`, in pixels. Across each, `gl_PointCoord` runs from (0, 0) at the
    /// top left to (1, 1).
    #[doc(alias = "glPointSize")]
    #[track_caller]
    pub fn point_size(&self, size: f32) {
        self.call(
            "point_size",
            format_args!("glPointSize({size:?})"),
            |state| {
                require(size > 0.0, "a point's size must be above 0", || {
                    format!("it is {size}")
                })?;
                self.track_further_state();
                state.pipeline.point_size = size;
                self.lacking.point_size(size);
                Ok(())
            },
        );
    }

    /// Under `PRIMITIVE_RESTART`, makes this index end one strip or fan and begin the next.
    #[doc(alias = "glPrimitiveRestartIndex")]
    #[track_caller]
    pub fn primitive_restart_index(&self, index: u32) {
        let c_call = format_args!("glPrimitiveRestartIndex({index})");
        self.set("primitive_restart_index", c_call, |state| {
            self.track_further_state();
            state.pipeline.restart_index = index;
            self.lacking.primitive_restart_index(index);
        });
    }

    #[track_caller]
    fn submit(&self, method: &'static str, c_call: fmt::Arguments, draw: Draw) {
        if !self.call(method, c_call, |state| self.check_draw(state, draw)) {
            return;
        }
        let mode = draw.mode.code();
        let count = draw.count as i32;
        let instances = draw.instances as i32;
        // SAFETY: every index, and every enabled attribute of every vertex, was found inside its
        // buffer.
        let send = || unsafe {
            match (draw.vertices, instances) {
                (Vertices::InOrder { first }, 1) => {
                    self.raw().draw_arrays(mode, first as i32, count)
                }
                (Vertices::InOrder { first }, _) => {
                    self.raw()
                        .draw_arrays_instanced(mode, first as i32, count, instances)
                }
                (Vertices::Indexed { kind, offset }, 1) => {
                    self.raw()
                        .draw_elements(mode, count, kind.code(), offset as i32)
                }
                (Vertices::Indexed { kind, offset }, _) => self.raw().draw_elements_instanced(
                    mode,
                    count,
                    kind.code(),
                    offset as i32,
                    instances,
                ),
            }
        };
        let is_observed = self.observer.borrow().is_some();
        let is_made = is_observed && self.show_observer(draw, &send);
        if !is_made {
            send();
        }
        if self.messages.waiting() {
            self.pass_on_messages();
        }
    }
}
