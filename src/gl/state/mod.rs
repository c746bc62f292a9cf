//! The wrapper's copy of GL's objects and of what is bound, so that checking a call does not have
//! to ask the driver.
//!
//! Start at `tracked`, which holds the bindings, and `object`, which is what every handle points
//! to. Nothing here judges a call: that is for `validate`.

pub(super) mod buffer;
pub(super) mod debug_output;
pub(super) mod depth;
pub(super) mod draw;
pub(super) mod framebuffer;
pub(super) mod lacking;
pub(super) mod object;
pub(super) mod pipeline;
pub(super) mod pixels;
pub(super) mod program;
pub(super) mod restore;
pub(super) mod slice_type;
pub(super) mod texture;
pub(super) mod tracked;
pub(super) mod vertex_array;
