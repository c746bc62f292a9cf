//! The formats that keep each block of 4×4 texels in 8 or 16 bytes.

use super::InternalFormat;

gl_enum! {
    /// How `compressed_tex_image_2d` is given its texels. RGTC is part of GL 3.3. The `_EXT` formats
    /// need the extension `EXT_texture_compression_s3tc`, which nearly every desktop driver has.
    CompressedFormat {
        /// One channel. Direct3D and most tools call it BC4.
        RedRgtc1 = COMPRESSED_RED_RGTC1 0x8DBB,
        /// One channel, from −1 to 1.
        SignedRedRgtc1 = COMPRESSED_SIGNED_RED_RGTC1 0x8DBC,
        /// Two channels, as for a normal's x and y: BC5.
        RgRgtc2 = COMPRESSED_RG_RGTC2 0x8DBD,
        /// Two channels, from −1 to 1.
        SignedRgRgtc2 = COMPRESSED_SIGNED_RG_RGTC2 0x8DBE,
        /// Opaque colour: BC1.
        RgbDxt1 = COMPRESSED_RGB_S3TC_DXT1_EXT 0x83F0,
        /// Colour, with an alpha of 0 or 1: BC1.
        RgbaDxt1 = COMPRESSED_RGBA_S3TC_DXT1_EXT 0x83F1,
        /// Colour, with four bits of alpha a texel: BC2.
        RgbaDxt3 = COMPRESSED_RGBA_S3TC_DXT3_EXT 0x83F2,
        /// Colour, with alpha kept as RGTC keeps a channel: BC3.
        RgbaDxt5 = COMPRESSED_RGBA_S3TC_DXT5_EXT 0x83F3,
        SrgbDxt1 = COMPRESSED_SRGB_S3TC_DXT1_EXT 0x8C4C,
        SrgbAlphaDxt1 = COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT 0x8C4D,
        SrgbAlphaDxt3 = COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT 0x8C4E,
        SrgbAlphaDxt5 = COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT 0x8C4F,
    }
}

impl CompressedFormat {
    /// Texels along each side of a block.
    pub(crate) const BLOCK_SIDE: u32 = 4;

    /// The bytes that an image of this size takes. A part of a block counts as a whole one.
    pub fn image_size(self, width: u32, height: u32) -> usize {
        let columns = width.div_ceil(Self::BLOCK_SIDE) as usize;
        let rows = height.div_ceil(Self::BLOCK_SIDE) as usize;
        columns
            .saturating_mul(rows)
            .saturating_mul(self.block_bytes())
    }

    pub(crate) fn block_bytes(self) -> usize {
        use CompressedFormat::*;
        match self {
            RedRgtc1 | SignedRedRgtc1 | RgbDxt1 | RgbaDxt1 | SrgbDxt1 | SrgbAlphaDxt1 => 8,
            _ => 16,
        }
    }

    pub(crate) fn is_s3tc(self) -> bool {
        self.decoded().channels() > 2
    }

    /// The plain format that holds the same channels.
    pub(crate) fn decoded(self) -> InternalFormat {
        use CompressedFormat::*;
        match self {
            RedRgtc1 => InternalFormat::R8,
            SignedRedRgtc1 => InternalFormat::R32f,
            RgRgtc2 => InternalFormat::Rg8,
            SignedRgRgtc2 => InternalFormat::Rg32f,
            RgbDxt1 => InternalFormat::Rgb8,
            RgbaDxt1 | RgbaDxt3 | RgbaDxt5 => InternalFormat::Rgba8,
            SrgbDxt1 => InternalFormat::Srgb8,
            SrgbAlphaDxt1 | SrgbAlphaDxt3 | SrgbAlphaDxt5 => InternalFormat::Srgb8Alpha8,
        }
    }
}
