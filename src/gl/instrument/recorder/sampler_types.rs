//! GLSL 3.30's sampler types, and the arguments that their lookups take.

use crate::enums::Target;

/// A sampler type whose lookups give floats.
#[derive(Clone, Copy)]
pub(super) struct SamplerType {
    pub target: Target,
    pub is_shadow: bool,
}

/// One way to pass a lookup its coordinate P.
pub(super) struct Coordinate {
    /// "Proj" if it is `textureProj` that takes it.
    pub infix: &'static str,
    /// The type of P.
    pub glsl: &'static str,
    /// P after any division.
    pub divided: &'static str,
}

impl SamplerType {
    /// Every type. A recorded lookup names its type by its place here.
    pub const ALL: [Self; 13] = [
        Self::plain(Target::Texture1d),
        Self::plain(Target::Texture2d),
        Self::plain(Target::Rectangle),
        Self::plain(Target::Texture1dArray),
        Self::plain(Target::Texture3d),
        Self::plain(Target::CubeMap),
        Self::plain(Target::Texture2dArray),
        Self::shadow(Target::Texture1d),
        Self::shadow(Target::Texture2d),
        Self::shadow(Target::Rectangle),
        Self::shadow(Target::Texture1dArray),
        Self::shadow(Target::CubeMap),
        Self::shadow(Target::Texture2dArray),
    ];

    /// The type that reads a target's texels as they are.
    pub const fn plain(target: Target) -> Self {
        Self {
            target,
            is_shadow: false,
        }
    }

    const fn shadow(target: Target) -> Self {
        Self {
            target,
            is_shadow: true,
        }
    }

    /// Its name in GLSL.
    pub fn name(self) -> String {
        let shape = match self.target {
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
        let shadow = if self.is_shadow { "Shadow" } else { "" };
        format!("sampler{shape}{shadow}")
    }

    /// How many numbers say where a lookup is, without a depth to compare.
    pub fn coordinates(self) -> usize {
        match self.target {
            Target::Texture1d | Target::Buffer => 1,
            Target::Texture3d | Target::Texture2dArray | Target::CubeMap => 3,
            _ => 2,
        }
    }

    /// How many numbers a derivative or an offset has.
    pub fn axes(self) -> usize {
        match self.target {
            Target::CubeMap => 3,
            target => target.dimensions(),
        }
    }

    /// Whether a lookup has more to record than s and t.
    pub fn has_r_or_depth(self) -> bool {
        self.is_shadow || self.coordinates() == 3
    }

    /// Whether its textures can have mip levels.
    pub fn has_levels(self) -> bool {
        self.target != Target::Rectangle
    }

    /// Whether `texture` takes a bias.
    pub fn takes_bias(self) -> bool {
        self.has_levels() && !(self.is_shadow && self.target == Target::Texture2dArray)
    }

    /// Whether there is a `textureLod`.
    pub fn takes_level(self) -> bool {
        self.takes_bias() && !(self.is_shadow && self.target == Target::CubeMap)
    }

    /// The type of P in `texture`.
    pub fn coordinate_type(self) -> &'static str {
        match self.is_shadow {
            true => float_type(self.coordinates().max(2) + 1),
            false => float_type(self.coordinates()),
        }
    }

    /// The coordinate of `texture`, then those of `textureProj`.
    pub fn coordinate_forms(self) -> Vec<Coordinate> {
        let projected = |glsl, divided| Coordinate {
            infix: "Proj",
            glsl,
            divided,
        };
        let mut forms = vec![Coordinate {
            infix: "",
            glsl: self.coordinate_type(),
            divided: "p",
        }];
        match self.target {
            Target::Texture1dArray | Target::Texture2dArray | Target::CubeMap => {}
            _ if self.is_shadow => forms.push(projected("vec4", "p.xyz / p.w")),
            Target::Texture3d => forms.push(projected("vec4", "p.xyz / p.w")),
            Target::Texture1d => {
                forms.push(projected("vec2", "p.x / p.y"));
                forms.push(projected("vec4", "p.x / p.w"));
            }
            _ => {
                forms.push(projected("vec3", "p.xy / p.z"));
                forms.push(projected("vec4", "p.xy / p.w"));
            }
        }
        forms
    }

    /// GLSL for s, t, r and the depth to compare, from a coordinate called `divided`.
    pub fn place(self) -> &'static str {
        match (self.coordinates(), self.is_shadow) {
            (1, false) => "vec4(divided, 0, 0, 0)",
            (2, false) => "vec4(divided, 0, 0)",
            (_, false) => "vec4(divided, 0)",
            (1, true) => "vec4(divided.x, 0, 0, divided.z)",
            (2, true) => "vec4(divided.xy, 0, divided.z)",
            (_, true) => "divided",
        }
    }
}

/// GLSL's type for 1 to 4 floats.
pub(super) fn float_type(count: usize) -> &'static str {
    ["float", "vec2", "vec3", "vec4"][count - 1]
}

/// GLSL's type for 1 to 3 integers.
pub(super) fn int_type(count: usize) -> &'static str {
    ["int", "ivec2", "ivec3"][count - 1]
}
