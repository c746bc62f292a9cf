//! MTL files: each material's colour and maps. Nothing that is wrong in one stops the model from loading.

use super::find::Finder;
use super::statement::{self, Statement, statements, words};
use super::udim;
use crate::files::text::{self, quoted};
use crate::glm::Vec3;
use crate::mesh::material::{Map, MapKind, Material};
use crate::mesh::placement::Wrap;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};

/// The materials of a model's MTL files.
#[derive(Default)]
pub(super) struct Library {
    pub materials: HashMap<String, Material>,
    /// Every image that was found, in the order of the files.
    pub textures: Vec<PathBuf>,
    pub files: Vec<PathBuf>,
    pub notices: Vec<String>,
    finder: Finder,
    /// The files and the missing names that have been met.
    met: HashSet<PathBuf>,
    /// The UDIM tiles that the model has triangles in.
    tiles: BTreeSet<u32>,
    /// Whether Blender wrote the file that is being read. It gives old statements new meanings.
    is_from_blender: bool,
    /// The materials of that file whose colour map was not found.
    lost_colors: HashSet<String>,
}

impl Library {
    /// Reads the files after each `mtllib` of the model at `path`.
    pub fn open(model: &Path, statements: &[String], tiles: BTreeSet<u32>) -> Self {
        let mut library = Self {
            tiles,
            ..Self::default()
        };
        let folder = model.parent().unwrap_or(model);
        for rest in statements {
            // One name with spaces in it is more common than several names.
            let whole = statement::name(rest);
            let escaped = whole.replace("\\ ", "\0");
            let several: Vec<_> = escaped
                .split_whitespace()
                .map(|name| name.replace('\0', " "))
                .collect();
            let is_list = several
                .iter()
                .all(|name| name.to_lowercase().ends_with(".mtl"));
            for name in if is_list {
                several
            } else {
                vec![whole.to_owned()]
            } {
                match library.finder.find(&name, &[folder]) {
                    Some(path) => library.read(&path, folder),
                    None => library
                        .notices
                        .push(format!("the material file {} was not found", quoted(&name))),
                }
            }
        }
        // A renamed pair of files still names the old MTL.
        let twin = model.with_extension("mtl");
        if library.files.is_empty() && !statements.is_empty() && twin.is_file() {
            library
                .notices
                .push(format!("{} is used instead", twin.display()));
            library.read(&twin, folder);
        }
        library
    }

    fn read(&mut self, path: &Path, model_folder: &Path) {
        if !self.met.insert(path.into()) {
            return;
        }
        self.files.push(path.into());
        let text = match text::read_file(path) {
            Ok(text) => text,
            Err(error) => return self.notices.push(error.to_string()),
        };
        let folders = [path.parent().unwrap_or(path), model_folder];
        self.is_from_blender = text.trim_start().starts_with("# Blender");
        let mut materials: Vec<Material> = Vec::new();
        for statement in statements(&text) {
            let (keyword, rest) = statement.parts();
            if keyword == "newmtl" {
                materials.push(Material::named(statement::name(rest)));
            } else if let Some(material) = materials.last_mut()
                && let Err(cause) = self.apply(&statement, material, &folders)
            {
                self.notices
                    .push(format!("{}: {}", path.display(), statement.fault(cause)));
            }
        }
        if materials.is_empty() {
            self.notices
                .push(format!("{} holds no materials", path.display()));
        }
        for mut material in materials {
            if self.lost_colors.remove(&material.name) && material.find(MapKind::Color).is_none() {
                self.notices.extend(material.do_without_color_map());
            }
            self.materials
                .entry(material.name.clone())
                .or_insert(material);
        }
    }

