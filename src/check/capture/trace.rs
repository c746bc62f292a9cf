//! What each of GL's draws did at a few pixels, in the form in which the reference tells the same.
#![allow(unsafe_code)]

use crate::enums::*;
use crate::gl::instrument::inputs::{Attribute, MatrixUniform, SamplerUnit};
use crate::gl::instrument::positions::PositionReader;
use crate::gl::instrument::recorder::{Bounds, mentions};
use crate::gl::{DrawCall, Pipeline};
use crate::glm::Vec4;
use crate::reference::raster::{DrawState, DrawTrace, Stored};
use glow::{HasContext, PixelPackData};

/// A draw of more vertices than this, over all its instances, has its triangles left out.
const MOST_VERTICES: usize = 1 << 23;

/// One frame of the GL half.
#[derive(Default)]
pub(crate) struct GlTrace {
    /// The draws into the picture.
    pub draws: Vec<GlDraw>,
    /// The textures that a depth test read before anything had cleared them, by serial number.
    pub uncleared_textures: Vec<u64>,
    /// How many draws have gone by, into the picture or not.
    count: usize,
}

/// One of GL's draws into the picture.
pub(crate) struct GlDraw {
    pub trace: DrawTrace,
    /// Whether the trace has the draw's triangles. A driver may refuse to tell their positions,
    /// and those that a geometry shader makes are not asked for.
    pub has_positions: bool,
    pub has_geometry_shader: bool,
    /// Its place among all the frame's draws, by which a capture and a recording know it.
    pub number: usize,
    /// The lesson's call, as `FILE:LINE`.
    pub origin: String,
    pub mode: Primitive,
    /// How many vertices it takes, over all its instances.
    pub vertex_count: usize,
    /// Their values are in the order of one instance's positions.
    pub attributes: Vec<Attribute>,
    pub matrices: Vec<MatrixUniform>,
    pub unset_uniforms: Vec<String>,
    pub samplers: Vec<SamplerUnit>,
    /// All of GL's state, of which the trace has the part that the reference has too.
    pub pipeline: Pipeline,
    /// Whether the fragment shader has the word `discard`.
    pub may_discard: bool,
}

impl GlTrace {
    /// Makes a draw, and notes what it does.
    pub(super) fn add(
        &mut self,
        call: &DrawCall,
        pixels: &[[u32; 2]],
        reader: &mut PositionReader,
    ) {
        let uncleared = call.inputs.uncleared_depth_texture();
        self.uncleared_textures.extend(uncleared);
        if call.to_picture {
            let draw = GlDraw::make(call, self.count, pixels, reader);
            self.draws.push(draw);
        }
        self.count += 1;
    }
}

impl GlDraw {
    fn make(
        call: &DrawCall,
        number: usize,
        pixels: &[[u32; 2]],
        reader: &mut PositionReader,
    ) -> Self {
        let state = draw_state(call);
        let before = read_stored(call.raw, &state, pixels);
        call.make();
        let after = read_stored(call.raw, &state, pixels);

        let has_geometry_shader = call.geometry_source.is_some();
        let is_followed = call.vertex_count <= MOST_VERTICES && !has_geometry_shader;
        let vertices = match is_followed && call.instances > 0 {
            true => call.inputs.vertices(),
            false => Vec::new(),
        };
        let first = vertices.iter().min().map_or(0, |&lowest| lowest as usize);
        let end = vertices.iter().max().map_or(0, |&last| last as usize + 1);
        let positions = reader.read(call, first..end).filter(|_| is_followed);

        let mut triangles = Vec::new();
        let mut attributes = Vec::new();
        if positions.is_some() && !vertices.is_empty() {
            attributes = call.inputs.attributes(first..end);
            let of_one_instance = call.inputs.triangles();
            for instance in 0..call.instances {
                let start = (instance * (end - first)) as u32;
                let place = |vertex: u32| vertex - first as u32 + start;
                triangles.extend(of_one_instance.iter().map(|corners| corners.map(place)));
            }
        }
        Self {
            has_positions: positions.is_some(),
            has_geometry_shader,
            trace: DrawTrace {
                state,
                positions: positions.unwrap_or_default(),
                triangles,
                before,
                after,
            },
            number,
            origin: format!("{}:{}", call.at.file(), call.at.line()),
            mode: call.mode,
            vertex_count: call.vertex_count,
            attributes,
            matrices: call.inputs.matrices(),
            unset_uniforms: call.inputs.unset_uniforms(),
            samplers: call.inputs.sampler_units(),
            pipeline: *call.pipeline,
            may_discard: mentions(call.fragment_source.text(), "discard"),
        }
    }
}

