//! Vertex arrays: where each of the vertex shader's inputs comes from.

use crate::enums::*;
use crate::gl::Gl;
use crate::gl::notation::boolean;
use crate::gl::state::object::{ObjectKind, or_zero};
use crate::gl::state::tracked::TrackedState;
use crate::gl::state::vertex_array::{AttributePointer, VertexArray, VertexArrayData};
use crate::gl::validate::attributes::check_index;
use crate::gl::validate::rules::{Outcome, require};

impl Gl {
    /// Makes a vertex array with no attributes enabled.
    #[doc(alias = "glGenVertexArrays")]
    #[must_use]
    #[track_caller]
    pub fn gen_vertex_array(&self) -> VertexArray {
        let name = raw!(self, create_vertex_array()).map(|name| name.0);
        let array = self.track_object(ObjectKind::VertexArray, name, VertexArrayData::default());
        self.enter(
            "gen_vertex_array",
            format_args!("glGenVertexArrays(1, &{array})"),
        );
        VertexArray(array)
    }

    /// Chooses the vertex array that attribute calls edit and draws read, or `None`.
    ///
    /// Pass `&array`, with the `&`. Where C passes 0, pass `None`.
    #[doc(alias = "glBindVertexArray")]
    #[track_caller]
    pub fn bind_vertex_array<'a>(&self, array: impl Into<Option<&'a VertexArray>>) {
        let array = array.into().map(|array| &array.0);
        self.call(
            "bind_vertex_array",
            format_args!("glBindVertexArray({})", or_zero(array)),
            |state| {
                self.check_same_context(array)?;
                raw!(self, bind_vertex_array(array.map(|array| array.raw())));
                if array.is_none()
                    && let Some(elements) = &state.buffers[ELEMENT_ARRAY_BUFFER as usize]
                {
                    raw!(
                        self,
                        bind_buffer(glow::ELEMENT_ARRAY_BUFFER, Some(elements.raw()))
                    );
                }
                state.vertex_array = array.cloned();
                Ok(())
            },
        );
    }

    /// Says that attribute `index` is `size` numbers of type `kind` in the bound `ARRAY_BUFFER`.
    /// `stride` and `offset` count bytes, and a stride of 0 means that the values touch.
    #[doc(alias = "glVertexAttribPointer")]
    #[track_caller]
    pub fn vertex_attrib_pointer(
        &self,
        index: u32,
        size: u32,
        kind: DataType,
        normalized: bool,
        stride: usize,
        offset: usize,
    ) {
        let shown = boolean(normalized);
        let c_call = format_args!(
            "glVertexAttribPointer({index}, {size}, GL_{kind}, {shown}, {stride}, (void*){offset})"
        );
        self.call("vertex_attrib_pointer", c_call, |state| {
            let pointer = state.new_pointer(index, size, kind, stride, offset)?;
            self.keep_pointer(state, pointer)?;
            let [size, stride, offset] = [size as usize, stride, offset].map(|n| n as i32);
            let kind = kind.code();
            raw!(
                self,
                vertex_attrib_pointer_f32(index, size, kind, normalized, stride, offset)
            );
            Ok(())
        });
    }

    /// [`vertex_attrib_pointer`](Self::vertex_attrib_pointer) for an `int` or `uint` input: the
    /// whole numbers in the buffer are not turned into floats.
    #[doc(alias = "glVertexAttribIPointer")]
    #[track_caller]
    pub fn vertex_attrib_i_pointer(
        &self,
        index: u32,
        size: u32,
        kind: DataType,
        stride: usize,
        offset: usize,
    ) {
        let c_call = format_args!(
            "glVertexAttribIPointer({index}, {size}, GL_{kind}, {stride}, (void*){offset})"
        );
        self.call("vertex_attrib_i_pointer", c_call, |state| {
            let is_whole = !matches!(kind, FLOAT | HALF_FLOAT);
            require(is_whole, "this call takes whole numbers", || {
                format!("the type is {kind}")
            })?;
            let mut pointer = state.new_pointer(index, size, kind, stride, offset)?;
            pointer.is_integer = true;
            self.keep_pointer(state, pointer)?;
            let [size, stride, offset] = [size as usize, stride, offset].map(|n| n as i32);
            raw!(
                self,
                vertex_attrib_pointer_i32(index, size, kind.code(), stride, offset)
            );
            Ok(())
        });
    }

    fn keep_pointer(&self, state: &TrackedState, pointer: AttributePointer) -> Outcome {
        self.warn_unless_bytes(&pointer);
        let mut array = state.bound_vertex_array()?.borrow_mut();
        let index = pointer.location as usize;
        array.pointers[index] = Some(pointer);
        array.reviewed = None;
        Ok(())
    }

    /// Has attribute `index` take its next value once in `divisor` instances. At 0, the default, it
    /// does so at every vertex.
    #[doc(alias = "glVertexAttribDivisor")]
    #[track_caller]
    pub fn vertex_attrib_divisor(&self, index: u32, divisor: u32) {
        let c_call = format_args!("glVertexAttribDivisor({index}, {divisor})");
        self.call("vertex_attrib_divisor", c_call, |state| {
            check_index(index)?;
            let mut array = state.bound_vertex_array()?.borrow_mut();
            array.divisors[index as usize] = divisor;
            array.reviewed = None;
            raw!(self, vertex_attrib_divisor(index, divisor));
            Ok(())
        });
    }

    /// Has attribute `index` read from its buffer.
    #[doc(alias = "glEnableVertexAttribArray")]
    #[track_caller]
    pub fn enable_vertex_attrib_array(&self, index: u32) {
        self.call(
            "enable_vertex_attrib_array",
            format_args!("glEnableVertexAttribArray({index})"),
            |state| {
                check_index(index)?;
                let mut array = state.bound_vertex_array()?.borrow_mut();
                array.enabled |= 1 << index;
                array.reviewed = None;
                raw!(self, enable_vertex_attrib_array(index));
                Ok(())
            },
        );
    }

    /// Stops attribute `index` reading from its buffer.
    #[doc(alias = "glDisableVertexAttribArray")]
    #[track_caller]
    pub fn disable_vertex_attrib_array(&self, index: u32) {
        self.call(
            "disable_vertex_attrib_array",
            format_args!("glDisableVertexAttribArray({index})"),
            |state| {
                check_index(index)?;
                let mut array = state.bound_vertex_array()?.borrow_mut();
                array.enabled &= !(1 << index);
                array.reviewed = None;
                raw!(self, disable_vertex_attrib_array(index));
                Ok(())
            },
        );
    }
}
