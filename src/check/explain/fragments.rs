//! Each fragment that one half has at a pixel, and what became of it.
//!
//! The triangles, the state and the clears are the half's own. The tests are worked out from those,
//! in the same way for both halves.

use super::comparison::{Comparison, Half};
use crate::check::capture::{FragmentLookup, GlDraw};
use crate::enums::{CCW, FILL, Face};
use crate::glm::Vec4;
use crate::reference::raster::{DrawState, DrawTrace, Hit, ShadedFragment, Stored};

/// One step of a 24-bit depth buffer.
const DEPTH_STEP: f32 = 1.0 / (1 << 24) as f32;
/// Two depths this close are equal but for rounding.
const DEPTH_ROUNDING: f32 = 4.0 * DEPTH_STEP;

/// What became of a fragment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fate {
    Culled,
    FailsScissorTest,
    FailsStencilTest {
        stored: u8,
    },
    FailsDepthTest {
        stored: f32,
    },
    Discarded,
    /// The colour mask or the polygon mode keeps it out of the picture.
    Masked,
    /// It was drawn, and then the colour was cleared.
    Cleared,
    /// It was drawn, and then a fragment that does not blend was.
    PaintedOver,
    Shows,
}

impl Fate {
    /// Whether it passed every test, and no clear removed it.
    pub fn survives(self) -> bool {
        matches!(self, Self::PaintedOver | Self::Shows)
    }
}

/// One fragment: a triangle at a pixel, with the state that it was drawn in.
#[derive(Clone, Copy)]
pub(super) struct TracedFragment {
    /// Its draw's place among the half's draws into the picture.
    pub draw: usize,
    pub pixel: [u32; 2],
    pub hit: Hit,
    pub state: DrawState,
    pub is_discarded: bool,
    /// Whether the polygon mode leaves it out.
    pub is_unfilled: bool,
    /// The clears since the fragment before.
    pub cleared: Clears,
    pub fate: Fate,
}

/// What a pixel's colour, depth and stencil value were cleared to, if they were.
#[derive(Clone, Copy, Default)]
pub(super) struct Clears {
    pub color: Option<Vec4>,
    pub depth: Option<f32>,
    pub stencil: Option<u8>,
}

impl Clears {
    /// Notes what changed between two draws.
    fn note(&mut self, earlier: Option<Stored>, now: Stored) {
        if earlier.is_none_or(|earlier| earlier.color != now.color) {
            self.color = Some(now.color);
        }
        if earlier.is_none_or(|earlier| earlier.depth != now.depth) {
            self.depth = Some(now.depth);
        }
        if earlier.is_none_or(|earlier| earlier.stencil != now.stencil) {
            self.stencil = Some(now.stencil);
        }
    }
}

impl TracedFragment {
    /// The depth that is tested: the triangle's, and the polygon offset.
    pub fn depth(&self) -> f32 {
        let [factor, units] = self.state.polygon_offset;
        let offset = factor * self.hit.depth_slope + units * DEPTH_STEP;
        let offset = if self.state.offset { offset } else { 0.0 };
        (self.hit.depth + offset).clamp(0.0, 1.0)
    }

    pub fn is_front(&self) -> bool {
        self.hit.is_counter_clockwise == (self.state.front_face == CCW)
    }

    /// Whether the colour that was there plays a part in the one that it leaves.
    pub fn lets_through(&self) -> bool {
        self.state.blend || self.state.color_mask[..3].contains(&false)
    }

    /// Its fate by itself, given the pixel's depth. The pixel's stencil value changes as in GL.
    fn tested(&self, depth: f32, stencil: &mut u8) -> Fate {
        let passes_depth_test = self.passes_depth_test(depth);
        if self.is_culled() {
            return Fate::Culled;
        }
        if !self.state.scissor_passes(self.pixel) {
            return Fate::FailsScissorTest;
        }
        if self.state.stencil_test && !self.is_discarded && !self.is_unfilled {
            let stored = *stencil;
            if !self
                .state
                .run_stencil_test(self.is_front(), passes_depth_test, stencil)
            {
                return Fate::FailsStencilTest { stored };
            }
        }
        if !passes_depth_test {
            Fate::FailsDepthTest { stored: depth }
        } else if self.is_discarded {
            Fate::Discarded
        } else if self.is_unfilled || self.state.color_mask[..3] == [false; 3] {
            Fate::Masked
        } else {
            Fate::Shows
        }
    }

    fn is_culled(&self) -> bool {
        let spared = if self.is_front() {
            Face::Back
        } else {
            Face::Front
        };
        self.state.cull && self.state.cull_face != spared
    }

    fn passes_depth_test(&self, stored: f32) -> bool {
        let is_tie = (self.depth() - stored).abs() <= DEPTH_ROUNDING;
        let depth = if is_tie { stored } else { self.depth() };
        !self.state.depth_test || self.state.depth_func.passes(depth, stored)
    }
}

/// All that one half did at one pixel.
#[derive(Clone, Default)]
pub(super) struct History {
    /// In the order in which they were drawn.
    pub fragments: Vec<TracedFragment>,
    /// The clears after the last fragment.
    cleared_last: Clears,
    /// The last colour that the pixel was cleared to.
    pub background: Vec4,
    /// A draw that changed the colour with no triangle that is known, as one of lines does.
    pub draw_without_triangles: Option<usize>,
}

