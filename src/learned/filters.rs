//! The sums of a convolution, in the widest vectors that the processor has.
//!
//! Every output is `bias + Σ weight[tap] · values[offset[tap] + position]`. The caller lays its
//! values out so that this holds, whatever the stride and the padding. A few filters at a few vectors
//! of positions are summed together, so that all their sums stay in registers.

use pulp::{Arch, Simd, WithSimd};

/// How many filters have their weights side by side.
const GROUP: usize = 8;
/// How many vectors of positions are summed at once.
const VECTORS: usize = 3;
/// How far past the last position the values must go on: [`VECTORS`] of the widest vector.
pub(super) const OVERRUN: usize = VECTORS * 16;

/// A layer's filters, in the order in which the sums read them.
pub(super) struct Filters {
    /// For each group of filters, for each tap, the group's weights.
    weights: Vec<[f32; GROUP]>,
    biases: Vec<f32>,
    taps: usize,
}

impl Filters {
    /// `weights` has all the taps of the first filter, then of the second, and so on.
    pub fn new(weights: &[f32], biases: Vec<f32>) -> Self {
        let taps = weights.len() / biases.len();
        let mut grouped = vec![[0.0; GROUP]; biases.len().div_ceil(GROUP) * taps];
        for (filter, own) in weights.chunks(taps).enumerate() {
            for (tap, &weight) in own.iter().enumerate() {
                grouped[filter / GROUP * taps + tap][filter % GROUP] = weight;
            }
        }
        Self {
            weights: grouped,
            biases,
            taps,
        }
    }

    /// Calls `take` with each filter's index, and its sums at the first `positions` positions.
    pub fn apply(
        &self,
        values: &[f32],
        offsets: &[usize],
        positions: usize,
        take: &mut dyn FnMut(usize, &[f32]),
    ) {
        Arch::new().dispatch(Sums {
            filters: self,
            values,
            offsets,
            positions,
            take,
        });
    }
}

/// One call of [`Filters::apply`], to be compiled for each kind of vector.
struct Sums<'a> {
    filters: &'a Filters,
    values: &'a [f32],
    offsets: &'a [usize],
    positions: usize,
    take: &'a mut dyn FnMut(usize, &[f32]),
}

impl WithSimd for Sums<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        if S::REGISTER_COUNT >= 32 && self.filters.biases.len() > GROUP / 2 {
            self.run::<S, GROUP>(simd);
        } else {
            self.run::<S, { GROUP / 2 }>(simd);
        }
    }
}

impl Sums<'_> {
    /// Works through the filters, `COUNT` at a time.
    #[inline(always)]
    fn run<S: Simd, const COUNT: usize>(self, simd: S) {
        let Filters {
            weights,
            biases,
            taps,
        } = self.filters;
        let span = VECTORS * S::F32_LANES;
        let length = self.positions.next_multiple_of(span);
        let mut rows = vec![0.0; COUNT * length];

        for (index, biases) in biases.chunks(COUNT).enumerate() {
            let first = index * COUNT;
            let weights = &weights[first / GROUP * taps..][..*taps];
            let within_group = (first % GROUP).min(GROUP - COUNT);
            for start in (0..length).step_by(span) {
                let mut sums = [[simd.splat_f32s(0.0); VECTORS]; COUNT];
                for (weights, offset) in weights.iter().zip(self.offsets) {
                    let (values, _) = S::as_simd_f32s(&self.values[offset + start..][..span]);
                    let values: [S::f32s; VECTORS] = [values[0], values[1], values[2]];
                    for filter in 0..COUNT {
                        let weight = simd.splat_f32s(weights[within_group + filter]);
                        for (sum, value) in sums[filter].iter_mut().zip(values) {
                            *sum = simd.mul_add_e_f32s(weight, value, *sum);
                        }
                    }
                }
                for (filter, sums) in sums.into_iter().enumerate() {
                    let row = &mut rows[filter * length + start..][..span];
                    row.copy_from_slice(bytemuck::cast_slice(&sums));
                }
            }
            for (filter, (row, bias)) in rows.chunks_mut(length).zip(biases).enumerate() {
                for sum in row.iter_mut() {
                    *sum += bias;
                }
                (self.take)(first + filter, row);
            }
        }
    }
}
