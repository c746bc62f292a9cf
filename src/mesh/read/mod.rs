//! Reading a model as it was saved, and making up what it lacks.
//!
//! [`wavefront`] and [`gltf`] each give a file's [`Contents`]. All after that is the same for both.

mod count;
mod find;
mod gltf;
mod mend;
mod mtl;
mod obj;
mod polygon;
mod statement;
mod udim;
mod wavefront;

use super::{Fit, MapKind, Material, Mesh, Model, Vertex, layers};
use crate::files::format::Format;
use crate::files::limits::MAX_TRIANGLES;
use crate::files::source::{self, Source};
use crate::glm::DVec3;
use crate::{Error, Result};
use std::path::{Path, PathBuf};

impl Model {
    /// Reads an OBJ, glTF or GLB file, and the files on disk that it names.
    ///
    /// Faces are cut into triangles, and missing normals and texture coordinates are made. A
    /// missing MTL file or image is a [notice](Self::notices), not an error.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        open(path.as_ref())
    }
}

/// What a file holds: at least one triangle.
#[derive(Default)]
struct Contents {
    /// Each vertex's position, with all its digits.
    positions: Vec<DVec3>,
    /// The rest of each vertex. A missing coordinate is NaN, and a missing normal is zero.
    vertices: Vec<Vertex>,
    indices: Vec<u32>,
    /// Each triangle's index into `materials`.
    material_of: Vec<u32>,
    materials: Vec<Material>,
    area: f64,
    /// The images that were found.
    textures: Vec<PathBuf>,
    /// The other files that were read.
    files: Vec<PathBuf>,
    notices: Vec<String>,
}

fn open(path: &Path) -> Result<Model> {
    let contents =
        read(&mut source::open(path)?, path).map_err(|cause| Error::file(path, cause))?;
    let mut model = assemble(contents);
    const MOST_NOTICES: usize = 20;
    if let Some(more @ 2..) = model.notices.len().checked_sub(MOST_NOTICES) {
        model.notices.truncate(MOST_NOTICES);
        model.notices.push(format!("and {more} more notices"));
    }
    model
        .notices
        .iter_mut()
        .for_each(|notice| *notice = format!("{}: {notice}", path.display()));
    Ok(model)
}

fn read(file: &mut dyn Source, path: &Path) -> Result<Contents> {
    match Format::of(file).map_err(|cause| Error::input(cause.to_string()))? {
        Format::Text => wavefront::read(file, path),
        Format::Json => gltf::read_text(file, path),
        Format::Glb => gltf::read_binary(file, path),
        other => Err(other.refusal("a model", "models are read from OBJ, glTF and GLB files")),
    }
}

/// The refusal of a model that is past the limit.
fn too_many_triangles() -> Error {
    let millions = MAX_TRIANGLES / 1_000_000;
    Error::input(format!(
        "the model has more than {millions} million triangles, the limit"
    ))
    .help("reduce it, for instance with Blender's Decimate modifier")
}

fn assemble(contents: Contents) -> Model {
    let Contents {
        positions,
        material_of,
        mut materials,
        mut notices,
        ..
    } = contents;

    // The work is done on the fitted mesh, where `f32` is exact enough however far out the model lies.
    let fit = Fit::of(positions.iter().copied());
    let mut mesh = Mesh::new(contents.vertices, contents.indices);
    for (vertex, &position) in mesh.vertices.iter_mut().zip(&positions) {
        vertex.position = fit.apply(position);
    }
    if mend::is_wound_backwards(&mesh, &mut notices) {
        mesh.indices
            .chunks_exact_mut(3)
            .for_each(|triangle| triangle.swap(1, 2));
    }
    let indices = mesh.indices.clone();
    notices.extend(mend::fill_in(&mut mesh));
    let fitted = mesh.vertices.iter().map(|vertex| vertex.position).collect();
    for (&new, &old) in mesh.indices.iter().zip(&indices) {
        mesh.vertices[new as usize].position = positions[old as usize].cast();
    }

    // Other kinds of map are decoded only for a lesson that uses them.
    let kinds = [MapKind::Color, MapKind::Opacity];
    notices.extend(layers::load(&mut materials, &material_of, &kinds));
    Model {
        mesh,
        fitted,
        area: contents.area,
        materials,
        material_of,
        textures: contents.textures,
        material_files: contents.files,
        notices,
    }
}
