//! What a lesson is made of: its two halves, its parameters, its files and its exercises.
//!
//! Start with [`Lesson`], which a lesson implements, and [`Input`], which both of its halves read.
//!
//! | Module | Job |
//! |---|---|
//! | `definition` | the `Lesson` trait, and the macros that make a lesson a program |
//! | `key` | the keys that a lesson can take |
//! | `param`, `files` | the parameters, and the shaders, images and model |
//! | `input`, `collection`, `prepared` | all that a picture depends on, and slow results that are made from it |
//! | `options` | the command line, which becomes an `Input` |
//! | `loaded` | the GL half, set up and ready to draw |
//! | `labels`, `output` | the words over a picture, and the files and errors that a run puts out |
//! | `exercise` | the parts of a lesson that are left to the student |

mod collection;
pub(super) mod definition;
pub(super) mod exercise;
pub(super) mod files;
pub(super) mod input;
mod key;
pub(super) mod labels;
pub(super) mod loaded;
pub(super) mod options;
pub(super) mod output;
pub(super) mod param;
mod prepared;

pub use definition::{Entry, Lesson};
pub use files::Bundle;
pub use input::Input;
pub use key::Key;
pub use param::{Assignment, Declaration, Param, ParamValue};
