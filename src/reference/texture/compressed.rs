//! Decoding RGTC and S3TC.
//!
//! Both keep a block of 4×4 texels as two *endpoints*, and for each texel a few bits that choose
//! among some values on the line between them.

use super::Texture;
use super::level::Level;
use super::mipmap::halved;
use crate::enums::{CompressedFormat, Encoding, Target};
use crate::glm::{Vec3, Vec4, vec3};
use std::array::from_fn;

/// A driver need not find the values between the endpoints exactly. GL gives no bound, so these are
/// Direct3D 11's: this much, and this share of the distance between the endpoints.
const FIXED_ERROR: f32 = 1.0 / 255.0;
const SHARE_OF_DISTANCE: f32 = 0.03;
/// The steepest slope of sRGB's curve, by which an error in a stored value can grow.
const SRGB_SLOPE: f32 = 2.3;

/// The 16 texels of a block, row by row from t = 0.
struct Block<T> {
    texels: [T; 16],
    /// The distance between the endpoints, in the channel where it is longest.
    distance: f32,
}

impl Texture {
    /// A 2D texture or a cube map from the blocks that `compressed_tex_image_2d` takes.
    ///
    /// `levels` has each level's data, from level 0, whose size is given. A cube map's level is its
    /// six faces one after another. Data of the wrong length leaves its level undefined.
    pub fn from_compressed(
        target: Target,
        format: CompressedFormat,
        width: u32,
        height: u32,
        levels: &[impl AsRef<[u8]>],
    ) -> Self {
        let levels: Vec<&[u8]> = levels.iter().map(AsRef::as_ref).collect();
        decode(target, format, [width, height], &levels)
    }
}

/// How far a driver's decoding of any texel of this format may be from the exact one.
pub(crate) fn largest_decoding_error(format: CompressedFormat) -> f32 {
    let is_signed = format.decoded().encoding() == Encoding::Float;
    decoding_error(format, if is_signed { 2.0 } else { 1.0 })
}

/// The same for a block whose endpoints are this far apart.
fn decoding_error(format: CompressedFormat, distance: f32) -> f32 {
    let error = FIXED_ERROR + SHARE_OF_DISTANCE * distance;
    match format.decoded().encoding() {
        Encoding::Srgb => error * SRGB_SLOPE,
        // The bytes of a signed format are spread over twice the range.
        Encoding::Float => error + FIXED_ERROR,
        _ => error,
    }
}

fn decode(
    target: Target,
    format: CompressedFormat,
    [width, height]: [u32; 2],
    levels: &[&[u8]],
) -> Texture {
    let mut texture = Texture::empty(target, format.decoded());
    let mut size = match target {
        _ if width == 0 || height == 0 => return texture,
        Target::Texture2d => [width, height, 1],
        Target::CubeMap if width == height => [width, height, 6],
        _ => return texture,
    };
    let mut distance: f32 = 0.0;
    for (level, data) in (0..).zip(levels) {
        let [width, height, faces] = size;
        if Some(data.len()) == format.image_size(width, height).checked_mul(faces as usize) {
            let chunks = data.chunks_exact(format.block_bytes());
            let blocks: Vec<Block<Vec4>> = chunks.map(|bytes| block(format, bytes)).collect();
            distance = blocks
                .iter()
                .fold(distance, |most, one| most.max(one.distance));

            let [columns, rows] = [width, height].map(|side| side.div_ceil(4) as usize);
            let texel = |index: [u32; 3]| {
                let [x, y, face] = index.map(|n| n as usize);
                let block = &blocks[(face * rows + y / 4) * columns + x / 4];
                block.texels[y % 4 * 4 + x % 4].into()
            };
            texture =
                texture.with_level(level, Some(Level::from_fn(size, format.decoded(), &texel)));
        }
        size = halved(target, size);
    }
    texture.with_decoding_error(decoding_error(format, distance))
}

/// Decodes one block of any format.
fn block(format: CompressedFormat, bytes: &[u8]) -> Block<Vec4> {
    use CompressedFormat::*;
    // A block is one or two words of 64 bits, each with its lowest byte first.
    let word = |index: usize| u64::from_le_bytes(from_fn(|byte| bytes[8 * index + byte]));
    let is_signed = matches!(format, SignedRedRgtc1 | SignedRgRgtc2);
    let black = Block {
        texels: [Vec4::w(); 16],
        distance: 0.0,
    };
    match format {
        RedRgtc1 | SignedRedRgtc1 => black.with_channel(0, channel(word(0), is_signed)),
        RgRgtc2 | SignedRgRgtc2 => black
            .with_channel(0, channel(word(0), is_signed))
            .with_channel(1, channel(word(1), is_signed)),
        RgbDxt1 | RgbaDxt1 | SrgbDxt1 | SrgbAlphaDxt1 => colors(word(0), true),
        RgbaDxt3 | SrgbAlphaDxt3 => colors(word(1), false).with_channel(3, plain_alphas(word(0))),
        RgbaDxt5 | SrgbAlphaDxt5 => colors(word(1), false).with_channel(3, channel(word(0), false)),
    }
}

impl Block<Vec4> {
    fn with_channel(mut self, channel: usize, values: Block<f32>) -> Self {
        for (texel, value) in self.texels.iter_mut().zip(values.texels) {
            texel[channel] = value;
        }
        self.distance = self.distance.max(values.distance);
        self
    }
}

