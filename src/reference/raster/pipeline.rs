//! One draw, from clip-space positions to the surface.

use super::batch::{Batch, Shaded, Shader};
use super::shading::{Job, Shading};
use super::state::DrawState;
use super::surface::{Block, Surface};
use super::triangle::{Coverage, Triangle, points};
use crate::enums::{CompareFunc, Encoding};
use crate::glm::Vec4;
use rayon::prelude::*;
use std::sync::Mutex;

/// Rows of blocks that one thread takes at a time.
const BAND: usize = 4;
/// Blocks that are shaded together.
const BATCH: usize = 32;
/// How far a nudge moves a pixel's centre, in pixels, when asking what covers it.
const COVERAGE_NUDGE: f64 = 1.0 / 16.0;

/// Draws the triangles in order. Threads share the surface out in bands, so the order holds in every pixel.
pub(super) fn draw(
    surface: &mut Surface,
    state: &DrawState,
    positions: &[Vec4],
    indices: &[u32],
    shader: Shader,
    shading: &Shading,
) {
    let depth_step =
        if surface.format.is_depth() && surface.format.encoding() == Encoding::Fixed(16) {
            0.5_f64.powi(16)
        } else {
            0.5_f64.powi(24)
        };
    let set_up = |&corners: &[u32; 3]| {
        let [a, b, c] = corners.map(|index| positions.get(index as usize).copied());
        let snapped_bits = shading.raster_rules.snapped_bits;
        Triangle::new(
            corners,
            [a?, b?, c?],
            state,
            surface.size,
            depth_step,
            snapped_bits,
        )
    };
    let triangles: Vec<Triangle> = indices
        .as_chunks()
        .0
        .par_iter()
        .with_min_len(1024)
        .filter_map(set_up)
        .collect();

    let mut bands = vec![Vec::new(); surface.rows.len().div_ceil(BAND)];
    for triangle in &triangles {
        let [first, last] = [triangle.low[1], triangle.high[1] - 1].map(|y| y as usize / 2 / BAND);
        bands[first..=last]
            .iter_mut()
            .for_each(|band| band.push(triangle));
    }

    let encoding = surface.format.encoding();
    let work = surface.rows.par_chunks_mut(BAND).zip(bands).enumerate();
    work.for_each_init(Batch::default, |batch, (band, (rows, triangles))| {
        let mut jobs = Vec::with_capacity(BATCH);
        for triangle in triangles {
            for row in 0..rows.len() {
                let y = (band * BAND + row) as u32 * 2;
                if y + 2 <= triangle.low[1] || y >= triangle.high[1] {
                    continue;
                }
                let [left, right] = triangle.columns(y);
                let first = rows[row].partition_point(|block| block.x + 2 <= left);
                let end = rows[row].partition_point(|block| block.x < right);
                for column in first..end {
                    if let Some(job) = cover(triangle, &rows[row][column], y, [row, column], state)
                    {
                        jobs.push(job);
                    }
                    if jobs.len() == BATCH {
                        finish(batch, &mut jobs, rows, shader, shading, state, encoding);
                    }
                }
            }
        }
        finish(batch, &mut jobs, rows, shader, shading, state, encoding);
    });
}

/// The work that a triangle makes in one block, if any of its wanted pixels may show it.
#[inline]
fn cover<'a>(
    triangle: &'a Triangle,
    block: &Block,
    y: u32,
    place: [usize; 2],
    state: &DrawState,
) -> Option<Job<'a>> {
    let shift = |axis: usize| 0.5 + f64::from(block.nudge.direction()[axis]) * COVERAGE_NUDGE;
    let Coverage { inside, depth } = triangle.cover(points([block.x, y], [shift(0), shift(1)]));
    let in_view = |axis: usize, at: u32, lanes: u8| {
        if (triangle.low[axis]..triangle.high[axis]).contains(&at) {
            lanes
        } else {
            0
        }
    };
    let columns = in_view(0, block.x, 0b0101) | in_view(0, block.x + 1, 0b1010);
    let covered = inside & columns & (in_view(1, y, 0b0011) | in_view(1, y + 1, 0b1100));
    let mut live = covered;
    if state.scissor_test {
        live &= (0..4).fold(0, |bits, lane| {
            bits | u8::from(state.scissor_passes([block.x + lane % 2, y + lane / 2])) << lane
        });
    }
    // Hidden pixels are not shaded. Only under NOTEQUAL can a later write bring one back, and only
    // under the stencil test does one leave a mark.
    if state.depth_test && state.depth_func != CompareFunc::NotEqual && !state.stencil_test {
        live &= (0..4).fold(0, |bits, lane| {
            bits | u8::from(state.depth_passes(depth[lane], block.depth[lane])) << lane
        });
    }
    live &= block.wanted;
    (live != 0).then_some(Job {
        triangle,
        place,
        corner: [block.x, y],
        nudge: block.nudge,
        covered,
        live,
        depth,
    })
}

/// Shades the waiting blocks, then runs the tests and blending on their fragments.
fn finish(
    batch: &mut Batch,
    jobs: &mut Vec<Job>,
    rows: &mut [Vec<Block>],
    shader: Shader,
    shading: &Shading,
    state: &DrawState,
    encoding: Encoding,
) {
    for (job, Shaded { colors, kept }) in jobs.iter().zip(batch.shade(jobs, shader, shading)) {
        let block = &mut rows[job.place[0]][job.place[1]];
        for (lane, color) in colors.iter().enumerate() {
            if (job.live & kept) >> lane & 1 == 0 {
                continue;
            }
            let passes_depth = state.depth_passes(job.depth[lane], block.depth[lane]);
            let is_front = job.triangle.front_facing;
            let passes_stencil = !state.stencil_test
                || state.run_stencil_test(is_front, passes_depth, &mut block.stencil[lane]);
            if !passes_stencil || !passes_depth {
                continue;
            }
            if state.depth_test && state.depth_mask {
                block.depth[lane] = job.depth[lane];
            }
            block.color[lane] = state.merged(*color, block.color[lane], encoding);
        }
    }
    if let Some(Ok(mut traced)) = shading.traced.map(Mutex::lock) {
        traced.extend(batch.fragments(jobs, shading));
    }
    jobs.clear();
}
