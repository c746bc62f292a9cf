//! A model with all its materials as one mesh and one image of each kind, so that a lesson shows it
//! with one draw call and its usual shader.
//!
//! | Step | What it does |
//! |---|---|
//! | [`cutout`] | Cuts away what opacity maps leave clear |
//! | [`vertex_colors`] | Turns vertex colours into a colour map |
//! | [`atlas`] | Gives each material a cell of one texture, and moves the coordinates there |
//! | [`cell`] | Says what a cell shows, and [`paint`] fills it in |

mod atlas;
mod cell;
mod cutout;
mod paint;
mod vertex_colors;

use super::{MapKind, Material, Mesh, Model, layers};
use crate::glm::{Vec3, Vec4};
use crate::image::Image;
use atlas::Atlas;

/// Triangles, each with a material.
struct Surfaces {
    mesh: Mesh,
    materials: Vec<Material>,
    /// Each triangle's index into `materials`.
    material_of: Vec<u32>,
}

/// What the maps are wanted for.
#[derive(Clone, Copy)]
struct Wanted<'a> {
    /// The kinds besides colour.
    kinds: &'a [MapKind],
    /// Images that are not the model's, and go on its file's coordinates.
    others: &'a [Image],
}

/// A model as a lesson shows it.
pub(crate) struct Appearance {
    /// The fitted mesh, whose coordinates lie in the maps.
    pub mesh: Mesh,
    /// Whether each triangle of some material has a few texels to itself, for its vertex colours.
    /// A map that is not the model's cannot follow such coordinates.
    pub has_swatches: bool,
    atlas: Atlas,
}

impl Model {
    /// The fitted mesh, and one texture for all of it if it has colours of its own. Look that up
    /// with `REPEAT`.
    ///
    /// One colour map is returned as it is, with the opacity map as its alpha. Several, the colours
    /// of materials without one, and vertex colours are packed into an atlas, and the mesh's
    /// coordinates are moved to match. One plain grey, which is what exporters write when the
    /// author chose nothing, counts as no colour.
    pub fn flattened(&self) -> (Mesh, Option<Image>) {
        let surfaces = Surfaces::of(self);
        if !surfaces.has_own_look() {
            return (surfaces.mesh, None);
        }
        let appearance = surfaces.packed(
            Wanted {
                kinds: &[],
                others: &[],
            },
            &mut Vec::new(),
        );
        let colors = appearance.map(MapKind::Color);
        (appearance.mesh, colors)
    }

    /// The model with its colours and its maps of these kinds, and with room for `others`. One that
    /// has none of them gives nothing. What cannot be shown is added to `notices`.
    pub(crate) fn appearance(
        &self,
        kinds: &[MapKind],
        others: &[Image],
        notices: &mut Vec<String>,
    ) -> Option<Appearance> {
        let mut kinds = kinds.to_vec();
        if kinds.contains(&MapKind::Normal) || kinds.contains(&MapKind::Height) {
            // A file's `bump` may be either, and gives way to a map that says which it is.
            kinds.retain(|kind| !matches!(kind, MapKind::Normal | MapKind::Height));
            kinds.extend([MapKind::Bump, MapKind::Height, MapKind::Normal]);
        }
        let mut surfaces = Surfaces::of(self);
        notices.extend(layers::load(
            &mut surfaces.materials,
            &self.material_of,
            &kinds,
        ));
        if !surfaces.has_own_look() {
            return None;
        }
        notices.extend(cutout::cut(&mut surfaces));
        Some(surfaces.packed(
            Wanted {
                kinds: &kinds,
                others,
            },
            notices,
        ))
    }
}

impl Appearance {
    /// Whether any material has a map of this kind, or a value for it.
    pub fn has(&self, kind: MapKind) -> bool {
        self.atlas.has(kind)
    }

    /// The materials' maps of one kind in one image, if it [has](Self::has) that kind.
    pub fn map(&self, kind: MapKind) -> Option<Image> {
        self.atlas.map(kind)
    }

    /// One of the other images, moved so that it shows where the file's coordinates would put it.
    pub fn laid_on(&self, image: &Image) -> Image {
        self.atlas.laid_on(image)
    }
}

impl Surfaces {
    fn of(model: &Model) -> Self {
        Self {
            mesh: model.fitted(),
            materials: model.materials.clone(),
            material_of: model.material_of.clone(),
        }
    }

    /// Whether there is more to show than one grey.
    fn has_own_look(&self) -> bool {
        let material = |&index: &u32| &self.materials[index as usize];
        let grey = Vec3::repeat(material(&self.material_of[0]).color.x);
        let is_plain = |material: &Material| material.layers.is_empty() && material.color == grey;
        let is_white = self
            .mesh
            .vertices
            .iter()
            .all(|vertex| vertex.color == Vec4::repeat(1.0));
        !(is_white && self.material_of.iter().map(material).all(is_plain))
    }

    fn packed(mut self, wanted: Wanted, notices: &mut Vec<String>) -> Appearance {
        let has_swatches = vertex_colors::bake(&mut self, wanted, notices);
        let atlas = Atlas::new(&mut self, wanted);
        Appearance {
            mesh: self.mesh,
            has_swatches,
            atlas,
        }
    }
}
