//! The pixels that show something which the reference cannot draw.
//!
//! The frame is drawn again without those draws. A pixel that this changes is left out of the check,
//! and every other pixel is judged as usual.
#![allow(unsafe_code)]

use super::watch;
use crate::enums::*;
use crate::gl::{BoundSampler, DrawCall, Gl};
use crate::image::Image;
use glow::HasContext;
use std::collections::BTreeSet;

/// What is left out of the check of one frame.
#[derive(Default)]
pub(crate) struct Unchecked {
    /// A flag for each pixel, row by row from the bottom. It is empty if no draw is left out.
    pixels: Vec<bool>,
    /// What those draws make, in words.
    kinds: BTreeSet<&'static str>,
}

/// What a draw makes that the reference cannot, if anything.
pub(super) fn beyond_reference(call: &DrawCall) -> Option<&'static str> {
    // The driver compresses those levels again, in a way of its own.
    let has_unknown_levels = |sampler: &BoundSampler| {
        let reads_levels = sampler.state.min_filter.between_levels().is_some();
        sampler.compressed.is_some() && sampler.generated && reads_levels
    };
    Some(match (call.shapes, call.pipeline.polygon_mode) {
        _ if call.is_multisampled => "multisampled images",
        (POINTS, _) | (TRIANGLES, POINT) => "points",
        (LINES, _) | (TRIANGLES, LINE) => "lines",
        _ if call.samplers.iter().any(has_unknown_levels) => {
            "mip levels that GL generates from a compressed image"
        }
        _ => return None,
    })
}

impl Unchecked {
    /// Finds the pixels of `picture` that draws of these kinds reach. GL's picture is `picture` again
    /// afterwards.
    pub(super) fn find(
        gl: &Gl,
        frame: &dyn Fn(),
        picture: &Image,
        kinds: BTreeSet<&'static str>,
    ) -> Self {
        if kinds.is_empty() {
            return Self::default();
        }
        let bytes = picture.rgb8();
        let mut changed = vec![false; bytes.len() / 3];
        for change in [leave_out, cover_all_samples] {
            watch(gl, frame, (), move |(), call| change(call));
            let other = gl.read_picture().rgb8();
            let pairs = bytes
                .as_chunks::<3>()
                .0
                .iter()
                .zip(other.as_chunks::<3>().0);
            for (is_changed, (before, after)) in changed.iter_mut().zip(pairs) {
                *is_changed |= before != after;
            }
        }
        frame();
        Self {
            pixels: grown(&changed, picture.width() as usize),
            kinds,
        }
    }

    /// Whether the pixel at this place, row by row from the bottom, is left out.
    #[inline]
    pub fn has(&self, place: usize) -> bool {
        self.pixels.get(place) == Some(&true)
    }

    pub fn count(&self) -> usize {
        self.pixels
            .iter()
            .filter(|&&is_left_out| is_left_out)
            .count()
    }

    /// Leaves out only the pixels that `other` does too.
    pub fn limit_to(&mut self, other: &Self) {
        for (place, is_left_out) in self.pixels.iter_mut().enumerate() {
            *is_left_out &= other.has(place);
        }
    }

    /// What to tell the user.
    pub fn notes(&self) -> impl Iterator<Item = String> {
        self.kinds.iter().map(|kind| {
            format!(
                "the reference cannot draw {kind}, so the pixels that show them were not checked"
            )
        })
    }
}

fn leave_out(call: &DrawCall) {
    if beyond_reference(call).is_some() {
        call.skip();
    }
}

/// Makes a draw without alpha to coverage, since a reference may draw where that leaves no sample.
fn cover_all_samples(call: &DrawCall) {
    // SAFETY: this only sets state, which is restored after an observer.
    unsafe { call.raw.disable(glow::SAMPLE_ALPHA_TO_COVERAGE) };
    call.make();
}

/// The pixels that are set, and their neighbours: a reference's stand-in may have a slightly other edge.
fn grown(pixels: &[bool], width: usize) -> Vec<bool> {
    let height = pixels.len() / width;
    let around = |middle: usize, end: usize| middle.saturating_sub(1)..(middle + 2).min(end);
    let is_near = |place: usize| {
        let mut rows = around(place / width, height);
        rows.any(|y| around(place % width, width).any(|x| pixels[y * width + x]))
    };
    (0..pixels.len()).map(is_near).collect()
}
