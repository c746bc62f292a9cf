//! The map of labels: a drawing to start from, and the strokes that have been painted over it.

use super::{Kind, START, STROKES, Start};
use texmap::prelude::*;

/// The side of the map, and so of the material.
pub const SIZE: u32 = 256;

/// The image that the user's drawing replaces.
const MAIN_IMAGE: &str = "brick_color.jpg";

/// A colour within this distance of a label's was meant as that label.
const NEAR: f32 = 0.1;

/// The labels, in the order of the network's planes.
pub const PALETTE: [Kind; 5] = [
    Kind::Brick,
    Kind::Mortar,
    Kind::Wood,
    Kind::Moss,
    Kind::Metal,
];

/// The colour that stands for a label in a drawing.
pub fn colour(kind: Kind) -> Vec3 {
    let bytes = match kind {
        Kind::Brick => vec3(200.0, 60.0, 40.0),
        Kind::Mortar => vec3(190.0, 190.0, 190.0),
        Kind::Wood => vec3(240.0, 180.0, 40.0),
        Kind::Moss => vec3(40.0, 170.0, 60.0),
        Kind::Metal => vec3(50.0, 90.0, 220.0),
    };
    bytes / 255.0
}

/// A label for each texel.
#[derive(Clone)]
pub struct Canvas {
    /// Row after row from the top, as the network reads them.
    pub labels: Vec<Kind>,
}

impl Canvas {
    /// Asks `label` about each texel's s and t.
    fn from_fn(label: impl FnMut(Vec2) -> Kind) -> Self {
        let labels = (0..SIZE * SIZE).map(centre).map(label).collect();
        Self { labels }
    }

    /// The map as a drawing.
    pub fn image(&self) -> Image {
        let label = |x: u32, y: u32| self.labels[((SIZE - 1 - y) * SIZE + x) as usize];
        Image::from_fn(SIZE, SIZE, |x, y| colour(label(x, y)).push(1.0)).quantized()
    }
}

/// The s and t of the texel at this place in `labels`.
fn centre(index: u32) -> Vec2 {
    let column = index % SIZE;
    let row = SIZE - 1 - index / SIZE;
    vec2(column as f32 + 0.5, row as f32 + 0.5) / SIZE as f32
}

/// The map with all its strokes.
pub fn painted(input: &Input, progress: &Progress) -> Result<Canvas> {
    let mut canvas = Canvas::clone(&*input.prepared(unpainted)?);
    for stroke in input.get(STROKES) {
        progress.report("Painting", 0.0)?;
        let Some(&kind) = PALETTE.get(stroke.ink as usize) else {
            let error = Error::input(format!("a stroke has the ink {}", stroke.ink));
            return Err(error.help("use 0 for brick, 1 mortar, 2 wood, 3 moss or 4 metal"));
        };
        // Most texels are outside the stroke's bounding box, which is quicker to test.
        let mut low = Vec2::repeat(f32::INFINITY);
        let mut high = -low;
        for point in &stroke.points {
            low = low.inf(&point.add_scalar(-stroke.radius));
            high = high.sup(&point.add_scalar(stroke.radius));
        }
        for (index, label) in canvas.labels.iter_mut().enumerate() {
            let point = centre(index as u32);
            if low <= point && point <= high && stroke.covers(point) {
                *label = kind;
            }
        }
    }
    Ok(canvas)
}

/// The map before any stroke. A drawing of the user's comes before the lesson's own.
fn unpainted(input: &Input, _: &Progress) -> Result<Canvas> {
    if input.is_replaced(MAIN_IMAGE) {
        return from_drawing(input);
    }
    match input.get(START) {
        Start::Doorway => Ok(Canvas::from_fn(doorway)),
        Start::Wall => Ok(Canvas::from_fn(wall)),
        Start::Blank => Ok(Canvas::from_fn(|_| Kind::Mortar)),
        Start::Image => from_drawing(input),
    }
}

/// An arched door with two metal straps, in a wall with moss at its foot.
fn doorway(point: Vec2) -> Kind {
    let from_door = vec2(point.x - 0.5, (point.y - 0.56).max(0.0)).norm();
    let from_strap = (point.y - 0.28).abs().min((point.y - 0.53).abs());
    let moss_line = 0.02 + 0.9 * (point.x - 0.55).powi(2) + 0.035 * (23.0 * point.x).sin();
    if point.y < moss_line {
        Kind::Moss
    } else if from_door < 0.25 && from_strap < 0.045 {
        Kind::Metal
    } else if from_door < 0.25 {
        Kind::Wood
    } else if from_door < 0.29 {
        Kind::Mortar
    } else {
        Kind::Brick
    }
}

/// A wall whose bricks are drawn one by one, with a length of their own in each course.
fn wall(point: Vec2) -> Kind {
    let up = point.y * 14.0;
    let course = up.floor();
    let bricks = 6.0 + (2.0 * course) % 5.0;
    let along = point.x * bricks + 0.37 * course;
    if up.fract() < 0.18 || along.fract() / bricks < 0.013 {
        Kind::Mortar
    } else {
        Kind::Brick
    }
}

/// The label that a pixel is most like.
#[derive(Clone, Copy)]
struct Match {
    kind: Kind,
    distance: f32,
}

/// Matches a pixel with the palette. Where a drawing is clear, it is mortar.
fn best_match(pixel: Vec4) -> Match {
    let seen = mix(colour(Kind::Mortar), pixel.xyz(), pixel.w);
    let mut best = Match {
        kind: Kind::Mortar,
        distance: f32::INFINITY,
    };
    for kind in PALETTE {
        let distance = (colour(kind) - seen).norm();
        if distance < best.distance {
            best = Match { kind, distance };
        }
    }
    best
}

/// Gives each texel the label whose colour is nearest to the main image's there.
fn from_drawing(input: &Input) -> Result<Canvas> {
    let drawing = input.image(MAIN_IMAGE)?.quantized();
    let (width, height) = (drawing.width(), drawing.height());
    let mut guesses = 0;
    let canvas = Canvas::from_fn(|point| {
        // Labels must not be filtered: halfway from brick to moss is not a material. If a soft
        // brush has blended them already, a neighbour's label is better than the nearest colour's.
        let x = (point.x * width as f32) as u32;
        let y = (point.y * height as f32) as u32;
        let around = [(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)].map(|(dx, dy)| {
            best_match(drawing.pixel(x.saturating_add_signed(dx), y.saturating_add_signed(dy)))
        });
        let sure = around.iter().find(|one| one.distance < NEAR);
        guesses += u32::from(sure.is_none());
        sure.unwrap_or(&around[0]).kind
    });

    if input.is_replaced(MAIN_IMAGE) && (width, height) != (SIZE, SIZE) {
        input.notice(&format!(
            "the {width}×{height} drawing was scaled to {SIZE}×{SIZE}"
        ));
    }
    let percent = 100 * guesses / (SIZE * SIZE);
    if input.is_replaced(MAIN_IMAGE) && percent > 0 {
        input.notice(&format!(
            "{percent}% of the drawing has no label's colour, and took the nearest: brick is \
             #C83C28, mortar #BEBEBE, wood #F0B428, moss #28AA3C and metal #325ADC"
        ));
    }
    Ok(canvas)
}
