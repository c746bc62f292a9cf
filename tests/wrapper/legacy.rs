//! The legacy calls against the formulas, and their mistakes.

use crate::scene::*;
use texmap::enums::*;
use texmap::legacy::*;

crate::tests!(
    modes_give_the_formulas_values,
    a_lit_mesh_has_the_formulas_colour,
    core_state_survives_the_old_calls,
    misuse_is_reported_at_the_callers_line
);

fn fill(gl: Compatibility, coordinate: [f32; 2]) {
    gl.tex_coord(coordinate);
    gl.begin(QUADS);
    [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]
        .into_iter()
        .for_each(|corner| gl.vertex(corner));
    gl.end();
}

fn modes_give_the_formulas_values() {
    let s = Scene::new();
    let legacy = Legacy::new(&s);
    let gl = legacy.on(&s);
    let near = |wanted: [f32; 4]| {
        (0..4).all(|c| (f32::from(s.pixel(1, 1)[c]) - wanted[c] * 255.0).abs() <= 1.5)
    };
    gl.tex_image_2d(TEXTURE_2D, 0, RGBA, 1, 1, RGBA, [1.0_f32, 0.4, 0.0, 0.6]);
    gl.enable(TEXTURE_2D);
    gl.color([0.2, 0.5, 1.0, 0.5]);
    gl.tex_env(TEXTURE_ENV, TEXTURE_ENV_COLOR, [0.6, 0.0, 0.0, 0.0]);
    let modes = [
        (Argument::from(MODULATE), [0.2, 0.2, 0.0, 0.3]),
        (DECAL.into(), [0.68, 0.44, 0.4, 0.5]),
        (BLEND.into(), [0.6, 0.3, 1.0, 0.3]),
        (ADD.into(), [1.0, 0.9, 1.0, 0.3]),
        (REPLACE.into(), [1.0, 0.4, 0.0, 0.6]),
    ];
    for (mode, wanted) in modes {
        gl.tex_env(TEXTURE_ENV, TEXTURE_ENV_MODE, mode);
        fill(gl, [0.5, 0.5]);
        assert!(near(wanted), "{mode}: {:?}", s.pixel(1, 1));
    }
    // Beyond the edge, CLAMP reads half border under LINEAR, and none under NEAREST.
    gl.tex_parameter(TEXTURE_2D, TEXTURE_WRAP_S, CLAMP);
    for (filter, share) in [(LINEAR, 0.5), (NEAREST, 1.0)] {
        gl.tex_parameter(TEXTURE_2D, TEXTURE_MAG_FILTER, filter);
        fill(gl, [3.0, 0.5]);
        assert!(
            near([1.0, 0.4, 0.0, 0.6].map(|c| c * share)),
            "{filter}: {:?}",
            s.pixel(1, 1)
        );
    }
    s.assert_quiet();
}

fn a_lit_mesh_has_the_formulas_colour() {
    let s = Scene::new();
    let mesh = s.upload_mesh(&texmap::geometry::shapes::quad());
    let legacy = Legacy::new(&s);
    let gl = legacy.on(&s);
    gl.use_program(None);
    gl.enable(TEXTURE_2D);
    gl.enable(LIGHTING);
    gl.enable(LIGHT0);
    gl.light(LIGHT0, POSITION, [0.0, 0.8, 0.6, 0.0]);
    gl.draw_mesh(&mesh);
    // Orange, times 0.2 × 0.2 of ambient light and 0.8 × 0.6 of diffuse.
    let [red, green, ..] = s.pixel(1, 1);
    assert!(
        red.abs_diff(133) <= 1 && green.abs_diff(67) <= 1,
        "{red} {green}"
    );

    gl.disable(LIGHTING);
    gl.enable(ALPHA_TEST);
    gl.alpha_func(GREATER, 0.5);
    for (alpha, expected) in [(0.4, red), (0.6, 255)] {
        gl.color([1.0, 1.0, 1.0, alpha]);
        gl.draw_mesh(&mesh);
        assert_eq!(s.pixel(1, 1)[0], expected);
    }

    // A program replaces the old pipeline.
    let vertex = "layout(location = 0) in vec3 aPos; void main() { gl_Position = vec4(aPos, 1); }";
    use_shaders(
        &s,
        vertex,
        "out vec4 color; void main() { color = vec4(0, 0, 1, 1); }",
    );
    gl.draw_mesh(&mesh);
    assert_eq!(s.pixel(1, 1), crate::scene::BLUE);
    s.assert_quiet();
}

