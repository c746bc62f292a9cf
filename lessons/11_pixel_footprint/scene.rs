//! What both halves draw: the images, and the panes of each view.

use super::{CAMERA, REPEATS, Show, VIEW, View};
use texmap::prelude::*;
use texmap::procedural::prefilter::flat_levels;

/// The colour between the panes.
pub const BACKGROUND: Vec3 = Vec3::new(0.16, 0.2, 0.26);

/// The side of every image but the small one, in texels.
pub const SIDE: u32 = 256;

/// What the textures are made from.
pub struct Images {
    /// The crate, or the user's image.
    pub main: Image,
    /// A mip chain with one colour for each level.
    pub levels: Vec<Image>,
    /// Black and white squares of 4 texels.
    pub checker: Image,
    /// The main image in 48×48 texels.
    pub small: Image,
}

/// Which texture a pane reads.
#[derive(Clone, Copy)]
pub enum Map {
    /// The main image.
    Image,
    /// The coloured levels.
    Levels,
    /// The checker.
    Checker,
    /// The small image, with the mag filter NEAREST.
    SmallNearest,
    /// The small image, with the mag filter LINEAR.
    SmallLinear,
}

/// Which mesh a pane shows.
pub enum Shape {
    /// A quad that fills the pane.
    Quad,
    /// The floor, or the user's model.
    Surface,
}

/// One pane of the picture.
pub struct Shot {
    /// Where it goes.
    pub pane: Pane,
    /// What the shader draws there.
    pub show: Show,
    /// Its texture.
    pub map: Map,
    /// Its mesh.
    pub shape: Shape,
    /// What it is seen with.
    pub camera: Camera,
    /// What the texture coordinates are multiplied by.
    pub scale: Vec2,
    /// Its title.
    label: Label,
}

/// A footprint that is the same at every pixel.
struct Case {
    name: &'static str,
    /// Texels for each pixel, across and up.
    texels: Vec2,
}

const CASES: [Case; 4] = [
    Case {
        name: "1 : 1",
        texels: Vec2::new(1.0, 1.0),
    },
    Case {
        name: "Magnified ×2",
        texels: Vec2::new(0.5, 0.5),
    },
    Case {
        name: "Minified ×2",
        texels: Vec2::new(2.0, 2.0),
    },
    Case {
        name: "½ across, 2 down",
        texels: Vec2::new(0.5, 2.0),
    },
];

/// Loads the main image, and makes the others.
pub fn images(input: &Input) -> Result<Images> {
    let main = input
        .model_image("crate.jpg")?
        .resized(SIDE, SIDE)
        .quantized();
    Ok(Images {
        levels: flat_levels(&main, level_color),
        checker: Image::from_fn(SIDE, SIDE, |i, j| {
            Vec4::repeat(((i / 4 + j / 4) % 2) as f32)
        }),
        small: main.resized(48, 48),
        main,
    })
}

/// The surface, when the user gives no model.
pub fn floor() -> Mesh {
    shapes::floor(2.0, 1.0)
}

/// The panes of the chosen view.
pub fn shots(input: &Input) -> Vec<Shot> {
    let whole = input.picture();
    let halves = whole.split(2, 1);
    let surface = |pane: Pane, show: Show, map: Map, title: &str| Shot {
        pane,
        show,
        map,
        shape: Shape::Surface,
        camera: input.get(CAMERA).camera(Vec3::zeros(), pane.aspect()),
        scale: Vec2::repeat(input.get(REPEATS)),
        label: pane.title(title),
    };
    match input.get(VIEW) {
        View::Cases => four_cases(whole),
        View::Surface => {
            let title = "Footprints: a texel is drawn 5 pixels wide";
            vec![surface(whole, Show::Footprints, Map::Image, title)]
        }
        View::Lambda => vec![
            surface(halves[0], Show::Lambda, Map::Levels, "λ by hand"),
            surface(halves[1], Show::Texture, Map::Levels, "The driver's λ"),
        ],
        View::Moire => vec![
            surface(
                halves[0],
                Show::LevelZero,
                Map::Checker,
                "One lookup in level 0",
            ),
            surface(
                halves[1],
                Show::Texture,
                Map::Checker,
                "The level that fits",
            ),
        ],
        View::Magnified => vec![
            magnified(halves[0], Map::SmallNearest, NEAREST),
            magnified(halves[1], Map::SmallLinear, LINEAR),
        ],
    }
}

/// Each case's picture in the upper row, and its footprint in the lower one.
fn four_cases(whole: Pane) -> Vec<Shot> {
    let mut shots = Vec::new();
    for (index, cell) in whole.split(4, 2).into_iter().enumerate() {
        let Case { name, texels } = CASES[index % CASES.len()];
        let is_upper = index < CASES.len();
        let lambda = texels.max().log2();
        let numbers = format!("{} × {} texels\nλ = {lambda}", texels.x, texels.y);
        let title = if is_upper { name } else { &numbers };

        let pane = cell.part([0.0, 0.0], [1.0, 0.8]).fit(1.0);
        let pixels = vec2(pane.width as f32, pane.height as f32);
        shots.push(Shot {
            pane,
            show: if is_upper {
                Show::Texture
            } else {
                Show::Footprint
            },
            map: Map::Image,
            shape: Shape::Quad,
            camera: Camera::flat(),
            scale: texels.component_mul(&pixels) / SIDE as f32,
            label: cell.part([0.0, 0.0], [1.0, 0.94]).title(title),
        });
    }
    shots
}

/// The small image, in the middle of half the picture.
fn magnified(half: Pane, map: Map, filter: Filter) -> Shot {
    let side = half.fit(1.0).width.min(320);
    let left = half.x + (half.width - side) as i32 / 2;
    let bottom = (half.height - side) as i32 / 2;
    Shot {
        pane: Pane::new(left, bottom, side, side),
        show: Show::Texture,
        map,
        shape: Shape::Quad,
        camera: Camera::flat(),
        scale: vec2(1.0, 1.0),
        label: half.label(0.5, 0.83, format!("48×48 on {side}×{side}: {filter}")),
    }
}

/// Each pane's title.
pub fn labels(input: &Input) -> Vec<Label> {
    shots(input).into_iter().map(|shot| shot.label).collect()
}
