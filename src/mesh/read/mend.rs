//! Making up what a model lacks, and turning round what it has backwards.

use crate::glm::{DVec3, Vec2, Vec3, vec2};
use crate::mesh::{Mesh, Vertex};

/// Whether the triangles have been found to run clockwise, so that each must be reversed. Adds a
/// notice of anything that is backwards.
pub(super) fn is_wound_backwards(mesh: &Mesh, notices: &mut Vec<String>) -> bool {
    let mut area = 0.0;
    let mut opening = DVec3::zeros();
    let mut volume = 0.0;
    let mut agreement = 0.0;
    for triangle in mesh.triangles() {
        let [a, b, c]: [DVec3; 3] = triangle.map(|vertex| vertex.position.cast());
        let facing = (b - a).cross(&(c - a)) / 2.0;
        let normal: Vec3 = triangle.iter().map(|vertex| vertex.normal).sum();
        area += facing.norm();
        opening += facing;
        volume += facing.dot(&a) / 3.0;
        agreement += facing.dot(&normal.cast()) / 3.0;
    }
    // The faces of a closed surface cancel, and its volume is negative if they face inwards.
    let faces_inwards = opening.norm() < 1e-4 * area && volume < -1e-3 * area;
    let has_normals = mesh
        .vertices
        .iter()
        .any(|vertex| vertex.normal != Vec3::zeros());
    let (is_backwards, notice) = match (has_normals, faces_inwards) {
        (false, true) => (
            true,
            "the model is inside out, so its faces are turned round",
        ),
        (true, _) if agreement < -0.5 * area => (
            true,
            "its faces run clockwise about their normals, so they are turned round",
        ),
        (true, true) => (
            false,
            "its faces and normals point inwards, as a room's do, so it is dark from outside",
        ),
        _ => return false,
    };
    notices.push(notice.into());
    is_backwards
}

/// Gives normals and coordinates to the triangles that lack them, and says so.
pub(super) fn fill_in(mesh: &mut Mesh) -> Vec<String> {
    let total = mesh.triangles().len();
    let mut notices = Vec::new();
    let mut lacking = |mesh: &Mesh, has: fn(&Vertex) -> bool, what: &str| {
        let count = mesh
            .triangles()
            .filter(|triangle| !triangle.iter().all(|vertex| has(vertex)))
            .count();
        notices.extend((count > 0).then(|| format!("{count} of {total} triangles have no {what}")));
        count > 0
    };

    let has_normal = |vertex: &Vertex| vertex.normal != Vec3::zeros();
    if lacking(mesh, has_normal, "normals, so these are computed") {
        let given = mesh
            .indices
            .iter()
            .map(|&index| &mesh.vertices[index as usize]);
        let choose = |(vertex, computed): (&Vertex, _)| {
            if has_normal(vertex) {
                vertex.normal
            } else {
                computed
            }
        };
        let normals: Vec<_> = given.zip(mesh.smooth_normals()).map(choose).collect();
        mesh.set_corners(&normals, |vertex| &mut vertex.normal);
    }

    let has_uv = |vertex: &Vertex| vertex.uv.iter().all(|value| value.is_finite());
    if lacking(
        mesh,
        has_uv,
        "texture coordinates, so these are projected from a box",
    ) {
        let choose = |t: [&Vertex; 3]| {
            if t.into_iter().all(has_uv) {
                t.map(|v| v.uv)
            } else {
                box_projection(t)
            }
        };
        let uvs: Vec<_> = mesh.triangles().flat_map(choose).collect();
        mesh.set_corners(&uvs, |vertex| &mut vertex.uv);
    }
    notices
}

/// Coordinates from the side of the cube around the unit sphere that the triangle faces most,
/// never mirrored.
fn box_projection(triangle: [&Vertex; 3]) -> [Vec2; 3] {
    let corners @ [a, b, c] = triangle.map(|vertex| vertex.position);
    let normal = (b - a).cross(&(c - a));
    let axis = normal.iamax();
    let side = normal[normal.iamax()].signum();
    let on_side = |p: Vec3| {
        [
            vec2(-side * p.z, p.y),
            vec2(p.x, -side * p.z),
            vec2(side * p.x, p.y),
        ][axis]
    };
    corners.map(|p| on_side(p).add_scalar(1.0) / 2.0)
}
