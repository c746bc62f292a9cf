//! Lookups to put to a driver, and the shader that makes them.

use crate::check::legal::{AskedLevel, Judgement, Profile, Question};
use crate::enums::{R16F, Target};
use crate::gl::instrument::recorder::ramp_state;
use crate::glm::{Vec3, Vec4, vec3};
use crate::reference::{Lod, Lookup, Texture};
use std::array::from_fn;

/// One of GLSL's texture functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Function {
    Texture,
    Bias,
    Proj,
    Offset,
    Lod,
    Grad,
    Fetch,
}

impl Function {
    /// Every function.
    pub const ALL: [Self; 7] = [
        Self::Texture,
        Self::Bias,
        Self::Proj,
        Self::Offset,
        Self::Lod,
        Self::Grad,
        Self::Fetch,
    ];

    /// Its name in GLSL.
    pub fn name(self) -> &'static str {
        match self {
            Self::Texture => "texture",
            Self::Bias => "texture with a bias",
            Self::Proj => "textureProj",
            Self::Offset => "textureOffset",
            Self::Lod => "textureLod",
            Self::Grad => "textureGrad",
            Self::Fetch => "texelFetch",
        }
    }

    /// Whether GLSL 3.30 has it for this kind of sampler.
    pub fn exists_for(self, target: Target, shadow: bool) -> bool {
        use Target::*;
        let takes_four = shadow && target == Texture2dArray;
        match self {
            Self::Texture | Self::Grad => true,
            Self::Bias => target != Rectangle && !takes_four,
            Self::Proj => matches!(target, Texture1d | Texture2d | Texture3d | Rectangle),
            Self::Offset => target != CubeMap && !takes_four,
            Self::Lod => target != Rectangle && !takes_four && !(shadow && target == CubeMap),
            Self::Fetch => target != CubeMap && !shadow,
        }
    }
}

/// The lookups of a block of 2×2 pixels: bottom left, bottom right, top left, top right.
pub(crate) type Block = [Lookup; 4];

/// The block whose bottom left pixel is at `coord`, as `texture` sees it. `bend` moves the top
/// right pixel off the parallelogram, as perspective does.
pub(crate) fn block(coord: Vec3, [dx, dy, bend]: [Vec3; 3], bias: f32) -> Block {
    let coords = [coord, coord + dx, coord + dy, coord + dx + dy + bend];
    from_fn(|pixel| {
        let dx = coords[pixel | 1] - coords[pixel & 2];
        let dy = coords[pixel | 2] - coords[pixel & 1];
        Lookup::new(coords[pixel], Lod::Gradients { dx, dy, bias })
    })
}

/// A block of four lookups at one place, with λ given.
pub(super) fn at_level(s: f32, t: f32, lambda: f32) -> Block {
    [Lookup::at_level(vec3(s, t, 0.0), lambda); 4]
}

/// The largest of some errors, and at least 0.
pub(super) fn largest(errors: impl Iterator<Item = f32>) -> f32 {
    errors.fold(0.0, f32::max)
}

/// Lookups in one texture by one function. They all have the same offset, and all or none compare.
#[derive(Clone, Debug)]
pub(crate) struct Trial {
    pub texture: Texture,
    pub function: Function,
    pub blocks: Vec<Block>,
}

/// Something that makes lookups: GL, or in tests a model of a GPU.
pub(crate) trait Driver {
    /// The value of each of the trial's lookups.
    fn run(&mut self, trial: &Trial) -> Vec<Vec4>;

    /// The red of each block's first lookup.
    fn reds(&mut self, trial: &Trial) -> Vec<f32> {
        self.run(trial)
            .iter()
            .step_by(4)
            .map(|value| value.x)
            .collect()
    }

    /// Runs a trial, and asks for its levels as the recorder does: by running it again in a ramp.
    fn answers(&mut self, trial: &Trial) -> Answers {
        let reds = |values: Vec<Vec4>| values.iter().map(|value| value.x).collect();
        Answers {
            values: self.run(trial),
            levels: trial.in_ramp().map(|ramp| reds(self.run(&ramp))),
        }
    }
}

/// What a driver gave for each lookup of a trial.
pub(crate) struct Answers {
    pub values: Vec<Vec4>,
    /// The levels that it read, if it could be asked.
    pub levels: Option<Vec<f32>>,
}

impl Trial {
    /// Every lookup, block by block.
    pub fn lookups(&self) -> &[Lookup] {
        self.blocks.as_flattened()
    }

    /// The verdict on each of a driver's values.
    pub fn judge(&self, profile: &Profile, answers: &Answers) -> impl Iterator<Item = Judgement> {
        let lookups = self.lookups();
        (0..lookups.len()).map(move |index| {
            let asked = answers.levels.as_ref().map(|levels| AskedLevel {
                level: levels[index],
                at_edge: false,
            });
            profile.judge(&Question {
                others: &[1, 2, 3].map(|step| lookups[index ^ step]),
                asked,
                ..Question::new(&self.texture, &lookups[index], answers.values[index])
            })
        })
    }

