//! # Procedural noise
//!
//! A texture can be a function instead of an image. Band i is a grid of 2ⁱ × 2ⁱ random values,
//! interpolated, and a weighted sum of bands has detail at every size. Perlin's noise puts a random
//! slope at each grid point instead, which hides the grid better. Turbulence sums its absolute
//! values. Given a point in space, noise makes solid materials, which need no texture coordinates:
//!
//!     sum    = Σ persistenceⁱ · bandᵢ / Σ persistenceⁱ
//!     marble = ½ + ½ cos 2π(x + strength · turbulence)
//!     wood   = fract(noise · rings)
//!
//! The spots come from a cellular automaton, in which each cell lives or dies by its neighbours.
//!
//! Try:
//! - Move `persistence` from 0 to 1, then `strength`.
//! - Set `view` to `perlin` and `repeats` to 2, and turn `tileable` off.
//! - Go through `rule`, and raise `generations` from 0.

mod reference;
mod scene;

use std::path::Path;
use texmap::prelude::*;

choices! {
    enum View { All, Bands, Perlin, Turbulence, Automaton, Warp, Marble, Wood }
    enum CellRule { Spots, Stripes, Caves, Life }
}

params! {
    /// Everything, or one pattern alone. `--save` writes that one, or else the sum of the bands.
    VIEW: View = View::All, check [View::Bands, View::Marble];
    /// How many bands are added.
    OCTAVES: u32 = 6, in 1..=9, check [];
    /// Each band weighs this times the one before.
    PERSISTENCE: f32 = 0.6, in 0.0..=1.0, check [];
    /// How far noise pushes the marble's stripes, and the picture.
    STRENGTH: f32 = 2.0, in 0.0..=5.0, check [];
    /// How close the wood's rings are.
    RINGS: f32 = 14.0, in 1.0..=40.0, check [];
    /// Make the grid wrap round, so that Perlin's noise tiles.
    TILEABLE: bool = true, check [];
    /// How many times each flat pattern is repeated.
    REPEATS: u32 = 1, in 1..=4, check [];
    /// The automaton's rule.
    RULE: CellRule = CellRule::Spots, check [];
    /// How long the automaton runs.
    GENERATIONS: u32 = 10, in 0..=200, check [];
    /// Another seed gives other noise.
    SEED: u32 = 3, in 0..=1000, check [];
    /// Drag to turn it.
    CAMERA: Orbit = Orbit::new(38.0, 32.0, 3.0), check [];
}

/// The GL objects that `setup` makes once, and that `draw` uses for every frame.
struct ProceduralNoise {
    /// The picture that noise warps.
    slide: Texture,
    /// The automaton's cells.
    cells: Texture,
    quad: GpuMesh,
    block: GpuMesh,
    program: Program,
}

impl Lesson for ProceduralNoise {
    // Combinations that `--check` tries, besides each parameter alone.
    const CASES: &[&str] = &[
        "octaves=9 persistence=0.4 strength=4 rings=30 rule=stripes seed=1000",
        "tileable=false repeats=2 octaves=3 rule=life generations=40 camera=120,-20,2.5",
        "view=perlin repeats=2",
    ];

    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        // Noise needs no texture. An automaton does, since a cell depends on its neighbours' past.
        let cells = input.prepared(scene::cells)?;
        let block = input.bare_model(scene::block)?;
        Ok(Self {
            slide: gl.mipmapped_texture(RGB, &scene::slide(input)?),
            cells: gl.mipmapped_texture(RGB, &cells),
            quad: gl.upload_mesh(&shapes::quad()),
            block: gl.upload_mesh(&block),
            program: input.program(gl, "mesh.vert", "pattern.frag")?,
        })
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        let background = scene::BACKGROUND;
        gl.clear_color(background.x, background.y, background.z, 1.0);
        gl.clear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT);
        gl.enable(DEPTH_TEST);

        // These few numbers take the place of an image. The shader's `int` is Rust's `i32`.
        gl.use_program(&self.program);
        gl.uniform("seed", input.get(SEED) as i32);
        gl.uniform("octaves", input.get(OCTAVES) as i32);
        gl.uniform("persistence", input.get(PERSISTENCE));
        gl.uniform("strength", input.get(STRENGTH));
        gl.uniform("rings", input.get(RINGS));
        gl.uniform("period", scene::period(input) as i32);
        gl.uniform("repeats", input.get(REPEATS) as f32);

        for sample in scene::samples(input) {
            gl.draw_in(sample.pane);
            gl.set_camera(&sample.camera(input), &Mat4::identity());

            // One shader has every pattern, and these choose among them.
            gl.uniform("show", sample.view);
            gl.uniform("shownBand", sample.band as i32);

            // Only the automaton and the warp read `image`.
            let texture = match sample.view {
                View::Automaton => &self.cells,
                _ => &self.slide,
            };
            gl.set_texture("image", 0, TEXTURE_2D, texture);

            if sample.is_solid() {
                gl.draw_mesh(&self.block);
            } else {
                gl.draw_mesh(&self.quad);
            }
        }
    }

    fn reference(cpu: &mut Cpu, input: &Input) -> Result<()> {
        reference::draw(cpu, input)
    }

    fn labels(input: &Input) -> Result<Vec<Label>> {
        Ok(scene::labels(input))
    }

    // `--save` works the pattern out once, into an image.
    fn save(input: &Input, path: &Path) -> Result<()> {
        reference::baked(input)?.save(path)
    }
}

// This makes the lesson a program, with these files built in.
texmap::lesson!(ProceduralNoise, "25_procedural_noise",
    files: [
        "README.md",
        "reference.rs",
        "scene.rs",
        "figures/all.jpg",
        "figures/linear.jpg",
        "figures/noise.svg",
        "figures/white.jpg",
    ],
    shaders: ["pattern.frag", "noise.glsl"],
    common: ["mesh.vert", "daylight.glsl"],
    images: ["slide.jpg"],
);
