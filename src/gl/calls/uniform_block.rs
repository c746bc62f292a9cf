//! Uniform blocks: uniforms whose values lie in a buffer, which many programs can share.
//!
//! A block and a buffer meet at a numbered *binding point*, as a sampler and a texture meet at a unit.

use crate::enums::*;
use crate::gl::Gl;
use crate::gl::state::buffer::{Buffer, BufferRange};
use crate::gl::state::object::or_zero;
use crate::gl::state::program::Program;
use crate::gl::state::tracked::TrackedState;
use crate::gl::validate::buffers::binding_point;
use crate::gl::validate::rules::{Outcome, require};
use std::fmt;

impl Gl {
    /// The index of one of a program's uniform blocks, unless the shaders have no use for it.
    #[doc(alias = "glGetUniformBlockIndex")]
    #[track_caller]
    pub fn get_uniform_block_index(&self, Program(program): &Program, name: &str) -> Option<u32> {
        let mut index = None;
        let c_call = format_args!("glGetUniformBlockIndex({program}, {name:?})");
        self.call("get_uniform_block_index", c_call, |_| {
            let linked = program.linked()?;
            index = linked.blocks.iter().position(|block| block.name == name);
            if index.is_none()
                && let Some(mistake) = linked.unknown_block(name)
            {
                self.warn(mistake);
            }
            Ok(())
        });
        index.map(|index| index as u32)
    }

    /// Has a program's block read the buffer at a binding point. Every block starts at point 0.
    ///
    /// `index` is from [`get_uniform_block_index`](Self::get_uniform_block_index). With `None`, the
    /// call does nothing.
    #[doc(alias = "glUniformBlockBinding")]
    #[track_caller]
    pub fn uniform_block_binding(
        &self,
        Program(program): &Program,
        index: impl Into<Option<u32>>,
        binding: u32,
    ) {
        let index = index.into();
        let shown = fmt::from_fn(|f| match index {
            Some(index) => write!(f, "{index}"),
            None => f.write_str("GL_INVALID_INDEX"),
        });
        let c_call = format_args!("glUniformBlockBinding({program}, {shown}, {binding})");
        self.call("uniform_block_binding", c_call, |_| {
            self.check_same_context(Some(program))?;
            let point = binding_point(binding)?;
            let mut linked = program.linked()?;
            let Some(index) = index else {
                return Ok(());
            };
            let count = linked.blocks.len();
            require(
                (index as usize) < count,
                "the program has no such block",
                || format!("the index is {index}, and the program's count of blocks is {count}"),
            )?;
            raw!(self, uniform_block_binding(program.raw(), index, binding));
            linked.blocks[index as usize].binding = point;
            Ok(())
        });
    }

    /// Puts a buffer, or `None`, on a binding point, and binds it as [`bind_buffer`](Self::bind_buffer)
    /// does. `target` must be `UNIFORM_BUFFER`.
    #[doc(alias = "glBindBufferBase")]
    #[track_caller]
    pub fn bind_buffer_base<'a>(
        &self,
        target: BufferTarget,
        binding: u32,
        buffer: impl Into<Option<&'a Buffer>>,
    ) {
        let buffer = buffer.into().map(|buffer| &buffer.0);
        let c_call = format_args!(
            "glBindBufferBase(GL_{target}, {binding}, {})",
            or_zero(buffer)
        );
        self.call("bind_buffer_base", c_call, |state| {
            let whole = buffer.cloned().map(|buffer| BufferRange {
                buffer,
                offset: 0,
                size: None,
            });
            self.bind_range(state, target, binding, whole)
        });
    }

    /// [`bind_buffer_base`](Self::bind_buffer_base) for `size` bytes from `offset`. A driver wants
    /// the offset to be a multiple of some number, and a multiple of 256 suits every one.
    #[doc(alias = "glBindBufferRange")]
    #[track_caller]
    pub fn bind_buffer_range(
        &self,
        target: BufferTarget,
        binding: u32,
        Buffer(buffer): &Buffer,
        offset: usize,
        size: usize,
    ) {
        let c_call =
            format_args!("glBindBufferRange(GL_{target}, {binding}, {buffer}, {offset}, {size})");
        self.call("bind_buffer_range", c_call, |state| {
            buffer.borrow().check_part(offset, size)?;
            require(size > 0, "the range is empty", String::new)?;
            let alignment = self.limits.uniform_alignment as usize;
            require(
                offset.is_multiple_of(alignment),
                "the offset is not aligned",
                || format!("it is {offset}, and this driver wants a multiple of {alignment}"),
            )?;
            let range = BufferRange {
                buffer: buffer.clone(),
                offset,
                size: Some(size),
            };
            self.bind_range(state, target, binding, Some(range))
        });
    }

    fn bind_range(
        &self,
        state: &mut TrackedState,
        target: BufferTarget,
        binding: u32,
        range: Option<BufferRange>,
    ) -> Outcome {
        let buffer = range.as_ref().map(|range| &range.buffer);
        self.check_same_context(buffer)?;
        require(
            target == UNIFORM_BUFFER,
            "only UNIFORM_BUFFER has binding points",
            || format!("the target is {target}"),
        )?;
        let point = binding_point(binding)?;
        self.catch_gl_error(|| self.send_uniform_range(binding, range.as_ref()))?;
        state.buffers[target as usize] = buffer.cloned();
        self.track_further_state();
        state.uniform_ranges[point] = range;
        Ok(())
    }
}
