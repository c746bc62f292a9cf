//! # A compressed normal map
//!
//! RGTC2 keeps two channels in one byte a texel, a third of what plain RGB takes. Two are enough
//! for a normal map: a normal has length 1 and points out of the wall, so the shader rebuilds z.
//!
//!     z = √(1 − x² − y²)
//!
//! Try:
//! - Move the light with `light_angle`. Can you tell the walls apart?
//! - Set `view` to `normals`, and zoom in on a brick's edge, where a block loses most.
//! - In `wall.frag`, take z from the texel's blue, as for a plain map. What does RGTC2 give there?
//! - In `rgtc.rs`, make every texel choose one of the two endpoints.

mod reference;
mod rgtc;
mod scene;

use scene::MapFormat;
use texmap::prelude::*;

choices! {
    enum View { Lit, Normals }
}

params! {
    /// The lit wall, or its normals as colours.
    VIEW: View = View::Lit;
    /// Where the light comes from, in degrees anticlockwise from the right.
    LIGHT_ANGLE: f32 = 130.0, in 0.0..=360.0;
    /// Drag to turn it.
    CAMERA: Orbit = Orbit::new(15.0, 5.0, 2.4);
}

/// The GL objects that `setup` makes once, and that `draw` uses for every frame.
struct Scene {
    wall: GpuMesh,
    color_map: Texture,
    plain_normals: Texture,
    compressed_normals: Texture,
    program: Program,
}

impl Lesson for Scene {
    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        let levels = scene::normal_levels(input)?;
        Ok(Self {
            wall: gl.upload_mesh(&scene::wall()),
            color_map: gl.mipmapped_texture(RGB, &input.image("brick_color.jpg")?),
            plain_normals: upload_plain(gl, &levels),
            compressed_normals: upload_compressed(gl, &levels),
            program: input.program(gl, "mesh.vert", "wall.frag")?,
        })
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        let background = scene::BACKGROUND;
        gl.clear_color(background.x, background.y, background.z, 1.0);
        gl.clear(COLOR_BUFFER_BIT);

        // The two walls share all but their normal map, so any difference comes from that.
        gl.use_program(&self.program);
        gl.uniform("toLight", scene::to_light(input));
        gl.uniform("showNormals", input.get(VIEW) == View::Normals);
        gl.set_texture("colorMap", 0, TEXTURE_2D, &self.color_map);

        for side in scene::sides(input) {
            let normal_map = match side.format {
                MapFormat::Plain => &self.plain_normals,
                MapFormat::Rgtc2 => &self.compressed_normals,
            };
            gl.draw_in(side.pane);
            gl.set_camera(&side.camera, &Mat4::identity());

            // A compressed texture is bound and read like any other: the GPU decodes the blocks.
            gl.set_texture("normalMap", 1, TEXTURE_2D, normal_map);
            gl.uniform("rebuildZ", side.format == MapFormat::Rgtc2);
            gl.draw_mesh(&self.wall);
        }
    }

    fn labels(input: &Input) -> Result<Vec<Label>> {
        let image = input.image("brick_normal.png")?;
        let mut labels = Vec::new();
        for side in scene::sides(input) {
            let kibibytes = side.format.bytes(&image) / 1024;
            labels.push(side.pane.title(side.format.title()));
            labels.push(side.pane.caption(format!("{kibibytes} KiB in level 0")));
        }
        Ok(labels)
    }

    fn reference(cpu: &mut Cpu, input: &Input) -> Result<()> {
        reference::draw(cpu, input)
    }
}

/// Makes a texture of the levels as they are, in three bytes a texel.
fn upload_plain(gl: &Gl, levels: &[Image]) -> Texture {
    let texture = gl.gen_texture();
    gl.bind_texture(TEXTURE_2D, &texture);
    for (level, image) in (0..).zip(levels) {
        gl.upload_image(TEXTURE_2D, level, RGB8, image);
    }

    // Both maps need the same filter for the comparison to be fair.
    gl.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, LINEAR_MIPMAP_LINEAR);
    texture
}

/// Makes a texture of the same levels in RGTC2.
fn upload_compressed(gl: &Gl, levels: &[Image]) -> Texture {
    let texture = gl.gen_texture();
    gl.bind_texture(TEXTURE_2D, &texture);

    // Each level is encoded from the plain image. `generate_mipmap` would start from level 0's
    // blocks, and add a second loss to the first.
    for (level, image) in (0..).zip(levels) {
        let blocks = rgtc::encode(image);

        // The size is in texels, even where a level is smaller than its one block.
        let width = image.width();
        let height = image.height();
        gl.compressed_tex_image_2d(
            TEXTURE_2D,
            level,
            COMPRESSED_RG_RGTC2,
            width,
            height,
            &blocks,
        );
    }

    // The GPU decodes before it filters, so trilinear filtering works as usual.
    gl.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, LINEAR_MIPMAP_LINEAR);
    texture
}

texmap::lesson!(Scene, "03_compressed_normals",
    files: ["reference.rs", "rgtc.rs", "scene.rs"],
    shaders: ["wall.frag"],
    common: ["mesh.vert"],
    images: ["brick_color.jpg", "brick_normal.png"],
);
