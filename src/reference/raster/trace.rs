//! What each draw did at a few pixels. The check takes the same notes of GL, and compares the two.

use super::state::DrawState;
use super::triangle::{Triangle, points};
use crate::enums::CCW;
use crate::glm::Vec4;
use crate::mesh::Vertex;
use crate::reference::{Lookup, Texture};

/// What the colour, depth and stencil buffers hold at a pixel.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Stored {
    pub color: Vec4,
    pub depth: f32,
    pub stencil: u8,
}

/// One draw into the picture, by either half.
pub(crate) struct DrawTrace {
    pub state: DrawState,
    /// Each vertex's `gl_Position`.
    pub positions: Vec<Vec4>,
    /// Each triangle's corners, as places in `positions`.
    pub triangles: Vec<[u32; 3]>,
    /// What each traced pixel held before the draw. Outside the viewport it need not be known.
    pub before: Vec<Stored>,
    pub after: Vec<Stored>,
}

/// A triangle that covers a pixel's centre, whether or not it passes any test.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hit {
    /// Its place in the draw.
    pub triangle: usize,
    /// The window depth, with no polygon offset.
    pub depth: f32,
    /// How much the depth changes from one pixel to the next, at most.
    pub depth_slope: f32,
    pub is_counter_clockwise: bool,
}

impl DrawTrace {
    /// The `gl_Position` of each corner of a triangle.
    pub fn corners(&self, triangle: usize) -> [Vec4; 3] {
        self.triangles[triangle].map(|vertex| self.positions[vertex as usize])
    }

    /// For each of these pixels of a picture of this size, the triangles over it, in order.
    pub fn hits(&self, size: [u32; 2], pixels: &[[u32; 2]]) -> Vec<Vec<Hit>> {
        let untested = DrawState {
            cull: false,
            offset: false,
            front_face: CCW,
            ..self.state
        };
        let mut hits = vec![Vec::new(); pixels.len()];
        for (index, &vertices) in self.triangles.iter().enumerate() {
            let corners = self.corners(index);
            let Some(triangle) = Triangle::new(vertices, corners, &untested, size, 0.0, None)
            else {
                continue;
            };
            for (&[x, y], hits) in pixels.iter().zip(&mut hits) {
                let is_near = (triangle.low[0]..triangle.high[0]).contains(&x)
                    && (triangle.low[1]..triangle.high[1]).contains(&y);
                if !is_near {
                    continue;
                }
                let coverage = triangle.cover(points([x, y], [0.5, 0.5]));
                if coverage.inside & 1 == 1 {
                    hits.push(Hit {
                        triangle: index,
                        depth: coverage.depth[0],
                        depth_slope: triangle.depth_slope(),
                        is_counter_clockwise: triangle.front_facing,
                    });
                }
            }
        }
        hits
    }
}

/// A lookup that a fragment closure made.
#[derive(Clone, Copy)]
pub(crate) struct TracedLookup {
    /// Its sampler's place in [`Trace::textures`].
    pub sampler: usize,
    pub lookup: Lookup,
    /// The same lookup in the other pixels of the 2×2 block.
    pub others: [Lookup; 3],
    pub value: Vec4,
}

/// What a fragment closure did at one pixel of one triangle.
pub(crate) struct ShadedFragment {
    pub pixel: [u32; 2],
    pub corners: [u32; 3],
    /// Whether the triangle covers only part of the pixel's block.
    pub at_edge: bool,
    /// In the order in which they were made.
    pub lookups: Vec<TracedLookup>,
    pub color: Vec4,
    pub is_discarded: bool,
}

/// One draw of the reference.
pub(crate) struct ReferenceDraw {
    pub trace: DrawTrace,
    pub vertices: Vec<Vertex>,
    /// Those that the depth test hides at once are not shaded, and so are not here.
    pub fragments: Vec<ShadedFragment>,
}

/// One run of the reference.
#[derive(Default)]
pub(crate) struct Trace {
    pub pixels: Vec<[u32; 2]>,
    pub draws: Vec<ReferenceDraw>,
    /// What each pixel holds in the end.
    pub finished: Vec<Stored>,
    /// Each sampler's texture, and its name.
    pub textures: Vec<Texture>,
    pub names: Vec<String>,
}
