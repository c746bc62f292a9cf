//! Arithmetic for the fast sampler, written without calls or branches so that it can be vectorised.

use super::plain::FARTHEST;
use crate::enums::Wrap;

/// The index of the border. It stays out of range when another index is added to it.
pub(super) const OUTSIDE: u32 = 1 << 30;

/// Adding this to a number within ±2²² rounds it to a whole one, and leaves that in the low bits.
const ROUNDER: f32 = 12_582_912.0;

/// `x.floor()`, within ±2²².
#[inline(always)]
pub(super) fn floor(x: f32) -> f32 {
    let nearest = (x + ROUNDER) - ROUNDER;
    if nearest > x { nearest - 1.0 } else { nearest }
}

/// `x as i32`, for a whole number within ±2²².
#[inline(always)]
pub(super) fn whole(x: f32) -> i32 {
    (x + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i32
}

/// `x.log2()` to about seven digits, for a positive normal number.
#[inline(always)]
pub(super) fn log2(x: f32) -> f32 {
    // x = 2ᵉ·m with m within √2 of 1, and ln m = 2·(z + z³/3 + z⁵/5 + …) for z = (m − 1)/(m + 1).
    let exponent = x.to_bits().wrapping_sub(std::f32::consts::FRAC_1_SQRT_2.to_bits()) as i32 >> 23;
    let m = f32::from_bits(x.to_bits().wrapping_sub((exponent << 23) as u32));
    let z = (m - 1.0) / (m + 1.0);
    let series = 1.0 + z * z * (1.0 / 3.0 + z * z * (1.0 / 5.0 + z * z * (1.0 / 7.0)));
    exponent as f32 + 2.0 * std::f32::consts::LOG2_E * z * series
}

/// Along one axis, for `N` lookups: the two texels that each reads, and the weight of the second.
pub(super) struct Axis<const N: usize> {
    pub indices: [[u32; N]; 2],
    pub weights: [f32; N],
}

impl<const N: usize> Axis<N> {
    /// `linear` is 1 for LINEAR, and 0 for NEAREST, which reads only the first texel.
    #[inline(always)]
    pub fn new(
        coords: &[f32; N],
        offsets: &[f32; N],
        sides: &[i32; N],
        linear: &[f32; N],
        wrap: Wrap,
        in_texels: bool,
    ) -> Self {
        let mut axis = Self { indices: [[0; N]; 2], weights: [0.0; N] };
        let mut firsts = [0.0; N];
        for lane in 0..N {
            let u = if in_texels { coords[lane] } else { sides[lane] as f32 * coords[lane] } + offsets[lane];
            let u = if u.is_nan() { 0.0 } else { u.clamp(-FARTHEST, FARTHEST) } - 0.5 * linear[lane];
            firsts[lane] = floor(u);
            axis.weights[lane] = u - firsts[lane];
        }
        let modulo = |i: f32, n: i32| whole(i - n as f32 * floor((i + 0.5) / n as f32));
        let next = |i: i32, n: i32| if i + 1 == n { 0 } else { i + 1 };
        match wrap {
            Wrap::Repeat => axis.fill(&firsts, sides, |i, n| [modulo(i, n), next(modulo(i, n), n)]),
            Wrap::MirroredRepeat => axis.fill(&firsts, sides, |i, n| {
                [modulo(i, 2 * n), next(modulo(i, 2 * n), 2 * n)].map(|m| m.min(2 * n - 1 - m))
            }),
            Wrap::ClampToEdge => {
                axis.fill(&firsts, sides, |i, n| [0, 1].map(|k| (whole(i) + k).min(n - 1).max(0)))
            }
            Wrap::ClampToBorder | Wrap::Clamp => axis.fill(&firsts, sides, |i, n| {
                [whole(i), whole(i) + 1].map(|i| if (i as u32) < n as u32 { i } else { OUTSIDE as i32 })
            }),
        }
        axis
    }

    #[inline(always)]
    fn fill(&mut self, firsts: &[f32; N], sides: &[i32; N], wrapped: impl Fn(f32, i32) -> [i32; 2]) {
        for lane in 0..N {
            let [first, second] = wrapped(firsts[lane], sides[lane]);
            (self.indices[0][lane], self.indices[1][lane]) = (first as u32, second as u32);
        }
    }
}
