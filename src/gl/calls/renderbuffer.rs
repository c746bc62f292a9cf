//! Renderbuffers: images for a framebuffer that no shader will read, such as a depth buffer.

use crate::enums::*;
use crate::gl::Gl;
use crate::gl::state::framebuffer::{Renderbuffer, RenderbufferData};
use crate::gl::state::object::{ObjectKind, or_zero};
use crate::gl::state::tracked::TrackedState;
use crate::gl::validate::rules::{Outcome, Rule, require};

impl Gl {
    /// Makes a renderbuffer with no storage.
    #[doc(alias = "glGenRenderbuffers")]
    #[must_use]
    #[track_caller]
    pub fn gen_renderbuffer(&self) -> Renderbuffer {
        let name = raw!(self, create_renderbuffer()).map(|name| name.0);
        let renderbuffer =
            self.track_object(ObjectKind::Renderbuffer, name, RenderbufferData::default());
        self.enter(
            "gen_renderbuffer",
            format_args!("glGenRenderbuffers(1, &{renderbuffer})"),
        );
        Renderbuffer(renderbuffer)
    }

    /// Chooses the renderbuffer that [`renderbuffer_storage`](Self::renderbuffer_storage) works on.
    ///
    /// Pass `&renderbuffer`, with the `&`. Where C passes 0, pass `None`.
    #[doc(alias = "glBindRenderbuffer")]
    #[track_caller]
    pub fn bind_renderbuffer<'a>(
        &self,
        target: RenderbufferTarget,
        renderbuffer: impl Into<Option<&'a Renderbuffer>>,
    ) {
        let buffer = renderbuffer.into().map(|buffer| &buffer.0);
        self.call(
            "bind_renderbuffer",
            format_args!("glBindRenderbuffer(GL_{target}, {})", or_zero(buffer)),
            |state| {
                self.check_same_context(buffer)?;
                raw!(
                    self,
                    bind_renderbuffer(target.code(), buffer.map(|buffer| buffer.raw()))
                );
                state.renderbuffer = buffer.cloned();
                Ok(())
            },
        );
    }

    /// Gives the bound renderbuffer a format and a size.
    #[doc(alias = "glRenderbufferStorage")]
    #[track_caller]
    pub fn renderbuffer_storage(
        &self,
        target: RenderbufferTarget,
        format: impl Into<RenderbufferFormat>,
        width: u32,
        height: u32,
    ) {
        let format = format.into();
        let name = format.name();
        let c_call =
            format_args!("glRenderbufferStorage(GL_{target}, GL_{name}, {width}, {height})");
        self.call("renderbuffer_storage", c_call, |state| {
            self.store_renderbuffer(state, 0, format, [width, height], || {
                let [w, h] = [width, height].map(|side| side as i32);
                raw!(
                    self,
                    renderbuffer_storage(target.code(), format.code(), w, h)
                )
            })
        });
    }

    /// Checks the bound renderbuffer's new storage, has `send` make the call, and notes the result.
    pub(super) fn store_renderbuffer(
        &self,
        state: &TrackedState,
        samples: u32,
        format: RenderbufferFormat,
        [width, height]: [u32; 2],
        send: impl FnOnce(),
    ) -> Outcome {
        let unbound = || {
            Rule::InvalidOperation
                .broken("no renderbuffer is bound", "")
                .help("call bind_renderbuffer first")
        };
        let buffer = state.renderbuffer.as_ref().ok_or_else(unbound)?;
        let limit = self.limits.renderbuffer;
        require(
            width.max(height) <= limit,
            "the image is too large for this driver",
            || format!("it is {width}×{height}, and the limit is {limit} a side"),
        )?;
        self.catch_gl_error(send)?;
        let mut storage = format!("{width}×{height} {}", format.name());
        if samples > 0 {
            storage += &format!(" with {samples} samples");
        }
        buffer.replace(RenderbufferData {
            storage: Some(storage),
            filled: false,
            is_multisampled: samples > 0,
        });
        Ok(())
    }
}
