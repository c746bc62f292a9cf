//! # A mirror in the floor
//!
//! A reflection is the same crate, drawn again upside down under the floor. The stencil buffer
//! marks the pixels where the mirror shows, and keeps the reflection within them. Then blending
//! lays tinted glass over it.
//!
//! Try:
//! - Move the crate over the mirror's edge with the arrow keys.
//! - Turn `clip_reflection` off, and see the reflection spill onto the floor.
//! - Set `reflected_front` to `CCW`. Which of the crate's faces does the mirror show now?
//! - Raise `tint` until the mirror is plain paint.

mod reference;
mod scene;

use texmap::prelude::*;

params! {
    /// The crate's x and z. The arrow keys move it.
    PLACE: Vec2 = vec2(0.0, 0.1), in Vec2::repeat(-REACH)..=Vec2::repeat(REACH),
        check [vec2(1.5, 0.5)];
    /// How much of the glass's own colour covers the reflection.
    TINT: f32 = 0.2, in 0.0..=1.0, check [0.7];
    /// Whether the stencil test keeps the reflection within the mirror.
    CLIP_REFLECTION: bool = true;
    /// The winding of a front face in the reflection.
    REFLECTED_FRONT: Winding = CW;
    /// Drag to turn it.
    CAMERA: Orbit = Orbit::new(25.0, 30.0, 5.2);
}

/// How far the crate may go from the middle of the floor, along x and along z.
const REACH: f32 = 2.5;
/// How far one key press moves the crate.
const STEP: f32 = 0.1;
/// The stencil value of a pixel where the mirror shows. All others keep 0.
const MIRROR_MARK: i32 = 1;
/// A mask that lets a stencil test compare all 8 bits.
const ALL_BITS: u32 = 0xFF;

/// The GL objects that `setup` makes once, and that `draw` uses for every frame.
struct Scene {
    crate_mesh: GpuMesh,
    floor_mesh: GpuMesh,
    mirror_mesh: GpuMesh,
    crate_texture: Texture,
    floor_texture: Texture,
    surface_program: Program,
    glass_program: Program,
}

impl Lesson for Scene {
    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        Ok(Self {
            crate_mesh: gl.upload_mesh(&shapes::cube()),
            floor_mesh: gl.upload_mesh(&scene::floor()),
            mirror_mesh: gl.upload_mesh(&scene::mirror()),
            crate_texture: gl.mipmapped_texture(RGB, &input.image("crate.jpg")?),
            floor_texture: gl.mipmapped_texture(RGB, &input.image("floor.jpg")?),
            surface_program: input.program(gl, "mesh.vert", "surface.frag")?,
            glass_program: input.program(gl, "mesh.vert", "glass.frag")?,
        })
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        let camera = scene::camera(input);

        // The last frame's marks must go, along with its colours and depths.
        let sky = scene::SKY;
        gl.clear_color(sky.x, sky.y, sky.z, 1.0);
        gl.clear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT | STENCIL_BUFFER_BIT);
        gl.enable(DEPTH_TEST);
        gl.enable(CULL_FACE);

        // 1. The crate comes first, so that the part of the mirror that it hides gets no mark.
        self.draw_crate(gl, input, &camera);

        // 2. Mark the mirror's pixels. It writes no colour, and no depth either: that would hide
        //    the reflection, which lies behind it.
        gl.enable(STENCIL_TEST);
        gl.stencil_func(ALWAYS, MIRROR_MARK, ALL_BITS);
        gl.stencil_op(KEEP, KEEP, REPLACE);
        gl.color_mask(false, false, false, false);
        gl.depth_mask(false);
        self.draw_glass(gl, input, &camera);

        // From here on, draws write colours again, and only read the marks.
        gl.color_mask(true, true, true, true);
        gl.stencil_op(KEEP, KEEP, KEEP);

        // 3. The floor goes only where the mark is not, which leaves a hole for the mirror. It
        //    writes no depth, so that the stencil alone decides where the reflection shows.
        gl.stencil_func(NOTEQUAL, MIRROR_MARK, ALL_BITS);
        self.draw_floor(gl, &camera);
        gl.depth_mask(true);

        // 4. The reflection goes only where the mark is. Reflecting a triangle reverses the order
        //    of its corners, so culling must be told that front faces now run clockwise.
        gl.stencil_func(scene::reflection_test(input), MIRROR_MARK, ALL_BITS);
        gl.front_face(input.get(REFLECTED_FRONT));
        self.draw_crate(gl, input, &scene::reflected(&camera));
        gl.front_face(CCW);

        // 5. The glass comes last, because blending mixes it with what is already there.
        gl.stencil_func(EQUAL, MIRROR_MARK, ALL_BITS);
        gl.enable(BLEND);
        gl.blend_func(SRC_ALPHA, ONE_MINUS_SRC_ALPHA);
        self.draw_glass(gl, input, &camera);

        // GL keeps its state, and the next frame's first draw wants neither of these.
        gl.disable(BLEND);
        gl.disable(STENCIL_TEST);
    }

    fn key(input: &Input, key: Key) -> Result<Vec<Assignment>> {
        let direction = match key {
            Key::Left => vec2(-1.0, 0.0),
            Key::Right => vec2(1.0, 0.0),
            Key::Up => vec2(0.0, -1.0),
            Key::Down => vec2(0.0, 1.0),
            _ => return Ok(Vec::new()),
        };
        let moved = input.get(PLACE) + direction * STEP;
        let on_the_floor = glm::clamp(&moved, -REACH, REACH);
        Ok(vec![PLACE.set_to(on_the_floor)])
    }

    fn reference(cpu: &mut Cpu, input: &Input) -> Result<()> {
        reference::draw(cpu, input)
    }
}

impl Scene {
    fn draw_crate(&self, gl: &Gl, input: &Input, camera: &Camera) {
        gl.use_program(&self.surface_program);
        gl.set_camera(camera, &scene::crate_model(input));
        gl.set_texture("image", 0, TEXTURE_2D, &self.crate_texture);
        gl.draw_mesh(&self.crate_mesh);
    }

    fn draw_floor(&self, gl: &Gl, camera: &Camera) {
        gl.use_program(&self.surface_program);
        gl.set_camera(camera, &Mat4::identity());
        gl.set_texture("image", 0, TEXTURE_2D, &self.floor_texture);
        gl.draw_mesh(&self.floor_mesh);
    }

    fn draw_glass(&self, gl: &Gl, input: &Input, camera: &Camera) {
        gl.use_program(&self.glass_program);
        gl.set_camera(camera, &Mat4::identity());
        gl.uniform("glassColor", scene::glass_color(input));
        gl.draw_mesh(&self.mirror_mesh);
    }
}

texmap::lesson!(Scene, "01_mirror",
    files: ["reference.rs", "scene.rs"],
    shaders: ["surface.frag", "glass.frag"],
    common: ["mesh.vert", "daylight.glsl"],
    images: ["crate.jpg", "floor.jpg"],
);
