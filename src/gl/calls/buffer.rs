//! Buffers: making, filling and reading them, and showing one to a shader as a texture.

use crate::enums::*;
use crate::gl::Gl;
use crate::gl::state::buffer::{Buffer, BufferData};
use crate::gl::state::object::{ObjectKind, or_zero};
use crate::gl::state::slice_type::SliceType;
use crate::gl::state::texture::LevelImage;
use crate::gl::validate::buffers::buffer_texel_size;
use crate::gl::validate::rules::require;
use bytemuck::{NoUninit, Pod};

impl Gl {
    /// Makes an empty buffer.
    #[doc(alias = "glGenBuffers")]
    #[must_use]
    #[track_caller]
    pub fn gen_buffer(&self) -> Buffer {
        let buffer = self.track_object(
            ObjectKind::Buffer,
            raw!(self, create_buffer()).map(|name| name.0),
            BufferData::default(),
        );
        self.enter("gen_buffer", format_args!("glGenBuffers(1, &{buffer})"));
        Buffer(buffer)
    }

    /// Binds a buffer, or `None`. The bound vertex array remembers the `ELEMENT_ARRAY_BUFFER`.
    ///
    /// Pass `&buffer`, with the `&`. Where C passes 0, pass `None`.
    #[doc(alias = "glBindBuffer")]
    #[track_caller]
    pub fn bind_buffer<'a>(&self, target: BufferTarget, buffer: impl Into<Option<&'a Buffer>>) {
        let buffer = buffer.into().map(|buffer| &buffer.0);
        self.call(
            "bind_buffer",
            format_args!("glBindBuffer(GL_{target}, {})", or_zero(buffer)),
            |state| {
                self.check_same_context(buffer)?;
                raw!(
                    self,
                    bind_buffer(target.code(), buffer.map(|buffer| buffer.raw()))
                );
                match (target, &state.vertex_array) {
                    (ELEMENT_ARRAY_BUFFER, Some(array)) => {
                        let mut array = array.borrow_mut();
                        array.unbound_at = array
                            .elements
                            .as_ref()
                            .map(|_| self.call_site.get().at.line());
                        array.elements = buffer.cloned();
                    }
                    _ => state.buffers[target as usize] = buffer.cloned(),
                }
                Ok(())
            },
        );
    }

    /// Fills the bound buffer with a copy of `data`. Write `0.0_f32` for `FLOAT` data: Rust's plain
    /// `0.0` is an `f64`.
    ///
    /// An element can be a number, an array or a vector. A struct of your own needs `#[repr(C)]` and
    /// `#[derive(NoUninit)]` from the crate `bytemuck`, which makes sure that it has no padding.
    #[doc(alias = "glBufferData")]
    #[track_caller]
    pub fn buffer_data<T: NoUninit>(&self, target: BufferTarget, data: &[T], usage: BufferUsage) {
        let bytes: &[u8] = bytemuck::cast_slice(data);
        self.call(
            "buffer_data",
            format_args!(
                "glBufferData(GL_{target}, {}, data, GL_{usage})",
                bytes.len()
            ),
            |state| {
                let buffer = state.bound_buffer(target)?;
                // If the driver fails, the buffer counts as empty.
                buffer.take();
                self.catch_gl_error(|| {
                    raw!(
                        self,
                        buffer_data_u8_slice(target.code(), bytes, usage.code())
                    )
                })?;
                let mut buffer = buffer.borrow_mut();
                buffer.bytes = bytes.to_vec();
                buffer.uploaded_as = Some(SliceType::of::<T>());
                state.buffer_uploads += 1;
                Ok(())
            },
        );
    }

    /// Replaces the bound buffer's data from `offset`, in bytes.
    #[doc(alias = "glBufferSubData")]
    #[track_caller]
    pub fn buffer_sub_data<T: NoUninit>(&self, target: BufferTarget, offset: usize, data: &[T]) {
        let bytes: &[u8] = bytemuck::cast_slice(data);
        self.call(
            "buffer_sub_data",
            format_args!(
                "glBufferSubData(GL_{target}, {offset}, {}, data)",
                bytes.len()
            ),
            |state| {
                let buffer = state.bound_buffer(target)?;
                let mut buffer = buffer.borrow_mut();
                buffer.check_part(offset, bytes.len())?;
                self.catch_gl_error(|| {
                    raw!(
                        self,
                        buffer_sub_data_u8_slice(target.code(), offset as i32, bytes)
                    )
                })?;
                buffer.overwrite(offset, bytes, SliceType::of::<T>());
                state.buffer_uploads += 1;
                Ok(())
            },
        );
    }

    /// Fills `out` with the bound buffer's data from `offset`, in bytes.
    #[doc(alias = "glGetBufferSubData")]
    #[track_caller]
    pub fn get_buffer_sub_data<T: Pod>(&self, target: BufferTarget, offset: usize, out: &mut [T]) {
        let out: &mut [u8] = bytemuck::cast_slice_mut(out);
        let size = out.len();
        let c_call = format_args!("glGetBufferSubData(GL_{target}, {offset}, {size}, data)");
        self.call("get_buffer_sub_data", c_call, |state| {
            state
                .bound_buffer(target)?
                .borrow()
                .check_part(offset, size)?;
            let offset = offset as i32;
            self.catch_gl_error(|| raw!(self, get_buffer_sub_data(target.code(), offset, out)))
        });
    }

    /// Makes a buffer's bytes the texels of the bound `TEXTURE_BUFFER`, for a `samplerBuffer`.
    ///
    /// `format` has 1, 2 or 4 channels and says their size, as `RGBA32F` and `R8` do.
    #[doc(alias = "glTexBuffer")]
    #[track_caller]
    pub fn tex_buffer(
        &self,
        target: Target,
        format: impl Into<InternalFormat>,
        Buffer(buffer): &Buffer,
    ) {
        let format = format.into();
        let c_call = format_args!("glTexBuffer(GL_{target}, GL_{format}, {buffer})");
        self.call("tex_buffer", c_call, |state| {
            self.check_same_context(Some(buffer))?;
            require(
                target == TEXTURE_BUFFER,
                "the target must be TEXTURE_BUFFER",
                || format!("it is {target}"),
            )?;
            let mut texture = state.texture(target)?.borrow_mut();
            let bytes = buffer_texel_size(format)?;
            let name = Some(buffer.raw());
            self.catch_gl_error(|| raw!(self, tex_buffer(target.code(), format.code(), name)))?;
            // The buffer may get its data later, so an empty one still counts as an image.
            let texels = (buffer.borrow().bytes.len() / bytes).max(1) as u32;
            texture.define(0, 0, LevelImage::new([texels, 1, 1], format));
            texture.buffer = Some(buffer.clone());
            Ok(())
        });
    }
}
