//! The same calls, made on the legacy module and on the driver's real compatibility profile, give
//! the same picture.

use crate::real::Real;
use crate::scene::noise;
use texmap::enums::*;
use texmap::gl::Gl;
use texmap::glm;
use texmap::legacy::*;

crate::tests!(
    the_classic_checker,
    every_mode_with_every_format,
    combine_over_two_units,
    clamp_and_borders,
    generated_coordinates,
    matrices_and_projective_coordinates,
    every_primitive,
    glu_mipmaps,
    lights_and_materials,
    the_alpha_test,
    targets_and_incomplete_textures
);

/// Runs `$calls` on both, and compares the pictures.
macro_rules! same {
    ($case:expr, |$gl:ident| $calls:expr) => {{
        let real = {
            let $gl = Real::new();
            $calls;
            $gl.picture()
        };
        let core = Gl::headless().unwrap();
        let legacy = Legacy::new(&core);
        let $gl = legacy.on(&core);
        $calls;
        compare(&format!("{:?}", $case), &core, &real);
    }};
}

/// Draws a quad with four colours, and coordinates from `$low` to `$high` on units 0 and 1.
macro_rules! quad {
    ($gl:ident, $low:expr, $high:expr) => {{
        $gl.begin(QUADS);
        for (x, y) in [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)] {
            let [s, t] = [x, y].map(|n: f32| $low + n * ($high - $low));
            $gl.color([
                0.1 + 0.8 * x,
                0.9 - 0.7 * y,
                0.2 + 0.7 * x * y,
                0.9 - 0.6 * x,
            ]);
            $gl.normal([x - 0.5, y - 0.5, 0.7]);
            $gl.tex_coord([s, t]);
            $gl.multi_tex_coord(TEXTURE1, [t, s]);
            $gl.vertex([x * 2.0 - 1.0, y * 2.0 - 1.0]);
        }
        $gl.end();
    }};
}

/// Enables a filtered 8×8 RGBA texture on the active unit.
macro_rules! texture {
    ($gl:ident, $seed:expr) => {{
        $gl.tex_image_2d(TEXTURE_2D, 0, RGBA, 8, 8, RGBA, noise(256, $seed));
        $gl.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, LINEAR);
        $gl.enable(TEXTURE_2D);
    }};
}

/// Each pixel is within 2/255 of the real one, or on an edge and within 2/255 of a neighbour.
fn compare(case: &str, gl: &Gl, real: &[[u8; 4]]) {
    let mut ours = vec![[0_u8; 4]; real.len()];
    gl.read_pixels(0, 0, 256, 256, RGBA, &mut ours);
    assert!(
        gl.reports().iter().all(|report| !report.is_error()),
        "{case}: {:?}",
        gl.reports()
    );
    assert!(
        real.iter().filter(|pixel| **pixel != [0; 4]).count() > 3,
        "{case} draws nothing"
    );
    let close = |i: usize, j: usize| {
        real.get(j)
            .is_some_and(|real| (0..4).all(|c| ours[i][c].abs_diff(real[c]) <= 2))
    };
    let differing: Vec<usize> = (0..real.len()).filter(|&i| !close(i, i)).collect();
    assert!(
        differing.len() <= 256,
        "{case}: {} pixels differ, such as {:?} for {:?}",
        differing.len(),
        ours[differing[0]],
        real[differing[0]]
    );
    for i in differing {
        let on_edge = [1, 255, 256, 257]
            .iter()
            .any(|&step| close(i, i + step) || close(i, i.wrapping_sub(step)));
        assert!(
            on_edge,
            "{case}: pixel ({}, {}) is {:?}, not {:?}",
            i % 256,
            i / 256,
            ours[i],
            real[i]
        );
    }
}

