//! The stage `vertices`: the triangles land in other places.

use super::{Finding, attributes, matrices};
use crate::check::capture::GlDraw;
use crate::check::explain::comparison::{Comparison, Half};
use crate::check::explain::parting::Pixel;
use crate::check::explain::words::*;
use crate::enums::{TRIANGLE_FAN, TRIANGLE_STRIP, TRIANGLES};
use crate::glm::Vec4;
use crate::reference::raster::ReferenceDraw;

/// For a fragment that shows in one half, and whose triangle the other half does not have there.
pub(super) fn describe(
    comparison: &Comparison,
    pixel: &Pixel,
    half: Half,
    fragment: usize,
) -> Finding {
    let fragment = &pixel.history(half).fragments[fragment];
    let triangle = fragment.hit.triangle;
    let Some(partner) = comparison.partner(half, fragment.draw) else {
        let corners = comparison.draws(half)[fragment.draw].corners(triangle);
        return without_partner(comparison, half, corners);
    };
    let [gl, reference] = match half {
        Half::Gl => [fragment.draw, partner],
        Half::Reference => [partner, fragment.draw],
    };
    let gl = &comparison.gl.draws[gl];
    let reference = &comparison.reference.draws[reference];
    if gl.trace.triangles.is_empty() {
        return without_triangles(gl);
    }

    let mut finding = Finding::new("GL's triangles do not land where the reference's do");
    let [found, expected] = [gl.trace.state.viewport, reference.trace.state.viewport];
    if found != expected {
        let [found, expected] = [found, expected].map(|sides| vector(&sides.map(|n| n as f32)));
        finding.add_cause(found_and_expected("the viewport", found, expected));
    }
    let has_fewer = gl.trace.triangles.len() < reference.trace.triangles.len();
    let is_start = |count: usize| {
        (0..count).all(|n| comparison.is_same_triangle(&gl.trace, n, &reference.trace, n))
    };
    // A mesh may be cut up in another way, so a count alone shows nothing.
    if has_fewer && is_start(gl.trace.triangles.len()) {
        finding.add_cause(format!(
            "the draw takes {} vertices and so stops after {}, where the reference has {}",
            gl.vertex_count,
            counted(gl.trace.triangles.len(), "triangle"),
            reference.trace.triangles.len()
        ));
    }
    finding.causes.extend(matrices::causes(gl, reference));

    if gl.trace.triangles.len() == reference.trace.triangles.len() {
        add_vertex(&mut finding, gl, reference, triangle);
    } else {
        let [found, expected] = [&gl.trace, &reference.trace].map(|draw| draw.triangles.len());
        let lines = side_by_side(counted(found, "triangle"), counted(expected, "triangle"));
        finding.evidence.extend(lines);
        let corners = comparison.draws(half)[fragment.draw].corners(triangle);
        finding.evidence.push(only_in(half, corners));
    }
    finding.add_unset_uniforms(gl);
    finding
}

/// For a draw of GL that gives no triangle.
pub(super) fn without_triangles(draw: &GlDraw) -> Finding {
    if draw.has_geometry_shader {
        return Finding::new(
            "a draw with a geometry shader is involved, and the check cannot follow its vertices: \
             the difference may be at any later stage too",
        );
    }
    if ![TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN].contains(&draw.mode) {
        let mut finding = Finding::new("a draw of GL makes no triangle");
        finding.add_cause(found_and_expected("its mode", draw.mode, TRIANGLES));
        return finding;
    }
    if !draw.has_positions {
        return Finding::new("the driver would not tell where a draw's vertices land");
    }
    let mut finding = Finding::new("a draw of GL makes no triangle");
    let count = draw.vertex_count;
    finding.add_cause(format!(
        "its count of vertices is {count}, and a triangle takes 3"
    ));
    finding
}

/// For a draw that has no counterpart.
fn without_partner(comparison: &Comparison, half: Half, corners: [Vec4; 3]) -> Finding {
    let mut finding = Finding::new(match half {
        Half::Gl => "GL draws a triangle that the reference does not have",
        Half::Reference => "GL does not draw a triangle that the reference has",
    });
    let [found, expected] = [Half::Gl, Half::Reference].map(|half| {
        // One instanced draw may rightly stand for many of the reference's.
        let draws = comparison.draws(half);
        let triangles = counted(
            draws.iter().map(|draw| draw.triangles.len()).sum(),
            "triangle",
        );
        format!(
            "{triangles}, in {} into the picture",
            counted(draws.len(), "draw")
        )
    });
    finding.evidence.extend(side_by_side(found, expected));
    finding.evidence.push(only_in(half, corners));
    finding
}

fn only_in(half: Half, corners: [Vec4; 3]) -> String {
    let owner = match half {
        Half::Gl => "GL",
        Half::Reference => "the reference",
    };
    let corners = corners.map(|corner| vector(corner.as_slice())).join(", ");
    format!("only {owner} has a triangle here with the gl_Positions {corners}")
}

/// Shows the corner of a triangle that is farthest from the reference's: its inputs and its position.
fn add_vertex(finding: &mut Finding, gl: &GlDraw, reference: &ReferenceDraw, triangle: usize) {
    let found = gl.trace.corners(triangle);
    let expected = reference.trace.corners(triangle);
    let apart = |corner: usize| (found[corner] - expected[corner]).norm();
    let corner = (0..3).max_by(|&a, &b| apart(a).total_cmp(&apart(b)));
    let corner = corner.unwrap_or(0);

    let place = format!("corner {} of triangle {}", corner + 1, triangle + 1);
    finding.evidence.push(format!("{place} has the inputs"));
    let inputs = attributes::inputs(gl, reference, triangle, corner);
    finding.evidence.extend(inputs);
    finding.evidence.push("and the gl_Position".into());
    let [found, expected] = [found[corner], expected[corner]].map(|one| vector(one.as_slice()));
    finding.evidence.extend(side_by_side(found, expected));
}
