//! What both halves share: the wall, its normal map's levels, the light and the two sides.

use super::*;
use texmap::procedural::prefilter::mip_sizes;

/// The colour behind the walls.
pub const BACKGROUND: Vec3 = Vec3::new(0.16, 0.2, 0.26);

/// How a normal map is stored.
#[derive(Clone, Copy, PartialEq)]
pub enum MapFormat {
    Plain,
    Rgtc2,
}

impl MapFormat {
    /// The words over its wall.
    pub fn title(self) -> &'static str {
        match self {
            Self::Plain => "RGB8: x, y and z",
            Self::Rgtc2 => "RGTC2: x and y",
        }
    }

    /// How many bytes an image takes in this format.
    pub fn bytes(self, image: &Image) -> usize {
        let width = image.width();
        let height = image.height();
        match self {
            Self::Plain => 3 * width as usize * height as usize,
            Self::Rgtc2 => COMPRESSED_RG_RGTC2.image_size(width, height),
        }
    }
}

/// One half of the picture.
pub struct Side {
    pub format: MapFormat,
    pub pane: Pane,
    pub camera: Camera,
}

/// The plain map on the left, and the compressed one on the right.
pub fn sides(input: &Input) -> Vec<Side> {
    let formats = [MapFormat::Plain, MapFormat::Rgtc2];
    let panes = input.picture().split(2, 1);
    let mut sides = Vec::new();
    for (format, pane) in formats.into_iter().zip(panes) {
        let camera = input.get(CAMERA).camera(Vec3::zeros(), pane.aspect());
        sides.push(Side {
            format,
            pane,
            camera,
        });
    }
    sides
}

/// A square that faces +z, with the tangents that a normal map needs.
pub fn wall() -> Mesh {
    let repeats = 2.0;
    shapes::quad()
        .transformed(&glm::scaling(&Vec3::repeat(repeats)))
        .map(|vertex| vertex.uv *= repeats)
        .with_tangents()
}

/// The normal map's mip levels, from the whole image down to 1×1.
pub fn normal_levels(input: &Input) -> Result<Vec<Image>> {
    let image = input.image("brick_normal.png")?;
    let mut levels = Vec::new();
    for [width, height] in mip_sizes(&image) {
        levels.push(image.resized(width, height));
    }
    Ok(levels)
}

/// The unit vector towards the light. It is low over the wall, where bumps show best.
pub fn to_light(input: &Input) -> Vec3 {
    let angle = input.get(LIGHT_ANGLE).to_radians();
    vec3(angle.cos(), angle.sin(), 0.6).normalize()
}
