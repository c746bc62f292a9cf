//! How rows of pixels lie in memory.

use crate::enums::*;
use crate::gl::Gl;

/// How rows lie in memory: what `pixel_store` sets for one direction.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::gl) struct RowLayout {
    pub alignment: u32,
    pub length: u32,
    pub skip_rows: u32,
    pub skip_pixels: u32,
}

/// A block of pixels that is sent or read back.
#[derive(Clone, Copy)]
pub(in crate::gl) struct PixelBlock {
    pub size: [u32; 3],
    pub format: Format,
    pub kind: DataType,
}

impl PixelBlock {
    pub(in crate::gl) fn pixel_bytes(self) -> u128 {
        (self.format.channels() * self.kind.size()) as u128
    }

    pub(in crate::gl) fn row_count(self) -> u128 {
        u128::from(self.size[1]) * u128::from(self.size[2])
    }
}

impl RowLayout {
    pub const DEFAULT: Self = Self {
        alignment: 4,
        length: 0,
        skip_rows: 0,
        skip_pixels: 0,
    };

    /// Bytes from the start of one row to the next.
    pub(in crate::gl) fn stride(self, block: PixelBlock) -> u128 {
        let pixels = if self.length > 0 {
            self.length
        } else {
            block.size[0]
        };
        (u128::from(pixels) * block.pixel_bytes()).next_multiple_of(self.alignment.into())
    }

    /// The bytes of each row of `data`, which must have passed [`check`](Self::check).
    pub fn split(self, block: PixelBlock, data: &[u8]) -> impl Iterator<Item = &[u8]> {
        let [stride, pixel] = [self.stride(block), block.pixel_bytes()].map(|bytes| bytes as usize);
        let rows = if block.size[0] == 0 {
            0
        } else {
            block.row_count() as usize
        };
        let start =
            move |row| (self.skip_rows as usize + row) * stride + self.skip_pixels as usize * pixel;
        (0..rows).map(move |row| &data[start(row)..][..block.size[0] as usize * pixel])
    }

    /// The bytes that GL goes through. The last row needs no padding.
    pub(in crate::gl) fn span(self, block: PixelBlock) -> u128 {
        if block.size.contains(&0) {
            return 0;
        }
        let last_row = u128::from(self.skip_rows) + block.row_count() - 1;
        last_row * self.stride(block)
            + (u128::from(self.skip_pixels) + u128::from(block.size[0])) * block.pixel_bytes()
    }
}

impl Gl {
    /// Sets everything that decides how a transfer steps through its bytes.
    pub(in crate::gl) fn send_pixel_store(&self, unpack: RowLayout, pack: RowLayout) {
        let values = [
            (glow::UNPACK_ALIGNMENT, unpack.alignment),
            (glow::UNPACK_ROW_LENGTH, unpack.length),
            (glow::UNPACK_SKIP_ROWS, unpack.skip_rows),
            (glow::UNPACK_SKIP_PIXELS, unpack.skip_pixels),
            (glow::UNPACK_IMAGE_HEIGHT, 0),
            (glow::UNPACK_SKIP_IMAGES, 0),
            (glow::PACK_ALIGNMENT, pack.alignment),
            (glow::PACK_ROW_LENGTH, pack.length),
            (glow::PACK_SKIP_ROWS, pack.skip_rows),
            (glow::PACK_SKIP_PIXELS, pack.skip_pixels),
            (glow::PACK_IMAGE_HEIGHT, 0),
            (glow::PACK_SKIP_IMAGES, 0),
        ];
        for (name, value) in values {
            raw!(self, pixel_store_i32(name, value as i32));
        }
    }

    /// Has raw transfers use plain rows in memory, until [`restore`](Self::restore).
    pub(in crate::gl) fn send_plain_transfers(&self) {
        self.send_pixel_store(RowLayout::DEFAULT, RowLayout::DEFAULT);
        raw!(self, bind_buffer(glow::PIXEL_UNPACK_BUFFER, None));
        raw!(self, bind_buffer(glow::PIXEL_PACK_BUFFER, None));
    }
}
