//! A painting as a parameter.
//!
//! Its numbers are each stroke's ink, radius and count of points, and then those points. Its text is
//! `INK,RADIUS,S,T,S,T` for each stroke, with `;` or `/` between strokes.

use super::{Kind, ParamValue};
use crate::glm::Vec2;
use crate::view::Stroke;

/// The most that an ink may be.
const LAST_INK: f32 = 1000.0;

/// What `--set` takes, in words.
pub(super) const TAKES: &str = "strokes with `;` or `/` between them, each INK,RADIUS,S,T,S,T…: a \
    whole number, a radius from 0 to 1, and one point or more on a canvas from 0 to 1";

impl ParamValue for Vec<Stroke> {
    fn kind() -> Kind {
        Kind::Strokes
    }

    fn to_numbers(&self) -> Vec<f32> {
        let mut numbers = Vec::new();
        for stroke in self {
            numbers.extend([stroke.ink as f32, stroke.radius, stroke.points.len() as f32]);
            numbers.extend(stroke.points.iter().flatten());
        }
        numbers
    }

    fn from_numbers(mut numbers: &[f32]) -> Self {
        let mut strokes = Vec::new();
        while let [ink, radius, count, rest @ ..] = numbers
            && let Some((points, later)) = rest.split_at_checked(2 * *count as usize)
        {
            strokes.push(stroke(*ink, *radius, points));
            numbers = later;
        }
        strokes
    }
}

fn stroke(ink: f32, radius: f32, points: &[f32]) -> Stroke {
    Stroke {
        ink: ink as u32,
        radius,
        points: points.chunks_exact(2).map(Vec2::from_row_slice).collect(),
    }
}

/// The numbers of a painting's text, if it is one.
pub(super) fn parse(text: &str) -> Option<Vec<f32>> {
    let mut strokes = Vec::new();
    for part in text
        .split([';', '/'])
        .filter(|part| !part.trim().is_empty())
    {
        let number = |word: &str| word.trim().parse().ok().filter(|n: &f32| n.is_finite());
        let numbers: Vec<f32> = part.split(',').map(number).collect::<Option<_>>()?;
        let (&[ink, radius], points) = numbers.split_first_chunk()?;
        let is_ink = (0.0..=LAST_INK).contains(&ink) && ink.fract() == 0.0;
        let has_points = !points.is_empty() && points.len().is_multiple_of(2);
        if !(is_ink && has_points && (0.0..=1.0).contains(&radius)) {
            return None;
        }
        strokes.push(stroke(ink, radius, points));
    }
    Some(strokes.to_numbers())
}

/// The text of a painting's numbers.
pub(super) fn show(numbers: &[f32]) -> String {
    let show_one = |stroke: Stroke| {
        let mut text = format!("{},{}", stroke.ink, stroke.radius);
        for point in stroke.points {
            text += &format!(",{},{}", point.x, point.y);
        }
        text
    };
    let strokes = Vec::<Stroke>::from_numbers(numbers).into_iter();
    strokes.map(show_one).collect::<Vec<_>>().join(";")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strokes_are_shown_as_they_are_read_and_broken_ones_are_refused() {
        let numbers = parse("2, 0.1, 0.5,0.5 / 0,0.05,0,0,1,-0.25").unwrap();
        assert_eq!(show(&numbers), "2,0.1,0.5,0.5;0,0.05,0,0,1,-0.25");
        assert_eq!(parse(""), Some(Vec::new()));
        for wrong in [
            "2,0.1",
            "2,0.1,0.5",
            "1.5,0.1,0,0",
            "1,2,0,0",
            "1,0.1,0,NaN",
        ] {
            assert_eq!(parse(wrong), None, "{wrong}");
        }
    }
}
