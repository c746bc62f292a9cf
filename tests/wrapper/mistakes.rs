//! Each rule, raised by a mistake and silent on the corrected code.

use crate::further::{filled, multisampled, use_stages};
use crate::scene::{BLUE, *};
use texmap::enums::*;
use texmap::gl::*;
use texmap::glm;

crate::tests!(
    each_mistake_is_reported_and_its_correction_is_not,
    every_documented_rule_has_a_case,
    a_textures_name_is_not_a_unit,
    a_report_gives_the_place_and_the_values_once
);

/// A mistake and its correction. The quad is drawn after each.
struct Case {
    /// How the report starts.
    start: &'static str,
    /// Words that it must have.
    words: &'static str,
    /// Code that is wrong when its flag is true.
    code: fn(&Scene, bool),
}

const fn case(start: &'static str, words: &'static str, code: fn(&Scene, bool)) -> Case {
    Case { start, words, code }
}

/// The wrong or the right value.
fn pick<T>(wrong: bool, bad: T, good: T) -> T {
    if wrong { bad } else { good }
}

fn depth_texture(s: &Scene) {
    s.tex_image_2d(
        TEXTURE_2D,
        0,
        DEPTH_COMPONENT24,
        1,
        1,
        DEPTH_COMPONENT,
        [0.5_f32],
    );
}

fn mip_filter(s: &Scene) {
    s.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, LINEAR_MIPMAP_LINEAR);
}

fn cube(s: &Scene, faces: std::ops::Range<u32>, last_size: u32) {
    new_texture(s, TEXTURE_CUBE_MAP);
    for face in faces {
        let size = if face == 5 { last_size } else { 2 };
        s.tex_image_2d(
            TEXTURE_CUBE_MAP_POSITIVE_X + face,
            0,
            RGBA,
            size,
            size,
            RGBA,
            NULL,
        );
    }
    shade(s, "uniform samplerCube sky;", "texture(sky, vec3(uv, 1))");
}

