//! What the rasteriser draws on: blocks of 2×2 pixels, either all of a picture's or a chosen few.

use super::trace::Stored;
use crate::enums::InternalFormat;
use crate::glm::Vec4;
use crate::image::{Image, Samples};
use rayon::prelude::*;
use wide::f32x4;

/// A small change to how a block is drawn, to see what else its pixels might show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Nudge {
    /// The pixels' centres are moved a little in this direction.
    Towards([i8; 2]),
    /// `dfdx` and `dfdy` give the mean over the block's two rows or columns. GLSL does not say where
    /// in the block a derivative holds, so a shader may as well take it at the middle.
    MeanDerivatives,
}

impl Nudge {
    /// No change.
    pub const NONE: Self = Self::Towards([0, 0]);

    /// The direction in which the pixels' centres are moved.
    #[inline]
    pub(super) fn direction(self) -> [i8; 2] {
        match self {
            Self::Towards(direction) => direction,
            Self::MeanDerivatives => [0, 0],
        }
    }
}

/// Four pixels that are shaded together: bottom left, bottom right, top left, top right.
#[derive(Clone, Copy)]
pub(super) struct Block {
    /// The column of the left two.
    pub x: u32,
    /// One bit for each pixel whose colour is wanted.
    pub wanted: u8,
    pub nudge: Nudge,
    pub color: [Vec4; 4],
    pub depth: [f32; 4],
    pub stencil: [u8; 4],
}

impl Block {
    fn new(x: u32, wanted: u8, nudge: Nudge) -> Self {
        Self {
            x,
            wanted,
            nudge,
            color: [Vec4::zeros(); 4],
            depth: [1.0; 4],
            stencil: [0; 4],
        }
    }
}

/// A colour buffer, a depth buffer and a stencil buffer.
pub(crate) struct Surface {
    pub(super) size: [u32; 2],
    pub(super) format: InternalFormat,
    /// The blocks of each pair of rows, from the bottom, each in order of x.
    pub(super) rows: Vec<Vec<Block>>,
}

/// The place of a pixel within its block.
fn lane([x, y]: [u32; 2]) -> usize {
    (y % 2 * 2 + x % 2) as usize
}

impl Surface {
    /// The format of a lesson's picture. Its bytes are encoded only under `FRAMEBUFFER_SRGB`.
    pub const PICTURE: InternalFormat = InternalFormat::Srgb8Alpha8;

    /// Every pixel of a picture.
    pub fn whole(size: [u32; 2], format: InternalFormat) -> Self {
        let row = |_| {
            (0..size[0])
                .step_by(2)
                .map(|x| Block::new(x, 0b1111, Nudge::NONE))
                .collect()
        };
        Self {
            size,
            format,
            rows: (0..size[1].div_ceil(2)).into_par_iter().map(row).collect(),
        }
    }

    /// Some pixels of a picture, each once for every nudge.
    pub fn sparse(
        size: [u32; 2],
        format: InternalFormat,
        pixels: &[[u32; 2]],
        nudges: &[Nudge],
    ) -> Self {
        let mut wanted = vec![Vec::new(); size[1].div_ceil(2) as usize];
        for &pixel in pixels {
            wanted[pixel[1] as usize / 2].push((pixel[0] & !1, 1_u8 << lane(pixel)));
        }
        let row = |mut wanted: Vec<(u32, u8)>| {
            wanted.sort_unstable();
            let blocks = wanted.chunk_by(|a, b| a.0 == b.0).flat_map(|same| {
                let bits = same.iter().fold(0, |bits, pixel| bits | pixel.1);
                nudges
                    .iter()
                    .map(move |&nudge| Block::new(same[0].0, bits, nudge))
            });
            blocks.collect()
        };
        Self {
            size,
            format,
            rows: wanted.into_iter().map(row).collect(),
        }
    }

    /// A pixel's value under each nudge. In a depth format that is its depth.
    pub fn values(&self, pixel: [u32; 2]) -> impl Iterator<Item = Vec4> {
        let row = &self.rows[pixel[1] as usize / 2];
        let x = pixel[0] & !1;
        let blocks = row[row.partition_point(|block| block.x < x)..]
            .iter()
            .take_while(move |block| block.x == x);
        blocks.map(move |block| self.value(block, lane(pixel)))
    }

    /// What some of the surface's pixels hold, under its first nudge.
    pub(super) fn stored(&self, pixels: &[[u32; 2]]) -> Vec<Stored> {
        let stored = |&pixel: &[u32; 2]| {
            let row = &self.rows[pixel[1] as usize / 2];
            let block = &row[row.partition_point(|block| block.x < pixel[0] & !1)];
            Stored {
                color: block.color[lane(pixel)],
                depth: block.depth[lane(pixel)],
                stencil: block.stencil[lane(pixel)],
            }
        };
        pixels.iter().map(stored).collect()
    }

    fn value(&self, block: &Block, lane: usize) -> Vec4 {
        if self.format.is_depth() {
            Vec4::new(block.depth[lane], 0.0, 0.0, 1.0)
        } else {
            block.color[lane]
        }
    }

    /// A whole surface's values as floats.
    pub fn to_image(&self) -> Image {
        Image::from_fn(self.size[0], self.size[1], |x, y| {
            self.value(&self.rows[y as usize / 2][x as usize / 2], lane([x, y]))
        })
    }

    /// A whole surface as a screen shows it: three bytes a pixel.
    pub fn to_picture(&self) -> Image {
        let [width, height] = self.size;
        let mut bytes = vec![0; width as usize * height as usize * 3];
        bytes
            .par_chunks_mut(width as usize * 3)
            .enumerate()
            .for_each(|(y, row)| {
                for (x, out) in row.as_chunks_mut::<3>().0.iter_mut().enumerate() {
                    let color = f32x4::new(self.rows[y / 2][x / 2].color[y % 2 * 2 + x % 2].into());
                    let [r, g, b, _] = (color.max(f32x4::ZERO).fast_min(f32x4::ONE) * 255.0 + 0.5)
                        .fast_trunc_int()
                        .to_array();
                    *out = [r as u8, g as u8, b as u8];
                }
            });
        Image::new(width, height, 3, Samples::U8(bytes))
    }
}
