//! A texture without GL: its levels, its parameters, and whether they are complete.

pub(crate) mod compressed;
pub(crate) mod level;
mod mip_cache;
pub(crate) mod mipmap;

use crate::enums::{InternalFormat, SamplerState, Setting, Target, TexParameter};
use crate::glm::Vec4;
use crate::image::Image;
use level::Level;
use std::fmt;
use std::sync::Arc;

/// More levels than any texture can have.
const MOST_LEVELS: u32 = 32;

/// A run of mip levels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct LevelRange {
    pub base: u32,
    pub last: u32,
}

/// A texture on the CPU, built with the words that GL uses. Cloning one is cheap.
///
/// Like GL's, it starts with a mipmap filter, and reads (0, 0, 0, 1) until it is complete.
///
/// ```
/// use texmap::{enums::*, glm::*, image::Image, reference::{Lookup, Texture}};
///
/// let black_then_white = Image::from_fn(2, 1, |x, _| Vec4::repeat(x as f32));
/// let texture = Texture::from_image(RGBA, &black_then_white).parameter(TEXTURE_MIN_FILTER, LINEAR);
/// assert_eq!(texture.lookup(&Lookup::at_level(vec3(0.375, 0.5, 0.0), 0.0)).x, 0.25);
/// ```
#[derive(Clone)]
pub struct Texture {
    target: Target,
    format: InternalFormat,
    levels: Vec<Option<Arc<Level>>>,
    state: SamplerState,
    seamless: bool,
    generated: bool,
    /// If it was compressed, how far a driver's texels may be from these.
    decoding_error: f32,
    /// The first and last level that lookups use, if the texture is complete.
    in_use: Option<LevelRange>,
    /// Whether the fast sampler covers it.
    fast: bool,
}

impl Texture {
    /// A 2D texture with `image` as level 0.
    pub fn from_image(format: impl Into<InternalFormat>, image: &Image) -> Self {
        Self::from_layers(Target::Texture2d, format, std::slice::from_ref(image))
    }

    /// A 2D texture of an image with the usual state: generated mip levels, trilinear filtering and `REPEAT`.
    pub fn mipmapped(format: impl Into<InternalFormat>, image: &Image) -> Self {
        let format = format.into();
        let make = || Self::from_image(format, image).generate_mipmap();
        mip_cache::texture(image, format, &make)
            .setting(Setting::MinFilter(crate::enums::LINEAR_MIPMAP_LINEAR))
    }

    /// A 2D texture with these images as its levels, from level 0.
    pub fn from_levels(format: impl Into<InternalFormat>, levels: &[Image]) -> Self {
        let empty = Self::empty(Target::Texture2d, format.into());
        (0..)
            .zip(levels.chunks(1))
            .fold(empty, |texture, (level, image)| texture.level(level, image))
    }

    /// A texture of any target with `layers` as level 0.
    ///
    /// A 3D texture or a 2D array takes its slices, and a cube map six square faces in GL's order.
    /// The others take one image: its rows are a 1D array's layers, and its bottom row is a 1D
    /// texture. Images that do not fit leave the level undefined, and so the texture incomplete.
    pub fn from_layers(
        target: Target,
        format: impl Into<InternalFormat>,
        layers: &[Image],
    ) -> Self {
        Self::empty(target, format.into()).level(0, layers)
    }

    /// A texture with no levels yet.
    pub(crate) fn empty(target: Target, format: InternalFormat) -> Self {
        let state = SamplerState::of_new(target);
        Self {
            target,
            format,
            levels: Vec::new(),
            state,
            seamless: false,
            generated: false,
            decoding_error: 0.0,
            in_use: None,
            fast: false,
        }
    }

    /// A texture of up to `levels` levels, from `size` down, whose stored values are `texel(level, index)`.
    pub(crate) fn from_fn(
        target: Target,
        format: InternalFormat,
        mut size: [u32; 3],
        levels: u32,
        texel: &(dyn Fn(u32, [u32; 3]) -> Vec4 + Sync),
    ) -> Self {
        let longest = size[..target.dimensions()]
            .iter()
            .fold(1, |longest, &side| side.max(longest));
        (0..levels.min(longest.ilog2() + 1)).fold(Self::empty(target, format), |texture, level| {
            let texels = Level::from_fn(size, format, &|index| texel(level, index).into());
            size = mipmap::halved(target, size);
            texture.with_level(level, Some(texels))
        })
    }

