//! What both halves draw: the two materials, the light, and the panes.

use super::{CAMERA, COVER, VIEW, View};
use texmap::prelude::*;
use texmap::procedural::environment::Environment;
use texmap::procedural::{normal_map, pbr};

/// The colour behind a ball that shows one map.
pub const BACKGROUND: Vec3 = Vec3::new(0.16, 0.2, 0.26);

/// A material's maps. `Map` is an image, a GL texture or a sampler of the reference.
pub struct Material<Map> {
    /// Its own colour.
    pub albedo: Map,
    /// Its normals, in tangent space.
    pub normal: Map,
    /// Occlusion, roughness and metalness, as red, green and blue.
    pub orm: Map,
}

/// The images of both materials.
pub struct Maps {
    /// The bricks, or the user's material.
    pub first: Material<Image>,
    /// The metal that is laid over it.
    pub second: Material<Image>,
    /// White where the second material appears first.
    pub mask: Image,
}

/// What is worked out ahead about the light.
pub struct Light {
    /// The six faces of the sky, for each roughness from 0 to 1.
    pub sky_levels: Vec<[Image; 6]>,
    /// How much a surface mirrors, by its angle to the eye and its roughness.
    pub table: Image,
}

/// One picture of the ball.
pub struct Shot {
    /// Where it goes.
    pub pane: Pane,
    /// What it shows.
    pub view: View,
    /// How much of the second material covers the first.
    pub cover: f32,
    /// In the furnace, 0 for paint and 1 for metal.
    pub metalness: f32,
    /// In the furnace, the ball's roughness.
    pub roughness: f32,
}

impl Shot {
    /// A ball with the maps on it.
    fn new(pane: Pane, view: View, cover: f32) -> Self {
        Self {
            pane,
            view,
            cover,
            metalness: 0.0,
            roughness: 0.0,
        }
    }

    /// From where it is seen.
    pub fn camera(&self, input: &Input) -> Camera {
        input.get(CAMERA).camera(Vec3::zeros(), self.pane.aspect())
    }

    /// Whether the sky is drawn behind the ball.
    pub fn has_sky(&self) -> bool {
        matches!(self.view, View::Lit | View::Furnace)
    }
}

/// Loads the maps, and makes up those that the user's material lacks.
pub fn maps(input: &Input, _: &Progress) -> Result<Maps> {
    // A metalness map belongs to the first material, unless the second's albedo was given too.
    let is_second_given = input.is_replaced("metal_color.jpg");
    let is_first_metal = input.is_replaced("metal_metalness.jpg") && !is_second_given;
    let mut first_metalness = flat(0.0);
    let mut second_metalness = input.image("metal_metalness.jpg")?;
    if is_first_metal {
        first_metalness = second_metalness;
        second_metalness = flat(1.0);
    }

    let first = if input.has_materials()? {
        model_material(input)?
    } else {
        first_material(input, &first_metalness)?
    };
    let second_roughness = input.image("metal_roughness.jpg")?;
    Ok(Maps {
        first,
        second: Material {
            albedo: input.image("metal_color.jpg")?,
            normal: input.image("metal_normal.png")?,
            orm: pbr::packed(&flat(1.0), &second_roughness, &second_metalness),
        },
        mask: input.image("mask.png")?,
    })
}

/// The bricks, or the user's images in their place.
fn first_material(input: &Input, metalness: &Image) -> Result<Material<Image>> {
    let albedo = input.image("brick_color.jpg")?;

    // Another albedo does not go with the bricks' other maps.
    let is_brick = !input.is_replaced("brick_color.jpg");
    let fits = |file| is_brick || input.is_replaced(file);
    let image_or = |file, value| {
        if fits(file) {
            input.image(file)
        } else {
            Ok(flat(value))
        }
    };
    let occlusion = image_or("brick_occlusion.jpg", 1.0)?;
    let roughness = image_or("brick_roughness.jpg", 0.6)?;
    let normal = if fits("brick_normal.png") {
        input.image("brick_normal.png")?
    } else {
        normal_map::from_heights(&albedo, 0.004).quantized()
    };
    let orm = pbr::packed(&occlusion, &roughness, metalness);
    Ok(Material {
        albedo,
        normal,
        orm,
    })
}

