//! What a drag and the wheel do to a lesson's parameters.

use crate::Result;
use crate::app::{Assignment, Input, ParamValue};
use crate::glm::Vec2;
use crate::view::Orbit;

const DEGREES_PER_PIXEL: f32 = 0.3;

/// How things were when a drag began, and where it has gone since.
pub(super) struct Drag {
    input: Input,
    from: Vec2,
    /// Every point that it has passed, from the first.
    path: Vec<Vec2>,
    /// Whether the lesson takes it for a stroke.
    is_stroke: bool,
}

impl Drag {
    pub fn new(input: &Input, from: Vec2) -> Self {
        Self {
            input: input.clone(),
            from,
            path: vec![from],
            is_stroke: false,
        }
    }

    /// The path, if the drag paints.
    pub fn stroke(&self) -> Option<&[Vec2]> {
        self.is_stroke.then_some(&self.path)
    }

    /// Goes on to a point. Gives what the lesson makes of the drag, or else the camera turned by it.
    pub fn move_to(&mut self, to: Vec2, camera: Option<usize>) -> Result<Vec<Assignment>> {
        self.path.push(to);
        let painted = (self.input.entry.paint)(&self.input, &self.path)?;
        self.is_stroke = !painted.is_empty();
        if self.is_stroke {
            return Ok(painted);
        }
        let mut assignments = (self.input.entry.drag)(&self.input, self.from, to)?;
        if assignments.is_empty()
            && let Some(index) = camera
        {
            // Rounded values are easier to read in the controls, and in a copied command.
            let turned = |angle: f32, pixels: f32| {
                ((angle - pixels * DEGREES_PER_PIXEL) % 360.0 * 10.0).round() / 10.0
            };
            let mut orbit = Orbit::from_numbers(&self.input.values[index]);
            orbit.yaw = turned(orbit.yaw, to.x - self.from.x);
            orbit.pitch = turned(orbit.pitch, to.y - self.from.y);
            assignments.push(Assignment {
                index,
                value: orbit.to_numbers(),
            });
        }
        Ok(assignments)
    }
}

/// The orbit with this index, at a multiple of its distance.
pub(super) fn zoomed(input: &Input, index: usize, factor: f32) -> Assignment {
    let mut orbit = Orbit::from_numbers(&input.values[index]);
    orbit.distance = (orbit.distance * factor * 1000.0).round() / 1000.0;
    Assignment {
        index,
        value: orbit.to_numbers(),
    }
}