fn the_classic_checker() {
    let checker = || {
        (0..64 * 64)
            .flat_map(|i| [if (i ^ i >> 6) & 8 == 0 { 0 } else { 255_u8 }; 3])
            .collect::<Vec<_>>()
    };
    same!("checker", |gl| {
        gl.shade_model(FLAT);
        gl.tex_image_2d(TEXTURE_2D, 0, 3, 64, 64, RGB, checker());
        gl.tex_parameter(TEXTURE_2D, TEXTURE_MAG_FILTER, NEAREST);
        gl.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, NEAREST);
        gl.tex_env(TEXTURE_ENV, TEXTURE_ENV_MODE, DECAL);
        gl.enable(TEXTURE_2D);
        gl.matrix_mode(PROJECTION);
        gl.glu_perspective(60.0, 1.0, 1.0, 30.0);
        gl.matrix_mode(MODELVIEW);
        gl.translate(-1.0, 0.0, -3.6);
        quad!(gl, 0.0, 1.0);
        gl.translate(2.7, 0.0, -0.7);
        gl.rotate(45.0, 0.0, 1.0, 0.0);
        quad!(gl, 0.0, 1.0);
    });
}

fn every_mode_with_every_format() {
    // Each mode gets a strip of the picture. DECAL is defined for RGB and RGBA only.
    macro_rules! formats {
        ($($internal:expr, $format:expr, $channels:expr, $modes:expr;)*) => {$(
            same!(stringify!($internal, $format), |gl| {
                gl.tex_image_2d(TEXTURE_2D, 0, $internal, 8, 8, $format, noise(64 * $channels, 1));
                gl.tex_sub_image_2d(TEXTURE_2D, 0, 2, 1, 4, 3, $format, noise(12 * $channels, 2));
                gl.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, LINEAR);
                gl.tex_parameter(TEXTURE_2D, TEXTURE_WRAP_S, CLAMP_TO_BORDER);
                gl.tex_parameter(TEXTURE_2D, TEXTURE_BORDER_COLOR, [0.8, 0.4, 0.2, 0.6]);
                gl.tex_env(TEXTURE_ENV, TEXTURE_ENV_COLOR, [0.9, 0.2, 0.5, 0.3]);
                gl.enable(TEXTURE_2D);
                for (n, mode) in (0..$modes).zip([REPLACE, MODULATE, EnvMode::Blend, ADD, DECAL]) {
                    gl.viewport(0, n * 51, 256, 51);
                    gl.tex_env(TEXTURE_ENV, TEXTURE_ENV_MODE, mode);
                    quad!(gl, -0.2, 1.2);
                }
            });
        )*};
    }
    formats! {
        RGBA, RGBA, 4, 5;
        RGB, BGRA, 4, 5;
        RGB, LUMINANCE, 1, 5;
        ALPHA, ALPHA, 1, 4;
        LUMINANCE, LUMINANCE, 1, 4;
        LUMINANCE, BGR, 3, 4;
        LUMINANCE_ALPHA, LUMINANCE_ALPHA, 2, 4;
        2, RGBA, 4, 4;
        INTENSITY, LUMINANCE, 1, 4;
    }
}

fn combine_over_two_units() {
    macro_rules! functions {
        ($($rgb:expr, $alpha:expr, $source:expr, $operand:expr, $scale:expr;)*) => {$(
            same!(stringify!($rgb, $alpha), |gl| {
                for unit in [0, 1] {
                    gl.active_texture(TEXTURE0 + unit);
                    texture!(gl, unit);
                    gl.tex_parameter(TEXTURE_2D, TEXTURE_MAG_FILTER, NEAREST);
                }
                gl.tex_env(TEXTURE_ENV, TEXTURE_ENV_MODE, COMBINE);
                gl.tex_env(TEXTURE_ENV, TEXTURE_ENV_COLOR, [0.9, 0.2, 0.5, 0.3]);
                gl.tex_env(TEXTURE_ENV, COMBINE_RGB, $rgb);
                gl.tex_env(TEXTURE_ENV, COMBINE_ALPHA, $alpha);
                gl.tex_env(TEXTURE_ENV, SOURCE1_RGB, $source);
                gl.tex_env(TEXTURE_ENV, OPERAND0_RGB, $operand);
                gl.tex_env(TEXTURE_ENV, SOURCE0_ALPHA, $source);
                gl.tex_env(TEXTURE_ENV, OPERAND1_ALPHA, ONE_MINUS_SRC_ALPHA);
                gl.tex_env(TEXTURE_ENV, RGB_SCALE, $scale);
                gl.tex_env(TEXTURE_ENV, ALPHA_SCALE, 2.0);
                quad!(gl, 0.0, 1.0);
            });
        )*};
    }
    functions! {
        REPLACE, MODULATE, TEXTURE, ONE_MINUS_SRC_COLOR, 1.0;
        MODULATE, REPLACE, PREVIOUS, SRC_COLOR, 4.0;
        ADD, SUBTRACT, CONSTANT, SRC_ALPHA, 1.0;
        ADD_SIGNED, INTERPOLATE, PRIMARY_COLOR, ONE_MINUS_SRC_ALPHA, 2.0;
        INTERPOLATE, ADD_SIGNED, TEXTURE0, SRC_COLOR, 1.0;
        SUBTRACT, ADD, PREVIOUS, SRC_COLOR, 2.0;
        DOT3_RGB, MODULATE, PRIMARY_COLOR, SRC_COLOR, 1.0;
        DOT3_RGBA, REPLACE, TEXTURE0, SRC_COLOR, 2.0;
    }
}

