//! Sending a draw again, pass by pass, until each wanted fragment's whole stream has been read.
#![allow(unsafe_code)]

use super::attachments::{Attachments, Bounds};
use super::prelude::{Detail, FIRST_WORD_UNIFORM, STAMP_UNIFORM};
use super::program::RecordingProgram;
use super::ramp::{Ramps, ramp_state};
use super::rewrite::mentions;
use super::stream::{KnownSampler, Legend, RecordedLookup, Stream};
use crate::enums::{GlEnum, Target};
use crate::gl::{BoundSampler, DrawCall};
use glow::HasContext;
use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Later lookups of one fragment are not recorded.
const MOST_WORDS: usize = 2048;
/// Deeper layers of one blended draw are not recorded.
const MOST_LAYERS: i32 = 32;
/// The stencil value of a wanted pixel. Other pixels start at 0.
const WANTED: i32 = 128;

/// A number that no recent pass has had. As a float it is not a number, so no lookup's word has it.
///
/// Clearing the outputs would do as well, but zink on SwiftShader leaves old words in them.
fn new_stamp() -> u32 {
    static PASSES: AtomicU32 = AtomicU32::new(0);
    0xFFC0_0000 | PASSES.fetch_add(1, Relaxed)
}

/// What it takes to record a picture of one size. It changes GL's state behind the wrapper's back,
/// so it may only run inside `Gl::observe`, which restores it.
pub(crate) struct Recorder {
    raw: Arc<glow::Context>,
    pub size: [u32; 2],
    attachments: Attachments,
    ramps: Ramps,
    /// By the text of the original's shaders.
    programs: HashMap<Vec<String>, Result<RecordingProgram, String>>,
}

/// The fragments of one draw at the wanted pixels.
pub(crate) struct RecordedDraw {
    pub streams: Vec<Stream>,
    detail: Detail,
    site_lines: Vec<u32>,
    samplers: Vec<KnownSampler>,
}

impl RecordedDraw {
    /// The lookups of one of its streams, in the order in which they were made.
    pub fn lookups(&self, stream: &Stream) -> impl Iterator<Item = RecordedLookup> {
        stream.lookups(Legend {
            site_lines: &self.site_lines,
            has_tags: self.detail.has_tags(),
            samplers: &self.samplers,
        })
    }

    /// What could not be found out, if anything.
    pub fn note(&self) -> Option<&'static str> {
        self.detail.note()
    }
}

impl Recorder {
    pub fn new(raw: Arc<glow::Context>, size: [u32; 2]) -> Result<Self, String> {
        Ok(Self {
            attachments: Attachments::new(Arc::clone(&raw), size)?,
            ramps: Ramps::new(Arc::clone(&raw)),
            programs: HashMap::new(),
            raw,
            size,
        })
    }

    /// Records this draw's fragments at these pixels: the nearest fragment of an opaque draw, and
    /// every one of a draw that blends, discards or tests the stencil.
    /// `samplers` are the draw's, with GL's real state.
    pub fn record(
        &mut self,
        call: &DrawCall,
        samplers: &[BoundSampler],
        pixels: &[[u32; 2]],
    ) -> Result<RecordedDraw, String> {
        let outputs = self.attachments.outputs();
        let built = self.programs.entry(call.texts());
        let copy = built
            .or_insert_with(|| RecordingProgram::build(call, outputs))
            .clone()?;

        let mut known: Vec<KnownSampler> = samplers
            .iter()
            .map(|sampler| KnownSampler {
                target: sampler.target,
                size: base_size(call.raw, sampler),
                has_ramp: false,
            })
            .collect();
        self.ramps.make_room();
        for ramp in copy.use_in_place_of(call, samplers) {
            let sampler = &mut known[ramp.sampler];
            let state = &samplers[ramp.sampler].state;
            if let Some(state) = ramp_state(sampler.target, sampler.size, state) {
                self.ramps
                    .bind(ramp.unit, sampler.target, sampler.size, &state)?;
                sampler.has_ramp = true;
            }
        }

        let passes = Passes::begin(call, &self.attachments, copy.program);
        Ok(RecordedDraw {
            streams: passes.all_layers(pixels),
            detail: copy.detail,
            site_lines: copy.site_lines,
            samplers: known,
        })
    }
}

impl Drop for Recorder {
    fn drop(&mut self) {
        for copy in self.programs.values().flatten() {
            // SAFETY: the handle is this recorder's own, and it is dropped before its context.
            unsafe { self.raw.delete_program(copy.program) }
        }
    }
}

/// The size of the base level of a sampler's texture.
fn base_size(raw: &glow::Context, sampler: &BoundSampler) -> [u32; 3] {
    let image = match sampler.target {
        Target::CubeMap => glow::TEXTURE_CUBE_MAP_POSITIVE_X,
        target => target.code(),
    };
    let level = sampler.state.base_level;
    // SAFETY: these are queries of one value each.
    unsafe {
        raw.active_texture(glow::TEXTURE0 + sampler.unit);
        [
            glow::TEXTURE_WIDTH,
            glow::TEXTURE_HEIGHT,
            glow::TEXTURE_DEPTH,
        ]
        .map(|side| raw.get_tex_level_parameter_i32(image, level, side) as u32)
    }
}

/// The passes of one draw, for which it sets GL's state.
struct Passes<'a> {
    call: &'a DrawCall<'a>,
    attachments: &'a Attachments,
    program: glow::Program,
    /// Whether more than the nearest fragment at a pixel may show.
    is_layered: bool,
    /// The depth that every fragment passes, over a stencil of 0.
    farthest: u32,
}

