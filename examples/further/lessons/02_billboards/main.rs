//! # A forest in one draw
//!
//! Each tree is a billboard: a flat picture that turns to face the camera. All of them are
//! instances of one square. An attribute with a divisor of 1 moves on once a tree, not once a
//! vertex, and so gives each tree its own place, size and kind of leaves.
//!
//! Try:
//! - Drag to walk round the forest. Then look straight down: what gives the trick away?
//! - Change `trees`, and count the draws that `--trace` prints.
//! - Give the attribute `FOLIAGE` a divisor of 50.
//! - Take the `discard` out of `tree.frag`.

mod reference;
mod scene;

use scene::Tree;
use texmap::prelude::*;

params! {
    /// How many instances the one draw makes.
    TREES: u32 = 200, in 1..=400, check [20];
    /// Drag to turn it.
    CAMERA: Orbit = Orbit::new(20.0, 17.0, 19.0);
}

// The locations of the inputs of `tree.vert`.
const CORNER: u32 = 0;
const FOOT: u32 = 1;
const SIZE: u32 = 2;
const FOLIAGE: u32 = 3;

/// A stride of 0 says that a buffer's values have nothing between them.
const PACKED: usize = 0;

/// The GL objects that `setup` makes once, and that `draw` uses for every frame.
struct Scene {
    ground: GpuMesh,
    forest: VertexArray,
    grass_texture: Texture,
    tree_texture: Texture,
    ground_program: Program,
    tree_program: Program,
}

impl Lesson for Scene {
    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        // Under `REPEAT`, the filter would bring the foot of the trunk round to the top edge.
        let tree_texture = gl.mipmapped_texture(RGBA, &input.image("tree.png")?);
        gl.tex_parameter(TEXTURE_2D, TEXTURE_WRAP_T, CLAMP_TO_EDGE);

        Ok(Self {
            ground: gl.upload_mesh(&scene::ground()),
            forest: upload_forest(gl, &scene::trees(input)),
            grass_texture: gl.mipmapped_texture(RGB, &input.image("grass.jpg")?),
            tree_texture,
            ground_program: input.program(gl, "mesh.vert", "ground.frag")?,
            tree_program: input.program(gl, "tree.vert", "tree.frag")?,
        })
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        let camera = scene::camera(input);
        let sky = scene::SKY;
        gl.clear_color(sky.x, sky.y, sky.z, 1.0);
        gl.clear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT);

        // The trees discard their clear texels, so the depth test sorts them, in any order.
        gl.enable(DEPTH_TEST);

        gl.use_program(&self.ground_program);
        gl.set_camera(&camera, &Mat4::identity());
        gl.set_texture("grass", 0, TEXTURE_2D, &self.grass_texture);
        gl.draw_mesh(&self.ground);

        // Uniforms hold what all the trees share. There is no model matrix: attributes place them.
        gl.use_program(&self.tree_program);
        gl.uniform("viewProjection", camera.projection * camera.view);
        gl.uniform("cameraRight", scene::camera_right(&camera));
        gl.uniform("tints", scene::TINTS);
        gl.set_texture("tree", 0, TEXTURE_2D, &self.tree_texture);

        // One call draws the square's six corners once for each tree.
        let instances = input.get(TREES) as usize;
        gl.bind_vertex_array(&self.forest);
        gl.draw_arrays_instanced(TRIANGLES, 0, scene::CORNERS.len(), instances);
    }

    fn reference(cpu: &mut Cpu, input: &Input) -> Result<()> {
        reference::draw(cpu, input)
    }
}

/// Makes a vertex array with one buffer for each input of `tree.vert`.
///
/// The vertex array keeps the buffers alive after their handles are dropped.
fn upload_forest(gl: &Gl, trees: &[Tree]) -> VertexArray {
    let feet: Vec<Vec3> = trees.iter().map(|tree| tree.foot).collect();
    let sizes: Vec<f32> = trees.iter().map(|tree| tree.size).collect();
    let foliages: Vec<i32> = trees.iter().map(|tree| tree.foliage as i32).collect();

    // The bound vertex array records every attribute call below, divisors included.
    let forest = gl.gen_vertex_array();
    gl.bind_vertex_array(&forest);

    // The corner keeps the default divisor, 0, so it moves on at every vertex.
    let corner_buffer = gl.gen_buffer();
    gl.bind_buffer(ARRAY_BUFFER, &corner_buffer);
    gl.buffer_data(ARRAY_BUFFER, &scene::CORNERS, STATIC_DRAW);
    gl.vertex_attrib_pointer(CORNER, 2, FLOAT, false, PACKED, 0);
    gl.enable_vertex_attrib_array(CORNER);

    // With a divisor of 1, all six corners of a tree read the same foot.
    let foot_buffer = gl.gen_buffer();
    gl.bind_buffer(ARRAY_BUFFER, &foot_buffer);
    gl.buffer_data(ARRAY_BUFFER, &feet, STATIC_DRAW);
    gl.vertex_attrib_pointer(FOOT, 3, FLOAT, false, PACKED, 0);
    gl.vertex_attrib_divisor(FOOT, 1);
    gl.enable_vertex_attrib_array(FOOT);

    // A divisor belongs to one attribute, so the size needs its own.
    let size_buffer = gl.gen_buffer();
    gl.bind_buffer(ARRAY_BUFFER, &size_buffer);
    gl.buffer_data(ARRAY_BUFFER, &sizes, STATIC_DRAW);
    gl.vertex_attrib_pointer(SIZE, 1, FLOAT, false, PACKED, 0);
    gl.vertex_attrib_divisor(SIZE, 1);
    gl.enable_vertex_attrib_array(SIZE);

    // The foliage is an index. Only the call with the `i` leaves it a whole number.
    let foliage_buffer = gl.gen_buffer();
    gl.bind_buffer(ARRAY_BUFFER, &foliage_buffer);
    gl.buffer_data(ARRAY_BUFFER, &foliages, STATIC_DRAW);
    gl.vertex_attrib_i_pointer(FOLIAGE, 1, INT, PACKED, 0);
    gl.vertex_attrib_divisor(FOLIAGE, 1);
    gl.enable_vertex_attrib_array(FOLIAGE);

    forest
}

texmap::lesson!(Scene, "02_billboards",
    files: ["reference.rs", "scene.rs"],
    shaders: ["ground.frag", "tree.vert", "tree.frag"],
    common: ["mesh.vert"],
    images: ["tree.png", "grass.jpg"],
);
