//! The rules about one attribute's pointer. `layout` and `inputs` compare several.

use super::rules::{Mistake, Outcome, Rule, require};
use crate::enums::{ARRAY_BUFFER, DataType};
use crate::gl::Gl;
use crate::gl::shader::linked::ActiveAttribute;
use crate::gl::state::tracked::TrackedState;
use crate::gl::state::vertex_array::{ATTRIBUTES, AttributePointer, VertexArrayData};

impl VertexArrayData {
    /// Refuses a draw of vertices up to `last_vertex` if any enabled attribute ends too soon.
    #[inline]
    pub fn check_reach(&self, last_vertex: u32, instances: usize) -> Outcome {
        let last_instance = instances.saturating_sub(1) as u32;
        for index in self.enabled_indices() {
            let Some(AttributePointer {
                buffer,
                bytes,
                stride,
                offset,
                ..
            }) = &self.pointers[index]
            else {
                return Err(Rule::NoBufferBound
                    .broken(format!("attribute {index} is enabled but has no data"), "")
                    .help("call vertex_attrib_pointer for it while its ARRAY_BUFFER is bound"));
            };
            let (noun, last) = match last_instance.checked_div(self.divisors[index]) {
                Some(last_value) => ("per-instance value", last_value),
                None => ("vertex", last_vertex),
            };
            let end = u64::from(last) * *stride as u64 + (offset + bytes) as u64;
            let size = buffer.borrow().bytes.len();
            if end > size as u64 {
                let detail = format!(
                    "{noun} {last} of attribute {index} (stride {stride}, offset {offset}) \
                     ends at byte {end},\nbut buffer {} has {size}",
                    buffer.number
                );
                let mistake =
                    Rule::VertexOutOfRange.broken("the draw reads past the vertex data", detail);
                return Err(match last {
                    0xFF | 0xFFFF | u32::MAX => mistake.help(format!(
                        "if {last} is meant to end a strip, enable PRIMITIVE_RESTART \
                         and call primitive_restart_index({last})"
                    )),
                    _ if instances > 1 => mistake.help(
                        "check the counts of vertices and of instances, which come in that order, \
                         and the attribute's divisor",
                    ),
                    _ => mistake,
                });
            }
        }
        Ok(())
    }
}

/// The mistake in an attribute that has just as many values as the draw has instances, and is read
/// vertex by vertex.
pub(in crate::gl) fn divisor_mistake(
    array: &VertexArrayData,
    vertex_count: usize,
    instances: usize,
) -> Option<Mistake> {
    let has_one_each = |pointer: &&AttributePointer| {
        let after_first = pointer
            .buffer
            .borrow()
            .bytes
            .len()
            .checked_sub(pointer.start(0) + pointer.bytes);
        after_first.is_some_and(|bytes| 1 + bytes / pointer.stride == instances)
    };
    let pointer = array.vertex_pointers().find(has_one_each);
    let location = pointer.filter(|_| instances > vertex_count)?.location;
    let title = format!("attribute {location} is the same in every instance");
    let detail = format!(
        "it has {instances} values and the draw {instances} instances, but its divisor is 0,\n\
         so only the first {vertex_count} are read, one for each vertex"
    );
    Some(Rule::NoDivisor.broken(title, detail))
}

/// The mistake in giving an input floats where it takes whole numbers, or the other way round.
pub(in crate::gl) fn integer_mistake(
    array: &VertexArrayData,
    input: &ActiveAttribute,
) -> Option<Mistake> {
    let pointer = array.enabled_pointer(input.location)?;
    let (takes, call) = match (input.is_integer, pointer.is_integer) {
        (true, false) => ("whole numbers", "vertex_attrib_pointer, which gives floats"),
        (false, true) => (
            "floats",
            "vertex_attrib_i_pointer, which gives whole numbers",
        ),
        _ => return None,
    };
    let title = format!("what `{}` reads is undefined", input.name);
    let detail = format!(
        "it takes {takes}, and attribute {} is from\n{call}",
        input.location
    );
    Some(Rule::IntegerAttribute.broken(title, detail))
}

pub(in crate::gl) fn check_index(index: u32) -> Outcome {
    let detail = || {
        format!(
            "the index is {index}, and GL 3.3 promises 0 to {}",
            ATTRIBUTES - 1
        )
    };
    require(
        (index as usize) < ATTRIBUTES,
        "there is no such attribute",
        detail,
    )
}

impl TrackedState {
    /// A pointer to floats in the bound `ARRAY_BUFFER`, unless GL would refuse it.
    pub(in crate::gl) fn new_pointer(
        &self,
        index: u32,
        size: u32,
        kind: DataType,
        stride: usize,
        offset: usize,
    ) -> Outcome<AttributePointer> {
        self.bound_vertex_array()?;
        let buffer = self.bound_buffer(ARRAY_BUFFER)?;
        check_pointer(index, size, stride, offset)?;
        let bytes = size as usize * kind.size();
        Ok(AttributePointer {
            location: index,
            buffer,
            kind,
            bytes,
            stride: if stride == 0 { bytes } else { stride },
            offset,
            is_integer: false,
        })
    }
}

fn check_pointer(index: u32, size: u32, stride: usize, offset: usize) -> Outcome {
    check_index(index)?;
    require(
        (1..=4).contains(&size),
        "an attribute has 1 to 4 numbers",
        || format!("the size is {size}"),
    )?;
    let fits = stride <= 2048 && i32::try_from(offset).is_ok();
    require(fits, "the stride or the offset is too large", || {
        format!("attribute {index} has stride {stride} and offset {offset}")
    })
}

impl Gl {
    /// Warns of a stride or an offset that seems to count numbers, and not bytes.
    pub(in crate::gl) fn warn_unless_bytes(&self, pointer: &AttributePointer) {
        let title = if !pointer.stride_looks_like_bytes() {
            "the stride does not look like bytes"
        } else if !pointer.offset_looks_like_bytes() {
            "the offset does not look like bytes"
        } else {
            return;
        };
        let detail = format!(
            "attribute {} is {} × {}, {} bytes, with stride {} and offset {}",
            pointer.location,
            pointer.size(),
            pointer.kind,
            pointer.bytes,
            pointer.stride,
            pointer.offset
        );
        self.warn(Rule::StrideInFloats.broken(title, detail));
    }
}
