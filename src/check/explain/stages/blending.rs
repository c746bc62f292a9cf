//! The stage `blending`: the same fragments are combined in another way.
//!
//! A pixel has this stage only if the reference's own colours give GL's under GL's state and order.

use super::Finding;
use crate::check::explain::comparison::{Comparison, Half};
use crate::check::explain::fragments::shaded;
use crate::check::explain::parting::{Pair, Pixel};
use crate::check::explain::words::*;
use crate::enums::GlEnum;
use crate::reference::raster::DrawState;

/// The most layers that are listed for a half.
const MOST_LAYERS: usize = 6;

pub(super) fn describe(comparison: &Comparison, pixel: &Pixel) -> Finding {
    let mut finding = Finding::new("GL has the same fragments, but combines them in another way");
    let [in_gl, in_reference] = [Half::Gl, Half::Reference].map(|half| layers(pixel, half));
    for &pair in &in_gl {
        let [found, expected] = pixel
            .fragments(pair)
            .map(|fragment| settings(&fragment.state));
        for (found, expected) in found.iter().zip(&expected) {
            if let (Some(found_value), Some(expected_value)) = (&found.value, &expected.value)
                && found_value != expected_value
            {
                finding.add_cause(found_and_expected(found.name, found_value, expected_value));
            }
        }
    }
    let mut surviving = pixel.pairs.clone();
    surviving.retain(|&pair| pixel.fragments(pair).iter().all(|one| one.fate.survives()));
    surviving.sort_by_key(|pair| pair.gl);
    if !surviving.is_sorted_by_key(|pair| pair.reference) {
        finding.add_cause("GL draws the layers in another order than the reference".into());
    }

    let heading =
        "the layers that show, from the first that is drawn, as red, green, blue and alpha";
    finding.evidence.push(heading.into());
    for (label, half, pairs) in [
        ("GL", Half::Gl, in_gl),
        ("reference", Half::Reference, in_reference),
    ] {
        for &pair in &pairs[pairs.len().saturating_sub(MOST_LAYERS)..] {
            let words = layer_words(comparison, pixel, pair, half);
            finding
                .evidence
                .push(format!("{:<11}{words}", format!("{label}:")));
        }
    }
    finding
}

/// One setting of how a fragment is combined with the picture.
struct Setting {
    name: &'static str,
    /// It has none where it plays no part.
    value: Option<String>,
}

fn settings(state: &DrawState) -> [Setting; 6] {
    let always = |name: &'static str, value: &str| Setting {
        name,
        value: Some(value.into()),
    };
    let when = |applies: bool, name: &'static str, value: String| Setting {
        name,
        value: applies.then_some(value),
    };
    let mut names = state.blend_func.iter().map(|factor| factor.name());
    let uses_constant = state.blend && names.any(|name| name.contains("CONSTANT"));
    [
        always("BLEND", on_or_off(state.blend)),
        when(state.blend, "the blend function", factors(state)),
        when(
            state.blend,
            "the blend equation",
            state.blend_equation.to_string(),
        ),
        when(
            uses_constant,
            "the blend colour",
            vector(&state.blend_color),
        ),
        always("FRAMEBUFFER_SRGB", on_or_off(state.srgb)),
        always("the colour mask", &format!("{:?}", state.color_mask)),
    ]
}

fn layers(pixel: &Pixel, half: Half) -> Vec<Pair> {
    let showing = pixel.history(half).showing();
    showing
        .filter_map(|index| pixel.pair_of(half, index))
        .collect()
}

fn factors(state: &DrawState) -> String {
    let [source, destination] = state.blend_func;
    format!("({source}, {destination})")
}

fn layer_words(comparison: &Comparison, pixel: &Pixel, pair: Pair, half: Half) -> String {
    let [gl, reference] = pixel.fragments(pair);
    let source = shaded(comparison, reference, pixel.wrong.pixel);
    let source = source.map_or("a fragment".into(), |one| vector(one.color.as_slice()));
    let fragment = if half == Half::Gl { gl } else { reference };
    let how = match fragment.state.blend {
        true => format!("blended with {}", factors(&fragment.state)),
        false => "not blended".into(),
    };
    format!("{source} at depth {:.6}, {how}", fragment.hit.depth)
}
