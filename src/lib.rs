//! A texture-mapping course for OpenGL 3.3 that checks itself.

pub mod app;
mod check;
pub mod enums;
mod error;
mod format;
pub mod geometry;
pub mod gl;
pub mod image;
pub mod legacy;
mod limits;
pub mod mesh;
pub mod prelude;
pub mod procedural;
mod progress;
mod random;
pub mod reference;
mod text;
pub mod view;

pub use error::{Error, ErrorKind, Result};
pub use nalgebra_glm as glm;
pub use progress::Progress;
