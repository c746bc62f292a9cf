//! The first step at which the two halves differ, at one pixel.

use super::comparison::{Comparison, Half};
use super::explanation::Stage;
use super::fragments::{Fate, History, TracedFragment, recorded, shaded};
use super::lookups::{Found, Lookups, Mismatch};
use crate::check::judge::Wrong;
use crate::glm::Vec4;
use crate::reference::raster::Surface;

/// Fragments of unlike triangles are on one surface if their depths are this close.
const SAME_DEPTH: f32 = 1e-4;
/// Two colours are the same within this. Each layer that is blended rounds to 8 bits.
pub(super) const SAME_COLOR: f32 = 3.0 / 255.0;

/// A fragment of each half, by its place in that half's history, that stand for each other.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub gl: usize,
    pub reference: usize,
    /// Whether their triangles have the same corners. If not, they only have the same depth.
    has_same_corners: bool,
}

/// What differs first.
pub(super) enum Parting<'a> {
    /// One half shows a fragment, and the other has no such triangle here.
    Triangle { half: Half, fragment: usize },
    /// One of GL's draws puts down a colour with no triangle.
    NoTriangle { draw: usize },
    /// A fragment survives in only one half.
    Survival(Pair),
    /// What shows of the cleared picture has another colour.
    Background,
    /// These lookups differ. The first decides the stage, as the others may follow from it.
    Lookups(Pair, Vec<Mismatch<'a>>),
    /// The same fragments with the same colours would give GL's picture under GL's blending.
    Blending,
    /// Nothing else differs, so the fragment's colour does.
    Color(Pair),
}

/// One wrong pixel, followed through both halves.
pub(super) struct Pixel<'a> {
    pub wrong: Wrong,
    pub gl: History,
    pub reference: History,
    pub pairs: Vec<Pair>,
    pub parting: Parting<'a>,
}

impl<'a> Pixel<'a> {
    /// Follows each of the pixels that were traced.
    pub fn follow_all(comparison: &Comparison<'a>, wrong: &[Wrong]) -> Vec<Self> {
        let in_gl = History::of_each_pixel(comparison, Half::Gl);
        let in_reference = History::of_each_pixel(comparison, Half::Reference);
        let mut pixels = Vec::new();
        for (sample, (gl, reference)) in in_gl.into_iter().zip(in_reference).enumerate() {
            let mut pixel = Self {
                wrong: wrong[sample],
                pairs: pair_up(comparison, &gl, &reference),
                gl,
                reference,
                parting: Parting::Background,
            };
            pixel.parting = pixel.first_parting(comparison);
            pixels.push(pixel);
        }
        pixels
    }

    pub fn stage(&self) -> Stage {
        match &self.parting {
            Parting::Triangle { .. } | Parting::NoTriangle { .. } => Stage::Vertices,
            Parting::Survival(_) | Parting::Background => Stage::Coverage,
            Parting::Lookups(_, mismatches) => match mismatches[0].found {
                Found::OtherValue(_) => Stage::Texture,
                Found::OtherPlace(_) | Found::Nothing { .. } => Stage::Coordinates,
            },
            Parting::Blending => Stage::Blending,
            Parting::Color(_) => Stage::Shading,
        }
    }

    pub fn history(&self, half: Half) -> &History {
        match half {
            Half::Gl => &self.gl,
            Half::Reference => &self.reference,
        }
    }

    /// GL's fragment of a pair, and the reference's.
    pub fn fragments(&self, pair: Pair) -> [&TracedFragment; 2] {
        [
            &self.gl.fragments[pair.gl],
            &self.reference.fragments[pair.reference],
        ]
    }

    /// The pair that a fragment is in.
    pub fn pair_of(&self, half: Half, fragment: usize) -> Option<Pair> {
        let has_it = |pair: &&Pair| match half {
            Half::Gl => pair.gl == fragment,
            Half::Reference => pair.reference == fragment,
        };
        self.pairs.iter().find(has_it).copied()
    }

    /// GL's colour, with an alpha of 1.
    pub fn actual(&self) -> Vec4 {
        let [red, green, blue] = self.wrong.actual.map(|byte| f32::from(byte) / 255.0);
        Vec4::new(red, green, blue, 1.0)
    }

