//! The height map and the normal map: the lesson's own, or ones made from your images.

use super::{DEPTH, FROM_HEIGHTS, GREEN, Green};
use texmap::prelude::*;
use texmap::procedural::normal_map;

/// Two descriptions of the same bumps.
pub struct Maps {
    /// Grey: white is high.
    pub heights: Image,
    /// A normal in each texel, moved from −1..1 to 0..1.
    pub normals: Image,
}

/// Reads both maps, or makes what is missing.
pub fn load(input: &Input, _: &Progress) -> Result<Maps> {
    // The bricks' normal map would not fit someone else's colours or heights.
    let is_other_surface =
        input.is_replaced("brick_color.jpg") || input.is_replaced("brick_height.png");
    let lacks_normals = is_other_surface && !input.is_replaced("brick_normal.png");

    let heights = heights(input)?;
    let normals = if input.get(FROM_HEIGHTS) || lacks_normals {
        normals_from_heights(input)?
    } else {
        input.image("brick_normal.png")?
    };
    Ok(Maps { heights, normals })
}

/// The maps of a model that has materials. It is smooth where it has none.
pub fn of_model(input: &Input) -> Result<Maps> {
    let level = || Image::from_fn(1, 1, |_, _| Vec4::repeat(1.0));
    let heights = input
        .model_map("brick_height.png")?
        .unwrap_or_else(level)
        .to_grey();
    let normals = match input.model_map("brick_normal.png")? {
        Some(own) if !input.get(FROM_HEIGHTS) => own,
        _ => normals_of(&heights, input),
    };
    Ok(Maps { heights, normals })
}

/// The height map. A photograph that comes without one is taken to be high where it is bright.
fn heights(input: &Input) -> Result<Image> {
    let must_guess = input.is_replaced("brick_color.jpg") && !input.is_replaced("brick_height.png");
    let file = if must_guess {
        "brick_color.jpg"
    } else {
        "brick_height.png"
    };
    Ok(input.image(file)?.to_grey())
}

/// A normal map of 8 bits, made from the heights, in the convention that `green` names.
pub fn normals_from_heights(input: &Input) -> Result<Image> {
    Ok(normals_of(&heights(input)?, input))
}

/// The same for any height map.
fn normals_of(heights: &Image, input: &Input) -> Image {
    let mut map = normal_map::from_heights(heights, input.get(DEPTH));
    if input.get(GREEN) == Green::Directx {
        map = normal_map::flip_green(&map);
    }
    map.quantized()
}
