//! The calls that the core profile removed, rebuilt on it, so that older slides can be typed in.
//!
//! Start with [`Legacy::new`] and [`Legacy::on`], which gives a [`Compatibility`]: its methods are
//! the old calls. The prelude has none of this, so write `use texmap::legacy::*;`.
//!
//! ```no_run
//! use texmap::enums::*;
//! use texmap::legacy::*;
//!
//! # let gl = &texmap::gl::Gl::headless()?;
//! let legacy = Legacy::new(gl); // once, in `setup`
//! let gl = legacy.on(gl); // now `gl` has the old calls as well
//!
//! gl.tex_image_2d(TEXTURE_2D, 0, LUMINANCE, 4, 1, LUMINANCE, &[0_u8, 85, 170, 255]);
//! gl.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, NEAREST);
//! gl.tex_env(TEXTURE_ENV, TEXTURE_ENV_MODE, REPLACE);
//! gl.enable(TEXTURE_2D);
//! gl.begin(QUADS);
//! for corner in [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]] {
//!     gl.tex_coord(corner);
//!     gl.vertex(corner);
//! }
//! gl.end();
//! # texmap::Result::<()>::Ok(())
//! ```
//!
//! Vertices are transformed and lit in Rust as they arrive. A fragment shader runs the texture
//! environment of four units, and the alpha test. There is no fog, two-sided lighting or display list.

mod constants;
mod environment;
mod formats;
mod generate;
mod glu;
mod immediate;
mod lighting;
mod matrix;
mod mesh;
mod missing;
mod render;
mod texture;

pub use constants::*;

use crate::enums::*;
use crate::gl::{Buffer, Gl, Outcome, Program, Rule, Texture, VertexArray, require};
use crate::glm::{Mat4, Vec3, Vec4, vec4};
use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt;

/// How many units have an environment, a texture matrix and coordinates.
const UNITS: usize = 4;

/// The targets that can be enabled. Of those that are, a unit uses the first.
const TARGETS: [Target; 4] = [TEXTURE_CUBE_MAP, TEXTURE_3D, TEXTURE_2D, TEXTURE_1D];

/// The state of the fixed-function pipeline. Keep it for as long as its textures.
pub struct Legacy {
    state: RefCell<FixedState>,
    vertex_array: VertexArray,
    buffer: Buffer,
}

/// A [`Gl`] with the old calls as well. Any call that is not listed here goes to the `Gl`.
#[derive(Clone, Copy)]
pub struct Compatibility<'a> {
    gl: &'a Gl,
    legacy: &'a Legacy,
}

struct FixedState {
    units: [FixedUnit; UNITS],
    matrix_mode: Constant,
    /// The matrix stacks, each with the matrix in use last.
    modelview: Vec<Mat4>,
    projection: Vec<Mat4>,
    color: Vec4,
    normal: Vec3,
    normalize: bool,
    flat: bool,
    lighting: lighting::Lighting,
    alpha_test: render::AlphaTest,
    /// What has been given since `begin`.
    batch: Option<immediate::Batch>,
    /// Whether any target has ever been enabled.
    texturing_was_enabled: bool,
    /// Texture 0 of each target, which works with no `bind_texture`.
    default_textures: HashMap<Target, Texture>,
    /// What the core profile cannot hold of each texture, by its serial number.
    legacy_textures: HashMap<u64, texture::LegacyTexture>,
    programs: HashMap<render::Variant, Program>,
}

struct FixedUnit {
    enabled: [bool; TARGETS.len()],
    environment: environment::Environment,
    generators: [generate::Generator; 4],
    matrices: Vec<Mat4>,
    coordinate: Vec4,
    /// Whether `tex_coord` has ever set `coordinate`.
    coordinate_was_given: bool,
}

impl FixedUnit {
    /// The target that the unit reads, if any is enabled.
    fn target(&self) -> Option<Target> {
        Some(TARGETS[self.enabled.iter().position(|&on| on)?])
    }
}

impl Legacy {
    /// The old pipeline in its default state.
    pub fn new(gl: &Gl) -> Self {
        let identity = || vec![Mat4::identity()];
        let state = FixedState {
            units: std::array::from_fn(|_| FixedUnit {
                enabled: Default::default(),
                environment: Default::default(),
                generators: std::array::from_fn(generate::Generator::new),
                matrices: identity(),
                coordinate: vec4(0.0, 0.0, 0.0, 1.0),
                coordinate_was_given: false,
            }),
            matrix_mode: MODELVIEW,
            modelview: identity(),
            projection: identity(),
            color: Vec4::repeat(1.0),
            normal: Vec3::z(),
            normalize: false,
            flat: false,
            lighting: Default::default(),
            alpha_test: render::AlphaTest {
                enabled: false,
                func: ALWAYS,
                reference: 0.0,
            },
            batch: None,
            texturing_was_enabled: false,
            default_textures: HashMap::new(),
            legacy_textures: HashMap::new(),
            programs: HashMap::new(),
        };
        let vertex_array = gl.untraced(|| gl.gen_vertex_array());
        let buffer = gl.untraced(|| gl.gen_buffer());
        gl.untraced(|| render::set_vertex_layout(gl, &vertex_array, &buffer));
        Self {
            state: state.into(),
            vertex_array,
            buffer,
        }
    }

