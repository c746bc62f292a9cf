//! glTF 2.0, as text or as one binary file.
//!
//! The `gltf` crate parses the document. Its readers of buffers panic on a damaged file, so every
//! index and length is followed here, and checked on the way.

mod accessor;
mod material;
mod primitive;
mod resource;
mod scene;

use super::Contents;
use crate::files::encoding;
use crate::files::source::Source;
use crate::files::text::{self, quoted};
use crate::{Error, Result};
use ::gltf::json::{Index, Root};
use resource::Resources;
use serde_json::{Value, json};
use std::path::Path;

/// A parsed file, with its buffers.
struct Document {
    root: Root,
    buffers: Vec<Vec<u8>>,
}

/// Reads a `.gltf` file.
pub(super) fn read_text(file: &mut dyn Source, path: &Path) -> Result<Contents> {
    let text = text::read(file).map_err(|cause| Error::input(cause.to_string()))?;
    read(&text, None, path)
}

/// Reads a `.glb` file: a header, the document, and its first buffer.
pub(super) fn read_binary(file: &mut dyn Source, path: &Path) -> Result<Contents> {
    let bytes = file
        .start(u64::MAX)
        .map_err(|cause| Error::input(cause.to_string()))?;
    let word = |at: usize| Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?) as usize);
    if let Some(version) = word(4).filter(|&version| version != 2) {
        return Err(wrong_version(&version.to_string()));
    }
    let length = bytes.len();
    let Some(stated) = word(8).filter(|stated| (20..=length).contains(stated)) else {
        let cause = format!("this is a glTF model, but it is cut off or damaged at {length} bytes");
        return Err(Error::input(cause).help("save, copy or download it again"));
    };
    let glb = ::gltf::Glb::from_slice(&bytes[..stated]).map_err(damaged)?;
    read(&encoding::decode(&glb.json), glb.bin.as_deref(), path)
}

fn read(text: &str, own_buffer: Option<&[u8]>, path: &Path) -> Result<Contents> {
    let root = parse(text)?;
    let mut resources = Resources::beside(path);
    let buffers = resources.buffers(&root, own_buffer)?;
    let document = Document { root, buffers };

    let mut contents = Contents::default();
    let coordinate_sets = material::read_all(&document, &mut resources, &mut contents)?;
    let instances = scene::instances(&document)?;
    primitive::add_all(&document, &instances, &coordinate_sets, &mut contents)?;
    contents.files = resources.files;
    Ok(contents)
}

fn parse(text: &str) -> Result<Root> {
    let mut value: Value = serde_json::from_str(text).map_err(|cause| {
        let fix = if cause.is_eof() {
            "the file seems to be cut off: save, copy or download it again"
        } else {
            "correct that line, or export the model again"
        };
        Error::input(format!("this is not valid JSON, as glTF must be: {cause}")).help(fix)
    })?;
    let version = match &value["asset"]["version"] {
        Value::String(version) => version.clone(),
        Value::Number(version) => version.to_string(),
        _ => {
            let error =
                Error::input("this is JSON, but not a glTF model: it has no `asset.version`");
            return Err(error.help("name the model's .gltf, .glb or .obj file"));
        }
    };
    if version.split('.').next() != Some("2") {
        return Err(wrong_version(&version));
    }
    let required = value["extensionsRequired"].as_array().into_iter().flatten();
    required
        .filter_map(Value::as_str)
        .try_for_each(check_extension)?;

    // The crate is strict about parts that are not used here, and about a scene with no nodes.
    value["asset"] = json!({ "version": version });
    for unused in ["animations", "cameras"] {
        value[unused] = json!([]);
    }
    let scenes = value.get_mut("scenes").and_then(Value::as_array_mut);
    for scene in scenes
        .into_iter()
        .flatten()
        .filter_map(Value::as_object_mut)
    {
        scene.entry("nodes").or_insert(json!([]));
    }
    serde_json::from_value(value).map_err(damaged)
}

/// Refuses an extension without which the triangles cannot be read.
fn check_extension(name: &str) -> Result<()> {
    const READABLE: [&str; 5] = [
        "KHR_materials_",
        "KHR_texture_",
        "EXT_texture_",
        "KHR_mesh_quantization",
        "KHR_lights_punctual",
    ];
    let what = match name {
        _ if READABLE.iter().any(|start| name.starts_with(start)) => return Ok(()),
        "KHR_draco_mesh_compression" => "Draco compression",
        _ if name.ends_with("meshopt_compression") => "meshopt compression",
        _ => "an extension",
    };
    let cause = format!(
        "this glTF model needs {what}, {}, which cannot be read here",
        quoted(name)
    );
    Err(Error::input(cause).help("open it in Blender, and export it again without that"))
}

fn wrong_version(version: &str) -> Error {
    Error::input(format!(
        "this is glTF of version {}, and only 2 is read",
        quoted(version)
    ))
    .help("download or export it as glTF 2.0")
}

/// The error for a file that breaks the format's rules.
fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("this glTF model is damaged: {cause}")).help("export or download it again")
}

/// One of a list's items. `what` is the name of such an item.
fn item<'a, T>(list: &'a [T], index: Index<T>, what: &str) -> Result<&'a T> {
    let missing = || {
        damaged(format!(
            "there is no {what} {index}: the file has {}",
            list.len()
        ))
    };
    list.get(index.value()).ok_or_else(missing)
}
