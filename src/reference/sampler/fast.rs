//! The sampler that pictures are drawn with. It gives what `plain.rs` gives, several times faster.
//!
//! Lookups go through each step together, with one array for each quantity, so that the compiler
//! turns a step into vector instructions. The code is compiled twice, with AVX2 and without, and
//! both give the same bits. What is rare (1D and 3D textures, anisotropy, `GL_CLAMP`, fetches and
//! the edges of a seamless cube) is left to the plain sampler.

use super::lanes::{Axis, OUTSIDE, floor, log2};
use super::{Lod, Lookup};
use crate::enums::{Encoding, LINEAR, NEAREST, Target, Wrap};
use crate::glm::Vec4;
use crate::reference::Texture;
use crate::reference::texture::level::Texels;
use crate::reference::texture::mipmap::SRGB_TO_LIGHT;
use std::array::from_fn;

/// How many lookups go through the steps together.
const LANES: usize = 32;

/// `N` lookups, on their way from coordinates to texels.
struct Batch<const N: usize> {
    /// s and t, and the offset along each.
    st: [[f32; N]; 2],
    offset: [[f32; N]; 2],
    layer: [u32; N],
    /// ρ², and what is added to log₂ρ. A given level has ρ = 1.
    rho_squared: [f32; N],
    bias: [f32; N],
    /// What λ decides, as in [`Choice`](super::plain::Choice). `linear` is 1 or 0.
    level: [u32; N],
    blend: [f32; N],
    linear: [f32; N],
}

/// Where `N` lookups fall in one level: the two columns, the starts of the two rows, and the weights.
struct Footprints<const N: usize> {
    columns: Axis<N>,
    rows: Axis<N>,
}

impl Texture {
    /// Works out whether the fast sampler covers this texture.
    pub(crate) fn suits_fast_sampler(&self) -> bool {
        let (state, [width, height, depth]) = (self.state(), self.base_size().map(u64::from));
        self.is_complete()
            && self.target().dimensions() == 2
            && state.max_anisotropy <= 1.0
            && ![state.wrap_s, state.wrap_t].contains(&Wrap::Clamp)
            && width.max(height) < 1 << 20
            && width * height * depth < u64::from(OUTSIDE)
    }

    /// One lookup.
    pub(super) fn lookup_fast(&self, lookup: &Lookup) -> Vec4 {
        let mut result = [Vec4::zeros()];
        self.run_batch::<1>(std::slice::from_ref(lookup), &mut result);
        result[0]
    }

