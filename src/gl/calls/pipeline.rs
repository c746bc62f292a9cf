//! The calls that say what happens to triangles and fragments: viewport, scissor, culling, depth
//! and blending. `stencil` has the stencil test.

use crate::enums::*;
use crate::gl::Gl;
use crate::gl::notation::{boolean, list};
use crate::gl::validate::framebuffer::check_rectangle;
use crate::gl::validate::rules::require;

impl Gl {
    /// Turns a feature on.
    #[doc(alias = "glEnable")]
    #[track_caller]
    pub fn enable(&self, capability: Capability) {
        self.set(
            "enable",
            format_args!("glEnable(GL_{capability})"),
            |state| {
                self.track_state_of(capability);
                state.pipeline.enabled[capability as usize] = true;
                raw!(self, enable(capability.code()));
            },
        );
        if capability == FRAMEBUFFER_SRGB {
            self.make_picture_srgb();
        }
    }

    /// Turns a feature off.
    #[doc(alias = "glDisable")]
    #[track_caller]
    pub fn disable(&self, capability: Capability) {
        self.set(
            "disable",
            format_args!("glDisable(GL_{capability})"),
            |state| {
                self.track_state_of(capability);
                state.pipeline.enabled[capability as usize] = false;
                raw!(self, disable(capability.code()));
            },
        );
    }

    /// Sets the rectangle that is drawn to, in pixels from the bottom left.
    #[doc(alias = "glViewport")]
    #[track_caller]
    pub fn viewport(&self, x: i32, y: i32, width: u32, height: u32) {
        self.call(
            "viewport",
            format_args!("glViewport({x}, {y}, {width}, {height})"),
            |state| {
                let w = width as i32;
                let h = height as i32;
                require(w >= 0 && h >= 0, "the viewport is too large", || {
                    format!("it is {width}×{height}")
                })?;
                state.pipeline.viewport = [x, y, w, h];
                raw!(self, viewport(x, y, w, h));
                Ok(())
            },
        );
    }

    /// Under `SCISSOR_TEST`, keeps draws, clears and blits to a rectangle, in pixels from the bottom
    /// left. Unlike the viewport, it cuts and does not stretch.
    #[doc(alias = "glScissor")]
    #[track_caller]
    pub fn scissor(&self, x: i32, y: i32, width: u32, height: u32) {
        let c_call = format_args!("glScissor({x}, {y}, {width}, {height})");
        self.call("scissor", c_call, |state| {
            check_rectangle(&[x.into(), y.into(), width.into(), height.into()])?;
            let [w, h] = [width, height].map(|side| side as i32);
            self.track_further_state();
            state.pipeline.scissor = Some([x, y, w, h]);
            raw!(self, scissor(x, y, w, h));
            Ok(())
        });
    }

    /// Sets the colour that [`clear`](Self::clear) fills with.
    #[doc(alias = "glClearColor")]
    #[track_caller]
    pub fn clear_color(&self, red: f32, green: f32, blue: f32, alpha: f32) {
        let color = [red, green, blue, alpha];
        self.set(
            "clear_color",
            format_args!("glClearColor({})", list(&color)),
            |state| {
                state.pipeline.clear_color = color;
                raw!(self, clear_color(red, green, blue, alpha));
            },
        );
    }

    /// Sets the depth that [`clear`](Self::clear) fills with.
    #[doc(alias = "glClearDepth")]
    #[track_caller]
    pub fn clear_depth(&self, depth: f32) {
        self.set(
            "clear_depth",
            format_args!("glClearDepth({depth:?})"),
            |state| {
                state.pipeline.clear_depth = depth;
                raw!(self, clear_depth_f64(depth.into()));
            },
        );
    }

    /// Fills the bound framebuffer's colours, depths or stencil values. The scissor test and the
    /// masks apply, and the viewport does not.
    #[doc(alias = "glClear")]
    #[track_caller]
    pub fn clear(&self, buffers: BufferBits) {
        self.call("clear", format_args!("glClear({buffers})"), |state| {
            self.begin_writing(state, buffers)?;
            self.check_clear(state, buffers);
            if buffers.contains(DEPTH_BUFFER_BIT) && state.pipeline.depth_mask {
                state.note_depth_filled();
            }
            if buffers.contains(STENCIL_BUFFER_BIT) {
                state.note_stencil_filled();
            }
            raw!(self, clear(buffers.0));
            Ok(())
        });
    }

    /// Chooses the channels that draws and clears write.
    #[doc(alias = "glColorMask")]
    #[track_caller]
    pub fn color_mask(&self, red: bool, green: bool, blue: bool, alpha: bool) {
        let [r, g, b, a] = [red, green, blue, alpha].map(boolean);
        self.set(
            "color_mask",
            format_args!("glColorMask({r}, {g}, {b}, {a})"),
            |state| {
                state.pipeline.color_mask = [red, green, blue, alpha];
                raw!(self, color_mask(red, green, blue, alpha));
            },
        );
    }

    /// Sets the depth test's comparison.
    #[doc(alias = "glDepthFunc")]
    #[track_caller]
    pub fn depth_func(&self, func: CompareFunc) {
        self.set(
            "depth_func",
            format_args!("glDepthFunc(GL_{func})"),
            |state| {
                state.pipeline.depth_func = func;
                raw!(self, depth_func(func.code()));
            },
        );
    }

