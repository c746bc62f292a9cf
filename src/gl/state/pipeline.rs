//! The state that decides what happens to triangles and fragments.

use crate::enums::*;
use crate::gl::Gl;

/// The switches that are left alone until [`Gl::track_further_state`].
const FURTHER_SWITCHES: [Capability; 3] =
    [MULTISAMPLE, SAMPLE_ALPHA_TO_COVERAGE, PROGRAM_POINT_SIZE];

/// The state that these calls set. The default is GL's.
#[derive(Clone, Copy)]
pub(crate) struct Pipeline {
    pub viewport: [i32; 4],
    pub enabled: [bool; Capability::ALL.len()],
    pub clear_color: [f32; 4],
    pub clear_depth: f32,
    pub color_mask: [bool; 4],
    pub depth_func: CompareFunc,
    pub depth_mask: bool,
    pub blend_func: [BlendFactor; 4],
    pub blend_equation: BlendEquation,
    pub cull_face: Face,
    pub front_face: Winding,
    pub polygon_mode: PolygonMode,
    pub polygon_offset: [f32; 2],
    pub blend_color: [f32; 4],
    /// Left, bottom, width and height. `None` is the whole picture.
    pub scissor: Option<[i32; 4]>,
    pub stencil: StencilState,
    pub clear_stencil: i32,
    pub point_size: f32,
    pub restart_index: u32,
}

impl Pipeline {
    #[inline]
    pub fn is_on(&self, capability: Capability) -> bool {
        self.enabled[capability as usize]
    }

    /// The index that names no vertex, if one does not.
    #[inline]
    pub(in crate::gl) fn restart(&self) -> Option<u32> {
        self.is_on(PRIMITIVE_RESTART).then_some(self.restart_index)
    }
}

impl Default for Pipeline {
    fn default() -> Self {
        Self {
            viewport: [0; 4],
            enabled: std::array::from_fn(|index| index == MULTISAMPLE as usize),
            clear_color: [0.0; 4],
            clear_depth: 1.0,
            color_mask: [true; 4],
            depth_func: LESS,
            depth_mask: true,
            blend_func: [ONE.into(), ZERO.into(), ONE.into(), ZERO.into()],
            blend_equation: FUNC_ADD,
            cull_face: BACK,
            front_face: CCW,
            polygon_mode: FILL,
            polygon_offset: [0.0; 2],
            blend_color: [0.0; 4],
            scissor: None,
            stencil: StencilState::default(),
            clear_stencil: 0,
            point_size: 1.0,
            restart_index: 0,
        }
    }
}

impl Gl {
    /// Sets all of this state, and turns off what only raw calls turn on.
    pub(in crate::gl) fn send_pipeline(&self, pipeline: &Pipeline) {
        for feature in [glow::DITHER, glow::DEPTH_CLAMP, glow::RASTERIZER_DISCARD] {
            raw!(self, disable(feature));
        }
        for (capability, on) in Capability::ALL.iter().zip(pipeline.enabled) {
            if FURTHER_SWITCHES.contains(capability) && !self.tracks_further_state.get() {
                continue;
            }
            if on {
                raw!(self, enable(capability.code()))
            } else {
                raw!(self, disable(capability.code()))
            }
        }
        let [x, y, width, height] = pipeline.viewport;
        raw!(self, viewport(x, y, width, height));
        let [r, g, b, a] = pipeline.clear_color;
        raw!(self, clear_color(r, g, b, a));
        raw!(self, clear_depth_f64(pipeline.clear_depth.into()));
        let [r, g, b, a] = pipeline.color_mask;
        raw!(self, color_mask(r, g, b, a));
        raw!(self, depth_func(pipeline.depth_func.code()));
        raw!(self, depth_mask(pipeline.depth_mask));
        let [a, b, c, d] = pipeline.blend_func.map(BlendFactor::code);
        raw!(self, blend_func_separate(a, b, c, d));
        raw!(self, blend_equation(pipeline.blend_equation.code()));
        raw!(self, cull_face(pipeline.cull_face.code()));
        raw!(self, front_face(pipeline.front_face.code()));
        raw!(
            self,
            polygon_mode(glow::FRONT_AND_BACK, pipeline.polygon_mode.code())
        );
        raw!(
            self,
            polygon_offset(pipeline.polygon_offset[0], pipeline.polygon_offset[1])
        );
        if self.tracks_further_state.get() {
            self.send_further_state(pipeline);
        }
    }

    /// From now on, the stencil, the scissor box and the like are set from the tracked state too.
    pub(in crate::gl) fn track_further_state(&self) {
        self.tracks_further_state.set(true);
    }

    /// The same, if this switch is one of that state's or puts it to use.
    pub(in crate::gl) fn track_state_of(&self, capability: Capability) {
        let uses_it = matches!(capability, SCISSOR_TEST | STENCIL_TEST | PRIMITIVE_RESTART);
        if uses_it || FURTHER_SWITCHES.contains(&capability) {
            self.track_further_state();
        }
    }

    fn send_further_state(&self, pipeline: &Pipeline) {
        let [r, g, b, a] = pipeline.blend_color;
        raw!(self, blend_color(r, g, b, a));
        let [x, y, width, height] = pipeline.scissor.unwrap_or_else(|| self.whole_picture());
        raw!(self, scissor(x, y, width, height));
        self.send_stencil(FRONT, pipeline.stencil.front);
        self.send_stencil(BACK, pipeline.stencil.back);
        raw!(self, clear_stencil(pipeline.clear_stencil));
        self.lacking.point_size(pipeline.point_size);
        self.lacking.primitive_restart_index(pipeline.restart_index);
    }

    fn whole_picture(&self) -> [i32; 4] {
        match *self.picture.borrow() {
            Some(picture) => [0, 0, picture.width as i32, picture.height as i32],
            None => [0; 4],
        }
    }

    fn send_stencil(&self, face: Face, side: StencilSide) {
        let face = face.code();
        let func = side.test.func.code();
        let reference = side.test.reference.into();
        let mask = side.test.mask.into();
        raw!(self, stencil_func_separate(face, func, reference, mask));
        let stencil_fails = side.ops.stencil_fails.code();
        let depth_fails = side.ops.depth_fails.code();
        let passes = side.ops.passes.code();
        raw!(
            self,
            stencil_op_separate(face, stencil_fails, depth_fails, passes)
        );
        raw!(self, stencil_mask_separate(face, side.write_mask.into()));
    }
}
