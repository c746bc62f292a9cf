//! The constants that mean something to several calls. Each has a type of its own, which turns
//! into whichever type the call takes.

use super::{BlendFactor, CompareMode, Format, InternalFormat, StencilOp, Swizzle};

macro_rules! shared_constant {
    ($name:ident: $type:ident => $($into:ident::$variant:ident),+) => {
        #[doc = concat!("The type of [`", stringify!($name), "`].")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct $type;

        #[doc = concat!("`GL_", stringify!($name), "`.")]
        pub const $name: $type = $type;

        $(impl From<$type> for $into {
            fn from(_: $type) -> Self {
                Self::$variant
            }
        })+
    };
}

shared_constant!(RED: GlRed => Format::Red, InternalFormat::Red, Swizzle::Red);
shared_constant!(ALPHA: GlAlpha => Swizzle::Alpha);
shared_constant!(ZERO: GlZero => Swizzle::Zero, BlendFactor::Zero, StencilOp::Zero);
shared_constant!(ONE: GlOne => Swizzle::One, BlendFactor::One);
shared_constant!(NONE: GlNone => CompareMode::None);