    /// Chooses whether draws and clears write depth.
    #[doc(alias = "glDepthMask")]
    #[track_caller]
    pub fn depth_mask(&self, write: bool) {
        self.set(
            "depth_mask",
            format_args!("glDepthMask({})", boolean(write)),
            |state| {
                state.pipeline.depth_mask = write;
                raw!(self, depth_mask(write));
            },
        );
    }

    /// Sets what the incoming and the stored colour are multiplied by in blending.
    #[doc(alias = "glBlendFunc")]
    #[track_caller]
    pub fn blend_func(&self, source: impl Into<BlendFactor>, destination: impl Into<BlendFactor>) {
        let source = source.into();
        let destination = destination.into();
        self.set(
            "blend_func",
            format_args!("glBlendFunc(GL_{source}, GL_{destination})"),
            |state| {
                state.pipeline.blend_func = [source, destination, source, destination];
                raw!(self, blend_func(source.code(), destination.code()));
            },
        );
    }

    /// As [`blend_func`](Self::blend_func), with other factors for alpha.
    #[doc(alias = "glBlendFuncSeparate")]
    #[track_caller]
    pub fn blend_func_separate(
        &self,
        source: impl Into<BlendFactor>,
        destination: impl Into<BlendFactor>,
        source_alpha: impl Into<BlendFactor>,
        destination_alpha: impl Into<BlendFactor>,
    ) {
        let factors @ [a, b, c, d] = [
            source.into(),
            destination.into(),
            source_alpha.into(),
            destination_alpha.into(),
        ];
        self.set(
            "blend_func_separate",
            format_args!("glBlendFuncSeparate(GL_{a}, GL_{b}, GL_{c}, GL_{d})"),
            |state| {
                state.pipeline.blend_func = factors;
                raw!(
                    self,
                    blend_func_separate(a.code(), b.code(), c.code(), d.code())
                );
            },
        );
    }

    /// Sets the colour that the factors `CONSTANT_COLOR` and `CONSTANT_ALPHA` stand for.
    #[doc(alias = "glBlendColor")]
    #[track_caller]
    pub fn blend_color(&self, red: f32, green: f32, blue: f32, alpha: f32) {
        let color = [red, green, blue, alpha];
        self.set(
            "blend_color",
            format_args!("glBlendColor({})", list(&color)),
            |state| {
                self.track_further_state();
                state.pipeline.blend_color = color;
                raw!(self, blend_color(red, green, blue, alpha));
            },
        );
    }

    /// Sets how blending combines its two terms.
    #[doc(alias = "glBlendEquation")]
    #[track_caller]
    pub fn blend_equation(&self, equation: BlendEquation) {
        self.set(
            "blend_equation",
            format_args!("glBlendEquation(GL_{equation})"),
            |state| {
                state.pipeline.blend_equation = equation;
                raw!(self, blend_equation(equation.code()));
            },
        );
    }

    /// Chooses the side that `CULL_FACE` removes.
    #[doc(alias = "glCullFace")]
    #[track_caller]
    pub fn cull_face(&self, face: Face) {
        self.set(
            "cull_face",
            format_args!("glCullFace(GL_{face})"),
            |state| {
                state.pipeline.cull_face = face;
                raw!(self, cull_face(face.code()));
            },
        );
    }

    /// Chooses which side of a triangle is its front.
    #[doc(alias = "glFrontFace")]
    #[track_caller]
    pub fn front_face(&self, winding: Winding) {
        self.set(
            "front_face",
            format_args!("glFrontFace(GL_{winding})"),
            |state| {
                state.pipeline.front_face = winding;
                raw!(self, front_face(winding.code()));
            },
        );
    }

    /// Draws triangles filled, as edges or as corners. `face` must be `FRONT_AND_BACK`.
    #[doc(alias = "glPolygonMode")]
    #[track_caller]
    pub fn polygon_mode(&self, face: Face, mode: PolygonMode) {
        self.call(
            "polygon_mode",
            format_args!("glPolygonMode(GL_{face}, GL_{mode})"),
            |state| {
                require(
                    face == FRONT_AND_BACK,
                    "the core profile takes only FRONT_AND_BACK",
                    || format!("the face is {face}"),
                )?;
                state.pipeline.polygon_mode = mode;
                raw!(self, polygon_mode(face.code(), mode.code()));
                Ok(())
            },
        );
    }

    /// Under `POLYGON_OFFSET_FILL`, adds `factor` × the depth's slope and `units` × its smallest
    /// step.
    #[doc(alias = "glPolygonOffset")]
    #[track_caller]
    pub fn polygon_offset(&self, factor: f32, units: f32) {
        self.set(
            "polygon_offset",
            format_args!("glPolygonOffset({factor:?}, {units:?})"),
            |state| {
                state.pipeline.polygon_offset = [factor, units];
                raw!(self, polygon_offset(factor, units));
            },
        );
    }

    /// Has the driver start on the calls made so far.
    #[doc(alias = "glFlush")]
    #[track_caller]
    pub fn flush(&self) {
        self.set("flush", format_args!("glFlush()"), |_| raw!(self, flush()));
    }

    /// Waits until the calls made so far are done.
    #[doc(alias = "glFinish")]
    #[track_caller]
    pub fn finish(&self) {
        self.set("finish", format_args!("glFinish()"), |_| {
            raw!(self, finish())
        });
    }
}
