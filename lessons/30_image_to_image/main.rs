//! # Image to image
//!
//! You say what goes where, and a network paints the material, with its colours and its heights.
//! It is pix2pix's generator G, a U-Net, which was trained on pairs of a map of labels and a
//! material. Many materials fit one map, so the L1 loss alone is least for a bland middle one.
//! A second network, the discriminator D, learns to tell G's patches from real ones, and G is
//! also rewarded for fooling it:
//!
//!     loss = w · mean |G(labels, noise) − material| − mean log D(labels, G(labels, noise))
//!
//! Try:
//! - Choose a `brush`, and drag over the labels. Compare the wood and the moss under each loss.
//! - Change `seed`. Only one of the two generators has found a use for its noise.
//! - Give `--texture` a drawing in red, light grey, yellow, green and blue.

mod canvas;
mod material;
mod network;
mod planes;
mod reference;
mod scene;

use material::Made;
use std::path::Path;
use texmap::prelude::*;
use texmap::view::Stroke;

choices! {
    /// The labels, in the order of the network's planes.
    enum Kind { Brick, Mortar, Wood, Moss, Metal }
    /// The maps to start from.
    enum Start { Doorway, Wall, Blank, Image }
    /// What a generator was trained to lower.
    enum Loss { L1, Adversarial }
    /// The images that can be saved.
    enum Map { Colours, Heights, Normals, Labels }
}

params! {
    /// The label that a drag paints.
    BRUSH: Kind = Kind::Moss, check [];
    /// The brush's radius, as a part of the map's side.
    RADIUS: f32 = 0.05, in 0.005..=0.25, check [];
    /// What has been painted.
    STROKES: Vec<Stroke> = Vec::new(), check [];
    /// What lies under the strokes. `image` labels the main image by its colours, as is always
    /// done with one of your own.
    START: Start = Start::Doorway, check [];
    /// Whose material goes on the model, and is saved.
    LOSS: Loss = Loss::Adversarial, check [];
    /// Show the heights that the generators made.
    HEIGHTS: bool = false, check [];
    /// Another seed gives other detail.
    SEED: u32 = 0, in 0..=1000, check [];
    /// What `--save` writes.
    MAP: Map = Map::Colours, check [];
    /// Drag outside the labels to turn it.
    CAMERA: Orbit = Orbit::new(-28.0, 18.0, 2.6);
}

/// Runs the generators, on planes from planes.rs.
fn translated(input: &Input, progress: &Progress) -> Result<Made> {
    material::translate(input, planes::one_hot, progress)
}

/// The GL objects of one cell of the picture.
struct Uploaded {
    colours: Texture,
    normals: Texture,
    mesh: GpuMesh,
}

/// The GL objects that `setup` makes once, and that `draw` uses for every frame.
struct ImageToImage {
    cells: Vec<scene::Cell>,
    /// One for each cell.
    uploaded: Vec<Uploaded>,
    program: Program,
}

impl Lesson for ImageToImage {
    // Combinations that `--check` tries, besides each parameter alone.
    const CASES: &[&str] =
        &["start=wall strokes=4,0.1,0.2,0.3,0.7,0.6 loss=l1 heights=true seed=1"];

    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        // `prepared` keeps a function's result until a parameter that it read changes.
        let made = input.prepared(translated)?;
        let cells = scene::cells(input, &made)?;

        // What the networks made is uploaded like any other image.
        let mut uploaded = Vec::new();
        for cell in &cells {
            uploaded.push(Uploaded {
                colours: gl.mipmapped_texture(RGB, &cell.colours),
                normals: gl.mipmapped_texture(RGB, &cell.normals),
                mesh: gl.upload_mesh(&cell.mesh),
            });
        }
        Ok(Self {
            cells,
            uploaded,
            program: input.program(gl, "mesh.vert", "material.frag")?,
        })
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        let background = scene::BACKGROUND;
        gl.clear_color(background.x, background.y, background.z, 1.0);
        gl.clear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT);
        gl.enable(DEPTH_TEST);

        gl.use_program(&self.program);
        for (cell, uploaded) in self.cells.iter().zip(&self.uploaded) {
            gl.draw_in(cell.pane);
            gl.set_camera(&cell.camera(input), &Mat4::identity());
            gl.set_texture("colors", 0, TEXTURE_2D, &uploaded.colours);
            gl.set_texture("normals", 1, TEXTURE_2D, &uploaded.normals);
            gl.uniform("isLit", cell.is_lit);
            gl.draw_mesh(&uploaded.mesh);
        }
    }

    fn reference(cpu: &mut Cpu, input: &Input) -> Result<()> {
        reference::draw(cpu, input)
    }

    fn labels(input: &Input) -> Result<Vec<Label>> {
        Ok(scene::labels(input))
    }

    // A drag that starts on the labels adds a stroke.
    fn paint(input: &Input, path: &[Vec2]) -> Result<Vec<Assignment>> {
        let canvas = scene::panes(input).canvas;
        let ink = input.get(BRUSH) as u32;
        let Some(stroke) = Stroke::on(canvas, path, ink, input.get(RADIUS)) else {
            return Ok(Vec::new());
        };
        let mut strokes = input.get(STROKES);
        strokes.push(stroke);
        Ok(vec![STROKES.set_to(strokes)])
    }

    fn save(input: &Input, path: &Path) -> Result<()> {
        let made = input.prepared(translated)?;
        let material = made.by(input.get(LOSS));
        match input.get(MAP) {
            Map::Colours => material.colours.save(path),
            Map::Heights => material.heights.save(path),
            Map::Normals => material.normals.save(path),
            Map::Labels => made.labels.save(path),
        }
    }
}

// This makes the lesson a program, with these files built in.
texmap::lesson!(ImageToImage, "30_image_to_image",
    files: [
        "README.md",
        "adversarial.safetensors",
        "canvas.rs",
        "l1.safetensors",
        "material.rs",
        "network.rs",
        "planes.rs",
        "reference.rs",
        "scene.rs",
        "figures/doorway.jpg",
        "figures/networks.svg",
        "figures/wall.jpg",
    ],
    shaders: ["material.frag"],
    common: ["mesh.vert", "normal_map.glsl"],
    images: ["brick_color.jpg"],
);
