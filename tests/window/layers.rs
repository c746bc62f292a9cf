//! A lesson with no reference that does what the course's lessons avoid. It sets its state only
//! once, so anything that the panel left behind would show, and it hides fragments in every way.

use texmap::app::{Bundle, Entry};
use texmap::prelude::*;

params! {
    /// Which quads are drawn.
    SCENE: u32 = 0, in 0..=9;
    /// Whether the background turns from blue to green in the first three seconds.
    MOVING: bool = false;
    /// Whether the lesson waits until there is a file called `go`.
    WAITING: bool = false;
    /// Whether a uniform's name is misspelt.
    MISTAKEN: bool = false;
    /// The background's red. Automatic is none.
    REDNESS: u32 = 0, in 0..=255, automatic 0;
}

const VERTEX: &str = "#version 330 core
uniform vec4 quads[3];
flat out vec4 quad;
void main() {
    vec2 corners[6] = vec2[](vec2(-1, -1), vec2(1, -1), vec2(1, 1),
                             vec2(-1, -1), vec2(1, 1), vec2(-1, 1));
    quad = quads[gl_VertexID / 6];
    gl_Position = vec4(0.5 * corners[gl_VertexID % 6], quad.y, 1);
}";

const FRAGMENT: &str = "#version 330 core
uniform sampler2D image;
flat in vec4 quad;
out vec4 color;
void main() {
    vec3 texel = textureLod(image, vec2(quad.x, 0.5), 0.0).rgb;
    if (quad.z == 0.0) discard;
    color = vec4(texel, quad.z);
}";

const PLAIN: &str = "#version 330 core
out vec4 color;
void main() { color = vec4(1); }";

#[derive(Clone, Copy, PartialEq)]
enum Paint {
    /// As `setup` left it: additive.
    AsItIs,
    Opaque,
    Blended,
    Untextured,
}

/// One draw call.
struct Draw {
    paint: Paint,
    /// For each quad, the s that it reads, its depth, and its alpha, where 0 is discarded.
    quads: Vec<[f32; 3]>,
}

fn draws(scene: u32) -> Vec<Draw> {
    use Paint::*;
    let draw = |paint: Paint, quads: &[[f32; 3]]| Draw {
        paint,
        quads: quads.to_vec(),
    };
    let near = [0.125, -0.5, 1.0];
    let far = [0.875, 0.5, 1.0];
    match scene {
        0 => vec![draw(AsItIs, &[near, far])],
        1 => vec![draw(Opaque, &[near]), draw(Opaque, &[far])],
        2 => vec![draw(Opaque, &[far]), draw(Opaque, &[near])],
        3 => vec![draw(Opaque, &[far, near, [0.375, 0.0, 1.0]])],
        4 => vec![draw(Opaque, &[far, [0.125, -0.5, 0.0]])],
        5 => vec![draw(Opaque, &[far]), draw(Untextured, &[near])],
        _ => vec![
            draw(Opaque, &[[0.625, 0.2, 1.0]]),
            draw(Blended, &[far, [0.375, 0.0, 0.5], [0.125, -0.5, 0.5]]),
        ],
    }
}

fn wait(_: &Input, progress: &Progress) -> Result<()> {
    while !std::path::Path::new("go").exists() {
        progress.preview(|| Image::from_fn(4, 3, |_, _| vec4(1.0, 0.0, 1.0, 1.0)));
        progress.report("Waiting", 0.5)?;
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    Ok(())
}

struct Layers {
    programs: [Program; 2],
}

impl Lesson for Layers {
    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        if input.get(WAITING) {
            input.prepared(wait)?;
        }
        // The panel would change each of these, or be spoilt by it.
        let texture = gl.gen_texture();
        let sampler = gl.gen_sampler();
        let vertex_array = gl.gen_vertex_array();
        gl.bind_texture(TEXTURE_2D, &texture);
        gl.upload_image(
            TEXTURE_2D,
            0,
            RGB,
            &Image::from_fn(4, 1, |x, _| vec4(0.2 * (x + 1) as f32, 0.0, 0.0, 1.0)),
        );
        gl.sampler_parameter(&sampler, TEXTURE_MIN_FILTER, NEAREST);
        gl.bind_sampler(0, &sampler);
        gl.bind_vertex_array(&vertex_array);
        gl.pixel_store(UNPACK_ROW_LENGTH, 1);
        gl.enable(DEPTH_TEST);
        gl.enable(CULL_FACE);
        gl.enable(BLEND);
        gl.blend_color(1.0, 1.0, 1.0, 1.0);
        gl.blend_func(CONSTANT_COLOR, ONE);
        gl.enable(SCISSOR_TEST);
        gl.scissor(3, 3, 4096, 4096);
        gl.enable(STENCIL_TEST);
        gl.stencil_func(NOTEQUAL, 1, 0xFF);
        gl.enable(PRIMITIVE_RESTART);
        gl.primitive_restart_index(40);
        gl.bind_buffer(PIXEL_UNPACK_BUFFER, &gl.gen_buffer());
        gl.bind_buffer(PIXEL_PACK_BUFFER, &gl.gen_buffer());
        // From here on the picture is stored as sRGB, and its bytes must still show as they are.
        gl.enable(FRAMEBUFFER_SRGB);
        gl.disable(FRAMEBUFFER_SRGB);
        let programs = [
            input.program(gl, "quads.vert", "quads.frag")?,
            input.program(gl, "quads.vert", "plain.frag")?,
        ];
        gl.use_program(&programs[0]);
        Ok(Self { programs })
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        let green = if input.get(MOVING) {
            (input.time() / 3.0).min(1.0)
        } else {
            0.0
        };
        let red = input.get(REDNESS) as f32 / 255.0;
        gl.clear_color(red, green, 1.0 - green, 0.0);
        gl.clear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT | STENCIL_BUFFER_BIT);
        if input.get(MISTAKEN) {
            gl.uniform("imag", 0);
        }
        for Draw { paint, quads } in draws(input.get(SCENE)) {
            if paint != Paint::AsItIs {
                gl.use_program(&self.programs[usize::from(paint == Paint::Untextured)]);
                gl.blend_func(SRC_ALPHA, ONE_MINUS_SRC_ALPHA);
                if paint == Paint::Blended {
                    gl.enable(BLEND)
                } else {
                    gl.disable(BLEND)
                }
            }
            for (index, quad) in quads.iter().enumerate() {
                gl.uniform(
                    format!("quads[{index}]").as_str(),
                    Vec3::from(*quad).push(0.0),
                );
            }
            gl.draw_arrays(TRIANGLES, 0, 6 * quads.len());
        }
    }

    fn key(input: &Input, key: Key) -> Result<Vec<Assignment>> {
        Ok(match key {
            Key::Up | Key::Character('f') => vec![REDNESS.set_to(input.get(REDNESS) + 50)],
            _ => Vec::new(),
        })
    }
}

pub static LESSON: Entry = Entry::new::<Layers>(
    Bundle {
        is_handout: false,
        root: env!("CARGO_MANIFEST_DIR"),
        name: "layers",
        source: "//! # Layers",
        folder: None,
        shaders: &[
            ("quads.vert", VERTEX.as_bytes()),
            ("quads.frag", FRAGMENT.as_bytes()),
            ("plain.frag", PLAIN.as_bytes()),
        ],
        common: &[],
        images: &[("unused.png", &[])],
    },
    declared_params,
);
