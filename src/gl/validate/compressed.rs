//! The rules about compressed images.

use super::rules::{Outcome, Rule, require};
use crate::enums::*;
use crate::gl::Gl;
use crate::gl::state::texture::LevelImage;

const S3TC: &str = "EXT_texture_compression_s3tc";

impl Gl {
    /// Refuses a format that the target or the driver cannot hold.
    pub(in crate::gl) fn check_compressed_format(
        &self,
        target: Target,
        format: CompressedFormat,
    ) -> Outcome {
        require(
            matches!(target, TEXTURE_2D | TEXTURE_CUBE_MAP),
            "only a 2D texture or a cube map takes this compressed image",
            || format!("the target is {target}"),
        )?;
        if format.is_s3tc() && !self.has_extension(S3TC) {
            let detail = format!("{format} needs the extension {S3TC}");
            let mistake = Rule::InvalidValue.broken("this driver lacks the format", detail);
            return Err(mistake.help("ask has_extension first, and else upload a plain image"));
        }
        Ok(())
    }
}

/// Refuses data that is not exactly the blocks of an image of this size.
pub(in crate::gl) fn check_blocks(
    format: CompressedFormat,
    width: u32,
    height: u32,
    length: usize,
) -> Outcome {
    let needed = format.image_size(width, height);
    if length == needed && i32::try_from(length).is_ok() {
        return Ok(());
    }
    let block = format.block_bytes();
    let detail = format!(
        "{width}×{height} texels of {format} are {} blocks of {block} bytes,\n\
         so {needed} bytes, and the data has {length}",
        needed / block
    );
    Err(Rule::CompressedSize.broken("the data is not the image's blocks", detail))
}

/// Refuses a part of an image that has another format, or that cuts through a block.
pub(in crate::gl) fn check_whole_blocks(
    whole: LevelImage,
    format: CompressedFormat,
    offset: [u32; 2],
    size: [u32; 2],
) -> Outcome {
    require(
        whole.compressed == Some(format),
        "the part must have the image's format",
        || {
            format!(
                "the image is {}, and the part {format}",
                whole.format_name()
            )
        },
    )?;
    let is_between_blocks = |texel: u32| texel.is_multiple_of(CompressedFormat::BLOCK_SIDE);
    let fits = |axis: usize| {
        let end = offset[axis] + size[axis];
        is_between_blocks(offset[axis]) && (is_between_blocks(end) || end == whole.size[axis])
    };
    require(
        fits(0) && fits(1),
        "the part cuts through blocks of 4×4 texels",
        || {
            format!(
                "it is {}×{} at ({}, {})",
                size[0], size[1], offset[0], offset[1]
            )
        },
    )
}
