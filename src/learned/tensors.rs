//! Tensors from images and from seeds, and images from tensors.

use crate::compute::random::Random;
use crate::image::{Image, Samples};
use crate::{Error, Result};
use candle_core::{DType, Device, Tensor};
use std::f32::consts::TAU;

impl From<candle_core::Error> for Error {
    fn from(error: candle_core::Error) -> Self {
        Self::input(format!("a tensor operation failed: {error}"))
    }
}

/// An image's red, green and blue from 0 to 1, shaped `[1, 3, height, width]`, top row first.
pub fn to_tensor(image: &Image) -> Result<Tensor> {
    let mut values = Vec::new();
    for channel in 0..3 {
        for y in (0..image.height()).rev() {
            let row = (0..image.width()).map(|x| image.pixel(x, y)[channel]);
            values.extend(row.map(|value| value.clamp(0.0, 1.0)));
        }
    }
    let shape = (1, 3, image.height() as usize, image.width() as usize);
    Ok(Tensor::from_vec(values, shape, &Device::Cpu)?)
}

/// An image of 8 bits from values of 0 to 1, shaped `[1, channels, height, width]` or without the 1,
/// top row first. One channel is grey, and three are red, green and blue.
pub fn to_image(tensor: &Tensor) -> Result<Image> {
    let (channels, height, width) = match *tensor.dims() {
        [1, channels, height, width] | [channels, height, width]
            if matches!(channels, 1 | 3) && width * height > 0 =>
        {
            (channels, height, width)
        }
        _ => {
            let cause = format!("a tensor shaped {:?} is not an image", tensor.dims());
            return Err(Error::input(cause).help("give it the shape [1, 3, height, width]"));
        }
    };
    let values: Vec<f32> = tensor.to_dtype(DType::F32)?.flatten_all()?.to_vec1()?;
    let mut bytes = Vec::with_capacity(3 * width * height);
    for y in (0..height).rev() {
        for x in 0..width {
            for channel in 0..3 {
                let value = values[(channel % channels * height + y) * width + x];
                bytes.push((value * 255.0).round() as u8);
            }
        }
    }
    let samples = Samples::U8(bytes);
    Ok(Image::new(width as u32, height as u32, 3, samples))
}

/// Normally distributed numbers with a mean of 0 and a variance of 1. The seed decides them.
pub fn noise(shape: &[usize], seed: u64) -> Result<Tensor> {
    let mut random = Random::stream(seed, 0);
    // Box and Muller's transform.
    let normal = |_| {
        let radius = (-2.0 * (1.0 - random.unit()).ln()).sqrt();
        radius * (TAU * random.unit()).cos()
    };
    let values: Vec<f32> = (0..shape.iter().product::<usize>()).map(normal).collect();
    Ok(Tensor::from_vec(values, shape, &Device::Cpu)?)
}
