//! What the user paints with the mouse.

use super::Pane;
use crate::glm::Vec2;

/// A stroke keeps no point that is nearer than this to the one before.
const SHORTEST_STEP: f32 = 0.004;

/// One stroke of a round brush on a canvas, whose s and t go from 0 to 1 from its bottom left.
/// A parameter of the type `Vec<Stroke>` holds a painting.
#[derive(Clone, Debug, PartialEq)]
pub struct Stroke {
    /// What it paints with. The lesson gives the number its meaning.
    pub ink: u32,
    /// The brush's radius, as a fraction of the canvas.
    pub radius: f32,
    /// Where the middle of the brush went, in straight lines.
    pub points: Vec<Vec2>,
}

impl Stroke {
    /// The stroke along the path that [`Lesson::paint`](crate::app::Lesson::paint) gets, unless that
    /// starts outside the canvas.
    pub fn on(canvas: Pane, path: &[Vec2], ink: u32, radius: f32) -> Option<Self> {
        let start = canvas.fractions(*path.first()?);
        if start.min() < 0.0 || start.max() > 1.0 {
            return None;
        }
        // Fewer and rounder numbers make a shorter command line.
        let mut points: Vec<Vec2> = Vec::new();
        for &pixel in path {
            let point = (canvas.fractions(pixel) * 1000.0).map(f32::round) / 1000.0;
            let is_apart = |last: &Vec2| (point - last).norm() >= SHORTEST_STEP;
            if points.last().is_none_or(is_apart) {
                points.push(point);
            }
        }
        Some(Self {
            ink,
            radius,
            points,
        })
    }

    /// Whether the brush went over a point of the canvas.
    pub fn covers(&self, point: Vec2) -> bool {
        let is_near = |(from, to): (&Vec2, &Vec2)| {
            let step = to - from;
            let along = (point - from).dot(&step) / step.norm_squared().max(f32::MIN_POSITIVE);
            let nearest = from + step * along.clamp(0.0, 1.0);
            (point - nearest).norm_squared() <= self.radius * self.radius
        };
        // The first line has no length, so that a single point is a dot.
        let starts = self.points.first().into_iter().chain(&self.points);
        starts.zip(&self.points).any(is_near)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::glm::vec2;

    #[test]
    fn a_stroke_covers_what_is_within_its_radius_of_its_path() {
        let canvas = Pane::new(100, 0, 200, 200);
        let path = [vec2(120.0, 20.0), vec2(120.2, 20.0), vec2(200.0, 20.0)];
        let stroke = Stroke::on(canvas, &path, 2, 0.05).unwrap();
        assert_eq!(stroke.points, [vec2(0.1, 0.1), vec2(0.5, 0.1)]);
        assert!(stroke.covers(vec2(0.3, 0.14)) && stroke.covers(vec2(0.54, 0.1)));
        assert!(!stroke.covers(vec2(0.3, 0.16)) && !stroke.covers(vec2(0.54, 0.14)));

        let dot = Stroke::on(canvas, &path[..1], 2, 0.05).unwrap();
        assert!(dot.covers(vec2(0.1, 0.14)) && !dot.covers(vec2(0.3, 0.1)));
        assert_eq!(Stroke::on(canvas, &[vec2(99.0, 20.0)], 2, 0.05), None);
    }
}
