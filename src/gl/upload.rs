//! Sending images to textures.

// The arguments are GL's.
#![allow(clippy::too_many_arguments)]

use super::levels::{Level, TextureData};
use super::object::Object;
use super::pixels::Block;
use super::rules::require;
use super::state::State;
use super::trace::list;
use super::{Gl, Outcome, Pixels, Rule};
use crate::enums::*;
use glow::HasContext;

pub(super) type TexSubImage1d = unsafe extern "system" fn(u32, i32, i32, i32, u32, u32, *const u8);

/// The image that a call names: a level of the bound texture, or of one of its faces.
pub(super) struct Place<'a> {
    pub texture: &'a Object<TextureData>,
    pub target: Target,
    pub face: usize,
    pub level: i32,
}

/// How many sizes the calls for a target take.
pub(super) fn axes(target: Target) -> usize {
    target.dimensions() + usize::from(matches!(target, TEXTURE_1D_ARRAY | TEXTURE_2D_ARRAY))
}

/// Splits an image's target into the texture's and the face, or refuses it.
pub(super) fn split(image: ImageTarget) -> Outcome<(Target, usize)> {
    image.split().ok_or_else(|| {
        Rule::InvalidValue
            .broken("the target names no single image", format!("it is {image}"))
            .help("name a cube map's face: TEXTURE_CUBE_MAP_POSITIVE_X + 0 to 5")
    })
}

/// Depth data goes with depth textures only.
pub(super) fn check_pairing(internal: InternalFormat, format: Format) -> Outcome {
    let detail = || format!("the texture's format is {internal} and the data's is {format}");
    require(
        internal.is_depth() == (format == DEPTH_COMPONENT),
        "depth and colour do not convert into each other",
        detail,
    )
}

/// Up to three values, filled up with `rest`.
fn three(values: &[u32], rest: u32) -> [u32; 3] {
    std::array::from_fn(|axis| values.get(axis).copied().unwrap_or(rest))
}

impl State {
    /// The image that a call names, if the call has as many sizes as the target needs.
    pub(super) fn place(&self, image: ImageTarget, level: i32, sizes: Option<usize>) -> Outcome<Place<'_>> {
        let (target, face) = split(image)?;
        let detail = || format!("{image} takes the {}d call", axes(target));
        require(
            sizes.is_none_or(|sizes| sizes == axes(target)),
            "the call does not suit the target",
            detail,
        )?;
        Ok(Place { texture: self.texture(target)?, target, face, level })
    }
}

impl Place<'_> {
    /// The image that is there now.
    pub fn image(&self) -> Outcome<Level> {
        self.texture.borrow().level(self.face, self.level).ok_or_else(|| {
            let detail = format!("{} has no level {}", self.texture.describe(), self.level);
            Rule::EmptyTexture.broken("there is no image for this call to work on", detail)
        })
    }

    /// The image that is there now, if it holds all of a part.
    pub fn image_around(&self, offset: [u32; 3], size: [u32; 3]) -> Outcome<Level> {
        let image = self.image()?;
        let inside = (0..3).all(|axis| offset[axis].saturating_add(size[axis]) <= image.size[axis]);
        require(inside, "the part reaches outside the image", || {
            let (data, at) = (self.texture.borrow(), list(&offset[..axes(self.target)]));
            format!(
                "it is {} at ({at}), and level {} is {}",
                data.show(size),
                self.level,
                data.show(image.size)
            )
        })?;
        Ok(image)
    }
}

impl Gl {
    /// Gives a level of the bound `TEXTURE_1D` its image. See [`tex_image_2d`](Self::tex_image_2d).
    #[doc(alias = "glTexImage1D")]
    #[track_caller]
    pub fn tex_image_1d(
        &self,
        target: Target,
        level: i32,
        internal_format: impl Into<InternalFormat>,
        width: u32,
        format: impl Into<Format>,
        data: impl Pixels,
    ) {
        self.tex_image(target.into(), level, internal_format.into(), &[width], format.into(), data.parts());
    }

