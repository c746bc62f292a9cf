//! Tangents by MikkTSpace, the convention in which most tools bake normal maps.

use super::surface::perpendicular;
use crate::glm::Vec4;
use crate::mesh::{Mesh, Vertex};
use std::collections::HashMap;

impl Mesh {
    /// The mesh with MikkTSpace tangents, made from its normals and texture coordinates.
    ///
    /// A vertex is split where its triangles disagree, as along the axis of a mirrored texture. Where the
    /// coordinates give no direction, the tangent is some unit vector at right angles to the normal.
    #[must_use]
    pub fn with_tangents(self) -> Self {
        let mut corners = Corners::new(&self);
        // MikkTSpace sorts vertices by value, which needs numbers. If it is skipped or gives up, the
        // tangents stay zero and are replaced below.
        let finite = |v: &Vertex| {
            v.position
                .iter()
                .chain(&v.normal)
                .chain(&v.uv)
                .all(|x| x.is_finite())
        };
        if self.vertices.iter().all(finite) {
            bevy_mikktspace::generate_tangents(&mut corners);
        }
        let tangents = corners.tangents;
        self.with_corners(&|corner, vertex| vertex.tangent = usable(tangents[corner], vertex))
    }

    /// The mesh with `change` applied to each corner of each triangle, given its place in `indices`.
    /// Corners that shared a vertex still do if they come out equal.
    pub(super) fn with_corners(&self, change: &dyn Fn(usize, &mut Vertex)) -> Self {
        let mut vertices = Vec::with_capacity(self.vertices.len());
        let mut made = HashMap::with_capacity(self.vertices.len());
        let indices = self.indices.iter().enumerate().map(|(corner, &index)| {
            let mut vertex = self.vertices[index as usize];
            change(corner, &mut vertex);
            *made
                .entry((index, bytemuck::cast::<Vertex, [u32; 16]>(vertex)))
                .or_insert_with(|| {
                    vertices.push(vertex);
                    vertices.len() as u32 - 1
                })
        });
        let indices = indices.collect();
        Self::new(vertices, indices)
    }
}

/// The tangent if it is a unit vector in the surface, and otherwise one that is.
fn usable(tangent: Vec4, vertex: &Vertex) -> Vec4 {
    let direction = tangent.xyz();
    let good = (direction.norm() - 1.0).abs() < 1e-3 && direction.dot(&vertex.normal).abs() < 1e-2;
    if good {
        tangent
    } else {
        perpendicular(&vertex.normal).push(1.0)
    }
}

/// A mesh as MikkTSpace asks for it: corner by corner.
struct Corners<'a> {
    mesh: &'a Mesh,
    /// The triangles that MikkTSpace is shown.
    faces: Vec<usize>,
    tangents: Vec<Vec4>,
}

/// MikkTSpace takes time by the square of the triangles that meet at a point. Where there are more
/// than this many, each keeps its own tangent.
const MOST_AT_A_POINT: u32 = 512;

/// The direction in which s grows on a triangle, in the surface at each of its corners.
fn own_tangents(triangle: [&Vertex; 3]) -> [Vec4; 3] {
    let [a, b, c] = triangle;
    let to_b = b.uv - a.uv;
    let to_c = c.uv - a.uv;
    let hand = to_b.perp(&to_c).signum();
    let along_s = ((b.position - a.position) * to_c.y - (c.position - a.position) * to_b.y) * hand;
    triangle.map(|vertex| {
        let in_surface = along_s - vertex.normal * vertex.normal.dot(&along_s);
        in_surface.normalize().push(hand)
    })
}

impl<'a> Corners<'a> {
    fn new(mesh: &'a Mesh) -> Self {
        let point = |vertex: &Vertex| bytemuck::cast::<_, [u32; 3]>(vertex.position);
        let mut uses = vec![0; mesh.vertices.len()];
        for &index in &mesh.indices {
            uses[index as usize] += 1;
        }
        let mut meeting = HashMap::<_, u32>::with_capacity(uses.len());
        for (vertex, count) in mesh.vertices.iter().zip(uses) {
            *meeting.entry(point(vertex)).or_default() += count;
        }
        meeting.retain(|_, count| *count > MOST_AT_A_POINT);

        let mut faces = Vec::new();
        let mut tangents = vec![Vec4::zeros(); mesh.indices.len()];
        for (face, triangle) in mesh.triangles().enumerate() {
            if triangle
                .iter()
                .any(|vertex| meeting.contains_key(&point(vertex)))
            {
                tangents[3 * face..][..3].copy_from_slice(&own_tangents(triangle));
            } else {
                faces.push(face);
            }
        }
        Self {
            mesh,
            faces,
            tangents,
        }
    }

