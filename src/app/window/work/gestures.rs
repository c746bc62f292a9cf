//! What the mouse can do to the picture that is shown, found from what the lesson read to draw it.

use crate::app::Input;
use crate::app::lesson::input::{IMAGES, MODEL, Reads, param_bit};
use crate::app::lesson::param::Kind;
use crate::glm::vec2;

/// The lesson's own `drag` is tried at this many points along each side of the picture.
const TRIAL_POINTS: u32 = 8;

/// The gestures that change the picture. The window offers only these.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Gestures {
    /// The index of the orbit that a drag and the wheel steer.
    pub camera: Option<usize>,
    /// Whether the lesson's own `drag` or `paint` changes something that the picture depends on.
    pub has_own_drag: bool,
    pub takes_image: bool,
    pub takes_model: bool,
}

impl Gestures {
    /// `reads` are the parts of the input on which its picture depends.
    pub(super) fn of(input: &Input, reads: Reads) -> Self {
        let is_read = |index: usize| reads & param_bit(index) != 0;

        // The camera is the orbit of that name, or else the first.
        let camera = (0..input.params.len())
            .filter(|&index| input.params[index].kind == Kind::Orbit && is_read(index))
            .min_by_key(|&index| input.params[index].name != "camera");

        // `drag` only returns assignments, so trying it changes nothing.
        let [width, height] = input.size.map(|side| side as f32);
        let cell = vec2(width, height) / TRIAL_POINTS as f32;
        let has_effect = |column: u32, row: u32| {
            let from = vec2(column as f32 + 0.4, row as f32 + 0.4).component_mul(&cell);
            let to = from + 0.2 * cell;
            let dragged = (input.entry.drag)(input, from, to);
            let painted = (input.entry.paint)(input, &[from, to]);
            let mut assignments = dragged.into_iter().chain(painted).flatten();
            assignments.any(|assignment| is_read(assignment.index))
        };
        let has_own_drag =
            (0..TRIAL_POINTS).any(|row| (0..TRIAL_POINTS).any(|column| has_effect(column, row)));

        Self {
            camera,
            has_own_drag,
            takes_image: reads & IMAGES != 0,
            takes_model: reads & MODEL != 0,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::{Assignment, Bundle, Entry};
    use crate::prelude::*;

    params! {
        LIGHT: Orbit = Orbit::new(0.0, 10.0, 3.0);
        CAMERA: Orbit = Orbit::new(0.0, 10.0, 3.0);
        POINT: Vec2 = Vec2::zeros();
    }

    /// A lesson whose point can be dragged in the right quarter of its picture.
    struct Dragged;

    impl Lesson for Dragged {
        fn setup(_: &Gl, _: &Input) -> Result<Self> {
            Ok(Self)
        }

        fn draw(&self, _: &Gl, _: &Input) {}

        fn drag(_: &Input, from: Vec2, to: Vec2) -> Result<Vec<Assignment>> {
            Ok(Vec::from_iter((from.x > 600.0).then(|| POINT.set_to(to))))
        }
    }

    static LESSON: Entry = Entry::new::<Dragged>(
        Bundle {
            is_handout: false,
            root: "",
            name: "dragged",
            source: "",
            folder: None,
            shaders: &[],
            common: &[],
            images: &[("unused.png", &[])],
        },
        declared_params,
    );

    /// The gestures of a frame that reads this.
    fn after(read: impl FnOnce(&Input)) -> Gestures {
        let input = Input::with_files(&LESSON, Default::default(), None).unwrap();
        read(&input);
        Gestures::of(&input, input.reads())
    }

    #[test]
    fn only_what_the_frame_read_is_offered() {
        assert_eq!(after(|_| {}), Gestures::default());
        assert_eq!(after(|input| _ = input.get(LIGHT)).camera, Some(0));
        assert_eq!(
            after(|input| _ = [LIGHT, CAMERA].map(|one| input.get(one))).camera,
            Some(1)
        );
        assert!(after(|input| _ = input.get(POINT)).has_own_drag);

        let with_model = after(|input| _ = input.has_model());
        assert!(with_model.takes_model && !with_model.takes_image);
        let with_image = after(|input| _ = input.is_replaced("unused.png"));
        assert!(with_image.takes_image && !with_image.takes_model);
    }
}
