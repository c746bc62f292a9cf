//! One triangle on the screen: which pixels it covers, and its corners' weights and its depth there.
//!
//! Everything is worked out in homogeneous coordinates, so a triangle that reaches behind the eye
//! needs no cutting. For corners V₀, V₁, V₂ = (x·w, y·w, w) in pixels, the function
//! e₀(x, y) = (V₁ × V₂) · (x, y, 1) / det(V₀, V₁, V₂) is corner 0's barycentric coordinate divided by w₀.
//! A pixel is inside when all three are positive, and their sum is 1/w.

use super::state::DrawState;
use super::varying::Weights;
use crate::enums::{Face, Winding};
use crate::glm::{DVec3, DVec4, Vec4};
use wide::{CmpGe, CmpGt, CmpLe, f32x4, f64x4};

/// How far past the near or far plane rounding may put a point that lies on it.
const PLANE_SLACK: f64 = 1e-7;

/// A triangle, set up for drawing.
pub(super) struct Triangle {
    /// Its vertices' indices.
    pub corners: [u32; 3],
    pub front_facing: bool,
    /// The first pixel column and row that it may cover, and the ones after the last.
    pub low: [u32; 2],
    pub high: [u32; 2],
    /// Each corner's e without the division: shared edges then give exactly opposite values.
    edges: [[f64; 3]; 3],
    /// The same for interpolation. They differ only in a clipped triangle with snapped corners.
    planes: [[f64; 3]; 3],
    inverse_determinant: f64,
    w: [f32; 3],
    /// Window depth as a function of (x, y, 1): it is linear on the screen.
    depth: [f64; 3],
    depth_offset: f64,
}

/// What a triangle does at the four points of a block.
pub(super) struct Coverage {
    /// One bit for each point that it covers.
    pub inside: u8,
    /// The window depth at each point.
    pub depth: [f32; 4],
}

#[inline]
fn at([a, b, c]: [f64; 3], x: f64, y: f64) -> f64 {
    a * x + b * y + c
}

/// The x and the y of a block's four pixels, which are worked on together.
pub(super) type Points = [f64x4; 2];

/// The pixels of the block whose bottom left pixel is `corner`, each `shift` from its own bottom left.
#[inline]
pub(super) fn points(corner: [u32; 2], shift: [f64; 2]) -> Points {
    let x = f64::from(corner[0]) + shift[0];
    let y = f64::from(corner[1]) + shift[1];
    [
        f64x4::new([x, x + 1.0, x, x + 1.0]),
        f64x4::new([y, y, y + 1.0, y + 1.0]),
    ]
}

#[inline(always)]
fn at_each([a, b, c]: [f64; 3], [x, y]: Points) -> f64x4 {
    x * a + y * b + c
}

#[inline(always)]
fn narrow(values: f64x4) -> f32x4 {
    let [a, b, c, d] = values.to_array();
    f32x4::new([a as f32, b as f32, c as f32, d as f32])
}

/// A corner (x·w, y·w, w) with x and y rounded to some bits of a pixel.
fn snapped(corner: DVec3, bits: u32) -> DVec3 {
    let w = corner.z;
    if w == 0.0 {
        return corner;
    }
    let steps = f64::from(1u32 << bits);
    let snap = |times_w: f64| (times_w / w * steps).round_ties_even() / steps * w;
    DVec3::new(snap(corner.x), snap(corner.y), w)
}

#[inline]
fn determinant_of([a, b, c]: [DVec3; 3]) -> f64 {
    a.dot(&b.cross(&c))
}

/// Each corner's e times the determinant's size.
#[inline]
fn edge_functions(corners @ [a, b, c]: [DVec3; 3]) -> [DVec3; 3] {
    let sign = determinant_of(corners).signum();
    [b.cross(&c), c.cross(&a), a.cross(&b)].map(|edge| edge * sign)
}

