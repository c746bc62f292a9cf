//! GLSL as text, and what the driver made of it.
//!
//! Start at `source`, which resolves `#include` and remembers where each line came from.
//! `compiler_log` uses that to point an error at the real file. `linked` and `uniforms` hold what
//! a linked program reads, and `value` the Rust values that a uniform can be set to.

pub(super) mod compiler_log;
pub(super) mod linked;
pub(super) mod old_glsl;
pub(super) mod source;
pub(super) mod stages;
pub(super) mod uniforms;
pub(super) mod value;
pub(super) mod varyings;
pub(super) mod version;
