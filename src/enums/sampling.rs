//! The constants that say what a texture is and how it is sampled.

gl_enum! {
    /// The kind of a texture, and the place on a unit where it is bound.
    Target {
        Texture1d = TEXTURE_1D 0x0DE0,
        Texture2d = TEXTURE_2D 0x0DE1,
        Texture3d = TEXTURE_3D 0x806F,
        Texture1dArray = TEXTURE_1D_ARRAY 0x8C18,
        Texture2dArray = TEXTURE_2D_ARRAY 0x8C1A,
        /// Coordinates are in texels, and there are no mip levels.
        Rectangle = TEXTURE_RECTANGLE 0x84F5,
        CubeMap = TEXTURE_CUBE_MAP 0x8513,
        /// Several samples a texel. It is drawn to, and read with `texelFetch` alone.
        Texture2dMultisample = TEXTURE_2D_MULTISAMPLE 0x9100,
        /// A buffer, read as one row of texels with `texelFetch` alone.
        Buffer = TEXTURE_BUFFER 0x8C2A,
    }
}

impl Target {
    /// The targets that have parameters and are filtered.
    pub(crate) const FILTERED: &[Self] = &[
        TEXTURE_1D,
        TEXTURE_2D,
        TEXTURE_3D,
        TEXTURE_1D_ARRAY,
        TEXTURE_2D_ARRAY,
        TEXTURE_RECTANGLE,
        TEXTURE_CUBE_MAP,
    ];

    pub(crate) fn is_filtered(self) -> bool {
        Self::FILTERED.contains(&self)
    }

    /// How many axes are filtered and shrink from level to level. The axis after them counts layers
    /// or faces.
    pub(crate) fn dimensions(self) -> usize {
        match self {
            Self::Texture1d | Self::Texture1dArray | Self::Buffer => 1,
            Self::Texture3d => 3,
            _ => 2,
        }
    }
}

gl_enum! {
    /// One face of a cube map. [`GlEnum::ALL`](super::GlEnum::ALL) has them in GL's order.
    CubeFace {
        PositiveX = TEXTURE_CUBE_MAP_POSITIVE_X 0x8515,
        NegativeX = TEXTURE_CUBE_MAP_NEGATIVE_X 0x8516,
        PositiveY = TEXTURE_CUBE_MAP_POSITIVE_Y 0x8517,
        NegativeY = TEXTURE_CUBE_MAP_NEGATIVE_Y 0x8518,
        PositiveZ = TEXTURE_CUBE_MAP_POSITIVE_Z 0x8519,
        NegativeZ = TEXTURE_CUBE_MAP_NEGATIVE_Z 0x851A,
    }
}

gl_enum! {
    /// What a coordinate outside 0..1 reads.
    Wrap {
        Repeat = REPEAT 0x2901,
        MirroredRepeat = MIRRORED_REPEAT 0x8370,
        ClampToEdge = CLAMP_TO_EDGE 0x812F,
        ClampToBorder = CLAMP_TO_BORDER 0x812D,
        /// Removed from the core profile: only the reference and the legacy calls accept it.
        Clamp = CLAMP 0x2900,
    }
}

impl Wrap {
    /// The modes that the core profile has.
    pub const CORE: [Self; 4] = [REPEAT, MIRRORED_REPEAT, CLAMP_TO_EDGE, CLAMP_TO_BORDER];
}

gl_enum! {
    /// The filter within one level, and so the choices for magnification.
    Filter {
        Nearest = NEAREST 0x2600,
        Linear = LINEAR 0x2601,
    }
}

gl_enum! {
    /// The filter for minification: the first word works within a level, the last between levels.
    MinFilter {
        Nearest = NEAREST 0x2600 shared,
        Linear = LINEAR 0x2601 shared,
        NearestMipmapNearest = NEAREST_MIPMAP_NEAREST 0x2700,
        LinearMipmapNearest = LINEAR_MIPMAP_NEAREST 0x2701,
        NearestMipmapLinear = NEAREST_MIPMAP_LINEAR 0x2702,
        LinearMipmapLinear = LINEAR_MIPMAP_LINEAR 0x2703,
    }
}

impl MinFilter {
    /// The filter within a level.
    pub fn within_level(self) -> Filter {
        match self {
            Self::Nearest | Self::NearestMipmapNearest | Self::NearestMipmapLinear => NEAREST,
            _ => LINEAR,
        }
    }

    /// The filter between levels, if the mip levels are used.
    pub fn between_levels(self) -> Option<Filter> {
        match self {
            Self::Nearest | Self::Linear => None,
            Self::NearestMipmapNearest | Self::LinearMipmapNearest => Some(NEAREST),
            Self::NearestMipmapLinear | Self::LinearMipmapLinear => Some(LINEAR),
        }
    }
}

impl From<Filter> for MinFilter {
    fn from(filter: Filter) -> Self {
        match filter {
            Filter::Nearest => Self::Nearest,
            Filter::Linear => Self::Linear,
        }
    }
}

gl_enum! {
    /// Whether a depth texture gives its depth or the result of a comparison.
    CompareMode {
        None = NONE 0 shared,
        RefToTexture = COMPARE_REF_TO_TEXTURE 0x884E,
    }
}

gl_enum! {
    /// A comparison, for the depth test and for shadow lookups.
    CompareFunc {
        Never = NEVER 0x0200,
        Less = LESS 0x0201,
        Equal = EQUAL 0x0202,
        LessOrEqual = LEQUAL 0x0203,
        Greater = GREATER 0x0204,
        NotEqual = NOTEQUAL 0x0205,
        GreaterOrEqual = GEQUAL 0x0206,
        Always = ALWAYS 0x0207,
    }
}

impl CompareFunc {
    /// Whether `incoming` passes against `stored`.
    #[inline]
    pub fn passes(self, incoming: f32, stored: f32) -> bool {
        match self {
            Self::Never => false,
            Self::Less => incoming < stored,
            Self::Equal => incoming == stored,
            Self::LessOrEqual => incoming <= stored,
            Self::Greater => incoming > stored,
            Self::NotEqual => incoming != stored,
            Self::GreaterOrEqual => incoming >= stored,
            Self::Always => true,
        }
    }
}

gl_enum! {
    /// Where one channel of a lookup's result comes from.
    Swizzle {
        Red = RED 0x1903 shared,
        Green = GREEN 0x1904,
        Blue = BLUE 0x1905,
        Alpha = ALPHA 0x1906 shared,
        Zero = ZERO 0 shared,
        One = ONE 1 shared,
    }
}
