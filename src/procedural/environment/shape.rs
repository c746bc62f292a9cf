//! Telling a sky's layout from its image's shape, and cutting a cube's faces out of it.

use super::faces::{self, BACK, Faces};
use crate::image::Image;

/// What an image's shape says that it is.
pub(super) enum Shape {
    Square,
    Cube(Grid),
    Other,
}

/// Six faces in a grid of square cells.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Grid {
    pub columns: u32,
    pub rows: u32,
    /// Each face's column and row from the top left, in GL's order.
    pub cells: [[u32; 2]; 6],
}

/// The cross that lies on its side, into which all other layouts are turned.
pub(super) const CROSS: Grid = Grid {
    columns: 4,
    rows: 3,
    cells: [[2, 1], [0, 1], [1, 0], [1, 2], [1, 1], [3, 1]],
};

const UPRIGHT_CROSS: Grid = Grid {
    columns: 3,
    rows: 4,
    cells: [[2, 1], [0, 1], [1, 0], [1, 2], [1, 1], [1, 3]],
};

const ROW: Grid = Grid {
    columns: 6,
    rows: 1,
    cells: [[0, 0], [1, 0], [2, 0], [3, 0], [4, 0], [5, 0]],
};

const COLUMN: Grid = Grid {
    columns: 1,
    rows: 6,
    cells: [[0, 0], [0, 1], [0, 2], [0, 3], [0, 4], [0, 5]],
};

impl Shape {
    pub fn of(image: &Image) -> Self {
        if has_square_cells(image, 1, 1) {
            return Self::Square;
        }
        let grids = [CROSS, UPRIGHT_CROSS, ROW, COLUMN];
        let fits = |grid: &Grid| has_square_cells(image, grid.columns, grid.rows);
        grids.into_iter().find(fits).map_or(Self::Other, Self::Cube)
    }
}

/// Whether cutting the image up in this way gives squares, or as good as.
fn has_square_cells(image: &Image, columns: u32, rows: u32) -> bool {
    let width = f64::from(image.width()) / f64::from(columns);
    let height = f64::from(image.height()) / f64::from(rows);
    width.min(height) >= 1.0 && (width - height).abs() <= (width / 15.0).min(1.0)
}

impl Grid {
    /// The cube in this grid, laid out as [`CROSS`].
    pub fn to_cross(self, image: &Image) -> Image {
        if self == CROSS && self.is_exact(image) {
            return image.clone();
        }
        let mut faces: Faces = self.cells.map(|cell| self.cut(image, cell));
        if self == UPRIGHT_CROSS {
            // Folding that cross turns its last face upside down. Some programs draw it upright.
            let upright = faces.clone();
            faces[BACK] = half_turned(&faces[BACK]);
            faces = faces::likelier(faces, upright);
        }
        faces::to_cross(&faces)
    }

    fn is_exact(self, image: &Image) -> bool {
        let side = image.width() / self.columns;
        [image.width(), image.height()] == [side * self.columns, side * self.rows]
    }

    /// One cell. Where the size is off, its outer pixels may be a neighbour's, and are left out.
    fn cut(self, image: &Image, [column, row]: [u32; 2]) -> Image {
        let rim = u32::from(!self.is_exact(image));
        let rows_below = self.rows - 1 - row;
        let left = column * image.width() / self.columns + rim;
        let right = (column + 1) * image.width() / self.columns - rim;
        let bottom = rows_below * image.height() / self.rows + rim;
        let top = (rows_below + 1) * image.height() / self.rows - rim;
        image.cropped(
            left,
            bottom,
            right.saturating_sub(left),
            top.saturating_sub(bottom),
        )
    }

    /// Whether a cell that should be empty holds a picture.
    fn has_stray_picture(self, image: &Image) -> bool {
        let all = (0..self.columns).flat_map(|column| (0..self.rows).map(move |row| [column, row]));
        all.filter(|cell| !self.cells.contains(cell)).any(|cell| {
            // The middle alone, since JPEG smears the faces' edges.
            let middle = self.cut(image, cell).resized(8, 8).cropped(1, 1, 6, 6);
            middle.rms_difference(&middle.resized(1, 1)) > 0.01
        })
    }
}

fn half_turned(face: &Image) -> Image {
    let right = face.width() - 1;
    let top = face.height() - 1;
    let turned = Image::from_fn(right + 1, top + 1, |x, y| face.pixel(right - x, top - y));
    if face.is_hdr() {
        turned.into_hdr()
    } else {
        turned
    }
}

/// Why an image may not be the kind of sky that it is read as, if there is a reason.
pub(crate) fn doubt_about(image: &Image) -> Option<String> {
    let size = format!("{}×{}", image.width(), image.height());
    match Shape::of(image) {
        Shape::Square => Some(format!(
            "{size} is square, so it is read as a sphere map. If it is one face of a cube, name \
             the folder that has all six"
        )),
        Shape::Cube(grid) => grid.has_stray_picture(image).then(|| {
            format!(
                "{size} is the shape of a cube's cross, and it is read as one, but the cells \
                 beside the cross are not empty. If it is a panorama, scale it to 2:1"
            )
        }),
        Shape::Other if has_square_cells(image, 2, 1) => None,
        Shape::Other if has_square_cells(image, 3, 2) || has_square_cells(image, 2, 3) => {
            Some(format!(
                "{size} may be six faces, but such a grid has no standard order, so it is read as \
                 a lat-long image. If it is a cube, save its faces as six files in a folder"
            ))
        }
        Shape::Other => Some(format!(
            "{size} is the shape of no sky (2:1, 1:1, 4:3, 3:4, 6:1 or 1:6), so it is stretched \
             all round as a lat-long image"
        )),
    }
}
