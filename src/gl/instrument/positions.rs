//! Finding out which `gl_Position` a vertex shader gives each vertex.
//!
//! Transform feedback would tell, but a driver that is built on Vulkan may lack it. So a copy of the
//! program draws each vertex as a point on a pixel of its own, with its position as the colour.
#![allow(unsafe_code)]

use super::copy::{Shaders, active_uniforms, copy_block_bindings, copy_value, link};
use super::observe::DrawCall;
use crate::glm::Vec4;
use glow::HasContext;
use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

/// The points fill rows of this many pixels. GL 3.3 promises a target of 1024×1024.
const SIDE: usize = 1024;

/// What a pixel holds if its point was not drawn.
const UNDRAWN: [f32; 4] = [-1e38; 4];

/// The shader's own `main` gets this name.
const OWN_MAIN: &str = "texmap_main";

const NEW_MAIN: &str = "
uniform ivec4 texmap_layout; // the first vertex, the step between instances, columns and rows
flat out vec4 texmap_position;
void main() {
    gl_Position = vec4(0.0);
    texmap_main();
    texmap_position = gl_Position;
    int place = gl_VertexID - texmap_layout.x + gl_InstanceID * texmap_layout.y;
    vec2 pixel = vec2(place % texmap_layout.z, place / texmap_layout.z) + 0.5;
    // The lesson may have set another size.
    gl_PointSize = 1.0;
    gl_Position = vec4(pixel / vec2(texmap_layout.zw) * 2.0 - 1.0, 0.0, 1.0);
}";

const FRAGMENT: &str = "#version 330 core
flat in vec4 texmap_position;
out vec4 texmap_color;
void main() { texmap_color = texmap_position; }";

/// Keeps the copies of a lesson's programs. It changes GL's state behind the wrapper's back, so it
/// may only run inside `Gl::observe`.
pub(crate) struct PositionReader {
    raw: Arc<glow::Context>,
    /// By the text of the original's vertex shader. It is `None` if the driver refused the copy.
    programs: HashMap<String, Option<glow::Program>>,
}

impl PositionReader {
    pub fn new(raw: Arc<glow::Context>) -> Self {
        Self {
            raw,
            programs: HashMap::new(),
        }
    }

    /// The positions of some of a draw's vertices, for one instance after another. The draw must take
    /// the last of those vertices, so that all lie inside their buffers.
    pub fn read(&mut self, call: &DrawCall, vertices: Range<usize>) -> Option<Vec<Vec4>> {
        let count = vertices.len().checked_mul(call.instances)?;
        if count == 0 || count > SIDE * SIDE {
            return (count == 0).then(Vec::new);
        }
        let source = call.vertex_source.text();
        let copy = self.programs.entry(source.to_owned());
        let build = || {
            let shaders = Shaders {
                vertex: &as_points(source),
                geometry: None,
                fragment: FRAGMENT,
            };
            link(call, shaders).ok()
        };
        let program = (*copy.or_insert_with(build))?;
        copy_block_bindings(call, program);

        let columns = count.min(SIDE) as i32;
        let rows = count.div_ceil(SIDE) as i32;
        let first = vertices.start as i32;
        let per_instance = vertices.len() as i32;
        // On zink over SwiftShader, `gl_InstanceID` is not always 0 for a draw's only instance.
        let instance_step = if call.instances > 1 { per_instance } else { 0 };
        let mut positions = vec![Vec4::zeros(); (columns * rows) as usize];
        let raw = call.raw;
        // SAFETY: the vertices are inside their buffers, `positions` has 16 bytes for each pixel, and
        // an observer starts with GL's default packing.
        unsafe {
            raw.use_program(Some(program));
            for uniform in active_uniforms(raw, program) {
                copy_value(call, &uniform.name, &uniform);
            }
            let layout = raw.get_uniform_location(program, "texmap_layout");
            raw.uniform_4_i32(layout.as_ref(), first, instance_step, columns, rows);

            let _target = FloatTarget::bind(raw, columns, rows)?;
            raw.viewport(0, 0, columns, rows);
            for feature in [glow::BLEND, glow::SCISSOR_TEST, glow::PRIMITIVE_RESTART] {
                raw.disable(feature);
            }
            raw.color_mask(true, true, true, true);
            raw.clear_buffer_f32_slice(glow::COLOR, 0, &UNDRAWN);
            let was_on = raw.is_enabled(glow::PROGRAM_POINT_SIZE);
            raw.enable(glow::PROGRAM_POINT_SIZE);
            raw.draw_arrays_instanced(glow::POINTS, first, per_instance, call.instances as i32);
            if !was_on {
                raw.disable(glow::PROGRAM_POINT_SIZE);
            }
            let bytes = glow::PixelPackData::Slice(Some(bytemuck::cast_slice_mut(&mut positions)));
            raw.read_pixels(0, 0, columns, rows, glow::RGBA, glow::FLOAT, bytes);
        }
        positions.truncate(count);
        (!positions.contains(&UNDRAWN.into())).then_some(positions)
    }
}

impl Drop for PositionReader {
    fn drop(&mut self) {
        for &program in self.programs.values().flatten() {
            // SAFETY: the handle is this reader's own, and it is dropped before its context.
            unsafe { self.raw.delete_program(program) }
        }
    }
}

/// A vertex shader that has no comments, with its `main` renamed and [`NEW_MAIN`] after it.
fn as_points(source: &str) -> String {
    let is_gap = |letter: char| !letter.is_ascii_alphanumeric() && letter != '_';
    let mut text = String::new();
    for piece in source.split_inclusive(is_gap) {
        let word = piece.trim_end_matches(is_gap);
        text += if word == "main" { OWN_MAIN } else { word };
        text += &piece[word.len()..];
    }
    text + NEW_MAIN
}

/// A framebuffer with four floats a pixel, and no depths.
struct FloatTarget<'a> {
    raw: &'a glow::Context,
    framebuffer: glow::Framebuffer,
    storage: glow::Renderbuffer,
}

impl<'a> FloatTarget<'a> {
    fn bind(raw: &'a glow::Context, width: i32, height: i32) -> Option<Self> {
        // SAFETY: storage is made without data, and the handles are new.
        unsafe {
            let target = Self {
                raw,
                framebuffer: raw.create_framebuffer().ok()?,
                storage: raw.create_renderbuffer().ok()?,
            };
            raw.bind_renderbuffer(glow::RENDERBUFFER, Some(target.storage));
            raw.renderbuffer_storage(glow::RENDERBUFFER, glow::RGBA32F, width, height);
            raw.bind_framebuffer(glow::FRAMEBUFFER, Some(target.framebuffer));
            raw.framebuffer_renderbuffer(
                glow::FRAMEBUFFER,
                glow::COLOR_ATTACHMENT0,
                glow::RENDERBUFFER,
                Some(target.storage),
            );
            let status = raw.check_framebuffer_status(glow::FRAMEBUFFER);
            (status == glow::FRAMEBUFFER_COMPLETE).then_some(target)
        }
    }
}

impl Drop for FloatTarget<'_> {
    fn drop(&mut self) {
        // SAFETY: the handles are this value's own.
        unsafe {
            self.raw.delete_framebuffer(self.framebuffer);
            self.raw.delete_renderbuffer(self.storage);
        }
    }
}