    /// Gives a level of the bound texture, or of one cube face, its image.
    ///
    /// `internal_format` is how GL stores the texels, and `format` is what `data` holds. The first
    /// row of `data` is t = 0, and each row starts at a multiple of `UNPACK_ALIGNMENT` bytes.
    #[doc(alias = "glTexImage2D")]
    #[track_caller]
    pub fn tex_image_2d(
        &self,
        target: impl Into<ImageTarget>,
        level: i32,
        internal_format: impl Into<InternalFormat>,
        width: u32,
        height: u32,
        format: impl Into<Format>,
        data: impl Pixels,
    ) {
        self.tex_image(
            target.into(),
            level,
            internal_format.into(),
            &[width, height],
            format.into(),
            data.parts(),
        );
    }

    /// Gives a level of the bound `TEXTURE_3D` or `TEXTURE_2D_ARRAY` its image, slice after slice.
    #[doc(alias = "glTexImage3D")]
    #[track_caller]
    pub fn tex_image_3d(
        &self,
        target: Target,
        level: i32,
        internal_format: impl Into<InternalFormat>,
        width: u32,
        height: u32,
        depth: u32,
        format: impl Into<Format>,
        data: impl Pixels,
    ) {
        self.tex_image(
            target.into(),
            level,
            internal_format.into(),
            &[width, height, depth],
            format.into(),
            data.parts(),
        );
    }

    /// Replaces part of a level of the bound `TEXTURE_1D`.
    #[doc(alias = "glTexSubImage1D")]
    #[track_caller]
    pub fn tex_sub_image_1d(
        &self,
        target: Target,
        level: i32,
        x: u32,
        width: u32,
        format: impl Into<Format>,
        data: impl Pixels,
    ) {
        self.tex_sub_image(target.into(), level, &[x], &[width], format.into(), data.parts());
    }

    /// Replaces a rectangle of a level of the bound texture.
    #[doc(alias = "glTexSubImage2D")]
    #[track_caller]
    pub fn tex_sub_image_2d(
        &self,
        target: impl Into<ImageTarget>,
        level: i32,
        x: u32,
        y: u32,
        width: u32,
        height: u32,
        format: impl Into<Format>,
        data: impl Pixels,
    ) {
        self.tex_sub_image(target.into(), level, &[x, y], &[width, height], format.into(), data.parts());
    }

    /// Replaces a box of a level of the bound `TEXTURE_3D`, or layers of a `TEXTURE_2D_ARRAY`.
    #[doc(alias = "glTexSubImage3D")]
    #[track_caller]
    pub fn tex_sub_image_3d(
        &self,
        target: Target,
        level: i32,
        x: u32,
        y: u32,
        z: u32,
        width: u32,
        height: u32,
        depth: u32,
        format: impl Into<Format>,
        data: impl Pixels,
    ) {
        self.tex_sub_image(
            target.into(),
            level,
            &[x, y, z],
            &[width, height, depth],
            format.into(),
            data.parts(),
        );
    }

    #[track_caller]
    fn tex_image(
        &self,
        image: ImageTarget,
        level: i32,
        internal: InternalFormat,
        sizes: &[u32],
        format: Format,
        (data, kind): (Option<&[u8]>, DataType),
    ) {
        let (n, shown, pointer) = (sizes.len(), list(sizes), data.map_or("NULL", |_| "data"));
        let c = format_args!(
            "glTexImage{n}D(GL_{image}, {level}, GL_{internal}, {shown}, 0, GL_{format}, GL_{kind}, {pointer})"
        );
        self.call(["tex_image_1d", "tex_image_2d", "tex_image_3d"][n - 1], c, |state| {
            let place = state.place(image, level, Some(n))?;
            let new = Level { size: three(sizes, 1), format: internal, generated: false };
            self.check_new_image(&place, new)?;
            check_pairing(internal, format)?;
            if let Some(data) = data {
                self.check_data(state, Block { size: new.size, format, kind }, data)?;
            }
            let ([w, h, d], data) = (new.size.map(|side| side as i32), glow::PixelUnpackData::Slice(data));
            let (raw, internal, format, kind) =
                (self.raw(), internal.code() as i32, format.code(), kind.code());
            // SAFETY: `data` is absent, or covers all that GL reads under the tracked unpack state.
            self.confirmed(|| unsafe {
                match n {
                    1 => raw.tex_image_1d(image.0, level, internal, w, 0, format, kind, data),
                    2 => raw.tex_image_2d(image.0, level, internal, w, h, 0, format, kind, data),
                    _ => raw.tex_image_3d(image.0, level, internal, w, h, d, 0, format, kind, data),
                }
            })?;
            place.texture.borrow_mut().define(place.face, level, new);
            Ok(())
        });
    }