    /// Many lookups, with the widest vectors that this processor has.
    #[allow(unsafe_code)]
    pub(super) fn lookup_many_fast(&self, lookups: &[Lookup], results: &mut [Vec4]) {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            #[target_feature(enable = "avx2")]
            fn with_avx2(texture: &Texture, lookups: &[Lookup], results: &mut [Vec4]) {
                texture.lookup_many_portable(lookups, results);
            }
            // SAFETY: the processor has AVX2.
            return unsafe { with_avx2(self, lookups, results) };
        }
        self.lookup_many_portable(lookups, results);
    }

    /// Many lookups, with whatever instructions the caller is compiled for.
    #[inline(always)]
    pub(super) fn lookup_many_portable(&self, lookups: &[Lookup], results: &mut [Vec4]) {
        for (lookups, results) in lookups.chunks(LANES).zip(results.chunks_mut(LANES)) {
            self.run_batch::<LANES>(lookups, results);
        }
    }

    #[inline(always)]
    fn run_batch<const N: usize>(&self, lookups: &[Lookup], results: &mut [Vec4]) {
        let mut batch = Batch::<N> {
            st: [[0.0; N]; 2],
            offset: [[0.0; N]; 2],
            layer: [0; N],
            rho_squared: [1.0; N],
            bias: [0.0; N],
            level: [0; N],
            blend: [0.0; N],
            linear: [0.0; N],
        };
        // One bit for each lookup that is left to the plain sampler.
        let mut left = self.unpack(lookups, &mut batch);
        self.choose_levels(&mut batch);
        left |= self.add_level(&batch, false, lookups, results);
        if batch.blend.iter().fold(false, |any, &blend| any | (blend > 0.0)) {
            left |= self.add_level(&batch, true, lookups, results);
        }
        if self.is_swizzled() {
            results
                .iter_mut()
                .take(lookups.len())
                .for_each(|result| *result = self.swizzle((*result).into()).into());
        }
        while left != 0 {
            let lane = left.trailing_zeros() as usize;
            results[lane] = self.lookup_plain(&lookups[lane]);
            left &= left - 1;
        }
    }

    /// Spreads the lookups' arguments over the batch's arrays.
    #[inline(always)]
    fn unpack<const N: usize>(&self, lookups: &[Lookup], batch: &mut Batch<N>) -> u32 {
        let [width, height, _] = self.scale(self.base_size());
        let is_flat = matches!(self.target(), Target::Texture2d | Target::Rectangle);
        let mut fetches = 0;
        for (lane, lookup) in (0..N).zip(lookups) {
            let coord: [f32; 3] = lookup.coord.into();
            let mut st = coord;
            if !is_flat {
                let place = self.place(coord);
                (st, batch.layer[lane]) = (place.st, place.layer);
            }
            for axis in 0..2 {
                (batch.st[axis][lane], batch.offset[axis][lane]) = (st[axis], lookup.offset[axis] as f32);
            }
            match lookup.lod {
                Lod::Gradients { dx, dy, bias } => {
                    let squared = |step: [f32; 3]| {
                        let [u, v, _] = match is_flat {
                            true => [width * step[0], height * step[1], 0.0],
                            false => self.step_in_texels(coord, batch.layer[lane], step),
                        };
                        u * u + v * v
                    };
                    (batch.rho_squared[lane], batch.bias[lane]) =
                        (squared(dx.into()).max(squared(dy.into())), bias);
                }
                Lod::Level(level) => batch.bias[lane] = level,
                Lod::Fetch(_) => fetches |= 1 << lane,
            }
        }
        fetches
    }

    /// Works out λ, and from it the level, the blend and the filter.
    #[inline(always)]
    fn choose_levels<const N: usize>(&self, batch: &mut Batch<N>) {
        let (state, (base, last)) = (self.state(), self.levels_in_use().unwrap_or_default());
        let [magnify, minify] =
            [state.mag_filter, state.min_filter.within_level()].map(|f| f32::from(f == LINEAR));
        if base == last && magnify == minify {
            (batch.level, batch.linear) = ([base; N], [magnify; N]);
            return;
        }
        let mut lambdas = [0.0; N];
        let mut in_doubt = false;
        for lane in 0..N {
            let (rho_squared, biased) =
                (batch.rho_squared[lane], 0.5 * log2(batch.rho_squared[lane]) + batch.bias[lane]);
            lambdas[lane] = self.lambda(biased);
            // The result jumps at whole and half values of λ, so there the quick logarithm will not do.
            let halves = 2.0 * (biased + state.lod_bias);
            let is_clear = (halves - floor(halves) - 0.5).abs() < 0.4999;
            let is_usual = (f32::MIN_POSITIVE..=f32::MAX).contains(&rho_squared);
            in_doubt |= !(is_clear & is_usual) & (rho_squared != 1.0);
        }
        if in_doubt {
            lambdas = from_fn(|lane| self.lambda(batch.rho_squared[lane].sqrt().log2() + batch.bias[lane]));
        }
        let rounds = state.min_filter.between_levels() == Some(NEAREST);
        for (lane, lambda) in lambdas.into_iter().enumerate() {
            batch.linear[lane] = if lambda > 0.0 { minify } else { magnify };
            let lambda = lambda.max(0.0).min((last - base) as f32);
            let level = if rounds { -floor(0.5 - lambda) } else { floor(lambda) };
            batch.level[lane] = base + super::lanes::whole(level) as u32;
            batch.blend[lane] = if rounds { 0.0 } else { lambda - level };
        }
    }

    /// The texels that each lookup reads in its level, or in the one after.
    #[inline(always)]
    fn footprints<const N: usize>(&self, batch: &Batch<N>, second: bool) -> Footprints<N> {
        let (base, _) = self.levels_in_use().unwrap_or_default();
        let size = self.base_size();
        let sides = |axis: usize| -> [i32; N] {
            from_fn(|lane| {
                size[axis].wrapping_shr(batch.level[lane] - base + u32::from(second)).max(1) as i32
            })
        };
        let (widths, heights) = (sides(0), sides(1));
        let wraps = if self.crosses_edges() { [Wrap::ClampToBorder; 3] } else { self.wraps() };
        let in_texels = self.target() == Target::Rectangle;
        let columns = Axis::new(&batch.st[0], &batch.offset[0], &widths, &batch.linear, wraps[0], in_texels);
        let mut rows =
            Axis::new(&batch.st[1], &batch.offset[1], &heights, &batch.linear, wraps[1], in_texels);
        for rows in &mut rows.indices {
            for (lane, row) in rows.iter_mut().enumerate() {
                let start =
                    (batch.layer[lane] * heights[lane] as u32 + *row).wrapping_mul(widths[lane] as u32);
                *row = if *row == OUTSIDE { OUTSIDE } else { start };
            }
        }
        Footprints { columns, rows }
    }

    /// Filters each lookup in its first level, or blends its second level into its result.
    #[inline(always)]
    fn add_level<const N: usize>(
        &self,
        batch: &Batch<N>,
        second: bool,
        lookups: &[Lookup],
        results: &mut [Vec4],
    ) -> u32 {
        let footprints = self.footprints(batch, second);
        let sum = Sum { texture: self, batch, footprints: &footprints, second, lookups };
        let format = self.format();
        if format.encoding() == Encoding::Fixed(8) {
            sum.run(results, Texels::bytes, 1.0 / 255.0, |texel, _| texel.map(f32::from))
        } else if format.encoding() == Encoding::Srgb {
            let light = &*SRGB_TO_LIGHT;
            sum.run(results, Texels::bytes, 1.0, |[r, g, b, a], _| {
                [light[r as usize], light[g as usize], light[b as usize], f32::from(a) * (1.0 / 255.0)]
            })
        } else if format.channels() == 1 {
            let func = self.compares().then_some(self.state().compare_func);
            sum.run(results, Texels::scalars, 1.0, |texel, lookup| match func.zip(lookup.compare) {
                Some((func, depth)) => [f32::from(func.passes(self.in_range(depth), texel)), 0.0, 0.0, 1.0],
                None => [texel, 0.0, 0.0, 1.0],
            })
        } else {
            sum.run(results, Texels::floats, 1.0, |texel, _| texel)
        }
    }
}

