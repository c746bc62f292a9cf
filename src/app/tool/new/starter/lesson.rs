//! # Starter
//!
//! This header is the lesson's text: the panel, `--help`, the handout and the report all show it.
//! The picture is a textured cube, lit from above:
//!
//!     colour = texture(image, uv × repeats) × light
//!
//! Try:
//! - Raise `repeats`, then change `min_filter`.
//! - Drag to turn the cube.
//! - Edit `surface.frag` while the window is open.

use texmap::prelude::*;

params! {
    /// How many times the image fits along a side.
    REPEATS: f32 = 1.0, in 0.25..=8.0;
    /// The filter where a pixel covers more than a texel.
    MIN_FILTER: MinFilter = LINEAR_MIPMAP_LINEAR, check [MinFilter::Nearest];
    /// Drag to turn it.
    CAMERA: Orbit = Orbit::new(30.0, 25.0, 5.0);
}

fn camera(input: &Input) -> Camera {
    input.get(CAMERA).camera(Vec3::zeros(), input.picture().aspect())
}

struct Scene {
    texture: Texture,
    mesh: GpuMesh,
    program: Program,
}

impl Lesson for Scene {
    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        let texture = gl.mipmapped_texture(RGB, &input.model_image("crate.jpg")?);
        gl.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, input.get(MIN_FILTER));
        let mesh = gl.upload_mesh(&*input.model(shapes::cube)?);
        Ok(Self { texture, mesh, program: input.program(gl, "mesh.vert", "surface.frag")? })
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        gl.clear_color(0.16, 0.2, 0.26, 1.0);
        gl.clear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT);
        gl.enable(DEPTH_TEST);
        gl.use_program(&self.program);
        gl.set_camera(&camera(input), &Mat4::identity());
        gl.set_texture("image", 0, TEXTURE_2D, &self.texture);
        gl.uniform("repeats", input.get(REPEATS));
        gl.draw_mesh(&self.mesh);
    }

    /// The same picture without GL. The closure is `surface.frag` in Rust.
    fn reference(cpu: &mut Cpu, input: &Input) -> Result<()> {
        let texture = reference::Texture::from_image(RGB, &input.model_image("crate.jpg")?)
            .generate_mipmap()
            .parameter(TEXTURE_MIN_FILTER, input.get(MIN_FILTER));
        let image = cpu.sampler("image", texture);
        let (mesh, repeats) = (input.model(shapes::cube)?, input.get(REPEATS));

        cpu.clear(0.16, 0.2, 0.26);
        cpu.enable(DEPTH_TEST);
        cpu.draw(&mesh, camera(input).vertex_shader(&Mat4::identity()), |f, v| {
            let light = 0.75 + 0.25 * v.normal.normalize().dot(&vec3(0.0, 0.8, 0.6));
            let texel = f.texture(image, v.uv * repeats).xyz();
            (texel * light).push(1.0)
        });
        Ok(())
    }
}

texmap::lesson!(Scene, "starter", shaders: ["surface.frag"], common: ["mesh.vert"], images: ["crate.jpg"]);
