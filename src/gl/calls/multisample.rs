//! Images with several samples a pixel, for smooth edges. `blit_framebuffer` averages the samples.

use crate::enums::*;
use crate::gl::Gl;
use crate::gl::notation::boolean;
use crate::gl::state::texture::LevelImage;
use crate::gl::validate::image::BoundImage;
use crate::gl::validate::rules::{Outcome, require};

impl Gl {
    /// Gives the bound `TEXTURE_2D_MULTISAMPLE` its storage. Only drawing can fill it.
    ///
    /// Beside a renderbuffer in one framebuffer, `fixed_sample_locations` must be true.
    #[doc(alias = "glTexImage2DMultisample")]
    #[track_caller]
    pub fn tex_image_2d_multisample(
        &self,
        target: Target,
        samples: u32,
        format: impl Into<RenderbufferFormat>,
        width: u32,
        height: u32,
        fixed_sample_locations: bool,
    ) {
        let format = format.into();
        let name = format.name();
        let fixed = boolean(fixed_sample_locations);
        let c_call = format_args!(
            "glTexImage2DMultisample(GL_{target}, {samples}, GL_{name}, {width}, {height}, {fixed})"
        );
        self.call("tex_image_2d_multisample", c_call, |state| {
            require(
                target == TEXTURE_2D_MULTISAMPLE,
                "the target must be TEXTURE_2D_MULTISAMPLE",
                || format!("it is {target}"),
            )?;
            let bound = BoundImage {
                texture: state.texture(target)?,
                target,
                face: 0,
                level: 0,
            };
            let new = LevelImage::new([width, height, 1], format.0.unwrap_or(DEPTH_COMPONENT24));
            self.check_samples(samples, 1)?;
            self.check_new_image(&bound, new)?;
            let [samples, code, w, h] = [samples, format.code(), width, height].map(|n| n as i32);
            let fixed = fixed_sample_locations;
            self.catch_gl_error(|| {
                raw!(
                    self,
                    tex_image_2d_multisample(target.code(), samples, code, w, h, fixed)
                )
            })?;
            bound.texture.borrow_mut().define(0, 0, new);
            Ok(())
        });
    }

    /// [`renderbuffer_storage`](Self::renderbuffer_storage) with `samples` samples a pixel.
    #[doc(alias = "glRenderbufferStorageMultisample")]
    #[track_caller]
    pub fn renderbuffer_storage_multisample(
        &self,
        target: RenderbufferTarget,
        samples: u32,
        format: impl Into<RenderbufferFormat>,
        width: u32,
        height: u32,
    ) {
        let format = format.into();
        let name = format.name();
        let c_call = format_args!(
            "glRenderbufferStorageMultisample(GL_{target}, {samples}, GL_{name}, {width}, {height})"
        );
        self.call("renderbuffer_storage_multisample", c_call, |state| {
            self.check_samples(samples, 0)?;
            self.store_renderbuffer(state, samples, format, [width, height], || {
                let [samples, w, h] = [samples, width, height].map(|n| n as i32);
                let code = format.code();
                raw!(
                    self,
                    renderbuffer_storage_multisample(target.code(), samples, code, w, h)
                )
            })
        });
    }

    fn check_samples(&self, samples: u32, fewest: u32) -> Outcome {
        let most = self.limits.samples;
        require(
            (fewest..=most).contains(&samples),
            "the image cannot have that many samples",
            || format!("it asks for {samples}, and this driver takes {fewest} to {most}"),
        )
    }
}