impl Triangle {
    /// Sets a triangle up from its corners in clip space, unless it is culled, flat or out of view.
    pub fn new(
        corners: [u32; 3],
        clip: [Vec4; 3],
        state: &DrawState,
        size: [u32; 2],
        depth_step: f64,
        snapped_bits: Option<u32>,
    ) -> Option<Self> {
        let clip: [DVec4; 3] = clip.map(|corner| corner.cast());
        let [left, bottom, width, height] = state.viewport.map(|side| side as f64);
        let to_pixels = |c: DVec4| {
            DVec3::new(
                (c.x + c.w) * 0.5 * width + left * c.w,
                (c.y + c.w) * 0.5 * height + bottom * c.w,
                c.w,
            )
        };
        let exact = clip.map(to_pixels);
        let interpolated = match snapped_bits {
            Some(bits) => exact.map(|corner| snapped(corner, bits)),
            None => exact,
        };
        // A driver clips before it snaps an outline, so corners that are out of view do not move it.
        let is_clipped = || clip.iter().any(|corner| corner.xyz().amax() > corner.w);
        let outline = if snapped_bits.is_some() && is_clipped() {
            exact
        } else {
            interpolated
        };
        let determinant = determinant_of(outline);
        let front_facing = (determinant > 0.0) == (state.front_face == Winding::CounterClockwise);
        let culled = state.cull
            && state.cull_face
                != if front_facing {
                    Face::Back
                } else {
                    Face::Front
                };
        if culled || determinant == 0.0 || !determinant.is_finite() {
            return None;
        }

        // The box around the part that is in front of the near plane, cut to the viewport.
        let mut min = [f64::MAX; 2];
        let mut max = [f64::MIN; 2];
        for (i, from) in clip.into_iter().enumerate() {
            let to = clip[(i + 1) % 3];
            let near_from = from.z + from.w;
            let near_to = to.z + to.w;
            let crossing = ((near_from < 0.0) != (near_to < 0.0))
                .then(|| from + (to - from) * (near_from / (near_from - near_to)));
            for point in (near_from >= 0.0)
                .then_some(from)
                .into_iter()
                .chain(crossing)
                .map(to_pixels)
            {
                for axis in 0..2 {
                    let place = point[axis] / point.z;
                    min[axis] = if point.z > 0.0 {
                        min[axis].min(place)
                    } else {
                        f64::MIN
                    };
                    max[axis] = if point.z > 0.0 {
                        max[axis].max(place)
                    } else {
                        f64::MAX
                    };
                }
            }
        }
        let start = [left, bottom];
        let end = [left + width, bottom + height];
        let low = [0, 1].map(|i| (min[i] - 0.6).ceil().max(start[i]) as u32);
        let high = [0, 1].map(|i| ((max[i] + 0.6).floor().min(end[i]) as u32).min(size[i]));
        if low[0] >= high[0] || low[1] >= high[1] {
            return None;
        }

        let edges = edge_functions(outline);
        let planes = edge_functions(interpolated);
        let inverse_determinant = 1.0 / determinant_of(interpolated).abs();
        let ndc_z = (planes[0] * clip[0].z + planes[1] * clip[1].z + planes[2] * clip[2].z)
            * inverse_determinant;
        let depth = [ndc_z.x * 0.5, ndc_z.y * 0.5, ndc_z.z * 0.5 + 0.5];
        let [factor, units] = if state.offset {
            state.polygon_offset.map(f64::from)
        } else {
            [0.0; 2]
        };
        let depth_offset = factor * depth[0].abs().max(depth[1].abs()) + units * depth_step;
        Some(Self {
            corners,
            front_facing,
            low,
            high,
            edges: edges.map(Into::into),
            planes: planes.map(Into::into),
            inverse_determinant,
            w: clip.map(|corner| corner.w as f32),
            depth,
            depth_offset,
        })
    }

    /// How much its depth changes from one pixel to the next, at most.
    pub fn depth_slope(&self) -> f32 {
        self.depth[0].abs().max(self.depth[1].abs()) as f32
    }

    /// The first column that it may cover in rows `y` and `y + 1`, and the one after the last.
    pub fn columns(&self, y: u32) -> [u32; 2] {
        let mut first = f64::from(self.low[0]);
        let mut end = f64::from(self.high[0]);
        for [a, b, c] in self.edges {
            // Where the edge crosses the rows' lower or upper side, whichever leaves more inside.
            let crossing = -(b * (f64::from(y) + if b > 0.0 { 2.0 } else { 0.0 }) + c) / a;
            if a > 0.0 {
                first = first.max(crossing - 1.0);
            } else if a < 0.0 {
                end = end.min(crossing + 1.0);
            }
        }
        [first as u32, end as u32]
    }

    /// Which of four points the triangle covers between the near and far planes.
    #[inline]
    pub fn cover(&self, points: Points) -> Coverage {
        // A point exactly on an edge belongs to just one of the two triangles that share it.
        let inside = |edge: [f64; 3]| match edge[0] > 0.0 || (edge[0] == 0.0 && edge[1] > 0.0) {
            true => at_each(edge, points).cmp_ge(f64x4::ZERO),
            false => at_each(edge, points).cmp_gt(f64x4::ZERO),
        };
        let depth = at_each(self.depth, points);
        let in_range = depth.cmp_ge(f64x4::splat(-PLANE_SLACK))
            & depth.cmp_le(f64x4::splat(1.0 + PLANE_SLACK));
        let covered =
            inside(self.edges[0]) & inside(self.edges[1]) & inside(self.edges[2]) & in_range;
        let depth = narrow(depth + self.depth_offset)
            .fast_max(f32x4::ZERO)
            .fast_min(f32x4::ONE);
        Coverage {
            inside: covered.move_mask() as u8,
            depth: depth.to_array(),
        }
    }

    /// The corners' weights at four points, which may be outside.
    #[inline]
    pub fn weights(&self, points: Points) -> [Weights; 4] {
        let e =
            |corner: usize| narrow(at_each(self.planes[corner], points) * self.inverse_determinant);
        let over_w = [e(0), e(1), e(2)];
        let w = f32x4::ONE / (over_w[0] + over_w[1] + over_w[2]);
        let of_pixel = f32x4::transpose([
            over_w[1] * w,
            over_w[2] * w,
            over_w[1] * self.w[1],
            over_w[2] * self.w[2],
        ]);
        let weights = |lane: usize| {
            let [b, c, b_on_screen, c_on_screen] = of_pixel[lane].to_array();
            Weights {
                correct: [b, c],
                on_screen: [b_on_screen, c_on_screen],
            }
        };
        [weights(0), weights(1), weights(2), weights(3)]
    }

    /// GLSL's `gl_FragCoord` at a point: the point, the depth and 1/w.
    pub fn frag_coord(&self, x: f64, y: f64) -> Vec4 {
        let one_over_w = self
            .planes
            .iter()
            .map(|&plane| at(plane, x, y))
            .sum::<f64>()
            * self.inverse_determinant;
        DVec4::new(x, y, at(self.depth, x, y) + self.depth_offset, one_over_w).cast()
    }
}
