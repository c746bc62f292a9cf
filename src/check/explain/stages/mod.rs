//! Putting what differs at one stage into words. Each file is for one stage, or for one kind of cause.

mod attributes;
mod blending;
mod conditions;
mod coordinates;
mod coverage;
mod matrices;
mod shading;
mod texels;
mod texture;
mod vertices;

use super::comparison::{Comparison, Half};
use super::explanation::{Explanation, Stage};
use super::lookups::{Found, Mismatch, is_fetch};
use super::parting::{Parting, Pixel};
use super::words::{side_by_side, vector};
use crate::check::capture::{Capture, FragmentLookup, GlDraw};
use crate::check::judge::Wrong;
use crate::enums::Target;
use crate::glm::Vec4;
use crate::reference::Lookup;

/// What a stage has to say.
#[derive(Default)]
struct Finding {
    summary: String,
    causes: Vec<String>,
    evidence: Vec<String>,
}

impl Finding {
    fn new(summary: impl Into<String>) -> Self {
        Self {
            summary: summary.into(),
            ..Self::default()
        }
    }

    /// Adds a cause, unless it has been named.
    fn add_cause(&mut self, cause: String) {
        if !self.causes.contains(&cause) {
            self.causes.push(cause);
        }
    }

    /// Names the uniforms that a draw uses and nothing has set. Zero may be what is meant, so they
    /// are no cause.
    fn add_unset_uniforms(&mut self, draw: &GlDraw) {
        if !draw.unset_uniforms.is_empty() {
            let names = draw.unset_uniforms.join("`, `");
            self.evidence
                .push(format!("never set, and so zero: `{names}`"));
        }
    }
}

/// The explanation for some pixels, at least one, that part at the same stage.
pub(super) fn describe(comparison: &Comparison, pixels: &[Pixel]) -> Explanation {
    let typical = typical(pixels);
    let stage = typical.stage();
    let mut finding = match &typical.parting {
        &Parting::Triangle { half, fragment } => {
            vertices::describe(comparison, typical, half, fragment)
        }
        &Parting::NoTriangle { draw } => vertices::without_triangles(&comparison.gl.draws[draw]),
        &Parting::Survival(pair) => coverage::describe(comparison, pixels, typical, pair),
        Parting::Background => coverage::background(typical),
        Parting::Lookups(_, mismatches) if stage == Stage::Texture => {
            texture::describe(comparison, pixels, mismatches[0])
        }
        Parting::Lookups(pair, mismatches) => {
            coordinates::describe(comparison, pixels, typical, *pair, mismatches[0])
        }
        Parting::Blending => blending::describe(comparison, typical),
        &Parting::Color(pair) => shading::describe(comparison, pixels, typical, pair),
    };

    let pixel = from_top_left(comparison.capture, typical.wrong);
    let mut place = format!("at pixel {},{}", pixel[0], pixel[1]);
    if let Some(draw) = gl_draw(comparison, typical) {
        place += &format!(", in the draw at {}", comparison.gl.draws[draw].origin);
    }
    finding.evidence.insert(0, place);
    Explanation {
        stage,
        summary: finding.summary,
        causes: finding.causes,
        evidence: finding.evidence,
        pixel,
    }
}

/// The explanation for a lesson with no reference, whose wrong pixels each have an illegal lookup.
pub(super) fn illegal_lookup(capture: &Capture, wrong: Wrong) -> Explanation {
    let pixel = from_top_left(capture, wrong);
    let [found, expected] = [wrong.actual, wrong.expected].map(|bytes| bytes.map(f32::from));
    let mut evidence = vec![format!("at pixel {},{}, in 255ths", pixel[0], pixel[1])];
    evidence.extend(side_by_side(vector(&found), vector(&expected)));
    Explanation {
        stage: Stage::Texture,
        summary: "a lookup's value is not one that GL's own texels and state allow".into(),
        causes: Vec::new(),
        evidence,
        pixel,
    }
}

