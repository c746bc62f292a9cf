//! A rasteriser with GL's pipeline: vertex shader, clipping, interpolation, fragment shader,
//! the tests and blending. The shaders are closures.
//!
//! A draw goes from `cpu.rs` to `pipeline.rs`, which sets up each `triangle.rs` and hands its blocks
//! of 2×2 pixels to `batch.rs`. That runs the closure, which calls `fragment.rs`. `merge.rs`
//! puts its colour into the picture.

mod answers;
mod batch;
mod calls;
mod cpu;
mod fragment;
mod hooks;
mod merge;
mod pipeline;
mod raster_rules;
mod settings;
mod shading;
mod state;
mod surface;
#[cfg(test)]
mod tests;
mod trace;
mod triangle;
mod varying;

pub use cpu::Cpu;
pub use fragment::{Coordinate, Fragment};
pub(crate) use hooks::{ReplayHooks, Request};
pub(crate) use raster_rules::RasterRules;
pub use shading::Sampler;
pub(crate) use state::DrawState;
pub(crate) use surface::{Nudge, Surface};
pub(crate) use trace::{
    DrawTrace, Hit, ReferenceDraw, ShadedFragment, Stored, Trace, TracedLookup,
};
pub use varying::{Flat, NoPerspective, Varying, Weights};
