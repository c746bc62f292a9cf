//! The image that a call names, and what may be put there.

use super::rules::{Outcome, Rule, require};
use crate::enums::*;
use crate::gl::Gl;
use crate::gl::notation::list;
use crate::gl::state::object::Object;
use crate::gl::state::texture::{LevelImage, TextureData};
use crate::gl::state::tracked::TrackedState;

/// The image that a call names: a level of the bound texture, or of one of its faces.
pub(in crate::gl) struct BoundImage<'a> {
    pub texture: &'a Object<TextureData>,
    pub target: Target,
    pub face: usize,
    pub level: i32,
}

/// How many sizes the calls for a target take.
pub(in crate::gl) fn axes(target: Target) -> usize {
    target.dimensions() + usize::from(matches!(target, TEXTURE_1D_ARRAY | TEXTURE_2D_ARRAY))
}

/// Splits an image's target into the texture's and the face, or refuses it.
pub(in crate::gl) fn split_target(image: ImageTarget) -> Outcome<TargetAndFace> {
    image.split().ok_or_else(|| {
        Rule::InvalidValue
            .broken("the target names no single image", format!("it is {image}"))
            .help("name a cube map's face: TEXTURE_CUBE_MAP_POSITIVE_X + 0 to 5")
    })
}

/// Refuses a target that takes no uploads, parameters or mip levels.
pub(in crate::gl) fn check_filtered(target: Target) -> Outcome {
    let help = match target {
        TEXTURE_2D_MULTISAMPLE => "call tex_image_2d_multisample, draw into it, and use texelFetch",
        TEXTURE_BUFFER => "give it a buffer with tex_buffer, and use texelFetch",
        _ => return Ok(()),
    };
    let title = format!("a {target} has no parameters, and no levels to fill or read");
    Err(Rule::InvalidValue.broken(title, "").help(help))
}

/// Depth data goes with depth textures only.
pub(in crate::gl) fn check_pairing(internal: InternalFormat, format: Format) -> Outcome {
    let detail = || format!("the texture's format is {internal} and the data's is {format}");
    require(
        internal.is_depth() == (format == DEPTH_COMPONENT),
        "depth and colour do not convert into each other",
        detail,
    )
}

impl TrackedState {
    /// The image that a call names, if the call has as many sizes as the target needs.
    pub(in crate::gl) fn bound_image(
        &self,
        image: ImageTarget,
        level: i32,
        sizes: Option<usize>,
    ) -> Outcome<BoundImage<'_>> {
        let TargetAndFace { target, face } = split_target(image)?;
        check_filtered(target)?;
        let detail = || format!("{image} takes the {}d call", axes(target));
        require(
            sizes.is_none_or(|sizes| sizes == axes(target)),
            "the call does not suit the target",
            detail,
        )?;
        Ok(BoundImage {
            texture: self.texture(target)?,
            target,
            face,
            level,
        })
    }
}

impl BoundImage<'_> {
    /// The image that is there now.
    pub fn image(&self) -> Outcome<LevelImage> {
        self.texture
            .borrow()
            .level(self.face, self.level)
            .ok_or_else(|| {
                let detail = format!("{} has no level {}", self.texture.describe(), self.level);
                Rule::EmptyTexture.broken("there is no image for this call to work on", detail)
            })
    }

    /// The image that is there now, if it holds all of a part.
    pub fn image_around(&self, offset: [u32; 3], size: [u32; 3]) -> Outcome<LevelImage> {
        let image = self.image()?;
        let inside = (0..3).all(|axis| offset[axis].saturating_add(size[axis]) <= image.size[axis]);
        require(inside, "the part reaches outside the image", || {
            let data = self.texture.borrow();
            let at = list(&offset[..axes(self.target)]);
            format!(
                "it is {} at ({at}), and level {} is {}",
                data.size_text(size),
                self.level,
                data.size_text(image.size)
            )
        })?;
        Ok(image)
    }
}

impl Gl {
    /// Refuses a level, a size or a format that the target cannot have.
    pub(in crate::gl) fn check_new_image(
        &self,
        bound: &BoundImage,
        LevelImage { size, format, .. }: LevelImage,
    ) -> Outcome {
        let BoundImage { target, level, .. } = *bound;
        let limit = match target {
            TEXTURE_3D => self.limits.texture_3d,
            TEXTURE_CUBE_MAP => self.limits.cube_map,
            TEXTURE_RECTANGLE => self.limits.rectangle,
            _ => self.limits.texture,
        };
        let last = if target == TEXTURE_RECTANGLE {
            0
        } else {
            limit.ilog2() as i32
        };
        let detail = || format!("the level is {level}, and a {target} has levels 0 to {last}");
        require(
            (0..=last).contains(&level),
            "there is no such level",
            detail,
        )?;

        let shown = || bound.texture.borrow().size_text(size);
        let largest = std::array::from_fn(|axis| {
            if axis < target.dimensions() {
                limit >> level
            } else {
                self.limits.layers
            }
        });
        let detail = || {
            format!(
                "it is {}, and level {level} can be {}",
                shown(),
                bound.texture.borrow().size_text(largest)
            )
        };
        require(
            (0..3).all(|axis| size[axis] <= largest[axis]),
            "the image is too large for this driver",
            detail,
        )?;
        let square = target != TEXTURE_CUBE_MAP || size[0] == size[1];
        require(square, "a cube map's faces are square", || {
            format!("this one is {}", shown())
        })?;

        let detail = || format!("the internal format of this {target} is {format}");
        let storable = !matches!(format, InternalFormat::Bgr | InternalFormat::Bgra);
        require(
            storable,
            "BGR and BGRA describe the data only: store it as RGB or RGBA",
            detail,
        )?;
        require(
            target != TEXTURE_3D || !format.is_depth(),
            "a 3D texture cannot hold depths",
            detail,
        )
    }
}
