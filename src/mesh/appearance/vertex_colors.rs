//! Vertex colours as a colour map, so that they show under any shader that reads one.
//!
//! Where a material has other maps, its coordinates must stay, and the colours are painted where
//! those point. Otherwise each triangle gets a swatch: a few texels of its own, between which a
//! linear filter blends as the rasteriser would have.

use super::{Surfaces, Wanted};
use crate::files::text::quoted;
use crate::glm::{Vec2, Vec3, vec2};
use crate::image::{Image, linear_to_srgb, srgb_to_linear};
use crate::mesh::Mesh;
use crate::mesh::layers::tinted;
use crate::mesh::material::{Layer, MapKind, Material};
use crate::mesh::placement::{Placement, Wrap};

const WHITE: Vec3 = Vec3::new(1.0, 1.0, 1.0);

/// One triangle of the mesh.
struct Triangle {
    index: usize,
    uvs: [Vec2; 3],
    colors: [Vec3; 3],
}

impl Triangle {
    /// The colour `u` of the way to the second corner and `v` of the way to the third.
    fn color_at(&self, u: f32, v: f32) -> Vec3 {
        let [a, b, c] = self.colors;
        a + (b - a) * u + (c - a) * v
    }
}

/// Puts each material's vertex colours into its colour. Says whether any needed swatches.
pub(super) fn bake(surfaces: &mut Surfaces, wanted: Wanted, notices: &mut Vec<String>) -> bool {
    let mesh = &mut surfaces.mesh;
    if mesh
        .vertices
        .iter()
        .all(|vertex| vertex.color.xyz() == WHITE)
    {
        return false;
    }
    let mut uvs: Vec<[Vec2; 3]> = mesh
        .triangles()
        .map(|t| t.map(|vertex| vertex.uv))
        .collect();
    let groups = by_material(mesh, &surfaces.material_of, surfaces.materials.len());
    let mut has_swatches = false;
    for (material, mut triangles) in surfaces.materials.iter_mut().zip(groups) {
        let colors = || triangles.iter().flat_map(|triangle| triangle.colors);
        let has_map = material.layer(MapKind::Color).is_some();
        // A scanner's OBJ file may have the same colours in both forms.
        if colors().all(|color| color == WHITE) || has_map && !material.is_tinted_by_vertices {
            continue;
        }
        let first = triangles[0].colors[0];
        if colors().all(|color| color == first) {
            tint(material, first);
            continue;
        }
        if material.is_tinted_by_vertices && !has_map {
            for color in triangles
                .iter_mut()
                .flat_map(|triangle| &mut triangle.colors)
            {
                *color = product(*color, material.color);
            }
        }
        let layer = if material.layers.is_empty() && wanted.others.is_empty() {
            has_swatches = true;
            swatches(triangles, &mut uvs)
        } else {
            painted(material, &triangles, notices)
        };
        material.set_layer(MapKind::Color, layer);
    }
    mesh.set_corners(uvs.as_flattened(), |vertex| &mut vertex.uv);
    has_swatches
}

fn by_material(mesh: &Mesh, material_of: &[u32], count: usize) -> Vec<Vec<Triangle>> {
    let mut groups: Vec<Vec<Triangle>> = (0..count).map(|_| Vec::new()).collect();
    for (index, corners) in mesh.triangles().enumerate() {
        groups[material_of[index] as usize].push(Triangle {
            index,
            uvs: corners.map(|vertex| vertex.uv),
            colors: corners.map(|vertex| vertex.color.xyz()),
        });
    }
    groups
}

/// Two sRGB colours, multiplied as light.
fn product(a: Vec3, b: Vec3) -> Vec3 {
    a.zip_map(&b, |a, b| {
        linear_to_srgb(srgb_to_linear(a) * srgb_to_linear(b))
    })
}

/// Applies a colour that all of a material's vertices have.
fn tint(material: &mut Material, color: Vec3) {
    if let Some(Layer { image, placement }) = material.layer(MapKind::Color).cloned() {
        let image = tinted(image, color.map(srgb_to_linear));
        material.set_layer(MapKind::Color, Layer { image, placement });
    } else if material.is_tinted_by_vertices {
        material.color = product(material.color, color);
    } else {
        material.color = color;
    }
}

/// A sheet with a square for each triangle, whose coordinates are moved there.
fn swatches(mut triangles: Vec<Triangle>, uvs: &mut [[Vec2; 3]]) -> Layer {
    let across = ((triangles.len() - 1).isqrt() + 1).next_power_of_two() as u32;
    let side: u32 = if across <= 512 { 4 } else { 2 };
    let sheet_side = across * side;
    let reach = (side - 1) as f32;

    // A mip level blends neighbouring squares, so like colours go side by side.
    triangles.sort_by_cached_key(|triangle| color_order(triangle.color_at(1.0 / 3.0, 1.0 / 3.0)));
    for (place, triangle) in (0..).zip(&triangles) {
        let square = vec2(even_bits(place) as f32, even_bits(place >> 1) as f32);
        let first = (square * side as f32).add_scalar(0.5);
        let corners = [first, first + vec2(reach, 0.0), first + vec2(0.0, reach)];
        uvs[triangle.index] = corners.map(|texel| texel / sheet_side as f32);
    }
    let image = Image::from_fn(sheet_side, sheet_side, |x, y| {
        let place = spread_bits(x / side, 2) | spread_bits(y / side, 2) << 1;
        let triangle = &triangles[(place as usize).min(triangles.len() - 1)];
        let color = triangle.color_at((x % side) as f32 / reach, (y % side) as f32 / reach);
        color.push(1.0)
    });
    let wrap = [Wrap::Clamp; 2];
    Layer {
        image: image.quantized(),
        placement: Placement {
            wrap,
            ..Placement::default()
        },
    }
}

