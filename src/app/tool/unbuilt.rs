//! Lessons that a tool was built without, because they need the feature `learned`.
//!
//! Such a lesson is in no [`Course`], so nothing runs, checks or grades it. `list` and `run` say how
//! to get it, and the book has its chapter.

use super::Course;
use crate::app::lesson::files::ProjectFile;
use crate::app::{Bundle, Entry, Input, Lesson};
use crate::gl::Gl;
use crate::{Error, Result};
use std::sync::OnceLock;

/// texmap's own lessons that need the feature. An instructor's lesson takes its number from them.
const LEARNED: [&str; 3] = ["29_neural_style", "30_image_to_image", "31_text_to_texture"];

/// How to get them.
pub(super) const HOW_TO_BUILD: &str =
    "add `--features learned` to `cargo run` or `cargo install`, as in";

static OFFERED: OnceLock<&'static [Entry]> = OnceLock::new();

/// The text and the figures of lessons that are not built, for [`course!`](crate::course) in the
/// same file. The lists are those of each lesson's `lesson!`, less what the book does not show.
#[doc(hidden)]
#[macro_export]
macro_rules! unbuilt {
    ($($name:literal,
        files: [$($file:literal),* $(,)?],
        shaders: [$($shader:literal),* $(,)?],
        common: [$($common:literal),* $(,)?];
    )*) => {
        const UNBUILT: &[$crate::app::Entry] = &[$($crate::app::unbuilt_lesson(
            $crate::lesson!(@bundle $name, false, ["lessons/", $name, "/main.rs"],
                [[$($file),*]] in ["lessons/", $name],
                [[$($shader),*]] in ["shaders/", $name],
                [[$($common),*]] in ["shaders/common"], [])
        )),*];
    };
}

/// Stands for the code of a lesson that is not built.
struct NotBuilt;

impl Lesson for NotBuilt {
    fn setup(_: &Gl, input: &Input) -> Result<Self> {
        Err(refusal(input.entry))
    }

    fn draw(&self, _: &Gl, _: &Input) {}
}

/// A lesson that has only its files.
pub const fn unbuilt_lesson(files: Bundle) -> Entry {
    Entry::new::<NotBuilt>(files, Vec::new)
}

/// Tells the tool which lessons it lacks.
pub fn offer_unbuilt(lessons: &'static [Entry]) {
    OFFERED.get_or_init(|| lessons);
}

/// All the lessons that the tool lacks.
pub(super) fn all() -> Vec<&'static Entry> {
    OFFERED.get().copied().unwrap_or_default().iter().collect()
}

/// Those of them whose numbers no lesson of the course has taken.
pub(super) fn beside(course: &Course) -> Vec<&'static Entry> {
    let number = |lesson: &Entry| lesson.name().split(['_', '-']).next()?.parse::<u32>().ok();
    let mut lessons = all();
    lessons.retain(|lesson| course.iter().all(|own| number(own) != number(lesson)));
    lessons
}

/// Whether the tool lacks this lesson.
pub(super) fn contains(lesson: &Entry) -> bool {
    all().iter().any(|unbuilt| std::ptr::eq(*unbuilt, lesson))
}

/// Whether a lesson gives way to another of the same number.
pub(super) fn gives_way(lesson: &Entry) -> bool {
    LEARNED.contains(&lesson.name())
}

/// Whether a lesson's code needs the feature.
pub(super) fn needs_feature(files: &Bundle) -> bool {
    let uses_it = |file: ProjectFile| {
        let code = String::from_utf8_lossy(file.built_in);
        file.name.ends_with(".rs") && code.contains("texmap::learned")
    };
    files.lesson_files().any(uses_it)
}

/// The command that builds and starts a lesson that needs the feature.
pub(super) fn command(lesson: &Entry) -> String {
    format!("cargo run --features learned --bin {}", lesson.name())
}

/// The error for asking for a lesson that is not built.
pub(super) fn refusal(lesson: &Entry) -> Error {
    let name = lesson.name();
    Error::input(format!(
        "{name} runs a neural network, and this tool was built without it"
    ))
    .help(format!("{HOW_TO_BUILD} `{}`", command(lesson)))
}
