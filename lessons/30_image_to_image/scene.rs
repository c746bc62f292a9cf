//! What both halves draw: the palette, the labels and a model, and the two materials side by side.

use super::canvas::{PALETTE, colour};
use super::material::{Made, Material};
use super::{BRUSH, CAMERA, HEIGHTS, LOSS, Loss};
use texmap::prelude::*;

/// The colour between the pictures.
pub const BACKGROUND: Vec3 = Vec3::new(0.16, 0.2, 0.26);

/// One mesh in its pane, with its images.
pub struct Cell {
    /// Where it goes.
    pub pane: Pane,
    /// A square, or the model.
    pub mesh: Mesh,
    /// Its colours.
    pub colours: Image,
    /// Its normal map.
    pub normals: Image,
    /// Whether it is shaded, or shows its colours as they are.
    pub is_lit: bool,
    /// Whether it is the model, which can be turned.
    is_model: bool,
}

impl Cell {
    /// The camera, in the pane's shape.
    pub fn camera(&self, input: &Input) -> Camera {
        if self.is_model {
            input.get(CAMERA).camera(Vec3::zeros(), self.pane.aspect())
        } else {
            Camera::flat()
        }
    }
}

/// Where each picture goes.
pub struct Panes {
    /// The map of labels, which is painted on.
    pub canvas: Pane,
    palette: Vec<Pane>,
    model: Pane,
    l1: Pane,
    adversarial: Pane,
}

/// The palette goes on the left of four squares.
pub fn panes(input: &Input) -> Panes {
    let picture = input.picture().fit(4.0 / 3.0);
    let squares = picture.part([0.25, 0.0], [1.0, 1.0]).split(2, 2);
    let palette = picture.part([0.03, 0.53], [0.22, 0.97]);
    Panes {
        canvas: squares[0],
        palette: palette.split(1, PALETTE.len() as u32),
        model: squares[1],
        l1: squares[2],
        adversarial: squares[3],
    }
}

/// An image of one texel.
fn plain(colour: Vec3) -> Image {
    Image::from_fn(1, 1, |_, _| colour.push(1.0)).quantized()
}

/// An image on a square, as it is.
fn unlit(pane: Pane, image: &Image) -> Cell {
    Cell {
        pane,
        mesh: shapes::quad().with_tangents(),
        colours: image.clone(),
        normals: plain(vec3(0.5, 0.5, 1.0)),
        is_lit: false,
        is_model: false,
    }
}

/// A material on a square, under the light.
fn lit(pane: Pane, material: &Material) -> Cell {
    Cell {
        normals: material.normals.clone(),
        is_lit: true,
        ..unlit(pane, &material.colours)
    }
}

/// A cube that fits in the unit sphere, as a user's model does.
fn cube() -> Mesh {
    shapes::cube()
        .map(|vertex| vertex.position *= 0.57)
        .with_tangents()
}

/// All that is drawn.
pub fn cells(input: &Input, made: &Made) -> Result<Vec<Cell>> {
    let panes = panes(input);
    let mut cells = vec![unlit(panes.canvas, &made.labels)];
    for (kind, pane) in PALETTE.into_iter().zip(panes.palette) {
        cells.push(unlit(pane, &plain(colour(kind))));
    }
    for (loss, pane) in [(Loss::L1, panes.l1), (Loss::Adversarial, panes.adversarial)] {
        if input.get(HEIGHTS) {
            cells.push(unlit(pane, &made.by(loss).heights));
        } else {
            cells.push(lit(pane, made.by(loss)));
        }
    }
    cells.push(Cell {
        mesh: Mesh::clone(&*input.model(cube)?),
        is_model: true,
        ..lit(panes.model, made.by(input.get(LOSS)))
    });
    Ok(cells)
}

/// Each picture's name, and each colour's.
pub fn labels(input: &Input) -> Vec<Label> {
    let panes = panes(input);
    let mut labels = vec![
        panes.canvas.title("Labels: paint here"),
        panes.l1.title("L1 alone"),
        panes.adversarial.title("L1 + adversarial"),
    ];
    for (kind, pane) in PALETTE.into_iter().zip(panes.palette) {
        let mark = if kind == input.get(BRUSH) {
            " (brush)"
        } else {
            ""
        };
        labels.push(pane.label(0.5, 0.5, format!("{kind:?}{mark}")));
    }
    labels
}