fn core_state_survives_the_old_calls() {
    let s = Scene::new();
    let legacy = Legacy::new(&s);
    let gl = legacy.on(&s);
    gl.pixel_store(UNPACK_ALIGNMENT, 1);
    gl.active_texture(TEXTURE1);
    gl.glu_build_2d_mipmaps(TEXTURE_2D, ALPHA, 3, 3, ALPHA, [9_u8; 9]);
    gl.enable(TEXTURE_2D);
    gl.active_texture(TEXTURE0);
    fill(gl, [0.0, 0.0]);
    assert_eq!(s.pixel(1, 1), [255, 255, 255, 9]);
    s.tex_image_2d(TEXTURE_2D, 0, RGB, 1, 2, RGB, [[255_u8, 128, 0]; 2]);
    assert_eq!(s.draw(), ORANGE);
    s.assert_quiet();
}

fn misuse_is_reported_at_the_callers_line() {
    type Misuse = (&'static str, fn(Compatibility));
    let misuses: &[Misuse] = &[
        ("no begin", |gl| gl.vertex([0.0, 0.0])),
        ("no begin", |gl| gl.end()),
        ("between begin and end", |gl| {
            gl.begin(QUADS);
            gl.translate(1.0, 0.0, 0.0);
        }),
        ("no saved matrix", |gl| gl.pop_matrix()),
        ("stack is full", |gl| (0..40).for_each(|_| gl.push_matrix())),
        ("above 0", |gl| gl.glu_perspective(60.0, 1.0, 0.0, 9.0)),
        ("give no matrix", |gl| {
            gl.glu_look_at(0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0)
        }),
        ("one of REPLACE, MODULATE, DECAL", |gl| {
            gl.tex_env(TEXTURE_ENV, TEXTURE_ENV_MODE, REPEAT)
        }),
        ("GL_SPHERE_MAP has no meaning", |gl| {
            gl.tex_gen(R, TEXTURE_GEN_MODE, SPHERE_MAP)
        }),
        ("units 0 to 3", |gl| gl.multi_tex_coord(TEXTURE4, [0.0])),
        ("unpack-alignment", |gl| {
            gl.tex_image_2d(TEXTURE_2D, 0, LUMINANCE, 3, 3, LUMINANCE, [0_u8; 9])
        }),
        ("data-too-short", |gl| {
            gl.glu_build_2d_mipmaps(TEXTURE_2D, RGB, u32::MAX, u32::MAX, RGB, [0_u8; 9])
        }),
        ("is empty", |gl| {
            gl.glu_build_2d_mipmaps(TEXTURE_2D, RGB, 0, 4, RGB, [0_u8; 9])
        }),
        ("out of order", |gl| {
            gl.glu_build_2d_mipmap_levels(TEXTURE_2D, RGBA, 1, 1, RGBA, 0, 0, 1, ORANGE)
        }),
        ("no such level", |gl| {
            gl.tex_image_2d(TEXTURE_2D, -1, RGBA, 1, 1, RGBA, ORANGE)
        }),
        ("as if texturing were off", |gl| {
            gl.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, LINEAR_MIPMAP_LINEAR);
            gl.enable(TEXTURE_2D);
            fill(gl, [0.0, 0.0]);
        }),
    ];
    for (words, misuse) in misuses {
        let s = Scene::new();
        misuse(Legacy::new(&s).on(&s));
        assert!(
            s.reports().len() == 1 && s.said().contains(words) && s.said().contains(file!()),
            "{words}: {}",
            s.said()
        );
    }
}
