//! The checks before a draw, which also keep it inside its buffers.

use super::attributes::{divisor_mistake, integer_mistake};
use super::buffer_type::{attribute_type_mistake, index_type_mistake};
use super::inputs::misplaced_input;
use super::layout::layout_mistake;
use super::pipeline::check_geometry_input;
use super::rules::{Outcome, Rule, require};
use crate::enums::*;
use crate::gl::Gl;
use crate::gl::shader::linked::{ActiveAttribute, LinkedProgram};
use crate::gl::state::buffer::IndexRun;
use crate::gl::state::draw::{Draw, Vertices};
use crate::gl::state::tracked::TrackedState;
use crate::gl::state::vertex_array::{Review, VertexArrayData};

impl Gl {
    /// Refuses a draw that cannot be made, and warns of one that will not draw what was meant.
    #[inline]
    pub(in crate::gl) fn check_draw(&self, state: &TrackedState, draw: Draw) -> Outcome {
        let mut array = state.bound_vertex_array()?.borrow_mut();
        let linked = state.current_program()?.linked()?;

        // A wrong type is reported first, as it is often why a draw reads past its buffer.
        if let Vertices::Indexed { kind, .. } = draw.vertices
            && let Some(elements) = &array.elements
            && let Some(mistake) = index_type_mistake(elements, kind)
        {
            self.warn(mistake);
        }
        if let Some(last) = last_vertex(&array, draw, state.pipeline.restart())? {
            let review = Review {
                program_serial: linked.serial,
                buffer_uploads: state.buffer_uploads,
            };
            if array.reviewed.replace(review) != Some(review) {
                self.review_attributes(&array, &linked, last, draw.instances)?;
            }
            array.check_reach(last, draw.instances)?;
        }
        check_geometry_input(&linked, draw.mode)?;
        for block in &linked.blocks {
            state.check_block(block)?;
        }
        self.check_samplers(state, &linked)?;
        self.begin_writing(state, COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT)?;
        self.check_depth_test(state);
        self.check_features(state);
        if linked.shapes(draw.mode) == POINTS {
            self.check_point_size(state, &linked);
        }
        if linked.attribute_bits & !array.enabled != 0 {
            self.warn_of_disabled_inputs(&array, &linked);
        }
        Ok(())
    }

    /// Warns of the first thing wrong with the attributes: what follows from it would only confuse.
    #[cold]
    fn review_attributes(
        &self,
        array: &VertexArrayData,
        linked: &LinkedProgram,
        last_vertex: u32,
        instances: usize,
    ) -> Outcome {
        let mut inputs = linked.attributes.iter();
        if let Some(mistake) = (array.enabled_pointers().find_map(attribute_type_mistake))
            .or_else(|| inputs.find_map(|input| integer_mistake(array, input)))
        {
            self.warn(mistake);
            return Ok(());
        }
        array.check_reach(last_vertex, instances)?;
        // `vertex_attrib_pointer` has already warned of numbers that do not look like bytes.
        let all_look_like_bytes = array
            .enabled_pointers()
            .all(|pointer| pointer.stride_looks_like_bytes() && pointer.offset_looks_like_bytes());
        let vertex_count = last_vertex as usize + 1;
        if all_look_like_bytes
            && let Some(mistake) = divisor_mistake(array, vertex_count, instances)
                .or_else(|| layout_mistake(array, vertex_count))
                .or_else(|| misplaced_input(array, &linked.attributes, vertex_count))
        {
            self.warn(mistake);
        }
        Ok(())
    }

    #[cold]
    fn warn_of_disabled_inputs(&self, array: &VertexArrayData, linked: &LinkedProgram) {
        for ActiveAttribute { name, location, .. } in &linked.attributes {
            if !array.is_enabled(*location) {
                let title = format!("`{name}` will be the same at every vertex");
                let detail =
                    format!("the shader reads it from attribute {location}, which is not enabled");
                self.warn(Rule::AttributeNotEnabled.broken(title, detail));
            }
        }
    }
}

/// The highest vertex that a draw reads, if it reads any.
#[inline]
fn last_vertex(
    array: &VertexArrayData,
    Draw {
        count,
        vertices,
        instances,
        ..
    }: Draw,
    restart: Option<u32>,
) -> Outcome<Option<u32>> {
    let (Vertices::InOrder { first: start } | Vertices::Indexed { offset: start, .. }) = vertices;
    let fits = i32::try_from(start.saturating_add(count).max(instances)).is_ok();
    require(fits, "the draw is too large", || {
        format!("it takes {count} vertices from {start}, {instances} times")
    })?;
    let Vertices::Indexed { kind, offset } = vertices else {
        return Ok((count > 0).then(|| (start + count - 1) as u32));
    };

    let unsigned = matches!(kind, UNSIGNED_BYTE | UNSIGNED_SHORT | UNSIGNED_INT);
    require(
        unsigned,
        "indices are UNSIGNED_BYTE, UNSIGNED_SHORT or UNSIGNED_INT",
        || format!("the type is {kind}"),
    )?;
    let Some(elements) = &array.elements else {
        let detail = match array.unbound_at {
            Some(line) => {
                format!("it was unbound at line {line}, while the vertex array was still bound")
            }
            None => "none was bound while the vertex array was".into(),
        };
        return Err(Rule::NoElementBuffer.broken("the vertex array has no element buffer", detail));
    };
    let mut elements = elements.borrow_mut();
    let size = kind.size();
    if offset & (size - 1) != 0 {
        let detail = format!("the offset is {offset}, and each {kind} takes {size} bytes");
        return Err(Rule::StrideInFloats
            .broken("the offset is inside an index", detail)
            .help(format!("it counts bytes: multiply by {size}")));
    }
    let end = offset as u64 + count as u64 * size as u64;
    let length = elements.bytes.len();
    if end > length as u64 {
        let detail = format!(
            "{count} × {kind} from byte {offset} end at byte {end}, but the element \
             buffer has {length}"
        );
        let mistake = Rule::VertexOutOfRange.broken("the draw reads past the indices", detail);
        return Err(
            mistake.help("the count is of indices, and the type must be the one that was uploaded")
        );
    }
    Ok(elements.highest_index(IndexRun {
        offset,
        count,
        size,
        restart,
    }))
}
