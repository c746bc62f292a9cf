//! What the lessons with neural networks share. It needs the Cargo feature `learned`.
//!
//! Tensors are those of [`candle`], on the CPU, and laid out as PyTorch has them: batch, channel, row
//! and column, with the top row first. [`to_tensor`] and [`to_image`] go between them and images,
//! [`Weights`] reads a trained network's numbers, and [`Convolution`] is the layer that takes nearly
//! all of a network's time.
//!
//! ```
//! use texmap::learned::{Convolution, Device, Padding, Tensor, noise};
//!
//! // One filter of 3×3 that takes the mean, over a picture that wraps round.
//! let weight = Tensor::full(1.0_f32 / 9.0, (1, 1, 3, 3), &Device::Cpu)?;
//! let blur = Convolution::new(&weight, None)?.padding(Padding::Wrap);
//! let blurred = blur.forward(&noise(&[1, 1, 32, 32], 0)?)?;
//! assert_eq!(blurred.dims(), [1, 1, 32, 32]);
//! # Ok::<(), texmap::Error>(())
//! ```

mod convolution;
mod download;
mod filters;
mod tensors;
mod weights;

pub use candle_core as candle;
#[doc(no_inline)]
pub use candle_core::{DType, Device, Tensor};
pub use convolution::{Convolution, Padding};
pub use tensors::{noise, to_image, to_tensor};
pub use weights::Weights;
