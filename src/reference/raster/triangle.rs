//! One triangle on the screen: which pixels it covers, and its corners' weights and its depth there.
//!
//! Everything is worked out in homogeneous coordinates, so a triangle that reaches behind the eye
//! needs no cutting. For corners V₀, V₁, V₂ = (x·w, y·w, w) in pixels, the function
//! e₀(x, y) = (V₁ × V₂) · (x, y, 1) / det(V₀, V₁, V₂) is corner 0's barycentric coordinate divided by w₀.
//! A pixel is inside when all three are positive, and their sum is 1/w.

use super::pipeline::State;
use super::varying::Weights;
use crate::enums::Face;
use crate::glm::{DVec3, DVec4, Vec4};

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
    inverse_determinant: f64,
    w: [f32; 3],
    /// Window depth as a function of (x, y, 1): it is linear on the screen.
    depth: [f64; 3],
    depth_offset: f64,
}

#[inline]
fn at([a, b, c]: [f64; 3], x: f64, y: f64) -> f64 {
    a * x + b * y + c
}

impl Triangle {
    /// Sets a triangle up from its corners in clip space, unless it is culled, flat or out of view.
    pub fn new(
        corners: [u32; 3],
        clip: [Vec4; 3],
        state: &State,
        size: [u32; 2],
        depth_step: f64,
    ) -> Option<Self> {
        let clip: [DVec4; 3] = clip.map(|corner| corner.cast());
        let [left, bottom, width, height] = state.viewport.map(|side| side as f64);
        let to_pixels = |c: DVec4| {
            DVec3::new((c.x + c.w) * 0.5 * width + left * c.w, (c.y + c.w) * 0.5 * height + bottom * c.w, c.w)
        };
        let [a, b, c] = clip.map(to_pixels);
        let determinant = a.dot(&b.cross(&c));
        let front_facing = determinant > 0.0;
        let culled = state.cull && state.cull_face != if front_facing { Face::Back } else { Face::Front };
        if culled || determinant == 0.0 || !determinant.is_finite() {
            return None;
        }

        // The box around the part that is in front of the near plane, cut to the viewport.
        let (mut min, mut max) = ([f64::MAX; 2], [f64::MIN; 2]);
        for (i, from) in clip.into_iter().enumerate() {
            let to = clip[(i + 1) % 3];
            let (near_from, near_to) = (from.z + from.w, to.z + to.w);
            let crossing = ((near_from < 0.0) != (near_to < 0.0))
                .then(|| from + (to - from) * (near_from / (near_from - near_to)));
            for point in (near_from >= 0.0).then_some(from).into_iter().chain(crossing).map(to_pixels) {
                for axis in 0..2 {
                    let place = point[axis] / point.z;
                    min[axis] = if point.z > 0.0 { min[axis].min(place) } else { f64::MIN };
                    max[axis] = if point.z > 0.0 { max[axis].max(place) } else { f64::MAX };
                }
            }
        }
        let (start, end) = ([left, bottom], [left + width, bottom + height]);
        let low = [0, 1].map(|i| (min[i] - 0.6).ceil().max(start[i]) as u32);
        let high = [0, 1].map(|i| ((max[i] + 0.6).floor().min(end[i]) as u32).min(size[i]));
        if low[0] >= high[0] || low[1] >= high[1] {
            return None;
        }

        let edges = [b.cross(&c), c.cross(&a), a.cross(&b)].map(|edge| edge * determinant.signum());
        let inverse_determinant = 1.0 / determinant.abs();
        let ndc_z =
            (edges[0] * clip[0].z + edges[1] * clip[1].z + edges[2] * clip[2].z) * inverse_determinant;
        let depth = [ndc_z.x * 0.5, ndc_z.y * 0.5, ndc_z.z * 0.5 + 0.5];
        let [factor, units] = if state.offset { state.polygon_offset.map(f64::from) } else { [0.0; 2] };
        let depth_offset = factor * depth[0].abs().max(depth[1].abs()) + units * depth_step;
        let (edges, w) = (edges.map(Into::into), clip.map(|corner| corner.w as f32));
        Some(Self { corners, front_facing, low, high, edges, inverse_determinant, w, depth, depth_offset })
    }

    /// The first column that it may cover in rows `y` and `y + 1`, and the one after the last.
    pub fn columns(&self, y: u32) -> [u32; 2] {
        let (mut first, mut end) = (f64::from(self.low[0]), f64::from(self.high[0]));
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

    /// The window depth at a point, if the triangle covers it between the near and far planes.
    #[inline]
    pub fn cover(&self, x: f64, y: f64) -> Option<f32> {
        // A point exactly on an edge belongs to just one of the two triangles that share it.
        let inside = |edge: [f64; 3]| {
            let e = at(edge, x, y);
            e > 0.0 || (e == 0.0 && (edge[0] > 0.0 || (edge[0] == 0.0 && edge[1] > 0.0)))
        };
        if !(inside(self.edges[0]) && inside(self.edges[1]) && inside(self.edges[2])) {
            return None;
        }
        let depth = at(self.depth, x, y);
        (-PLANE_SLACK..=1.0 + PLANE_SLACK)
            .contains(&depth)
            .then(|| (depth + self.depth_offset).clamp(0.0, 1.0) as f32)
    }

    /// The corners' weights at a point, which may be outside.
    #[inline]
    pub fn weights(&self, x: f64, y: f64) -> Weights {
        let e = |corner: usize| (at(self.edges[corner], x, y) * self.inverse_determinant) as f32;
        let over_w = [e(0), e(1), e(2)];
        let w = 1.0 / (over_w[0] + over_w[1] + over_w[2]);
        let correct = [over_w[0] * w, over_w[1] * w, over_w[2] * w];
        Weights { correct, on_screen: [over_w[0] * self.w[0], over_w[1] * self.w[1], over_w[2] * self.w[2]] }
    }

    /// GLSL's `gl_FragCoord` at a point: the point, the depth and 1/w.
    pub fn frag_coord(&self, x: f64, y: f64) -> Vec4 {
        let one_over_w =
            self.edges.iter().map(|&edge| at(edge, x, y)).sum::<f64>() * self.inverse_determinant;
        DVec4::new(x, y, at(self.depth, x, y) + self.depth_offset, one_over_w).cast()
    }
}
