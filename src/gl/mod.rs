//! The wrapper: one method of [`Gl`] for each GL call on the slides.
//!
//! A method has the call's name and its arguments in the same order, less the counts, pointers and
//! types that a slice already gives. A call that GL would refuse, or that would make the driver
//! read outside a buffer, is skipped and becomes a [`Report`] with the caller's file and line. A
//! legal mistake, such as an incomplete texture, is drawn as GL draws it and reported too.
//!
//! An object is deleted once its handle is dropped and nothing has it bound or attached.
//!
//! # Where to start
//!
//! To use the wrapper, read the methods of [`Gl`]; the search box finds each by its name in C, such
//! as `glTexImage2D`. To see how thin it is, open `src/gl/calls/texture.rs`. Each folder of
//! `src/gl/` uses only those below it in this table.
//!
//! | Folder | What it is for |
//! |---|---|
//! | `context/` | Opening a context on each system, and the picture that a lesson draws to |
//! | `calls/` | **The wrapped calls**, with a file for each kind of object |
//! | `instrument/` | Watching a lesson: the trace of its calls, and the recorder of its lookups |
//! | `validate/` | The table of rules, the checks that apply them, and reports |
//! | `state/` | The wrapper's copy of GL's objects and of what is bound |
//! | `shader/` | GLSL sources and includes, the compiler's log, and uniforms' types |

// This module is the fence around glow and glutin.
#![allow(unsafe_code)]

/// Makes a GL call that passes no pointer of unchecked length and draws nothing.
macro_rules! raw {
    ($gl:expr, $($call:tt)*) => {{
        let context: &glow::Context = $gl.raw();
        // SAFETY: a `Gl` cannot leave its thread, where its context is the only one and is current.
        unsafe {
            use glow::HasContext;
            context.$($call)*
        }
    }};
}

mod calls;
pub(crate) mod context;
pub(crate) mod instrument;
mod notation;
mod shader;
mod state;
mod validate;

pub use calls::helpers::GpuMesh;
pub use calls::pixels::{BufferOffset, NULL, Null, Pixels, Texel};
pub use calls::uniform::{UniformLocation, UniformName};
/// The version of glow that [`Gl::raw`] gives.
pub use glow;
pub use shader::source::ShaderSource;
pub use shader::value::Uniform;
pub use state::buffer::Buffer;
pub use state::framebuffer::{Framebuffer, Renderbuffer};
pub use state::program::{Program, Shader};
pub use state::texture::{Sampler, Texture};
pub use state::vertex_array::VertexArray;
pub use validate::report::Report;

pub(crate) use calls::pixels::PixelData;
pub(crate) use instrument::observe::{BoundSampler, DrawCall};
pub(crate) use instrument::trace::TracedCall;
pub(crate) use notation::{c_parameter, list};
pub(crate) use state::pipeline::Pipeline;
pub(crate) use validate::rules::{Mistake, Outcome, Rule, require};

use context::ContextOwner;
use context::picture::Picture;
use instrument::observe::Observer;
use state::debug_output::DebugMessages;
use state::lacking::LackingCalls;
use state::object::SharedContext;
use state::tracked::TrackedState;
use std::cell::{Cell, RefCell};
use std::fmt;
use std::panic::Location;
use std::rc::Rc;
use std::sync::Arc;
use validate::report::ReportLog;

/// The texture units that every GL 3.3 driver has.
const UNITS: usize = 48;

/// An OpenGL 3.3 core context. A thread has at most one.
pub struct Gl {
    shared: Rc<SharedContext>,
    driver: Driver,
    limits: Limits,
    state: RefCell<TrackedState>,
    picture: RefCell<Option<Picture>>,
    /// The call in progress.
    call_site: Cell<CallSite>,
    /// Whether that call is a legacy one, which is making wrapped calls of its own.
    is_untraced: Cell<bool>,
    /// Whether the lesson has made a wrapped call for the stencil, the scissor or the like. Until
    /// then that state is left alone, as the lesson may be setting it with raw calls.
    tracks_further_state: Cell<bool>,
    log: RefCell<ReportLog>,
    trace: RefCell<Option<Vec<TracedCall>>>,
    observer: RefCell<Option<Observer>>,
    messages: Arc<DebugMessages>,
    lacking: LackingCalls,
    /// The context and its window. Last, so that it outlives the objects above.
    _owner: ContextOwner,
}

