//! # Two-stage mapping
//!
//! Bier and Sloan split the problem in two. First the texture goes onto a simple shape that
//! encloses the object: a plane, a cylinder, a box or a sphere. Then each point p of the object
//! sends out a ray, and takes the coordinate of the place where that meets the shape:
//!
//!     (s, t) = coordinate(p + distance · direction)
//!
//! The direction is the eye's reflected ray, the object's normal, the line from its centroid, or
//! the shape's own normal. The first is a kind of environment mapping. The last, with a cylinder,
//! is called shrinkwrap. Both stages are in `stages.glsl`.
//!
//! Try:
//! - Let time run: the object swells out to the shape, and shrinks back with the texture on it.
//! - Turn the camera. Only one row's texture slides over the object.
//! - Find the pairs that suit a teapot, then try a model of your own.

mod centroid;
mod reference;
mod scene;

use texmap::geometry::mapping::{Shape, Way};
use texmap::prelude::*;

params! {
    /// The intermediate surface of the large pictures.
    SHAPE: Shape = Shape::Cylinder, check [];
    /// The way from the object to it.
    WAY: Way = Way::ShapeNormal, check [];
    /// Show all sixteen pairs beside the chosen one.
    COMPARE: bool = true, check [];
    /// Drag to turn it.
    CAMERA: Orbit = Orbit::new(20.0, 20.0, 2.45);
}

/// What `setup` makes once, and `draw` uses for every frame.
struct TwoStageMapping {
    texture: Texture,
    mesh: GpuMesh,
    centroid: Vec3,
    program: Program,
}

impl Lesson for TwoStageMapping {
    // Combinations that `--check` tries, besides each parameter alone.
    const CASES: &[&str] = &[
        "shape=box way=centroid compare=false",
        "shape=sphere way=normal",
    ];

    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        // The wrap mode stays REPEAT, as a ray may meet the plane or the cylinder off the image.
        let texture = gl.mipmapped_texture(RGB, &input.image("uv_grid.png")?);

        // The shaders read only positions and normals. Any coordinates that it has go unused.
        let model = input.bare_model(scene::teapot)?;

        Ok(Self {
            texture,
            mesh: gl.upload_mesh(&model),
            // A shader sees one point at a time, so what needs the whole mesh is worked out here.
            centroid: centroid::of_surface(&model),
            program: input.program(gl, "swell.vert", "mapped.frag")?,
        })
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        let background = scene::BACKGROUND;
        gl.clear_color(background.x, background.y, background.z, 1.0);
        gl.clear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT);
        gl.enable(DEPTH_TEST);

        gl.use_program(&self.program);
        gl.set_texture("image", 0, TEXTURE_2D, &self.texture);
        gl.uniform("centre", self.centroid);

        for shot in scene::shots(input) {
            let camera = shot.camera(input);
            gl.draw_in(shot.pane);
            gl.uniform("toClip", camera.projection * camera.view);

            // Only the reflected ray depends on where the eye is.
            gl.uniform("eye", camera.eye);

            // These two choose the mapping. The mesh is the same for all sixteen.
            gl.uniform("shape", shot.shape);
            gl.uniform("way", shot.way);

            // To show the second stage, the vertex shader moves each vertex along its ray.
            gl.uniform("swell", shot.swell);
            gl.draw_mesh(&self.mesh);
        }
    }

    fn reference(cpu: &mut Cpu, input: &Input) -> Result<()> {
        reference::draw(cpu, input)
    }

    fn labels(input: &Input) -> Result<Vec<Label>> {
        Ok(scene::labels(input))
    }
}

// This makes the lesson a program, with these files built in.
texmap::lesson!(TwoStageMapping, "23_two_stage_mapping",
    files: [
        "README.md",
        "centroid.rs",
        "reference.rs",
        "scene.rs",
        "figures/pairs.jpg",
        "figures/seam.jpg",
        "figures/smear.jpg",
        "figures/ways.svg",
    ],
    shaders: ["swell.vert", "mapped.frag", "stages.glsl"],
    common: ["daylight.glsl"],
    images: ["uv_grid.png"],
);