const CASES: &[Case] = &[
    case(
        "warning[stencil-buffer]",
        "add STENCIL_BUFFER_BIT",
        |s, wrong| {
            s.clear(pick(wrong, COLOR_BUFFER_BIT, STENCIL_BUFFER_BIT));
            s.enable(STENCIL_TEST);
            s.stencil_func(EQUAL, 0, 0xFF);
        },
    ),
    case(
        "warning[no-divisor]",
        "it has 9 values and the draw 9 instances",
        |s, wrong| {
            filled(s, ARRAY_BUFFER, &[[0.5_f32; 2]; 9]);
            s.vertex_attrib_pointer(1, 2, FLOAT, false, 0, 0);
            s.vertex_attrib_divisor(1, pick(wrong, 0, 1));
            s.draw_elements_instanced(TRIANGLES, 6, UNSIGNED_INT, 0, 9);
        },
    ),
    case(
        "error[compressed-size]",
        "are 4 blocks of 8 bytes",
        |s, wrong| {
            let data = vec![0; pick(wrong, 25, 32)];
            s.compressed_tex_image_2d(TEXTURE_2D, 0, COMPRESSED_RED_RGTC1, 5, 5, &data);
        },
    ),
    case(
        "error[pixel-buffer]",
        "bind_buffer(PIXEL_UNPACK_BUFFER, None)",
        |s, wrong| {
            let buffer = filled(s, PIXEL_UNPACK_BUFFER, &BLUE);
            s.bind_buffer(PIXEL_UNPACK_BUFFER, pick(wrong, Some(&buffer), None));
            s.tex_image_2d(TEXTURE_2D, 0, RGBA, 1, 1, RGBA, BLUE);
        },
    ),
    case(
        "error[uniform-block]",
        "reads binding point 0, where no buffer is",
        |s, wrong| {
            shade(s, "uniform Paint { vec4 tint; };", "tint");
            let buffer = filled(s, UNIFORM_BUFFER, &[1.0_f32; 4]);
            s.bind_buffer_base(UNIFORM_BUFFER, pick(wrong, 1, 0), &buffer);
        },
    ),
    case(
        "warning[integer-attribute]",
        "it takes whole numbers",
        |s, wrong| {
            let vertex =
                "layout(location = 2) in int aIndex; void main() { gl_Position = vec4(aIndex); }";
            use_shaders(
                s,
                vertex,
                "out vec4 color; void main() { color = vec4(1); }",
            );
            filled(s, ARRAY_BUFFER, &[1_i32; 4]);
            s.enable_vertex_attrib_array(2);
            match wrong {
                true => s.vertex_attrib_pointer(2, 1, INT, false, 0, 0),
                false => s.vertex_attrib_i_pointer(2, 1, INT, 0, 0),
            }
        },
    ),
    case(
        "error[geometry-input]",
        "takes POINTS, and the mode is TRIANGLES",
        |s, wrong| {
            let geometry = format!(
                "layout({}) in; layout(triangle_strip, max_vertices = 3) out;
            void main() {{ gl_Position = vec4(0); EmitVertex(); }}",
                pick(wrong, "points", "triangles")
            );
            let fragment = "out vec4 color; void main() { color = vec4(1); }";
            use_stages(
                s,
                "void main() { gl_Position = vec4(0); }",
                &geometry,
                fragment,
            );
        },
    ),
    case(
        "warning[stencil-buffer]",
        "no DEPTH_STENCIL_ATTACHMENT",
        |s, wrong| {
            s.enable(STENCIL_TEST);
            if wrong {
                multisampled(s, 4, 4);
                s.draw_arrays(TRIANGLES, 0, 3);
                s.bind_framebuffer(FRAMEBUFFER, None);
            }
        },
    ),
    case(
        "warning[stencil-buffer]",
        "stencil_mask(0xFF) before clear",
        |s, wrong| {
            s.stencil_mask(pick(wrong, 0, 0xFF));
            s.clear(STENCIL_BUFFER_BIT);
        },
    ),
    case("warning[no-samples]", "one sample a pixel", |s, wrong| {
        if !wrong {
            multisampled(s, 4, 4);
        }
        s.enable(SAMPLE_ALPHA_TO_COVERAGE);
        s.draw_arrays(TRIANGLES, 0, 3);
        s.disable(SAMPLE_ALPHA_TO_COVERAGE);
        s.bind_framebuffer(FRAMEBUFFER, None);
    }),
    case(
        "warning[point-size]",
        "every point has the size 1",
        |s, wrong| {
            let vertex = "void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 9.0; }";
            use_shaders(
                s,
                vertex,
                "out vec4 color; void main() { color = vec4(1); }",
            );
            if !wrong {
                s.enable(PROGRAM_POINT_SIZE);
            }
            s.draw_arrays(POINTS, 0, 1);
        },
    ),
    case("warning[empty-texture]", "call tex_buffer", |s, wrong| {
        shade(s, "uniform samplerBuffer table;", "texelFetch(table, 0)");
        s.bind_texture(TEXTURE_BUFFER, &s.gen_texture());
        if !wrong {
            s.tex_buffer(TEXTURE_BUFFER, RGBA32F, &s.vertices);
        }
    }),
    case(
        "warning[buffer-type]",
        "is f64, but attribute 0 says FLOAT",
        |s, wrong| {
            if wrong {
                s.buffer_data(
                    ARRAY_BUFFER,
                    &CORNERS.map(|corner| corner.map(f64::from)),
                    STATIC_DRAW,
                );
            } else {
                s.buffer_data(ARRAY_BUFFER, &CORNERS, STATIC_DRAW);
            }
        },
    ),
    case("warning[buffer-type]", "write 0.0_f32", |s, wrong| {
        if wrong {
            s.buffer_data(
                ARRAY_BUFFER,
                &CORNERS.map(|corner| glm::Vec4::from(corner).cast::<f64>()),
                STATIC_DRAW,
            );
        } else {
            s.buffer_data(ARRAY_BUFFER, &CORNERS.map(glm::Vec4::from), STATIC_DRAW);
        }
    }),
    case(
        "warning[buffer-type]",
        "is i32, but attribute 0 says FLOAT",
        |s, wrong| {
            if wrong {
                s.buffer_data(
                    ARRAY_BUFFER,
                    &CORNERS.map(|corner| corner.map(|number| number as i32)),
                    STATIC_DRAW,
                );
            } else {
                s.buffer_data(ARRAY_BUFFER, &CORNERS, STATIC_DRAW);
            }
        },
    ),
    case(
        "warning[buffer-type]",
        "is f32, but attribute 1 says UNSIGNED_INT",
        |s, wrong| {
            s.vertex_attrib_pointer(1, 2, pick(wrong, UNSIGNED_INT, FLOAT), false, 16, 8);
        },
    ),
    case(
        "warning[buffer-type]",
        "indices are usize, but the draw says UNSIGNED_INT",
        |s, wrong| {
            if wrong {
                s.buffer_data(ELEMENT_ARRAY_BUFFER, &[0_usize, 1, 3, 1, 2, 3], STATIC_DRAW);
            } else {
                s.buffer_data(ELEMENT_ARRAY_BUFFER, &[0_u32, 1, 3, 1, 2, 3], STATIC_DRAW);
            }
        },
    ),
    case(
        "warning[buffer-type]",
        "draw with UNSIGNED_INT",
        |s, wrong| {
            s.draw_elements(TRIANGLES, 6, pick(wrong, UNSIGNED_SHORT, UNSIGNED_INT), 0);
        },
    ),
    case(
        "warning[wrong-stride]",
        "pass 32 as the stride",
        |s, wrong| {
            use_lit_quad(s, [1.0; 4]);
            s.vertex_attrib_pointer(0, 3, FLOAT, false, pick(wrong, 0, 32), 0);
        },
    ),
    case(
        "warning[wrong-stride]",
        "byte 8 is in vertex 1 of attribute 0 (stride 8, offset 0)",
        |s, wrong| {
            s.buffer_data(ARRAY_BUFFER, CORNERS.as_flattened(), STATIC_DRAW);
            s.vertex_attrib_pointer(0, 2, FLOAT, false, pick(wrong, 0, 16), 0);
            s.vertex_attrib_pointer(1, 2, FLOAT, false, pick(wrong, 0, 16), 8);
        },
    ),
    case(
        "warning[wrong-stride]",
        "and also in vertex 0 of attribute 1 (stride 12, offset 8)",
        |s, wrong| {
            s.buffer_data(ARRAY_BUFFER, CORNERS.as_flattened(), STATIC_DRAW);
            s.vertex_attrib_pointer(0, 2, FLOAT, false, pick(wrong, 12, 16), 0);
            s.vertex_attrib_pointer(1, 2, FLOAT, false, pick(wrong, 12, 16), 8);
        },
    ),
    case(
        "warning[misplaced-attribute]",
        "`aUv` does not fit its attribute",
        |s, wrong| {
            use_lit_quad(s, [1.0; 4]);
            s.vertex_attrib_pointer(pick(wrong, 2, 1), 3, FLOAT, false, 32, 12);
            s.vertex_attrib_pointer(pick(wrong, 1, 2), 2, FLOAT, false, 32, 24);
        },
    ),
    case(
        "warning[misplaced-attribute]",
        "attribute 2 has 2, and no vec2 reads it",
        |s, wrong| {
            use_lit_quad(s, [1.0; 4]);
            // This shader wants its texture coordinate at location 1.
            if wrong {
                s.use_program(&s.program);
            }
        },
    ),
    case(
        "warning[misplaced-attribute]",
        "those at offset 12 have length 1",
        |s, wrong| {
            use_lit_quad(s, [1.0; 4]);
            s.vertex_attrib_pointer(1, 3, FLOAT, false, 32, pick(wrong, 20, 12));
            s.vertex_attrib_pointer(2, 2, FLOAT, false, 32, pick(wrong, 12, 24));
        },
    ),
    case(
        "warning[unfed-input]",
        "declares `uv`, but never assigns to it",
        |s, wrong| {
            let assignment = pick(wrong, "", "uv = vec2(0);");
            let vertex =
                format!("out vec2 uv; void main() {{ gl_Position = vec4(0); {assignment} }}");
            use_shaders(
                s,
                &vertex,
                "in vec2 uv; out vec4 c; void main() { c = uv.xyxy; }",
            );
        },
    ),
    case(
        "warning[uncleared-depth]",
        "cleared the picture's depth yet",
        |s, wrong| {
            s.enable(DEPTH_TEST);
            s.clear(pick(wrong, COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT));
        },
    ),
    case(
        "warning[uncleared-depth]",
        "while depth_mask is true",
        |s, wrong| {
            s.enable(DEPTH_TEST);
            s.depth_mask(!wrong);
            s.clear(DEPTH_BUFFER_BIT);
        },
    ),
    case(
        "warning[uncleared-depth]",
        "cleared or filled texture 2 (4×4",
        |s, wrong| {
            s.clear(DEPTH_BUFFER_BIT);
            draw_into_depth_texture(s, NULL);
            if !wrong {
                s.clear(DEPTH_BUFFER_BIT);
            }
            s.enable(DEPTH_TEST);
            s.draw_elements(TRIANGLES, 6, UNSIGNED_INT, 0);
            s.bind_framebuffer(FRAMEBUFFER, None);
        },
    ),
    case(
        "warning[tex-gen-off]",
        "TEXTURE_GEN_T is off",
        |s, wrong| {
            use texmap::legacy::*;
            let old = Legacy::new(s);
            let gl = old.on(s);
            gl.enable(TEXTURE_2D);
            for coordinate in [S, T, R] {
                gl.tex_gen(coordinate, TEXTURE_GEN_MODE, OBJECT_LINEAR);
            }
            gl.enable(TEXTURE_GEN_S);
            if !wrong {
                gl.enable(TEXTURE_GEN_T);
            }
            gl.begin(POINTS);
            gl.vertex([0.0, 0.0]);
            gl.end();
        },
    ),
    case(
        "warning[incomplete-texture]",
        "NEAREST_MIPMAP_LINEAR, the default",
        |s, wrong| {
            s.bind_texture(TEXTURE_2D, &s.gen_texture());
            s.tex_image_2d(TEXTURE_2D, 0, RGBA, 2, 2, RGBA, [ORANGE; 4]);
            if !wrong {
                s.generate_mipmap(TEXTURE_2D);
            }
        },
    ),
    case(
        "warning[incomplete-texture]",
        "has no level 2",
        |s, wrong| {
            mip_filter(s);
            s.tex_image_2d(TEXTURE_2D, 1, RGBA, 2, 2, RGBA, [BLUE; 4]);
            s.tex_parameter(TEXTURE_2D, TEXTURE_MAX_LEVEL, pick(wrong, 2, 1));
        },
    ),
    case(
        "warning[incomplete-texture]",
        "has only level 0",
        |s, wrong| {
            let sampler = s.gen_sampler();
            s.bind_sampler(0, &sampler);
            s.sampler_parameter(
                &sampler,
                TEXTURE_MIN_FILTER,
                pick(wrong, LINEAR_MIPMAP_NEAREST, LINEAR.into()),
            );
        },
    ),
    case(
        "warning[mismatched-level]",
        "is 3×1 RGBA, but must be 2×1 RGBA",
        |s, wrong| {
            mip_filter(s);
            for (level, width) in (0..).zip([5, pick(wrong, 3, 2), 1]) {
                s.tex_image_2d(TEXTURE_2D, level, RGBA, width, 1, RGBA, NULL);
            }
        },
    ),
    case(
        "warning[mismatched-level]",
        "is 1×1 RGB, but must be 1×1 RGBA",
        |s, wrong| {
            mip_filter(s);
            s.generate_mipmap(TEXTURE_2D);
            s.tex_image_2d(TEXTURE_2D, 2, pick(wrong, RGB, RGBA), 1, 1, RGBA, NULL);
        },
    ),
    case("warning[missing-cube-face]", "NEGATIVE_Z", |s, wrong| {
        cube(s, 0..pick(wrong, 5, 6), 2)
    }),
    case("warning[missing-cube-face]", "POSITIVE_X", |s, wrong| {
        cube(s, pick(wrong, 1, 0)..6, 2)
    }),
    case("warning[missing-cube-face]", "is 4×4 RGBA", |s, wrong| {
        cube(s, 0..6, pick(wrong, 4, 2))
    }),
    case(
        "warning[empty-texture]",
        "no image at level 0",
        |s, wrong| {
            new_texture(s, TEXTURE_2D);
            s.tex_image_2d(TEXTURE_2D, pick(wrong, 1, 0), RGBA, 1, 1, RGBA, ORANGE);
        },
    ),
    case(
        "error[empty-texture]",
        "nothing to make mip levels from",
        |s, wrong| {
            new_texture(s, TEXTURE_2D);
            mip_filter(s);
            if wrong {
                s.generate_mipmap(TEXTURE_2D);
            }
            s.tex_image_2d(TEXTURE_2D, 0, RGBA, 1, 1, RGBA, ORANGE);
        },
    ),
    case(
        "warning[nothing-bound]",
        "unit 0 has texture 1",
        |s, wrong| {
            // A unit that has the number of the texture's name gets the next report instead.
            let empty_unit = if s.texture.raw().0.get() == 9 { 8 } else { 9 };
            s.uniform("ourTexture", pick(wrong, empty_unit, 0));
        },
    ),
    case("error[name-as-unit]", "33984", |s, wrong| {
        s.uniform("ourTexture", pick(wrong, glow::TEXTURE0, 0))
    }),
    case("error[name-as-unit]", "texture 1", |s, wrong| {
        if wrong {
            s.uniform("ourTexture", &s.texture)
        } else {
            s.uniform("ourTexture", 0)
        }
    }),
    case("error[no-texture-bound]", "unit 1", |s, wrong| {
        s.active_texture(pick(wrong, TEXTURE1, TEXTURE0));
        s.tex_parameter(TEXTURE_2D, TEXTURE_WRAP_S, CLAMP_TO_EDGE);
    }),
    case("error[no-texture-bound]", "TEXTURE_1D", |s, wrong| {
        s.bind_texture(TEXTURE_1D, pick(wrong, None, Some(&s.gen_texture())));
        s.tex_image_1d(TEXTURE_1D, 0, RGBA, 1, RGBA, ORANGE);
    }),
    case(
        "error[unpack-alignment]",
        "339 bytes apart, but with UNPACK_ALIGNMENT 4 GL steps 340",
        |s, wrong| {
            s.pixel_store(UNPACK_ALIGNMENT, pick(wrong, 4, 1));
            s.tex_image_2d(TEXTURE_2D, 0, RGB, 113, 150, RGB, vec![0_u8; 113 * 150 * 3]);
        },
    ),
    case(
        "warning[unpack-alignment]",
        "pixel_store(UNPACK_ALIGNMENT, 4)",
        |s, wrong| {
            s.pixel_store(UNPACK_ALIGNMENT, pick(wrong, 1, 4));
            s.tex_image_2d(TEXTURE_2D, 0, RGB, 5, 5, RGB, [0_u8; 80]);
        },
    ),
    case(
        "error[channel-mismatch]",
        "looks like RGB, but the call says RGBA",
        |s, wrong| {
            s.tex_image_2d(
                TEXTURE_2D,
                0,
                RGBA,
                8,
                8,
                pick(wrong, RGBA, RGB),
                [0_u8; 192],
            );
        },
    ),
    case(
        "warning[channel-mismatch]",
        "looks like RGBA, but the call says RGB",
        |s, wrong| {
            s.tex_image_2d(
                TEXTURE_2D,
                0,
                RGB,
                8,
                8,
                pick(wrong, RGB, RGBA),
                [0_u8; 256],
            );
        },
    ),
    case(
        "error[data-too-short]",
        "need 80 bytes, and the data has 64",
        |s, wrong| {
            s.tex_image_2d(
                TEXTURE_2D,
                0,
                RGBA,
                pick(wrong, 5, 4),
                4,
                RGBA,
                [ORANGE; 16],
            );
        },
    ),
    case("error[vertex-out-of-range]", "vertex 4", |s, wrong| {
        s.buffer_sub_data(ELEMENT_ARRAY_BUFFER, 4, &[pick(wrong, 4_u32, 1)])
    }),
    case(
        "error[sampler-type-clash]",
        "both read unit 0",
        |s, wrong| {
            s.active_texture(TEXTURE0 + pick(wrong, 0, 1));
            cube(s, 0..6, 2);
            shade(
                s,
                "uniform samplerCube sky; uniform sampler2D wood;",
                "texture(sky, vec3(uv, 1)) + texture(wood, uv)",
            );
            s.uniform("sky", pick(wrong, 0, 1));
        },
    ),
    case("error[no-vertex-array]", "draw_elements", |s, wrong| {
        s.bind_vertex_array(pick(wrong, None, Some(&s.array)))
    }),
    case(
        "error[no-element-buffer]",
        "it was unbound at line",
        |s, wrong| {
            s.bind_vertex_array(pick(wrong, Some(&s.array), None));
            s.bind_buffer(ELEMENT_ARRAY_BUFFER, None);
            s.bind_vertex_array(&s.array);
        },
    ),
    case("error[no-buffer-bound]", "ARRAY_BUFFER", |s, wrong| {
        s.bind_buffer(ARRAY_BUFFER, pick(wrong, None, Some(&s.vertices)));
        s.vertex_attrib_pointer(0, 2, FLOAT, false, 16, 0);
    }),
    case("warning[stride-in-floats]", "stride 4", |s, wrong| {
        s.vertex_attrib_pointer(0, 2, FLOAT, false, pick(wrong, 4, 16), 0)
    }),
    case("warning[stride-in-floats]", "offset 2", |s, wrong| {
        s.vertex_attrib_pointer(1, 2, FLOAT, false, 16, pick(wrong, 2, 8))
    }),
    case("warning[stride-in-floats]", "overlap", |s, wrong| {
        s.vertex_attrib_pointer(1, 2, FLOAT, false, 16, pick(wrong, 4, 8))
    }),
    case(
        "warning[attribute-not-enabled]",
        "`aTexCoord`",
        |s, wrong| s.disable_vertex_attrib_array(pick(wrong, 1, 2)),
    ),
    case(
        "warning[unknown-uniform]",
        "did you mean `ourTexture`?",
        |s, wrong| s.uniform(pick(wrong, "outTexture", "ourTexture"), 0),
    ),
    case("warning[unknown-uniform]", "`tnit`", |s, wrong| {
        let program = shade(s, "uniform float tint; // not tnit", "vec4(uv, 0, 1)");
        s.uniform(
            s.get_uniform_location(&program, pick(wrong, "tnit", "tint")),
            1.0,
        );
    }),
    case(
        "error[uniform-type]",
        "declares sampler2D, and the value is float",
        |s, wrong| {
            if wrong {
                s.uniform("ourTexture", 0.0)
            } else {
                s.uniform("ourTexture", 0)
            }
        },
    ),
    case("error[no-program]", "no program is in use", |s, wrong| {
        s.use_program(pick(wrong, None, Some(&s.program)));
        s.uniform("ourTexture", 0);
        s.use_program(&s.program);
    }),
    case("error[no-program]", "from another program", |s, wrong| {
        let other = shade(
            s,
            "uniform sampler2D ourTexture;",
            "texture(ourTexture, uv)",
        );
        s.uniform(
            s.get_uniform_location(pick(wrong, &s.program, &other), "ourTexture"),
            0,
        );
    }),
    case(
        "error[incomplete-framebuffer]",
        "which has no storage",
        |s, wrong| {
            let target = new_texture(s, TEXTURE_2D);
            s.tex_image_2d(TEXTURE_2D, 0, RGBA, 4, 4, RGBA, NULL);
            s.bind_texture(TEXTURE_2D, &s.texture);
            s.draw_into(COLOR_ATTACHMENT0, &target, pick(wrong, 1, 0));
        },
    ),
    case(
        "warning[compare-mode]",
        "is a sampler2DShadow",
        |s, wrong| {
            depth_texture(s);
            s.tex_parameter(
                TEXTURE_2D,
                TEXTURE_COMPARE_MODE,
                pick(wrong, NONE.into(), COMPARE_REF_TO_TEXTURE),
            );
            shade(
                s,
                "uniform sampler2DShadow map;",
                "vec4(texture(map, vec3(uv, 0)))",
            );
        },
    ),
    case("warning[compare-mode]", "is a sampler2D,", |s, wrong| {
        depth_texture(s);
        s.tex_parameter(
            TEXTURE_2D,
            TEXTURE_COMPARE_MODE,
            pick(wrong, COMPARE_REF_TO_TEXTURE, NONE.into()),
        );
    }),
    case("warning[feedback-loop]", "COLOR_ATTACHMENT0", |s, wrong| {
        s.tex_image_2d(TEXTURE_2D, 1, RGBA, 2, 2, RGBA, NULL);
        s.tex_image_2d(TEXTURE_2D, 2, RGBA, 1, 1, RGBA, NULL);
        s.draw_into(COLOR_ATTACHMENT0, &s.texture, pick(wrong, 0, 1));
    }),
    case(
        "warning[stale-mipmaps]",
        "changed since generate_mipmap",
        |s, wrong| {
            mip_filter(s);
            s.generate_mipmap(TEXTURE_2D);
            s.tex_sub_image_2d(TEXTURE_2D, 0, 0, 0, 1, 1, RGBA, BLUE);
            if !wrong {
                s.generate_mipmap(TEXTURE_2D);
            }
        },
    ),
    case(
        "warning[stale-mipmaps]",
        "changed since generate_mipmap",
        |s, wrong| {
            mip_filter(s);
            s.generate_mipmap(TEXTURE_2D);
            s.draw_into(COLOR_ATTACHMENT0, &s.texture, 0);
            s.clear(pick(wrong, COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT));
            s.bind_framebuffer(FRAMEBUFFER, None);
        },
    ),
    case(
        "note[unused-mipmaps]",
        "TEXTURE_MIN_FILTER is NEAREST",
        |s, wrong| {
            s.generate_mipmap(TEXTURE_2D);
            if !wrong {
                mip_filter(s);
            }
        },
    ),
    case("warning[old-glsl]", "write `texture`", |s, wrong| {
        // The macro makes it compile on strict drivers too.
        shade(
            s,
            pick(
                wrong,
                "#define texture2D texture\nuniform sampler2D wood;",
                "uniform sampler2D wood;",
            ),
            "texture(wood, uv)",
        );
    }),
    case(
        "warning[texturing-off]",
        "enable(TEXTURE_2D)",
        |s, wrong| {
            let old = texmap::legacy::Legacy::new(s);
            let gl = old.on(s);
            gl.enable(pick(
                wrong,
                texmap::legacy::Argument::from(BLEND),
                TEXTURE_2D.into(),
            ));
            gl.begin(POINTS);
            gl.tex_coord([0.5]);
            gl.vertex([0.0, 0.0]);
            gl.end();
        },
    ),
    case("error[invalid-value]", "no CLAMP", |s, wrong| {
        s.tex_parameter(
            TEXTURE_2D,
            TEXTURE_WRAP_S,
            pick(wrong, CLAMP, CLAMP_TO_EDGE),
        )
    }),
    case("error[invalid-value]", "BGR", |s, wrong| {
        s.tex_image_2d(TEXTURE_2D, 0, pick(wrong, BGR, RGB), 1, 1, BGR, [0_u8; 3])
    }),
    case(
        "error[invalid-operation]",
        "is a TEXTURE_2D, not a TEXTURE_3D",
        |s, wrong| s.bind_texture(pick(wrong, TEXTURE_3D, TEXTURE_2D), &s.texture),
    ),
    case(
        "error[driver-message]",
        "GL_INVALID_OPERATION",
        |s, wrong| {
            s.read_pixels(0, 0, 1, 1, DEPTH_COMPONENT, &mut [0.0_f32]);
            s.draw_into(COLOR_ATTACHMENT0, &s.texture, 0);
            s.read_pixels(
                0,
                0,
                1,
                1,
                pick(wrong, DEPTH_COMPONENT, RED.into()),
                &mut [0.0_f32],
            );
            s.bind_framebuffer(FRAMEBUFFER, None);
        },
    ),
];

