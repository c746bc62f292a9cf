//! The network: a U-Net that says which way a noisy image moves as its noise grows.
//! training/text_network.py is the same in PyTorch, and gave the weights their names.

use texmap::Result;
use texmap::learned::{Convolution, Device, Padding, Tensor, Weights};

/// How many sines, and as many cosines, spell out the noise level.
const FREQUENCIES: i32 = 8;

/// Each layer's name says the side of the image that it works on.
pub struct Network {
    words: Linear,
    level: Linear,
    meaning: Linear,
    to_32: Convolution,
    down_32: Block,
    to_16: Convolution,
    down_16: Block,
    to_8: Convolution,
    middle: Vec<Block>,
    from_8: Convolution,
    up_16: Vec<Block>,
    from_16: Convolution,
    up_32: Block,
    from_32: Convolution,
}

impl Network {
    /// The trained network, which is built into the lesson.
    pub fn load() -> Result<Self> {
        let bytes = include_bytes!("weights.safetensors");
        let weights = Weights::from_bytes(bytes, "weights.safetensors")?;
        let convolution = |name: &str| Convolution::load(&weights, name);
        let blocks = |name: &str, count: usize| -> Result<Vec<Block>> {
            let load = |index| Block::load(&weights, &format!("{name}.{index}"));
            (0..count).map(load).collect()
        };
        Ok(Self {
            words: Linear::load(&weights, "words")?,
            level: Linear::load(&weights, "level")?,
            meaning: Linear::load(&weights, "meaning")?,
            to_32: convolution("to_32")?.stride(2),
            down_32: Block::load(&weights, "down_32")?,
            to_16: convolution("to_16")?.stride(2),
            down_16: Block::load(&weights, "down_16")?,
            to_8: convolution("to_8")?.stride(2),
            middle: blocks("middle", 4)?,
            from_8: convolution("from_8")?,
            up_16: blocks("up_16", 2)?,
            from_16: convolution("from_16")?,
            up_32: Block::load(&weights, "up_32")?,
            from_32: convolution("from_32")?,
        })
    }

    /// The velocity of a `[1, 3, 64, 64]` image whose noise level is `level`, from 0 to 1.
    /// `words` has a number for each word of the vocabulary: 1 if it is in the prompt, or else 0.
    pub fn forward(&self, noisy: &Tensor, level: f32, words: &[f32]) -> Result<Tensor> {
        let meaning = self.meaning_of(level, words)?;

        // On the way down, each convolution sees more of the picture than the one before.
        let mut at_32 = self.to_32.forward(noisy)?;
        at_32 = self.down_32.forward(&at_32, &meaning)?;
        let mut at_16 = self.to_16.forward(&at_32)?;
        at_16 = self.down_16.forward(&at_16, &meaning)?;
        let mut at_8 = self.to_8.forward(&at_16)?;
        for block in &self.middle {
            at_8 = block.forward(&at_8, &meaning)?;
        }

        // On the way up, what was found is added to the detail that was left behind.
        at_16 = (at_16 + doubled(&self.from_8.forward(&at_8)?)?)?;
        for block in &self.up_16 {
            at_16 = block.forward(&at_16, &meaning)?;
        }
        at_32 = (at_32 + doubled(&self.from_16.forward(&at_16)?)?)?;
        at_32 = self.up_32.forward(&at_32, &meaning)?;
        doubled(&self.from_32.forward(&at_32)?)
    }

    /// The 128 numbers that tell each block what to make, and how much noise is left.
    fn meaning_of(&self, level: f32, words: &[f32]) -> Result<Tensor> {
        let angles = (0..FREQUENCIES).map(|index| level * 1.6_f32.powi(index));
        let angles = Tensor::from_iter(angles, &Device::Cpu)?;
        let spelled = Tensor::cat(&[angles.sin()?, angles.cos()?], 0)?;

        // A matrix times ones and zeros is a sum of some of its columns: one for each word.
        let words = self.words.forward(&Tensor::new(words, &Device::Cpu)?)?;
        let sum = (words + self.level.forward(&spelled)?)?;
        Ok(self.meaning.forward(&sum.silu()?)?.silu()?)
    }
}

/// A matrix and a vector, which take x to Wx + b.
struct Linear {
    weight: Tensor,
    bias: Tensor,
}

impl Linear {
    fn load(weights: &Weights, name: &str) -> Result<Self> {
        Ok(Self {
            weight: weights.get(&format!("{name}.weight"))?,
            bias: weights.get(&format!("{name}.bias"))?,
        })
    }

    fn forward(&self, vector: &Tensor) -> Result<Tensor> {
        let product = self.weight.matmul(&vector.unsqueeze(1)?)?;
        Ok((product.squeeze(1)? + &self.bias)?)
    }
}

/// Two convolutions, steered by the meaning, whose result is added to their input.
struct Block {
    steer: Linear,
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
            steer: Linear::load(weights, &format!("{name}.steer"))?,
            first: wrapping("first")?,
            second: wrapping("second")?,
        })
    }

    fn forward(&self, image: &Tensor, meaning: &Tensor) -> Result<Tensor> {
        // Bring each texel's channels to about the same size, however loud the image is there.
        let mean_square = image.sqr()?.mean_keepdim(1)?;
        let normalised = image.broadcast_div(&(mean_square + 0.1)?.sqrt()?)?;
        let hidden = self.first.forward(&normalised)?;

        // The words act here alone: they turn each channel up or down.
        let steering = self.steer.forward(meaning)?.reshape((2, (), 1, 1))?;
        let scale = (steering.get(0)? + 1.0)?;
        let shift = steering.get(1)?;
        let steered = hidden.broadcast_mul(&scale)?.broadcast_add(&shift)?;
        Ok((image + self.second.forward(&steered.silu()?)?)?)
    }
}

/// Twice the side and a quarter of the channels: each four channels become a square of 2×2 texels.
fn doubled(image: &Tensor) -> Result<Tensor> {
    let (_, channels, height, width) = image.dims4()?;
    let squares = image.reshape((channels / 4, 2, 2, height, width))?;
    let interleaved = squares.permute((0, 3, 1, 4, 2))?;
    Ok(interleaved.reshape((1, channels / 4, 2 * height, 2 * width))?)
}
