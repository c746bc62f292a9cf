//! Reading an image as it was saved.
//!
//! The format is recognised by content, the size is checked against the limits, a decoder is chosen that
//! reads that format correctly, and the result is turned the right way up.

mod exif;
mod exr;
mod jpeg;
mod layout;
mod others;
mod size;
mod stb;
mod tiff;

use super::{Image, Sample, Samples};
use crate::files::format::{Format, ImageFormat};
use crate::files::limits::{MAX_PIXELS, MAX_SIDE};
use crate::files::source::{self, Source};
use crate::{Error, Result};
use size::{Promise, check_size};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

/// What a decoder gives: the first row of the file first, and not yet turned the right way up.
struct Decoded {
    width: u32,
    height: u32,
    channels: usize,
    samples: Samples,
    /// EXIF's number for how the rows lie: 1 is from the top left.
    orientation: u16,
}

/// Why a decoder gave nothing.
enum Fault {
    CutOff,
    TooLarge(u64, u64),
    /// The header gives a size that a file of this many bytes cannot hold.
    TooShort(Promise, u64),
    NoMemory(Promise),
    Damaged(String),
    /// A legal feature that is not read, to follow "it uses".
    Unsupported(String),
}

impl From<std::io::Error> for Fault {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::UnexpectedEof => Self::CutOff,
            _ => Self::Damaged(error.to_string()),
        }
    }
}

impl Image {
    /// Reads a PNG, JPEG, GIF, PSD, BMP, TGA, PNM, WebP, TIFF, Radiance HDR or OpenEXR file.
    ///
    /// The format is recognised by content. The image keeps the file's channels and bits, and is turned as
    /// its EXIF orientation says.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        open(path.as_ref())
    }

    /// Reads a file that is in memory. Errors call it `name`.
    pub fn decode(bytes: &[u8], name: impl AsRef<Path>) -> Result<Self> {
        read(&mut std::io::Cursor::new(bytes), name.as_ref())
    }
}

fn open(path: &Path) -> Result<Image> {
    read(&mut source::open(path)?, path)
}

fn read(file: &mut dyn Source, name: &Path) -> Result<Image> {
    let format = match Format::of(file).map_err(|cause| Error::file(name, cause))? {
        Format::Image(format) => format,
        other => {
            let fix = "use a PNG, JPEG, WebP, TIFF, BMP, TGA, GIF, PNM, PSD, HDR or EXR file";
            return Err(Error::file(name, other.refusal("an image", fix)));
        }
    };
    // A decoder that panics on a damaged file must not take the lesson with it.
    catch_unwind(AssertUnwindSafe(|| decode(file, format)))
        .unwrap_or_else(|_| Err(Fault::Damaged("the decoder stopped".into())))
        .map(Decoded::into_image)
        .map_err(|fault| Error::file(name, fault.explained(format.name())))
}

fn decode(file: &mut dyn Source, format: ImageFormat) -> Result<Decoded, Fault> {
    match format {
        ImageFormat::Png => stb::decode(file, layout::png),
        ImageFormat::Jpeg => stb::decode(file, jpeg::walk),
        ImageFormat::Gif => stb::decode(file, layout::gif),
        ImageFormat::Psd => stb::decode(file, layout::psd),
        ImageFormat::Bmp => others::bmp(file),
        ImageFormat::Tga => others::tga(file),
        ImageFormat::Pnm => others::pnm(file),
        ImageFormat::Hdr => others::hdr(file),
        ImageFormat::WebP => others::webp(file),
        ImageFormat::Tiff => tiff::decode(file),
        ImageFormat::Exr => exr::decode(file),
    }
}

/// Divides colour by alpha, for the formats that store their product. An [`Image`] never does.
fn unpremultiply<T: Sample>(values: &mut [T], channels: usize) {
    if !channels.is_multiple_of(2) {
        return;
    }
    for (color, alpha) in values
        .chunks_exact_mut(channels)
        .map(|pixel| pixel.split_at_mut(channels - 1))
    {
        let alpha = alpha[0].to_f32();
        if alpha > 0.0 && alpha < 1.0 {
            color
                .iter_mut()
                .for_each(|value| *value = T::from_f32(value.to_f32() / alpha));
        }
    }
}

impl Fault {
    fn explained(self, kind: &str) -> Error {
        let again = "save, copy or download it again";
        let (cause, fix) = match self {
            Self::CutOff => ("it is cut off before its end".into(), again),
            Self::TooShort(Promise { width, height, .. }, length) => (
                format!("it is cut off or damaged: {length} bytes cannot hold {width}×{height}"),
                again,
            ),
            Self::NoMemory(Promise { width, height, .. }) => (
                format!("there is not enough memory for its {width}×{height} pixels"),
                "scale it down in an image editor",
            ),
            Self::Damaged(cause) => (format!("it is damaged or cut off: {cause}"), again),
            Self::Unsupported(feature) => (
                format!("it uses what cannot be read here: {feature}"),
                "open it in an image editor and export it as PNG",
            ),
            Self::TooLarge(width, height) => (
                format!(
                    "it is {width}×{height} pixels, and the limit is {MAX_SIDE} a side and {} megapixels",
                    MAX_PIXELS / 1_000_000
                ),
                "scale it down in an image editor",
            ),
        };
        Error::input(format!("this is {kind}, but {cause}")).help(fix)
    }
}

impl Decoded {
    fn into_image(self) -> Image {
        let Self {
            mut width,
            mut height,
            channels,
            mut samples,
            orientation,
        } = self;
        let row = width as usize * channels;
        match &mut samples {
            Samples::U8(values) => exif::turn(values, row, channels, orientation),
            Samples::U16(values) => exif::turn(values, row, channels, orientation),
            Samples::F32(values) => {
                exif::turn(values, row, channels, orientation);
                // Renderers leave the odd NaN or infinity, which would spread through every filter.
                for value in values.iter_mut().filter(|value| !value.is_finite()) {
                    *value = if *value > 0.0 {
                        half::f16::MAX.into()
                    } else {
                        0.0
                    };
                }
            }
        }
        if exif::swaps_sides(orientation) {
            std::mem::swap(&mut width, &mut height);
        }
        Image {
            hdr: matches!(samples, Samples::F32(_)),
            ..Image::new(width, height, channels, samples)
        }
    }
}
