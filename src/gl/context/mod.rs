//! Getting an OpenGL 3.3 core context, with a window or without.
//!
//! Start at [`Gl::headless`]. It tries the routes of `route` in order: an EGL `device`, or a hidden
//! `window`. If all fail, `system` puts the causes and this system's cure into words.
//!
//! Once there is a context, `picture` gives it the framebuffer that a lesson draws to, and
//! `sharing` lets the window's own drawing use it too.

#[cfg_attr(target_vendor = "apple", path = "no_device.rs")]
mod device;
pub(super) mod picture;
#[cfg_attr(target_vendor = "apple", allow(dead_code))]
mod route;
mod sharing;
mod system;
mod window;

pub(crate) use window::{OpenWindow, open_window, window_renderer};

use crate::gl::state::debug_output::DebugMessages;
use crate::gl::state::lacking::LackingCalls;
use crate::gl::state::object::SharedContext;
use crate::gl::{CallSite, Driver, Gl, Limits};
use crate::{Error, ErrorKind, Result};
use device::Device;
use glow::HasContext;
use glutin::context::{ContextApi, ContextAttributesBuilder, GlProfile, Version};
use glutin::prelude::*;
use route::Route;
use std::any::Any;
use std::cell::Cell;
use std::panic::Location;
use std::sync::Arc;
use system::{Cause, Failure, System};

/// A step's result, or the reason why it failed.
type Attempt<T> = Result<T, Cause>;

thread_local! {
    static THREAD_HAS_GL: Cell<bool> = const { Cell::new(false) };
}

/// Keeps a context alive, and marks the thread as having one.
pub(super) struct ContextOwner {
    /// glow's table of the context's functions. It is `None` only while this is dropped.
    functions: Option<Arc<glow::Context>>,
    _context: Box<dyn Any>,
}

impl Drop for ContextOwner {
    fn drop(&mut self) {
        // glow makes a GL call when its table is dropped, so that must happen now or never. If a
        // handle outlives the `Gl`, the call would go to no context, or to the next one.
        if let Some(Err(still_shared)) = self.functions.take().map(Arc::try_unwrap) {
            std::mem::forget(still_shared);
        }
        THREAD_HAS_GL.set(false);
    }
}

/// How to get a driver that draws on the CPU on this system, as a line of help.
pub(crate) fn software_driver_help() -> &'static str {
    System::THIS.software_driver()
}

/// A second context would take over the calls meant for the first.
fn thread_is_free() -> Result<()> {
    if THREAD_HAS_GL.get() {
        let error = Error::new(ErrorKind::Gl, "this thread already has a GL context");
        return Err(error.help("use that `Gl`, or drop it first"));
    }
    Ok(())
}

fn core_3_3() -> ContextAttributesBuilder {
    ContextAttributesBuilder::new()
        .with_profile(GlProfile::Core)
        .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))))
}

impl Gl {
    /// A context with no window, whose picture is 256×256.
    ///
    /// On Linux it comes from an EGL device, which needs no display, and `LIBGL_ALWAYS_SOFTWARE=1`
    /// puts Mesa's software device first. On Windows and macOS, and on Linux with two GPUs, it
    /// comes from a hidden window, so that it has the GPU that a lesson's window has. A hidden
    /// window needs the main thread. Where one way fails, the other is tried.
    ///
    /// # Errors
    /// [`ErrorKind::NoGl`], with each way's cause and what to install, if none gives OpenGL 3.3.
    pub fn headless() -> Result<Self> {
        thread_is_free()?;
        let devices = Device::all();
        let kinds: Vec<_> = devices.iter().map(Device::kind).collect();
        let wants_software =
            std::env::var("LIBGL_ALWAYS_SOFTWARE").is_ok_and(|value| route::means_yes(&value));

        let mut failures = Vec::new();
        if devices.is_empty() && System::THIS == System::Linux {
            failures.push(Failure {
                tried: "EGL device".into(),
                cause: "none was found".into(),
            });
        }
        for route in route::routes(System::THIS, &kinds, wants_software) {
            let attempt = match route {
                Route::Device(index) => devices[index].open(),
                Route::HiddenWindow => window::try_hidden_window(),
            };
            match attempt {
                Ok(gl) => return Ok(gl),
                Err(cause) => failures.push(Failure {
                    tried: route.to_string(),
                    cause,
                }),
            }
        }
        Err(system::no_gl(System::THIS, &failures))
    }

