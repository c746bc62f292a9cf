//! The keyboard: the lesson's own keys first, and then the window's shortcuts. Esc belongs to the event loop.

use super::action::Action;
use crate::app::window::state::{View, WindowState};
use crate::app::{self, Input};
use egui::{Context, Event, Key};

/// What the keys of this frame ask for, unless they are being typed into a control.
pub(super) fn actions(context: &Context, state: &WindowState) -> Vec<Action> {
    if context.text_edit_focused() {
        return Vec::new();
    }
    let presses: Vec<Press> =
        context.input(|input| input.events.iter().filter_map(press).collect());
    let to_action = |press: Press| {
        // A control that has the keyboard uses the arrows, Enter and the space itself.
        let is_free = |key: &app::Key| {
            matches!(key, app::Key::Character('!'..)) || !context.egui_wants_keyboard_input()
        };
        match for_lesson(press).filter(is_free) {
            Some(key) if is_taken(&state.input, key) => Some(Action::PressKey(key)),
            _ if press.is_repeat => None,
            _ => action(context, state, press.key),
        }
    };
    presses.into_iter().filter_map(to_action).collect()
}

/// A key that has gone down.
#[derive(Clone, Copy)]
struct Press {
    key: Key,
    has_shift: bool,
    /// Whether it was down already, and is being held.
    is_repeat: bool,
}

/// The press in an event, unless it is part of one of the system's shortcuts.
fn press(event: &Event) -> Option<Press> {
    match *event {
        Event::Key {
            key,
            pressed: true,
            repeat,
            modifiers,
            ..
        } if !modifiers.command && !modifiers.alt => Some(Press {
            key,
            has_shift: modifiers.shift,
            is_repeat: repeat,
        }),
        _ => None,
    }
}

/// A press as a lesson knows it, if lessons are offered that key.
fn for_lesson(press: Press) -> Option<app::Key> {
    Some(match press.key {
        Key::ArrowLeft => app::Key::Left,
        Key::ArrowRight => app::Key::Right,
        Key::ArrowUp => app::Key::Up,
        Key::ArrowDown => app::Key::Down,
        Key::Enter => app::Key::Enter,
        Key::Space => app::Key::Character(' '),
        Key::Minus => app::Key::Character('-'),
        key => {
            let character = key.symbol_or_name().parse().ok().filter(char::is_ascii)?;
            app::Key::Character(match press.has_shift {
                true => character,
                false => character.to_ascii_lowercase(),
            })
        }
    })
}

/// Whether the lesson has a use for a key. Asking changes nothing, and an error is shown later.
fn is_taken(input: &Input, key: app::Key) -> bool {
    !(input.entry.key)(input, key).is_ok_and(|assignments| assignments.is_empty())
}

fn action(context: &Context, state: &WindowState, key: Key) -> Option<Action> {
    let lesson = state.input.entry;
    Some(match key {
        Key::Num1 => Action::ShowView(View::Gpu),
        Key::Num2 => Action::ShowView(View::Cpu),
        Key::Num3 => Action::ShowView(View::Split),
        Key::Num4 => Action::ShowView(View::Difference),
        Key::C => Action::CopyCommand,
        Key::F => Action::ToggleFullScreen,
        Key::H => Action::TogglePanel,
        Key::M => Action::ToggleMagnifier,
        Key::R => Action::Reset,
        Key::S => Action::Screenshot,
        // A lecturer's remote control sends the page keys.
        Key::N | Key::PageDown => Action::OpenLesson(state.course.next(lesson)?),
        Key::P | Key::PageUp => Action::OpenLesson(state.course.previous(lesson)?),
        // Space also presses whichever control has the keyboard.
        Key::Space if !context.egui_wants_keyboard_input() => Action::TogglePause,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::{Assignment, Bundle, Entry, Lesson};
    use crate::gl::Gl;
    use crate::{Result, params};
    use egui::{Modifiers, RawInput};

    params! {
        STEPS: i32 = 0, in 0..=9;
    }

    /// A lesson that takes S, a capital W and the arrow upwards.
    struct Walker;

    impl Lesson for Walker {
        fn setup(_: &Gl, _: &Input) -> Result<Self> {
            Ok(Self)
        }

        fn draw(&self, _: &Gl, _: &Input) {}

        fn key(input: &Input, key: app::Key) -> Result<Vec<Assignment>> {
            let is_step = matches!(key, app::Key::Character('s' | 'W') | app::Key::Up);
            Ok(Vec::from_iter(
                is_step.then(|| STEPS.set_to(input.get(STEPS) + 1)),
            ))
        }
    }

    static LESSON: Entry = Entry::new::<Walker>(
        Bundle {
            is_handout: false,
            root: "",
            name: "walker",
            source: "",
            folder: None,
            shaders: &[],
            common: &[],
            images: &[],
        },
        declared_params,
    );

    /// What holding a key down for two presses asks for.
    fn held(key: Key, modifiers: Modifiers) -> Vec<Action> {
        let input = Input::with_files(&LESSON, Default::default(), None).unwrap();
        let state = WindowState::new(&input, &[]);
        let event = Event::Key {
            key,
            physical_key: None,
            pressed: true,
            repeat: false,
            modifiers,
        };
        let context = Context::default();
        context.begin_pass(RawInput {
            events: vec![event.clone(), event],
            ..RawInput::default()
        });
        actions(&context, &state)
    }

    #[test]
    fn a_lesson_gets_its_keys_before_the_window_and_they_repeat() {
        use Action::*;
        use app::Key::{Character, Up};
        let plain = Modifiers::NONE;
        assert!(matches!(
            held(Key::S, plain)[..],
            [PressKey(Character('s')), PressKey(_)]
        ));
        assert!(matches!(
            held(Key::ArrowUp, plain)[..],
            [PressKey(Up), PressKey(Up)]
        ));
        assert!(matches!(
            held(Key::W, Modifiers::SHIFT)[..],
            [PressKey(Character('W')), _]
        ));
        assert!(held(Key::W, plain).is_empty());
        assert!(held(Key::S, Modifiers::COMMAND).is_empty());
        assert!(matches!(held(Key::R, plain)[..], [Reset]));
    }
}