    /// Whether all of a driver's values are legal.
    pub(super) fn is_legal(&self, profile: &Profile, answers: &Answers) -> bool {
        self.judge(profile, answers)
            .all(|judgement| judgement.legal)
    }

    /// The same lookups in the texture's ramp, if their levels come from derivatives and it has one.
    fn in_ramp(&self) -> Option<Self> {
        if matches!(self.function, Function::Lod | Function::Fetch) || !self.texture.is_complete() {
            return None;
        }
        let target = self.texture.target();
        let size = self.texture.base_size();
        let state = ramp_state(target, size, self.texture.state())?;
        let number = |level: u32, _| Vec4::repeat(level as f32);
        let uncompared = |lookup: Lookup| Lookup {
            compare: None,
            ..lookup
        };
        Some(Self {
            texture: Texture::from_fn(target, R16F, size, u32::MAX, &number)
                .with_state(state)
                .seamless(self.texture.is_seamless()),
            function: self.function,
            blocks: self
                .blocks
                .iter()
                .map(|block| block.map(uncompared))
                .collect(),
        })
    }

    /// The three `vec4`s from which the shader takes a lookup's arguments.
    pub(super) fn arguments(&self, lookup: &Lookup) -> [[f32; 4]; 3] {
        let mut p = lookup.coord.push(0.0);
        if let Some(depth) = lookup.compare {
            p[coordinates(self.texture.target()).max(2)] = depth;
        }
        // textureProj's divisor is a power of two, so that dividing by it is exact.
        let divisor = 4.0;
        let with =
            |dx: Vec3, dy: Vec3, level: f32| [p, dx.push(level), dy.push(divisor)].map(Into::into);
        match lookup.lod {
            Lod::Gradients { dx, dy, bias } => with(dx, dy, bias),
            Lod::Level(level) => with(Vec3::zeros(), Vec3::zeros(), level),
            Lod::Fetch(level) => with(Vec3::zeros(), Vec3::zeros(), level as f32),
        }
    }

    /// The fragment shader. Pixel x, y finds its arguments at 3x, 3x + 1 and 3x + 2 of row y.
    pub(super) fn shader(&self) -> String {
        let target = self.texture.target();
        let first = self.lookups().first();
        let shadow = first.is_some_and(|first| first.compare.is_some());
        let [i, j, k] = first.map_or([0; 3], |first| first.offset);
        let kind = match target {
            Target::Texture1d => "1D",
            Target::Texture2d => "2D",
            Target::Texture3d => "3D",
            Target::Texture1dArray => "1DArray",
            Target::Texture2dArray => "2DArray",
            Target::Rectangle => "2DRect",
            Target::CubeMap => "Cube",
            Target::Texture2dMultisample => "2DMS",
            Target::Buffer => "Buffer",
        };
        let p = &"xyzw"[..if shadow {
            coordinates(target).max(2) + 1
        } else {
            coordinates(target)
        }];
        let axes = &"xyz"[..if target == Target::CubeMap {
            3
        } else {
            target.dimensions()
        }];
        let call = match self.function {
            Function::Texture => format!("texture(image, p.{p})"),
            Function::Bias => format!("texture(image, p.{p}, a.w)"),
            Function::Proj => "textureProj(image, vec4(p.xyz, 1.0) * b.w)".to_owned(),
            Function::Offset => format!("textureOffset(image, p.{p}, ivec3({i}, {j}, {k}).{axes})"),
            Function::Lod => format!("textureLod(image, p.{p}, a.w)"),
            Function::Grad => format!("textureGrad(image, p.{p}, a.{axes}, b.{axes})"),
            Function::Fetch if target == Target::Rectangle => {
                "texelFetch(image, ivec2(p))".to_owned()
            }
            Function::Fetch => format!("texelFetch(image, ivec4(p).{p}, int(a.w))"),
        };
        let shadow = if shadow { "Shadow" } else { "" };
        format!(
            "#version 330 core
            uniform sampler{kind}{shadow} image;
            uniform sampler2D arguments;
            out vec4 value;
            vec4 argument(int k) {{ return texelFetch(arguments, ivec2(gl_FragCoord) * ivec2(3, 1) + ivec2(k, 0), 0); }}
            void main() {{
                vec4 p = argument(0), a = argument(1), b = argument(2);
                value = vec4({call});
            }}"
        )
    }
}

/// How many numbers a coordinate has, without a depth to compare.
pub(crate) fn coordinates(target: Target) -> usize {
    match target {
        Target::Texture1d | Target::Buffer => 1,
        Target::Texture3d | Target::Texture2dArray | Target::CubeMap => 3,
        _ => 2,
    }
}
