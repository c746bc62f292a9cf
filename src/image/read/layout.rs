//! Walks over the blocks of the formats that stb_image decodes.
//!
//! stb fills in whatever a cut-off file lacks and skips EXIF. Each walk checks the size against the limits
//! as soon as it meets it, makes sure that the file reaches its end, and notes what stb misses.

use super::size::{self, Promise};
use super::{Fault, check_size, exif};

/// What a walk finds.
#[derive(Default)]
pub(super) struct Findings {
    pub orientation: Option<u16>,
    /// A JPEG frame from a webcam or a video leaves out its Huffman tables, and means the standard's.
    pub lacks_tables: bool,
    /// Where a JPEG's pixels stop, if no end marker follows them.
    pub unmarked_end: Option<usize>,
}

/// The bytes that a walk has not passed yet.
pub(super) struct Rest<'a>(pub &'a [u8]);

impl<'a> Rest<'a> {
    /// The next `count` bytes.
    pub fn take(&mut self, count: u64) -> Result<&'a [u8], Fault> {
        self.0
            .split_off(..usize::try_from(count).unwrap_or(usize::MAX))
            .ok_or(Fault::CutOff)
    }

    /// The next number, of this many bytes.
    pub fn big_endian(&mut self, bytes: u64) -> Result<u64, Fault> {
        Ok(self
            .take(bytes)?
            .iter()
            .fold(0, |sum, &byte| sum << 8 | u64::from(byte)))
    }

    /// The next byte.
    pub fn byte(&mut self) -> Result<u8, Fault> {
        Ok(self.take(1)?[0])
    }
}

/// A signature, then chunks: length, name, data, checksum.
pub(super) fn png(file: &[u8]) -> Result<Findings, Fault> {
    let mut rest = Rest(file);
    let mut notes = Findings::default();
    let mut promise = Promise::default();
    rest.take(8)?;
    loop {
        let length = rest.big_endian(4)?;
        let name = rest.take(4)?;
        let mut data = Rest(rest.take(length)?);
        match name {
            b"IHDR" => {
                let width = data.big_endian(4)?;
                let height = data.big_endian(4)?;
                let depth = data.big_endian(1)?;
                let channels = match data.byte()? {
                    2 => 3,
                    4 => 2,
                    6 => 4,
                    _ => 1,
                };
                promise = Promise::new(width, height, depth * channels)?;
            }
            b"eXIf" => notes.orientation = Some(exif::orientation(data.0)),
            b"IEND" => {
                promise.check(file.len() as u64, size::DEFLATE)?;
                return Ok(notes);
            }
            _ => {}
        }
        rest.take(4)?;
    }
}

/// A header, then extensions and frames, each a chain of short blocks. Only the first frame is read.
pub(super) fn gif(file: &[u8]) -> Result<Findings, Fault> {
    let palette_bytes = |flags: u8| {
        if flags & 0x80 == 0 {
            0
        } else {
            6 << (flags & 7)
        }
    };
    let mut rest = Rest(file);
    let header = rest.take(13)?;
    let side = |at: usize| u16::from_le_bytes([header[at], header[at + 1]]).into();
    let promise = Promise::new(side(6), side(8), 8)?;
    rest.take(palette_bytes(header[10]))?;
    loop {
        let is_frame = rest.byte()? == b',';
        if is_frame {
            let flags = rest.take(9)?[8];
            rest.take(palette_bytes(flags))?;
        }
        rest.byte()?;
        while let length @ 1.. = rest.byte()? {
            rest.take(length.into())?;
        }
        if is_frame {
            // A frame need not fill the picture.
            promise.check_sparse(file.len() as u64, size::LZW)?;
            return Ok(Findings::default());
        }
    }
}

/// A header, three sections of a stated length, then the flattened picture, plain or run-length coded.
pub(super) fn psd(file: &[u8]) -> Result<Findings, Fault> {
    let mut rest = Rest(file);
    rest.take(12)?;
    let channels = rest.big_endian(2)?;
    let height = rest.big_endian(4)?;
    let width = rest.big_endian(4)?;
    check_size(width, height)?;
    let bits = rest.big_endian(2)?;
    let mode = rest.big_endian(2)?;
    for _ in 0..3 {
        let length = rest.big_endian(4)?;
        rest.take(length)?;
    }
    const RGB: u64 = 3;
    let unsupported = |feature: String| Err(Fault::Unsupported(feature));
    let length = match (mode, bits, rest.big_endian(2)?) {
        (RGB, 8 | 16, 0) => channels * height * width * bits / 8,
        (RGB, 8, 1) => (0..channels * height)
            .map(|_| rest.big_endian(2))
            .sum::<Result<u64, Fault>>()?,
        (RGB, 16, 1) => return unsupported("run-length compression of 16-bit channels".into()),
        (RGB, 8 | 16, _) => return unsupported("ZIP compression".into()),
        (RGB, _, _) => return unsupported(format!("{bits} bits a channel")),
        _ => return unsupported("a colour mode other than RGB".into()),
    };
    rest.take(length)?;
    let promise = Promise::new(width, height, bits * channels.max(1))?;
    promise.check(file.len() as u64, size::RUN_LENGTH)?;
    Ok(Findings::default())
}