    fn apply(
        &mut self,
        statement: &Statement,
        material: &mut Material,
        folders: &[&Path],
    ) -> Result<(), &'static str> {
        let (keyword, rest) = statement.parts();
        let numbers = || {
            words(rest)
                .map(finite)
                .collect::<Option<Vec<f32>>>()
                .unwrap_or_default()
        };
        let kind = match &*keyword {
            "kd" => {
                material.color = match numbers()[..] {
                    [grey] => Vec3::repeat(grey),
                    [r, g, b] | [r, g, b, _] => Vec3::new(r, g, b),
                    _ => return Err("a colour needs 1 or 3 numbers"),
                };
                return Ok(());
            }
            "pr" => {
                material.roughness = numbers().first().copied();
                return Ok(());
            }
            "pm" => {
                material.metalness = numbers().first().copied();
                return Ok(());
            }
            "ns" if self.is_from_blender => {
                let roughness = |exponent: &f32| 1.0 - (exponent / 1000.0).clamp(0.0, 1.0).sqrt();
                material.roughness = material.roughness.or(numbers().first().map(roughness));
                return Ok(());
            }
            "map_kd" => Some(MapKind::Color),
            "map_d" => Some(MapKind::Opacity),
            "map_ks" => Some(MapKind::Specular),
            "map_bump" | "bump" => Some(MapKind::Bump),
            "norm" | "map_kn" | "map_norm" => Some(MapKind::Normal),
            "disp" | "map_disp" => Some(MapKind::Height),
            "map_pr" => Some(MapKind::Roughness),
            "map_pm" => Some(MapKind::Metalness),
            "map_ao" => Some(MapKind::Occlusion),
            "map_ns" if self.is_from_blender => Some(MapKind::Roughness),
            "refl" | "map_refl" if self.is_from_blender => Some(MapKind::Metalness),
            "decal" | "refl" => None,
            other if other.starts_with("map_") && other != "map_aat" => None,
            _ => return Ok(()),
        };
        let (name, mut map) = options(rest);
        // Options are sometimes written after the name.
        let shorter = name
            .match_indices(" -")
            .take(8)
            .map(|(at, _)| name[..at].trim_end());
        let mut names = [name, statement::name(name)].into_iter().chain(shorter);
        let found = names.find_map(|name| {
            map.tiles = self.find_tiles(name, folders);
            let first_tile = map.tiles.first().map(|(_, path)| path.clone());
            first_tile.or_else(|| self.finder.find(name, folders))
        });
        let Some(path) = found else {
            if kind == Some(MapKind::Color) && !name.is_empty() {
                self.lost_colors.insert(material.name.clone());
            }
            let is_news = !name.is_empty() && self.met.insert(name.into());
            return match udim::file_name(name, udim::FIRST) {
                _ if !is_news => Ok(()),
                Some(_) => Err("no image was found for any UDIM tile that the faces use"),
                None => Err("the image was not found"),
            };
        };
        if !map.tiles.is_empty() && !self.met.contains(&path) {
            let count = map.tiles.len();
            self.notices.push(format!(
                "{} stands for UDIM tiles: {count} found",
                quoted(name)
            ));
        }
        for file in [&path]
            .into_iter()
            .chain(map.tiles.iter().map(|(_, file)| file))
        {
            if self.met.insert(file.clone()) {
                self.textures.push(file.clone());
            }
        }
        map.path = path;
        if !matches!(kind, Some(MapKind::Bump | MapKind::Normal)) {
            map.strength = 1.0;
        }
        material.maps.extend(kind.map(|kind| (kind, map)));
        Ok(())
    }

    /// The file of each tile that is used, if the name stands for UDIM tiles.
    fn find_tiles(&mut self, name: &str, folders: &[&Path]) -> Vec<(u32, PathBuf)> {
        let file = |&tile: &u32| {
            Some((
                tile,
                self.finder.find(&udim::file_name(name, tile)?, folders)?,
            ))
        };
        self.tiles.iter().filter_map(file).collect()
    }
}

fn finite(word: &str) -> Option<f32> {
    statement::number(word)
        .map(|(value, _)| value as f32)
        .filter(|value| value.is_finite())
}

/// Splits what follows a map's keyword into the file's name and the options before it.
fn options(mut rest: &str) -> (&str, Map) {
    let mut map = Map::default();
    let next = |text| {
        str::split_once(text, char::is_whitespace).map(|(word, rest)| (word, rest.trim_start()))
    };
    while let Some((option, after)) = next(rest) {
        match &*option.to_ascii_lowercase() {
            option @ ("-s" | "-o" | "-t" | "-mm" | "-bm" | "-boost" | "-texres") => {
                rest = after;
                for axis in 0..3 {
                    let Some((Some(value), after)) =
                        next(rest).map(|(word, after)| (finite(word), after))
                    else {
                        break;
                    };
                    match (option, axis) {
                        ("-s", 0 | 1) => map.placement.matrix[(axis, axis)] = value,
                        ("-o", 0 | 1) => map.placement.matrix[(axis, 2)] = value,
                        ("-bm", 0) => map.strength = value,
                        _ => {}
                    }
                    rest = after;
                }
            }
            option @ ("-clamp" | "-blendu" | "-blendv" | "-cc" | "-imfchan" | "-type"
            | "-colorspace") => {
                let (value, after) = next(after).unwrap_or((after, ""));
                match (option, &*value.to_ascii_lowercase()) {
                    ("-clamp", "on") => map.placement.wrap = [Wrap::Clamp; 2],
                    // `m` is the matte, which is alpha.
                    ("-imfchan", letter @ ("r" | "g" | "b" | "m")) => {
                        map.channel = "rgbm".find(letter)
                    }
                    _ => {}
                }
                rest = after;
            }
            _ => break,
        }
    }
    (rest, map)
}
