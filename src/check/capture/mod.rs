//! The check's GL side. It watches a frame being drawn, and gives what it saw as plain data, which any thread can judge.

mod cover;
mod frame;
pub(crate) mod readback;
mod recording;
mod spoil;
mod trace;
mod unchecked;

pub(crate) use cover::Cover;
pub(crate) use frame::{Capture, CapturedSampler};
pub(crate) use recording::{FragmentLookup, Recording};
pub(crate) use spoil::Spoil;
pub(crate) use trace::{GlDraw, GlTrace};
pub(crate) use unchecked::Unchecked;

use crate::gl::instrument::positions::PositionReader;
use crate::gl::instrument::recorder::Recorder;
use crate::gl::{BoundSampler, DrawCall, Gl};
use frame::CapturedDraw;
use readback::read_texture;
use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

/// Textures that have been read back, by serial number and revision.
type Textures = HashMap<(u64, u64), CapturedSampler>;

/// Watches one lesson's frames. It must be dropped before its `Gl`.
#[derive(Default)]
pub(crate) struct Capturer {
    recorder: Rc<RefCell<Option<Recorder>>>,
    position_reader: Rc<RefCell<Option<PositionReader>>>,
    /// The last frame's textures.
    textures: Textures,
    spoiler: Rc<RefCell<spoil::Spoiler>>,
    keeps_meshes: bool,
}

impl Capturer {
    /// A capturer that first makes these mistakes on the lesson's behalf.
    pub fn spoiling(spoils: Vec<Spoil>) -> Self {
        Self {
            spoiler: Rc::new(spoil::Spoiler::new(spoils).into()),
            ..Self::default()
        }
    }

    /// A capturer that also keeps each draw's texture coordinates.
    pub fn with_meshes() -> Self {
        Self {
            keeps_meshes: true,
            ..Self::default()
        }
    }

    /// Draws a frame, and gives its picture and the textures that each draw read.
    pub fn capture(&mut self, gl: &Gl, frame: &dyn Fn()) -> Capture {
        let spoiler = Rc::clone(&self.spoiler);
        let keeps_meshes = self.keeps_meshes;
        let start = Capturing {
            earlier: std::mem::take(&mut self.textures),
            ..Capturing::default()
        };
        let captured = watch(gl, frame, start, move |capturing, call| {
            let bound = spoiler.borrow_mut().spoil(call);
            let samplers: Vec<CapturedSampler> = (0..bound.len())
                .filter_map(|index| capturing.sampler(call.raw, &bound[index], index))
                .collect();
            let triangles_uv = if keeps_meshes && !samplers.is_empty() {
                call.inputs.triangles_uv()
            } else {
                Vec::new()
            };
            capturing
                .beyond_reference
                .extend(unchecked::beyond_reference(call));
            capturing.draws.push(CapturedDraw {
                samplers,
                fragment_source: call.fragment_source.clone(),
                triangles_uv,
            });
        });
        self.textures = captured.textures;
        let picture = gl.read_picture();
        Capture {
            unchecked: Unchecked::find(gl, frame, &picture, captured.beyond_reference),
            picture,
            draws: captured.draws,
        }
    }

    /// Draws the captured frame again, and tells what each draw did at these pixels.
    pub fn trace(&mut self, gl: &Gl, frame: &dyn Fn(), pixels: &[[u32; 2]]) -> GlTrace {
        let reader = Rc::clone(&self.position_reader);
        let spoiler = Rc::clone(&self.spoiler);
        let raw = gl.shared_raw();
        let pixels = pixels.to_vec();
        watch(gl, frame, GlTrace::default(), move |trace, call| {
            spoiler.borrow_mut().spoil(call);
            let mut reader = reader.borrow_mut();
            let reader = reader.get_or_insert_with(|| PositionReader::new(raw.clone()));
            trace.add(call, &pixels, reader);
        })
    }

    /// Draws the captured frame again, and gives the lookups made at these pixels.
    pub fn record(
        &mut self,
        gl: &Gl,
        frame: &dyn Fn(),
        size: [u32; 2],
        pixels: &[[u32; 2]],
    ) -> Recording {
        self.record_part(gl, frame, size, pixels, Recording::new(size, pixels))
    }

    /// The same for some of the pixels that `whole` was made for, so that a window can go on between the parts.
    pub fn record_part(
        &mut self,
        gl: &Gl,
        frame: &dyn Fn(),
        size: [u32; 2],
        pixels: &[[u32; 2]],
        mut whole: Recording,
    ) -> Recording {
        let recorder = Rc::clone(&self.recorder);
        let spoiler = Rc::clone(&self.spoiler);
        let raw = gl.shared_raw();
        let wanted = pixels.to_vec();
        whole.draws = 0;
        watch(gl, frame, whole, move |recording, call| {
            if call.to_picture && !call.inputs.sampler_units().is_empty() {
                let samplers = spoiler.borrow_mut().spoil(call);
                let mut slot = recorder.borrow_mut();
                let kept = slot.take().filter(|recorder| recorder.size == size);
                let recorded = kept
                    .map_or_else(|| Recorder::new(raw.clone(), size), Ok)
                    .and_then(|recorder| slot.insert(recorder).record(call, &samplers, &wanted));
                match recorded {
                    Ok(draw) => recording.add_draw(&draw),
                    Err(why) => recording.failure = Some(why),
                }
            }
            recording.draws += 1;
        })
    }
}

/// A frame's capture, while it is being drawn.
#[derive(Default)]
struct Capturing {
    /// The last frame's textures, which need not be read back again.
    earlier: Textures,
    textures: Textures,
    draws: Vec<CapturedDraw>,
    /// What those draws make that the reference cannot.
    beyond_reference: BTreeSet<&'static str>,
}

impl Capturing {
    /// Captures the `index`th sampler of a draw, unless its texture has no level.
    fn sampler(
        &mut self,
        raw: &glow::Context,
        bound: &BoundSampler,
        index: usize,
    ) -> Option<CapturedSampler> {
        let key = (bound.serial, bound.revision);
        let known = self.textures.get(&key).or(self.earlier.get(&key));
        let sampler = match known.filter(|_| !bound.rendered) {
            Some(known) => known.clone(),
            None => CapturedSampler::new(read_texture(raw, bound)?),
        };
        let sampler = sampler.bound_as(bound, index, raw);
        self.textures.insert(key, sampler.clone());
        Some(sampler)
    }
}

/// Draws a frame, with `observer` called on `state` before each draw.
fn watch<S: Default + 'static>(
    gl: &Gl,
    frame: &dyn Fn(),
    state: S,
    observer: impl Fn(&mut S, &DrawCall) + 'static,
) -> S {
    let state = Rc::new(RefCell::new(state));
    let shared = Rc::clone(&state);
    gl.observe(Some(Box::new(move |call| {
        observer(&mut shared.borrow_mut(), call)
    })));
    frame();
    gl.observe(None);
    state.take()
}
