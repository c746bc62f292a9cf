//! The constants that only the old calls take, and the loosely typed argument that those calls
//! have.

use crate::enums::{GlAlpha, GlEnum, GlRed, StencilOp, TextureUnit, gl_enum};
use crate::gl::{Mistake, Outcome, Rule, list};
use crate::glm::{Vec3, Vec4};
use std::fmt;
use std::ops::RangeInclusive;

gl_enum! {
    /// How a unit combines its texel with the colour that it is given.
    EnvMode {
        Replace = REPLACE 0x1E01,
        Modulate = MODULATE 0x2100,
        Decal = DECAL 0x2101,
        /// The constant [`BLEND`](crate::enums::BLEND) stands for it too.
        Blend = BLEND 0x0BE2 shared,
        Add = ADD 0x0104,
        Combine = COMBINE 0x8570,
    }
}

/// `REPLACE` is also a stencil operation, and the other modes are not.
impl TryFrom<EnvMode> for StencilOp {
    type Error = EnvMode;
    fn try_from(mode: EnvMode) -> Result<Self, EnvMode> {
        if mode == REPLACE {
            Ok(Self::Replace)
        } else {
            Err(mode)
        }
    }
}

gl_enum! {
    /// What a generated texture coordinate is made from.
    GenMode {
        ObjectLinear = OBJECT_LINEAR 0x2401,
        EyeLinear = EYE_LINEAR 0x2400,
        SphereMap = SPHERE_MAP 0x2402,
        NormalMap = NORMAL_MAP 0x8511,
        ReflectionMap = REFLECTION_MAP 0x8512,
    }
}

gl_enum! {
    /// Any other constant of the old calls.
    Constant {
        Quads = QUADS 7,
        QuadStrip = QUAD_STRIP 8,
        Polygon = POLYGON 9,
        Flat = FLAT 0x1D00,
        Smooth = SMOOTH 0x1D01,
        Normalize = NORMALIZE 0x0BA1,
        Modelview = MODELVIEW 0x1700,
        Projection = PROJECTION 0x1701,
        Texture = TEXTURE 0x1702,
        Luminance = LUMINANCE 0x1909,
        LuminanceAlpha = LUMINANCE_ALPHA 0x190A,
        Intensity = INTENSITY 0x8049,
        S = S 0x2000,
        T = T 0x2001,
        R = R 0x2002,
        Q = Q 0x2003,
        TextureGenS = TEXTURE_GEN_S 0x0C60,
        TextureGenT = TEXTURE_GEN_T 0x0C61,
        TextureGenR = TEXTURE_GEN_R 0x0C62,
        TextureGenQ = TEXTURE_GEN_Q 0x0C63,
        TextureGenMode = TEXTURE_GEN_MODE 0x2500,
        ObjectPlane = OBJECT_PLANE 0x2501,
        EyePlane = EYE_PLANE 0x2502,
        TextureEnv = TEXTURE_ENV 0x2300,
        TextureEnvMode = TEXTURE_ENV_MODE 0x2200,
        TextureEnvColor = TEXTURE_ENV_COLOR 0x2201,
        CombineRgb = COMBINE_RGB 0x8571,
        CombineAlpha = COMBINE_ALPHA 0x8572,
        RgbScale = RGB_SCALE 0x8573,
        AlphaScale = ALPHA_SCALE 0x0D1C,
        AddSigned = ADD_SIGNED 0x8574,
        Interpolate = INTERPOLATE 0x8575,
        Subtract = SUBTRACT 0x84E7,
        Dot3Rgb = DOT3_RGB 0x86AE,
        Dot3Rgba = DOT3_RGBA 0x86AF,
        Constant = CONSTANT 0x8576,
        PrimaryColor = PRIMARY_COLOR 0x8577,
        Previous = PREVIOUS 0x8578,
        Source0Rgb = SOURCE0_RGB 0x8580,
        Source1Rgb = SOURCE1_RGB 0x8581,
        Source2Rgb = SOURCE2_RGB 0x8582,
        Source0Alpha = SOURCE0_ALPHA 0x8588,
        Source1Alpha = SOURCE1_ALPHA 0x8589,
        Source2Alpha = SOURCE2_ALPHA 0x858A,
        Operand0Rgb = OPERAND0_RGB 0x8590,
        Operand1Rgb = OPERAND1_RGB 0x8591,
        Operand2Rgb = OPERAND2_RGB 0x8592,
        Operand0Alpha = OPERAND0_ALPHA 0x8598,
        Operand1Alpha = OPERAND1_ALPHA 0x8599,
        Operand2Alpha = OPERAND2_ALPHA 0x859A,
        AlphaTest = ALPHA_TEST 0x0BC0,
        Lighting = LIGHTING 0x0B50,
        ColorMaterial = COLOR_MATERIAL 0x0B57,
        Light0 = LIGHT0 0x4000,
        Light1 = LIGHT1 0x4001,
        Light2 = LIGHT2 0x4002,
        Light3 = LIGHT3 0x4003,
        Light4 = LIGHT4 0x4004,
        Light5 = LIGHT5 0x4005,
        Light6 = LIGHT6 0x4006,
        Light7 = LIGHT7 0x4007,
        Ambient = AMBIENT 0x1200,
        Diffuse = DIFFUSE 0x1201,
        Specular = SPECULAR 0x1202,
        Position = POSITION 0x1203,
        SpotDirection = SPOT_DIRECTION 0x1204,
        SpotExponent = SPOT_EXPONENT 0x1205,
        SpotCutoff = SPOT_CUTOFF 0x1206,
        ConstantAttenuation = CONSTANT_ATTENUATION 0x1207,
        LinearAttenuation = LINEAR_ATTENUATION 0x1208,
        QuadraticAttenuation = QUADRATIC_ATTENUATION 0x1209,
        Emission = EMISSION 0x1600,
        Shininess = SHININESS 0x1601,
        AmbientAndDiffuse = AMBIENT_AND_DIFFUSE 0x1602,
        LightModelLocalViewer = LIGHT_MODEL_LOCAL_VIEWER 0x0B51,
        LightModelAmbient = LIGHT_MODEL_AMBIENT 0x0B53,
        LightModelColorControl = LIGHT_MODEL_COLOR_CONTROL 0x81F8,
        SingleColor = SINGLE_COLOR 0x81F9,
        SeparateSpecularColor = SEPARATE_SPECULAR_COLOR 0x81FA,
    }
}

