//! The stencil test, which keeps a draw to the pixels that an earlier one has marked.

use crate::enums::*;
use crate::gl::Gl;
use crate::gl::validate::rules::Rule;
use std::fmt;

impl Gl {
    /// Under `STENCIL_TEST`, a fragment passes if `reference & mask`, compared by `func` with the
    /// pixel's stencil value `& mask`, is true.
    #[doc(alias = "glStencilFunc")]
    #[track_caller]
    pub fn stencil_func(&self, func: CompareFunc, reference: i32, mask: u32) {
        let c_call = format_args!("glStencilFunc(GL_{func}, {reference}, {mask:#04X})");
        self.set("stencil_func", c_call, |state| {
            self.track_further_state();
            let test = StencilTest::new(func, reference, mask);
            state
                .pipeline
                .stencil
                .change(FRONT_AND_BACK, |side| side.test = test);
            raw!(self, stencil_func(func.code(), reference, mask));
        });
    }

    /// Says what happens to the stencil value when a fragment fails the stencil test, when it
    /// passes that and fails the depth test, and when it passes both. See [`StencilOp`].
    #[doc(alias = "glStencilOp")]
    #[track_caller]
    pub fn stencil_op(
        &self,
        stencil_fails: impl TryInto<StencilOp>,
        depth_fails: impl TryInto<StencilOp>,
        passes: impl TryInto<StencilOp>,
    ) {
        let ops = StencilOps::new(stencil_fails, depth_fails, passes);
        let c_call = format_args!("glStencilOp({})", c_ops(ops));
        self.set_stencil_ops("stencil_op", c_call, FRONT_AND_BACK, ops);
    }

    /// [`stencil_op`](Self::stencil_op) for one side of the triangles, as shadow volumes need.
    #[doc(alias = "glStencilOpSeparate")]
    #[track_caller]
    pub fn stencil_op_separate(
        &self,
        face: Face,
        stencil_fails: impl TryInto<StencilOp>,
        depth_fails: impl TryInto<StencilOp>,
        passes: impl TryInto<StencilOp>,
    ) {
        let ops = StencilOps::new(stencil_fails, depth_fails, passes);
        let c_call = format_args!("glStencilOpSeparate(GL_{face}, {})", c_ops(ops));
        self.set_stencil_ops("stencil_op_separate", c_call, face, ops);
    }

    /// Chooses the bits of the stencil value that draws and clears write.
    #[doc(alias = "glStencilMask")]
    #[track_caller]
    pub fn stencil_mask(&self, mask: u32) {
        self.set(
            "stencil_mask",
            format_args!("glStencilMask({mask:#04X})"),
            |state| {
                self.track_further_state();
                let stencil = &mut state.pipeline.stencil;
                stencil.change(FRONT_AND_BACK, |side| side.write_mask = mask as u8);
                raw!(self, stencil_mask(mask));
            },
        );
    }

    /// Sets the stencil value that [`clear`](Self::clear) fills with.
    #[doc(alias = "glClearStencil")]
    #[track_caller]
    pub fn clear_stencil(&self, value: i32) {
        self.set(
            "clear_stencil",
            format_args!("glClearStencil({value})"),
            |state| {
                self.track_further_state();
                state.pipeline.clear_stencil = value;
                raw!(self, clear_stencil(value));
            },
        );
    }

    #[track_caller]
    fn set_stencil_ops(
        &self,
        method: &'static str,
        c_call: fmt::Arguments,
        face: Face,
        ops: Option<StencilOps>,
    ) {
        self.call(method, c_call, |state| {
            let ops = ops.ok_or_else(|| {
                Rule::InvalidValue
                    .broken("one of these is not a stencil operation", "")
                    .help("pass KEEP, ZERO, REPLACE, INCR, DECR, INVERT, INCR_WRAP or DECR_WRAP")
            })?;
            self.track_further_state();
            state.pipeline.stencil.change(face, |side| side.ops = ops);
            let stencil_fails = ops.stencil_fails.code();
            let depth_fails = ops.depth_fails.code();
            let passes = ops.passes.code();
            raw!(
                self,
                stencil_op_separate(face.code(), stencil_fails, depth_fails, passes)
            );
            Ok(())
        });
    }
}

/// Three operations as C.
fn c_ops(ops: Option<StencilOps>) -> impl fmt::Display {
    fmt::from_fn(move |f| match ops {
        Some(ops) => write!(
            f,
            "GL_{}, GL_{}, GL_{}",
            ops.stencil_fails, ops.depth_fails, ops.passes
        ),
        None => f.write_str("…"),
    })
}
