//! The stencil test: a byte at each pixel, which one draw writes and another is tested against.

use super::{CompareFunc, Face};

gl_enum! {
    /// What a fragment does to its pixel's stencil value. The calls also take `ZERO` and `REPLACE`.
    StencilOp {
        Keep = KEEP 0x1E00,
        Zero = ZERO 0 shared,
        /// Stores the reference value of `stencil_func`.
        Replace = REPLACE 0x1E01 shared,
        /// Adds 1, up to 255.
        Increment = INCR 0x1E02,
        /// Takes 1 away, down to 0.
        Decrement = DECR 0x1E03,
        /// Flips every bit.
        Invert = INVERT 0x150A,
        /// Adds 1, and goes from 255 to 0.
        IncrementWrap = INCR_WRAP 0x8507,
        /// Takes 1 away, and goes from 0 to 255.
        DecrementWrap = DECR_WRAP 0x8508,
    }
}

/// The stencil settings for one side of a triangle. The default is GL's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StencilSide {
    pub test: StencilTest,
    pub ops: StencilOps,
    /// The bits that may be changed.
    pub write_mask: u8,
}

/// What `stencil_func` sets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StencilTest {
    pub func: CompareFunc,
    pub reference: u8,
    /// The bits that are compared.
    pub mask: u8,
}

/// What `stencil_op` sets: an operation for each way in which a fragment can end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StencilOps {
    pub stencil_fails: StencilOp,
    pub depth_fails: StencilOp,
    pub passes: StencilOp,
}

/// The stencil settings for both sides.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct StencilState {
    pub front: StencilSide,
    pub back: StencilSide,
}

impl Default for StencilSide {
    fn default() -> Self {
        Self {
            test: StencilTest::new(CompareFunc::Always, 0, u32::MAX),
            ops: StencilOps {
                stencil_fails: KEEP,
                depth_fails: KEEP,
                passes: KEEP,
            },
            write_mask: u8::MAX,
        }
    }
}

impl StencilTest {
    /// The test as it acts on a stencil buffer of 8 bits.
    pub fn new(func: CompareFunc, reference: i32, mask: u32) -> Self {
        Self {
            func,
            reference: reference.clamp(0, 255) as u8,
            mask: mask as u8,
        }
    }
}

impl StencilOps {
    /// The three operations, unless one of them is a constant of another kind.
    pub fn new(
        stencil_fails: impl TryInto<StencilOp>,
        depth_fails: impl TryInto<StencilOp>,
        passes: impl TryInto<StencilOp>,
    ) -> Option<Self> {
        Some(Self {
            stencil_fails: stencil_fails.try_into().ok()?,
            depth_fails: depth_fails.try_into().ok()?,
            passes: passes.try_into().ok()?,
        })
    }
}

impl StencilState {
    /// Changes the settings of one side, or of both.
    pub fn change(&mut self, face: Face, change: impl Fn(&mut StencilSide)) {
        if face != Face::Back {
            change(&mut self.front);
        }
        if face != Face::Front {
            change(&mut self.back);
        }
    }
}
