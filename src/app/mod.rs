//! What turns a lesson into a program: its parameters and files, the command line, the window and the tool.

/// Prints a line of the result. A reader that has gone away, as `head` does, is no error.
macro_rules! say {
    ($($words:tt)*) => {{
        use std::io::Write;
        _ = writeln!(std::io::stdout(), $($words)*);
    }};
}

/// Tells the user something on standard error.
macro_rules! notice {
    ($($words:tt)*) => {{
        use std::io::Write;
        _ = writeln!(std::io::stderr(), "note: {}", format_args!($($words)*));
    }};
}

mod checking;
mod exercise;
mod files;
mod input;
mod inspect;
mod labels;
mod lesson;
mod options;
mod param;
mod prepared;
mod run;
mod stage;
mod tool;
mod window;

pub use input::Input;
pub use lesson::Lesson;
#[doc(hidden)]
pub use lesson::{Bundle, Entry};
#[doc(hidden)]
pub use param::Declaration;
pub use param::{Assignment, Param, ParamValue};
#[doc(hidden)]
pub use {run::lesson_main, tool::tool_main};
