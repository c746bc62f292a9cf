//! What a model's surfaces are made of.

use super::placement::Placement;
use crate::glm::Vec3;
use crate::image::Image;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The colour of a material that states none.
pub(super) const PLAIN_GREY: Vec3 = Vec3::new(0.8, 0.8, 0.8);

/// What a map controls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MapKind {
    /// `map_Kd`, the diffuse colour.
    Color,
    /// `map_d`.
    Opacity,
    /// `map_Ks`.
    Specular,
    /// `bump` or `map_Bump`: heights, or from Blender a normal map.
    Bump,
    /// `norm`.
    Normal,
    /// `disp`.
    Height,
    /// `map_Pr`.
    Roughness,
    /// `map_Pm`.
    Metalness,
    /// `map_ao`: the share of the sky that is open to each point.
    Occlusion,
}

/// One `newmtl` of an MTL file, or one material of a glTF file.
#[derive(Clone, Debug)]
pub struct Material {
    pub(super) name: String,
    pub(super) color: Vec3,
    /// The roughness where there is no map of it, if the file gives one.
    pub(super) roughness: Option<f32>,
    /// The same for metalness.
    pub(super) metalness: Option<f32>,
    /// The opacity below which there is no surface.
    pub(super) cutoff: f32,
    /// Whether vertex colours multiply its own, as in glTF. In OBJ they stand in for `Kd`.
    pub(super) is_tinted_by_vertices: bool,
    pub(super) maps: Vec<(MapKind, Map)>,
    /// The maps that have been decoded, at most one of each kind.
    pub(super) layers: Vec<(MapKind, Layer)>,
}

/// An image that a material names, and how it is used.
#[derive(Clone, Debug)]
pub(super) struct Map {
    /// Its file, or what messages call it if it is embedded.
    pub path: PathBuf,
    /// Its bytes, if they are inside the model's own files.
    pub embedded: Option<Arc<[u8]>>,
    /// If the name stands for UDIM tiles, each tile's number and file.
    pub tiles: Vec<(u32, PathBuf)>,
    pub placement: Placement,
    /// The one channel that is meant, in a map that packs several.
    pub channel: Option<usize>,
    /// What a colour map's light is multiplied by.
    pub tint: Vec3,
    /// How strongly any other map acts.
    pub strength: f32,
    /// Whether its texels are meant to show as squares.
    pub is_blocky: bool,
}

impl Default for Map {
    fn default() -> Self {
        Self {
            path: PathBuf::new(),
            embedded: None,
            tiles: Vec::new(),
            placement: Placement::default(),
            channel: None,
            tint: Vec3::repeat(1.0),
            strength: 1.0,
            is_blocky: false,
        }
    }
}

/// A decoded map, with its channel, tint and strength applied.
#[derive(Clone, Debug)]
pub(super) struct Layer {
    pub image: Image,
    pub placement: Placement,
}

impl Material {
    pub(super) fn named(name: &str) -> Self {
        Self {
            name: name.into(),
            color: PLAIN_GREY,
            roughness: None,
            metalness: None,
            cutoff: 0.5,
            is_tinted_by_vertices: false,
            maps: Vec::new(),
            layers: Vec::new(),
        }
    }

    /// The name after `usemtl`, or in the glTF file. It is empty for faces that have no material.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The colour where there is no colour map: `Kd`, or glTF's base colour in sRGB.
    pub fn color(&self) -> Vec3 {
        self.color
    }

    /// The file of one of its maps, if it has that map in a file of its own, and that was found.
    pub fn map(&self, kind: MapKind) -> Option<&Path> {
        let map = self.find(kind)?;
        map.embedded.is_none().then_some(&map.path)
    }

    /// Whether its colour map is inside the model's own files.
    pub(crate) fn has_embedded_colors(&self) -> bool {
        self.find(MapKind::Color)
            .is_some_and(|map| map.embedded.is_some())
    }

    pub(super) fn find(&self, kind: MapKind) -> Option<&Map> {
        let latest = self.maps.iter().rfind(|(known, _)| *known == kind);
        latest.map(|(_, map)| map)
    }

    pub(super) fn layer(&self, kind: MapKind) -> Option<&Layer> {
        let found = self.layers.iter().find(|(known, _)| *known == kind);
        found.map(|(_, layer)| layer)
    }

    pub(super) fn set_layer(&mut self, kind: MapKind, layer: Layer) {
        self.layers.retain(|(known, _)| *known != kind);
        self.layers.push((kind, layer));
    }

    /// Gives a plain colour to a material whose colour map is lost. Exporters leave black there.
    /// Says so, if it was black.
    pub(super) fn do_without_color_map(&mut self) -> Option<String> {
        (self.color.max() < 0.02).then(|| {
            self.color = PLAIN_GREY;
            format!(
                "the material {} is black without its colour map, so it is shown grey",
                crate::files::text::quoted(&self.name)
            )
        })
    }
}