/// The weighted sum of one level's texels, for each lookup of a batch.
struct Sum<'a, const N: usize> {
    texture: &'a Texture,
    batch: &'a Batch<N>,
    footprints: &'a Footprints<N>,
    second: bool,
    lookups: &'a [Lookup],
}

impl<const N: usize> Sum<'_, N> {
    /// A texel counts as `unit` times its `value`. The result has a bit for each lookup that
    /// reaches over the edge of a seamless face.
    #[inline(always)]
    fn run<T: Copy>(
        &self,
        results: &mut [Vec4],
        texels_of: impl Fn(&Texels) -> &[T],
        unit: f32,
        value: impl Fn(T, &Lookup) -> [f32; 4],
    ) -> u32 {
        let Self { texture, batch, footprints: Footprints { columns, rows }, second, lookups } = *self;
        let (mut level, mut texels, mut over_edges) = (u32::MAX, &[][..], 0);
        for ((lane, lookup), result) in (0..N).zip(lookups).zip(results) {
            let blend = batch.blend[lane];
            if second && blend == 0.0 {
                continue;
            }
            if batch.level[lane] != level {
                level = batch.level[lane];
                texels =
                    texture.stored(level + u32::from(second)).map_or(&[], |stored| texels_of(&stored.texels));
            }
            // An index is past the end of the texels just when it is outside the level.
            let mut texel = |column: usize, row: usize| match texels
                .get(columns.indices[column][lane] as usize + rows.indices[row][lane] as usize)
            {
                Some(&texel) => value(texel, lookup),
                None => {
                    over_edges |= u32::from(texture.crosses_edges()) << lane;
                    border(texture, lookup, unit)
                }
            };
            let filtered = match batch.linear[lane] {
                0.0 => texel(0, 0),
                _ => {
                    let (across, up) = (columns.weights[lane], rows.weights[lane]);
                    mix(mix(texel(0, 0), texel(1, 0), across), mix(texel(0, 1), texel(1, 1), across), up)
                }
            };
            let filtered = filtered.map(|c| c * unit);
            *result = if second { mix((*result).into(), filtered, blend) } else { filtered }.into();
        }
        over_edges
    }
}

#[inline(never)]
fn border(texture: &Texture, lookup: &Lookup, unit: f32) -> [f32; 4] {
    texture.value(0, None, lookup.compare).map(|c| c / unit)
}

#[inline(always)]
fn mix(a: [f32; 4], b: [f32; 4], weight: f32) -> [f32; 4] {
    from_fn(|c| a[c] * (1.0 - weight) + b[c] * weight)
}