    /// Wraps the context that has just been made current.
    fn new(display: &impl GlDisplay, context: Box<dyn Any>) -> Attempt<Self> {
        // SAFETY: the context is current, and the addresses are its display's.
        let mut raw = unsafe {
            glow::Context::from_loader_function_cstr(|name| display.get_proc_address(name))
        };
        let version = raw.version();
        if version.is_embedded || (version.major, version.minor) < (3, 3) {
            // SAFETY: the context is current, and every version of GL has this string.
            let renderer = unsafe { raw.get_parameter_string(glow::RENDERER) };
            return Err(Cause::Refused(format!(
                "the driver, {renderer}, offers only OpenGL {}.{}",
                version.major, version.minor
            )));
        }
        let messages = DebugMessages::listen(&mut raw);
        let driver = query_driver(&raw);
        let limits = query_limits(&raw);
        let raw = Arc::new(raw);
        // SAFETY: the context is current, and the `Gl` that keeps the addresses owns it.
        let lacking = unsafe { LackingCalls::load(|name| display.get_proc_address(name)) }
            .map_err(|name| Cause::Refused(format!("the driver has no {name}")))?;
        THREAD_HAS_GL.set(true);
        let gl = Self {
            shared: SharedContext::new(raw.clone()),
            driver,
            limits,
            state: Default::default(),
            picture: None.into(),
            call_site: CallSite {
                method: "headless",
                at: Location::caller(),
            }
            .into(),
            is_untraced: false.into(),
            tracks_further_state: false.into(),
            log: Default::default(),
            trace: None.into(),
            observer: None.into(),
            messages,
            lacking,
            _owner: ContextOwner {
                functions: Some(raw),
                _context: context,
            },
        };
        gl.reset(256, 256)
            .map_err(|error| Cause::refused("the driver cannot draw", error))?;
        Ok(gl)
    }
}

fn query_driver(raw: &glow::Context) -> Driver {
    // SAFETY: the context is current, and each of these names is that of a string.
    let text = |name| unsafe { raw.get_parameter_string(name) };
    Driver {
        vendor: text(glow::VENDOR),
        renderer: text(glow::RENDERER),
        version: text(glow::VERSION),
        glsl: text(glow::SHADING_LANGUAGE_VERSION),
    }
}

fn query_limits(raw: &glow::Context) -> Limits {
    // SAFETY: the context is current, and each of these queries gives one value.
    let number = |name| unsafe { raw.get_parameter_i32(name) } as u32;
    // SAFETY: the same.
    let anisotropy = || unsafe { raw.get_parameter_f32(glow::MAX_TEXTURE_MAX_ANISOTROPY) };
    let mut extensions = raw.supported_extensions().iter();
    let has_anisotropy = extensions.any(|name| name.ends_with("_texture_filter_anisotropic"));
    Limits {
        texture: number(glow::MAX_TEXTURE_SIZE),
        texture_3d: number(glow::MAX_3D_TEXTURE_SIZE),
        cube_map: number(glow::MAX_CUBE_MAP_TEXTURE_SIZE),
        rectangle: number(glow::MAX_RECTANGLE_TEXTURE_SIZE),
        layers: number(glow::MAX_ARRAY_TEXTURE_LAYERS),
        renderbuffer: number(glow::MAX_RENDERBUFFER_SIZE),
        samples: number(glow::MAX_SAMPLES),
        uniform_alignment: number(glow::UNIFORM_BUFFER_OFFSET_ALIGNMENT),
        anisotropy: has_anisotropy.then(anisotropy),
    }
}