fn clamp_and_borders() {
    for (min, mag) in [
        (NEAREST.into(), NEAREST),
        (LINEAR.into(), LINEAR),
        (LINEAR_MIPMAP_LINEAR, LINEAR),
    ] {
        same!((min, mag), |gl| {
            gl.glu_build_2d_mipmaps(TEXTURE_2D, RGBA, 8, 8, RGBA, noise(256, 3));
            gl.tex_parameter(TEXTURE_2D, TEXTURE_WRAP_S, CLAMP);
            gl.tex_parameter(TEXTURE_2D, TEXTURE_BORDER_COLOR, [1.0, 1.0, 0.0, 1.0]);
            gl.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, min);
            gl.tex_parameter(TEXTURE_2D, TEXTURE_MAG_FILTER, mag);
            gl.enable(TEXTURE_2D);
            quad!(gl, -1.0, 2.0);
            gl.tex_parameter(TEXTURE_2D, TEXTURE_WRAP_T, CLAMP);
            gl.viewport(0, 0, 16, 16);
            quad!(gl, -1.6, 2.4);
        });
    }
}

fn generated_coordinates() {
    for (&mode, normalize) in GenMode::ALL
        .iter()
        .flat_map(|mode| [(mode, false), (mode, true)])
    {
        same!((mode, normalize), |gl| {
            texture!(gl, 4);
            gl.rotate(30.0, 1.0, 2.0, 3.0);
            for (axis, switch, plane) in [
                (S, TEXTURE_GEN_S, [0.5, 0.1, 0.3, 0.2]),
                (T, TEXTURE_GEN_T, [0.0, 0.7, -0.2, 0.4]),
            ] {
                gl.tex_gen(axis, TEXTURE_GEN_MODE, mode);
                gl.tex_gen(
                    axis,
                    if mode == EYE_LINEAR {
                        EYE_PLANE
                    } else {
                        OBJECT_PLANE
                    },
                    plane,
                );
                gl.enable(switch);
            }
            if normalize {
                gl.enable(NORMALIZE);
            }
            gl.load_identity();
            gl.glu_look_at(1.0, 0.5, 3.0, 0.0, 0.1, 0.0, 0.2, 1.0, 0.0);
            gl.scale(1.2, 0.8, 1.5);
            gl.matrix_mode(PROJECTION);
            gl.frustum(-0.4, 0.5, -0.5, 0.4, 1.0, 9.0);
            quad!(gl, 0.0, 1.0);
        });
    }
}

