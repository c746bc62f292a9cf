//! The generator: a U-Net from labels and noise to colour and height.
//! training/image_network.py is the same in PyTorch, and gave the weights their names.

use std::f32::consts::TAU;
use texmap::learned::{Convolution, Device, Padding, Tensor, Weights};
use texmap::{Progress, Result};

/// The bond of the bricks, the planks and the rivets all repeat after this many texels.
const PERIOD: f32 = 32.0;

/// Each layer's name says how the side of its image compares with the whole picture's.
pub struct Network {
    to_half: Convolution,
    down_half: Block,
    to_quarter: Convolution,
    down_quarter: Block,
    to_eighth: Convolution,
    middle: [Block; 2],
    from_eighth: Convolution,
    up_quarter: Block,
    from_quarter: Convolution,
    up_half: Block,
    from_half: Convolution,
}

impl Network {
    /// The generator that was trained with the L1 loss alone.
    pub fn l1() -> Result<Self> {
        let bytes = include_bytes!("l1.safetensors");
        Self::load(&Weights::from_bytes(bytes, "l1.safetensors")?)
    }

    /// The generator that was trained with the L1 loss and against a discriminator.
    pub fn adversarial() -> Result<Self> {
        let bytes = include_bytes!("adversarial.safetensors");
        Self::load(&Weights::from_bytes(bytes, "adversarial.safetensors")?)
    }

    fn load(weights: &Weights) -> Result<Self> {
        let convolution = |name: &str| Convolution::load(weights, name);
        let block = |name: &str| Block::load(weights, name);
        Ok(Self {
            to_half: convolution("to_half")?.stride(2),
            down_half: block("down_half")?,
            to_quarter: convolution("to_quarter")?.stride(2),
            down_quarter: block("down_quarter")?,
            to_eighth: convolution("to_eighth")?.stride(2),
            middle: [block("middle.0")?, block("middle.1")?],
            from_eighth: convolution("from_eighth")?,
            up_quarter: block("up_quarter")?,
            from_quarter: convolution("from_quarter")?,
            up_half: block("up_half")?,
            from_half: convolution("from_half")?,
        })
    }

    /// From `[1, 5, n, n]` planes of labels and `[1, 2, n, n]` of noise, to red, green, blue and
    /// height from −1 to 1. The side n is a multiple of 32.
    pub fn forward(&self, labels: &Tensor, noise: &Tensor, progress: &Progress) -> Result<Tensor> {
        let planes = Tensor::cat(&[labels, &waves(labels.dim(2)?)?, noise], 1)?;

        // On the way down, each convolution sees more of the picture than the one before.
        progress.report("Going down", 0.0)?;
        let mut half = self.down_half.forward(&self.to_half.forward(&planes)?)?;
        let mut quarter = self
            .down_quarter
            .forward(&self.to_quarter.forward(&half)?)?;
        progress.report("Going down", 0.4)?;
        let mut eighth = self.to_eighth.forward(&quarter)?;
        for block in &self.middle {
            eighth = block.forward(&eighth)?;
        }

        // On the way up, each sum is a skip connection, which brings back the sharp outlines.
        progress.report("Going up", 0.6)?;
        quarter = (quarter + doubled(&self.from_eighth.forward(&eighth)?)?)?;
        quarter = self.up_quarter.forward(&quarter)?;
        progress.report("Going up", 0.8)?;
        half = (half + doubled(&self.from_quarter.forward(&quarter)?)?)?;
        half = self.up_half.forward(&half)?;
        doubled(&self.from_half.forward(&half)?)
    }
}

/// Two convolutions, whose result is added to their input.
struct Block {
    first: Convolution,
    second: Convolution,
}

impl Block {
    fn load(weights: &Weights, name: &str) -> Result<Self> {
        // Beyond one edge a convolution reads the opposite edge, like REPEAT. So the result tiles.
        let wrapping = |part: &str| -> Result<Convolution> {
            Ok(Convolution::load(weights, &format!("{name}.{part}"))?.padding(Padding::Wrap))
        };
        Ok(Self {
            first: wrapping("first")?,
            second: wrapping("second")?,
        })
    }

    fn forward(&self, image: &Tensor) -> Result<Tensor> {
        let hidden = self.first.forward(image)?.relu()?;
        Ok((image + self.second.forward(&hidden)?)?)
    }
}

/// Four planes that tell a texel where it is: a sine and a cosine of its column, then of its row.
fn waves(side: usize) -> Result<Tensor> {
    let angles = (0..side).map(|index| index as f32 * TAU / PERIOD);
    let angles = Tensor::from_iter(angles, &Device::Cpu)?;
    let both = Tensor::stack(&[angles.sin()?, angles.cos()?], 0)?;
    let across = both
        .reshape((1, 2, 1, side))?
        .broadcast_as((1, 2, side, side))?;
    let down = across.transpose(2, 3)?;
    Ok(Tensor::cat(&[across, down], 1)?.contiguous()?)
}

/// Twice the side and a quarter of the channels: each four channels become a square of 2×2 texels.
fn doubled(image: &Tensor) -> Result<Tensor> {
    let (_, channels, height, width) = image.dims4()?;
    let squares = image.reshape((channels / 4, 2, 2, height, width))?;
    let interleaved = squares.permute((0, 3, 1, 4, 2))?;
    Ok(interleaved.reshape((1, channels / 4, 2 * height, 2 * width))?)
}