    /// Defines one mip level, from images as [`from_layers`](Self::from_layers) takes them.
    #[must_use]
    pub fn level(mut self, level: u32, layers: &[Image]) -> Self {
        let texels = Level::from_images(self.target, self.format, layers);
        self.generated = false;
        self.with_level(level, texels)
    }

    /// `glTexParameter`.
    #[must_use]
    pub fn parameter<T>(self, name: TexParameter<T>, value: impl Into<T>) -> Self {
        self.setting(name.set_to(value))
    }

    /// `glTexParameter`, with the name and the value as one.
    #[must_use]
    pub fn setting(mut self, setting: Setting) -> Self {
        self.state.apply(setting);
        self.reviewed()
    }

    /// Whether a cube map filters across its edges, as after `glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS)`.
    #[must_use]
    pub fn seamless(self, seamless: bool) -> Self {
        Self { seamless, ..self }
    }

    /// `glGenerateMipmap`: makes the levels below the base level with a box filter.
    #[must_use]
    pub fn generate_mipmap(mut self) -> Self {
        let Some(LevelRange { base, last }) =
            self.chain().filter(|_| self.target != Target::Rectangle)
        else {
            return self;
        };
        for level in base..last {
            let below = self
                .stored(level)
                .map(|above| mipmap::box_filter(above, self.target, self.format));
            self = self.with_level(level + 1, below);
        }
        Self {
            generated: true,
            ..self
        }
    }

    /// The kind of texture.
    pub fn target(&self) -> Target {
        self.target
    }

    /// How the texels are stored.
    pub fn format(&self) -> InternalFormat {
        self.format
    }

    /// The parameters.
    pub fn state(&self) -> &SamplerState {
        &self.state
    }

    /// A level's width, height and depth, or zeros if it is undefined. Layers and faces count along
    /// the axis after the filtered ones: a cube map's depth is 6.
    pub fn size(&self, level: u32) -> [u32; 3] {
        self.stored(level).map_or([0; 3], |level| level.size)
    }

    /// One more than the number of the last level that is defined.
    pub fn level_count(&self) -> u32 {
        self.levels
            .iter()
            .rposition(Option::is_some)
            .map_or(0, |last| last as u32 + 1)
    }

    /// Whether it has every level that its parameters ask for.
    pub fn is_complete(&self) -> bool {
        self.in_use.is_some()
    }

    /// The stored values of one slice, layer or face of a level. An undefined level is one black pixel.
    pub fn image(&self, level: u32, layer: u32) -> Image {
        let [width, height, _] = self.size(level);
        Image::from_fn(width, height, |x, y| self.texel(level, [x, y, layer]))
    }

    /// The stored value of a texel, or of the nearest one. sRGB is not decoded.
    pub(crate) fn texel(&self, level: u32, index: [u32; 3]) -> Vec4 {
        let nearest =
            |level: &Level| level.get(std::array::from_fn(|a| index[a].min(level.size[a] - 1)));
        self.stored(level)
            .map_or([0.0, 0.0, 0.0, 1.0], nearest)
            .into()
    }

    /// A level, if it is defined.
    #[inline]
    pub(crate) fn stored(&self, level: u32) -> Option<&Level> {
        self.levels.get(level as usize)?.as_deref()
    }

    /// The first and last level that lookups use, if the texture is complete.
    #[inline]
    pub(crate) fn levels_in_use(&self) -> Option<LevelRange> {
        self.in_use
    }

    /// Whether the fast sampler covers this texture.
    #[inline]
    pub(crate) fn is_fast(&self) -> bool {
        self.fast
    }

    /// Whether lookups filter across a cube map's edges.
    pub(crate) fn is_seamless(&self) -> bool {
        self.seamless
    }

    /// Whether the levels came from [`generate_mipmap`](Self::generate_mipmap).
    pub(crate) fn is_generated(&self) -> bool {
        self.generated
    }

