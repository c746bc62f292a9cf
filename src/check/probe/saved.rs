//! Borrowing a GL context: its state is set to GL's defaults, and put back afterwards.
#![allow(unsafe_code)]

use crate::enums::{GlEnum, Target};
use glow::HasContext;

/// The switches that would change what a plain draw writes, and the one that the rig sets.
const SWITCHES: [u32; 8] = [
    glow::BLEND,
    glow::COLOR_LOGIC_OP,
    glow::CULL_FACE,
    glow::DEPTH_TEST,
    glow::RASTERIZER_DISCARD,
    glow::SCISSOR_TEST,
    glow::STENCIL_TEST,
    glow::TEXTURE_CUBE_MAP_SEAMLESS,
];

/// The settings of `glPixelStore`, each with its value for tightly packed pixels.
const PIXEL_STORE: [(u32, i32); 14] = [
    (glow::PACK_ALIGNMENT, 1),
    (glow::PACK_ROW_LENGTH, 0),
    (glow::PACK_IMAGE_HEIGHT, 0),
    (glow::PACK_SKIP_PIXELS, 0),
    (glow::PACK_SKIP_ROWS, 0),
    (glow::PACK_SKIP_IMAGES, 0),
    (glow::PACK_SWAP_BYTES, 0),
    (glow::UNPACK_ALIGNMENT, 1),
    (glow::UNPACK_ROW_LENGTH, 0),
    (glow::UNPACK_IMAGE_HEIGHT, 0),
    (glow::UNPACK_SKIP_PIXELS, 0),
    (glow::UNPACK_SKIP_ROWS, 0),
    (glow::UNPACK_SKIP_IMAGES, 0),
    (glow::UNPACK_SWAP_BYTES, 0),
];

/// The name under which GL tells which texture is bound to a target.
pub(crate) fn binding_of(target: Target) -> u32 {
    match target {
        Target::Texture1d => glow::TEXTURE_BINDING_1D,
        Target::Texture2d => glow::TEXTURE_BINDING_2D,
        Target::Texture3d => glow::TEXTURE_BINDING_3D,
        Target::Texture1dArray => glow::TEXTURE_BINDING_1D_ARRAY,
        Target::Texture2dArray => glow::TEXTURE_BINDING_2D_ARRAY,
        Target::Rectangle => glow::TEXTURE_BINDING_RECTANGLE,
        Target::CubeMap => glow::TEXTURE_BINDING_CUBE_MAP,
        Target::Texture2dMultisample => glow::TEXTURE_BINDING_2D_MULTISAMPLE,
        Target::Buffer => glow::TEXTURE_BINDING_BUFFER,
    }
}

/// Puts one piece of state back.
type Undo = Box<dyn FnOnce(&glow::Context)>;

/// The state that drawing with texture units 0 and 1 touches. While this lives, pixels are tightly
/// packed in client memory and unit 0 is active; dropping it puts everything back.
pub(crate) struct Saved<'a> {
    gl: &'a glow::Context,
    undo: Vec<Undo>,
}

impl<'a> Saved<'a> {
    /// Saves the state and resets it.
    pub fn new(gl: &'a glow::Context) -> Self {
        let mut saved = Self {
            gl,
            undo: Vec::new(),
        };
        // SAFETY: these calls read and set plain state. Each query has room for all its values,
        // and each name that is bound again was bound before.
        unsafe {
            for name in SWITCHES {
                let was_on = gl.is_enabled(name);
                saved.then(move |gl| {
                    if was_on {
                        gl.enable(name)
                    } else {
                        gl.disable(name)
                    }
                });
                gl.disable(name);
            }
            for (name, tight) in PIXEL_STORE {
                let value = gl.get_parameter_i32(name);
                saved.then(move |gl| gl.pixel_store_i32(name, value));
                gl.pixel_store_i32(name, tight);
            }
            for (target, binding) in [
                (glow::PIXEL_PACK_BUFFER, glow::PIXEL_PACK_BUFFER_BINDING),
                (glow::PIXEL_UNPACK_BUFFER, glow::PIXEL_UNPACK_BUFFER_BINDING),
            ] {
                let buffer = gl.get_parameter_buffer(binding);
                saved.then(move |gl| gl.bind_buffer(target, buffer));
                gl.bind_buffer(target, None);
            }
            let [[x, y, width, height], mask, [fill, ..]] =
                [glow::VIEWPORT, glow::COLOR_WRITEMASK, glow::POLYGON_MODE].map(|name| {
                    let mut values = [0; 4];
                    gl.get_parameter_i32_slice(name, &mut values);
                    values
                });
            let [red, green, blue, alpha] = mask.map(|on| on != 0);
            let program = gl.get_parameter_program(glow::CURRENT_PROGRAM);
            let vertex_array = gl.get_parameter_vertex_array(glow::VERTEX_ARRAY_BINDING);
            let draw = gl.get_parameter_framebuffer(glow::DRAW_FRAMEBUFFER_BINDING);
            let read = gl.get_parameter_framebuffer(glow::READ_FRAMEBUFFER_BINDING);
            let active = gl.get_parameter_i32(glow::ACTIVE_TEXTURE) as u32;
            saved.then(move |gl| {
                gl.viewport(x, y, width, height);
                gl.color_mask(red, green, blue, alpha);
                gl.polygon_mode(
                    glow::FRONT_AND_BACK,
                    if fill == 0 { glow::FILL } else { fill as u32 },
                );
                gl.use_program(program);
                gl.bind_vertex_array(vertex_array);
                gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, draw);
                gl.bind_framebuffer(glow::READ_FRAMEBUFFER, read);
                gl.active_texture(active);
            });
            gl.color_mask(true, true, true, true);
            gl.polygon_mode(glow::FRONT_AND_BACK, glow::FILL);
            for unit in [1, 0] {
                gl.active_texture(glow::TEXTURE0 + unit);
                let sampler = gl.get_parameter_sampler(glow::SAMPLER_BINDING);
                let bound = |&target: &Target| {
                    (target.code(), gl.get_parameter_texture(binding_of(target)))
                };
                let textures: Vec<_> = Target::FILTERED.iter().map(bound).collect();
                saved.then(move |gl| {
                    gl.active_texture(glow::TEXTURE0 + unit);
                    gl.bind_sampler(unit, sampler);
                    textures
                        .into_iter()
                        .for_each(|(target, texture)| gl.bind_texture(target, texture));
                });
                gl.bind_sampler(unit, None);
            }
        }
        saved
    }

    fn then(&mut self, undo: impl FnOnce(&glow::Context) + 'static) {
        self.undo.push(Box::new(undo));
    }
}

impl Drop for Saved<'_> {
    fn drop(&mut self) {
        self.undo.drain(..).rev().for_each(|undo| undo(self.gl));
    }
}
