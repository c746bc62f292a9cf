//! Filters that nobody trained. Each is a ripple of random direction, length, place and colour.

use std::f32::consts::TAU;
use texmap::learned::{Convolution, Device, Tensor};
use texmap::prelude::*;
use texmap::procedural::noise::Noise;

/// The side of a filter.
const SIDE: usize = 7;
/// A filter's weights: for each of the three channels, for each row, for each column.
type Weights = [f32; 3 * SIDE * SIDE];

/// The least and the most pixels from one crest of a ripple to the next.
const WAVELENGTHS: [f32; 2] = [1.8, 6.3];
/// A ripple fades within about this much of its wavelength.
const FADING: f32 = 0.45;
/// One filter in this many looks at the colour of a single pixel.
const PLAIN_EVERY: usize = 8;
/// The response of the first filter, which sees nothing. Its products with the others are in
/// proportion to their means, so the Gram matrix holds those too.
const CONSTANT: f32 = 2.0;

/// The weights and the biases of the random filters for a level. They are always the same.
pub fn weights_and_biases(count: usize, level: usize) -> Result<[Tensor; 2]> {
    let noise = Noise::new(level as u32);
    let mut weights = vec![[0.0; 3 * SIDE * SIDE]];
    let mut biases = vec![CONSTANT];
    for filter in 1..count {
        // Each draw is a number from −1 to 1.
        let draw = |which: i32| 2.0 * noise.white(filter as i32, which) - 1.0;
        let colour = (vec3(draw(0), draw(1), draw(2)).add_scalar(draw(3))).normalize();
        if filter % PLAIN_EVERY == 0 {
            weights.push(coloured(&dot(), colour));
            biases.push(draw(4));
        } else {
            weights.push(coloured(&ripple(draw), colour));
            biases.push(0.0);
        }
    }
    Ok([
        Tensor::from_slice(weights.as_flattened(), (count, 3, SIDE, SIDE), &Device::Cpu)?,
        Tensor::from_slice(&biases, count, &Device::Cpu)?,
    ])
}

/// Those filters, ready to use.
pub fn filters(count: usize, level: usize) -> Result<Convolution> {
    let [weights, biases] = weights_and_biases(count, level)?;
    Convolution::new(&weights, Some(&biases))
}

/// The shape that sees only the pixel in the middle.
fn dot() -> Vec<f32> {
    let mut shape = vec![0.0; SIDE * SIDE];
    shape[SIDE * SIDE / 2] = 1.0;
    shape
}

/// A wave under a bell. Its weights add up to 0, so it does not respond to a plain colour.
fn ripple(draw: impl Fn(i32) -> f32) -> Vec<f32> {
    let [shortest, longest] = WAVELENGTHS;
    let wavelength = shortest * (longest / shortest).powf(0.5 + 0.5 * draw(4));
    let angle = TAU * draw(5);
    let along = vec2(angle.cos(), angle.sin());
    let phase = TAU * draw(6);
    let width = FADING * wavelength;
    let room = (SIDE as f32 / 2.0 - 1.3 * width).max(0.0);
    let middle = room * vec2(draw(7), draw(8)) + Vec2::repeat((SIDE / 2) as f32);

    let mut bells = Vec::new();
    let mut waves = Vec::new();
    for index in 0..SIDE * SIDE {
        let offset = vec2((index % SIDE) as f32, (index / SIDE) as f32) - middle;
        let bell = (-0.5 * offset.norm_squared() / (width * width)).exp();
        bells.push(bell);
        waves.push(bell * (TAU * offset.dot(&along) / wavelength + phase).cos());
    }
    let excess = waves.iter().sum::<f32>() / bells.iter().sum::<f32>();
    for (wave, bell) in waves.iter_mut().zip(bells) {
        *wave -= excess * bell;
    }
    waves
}

/// A shape in a colour, scaled so that the squares of its weights add up to 1.
fn coloured(shape: &[f32], colour: Vec3) -> Weights {
    let length = shape.iter().map(|value| value * value).sum::<f32>().sqrt();
    std::array::from_fn(|index| colour[index / shape.len()] * shape[index % shape.len()] / length)
}
