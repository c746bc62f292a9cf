//! Whether a vertex array's strides and offsets fit each other and the data.

use super::rules::{Mistake, Rule};
use crate::gl::state::vertex_array::{AttributePointer, VertexArrayData};

/// Two attributes that read one byte.
struct Collision {
    byte: usize,
    /// The vertex in which the attribute with the lower offset reads it.
    first_vertex: usize,
    /// The vertex in which the other does.
    second_vertex: usize,
}

/// The first thing wrong with the layout, for a draw whose highest vertex is `vertex_count` − 1.
pub(in crate::gl) fn layout_mistake(
    array: &VertexArrayData,
    vertex_count: usize,
) -> Option<Mistake> {
    for first in array.vertex_pointers() {
        if let Some(mistake) = stride_against_elements(first, vertex_count) {
            return Some(mistake);
        }
        for second in array.vertex_pointers() {
            let is_later = (first.offset, first.location) < (second.offset, second.location);
            if is_later
                && first.shares_buffer_with(second)
                && let Some(collision) = find_collision(first, second, vertex_count)
                && !is_deliberate_alias(array, first, second, vertex_count)
            {
                return Some(explain_collision(first, second, &collision));
            }
        }
    }
    None
}

/// If the uploaded slice had one element for each vertex, the stride should be an element's size.
fn stride_against_elements(pointer: &AttributePointer, vertex_count: usize) -> Option<Mistake> {
    let buffer = pointer.buffer.borrow();
    let size = buffer.uploaded_as?.element_size;
    let stride = pointer.stride;
    let is_one_each = vertex_count >= 3 && buffer.bytes.len() == vertex_count.checked_mul(size)?;
    // An element could also be a whole triangle, of which the draw takes some.
    if !is_one_each || size.is_multiple_of(stride) {
        return None;
    }
    let title = format!(
        "attribute {} does not step from vertex to vertex",
        pointer.location
    );
    let mut detail = format!(
        "buffer {} was given {vertex_count} vertices of {size} bytes, but the attribute steps {stride}",
        pointer.buffer.number
    );
    if stride == pointer.bytes {
        detail += ",\nthe size of its own value, which is what a stride of 0 means";
    }
    Some(
        Rule::WrongStride
            .broken(title, detail)
            .help(format!("pass {size} as the stride")),
    )
}

/// Looks for a byte of `first` in the first few values of `second`, which starts no earlier.
fn find_collision(
    first: &AttributePointer,
    second: &AttributePointer,
    vertex_count: usize,
) -> Option<Collision> {
    (0..vertex_count.min(8)).find_map(|second_vertex| {
        // Only the earliest value of `first` that ends after this one starts need be tried.
        let start = second.start(second_vertex);
        let beyond_vertex_0 = (start + 1).saturating_sub(first.offset + first.bytes);
        let first_vertex = beyond_vertex_0.div_ceil(first.stride);
        let byte = first.start(first_vertex).max(start);
        let collides = first_vertex < vertex_count && byte < start + second.bytes;
        collides.then_some(Collision {
            byte,
            first_vertex,
            second_vertex,
        })
    })
}

/// Whether two attributes share bytes in a way that correct code does: both read one value, one
/// reads the other's value of a later vertex, or one reads a part of the other.
fn is_deliberate_alias(
    array: &VertexArrayData,
    first: &AttributePointer,
    second: &AttributePointer,
    vertex_count: usize,
) -> bool {
    if first.stride != second.stride {
        return false;
    }
    let same_buffer = || {
        array
            .vertex_pointers()
            .filter(|other| other.shares_buffer_with(first))
    };
    let distance = second.offset - first.offset;
    let within_value = distance % first.stride;
    if within_value == 0 {
        // A forgotten stride looks the same, but then the buffer has room for every attribute.
        let vertex_size: usize = same_buffer().map(|pointer| pointer.bytes).sum();
        let is_interleaved = vertex_count >= 3
            && distance == first.bytes
            && Some(first.buffer.borrow().bytes.len()) == vertex_count.checked_mul(vertex_size);
        return !is_interleaved;
    }
    // If some bytes of the vertex are not read at all, they are probably the ones that were meant.
    let is_read = |byte: usize| {
        same_buffer().any(|pointer| {
            let start = pointer.offset % first.stride;
            (start..start + pointer.bytes).contains(&byte)
        })
    };
    within_value + second.bytes <= first.bytes && (0..first.stride).all(is_read)
}

fn explain_collision(
    first: &AttributePointer,
    second: &AttributePointer,
    collision: &Collision,
) -> Mistake {
    let title = format!(
        "attributes {} and {} overlap",
        first.location, second.location
    );
    if first.stride == second.stride && collision.first_vertex == collision.second_vertex {
        let detail = format!(
            "attribute {} takes bytes {} to {}, and attribute {} starts at byte {}",
            first.location,
            first.offset,
            first.offset + first.bytes - 1,
            second.location,
            second.offset
        );
        return Rule::StrideInFloats.broken(title, detail);
    }
    let value = |pointer: &AttributePointer, vertex: usize| {
        let AttributePointer {
            location,
            stride,
            offset,
            ..
        } = pointer;
        format!("vertex {vertex} of attribute {location} (stride {stride}, offset {offset})")
    };
    let detail = format!(
        "byte {} is in {},\nand also in {}",
        collision.byte,
        value(first, collision.first_vertex),
        value(second, collision.second_vertex)
    );
    Rule::WrongStride.broken(title, detail)
}
