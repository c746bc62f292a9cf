//! The stage `coverage`: other fragments survive.

use super::Finding;
use super::conditions::{CONDITIONS, Condition, stencil_side};
use crate::check::explain::comparison::Comparison;
use crate::check::explain::fragments::{Fate, History, TracedFragment};
use crate::check::explain::parting::{Pair, Parting, Pixel};
use crate::check::explain::words::*;
use crate::enums::FILL;

/// For a fragment that survives in one half only.
pub(super) fn describe(
    comparison: &Comparison,
    pixels: &[Pixel],
    typical: &Pixel,
    pair: Pair,
) -> Finding {
    let [gl, reference] = typical.fragments(pair);
    let mut finding = Finding::new(match gl.fate.survives() {
        true => format!(
            "GL draws a fragment that in the reference {}",
            fate_words(reference.fate)
        ),
        false => format!(
            "a fragment that the reference draws {} in GL",
            fate_words(gl.fate)
        ),
    });
    for condition in &CONDITIONS {
        // A condition that mends one pixel in many is there by chance.
        let mended = pixels
            .iter()
            .filter(|pixel| mends(condition, pixel))
            .count();
        if 2 * mended > pixels.len() && mends(condition, typical) {
            finding.causes.extend(difference(condition, typical, pair));
        }
    }

    if gl.fate == Fate::Masked && gl.is_unfilled {
        let mode = comparison.gl.draws[gl.draw].pipeline.polygon_mode;
        finding.add_cause(found_and_expected("the polygon mode", mode, FILL));
    } else if gl.fate == Fate::Masked {
        let masks = [gl, reference].map(|fragment| format!("{:?}", fragment.state.color_mask));
        finding.add_cause(found_and_expected("the colour mask", &masks[0], &masks[1]));
    }

    let lines = side_by_side(fragment_words(gl), fragment_words(reference));
    finding.evidence.extend(lines);
    finding
}

/// For a pixel at which the cleared picture shows.
pub(super) fn background(pixel: &Pixel) -> Finding {
    let [found, expected] = [&pixel.gl, &pixel.reference].map(|half| color(half.background));
    let mut finding = Finding::new("where no triangle hides it, the picture has another colour");
    if found != expected {
        finding.add_cause(found_and_expected("the cleared colour", &found, &expected));
    }
    finding.evidence.extend(side_by_side(found, expected));
    finding
}

/// Whether the same fragments would show in both halves if GL had the reference's value of a condition.
fn mends(condition: &Condition, pixel: &Pixel) -> bool {
    if !matches!(pixel.parting, Parting::Survival(_)) {
        return false;
    }
    let mut mended: History = pixel.gl.clone();
    for pair in &pixel.pairs {
        let expected = &pixel.reference.fragments[pair.reference];
        (condition.copy)(&mut mended.fragments[pair.gl], expected);
    }
    mended.settle();
    let shows =
        |history: &History, fragment: usize| history.fragments[fragment].fate == Fate::Shows;
    let mut pairs = pixel.pairs.iter();
    pairs.all(|pair| shows(&mended, pair.gl) == shows(&pixel.reference, pair.reference))
}

/// The cause: the condition's two values, in this pair's fragments or else in others at the pixel.
fn difference(condition: &Condition, pixel: &Pixel, first: Pair) -> Option<String> {
    let mut pairs = std::iter::once(&first).chain(&pixel.pairs);
    pairs.find_map(|&pair| {
        let [found, expected] = pixel.fragments(pair).map(condition.value);
        (found != expected).then(|| found_and_expected(condition.name, found, expected))
    })
}

fn fate_words(fate: Fate) -> &'static str {
    match fate {
        Fate::Culled => "is culled",
        Fate::FailsScissorTest => "is outside the scissor box",
        Fate::FailsStencilTest { .. } => "fails the stencil test",
        Fate::FailsDepthTest { .. } => "fails the depth test",
        Fate::Discarded => "is discarded",
        Fate::Masked => "is not written",
        Fate::Cleared => "is wiped out by a later clear",
        Fate::PaintedOver | Fate::Shows => "is drawn",
    }
}

fn fragment_words(fragment: &TracedFragment) -> String {
    let side = if fragment.is_front() { "front" } else { "back" };
    let depth = fragment.depth();
    let fate = fate_words(fragment.fate);
    let test = match fragment.fate {
        Fate::FailsDepthTest { stored } => {
            format!(" ({}, against {stored:.6})", fragment.state.depth_func)
        }
        Fate::FailsStencilTest { stored } => {
            let test = stencil_side(fragment).test;
            format!(" ({} {}, against {stored})", test.reference, test.func)
        }
        _ if !fragment.state.depth_test => ", with no depth test".into(),
        _ => String::new(),
    };
    format!("a {side} face at depth {depth:.6} {fate}{test}")
}