/// `count` bits of a word, from bit `first`.
fn bits(word: u64, first: usize, count: usize) -> usize {
    (word >> first) as usize & ((1 << count) - 1)
}

/// One channel: two endpoints of a byte each, then 3 bits a texel.
fn channel(word: u64, is_signed: bool) -> Block<f32> {
    let lowest = if is_signed { -1.0 } else { 0.0 };
    let [first, second] = [0, 8].map(|at| match bits(word, at, 8) as u8 {
        byte if is_signed => f32::from(byte as i8) / 127.0,
        byte => f32::from(byte) / 255.0,
    });
    // The endpoints' order chooses between 8 values on the line, and 6 with the two extremes.
    let steps = if first > second { 7 } else { 5 };
    let [first, second] = [first, second].map(|endpoint| endpoint.max(lowest));
    let value = |code: usize| match code {
        0 => first,
        1 => second,
        _ if code <= steps => first + (second - first) * (code - 1) as f32 / steps as f32,
        6 => lowest,
        _ => 1.0,
    };
    Block {
        texels: from_fn(|texel| value(bits(word, 16 + 3 * texel, 3))),
        distance: (second - first).abs(),
    }
}

/// DXT3's alpha: 4 bits a texel, with no endpoints.
fn plain_alphas(word: u64) -> Block<f32> {
    Block {
        texels: from_fn(|texel| bits(word, 4 * texel, 4) as f32 / 15.0),
        distance: 0.0,
    }
}

/// Colours: two endpoints of 16 bits each, then 2 bits a texel.
fn colors(word: u64, is_dxt1: bool) -> Block<Vec4> {
    let endpoint = |at: usize| -> Vec3 {
        let blue = bits(word, at, 5) as f32 / 31.0;
        let green = bits(word, at + 5, 6) as f32 / 63.0;
        let red = bits(word, at + 11, 5) as f32 / 31.0;
        vec3(red, green, blue)
    };
    let first = endpoint(0);
    let second = endpoint(16);
    let between = |weight: f32| first.lerp(&second, weight).push(1.0);
    // In DXT1 the endpoints' order chooses between 4 colours, and 3 with transparent black.
    let palette = if is_dxt1 && bits(word, 0, 16) <= bits(word, 16, 16) {
        [between(0.0), between(1.0), between(0.5), Vec4::zeros()]
    } else {
        [0.0, 1.0, 1.0 / 3.0, 2.0 / 3.0].map(between)
    };
    Block {
        texels: from_fn(|texel| palette[bits(word, 32 + 2 * texel, 2)]),
        distance: (second - first).amax(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::enums::*;

    /// The first texels of one block, in 255ths.
    fn first_texels<const N: usize>(format: CompressedFormat, data: &[u8]) -> [[i32; 4]; N] {
        let texture = Texture::from_compressed(TEXTURE_2D, format, 4, 4, &[data]);
        from_fn(|n| {
            let texel = texture.texel(0, [n as u32 % 4, n as u32 / 4, 0]);
            texel.map(|c| (c * 255.0).round() as i32).into()
        })
    }

    /// The codes 0 to 7, in 3 bits each.
    const COUNTING: [u8; 3] = [0b1000_1000, 0b1100_0110, 0b1111_1010];

    fn reds(format: CompressedFormat, first: u8, second: u8) -> [i32; 8] {
        let data = [&[first, second][..], &COUNTING, &COUNTING].concat();
        first_texels(format, &data).map(|texel| texel[0])
    }

    #[test]
    fn a_channel_has_eight_values_or_six_and_the_extremes() {
        assert_eq!(
            reds(COMPRESSED_RED_RGTC1, 140, 70),
            [140, 70, 130, 120, 110, 100, 90, 80]
        );
        assert_eq!(
            reds(COMPRESSED_RED_RGTC1, 50, 100),
            [50, 100, 60, 70, 80, 90, 0, 255]
        );
        // The byte 0x80 is −128, which stands for −1 as −127 does.
        let signed = reds(COMPRESSED_SIGNED_RED_RGTC1, 0x80, 0x7F);
        assert_eq!(signed, [-255, 255, -153, -51, 51, 153, -255, 255]);
    }

    #[test]
    fn dxt1_has_four_colours_or_three_and_transparent_black() {
        let red_then_blue = [0x00, 0xF8, 0x1F, 0x00, 0b1110_0100, 0, 0, 0];
        let blue_then_red = [0x1F, 0x00, 0x00, 0xF8, 0b1110_0100, 0, 0, 0];
        assert_eq!(
            first_texels(COMPRESSED_RGBA_S3TC_DXT1_EXT, &red_then_blue),
            [
                [255, 0, 0, 255],
                [0, 0, 255, 255],
                [170, 0, 85, 255],
                [85, 0, 170, 255]
            ]
        );
        let [.., half, last] = first_texels::<4>(COMPRESSED_RGBA_S3TC_DXT1_EXT, &blue_then_red);
        assert_eq!([half, last], [[128, 0, 128, 255], [0; 4]]);
        let [.., last] = first_texels::<4>(COMPRESSED_RGB_S3TC_DXT1_EXT, &blue_then_red);
        assert_eq!(last, [0, 0, 0, 255]);
    }

    #[test]
    fn data_of_the_wrong_length_leaves_the_level_undefined() {
        let texture = Texture::from_compressed(TEXTURE_2D, COMPRESSED_RG_RGTC2, 5, 4, &[[0; 16]]);
        assert_eq!(texture.level_count(), 0);
    }
}
