//! A texture's parameters: their names, their values, and the state that they add up to.

use super::{CompareFunc, CompareMode, Filter, GlEnum, MinFilter, Swizzle, Target, Wrap};
use std::fmt;

/// The name of a texture parameter whose values have type `T`.
#[derive(Clone, Copy, Debug)]
pub struct TexParameter<T>(fn(T) -> Setting);

impl<T> TexParameter<T> {
    /// This parameter with a value.
    pub fn set_to(self, value: impl Into<T>) -> Setting {
        (self.0)(value.into())
    }
}

/// A parameter's value in the form that GL takes it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum RawValue {
    /// A constant's code and name.
    Enum(u32, &'static str),
    Int(i32),
    Float(f32),
    Color([f32; 4]),
}

/// A type that a parameter's values can have.
trait Value: Sized {
    fn raw(self) -> RawValue;
    /// Reads a value, or says what was expected.
    fn parse(text: &str) -> Result<Self, String>;
}

impl<T: GlEnum> Value for T {
    fn raw(self) -> RawValue {
        RawValue::Enum(self.code(), self.name())
    }
    fn parse(text: &str) -> Result<Self, String> {
        let names: Vec<&str> = T::ALL.iter().map(|value| value.name()).collect();
        T::from_name(text).ok_or_else(|| format!("one of {}", names.join(", ")))
    }
}

impl Value for i32 {
    fn raw(self) -> RawValue {
        RawValue::Int(self)
    }
    fn parse(text: &str) -> Result<Self, String> {
        text.trim()
            .parse()
            .ok()
            .filter(|level| *level >= 0)
            .ok_or_else(|| "a whole number from 0".into())
    }
}

impl Value for f32 {
    fn raw(self) -> RawValue {
        RawValue::Float(self)
    }
    fn parse(text: &str) -> Result<Self, String> {
        text.trim()
            .parse()
            .ok()
            .filter(|value: &f32| value.is_finite())
            .ok_or_else(|| "a number".into())
    }
}

impl Value for [f32; 4] {
    fn raw(self) -> RawValue {
        RawValue::Color(self)
    }
    fn parse(text: &str) -> Result<Self, String> {
        let values: Option<Vec<f32>> = text
            .split(',')
            .map(|part| <f32 as Value>::parse(part).ok())
            .collect();
        values
            .and_then(|values| values.try_into().ok())
            .ok_or_else(|| "four numbers, R,G,B,A".into())
    }
}

