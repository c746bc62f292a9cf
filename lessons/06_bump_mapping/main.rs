//! # Bump mapping
//!
//! Light shows a surface's shape through its normals, so changing the normals alone makes a flat
//! wall look rough. Blinn found, very nearly, the normal that a surface would have if it were
//! raised by a small height h. Let n be its own normal, and let the tangent T and the bitangent B
//! point the ways in which s and t grow. The new normal leans away from the slopes of h:
//!
//!     n′ ≈ normalize(n − ∂h/∂s T − ∂h/∂t B)
//!
//! A normal map stores the result instead, as its parts along T, B and n. Whoever made the map and
//! whoever reads it must agree on those three. GL's green points up the image, and DirectX's down.
//!
//! Try:
//! - Follow the lamp: with the wrong green, the mortar's ledges are lit from the other side.
//! - Turn `from_heights` on and change `depth`. `--save FILE.png` writes that map.
//! - Look at the ball's outline, which is still smooth. Lesson 19 moves the surface itself.

mod maps;
mod reference;
mod scene;

use maps::Maps;
use std::path::Path;
use texmap::prelude::*;

choices! {
    /// Where the normals come from. The shader's `method` has the same numbers.
    enum View { Compare, Flat, Blinn, NormalMap }
    /// Whose convention a normal map's green follows.
    enum Green { Gl, Directx }
}

params! {
    /// All the methods side by side, or one.
    VIEW: View = View::Compare, check [];
    /// The convention that the normal map is taken to follow.
    GREEN: Green = Green::Gl, check [];
    /// Make the normal map from the height map.
    FROM_HEIGHTS: bool = false, check [];
    /// How far white is above black in the height map, as a part of the texture's side.
    DEPTH: f32 = 0.02, in 0.0..=0.1, check [];
    /// Show the normals as colours.
    NORMALS: bool = false;
    /// Mirror the texture on the left half of the wall.
    MIRROR: bool = false;
    /// Where on its circle the lamp starts, in degrees.
    LAMP: f32 = 110.0, in 0.0..=360.0, check [];
    /// Drag to turn it.
    CAMERA: Orbit = Orbit::new(-12.0, 4.0, 3.3);
}

/// The two textures that hold numbers and not colours.
struct Bumps {
    heights: Texture,
    normals: Texture,
}

/// A mesh and its textures.
struct Part {
    mesh: GpuMesh,
    colors: Texture,
    bumps: Bumps,
}

/// The GL objects that `setup` makes once, and that `draw` uses for every frame.
struct BumpMapping {
    /// The ball and the wall are one part. A model with materials of its own is another.
    parts: Vec<Part>,
    program: Program,
}

impl Lesson for BumpMapping {
    // Combinations that `--check` tries, besides each parameter alone.
    const CASES: &[&str] = &["view=normal_map from_heights=true green=directx depth=0.05 lamp=0"];

    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        // `prepared` calls a slow function once, and keeps the result until its inputs change.
        let mut parts = Vec::new();
        for part in input.prepared(scene::parts)?.iter() {
            parts.push(Part {
                // Each vertex has a tangent, as well as a position, a normal and a coordinate.
                mesh: gl.upload_mesh(&part.mesh),
                colors: gl.mipmapped_texture(RGB, &part.colors),
                bumps: upload_bumps(gl, &part.maps),
            });
        }
        Ok(Self {
            parts,
            program: input.program(gl, "mesh.vert", "bump.frag")?,
        })
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        gl.clear_color(0.16, 0.2, 0.26, 1.0);
        gl.clear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT);

        // The ball must hide the wall, and triangles that face away need not be drawn.
        gl.enable(DEPTH_TEST);
        gl.enable(CULL_FACE);

        gl.use_program(&self.program);
        gl.uniform("depth", input.get(DEPTH));
        gl.uniform("showNormals", input.get(NORMALS));
        gl.uniform("lamp", scene::lamp(input));

        // Every cell draws the same triangles. Only the shader's way to a normal differs.
        for cell in scene::cells(input) {
            gl.draw_in(cell.pane);
            gl.set_camera(&cell.camera, &Mat4::identity());
            gl.uniform("eye", cell.camera.eye);
            gl.uniform("method", cell.method);
            gl.uniform("directX", cell.green == Green::Directx);

            for part in &self.parts {
                // One draw can read all three textures, because each has a unit of its own.
                gl.set_texture("colors", 0, TEXTURE_2D, &part.colors);
                gl.set_texture("heights", 1, TEXTURE_2D, &part.bumps.heights);
                gl.set_texture("normals", 2, TEXTURE_2D, &part.bumps.normals);
                gl.draw_mesh(&part.mesh);
            }
        }
    }

    fn reference(cpu: &mut Cpu, input: &Input) -> Result<()> {
        reference::draw(cpu, input)
    }

    fn labels(input: &Input) -> Result<Vec<Label>> {
        Ok(scene::labels(input))
    }

    fn save(input: &Input, path: &Path) -> Result<()> {
        maps::normals_from_heights(input)?.save(path)
    }
}

/// Uploads the height map and the normal map, each in a format that keeps its numbers.
fn upload_bumps(gl: &Gl, maps: &Maps) -> Bumps {
    // Exercise: Make a mipmapped texture of each map. The heights need one channel of 16 bits. The
    // normals need three of 8 bits, which GL must not take for sRGB colours.
    // Stand-in: let heights = gl.gen_texture();
    // Stand-in: let normals = gl.gen_texture();
    // A slope is a small difference of heights, which 8 bits would turn into terraces.
    let heights = gl.mipmapped_texture(R16, &maps.heights);

    // An sRGB format would decode 0.5 as 0.21, and so tilt every normal.
    let normals = gl.mipmapped_texture(RGB, &maps.normals);
    // End of exercise.
    Bumps { heights, normals }
}

// This makes the lesson a program, with these files built in.
texmap::lesson!(BumpMapping, "06_bump_mapping",
    files: [
        "README.md",
        "maps.rs",
        "reference.rs",
        "scene.rs",
        "figures/bumps.svg",
        "figures/frames.svg",
        "figures/methods.jpg",
        "figures/without_w.jpg",
    ],
    shaders: ["bump.frag"],
    common: ["mesh.vert"],
    images: ["brick_color.jpg", "brick_normal.png", "brick_height.png"],
);
