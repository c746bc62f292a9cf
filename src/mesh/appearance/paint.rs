//! Copying maps into their cells of an atlas.

use super::cell::Window;
use crate::image::{Image, Sample, Samples};
use crate::mesh::material::Layer;
use rayon::prelude::*;

/// The texels round each cell, which go on showing its map.
pub(super) const MARGIN: u32 = 8;

/// Where a cell lies in the atlas, in texels.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub corner: [u32; 2],
    pub size: [u32; 2],
}

/// A map, the box of it that is shown, and where.
pub(super) struct Patch<'a> {
    pub layer: Layer,
    pub window: &'a Window,
    pub slot: Slot,
}

/// An atlas of these patches. Heights need 16 bits, so it has them if any map does.
pub(super) fn paint([width, height]: [u32; 2], patches: &[Patch]) -> Image {
    let is_deep = |patch: &Patch| {
        let image = &patch.layer.image;
        image.bits() > 8 && !image.is_hdr() && image.width() * image.height() > 1
    };
    let samples = if patches.iter().any(is_deep) {
        Samples::U16(texels(width, height, patches))
    } else {
        Samples::U8(texels(width, height, patches))
    };
    Image::new(width, height, 4, samples)
}

fn texels<T: Sample>(width: u32, height: u32, patches: &[Patch]) -> Vec<T> {
    let background = [0.5, 0.5, 0.5, 1.0].map(T::from_f32);
    let mut atlas = vec![background; width as usize * height as usize];
    for patch in patches {
        patch.copy_into(&mut atlas, width as usize);
    }
    atlas.into_flattened()
}

impl Patch<'_> {
    /// The matrix's rows, from a texel of the slot (x, y, 1) to the map's s and t.
    fn to_map(&self) -> [[f64; 3]; 2] {
        let Window { low, span, .. } = self.window;
        let matrix = self.layer.placement.matrix.cast::<f64>();
        let step = [0, 1].map(|axis| f64::from(span[axis]) / f64::from(self.slot.size[axis]));
        let start = matrix * low.push(1.0).cast::<f64>();
        [0, 1].map(|row| {
            [
                matrix[(row, 0)] * step[0],
                matrix[(row, 1)] * step[1],
                start[row],
            ]
        })
    }

    fn copy_into<T: Sample>(&self, atlas: &mut [[T; 4]], atlas_width: usize) {
        let Layer { image, placement } = &self.layer;
        let to_map = self.to_map();

        // Scale the map to the slot's texels first, so that taking the nearest one does not alias.
        let scaled_side = |axis: usize, side: u32| {
            let [per_x, per_y, _] = to_map[axis];
            let largest = if side == 1 { 1 } else { side.max(4096) };
            ((1.0 / per_x.hypot(per_y)).round() as u32).clamp(1, largest)
        };
        let sides = [
            scaled_side(0, image.width()),
            scaled_side(1, image.height()),
        ];
        let source = image.resized(sides[0], sides[1]).samples::<T>(4);
        let source = source.as_chunks::<4>().0;
        let nearest = |axis: usize, x: f64, y: f64| {
            let [per_x, per_y, start] = to_map[axis];
            let texel = (per_x * x + per_y * y + start) * f64::from(sides[axis]);
            placement.wrap[axis].texel(texel.floor() as i64, sides[axis]) as usize
        };

        let [left, bottom] = self.slot.corner.map(|at| (at - MARGIN) as usize);
        let [columns, rows] = self.slot.size.map(|side| (side + 2 * MARGIN) as usize);
        let centre = |index: usize| index as f64 - f64::from(MARGIN) + 0.5;
        let band = &mut atlas[bottom * atlas_width..][..rows * atlas_width];
        band.par_chunks_mut(atlas_width)
            .enumerate()
            .for_each(|(row, texels)| {
                let y = centre(row);
                for (column, texel) in texels[left..][..columns].iter_mut().enumerate() {
                    let x = centre(column);
                    *texel = source[nearest(1, x, y) * sides[0] as usize + nearest(0, x, y)];
                }
            });
    }
}
