//! From the parameters to a texture: start in noise, and follow the network's velocity back.

use super::network::Network;
use super::prompt::{Prompt, WORDS};
use super::step::Velocities;
use super::{GUIDANCE, NEGATIVE_PROMPT, PROMPT, SEED, STEPS, STRENGTH};
use texmap::learned::{self, Tensor};
use texmap::prelude::*;

/// The side of the texture, which is that of the pictures that the network was trained on.
const SIZE: u32 = 64;

/// The network sees a colour c, from 0 to 1, as (c − 0.5) × SPREAD.
const SPREAD: f64 = 4.0;

/// The image to start from, unless the user gives another.
const MAIN_IMAGE: &str = "brick_color.jpg";

/// A function like `step::step`.
pub type Step = fn(&Tensor, &Velocities, f64, f64) -> Result<Tensor>;

/// The image at one moment.
pub struct Frame {
    /// How much of it is noise, from 0 to 1.
    pub level: f64,
    /// What it looks like.
    pub image: Image,
}

/// A texture, and how it came about.
pub struct Made {
    /// The start, and the image after each step.
    pub frames: Vec<Frame>,
    /// The last of them.
    pub texture: Image,
}

/// Makes the texture, with this function for each step.
pub fn generate(input: &Input, step: Step, progress: &Progress) -> Result<Made> {
    let network = input.prepared(load)?;
    let prompts = input.prepared(prompts)?;
    let guidance = f64::from(input.get(GUIDANCE));
    let strength = f64::from(input.get(STRENGTH));
    let steps = if strength > 0.0 { input.get(STEPS) } else { 0 };

    let mut level = noise_level(strength);
    let mut image = start(input, level)?;
    let mut frames = vec![frame(&image, level)?];
    for done in 1..=steps {
        progress.report("Removing noise", (done - 1) as f32 / steps as f32)?;
        let velocities = Velocities {
            wanted: network.forward(&image, level as f32, &prompts.wanted.numbers())?,
            unwanted: network.forward(&image, level as f32, &prompts.unwanted.numbers())?,
        };
        let next_level = noise_level(strength * f64::from(steps - done) / f64::from(steps));
        image = step(&image, &velocities, guidance, level - next_level)?;
        level = next_level;

        let now = frame(&image, level)?;
        progress.preview(|| now.image.clone());
        frames.push(now);
    }
    let texture = frame(&image, level)?.image;
    Ok(Made { frames, texture })
}

/// The level at a part of the way from the texture (0) to noise (1). A pattern is settled while
/// there is still a great deal of noise, so most of the way is spent at the high levels.
fn noise_level(part: f64) -> f64 {
    1.0 - (1.0 - part).powi(2)
}

/// The main image with this much of it replaced by noise.
fn start(input: &Input, level: f64) -> Result<Tensor> {
    let shape = [1, 3, SIZE as usize, SIZE as usize];
    let noise = learned::noise(&shape, input.get(SEED).into())?;
    let colours = learned::to_tensor(&*input.prepared(main_image)?)?;
    let clean = ((colours - 0.5)? * SPREAD)?;
    Ok(((clean * (1.0 - level))? + (noise * level)?)?)
}

/// The main image, at the network's size.
fn main_image(input: &Input, _: &Progress) -> Result<Image> {
    let image = input.image(MAIN_IMAGE)?;
    let (width, height) = (image.width(), image.height());
    if input.is_replaced(MAIN_IMAGE) {
        if input.get(STRENGTH) == 1.0 {
            input.notice("a `strength` of 1 ignores your image: try --set strength=0.6");
        } else if (width, height) != (SIZE, SIZE) {
            input.notice(&format!(
                "the {width}×{height} image was scaled to {SIZE}×{SIZE}"
            ));
        }
    }
    Ok(image.resized(SIZE, SIZE).quantized())
}

/// The network's numbers as colours.
fn frame(image: &Tensor, level: f64) -> Result<Frame> {
    let image = learned::to_image(&((image / SPREAD)? + 0.5)?)?;
    Ok(Frame { level, image })
}

fn load(_: &Input, _: &Progress) -> Result<Network> {
    Network::load()
}

/// The prompt and the negative prompt.
pub struct Prompts {
    /// What to move towards.
    pub wanted: Prompt,
    /// What to move away from.
    pub unwanted: Prompt,
}

impl Prompts {
    /// The words of both that the network does not know, with commas between them.
    pub fn left_out(&self) -> String {
        let both = [&self.wanted.unknown[..], &self.unwanted.unknown[..]];
        both.concat().join(", ")
    }
}

/// Reads both prompts, and tells the user of any words that are left out.
pub fn prompts(input: &Input, _: &Progress) -> Result<Prompts> {
    let prompts = Prompts {
        wanted: Prompt::new(&input.get(PROMPT)),
        unwanted: Prompt::new(&input.get(NEGATIVE_PROMPT)),
    };
    let left_out = prompts.left_out();
    if !left_out.is_empty() {
        let known = WORDS.join(", ");
        input.notice(&format!(
            "unknown words were left out: {left_out}. It knows: {known}"
        ));
    }
    Ok(prompts)
}
