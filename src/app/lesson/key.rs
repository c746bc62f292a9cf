//! The keys that a lesson can take.

/// A key of the keyboard, for [`Lesson::key`](super::Lesson::key).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Key {
    /// A letter, a digit, a sign or the space. A letter is a capital while Shift is down.
    Character(char),
    /// The arrow to the left.
    Left,
    /// The arrow to the right.
    Right,
    /// The arrow upwards.
    Up,
    /// The arrow downwards.
    Down,
    /// Enter, or Return.
    Enter,
}
