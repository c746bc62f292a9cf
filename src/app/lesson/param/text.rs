//! Parameters' values as `--set` takes them and `--params` shows them.

use super::{Declaration, Kind, ParamValue, Variant, strokes};
use crate::{Error, Result};
use serde_json::{Value, json};

/// The most numbers in a list.
const LONGEST_LIST: usize = 4096;

/// Whether two names are the same but for letter case, `_`, `-` and a leading `GL_`.
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    let plain = |name: &str| name.trim().to_lowercase().replace(['_', '-'], "");
    let bare = |name: &str| plain(name.trim().to_lowercase().trim_start_matches("gl_"));
    plain(a) == plain(b) || bare(a) == plain(b) || plain(a) == bare(b)
}

/// The names of an enum's values.
fn names(variants: &[Variant]) -> Vec<&str> {
    variants.iter().map(|variant| &*variant.name).collect()
}

impl Declaration {
    /// Reads a value, or says which values there are.
    pub(crate) fn parse(&self, text: &str) -> Result<Vec<f32>> {
        let one_of = |names: &[&str]| names.iter().any(|name| same_name(text, name));
        let value = match &self.kind {
            Kind::Flag if one_of(&["true", "on", "yes"]) || text == "1" => Some(vec![1.0]),
            Kind::Flag if one_of(&["false", "off", "no"]) || text == "0" => Some(vec![0.0]),
            Kind::Flag => None,
            Kind::Choice(variants) => variants
                .iter()
                .find(|variant| same_name(text, &variant.name))
                .map(|variant| vec![variant.code]),
            Kind::Text => Some(text.to_string().to_numbers()),
            Kind::Strokes => strokes::parse(text),
            Kind::List if text.trim().is_empty() => Some(Vec::new()),
            _ if one_of(&["automatic", "auto"]) => self.automatic.map(|number| vec![number]),
            _ => {
                let numbers: Option<Vec<f32>> = text
                    .split(',')
                    .map(|part| part.trim().parse().ok())
                    .collect();
                numbers.filter(|numbers| self.allows(numbers))
            }
        };
        let wrong = || Error::input(format!("`{text}` is not a value of {}", self.name));
        value.ok_or_else(|| wrong().help(format_args!("it takes {}", self.takes())))
    }

    fn allows(&self, numbers: &[f32]) -> bool {
        let has_right_count = match self.kind {
            Kind::List => numbers.len() <= LONGEST_LIST,
            _ => numbers.len() == self.default.len(),
        };
        let fits = |n: usize| {
            let [low, high] = self.bounds(n);
            let number = numbers[n];
            (low..=high).contains(&number) && (self.kind != Kind::Whole || number.fract() == 0.0)
        };
        self.is_automatic(numbers) || has_right_count && (0..numbers.len()).all(fits)
    }

    /// A value as [`parse`](Self::parse) reads it.
    pub(crate) fn show(&self, value: &[f32]) -> String {
        match &self.kind {
            Kind::Flag => (value != [0.0]).to_string(),
            Kind::Choice(variants) => variants
                .iter()
                .filter(|variant| value == [variant.code])
                .map(|variant| variant.name.as_str())
                .collect(),
            Kind::Text => String::from_numbers(value),
            Kind::Strokes => strokes::show(value),
            _ => {
                let numbers: Vec<String> = value.iter().map(f32::to_string).collect();
                numbers.join(",")
            }
        }
    }

    /// The values that it can have, in words.
    pub(crate) fn takes(&self) -> String {
        let span = |[low, high]: [f32; 2]| format!("from {low} to {high}");
        let spans: Vec<String> = (0..3).map(|n| span(self.bounds(n))).collect();
        let manual = match &self.kind {
            Kind::Flag => "true or false".into(),
            Kind::Choice(variants) => names(variants).join(", "),
            Kind::Text => "any text".into(),
            Kind::Strokes => strokes::TAKES.into(),
            Kind::Whole => format!("a whole number {}", span(self.manual_bounds())),
            Kind::Number => format!("a number {}", spans[0]),
            Kind::List => format!(
                "up to {LONGEST_LIST} numbers {}, with commas between",
                spans[0]
            ),
            Kind::Orbit => format!(
                "YAW,PITCH,DISTANCE: {}, {} and {}",
                spans[0], spans[1], spans[2]
            ),
            Kind::Vector => {
                let count = self.default.len();
                let axes = ["X", "Y", "Z"][..count].join(",");
                format!("{axes}: {}", spans[..count].join(", "))
            }
        };
        match self.automatic {
            Some(number) => format!("automatic (also written {number}), or {manual}"),
            None => manual,
        }
    }

