//! What the wrapper knows of a vertex array: where each attribute comes from.

use super::buffer::BufferData;
use super::object::{Binding, Object, handle};
use crate::enums::*;
use std::rc::Rc;

/// The attributes that every GL 3.3 driver has.
pub(in crate::gl) const ATTRIBUTES: usize = 16;

handle! {
    /// A vertex array object (VAO): each attribute's buffer and layout, and the element buffer.
    /// It keeps those buffers alive.
    VertexArray(VertexArrayData) = NativeVertexArray
}

/// Where one attribute's values lie.
pub(in crate::gl) struct AttributePointer {
    /// The attribute's number.
    pub location: u32,
    pub buffer: Rc<Object<BufferData>>,
    pub kind: DataType,
    /// Bytes a value.
    pub bytes: usize,
    /// Bytes from one value to the next. Never 0.
    pub stride: usize,
    pub offset: usize,
    /// Whether the shader gets whole numbers, and not floats.
    pub is_integer: bool,
}

#[derive(Default)]
pub(in crate::gl) struct VertexArrayData {
    pub pointers: [Option<AttributePointer>; ATTRIBUTES],
    /// A bit for each enabled attribute.
    pub enabled: u32,
    /// For each attribute, how many instances share a value. At 0, each vertex has its own.
    pub divisors: [u32; ATTRIBUTES],
    pub elements: Binding<BufferData>,
    /// The line that last replaced an element buffer.
    pub unbound_at: Option<u32>,
    /// What a draw last checked the attributes against. `None` if they have changed since.
    pub reviewed: Option<Review>,
}

/// What the checks of a vertex array's attributes depend on, besides the array itself.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::gl) struct Review {
    pub program_serial: u64,
    pub buffer_uploads: u64,
}

impl AttributePointer {
    /// Numbers a value.
    pub fn size(&self) -> usize {
        self.bytes / self.kind.size()
    }

    /// The byte at which a vertex's value starts.
    pub fn start(&self, vertex: usize) -> usize {
        self.offset + vertex * self.stride
    }

    pub fn shares_buffer_with(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.buffer, &other.buffer)
    }

    /// Whether the stride is long enough for a value, and a whole count of its numbers.
    pub fn stride_looks_like_bytes(&self) -> bool {
        self.stride >= self.bytes && self.stride.is_multiple_of(self.kind.size())
    }

    pub fn offset_looks_like_bytes(&self) -> bool {
        self.offset.is_multiple_of(self.kind.size())
    }
}

impl VertexArrayData {
    /// Where an attribute's values lie, if it is enabled.
    pub fn enabled_pointer(&self, location: u32) -> Option<&AttributePointer> {
        let pointer = self.pointers.get(location as usize)?.as_ref()?;
        self.is_enabled(location).then_some(pointer)
    }

    #[inline]
    pub fn is_enabled(&self, location: u32) -> bool {
        self.enabled >> location & 1 == 1
    }

    /// Where each enabled attribute's values lie.
    pub fn enabled_pointers(&self) -> impl Iterator<Item = &AttributePointer> {
        self.enabled_indices()
            .filter_map(|index| self.pointers[index].as_ref())
    }

    /// Those of them that have a value for each vertex, and not for each instance.
    pub fn vertex_pointers(&self) -> impl Iterator<Item = &AttributePointer> {
        let is_per_vertex = |pointer: &&AttributePointer| self.is_per_vertex(pointer);
        self.enabled_pointers().filter(is_per_vertex)
    }

    pub fn is_per_vertex(&self, pointer: &AttributePointer) -> bool {
        self.divisors[pointer.location as usize] == 0
    }

    /// The enabled attributes' numbers.
    #[inline]
    pub(in crate::gl) fn enabled_indices(&self) -> impl Iterator<Item = usize> {
        (0..(u32::BITS - self.enabled.leading_zeros()) as usize)
            .filter(|index| self.enabled >> index & 1 == 1)
    }
}
