//! GL's vocabulary as types. Each constant has GL's name without `GL_`, and a type that only the
//! calls which accept it take:
//!
//! ```
//! use texmap::enums::*;
//! TEXTURE_MIN_FILTER.set_to(LINEAR_MIPMAP_LINEAR);
//! TEXTURE_MAG_FILTER.set_to(LINEAR);
//! ```
//!
//! ```compile_fail
//! use texmap::enums::*;
//! TEXTURE_MAG_FILTER.set_to(LINEAR_MIPMAP_LINEAR); // magnification uses no mip levels
//! ```
//!
//! To learn what a call accepts, follow its argument's type: [`Wrap`], [`MinFilter`] and [`Filter`]
//! for sampling, [`Format`] and [`InternalFormat`] for uploads. [`SamplerState`] lists every
//! parameter of a texture. This is plain data, which the wrapper and the reference both use.

/// A set of GL constants that one argument accepts.
pub trait GlEnum: Copy + PartialEq + 'static {
    /// Every value.
    const ALL: &'static [Self];

    /// The number that GL knows the value by.
    fn code(self) -> u32;

    /// GL's name without `GL_`.
    fn name(self) -> &'static str;

    /// The value with this name, in any letter case, with or without `GL_`.
    fn from_name(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_uppercase();
        let name = name.strip_prefix("GL_").unwrap_or(&name);
        Self::ALL.iter().copied().find(|value| value.name() == name)
    }

    /// The value with this number.
    fn from_code(code: u32) -> Option<Self> {
        Self::ALL.iter().copied().find(|value| value.code() == code)
    }
}

/// Declares an enum of GL constants. Each row is `Variant = GL_NAME code`, and also makes the
/// constant `GL_NAME`, unless it ends in `shared`: that name then belongs to several types.
macro_rules! gl_enum {
    ($(#[$doc:meta])* $type:ident { $($(#[$row_doc:meta])* $variant:ident = $name:ident $code:literal $($shared:ident)?,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type {
            $(#[doc = concat!("`GL_", stringify!($name), "`.")] $(#[$row_doc])* $variant,)*
        }

        impl $crate::enums::GlEnum for $type {
            const ALL: &'static [Self] = &[$(Self::$variant),*];
            fn code(self) -> u32 {
                match self { $(Self::$variant => $code,)* }
            }
            fn name(self) -> &'static str {
                match self { $(Self::$variant => stringify!($name),)* }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad($crate::enums::GlEnum::name(*self))
            }
        }

        $($crate::enums::gl_enum!(@constant $(#[$row_doc])* $type $variant $name $($shared)?);)*
    };
    (@constant $(#[$doc:meta])* $type:ident $variant:ident $name:ident shared) => {};
    (@constant $(#[$doc:meta])* $type:ident $variant:ident $name:ident) => {
        #[doc = concat!("`GL_", stringify!($name), "`.")]
        $(#[$doc])*
        pub const $name: $type = $type::$variant;
    };
}
pub(crate) use gl_enum;

mod choices;
mod compressed;
mod counted;
mod format;
mod objects;
mod parameter;
mod pipeline;
mod sampling;
mod shared;
mod stencil;

pub use compressed::*;
pub use counted::*;
pub use format::*;
pub use objects::*;
pub use parameter::*;
pub use pipeline::*;
pub use sampling::*;
pub use shared::*;
pub use stencil::*;
