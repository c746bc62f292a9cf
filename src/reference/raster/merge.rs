//! What happens to a fragment after its shader: the stencil test, blending, sRGB and the colour mask.

use super::state::DrawState;
use crate::enums::{BlendEquation, BlendFactor, Encoding, StencilOp, StencilSide};
use crate::glm::Vec4;
use crate::image::{linear_to_srgb, srgb_to_linear};
use wide::f32x4;

impl DrawState {
    /// Runs the stencil test on a fragment, and changes the pixel's value as the outcome asks.
    pub(crate) fn run_stencil_test(
        &self,
        is_front: bool,
        passes_depth_test: bool,
        stored: &mut u8,
    ) -> bool {
        let side = if is_front {
            self.stencil.front
        } else {
            self.stencil.back
        };
        let StencilSide {
            test,
            ops,
            write_mask,
        } = side;
        let reference = test.reference & test.mask;
        let passes = test
            .func
            .passes(reference.into(), (*stored & test.mask).into());

        let op = match (passes, passes_depth_test) {
            (false, _) => ops.stencil_fails,
            (true, false) => ops.depth_fails,
            (true, true) => ops.passes,
        };
        let new = match op {
            StencilOp::Keep => *stored,
            StencilOp::Zero => 0,
            StencilOp::Replace => test.reference,
            StencilOp::Increment => stored.saturating_add(1),
            StencilOp::Decrement => stored.saturating_sub(1),
            StencilOp::Invert => !*stored,
            StencilOp::IncrementWrap => stored.wrapping_add(1),
            StencilOp::DecrementWrap => stored.wrapping_sub(1),
        };
        *stored = (new & write_mask) | (*stored & !write_mask);
        passes
    }

    /// What a pixel of this encoding holds once a fragment of the colour `source` has reached it.
    #[inline]
    pub(crate) fn merged(&self, source: Vec4, stored: Vec4, encoding: Encoding) -> Vec4 {
        let source = limited(source, encoding);
        if !self.blend {
            return self.written(source, stored, encoding);
        }
        let destination = match self.encodes(encoding) {
            true => stored.xyz().map(srgb_to_linear).push(stored.w),
            false => stored,
        };
        let constant = limited(self.blend_color.into(), encoding);
        let blended = self.blended(source, destination, constant);
        self.written(limited(blended, encoding), stored, encoding)
    }

    /// What a pixel holds once this colour has been written to it, by a draw or by a clear.
    #[inline]
    pub(super) fn written(&self, color: Vec4, stored: Vec4, encoding: Encoding) -> Vec4 {
        let color = match self.encodes(encoding) {
            true => color.xyz().map(linear_to_srgb).push(color.w),
            false => color,
        };
        if self.color_mask == [true; 4] {
            return color;
        }
        Vec4::from_fn(|channel, _| match self.color_mask[channel] {
            true => color[channel],
            false => stored[channel],
        })
    }

    /// Whether colours are light, which is put on the sRGB curve when it is stored.
    #[inline]
    fn encodes(&self, encoding: Encoding) -> bool {
        self.srgb && encoding == Encoding::Srgb
    }

    fn blended(&self, source: Vec4, destination: Vec4, constant: Vec4) -> Vec4 {
        let one = Vec4::repeat(1.0);
        let value = |factor: BlendFactor| match factor {
            BlendFactor::Zero => Vec4::zeros(),
            BlendFactor::One => one,
            BlendFactor::SrcColor => source,
            BlendFactor::OneMinusSrcColor => one - source,
            BlendFactor::SrcAlpha => one * source.w,
            BlendFactor::OneMinusSrcAlpha => one * (1.0 - source.w),
            BlendFactor::DstAlpha => one * destination.w,
            BlendFactor::OneMinusDstAlpha => one * (1.0 - destination.w),
            BlendFactor::DstColor => destination,
            BlendFactor::OneMinusDstColor => one - destination,
            BlendFactor::ConstantColor => constant,
            BlendFactor::OneMinusConstantColor => one - constant,
            BlendFactor::ConstantAlpha => one * constant.w,
            BlendFactor::OneMinusConstantAlpha => one * (1.0 - constant.w),
        };
        let weights = |term: usize| {
            let alpha = value(self.blend_func_alpha[term]).w;
            value(self.blend_func[term]).xyz().push(alpha)
        };
        let new = source.component_mul(&weights(0));
        let old = destination.component_mul(&weights(1));
        match self.blend_equation {
            BlendEquation::Add => new + old,
            BlendEquation::Subtract => new - old,
            BlendEquation::ReverseSubtract => old - new,
            BlendEquation::Min => source.inf(&destination),
            BlendEquation::Max => source.sup(&destination),
        }
    }
}

/// A colour cut to 0..=1, unless the pixel holds floats.
#[inline]
fn limited(color: Vec4, encoding: Encoding) -> Vec4 {
    if matches!(encoding, Encoding::Half | Encoding::Float) {
        return color;
    }
    let channels = f32x4::new(color.into());
    channels
        .max(f32x4::ZERO)
        .fast_min(f32x4::ONE)
        .to_array()
        .into()
}
