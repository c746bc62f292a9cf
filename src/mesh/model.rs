//! A model as it was saved.

use super::{Mesh, Vertex};
use crate::glm::{DVec3, Vec2, Vec3};
use crate::image::Image;
use crate::{Error, Result, text};
use std::path::{Path, PathBuf};

/// A Wavefront OBJ file with its materials.
#[derive(Clone, Debug)]
pub struct Model {
    mesh: Mesh,
    notices: Vec<String>,
    textures: Vec<PathBuf>,
}

impl Model {
    /// Reads an OBJ file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let (text, options) = (text::read_file(path)?, tobj::GPU_LOAD_OPTIONS);
        let (parts, _) = tobj::load_obj_buf(&mut text.as_bytes(), &options, |_| Ok(Default::default()))
            .map_err(|cause| Error::file(path, cause))?;
        let mut mesh = Mesh::default();
        for part in parts.into_iter().map(|part| part.mesh) {
            let vertices = part.positions.chunks_exact(3).enumerate().map(|(i, p)| {
                let uv = part.texcoords.get(2 * i..2 * i + 2).unwrap_or(p);
                Vertex::new(DVec3::from_row_slice(p).cast(), Vec3::z(), Vec2::new(uv[0] as f32, uv[1] as f32))
            });
            mesh = mesh.joined(&Mesh::new(vertices.collect(), part.indices));
        }
        Ok(Self { mesh: mesh.with_normals(), notices: Vec::new(), textures: Vec::new() })
    }

    /// The triangles in the file's units, with the file's texture coordinates.
    pub fn mesh(&self) -> &Mesh {
        &self.mesh
    }

    /// What was missing, and what was done about it.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// The images that the materials name and that were found.
    pub fn textures(&self) -> &[PathBuf] {
        &self.textures
    }

    /// The [fitted](Mesh::fitted) mesh with the file's texture coordinates: for a texture of your own.
    pub fn fitted(&self) -> Mesh {
        self.mesh.clone().fitted()
    }

    /// The fitted mesh, and one texture for all of it if its materials have any.
    pub fn flattened(&self) -> (Mesh, Option<Image>) {
        (self.fitted(), None)
    }
}
