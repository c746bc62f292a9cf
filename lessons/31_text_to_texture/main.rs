//! # Text to texture
//!
//! Mix a texture with noise, and turn the noise level τ up from 0 to 1: each texel moves along a
//! straight line. A network was trained to guess that velocity v from the mixture and a few words.
//! To make a texture, start from noise and take small steps the other way. Guidance asks twice,
//! with the prompt and with the negative prompt, and exaggerates the difference:
//!
//!     x ← x − Δτ · (v₋ + guidance · (v₊ − v₋))
//!
//! Colours: red, orange, yellow, green, teal, blue, purple, pink, brown, grey, white, black.
//! Materials: brick, wood, stone, tile, marble, metal, fabric, scales.
//! Finishes: dark, pale, cracked, dirty, rusty, mossy, snowy, large.
//!
//! Try:
//! - Type "green brick" or "blue wood" as the `prompt`. The network was never shown either.
//! - Set `guidance` to 0, 1 and 8, and then `steps` to 1, 2 and 4.
//! - Lower `strength`, and the main image, a brick wall, starts to show through.

mod flow;
mod network;
mod prompt;
mod reference;
mod scene;
mod step;

use flow::Made;
use std::path::Path;
use texmap::prelude::*;

params! {
    /// What to make: a colour, a material and finishes, in any order.
    PROMPT: String = "mossy brick".into(), check [];
    /// What to steer away from.
    NEGATIVE_PROMPT: String = String::new(), check [];
    /// How hard the prompt is followed. 1 is as the network learned it, and 0 ignores it.
    GUIDANCE: f32 = 1.5, in 0.0..=10.0, check [];
    /// How much of the main image gives way to noise. 0 keeps it, and 1 ignores it.
    STRENGTH: f32 = 1.0, in 0.0..=1.0, check [];
    /// In how many steps the noise is removed.
    STEPS: u32 = 30, in 1..=100, check [];
    /// Another seed gives another texture.
    SEED: u32 = 0, in 0..=1000, check [];
    /// Drag to turn it.
    CAMERA: Orbit = Orbit::new(0.0, 48.0, 2.8);
}

/// Makes the texture, with the step in step.rs.
fn generated(input: &Input, progress: &Progress) -> Result<Made> {
    flow::generate(input, step::step, progress)
}

/// The GL objects of one cell of the picture.
struct Uploaded {
    texture: Texture,
    mesh: GpuMesh,
}

/// The GL objects that `setup` makes once, and that `draw` uses for every frame.
struct TextToTexture {
    cells: Vec<scene::Cell>,
    /// One for each cell.
    uploaded: Vec<Uploaded>,
    program: Program,
}

impl Lesson for TextToTexture {
    // Combinations that `--check` tries, besides each parameter alone.
    const CASES: &[&str] =
        &["prompt=blue,wood negative_prompt=dark guidance=3 strength=0.7 steps=4 seed=1"];

    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        // `prepared` keeps a function's result until a parameter that it read changes.
        let made = input.prepared(generated)?;
        let cells = scene::cells(input, &made)?;

        // What the network made is uploaded like any other image, and wraps with REPEAT.
        let mut uploaded = Vec::new();
        for cell in &cells {
            uploaded.push(Uploaded {
                texture: gl.mipmapped_texture(RGB, &cell.image),
                mesh: gl.upload_mesh(&cell.mesh),
            });
        }
        Ok(Self {
            cells,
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
        for (cell, uploaded) in self.cells.iter().zip(&self.uploaded) {
            gl.draw_in(cell.pane);
            gl.set_camera(&cell.camera(input), &Mat4::identity());
            gl.set_texture("image", 0, TEXTURE_2D, &uploaded.texture);
            gl.uniform("isLit", cell.is_model);
            gl.draw_mesh(&uploaded.mesh);
        }
    }

    fn reference(cpu: &mut Cpu, input: &Input) -> Result<()> {
        reference::draw(cpu, input)
    }

    fn labels(input: &Input) -> Result<Vec<Label>> {
        scene::labels(input, &*input.prepared(generated)?)
    }

    // `--save` writes the texture alone.
    fn save(input: &Input, path: &Path) -> Result<()> {
        input.prepared(generated)?.texture.save(path)
    }
}

// This makes the lesson a program, with these files built in.
texmap::lesson!(TextToTexture, "31_text_to_texture",
    files: [
        "README.md",
        "flow.rs",
        "network.rs",
        "prompt.rs",
        "reference.rs",
        "scene.rs",
        "step.rs",
        "weights.safetensors",
        "figures/steps.jpg",
        "figures/flow.svg",
        "figures/held_out.jpg",
        "figures/one_step.jpg",
        "figures/strength.jpg",
    ],
    shaders: ["surface.frag"],
    common: ["mesh.vert"],
    images: ["brick_color.jpg"],
);
