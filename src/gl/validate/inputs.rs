//! Whether each of the vertex shader's inputs reads the attribute that was meant for it.
//!
//! GL lets an input have more or fewer numbers than its attribute, and correct code uses that. So
//! each rule here needs more: it must also find the data that fits, somewhere else.

use super::buffer_type::SAMPLED_VERTICES;
use super::rules::{Mistake, Rule};
use crate::enums::*;
use crate::gl::shader::linked::ActiveAttribute;
use crate::gl::state::vertex_array::{AttributePointer, VertexArrayData};
use crate::glm::Vec3;
use bytemuck::pod_read_unaligned;

/// The first input that reads from the wrong place.
pub(in crate::gl) fn misplaced_input(
    array: &VertexArrayData,
    inputs: &[ActiveAttribute],
    vertex_count: usize,
) -> Option<Mistake> {
    inputs.iter().find_map(|input| {
        let pointer = array.enabled_pointer(input.location)?;
        let pointer = array.is_per_vertex(pointer).then_some(pointer)?;
        wrong_location(array, inputs, input, pointer)
            .or_else(|| wrong_normal_offset(array, input, pointer, vertex_count))
    })
}

/// An input is given more numbers than it has, while another attribute has just as many as it.
fn wrong_location(
    array: &VertexArrayData,
    inputs: &[ActiveAttribute],
    input: &ActiveAttribute,
    pointer: &AttributePointer,
) -> Option<Mistake> {
    // A vec3 colour given 4 numbers, beside a vec4 position given 3, is common and correct.
    if input.size != Some(2) || pointer.size() <= 2 {
        return None;
    }
    let is_meant = |other: &&AttributePointer| {
        let is_alias = other.shares_buffer_with(pointer) && other.offset == pointer.offset;
        let is_spare = match inputs
            .iter()
            .find(|reader| reader.location == other.location)
        {
            // The two seem to have changed places.
            Some(reader) => reader.size == Some(pointer.size()),
            None => input.is_named_like_uv(),
        };
        other.size() == 2 && is_spare && !is_alias
    };
    let meant = array.vertex_pointers().find(is_meant)?;
    let name = &input.name;
    let detail = format!(
        "it is a vec2 at location {}, and that attribute has {} numbers;\n\
         attribute {} has 2, and no vec2 reads it",
        input.location,
        pointer.size(),
        meant.location
    );
    Some(Rule::MisplacedAttribute.broken(format!("`{name}` does not fit its attribute"), detail))
}

/// An input that is named as a normal reads vectors of various lengths, while unit vectors lie at
/// another offset, across the attributes as they were declared.
fn wrong_normal_offset(
    array: &VertexArrayData,
    input: &ActiveAttribute,
    pointer: &AttributePointer,
    vertex_count: usize,
) -> Option<Mistake> {
    const BYTES: usize = size_of::<Vec3>();
    if pointer.kind != FLOAT || pointer.size() != 3 || !input.is_named_like_normal() {
        return None;
    }
    let buffer = pointer.buffer.borrow();
    let length_at = |offset: usize, vertex: usize| {
        let bytes = buffer
            .bytes
            .get(offset + vertex * pointer.stride..)?
            .get(..BYTES)?;
        Some(pod_read_unaligned::<Vec3>(bytes).norm())
    };
    let all_have_length = |offset: usize, wanted: f32| {
        let is_close = |length: f32| (length - wanted).abs() < 0.01;
        (0..vertex_count.min(SAMPLED_VERTICES))
            .all(|vertex| length_at(offset, vertex).is_some_and(is_close))
    };
    if all_have_length(pointer.offset, length_at(pointer.offset, 0)?) {
        return None;
    }

    let interleaved = || {
        array.vertex_pointers().filter(|other| {
            other.shares_buffer_with(pointer)
                && other.offset.abs_diff(pointer.offset) < pointer.stride
        })
    };
    let straddles = |offset: usize| {
        let is_declared = interleaved().any(|other| other.offset == offset && other.bytes >= BYTES);
        let overlaps = interleaved()
            .any(|other| offset < other.offset + other.bytes && other.offset < offset + BYTES);
        overlaps && !is_declared
    };
    // The vertex's first attribute is taken to be right, as it is nearly always the position.
    let first = interleaved().min_by_key(|other| other.offset)?;
    let last_offset = (first.offset + pointer.stride).checked_sub(BYTES)?;
    let offset = (first.offset + first.bytes..=last_offset)
        .step_by(size_of::<f32>())
        .find(|&offset| straddles(offset) && all_have_length(offset, 1.0))?;

    let title = format!(
        "`{}` does not read the unit vectors in its buffer",
        input.name
    );
    let detail = format!(
        "attribute {} has offset {}, where the vectors have various lengths;\n\
         those at offset {offset} have length 1",
        input.location, pointer.offset
    );
    let help = "give each attribute the offset at which its numbers start in a vertex";
    Some(Rule::MisplacedAttribute.broken(title, detail).help(help))
}
