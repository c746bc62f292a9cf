//! The calls that a course goes on to, against the driver: from the stencil to geometry shaders.

use crate::scene::{BLUE, *};
use texmap::enums::*;
use texmap::gl::*;
use texmap::legacy::{MODULATE, REPLACE};
use texmap::reference;

crate::tests!(
    the_scissor_cuts_draws_and_clears,
    each_stencil_operation_gives_its_value,
    the_blend_colour_is_a_factor,
    srgb_encodes_the_picture_and_keeps_what_was_there,
    the_driver_decodes_each_format_as_the_reference_does,
    a_compressed_part_replaces_whole_blocks,
    alpha_to_coverage_covers_some_samples,
    a_buffer_texture_shows_its_buffer,
    pixels_go_through_buffers,
    pixels_read_into_indices_are_checked_again,
    instances_and_whole_numbers_arrive,
    points_have_a_size_and_coordinates,
    a_restart_index_names_no_vertex,
    a_block_reads_its_range_while_that_is_there,
    a_geometry_shader_chooses_a_layer,
    extreme_further_arguments_are_refused
);

const CLEAR: [u8; 4] = [0; 4];

fn ids(s: &Scene) -> Vec<&'static str> {
    s.reports().iter().map(Report::id).collect()
}

#[track_caller]
fn assert_near(found: [u8; 4], expected: [u8; 4]) {
    let is_near = (0..4).all(|c| found[c].abs_diff(expected[c]) <= 1);
    assert!(is_near, "{found:?} is not {expected:?}");
}

/// Uses a new program of three shaders, each given without its `#version`.
pub fn use_stages(gl: &Gl, vertex: &str, geometry: &str, fragment: &str) -> Program {
    let program = gl.create_program();
    for (stage, text) in [
        (VERTEX_SHADER, vertex),
        (GEOMETRY_SHADER, geometry),
        (FRAGMENT_SHADER, fragment),
    ] {
        let shader = gl.create_shader(stage);
        let text = format!("#version 330 core\n{text}");
        gl.shader_source(&shader, &ShaderSource::new(stage.name(), text));
        gl.compile_shader(&shader).unwrap();
        gl.attach_shader(&program, &shader);
    }
    gl.link_program(&program).unwrap();
    gl.use_program(&program);
    program
}

/// Binds a new buffer with this data.
pub fn filled<T: bytemuck::NoUninit>(gl: &Gl, target: BufferTarget, data: &[T]) -> Buffer {
    let buffer = gl.gen_buffer();
    gl.bind_buffer(target, &buffer);
    gl.buffer_data(target, data, STATIC_DRAW);
    buffer
}

/// Binds a new framebuffer of this size, whose colours have four samples a pixel.
pub fn multisampled(gl: &Gl, width: u32, height: u32) -> Framebuffer {
    let colors = gl.gen_renderbuffer();
    gl.bind_renderbuffer(RENDERBUFFER, &colors);
    gl.renderbuffer_storage_multisample(RENDERBUFFER, 4, RGBA8, width, height);
    let framebuffer = gl.gen_framebuffer();
    gl.bind_framebuffer(FRAMEBUFFER, &framebuffer);
    gl.framebuffer_renderbuffer(FRAMEBUFFER, COLOR_ATTACHMENT0, RENDERBUFFER, &colors);
    framebuffer
}

fn the_scissor_cuts_draws_and_clears() {
    let s = Scene::new();
    s.enable(SCISSOR_TEST);
    s.scissor(10, 20, 5, 6);
    assert_eq!(s.draw(), CLEAR);
    let row = [9, 10, 14, 15].map(|x| s.pixel(x, 25));
    assert_eq!(row, [CLEAR, ORANGE, ORANGE, CLEAR]);
    s.scissor(0, 0, 11, 21);
    s.clear_color(0.0, 0.0, 1.0, 1.0);
    s.clear(COLOR_BUFFER_BIT);
    assert_eq!([s.pixel(10, 20), s.pixel(11, 20)], [BLUE, ORANGE]);
    s.assert_quiet();
}