fn matrices_and_projective_coordinates() {
    same!("matrices", |gl| {
        texture!(gl, 5);
        gl.matrix_mode(PROJECTION);
        gl.glu_ortho_2d(-1.0, 3.0, -1.5, 2.5);
        gl.matrix_mode(TEXTURE);
        gl.push_matrix();
        gl.rotate(25.0, 0.0, 0.0, 1.0);
        gl.mult_matrix(&glm::scaling(&glm::vec3(2.0, 0.5, 1.0)));
        quad!(gl, 0.0, 1.0);
        gl.pop_matrix();
        gl.matrix_mode(PROJECTION);
        gl.load_identity();
        gl.ortho(-2.0, 1.0, -2.0, 1.0, 1.0, 5.0);
        gl.begin(POLYGON);
        gl.tex_coord([0.3]);
        gl.vertex([0.0, -1.0, -2.0]);
        gl.tex_coord([2.0, 0.0, 0.0, 2.0]);
        gl.vertex([2.0, -2.0, -4.0, 2.0]);
        gl.tex_coord([1.0, 1.0, 0.0]);
        gl.vertex([0.5, 1.0, -7.0]);
        gl.end();
    });
}

fn every_primitive() {
    macro_rules! modes {
        ($($mode:expr),*) => {$(
            for model in [FLAT, SMOOTH] {
                same!(($mode, model), |gl| {
                    gl.shade_model(model);
                    gl.enable(CULL_FACE);
                    gl.begin($mode);
                    for i in 0..9 {
                        let angle = i as f32 * 0.69;
                        let strip = stringify!($mode).ends_with("STRIP");
                        let [x, y] = if strip { [i as f32 * 0.2 - 0.85, 0.6 - (i % 2) as f32] } else { [angle.cos() * 0.9, angle.sin() * 0.9] };
                        // Colour is linear in position, so it does not matter how a polygon is cut
                        // up.
                        gl.color([x / 2.0 + 0.5, y / 2.0 + 0.5, 0.4]);
                        gl.vertex([x + 0.003, y + 0.003]);
                    }
                    gl.end();
                });
            }
        )*};
    }
    modes!(
        POINTS,
        LINES,
        LINE_STRIP,
        LINE_LOOP,
        TRIANGLES,
        TRIANGLE_STRIP,
        TRIANGLE_FAN,
        QUADS,
        QUAD_STRIP,
        POLYGON
    );
}

fn glu_mipmaps() {
    // Each level gets a cell of the picture.
    macro_rules! levels {
        ($gl:ident, $levels:expr) => {{
            $gl.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, NEAREST);
            $gl.tex_parameter(TEXTURE_2D, TEXTURE_MAG_FILTER, NEAREST);
            $gl.tex_env(TEXTURE_ENV, TEXTURE_ENV_MODE, REPLACE);
            $gl.enable(TEXTURE_2D);
            for level in $levels {
                $gl.viewport(level % 4 * 64, level / 4 * 64, 64, 64);
                $gl.tex_parameter(TEXTURE_2D, TEXTURE_BASE_LEVEL, level);
                quad!($gl, 0.0, 1.0);
            }
        }};
    }
    for (width, height) in [(64, 16), (47, 48), (23, 5), (3, 7), (1, 9)] {
        same!((width, height), |gl| {
            gl.pixel_store(UNPACK_ALIGNMENT, 1);
            gl.glu_build_2d_mipmaps(
                TEXTURE_2D,
                RGB,
                width,
                height,
                RGB,
                noise(width * height * 3, 6),
            );
            levels!(gl, 0..8);
        });
    }
    same!("luminance", |gl| {
        gl.glu_build_2d_mipmaps(TEXTURE_2D, LUMINANCE, 20, 12, LUMINANCE, noise(240, 7));
        levels!(gl, 0..6);
    });
    same!("some levels", |gl| {
        gl.glu_build_2d_mipmap_levels(TEXTURE_2D, RGBA, 32, 32, RGBA, 1, 2, 4, noise(4096, 8));
        levels!(gl, 0..7);
    });
}

