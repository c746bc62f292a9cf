//! The wrapper's copy of GL's state: what is bound where.

use super::buffer::{BufferData, BufferRange};
use super::depth::PictureBuffer;
use super::framebuffer::{FramebufferData, RenderbufferData};
use super::object::Binding;
use super::pipeline::Pipeline;
use super::pixels::RowLayout;
use super::program::ProgramData;
use super::texture::TextureData;
use super::vertex_array::VertexArrayData;
use crate::enums::*;
use crate::gl::UNITS;
use std::cell::Cell;

/// The binding points for uniform buffers that every GL 3.3 driver has.
pub(in crate::gl) const UNIFORM_BINDINGS: usize = 36;

/// A texture unit: one texture for each target, and a sampler object.
#[derive(Default)]
pub(in crate::gl) struct UnitBindings {
    pub textures: [Binding<TextureData>; Target::ALL.len()],
    pub sampler: Binding<SamplerState>,
}

/// Everything that the wrapped calls set. The default is GL's.
pub(in crate::gl) struct TrackedState {
    pub units: [UnitBindings; UNITS],
    pub active_unit: usize,
    /// The buffer of each target. The element buffer here counts only while no vertex array is bound.
    pub buffers: [Binding<BufferData>; BufferTarget::ALL.len()],
    pub uniform_ranges: [Option<BufferRange>; UNIFORM_BINDINGS],
    pub vertex_array: Binding<VertexArrayData>,
    pub program: Binding<ProgramData>,
    pub draw_framebuffer: Binding<FramebufferData>,
    pub read_framebuffer: Binding<FramebufferData>,
    pub renderbuffer: Binding<RenderbufferData>,
    pub unpack: RowLayout,
    pub pack: RowLayout,
    pub pipeline: Pipeline,
    /// How often any buffer has been given data.
    pub buffer_uploads: u64,
    pub picture_depth: Cell<PictureBuffer>,
    pub picture_stencil: Cell<PictureBuffer>,
    /// Whether `FRAMEBUFFER_SRGB` has ever been on.
    pub has_used_srgb: bool,
}

impl Default for TrackedState {
    fn default() -> Self {
        Self {
            units: std::array::from_fn(|_| UnitBindings::default()),
            active_unit: 0,
            buffers: Default::default(),
            uniform_ranges: [const { None }; _],
            vertex_array: None,
            program: None,
            draw_framebuffer: None,
            read_framebuffer: None,
            renderbuffer: None,
            unpack: RowLayout::DEFAULT,
            pack: RowLayout::DEFAULT,
            pipeline: Pipeline::default(),
            buffer_uploads: 0,
            picture_depth: Cell::new(PictureBuffer::NeverCleared),
            picture_stencil: Cell::new(PictureBuffer::NeverCleared),
            has_used_srgb: false,
        }
    }
}

impl TrackedState {
    /// The buffer that is bound to `target`.
    pub(in crate::gl) fn buffer(&self, target: BufferTarget) -> Binding<BufferData> {
        match (target, &self.vertex_array) {
            (ELEMENT_ARRAY_BUFFER, Some(array)) => array.borrow().elements.clone(),
            _ => self.buffers[target as usize].clone(),
        }
    }

    /// Whether draws go to an image with several samples a pixel.
    pub(in crate::gl) fn draws_multisampled(&self) -> bool {
        let framebuffer = self.draw_framebuffer.as_ref();
        framebuffer.is_some_and(|framebuffer| framebuffer.borrow().is_multisampled())
    }
}