fn each_stencil_operation_gives_its_value() {
    let s = Scene::new();
    s.enable(STENCIL_TEST);
    let holds = |value: i32| {
        s.clear(COLOR_BUFFER_BIT);
        s.stencil_op(KEEP, KEEP, KEEP);
        s.stencil_func(EQUAL, value, 0xFF);
        s.draw() == ORANGE
    };
    for (op, before, mask, after) in [
        (KEEP, 7, 0xFF, 7),
        (ZERO.into(), 7, 0xFF, 0),
        (REPLACE.try_into().unwrap(), 7, 0xFF, 0x35),
        (REPLACE.try_into().unwrap(), 7, 0xF0, 0x37),
        (INCR, 255, 0xFF, 255),
        (INCR_WRAP, 255, 0xFF, 0),
        (DECR, 0, 0xFF, 0),
        (DECR_WRAP, 0, 0xFF, 255),
        (INVERT, 7, 0xFF, 248),
    ] {
        s.stencil_mask(0xFF);
        s.clear_stencil(before);
        s.clear(STENCIL_BUFFER_BIT);
        s.stencil_mask(mask);
        s.stencil_func(ALWAYS, 0x35, 0xFF);
        s.stencil_op(KEEP, KEEP, op);
        s.stencil_op_separate(BACK, ZERO, ZERO, ZERO);
        s.draw();
        assert!(holds(after) && !holds(after ^ 1), "{op}");
    }
    s.assert_quiet();
    s.stencil_op(KEEP, KEEP, MODULATE);
    assert_eq!(ids(&s), ["invalid-value"]);
}

fn the_blend_colour_is_a_factor() {
    let s = Scene::new();
    s.enable(BLEND);
    s.blend_color(0.2, 0.5, 1.0, 0.4);
    s.blend_func(CONSTANT_COLOR, ZERO);
    assert_near(s.draw(), [51, 64, 0, 102]);
    s.blend_func(ONE_MINUS_CONSTANT_ALPHA, ZERO);
    assert_near(s.draw(), [153, 77, 0, 153]);
    s.assert_quiet();
}

fn srgb_encodes_the_picture_and_keeps_what_was_there() {
    let s = Scene::new();
    s.draw();
    s.enable(FRAMEBUFFER_SRGB);
    s.disable(FRAMEBUFFER_SRGB);
    assert_eq!(s.pixel(1, 1), ORANGE);
    s.enable(FRAMEBUFFER_SRGB);
    s.draw();
    s.disable(FRAMEBUFFER_SRGB);
    // 1.055 × (128/255)^(1/2.4) − 0.055 is 188/255.
    assert_near(s.pixel(1, 1), [255, 188, 0, 255]);
    assert_eq!(s.draw(), ORANGE);
    s.assert_quiet();
}

fn the_driver_decodes_each_format_as_the_reference_does() {
    let s = Scene::new();
    let has_s3tc = s.has_extension("EXT_texture_compression_s3tc");
    let [width, height] = [22, 13];
    for (seed, &format) in (0..).zip(CompressedFormat::ALL) {
        let data = noise(format.image_size(width, height) as u32, seed);
        s.compressed_tex_image_2d(TEXTURE_2D, 0, format, width, height, &data);
        if format.name().contains("S3TC") && !has_s3tc {
            assert!(s.said().contains("this driver lacks the format"));
            return;
        }
        let mut theirs = vec![[0.0_f32; 4]; (width * height) as usize];
        s.get_tex_image(TEXTURE_2D, 0, RGBA, &mut theirs);
        let ours = reference::Texture::from_compressed(TEXTURE_2D, format, width, height, &[data]);
        let ours = ours.image(0, 0);
        for (n, theirs) in (0..).zip(theirs) {
            let ours = ours.pixel(n % width, n / width);
            // Direct3D's bound for endpoints that are as far apart as can be.
            let bound = if format.name().contains("SIGNED") {
                0.07
            } else {
                0.035
            };
            let is_near = (0..4).all(|c| (ours[c] - theirs[c]).abs() <= bound);
            assert!(is_near, "{format}, texel {n}: {theirs:?} against {ours:?}");
        }
    }
    s.assert_quiet();
}

fn a_compressed_part_replaces_whole_blocks() {
    let s = Scene::new();
    let format = COMPRESSED_RED_RGTC1;
    s.tex_parameter(TEXTURE_2D, TEXTURE_MAG_FILTER, NEAREST);
    s.compressed_tex_image_2d(TEXTURE_2D, 0, format, 8, 4, &[0; 16]);
    s.compressed_tex_sub_image_2d(
        TEXTURE_2D,
        0,
        4,
        0,
        4,
        4,
        format,
        &[200, 0, 0, 0, 0, 0, 0, 0],
    );
    assert_eq!(s.draw(), BLACK);
    assert_near(s.pixel(250, 1), [200, 0, 0, 255]);
    s.assert_quiet();
    s.compressed_tex_sub_image_2d(TEXTURE_2D, 0, 2, 0, 4, 4, format, &[0; 8]);
    s.compressed_tex_sub_image_2d(TEXTURE_2D, 0, 0, 0, 4, 4, COMPRESSED_RG_RGTC2, &[0; 16]);
    let said = s.said();
    assert!(
        said.contains("cuts through blocks") && said.contains("the image's format"),
        "{said}"
    );
}

