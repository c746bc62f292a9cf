//! The formats that stb_image refuses or misreads, decoded by the `image` crate.

use super::size::{self, Promise};
use super::{Decoded, Fault, Samples, check_size, exif};
use crate::files::source::Source;
use image::codecs::{bmp, hdr, png, pnm, tga, webp};
use image::{ImageDecoder, ImageError};
use std::error::Error;

pub(super) fn bmp(file: &mut dyn Source) -> Result<Decoded, Fault> {
    // The decoder has a size limit of its own, whose message would call the file damaged.
    if let Some([40..=255, 0, 0, 0, size @ ..]) = file.start(26)?.get(14..26) {
        let sides: [i32; 2] = bytemuck::pod_read_unaligned(size);
        let [width, height] = sides.map(|side| i32::from_le(side).unsigned_abs().into());
        check_size(width, height)?;
    }
    let header = file.start(34)?;
    let length = file.length()?;
    let decoder = bmp::BmpDecoder::new(file)?;
    match header.get(14..) {
        // Two bytes give up to 255 pixels, or skip the rest of a row.
        Some([40..=255, .., 1 | 2, 0, 0, 0]) => promise(&decoder, 8)?.check_sparse(length, 128)?,
        Some(&[40..=255, .., bits, 0, _, _, _, _]) => {
            promise(&decoder, bits.into())?.check(length, 1)?
        }
        _ => promise(&decoder, 1)?.check(length, 1)?,
    }
    Ok(without_alpha_if(decode(Box::new(decoder))?, |alpha| {
        alpha == 0
    }))
}

pub(super) fn tga(file: &mut dyn Source) -> Result<Decoded, Fault> {
    let Ok([_, _, kind, .., bits, descriptor]) = <[u8; 18]>::try_from(file.start(18)?) else {
        return Err(Fault::CutOff);
    };
    let length = file.length()?;
    let decoder = tga::TgaDecoder::new(file)?;
    // A run is a count and one pixel, and gives up to 128.
    let ratio = if kind & 8 == 0 { 1 } else { 128 };
    promise(&decoder, bits.into())?.check(length, ratio)?;
    let declares_no_alpha = descriptor & 15 == 0;
    Ok(without_alpha_if(decode(Box::new(decoder))?, |_| {
        declares_no_alpha
    }))
}

/// Drops a fourth channel that has one value throughout, if that value is mere padding. One that
/// varies is alpha, since many programs write it and do not declare it.
fn without_alpha_if(mut decoded: Decoded, is_padding: impl Fn(u8) -> bool) -> Decoded {
    if let (Samples::U8(values), 4) = (&decoded.samples, decoded.channels) {
        let pixels = values.as_chunks::<4>().0;
        let first = pixels[0][3];
        if is_padding(first) && pixels.iter().all(|pixel| pixel[3] == first) {
            let colors = pixels.iter().flat_map(|&[r, g, b, _]| [r, g, b]);
            decoded.samples = Samples::U8(colors.collect());
            decoded.channels = 3;
        }
    }
    decoded
}

pub(super) fn pnm(file: &mut dyn Source) -> Result<Decoded, Fault> {
    let is_packed = file.start(2)? == b"P4";
    let length = file.length()?;
    let decoder = pnm::PnmDecoder::new(file)?;
    let channels = u64::from(decoder.color_type().channel_count());
    let bits = if is_packed { 1 } else { 8 * channels };
    promise(&decoder, bits)?.check(length, 1)?;
    decode(Box::new(decoder))
}

pub(super) fn hdr(file: &mut dyn Source) -> Result<Decoded, Fault> {
    // A blank line ends the header.
    if !file.start(1 << 20)?.windows(2).any(|pair| pair == b"\n\n") {
        return Err(Fault::CutOff);
    }
    let length = file.length()?;
    // Only the lenient reader takes `#?RGBE` for a signature.
    let decoder = hdr::HdrDecoder::new_nonstrict(file)?;
    // The format's oldest coding has runs of any length.
    promise(&decoder, 32)?.check_sparse(length, size::RUN_LENGTH)?;
    decode(Box::new(decoder))
}

pub(super) fn png(file: &mut dyn Source) -> Result<Decoded, Fault> {
    decode(Box::new(png::PngDecoder::new(file)?))
}

pub(super) fn webp(file: &mut dyn Source) -> Result<Decoded, Fault> {
    // A lossy picture decodes to something whatever it lacks, so go by the length that the header states.
    let stated = u32::from_le(bytemuck::pod_read_unaligned(&file.start(8)?[4..]));
    if file.length()? < u64::from(stated) + 8 {
        return Err(Fault::CutOff);
    }
    decode(Box::new(webp::WebPDecoder::new(file)?))
}

/// The decoder's size, with the bits that a pixel has in the file.
fn promise(decoder: &dyn ImageDecoder, bits: u64) -> Result<Promise, Fault> {
    let (width, height) = decoder.dimensions();
    Promise::new(width.into(), height.into(), bits)
}

fn decode(mut decoder: Box<dyn ImageDecoder + '_>) -> Result<Decoded, Fault> {
    let (width, height) = decoder.dimensions();
    let color = decoder.color_type();
    promise(&*decoder, color.bits_per_pixel().into())?.check(0, size::UNBOUNDED)?;
    let orientation = decoder
        .exif_metadata()
        .ok()
        .flatten()
        .map_or(1, |block| exif::orientation(&block));
    let channels = usize::from(color.channel_count());
    let count = width as usize * height as usize * channels;
    let mut samples = match color.bytes_per_pixel() / color.channel_count() {
        1 => Samples::U8(vec![0; count]),
        2 => Samples::U16(vec![0; count]),
        _ => Samples::F32(vec![0.0; count]),
    };
    decoder.read_image_boxed(match &mut samples {
        Samples::U8(values) => values,
        Samples::U16(values) => bytemuck::cast_slice_mut(values),
        Samples::F32(values) => bytemuck::cast_slice_mut(values),
    })?;
    Ok(Decoded {
        width,
        height,
        channels,
        samples,
        orientation,
    })
}

impl From<ImageError> for Fault {
    fn from(error: ImageError) -> Self {
        match error {
            ImageError::IoError(error) => error.into(),
            ImageError::Unsupported(error) => Self::Unsupported(error.to_string()),
            _ => Self::Damaged(error.source().unwrap_or(&error).to_string()),
        }
    }
}