    #[track_caller]
    fn tex_sub_image(
        &self,
        image: ImageTarget,
        level: i32,
        offsets: &[u32],
        sizes: &[u32],
        format: Format,
        (data, kind): (Option<&[u8]>, DataType),
    ) {
        let (n, at, shown) = (sizes.len(), list(offsets), list(sizes));
        let c = format_args!(
            "glTexSubImage{n}D(GL_{image}, {level}, {at}, {shown}, GL_{format}, GL_{kind}, data)"
        );
        self.call(["tex_sub_image_1d", "tex_sub_image_2d", "tex_sub_image_3d"][n - 1], c, |state| {
            let (place, offset, size) =
                (state.place(image, level, Some(n))?, three(offsets, 0), three(sizes, 1));
            check_pairing(place.image_around(offset, size)?.format, format)?;
            let bytes = data.unwrap_or_default();
            self.check_data(state, Block { size, format, kind }, bytes)?;
            let ([x, y, z], [w, h, d]) = (offset.map(|n| n as i32), size.map(|n| n as i32));
            let (raw, format, kind, data) =
                (self.raw(), format.code(), kind.code(), glow::PixelUnpackData::Slice(Some(bytes)));
            // SAFETY: `bytes` covers all that GL reads under the tracked unpack state.
            self.confirmed(|| unsafe {
                match n {
                    1 => self.tex_sub_image_1d.expect("GL 1.1 has it")(
                        image.0,
                        level,
                        x,
                        w,
                        format,
                        kind,
                        bytes.as_ptr(),
                    ),
                    2 => raw.tex_sub_image_2d(image.0, level, x, y, w, h, format, kind, data),
                    _ => raw.tex_sub_image_3d(image.0, level, x, y, z, w, h, d, format, kind, data),
                }
            })?;
            place.texture.borrow_mut().touch(level);
            Ok(())
        });
    }

    fn check_data(&self, state: &State, block: Block, data: &[u8]) -> Outcome {
        if let Some(mistake) = state.unpack.check(block, data.len(), UNPACK_ALIGNMENT)? {
            self.warn(mistake);
        }
        Ok(())
    }

    /// Refuses a level, a size or a format that the target cannot have.
    pub(super) fn check_new_image(&self, place: &Place, Level { size, format, .. }: Level) -> Outcome {
        let Place { target, level, .. } = *place;
        let limit = match target {
            TEXTURE_3D => self.limits.texture_3d,
            TEXTURE_CUBE_MAP => self.limits.cube_map,
            TEXTURE_RECTANGLE => self.limits.rectangle,
            _ => self.limits.texture,
        };
        let last = if target == TEXTURE_RECTANGLE { 0 } else { limit.ilog2() as i32 };
        let detail = || format!("the level is {level}, and a {target} has levels 0 to {last}");
        require((0..=last).contains(&level), "there is no such level", detail)?;

        let shown = || place.texture.borrow().show(size);
        let largest =
            std::array::from_fn(
                |axis| if axis < target.dimensions() { limit >> level } else { self.limits.layers },
            );
        let detail = || {
            format!("it is {}, and level {level} can be {}", shown(), place.texture.borrow().show(largest))
        };
        require(
            (0..3).all(|axis| size[axis] <= largest[axis]),
            "the image is too large for this driver",
            detail,
        )?;
        let square = target != TEXTURE_CUBE_MAP || size[0] == size[1];
        require(square, "a cube map's faces are square", || format!("this one is {}", shown()))?;

        let detail = || format!("the internal format of this {target} is {format}");
        let storable = !matches!(format, InternalFormat::Bgr | InternalFormat::Bgra);
        require(storable, "BGR and BGRA describe the data only: store it as RGB or RGBA", detail)?;
        require(target != TEXTURE_3D || !format.is_depth(), "a 3D texture cannot hold depths", detail)
    }
}