/// What the driver says it is.
#[derive(Clone, Debug)]
pub(crate) struct Driver {
    pub vendor: String,
    pub renderer: String,
    pub version: String,
    pub glsl: String,
}

/// The driver's largest sizes.
struct Limits {
    texture: u32,
    texture_3d: u32,
    cube_map: u32,
    rectangle: u32,
    layers: u32,
    renderbuffer: u32,
    /// Samples a pixel.
    samples: u32,
    /// What the offset of a uniform buffer's range must be a multiple of.
    uniform_alignment: u32,
    anisotropy: Option<f32>,
}

/// A wrapper method, and where it was called from.
#[derive(Clone, Copy, Debug)]
struct CallSite {
    method: &'static str,
    at: &'static Location<'static>,
}

impl Gl {
    /// The glow context, for what is not wrapped. Its calls are `unsafe`, and the wrapper does not
    /// see them: put back any binding or pixel-store value that they change.
    pub fn raw(&self) -> &glow::Context {
        &self.shared.raw
    }

    pub(crate) fn shared_raw(&self) -> Arc<glow::Context> {
        self.shared.raw.clone()
    }

    pub(crate) fn driver(&self) -> Driver {
        self.driver.clone()
    }

    /// Whether the driver has an extension, named with or without `GL_`.
    pub fn has_extension(&self, name: &str) -> bool {
        let all = glow::HasContext::supported_extensions(self.raw());
        all.contains(name) || all.contains(&format!("GL_{name}"))
    }

    /// The longest side that a 2D texture can have.
    #[doc(alias = "GL_MAX_TEXTURE_SIZE")]
    pub fn max_texture_size(&self) -> u32 {
        self.limits.texture
    }

    /// The highest `TEXTURE_MAX_ANISOTROPY`, or 1 if the driver has no anisotropic filtering.
    #[doc(alias = "GL_MAX_TEXTURE_MAX_ANISOTROPY")]
    pub fn max_anisotropy(&self) -> f32 {
        self.limits.anisotropy.unwrap_or(1.0)
    }

    /// The most samples a pixel that a multisampled image can have. GL 3.3 promises 4.
    #[doc(alias = "GL_MAX_SAMPLES")]
    pub fn max_samples(&self) -> u32 {
        self.limits.samples
    }

    /// Runs one wrapped call: traces it as the C in `c_call`, and reports the mistake that refused
    /// it, if any.
    #[track_caller]
    #[inline]
    fn call(
        &self,
        method: &'static str,
        c_call: fmt::Arguments,
        body: impl FnOnce(&mut TrackedState) -> Outcome,
    ) -> bool {
        self.enter(method, c_call);
        let outcome = body(&mut self.state.borrow_mut());
        if self.messages.waiting() {
            self.pass_on_messages();
        }
        outcome.map_err(|mistake| self.refuse(mistake)).is_ok()
    }

    /// Runs a wrapped call that cannot be wrong.
    #[track_caller]
    #[inline]
    fn set(
        &self,
        method: &'static str,
        c_call: fmt::Arguments,
        body: impl FnOnce(&mut TrackedState),
    ) {
        self.call(method, c_call, |state| {
            body(state);
            Ok(())
        });
    }
}

impl fmt::Debug for Gl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Gl({}, {})", self.driver.renderer, self.driver.version)
    }
}

impl Drop for Gl {
    fn drop(&mut self) {
        self.shared.alive.set(false);
    }
}
