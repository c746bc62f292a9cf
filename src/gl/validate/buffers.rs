//! The rules that keep uniform blocks, buffer textures and pixel transfers inside their buffers.

use super::rules::{Mistake, Outcome, Rule, require};
use crate::enums::*;
use crate::gl::shader::linked::{ActiveBlock, LinkedProgram};
use crate::gl::state::buffer::BufferData;
use crate::gl::state::pixels::PixelBlock;
use crate::gl::state::tracked::{TrackedState, UNIFORM_BINDINGS};

impl BufferData {
    /// Refuses `size` bytes from `offset` unless all are inside the buffer.
    pub fn check_part(&self, offset: usize, size: usize) -> Outcome {
        let end = offset.saturating_add(size);
        let length = self.bytes.len();
        require(
            end <= length && i32::try_from(end).is_ok(),
            "the data reaches outside the buffer",
            || format!("it ends at byte {end}, and the buffer has {length}"),
        )
    }
}

/// The place of a uniform buffer's binding point in the tracked state.
pub(in crate::gl) fn binding_point(binding: u32) -> Outcome<usize> {
    let last = UNIFORM_BINDINGS - 1;
    require(
        binding as usize <= last,
        "there is no such binding point",
        || format!("it is {binding}, and GL 3.3 promises 0 to {last}"),
    )?;
    Ok(binding as usize)
}

/// Bytes a texel of a buffer texture, if one can have this format.
pub(in crate::gl) fn buffer_texel_size(format: InternalFormat) -> Outcome<usize> {
    let channel = match format {
        R8 | RG8 | RGBA8 => 1,
        R16 | RG16 | RGBA16 | R16F | RG16F | RGBA16F => 2,
        R32F | RG32F | RGBA32F => 4,
        _ => {
            let title = "a buffer texture cannot have this format";
            let mistake = Rule::InvalidValue.broken(title, format!("it is {format}"));
            return Err(mistake.help("choose R, RG or RGBA with a size, such as RGBA32F"));
        }
    };
    Ok(channel * format.channels())
}

impl LinkedProgram {
    /// The mistake in naming a block that is not active. There is none if a shader has the name.
    pub fn unknown_block(&self, name: &str) -> Option<Mistake> {
        if self.declares(name.split('[').next().unwrap_or(name)) {
            return None;
        }
        let names: Vec<&str> = self.blocks.iter().map(|block| &*block.name).collect();
        let detail = match names.is_empty() {
            true => "it has no block".into(),
            false => format!("its blocks are: {}", names.join(", ")),
        };
        Some(Rule::UnknownUniform.broken(format!("the program has no block `{name}`"), detail))
    }
}

impl TrackedState {
    /// Refuses a draw unless a block has all its bytes. GL lets a driver crash on one that has not.
    pub(in crate::gl) fn check_block(&self, block: &ActiveBlock) -> Outcome {
        let ActiveBlock {
            name,
            size,
            binding,
        } = block;
        let Some(range) = self.uniform_ranges.get(*binding).and_then(Option::as_ref) else {
            let detail = format!("it reads binding point {binding}, where no buffer is");
            return Err(Rule::UniformBlock.broken(format!("`{name}` has no buffer"), detail));
        };
        let left = range
            .buffer
            .borrow()
            .bytes
            .len()
            .saturating_sub(range.offset);
        let given = range.size.map_or(left, |size| size.min(left));
        if given >= *size {
            return Ok(());
        }
        let detail = format!(
            "the block takes {size} bytes, and binding point {binding} has {given} of buffer {}",
            range.buffer.number
        );
        let mistake = Rule::UniformBlock.broken(format!("`{name}` reads past its buffer"), detail);
        Err(mistake.help("pad the data as std140 does: a vec3, and the whole block, to 16 bytes"))
    }

    /// Refuses a slice while a pixel buffer is bound, as GL would take its address for an offset.
    pub(in crate::gl) fn check_no_pixel_buffer(&self, target: BufferTarget) -> Outcome {
        let Some(buffer) = &self.buffers[target as usize] else {
            return Ok(());
        };
        let detail = format!(
            "buffer {} is bound to {target}, so GL would take the slice's address for an offset",
            buffer.number
        );
        let mistake = Rule::PixelBuffer.broken("the call has a slice and a pixel buffer", detail);
        Err(mistake.help(format!("call bind_buffer({target}, None) first")))
    }

    /// Refuses a transfer unless the pixel buffer of `target` has all its bytes from `offset`.
    /// Gives how many bytes those are.
    pub(in crate::gl) fn check_pixel_buffer(
        &self,
        target: BufferTarget,
        block: PixelBlock,
        offset: usize,
    ) -> Outcome<usize> {
        let Some(buffer) = &self.buffers[target as usize] else {
            let detail = format!("nothing is bound to {target}");
            return Err(Rule::PixelBuffer.broken("the call has an offset and no buffer", detail));
        };
        let rows = if target == PIXEL_PACK_BUFFER {
            self.pack
        } else {
            self.unpack
        };
        let span = usize::try_from(rows.span(block)).unwrap_or(usize::MAX);
        buffer.borrow().check_part(offset, span)?;
        let size = block.kind.size();
        require(
            offset.is_multiple_of(size),
            "the offset is inside a number",
            || format!("it is {offset}, and each {} takes {size} bytes", block.kind),
        )?;
        Ok(span)
    }
}
