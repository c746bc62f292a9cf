//! `texmap info`: what a file was read as.

use crate::files::format::Format;
use crate::files::{source, text};
use crate::image::Image;
use crate::mesh::{MapKind, Material, Model};
use crate::{Error, Result};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(super) struct Args {
    /// An image, or an OBJ, glTF or GLB model
    file: PathBuf,
}

/// What is known of a file.
struct Facts {
    json: Value,
    /// The same for a person.
    lines: Vec<String>,
}

pub(super) fn run(args: &Args, json: bool) -> Result<u8> {
    let path = &*args.file;
    let format = Format::of(&mut source::open(path)?).map_err(|cause| Error::file(path, cause))?;
    let facts = match format {
        Format::Image(_) => image(&Image::open(path)?, format.name()),
        // A server's error message that was saved as a `.png` is better explained as no image than
        // as no model.
        Format::Text | Format::Json
            if ::image::ImageFormat::from_path(path).is_ok() && Model::open(path).is_err() =>
        {
            return Err(Error::file(
                path,
                format.refusal("an image", "download or export it again"),
            ));
        }
        Format::Text => model(&Model::open(path)?, "a Wavefront OBJ model"),
        Format::Json | Format::Glb => model(&Model::open(path)?, "a glTF model"),
        _ => {
            let fix = "name an image, such as a PNG or JPEG file, or an OBJ or glTF model";
            return Err(Error::file(
                path,
                format.refusal("an image or a model", fix),
            ));
        }
    };
    if json {
        say!("{}", facts.json);
    } else {
        say!("{}: {}", path.display(), facts.lines.join("\n  "));
    }
    Ok(0)
}

fn image(image: &Image, kind: &str) -> Facts {
    let width = image.width();
    let height = image.height();
    let channels = image.channels();
    let bits = image.bits();
    let mean = image.resized(1, 1).pixel(0, 0);
    let json = json!({
        "kind": "image", "width": width, "height": height, "channels": channels, "bits": bits,
        "hdr": image.is_hdr(), "mean": mean.as_slice(),
    });
    let names = ["grey", "grey and alpha", "RGB", "RGBA"][channels - 1];
    let light = if image.is_hdr() { ", linear light" } else { "" };
    let lines = vec![
        kind.into(),
        format!("size       {width}×{height}"),
        format!("channels   {names}, {bits} bits each{light}"),
        format!("mean RGBA  {:.3?}", mean.as_slice()),
    ];
    Facts { json, lines }
}

fn model(model: &Model, kind: &str) -> Facts {
    model.notices().iter().for_each(|words| notice!("{words}"));
    let mesh = model.mesh();
    let triangles = mesh.triangles().len();
    let vertices = mesh.vertices.len();
    let area = model.area();
    let (low, high) = mesh.bounds();
    let bounds = [low.as_slice(), high.as_slice()];
    let uvs = || mesh.vertices.iter().map(|vertex| vertex.uv);
    let uv_low = uvs().reduce(|a, b| a.inf(&b)).unwrap_or_default();
    let uv_high = uvs().reduce(|a, b| a.sup(&b)).unwrap_or_default();
    let uv_bounds = [uv_low.as_slice(), uv_high.as_slice()];
    let mut materials: Vec<&Material> = model.parts().map(|(material, _)| material).collect();
    materials.retain(|material| !material.name().is_empty());
    materials.sort_by_key(|material| material.name());
    materials.dedup_by_key(|material| material.name());

    let shown = |path: &Path| path.display().to_string();
    let textures: Vec<String> = model.textures().iter().map(|path| shown(path)).collect();
    let mut lines = vec![
        kind.into(),
        format!("triangles    {triangles}, with {vertices} vertices"),
        format!("area         {:?}", area as f32),
        format!("bounds       {:?} to {:?}", bounds[0], bounds[1]),
        format!("coordinates  {:?} to {:?}", uv_bounds[0], uv_bounds[1]),
    ];
    let mut described = Vec::new();
    for material in materials {
        let name = material.name();
        let color = material.color();
        let map = material.map(MapKind::Color).map(shown);
        let embedded = material
            .has_embedded_colors()
            .then(|| "an embedded image".into());
        let look = map
            .clone()
            .or(embedded)
            .unwrap_or_else(|| format!("{:?}", color.as_slice()));
        lines.push(format!("material     {}: {look}", text::quoted(name)));
        described.push(json!({ "name": name, "color": color.as_slice(), "color_map": map }));
    }
    lines.extend(textures.iter().map(|path| format!("texture      {path}")));
    let json = json!({
        "kind": "model", "triangles": triangles, "vertices": vertices, "area": area,
        "bounds": bounds, "uv_bounds": uv_bounds, "materials": described, "textures": textures,
        "notices": model.notices(),
    });
    Facts { json, lines }
}