fn targets_and_incomplete_textures() {
    same!("targets", |gl| {
        gl.tex_image_1d(TEXTURE_1D, 0, LUMINANCE, 8, LUMINANCE, noise(8, 9));
        gl.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, NEAREST_MIPMAP_LINEAR);
        gl.tex_image_2d(TEXTURE_2D, 0, RGBA, 8, 8, RGBA, noise(256, 10));
        gl.tex_parameter(TEXTURE_3D, TEXTURE_MIN_FILTER, LINEAR);
        gl.tex_image_3d(TEXTURE_3D, 0, RGB, 4, 4, 4, RGB, noise(192, 11));
        for (seed, &face) in (12..).zip(CubeFace::ALL) {
            gl.tex_image_2d(face, 0, RGB, 4, 4, RGB, noise(48, seed));
        }
        gl.tex_parameter(TEXTURE_1D, TEXTURE_MIN_FILTER, LINEAR);
        gl.tex_parameter(TEXTURE_CUBE_MAP, TEXTURE_MIN_FILTER, LINEAR);
        gl.matrix_mode(TEXTURE);
        gl.translate(0.0, 0.0, 0.45);
        // The 2D texture is incomplete. After it, each target outranks the ones before.
        for (n, target) in (0..).zip([TEXTURE_2D, TEXTURE_1D, TEXTURE_3D, TEXTURE_CUBE_MAP]) {
            gl.viewport(n % 2 * 128, n / 2 * 128, 128, 128);
            gl.enable(target);
            quad!(gl, -1.0, 1.01);
            gl.disable(TEXTURE_2D);
        }
    });
}

fn lights_and_materials() {
    for case in 0..9 {
        same!(case, |gl| {
            texture!(gl, 1);
            gl.enable(LIGHTING);
            gl.enable(LIGHT0);
            gl.enable(NORMALIZE);
            if case >= 1 {
                gl.material(FRONT, AMBIENT_AND_DIFFUSE, [0.9, 0.5, 0.3, 0.7]);
                gl.material(FRONT, SPECULAR, [0.6, 0.7, 0.8, 1.0]);
                gl.material(FRONT, EMISSION, [0.0, 0.1, 0.05, 1.0]);
                gl.material(FRONT, SHININESS, 6.0);
                gl.material(BACK, EMISSION, [1.0; 4]);
                gl.light_model(LIGHT_MODEL_AMBIENT, [0.1, 0.0, 0.3, 1.0]);
            }
            if case >= 2 {
                gl.push_matrix();
                gl.rotate(25.0, 0.0, 1.0, 0.0);
                gl.light(LIGHT3, POSITION, [0.2, 0.4, 2.0, 1.0]);
                gl.light(LIGHT3, SPOT_DIRECTION, [0.1, -0.2, -1.0]);
                gl.pop_matrix();
                gl.light(LIGHT3, AMBIENT, [0.2, 0.1, 0.0, 1.0]);
                gl.light(LIGHT3, DIFFUSE, [0.3, 0.9, 0.6, 1.0]);
                gl.light(LIGHT3, SPECULAR, [0.9, 0.4, 0.2, 1.0]);
                gl.light(LIGHT3, LINEAR_ATTENUATION, 0.2);
                gl.light(LIGHT3, QUADRATIC_ATTENUATION, 0.1);
                gl.enable(LIGHT3);
            }
            match case {
                3 => gl.light_model(LIGHT_MODEL_COLOR_CONTROL, SEPARATE_SPECULAR_COLOR),
                4 => gl.light_model(LIGHT_MODEL_LOCAL_VIEWER, 1),
                5 => {
                    gl.light(LIGHT3, SPOT_CUTOFF, 33.0);
                    gl.light(LIGHT3, SPOT_EXPONENT, 2.0);
                }
                6 => gl.enable(COLOR_MATERIAL),
                7 => {
                    gl.color_material(FRONT_AND_BACK, EMISSION);
                    gl.enable(COLOR_MATERIAL);
                }
                8 => gl.shade_model(FLAT),
                _ => {}
            }
            gl.translate(0.0, 0.0, -0.9);
            quad!(gl, 0.0, 1.0);
        });
    }
}

fn the_alpha_test() {
    for func in [LESS, LEQUAL, GREATER, GEQUAL, NOTEQUAL, ALWAYS] {
        same!(func, |gl| {
            texture!(gl, 2);
            gl.tex_parameter(TEXTURE_2D, TEXTURE_MAG_FILTER, NEAREST);
            gl.tex_env(TEXTURE_ENV, TEXTURE_ENV_MODE, REPLACE);
            gl.enable(ALPHA_TEST);
            gl.alpha_func(func, 0.6);
            quad!(gl, 0.0, 1.0);
        });
    }
}
