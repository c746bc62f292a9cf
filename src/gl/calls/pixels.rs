//! The types that pixel data can have, and `pixel_store`.

use crate::enums::*;
use crate::gl::Gl;
use crate::gl::validate::rules::{Outcome, require};
use crate::glm::{Vec2, Vec3, Vec4};
use bytemuck::Pod;
use std::fmt;

mod sealed {
    use crate::enums::DataType;

    pub trait Texel: bytemuck::Pod {
        const TYPE: DataType;
    }

    pub trait Pixels {
        fn pixel_data(&self) -> PixelData<'_>;
    }

    /// The data of an upload, whatever type it came in.
    #[derive(Clone, Copy)]
    pub struct PixelData<'a> {
        /// `None` is C's `NULL`, or an offset.
        pub bytes: Option<&'a [u8]>,
        /// Where the data starts in a pixel buffer, if it is in one.
        pub offset: Option<usize>,
        /// The type of its numbers.
        pub kind: DataType,
    }
}

pub(crate) use sealed::PixelData;

/// What a slice of pixel data can hold: `u8`, `u16`, `u32`, `i8`, `i16` or `f32`, or arrays
/// and vectors of them. It gives the call's `type` argument.
#[diagnostic::on_unimplemented(
    message = "pixel data cannot be made of `{Self}`",
    label = "expected u8, i8, u16, i16, u32 or f32, or arrays or vectors of them",
    note = "write `0_u8` or `0.0_f32`: Rust's plain `0` is an i32, and `0.0` an f64"
)]
pub trait Texel: sealed::Texel {}
#[diagnostic::do_not_recommend]
impl<T: sealed::Texel> Texel for T {}

macro_rules! texels {
    ($($type:ty => $code:ident),*) => {$(
        impl sealed::Texel for $type {
            const TYPE: DataType = $code;
        }
    )*};
}
texels!(u8 => UNSIGNED_BYTE, i8 => BYTE, u16 => UNSIGNED_SHORT, i16 => SHORT, u32 => UNSIGNED_INT);
texels!(f32 => FLOAT, Vec2 => FLOAT, Vec3 => FLOAT, Vec4 => FLOAT);

impl<T: Texel, const N: usize> sealed::Texel for [T; N]
where
    [T; N]: Pod,
{
    const TYPE: DataType = T::TYPE;
}

/// The data of an upload: a borrowed slice, array or `Vec` of [`Texel`]s, or [`NULL`], or a
/// [`BufferOffset`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not pixel data",
    label = "expected a slice, an array or a `Vec` of texels, or `NULL`",
    note = "for an `Image`, pass `&image.rgb8()` with RGB, or `&image.rgba8()` with RGBA",
    note = "a texel is made of u8, i8, u16, i16, u32 or f32: write `255_u8` or `1.0_f32`",
    note = "leave out C's `border` and `type` arguments: the data gives its own type"
)]
pub trait Pixels: sealed::Pixels {}
#[diagnostic::do_not_recommend]
impl<T: sealed::Pixels> Pixels for T {}

/// The type of [`NULL`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Null;

/// No data: the image gets its storage, and its texels are left undefined.
pub const NULL: Null = Null;

impl sealed::Pixels for Null {
    fn pixel_data(&self) -> PixelData<'_> {
        PixelData {
            bytes: None,
            offset: None,
            kind: UNSIGNED_BYTE,
        }
    }
}

/// Pixel data that lies in a pixel buffer: what C gives as a type and a `(void*)` offset.
#[derive(Clone, Copy, Debug)]
pub struct BufferOffset {
    pub(in crate::gl) kind: DataType,
    pub(in crate::gl) offset: usize,
}

impl BufferOffset {
    /// Numbers of type `kind`, from byte `offset` of the buffer.
    pub fn new(kind: DataType, offset: usize) -> Self {
        Self { kind, offset }
    }
}

impl sealed::Pixels for BufferOffset {
    fn pixel_data(&self) -> PixelData<'_> {
        PixelData {
            bytes: None,
            offset: Some(self.offset),
            kind: self.kind,
        }
    }
}

impl<'a> PixelData<'a> {
    /// The pointer as C writes it.
    pub(in crate::gl) fn c_pointer(self) -> impl fmt::Display {
        fmt::from_fn(move |f| match (self.bytes, self.offset) {
            (Some(_), _) => f.write_str("data"),
            (None, Some(offset)) => write!(f, "(void*){offset}"),
            (None, None) => f.write_str("NULL"),
        })
    }

    /// The bytes, or `None` for `NULL`, for a call that works on them in Rust.
    pub(crate) fn in_memory(self) -> Outcome<Option<&'a [u8]>> {
        let title = "this call cannot take its pixels from a pixel buffer";
        require(self.offset.is_none(), title, String::new)?;
        Ok(self.bytes)
    }
}

impl<T: Texel> sealed::Pixels for [T] {
    fn pixel_data(&self) -> PixelData<'_> {
        PixelData {
            bytes: Some(bytemuck::cast_slice(self)),
            offset: None,
            kind: T::TYPE,
        }
    }
}

impl<T: Texel, const N: usize> sealed::Pixels for [T; N] {
    fn pixel_data(&self) -> PixelData<'_> {
        self.as_slice().pixel_data()
    }
}

impl<T: Texel> sealed::Pixels for Vec<T> {
    fn pixel_data(&self) -> PixelData<'_> {
        self.as_slice().pixel_data()
    }
}

impl<P: sealed::Pixels + ?Sized> sealed::Pixels for &P {
    fn pixel_data(&self) -> PixelData<'_> {
        (**self).pixel_data()
    }
}

impl Gl {
    /// Says how the rows of pixel data lie in memory.
    #[doc(alias = "glPixelStorei")]
    #[track_caller]
    pub fn pixel_store(&self, name: PixelStore, value: u32) {
        self.call(
            "pixel_store",
            format_args!("glPixelStorei(GL_{name}, {value})"),
            |state| {
                let detail = || format!("the call sets {name} to {value}");
                if matches!(name, UNPACK_ALIGNMENT | PACK_ALIGNMENT) {
                    require(
                        matches!(value, 1 | 2 | 4 | 8),
                        "an alignment is 1, 2, 4 or 8",
                        detail,
                    )?;
                }
                // Drivers work out a row's bytes in 32 bits.
                require(value <= 1 << 24, "the value is too large", detail)?;
                *match name {
                    UNPACK_ALIGNMENT => &mut state.unpack.alignment,
                    UNPACK_ROW_LENGTH => &mut state.unpack.length,
                    UNPACK_SKIP_ROWS => &mut state.unpack.skip_rows,
                    UNPACK_SKIP_PIXELS => &mut state.unpack.skip_pixels,
                    PACK_ALIGNMENT => &mut state.pack.alignment,
                } = value;
                raw!(self, pixel_store_i32(name.code(), value as i32));
                Ok(())
            },
        );
    }
}
