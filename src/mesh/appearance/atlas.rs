//! All of a model's materials in one texture.
//!
//! Each material gets a cell that holds the part of its maps that its triangles show, repeats
//! included, with a margin so that filtering does not reach the neighbours. Every kind of map has
//! the same layout, so that one coordinate serves them all.

use super::cell::{Cell, Window};
use super::paint::{self, MARGIN, Patch, Slot};
use super::{Surfaces, Wanted};
use crate::glm::{Vec2, vec2};
use crate::image::Image;
use crate::mesh::material::{Layer, MapKind};
use crate::mesh::placement::Placement;
use std::collections::HashMap;

/// The longest side of an atlas, unless there are so many materials that their margins need more.
const SIDE: u32 = 4096;

/// The cells, and where they lie.
pub(super) struct Atlas {
    cells: Vec<Cell>,
    /// One cell whose maps serve as they are needs none.
    layout: Option<Layout>,
}

struct Layout {
    size: [u32; 2],
    /// For each cell, the box that it shows and its place.
    windows: Vec<Window>,
    slots: Vec<Slot>,
}

impl Atlas {
    /// Lays the materials out, and moves the mesh's coordinates to match.
    pub fn new(surfaces: &mut Surfaces, wanted: Wanted) -> Self {
        let mut cells = Vec::<Cell>::new();
        let mut known = HashMap::new();
        let mut cell_of_material = vec![None; surfaces.materials.len()];
        let mut cell_of = Vec::new();
        let mut uvs: Vec<[Vec2; 3]> = Vec::new();
        for (triangle, &index) in surfaces.mesh.triangles().zip(&surfaces.material_of) {
            let index = index as usize;
            let (cell, lead) = *cell_of_material[index].get_or_insert_with(|| {
                let cell = Cell::new(&surfaces.materials[index], wanted);
                let lead = cell.lead;
                let shared = *known.entry(cell.look(wanted)).or_insert_with(|| {
                    cells.push(cell);
                    cells.len() - 1
                });
                (shared, lead)
            });
            cell_of.push(cell);
            uvs.push(triangle.map(|vertex| lead.apply(vertex.uv)));
        }

        let layout = match &cells[..] {
            [only] if only.needs_no_painting(uvs.as_flattened()) => None,
            _ => {
                for (triangle, &cell) in uvs.iter_mut().zip(&cell_of) {
                    cells[cell].include(triangle);
                }
                let layout = Layout::of(&cells);
                for (triangle, &cell) in uvs.iter_mut().zip(&cell_of) {
                    *triangle = triangle.map(|uv| layout.coordinate(cell, uv));
                }
                Some(layout)
            }
        };
        surfaces
            .mesh
            .set_corners(uvs.as_flattened(), |vertex| &mut vertex.uv);
        Self { cells, layout }
    }

    /// Whether any material has a map of this kind, or a value for it.
    pub fn has(&self, kind: MapKind) -> bool {
        self.cells.iter().any(|cell| cell.has(kind))
    }

    /// The maps of one kind, if there are any.
    pub fn map(&self, kind: MapKind) -> Option<Image> {
        self.has(kind)
            .then(|| self.painted(|cell| cell.layer(kind)))
    }

    /// An image that goes on the file's own coordinates.
    pub fn laid_on(&self, image: &Image) -> Image {
        self.painted(|cell| Layer {
            image: image.clone(),
            placement: Placement::default().after(&cell.lead),
        })
    }

    fn painted(&self, layer_of: impl Fn(&Cell) -> Layer) -> Image {
        let Some(layout) = &self.layout else {
            return layer_of(&self.cells[0]).image;
        };
        let patch = |index: usize| Patch {
            layer: layer_of(&self.cells[index]),
            window: &layout.windows[index],
            slot: layout.slots[index],
        };
        let patches: Vec<Patch> = (0..self.cells.len()).map(patch).collect();
        paint::paint(layout.size, &patches)
    }
}

impl Layout {
    fn of(cells: &[Cell]) -> Self {
        let windows: Vec<Window> = cells.iter().map(Cell::window).collect();
        let (size, slots) = arrange(&windows);
        Self {
            size,
            windows,
            slots,
        }
    }

    /// The atlas's coordinate for one of a cell's.
    fn coordinate(&self, cell: usize, uv: Vec2) -> Vec2 {
        let float = |[x, y]: [u32; 2]| vec2(x as f32, y as f32);
        let window = &self.windows[cell];
        let Slot { corner, size } = self.slots[cell];
        let share = (uv - window.low).component_div(&window.span);
        (float(corner) + share.component_mul(&float(size))).component_div(&float(self.size))
    }
}

/// Packs the cells in rows, tallest first, shrinking the largest until they fit. Returns the
/// atlas's size too.
fn arrange(windows: &[Window]) -> ([u32; 2], Vec<Slot>) {
    let mut longest = SIDE - 2 * MARGIN;
    loop {
        let size = |window: &Window| [0, 1].map(|axis| (window.texels[axis] as u32).min(longest));
        let mut places: Vec<Slot> = windows
            .iter()
            .map(|window| Slot {
                corner: [0, 0],
                size: size(window),
            })
            .collect();
        let outer = |place: &Slot| place.size.map(|side| side + 2 * MARGIN);
        let area: f64 = places
            .iter()
            .map(outer)
            .map(|[width, height]| f64::from(width * height))
            .sum();
        let row_length =
            ((1.25 * area.sqrt()) as u32).min(if longest > 1 { SIDE } else { u32::MAX });
        let mut tallest_first: Vec<_> = places.iter_mut().collect();
        tallest_first.sort_by_key(|place| std::cmp::Reverse(place.size[1]));
        let mut x = 0;
        let mut y = 0;
        let mut atlas = [0, 0];
        for place in tallest_first {
            let [width, height] = outer(place);
            if x + width > row_length {
                x = 0;
                y = atlas[1];
            }
            place.corner = [x + MARGIN, y + MARGIN];
            x += width;
            atlas = [atlas[0].max(x), atlas[1].max(y + height)];
        }
        if atlas[1] <= SIDE || longest == 1 {
            return (atlas, places);
        }
        longest = longest * 7 / 8;
    }
}
