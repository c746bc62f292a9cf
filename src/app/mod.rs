//! What turns a lesson into a program: its parameters and files, the command line, the window and
//! the tool.
//!
//! To write a lesson, start with the [`Lesson`] trait. Declare its parameters with
//! [`params!`](crate::params), read them and its files from the [`Input`], and end the file with
//! [`lesson!`](crate::lesson), which gives it a `main`. [`course!`](crate::course) gathers lessons
//! into one tool.
//!
//! Inside, each part uses only those above it:
//!
//! | Part | Job |
//! |---|---|
//! | `lesson` | what a lesson is made of |
//! | `checking` | a lesson's cases, their verdicts, and the inspection of one pixel |
//! | `window` | the window that a lesson opens |
//! | `run` | a lesson's `main`, which does what its command line asks |
//! | `tool` | the commands of the course's tool |

/// Prints a line of the result. A reader that has gone away, as `head` does, is no error.
macro_rules! say {
    ($($words:tt)*) => {{
        use std::io::Write;
        _ = writeln!(std::io::stdout(), $($words)*);
    }};
}

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if the reader has gone.
macro_rules! complain {
    ($($words:tt)*) => {{
        use std::io::Write;
        _ = writeln!(std::io::stderr(), $($words)*);
    }};
}

/// Tells the user something on standard error.
macro_rules! notice {
    ($($words:tt)*) => {
        complain!("note: {}", format_args!($($words)*))
    };
}

mod checking;
mod lesson;
mod run;
mod tool;
mod window;

pub use lesson::{Assignment, Input, Key, Lesson, Param, ParamValue};
#[doc(hidden)]
pub use lesson::{Bundle, Declaration, Entry};
#[doc(hidden)]
pub use {
    run::lesson_main, tool::graded_main, tool::offer_unbuilt, tool::tool_main, tool::unbuilt_lesson,
};
