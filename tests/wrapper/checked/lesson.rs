//! A lesson with a small scene for each of the further calls, and a mistake in each.

use crate::further::{filled, multisampled, use_stages};
use crate::scene::noise;
use texmap::app::{Bundle, Entry};
use texmap::prelude::*;

choices! {
    enum Scene {
        Scissor, Stencil, Srgb, SrgbTarget, Constant, Compressed, Signed, Buffers, Restart, Geometry,
        Points, RawPoints, Samples,
    }
}

params! {
    SCENE: Scene = Scene::Scissor;
    WRONG: bool = false;
}

const VERTEX: &str = "#version 330 core
layout(location = 0) in vec3 aPosition;
layout(location = 2) in vec2 aTexCoord;
uniform vec4 place;
out vec2 uv;
void main() { gl_Position = vec4(aPosition * place.w + place.xyz, 1); uv = aTexCoord * 3.0; }";

/// Its lookups are magnified until they pass only if they are recorded.
const FRAGMENT: &str = "#version 330 core
in vec2 uv;
uniform sampler2D image;
out vec4 color;
void main() { color = vec4(texture(image, uv).rgb * 6.0 - 2.5, 0.5); }";

const WITH_BUFFERS: &str = "#version 330 core
in vec2 uv;
uniform sampler2D image;
uniform samplerBuffer table;
layout(std140) uniform Paint { vec4 tint; };
out vec4 color;
void main() { color = (texture(image, uv) * 6.0 - 2.5) * texelFetch(table, 1) * tint; }";

const POINT_TO_QUAD: &str = "layout(points) in;
layout(triangle_strip, max_vertices = 4) out;
uniform vec4 place;
out vec2 uv;
void main() {
    for (int n = 0; n < 4; n++) {
        vec2 corner = vec2(n % 2, n / 2);
        gl_Position = vec4(vec3(corner * 2.0 - 1.0, 0) * place.w + place.xyz, 1);
        uv = corner * 3.0;
        EmitVertex();
    }
}";

pub const POINT: &str = "#version 330 core
out vec2 uv;
void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 8.0; uv = vec2(0.1); }";

/// Where a quad goes: its middle, and half its side.
const WHOLE: [f32; 4] = [0.0, 0.0, 0.0, 1.0];
const NEAR: [f32; 4] = [-0.25, 0.0, -0.5, 0.5];
const FAR: [f32; 4] = [0.25, 0.25, 0.5, 0.5];

fn image() -> Image {
    let bytes = noise(4 * 32 * 32, 1)
        .iter()
        .map(|byte| 100 + byte / 4)
        .collect();
    Image::from_rgba8(32, 32, bytes).unwrap()
}

fn compressed_format(scene: Scene) -> CompressedFormat {
    match scene {
        Scene::Signed => COMPRESSED_SIGNED_RG_RGTC2,
        _ => COMPRESSED_RG_RGTC2,
    }
}

#[allow(unsafe_code)]
fn enable_point_size(gl: &Gl, is_raw: bool) {
    match is_raw {
        // SAFETY: the context is current, and this only sets state.
        true => unsafe { glow::HasContext::enable(gl.raw(), glow::PROGRAM_POINT_SIZE) },
        false => gl.enable(PROGRAM_POINT_SIZE),
    }
}

struct Further {
    quad: GpuMesh,
    program: Program,
    other: Option<Program>,
    target: Option<(Framebuffer, Texture)>,
    texture: Texture,
}

