//! From the map of labels to a material, by each of the two generators.

use super::canvas::{self, SIZE};
use super::network::Network;
use super::planes::KINDS;
use super::{Loss, SEED};
use texmap::learned::{self, Device, Tensor};
use texmap::prelude::*;
use texmap::procedural::normal_map;

/// How far white is above black in the height map, as a part of the texture's side.
const DEPTH: f32 = 0.018;

/// A function like `planes::one_hot`.
pub type Encode = fn(&[usize]) -> Vec<f32>;

/// What one generator made.
pub struct Material {
    /// Its colours, before any light.
    pub colours: Image,
    /// White is high.
    pub heights: Image,
    /// The normal map of those heights.
    pub normals: Image,
}

/// The map of labels, and what both generators made of it.
pub struct Made {
    /// The map, as a drawing.
    pub labels: Image,
    l1: Material,
    adversarial: Material,
}

impl Made {
    /// The material from the generator that was trained with this loss.
    pub fn by(&self, loss: Loss) -> &Material {
        match loss {
            Loss::L1 => &self.l1,
            Loss::Adversarial => &self.adversarial,
        }
    }
}

/// Runs both generators on the same input, with this function to turn the labels into planes.
pub fn translate(input: &Input, encode: Encode, progress: &Progress) -> Result<Made> {
    let canvas = input.prepared(canvas::painted)?;
    let kinds: Vec<usize> = canvas.labels.iter().map(|kind| *kind as usize).collect();
    let side = SIZE as usize;
    let planes = Tensor::new(encode(&kinds), &Device::Cpu)?.reshape((1, KINDS, side, side))?;

    // The noise stays the same from stroke to stroke, so a stroke changes only what is near it.
    let noise = input.prepared(noise)?;
    let networks = input.prepared(load)?;
    Ok(Made {
        labels: canvas.image(),
        l1: material(&networks.l1.forward(&planes, &noise, progress)?)?,
        adversarial: material(&networks.adversarial.forward(&planes, &noise, progress)?)?,
    })
}

/// A generator's four planes as images.
fn material(output: &Tensor) -> Result<Material> {
    let from_0_to_1 = ((output + 1.0)? / 2.0)?;
    let heights = learned::to_image(&from_0_to_1.narrow(1, 3, 1)?)?;
    Ok(Material {
        colours: learned::to_image(&from_0_to_1.narrow(1, 0, 3)?)?,
        normals: normal_map::from_heights(&heights, DEPTH),
        heights,
    })
}

fn noise(input: &Input, _: &Progress) -> Result<Tensor> {
    learned::noise(
        &[1, 2, SIZE as usize, SIZE as usize],
        input.get(SEED).into(),
    )
}

/// One network with two sets of weights.
struct Networks {
    l1: Network,
    adversarial: Network,
}

fn load(_: &Input, _: &Progress) -> Result<Networks> {
    Ok(Networks {
        l1: Network::l1()?,
        adversarial: Network::adversarial()?,
    })
}