    /// Whether both textures define this level, with equal stored values.
    pub(crate) fn same_texels(&self, other: &Self, level: u32) -> bool {
        let both = self.stored(level).zip(other.stored(level));
        both.is_some_and(|(ours, theirs)| std::ptr::eq(ours, theirs) || ours == theirs)
    }

    /// The same texture, marked as having generated levels or not.
    pub(crate) fn with_generated(self, generated: bool) -> Self {
        Self { generated, ..self }
    }

    /// How far a driver's texels may be from these, because they were compressed.
    #[inline]
    pub(crate) fn decoding_error(&self) -> f32 {
        self.decoding_error
    }

    pub(crate) fn with_decoding_error(self, decoding_error: f32) -> Self {
        Self {
            decoding_error,
            ..self
        }
    }

    /// The same texture with one level replaced or taken away.
    pub(crate) fn with_level(mut self, level: u32, texels: Option<Level>) -> Self {
        if level < MOST_LEVELS {
            self.levels
                .resize(self.levels.len().max(level as usize + 1), None);
            self.levels[level as usize] = texels.map(Arc::new);
        }
        self.reviewed()
    }

    /// The same texels with other parameters.
    pub(crate) fn with_state(&self, state: SamplerState) -> Self {
        Self {
            state,
            ..self.clone()
        }
        .reviewed()
    }

    /// The same parameters and format with the stored values of `other`, which has the same target.
    pub(crate) fn with_levels_of(&self, other: &Self) -> Self {
        Self {
            levels: other.with_format(self.format).levels,
            ..self.clone()
        }
        .reviewed()
    }

    /// The same stored values in another format, so that sRGB can be switched on or off.
    pub(crate) fn with_format(&self, format: InternalFormat) -> Self {
        let texture = Self {
            format,
            ..self.clone()
        };
        if level::can_share(self.format, format) {
            return texture;
        }
        texture.map_texels(&|_, level, index| self.texel(level, index))
    }

    /// The same texture with nothing but level 0.
    pub(crate) fn without_mips(&self) -> Self {
        let levels = self.levels.iter().take(1).cloned().collect();
        Self {
            levels,
            generated: false,
            ..self.clone()
        }
        .reviewed()
    }

    /// A texture of the same shape whose stored values are `texel(self, level, index)`.
    pub(crate) fn map_texels(&self, texel: &(dyn Fn(&Self, u32, [u32; 3]) -> Vec4 + Sync)) -> Self {
        let mapped = |level: u32| {
            let size = self.stored(level)?.size;
            Some(Arc::new(Level::from_fn(size, self.format, &|index| {
                texel(self, level, index).into()
            })))
        };
        Self {
            levels: (0..self.level_count()).map(mapped).collect(),
            ..self.clone()
        }
    }

    /// The base level, and the last one that a mipmap from it has: the 1×1 level, or `MAX_LEVEL`.
    pub(crate) fn chain(&self) -> Option<LevelRange> {
        let base = u32::try_from(self.state.base_level).ok()?;
        let longest = *self.stored(base)?.size[..self.target.dimensions()]
            .iter()
            .max()?;
        let last = (base + longest.ilog2()).min(self.state.max_level.max(0) as u32);
        Some(LevelRange { base, last })
    }

    /// Works out again, after a change, whether the texture is complete.
    fn reviewed(mut self) -> Self {
        self.in_use = self.chain().and_then(|LevelRange { base, last }| {
            if self.state.min_filter.between_levels().is_none() {
                return Some(LevelRange { base, last: base });
            }
            let halves =
                |level| self.size(level + 1) == mipmap::halved(self.target, self.size(level));
            (base <= last && (base..last).all(halves)).then_some(LevelRange { base, last })
        });
        self.fast = self.suits_fast_sampler();
        self
    }
}

impl fmt::Debug for Texture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [width, height, depth] = self.size(0);
        write!(
            f,
            "{} {} {width}×{height}×{depth}, {} levels",
            self.target,
            self.format,
            self.level_count()
        )?;
        let defaults = SamplerState::of_new(self.target).settings();
        for setting in self
            .state
            .settings()
            .iter()
            .filter(|setting| !defaults.contains(setting))
        {
            write!(f, ", {setting}")?;
        }
        f.write_str(if self.seamless && self.target == Target::CubeMap {
            ", seamless"
        } else {
            ""
        })
    }
}
