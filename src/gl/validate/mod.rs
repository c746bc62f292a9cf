//! Finding mistakes in calls, and putting them into words.
//!
//! Start at `rules`, the table of every kind of mistake. A check gives a `Mistake`, and `report`
//! adds the caller's line and keeps it. Each other file has the checks for one subject; `draw` runs
//! those that have to wait until something is drawn.

pub(super) mod attributes;
pub(super) mod bound;
pub(super) mod buffer_type;
pub(super) mod buffers;
pub(super) mod completeness;
pub(super) mod compressed;
pub(super) mod depth;
pub(super) mod draw;
pub(super) mod driver;
pub(super) mod framebuffer;
pub(super) mod image;
pub(super) mod inputs;
pub(super) mod layout;
pub(super) mod parameters;
pub(super) mod pipeline;
pub(super) mod pixels;
pub(super) mod report;
pub(super) mod rules;
pub(super) mod sampling;
pub(super) mod shaders;
pub(super) mod uniforms;
