//! The wrapped calls, with a file for each kind of object. Start at `texture`.
//!
//! Nearly every method has the same steps, inside [`Gl::call`](super::Gl::call):
//!
//! 1. It writes itself as C, for the trace.
//! 2. It checks its arguments and what is bound. A `?` there skips the call and reports why.
//! 3. It makes the one GL call, in `raw!`.
//! 4. It notes what changed in the tracked state, for the checks of later calls.
//!
//! Two files are not single calls: `helpers` has the steps that lessons repeat, and `untraced` what
//! the legacy calls stand on.

pub(super) mod buffer;
pub(super) mod compressed;
pub(super) mod copy;
pub(super) mod draw;
pub(super) mod framebuffer;
pub(super) mod helpers;
pub(super) mod multisample;
pub(super) mod pipeline;
pub(super) mod pixels;
pub(super) mod program;
pub(super) mod renderbuffer;
pub(super) mod sampler;
pub(super) mod stencil;
pub(super) mod texture;
pub(super) mod uniform;
pub(super) mod uniform_block;
pub(super) mod untraced;
pub(super) mod upload;
pub(super) mod vertex_array;