/// A colour's place along Morton's curve, which keeps near colours near.
fn color_order(color: Vec3) -> u64 {
    let bits = |channel: usize| spread_bits((color[channel] * 255.0) as u32, 3) << channel;
    bits(0) | bits(1) | bits(2)
}

/// A number's low 16 bits, set `step` places apart.
fn spread_bits(number: u32, step: u32) -> u64 {
    (0..16)
        .map(|bit| u64::from(number >> bit & 1) << (step * bit))
        .sum()
}

/// Undoes [`spread_bits`] with a step of 2.
fn even_bits(number: u32) -> u32 {
    (0..16).map(|bit| (number >> (2 * bit) & 1) << bit).sum()
}

/// The colours painted at the triangles' own coordinates, times the colour map if there is one.
fn painted(material: &Material, triangles: &[Triangle], notices: &mut Vec<String>) -> Layer {
    let own = material.layer(MapKind::Color);
    let placement = own.map_or(Placement::default(), |layer| layer.placement);
    // Each triangle gets some hundreds of texels, while that is cheap.
    let side = (16 * triangles.len().isqrt() as u32).clamp(64, 1024);
    let mut canvas = Canvas::new(side, placement);
    let is_clean = triangles.iter().all(|triangle| canvas.draw(triangle));
    if !is_clean {
        canvas = Canvas::new(side, placement);
        notices.push(format!(
            "the triangles of the material {} share texels, so their vertex colours are averaged",
            quoted(material.name())
        ));
    }
    canvas.grow();

    let sum: Vec3 = triangles.iter().flat_map(|triangle| triangle.colors).sum();
    let mean = sum / (3 * triangles.len()) as f32;
    let texel = |x, y| {
        canvas.texels[(y * side + x) as usize]
            .unwrap_or(mean)
            .push(1.0)
    };
    let mut image = Image::from_fn(side, side, texel);
    if let Some(Layer { image: map, .. }) = own {
        let width = map.width().max(side);
        let height = map.height().max(side);
        let map = map.quantized().resized(width, height);
        let colors = image.resized(width, height);
        image = Image::from_fn(width, height, |x, y| {
            let texel = map.pixel(x, y);
            product(texel.xyz(), colors.pixel(x, y).xyz()).push(texel.w)
        });
    }
    let image = image.quantized();
    Layer { image, placement }
}

/// Texture space, with the colours that have been painted on it.
struct Canvas {
    side: u32,
    texels: Vec<Option<Vec3>>,
    placement: Placement,
    /// How many more texels may be visited, and how many may be painted over in another colour.
    visits_left: i64,
    clashes_left: i64,
}

impl Canvas {
    fn new(side: u32, placement: Placement) -> Self {
        let count = side.pow(2);
        Self {
            side,
            texels: vec![None; count as usize],
            placement,
            visits_left: 256 * i64::from(count),
            clashes_left: i64::from(count) / 50,
        }
    }

    /// Paints a triangle, unless the triangles turn out to lie over each other.
    fn draw(&mut self, triangle: &Triangle) -> bool {
        let [a, b, c] = triangle
            .uvs
            .map(|uv| self.placement.apply(uv) * self.side as f32);
        let low = a.inf(&b).inf(&c).map(|at| at.floor() as i64);
        let high = a.sup(&b).sup(&c).map(|at| at.ceil() as i64);
        self.visits_left -= (high - low).product();
        if self.visits_left < 0 {
            return false;
        }
        let area = (b - a).perp(&(c - a));
        for y in low.y..high.y {
            for x in low.x..high.x {
                let from_a = vec2(x as f32 + 0.5, y as f32 + 0.5) - a;
                let u = from_a.perp(&(c - a)) / area;
                let v = (b - a).perp(&from_a) / area;
                if u >= 0.0 && v >= 0.0 && u + v <= 1.0 {
                    let color = triangle.color_at(u, v);
                    let index = self.index(x, y);
                    let before = self.texels[index].replace(color).unwrap_or(color);
                    self.clashes_left -= i64::from((before - color).amax() > 0.1);
                }
            }
        }
        self.clashes_left >= 0
    }

    /// Spreads the colours a few texels outwards, where a filter will reach.
    fn grow(&mut self) {
        let side = i64::from(self.side);
        for _ in 0..4 {
            let grown = (0..side * side).map(|index| {
                let near = [[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1]];
                let color =
                    |[x, y]: [i64; 2]| self.texels[self.index(index % side + x, index / side + y)];
                near.into_iter().find_map(color)
            });
            self.texels = grown.collect();
        }
    }

    fn index(&self, x: i64, y: i64) -> usize {
        let [along_s, along_t] = self.placement.wrap;
        (along_t.texel(y, self.side) * self.side + along_s.texel(x, self.side)) as usize
    }
}
