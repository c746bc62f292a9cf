//! Cutting away what opacity maps leave clear, so that a leaf has its outline under any shader, and
//! in any shadow map.
//!
//! Triangles near the outline are halved until they are a few texels long, and then clipped to it.
//! Whether an edge is halved depends on that edge alone, so neighbours agree and leave no cracks.

use super::Surfaces;
use crate::glm::{Vec2, vec2};
use crate::image::Image;
use crate::mesh::material::{Layer, MapKind};
use crate::mesh::placement::{Placement, Wrap};
use crate::mesh::{Mesh, Vertex};
use std::collections::HashMap;
use std::rc::Rc;

/// The longest side at which an opacity map is traced.
const MASK_SIDE: u32 = 256;
/// The most triangles that cutting may add.
const MOST_ADDED: usize = 500_000;
/// The lengths of edge that are tried, in texels, until the triangles are few enough.
const FINENESS: [f32; 4] = [3.0, 8.0, 20.0, 48.0];

/// Cuts the triangles of every material that has an opacity map, or says why not.
pub(super) fn cut(surfaces: &mut Surfaces) -> Option<String> {
    let mut shared = HashMap::new();
    let mut stencils = Vec::new();
    for material in &surfaces.materials {
        let stencil = |Layer { image, placement }: &Layer| {
            let key = (
                image.weak_samples().as_ptr(),
                placement.wrap,
                material.cutoff.to_bits(),
            );
            let new = || Rc::new(Mask::new(image, placement.wrap, material.cutoff));
            let mask = Rc::clone(shared.entry(key).or_insert_with(new));
            let placement = *placement;
            Stencil { mask, placement }
        };
        stencils.push(material.layer(MapKind::Opacity).map(stencil));
    }
    if stencils.iter().all(Option::is_none) {
        return None;
    }

    let attempt = |longest_edge| Cutter::cut(surfaces, &stencils, longest_edge);
    let cause = match FINENESS.into_iter().find_map(attempt) {
        None => "their outlines would take too many triangles",
        Some(cutter) if cutter.material_of.is_empty() => "they would leave nothing to see",
        Some(cutter) => {
            surfaces.mesh = cutter.mesh;
            surfaces.material_of = cutter.material_of;
            return None;
        }
    };
    Some(format!("the opacity maps are not used, since {cause}"))
}

/// An opacity map that can tell quickly whether a box of it is all solid or all clear.
struct Mask {
    /// Each texel's opacity above the cutoff, row by row.
    excess: Vec<f32>,
    /// Its size, with the mirror image included along an axis that has one.
    size: [u32; 2],
    /// The texels in one unit of s and of t.
    density: Vec2,
    wrap: [Wrap; 2],
    /// A summed-area table: the solid texels below and left of each corner.
    sums: Vec<i64>,
}

impl Mask {
    fn new(image: &Image, wrap: [Wrap; 2], cutoff: f32) -> Self {
        let sides = [image.width(), image.height()].map(|side| side.clamp(64, MASK_SIDE));
        let image = image.resized(sides[0], sides[1]);
        let size = [0, 1].map(|axis| sides[axis] * wrap[axis].period().unwrap_or(1.0) as u32);
        let stride = size[0] as usize + 1;
        let mut excess = Vec::new();
        let mut sums = vec![0; stride];
        for y in 0..size[1] {
            let row = wrap[1].texel(y.into(), sides[1]);
            let mut in_row = 0;
            sums.push(0);
            for x in 0..size[0] {
                let above = image.pixel(wrap[0].texel(x.into(), sides[0]), row).x - cutoff;
                in_row += i64::from(above >= 0.0);
                excess.push(above);
                sums.push(sums[sums.len() - stride] + in_row);
            }
        }
        Self {
            excess,
            size,
            density: vec2(sides[0] as f32, sides[1] as f32),
            wrap: wrap.map(|wrap| {
                if wrap == Wrap::Clamp {
                    wrap
                } else {
                    Wrap::Repeat
                }
            }),
            sums,
        }
    }

    /// The opacity above the cutoff at a point, in texels, filtered linearly.
    fn excess_at(&self, point: Vec2) -> f32 {
        let [x, y] = [point.x - 0.5, point.y - 0.5];
        let texel = |right: i64, up: i64| {
            let column = self.wrap[0].texel(x.floor() as i64 + right, self.size[0]);
            let row = self.wrap[1].texel(y.floor() as i64 + up, self.size[1]);
            self.excess[(row * self.size[0] + column) as usize]
        };
        let row = |up| texel(0, up) + (texel(1, up) - texel(0, up)) * (x - x.floor());
        row(0) + (row(1) - row(0)) * (y - y.floor())
    }

    /// Whether there are both solid and clear texels within `reach` of a point.
    fn is_mixed(&self, point: Vec2, reach: f32) -> bool {
        let span = |axis: usize| {
            let count = i64::from(self.size[axis]);
            let first = (point[axis] - reach).floor() as i64;
            let last = (point[axis] + reach).floor() as i64;
            if self.wrap[axis] == Wrap::Clamp {
                return [first.clamp(0, count - 1), last.clamp(0, count - 1) + 1];
            }
            let start = first.rem_euclid(count);
            [start, start + (last + 1 - first).min(count)]
        };
        let [left, right] = span(0);
        let [bottom, top] = span(1);
        let solid = self.solid_before(right, top) + self.solid_before(left, bottom)
            - self.solid_before(left, top)
            - self.solid_before(right, bottom);
        solid > 0 && solid < (right - left) * (top - bottom)
    }

