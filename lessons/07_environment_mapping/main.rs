//! # Environment mapping
//!
//! If the surroundings are far away, what a mirror shows depends only on the direction in which it
//! sends the eye's ray. With n the normal and e pointing to the eye, that direction is
//!
//!     r = 2 (n·e) n − e
//!
//! So a picture of every direction is all that a mirror needs. A sphere map is a photograph of a
//! mirror ball, a cube map is six views through the faces of a cube, and a lat-long image is a
//! world map. Each has a flaw: the sphere map's rim, the cube's edges, and the line where longitude
//! jumps from 1 to 0. There s seems to cross the image in one pixel, so a tiny mip level is read.
//!
//! Try:
//! - Drag: the sphere map is read in eye space, so the ball's reflection never changes.
//! - Set `view` to `seams`, then raise `bumps` under `all`.
//! - Load any of the three kinds with `--texture`. `--save FILE.hdr` writes the one in `view`.

mod reference;
mod scene;

use std::path::Path;
use texmap::prelude::*;

choices! {
    /// What the picture shows. The first three are also the shader's numbers for `map`.
    enum View { SphereMap, CubeMap, LatLong, All, Seams }
    /// What a draw is of. The shader treats both of the last two as a map laid flat.
    enum Thing { Sky, Mirror, Flat, UnfoldedCube }
}

params! {
    /// One kind of map, all three, or their seams beside the cures.
    VIEW: View = View::All, check [View::Seams];
    /// Filter across the cube's edges.
    SEAMLESS: bool = true, check [];
    /// Take the jump out of the longitude's derivatives.
    FIX_SEAM: bool = true, check [];
    /// Added to the mirror's λ, which blurs it.
    LOD_BIAS: f32 = 0.0, in 0.0..=8.0, check [];
    /// How strongly a normal map dents the mirror.
    BUMPS: f32 = 0.0, in 0.0..=1.0, check [];
    /// Drag to turn it.
    CAMERA: Orbit = Orbit::new(9.0, 5.0, 3.1), check [];
}

/// The GL objects that `setup` makes once, and that `draw` uses for every frame.
struct EnvironmentMapping {
    sphere_map: Texture,
    cube_map: Texture,
    lat_long: Texture,
    dents: Texture,
    sky: GpuMesh,
    ball: GpuMesh,
    quad: GpuMesh,
    unfolded_cube: GpuMesh,
    program: Program,
}

impl Lesson for EnvironmentMapping {
    // Combinations that `--check` tries, besides each parameter alone.
    const CASES: &[&str] = &[
        "bumps=1 lod_bias=0.5 seamless=false fix_seam=false camera=30,25,2.8",
        // The sky crosses the lat-long seam in the opposite direction to the mirror.
        "view=lat_long camera=160,35,6",
    ];

    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        // `draw` sets this too. Reading the parameter here makes `setup` run again when it changes,
        // and without that, one driver draws a wrong sky.
        if input.get(SEAMLESS) {
            gl.enable(TEXTURE_CUBE_MAP_SEAMLESS);
        }

        // The sun is thousands of times as bright as the sky, so all three maps hold floats.
        let images = input.prepared(scene::images)?;
        let cube_map = upload_cube_map(gl, &images.faces);

        // The opposite sides of a sphere map are not neighbours, so neither axis may repeat.
        let sphere_map = gl.mipmapped_texture(RGB16F, &images.sphere_map);
        gl.tex_parameter(TEXTURE_2D, TEXTURE_WRAP_S, CLAMP_TO_EDGE);
        gl.tex_parameter(TEXTURE_2D, TEXTURE_WRAP_T, CLAMP_TO_EDGE);

        // Longitude goes round, but latitude stops at the poles.
        let lat_long = gl.mipmapped_texture(RGB16F, &images.lat_long);
        gl.tex_parameter(TEXTURE_2D, TEXTURE_WRAP_S, REPEAT);
        gl.tex_parameter(TEXTURE_2D, TEXTURE_WRAP_T, CLAMP_TO_EDGE);