    fn vertex(&self, face: usize, corner: usize) -> &Vertex {
        &self.mesh.vertices[self.mesh.indices[3 * self.faces[face] + corner] as usize]
    }
}

impl bevy_mikktspace::Geometry for Corners<'_> {
    fn num_faces(&self) -> usize {
        self.faces.len()
    }

    fn num_vertices_of_face(&self, _: usize) -> usize {
        3
    }

    fn position(&self, face: usize, corner: usize) -> [f32; 3] {
        self.vertex(face, corner).position.into()
    }

    fn normal(&self, face: usize, corner: usize) -> [f32; 3] {
        self.vertex(face, corner).normal.into()
    }

    fn tex_coord(&self, face: usize, corner: usize) -> [f32; 2] {
        self.vertex(face, corner).uv.into()
    }

    fn set_tangent_encoded(&mut self, tangent: [f32; 4], face: usize, corner: usize) {
        self.tangents[3 * self.faces[face] + corner] = tangent.into();
    }
}

#[cfg(test)]
mod tests {
    use crate::geometry::shapes;
    use crate::glm::{Vec2, Vec3, vec2, vec4};
    use crate::mesh::{Mesh, Vertex};

    #[test]
    fn the_tangent_points_where_s_grows() {
        let turned = shapes::quad()
            .map(|v| v.uv = vec2(v.uv.y, 1.0 - v.uv.x))
            .with_tangents();
        assert_eq!(turned.vertices.len(), 4);
        assert!(
            turned
                .vertices
                .iter()
                .all(|v| v.tangent == vec4(0.0, 1.0, 0.0, 1.0))
        );
    }

    #[test]
    fn a_mirrored_texture_splits_its_axis_and_changes_hand() {
        let mesh = shapes::grid(2, 1)
            .map(|v| v.uv.x = v.position.x.abs())
            .with_tangents();
        assert_eq!(mesh.vertices.len(), 8);
        for corners in mesh.triangles() {
            let side = corners.iter().map(|v| v.position.x).sum::<f32>().signum();
            assert!(
                corners
                    .iter()
                    .all(|v| v.tangent == vec4(side, 0.0, 0.0, side))
            );
        }
    }

    #[test]
    fn a_torus_gets_the_tangents_of_its_formula() {
        let exact = shapes::torus(64);
        let made = shapes::torus(64).with_tangents();
        for (a, b) in exact.triangles().flatten().zip(made.triangles().flatten()) {
            assert!((a.tangent - b.tangent).norm() < 0.06, "{a:?} {b:?}");
        }
    }

    #[test]
    fn a_fan_too_large_for_mikktspace_has_the_same_tangents() {
        for count in [100, 2 * super::MOST_AT_A_POINT] {
            let vertex = |at: Vec2| Vertex::new(at.push(0.0), Vec3::z(), vec2(at.y, at.x));
            let angle = |step: u32| step as f32 * std::f32::consts::TAU / count as f32;
            let rim = (0..count).map(|step| vertex(vec2(angle(step).cos(), angle(step).sin())));
            let indices = (0..count).flat_map(|step| [count, step, (step + 1) % count]);
            let fan = Mesh::new(
                rim.chain([vertex(Vec2::zeros())]).collect(),
                indices.collect(),
            );
            for vertex in fan.with_tangents().vertices {
                assert!(
                    (vertex.tangent - vec4(0.0, 1.0, 0.0, -1.0)).norm() < 1e-3,
                    "{vertex:?}"
                );
            }
        }
    }

    #[test]
    fn useless_coordinates_still_give_a_frame() {
        for uv in [Vec2::zeros(), Vec2::repeat(f32::NAN)] {
            for v in shapes::cube().map(|v| v.uv = uv).with_tangents().vertices {
                assert_eq!(
                    (v.tangent.xyz().norm(), v.tangent.xyz().dot(&v.normal)),
                    (1.0, 0.0)
                );
            }
        }
        assert_eq!(Mesh::default().with_tangents(), Mesh::default());
    }
}
