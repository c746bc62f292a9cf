//! Images that hold numbers and not colours: normal maps, height maps and the like.
//!
//! No file says which it holds. A float file is taken for light, and so is sRGB-encoded on its way
//! to 8 bits, until its use shows it to be data.

use super::Image;
use crate::glm::{Vec4, vec3};

/// An image made fit for a use.
pub(crate) struct Adapted {
    pub image: Image,
    /// What the user should know of that.
    pub notice: Option<String>,
}

impl From<Image> for Adapted {
    fn from(image: Image) -> Self {
        Self {
            image,
            notice: None,
        }
    }
}

/// The least and the greatest value of each channel.
struct Range {
    low: Vec4,
    high: Vec4,
}

impl Image {
    /// The same values, declared to be numbers that no conversion may encode.
    pub(crate) fn into_data(self) -> Self {
        Self { hdr: false, ..self }
    }

    /// The image as heights from 0 to 1. Floats beyond that, such as metres, are scaled to fit.
    pub(crate) fn into_heights(self) -> Adapted {
        let image = self.into_data();
        if image.bits() < 32 {
            return image.into();
        }
        let grey = image.to_grey();
        let range = grey.range();
        let low = range.low.x;
        let high = range.high.x;
        if low > -0.01 && high < 1.01 {
            return image.into();
        }
        let span = (high - low).max(f32::MIN_POSITIVE);
        Adapted {
            image: grey.map(|texel| ((texel.xyz().add_scalar(-low)) / span).push(1.0)),
            notice: Some(format!(
                "its heights run from {low} to {high}, and are scaled to 0..1"
            )),
        }
    }

    /// The image as a normal map with x, y and z, each moved from −1..1 to 0..1.
    pub(crate) fn into_normal_map(self) -> Adapted {
        let mut image = self.into_data();
        let Range { low, high } = image.range();
        let mut changes = Vec::new();
        if low.xy().min() < -0.05 {
            image = image.map(|texel| (texel.xyz() / 2.0).add_scalar(0.5).push(1.0));
            changes.push("its normals run from −1 to 1, and are moved to 0..1");
        }
        // A JPEG's empty channel is not quite 0. A true z is stored as 0.5 or more.
        if high.z < 0.25 && !image.is_grey() {
            image = image.map(|texel| {
                let along = (texel.xy() * 2.0).add_scalar(-1.0);
                let z = (1.0 - along.norm_squared()).max(0.0).sqrt();
                vec3(texel.x, texel.y, 0.5 + z / 2.0).push(1.0)
            });
            changes.push("this normal map has only red and green, so z is rebuilt from them");
        }
        let notice = (!changes.is_empty()).then(|| changes.join("; "));
        Adapted { image, notice }
    }

    /// Whether it has no colour to speak of, as a height map has none.
    pub(crate) fn is_grey(&self) -> bool {
        let is_grey = |texel: Vec4| texel.xyz().max() - texel.xyz().min() < 0.04;
        self.channels < 3 || self.some_pixels().all(is_grey)
    }

    /// Whether nearly all its texels are unit normals that face outwards, with or without their z.
    pub(crate) fn looks_like_normal_map(&self) -> bool {
        let is_normal = |texel: &Vec4| {
            let normal = (texel.xyz() * 2.0).add_scalar(-1.0);
            let lacks_z = texel.z < 0.05 && normal.xy().norm() < 1.05;
            lacks_z || normal.z > 0.0 && (normal.norm() - 1.0).abs() < 0.2
        };
        let normals = self.some_pixels().filter(is_normal).count();
        !self.is_grey() && 5 * normals >= 4 * self.some_pixels().count()
    }

    /// Up to 128×128 pixels, spread over the image.
    fn some_pixels(&self) -> impl Iterator<Item = Vec4> {
        let along = |side: u32| (0..side).step_by(side.div_ceil(128) as usize);
        along(self.height).flat_map(move |y| along(self.width).map(move |x| self.pixel(x, y)))
    }

    fn range(&self) -> Range {
        let mut low = [f32::MAX; 4];
        let mut high = [f32::MIN; 4];
        for y in 0..self.height {
            for x in 0..self.width {
                let texel: [f32; 4] = self.pixel(x, y).into();
                for channel in 0..4 {
                    low[channel] = low[channel].min(texel[channel]);
                    high[channel] = high[channel].max(texel[channel]);
                }
            }
        }
        Range {
            low: low.into(),
            high: high.into(),
        }
    }
}