        Ok(Self {
            sphere_map,
            cube_map,
            lat_long,
            dents: gl.mipmapped_texture(RGB, &scene::dents(input)?),
            sky: gl.upload_mesh(&shapes::cube()),
            ball: gl.upload_mesh(&*scene::mirror(input)?),
            quad: gl.upload_mesh(&shapes::quad()),
            unfolded_cube: gl.upload_mesh(&scene::unfolded_cube()),
            program: input.program(gl, "mesh.vert", "mirror.frag")?,
        })
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        gl.clear_color(0.16, 0.2, 0.26, 1.0);
        gl.clear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT);
        gl.enable(DEPTH_TEST);

        // A cube map has a target of its own, and the shader reads it through a `samplerCube`.
        gl.use_program(&self.program);
        gl.set_texture("sphereMap", 0, TEXTURE_2D, &self.sphere_map);
        gl.set_texture("cubeMap", 1, TEXTURE_CUBE_MAP, &self.cube_map);
        gl.set_texture("latLong", 2, TEXTURE_2D, &self.lat_long);
        gl.set_texture("dents", 3, TEXTURE_2D, &self.dents);
        gl.uniform("bumps", input.get(BUMPS));

        for mirror in scene::mirrors(input) {
            // One switch cures the seams of every cube map. The shader cures the lat-long seam.
            if mirror.is_cured {
                gl.enable(TEXTURE_CUBE_MAP_SEAMLESS);
            } else {
                gl.disable(TEXTURE_CUBE_MAP_SEAMLESS);
            }
            gl.uniform("fixSeam", mirror.is_cured);

            gl.draw_in(mirror.pane);
            gl.uniform("eye", mirror.camera.eye);

            // The mirror looks up the eye's ray after it is reflected.
            gl.uniform("thing", Thing::Mirror);
            gl.uniform("map", mirror.map);
            gl.uniform("bias", mirror.bias);
            gl.set_camera(&mirror.camera, &Mat4::identity());
            gl.draw_mesh(&self.ball);

            // The sky looks up the ray as it is, with no blur. It is a large box round the eye.
            gl.uniform("thing", Thing::Sky);
            gl.uniform("map", mirror.sky_map());
            gl.uniform("bias", 0.0);
            gl.set_camera(&mirror.camera, &mirror.camera.sky_box());
            gl.draw_mesh(&self.sky);

            // Below the mirror, if there is room, goes the map itself.
            if let Some(pane) = mirror.flat_pane {
                gl.draw_in(pane);
                gl.uniform("map", mirror.map);
                gl.set_camera(&Camera::flat(), &Mat4::identity());
                if mirror.map == View::CubeMap {
                    gl.uniform("thing", Thing::UnfoldedCube);
                    gl.draw_mesh(&self.unfolded_cube);
                } else {
                    gl.uniform("thing", Thing::Flat);
                    gl.draw_mesh(&self.quad);
                }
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
        scene::large_map(input)?.save(path)
    }
}

/// Makes one texture of six square images, which come in the order +x, −x, +y, −y, +z, −z.
fn upload_cube_map(gl: &Gl, faces: &[Image; 6]) -> Texture {
    let cube_map = gl.gen_texture();
    gl.bind_texture(TEXTURE_CUBE_MAP, &cube_map);

    // Exercise: Give each face its level 0, as RGB16F, with `gl.upload_image`. `CubeFace::ALL`
    // lists the six targets in the images' order. Then have GL make the other mip levels.
    // Stand-in: // The cube has no faces yet.
    // An upload names one face, where every other call names the whole cube.
    for (index, image) in faces.iter().enumerate() {
        let face = CubeFace::ALL[index];
        gl.upload_image(face, 0, RGB16F, image);
    }
    // This needs all six faces, so it comes after the loop.
    gl.generate_mipmap(TEXTURE_CUBE_MAP);
    // End of exercise.

    // Where faces are filtered one by one, REPEAT would blend in a face's own far side.
    gl.tex_parameter(TEXTURE_CUBE_MAP, TEXTURE_WRAP_S, CLAMP_TO_EDGE);
    gl.tex_parameter(TEXTURE_CUBE_MAP, TEXTURE_WRAP_T, CLAMP_TO_EDGE);
    gl.tex_parameter(TEXTURE_CUBE_MAP, TEXTURE_MIN_FILTER, LINEAR_MIPMAP_LINEAR);
    cube_map
}

// This makes the lesson a program, with these files built in.
texmap::lesson!(EnvironmentMapping, "07_environment_mapping",
    files: [
        "README.md",
        "reference.rs",
        "scene.rs",
        "figures/rays.svg",
        "figures/seams.jpg",
        "figures/three_maps.jpg",
    ],
    shaders: ["mirror.frag"],
    common: ["mesh.vert", "normal_map.glsl", "tone.glsl"],
    images: ["sky.hdr", "metal_normal.png"],
);
