//! Making a photo tile, and measuring how well a picture does.

use super::graph_cut::SMALLEST_PATCH;
use super::grid::{AXES, Colour, Grid, Point, both, difference, points};
use super::patch::Area;
use super::search::Planes;
use super::{Example, Patchwork};
use crate::error::Result;
use crate::image::Image;
use crate::progress::Progress;
use crate::random::Random;
use std::sync::Arc;

/// The mean step from pixel to pixel across the edge of a repeated image, over the mean step
/// inside it: the worse of left-to-right and bottom-to-top. About 1 is seamless.
pub fn seam_ratio(image: &Image) -> f32 {
    let tile = Grid::from_image(image);
    let ratio = |axis: Point| {
        let (mut across, mut inside) = (0.0, 0.0);
        for p in points(tile.size) {
            let step = f64::from(difference(tile[p], tile[tile.wrap(p + axis)]));
            *(if tile.contains(p + axis) { &mut inside } else { &mut across }) += step;
        }
        if inside == 0.0 { 0.0 } else { (across * f64::from(tile.size.dot(&axis) - 1) / inside) as f32 }
    };
    ratio(AXES[0]).max(ratio(AXES[1]))
}

/// The photo and its three mirror images: twice as wide and high, with no seam but with plain symmetry.
pub fn mirrored_tile(photo: &Example) -> Image {
    let size = photo.pixels.size;
    Grid::new(size * 2, |p| photo.pixels[p.inf(&(size * 2 - both(1) - p))]).to_image()
}

/// Makes a photo tile, and leaves its middle alone.
///
/// The light is evened out from edge to edge, and a regular pattern is trimmed to whole repeats, by a
/// quarter at most. Then the photo is thought of as offset by half, so that its edges meet in a
/// cross, and patches from inside it are sewn over that cross by graph cuts.
pub fn mended_tile(photo: &Example, seed: u64, progress: &Progress) -> Result<Patchwork> {
    photo.must_hold(3 * SMALLEST_PATCH, "that mending needs")?;
    let even = Arc::new(AXES.iter().fold((*photo.pixels).clone(), |photo, &axis| evenly_lit(&photo, axis)));
    let size = Point::new(whole_repeats(&even, AXES[0]), whole_repeats(&even, AXES[1]));
    let (planes, mut random) = (Planes::new(&even, &[]), Random::new(seed));
    let side = (even.size.min() / 3).min(160);
    let mut tile = Patchwork { example: even, sources: Grid::new(size, Some), wraps: true };

    // Each patch straddles an edge, and has to replace the pixels on both sides of it.
    let row = |along: Point| {
        let count = 2 * size.dot(&along) / side + 1;
        (0..count).map(move |i| (along * (i * size.dot(&along) / count) - both(side / 2), along))
    };
    let places: Vec<_> = AXES.into_iter().flat_map(row).collect();
    for (i, &(corner, along)) in places.iter().enumerate() {
        progress.report("mending the edges", i as f32 / places.len() as f32)?;
        let on_edge = |d: Point| {
            let d = d - both(side / 2);
            matches!(d.dot(&along.yx()), -1 | 0) && d.dot(&along).abs() <= side / 4
        };
        tile.patch(&planes, Area { corner, size: both(side) }, &on_edge, &mut random);
        progress.preview(|| tile.preview(corner, both(side)));
    }
    Ok(tile)
}

/// The photo less the ramp of light along an axis that makes its two ends differ.
fn evenly_lit(photo: &Grid<Colour>, axis: Point) -> Grid<Colour> {
    // The ends are the outer quarters, wide enough that the pattern itself averages out.
    let length = photo.size.dot(&axis);
    let band = photo.size - axis * (length - length / 4);
    let apart = length - length / 4;
    let slope: [f32; 3] = std::array::from_fn(|channel| {
        let rise = |p: Point| i32::from(photo[p + axis * apart][channel]) - i32::from(photo[p][channel]);
        points(band).map(rise).sum::<i32>() as f32 / (band.x * band.y * apart) as f32
    });
    Grid::new(photo.size, |p| {
        let (mut colour, from_middle) = (photo[p], p.dot(&axis) as f32 - (length - 1) as f32 / 2.0);
        for (value, slope) in colour.iter_mut().zip(slope) {
            *value = (f32::from(*value) - slope * from_middle + 0.5) as u8;
        }
        colour
    })
}

/// The length along an axis after which the photo starts again, if it does; else all of it.
fn whole_repeats(photo: &Grid<Colour>, axis: Point) -> i32 {
    let length = photo.size.dot(&axis);
    let overlap = (length / 32).max(2);
    let strip = photo.size - axis * (length - overlap);
    let error =
        |shift: i32| points(strip).map(|p| i64::from(difference(photo[p], photo[p + axis * shift]))).sum();
    let errors: Vec<(i64, i32)> = (length * 3 / 4..=length - overlap).rev().map(|n| (error(n), n)).collect();
    let mean = errors.iter().map(|(error, _)| error).sum::<i64>() / errors.len() as i64;
    let best = errors.into_iter().min_by_key(|(error, _)| *error);
    best.filter(|(error, _)| error * 10 < mean * 8).map_or(length, |(_, shift)| shift)
}
