//! UDIM tiles: one image for each unit square of texture space, numbered 1001 + s + 10 t.

use super::Contents;
use crate::files::text::quoted;
use crate::glm::Vec2;
use crate::mesh::Material;
use crate::mesh::material::MapKind;
use std::collections::{BTreeSet, HashMap};

/// The tile from (0, 0) to (1, 1).
pub(super) const FIRST: u32 = 1001;

/// Each triangle's tile, by its centre. One that is outside them all counts as in the first.
fn tile_of_each(contents: &Contents) -> impl Iterator<Item = u32> {
    contents.indices.chunks_exact(3).map(|triangle| {
        let uvs = triangle
            .iter()
            .map(|&index| contents.vertices[index as usize].uv);
        let centre = uvs.sum::<Vec2>() / 3.0;
        if (0.0..10.0).contains(&centre.x) && (0.0..100.0).contains(&centre.y) {
            FIRST + centre.x as u32 + 10 * centre.y as u32
        } else {
            FIRST
        }
    })
}

/// The tiles that have triangles.
pub(super) fn tiles(contents: &Contents) -> BTreeSet<u32> {
    tile_of_each(contents).collect()
}

/// A tile's file name, if `name` has a token that stands for the tile.
pub(super) fn file_name(name: &str, tile: u32) -> Option<String> {
    let column = (tile - FIRST) % 10 + 1;
    let row = (tile - FIRST) / 10 + 1;
    let lower = name.to_ascii_lowercase();
    let replaced = |token: &str, text: String| {
        let start = lower.find(token)?;
        Some([&name[..start], &text, &name[start + token.len()..]].concat())
    };
    replaced("<udim>", tile.to_string())
        .or_else(|| replaced("%(udim)d", tile.to_string()))
        .or_else(|| replaced("<uvtile>", format!("u{column}_v{row}")))
}

/// Gives a material whose maps are tiled one copy for each of its tiles, with that tile's files.
pub(super) fn split_materials(contents: &mut Contents) {
    let is_tiled = |material: &Material| material.maps.iter().any(|(_, map)| !map.tiles.is_empty());
    let tiled: Vec<bool> = contents.materials.iter().map(is_tiled).collect();
    if !tiled.contains(&true) {
        return;
    }
    let tiles: Vec<u32> = tile_of_each(contents).collect();
    let mut copies = HashMap::new();
    for (index, tile) in contents.material_of.iter_mut().zip(tiles) {
        let original = *index as usize;
        if tiled[original] {
            *index = *copies.entry((original, tile)).or_insert_with(|| {
                let copy = for_tile(&contents.materials[original], tile, &mut contents.notices);
                contents.materials.push(copy);
                contents.materials.len() as u32 - 1
            });
        }
    }
}

fn for_tile(material: &Material, tile: u32, notices: &mut Vec<String>) -> Material {
    let mut copy = material.clone();
    copy.maps.retain_mut(|(_, map)| {
        let tiles = std::mem::take(&mut map.tiles);
        let own = tiles.iter().find(|(number, _)| *number == tile);
        if let Some((_, path)) = own {
            map.path.clone_from(path);
        }
        own.is_some() || tiles.is_empty()
    });
    if copy.maps.len() < material.maps.len() {
        let name = quoted(material.name());
        notices.push(format!(
            "a map of the material {name} has no file for the UDIM tile {tile}"
        ));
    }
    if copy.find(MapKind::Color).is_none() && material.find(MapKind::Color).is_some() {
        notices.extend(copy.do_without_color_map());
    }
    copy
}
