//! Triangle meshes as plain data, and reading and writing them.
//!
//! Start with [`Mesh`], which is a list of [`Vertex`] and the indices of its triangles. [`Model::open`]
//! reads one from an OBJ or glTF file, with its materials.

mod appearance;
mod layers;
mod material;
mod model;
mod normals;
mod placement;
mod read;
mod write;

pub(crate) use appearance::Appearance;
pub use material::{MapKind, Material};
pub use model::Model;
pub(crate) use write::OBJ_MARK;

use crate::glm::{self, Mat4, Vec2, Vec3, Vec4, vec3, vec4};
use bytemuck::{Pod, Zeroable};

/// One corner of a triangle. Shaders find its fields at attribute locations 0 to 4, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
#[non_exhaustive]
pub struct Vertex {
    /// Where it is, in the model's own space.
    pub position: Vec3,
    /// The unit normal.
    pub normal: Vec3,
    /// The texture coordinate (s, t).
    pub uv: Vec2,
    /// The direction in which s grows; w is ±1, and the bitangent is w · normal × tangent.
    pub tangent: Vec4,
    /// The vertex colour, RGBA.
    pub color: Vec4,
}

impl Vertex {
    /// A white vertex whose tangent is the x axis.
    pub fn new(position: Vec3, normal: Vec3, uv: Vec2) -> Self {
        let tangent = vec4(1.0, 0.0, 0.0, 1.0);
        let color = Vec4::repeat(1.0);
        Self {
            position,
            normal,
            uv,
            tangent,
            color,
        }
    }
}

/// Triangles that share vertices. The front of a triangle is its counter-clockwise side.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// The vertices.
    pub vertices: Vec<Vertex>,
    /// Three indices into `vertices` for each triangle.
    pub indices: Vec<u32>,
}

impl Mesh {
    /// A mesh of these vertices, with three indices for each triangle.
    pub fn new(vertices: Vec<Vertex>, indices: Vec<u32>) -> Self {
        Self { vertices, indices }
    }

    /// Each triangle's three vertices.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [&Vertex; 3]> {
        let corners = self.indices.as_chunks::<3>().0;
        corners
            .iter()
            .map(|triangle| triangle.map(|index| &self.vertices[index as usize]))
    }

    /// The sum of the triangles' areas.
    pub fn area(&self) -> f64 {
        let area = |[a, b, c]: [glm::DVec3; 3]| (b - a).cross(&(c - a)).norm() / 2.0;
        self.triangles()
            .map(|corners| area(corners.map(|v| v.position.cast())))
            .sum()
    }

    /// The lowest and the highest corner of the box around the mesh.
    pub fn bounds(&self) -> (Vec3, Vec3) {
        let first = self.vertices.first().map_or(Vec3::zeros(), |v| v.position);
        self.vertices.iter().fold((first, first), |(low, high), v| {
            (low.inf(&v.position), high.sup(&v.position))
        })
    }

    /// The mesh with `change` applied to every vertex.
    #[must_use]
    pub fn map(mut self, change: impl FnMut(&mut Vertex)) -> Self {
        self.vertices.iter_mut().for_each(change);
        self
    }

    /// The mesh moved by a matrix, with its normals and tangents.
    #[must_use]
    pub fn transformed(self, matrix: &Mat4) -> Self {
        let linear = glm::mat4_to_mat3(matrix);
        let normal_matrix = linear
            .try_inverse()
            .map_or(linear, |inverse| inverse.transpose());
        let unit = |v: Vec3| v.try_normalize(0.0).unwrap_or(vec3(0.0, 0.0, 1.0));
        self.map(|v| {
            v.position = (matrix * v.position.push(1.0)).xyz();
            v.normal = unit(normal_matrix * v.normal);
            v.tangent = unit(linear * v.tangent.xyz()).push(v.tangent.w);
        })
    }

    /// The mesh with the centre of its box at the origin, scaled so that it just fits in the unit sphere.
    #[must_use]
    pub fn fitted(self) -> Self {
        let fit = Fit::of(self.vertices.iter().map(|v| v.position.cast()));
        self.map(|v| v.position = fit.apply(v.position.cast()))
    }

    /// The mesh moved back by undoing what [`fitted`](Self::fitted) does to `original`.
    #[must_use]
    pub fn unfitted(self, original: &Self) -> Self {
        let (low, high) = original.clone().fitted().bounds();
        let (start, end) = original.bounds();
        let scale = (end - start).max() / (high - low).max().max(f32::MIN_POSITIVE);
        self.map(|v| v.position = start + (v.position - low) * scale)
    }

    /// Both meshes as one.
    #[must_use]
    pub fn joined(mut self, other: &Self) -> Self {
        let offset = self.vertices.len() as u32;
        self.vertices.extend_from_slice(&other.vertices);
        self.indices
            .extend(other.indices.iter().map(|index| index + offset));
        self
    }
}

/// The sphere around some points whose centre is that of their box.
#[derive(Clone, Copy, Debug)]
struct Fit {
    centre: glm::DVec3,
    radius: f64,
}

impl Fit {
    fn of(points: impl Iterator<Item = glm::DVec3> + Clone) -> Self {
        let first = points.clone().next().unwrap_or_default();
        let (low, high) = points
            .clone()
            .fold((first, first), |(low, high), p| (low.inf(&p), high.sup(&p)));
        let centre = (low + high) / 2.0;
        let radius = points.map(|p| (p - centre).norm()).fold(0.0, f64::max);
        Self {
            centre,
            radius: if radius > 0.0 { radius } else { 1.0 },
        }
    }

    /// Takes this sphere to the unit sphere.
    fn apply(&self, point: glm::DVec3) -> Vec3 {
        ((point - self.centre) / self.radius).cast()
    }
}
