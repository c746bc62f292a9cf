//! The types that a parameter can have.

use crate::enums::GlEnum;
use crate::glm::{Vec2, Vec3};
use crate::view::Orbit;

/// What a parameter's numbers mean, and so which control it gets.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// 0 for false, and 1 for true.
    Flag,
    /// An integer.
    Whole,
    /// Any one number.
    Number,
    /// One of an enum's values.
    Choice(Vec<Variant>),
    /// Two or three numbers.
    Vector,
    /// Any count of numbers.
    List,
    /// Yaw, pitch and distance.
    Orbit,
    /// The code of each character.
    Text,
    /// A painting, as `strokes.rs` lays it out.
    Strokes,
}

/// One of an enum's values.
#[derive(Clone, Debug, PartialEq)]
pub struct Variant {
    /// The number that it is held as.
    pub(crate) code: f32,
    /// Its name for `--set`.
    pub(crate) name: String,
}

/// A type that a parameter can have: [`params!`](crate::params) lists them.
pub trait ParamValue: Sized {
    #[doc(hidden)]
    const SIGNED: bool = true;
    #[doc(hidden)]
    fn kind() -> Kind;
    #[doc(hidden)]
    fn to_numbers(&self) -> Vec<f32>;
    #[doc(hidden)]
    fn from_numbers(numbers: &[f32]) -> Self;
}

/// Implements [`ParamValue`] for a type, given its way to a list of numbers and its way back.
macro_rules! param_value {
    (
        $type:ty, $kind:ident, signed: $signed:literal,
        to_numbers: |$value:ident| $to:expr,
        from_numbers: |$numbers:ident| $from:expr,
    ) => {
        impl ParamValue for $type {
            const SIGNED: bool = $signed;
            fn kind() -> Kind {
                Kind::$kind
            }
            fn to_numbers(&self) -> Vec<f32> {
                let $value = self;
                $to
            }
            fn from_numbers($numbers: &[f32]) -> Self {
                $from
            }
        }
    };
}

param_value! {
    bool, Flag, signed: false,
    to_numbers: |is_on| vec![f32::from(*is_on)],
    from_numbers: |numbers| numbers[0] != 0.0,
}
param_value! {
    u32, Whole, signed: false,
    to_numbers: |whole| vec![*whole as f32],
    from_numbers: |numbers| numbers[0] as u32,
}
param_value! {
    i32, Whole, signed: true,
    to_numbers: |whole| vec![*whole as f32],
    from_numbers: |numbers| numbers[0] as i32,
}
param_value! {
    f32, Number, signed: true,
    to_numbers: |number| vec![*number],
    from_numbers: |numbers| numbers[0],
}
param_value! {
    Vec2, Vector, signed: true,
    to_numbers: |vector| vector.as_slice().into(),
    from_numbers: |numbers| Vec2::from_row_slice(numbers),
}
param_value! {
    Vec3, Vector, signed: true,
    to_numbers: |vector| vector.as_slice().into(),
    from_numbers: |numbers| Vec3::from_row_slice(numbers),
}
param_value! {
    Vec<f32>, List, signed: true,
    to_numbers: |list| list.clone(),
    from_numbers: |numbers| numbers.into(),
}
param_value! {
    String, Text, signed: false,
    to_numbers: |text| text.chars().map(|letter| u32::from(letter) as f32).collect(),
    from_numbers: |numbers| numbers.iter().filter_map(|&code| char::from_u32(code as u32)).collect(),
}
param_value! {
    Orbit, Orbit, signed: true,
    to_numbers: |orbit| vec![orbit.yaw, orbit.pitch, orbit.distance],
    from_numbers: |numbers| Orbit::new(numbers[0], numbers[1], numbers[2]),
}

impl<T: GlEnum> ParamValue for T {
    fn kind() -> Kind {
        let variants = T::ALL.iter().map(|value| Variant {
            code: value.code() as f32,
            name: name_for_set(value.name()),
        });
        Kind::Choice(variants.collect())
    }
    fn to_numbers(&self) -> Vec<f32> {
        vec![self.code() as f32]
    }
    fn from_numbers(numbers: &[f32]) -> Self {
        T::from_code(numbers[0] as u32).unwrap_or(T::ALL[0])
    }
}

/// GL's names stay as they are, and `MipLevels` becomes `mip_levels`.
fn name_for_set(name: &str) -> String {
    if !name.contains(char::is_lowercase) {
        return name.into();
    }
    let mut snake = String::new();
    for letter in name.chars() {
        if letter.is_uppercase() && !snake.is_empty() {
            snake.push('_');
        }
        snake.extend(letter.to_lowercase());
    }
    snake
}