    fn first_parting(&self, comparison: &Comparison<'a>) -> Parting<'a> {
        if let Some(draw) = self.gl.draw_without_triangles {
            return Parting::NoTriangle { draw };
        }
        // The pairs of which a fragment shows in either half, each half's from the top down.
        let mut showing = Vec::new();
        for half in [Half::Reference, Half::Gl] {
            for fragment in self.history(half).showing().rev() {
                match self.pair_of(half, fragment) {
                    Some(pair) => showing.push(pair),
                    None => return Parting::Triangle { half, fragment },
                }
            }
        }
        let lookups = |&pair: &Pair| self.parting_in_lookups(comparison, pair);

        for &pair in &showing {
            let [gl, reference] = self.fragments(pair).map(|fragment| fragment.fate);
            if gl.survives() != reference.survives() {
                // A shader that reads other values may rightly discard other fragments.
                let is_discard = gl == Fate::Discarded || reference == Fate::Discarded;
                let earlier = is_discard.then(|| lookups(&pair)).flatten();
                return earlier.unwrap_or(Parting::Survival(pair));
            }
        }
        if let Some(parting) = showing.iter().find_map(lookups) {
            return parting;
        }
        if self.shows_another_background() {
            return Parting::Background;
        }
        if self.blends_in_another_way(comparison) {
            return Parting::Blending;
        }
        match showing.first() {
            Some(&pair) => self.on_same_triangle(pair, Parting::Color(pair), comparison),
            None => Parting::Background,
        }
    }

    fn parting_in_lookups(&self, comparison: &Comparison<'a>, pair: Pair) -> Option<Parting<'a>> {
        let [gl, reference] = self.fragments(pair);
        let lookups = Lookups {
            comparison,
            draw: &comparison.gl.draws[gl.draw],
            reference: shaded(comparison, reference, self.wrong.pixel)?,
            gl: recorded(comparison, gl, self.wrong.pixel),
        };
        let mismatches = lookups.mismatches();
        let is_at_same_place = matches!(mismatches.first()?.found, Found::OtherValue(_));
        let parting = Parting::Lookups(pair, mismatches);
        Some(match is_at_same_place {
            true => parting,
            false => self.on_same_triangle(pair, parting, comparison),
        })
    }

    /// Unlike triangles may make one surface. Only lookups at the same places show that they do, and
    /// without those the triangles are the first difference.
    fn on_same_triangle(
        &self,
        pair: Pair,
        parting: Parting<'a>,
        comparison: &Comparison,
    ) -> Parting<'a> {
        let [_, reference] = self.fragments(pair);
        let has_same_lookups = matches!(parting, Parting::Color(_))
            && shaded(comparison, reference, self.wrong.pixel)
                .is_some_and(|shaded| !shaded.lookups.is_empty());
        if pair.has_same_corners || has_same_lookups {
            return parting;
        }
        Parting::Triangle {
            half: Half::Reference,
            fragment: pair.reference,
        }
    }

    fn shows_another_background(&self) -> bool {
        let shows_through = |history: &History| {
            let mut layers = history.showing();
            layers.all(|index| history.fragments[index].lets_through())
        };
        let apart = (self.gl.background - self.reference.background).xyz();
        shows_through(&self.gl) && shows_through(&self.reference) && apart.amax() > 1.0 / 255.0
    }

    /// Whether the reference's own fragments give GL's colour, once they are combined as GL does it.
    fn blends_in_another_way(&self, comparison: &Comparison) -> bool {
        let mut color = self.gl.background;
        for index in self.gl.showing() {
            let Some(pair) = self.pair_of(Half::Gl, index) else {
                return false;
            };
            let [gl, reference] = self.fragments(pair);
            let Some(shaded) = shaded(comparison, reference, self.wrong.pixel) else {
                return false;
            };
            color = gl
                .state
                .merged(shaded.color, color, Surface::PICTURE.encoding());
        }
        let [red, green, blue] = self.wrong.expected.map(|byte| f32::from(byte) / 255.0);
        let from_expected = (color - Vec4::new(red, green, blue, 1.0)).xyz().amax();
        let from_actual = (color - self.actual()).xyz().amax();
        from_actual <= SAME_COLOR && from_actual < from_expected
    }
}

/// Pairs the fragments of like triangles, and then those that are left and have one depth.
fn pair_up(comparison: &Comparison, gl: &History, reference: &History) -> Vec<Pair> {
    let gl_draws = comparison.draws(Half::Gl);
    let reference_draws = comparison.draws(Half::Reference);
    let mut pairs: Vec<Pair> = Vec::new();
    for needs_same_triangle in [true, false] {
        for (gl_index, found) in gl.fragments.iter().enumerate() {
            for (reference_index, expected) in reference.fragments.iter().enumerate() {
                let is_taken =
                    |pair: &Pair| pair.gl == gl_index || pair.reference == reference_index;
                if pairs.iter().any(is_taken) {
                    continue;
                }
                let gl_draw = gl_draws[found.draw];
                let reference_draw = reference_draws[expected.draw];
                let gl_triangle = found.hit.triangle;
                let reference_triangle = expected.hit.triangle;
                let is_pair = match needs_same_triangle {
                    true => comparison.is_same_triangle(
                        gl_draw,
                        gl_triangle,
                        reference_draw,
                        reference_triangle,
                    ),
                    false => (found.hit.depth - expected.hit.depth).abs() <= SAME_DEPTH,
                };
                if is_pair {
                    pairs.push(Pair {
                        gl: gl_index,
                        reference: reference_index,
                        has_same_corners: needs_same_triangle
                            || comparison.has_corners_in(gl_draw, gl_triangle, reference_draw),
                    });
                }
            }
        }
    }
    pairs
}
