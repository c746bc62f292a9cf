//! Whether a buffer is read as the type of number that it was uploaded as.

use super::rules::{Mistake, Rule};
use crate::enums::*;
use crate::gl::state::buffer::BufferData;
use crate::gl::state::object::Object;
use crate::gl::state::slice_type::NumberType;
use crate::gl::state::vertex_array::AttributePointer;
use bytemuck::pod_read_unaligned;

/// How many vertices' values a check looks at.
pub(in crate::gl) const SAMPLED_VERTICES: usize = 64;

/// The mistake in reading a buffer's indices as `kind`, if it is one.
#[inline]
pub(in crate::gl) fn index_type_mistake(
    buffer: &Object<BufferData>,
    kind: DataType,
) -> Option<Mistake> {
    let number = buffer.borrow().uploaded_as?.number?;
    if !number.is_float() && number.size() == kind.size() {
        return None;
    }
    let help = match number {
        NumberType::U16 | NumberType::I16 => "draw with UNSIGNED_SHORT",
        NumberType::U32 | NumberType::I32 => "draw with UNSIGNED_INT",
        _ => "upload the indices as u32, and draw with UNSIGNED_INT",
    };
    let title = format!("the indices are {number}, but the draw says {kind}");
    Some(
        Rule::BufferType
            .broken(title, sizes(buffer, number, kind))
            .help(help),
    )
}

/// The mistake in the type that an attribute declares, if it is one.
pub(in crate::gl) fn attribute_type_mistake(pointer: &AttributePointer) -> Option<Mistake> {
    let number = pointer.buffer.borrow().uploaded_as?.number?;
    if suits(number, pointer) {
        return None;
    }
    let kind = pointer.kind;
    let help = match number {
        NumberType::F64 => "upload f32: write 0.0_f32, as Rust's plain 0.0 is an f64",
        NumberType::F32 => "declare the attribute as FLOAT",
        _ if kind == FLOAT => "upload f32: write 1.0_f32, as Rust's plain 1 is a whole number",
        _ => "upload the type that the attribute declares, such as u8 for UNSIGNED_BYTE",
    };
    let title = format!(
        "the vertex data is {number}, but attribute {} says {kind}",
        pointer.location
    );
    Some(
        Rule::BufferType
            .broken(title, sizes(&pointer.buffer, number, kind))
            .help(help),
    )
}

fn sizes(buffer: &Object<BufferData>, number: NumberType, kind: DataType) -> String {
    format!(
        "buffer {} (made at line {}) was given {number} numbers of {} bytes,\n\
         and GL converts nothing: it reads {} as one {kind}",
        buffer.number,
        buffer.made_at.line(),
        number.size(),
        match kind.size() {
            1 => "each of those bytes".to_owned(),
            size => format!("each {size} of those bytes"),
        }
    )
}

/// Whether correct code could read these numbers through this pointer.
fn suits(number: NumberType, pointer: &AttributePointer) -> bool {
    use NumberType::{F32, I16, I32, U16, U32};
    match (number, pointer.kind) {
        (F32, FLOAT) | (I32, INT | UNSIGNED_INT) => true,
        (U16 | I16, SHORT | UNSIGNED_SHORT | HALF_FLOAT) => true,
        // Whole numbers can carry the bits of floats.
        (U32 | I32, FLOAT) => !reads_whole_numbers(pointer),
        // Smaller numbers are often packed into a u32, and four bytes of colour into one f32.
        (U32, _) => true,
        (F32, kind) => kind.size() < 4 && pointer.bytes == 4,
        _ => false,
    }
}

/// Whether a `FLOAT` attribute's values are small whole numbers, which as floats are all subnormal,
/// NaN or 0.
fn reads_whole_numbers(pointer: &AttributePointer) -> bool {
    let buffer = pointer.buffer.borrow();
    let floats = || {
        (0..SAMPLED_VERTICES)
            .map_while(|vertex| {
                buffer
                    .bytes
                    .get(pointer.start(vertex)..)?
                    .get(..pointer.bytes)
            })
            .flat_map(|value| value.chunks_exact(4).map(pod_read_unaligned::<f32>))
    };
    floats().all(|float| !float.is_normal()) && floats().any(|float| float != 0.0)
}
