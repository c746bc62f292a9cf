//! Where a scene is seen from, and where in the picture it goes. Both halves of a lesson share these.
//!
//! Start with [`Orbit`], which the user drags and which gives a [`Camera`]. [`Pane::split`] cuts the
//! picture up for comparisons.

mod camera;
mod pane;
mod stroke;

pub use camera::{Camera, Orbit};
pub use pane::{Label, Pane};
pub use stroke::Stroke;
