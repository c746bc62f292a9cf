//! The part of GL's state that a draw of the reference follows.

use crate::enums::*;

/// The viewport, and the settings of the tests and of blending.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct DrawState {
    /// Left, bottom, width and height.
    pub viewport: [i64; 4],
    pub scissor_test: bool,
    /// The same.
    pub scissor: [i64; 4],
    pub cull: bool,
    pub cull_face: Face,
    pub front_face: Winding,
    pub offset: bool,
    /// Factor and units.
    pub polygon_offset: [f32; 2],
    pub stencil_test: bool,
    pub stencil: StencilState,
    pub depth_test: bool,
    pub depth_func: CompareFunc,
    pub depth_mask: bool,
    pub blend: bool,
    /// The source's factor and the destination's, for red, green and blue.
    pub blend_func: [BlendFactor; 2],
    pub blend_func_alpha: [BlendFactor; 2],
    pub blend_equation: BlendEquation,
    pub blend_color: [f32; 4],
    /// Whether `FRAMEBUFFER_SRGB` is on.
    pub srgb: bool,
    pub color_mask: [bool; 4],
}

impl DrawState {
    /// GL's defaults, for a surface of this size.
    pub(super) fn new([width, height]: [u32; 2]) -> Self {
        let whole = [0, 0, width.into(), height.into()];
        Self {
            viewport: whole,
            scissor_test: false,
            scissor: whole,
            cull: false,
            cull_face: BACK,
            front_face: CCW,
            offset: false,
            polygon_offset: [0.0; 2],
            stencil_test: false,
            stencil: StencilState::default(),
            depth_test: false,
            depth_func: LESS,
            depth_mask: true,
            blend: false,
            blend_func: [BlendFactor::One, BlendFactor::Zero],
            blend_func_alpha: [BlendFactor::One, BlendFactor::Zero],
            blend_equation: FUNC_ADD,
            blend_color: [0.0; 4],
            srgb: false,
            color_mask: [true; 4],
        }
    }

    /// Whether a pixel is inside the viewport.
    pub fn shows(&self, pixel: [u32; 2]) -> bool {
        is_inside(self.viewport, pixel)
    }

    /// Whether a pixel passes the scissor test.
    #[inline]
    pub fn scissor_passes(&self, pixel: [u32; 2]) -> bool {
        !self.scissor_test || is_inside(self.scissor, pixel)
    }

    /// Whether a fragment passes the depth test.
    pub(super) fn depth_passes(&self, incoming: f32, stored: f32) -> bool {
        !self.depth_test || self.depth_func.passes(incoming, stored)
    }

    /// Turns a capability on or off.
    pub(crate) fn switch(&mut self, capability: Capability, on: bool) {
        match capability {
            BLEND => self.blend = on,
            CULL_FACE => self.cull = on,
            DEPTH_TEST => self.depth_test = on,
            POLYGON_OFFSET_FILL => self.offset = on,
            SCISSOR_TEST => self.scissor_test = on,
            STENCIL_TEST => self.stencil_test = on,
            FRAMEBUFFER_SRGB => self.srgb = on,
            _ => {}
        }
    }
}

fn is_inside([left, bottom, width, height]: [i64; 4], [x, y]: [u32; 2]) -> bool {
    (left..left + width).contains(&x.into()) && (bottom..bottom + height).contains(&y.into())
}