    /// The solid texels between the origin and a corner, which may lie in a further repeat.
    fn solid_before(&self, x: i64, y: i64) -> i64 {
        let [width, height] = self.size.map(i64::from);
        let sum = |x: i64, y: i64| self.sums[(y * (width + 1) + x) as usize];
        let rows = |y: i64| x / width * sum(width, y) + sum(x % width, y);
        y / height * rows(height) + rows(y % height)
    }
}

/// A mask as one material lays it on.
struct Stencil {
    mask: Rc<Mask>,
    placement: Placement,
}

/// A vertex, and where it is on the mask, in texels.
#[derive(Clone, Copy)]
struct Corner {
    vertex: Vertex,
    texel: Vec2,
}

impl Corner {
    /// The point that is `share` of the way to another corner.
    fn towards(&self, other: &Self, share: f32) -> Self {
        // At a half, this gives the same bits from either end.
        let blend = |a: f32, b: f32| a * (1.0 - share) + b * share;
        let [from, to]: [[f32; 16]; 2] = bytemuck::cast([self.vertex, other.vertex]);
        let numbers: [f32; 16] = std::array::from_fn(|index| blend(from[index], to[index]));
        let mut vertex: Vertex = bytemuck::cast(numbers);
        vertex.normal = vertex
            .normal
            .try_normalize(0.0)
            .unwrap_or(self.vertex.normal);
        if self.vertex.color == other.vertex.color {
            vertex.color = self.vertex.color;
        }
        let texel = self.texel.zip_map(&other.texel, blend);
        Self { vertex, texel }
    }
}

/// The mesh that is left, as it grows.
#[derive(Default)]
struct Cutter {
    mesh: Mesh,
    material_of: Vec<u32>,
    /// Each vertex's index, by its bits.
    known: HashMap<[u32; 16], u32>,
    longest_edge: f32,
    /// How many triangles halving has added.
    added: usize,
}

impl Cutter {
    /// Cuts every triangle, unless that adds too many.
    fn cut(surfaces: &Surfaces, stencils: &[Option<Stencil>], longest_edge: f32) -> Option<Self> {
        let mut cutter = Self {
            longest_edge,
            ..Self::default()
        };
        for (triangle, &material) in surfaces.mesh.triangles().zip(&surfaces.material_of) {
            match &stencils[material as usize] {
                None => cutter.keep(triangle),
                Some(Stencil { mask, placement }) => {
                    let corner = |&vertex: &Vertex| Corner {
                        vertex,
                        texel: placement.apply(vertex.uv).component_mul(&mask.density),
                    };
                    cutter.refine(triangle.map(corner), mask)?;
                }
            }
            cutter
                .material_of
                .resize(cutter.mesh.indices.len() / 3, material);
        }
        Some(cutter)
    }

    /// Halves a triangle's long edges near the outline, the longest first, and clips the pieces.
    fn refine(&mut self, triangle: [Corner; 3], mask: &Mask) -> Option<()> {
        let mut waiting = vec![triangle];
        while let Some(mut triangle) = waiting.pop() {
            let ends = |edge: usize| [triangle[edge].texel, triangle[(edge + 1) % 3].texel];
            let length = |edge: usize| (ends(edge)[0] - ends(edge)[1]).norm();
            // A triangle lies within 0.87 of its longest edge from that edge's middle.
            let must_split = |&edge: &usize| {
                let middle = (ends(edge)[0] + ends(edge)[1]) / 2.0;
                length(edge) > self.longest_edge && mask.is_mixed(middle, 0.87 * length(edge))
            };
            let longest = (0..3)
                .filter(must_split)
                .max_by(|&a, &b| length(a).total_cmp(&length(b)));
            let Some(edge) = longest else {
                self.clip(triangle, mask);
                continue;
            };
            triangle.rotate_left(edge);
            let [a, b, c] = triangle;
            let middle = a.towards(&b, 0.5);
            waiting.extend([[a, middle, c], [middle, b, c]]);
            self.added += 1;
            if self.added > MOST_ADDED {
                return None;
            }
        }
        Some(())
    }

    /// Keeps the part of a triangle that is solid.
    fn clip(&mut self, triangle: [Corner; 3], mask: &Mask) {
        let excess = triangle.map(|corner| mask.excess_at(corner.texel));
        let mut outline = Vec::with_capacity(4);
        for here in 0..3 {
            let next = (here + 1) % 3;
            let is_solid = excess[here] >= 0.0;
            if is_solid {
                outline.push(triangle[here].vertex);
            }
            if is_solid != (excess[next] >= 0.0) {
                let [solid, clear] = if is_solid { [here, next] } else { [next, here] };
                let share = excess[solid] / (excess[solid] - excess[clear]);
                outline.push(triangle[solid].towards(&triangle[clear], share).vertex);
            }
        }
        for last in 2..outline.len() {
            self.keep([&outline[0], &outline[last - 1], &outline[last]]);
        }
    }

    fn keep(&mut self, triangle: [&Vertex; 3]) {
        for &vertex in triangle {
            let vertices = &mut self.mesh.vertices;
            let index = self.known.entry(bytemuck::cast(vertex)).or_insert_with(|| {
                vertices.push(vertex);
                vertices.len() as u32 - 1
            });
            self.mesh.indices.push(*index);
        }
    }
}
