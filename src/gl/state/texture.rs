//! What the wrapper knows of a texture: its levels, and whether they add up to a complete one.

use super::buffer::BufferData;
use super::object::{Binding, Object, handle};
use crate::enums::*;
use std::fmt;

handle! {
    /// A texture: its images and the parameters that say how to sample them.
    Texture(TextureData) = NativeTexture
}

handle! {
    /// A sampler object: parameters that replace those of any texture on its unit.
    Sampler(SamplerState) = NativeSampler
}

/// One image of a texture.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::gl) struct LevelImage {
    pub size: [u32; 3],
    /// For a compressed image, the format with the same channels.
    pub format: InternalFormat,
    pub compressed: Option<CompressedFormat>,
    /// Whether `generate_mipmap` made it.
    pub generated: bool,
}

impl LevelImage {
    /// An image that is not compressed or generated.
    pub fn new(size: [u32; 3], format: InternalFormat) -> Self {
        Self {
            size,
            format,
            compressed: None,
            generated: false,
        }
    }

    /// The name of the format that it was given.
    pub fn format_name(self) -> &'static str {
        self.compressed
            .map_or(self.format.name(), CompressedFormat::name)
    }
}

/// Why a texture is incomplete.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::gl) enum Incompleteness {
    NoBase,
    /// This face's base level is missing or unlike the first face's.
    Face(usize),
    MaxBelowBase,
    Missing {
        face: usize,
        level: i32,
    },
    Mismatched {
        face: usize,
        level: i32,
    },
}

#[derive(Default)]
pub(in crate::gl) struct TextureData {
    /// Fixed by the first bind.
    pub target: Option<Target>,
    pub state: SamplerState,
    /// Each level's faces. All but cube maps have one.
    levels: Vec<[Option<LevelImage>; 6]>,
    /// What is wrong under a filter without mip levels, and under one with them.
    incompleteness: [Option<Incompleteness>; 2],
    /// Grows whenever texels may have changed.
    pub revision: u64,
    /// Whether any level is from `generate_mipmap`.
    pub generated: bool,
    /// Whether the base level has changed since then.
    pub stale: bool,
    /// Whether a draw has sampled it since it got generated levels.
    pub sampled: bool,
    /// Whether it has been a framebuffer's attachment.
    pub rendered: bool,
    /// Whether it has been given texels, or its depths have been cleared. An upload of `NULL` gives
    /// only storage.
    pub filled: bool,
    /// Whether the min filter was set from a [`Filter`], which can never be a mip filter. One that
    /// was set from a [`MinFilter`] was chosen with the mip filters on offer, as by a parameter.
    pub min_filter_is_plain: bool,
    /// A buffer texture's buffer.
    pub buffer: Binding<BufferData>,
}

impl TextureData {
    pub fn level(&self, face: usize, level: i32) -> Option<LevelImage> {
        self.levels.get(usize::try_from(level).ok()?)?[face]
    }

    pub fn base(&self) -> Option<LevelImage> {
        self.level(0, self.state.base_level)
    }

    pub(in crate::gl) fn dimensions(&self) -> usize {
        self.target.map_or(2, Target::dimensions)
    }

    pub fn faces(&self) -> usize {
        if self.target == Some(TEXTURE_CUBE_MAP) {
            6
        } else {
            1
        }
    }

    /// The size that `level` must have: layers stay, and the other axes halve.
    pub(in crate::gl) fn size_at(&self, base: LevelImage, level: i32) -> [u32; 3] {
        let steps = (level - self.state.base_level) as u32;
        std::array::from_fn(|axis| {
            if axis < self.dimensions() {
                (base.size[axis] >> steps).max(1)
            } else {
                base.size[axis]
            }
        })
    }

    /// The smallest level that a mip filter reads.
    pub fn last_level(&self) -> i32 {
        let longest = self
            .base()
            .and_then(|base| base.size.into_iter().take(self.dimensions()).max());
        self.state.max_level.min(
            self.state
                .base_level
                .saturating_add(longest.unwrap_or(1).ilog2() as i32),
        )
    }

    /// Records a new image. One with no texels counts as none.
    pub fn define(&mut self, face: usize, level: i32, image: LevelImage) {
        if self.levels.len() <= level as usize {
            self.levels.resize(level as usize + 1, [None; 6]);
        }
        self.levels[level as usize][face] = (!image.size.contains(&0)).then_some(image);
        self.generated = self
            .levels
            .iter()
            .flatten()
            .flatten()
            .any(|level| level.generated);
        self.mark_changed(level);
        self.update_completeness();
    }

    /// Records that a level's texels have changed.
    pub fn mark_changed(&mut self, level: i32) {
        self.revision += 1;
        self.stale |= level == self.state.base_level;
    }

    /// Records the levels that `generate_mipmap` makes from `base`.
    pub fn generate(&mut self, base: LevelImage) {
        for level in self.state.base_level + 1..=self.last_level() {
            for face in 0..self.faces() {
                self.define(
                    face,
                    level,
                    LevelImage {
                        size: self.size_at(base, level),
                        generated: true,
                        ..base
                    },
                );
            }
        }
        self.stale = false;
    }

    /// Works completeness out after a change, so that a draw only has to look it up.
    pub fn update_completeness(&mut self) {
        let Some(base) = self.base() else {
            return self.incompleteness = [Some(Incompleteness::NoBase); 2];
        };
        let fits = |face, level| {
            let image = self.level(face, level)?;
            let has_format = image.format == base.format && image.compressed == base.compressed;
            Some(image.size == self.size_at(base, level) && has_format)
        };
        let first = self.state.base_level;
        let faces = (1..self.faces())
            .find(|&face| fits(face, first) != Some(true))
            .map(Incompleteness::Face);
        let mut images = (first + 1..=self.last_level())
            .flat_map(|level| (0..self.faces()).map(move |face| (face, level)));
        let chain = images.find_map(|(face, level)| match fits(face, level) {
            None => Some(Incompleteness::Missing { face, level }),
            Some(false) => Some(Incompleteness::Mismatched { face, level }),
            Some(true) => None,
        });
        let range = (self.state.max_level < first).then_some(Incompleteness::MaxBelowBase);
        self.incompleteness = [faces, faces.or(range).or(chain)];
    }

    /// What makes the texture incomplete under a filter with or without mip levels.
    #[inline]
    pub fn incompleteness(&self, mipmapped: bool) -> Option<Incompleteness> {
        self.incompleteness[usize::from(mipmapped)]
    }

    /// A size as `512×512`, with as many numbers as the target has.
    pub fn size_text(&self, size: [u32; 3]) -> String {
        let layered = matches!(self.target, Some(TEXTURE_1D_ARRAY | TEXTURE_2D_ARRAY));
        size.map(|n| n.to_string())[..self.dimensions() + usize::from(layered)].join("×")
    }
}

impl Object<TextureData> {
    /// The texture in words: `texture 1 (512×512, made at line 31)`.
    pub fn describe(&self) -> impl fmt::Display {
        let data = self.borrow();
        let size = data.base().map_or(String::new(), |base| {
            format!("{}, ", data.size_text(base.size))
        });
        format!(
            "texture {} ({size}made at line {})",
            self.number,
            self.made_at.line()
        )
    }
}
