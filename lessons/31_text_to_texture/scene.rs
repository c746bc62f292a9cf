//! What both halves draw: some of the steps above, and the texture, flat and on a model, below.

use super::CAMERA;
use super::flow::{self, Frame, Made};
use texmap::prelude::*;

/// The colour between the pictures.
pub const BACKGROUND: Vec3 = Vec3::new(0.16, 0.2, 0.26);

/// How many moments the upper row shows.
const FRAMES: usize = 6;

/// One mesh in its pane, with its image.
pub struct Cell {
    /// Where it goes.
    pub pane: Pane,
    /// A square, or the model.
    pub mesh: Mesh,
    /// Its texture.
    pub image: Image,
    /// Whether it is the model, which is lit and can be turned.
    pub is_model: bool,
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
struct Panes {
    frames: Vec<Pane>,
    tiled: Pane,
    model: Pane,
    words: Pane,
}

fn panes(input: &Input) -> Panes {
    let picture = input.picture();
    let upper = picture.part([0.0, 0.775], [1.0, 1.0]);
    let lower = picture.part([0.0, 0.0], [1.0, 0.667]).split(2, 1);
    Panes {
        frames: upper.split(FRAMES as u32, 1),
        tiled: lower[0].fit(1.0),
        model: lower[1],
        words: picture.part([0.0, 0.667], [1.0, 0.775]),
    }
}

/// The frame for a place in the upper row. Their levels fall about evenly from the first to 0.
fn frame_at(made: &Made, place: usize) -> &Frame {
    let level = made.frames[0].level * (1.0 - place as f64 / (FRAMES - 1) as f64);
    let mut nearest = &made.frames[0];
    for frame in &made.frames {
        if (frame.level - level).abs() < (nearest.level - level).abs() {
            nearest = frame;
        }
    }
    nearest
}

/// An image on a square, `repeats` times each way.
fn flat(pane: Pane, image: &Image, repeats: f32) -> Cell {
    Cell {
        pane: pane.fit(1.0),
        mesh: shapes::quad().map(|vertex| vertex.uv *= repeats),
        image: image.clone(),
        is_model: false,
    }
}

/// A ring, on which the texture meets itself both ways.
fn ring() -> Mesh {
    shapes::torus(48).map(|vertex| vertex.uv = vertex.uv.component_mul(&vec2(5.0, 2.0)))
}

/// All that is drawn.
pub fn cells(input: &Input, made: &Made) -> Result<Vec<Cell>> {
    let panes = panes(input);
    let mut cells = Vec::new();
    for (place, pane) in panes.frames.into_iter().enumerate() {
        cells.push(flat(pane, &frame_at(made, place).image, 1.0));
    }
    cells.push(flat(panes.tiled, &made.texture, 2.0));
    cells.push(Cell {
        pane: panes.model,
        mesh: Mesh::clone(&*input.model(ring)?),
        image: made.texture.clone(),
        is_model: true,
    });
    Ok(cells)
}

/// Each frame's noise level, and the words as the network gets them.
pub fn labels(input: &Input, made: &Made) -> Result<Vec<Label>> {
    let panes = panes(input);
    let mut labels = vec![panes.tiled.caption("Tiled 2×2")];
    for (place, pane) in panes.frames.into_iter().enumerate() {
        let percent = 100.0 * frame_at(made, place).level;
        labels.push(pane.caption(format!("{percent:.0}% noise")));
    }

    let prompts = input.prepared(flow::prompts)?;
    let mut words = prompts.wanted.known.join(" ");
    if words.is_empty() {
        words += "(any texture)";
    }
    if !prompts.unwanted.known.is_empty() {
        words += &format!(", not {}", prompts.unwanted.known.join(" "));
    }
    labels.push(panes.words.title(words));
    if !prompts.left_out().is_empty() {
        labels.push(
            panes
                .model
                .caption(format!("Left out: {}", prompts.left_out())),
        );
    }
    Ok(labels)
}
