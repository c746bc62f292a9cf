//! Colours as a picture's own three numbers, which vary equally and independently.
//!
//! Red, green and blue mostly rise and fall together. A search that moved each of them freely would
//! leave coloured speckles, so it moves these numbers instead.

use texmap::learned::{Convolution, Device, Tensor, to_tensor};
use texmap::prelude::*;

/// The least variance in any direction of colour. A grey picture has none in two of them.
const LEAST_VARIANCE: f32 = 1e-5;
/// The same for a content, whose faint tints should not become the style's boldest colours.
const LEAST_IN_CONTENT: f32 = 2e-3;

/// A colour is `mean + spread * numbers`.
#[derive(Clone, Copy)]
pub struct Palette {
    /// The mean colour.
    pub mean: Vec3,
    /// The square root of the colours' covariance.
    pub spread: Mat3,
}

impl Palette {
    /// The palette of a style's pictures together.
    pub fn of(images: &[Image]) -> Result<Self> {
        Self::new(images, LEAST_VARIANCE)
    }

    /// The palette of a content.
    pub fn of_content(image: &Image) -> Result<Self> {
        Self::new(std::slice::from_ref(image), LEAST_IN_CONTENT)
    }

    fn new(images: &[Image], least: f32) -> Result<Self> {
        let share = 1.0 / images.len() as f32;
        let mut mean = Vec3::zeros();
        let mut mean_product = Mat3::zeros();
        for image in images {
            let rows = to_tensor(image)?.squeeze(0)?.flatten_from(1)?;
            let products = (rows.matmul(&rows.t()?)? / rows.dim(1)? as f64)?;
            mean += share * Vec3::from_vec(rows.mean(1)?.to_vec1()?);
            mean_product += share * Mat3::from_vec(products.flatten_all()?.to_vec1()?);
        }
        let covariance = mean_product - mean * mean.transpose();
        let mut axes = covariance.symmetric_eigen();
        axes.eigenvalues = axes.eigenvalues.map(|variance| variance.max(least).sqrt());
        let spread = axes.recompose();
        Ok(Self { mean, spread })
    }

    /// The filters that turn numbers into colours, less `origin`.
    pub fn colouring(&self, origin: Vec3) -> Result<Convolution> {
        affine(self.spread, self.mean - origin)
    }

    /// An image's numbers.
    pub fn numbers(&self, image: &Image) -> Result<Tensor> {
        let inverse = glm::inverse(&self.spread);
        affine(inverse, -inverse * self.mean)?.forward(&to_tensor(image)?)
    }
}

/// Filters of one pixel, which make `matrix * colour + offset` of each colour.
fn affine(matrix: Mat3, offset: Vec3) -> Result<Convolution> {
    let rows = matrix.transpose();
    let weight = Tensor::from_slice(rows.as_slice(), (3, 3, 1, 1), &Device::Cpu)?;
    let bias = Tensor::from_slice(offset.as_slice(), 3, &Device::Cpu)?;
    Convolution::new(&weight, Some(&bias))
}
