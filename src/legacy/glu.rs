//! GLU's mipmap builders, which did on the CPU what `generate_mipmap` does now.

// The arguments are GLU's.
#![allow(clippy::too_many_arguments)]

use super::formats::{Layout, Storage};
use super::*;
use crate::gl::{PixelData, Pixels};

/// The power of two that GLU scales a side to: the one below, until the side is 1½ times that.
fn power_of_two(side: u32) -> u32 {
    let below = 1_u32 << side.ilog2();
    if side > 2 && side - below >= below / 2 {
        below.saturating_mul(2)
    } else {
        below
    }
}

/// 8-bit RGBA texels, bottom row first.
struct RgbaImage {
    size: [u32; 2],
    texels: Vec<[u8; 4]>,
}

/// An old texel under a new one, along one axis.
struct Share {
    index: usize,
    /// The part of the new texel that it covers.
    weight: f32,
}

impl RgbaImage {
    /// Each new texel is the mean of the area that it covers.
    fn scaled(&self, size: [u32; 2]) -> Self {
        // Along one axis, the old texels under each new one, and the share of each.
        let shares = |axis: usize| -> Vec<Vec<Share>> {
            let old = u64::from(self.size[axis]);
            let new = u64::from(size[axis]);
            let under = |i: u64| {
                let low = i * old;
                let high = (i + 1) * old;
                let overlap = |k: u64| high.min((k + 1) * new) - low.max(k * new);
                (low / new..high.div_ceil(new))
                    .map(|k| Share {
                        index: k as usize,
                        weight: overlap(k) as f32 / old as f32,
                    })
                    .collect()
            };
            (0..new).map(under).collect()
        };
        let columns = shares(0);
        let rows = shares(1);
        // GLU rounds the mean of 2×2 texels, and drops the fraction of any other.
        let rounding = if self.size == size.map(|side| side * 2) {
            0.5
        } else {
            0.01
        };
        let mut texels = Vec::with_capacity(columns.len() * rows.len());
        for row in &rows {
            for column in &columns {
                let mut sum = Vec4::zeros();
                for y in row {
                    for x in column {
                        let texel = self.texels[y.index * self.size[0] as usize + x.index];
                        sum += Vec4::from(texel.map(f32::from)) * (y.weight * x.weight);
                    }
                }
                texels.push(sum.map(|c| (c + rounding) as u8).into());
            }
        }
        Self { size, texels }
    }
}

impl Compatibility<'_> {
    /// Scales an image to a power of two each way, and uploads it with all its mip levels, at 8
    /// bits a channel. The formats are those of [`tex_image_2d`](Self::tex_image_2d).
    #[doc(alias = "gluBuild2DMipmaps")]
    #[track_caller]
    pub fn glu_build_2d_mipmaps(
        &self,
        target: impl Into<ImageTarget>,
        internal_format: impl Into<Argument>,
        width: u32,
        height: u32,
        format: impl Into<Argument>,
        data: impl Pixels,
    ) {
        let image = target.into();
        let internal = internal_format.into();
        let format = format.into();
        let data = data.pixel_data();
        let c_call = format_args!(
            "gluBuild2DMipmaps(GL_{image}, {internal}, {width}, {height}, {format}, GL_{}, data)",
            data.kind
        );
        self.call("glu_build_2d_mipmaps", c_call, |state| {
            self.build(
                state,
                image,
                [internal, format],
                [width, height],
                data,
                0,
                0..=i32::MAX,
            )
        });
    }

    /// As [`glu_build_2d_mipmaps`](Self::glu_build_2d_mipmaps), but the image is level `level`, and
    /// only levels `base` to `max` are uploaded.
    #[doc(alias = "gluBuild2DMipmapLevels")]
    #[track_caller]
    pub fn glu_build_2d_mipmap_levels(
        &self,
        target: impl Into<ImageTarget>,
        internal_format: impl Into<Argument>,
        width: u32,
        height: u32,
        format: impl Into<Argument>,
        level: i32,
        base: i32,
        max: i32,
        data: impl Pixels,
    ) {
        let image = target.into();
        let internal = internal_format.into();
        let format = format.into();
        let data = data.pixel_data();
        let kind = data.kind;
        let c_call = format_args!(
            "gluBuild2DMipmapLevels(GL_{image}, {internal}, {width}, {height}, {format}, \
             GL_{kind}, {level}, {base}, {max}, data)"
        );
        self.call("glu_build_2d_mipmap_levels", c_call, |state| {
            let last = level.saturating_add(power_of_two(width.max(height).max(1)).ilog2() as i32);
            let detail = || {
                format!("level is {level}, base {base} and max {max}, and the 1×1 level is {last}")
            };
            require(
                [0, level, base, max, last].is_sorted(),
                "the levels are out of order",
                detail,
            )?;
            self.build(
                state,
                image,
                [internal, format],
                [width, height],
                data,
                level,
                base..=max,
            )
        });
    }

    fn build(
        &self,
        state: &mut FixedState,
        image: ImageTarget,
        [internal, format]: [Argument; 2],
        size: [u32; 2],
        pixels: PixelData,
        first: i32,
        wanted: std::ops::RangeInclusive<i32>,
    ) -> Outcome {
        let gl = self.gl;
        let storage = Storage::new(internal)?;
        let layout = Layout::new(format)?;
        require(!size.contains(&0), "the image is empty", || {
            format!("it is {}×{}", size[0], size[1])
        })?;
        self.set_format(state, image, storage);
        gl.untraced(|| {
            let bytes = pixels.in_memory()?.unwrap_or_default();
            let texels = layout.read(gl, size, pixels.kind, bytes, storage.removed)?;
            let mut fitted = size.map(power_of_two);
            while fitted.iter().any(|&side| side > gl.max_texture_size()) {
                fitted = fitted.map(|side| side.div_ceil(2));
            }
            let mut level = RgbaImage { size, texels }.scaled(fitted);
            for number in first..=*wanted.end() {
                if wanted.contains(&number) {
                    gl.tex_image_2d(
                        image,
                        number,
                        storage.core,
                        level.size[0],
                        level.size[1],
                        RGBA,
                        &level.texels,
                    );
                }
                if level.size == [1, 1] {
                    break;
                }
                level = level.scaled(level.size.map(|side| side.div_ceil(2)));
            }
            Ok(())
        })
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn sides_go_up_from_one_and_a_half_times_a_power_of_two() {
        assert_eq!(
            [1, 2, 3, 5, 6, 256, 383, 384].map(super::power_of_two),
            [1, 2, 4, 4, 8, 256, 256, 512]
        );
    }
}