fn alpha_to_coverage_covers_some_samples() {
    let s = Scene::new();
    let framebuffer = multisampled(&s, 256, 256);
    let samples = s.gen_texture();
    s.bind_texture(TEXTURE_2D_MULTISAMPLE, &samples);
    s.tex_image_2d_multisample(TEXTURE_2D_MULTISAMPLE, 4, RGBA8, 256, 256, true);
    let mean_red = || {
        let reds = (0..64).map(|n| f32::from(s.pixel(n % 8, n / 8)[0]));
        reds.sum::<f32>() / 64.0
    };
    let draw_half = || {
        s.clear(COLOR_BUFFER_BIT);
        shade(&s, "", "vec4(1, 1, 1, 0.5)");
        s.enable(SAMPLE_ALPHA_TO_COVERAGE);
        s.draw_elements(TRIANGLES, 6, UNSIGNED_INT, 0);
        s.disable(SAMPLE_ALPHA_TO_COVERAGE);
    };

    draw_half();
    s.bind_framebuffer(DRAW_FRAMEBUFFER, None);
    s.blit_framebuffer(0, 0, 256, 256, 0, 0, 256, 256, COLOR_BUFFER_BIT, NEAREST);
    s.bind_framebuffer(FRAMEBUFFER, None);
    assert!((mean_red() - 127.5).abs() < 33.0, "{}", mean_red());

    s.bind_framebuffer(FRAMEBUFFER, &framebuffer);
    s.framebuffer_texture_2d(
        FRAMEBUFFER,
        COLOR_ATTACHMENT0,
        TEXTURE_2D_MULTISAMPLE,
        &samples,
        0,
    );
    draw_half();
    s.bind_framebuffer(FRAMEBUFFER, None);
    let declarations = "uniform sampler2DMS map;
        vec4 at(int n) { return texelFetch(map, ivec2(gl_FragCoord.xy), n); }";
    shade(&s, declarations, "(at(0) + at(1) + at(2) + at(3)) / 8.0");
    s.draw();
    assert!((mean_red() - 64.0).abs() < 33.0, "{}", mean_red());
    s.assert_quiet();
}

fn a_buffer_texture_shows_its_buffer() {
    let s = Scene::new();
    let buffer = filled(&s, BufferTarget::Texture, &[ORANGE, BLUE]);
    s.bind_texture(TEXTURE_BUFFER, &s.gen_texture());
    s.tex_buffer(TEXTURE_BUFFER, RGBA8, &buffer);
    shade(&s, "uniform samplerBuffer table;", "texelFetch(table, 1)");
    assert_eq!(s.draw(), BLUE);
    s.buffer_sub_data(BufferTarget::Texture, 4, &ORANGE);
    // The texture keeps its buffer alive.
    s.bind_buffer(BufferTarget::Texture, None);
    drop(buffer);
    assert_eq!(s.draw(), ORANGE);
    s.assert_quiet();
}

fn pixels_go_through_buffers() {
    let s = Scene::new();
    let at = |offset| BufferOffset::new(UNSIGNED_BYTE, offset);
    filled(&s, PIXEL_UNPACK_BUFFER, &[BLACK, BLUE]);
    s.tex_image_2d(TEXTURE_2D, 0, RGBA, 1, 1, RGBA, NULL);
    assert_eq!(s.draw(), BLACK);
    // A legacy call changes the unpack state on the way, and must leave the buffer bound.
    s.pixel_store(UNPACK_ALIGNMENT, 1);
    texmap::legacy::Legacy::new(&s);
    s.tex_sub_image_2d(TEXTURE_2D, 0, 0, 0, 1, 1, RGBA, at(4));
    assert_eq!(s.draw(), BLUE);

    filled(&s, PIXEL_PACK_BUFFER, &[CLEAR; 2]);
    s.read_pixels_to_buffer(0, 0, 1, 1, RGBA, at(4));
    let mut back = [ORANGE; 2];
    s.get_buffer_sub_data(PIXEL_PACK_BUFFER, 0, &mut back);
    assert_eq!(back, [CLEAR, BLUE]);
    s.assert_quiet();

    // One byte too far, and slices while the buffers are bound.
    s.tex_sub_image_2d(TEXTURE_2D, 0, 0, 0, 1, 1, RGBA, at(5));
    s.tex_image_2d(TEXTURE_2D, 0, RGBA, 2, 2, RGBA, NULL);
    s.read_pixels_to_buffer(0, 0, 1, 1, RGBA, at(5));
    s.read_pixels(0, 0, 1, 1, RGBA, &mut back);
    s.get_tex_image(TEXTURE_2D, 0, RGBA, &mut back);
    s.compressed_tex_image_2d(TEXTURE_2D, 0, COMPRESSED_RED_RGTC1, 4, 4, &[0; 8]);
    assert_eq!(
        ids(&s),
        [["invalid-value"; 3], ["pixel-buffer"; 3]].concat()
    );
}

