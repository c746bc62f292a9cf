//! What both halves draw: each view's mesh and images, the baked light, and the panes.

use super::{BOUNCES, CAMERA, LIGHT_MAP_SIZE, VIEW, View};
use geometry::bake::{self, Lamp, Lighting};
use texmap::image::linear_to_srgb;
use texmap::prelude::*;

/// The colour between the panes.
pub const BACKGROUND: Vec3 = Vec3::new(0.16, 0.2, 0.26);

/// The image that `--texture` replaces, when it is given no name.
const MAIN_IMAGE: &str = "brick_color.jpg";

/// A mesh, and what is laid on it.
pub struct Surface {
    /// The mesh. Under a light map, its colours hold a second texture coordinate.
    pub mesh: Mesh,
    /// What goes on each unit.
    pub maps: Vec<Map>,
}

/// The image for one unit.
pub struct Map {
    /// Its texels.
    pub image: Image,
    /// Whether it holds many faces, packed side by side.
    pub is_atlas: bool,
}

/// One picture of the mesh.
pub struct Shot {
    /// Where it goes.
    pub pane: Pane,
    /// What it is seen with.
    pub camera: Camera,
    /// Whether it uses the last texture.
    pub is_combined: bool,
}

/// A mesh with a light map.
struct Baked {
    mesh: Mesh,
    light_map: Image,
}

/// Works out the light in a yard that has two lamps and a night sky.
fn baked_yard(input: &Input, progress: &Progress) -> Result<Baked> {
    let warm = Lamp::new(vec3(0.25, 0.9, 0.3), 0.12, vec3(7.0, 5.0, 2.8));
    let blue = Lamp::new(vec3(-2.0, 0.1, -2.0), 0.1, vec3(0.1, 0.4, 1.4));
    let mut lighting = Lighting::default();
    lighting.lamps.extend([warm, blue]);
    lighting.sky = vec3(0.01, 0.02, 0.06);
    lighting.bounces = input.get(BOUNCES);

    let mut size = input.get(LIGHT_MAP_SIZE);
    if input.has_model() {
        size *= 3;
    }
    let yard = geometry::props::yard(&*input.bare_model(Mesh::default)?);
    let (mesh, light) = bake::light_mapped(&yard, &lighting, size, progress)?;

    // The light is encoded as the colours are, and halved so that it can brighten them too.
    let stored = |channel: f32| linear_to_srgb(channel) / 2.0;
    let light_map = light.map(|color| color.map(stored));
    Ok(Baked { mesh, light_map })
}

/// The chosen view's mesh and images.
pub fn surface(input: &Input, _: &Progress) -> Result<Surface> {
    match input.get(VIEW) {
        View::LightMap => {
            let yard = input.prepared(baked_yard)?;
            let light = Map {
                image: yard.light_map.clone(),
                is_atlas: true,
            };
            Ok(Surface {
                mesh: yard.mesh.clone(),
                maps: vec![
                    load(input, MAIN_IMAGE)?,
                    load(input, "stones_color.jpg")?,
                    light,
                ],
            })
        }
        View::Mix => Ok(Surface {
            mesh: enlarged(&*input.bare_model(|| shapes::floor(1.8, 1.0))?),
            maps: vec![
                main_image_or(input, "grass.jpg")?,
                load(input, "gravel.jpg")?,
                load(input, "mask.png")?,
            ],
        }),
        View::Gloss if input.has_materials()? => glossy_model(input),
        View::Gloss => Ok(Surface {
            mesh: enlarged(&*input.model(|| shapes::cube().fitted())?),
            maps: vec![
                main_image_or(input, "crate.jpg")?,
                load(input, "crate_gloss.png")?,
            ],
        }),
    }
}

/// One of the lesson's images.
fn load(input: &Input, file: &str) -> Result<Map> {
    Ok(Map {
        image: input.image(file)?,
        is_atlas: false,
    })
}

/// The user's main image takes unit 0 in every view.
fn main_image_or(input: &Input, file: &str) -> Result<Map> {
    if input.is_replaced(MAIN_IMAGE) {
        return load(input, MAIN_IMAGE);
    }
    load(input, file)
}

/// The user's model in its own colours. Without a specular map, all of it shines a little.
fn glossy_model(input: &Input) -> Result<Surface> {
    let colors = input.model_image("crate.jpg")?;
    let even = || Image::from_fn(1, 1, |_, _| Vec4::repeat(0.4));
    let gloss = input.model_map("crate_gloss.png")?.unwrap_or_else(even);
    let map = |image| Map {
        image,
        is_atlas: false,
    };
    Ok(Surface {
        mesh: enlarged(&*input.model(Mesh::default)?),
        maps: vec![map(colors), map(gloss)],
    })
}

/// A mesh that fits the unit sphere, enlarged to fill the pane.
fn enlarged(mesh: &Mesh) -> Mesh {
    mesh.clone().map(|vertex| vertex.position *= 1.8)
}

/// The mesh without the last texture on the left, and with it on the right.
pub fn shots(input: &Input) -> [Shot; 2] {
    let halves = input.picture().part([0.0, 0.0], [1.0, 0.68]).split(2, 1);
    let shot = |pane: Pane, is_combined: bool| Shot {
        pane,
        camera: input.get(CAMERA).camera(Vec3::zeros(), pane.aspect()),
        is_combined,
    };
    [shot(halves[0], false), shot(halves[1], true)]
}

/// A square for each unit, along the top.
pub fn unit_panes(input: &Input, units: usize) -> Vec<Pane> {
    let strip = input.picture().part([0.1, 0.69], [0.9, 0.99]);
    let mut squares = Vec::new();
    for pane in strip.split(units as u32, 1) {
        squares.push(pane.fit(1.0));
    }
    squares
}

/// Each unit's number, and the two titles.
pub fn labels(input: &Input) -> Result<Vec<Label>> {
    let units = input.prepared(surface)?.maps.len();
    let mut labels = Vec::new();
    for (unit, pane) in unit_panes(input, units).into_iter().enumerate() {
        labels.push(pane.caption(format!("Unit {unit}")));
    }

    let name = match input.get(VIEW) {
        View::LightMap => "the light map",
        View::Mix => "the mask",
        View::Gloss => "the gloss map",
    };
    let [without, with] = shots(input);
    labels.push(without.pane.title(format!("Without {name}")));
    labels.push(with.pane.title(format!("With {name}")));
    Ok(labels)
}
