//! Where a scene is seen from, and where in the picture it goes. Both halves of a lesson share these.

mod camera;
mod pane;

pub use camera::{Camera, Orbit};
pub use pane::{Label, Pane};