fn from_top_left(capture: &Capture, wrong: Wrong) -> [u32; 2] {
    let [x, y] = wrong.pixel;
    [x, capture.size()[1] - 1 - y]
}

/// Of the commonest kind of pixel, one whose error is plain to see without being the worst.
fn typical<'p, 'a>(pixels: &'p [Pixel<'a>]) -> &'p Pixel<'a> {
    let is_alike = |a: &Pixel, b: &Pixel| match (&a.parting, &b.parting) {
        (Parting::Triangle { half: a, .. }, Parting::Triangle { half: b, .. }) => a == b,
        (Parting::Lookups(_, a), Parting::Lookups(_, b)) => {
            a[0].expected.sampler == b[0].expected.sampler
                && std::mem::discriminant(&a[0].found) == std::mem::discriminant(&b[0].found)
        }
        (a, b) => std::mem::discriminant(a) == std::mem::discriminant(b),
    };
    let like = |one: &Pixel| -> Vec<&'p Pixel<'a>> {
        pixels.iter().filter(|other| is_alike(one, other)).collect()
    };
    let mut commonest = (pixels.iter().map(like).max_by_key(Vec::len)).unwrap_or_default();
    commonest.sort_by_key(|pixel| pixel.wrong.error());
    commonest[commonest.len() * 3 / 4]
}

/// The draw of GL in which a pixel parts, if there is one.
fn gl_draw(comparison: &Comparison, pixel: &Pixel) -> Option<usize> {
    match pixel.parting {
        Parting::Triangle { half, fragment } => {
            let draw = pixel.history(half).fragments[fragment].draw;
            match half {
                Half::Gl => Some(draw),
                Half::Reference => comparison.partner(half, draw),
            }
        }
        Parting::NoTriangle { draw } => Some(draw),
        Parting::Survival(pair) | Parting::Lookups(pair, _) | Parting::Color(pair) => {
            Some(pixel.gl.fragments[pair.gl].draw)
        }
        Parting::Blending => {
            (pixel.gl.showing().next_back()).map(|top| pixel.gl.fragments[top].draw)
        }
        Parting::Background => None,
    }
}

/// The evidence of a lookup that differs: its line, and each half's place and value.
fn lookup_evidence(comparison: &Comparison, mismatch: Mismatch) -> Vec<String> {
    let expected = mismatch.expected;
    let name = &comparison.reference.names[expected.sampler];
    let target = comparison.reference.textures[expected.sampler].target();
    let in_reference = lookup_words(name, target, &expected.lookup, expected.value);
    let found: &FragmentLookup = match mismatch.found {
        Found::OtherValue(found) | Found::OtherPlace(found) => found,
        Found::Nothing { .. } => return side_by_side("no such lookup", in_reference).into(),
    };
    let name = comparison.source(found).map_or(name, |source| &source.name);
    let in_gl = lookup_words(name, found.call.target, &found.lookup(), found.call.value);
    let origin = comparison.capture.origin(found);
    let origin = origin.map(|origin| format!("in the lookup at {origin}"));
    let lines = side_by_side(in_gl, in_reference);
    origin.into_iter().chain(lines).collect()
}

fn lookup_words(name: &str, target: Target, lookup: &Lookup, value: Vec4) -> String {
    let place = vector(&lookup.coord.as_slice()[..coordinate_size(target)]);
    let place = match is_fetch(lookup) {
        true => format!("texel {place}"),
        false => place,
    };
    match lookup.compare {
        Some(depth) => {
            let [depth, value] = [depth, value.x].map(|one| format!("{one:.5}"));
            format!("`{name}` at {place}, compared with {depth}, gives {value}")
        }
        None => format!("`{name}` at {place} gives {}", vector(value.as_slice())),
    }
}

/// How many numbers a coordinate has, with its layer.
fn coordinate_size(target: Target) -> usize {
    match target {
        Target::Texture1d => 1,
        Target::Texture2d | Target::Rectangle | Target::Texture1dArray => 2,
        _ => 3,
    }
}