fn pixels_read_into_indices_are_checked_again() {
    let s = Scene::new();
    s.draw();
    s.bind_buffer(PIXEL_PACK_BUFFER, &s.indices);
    s.read_pixels_to_buffer(0, 0, 1, 1, RGBA, BufferOffset::new(UNSIGNED_BYTE, 0));
    s.bind_buffer(PIXEL_PACK_BUFFER, None);
    s.draw();
    assert_eq!(ids(&s), ["vertex-out-of-range"]);
}

fn instances_and_whole_numbers_arrive() {
    let s = Scene::new();
    let vertex = "layout(location = 0) in vec2 aPos;
        layout(location = 2) in int aRed;
        flat out int red;
        void main() {
            red = aRed - 16777216;
            gl_Position = vec4((aPos.x + 2.0 * gl_InstanceID - 3.0) / 4.0, aPos.y, 0, 1);
        }";
    let fragment = "flat in int red; out vec4 color; void main() { color = vec4(red / 255.0); }";
    use_shaders(&s, vertex, fragment);
    // A float could not hold these.
    filled(&s, ARRAY_BUFFER, &[16_777_216_i32 + 11, 16_777_216 + 33]);
    s.vertex_attrib_i_pointer(2, 1, INT, 0, 0);
    s.vertex_attrib_divisor(2, 2);
    s.enable_vertex_attrib_array(2);
    s.draw_elements_instanced(TRIANGLES, 6, UNSIGNED_INT, 0, 4);
    assert_eq!(
        [30, 90, 160, 220].map(|x| s.pixel(x, 9)[0]),
        [11, 11, 33, 33]
    );
    s.assert_quiet();

    s.draw_elements_instanced(TRIANGLES, 6, UNSIGNED_INT, 0, 5);
    assert!(
        s.said().contains("per-instance value 2 of attribute 2"),
        "{}",
        s.said()
    );
}

fn points_have_a_size_and_coordinates() {
    let s = Scene::new();
    let fragment = "out vec4 color; void main() { color = vec4(gl_PointCoord, 0, 1); }";
    use_shaders(
        &s,
        "void main() { gl_Position = vec4(0, 0, 0, 1); }",
        fragment,
    );
    s.point_size(8.0);
    s.draw_arrays(POINTS, 0, 1);
    // The bottom left pixel's centre is 1/16 of the way across, and t runs downwards.
    assert_near(s.pixel(124, 124), [16, 239, 0, 255]);
    assert_eq!(s.pixel(123, 124), CLEAR);

    let vertex = "void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 16.0; }";
    use_shaders(&s, vertex, fragment);
    s.enable(PROGRAM_POINT_SIZE);
    s.draw_arrays(POINTS, 0, 1);
    assert_near(s.pixel(120, 120), [8, 247, 0, 255]);
    s.assert_quiet();
}

fn a_restart_index_names_no_vertex() {
    let s = Scene::new();
    s.buffer_data(
        ELEMENT_ARRAY_BUFFER,
        &[0_u16, 1, 0xFFFF, 1, 2, 3],
        STATIC_DRAW,
    );
    s.primitive_restart_index(0xFFFF);
    s.enable(PRIMITIVE_RESTART);
    s.draw_elements(TRIANGLE_STRIP, 6, UNSIGNED_SHORT, 0);
    assert_eq!([s.pixel(1, 1), s.pixel(250, 250)], [CLEAR, ORANGE]);
    s.assert_quiet();

    s.disable(PRIMITIVE_RESTART);
    s.draw_elements(TRIANGLE_STRIP, 6, UNSIGNED_SHORT, 0);
    assert!(
        s.said().contains("primitive_restart_index(65535)"),
        "{}",
        s.said()
    );
}

