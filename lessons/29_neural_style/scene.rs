//! What both halves draw: the flat pictures, the object, and their labels.

use super::making::{Made, SHOWN_STYLES, is_vgg, made};
use super::{CAMERA, REPEATS, VIEW, View};
use std::sync::Arc;
use texmap::prelude::*;

/// The colour between the pictures.
pub const BACKGROUND: Vec3 = Vec3::new(0.16, 0.2, 0.26);

/// The side of one entry of a Gram matrix, in texels.
const CELL: u32 = 16;

/// A Gram matrix, row by row.
pub type Matrix = Vec<Vec<f32>>;

/// One thing to draw: a flat picture, or the object.
pub struct Thing {
    /// Where it goes.
    pub pane: Pane,
    /// Its texture.
    pub image: Image,
    /// Its shape.
    pub mesh: Arc<Mesh>,
    /// How many times the image fits along s and t.
    pub repeats: Vec2,
    /// For the object, how far the camera stands back. A flat picture has none.
    distance: Option<f32>,
}

impl Thing {
    /// Where it is seen from.
    pub fn camera(&self, input: &Input) -> Camera {
        let Some(distance) = self.distance else {
            return Camera::flat();
        };
        let mut orbit = input.get(CAMERA);
        orbit.distance *= distance;
        orbit.camera(Vec3::zeros(), self.pane.aspect())
    }

    /// 1 if it is lit, and 0 if it shows its image as it is.
    pub fn lighting(&self) -> f32 {
        f32::from(self.distance.is_some())
    }
}

/// Where each thing goes in the view `result`.
struct Panes {
    style: Pane,
    content: Pane,
    grams: [Pane; 2],
    result: Pane,
    object: Pane,
}

/// The small pictures go above the large ones.
fn panes(input: &Input, made: &Made) -> Panes {
    let count = if made.content.is_some() { 4 } else { 3 };
    let upper = input.picture().part([0.0, 0.67], [1.0, 1.0]);
    let upper = upper.split(count, 1);
    let lower = input.picture().part([0.0, 0.0], [1.0, 0.663]).split(2, 1);
    Panes {
        style: upper[0],
        content: upper[1],
        grams: [upper[upper.len() - 2], upper[upper.len() - 1]],
        result: lower[0],
        object: lower[1],
    }
}

/// In the view `each_layer`, a pane for the style and then one for each result.
fn cells(input: &Input) -> Vec<Pane> {
    input.picture().fit(1.5).split(3, 2)
}

/// All that is drawn. `grams` are the matrices of the style and of the result.
pub fn things(input: &Input, made: &Made, grams: [Matrix; 2]) -> Result<Vec<Thing>> {
    let style = sheet(&made.styles);
    if input.get(VIEW) == View::EachLayer {
        let mut images = vec![&style];
        images.extend(&made.with_fewer_layers);
        images.push(&made.result);
        let cells = cells(input).into_iter().zip(images);
        return Ok(cells.map(|(pane, image)| flat(pane, image)).collect());
    }

    let panes = panes(input, made);
    let mut result = flat(panes.result, &made.result);
    result.repeats *= input.get(REPEATS);
    let mut things = vec![flat(panes.style, &style), result];
    if let Some(content) = &made.content {
        things.push(flat(panes.content, content));
    }
    let brightest = largest_mean_square(made)?;
    for (pane, gram) in panes.grams.into_iter().zip(&grams) {
        things.push(flat(pane, &grid(gram, brightest)));
    }
    things.push(object(input, made, panes.object)?);
    Ok(things)
}

/// An image, as large as fits in a pane.
fn flat(pane: Pane, image: &Image) -> Thing {
    Thing {
        pane: pane.fit(image.width() as f32 / image.height() as f32),
        image: image.clone(),
        mesh: Arc::new(shapes::quad()),
        repeats: vec2(1.0, 1.0),
        distance: None,
    }
}

/// The result on the user's model. Else a texture goes round a torus, and a picture on a cube.
fn object(input: &Input, made: &Made, pane: Pane) -> Result<Thing> {
    let mut mesh = input.model(|| shapes::torus(48))?;
    let mut repeats = vec2(1.0, 1.0);
    let mut distance = 1.0;
    if !input.has_model() {
        if made.content.is_some() {
            mesh = Arc::new(shapes::cube());
            distance = 1.75;
        } else {
            repeats = vec2(2.0, 1.0);
        }
    }
    Ok(Thing {
        pane,
        image: made.result.clone(),
        mesh,
        repeats: repeats * input.get(REPEATS),
        distance: Some(distance),
    })
}

/// The largest entry of the style's Gram matrix, which is on its diagonal.
fn largest_mean_square(made: &Made) -> Result<f32> {
    let mean_squares = made.shown_features[0].sqr()?.mean(2)?;
    Ok(mean_squares.max_all()?.to_scalar::<f32>()?.max(1e-9))
}

/// A matrix as a grid of cells, first row on top. A cell's red is √(entry / `brightest`).
fn grid(matrix: &Matrix, brightest: f32) -> Image {
    let side = matrix.len() as u32 * CELL;
    let colour = |x: u32, y: u32| {
        let row = matrix.iter().rev().nth((y / CELL) as usize);
        let entry = row.and_then(|row| row.get((x / CELL) as usize));
        let share = entry.map_or(0.0, |entry| entry / brightest);
        let level = share.clamp(0.0, 1.0).sqrt();
        vec4(level, level * (0.45 + 0.5 * level), 0.2 + 0.2 * level, 1.0)
    };
    Image::from_fn(side, side, colour).quantized()
}

/// The style's one picture, or the first few of a collection side by side.
fn sheet(styles: &[Image]) -> Image {
    if let [only] = styles {
        return only.clone();
    }
    let count = styles.len().min(SHOWN_STYLES);
    let columns = (count - 1).isqrt() + 1;
    let rows = count.div_ceil(columns);
    let side = 256 / columns as u32;
    let shown = styles.iter().take(count);
    let small: Vec<Image> = shown.map(|style| style.resized(side, side)).collect();
    let colour = |x: u32, y: u32| {
        let row = rows - 1 - (y / side) as usize;
        let style = small.get(row * columns + (x / side) as usize);
        style.map_or(BACKGROUND.push(1.0), |style| {
            style.pixel(x % side, y % side)
        })
    };
    Image::from_fn(columns as u32 * side, rows as u32 * side, colour).quantized()
}

/// Each picture's name.
pub fn labels(input: &Input) -> Result<Vec<Label>> {
    let made = made(input)?;
    let style = match made.styles.len() {
        1 => "Style".to_string(),
        count => format!("Style: {count} pictures"),
    };
    if input.get(VIEW) == View::EachLayer {
        let mut names = vec![style, "Layer 1".to_string()];
        for last in 2..=made.with_fewer_layers.len() + 1 {
            names.push(format!("Layers 1 to {last}"));
        }
        let cells = cells(input).into_iter().zip(names);
        return Ok(cells.map(|(pane, name)| pane.caption(name)).collect());
    }

    let panes = panes(input, &made);
    let network = if is_vgg(input) {
        "VGG16"
    } else {
        "random filters"
    };
    let mut labels = vec![
        panes.style.caption(style),
        panes.grams[0].caption("Style's Gram matrix"),
        panes.grams[1].caption("Result's Gram matrix"),
        panes.result.title(format!("Made with {network}")),
    ];
    if made.content.is_some() {
        labels.push(panes.content.caption("Content"));
    }
    Ok(labels)
}
