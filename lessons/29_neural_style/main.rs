//! # Neural style
//!
//! A texture can be described without saying where anything is. Run a bank of filters over it, and
//! note how much each pair of filters respond together, over all N places. That is its Gram matrix:
//!
//!     G(i, j) = Σ F(i, place) · F(j, place) / N
//!
//! Gatys starts from noise, and changes the pixels until their Gram matrices are the style's, at
//! each of several layers. Ask them to keep the features of a second picture too, and that picture
//! is painted in the style.
//!
//! The filters are random, or those of the network VGG16, which is a download of 59 MB.
//!
//! Try:
//! - Set `view` to `each_layer`: each layer adds larger shapes.
//! - Set `repeats` to 2, and turn `tileable` off and on.
//! - Set `task` to `transfer`, and move `content_weight`.
//! - Drop a photograph on the window, or a folder of them.

mod collection;
mod descent;
mod filters;
mod gram;
mod loss;
mod making;
mod network;
mod palette;
mod random;
mod reference;
mod scene;
mod synthesis;

use gram::gram_matrix;
use making::made;
use std::path::Path;
use texmap::learned::Tensor;
use texmap::prelude::*;

choices! {
    enum Task { Synthesis, Transfer }
}

choices! {
    enum Network { Random, Vgg16 }
}

choices! {
    enum View { Result, EachLayer }
}

params! {
    /// Make a new texture in the style, or paint the image `portrait` in it.
    TASK: Task = Task::Synthesis, check [];
    /// The filters. `vgg16` is downloaded the first time, and is slower.
    NETWORK: Network = Network::Random, check [];
    /// `each_layer` makes a result for each number of layers, up to `layers`.
    VIEW: View = View::Result, check [];
    /// How many layers count. Each sees shapes twice as large as the one before.
    LAYERS: u32 = 5, in 1..=5, check [];
    /// The result's side, to the nearest 16 pixels. The style is scaled to as many pixels.
    SIZE: u32 = 256, in 32..=1024, check [];
    /// How many steps are taken at the full size.
    STEPS: u32 = 40, in 0..=1000, check [];
    /// In a transfer, how much the content counts beside the style.
    CONTENT_WEIGHT: f32 = 0.25, in 0.01..=10.0, check [];
    /// Make a synthesis repeat without a seam.
    TILEABLE: bool = true, check [];
    /// Another seed gives another texture.
    SEED: u32 = 0, in 0..=1000, check [];
    /// How many times the result fits along a side.
    REPEATS: f32 = 1.0, in 1.0..=4.0, check [2.0];
    /// A safetensors file of VGG16. If one is named, it is used, whatever `network` says.
    WEIGHTS: String = String::new();
    /// Drag to turn the object.
    CAMERA: Orbit = Orbit::new(25.0, 35.0, 2.9);
}

/// A Gram matrix by gram.rs, from features that are shaped `[1, filters, places]`.
fn by_hand(features: &Tensor) -> Result<scene::Matrix> {
    let responses = features.squeeze(0)?.to_vec2()?;
    Ok(gram_matrix(&responses))
}

/// One thing of the scene, with its GL objects.
struct Uploaded {
    texture: Texture,
    mesh: GpuMesh,
}

/// The GL objects that `setup` makes once, and that `draw` uses for every frame.
struct NeuralStyle {
    things: Vec<scene::Thing>,
    /// One for each thing.
    uploaded: Vec<Uploaded>,
    program: Program,
}

impl Lesson for NeuralStyle {
    // Combinations that `--check` tries, besides each parameter alone.
    const CASES: &[&str] = &[
        "size=64 steps=10 seed=1 tileable=false repeats=2",
        "size=64 steps=10 task=transfer content_weight=1",
        "size=32 steps=5 view=each_layer layers=3",
    ];

    // `--texture` may name a folder of styles.
    const TAKES_COLLECTION: bool = true;

    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        // The network has finished before GL is called. What it made is an image like any other.
        let made = made(input)?;
        let [style, result] = &made.shown_features;
        let things = scene::things(input, &made, [by_hand(style)?, by_hand(result)?])?;

        let mut uploaded = Vec::new();
        for thing in &things {
            uploaded.push(Uploaded {
                texture: gl.mipmapped_texture(RGB, &thing.image),
                mesh: gl.upload_mesh(&thing.mesh),
            });
        }
        Ok(Self {
            things,
            uploaded,
            program: input.program(gl, "mesh.vert", "surface.frag")?,
        })
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        let background = scene::BACKGROUND;
        gl.clear_color(background.x, background.y, background.z, 1.0);
        gl.clear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT);
        gl.enable(DEPTH_TEST);

        gl.use_program(&self.program);
        for (thing, uploaded) in self.things.iter().zip(&self.uploaded) {
            gl.draw_in(thing.pane);
            gl.set_camera(&thing.camera(input), &Mat4::identity());
            gl.set_texture("image", 0, TEXTURE_2D, &uploaded.texture);
            gl.uniform("repeats", thing.repeats);
            gl.uniform("lighting", thing.lighting());
            gl.draw_mesh(&uploaded.mesh);
        }
    }

    fn reference(cpu: &mut Cpu, input: &Input) -> Result<()> {
        reference::draw(cpu, input)
    }

    fn labels(input: &Input) -> Result<Vec<Label>> {
        scene::labels(input)
    }

    // `--save` writes the result alone.
    fn save(input: &Input, path: &Path) -> Result<()> {
        made(input)?.result.save(path)
    }
}

// This makes the lesson a program, with these files built in.
texmap::lesson!(NeuralStyle, "29_neural_style",
    files: [
        "README.md",
        "collection.rs",
        "descent.rs",
        "filters.rs",
        "gram.rs",
        "loss.rs",
        "making.rs",
        "network.rs",
        "palette.rs",
        "random.rs",
        "reference.rs",
        "scene.rs",
        "synthesis.rs",
        "figures/result.jpg",
        "figures/gram.svg",
        "figures/layers.jpg",
        "figures/seams.jpg",
        "figures/transfer.jpg",
        "figures/vgg.jpg",
    ],
    shaders: ["surface.frag"],
    common: ["mesh.vert"],
    images: ["painting.jpg", "portrait.png"],
);
