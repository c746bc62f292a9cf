//! The reference's counterparts of the GL calls that set state.

use super::cpu::Cpu;
use crate::enums::*;
use crate::view::Pane;

impl Cpu<'_> {
    /// As `glViewport`.
    pub fn viewport(&mut self, x: i32, y: i32, width: u32, height: u32) {
        self.state.viewport = [x.into(), y.into(), width.into(), height.into()];
    }

    /// Makes a pane the viewport.
    pub fn draw_in(&mut self, pane: Pane) {
        self.viewport(pane.x, pane.y, pane.width, pane.height);
    }

    /// As `glEnable`. Seamless cube filtering is set on the texture, with
    /// [`Texture::seamless`](crate::reference::Texture::seamless). The reference has one sample a
    /// pixel and draws only triangles, so the switches for samples, points and strips do nothing.
    pub fn enable(&mut self, capability: Capability) {
        self.state.switch(capability, true);
    }

    /// As `glDisable`.
    pub fn disable(&mut self, capability: Capability) {
        self.state.switch(capability, false);
    }

    /// As `glDepthFunc`.
    pub fn depth_func(&mut self, func: CompareFunc) {
        self.state.depth_func = func;
    }

    /// As `glDepthMask`.
    pub fn depth_mask(&mut self, write: bool) {
        self.state.depth_mask = write;
    }

    /// As `glBlendFunc`.
    pub fn blend_func(
        &mut self,
        source: impl Into<BlendFactor>,
        destination: impl Into<BlendFactor>,
    ) {
        self.state.blend_func = [source.into(), destination.into()];
        self.state.blend_func_alpha = self.state.blend_func;
    }

    /// As `glBlendFuncSeparate`.
    pub fn blend_func_separate(
        &mut self,
        source: impl Into<BlendFactor>,
        destination: impl Into<BlendFactor>,
        source_alpha: impl Into<BlendFactor>,
        destination_alpha: impl Into<BlendFactor>,
    ) {
        self.state.blend_func = [source.into(), destination.into()];
        self.state.blend_func_alpha = [source_alpha.into(), destination_alpha.into()];
    }

    /// As `glBlendEquation`.
    pub fn blend_equation(&mut self, equation: BlendEquation) {
        self.state.blend_equation = equation;
    }

    /// As `glBlendColor`.
    pub fn blend_color(&mut self, red: f32, green: f32, blue: f32, alpha: f32) {
        self.state.blend_color = [red, green, blue, alpha];
    }

    /// As `glColorMask`.
    pub fn color_mask(&mut self, red: bool, green: bool, blue: bool, alpha: bool) {
        self.state.color_mask = [red, green, blue, alpha];
    }

    /// As `glCullFace`.
    pub fn cull_face(&mut self, face: Face) {
        self.state.cull_face = face;
    }

    /// As `glPolygonOffset`.
    pub fn polygon_offset(&mut self, factor: f32, units: f32) {
        self.state.polygon_offset = [factor, units];
    }

    /// As `glFrontFace`.
    pub fn front_face(&mut self, winding: Winding) {
        self.state.front_face = winding;
    }

    /// As `glScissor`.
    pub fn scissor(&mut self, x: i32, y: i32, width: u32, height: u32) {
        self.state.scissor = [x.into(), y.into(), width.into(), height.into()];
    }

    /// As `glStencilFunc`. The picture and every render target have 8 bits of stencil.
    pub fn stencil_func(&mut self, func: CompareFunc, reference: i32, mask: u32) {
        let test = StencilTest::new(func, reference, mask);
        self.state
            .stencil
            .change(FRONT_AND_BACK, |side| side.test = test);
    }

    /// As `glStencilOp`.
    pub fn stencil_op(
        &mut self,
        stencil_fails: impl TryInto<StencilOp>,
        depth_fails: impl TryInto<StencilOp>,
        passes: impl TryInto<StencilOp>,
    ) {
        self.stencil_op_separate(FRONT_AND_BACK, stencil_fails, depth_fails, passes);
    }

    /// As `glStencilOpSeparate`.
    pub fn stencil_op_separate(
        &mut self,
        face: Face,
        stencil_fails: impl TryInto<StencilOp>,
        depth_fails: impl TryInto<StencilOp>,
        passes: impl TryInto<StencilOp>,
    ) {
        if let Some(ops) = StencilOps::new(stencil_fails, depth_fails, passes) {
            self.state.stencil.change(face, |side| side.ops = ops);
        }
    }

    /// As `glStencilMask`.
    pub fn stencil_mask(&mut self, mask: u32) {
        let stencil = &mut self.state.stencil;
        stencil.change(FRONT_AND_BACK, |side| side.write_mask = mask as u8);
    }
}
