//! An OBJ file and its MTL files, put together.

use super::{Contents, count, mtl, obj, polygon, too_many_triangles, udim};
use crate::files::limits::MAX_TRIANGLES;
use crate::files::source::Source;
use crate::files::text::{self, quoted};
use crate::glm::{DVec2, DVec3, Vec3};
use crate::mesh::{Material, Vertex};
use crate::{Error, Result};
use std::path::Path;

/// Reads the OBJ file at `path`, and the files that it names.
pub(super) fn read(file: &mut dyn Source, path: &Path) -> Result<Contents> {
    let unreadable = |cause: std::io::Error| Error::input(cause.to_string());
    if count::exceeds(file, MAX_TRIANGLES).map_err(unreadable)? {
        return Err(too_many_triangles());
    }
    let obj = obj::parse(&text::read(file).map_err(unreadable)?)?;
    let mut contents = Contents {
        positions: bytemuck::cast_slice(&obj.mesh.positions).to_vec(),
        vertices: vertices(&obj.mesh),
        ..Contents::default()
    };
    add_triangles(&mut contents, &obj);
    contents.notices = obj.notices;

    let library = mtl::Library::open(path, &obj.libraries, udim::tiles(&contents));
    contents.notices.extend(library.notices);
    for name in &obj.materials {
        let known = library.materials.get(name).cloned();
        if known.is_none() && !name.is_empty() && !library.materials.is_empty() {
            let notice = format!("no material file has the material {}", quoted(name));
            contents.notices.push(notice);
        }
        contents
            .materials
            .push(known.unwrap_or_else(|| Material::named(name)));
    }
    contents.textures = library.textures;
    contents.files = library.files;
    udim::split_materials(&mut contents);
    Ok(contents)
}

/// Cuts each face into triangles, and adds up the faces' area.
fn add_triangles(contents: &mut Contents, obj: &obj::Obj) {
    let mut corners = &obj.mesh.indices[..];
    let mut outline = Vec::new();
    for &(count, material) in &obj.faces {
        let face;
        (face, corners) = corners.split_at(count as usize);
        outline.clear();
        outline.extend(face.iter().map(|&index| contents.positions[index as usize]));
        contents.area += polygon::area_vector(&outline).norm();
        polygon::triangulate(&outline, |triangle| {
            contents.indices.extend(triangle.map(|corner| face[corner]));
            contents.material_of.push(material);
        });
    }
}

fn vertices(read: &tobj::Mesh) -> Vec<Vertex> {
    let [positions, normals, colors] = [&read.positions, &read.normals, &read.vertex_color]
        .map(|values| bytemuck::cast_slice::<_, DVec3>(values));
    let uvs: &[DVec2] = bytemuck::cast_slice(&read.texcoords);
    // Scanners write colours from 0 to 255.
    let white = if read.vertex_color.iter().any(|&value| value > 2.0) {
        255.0
    } else {
        1.0
    };
    let vertex = |i: usize| {
        let normal = normals[i]
            .try_normalize(0.0)
            .filter(|unit| unit.norm() > 0.5)
            .unwrap_or_default();
        let mut vertex = Vertex::new(Vec3::zeros(), normal.cast(), uvs[i].cast());
        if let Some(&color) = colors.get(i).filter(|&&color| color != DVec3::repeat(1.0)) {
            vertex.color = (color / white).cast().push(1.0);
        }
        vertex
    };
    (0..positions.len()).map(vertex).collect()
}
