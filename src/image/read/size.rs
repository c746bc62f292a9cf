//! What a header's size is held against before memory is taken: the limits, and the file's length.

use super::Fault;
use crate::files::limits::{MAX_PIXELS, MAX_SIDE};

/// The most bytes that one byte can stand for under deflate, as in PNG.
pub(super) const DEFLATE: u64 = 1032;
/// The same under LZW, whose longest string of 4096 bytes has a code of 12 bits.
pub(super) const LZW: u64 = 2731;
/// The same where two bytes give a run of up to 128.
pub(super) const RUN_LENGTH: u64 = 64;
/// The ratio of a coding that has no bound.
pub(super) const UNBOUNDED: u64 = u64::MAX;

/// Refuses a size that is past the limits, or empty.
pub(super) fn check_size(width: u64, height: u64) -> Result<(), Fault> {
    if width.max(height) > MAX_SIDE.into() || width * height > MAX_PIXELS {
        Err(Fault::TooLarge(width, height))
    } else if width == 0 || height == 0 {
        Err(Fault::Damaged(format!("its size is {width}×{height}")))
    } else {
        Ok(())
    }
}

/// The pixels that a header says its file holds.
#[derive(Clone, Copy, Default)]
pub(super) struct Promise {
    pub width: u64,
    pub height: u64,
    /// The bits of one pixel, before compression.
    pub bits: u64,
}

impl Promise {
    /// A promise that is within the limits.
    pub fn new(width: u64, height: u64, bits: u64) -> Result<Self, Fault> {
        check_size(width, height)?;
        Ok(Self {
            width,
            height,
            bits,
        })
    }

    /// Refuses the promise if `length` bytes cannot keep it, when each stands for at most `ratio`.
    pub fn check(self, length: u64, ratio: u64) -> Result<(), Fault> {
        let bytes = self.width * self.height * self.bits / 8;
        if bytes / ratio > length {
            return Err(Fault::TooShort(self, length));
        }
        // A decoder that runs out of memory stops the program, so ask first. It needs the pixels
        // about twice over. Memory that is never written to costs no time.
        let needed = usize::try_from(2 * bytes).unwrap_or(usize::MAX);
        let mut room = Vec::<u8>::new();
        let outcome = room.try_reserve_exact(needed);
        std::hint::black_box(&room);
        outcome.map_err(|_| Fault::NoMemory(self))
    }

    /// As [`check`](Self::check), for a coding that may leave pixels out. A picture of an everyday
    /// size is let through, since it may truly be blank.
    pub fn check_sparse(self, length: u64, ratio: u64) -> Result<(), Fault> {
        const EVERYDAY_PIXELS: u64 = 4096 * 4096;
        let is_everyday = self.width * self.height <= EVERYDAY_PIXELS;
        self.check(length, if is_everyday { UNBOUNDED } else { ratio })
    }
}