/// An argument whose type depends on the call's other arguments: a constant, a number, or three or
/// four numbers. A value that does not suit is reported when the call is made, with the choices.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Argument(ArgumentValue);

#[derive(Clone, Copy, Debug, PartialEq)]
enum ArgumentValue {
    Constant(u32, &'static str),
    Unit(u32),
    Number(f32),
    Direction([f32; 3]),
    Vector([f32; 4]),
}

impl<E: GlEnum> From<E> for Argument {
    fn from(constant: E) -> Self {
        Self(ArgumentValue::Constant(constant.code(), constant.name()))
    }
}

macro_rules! arguments {
    ($($value:tt: $type:ty => $kind:expr;)*) => {$(
        impl From<$type> for Argument {
            fn from($value: $type) -> Self {
                Self($kind)
            }
        }
    )*};
}

arguments! {
    _: GlAlpha => ArgumentValue::Constant(glow::ALPHA, "ALPHA");
    _: GlRed => ArgumentValue::Constant(glow::RED, "RED");
    unit: TextureUnit => ArgumentValue::Unit(unit.0);
    number: i32 => ArgumentValue::Number(number as f32);
    number: f32 => ArgumentValue::Number(number);
    number: f64 => ArgumentValue::Number(number as f32);
    flag: bool => ArgumentValue::Number(f32::from(flag));
    direction: [f32; 3] => ArgumentValue::Direction(direction);
    vector: [f32; 4] => ArgumentValue::Vector(vector);
    vector: Vec4 => ArgumentValue::Vector(vector.into());
}

impl Argument {
    /// GL's code, if this is a constant.
    pub(super) fn code(self) -> Option<u32> {
        if let ArgumentValue::Constant(code, _) = self.0 {
            Some(code)
        } else {
            None
        }
    }

    pub(super) fn unit(self) -> Option<u32> {
        if let ArgumentValue::Unit(unit) = self.0 {
            Some(unit)
        } else {
            None
        }
    }

    pub(super) fn number(self) -> Option<f32> {
        if let ArgumentValue::Number(number) = self.0 {
            Some(number)
        } else {
            None
        }
    }

    pub(super) fn vector(self) -> Outcome<Vec4> {
        if let ArgumentValue::Vector(vector) = self.0 {
            Ok(vector.into())
        } else {
            Err(self.is_not("four numbers"))
        }
    }

    pub(super) fn direction(self) -> Outcome<Vec3> {
        match self.0 {
            ArgumentValue::Direction(direction) => Ok(direction.into()),
            _ => Err(self.is_not("three numbers")),
        }
    }

    /// The argument as a number, if it is in this range.
    pub(super) fn number_in(self, range: RangeInclusive<f32>) -> Outcome<f32> {
        let wanted = || match *range.end() {
            f32::INFINITY => format!("a number from {}", range.start()),
            end => format!("a number from {} to {end}", range.start()),
        };
        let number = self.number().filter(|number| range.contains(number));
        number.ok_or_else(|| self.is_not(&wanted()))
    }

    pub(super) fn position<E: Copy + Into<Self>>(self, choices: &[E]) -> Option<usize> {
        choices.iter().position(|&choice| choice.into() == self)
    }

    /// The argument's place among `choices`, or a mistake that lists them.
    pub(super) fn index_in<E: Copy + Into<Self>>(self, choices: &[E]) -> Outcome<usize> {
        self.position(choices).ok_or_else(|| {
            let names: Vec<_> = choices
                .iter()
                .map(|&choice| choice.into().to_string().replace("GL_", ""))
                .collect();
            self.is_not(&format!("one of {}", names.join(", ")))
        })
    }

    /// The one of `choices` that this argument is, or a mistake that lists them.
    pub(super) fn one_of<E: Copy + Into<Self>>(self, choices: &[E]) -> Outcome<E> {
        Ok(choices[self.index_in(choices)?])
    }

    pub(super) fn is_not(self, wanted: &str) -> Mistake {
        Rule::InvalidValue
            .broken(format!("{self} has no meaning here"), "")
            .help(format!("pass {wanted}"))
    }

    /// The letters that end the name of the C function which takes this.
    pub(super) fn suffix(self) -> &'static str {
        match self.0 {
            ArgumentValue::Constant(..) | ArgumentValue::Unit(_) => "i",
            ArgumentValue::Number(_) => "f",
            ArgumentValue::Direction(_) | ArgumentValue::Vector(_) => "fv",
        }
    }
}

/// Shown as in C.
impl fmt::Display for Argument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            ArgumentValue::Constant(_, name) => write!(f, "GL_{name}"),
            ArgumentValue::Unit(unit) => write!(f, "GL_TEXTURE{unit}"),
            ArgumentValue::Number(number) => write!(f, "{number}"),
            ArgumentValue::Direction(vector) => write!(f, "(float[]){{{}}}", list(&vector)),
            ArgumentValue::Vector(vector) => write!(f, "(float[]){{{}}}", list(&vector)),
        }
    }
}
