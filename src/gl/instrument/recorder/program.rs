//! The recording copy of a lesson's program.
#![allow(unsafe_code)]

use super::prelude::{self, Detail, NUMBER_MEMBER, RAMP_MEMBER};
use super::rewrite::{SAMPLER_MEMBER, Stage, rewrite};
use crate::gl::instrument::copy::{
    Shaders, Uniform, active_uniforms, copy_block_bindings, copy_value, link,
};
use crate::gl::{BoundSampler, DrawCall, ShaderSource};
use glow::HasContext;

/// GL 3.3 promises this many texture units, over all stages.
const UNITS: u32 = 48;

/// A program that records its lookups.
#[derive(Clone)]
pub(super) struct RecordingProgram {
    pub program: glow::Program,
    pub detail: Detail,
    /// The line of each site in the fragment shader.
    pub site_lines: Vec<u32>,
    uniforms: Vec<Uniform>,
}

/// The unit on which the copy expects a sampler's ramp.
pub(super) struct RampUnit {
    /// The sampler's place among the draw's samplers.
    pub sampler: usize,
    pub unit: u32,
}

impl RecordingProgram {
    /// Builds the copy with as much detail as the driver takes, or gives the driver's last log.
    pub fn build(call: &DrawCall, outputs: usize) -> Result<Self, String> {
        let mut log = String::new();
        for detail in Detail::ALL {
            // The stages before the fragment shader record nothing.
            let unrecorded = |source: &ShaderSource| {
                let rewritten = rewrite(source.text(), Stage::Vertex, detail.has_tags());
                prelude::vertex_shader(&rewritten, detail)
            };
            let fragment = rewrite(
                call.fragment_source.text(),
                Stage::Fragment,
                detail.has_tags(),
            );
            let geometry = call.geometry_source.map(unrecorded);
            let shaders = Shaders {
                vertex: &unrecorded(call.vertex_source),
                geometry: geometry.as_deref(),
                fragment: &prelude::fragment_shader(&fragment, detail, outputs),
            };
            match link(call, shaders) {
                Ok(program) => {
                    return Ok(Self {
                        program,
                        detail,
                        site_lines: fragment.site_lines,
                        uniforms: active_uniforms(call.raw, program),
                    });
                }
                Err(refusal) => log = refusal,
            }
        }
        Err(log)
    }

    /// Puts the copy in use, with the values of the original's uniforms and each sampler's number.
    /// Each ramp gets a unit that no sampler reads.
    pub fn use_in_place_of(&self, call: &DrawCall, samplers: &[BoundSampler]) -> Vec<RampUnit> {
        let raw = call.raw;
        let place_of = |name: &str| {
            let name = name.strip_suffix("[0]").unwrap_or(name);
            samplers.iter().position(|sampler| sampler.name == name)
        };
        copy_block_bindings(call, self.program);
        let mut free_units: Vec<u32> = (0..UNITS).collect();
        let mut ramp_units = Vec::new();
        // SAFETY: the program is linked, and each location is of a uniform that takes one integer.
        unsafe {
            raw.use_program(Some(self.program));
            for uniform in &self.uniforms {
                if let Some(name) = uniform.name.strip_suffix(NUMBER_MEMBER) {
                    let number = place_of(name).map_or(0, |place| place + 1);
                    raw.uniform_1_i32(Some(&uniform.location), number as i32);
                } else if let Some(name) = uniform.name.strip_suffix(SAMPLER_MEMBER) {
                    let unit = copy_value(call, name, uniform);
                    free_units.retain(|&free| free as i32 != unit);
                } else if !uniform.name.ends_with(RAMP_MEMBER) {
                    copy_value(call, &uniform.name, uniform);
                }
            }
            for uniform in &self.uniforms {
                if let Some(name) = uniform.name.strip_suffix(RAMP_MEMBER)
                    && let Some(unit) = free_units.pop()
                {
                    raw.uniform_1_i32(Some(&uniform.location), unit as i32);
                    ramp_units.extend(place_of(name).map(|sampler| RampUnit { sampler, unit }));
                }
            }
        }
        ramp_units
    }
}