/// GL's state for a draw, as the reference keeps the same.
pub(super) fn draw_state(call: &DrawCall) -> DrawState {
    let pipeline = call.pipeline;
    let [source, destination, source_alpha, destination_alpha] = pipeline.blend_func;
    let mut scissor = [0; 4];
    // SAFETY: the box is four integers.
    unsafe {
        call.raw
            .get_parameter_i32_slice(glow::SCISSOR_BOX, &mut scissor)
    };
    DrawState {
        viewport: pipeline.viewport.map(i64::from),
        scissor_test: pipeline.is_on(SCISSOR_TEST),
        scissor: scissor.map(i64::from),
        cull: pipeline.is_on(CULL_FACE),
        cull_face: pipeline.cull_face,
        front_face: pipeline.front_face,
        offset: pipeline.is_on(POLYGON_OFFSET_FILL),
        polygon_offset: pipeline.polygon_offset,
        stencil_test: pipeline.is_on(STENCIL_TEST),
        stencil: pipeline.stencil,
        depth_test: pipeline.is_on(DEPTH_TEST),
        depth_func: pipeline.depth_func,
        depth_mask: pipeline.depth_mask,
        blend: pipeline.is_on(BLEND),
        blend_func: [source, destination],
        blend_func_alpha: [source_alpha, destination_alpha],
        blend_equation: pipeline.blend_equation,
        blend_color: pipeline.blend_color,
        srgb: pipeline.is_on(FRAMEBUFFER_SRGB),
        color_mask: pipeline.color_mask,
    }
}

/// What the picture holds at those of these pixels that are in the viewport.
fn read_stored(raw: &glow::Context, state: &DrawState, pixels: &[[u32; 2]]) -> Vec<Stored> {
    let in_view = pixels.iter().copied().filter(|&pixel| state.shows(pixel));
    let Some(bounds) = Bounds::of(in_view) else {
        return vec![Stored::default(); pixels.len()];
    };
    let mut colors = vec![[0_u8; 4]; bounds.area()];
    let mut depths = vec![0.0_f32; bounds.area()];
    let mut stencils = vec![0_u32; bounds.area()];
    let read = |layout: u32, kind: u32, bytes: &mut [u8]| {
        let Bounds {
            x,
            y,
            width,
            height,
        } = bounds;
        // SAFETY: there are 4 bytes for each pixel, and an observer starts with GL's default packing.
        unsafe {
            let picture = raw.get_parameter_framebuffer(glow::DRAW_FRAMEBUFFER_BINDING);
            raw.bind_framebuffer(glow::READ_FRAMEBUFFER, picture);
            let bytes = PixelPackData::Slice(Some(bytes));
            // Some drivers would decode the colours.
            raw.disable(glow::FRAMEBUFFER_SRGB);
            raw.read_pixels(x, y, width, height, layout, kind, bytes);
            if state.srgb {
                raw.enable(glow::FRAMEBUFFER_SRGB);
            }
        }
    };
    read(glow::RGBA, glow::UNSIGNED_BYTE, colors.as_flattened_mut());
    let depth_bytes = bytemuck::cast_slice_mut(&mut depths);
    read(glow::DEPTH_COMPONENT, glow::FLOAT, depth_bytes);
    let stencil_bytes = bytemuck::cast_slice_mut(&mut stencils);
    read(glow::STENCIL_INDEX, glow::UNSIGNED_INT, stencil_bytes);

    let stored = |&pixel: &[u32; 2]| {
        if !state.shows(pixel) {
            return Stored::default();
        }
        let index = bounds.index(pixel);
        Stored {
            color: Vec4::from(colors[index].map(|byte| f32::from(byte) / 255.0)),
            depth: depths[index],
            stencil: stencils[index] as u8,
        }
    };
    pixels.iter().map(stored).collect()
}
