//! A walk over a JPEG file, for the same ends as those in [`layout`](super::layout).
//!
//! The file is a row of markers, which are 0xFF and a code. Most head a segment of a stated length.
//! The pixels follow each scan's segment, up to the next marker.

use super::layout::{Findings, Rest};
use super::size::Promise;
use super::{Fault, exif};

const END: u8 = 0xD9;

/// One of Y, Cb and Cr.
struct Component {
    id: u8,
    /// Its blocks across and down in one unit of the picture.
    blocks: [u64; 2],
    /// A bit for each of a block's 64 coefficients that no scan has finished yet.
    missing: u64,
}

/// The picture that the scans fill in.
#[derive(Default)]
struct Frame {
    promise: Promise,
    is_progressive: bool,
    components: Vec<Component>,
}

/// Finds the end of the picture, and notes what stb misses on the way.
pub(super) fn walk(file: &[u8]) -> Result<Findings, Fault> {
    let mut rest = Rest(file);
    let mut notes = Findings {
        lacks_tables: true,
        ..Findings::default()
    };
    let mut frame = Frame::default();
    let mut restart_interval = 0;
    loop {
        rest.take(next_marker(rest.0).ok_or(Fault::CutOff)? as u64 + 1)?;
        let code = rest.byte()?;
        if code == END {
            break;
        }
        let length = rest.big_endian(2)?.saturating_sub(2);
        let mut data = Rest(rest.take(length)?);
        match code {
            0xC0..=0xC2 => frame = Frame::read(data, code == 0xC2)?,
            0xC4 => notes.lacks_tables = false,
            0xC3 | 0xC5..=0xC7 => {
                return Err(Fault::Unsupported("lossless or hierarchical coding".into()));
            }
            0xC9..=0xCF => return Err(Fault::Unsupported("arithmetic coding".into())),
            0xDD => restart_interval = data.big_endian(2)?,
            0xE1 if data.0.starts_with(b"Exif") => {
                notes.orientation = notes.orientation.or(Some(exif::orientation(data.0)))
            }
            0xDA => {
                let units = frame.scan(data)?;
                let length = next_marker(rest.0).unwrap_or(rest.0.len());
                let pixels = rest.take(length as u64)?;
                // Some phones put data of their own straight after the last scan.
                if frame.is_whole() && !rest.0.starts_with(&[0xFF, END]) {
                    if restart_interval > 0 && intervals(pixels) < units.div_ceil(restart_interval)
                    {
                        return Err(Fault::CutOff);
                    }
                    notes.unmarked_end = Some(file.len() - rest.0.len());
                    break;
                }
            }
            _ => {}
        }
    }
    // A block of 64 pixels takes at least one bit.
    let ratio = 64 * frame.promise.bits.max(8);
    frame.promise.check(file.len() as u64, ratio)?;
    Ok(notes)
}

/// Where the next marker starts. Restart markers are part of the pixels.
fn next_marker(bytes: &[u8]) -> Option<usize> {
    let is_marker = |pair: &[u8]| pair[0] == 0xFF && !matches!(pair[1], 0 | 1 | 0xD0..=0xD8 | 0xFF);
    bytes.windows(2).position(is_marker)
}

/// Into how many parts restart markers cut a scan's pixels.
fn intervals(pixels: &[u8]) -> u64 {
    let is_restart = |pair: &&[u8]| matches!(pair, [0xFF, 0xD0..=0xD7]);
    pixels.windows(2).filter(is_restart).count() as u64 + 1
}

impl Frame {
    fn read(mut data: Rest, is_progressive: bool) -> Result<Self, Fault> {
        let bits = data.big_endian(1)?;
        let height = data.big_endian(2)?;
        let width = data.big_endian(2)?;
        let count = data.big_endian(1)?;
        let promise = Promise::new(width, height, 8 * count)?;
        if bits != 8 {
            return Err(Fault::Unsupported(format!("{bits} bits a channel")));
        }
        let component = |&[id, blocks, _]: &[u8; 3]| Component {
            id,
            blocks: [blocks >> 4, blocks & 15].map(u64::from),
            missing: u64::MAX,
        };
        Ok(Self {
            promise,
            is_progressive,
            components: data.0.as_chunks().0.iter().map(component).collect(),
        })
    }

    /// Notes what a scan finishes, and says how many units it is coded in.
    fn scan(&mut self, mut data: Rest) -> Result<u64, Fault> {
        let count = data.big_endian(1)?;
        let listed = data.take(2 * count)?;
        let first = data.byte()?;
        let last = data.byte()?;
        let has_lowest_bit = data.byte()? & 15 == 0;
        let finished = match (self.is_progressive, has_lowest_bit) {
            (false, _) => u64::MAX,
            (true, true) => (first..=last.min(63)).fold(0, |bits, index| bits | 1 << index),
            (true, false) => 0,
        };

        // A scan of one component is coded block by block, and any other unit by unit.
        let mut parts = [1, 1];
        for component in &mut self.components {
            if listed.iter().step_by(2).any(|&id| id == component.id) {
                component.missing &= !finished;
                if count == 1 {
                    parts = component.blocks;
                }
            }
        }
        let units = |axis: usize, side: u64| {
            let blocks = self
                .components
                .iter()
                .map(|component| component.blocks[axis]);
            (side * parts[axis]).div_ceil(8 * blocks.fold(1, u64::max))
        };
        Ok(units(0, self.promise.width) * units(1, self.promise.height))
    }

    fn is_whole(&self) -> bool {
        let is_finished = |component: &Component| component.missing == 0;
        !self.components.is_empty() && self.components.iter().all(is_finished)
    }
}