impl History {
    /// One half's history at each sampled pixel.
    pub fn of_each_pixel(comparison: &Comparison, half: Half) -> Vec<Self> {
        let pixels = &comparison.reference.pixels;
        let draws = comparison.draws(half);
        let size = comparison.capture.size();
        let hits: Vec<Vec<Vec<Hit>>> = draws.iter().map(|draw| draw.hits(size, pixels)).collect();

        let history = |(sample, &pixel): (usize, &[u32; 2])| {
            let mut history = Self::default();
            let mut last_seen: Option<Stored> = None;
            for (index, draw) in draws.iter().enumerate() {
                if draw.state.shows(pixel) {
                    history.cleared_last.note(last_seen, draw.before[sample]);
                    history.add_draw(index, draw, sample, pixel, &hits[index][sample]);
                    last_seen = Some(draw.after[sample]);
                }
            }
            let color = match half {
                Half::Gl => comparison.capture.picture.pixel(pixel[0], pixel[1]),
                Half::Reference => comparison.reference.finished[sample].color,
            };
            if last_seen.is_none_or(|seen| (seen.color - color).xyz().amax() > 1e-4) {
                history.cleared_last.color = Some(color);
            }
            for fragment in &mut history.fragments {
                match half {
                    Half::Gl => add_what_gl_did(comparison, fragment, sample),
                    Half::Reference => {
                        let shaded = shaded(comparison, fragment, pixel);
                        fragment.is_discarded = shaded.is_some_and(|shaded| shaded.is_discarded);
                    }
                }
            }
            history.settle();
            history
        };
        pixels.iter().enumerate().map(history).collect()
    }

    fn add_draw(
        &mut self,
        index: usize,
        draw: &DrawTrace,
        sample: usize,
        pixel: [u32; 2],
        hits: &[Hit],
    ) {
        if draw.triangles.is_empty() && draw.before[sample].color != draw.after[sample].color {
            self.draw_without_triangles = Some(index);
        }
        for &hit in hits {
            self.fragments.push(TracedFragment {
                draw: index,
                pixel,
                hit,
                state: draw.state,
                is_discarded: false,
                is_unfilled: false,
                cleared: std::mem::take(&mut self.cleared_last),
                fate: Fate::Shows,
            });
        }
    }

    /// Works out each fragment's fate, from its state and those before it.
    pub fn settle(&mut self) {
        let mut stored = 1.0;
        let mut stencil = 0;
        for index in 0..self.fragments.len() {
            let fragment = self.fragments[index];
            stored = fragment.cleared.depth.unwrap_or(stored);
            stencil = fragment.cleared.stencil.unwrap_or(stencil);
            self.clear(index, fragment.cleared);
            let fate = fragment.tested(stored, &mut stencil);
            let is_written = matches!(fate, Fate::Masked | Fate::Shows);
            if is_written && fragment.state.depth_test && fragment.state.depth_mask {
                stored = fragment.depth();
            }
            if fate == Fate::Shows && !fragment.lets_through() {
                self.cover(index, Fate::PaintedOver);
            }
            self.fragments[index].fate = fate;
        }
        self.clear(self.fragments.len(), self.cleared_last);
    }

    /// Clears the colour, if these clears do, after the first `count` fragments.
    fn clear(&mut self, count: usize, clears: Clears) {
        if let Some(color) = clears.color {
            self.background = color;
            self.cover(count, Fate::Cleared);
        }
    }

    /// Gives this fate to those of the first `count` fragments that showed.
    fn cover(&mut self, count: usize, fate: Fate) {
        for earlier in &mut self.fragments[..count] {
            if earlier.fate == Fate::Shows {
                earlier.fate = fate;
            }
        }
    }

    /// The places of the fragments that show, from the bottom layer up.
    pub fn showing(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.fragments.len()).filter(|&index| self.fragments[index].fate == Fate::Shows)
    }
}

/// Adds what only GL's state and the recording tell.
fn add_what_gl_did(comparison: &Comparison, fragment: &mut TracedFragment, sample: usize) {
    let GlDraw {
        pipeline,
        trace,
        may_discard,
        ..
    } = &comparison.gl.draws[fragment.draw];
    let changes_nothing = trace.before[sample] == trace.after[sample];
    fragment.is_unfilled = pipeline.polygon_mode != FILL && changes_nothing;
    // A fragment that makes no lookup leaves no record.
    let lookups = recorded(comparison, fragment, comparison.reference.pixels[sample]);
    fragment.is_discarded = match lookups.is_empty() {
        true => *may_discard && changes_nothing,
        false => lookups.iter().all(|lookup| lookup.discarded),
    };
}

/// The lookups that one of GL's fragments made. Those of a draw's fragments at one depth come together.
pub(super) fn recorded<'a>(
    comparison: &Comparison<'a>,
    fragment: &TracedFragment,
    pixel: [u32; 2],
) -> Vec<&'a FragmentLookup> {
    let number = comparison.gl.draws[fragment.draw].number;
    let of_draw = || (comparison.recording.at(pixel).iter()).filter(|one| one.draw == number);
    let apart = |lookup: &FragmentLookup| (lookup.depth - fragment.depth()).abs();
    // A driver rounds vertices, which moves a depth by a part of its slope.
    let slack = 1e-5 + fragment.hit.depth_slope;
    let nearest = of_draw().map(apart).fold(slack, f32::min);
    of_draw().filter(|one| apart(one) <= nearest).collect()
}

/// What the closure did for one of the reference's fragments, if it ran.
pub(super) fn shaded<'a>(
    comparison: &Comparison<'a>,
    fragment: &TracedFragment,
    pixel: [u32; 2],
) -> Option<&'a ShadedFragment> {
    let draw = &comparison.reference.draws[fragment.draw];
    let corners = draw.trace.triangles[fragment.hit.triangle];
    let mut fragments = draw.fragments.iter();
    fragments.find(|shaded| shaded.pixel == pixel && shaded.corners == corners)
}
