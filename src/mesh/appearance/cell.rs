//! What one material shows, in the coordinates of its leading map.
//!
//! The leading map is the colour map, or else the first that there is. Its texels are copied into
//! the atlas as they are, and the others are read through their own placements.

use super::Wanted;
use crate::glm::{Mat3, Vec2, Vec4, vec2, vec4};
use crate::image::Image;
use crate::mesh::material::{Layer, MapKind, Material};
use crate::mesh::placement::{Placement, Wrap};

/// The side of a cell that has no map, in texels.
const PLAIN_SIDE: f32 = 64.0;

/// One or more materials that look alike.
pub(super) struct Cell {
    material: Material,
    /// The placement of the leading map.
    pub lead: Placement,
    /// The size and the placement of each image that will be read, from the leading map's space.
    readings: Vec<Reading>,
    /// The box around the coordinates that are looked up.
    low: Vec2,
    high: Vec2,
}

struct Reading {
    size: Vec2,
    placement: Placement,
}

/// A box of the leading map's space.
pub(super) struct Window {
    pub low: Vec2,
    pub span: Vec2,
    /// The texels across and up that would lose no detail.
    pub texels: Vec2,
}

/// What is equal for materials that can share a cell. Numbers are kept as their bits.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Look {
    values: Vec<[u32; 4]>,
    layers: Vec<LayerLook>,
}

#[derive(PartialEq, Eq, Hash)]
struct LayerLook {
    kind: MapKind,
    /// Where its texels are in memory.
    address: usize,
    wrap: [Wrap; 2],
    matrix: Vec<u32>,
}

/// The value that a material gives for all its surface, if it gives one.
fn stated_value(material: &Material, kind: MapKind) -> Option<Vec4> {
    let grey = |value: f32| vec4(value, value, value, 1.0);
    match kind {
        MapKind::Color => Some(material.color.push(1.0)),
        MapKind::Roughness => material.roughness.map(grey),
        MapKind::Metalness => material.metalness.map(grey),
        _ => None,
    }
}

/// The value of a material that says nothing, where others do.
fn usual_value(kind: MapKind) -> Vec4 {
    match kind {
        MapKind::Normal => vec4(0.5, 0.5, 1.0, 1.0),
        MapKind::Roughness => vec4(0.6, 0.6, 0.6, 1.0),
        MapKind::Metalness | MapKind::Specular => Vec4::w(),
        _ => Vec4::repeat(1.0),
    }
}

fn size(image: &Image) -> Vec2 {
    vec2(image.width() as f32, image.height() as f32)
}

impl Cell {
    pub fn new(material: &Material, wanted: Wanted) -> Self {
        let first = material.layers.first().map(|(_, layer)| layer);
        let lead = material.layer(MapKind::Color).or(first);
        let lead = lead.map_or(Placement::default(), |layer| layer.placement);
        let reading = |image: &Image, placement: Placement| Reading {
            size: size(image),
            placement: placement.after(&lead),
        };
        let own = material
            .layers
            .iter()
            .map(|(_, layer)| reading(&layer.image, layer.placement));
        let others = wanted
            .others
            .iter()
            .map(|image| reading(image, Placement::default()));
        Self {
            material: material.clone(),
            lead,
            readings: own.chain(others).collect(),
            low: Vec2::repeat(f32::MAX),
            high: Vec2::repeat(f32::MIN),
        }
    }

    pub fn look(&self, wanted: Wanted) -> Look {
        let kinds = [MapKind::Color].iter().chain(wanted.kinds);
        let unmapped = kinds.filter(|&&kind| self.material.layer(kind).is_none());
        let value = |&kind: &MapKind| <[f32; 4]>::from(self.value(kind)).map(f32::to_bits);
        let layer_look = |(kind, layer): &(MapKind, Layer)| {
            // The leading map's own matrix goes into the mesh, and matters only to other images.
            let placement = match wanted.others {
                [] => layer.placement.after(&self.lead),
                _ => layer.placement,
            };
            LayerLook {
                kind: *kind,
                address: layer.image.weak_samples().as_ptr().addr(),
                wrap: placement.wrap,
                matrix: placement
                    .matrix
                    .iter()
                    .map(|value| value.to_bits())
                    .collect(),
            }
        };
        Look {
            values: unmapped.map(value).collect(),
            layers: self.material.layers.iter().map(layer_look).collect(),
        }
    }

