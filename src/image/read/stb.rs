//! The calls into stb_image, the library behind the lecture's `stbi_load`.
#![allow(unsafe_code)]

use super::layout::Findings;
use super::{Decoded, Fault, Samples, others};
use crate::files::source::Source;
use stb_image::stb_image as c;
use std::ffi::{CStr, c_int};

/// Decodes a file, at the depth and with the channels that it has, once `walk` has found it whole.
pub(super) fn decode(
    file: &mut dyn Source,
    walk: fn(&[u8]) -> Result<Findings, Fault>,
) -> Result<Decoded, Fault> {
    // The size is near the start, so a file that is too large is refused before the rest is read.
    if let Err(fault @ Fault::TooLarge(..)) = walk(&file.start(1 << 20)?) {
        return Err(fault);
    }
    let mut bytes = file.start(u64::MAX)?;
    let notes = walk(&bytes)?;
    if let Some(end) = notes.unmarked_end {
        bytes.truncate(end);
    }
    if notes.lacks_tables {
        bytes.splice(2..2, standard_tables()?);
    }
    // stb counts bytes in an `int`, which the largest PNG files overflow.
    let loaded = match notes.unmarked_end {
        Some(_) => Ok(load_unended(&bytes)?),
        None => load(&bytes),
    };
    let decoded = match loaded {
        Err(_) if bytes.starts_with(b"\x89PNG") => {
            drop(bytes);
            others::png(file)?
        }
        result => result.map_err(Fault::Damaged)?,
    };
    Ok(Decoded {
        orientation: notes.orientation.unwrap_or(1),
        ..decoded
    })
}

/// A JPEG file that lacks its end marker. It is whole if what comes after it changes no pixel.
fn load_unended(bytes: &[u8]) -> Result<Decoded, Fault> {
    let followed_by = |filler: u8| {
        let file = [bytes, &[filler; 64], b"\xFF\xD9"].concat();
        load(&file).map_err(|_| Fault::CutOff)
    };
    let decoded = followed_by(0)?;
    if decoded.samples == followed_by(0xDB)?.samples {
        Ok(decoded)
    } else {
        Err(Fault::CutOff)
    }
}

/// The Huffman tables of the JPEG standard, which the encoder writes just before its scan.
fn standard_tables() -> Result<Vec<u8>, Fault> {
    let file = crate::image::Image::new(1, 1, 3, Samples::U8(vec![0; 3])).encode_jpeg()?;
    let marker = |code| {
        file.windows(2)
            .position(|pair| pair == [0xFF, code])
            .unwrap_or(0)
    };
    Ok(file[marker(0xC4)..marker(0xDA)].to_vec())
}

fn load(bytes: &[u8]) -> Result<Decoded, String> {
    let length = c_int::try_from(bytes.len()).map_err(|_| "the file is larger than 2 GB")?;
    let mut width = 0;
    let mut height = 0;
    let mut channels = 0;
    let file = bytes.as_ptr();
    // SAFETY: `file` holds `length` bytes, and stb returns null or width × height × channels values.
    let samples = unsafe {
        // Xcode rewrites PNG files as premultiplied BGRA. These switches are for this thread alone.
        c::stbi_convert_iphone_png_to_rgb_thread(1);
        c::stbi_set_unpremultiply_on_load_thread(1);
        if c::stbi_is_16_bit_from_memory(file, length) != 0 {
            let values = c::stbi_load_16_from_memory(
                file,
                length,
                &mut width,
                &mut height,
                &mut channels,
                0,
            );
            take(values, [width, height, channels]).map(Samples::U16)
        } else {
            let values =
                c::stbi_load_from_memory(file, length, &mut width, &mut height, &mut channels, 0);
            take(values, [width, height, channels]).map(Samples::U8)
        }
    };
    let samples = samples.ok_or_else(failure_reason)?;
    let width = width as u32;
    let height = height as u32;
    let channels = channels as usize;
    Ok(Decoded {
        width,
        height,
        channels,
        samples,
        orientation: 1,
    })
}

/// Copies stb's result and frees it.
///
/// # Safety
/// `values` is null, or comes from stb and holds as many values as the product of `shape`.
unsafe fn take<T: Copy>(values: *mut T, shape: [c_int; 3]) -> Option<Vec<T>> {
    if values.is_null() {
        return None;
    }
    // SAFETY: the caller's promise; the pointer is not used after it is freed.
    unsafe {
        let copy = std::slice::from_raw_parts(values, shape.iter().map(|&n| n as usize).product())
            .to_vec();
        c::stbi_image_free(values.cast());
        Some(copy)
    }
}

fn failure_reason() -> String {
    // SAFETY: the reason is null or a C string that is kept for this thread.
    let reason = unsafe {
        c::stbi_failure_reason()
            .as_ref()
            .map(|first| CStr::from_ptr(first))
    };
    reason.map_or("no cause is known".into(), |reason| {
        reason.to_string_lossy().into_owned()
    })
}
