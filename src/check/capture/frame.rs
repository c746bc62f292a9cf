//! One frame as the GPU drew it.
#![allow(unsafe_code)]

use super::recording::FragmentLookup;
use super::unchecked::Unchecked;
use crate::check::legal::mip_levels::judge_generated;
use crate::gl::{BoundSampler, ShaderSource};
use crate::glm::Vec2;
use crate::image::Image;
use crate::reference::Texture;
use glow::HasContext;
use std::sync::{Arc, OnceLock};

/// The GPU's picture, and what went into it.
pub(crate) struct Capture {
    /// RGBA bytes.
    pub picture: Image,
    pub draws: Vec<CapturedDraw>,
    pub unchecked: Unchecked,
}

/// One draw call.
pub(crate) struct CapturedDraw {
    pub samplers: Vec<CapturedSampler>,
    pub fragment_source: ShaderSource,
    /// Empty unless the capturer keeps meshes.
    pub triangles_uv: Vec<[Vec2; 3]>,
}

/// A sampler uniform, with GL's own texels and state.
#[derive(Clone)]
pub(crate) struct CapturedSampler {
    pub name: String,
    pub texture: Texture,
    /// Whether it has been drawn into.
    pub rendered: bool,
    /// Its place among the draw's bound samplers, by which a recorded lookup names it.
    index: usize,
    levels: Arc<OnceLock<Result<Option<String>, String>>>,
}

impl CapturedSampler {
    pub(super) fn new(texture: Texture) -> Self {
        Self {
            name: String::new(),
            texture,
            rendered: false,
            index: 0,
            levels: Arc::default(),
        }
    }

    /// The same texels under a draw's name and state.
    pub(super) fn bound_as(self, bound: &BoundSampler, index: usize, raw: &glow::Context) -> Self {
        // SAFETY: this only reads state.
        let seamless = unsafe { raw.is_enabled(glow::TEXTURE_CUBE_MAP_SEAMLESS) };
        let texture = self.texture.with_state(bound.state).seamless(seamless);
        Self {
            name: bound.name.to_string(),
            texture,
            rendered: bound.rendered,
            index,
            ..self
        }
    }

    /// Whether each level could have been generated from the one above: a note if so, or else why not.
    pub fn judged_levels(&self) -> &Result<Option<String>, String> {
        self.levels.get_or_init(|| judge_generated(&self.texture))
    }
}

impl Capture {
    pub fn size(&self) -> [u32; 2] {
        [self.picture.width(), self.picture.height()]
    }

    /// Every draw's samplers.
    pub fn samplers(&self) -> impl Iterator<Item = &CapturedSampler> {
        self.draws.iter().flat_map(|draw| &draw.samplers)
    }

    /// The sampler that a lookup read, unless it has no texture or the recorder could not tell.
    pub fn source(&self, recorded: &FragmentLookup) -> Option<&CapturedSampler> {
        let index = usize::from(recorded.call.sampler?);
        let samplers = &self.draws.get(recorded.draw)?.samplers;
        samplers.iter().find(|sampler| sampler.index == index)
    }

    /// Where in the fragment shader a lookup was made, as `FILE:LINE`.
    pub fn origin(&self, recorded: &FragmentLookup) -> Option<String> {
        let draw = self.draws.get(recorded.draw)?;
        draw.fragment_source.origin(recorded.call.line? as usize)
    }
}
