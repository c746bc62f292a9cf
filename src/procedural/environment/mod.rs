//! The light from every direction: lat-long images, sphere maps and cube maps, and conversion among them.

mod faces;
mod layout;
mod prefilter;
mod shape;
#[cfg(test)]
mod tests;

pub(crate) use faces::{face_files, is_face_file, open_faces};
pub use layout::{lat_long_uv, sphere_map_uv, unfolded_cube};
pub(crate) use shape::doubt_about;

use crate::enums::*;
use crate::glm::{self, Mat3, Vec2, Vec3, vec2};
use crate::image::Image;
use crate::reference::{Lookup, Texture};
use shape::Shape;
use std::f32::consts::FRAC_PI_2;

/// The most light that a map keeps, so that it fits a half-float texture.
const BRIGHTEST: f32 = 65_000.0;

/// A picture of the whole sky and ground. Every map made from it is linear light.
#[derive(Clone, Debug)]
pub struct Environment {
    texture: Texture,
    layout: Layout,
    /// From a direction to the image's own.
    turn: Mat3,
    gain: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Layout {
    LatLong,
    SphereMap,
    Cross,
}

impl Environment {
    /// An image's shape tells what it is, to within a pixel a face. A square is a sphere map.
    /// 4:3 is a cube unfolded as by [`to_cross`](Self::to_cross), and 3:4 an upright cross. 6:1 and
    /// 1:6 are a cube's faces in GL's order. All else is lat-long.
    pub fn new(image: &Image) -> Self {
        let (layout, image) = match Shape::of(image) {
            Shape::Square => (Layout::SphereMap, image.clone()),
            Shape::Cube(grid) => (Layout::Cross, grid.to_cross(image)),
            Shape::Other => (Layout::LatLong, image.clone()),
        };
        let light = image
            .to_linear()
            .map(|c| c.map(|c| if c > 0.0 { c.min(BRIGHTEST) } else { 0.0 }));
        let texture = Texture::from_image(RGB32F, &light)
            .parameter(TEXTURE_MIN_FILTER, LINEAR)
            .parameter(
                TEXTURE_WRAP_S,
                if layout == Layout::LatLong {
                    REPEAT
                } else {
                    CLAMP_TO_EDGE
                },
            )
            .parameter(TEXTURE_WRAP_T, CLAMP_TO_EDGE);
        Self {
            texture,
            layout,
            turn: Mat3::identity(),
            gain: 1.0,
        }
    }

    /// The environment as a photographer would use it: exposed so that its mean light is `mean`, and
    /// turned about y so that most of it comes from `bearing`, in degrees from +z towards +x.
    #[must_use]
    pub fn posed(self, bearing: f32, mean: f32) -> Self {
        let map = self.to_lat_long(32);
        let mut sum = 0.0;
        let mut lean = Vec3::zeros();
        for (x, y) in (0..64).flat_map(|x| (0..32).map(move |y| (x, y))) {
            let direction =
                layout::lat_long_direction(vec2((x as f32 + 0.5) / 64.0, (y as f32 + 0.5) / 32.0));
            // A row's share of the sphere shrinks towards the poles.
            let light =
                map.pixel(x, y).xyz().mean() * direction.xz().norm() * FRAC_PI_2 / (64.0 * 32.0);
            sum += light;
            lean += direction * light;
        }
        let turn = glm::rotation(lean.x.atan2(lean.z) - bearing.to_radians(), &Vec3::y());
        Self {
            turn: self.turn * glm::mat4_to_mat3(&turn),
            gain: self.gain * mean / sum.max(1e-6),
            ..self
        }
    }

    /// The light that comes from a direction.
    pub fn light(&self, direction: Vec3) -> Vec3 {
        let direction = self.turn * direction;
        let uv = match self.layout {
            Layout::LatLong => lat_long_uv(direction),
            Layout::SphereMap => sphere_map_uv(direction.normalize()),
            Layout::Cross => {
                let half_texel = 2.0 / self.texture.size(0)[0] as f32;
                layout::cross_place(direction, half_texel).component_div(&vec2(4.0, 3.0))
            }
        };
        let texel = self.texture.lookup(&Lookup::at_level(uv.push(0.0), 0.0));
        texel.xyz().map(|c| (c * self.gain).min(BRIGHTEST))
    }

    /// A lat-long image, twice as wide as it is high.
    pub fn to_lat_long(&self, height: u32) -> Image {
        let is_as_given = self.turn == Mat3::identity() && self.gain == 1.0;
        if is_as_given && self.texture.size(0)[..2] == [2 * height, height] {
            return self.texture.image(0, 0).into_hdr();
        }
        self.picture([2 * height, height], 2 * height, &|uv| {
            Some(layout::lat_long_direction(uv))
        })
    }

    /// A sphere map: a mirror ball as seen from far along +z.
    pub fn to_sphere_map(&self, side: u32) -> Image {
        self.picture([side, side], 2 * side, &|uv| {
            Some(layout::sphere_map_direction(uv))
        })
    }

    /// A cube map's six faces, in GL's order and ready to upload.
    pub fn to_cube(&self, side: u32) -> [Image; 6] {
        std::array::from_fn(|face| {
            self.picture([side, side], 4 * side, &|uv| {
                Some(layout::cube_direction(face, uv))
            })
        })
    }

    /// A cube of this side in one image: −x, −z, +x and +z in a row, with +y above −z and −y below it.
    pub fn to_cross(&self, side: u32) -> Image {
        let direction = |uv: Vec2| layout::cross_direction(uv.component_mul(&vec2(4.0, 3.0)));
        self.picture([4 * side.max(1), 3 * side.max(1)], 4 * side, &direction)
    }

    /// A map with `horizon` texels in a full turn. Each is the mean of enough directions not to miss a small sun.
    fn picture(
        &self,
        size: [u32; 2],
        horizon: u32,
        direction: &(dyn Fn(Vec2) -> Option<Vec3> + Sync),
    ) -> Image {
        let [width, height] = size.map(|side| side.max(1));
        let own_horizon = self.texture.size(0)[0]
            * if self.layout == Layout::SphereMap {
                2
            } else {
                1
            };
        let n = own_horizon.div_ceil(horizon.max(2));
        let texel = |x: u32, y: u32| {
            let along = |texel: u32, step: u32, side: u32| {
                ((texel * n + step) as f32 + 0.5) / (side * n) as f32
            };
            let places = (0..n * n).map(|k| vec2(along(x, k % n, width), along(y, k / n, height)));
            let sum: Vec3 = places
                .filter_map(direction)
                .map(|direction| self.light(direction))
                .sum();
            (sum / (n * n) as f32).push(1.0)
        };
        Image::from_fn(width, height, texel).into_hdr()
    }
}
