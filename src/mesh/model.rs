//! A model as it was saved.

use super::{Material, Mesh};
use crate::glm::Vec3;
use std::path::PathBuf;

/// An OBJ or glTF file with its materials.
#[derive(Clone, Debug)]
pub struct Model {
    pub(super) mesh: Mesh,
    /// Each vertex's place in the unit sphere, worked out before the file's digits were rounded to `f32`.
    pub(super) fitted: Vec<Vec3>,
    pub(super) area: f64,
    pub(super) materials: Vec<Material>,
    /// Each triangle's index into `materials`.
    pub(super) material_of: Vec<u32>,
    pub(super) textures: Vec<PathBuf>,
    pub(super) material_files: Vec<PathBuf>,
    pub(super) notices: Vec<String>,
}

impl Model {
    /// The triangles in the file's units, with the file's texture coordinates.
    pub fn mesh(&self) -> &Mesh {
        &self.mesh
    }

    /// The area of the file's faces, in its units. Twisted faces have a little less than their triangles.
    pub fn area(&self) -> f64 {
        self.area
    }

    /// What was missing, and what was done about it.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// The images that the materials name and that were found.
    pub fn textures(&self) -> &[PathBuf] {
        &self.textures
    }

    /// The MTL files, or the glTF buffers, that were found.
    pub(crate) fn material_files(&self) -> &[PathBuf] {
        &self.material_files
    }

    /// Each run of triangles that share a material, as a range of the mesh's `indices`: one draw call each.
    pub fn parts(&self) -> impl Iterator<Item = (&Material, std::ops::Range<usize>)> {
        self.material_of
            .chunk_by(|a, b| a == b)
            .scan(0, |end, run| {
                *end += 3 * run.len();
                Some((&self.materials[run[0] as usize], *end - 3 * run.len()..*end))
            })
    }

    /// The [fitted](Mesh::fitted) mesh with the file's texture coordinates: for a texture of your own.
    pub fn fitted(&self) -> Mesh {
        let mut mesh = self.mesh.clone();
        mesh.vertices
            .iter_mut()
            .zip(&self.fitted)
            .for_each(|(vertex, &position)| vertex.position = position);
        mesh
    }
}