impl<'a> Passes<'a> {
    fn begin(call: &'a DrawCall, attachments: &'a Attachments, program: glow::Program) -> Self {
        let raw = call.raw;
        attachments.bind();
        // SAFETY: these calls only read and set state.
        unsafe {
            let discards = mentions(call.fragment_source.text(), "discard");
            // The lesson's own stencil test may stop any of a pixel's fragments.
            let is_stencilled = raw.is_enabled(glow::STENCIL_TEST);
            let is_layered = raw.is_enabled(glow::BLEND) || discards || is_stencilled;
            let depth_func = raw.get_parameter_i32(glow::DEPTH_FUNC) as u32;
            let is_reversed = matches!(depth_func, glow::GREATER | glow::GEQUAL);
            raw.disable(glow::BLEND);
            raw.color_mask(true, true, true, true);
            raw.depth_mask(true);
            raw.depth_func(if is_reversed {
                glow::GEQUAL
            } else {
                glow::LEQUAL
            });
            if is_layered {
                raw.disable(glow::DEPTH_TEST);
            }
            // Counting every fragment in the stencil lets exactly the n-th one through.
            let count = if is_layered { glow::INCR } else { glow::KEEP };
            raw.stencil_op(count, count, count);
            raw.stencil_mask(0xFF);
            raw.enable(glow::STENCIL_TEST);
            raw.enable(glow::SCISSOR_TEST);
            Self {
                call,
                attachments,
                program,
                is_layered,
                farthest: if is_reversed { 0 } else { 0xFFFF_FF00 },
            }
        }
    }

    /// The streams of every layer at these pixels, the first layer's first.
    fn all_layers(&self, pixels: &[[u32; 2]]) -> Vec<Stream> {
        let mut viewport = [0; 4];
        // SAFETY: the viewport is four integers.
        unsafe {
            self.call
                .raw
                .get_parameter_i32_slice(glow::VIEWPORT, &mut viewport)
        };
        let [left, bottom, width, height] = viewport;
        let is_in_view = |&[x, y]: &[u32; 2]| {
            (0..width).contains(&(x as i32 - left)) && (0..height).contains(&(y as i32 - bottom))
        };
        let mut pixels: Vec<[u32; 2]> = pixels.iter().copied().filter(is_in_view).collect();
        let mut streams = Vec::new();
        for layer in 0..if self.is_layered { MOST_LAYERS } else { 1 } {
            let mut found = self.one_layer(layer, &pixels);
            pixels = found.iter().map(|stream| stream.pixel).collect();
            streams.append(&mut found);
        }
        streams
    }

    /// The whole stream of each of these pixels that has a fragment in this layer.
    fn one_layer(&self, layer: i32, pixels: &[[u32; 2]]) -> Vec<Stream> {
        let empty = |&pixel| Stream {
            pixel,
            words: Vec::new(),
        };
        let mut streams: Vec<Stream> = pixels.iter().map(empty).collect();
        let stamp = new_stamp();
        // SAFETY: this only sets a uniform of the program in use.
        unsafe {
            let location = self
                .call
                .raw
                .get_uniform_location(self.program, STAMP_UNIFORM);
            self.call.raw.uniform_1_u32(location.as_ref(), stamp);
        }
        for first_word in (0..MOST_WORDS).step_by(self.attachments.outputs()) {
            let unfinished: Vec<&mut Stream> = streams
                .iter_mut()
                .filter(|stream| first_word == 0 || stream.length() > first_word)
                .collect();
            let Some(bounds) = Bounds::of(unfinished.iter().map(|stream| stream.pixel)) else {
                break;
            };
            self.draw(layer, first_word, bounds, &unfinished);
            self.read(unfinished, stamp);
            streams.retain(|stream| stream.length() > 0);
        }
        streams
    }

    /// Draws one layer at the streams' pixels, with the words from `first_word` on as its outputs.
    fn draw(&self, layer: i32, first_word: usize, bounds: Bounds, streams: &[&mut Stream]) {
        let mut depth_stencil = vec![self.farthest; bounds.area()];
        for stream in streams {
            depth_stencil[bounds.index(stream.pixel)] |= WANTED as u32;
        }
        self.attachments.write_depth_stencil(bounds, &depth_stencil);
        let raw = self.call.raw;
        // SAFETY: these calls only set state.
        unsafe {
            raw.scissor(bounds.x, bounds.y, bounds.width, bounds.height);
            raw.stencil_func(glow::EQUAL, WANTED + layer, 0xFF);
            let location = raw.get_uniform_location(self.program, FIRST_WORD_UNIFORM);
            raw.uniform_1_i32(location.as_ref(), first_word as i32);
        }
        (self.call.send)();
    }

    /// Adds each output's word to the streams that still lack some.
    fn read(&self, mut streams: Vec<&mut Stream>, stamp: u32) {
        let mut words = Vec::new();
        for output in 0..self.attachments.outputs() {
            let Some(bounds) = Bounds::of(streams.iter().map(|stream| stream.pixel)) else {
                return;
            };
            self.attachments.read(output, bounds, &mut words);
            streams.retain_mut(|stream| {
                let mut word = words[bounds.index(stream.pixel)];
                if stream.words.is_empty() {
                    if word[3] != stamp {
                        // The pixel has no fragment, and so a stream of no words.
                        word = [0; 4];
                    }
                    let length = word[0] as usize;
                    stream.words.reserve_exact(length.clamp(1, MOST_WORDS));
                }
                stream.words.push(word);
                stream.words.len() < stream.length()
            });
        }
    }
}
