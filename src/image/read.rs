//! Reading an image as it was saved.

use super::{Image, Samples, stb};
use crate::{Error, Result, text};
use image::ImageFormat;
use std::path::Path;

/// What a decoder gives: the top row first, and not yet turned the right way up.
pub(super) struct Decoded {
    pub width: u32,
    pub height: u32,
    pub channels: usize,
    pub samples: Samples,
}

impl Image {
    /// Reads a file, whose format is recognised by its content.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::decode(&text::read_bytes(path.as_ref())?, path)
    }

    /// Reads a file that is in memory. Errors call it `name`.
    pub fn decode(bytes: &[u8], name: impl AsRef<Path>) -> Result<Self> {
        decode(bytes).map_err(|cause| Error::file(name, cause))
    }
}

fn decode(bytes: &[u8]) -> Result<Image, String> {
    let Decoded { width, height, channels, samples } = match image::guess_format(bytes) {
        Ok(ImageFormat::Png | ImageFormat::Jpeg | ImageFormat::Gif) => stb::decode(bytes)?,
        format => {
            let format = format.unwrap_or(ImageFormat::Tga);
            let image = image::load_from_memory_with_format(bytes, format).map_err(|e| e.to_string())?;
            let (color, values) = (image.color(), image.as_bytes());
            let samples = match color.bytes_per_pixel() / color.channel_count() {
                1 => Samples::U8(values.to_vec()),
                2 => Samples::U16(bytemuck::cast_slice(values).to_vec()),
                _ => Samples::F32(bytemuck::cast_slice(values).to_vec()),
            };
            Decoded {
                width: image.width(),
                height: image.height(),
                channels: color.channel_count().into(),
                samples,
            }
        }
    };
    if width == 0 || height == 0 {
        return Err("the image has no pixels".into());
    }
    let hdr = matches!(samples, Samples::F32(_));
    Ok(Image { hdr, ..Image::new(width, height, channels, samples) }.flipped())
}
