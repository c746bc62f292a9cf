//! A lesson's parameters. One declaration gives a control, `--set`, `--params` and cases for
//! `--check`.
//!
//! Start with [`params!`](crate::params), which makes a [`Param`] for the lesson to read and a
//! [`Declaration`] for the framework. `value` turns each type into a list of numbers, and `text`
//! reads and writes such a list.

mod strokes;
mod text;
mod value;

pub(crate) use text::same_name;
pub use value::ParamValue;
pub(crate) use value::{Kind, Variant};

use std::marker::PhantomData;
use std::ops::RangeInclusive;

/// The farthest from 0 that a number may be, if its parameter gives no range.
const USUAL_BOUND: f32 = 1000.0;

/// The handle of a parameter of type `T`. [`params!`](crate::params) makes one, and
/// [`Input::get`](super::Input::get) gives its value.
pub struct Param<T> {
    pub(crate) index: usize,
    value: PhantomData<fn() -> T>,
}

impl<T> Clone for Param<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Param<T> {}

impl<T: ParamValue> Param<T> {
    #[doc(hidden)]
    pub const fn numbered(index: usize) -> Self {
        Self {
            index,
            value: PhantomData,
        }
    }

    /// This parameter with a new value, for a [`Lesson`](super::Lesson)'s `drag` or `key` to return.
    pub fn set_to(self, value: T) -> Assignment {
        Assignment {
            index: self.index,
            value: value.to_numbers(),
        }
    }

    #[doc(hidden)]
    pub fn declare(
        name: &str,
        doc: &[&str],
        default: T,
        range: Option<RangeInclusive<T>>,
        among: Option<&[T]>,
        check: Option<&[T]>,
    ) -> Declaration {
        let mut kind = T::kind();
        if let Kind::Choice(variants) = &mut kind
            && let Some(among) = among
        {
            let codes: Vec<f32> = among.iter().flat_map(T::to_numbers).collect();
            variants.retain(|variant| codes.contains(&variant.code));
        }
        let default = default.to_numbers();
        let bounds = match range {
            Some(range) => {
                let lows = range.start().to_numbers();
                let highs = range.end().to_numbers();
                lows.into_iter().zip(highs).map(Into::into).collect()
            }
            None if kind == Kind::Orbit => crate::view::Orbit::BOUNDS.into(),
            None if T::SIGNED => vec![[-USUAL_BOUND, USUAL_BOUND]],
            None => vec![[0.0, USUAL_BOUND]],
        };
        let doc = doc
            .iter()
            .map(|line| line.trim())
            .collect::<Vec<_>>()
            .join(" ");
        let check = check.map(|values| values.iter().map(T::to_numbers).collect());
        Declaration {
            name: name.to_lowercase(),
            doc,
            kind,
            default,
            automatic: None,
            bounds,
            check,
        }
    }
}

/// A parameter with a new value.
#[derive(Clone, Debug, PartialEq)]
pub struct Assignment {
    pub(crate) index: usize,
    pub(crate) value: Vec<f32>,
}

/// All that is known about one parameter. Whatever its type, a value is held as a list of numbers.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Declaration {
    pub(crate) name: String,
    pub(crate) doc: String,
    pub(crate) kind: Kind,
    pub(crate) default: Vec<f32>,
    /// The number that stands for "let the lesson choose", if one does.
    pub(crate) automatic: Option<f32>,
    /// The lowest and the highest of each of its numbers.
    bounds: Vec<[f32; 2]>,
    check: Option<Vec<Vec<f32>>>,
}

impl Declaration {
    /// The same parameter, in which this number means "automatic".
    pub fn with_automatic<T: Into<f64>>(self, number: T) -> Self {
        Self {
            automatic: Some(number.into() as f32),
            ..self
        }
    }

    /// Whether this value leaves the choice to the lesson.
    pub(crate) fn is_automatic(&self, value: &[f32]) -> bool {
        self.automatic.is_some_and(|number| value == [number])
    }

    /// The bounds of a single number, less a whole number at either end that means "automatic".
    pub(crate) fn manual_bounds(&self) -> [f32; 2] {
        let [low, high] = self.bounds(0);
        match self.kind {
            Kind::Whole if self.is_automatic(&[low]) => [low + 1.0, high],
            Kind::Whole if self.is_automatic(&[high]) => [low, high - 1.0],
            _ => [low, high],
        }
    }

