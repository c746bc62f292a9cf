//! TIFF, in the many layouts that scanners, editors and terrain tools write.

use super::size::{self, Promise};
use super::{Decoded, Fault, Samples, check_size, exif, unpremultiply};
use crate::files::source::Source;
use crate::image::Sample;
use tiff::decoder::{Decoder, DecodingResult as Values, Limits};
use tiff::tags::Tag;
use tiff::{ColorType, TiffError};

pub(super) fn decode(file: &mut dyn Source) -> Result<Decoded, Fault> {
    const PALETTE: u16 = 3;
    let length = file.length()?;
    let mut decoder = Decoder::new(file as &mut dyn Source)?;
    let (width, height) = decoder.dimensions()?;
    check_size(width.into(), height.into())?;
    check_length(&mut decoder, length)?;
    if decoder.find_tag_unsigned(Tag::PhotometricInterpretation)? != Some(PALETTE) {
        return read(decoder, None);
    }
    // The decoder refuses palettes, so it is shown the indices as a grey picture.
    let palette = decoder.get_tag_u16_vec(Tag::ColorMap)?;
    let mut bytes = file.start(u64::MAX)?;
    if let Some(exif::TagValue { at, .. }) =
        exif::find(&bytes, Tag::PhotometricInterpretation.to_u16())
    {
        let low_byte = at + usize::from(bytes[0] == b'M');
        bytes[low_byte] = 1;
    }
    read(
        Decoder::new(&mut std::io::Cursor::new(bytes) as &mut dyn Source)?,
        Some(&palette),
    )
}

/// Refuses a size that a file of this length cannot hold under its compression.
fn check_length(decoder: &mut Decoder<&mut dyn Source>, length: u64) -> Result<(), Fault> {
    let (width, height) = decoder.dimensions()?;
    let pixel_bits =
        |color: ColorType| u64::from(color.num_samples()) * u64::from(color.bit_depth());
    let bits = decoder.colortype().map_or(1, pixel_bits);
    let promise = Promise::new(width.into(), height.into(), bits)?;
    match decoder.find_tag_unsigned::<u16>(Tag::Compression)? {
        None | Some(1) => promise.check(length, 1),
        Some(5) => promise.check(length, size::LZW),
        Some(8 | 32_946) => promise.check(length, size::DEFLATE),
        Some(32_773) => promise.check(length, size::RUN_LENGTH),
        // JPEG takes a bit for each block, and fax coding one for each row.
        Some(_) => promise.check_sparse(length, u64::from(width).max(64 * bits)),
    }
}

fn read(decoder: Decoder<&mut dyn Source>, palette: Option<&[u16]>) -> Result<Decoded, Fault> {
    let mut limits = Limits::default();
    (limits.decoding_buffer_size, limits.intermediate_buffer_size) = (usize::MAX, usize::MAX);
    let mut decoder = decoder.with_limits(limits);
    let (width, height) = decoder.dimensions()?;
    let color = decoder.colortype()?;
    let unsupported = || Fault::Unsupported(format!("pixels of the kind {color:?}"));
    let stored = usize::from(color.num_samples());
    let bits = color.bit_depth();
    let whole_bytes = matches!(bits, 8 | 16 | 32 | 64);
    let channels = match color {
        ColorType::Gray(1 | 2 | 4) => 1,
        ColorType::Lab(_)
        | ColorType::Multiband {
            num_samples: 5.., ..
        } => return Err(unsupported()),
        ColorType::CMYK(_) | ColorType::CMYKA(_) if whole_bytes => stored - 1,
        _ if whole_bytes => stored,
        _ => return Err(unsupported()),
    };
    let orientation = decoder
        .find_tag_unsigned(Tag::Orientation)
        .ok()
        .flatten()
        .unwrap_or(1);
    let premultiplied = decoder
        .get_tag_u16_vec(Tag::ExtraSamples)
        .is_ok_and(|extra| extra.starts_with(&[1]));
    let mut values = Values::U8(Vec::new());
    let planar = decoder.read_image_to_buffer(&mut values)?.planes > 1;

    let shape = Shape {
        pixels: width as usize * height as usize,
        stored,
        planar,
        premultiplied,
        color,
    };
    let samples = match values {
        Values::U8(bytes) if bits < 8 => Samples::U8(unpacked(&bytes, width as usize, bits.into())),
        Values::U8(values) => Samples::U8(shape.arranged(values)?),
        Values::U16(values) => Samples::U16(shape.arranged(values)?),
        Values::I16(values) => Samples::U16(shape.arranged(each(values, |v| v as u16 ^ 0x8000))?),
        Values::U32(values) => Samples::U16(shape.arranged(each(values, |v| (v >> 16) as u16))?),
        Values::F16(values) => Samples::F32(shape.arranged(each(values, f32::from))?),
        Values::F32(values) => Samples::F32(shape.arranged(values)?),
        Values::F64(values) => Samples::F32(shape.arranged(each(values, |v| v as f32))?),
        _ => return Err(unsupported()),
    };
    let (channels, samples) = match (palette, samples) {
        (None, samples) => (channels, samples),
        // A palette is all the reds, then the greens, then the blues.
        (Some(palette), Samples::U8(greys)) if channels == 1 && palette.len() == 3 << bits => {
            let color = |grey: u8| {
                [0, 1, 2].map(|c| palette[(c << bits) + usize::from(grey >> (8 - bits))])
            };
            (
                3,
                Samples::U8(
                    greys
                        .into_iter()
                        .flat_map(color)
                        .map(|value| (value >> 8) as u8)
                        .collect(),
                ),
            )
        }
        _ => {
            return Err(Fault::Unsupported(
                "a palette with alpha or of over 256 colours".into(),
            ));
        }
    };
    Ok(Decoded {
        width,
        height,
        channels,
        samples,
        orientation,
    })
}

