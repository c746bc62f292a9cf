//! Showing each draw to the check's recorder and to the panel, before it is made.

use super::inputs::DrawInputs;
use crate::enums::*;
use crate::gl::Gl;
use crate::gl::shader::linked::LinkedProgram;
use crate::gl::shader::source::ShaderSource;
use crate::gl::shader::uniforms::ActiveUniform;
use crate::gl::state::draw::Draw;
use crate::gl::state::pipeline::Pipeline;
use crate::gl::state::tracked::TrackedState;
use std::cell::Cell;
use std::panic::Location;

pub(crate) type Observer = Box<dyn FnMut(&DrawCall)>;

/// A valid draw that is about to be made. Its observer may use raw GL freely, but not the wrapper.
pub(crate) struct DrawCall<'a> {
    pub raw: &'a glow::Context,
    pub program: glow::Program,
    /// The place in the lesson that makes the draw.
    pub at: &'static Location<'static>,
    pub mode: Primitive,
    /// What reaches the rasteriser: `POINTS`, `LINES` or `TRIANGLES`.
    pub shapes: Primitive,
    /// How many vertices it takes, over all its instances.
    pub vertex_count: usize,
    pub instances: usize,
    pub pipeline: &'a Pipeline,
    pub inputs: DrawInputs<'a>,
    pub vertex_source: &'a ShaderSource,
    pub geometry_source: Option<&'a ShaderSource>,
    pub fragment_source: &'a ShaderSource,
    /// The program's samplers that have a filtered texture with a base level bound.
    pub samplers: &'a [BoundSampler],
    /// Whether the draw goes to the lesson's picture.
    pub to_picture: bool,
    /// Whether it goes to an image with several samples a pixel.
    pub is_multisampled: bool,
    /// Makes the raw draw, with whatever is bound by then.
    pub send: &'a dyn Fn(),
    is_made: Cell<bool>,
}

impl DrawCall<'_> {
    /// Makes the lesson's draw now, and not after the observer. GL's state must still be the lesson's.
    pub fn make(&self) {
        (self.send)();
        self.is_made.set(true);
    }

    /// Leaves the lesson's draw out of this frame.
    pub fn skip(&self) {
        self.is_made.set(true);
    }

    /// The text of each of the program's shaders, by which copies of it are known.
    pub(super) fn texts(&self) -> Vec<String> {
        let stages = [
            Some(self.vertex_source),
            self.geometry_source,
            Some(self.fragment_source),
        ];
        let sources = stages.into_iter().flatten();
        sources.map(|source| source.text().to_owned()).collect()
    }
}

/// A sampler uniform and what it reads.
#[derive(Clone, Debug)]
pub(crate) struct BoundSampler {
    /// The first element of an array has no `[0]`.
    pub name: String,
    pub unit: u32,
    pub target: Target,
    pub texture: glow::Texture,
    /// Differs for every texture.
    pub serial: u64,
    /// Grows whenever the texels may have changed.
    pub revision: u64,
    /// The base level's format.
    pub format: InternalFormat,
    /// Its compressed format, if it has one. `format` then has the same channels.
    pub compressed: Option<CompressedFormat>,
    /// The parameters in effect: the sampler object's, where there is one.
    pub state: SamplerState,
    pub sampler_object: Option<glow::Sampler>,
    /// Whether `generate_mipmap` made any of its levels.
    pub generated: bool,
    /// Whether it has been attached to a framebuffer, or copied from one.
    pub rendered: bool,
}

impl Gl {
    /// Has `observer` called before each valid draw, with GL's default pixel packing. GL's state is
    /// restored after it.
    pub(crate) fn observe(&self, observer: Option<Observer>) {
        self.observer.replace(observer);
    }

    /// Shows a draw to the observer, and says whether that has made it.
    #[cold]
    pub(in crate::gl) fn show_observer(&self, draw: Draw, send: &dyn Fn()) -> bool {
        let state = self.state.borrow();
        let Some(program) = &state.program else {
            return false;
        };
        let program_data = program.borrow();
        let Some(linked) = &program_data.linked else {
            return false;
        };
        let Some(observer) = &mut *self.observer.borrow_mut() else {
            return false;
        };
        self.send_plain_transfers();
        let call = DrawCall {
            raw: self.raw(),
            program: program.raw(),
            at: self.call_site.get().at,
            mode: draw.mode,
            shapes: linked.shapes(draw.mode),
            vertex_count: draw.count.saturating_mul(draw.instances),
            instances: draw.instances,
            pipeline: &state.pipeline,
            inputs: DrawInputs {
                raw: self.raw(),
                program: program.raw(),
                state: &state,
                linked,
                draw,
            },
            vertex_source: &linked.sources.vertex,
            geometry_source: linked.sources.geometry.as_ref(),
            fragment_source: &linked.sources.fragment,
            samplers: &bound_samplers(&state, linked),
            to_picture: state.draw_framebuffer.is_none(),
            is_multisampled: state.draws_multisampled(),
            send,
            is_made: Cell::new(false),
        };
        observer(&call);
        self.restore();
        call.is_made.get()
    }
}

fn bound_samplers(state: &TrackedState, linked: &LinkedProgram) -> Vec<BoundSampler> {
    let describe = |uniform: &ActiveUniform| {
        let target = Some(uniform.sampler?.target).filter(|target| target.is_filtered())?;
        let unit = &state.units[uniform.unit];
        let texture = unit.textures[target as usize].as_ref()?;
        let data = texture.borrow();
        let mut in_effect = data.state;
        let replaced = unit
            .sampler
            .iter()
            .flat_map(|sampler| sampler.borrow().settings());
        replaced
            .filter(|setting| setting.belongs_to_sampler())
            .for_each(|setting| in_effect.apply(setting));
        Some(BoundSampler {
            name: uniform.name.clone(),
            unit: uniform.unit as u32,
            target,
            texture: texture.raw(),
            serial: texture.serial,
            revision: data.revision,
            format: data.base()?.format,
            compressed: data.base()?.compressed,
            state: in_effect,
            sampler_object: unit.sampler.as_ref().map(|sampler| sampler.raw()),
            generated: data.generated,
            rendered: data.rendered,
        })
    };
    linked.uniforms.iter().filter_map(describe).collect()
}