macro_rules! parameters {
    ($($(#[$doc:meta])* $name:ident $code:literal, $variant:ident, $field:ident: $type:ty = $default:expr;)*) => {
        /// One texture parameter with its value.
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum Setting {
            $($(#[$doc])* $variant($type),)*
        }

        /// All of a texture's parameters. The default is GL's.
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[non_exhaustive]
        pub struct SamplerState {
            $($(#[$doc])* pub $field: $type,)*
        }

        $(#[doc = concat!("`GL_", stringify!($name), "`.")] $(#[$doc])*
        pub const $name: TexParameter<$type> = TexParameter(Setting::$variant);)*

        impl Default for SamplerState {
            fn default() -> Self {
                Self { $($field: $default,)* }
            }
        }

        impl SamplerState {
            /// Changes one parameter.
            pub fn apply(&mut self, setting: Setting) {
                match setting { $(Setting::$variant(value) => self.$field = value,)* }
            }

            /// Every parameter with its value.
            pub(crate) fn settings(&self) -> Vec<Setting> {
                vec![$(Setting::$variant(self.$field)),*]
            }
        }

        impl Setting {
            /// GL's code for the parameter.
            pub(crate) fn code(self) -> u32 {
                match self { $(Self::$variant(_) => $code,)* }
            }

            /// GL's name for the parameter, without `GL_`.
            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant(_) => stringify!($name),)* }
            }

            /// The value in the form that GL takes it.
            pub(crate) fn value(self) -> RawValue {
                match self { $(Self::$variant(value) => value.raw(),)* }
            }

            /// Reads a parameter by its short name (`wrap_s`) or GL's, or says what is wrong.
            pub(crate) fn parse(name: &str, value: &str) -> Result<Self, String> {
                let short = name.trim().to_ascii_lowercase();
                let short = short.strip_prefix("gl_").unwrap_or(&short);
                let wrong = |expected: String| format!("`{value}` is not a value of {name}: it takes {expected}");
                match short.strip_prefix("texture_").unwrap_or(short) {
                    $(stringify!($field) => <$type as Value>::parse(value).map(Self::$variant).map_err(wrong),)*
                    _ => Err(format!("there is no parameter `{name}`: choose from {}", [$(stringify!($field)),*].join(", "))),
                }
            }
        }
    };
}

parameters! {
    /// The wrap mode along s.
    TEXTURE_WRAP_S 0x2802, WrapS, wrap_s: Wrap = Wrap::Repeat;
    /// The wrap mode along t.
    TEXTURE_WRAP_T 0x2803, WrapT, wrap_t: Wrap = Wrap::Repeat;
    /// The wrap mode along r.
    TEXTURE_WRAP_R 0x8072, WrapR, wrap_r: Wrap = Wrap::Repeat;
    /// The filter where a pixel covers more than a texel.
    TEXTURE_MIN_FILTER 0x2801, MinFilter, min_filter: MinFilter = MinFilter::NearestMipmapLinear;
    /// The filter where a pixel covers less than a texel.
    TEXTURE_MAG_FILTER 0x2800, MagFilter, mag_filter: Filter = Filter::Linear;
    /// The colour outside the texture under `CLAMP_TO_BORDER`.
    TEXTURE_BORDER_COLOR 0x1004, BorderColor, border_color: [f32; 4] = [0.0; 4];
    /// Added to λ.
    TEXTURE_LOD_BIAS 0x8501, LodBias, lod_bias: f32 = 0.0;
    /// The lowest λ.
    TEXTURE_MIN_LOD 0x813A, MinLod, min_lod: f32 = -1000.0;
    /// The highest λ.
    TEXTURE_MAX_LOD 0x813B, MaxLod, max_lod: f32 = 1000.0;
    /// The largest level in use.
    TEXTURE_BASE_LEVEL 0x813C, BaseLevel, base_level: i32 = 0;
    /// The smallest level in use.
    TEXTURE_MAX_LEVEL 0x813D, MaxLevel, max_level: i32 = 1000;
    /// Whether depth lookups compare.
    TEXTURE_COMPARE_MODE 0x884C, CompareMode, compare_mode: CompareMode = CompareMode::None;
    /// How depth lookups compare.
    TEXTURE_COMPARE_FUNC 0x884D, CompareFunc, compare_func: CompareFunc = CompareFunc::LessOrEqual;
    /// The source of the result's red.
    TEXTURE_SWIZZLE_R 0x8E42, SwizzleR, swizzle_r: Swizzle = Swizzle::Red;
    /// The source of the result's green.
    TEXTURE_SWIZZLE_G 0x8E43, SwizzleG, swizzle_g: Swizzle = Swizzle::Green;
    /// The source of the result's blue.
    TEXTURE_SWIZZLE_B 0x8E44, SwizzleB, swizzle_b: Swizzle = Swizzle::Blue;
    /// The source of the result's alpha.
    TEXTURE_SWIZZLE_A 0x8E45, SwizzleA, swizzle_a: Swizzle = Swizzle::Alpha;
    /// The most taps along a stretched footprint. It needs an extension.
    TEXTURE_MAX_ANISOTROPY 0x84FE, MaxAnisotropy, max_anisotropy: f32 = 1.0;
}

impl SamplerState {
    /// The state of a new texture of this target.
    pub(crate) fn of_new(target: Target) -> Self {
        let mut state = Self::default();
        if !target.is_filtered() {
            // Such a texture has one level, and needs no more.
            state.min_filter = MinFilter::Nearest;
        }
        if target == Target::Rectangle {
            state.min_filter = MinFilter::Linear;
            [state.wrap_s, state.wrap_t, state.wrap_r] = [Wrap::ClampToEdge; 3];
        }
        state
    }
}

impl Setting {
    /// Whether a sampler object holds this parameter. Levels and swizzles belong to the texture
    /// alone.
    pub(crate) fn belongs_to_sampler(self) -> bool {
        use Setting::*;
        !matches!(
            self,
            BaseLevel(_) | MaxLevel(_) | SwizzleR(_) | SwizzleG(_) | SwizzleB(_) | SwizzleA(_)
        )
    }
}

impl fmt::Display for RawValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Enum(_, name) => f.write_str(name),
            Self::Int(value) => write!(f, "{value}"),
            Self::Float(value) => write!(f, "{value}"),
            Self::Color([r, g, b, a]) => write!(f, "{r},{g},{b},{a}"),
        }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.name(), self.value())
    }
}