fn each<A, B>(values: Vec<A>, convert: fn(A) -> B) -> Vec<B> {
    values.into_iter().map(convert).collect()
}

/// Greys of 1, 2 or 4 bits as bytes. Each row starts a new byte.
fn unpacked(bytes: &[u8], width: usize, bits: usize) -> Vec<u8> {
    let top = (1 << bits) - 1;
    let grey =
        |row: &[u8], x: usize| (row[x * bits / 8] >> (8 - bits - x * bits % 8) & top) * (255 / top);
    let rows = bytes.chunks_exact((width * bits).div_ceil(8));
    rows.flat_map(|row| (0..width).map(move |x| grey(row, x)))
        .collect()
}

/// How the decoder's values lie.
struct Shape {
    pixels: usize,
    stored: usize,
    /// One channel after another, not one pixel after another.
    planar: bool,
    premultiplied: bool,
    color: ColorType,
}

impl Shape {
    /// The values pixel by pixel, with inks and YCbCr turned into RGB.
    fn arranged<T: Sample>(&self, mut values: Vec<T>) -> Result<Vec<T>, Fault> {
        let Self { pixels, stored, .. } = *self;
        if values.len() < pixels * stored {
            return Err(Fault::CutOff);
        }
        values.truncate(pixels * stored);
        if self.planar {
            values = (0..values.len())
                .map(|i| values[i % stored * pixels + i / stored])
                .collect();
        }
        if self.premultiplied {
            unpremultiply(&mut values, stored);
        }
        let to_rgb: fn(&[T]) -> [f32; 3] = match self.color {
            ColorType::CMYK(_) | ColorType::CMYKA(_) => {
                |p| [p[0], p[1], p[2]].map(|ink| (1.0 - ink.to_f32()) * (1.0 - p[3].to_f32()))
            }
            ColorType::YCbCr(_) => |p| {
                let y = p[0].to_f32();
                let b = p[1].to_f32() - 128.0 / 255.0;
                let r = p[2].to_f32() - 128.0 / 255.0;
                [
                    y + 1.402 * r,
                    y - 0.344_136 * b - 0.714_136 * r,
                    y + 1.772 * b,
                ]
            },
            _ => return Ok(values),
        };
        let mut result = Vec::with_capacity(values.len());
        for pixel in values.chunks_exact(stored) {
            result.extend(
                to_rgb(pixel)
                    .iter()
                    .map(|&value| T::from_f32(value))
                    .chain(pixel.get(4).copied()),
            );
        }
        Ok(result)
    }
}

impl From<TiffError> for Fault {
    fn from(error: TiffError) -> Self {
        match error {
            TiffError::IoError(error) => error.into(),
            TiffError::UnsupportedError(feature) => Self::Unsupported(feature.to_string()),
            _ => Self::Damaged(error.to_string()),
        }
    }
}