    /// What `--params --json` says of it. Values are strings, as `--set` takes them.
    pub(crate) fn to_json(&self) -> Value {
        let kind = match self.kind {
            Kind::Flag => "flag",
            Kind::Choice(_) => "choice",
            Kind::Whole => "integer",
            Kind::Number => "number",
            Kind::Vector => "vector",
            Kind::List => "list",
            Kind::Orbit => "orbit",
            Kind::Text => "text",
            Kind::Strokes => "strokes",
        };
        let values = match &self.kind {
            Kind::Flag => vec!["false", "true"],
            Kind::Choice(variants) => names(variants),
            _ => Vec::new(),
        };
        let range_count = if values.is_empty() && !matches!(self.kind, Kind::Text | Kind::Strokes) {
            self.default.len().max(1)
        } else {
            0
        };
        // By way of its text, 0.1 stays 0.1 as an f64.
        let decimal = |number: f32| number.to_string().parse::<f64>().ok();
        let ranges: Vec<_> = (0..range_count)
            .map(|n| self.bounds(n).map(decimal))
            .collect();
        json!({
            "name": self.name,
            "doc": self.doc,
            "kind": kind,
            "default": self.show(&self.default),
            "values": values,
            "ranges": ranges,
            "automatic": self.automatic.map(|number| self.show(&[number])),
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::prelude::*;

    choices! { enum View { Texture, MipLevels } }
    params! {
        WRAP: Wrap = REPEAT, among Wrap::CORE;
        VIEW: View = View::Texture;
        TAPS: u32 = 4, in 1..=16;
        BIAS: f32 = 0.0, in -2.0..=2.0;
        ON: bool = false;
        CAMERA: Orbit = Orbit::new(0.0, 10.0, 3.0);
        MOVES: Vec<f32> = Vec::new();
    }

    #[test]
    fn values_are_read_in_any_spelling_and_shown_in_one() {
        let spellings = [
            "gl_clamp_to_edge",
            "MIP-LEVELS",
            "16",
            "-0.5",
            "On",
            "1, 2,3",
            "",
        ];
        let shown = [
            "CLAMP_TO_EDGE",
            "mip_levels",
            "16",
            "-0.5",
            "true",
            "1,2,3",
            "",
        ];
        for ((param, text), shown) in declared_params().iter().zip(spellings).zip(shown) {
            assert_eq!(param.show(&param.parse(text).unwrap()), shown);
        }
    }

    #[test]
    fn a_wrong_value_is_refused_with_the_right_ones() {
        let wrong = ["CLAMP", "2", "2.5", "NaN", "-1", "0,90,1", "1,inf"];
        let help = [
            "CLAMP_TO_BORDER",
            "texture, mip_levels",
            "1 to 16",
            "-2 to 2",
            "true or",
            "-89 to 89",
            "commas",
        ];
        for ((param, text), help) in declared_params().iter().zip(wrong).zip(help) {
            assert!(
                param.parse(text).unwrap_err().to_string().contains(help),
                "{text}"
            );
        }
    }

    #[test]
    fn automatic_is_read_as_a_word_or_as_its_number_even_outside_the_range() {
        params! {
            SIZE: u32 = 0, in 0..=64, automatic 0, check [];
            GAIN: f32 = 1.0, in 0.5..=2.0, automatic -1.0;
            PLAIN: u32 = 0, in 0..=64;
        }
        let [size, gain, plain] = &declared_params()[..] else {
            panic!("three were declared");
        };
        for text in ["automatic", "Auto", "0"] {
            assert_eq!(size.parse(text).unwrap(), [0.0]);
        }
        assert_eq!(
            size.takes(),
            "automatic (also written 0), or a whole number from 1 to 64"
        );
        assert_eq!(size.to_json()["automatic"], "0");

        let mut value = gain.parse("-1").unwrap();
        gain.clamp(&mut value);
        assert_eq!(value, gain.parse("automatic").unwrap());
        assert!(gain.parse("0").is_err());

        assert!(plain.parse("automatic").is_err());
        assert!(plain.to_json()["automatic"].is_null());
    }

    #[test]
    fn text_is_kept_as_it_is_and_has_no_range() {
        params! { PROMPT: String = "brick".into(); }
        let prompt = &declared_params()[0];
        for text in ["Red brick, 苔 = 🧱", "auto", ""] {
            let mut value = prompt.parse(text).unwrap();
            prompt.clamp(&mut value);
            assert_eq!(prompt.show(&value), text);
        }
        assert_eq!(prompt.to_json()["ranges"], serde_json::json!([]));
        assert!(prompt.checked_values().is_empty());
    }

    #[test]
    fn the_check_tries_every_other_choice_and_the_far_end_of_a_range() {
        let tried: Vec<_> = declared_params()
            .iter()
            .map(|param| param.checked_values())
            .collect();
        assert_eq!(
            tried.iter().map(Vec::len).collect::<Vec<_>>(),
            [3, 1, 1, 1, 1, 1, 0]
        );
        assert_eq!(tried[2], [[16.0]]);
    }
}
