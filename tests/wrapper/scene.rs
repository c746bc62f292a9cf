//! A correct textured quad, for tests to spoil.

use texmap::enums::*;
use texmap::gl::*;

pub const ORANGE: [u8; 4] = [255, 128, 0, 255];
pub const BLUE: [u8; 4] = [0, 0, 255, 255];
pub const BLACK: [u8; 4] = [0, 0, 0, 255];

/// The quad's x, y, s and t at each corner.
pub const CORNERS: [[f32; 4]; 4] = [
    [-1.0, -1.0, 0.0, 0.0],
    [1.0, -1.0, 1.0, 0.0],
    [1.0, 1.0, 1.0, 1.0],
    [-1.0, 1.0, 0.0, 1.0],
];

pub const VERTEX: &str = "#version 330 core
layout(location = 0) in vec2 aPos;
layout(location = 1) in vec2 aTexCoord;
out vec2 uv;
void main() { gl_Position = vec4(aPos, 0, 1); uv = aTexCoord; }";

/// A quad over the whole picture, with an orange 4×4 texture. All of it is left bound.
pub struct Scene {
    pub gl: Gl,
    pub texture: Texture,
    pub array: VertexArray,
    pub vertices: Buffer,
    pub indices: Buffer,
    pub program: Program,
}

impl std::ops::Deref for Scene {
    type Target = Gl;
    fn deref(&self) -> &Gl {
        &self.gl
    }
}

impl Scene {
    pub fn new() -> Self {
        let gl = Gl::headless().unwrap();
        let array = gl.gen_vertex_array();
        let vertices = gl.gen_buffer();
        let indices = gl.gen_buffer();
        gl.bind_vertex_array(&array);
        gl.bind_buffer(ARRAY_BUFFER, &vertices);
        gl.buffer_data(ARRAY_BUFFER, &CORNERS, STATIC_DRAW);
        gl.bind_buffer(ELEMENT_ARRAY_BUFFER, &indices);
        gl.buffer_data(ELEMENT_ARRAY_BUFFER, &[0_u32, 1, 3, 1, 2, 3], STATIC_DRAW);
        for index in 0..2 {
            gl.vertex_attrib_pointer(index, 2, FLOAT, false, 16, 8 * index as usize);
            gl.enable_vertex_attrib_array(index);
        }
        let texture = new_texture(&gl, TEXTURE_2D);
        gl.tex_image_2d(TEXTURE_2D, 0, RGBA, 4, 4, RGBA, [ORANGE; 16]);
        let program = shade(
            &gl,
            "uniform sampler2D ourTexture;",
            "texture(ourTexture, uv)",
        );
        Self {
            gl,
            texture,
            array,
            vertices,
            indices,
            program,
        }
    }

    /// Draws the quad and returns one pixel near the bottom left.
    #[track_caller]
    pub fn draw(&self) -> [u8; 4] {
        self.draw_elements(TRIANGLES, 6, UNSIGNED_INT, 0);
        self.pixel(1, 1)
    }

    pub fn pixel(&self, x: i32, y: i32) -> [u8; 4] {
        let mut pixel = [0; 4];
        self.read_pixels(x, y, 1, 1, RGBA, &mut pixel);
        pixel
    }

    /// Binds a new framebuffer that draws into a level of a 2D texture.
    pub fn draw_into(&self, attachment: Attachment, texture: &Texture, level: i32) {
        self.bind_framebuffer(FRAMEBUFFER, &self.gen_framebuffer());
        self.framebuffer_texture_2d(FRAMEBUFFER, attachment, TEXTURE_2D, texture, level);
    }

    /// The reports that every driver gives.
    pub fn reports(&self) -> Vec<Report> {
        portable_reports(&self.gl)
    }

    /// Every report's text.
    pub fn said(&self) -> String {
        self.reports()
            .iter()
            .map(|report| format!("{report}\n"))
            .collect()
    }

