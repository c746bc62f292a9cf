//! One step from noise towards a texture.

use texmap::Result;
use texmap::learned::Tensor;

/// The network's two answers about one noisy image.
pub struct Velocities {
    /// The velocity under the prompt.
    pub wanted: Tensor,
    /// The velocity under the negative prompt, which may have no words.
    pub unwanted: Tensor,
}

/// The image after its noise level has fallen by `fall`.
pub fn step(image: &Tensor, velocities: &Velocities, guidance: f64, fall: f64) -> Result<Tensor> {
    let Velocities { wanted, unwanted } = velocities;
    // Exercise: Find the guided velocity, which is `unwanted` at a guidance of 0, `wanted` at 1,
    // and further along that line beyond 1. It is the image's change for each unit by which the
    // level rises. Return the moved image. Tensors have +, - and *, each of which needs a `?`.
    // Stand-in: let _ = (wanted, unwanted, guidance, fall);
    // Stand-in: Ok(image.clone())
    let difference = (wanted - unwanted)?;
    let velocity = (unwanted + (difference * guidance)?)?;
    Ok((image - (velocity * fall)?)?)
    // End of exercise.
}