impl Lesson for Further {
    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        let scene = input.get(SCENE);
        let mut lesson = Self {
            quad: gl.upload_mesh(&shapes::quad()),
            program: input.program(gl, "quad.vert", "quad.frag")?,
            other: None,
            target: None,
            texture: gl.mipmapped_texture(RGBA8, &image()),
        };
        match scene {
            Scene::Compressed | Scene::Signed => {
                lesson.texture = gl.gen_texture();
                gl.bind_texture(TEXTURE_2D, &lesson.texture);
                let format = compressed_format(scene);
                gl.compressed_tex_image_2d(TEXTURE_2D, 0, format, 16, 16, &noise(256, 2));
                gl.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, LINEAR);
                if input.get(WRONG) {
                    gl.tex_parameter(TEXTURE_2D, TEXTURE_MAG_FILTER, NEAREST);
                }
            }
            Scene::Buffers => {
                // The pixel buffers stay bound while the check reads and uploads.
                filled(gl, PIXEL_UNPACK_BUFFER, &image().rgba8());
                filled(gl, PIXEL_PACK_BUFFER, &[0_u8; 4]);
                let offset = BufferOffset::new(UNSIGNED_BYTE, 0);
                gl.tex_image_2d(TEXTURE_2D, 0, RGBA8, 32, 32, RGBA, offset);
                gl.generate_mipmap(TEXTURE_2D);

                let table = filled(
                    gl,
                    BufferTarget::Texture,
                    &[[0.0_f32; 4], [1.0, 0.8, 0.6, 1.0]],
                );
                gl.active_texture(TEXTURE1);
                gl.bind_texture(TEXTURE_BUFFER, &gl.gen_texture());
                gl.tex_buffer(TEXTURE_BUFFER, RGBA32F, &table);
                gl.active_texture(TEXTURE0);

                let tint: f32 = if input.get(WRONG) { 0.4 } else { 0.9 };
                gl.bind_buffer_base(UNIFORM_BUFFER, 2, &filled(gl, UNIFORM_BUFFER, &[tint; 4]));
                lesson.program = input.program(gl, "quad.vert", "buffers.frag")?;
                let index = gl.get_uniform_block_index(&lesson.program, "Paint");
                gl.uniform_block_binding(&lesson.program, index, 2);
                gl.use_program(&lesson.program);
                gl.uniform("table", 1);
            }
            Scene::Restart => {
                let mut indices = shapes::quad().indices;
                indices.insert(3, 99);
                indices.truncate(if input.get(WRONG) { 6 } else { 7 });
                indices.resize(7, 99);
                gl.buffer_data(ELEMENT_ARRAY_BUFFER, &indices, STATIC_DRAW);
                gl.primitive_restart_index(99);
                gl.enable(PRIMITIVE_RESTART);
            }
            Scene::Geometry => {
                let fragment = FRAGMENT.split_once('\n').unwrap().1;
                let vertex = "void main() { gl_Position = vec4(0); }";
                lesson.program = use_stages(gl, vertex, POINT_TO_QUAD, fragment);
            }
            Scene::Points | Scene::RawPoints => {
                lesson.other = Some(input.program(gl, "point.vert", "quad.frag")?);
                enable_point_size(gl, scene == Scene::RawPoints);
            }
            Scene::Samples => lesson.target = Some((multisampled(gl, 64, 48), gl.gen_texture())),
            Scene::SrgbTarget => {
                let texture = gl.gen_texture();
                gl.bind_texture(TEXTURE_2D, &texture);
                gl.tex_image_2d(TEXTURE_2D, 0, SRGB8_ALPHA8, 8, 8, RGBA, NULL);
                gl.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, NEAREST);
                let framebuffer = gl.gen_framebuffer();
                gl.bind_framebuffer(FRAMEBUFFER, &framebuffer);
                gl.framebuffer_texture(FRAMEBUFFER, COLOR_ATTACHMENT0, &texture, 0);
                lesson.target = Some((framebuffer, texture));
            }
            _ => {}
        }
        Ok(lesson)
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        let is_wrong = input.get(WRONG);
        let quad = |place: [f32; 4]| {
            gl.uniform("place", place);
            gl.draw_mesh(&self.quad);
        };
        gl.use_program(&self.program);
        gl.clear_color(0.0, 0.0, 0.0, 1.0);
        gl.color_mask(true, true, true, true);
        if input.get(SCENE) == Scene::Scissor {
            gl.disable(SCISSOR_TEST);
        }
        gl.clear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT | STENCIL_BUFFER_BIT);
        match input.get(SCENE) {
            Scene::Scissor => {
                gl.enable(SCISSOR_TEST);
                gl.scissor(0, 0, 5, 5);
                gl.clear_color(0.0, 0.5, 0.0, 1.0);
                gl.clear(COLOR_BUFFER_BIT);
                gl.scissor(if is_wrong { 20 } else { 10 }, 8, 30, 24);
                quad(WHOLE);
            }
            Scene::Stencil => {
                // NEAR gets 1, but 2 where it hides FAR, and the rest of FAR gets 1.
                gl.enable(DEPTH_TEST);
                gl.enable(STENCIL_TEST);
                gl.color_mask(false, false, false, false);
                gl.stencil_func(ALWAYS, 1, 0xFF);
                gl.stencil_op(KEEP, INCR, REPLACE);
                quad(NEAR);
                quad(FAR);
                gl.color_mask(true, true, true, true);
                gl.disable(DEPTH_TEST);
                gl.stencil_func(if is_wrong { NOTEQUAL } else { EQUAL }, 1, 0xFF);
                gl.stencil_op(KEEP, KEEP, KEEP);
                quad(WHOLE);
            }
            scene @ (Scene::Srgb | Scene::Constant) => {
                gl.enable(BLEND);
                gl.blend_func(SRC_ALPHA, ONE_MINUS_SRC_ALPHA);
                if scene == Scene::Constant {
                    gl.blend_color(if is_wrong { 1.0 } else { 0.3 }, 0.5, 0.25, 1.0);
                    gl.blend_func(CONSTANT_COLOR, ONE_MINUS_CONSTANT_COLOR);
                } else if !is_wrong {
                    gl.enable(FRAMEBUFFER_SRGB);
                }
                quad(FAR);
                quad(NEAR);
            }
            Scene::SrgbTarget => {
                let (framebuffer, texture) = self.target.as_ref().unwrap();
                gl.bind_framebuffer(FRAMEBUFFER, framebuffer);
                gl.enable(FRAMEBUFFER_SRGB);
                gl.clear_color(0.45, 0.5, 0.55, 1.0);
                gl.clear(COLOR_BUFFER_BIT);
                gl.disable(FRAMEBUFFER_SRGB);
                gl.bind_framebuffer(FRAMEBUFFER, None);
                gl.bind_texture(TEXTURE_2D, texture);
                quad(WHOLE);
            }
            Scene::Restart => {
                gl.uniform("place", WHOLE);
                gl.draw_elements(TRIANGLE_STRIP, 7, UNSIGNED_INT, 0);
            }
            Scene::Geometry => {
                gl.uniform("place", if is_wrong { FAR } else { WHOLE });
                gl.draw_arrays(POINTS, 0, 1);
            }
            Scene::Points | Scene::RawPoints => {
                quad(if is_wrong { FAR } else { WHOLE });
                gl.use_program(self.other.as_ref());
                gl.enable(BLEND);
                gl.blend_func(ZERO, ZERO);
                gl.draw_arrays(POINTS, 0, 1);
                gl.disable(BLEND);
            }
            Scene::Samples => {
                gl.bind_framebuffer(FRAMEBUFFER, &self.target.as_ref().unwrap().0);
                gl.clear(COLOR_BUFFER_BIT);
                gl.enable(SAMPLE_ALPHA_TO_COVERAGE);
                quad(NEAR);
                gl.disable(SAMPLE_ALPHA_TO_COVERAGE);
                gl.bind_framebuffer(DRAW_FRAMEBUFFER, None);
                gl.blit_framebuffer(0, 0, 64, 48, 0, 0, 64, 48, COLOR_BUFFER_BIT, NEAREST);
                if is_wrong {
                    quad(FAR);
                }
            }
            Scene::Compressed | Scene::Signed | Scene::Buffers => quad(WHOLE),
        }
    }

    fn reference(cpu: &mut Cpu, input: &Input) -> Result<()> {
        let scene = input.get(SCENE);
        let texture = match scene {
            Scene::Compressed | Scene::Signed => {
                let format = compressed_format(scene);
                reference::Texture::from_compressed(TEXTURE_2D, format, 16, 16, &[noise(256, 2)])
                    .parameter(TEXTURE_MIN_FILTER, LINEAR)
            }
            Scene::SrgbTarget => cpu
                .render_to_texture(SRGB8_ALPHA8, 8, 8, |cpu| {
                    cpu.enable(FRAMEBUFFER_SRGB);
                    cpu.clear(0.45, 0.5, 0.55);
                })
                .parameter(TEXTURE_MIN_FILTER, NEAREST),
            _ => reference::Texture::mipmapped(RGBA8, &image()),
        };
        let image = cpu.sampler("image", texture);
        let tint = match scene {
            Scene::Buffers => vec3(1.0, 0.8, 0.6) * 0.9,
            _ => Vec3::repeat(1.0),
        };
        let quad = |cpu: &mut Cpu, [x, y, z, size]: [f32; 4]| {
            cpu.draw(
                &shapes::quad(),
                |vertex| {
                    (
                        (vertex.position * size + vec3(x, y, z)).push(1.0),
                        vertex.uv * 3.0,
                    )
                },
                |fragment, uv| {
                    let color = (fragment.texture(image, uv).xyz() * 6.0).add_scalar(-2.5);
                    color.component_mul(&tint).push(0.5)
                },
            );
        };
        cpu.clear(0.0, 0.0, 0.0);
        match scene {
            Scene::Scissor => {
                cpu.enable(SCISSOR_TEST);
                cpu.scissor(0, 0, 5, 5);
                cpu.clear(0.0, 0.5, 0.0);
                cpu.scissor(10, 8, 30, 24);
                quad(cpu, WHOLE);
            }
            Scene::Stencil => {
                cpu.enable(DEPTH_TEST);
                cpu.enable(STENCIL_TEST);
                cpu.color_mask(false, false, false, false);
                cpu.stencil_func(ALWAYS, 1, 0xFF);
                cpu.stencil_op(KEEP, INCR, REPLACE);
                quad(cpu, NEAR);
                quad(cpu, FAR);
                cpu.color_mask(true, true, true, true);
                cpu.disable(DEPTH_TEST);
                cpu.stencil_func(EQUAL, 1, 0xFF);
                cpu.stencil_op(KEEP, KEEP, KEEP);
                quad(cpu, WHOLE);
            }
            Scene::Srgb | Scene::Constant => {
                cpu.enable(BLEND);
                cpu.blend_func(SRC_ALPHA, ONE_MINUS_SRC_ALPHA);
                if scene == Scene::Constant {
                    cpu.blend_color(0.3, 0.5, 0.25, 1.0);
                    cpu.blend_func(CONSTANT_COLOR, ONE_MINUS_CONSTANT_COLOR);
                } else {
                    cpu.enable(FRAMEBUFFER_SRGB);
                }
                quad(cpu, FAR);
                quad(cpu, NEAR);
            }
            Scene::Samples => quad(cpu, NEAR),
            _ => quad(cpu, WHOLE),
        }
        Ok(())
    }
}

pub static LESSON: Entry = Entry::new::<Further>(
    Bundle {
        is_handout: false,
        root: "",
        name: "further",
        source: "//! # Further calls",
        folder: None,
        shaders: &[
            ("quad.vert", VERTEX.as_bytes()),
            ("quad.frag", FRAGMENT.as_bytes()),
            ("buffers.frag", WITH_BUFFERS.as_bytes()),
            ("point.vert", POINT.as_bytes()),
        ],
        common: &[],
        images: &[],
    },
    declared_params,
);
