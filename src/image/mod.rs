//! Images as plain data, and reading and writing them.
//!
//! Rows are kept as GL wants them: the bottom row comes first, so t = 0 is the bottom of the picture.
//!
//! Start with [`Image::open`], or [`Image::from_fn`] for one that is computed. [`Image::rgb8`] gives
//! the bytes that `tex_image_2d` takes.

mod data;
mod edit;
mod read;
mod sample;
mod write;

pub(crate) use data::Adapted;
pub use sample::Sample;

use crate::glm::{Vec4, vec4};
use rayon::prelude::*;
use std::sync::{Arc, Weak};

/// The sRGB curve, from a stored value to light.
pub fn srgb_to_linear(c: f32) -> f32 {
    if c <= 0.04045 {
        c / 12.92
    } else {
        ((c + 0.055) / 1.055).powf(2.4)
    }
}

/// The sRGB curve, from light to a stored value.
pub fn linear_to_srgb(c: f32) -> f32 {
    if c <= 0.003_130_8 {
        c * 12.92
    } else {
        1.055 * c.powf(1.0 / 2.4) - 0.055
    }
}

/// An image's values, at the depth that its file had.
#[derive(Debug, PartialEq)]
pub(crate) enum Samples {
    U8(Vec<u8>),
    U16(Vec<u16>),
    F32(Vec<f32>),
}

/// A picture of at least one pixel, bottom row first. Cloning one is cheap.
#[derive(Clone, PartialEq)]
pub struct Image {
    width: u32,
    height: u32,
    channels: usize,
    hdr: bool,
    samples: Arc<Samples>,
}

impl Image {
    /// An image of grey (1), grey and alpha (2), RGB (3) or RGBA (4) pixels, bottom row first.
    pub(crate) fn new(width: u32, height: u32, channels: usize, samples: Samples) -> Self {
        let count = match &samples {
            Samples::U8(values) => values.len(),
            Samples::U16(values) => values.len(),
            Samples::F32(values) => values.len(),
        };
        assert!(count > 0 && count == width as usize * height as usize * channels);
        Self {
            width,
            height,
            channels,
            hdr: false,
            samples: Arc::new(samples),
        }
    }

    /// An image of a byte for each of its channels.
    pub(crate) fn from_bytes(width: u32, height: u32, channels: usize, bytes: Vec<u8>) -> Self {
        Self::new(width, height, channels, Samples::U8(bytes))
    }

    /// An RGBA image of floats from a function of x and y, counted from the bottom left.
    /// A side of 0 is taken as 1.
    pub fn from_fn(width: u32, height: u32, pixel: impl Fn(u32, u32) -> Vec4 + Sync) -> Self {
        Self::from_dyn_fn(width.max(1), height.max(1), &pixel)
    }

    // Not generic, so that a lesson's build does not compile the parallel loop again.
    fn from_dyn_fn(width: u32, height: u32, pixel: &(dyn Fn(u32, u32) -> Vec4 + Sync)) -> Self {
        let mut values = vec![0.0; width as usize * height as usize * 4];
        values
            .par_chunks_mut(width as usize * 4)
            .enumerate()
            .for_each(|(y, row)| {
                for (x, out) in row.chunks_exact_mut(4).enumerate() {
                    out.copy_from_slice(pixel(x as u32, y as u32).as_slice());
                }
            });
        Self::new(width, height, 4, Samples::F32(values))
    }

    /// Pixels across.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Pixels up.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// What the image holds: 1 is grey, 2 grey and alpha, 3 RGB, 4 RGBA.
    pub fn channels(&self) -> usize {
        self.channels
    }

    /// Bits a channel: 8, 16, or 32 for floats.
    pub fn bits(&self) -> u32 {
        match *self.samples {
            Samples::U8(_) => 8,
            Samples::U16(_) => 16,
            Samples::F32(_) => 32,
        }
    }

    /// Whether the values are light, linear and unbounded, rather than colours ready for a screen.
    pub fn is_hdr(&self) -> bool {
        self.hdr
    }

    /// The same values, declared to be linear light.
    #[must_use]
    pub fn into_hdr(self) -> Self {
        Self { hdr: true, ..self }
    }

    /// The image as linear light: sRGB is decoded, and an HDR image stays as it is.
    #[must_use]
    pub fn to_linear(&self) -> Self {
        if self.hdr {
            return self.clone();
        }
        self.map(|c| {
            vec4(
                srgb_to_linear(c.x),
                srgb_to_linear(c.y),
                srgb_to_linear(c.z),
                c.w,
            )
        })
        .into_hdr()
    }

    /// A float image with `change` applied to every pixel.
    #[must_use]
    pub fn map(&self, change: impl Fn(Vec4) -> Vec4 + Sync) -> Self {
        Self::from_fn(self.width, self.height, |x, y| change(self.pixel(x, y)))
    }

    /// The pixel at x, y from the bottom left, or the nearest one, as RGBA. Whole numbers are scaled to 0..=1.
    #[inline]
    pub fn pixel(&self, x: u32, y: u32) -> Vec4 {
        let x = x.min(self.width - 1) as usize;
        let y = y.min(self.height - 1) as usize;
        let start = (y * self.width as usize + x) * self.channels;
        let range = start..start + self.channels;
        Vec4::from(match &*self.samples {
            Samples::U8(values) => sample::to_rgba(&values[range]).map(Sample::to_f32),
            Samples::U16(values) => sample::to_rgba(&values[range]).map(Sample::to_f32),
            Samples::F32(values) => sample::to_rgba(&values[range]),
        })
    }

    /// Three bytes a pixel, with no padding between rows.
    pub fn rgb8(&self) -> Vec<u8> {
        self.samples(3)
    }

    /// Four bytes a pixel.
    pub fn rgba8(&self) -> Vec<u8> {
        self.samples(4)
    }

    /// The first `channels` (1 to 4) of each pixel's R, G, B and A, as `u8`, `u16` or `f32`.
    ///
    /// Grey fills R, G and B. An HDR image keeps its light as `f32`, and is clipped and
    /// sRGB-encoded for the other two, so that it looks right on a screen.
    pub fn samples<T: Sample>(&self, channels: usize) -> Vec<T> {
        let from = self.channels;
        let to = channels.clamp(1, 4);
        let encode = self.hdr && !T::IS_FLOAT;
        match &*self.samples {
            Samples::U8(values) => sample::convert(values, from, to, encode),
            Samples::U16(values) => sample::convert(values, from, to, encode),
            Samples::F32(values) => sample::convert(values, from, to, encode),
        }
    }

    /// What this image shares with its clones alone, without keeping their pixels alive.
    pub(crate) fn weak_samples(&self) -> Weak<Samples> {
        Arc::downgrade(&self.samples)
    }

    /// The values as they are stored.
    pub(crate) fn stored(&self) -> &Samples {
        &self.samples
    }
}

impl std::fmt::Debug for Image {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self {
            width,
            height,
            channels,
            ..
        } = self;
        write!(
            f,
            "Image({width}×{height}, {channels} channels of {} bits)",
            self.bits()
        )
    }
}