    /// Stops each of a value's numbers at its bounds.
    pub(crate) fn clamp(&self, value: &mut [f32]) {
        let is_unbounded = matches!(self.kind, Kind::Choice(_) | Kind::Text | Kind::Strokes);
        if is_unbounded || self.is_automatic(value) {
            return;
        }
        for (n, number) in value.iter_mut().enumerate() {
            let [low, high] = self.bounds(n);
            *number = number.max(low).min(high);
        }
    }

    /// The lowest and the highest that a value's `n`th number may be.
    pub(crate) fn bounds(&self, n: usize) -> [f32; 2] {
        self.bounds
            .get(n)
            .or(self.bounds.last())
            .copied()
            .unwrap_or([-USUAL_BOUND, USUAL_BOUND])
    }

    /// The values besides the default that the check tries.
    pub(crate) fn checked_values(&self) -> Vec<Vec<f32>> {
        let listed = self.check.clone();
        let mut values = listed.unwrap_or_else(|| self.usual_checked_values());
        values.retain(|value| *value != self.default);
        values
    }

    /// What the check tries where the lesson lists nothing.
    fn usual_checked_values(&self) -> Vec<Vec<f32>> {
        match &self.kind {
            Kind::Flag => vec![vec![0.0], vec![1.0]],
            Kind::Choice(variants) => variants.iter().map(|variant| vec![variant.code]).collect(),
            Kind::Text | Kind::Strokes => Vec::new(),
            Kind::Orbit => {
                let orbit = crate::view::Orbit::from_numbers(&self.default);
                let yaw = orbit.yaw % 300.0 + 37.0;
                let pitch = (orbit.pitch + 11.0).min(80.0);
                let distance = (orbit.distance * 9.0).ceil() / 10.0;
                vec![vec![yaw, pitch, distance]]
            }
            _ => vec![(0..self.default.len()).map(|n| self.far_end(n)).collect()],
        }
    }

    /// The bound of the `n`th number that is farther from its default.
    fn far_end(&self, n: usize) -> f32 {
        let [low, high] = self.bounds(n);
        let default = self.default[n];
        if default - low > high - default {
            low
        } else {
            high
        }
    }
}

/// Declares a lesson's parameters. Each becomes a [`Param`] constant, known to `--set` by its name
/// in lower case.
///
/// A parameter is a `bool`, `u32`, `i32`, `f32`, `Vec2`, `Vec3`, `Vec<f32>`, `String`,
/// [`Orbit`](crate::view::Orbit), a `Vec` of [`Stroke`](crate::view::Stroke)s,
/// one of GL's enums, or an enum from [`choices!`](crate::choices).
/// After its default may come, in this order:
///
/// - `in` a range, which bounds a number or a vector. Without it the bounds are ±1000.
/// - `among` some of an enum's values.
/// - `automatic` the number with which the user leaves the choice to the lesson. The window shows
///   it as a button, and `--set` takes the word or the number. The lesson gets the number.
/// - `check` the values that `--check` tries. Without it, it tries every choice, or the far end of
///   the range.
///
/// ```
/// use texmap::prelude::*;
///
/// params! {
///     /// What a coordinate outside 0..1 reads.
///     WRAP_S: Wrap = REPEAT, among Wrap::CORE;
///     /// Added to λ.
///     LOD_BIAS: f32 = 0.0, in -4.0..=4.0, check [-1.0, 0.5];
///     /// The side of the new texture. Automatic is twice the example's.
///     SIZE: u32 = 0, in 0..=2048, automatic 0;
/// }
/// ```
#[macro_export]
macro_rules! params {
    ($($(#[doc = $doc:literal])* $name:ident: $type:ty = $default:expr
        $(, in $range:expr)? $(, among $among:expr)? $(, automatic $automatic:expr)?
        $(, check $check:expr)?;)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, dead_code)]
        enum ParamNumber { $($name,)* }

        $($(#[doc = $doc])*
        #[allow(dead_code)]
        const $name: $crate::app::Param<$type> = $crate::app::Param::numbered(ParamNumber::$name as usize);)*

        #[allow(dead_code)]
        fn declared_params() -> Vec<$crate::app::Declaration> {
            vec![$($crate::app::Param::<$type>::declare(
                stringify!($name),
                &[$($doc),*],
                $default,
                None$(.or(Some($range)))?,
                None$(.or(Some(&$among[..])))?,
                None$(.or(Some(&$check[..])))?,
            )$(.with_automatic::<$type>($automatic))?),*]
        }
    };
}