fn a_block_reads_its_range_while_that_is_there() {
    let s = Scene::new();
    let program = shade(&s, "layout(std140) uniform Paint { vec4 tint; };", "tint");
    let mut colors = [[0.0_f32, 0.0, 0.0, 1.0]; 17];
    colors[16][2] = 1.0;
    let buffer = filled(&s, UNIFORM_BUFFER, &colors);
    s.uniform_block_binding(&program, s.get_uniform_block_index(&program, "Paint"), 3);
    s.bind_buffer_base(UNIFORM_BUFFER, 3, &buffer);
    assert_eq!(s.draw(), BLACK);
    s.bind_buffer_range(UNIFORM_BUFFER, 3, &buffer, 256, 16);
    assert_eq!(s.draw(), BLUE);
    s.assert_quiet();

    s.buffer_data(UNIFORM_BUFFER, &colors[..16], STATIC_DRAW);
    s.draw();
    s.uniform("tint", [1.0; 4]);
    assert_eq!(s.get_uniform_block_index(&program, "Pain"), None);
    assert_eq!(
        ids(&s),
        ["uniform-block", "uniform-block", "unknown-uniform"]
    );
}

fn a_geometry_shader_chooses_a_layer() {
    let s = Scene::new();
    let layers = new_texture(&s, TEXTURE_2D_ARRAY);
    s.tex_image_3d(TEXTURE_2D_ARRAY, 0, RGBA8, 1, 1, 3, RGBA, [CLEAR; 3]);
    s.bind_framebuffer(FRAMEBUFFER, &s.gen_framebuffer());
    s.framebuffer_texture(FRAMEBUFFER, COLOR_ATTACHMENT0, &layers, 0);
    let geometry = "layout(points) in;
        layout(triangle_strip, max_vertices = 3) out;
        out vec4 paint;
        void main() {
            for (int n = 0; n < 3; n++) {
                gl_Position = vec4(n % 2 * 4 - 1, n / 2 * 4 - 1, 0, 1);
                gl_Layer = 1;
                paint = vec4(0, 0, 1, 1);
                EmitVertex();
            }
        }";
    let fragment = "in vec4 paint; out vec4 color; void main() { color = paint; }";
    use_stages(
        &s,
        "void main() { gl_Position = vec4(0); }",
        geometry,
        fragment,
    );
    s.viewport(0, 0, 1, 1);
    s.draw_arrays(POINTS, 0, 1);
    let mut back = [ORANGE; 3];
    s.get_tex_image(TEXTURE_2D_ARRAY, 0, RGBA, &mut back);
    assert_eq!(back, [CLEAR, BLUE, CLEAR]);
    s.assert_quiet();
}

fn extreme_further_arguments_are_refused() {
    const HUGE: u32 = u32::MAX;
    let calls: [fn(&Scene); 17] = [
        |s| s.scissor(0, 0, HUGE, 1),
        |s| s.point_size(f32::NAN),
        |s| s.vertex_attrib_divisor(16, 1),
        |s| s.vertex_attrib_i_pointer(0, 2, FLOAT, 0, 0),
        |s| s.bind_buffer_base(UNIFORM_BUFFER, HUGE, &s.vertices),
        |s| s.bind_buffer_base(ARRAY_BUFFER, 0, &s.vertices),
        |s| s.bind_buffer_range(UNIFORM_BUFFER, 0, &s.vertices, usize::MAX, 16),
        |s| s.uniform_block_binding(&s.program, 0, 0),
        |s| s.get_buffer_sub_data(ARRAY_BUFFER, 1, &mut [0_u8; 64]),
        |s| s.compressed_tex_image_2d(TEXTURE_2D, 0, COMPRESSED_RG_RGTC2, HUGE, HUGE, &[]),
        |s| s.compressed_tex_sub_image_2d(TEXTURE_2D, 0, HUGE, 0, 4, 4, COMPRESSED_RG_RGTC2, &[]),
        |s| s.renderbuffer_storage_multisample(RENDERBUFFER, HUGE, RGBA8, 1, 1),
        |s| s.tex_image_2d_multisample(TEXTURE_2D, 4, RGBA8, 1, 1, true),
        |s| s.tex_buffer(TEXTURE_2D, RGBA8, &s.vertices),
        |s| s.tex_parameter(TEXTURE_2D_MULTISAMPLE, TEXTURE_MIN_FILTER, LINEAR),
        |s| s.tex_image_1d(TEXTURE_BUFFER, 0, RGBA, 1, RGBA, NULL),
        |s| s.generate_mipmap(TEXTURE_BUFFER),
    ];
    for (number, call) in calls.into_iter().enumerate() {
        let s = Scene::new();
        call(&s);
        assert_eq!(s.draw(), ORANGE, "call {number}");
        assert_eq!(ids(&s), ["invalid-value"], "call {number}: {}", s.said());
    }
}