    /// `gl` with the old calls added.
    pub fn on<'a>(&'a self, gl: &'a Gl) -> Compatibility<'a> {
        Compatibility { gl, legacy: self }
    }
}

impl std::ops::Deref for Compatibility<'_> {
    type Target = Gl;
    fn deref(&self) -> &Gl {
        self.gl
    }
}

impl Compatibility<'_> {
    /// Turns on a texture target of the active unit, `TEXTURE_GEN_S` to `TEXTURE_GEN_Q`,
    /// `NORMALIZE`, `LIGHTING`, a light, `COLOR_MATERIAL`, `ALPHA_TEST`, or anything that
    /// [`Gl::enable`] takes.
    #[doc(alias = "glEnable")]
    #[track_caller]
    pub fn enable(&self, feature: impl Into<Argument>) {
        let feature = feature.into();
        self.call("enable", format_args!("glEnable({feature})"), |state| {
            self.switch(state, feature, true)
        });
    }

    /// Turns off what [`enable`](Self::enable) turns on.
    #[doc(alias = "glDisable")]
    #[track_caller]
    pub fn disable(&self, feature: impl Into<Argument>) {
        let feature = feature.into();
        self.call("disable", format_args!("glDisable({feature})"), |state| {
            self.switch(state, feature, false)
        });
    }

    fn switch(&self, state: &mut FixedState, feature: Argument, on: bool) -> Outcome {
        if let Some(index) = feature.position(&TARGETS) {
            self.unit(state)?.enabled[index] = on;
            state.texturing_was_enabled |= on;
        } else if let Some(index) = feature.position(&generate::GENERATOR_SWITCHES) {
            let generator = &mut self.unit(state)?.generators[index];
            generator.enabled = on;
            generator.was_enabled |= on;
        } else if feature == NORMALIZE.into() {
            state.normalize = on;
        } else if feature == LIGHTING.into() {
            state.lighting.enabled = on;
        } else if let Some(number) = feature.position(&lighting::LIGHTS) {
            state.lighting.lights[number].enabled = on;
        } else if feature == COLOR_MATERIAL.into() {
            state.lighting.tracks_color = on;
            state.lighting.track(state.color);
        } else if feature == ALPHA_TEST.into() {
            state.alpha_test.enabled = on;
        } else {
            let capability = feature.one_of(Capability::ALL)?;
            self.gl.untraced(|| {
                if on {
                    self.gl.enable(capability)
                } else {
                    self.gl.disable(capability)
                }
            });
        }
        Ok(())
    }

    /// The active unit.
    fn unit<'s>(&self, state: &'s mut FixedState) -> Outcome<&'s mut FixedUnit> {
        state.unit(self.gl.active_unit())
    }

    /// Runs a call that is not allowed between `begin` and `end`.
    #[track_caller]
    fn call(
        &self,
        method: &'static str,
        c_call: fmt::Arguments,
        body: impl FnOnce(&mut FixedState) -> Outcome,
    ) {
        self.call_anywhere(method, c_call, |state| {
            if state.batch.is_some() {
                let mistake = Rule::InvalidOperation
                    .broken("this call cannot come between begin and end", "");
                return Err(mistake.help("call end first"));
            }
            body(state)
        });
    }

    /// Runs a call: traces it as the C in `c`, and reports the mistake that refused it, if any.
    #[track_caller]
    fn call_anywhere(
        &self,
        method: &'static str,
        c_call: fmt::Arguments,
        body: impl FnOnce(&mut FixedState) -> Outcome,
    ) {
        self.gl.enter(method, c_call);
        if let Err(mistake) = body(&mut self.legacy.state.borrow_mut()) {
            self.gl.refuse(mistake);
        }
    }
}

impl FixedState {
    fn unit(&mut self, number: usize) -> Outcome<&mut FixedUnit> {
        let detail = || {
            format!(
                "the unit is {number}, and the old calls work on units 0 to {}",
                UNITS - 1
            )
        };
        require(
            number < UNITS,
            "there is no such fixed-function unit",
            detail,
        )?;
        Ok(&mut self.units[number])
    }
}
