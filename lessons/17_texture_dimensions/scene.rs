//! What both halves draw: the texels of each kind of texture, the meshes, and the five views.

use super::{CAMERA, Show, TAPER};
use texmap::prelude::*;
use texmap::procedural::noise::Noise;

/// The colour between the panes.
pub const BACKGROUND: Vec3 = Vec3::new(0.16, 0.2, 0.26);

/// Texels along each side of the block.
pub const BLOCK_SIDE: u32 = 96;

/// Texels along each side of a layer of the array.
pub const LAYER_SIDE: u32 = 256;

/// The lesson's meshes.
#[derive(Clone, Copy)]
pub enum Shape {
    /// The teapot, or the user's model.
    Model,
    /// A trapezoid with q = 1 at every corner.
    WithoutQ,
    /// A trapezoid whose q follows its width.
    WithQ,
}

/// One mesh in its pane.
pub struct View {
    /// Where it goes.
    pub pane: Pane,
    /// Which texture it reads.
    pub show: Show,
    /// Which mesh it is.
    pub shape: Shape,
    /// What it is seen through.
    pub camera: Camera,
    /// The model matrix.
    pub to_world: Mat4,
}

/// From shadow to full light, in four bands.
pub fn ramp() -> Image {
    Image::from_fn(32, 1, |x, _| match x {
        0..12 => vec4(0.2, 0.08, 0.35, 1.0),
        12..22 => vec4(0.7, 0.15, 0.35, 1.0),
        22..30 => vec4(1.0, 0.5, 0.2, 1.0),
        _ => vec4(1.0, 0.92, 0.6, 1.0),
    })
}

/// The slices of a log, whose rings go round a line along z.
pub fn slices(_: &Input, _: &Progress) -> Result<Vec<Image>> {
    let mut slices = Vec::new();
    for z in 0..BLOCK_SIDE {
        let slice = Image::from_fn(BLOCK_SIDE, BLOCK_SIDE, |x, y| wood(x, y, z));
        slices.push(slice.quantized());
    }
    Ok(slices)
}

/// One texel of the log. A little noise, from lesson 25, keeps its rings from being circles.
fn wood(x: u32, y: u32, z: u32) -> Vec4 {
    let p = vec3(x as f32, y as f32, z as f32) / BLOCK_SIDE as f32 * 2.0;
    let wobble = 0.07 * Noise::new(3).perlin3(p * 2.5);
    let radius = (p.xy() - vec2(0.8, 0.75)).norm() + wobble;
    let ring = 0.5 + 0.5 * (radius * 55.0).sin();
    mix(vec3(0.92, 0.68, 0.4), vec3(0.5, 0.26, 0.1), ring * ring).push(1.0)
}

/// The array's layers, from layer 0 up.
pub fn layers(input: &Input, _: &Progress) -> Result<Vec<Image>> {
    let mut layers = Vec::new();
    for file in ["gravel.jpg", "brick_color.jpg", "grass.jpg", "crate.jpg"] {
        layers.push(input.image(file)?.resized(LAYER_SIDE, LAYER_SIDE));
    }
    Ok(layers)
}

/// A shape's vertices and triangles.
pub fn mesh(input: &Input, shape: Shape) -> Result<Mesh> {
    let taper = input.get(TAPER);
    match shape {
        Shape::Model => Ok(Mesh::clone(&*input.bare_model(|| shapes::teapot(32))?)),
        Shape::WithoutQ => Ok(trapezoid(taper, false)),
        Shape::WithQ => Ok(trapezoid(taper, true)),
    }
}

/// A trapezoid. A vertex's `uv` has room for two numbers, so its colour carries all four.
fn trapezoid(taper: f32, with_q: bool) -> Mesh {
    shapes::quad().map(|vertex| {
        let width = mix(1.0, taper, vertex.uv.y);
        vertex.position = vec3(vertex.position.x * width, vertex.position.y * 0.85, 0.0);

        let q = if with_q { width } else { 1.0 };
        vertex.color = vec4(vertex.uv.x * q, vertex.uv.y * q, 0.0, q);
    })
}

/// The model under three kinds of texture, and then the two trapezoids.
pub fn views(input: &Input) -> Vec<View> {
    let cells = input.picture().split(2, 2);
    let halves = cells[3].split(2, 1);
    let model = |pane: Pane, show: Show, height: f32| View {
        pane,
        show,
        shape: Shape::Model,
        camera: input.get(CAMERA).camera(Vec3::zeros(), pane.aspect()),
        to_world: glm::translation(&vec3(0.0, height, 0.0)),
    };
    let flat = |pane: Pane, shape: Shape| View {
        pane: pane.fit(0.9),
        show: Show::Trapezoid,
        shape,
        camera: Camera::flat(),
        to_world: Mat4::identity(),
    };

    // The carved model slides up and down through the block.
    let slide = 0.2 * input.time().sin();
    vec![
        model(cells[0], Show::Ramp, 0.0),
        model(cells[1], Show::Solid, slide),
        model(cells[2], Show::Array, 0.0),
        flat(halves[0], Shape::WithoutQ),
        flat(halves[1], Shape::WithQ),
    ]
}

/// Each view's title.
pub fn labels(input: &Input) -> Vec<Label> {
    let cells = input.picture().split(2, 2);
    let halves = cells[3].split(2, 1);
    vec![
        cells[0].title("1D: a ramp, read by the light"),
        cells[1].title("3D: carved from a block"),
        cells[2].title("Array: a layer for each height"),
        halves[0].title("q = 1"),
        halves[1].title("q = the width"),
    ]
}