    #[track_caller]
    pub fn assert_quiet(&self) {
        assert!(self.reports().is_empty(), "{}", self.said());
    }
}

/// The reports, less the driver's own warnings: each driver warns of what it likes.
pub fn portable_reports(gl: &Gl) -> Vec<Report> {
    let mut reports = gl.reports();
    reports.retain(|report| report.is_error() || report.id() != "driver-message");
    reports
}

/// Binds a new texture that needs no mip levels.
pub fn new_texture(gl: &Gl, target: Target) -> Texture {
    let texture = gl.gen_texture();
    gl.bind_texture(target, &texture);
    gl.tex_parameter(target, TEXTURE_MIN_FILTER, NEAREST);
    texture
}

/// Uses a new program of these two shaders. Each is given without its `#version`.
pub fn use_shaders(gl: &Gl, vertex: &str, fragment: &str) {
    let source =
        |file: &str, text: &str| ShaderSource::new(file, format!("#version 330 core\n{text}"));
    let program = gl.build_program(&source("quad.vert", vertex), &source("quad.frag", fragment));
    gl.use_program(&program.unwrap());
}

/// Draws from a position, a normal and a texture coordinate, at locations 0, 1 and 2. The buffer
/// holds them in that order, and each corner's normal has the length given for it.
pub fn use_lit_quad(gl: &Gl, normal_lengths: [f32; 4]) {
    let vertices: [[f32; 8]; 4] = std::array::from_fn(|corner| {
        let [x, y, s, t] = CORNERS[corner];
        [x, y, 0.0, 0.0, 0.0, normal_lengths[corner], s, t]
    });
    gl.buffer_data(ARRAY_BUFFER, &vertices, STATIC_DRAW);
    gl.vertex_attrib_pointer(0, 3, FLOAT, false, 32, 0);
    gl.vertex_attrib_pointer(1, 3, FLOAT, false, 32, 12);
    gl.vertex_attrib_pointer(2, 2, FLOAT, false, 32, 24);
    gl.enable_vertex_attrib_array(2);
    let vertex = "layout(location = 0) in vec3 aPos;
        layout(location = 1) in vec3 aNormal;
        layout(location = 2) in vec2 aUv;
        out vec3 shade;
        void main() { gl_Position = vec4(aPos, 1); shade = aNormal + aUv.xyx; }";
    let fragment = "in vec3 shade; out vec4 color; void main() { color = vec4(shade, 1); }";
    use_shaders(gl, vertex, fragment);
}

/// Binds a new framebuffer whose only image is a depth texture of 4×4, which is given `depths`.
pub fn draw_into_depth_texture(scene: &Scene, depths: impl Pixels) {
    let map = new_texture(scene, TEXTURE_2D);
    scene.tex_image_2d(
        TEXTURE_2D,
        0,
        DEPTH_COMPONENT24,
        4,
        4,
        DEPTH_COMPONENT,
        depths,
    );
    scene.bind_texture(TEXTURE_2D, &scene.texture);
    scene.draw_into(DEPTH_ATTACHMENT, &map, 0);
    scene.draw_buffer(NONE);
    scene.read_buffer(NONE);
}

/// Uses a new program whose colour is the GLSL expression `color`.
pub fn shade(gl: &Gl, declarations: &str, color: &str) -> Program {
    let text = format!(
        "#version 330 core\nin vec2 uv;\nout vec4 color;\n{declarations}\nvoid main() {{ color = {color}; }}"
    );
    let program = gl
        .build_program(
            &ShaderSource::new("quad.vert", VERTEX),
            &ShaderSource::new("quad.frag", text),
        )
        .unwrap();
    gl.use_program(&program);
    program
}

/// Bytes that stand for nothing.
pub fn noise(length: u32, seed: u32) -> Vec<u8> {
    (0..length)
        .map(|i| ((i + seed * 977).pow(2).wrapping_mul(2_654_435_761) >> 24) as u8)
        .collect()
}