fn each_mistake_is_reported_and_its_correction_is_not() {
    for Case { start, words, code } in CASES {
        for wrong in [true, false] {
            let scene = Scene::new();
            code(&scene, wrong);
            let pixel = scene.draw();
            let said = scene.said();
            if wrong {
                assert!(
                    said.starts_with(start) && said.contains(words),
                    "wanted {start} with `{words}`, got:\n{said}"
                );
                assert!(
                    scene
                        .reports()
                        .iter()
                        .all(|report| start.contains(report.id())),
                    "{said}"
                );
                assert!(
                    !said.contains("will read black") || pixel[..3] == [0; 3],
                    "{said}but it read {pixel:?}"
                );
            } else {
                assert!(
                    said.is_empty(),
                    "the correction of {start} ({words}) gave:\n{said}"
                );
            }
        }
    }
}

fn a_textures_name_is_not_a_unit() {
    let scene = Scene::new();
    let name = scene.texture.raw().0.get();
    scene.uniform("ourTexture", name);
    scene.draw();
    // The driver chooses the name, which may or may not be the number of one of the 48 units.
    let words = if name < 48 {
        "to the unit, 0"
    } else {
        "not set to a unit's number"
    };
    let said = scene.said();
    assert!(
        said.contains("[name-as-unit]") && said.contains(words),
        "{said}"
    );
}

