//! Reading a texture back from GL, with every level as the driver holds it.
#![allow(unsafe_code)]

use crate::check::probe::saved::Saved;
use crate::enums::{CubeFace, GlEnum, InternalFormat, Target};
use crate::gl::BoundSampler;
use crate::reference::Texture;
use crate::reference::texture::compressed::largest_decoding_error;
use crate::reference::texture::level::{Level, Texels};
use bytemuck::Pod;
use glow::{HasContext, PixelPackData};

/// What a sampler reads: the levels, the parameters in effect, and whether cube maps are seamless.
/// It is `None` if the texture has no level at all. GL's state is as it was afterwards.
pub(crate) fn read_texture(raw: &glow::Context, bound: &BoundSampler) -> Option<Texture> {
    let target = bound.target;
    let format = bound.format;
    // SAFETY: these are queries of one value each, at levels that the target can have, and the
    // texture is alive while its sampler is known.
    unsafe {
        let seamless = raw.is_enabled(glow::TEXTURE_CUBE_MAP_SEAMLESS);
        let _saved = Saved::new(raw);
        // Mesa 22.3's llvmpipe otherwise hands back mip levels that it has not finished generating.
        raw.finish();
        raw.bind_texture(target.code(), Some(bound.texture));
        let largest = match target {
            Target::Rectangle => 1,
            Target::Texture3d => raw.get_parameter_i32(glow::MAX_3D_TEXTURE_SIZE),
            Target::CubeMap => raw.get_parameter_i32(glow::MAX_CUBE_MAP_TEXTURE_SIZE),
            _ => raw.get_parameter_i32(glow::MAX_TEXTURE_SIZE),
        };
        let faces = match target {
            Target::CubeMap => CubeFace::ALL.iter().map(|face| face.code()).collect(),
            _ => vec![target.code()],
        };
        let last = largest.max(1).ilog2() as i32;
        let shape = |face: u32, level: i32| {
            [
                glow::TEXTURE_WIDTH,
                glow::TEXTURE_HEIGHT,
                glow::TEXTURE_DEPTH,
                glow::TEXTURE_INTERNAL_FORMAT,
            ]
            .map(|name| raw.get_tex_level_parameter_i32(face, level, name) as u32)
        };
        let [base_width, .., base_format] = shape(faces[0], bound.state.base_level.clamp(0, last));
        let mut texture = Texture::empty(target, format);
        for level in 0..=last {
            // A level of another format, or with unequal faces, leaves the texture incomplete.
            let first @ [width, height, depth, internal] = shape(faces[0], level);
            let is_whole = faces[1..].iter().all(|&face| shape(face, level) == first);
            if width * height * depth > 0
                && is_whole
                && (internal == base_format || base_width == 0)
            {
                let texels = read_level(
                    raw,
                    &faces,
                    level,
                    (width * height * depth) as usize,
                    format,
                );
                let size = [width, height, depth * faces.len() as u32];
                texture = texture
                    .with_level(level as u32, Some(Level { size, texels }.quantised(format)));
            }
        }
        let texture = texture
            .with_state(bound.state)
            .seamless(seamless)
            .with_generated(bound.generated)
            .with_decoding_error(bound.compressed.map_or(0.0, largest_decoding_error));
        (texture.level_count() > 0).then_some(texture)
    }
}

/// One level of the bound texture.
///
/// # Safety
/// Each face must have `count` texels at this level, and pixels must be packed tightly into client memory.
unsafe fn read_level(
    raw: &glow::Context,
    faces: &[u32],
    level: i32,
    count: usize,
    format: InternalFormat,
) -> Texels {
    fn filled<T: Pod>(count: usize, fill: impl FnOnce(&mut [u8])) -> Vec<T> {
        let mut texels = vec![T::zeroed(); count];
        fill(bytemuck::cast_slice_mut(&mut texels));
        texels
    }
    let read = |layout: u32, kind: u32| {
        move |bytes: &mut [u8]| {
            let of_one_face = bytes.len() / faces.len();
            for (&face, bytes) in faces.iter().zip(bytes.chunks_mut(of_one_face)) {
                // SAFETY: `bytes` has room for `count` texels of this layout and type.
                unsafe {
                    raw.get_tex_image(face, level, layout, kind, PixelPackData::Slice(Some(bytes)))
                }
            }
        }
    };
    let count = count * faces.len();
    match format.channels() {
        _ if format.is_bytes() => {
            Texels::Bytes(filled(count, read(glow::RGBA, glow::UNSIGNED_BYTE)))
        }
        _ if format.is_depth() => {
            Texels::Scalars(filled(count, read(glow::DEPTH_COMPONENT, glow::FLOAT)))
        }
        1 => Texels::Scalars(filled(count, read(glow::RED, glow::FLOAT))),
        _ => Texels::Floats(filled(count, read(glow::RGBA, glow::FLOAT))),
    }
}