/// What the user's model is made of. Where it does not say, it is smooth, open, matte and no metal.
fn model_material(input: &Input) -> Result<Material<Image>> {
    let map_or =
        |file, usual: Image| Ok::<_, texmap::Error>(input.model_map(file)?.unwrap_or(usual));
    let occlusion = map_or("brick_occlusion.jpg", flat(1.0))?;
    let roughness = map_or("brick_roughness.jpg", flat(0.6))?;
    let is_seconds =
        input.is_replaced("metal_color.jpg") && input.is_replaced("metal_metalness.jpg");
    let metalness = if is_seconds {
        flat(0.0)
    } else {
        map_or("metal_metalness.jpg", flat(0.0))?
    };
    Ok(Material {
        albedo: input.model_image("brick_color.jpg")?,
        normal: map_or(
            "brick_normal.png",
            normal_map::from_heights(&flat(1.0), 0.0),
        )?,
        orm: pbr::packed(&occlusion, &roughness, &metalness),
    })
}

/// A map that has one value everywhere.
fn flat(value: f32) -> Image {
    Image::from_fn(1, 1, |_, _| Vec4::repeat(value))
}

/// Blurs the sky, and fills the table.
pub fn light(input: &Input, progress: &Progress) -> Result<Light> {
    let is_furnace = input.get(VIEW) == View::Furnace;
    let image = if is_furnace {
        Image::from_fn(2, 1, |_, _| Vec4::repeat(1.0))
    } else {
        input.image("sky.hdr")?
    };
    let side = if is_furnace { 16 } else { 128 };

    // Whatever the sky, its sun goes over the viewer's left shoulder.
    let sky = Environment::new(&image).posed(-40.0, 0.8);
    Ok(Light {
        sky_levels: sky.prefiltered(side, progress)?,
        table: pbr::brdf_table(32),
    })
}

/// The model, unless `--model` gives another.
pub fn ball() -> Mesh {
    shapes::sphere(64).map(|vertex| vertex.uv = vec2(3.0 * vertex.uv.x, 1.5 * vertex.uv.y))
}

/// The pictures of the chosen view.
pub fn shots(input: &Input) -> Vec<Shot> {
    let cover = input.get(COVER);
    match input.get(VIEW) {
        View::Overview => overview(input.picture(), cover),
        View::Furnace => furnace(input.picture()),
        view => vec![Shot::new(input.picture(), view, cover)],
    }
}

/// Each material and their mixture, above the mixture's five maps.
fn overview(picture: Pane, cover: f32) -> Vec<Shot> {
    let mut shots = Vec::new();
    let top = picture.part([0.0, 0.34], [1.0, 1.0]).split(3, 1);
    for (pane, cover) in top.into_iter().zip([0.0, cover, 1.0]) {
        shots.push(Shot::new(pane, View::Lit, cover));
    }
    let bottom = picture.part([0.0, 0.0], [1.0, 0.33]).split(5, 1);
    let maps = [
        View::Albedo,
        View::Normal,
        View::Roughness,
        View::Metalness,
        View::Occlusion,
    ];
    for (pane, view) in bottom.into_iter().zip(maps) {
        shots.push(Shot::new(pane, view, cover));
    }
    shots
}

/// A row of paint and a row of metal, each from smooth to rough.
fn furnace(picture: Pane) -> Vec<Shot> {
    let mut shots = Vec::new();
    for (index, pane) in picture.split(4, 2).into_iter().enumerate() {
        shots.push(Shot {
            metalness: (index / 4) as f32,
            roughness: (index % 4) as f32 / 3.0,
            ..Shot::new(pane, View::Furnace, 0.0)
        });
    }
    shots
}

/// Each pane's title.
pub fn labels(input: &Input) -> Vec<Label> {
    let mut labels = Vec::new();
    for shot in shots(input) {
        labels.push(match shot.view {
            View::Furnace => {
                let kind = if shot.metalness == 0.0 {
                    "paint"
                } else {
                    "metal"
                };
                let title = format!("White {kind}\nroughness {:.2}", shot.roughness);
                shot.pane.title(title)
            }
            View::Lit if shot.cover == 0.0 => shot.pane.title("First material"),
            View::Lit if shot.cover == 1.0 => shot.pane.title("Second material"),
            View::Lit => shot.pane.title("Layered by a mask"),
            view => shot.pane.title(view.name()),
        });
    }
    labels
}