fn every_documented_rule_has_a_case() {
    let ids: Vec<_> = include_str!("../../docs/mistakes.md")
        .lines()
        .filter_map(|line| line.strip_prefix("### "))
        .collect();
    assert!(!ids.is_empty());
    // Which versions compile is up to the driver, so `shaders` has the test of that rule.
    for id in ids.into_iter().filter(|&id| id != "glsl-version") {
        assert!(
            CASES
                .iter()
                .any(|case| case.start.ends_with(&format!("[{id}]"))),
            "no case raises {id}"
        );
    }
}

/// The expected words are the manual's example, which is of a made-up lesson.
fn a_report_gives_the_place_and_the_values_once() {
    let scene = Scene::new();
    let made = line!() + 1;
    let texture = scene.gen_texture();
    scene.bind_texture(TEXTURE_2D, &texture);
    scene.tex_image_2d(TEXTURE_2D, 0, RGBA, 512, 512, RGBA, NULL);
    let drawn = line!() + 2;
    for _ in 0..3 {
        assert_eq!(scene.draw(), BLACK);
    }

    let manual = include_str!("../../docs/mistakes.md").replace("\r\n", "\n");
    let example = manual.split("```\n").nth(1).unwrap();
    let expected = example
        .replace(
            "lessons/my_quad/main.rs:58",
            &format!("{}:{drawn}", file!()),
        )
        .replace("line 31", &format!("line {made}"));
    assert_eq!(scene.said(), expected);
}
