//! Exhaustive search: where in the example does a set of known pixels fit best?

use super::grid::{Colour, Grid, Point};

/// How many places side by side are tried at once. The compiler keeps their sums in vector registers.
const LANES: usize = 16;

/// The channel that holds the correspondence map of a transfer.
pub(super) const GUIDE: usize = 3;

/// The example with each channel apart, so that neighbouring places are neighbours in memory.
pub(super) struct Planes {
    size: Point,
    values: Vec<f32>,
}

/// One thing that a match should have: this value, in this channel, this far from its corner.
#[derive(Clone, Copy)]
pub(super) struct Clue {
    offset: usize,
    value: f32,
    weight: f32,
}

/// A corner in the example, and the weighted sum of squared differences there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Match {
    pub corner: Point,
    pub error: f32,
}

/// Which matches a search keeps.
#[derive(Clone, Copy)]
pub(super) struct Keep {
    /// At most so many.
    pub count: usize,
    /// None with an error over this many times the best one's.
    pub tolerance: f32,
}

impl Planes {
    /// Red, green and blue, and then a `guide`, which may be empty.
    pub fn new(example: &Grid<Colour>, guide: &[f32]) -> Self {
        let plane = |channel: usize| example.values.iter().map(move |colour| f32::from(colour[channel]));
        let values = (0..3).flat_map(plane).chain(guide.iter().copied()).chain([0.0; LANES]).collect();
        Self { size: example.size, values }
    }

    pub fn size(&self) -> Point {
        self.size
    }

    #[inline]
    pub fn clue(&self, offset: Point, channel: usize, value: f32, weight: f32) -> Clue {
        let offset = ((channel as i32 * self.size.y + offset.y) * self.size.x + offset.x) as usize;
        Clue { offset, value, weight }
    }

    /// The error at one corner.
    pub fn error(&self, clues: &[Clue], corner: Point) -> f32 {
        let values = &self.values[(corner.y * self.size.x + corner.x) as usize..];
        clues.iter().map(|clue| clue.weight * squared(values[clue.offset] - clue.value)).sum()
    }

    /// The best places for a rectangle of `size`, best first. `hint` is a corner that is likely to
    /// be good: it changes only how soon bad places are given up. The rectangle must fit.
    pub fn search(&self, clues: &[Clue], size: Point, keep: Keep, hint: Option<Point>) -> Vec<Match> {
        let last = self.size - size;
        let hint = hint.filter(|p| p.min() >= 0 && p.x <= last.x && p.y <= last.y);
        let mut limit = hint.map_or(f32::INFINITY, |corner| self.error(clues, corner) * keep.tolerance);
        let mut best: Vec<Match> = Vec::with_capacity(keep.count + 1);
        for y in 0..=last.y {
            for first in (0..=last.x).step_by(LANES) {
                let Some(errors) = self.errors(clues, (y * self.size.x + first) as usize, limit) else {
                    continue;
                };
                for (x, error) in (first..=last.x).zip(errors) {
                    if error <= limit {
                        let rank = best.partition_point(|other| other.error <= error);
                        best.insert(rank, Match { corner: Point::new(x, y), error });
                        best.truncate(keep.count);
                        let worst = best.get(keep.count - 1).map_or(f32::INFINITY, |last| last.error);
                        limit = limit.min(worst).min(best[0].error * keep.tolerance);
                    }
                }
            }
        }
        best.retain(|candidate| candidate.error <= limit);
        best
    }

    /// The errors of the places from `start` on, or nothing as soon as all are over `limit`.
    #[inline]
    fn errors(&self, clues: &[Clue], start: usize, limit: f32) -> Option<[f32; LANES]> {
        let mut sums = [0.0; LANES];
        for some in clues.chunks(24) {
            for clue in some {
                let values = &self.values[start + clue.offset..][..LANES];
                for (sum, value) in sums.iter_mut().zip(values) {
                    *sum += clue.weight * squared(value - clue.value);
                }
            }
            if sums.iter().fold(true, |all, &sum| all & (sum > limit)) {
                return None;
            }
        }
        Some(sums)
    }
}

/// Unlike `powi`, this rounds alike on every machine.
#[inline]
fn squared(x: f32) -> f32 {
    x * x
}