    fn value(&self, kind: MapKind) -> Vec4 {
        stated_value(&self.material, kind).unwrap_or(usual_value(kind))
    }

    /// Whether the material has a map of this kind, or a value for it.
    pub fn has(&self, kind: MapKind) -> bool {
        self.material.layer(kind).is_some() || stated_value(&self.material, kind).is_some()
    }

    /// What the cell shows for this kind of map.
    pub fn layer(&self, kind: MapKind) -> Layer {
        let plain = || {
            let value = self.value(kind);
            Image::from_fn(1, 1, |_, _| value)
        };
        let own = self.material.layer(kind);
        let mut image = own.map_or_else(plain, |layer| layer.image.clone());
        if let (MapKind::Color, Some(opacity)) = (kind, self.material.layer(MapKind::Opacity)) {
            image = with_alpha(&image, &opacity.image);
        }
        let placement = own
            .map_or(self.lead, |layer| layer.placement)
            .after(&self.lead);
        Layer { image, placement }
    }

    /// Whether every image can be used as it is, under REPEAT, at these coordinates.
    pub fn needs_no_painting(&self, uvs: &[Vec2]) -> bool {
        let is_inside = |axis: usize| uvs.iter().all(|uv| (-1e-4..=1.0001).contains(&uv[axis]));
        self.readings.iter().all(|Reading { placement, .. }| {
            let repeats = |axis: usize| placement.wrap[axis] == Wrap::Repeat || is_inside(axis);
            placement.matrix == Mat3::identity() && repeats(0) && repeats(1)
        })
    }

    /// How far along an axis a triangle can be moved and look the same, if it can.
    fn period(&self, axis: usize) -> Option<f32> {
        let period = self.lead.wrap[axis].period()?;
        let comes_round = |Reading { placement, .. }: &Reading| {
            (0..2).all(|along| {
                let moved = period * placement.matrix[(along, axis)];
                let rest = placement.wrap[along]
                    .period()
                    .map_or(moved, |own| moved % own);
                rest.abs() < 1e-5
            })
        };
        self.readings.iter().all(comes_round).then_some(period)
    }

    /// Grows the box to hold a triangle, after moving the triangle by whole repeats to keep the box
    /// small.
    pub fn include(&mut self, triangle: &mut [Vec2; 3]) {
        let centre = triangle.iter().sum::<Vec2>() / 3.0;
        let repeats = |axis: usize| {
            let whole = |period: f32| (centre[axis] / period).floor() * period;
            self.period(axis).map_or(0.0, whole)
        };
        let shift = vec2(repeats(0), repeats(1));
        for uv in triangle {
            *uv -= shift;
            self.low = self.low.inf(uv);
            self.high = self.high.sup(uv);
        }
    }

    /// The box, grown to whole texels so that a cell at full size is an exact copy.
    pub fn window(&self) -> Window {
        let density = self.density();
        let low = self.low.component_mul(&density).map(f32::floor);
        let high = self.high.component_mul(&density).map(f32::ceil);
        let texels = (high - low).map(|side| side.max(1.0));
        let is_plain = self.readings.is_empty();
        Window {
            low: low.component_div(&density),
            span: texels.component_div(&density),
            texels: if is_plain {
                Vec2::repeat(PLAIN_SIDE)
            } else {
                texels
            },
        }
    }

    /// The texels that the finest image has in one unit, along each axis.
    fn density(&self) -> Vec2 {
        let of_reading = |Reading { size, placement }: &Reading| {
            let along = |axis| {
                placement
                    .matrix
                    .column(axis)
                    .xy()
                    .component_mul(size)
                    .norm()
            };
            vec2(along(0), along(1)).map(|texels| texels.clamp(1.0, 1e6))
        };
        let finest = self
            .readings
            .iter()
            .map(of_reading)
            .reduce(|a, b| a.sup(&b));
        finest.unwrap_or(Vec2::repeat(PLAIN_SIDE))
    }
}

/// The colours, with an opacity map's greys as their alpha.
fn with_alpha(color: &Image, opacity: &Image) -> Image {
    let width = color.width().max(opacity.width());
    let height = color.height().max(opacity.height());
    let mut pixels = color.resized(width, height).rgba8();
    let alphas = opacity.resized(width, height).samples::<u8>(1);
    for (pixel, alpha) in pixels.chunks_exact_mut(4).zip(alphas) {
        pixel[3] = alpha;
    }
    Image::from_bytes(width, height, 4, pixels)
}
