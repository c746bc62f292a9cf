//! A plain encoder for RGTC2, which Direct3D calls BC5.
//!
//! An image is cut into blocks of 4×4 texels. A block has 8 bytes for red, then 8 for green:
//!
//! | Bytes | Hold |
//! |---|---|
//! | 0 and 1 | Two endpoints, which span a palette of eight values |
//! | 2 to 7 | For each of the 16 texels, an index of 3 bits into that palette |

use texmap::prelude::*;

const BLOCK_SIDE: u32 = 4;
const INDEX_BITS: usize = 3;
const INDEX_BYTES: usize = 6;
const RED_CHANNEL: usize = 0;
const GREEN_CHANNEL: usize = 1;

/// The blocks of an image's red and green, row after row from the bottom.
pub fn encode(image: &Image) -> Vec<u8> {
    let mut bytes = Vec::new();
    for row in 0..image.height().div_ceil(BLOCK_SIDE) {
        for column in 0..image.width().div_ceil(BLOCK_SIDE) {
            for channel in [RED_CHANNEL, GREEN_CHANNEL] {
                let values = block_values(image, column, row, channel);
                bytes.extend(encode_channel(&values));
            }
        }
    }
    bytes
}

/// One channel of a block's 16 texels. Past the image's edge, `pixel` gives the nearest texel.
fn block_values(image: &Image, column: u32, row: u32, channel: usize) -> Vec<u8> {
    let mut values = Vec::new();
    for y in 0..BLOCK_SIDE {
        for x in 0..BLOCK_SIDE {
            let texel = image.pixel(column * BLOCK_SIDE + x, row * BLOCK_SIDE + y);
            values.push((texel[channel] * 255.0).round() as u8);
        }
    }
    values
}

/// The 8 bytes for one channel of a block.
fn encode_channel(values: &[u8]) -> Vec<u8> {
    // With the extremes as endpoints, every value lies within the palette's range.
    let high = values.iter().copied().fold(u8::MIN, u8::max);
    let low = values.iter().copied().fold(u8::MAX, u8::min);
    let palette = palette(high, low);

    // The first texel's index goes in the lowest bits.
    let mut indices = 0_u64;
    for (texel, &value) in values.iter().enumerate() {
        indices |= nearest_index(&palette, value) << (INDEX_BITS * texel);
    }

    // The higher endpoint must come first, or the GPU uses another palette. If the two are equal
    // it does so too, but every index is then 0, which is the first endpoint in both.
    let mut bytes = vec![high, low];
    bytes.extend(&indices.to_le_bytes()[..INDEX_BYTES]);
    bytes
}

/// What each index stands for: the two endpoints, then six even steps from `high` to `low`.
fn palette(high: u8, low: u8) -> [f32; 8] {
    let sevenths = [0.0, 7.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
    let high = f32::from(high);
    let low = f32::from(low);
    sevenths.map(|steps| high + (low - high) * steps / 7.0)
}

/// The index of the first of the palette's entries that is nearest to `value`.
fn nearest_index(palette: &[f32], value: u8) -> u64 {
    let error = |index: usize| (palette[index] - f32::from(value)).abs();
    let mut best = 0;
    for index in 1..palette.len() {
        if error(index) < error(best) {
            best = index;
        }
    }
    best as u64
}
