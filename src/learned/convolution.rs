//! A convolutional layer. candle has one, but it cannot wrap round, and is several times slower.
//!
//! The output is cut into bands of rows, one to a thread. A band copies the input that it needs,
//! with its padding, so that each tap of a filter reads a straight run of values.

use super::Weights;
use super::filters::{Filters, OVERRUN};
use crate::{Error, Result};
use candle_core::{CpuStorage, CustomOp1, DType, Layout, Shape, Tensor};
use rayon::prelude::*;
use std::sync::{Arc, OnceLock};

/// About how many values a band copies. They should stay in the processor's second cache.
const BAND_VALUES: usize = 1 << 16;
/// With fewer rows than this, a band would mostly copy the rows above and below it.
const FEWEST_ROWS: usize = 4;

/// What a filter reads outside the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Padding {
    /// Zeros.
    Zeros,
    /// The opposite side, as `REPEAT` does. A network of such layers makes textures that tile.
    Wrap,
}

/// Square filters that slide over a picture, as PyTorch's `Conv2d` does with a padding of
/// `(side - 1) / 2`. Making one rearranges its weights, so keep it. Cloning one is cheap.
#[derive(Clone)]
pub struct Convolution {
    layer: Arc<Layer>,
    stride: usize,
    padding: Padding,
}

/// The weights, in each form that is needed.
struct Layer {
    weight: Tensor,
    outputs: usize,
    inputs: usize,
    side: usize,
    filters: Filters,
    /// The layer that carries gradients back, once it has been needed.
    transposed: OnceLock<Result<Convolution>>,
}

/// The size of one channel.
#[derive(Clone, Copy)]
struct Size {
    width: usize,
    height: usize,
}

/// Some rows of one picture of the output.
struct Band<'a> {
    picture: usize,
    first_row: usize,
    /// Those rows in each channel.
    channels: Vec<&'a mut [f32]>,
}

impl Convolution {
    /// A layer with a stride of 1 and a padding of zeros. `weight` is shaped
    /// `[outputs, inputs, side, side]`, and `bias` is shaped `[outputs]`.
    pub fn new(weight: &Tensor, bias: Option<&Tensor>) -> Result<Self> {
        let (outputs, inputs, side) = match *weight.dims() {
            [outputs, inputs, side, across] if across == side && weight.elem_count() > 0 => {
                (outputs, inputs, side)
            }
            _ => {
                let cause = format!("weights shaped {:?} are not square filters", weight.dims());
                return Err(Error::input(cause).help("shape them [outputs, inputs, side, side]"));
            }
        };
        let biases = bias.map_or_else(|| Ok(vec![0.0; outputs]), values)?;
        if biases.len() != outputs {
            let cause = format!("{outputs} filters cannot have {} biases", biases.len());
            return Err(Error::input(cause).help("give each filter one"));
        }
        let layer = Layer {
            weight: weight.detach(),
            outputs,
            inputs,
            side,
            filters: Filters::new(&values(weight)?, biases),
            transposed: OnceLock::new(),
        };
        Ok(Self {
            layer: Arc::new(layer),
            stride: 1,
            padding: Padding::Zeros,
        })
    }

    /// The layer whose tensors are `NAME.weight` and, if there is one, `NAME.bias`.
    pub fn load(weights: &Weights, name: &str) -> Result<Self> {
        let bias = weights.get(&format!("{name}.bias")).ok();
        Self::new(&weights.get(&format!("{name}.weight"))?, bias.as_ref())
    }

    /// The same layer, moving this many pixels from one output to the next. 0 is taken as 1.
    #[must_use]
    pub fn stride(self, stride: usize) -> Self {
        let stride = stride.max(1);
        Self { stride, ..self }
    }

    /// The same layer with another padding.
    #[must_use]
    pub fn padding(self, padding: Padding) -> Self {
        Self { padding, ..self }
    }

    /// The filters' responses to `input`, which is shaped `[pictures, inputs, height, width]`.
    pub fn forward(&self, input: &Tensor) -> Result<Tensor> {
        let Layer { inputs, side, .. } = *self.layer;
        let least = side - 2 * self.margin();
        match *input.dims() {
            [(1..), channels, height, width]
                if channels == inputs && height.min(width) >= least =>
            {
                Ok(input.contiguous()?.apply_op1(self.clone())?)
            }
            _ => {
                let shape = input.dims();
                let cause = format!("filters of {inputs}×{side}×{side} cannot read {shape:?}");
                let fix = format!("give them the shape [pictures, {inputs}, height, width]");
                Err(Error::input(cause).help(fix))
            }
        }
    }

    /// The gradient of a loss at the layer's input, from its gradient at the output. The stride must
    /// be 1, and the filters' side odd.
    pub fn backward(&self, gradient: &Tensor) -> Result<Tensor> {
        if self.stride != 1 || self.layer.side.is_multiple_of(2) {
            let cause = "`backward` needs a stride of 1, and filters with an odd side";
            return Err(Error::input(cause).help("use candle's `conv2d` for this layer"));
        }
        // It is a convolution too, with the filters turned round, and inputs and outputs swapped.
        let transposed = self.layer.transposed.get_or_init(|| {
            let swapped = self.layer.weight.transpose(0, 1)?;
            let mut weights = values(&swapped)?;
            let area = self.layer.side.pow(2);
            weights.chunks_mut(area).for_each(<[f32]>::reverse);
            let turned = Tensor::from_vec(weights, swapped.shape(), swapped.device())?;
            Self::new(&turned, None)
        });
        transposed.clone()?.padding(self.padding).forward(gradient)
    }

    /// The width of the padding.
    fn margin(&self) -> usize {
        (self.layer.side - 1) / 2
    }

    /// How many outputs there are along a side of the input.
    fn outputs_along(&self, side: usize) -> usize {
        (side + 2 * self.margin() - self.layer.side) / self.stride + 1
    }

    /// The row or column of the input that one of the padded input is, unless it is zeros.
    fn source(&self, padded: usize, side: usize) -> Option<usize> {
        let index = padded as isize - self.margin() as isize;
        match self.padding {
            Padding::Zeros => usize::try_from(index).ok().filter(|&index| index < side),
            Padding::Wrap => Some(index.rem_euclid(side as isize) as usize),
        }
    }

    /// Cuts an output whose channels have this size into bands.
    fn bands<'a>(&self, output: &'a mut [f32], size: Size) -> Vec<Band<'a>> {
        let Layer {
            inputs, outputs, ..
        } = *self.layer;
        let pictures = output.chunks_mut(outputs * size.width * size.height);
        let most_rows = BAND_VALUES / (inputs * self.stride.pow(2) * size.width);
        let threads = rayon::current_num_threads().div_ceil(pictures.len());
        let count = size.height.div_ceil(most_rows.max(FEWEST_ROWS));
        let rows = size.height.div_ceil(count.next_multiple_of(threads));

        let mut bands = Vec::new();
        for (picture, values) in pictures.enumerate() {
            let first = bands.len();
            bands.extend((0..size.height).step_by(rows).map(|first_row| Band {
                picture,
                first_row,
                channels: Vec::with_capacity(outputs),
            }));
            for channel in values.chunks_mut(size.width * size.height) {
                let parts = channel.chunks_mut(rows * size.width);
                for (band, part) in bands[first..].iter_mut().zip(parts) {
                    band.channels.push(part);
                }
            }
        }
        bands
    }

    /// The padded input from an output's row down, as planes of the size `plane`. With a stride of
    /// 2, a channel makes four: its even and odd columns, in its even and odd rows.
    fn planes(&self, input: &[f32], size: Size, first_row: usize, plane: Size) -> Vec<f32> {
        let stride = self.stride;
        let margin = self.margin();
        let count = self.layer.inputs * stride * stride;
        let area = plane.width * plane.height;
        let mut planes = vec![0.0; count * area + plane.width + OVERRUN];
        let columns: Vec<Option<usize>> = (0..plane.width * stride)
            .map(|column| self.source(column, size.width))
            .collect();

        for (index, values) in planes.chunks_mut(area).take(count).enumerate() {
            let channel = &input[index / (stride * stride) * size.width * size.height..];
            let odd_row = index / stride % stride;
            let odd_column = index % stride;
            for (y, row) in values.chunks_mut(plane.width).enumerate() {
                let Some(from) = self.source((first_row + y) * stride + odd_row, size.height)
                else {
                    continue;
                };
                let from = &channel[from * size.width..][..size.width];
                let copied = if stride == 1 {
                    row[margin..][..size.width].copy_from_slice(from);
                    margin..margin + size.width
                } else {
                    0..0
                };
                for x in (0..copied.start).chain(copied.end..plane.width) {
                    row[x] = columns[x * stride + odd_column].map_or(0.0, |column| from[column]);
                }
            }
        }
        planes
    }

    /// Works out one band, from the picture `input` whose channels have this size.
    fn fill(&self, band: &mut Band, input: &[f32], size: Size) {
        let Layer { inputs, side, .. } = *self.layer;
        let stride = self.stride;
        let width = self.outputs_along(size.width);
        let rows = band.channels[0].len() / width;
        let reach = (side - 1) / stride;
        let plane = Size {
            width: width + reach,
            height: rows + reach,
        };
        let planes = self.planes(input, size, band.first_row, plane);

        let mut offsets = Vec::with_capacity(inputs * side * side);
        for channel in 0..inputs {
            for y in 0..side {
                for x in 0..side {
                    let index = (channel * stride + y % stride) * stride + x % stride;
                    offsets.push((index * plane.height + y / stride) * plane.width + x / stride);
                }
            }
        }

        // The sums run on through the padding at the end of each row, and those are dropped.
        let mut keep = |filter: usize, sums: &[f32]| {
            let rows = band.channels[filter].chunks_mut(width);
            for (row, sums) in rows.zip(sums.chunks(plane.width)) {
                row.copy_from_slice(&sums[..width]);
            }
        };
        let positions = rows * plane.width - reach;
        let filters = &self.layer.filters;
        filters.apply(&planes, &offsets, positions, &mut keep);
    }
}

/// This lends the layer the input's memory, and lets candle's own `backward` pass through it.
#[doc(hidden)]
impl CustomOp1 for Convolution {
    fn name(&self) -> &'static str {
        "convolution"
    }

    fn cpu_fwd(
        &self,
        storage: &CpuStorage,
        layout: &Layout,
    ) -> candle_core::Result<(CpuStorage, Shape)> {
        let (pictures, inputs, height, width) = layout.shape().dims4()?;
        let input = &storage.as_slice::<f32>()?[layout.start_offset()..];
        let size = Size {
            width: self.outputs_along(width),
            height: self.outputs_along(height),
        };
        let shape = Shape::from((pictures, self.layer.outputs, size.height, size.width));
        let mut output = vec![0.0; shape.elem_count()];
        let bands = self.bands(&mut output, size);
        bands.into_par_iter().for_each(|mut band| {
            let picture = &input[band.picture * inputs * height * width..];
            self.fill(&mut band, picture, Size { width, height });
        });
        Ok((CpuStorage::F32(output), shape))
    }

    fn bwd(&self, _: &Tensor, _: &Tensor, grad: &Tensor) -> candle_core::Result<Option<Tensor>> {
        let gradient = self.backward(grad).map_err(candle_core::Error::msg)?;
        Ok(Some(gradient))
    }
}

/// All of a tensor's values, in order.
fn values(tensor: &Tensor) -> Result<Vec<f32>> {
    Ok(tensor.to_dtype(DType::F32)?.flatten_all()?.to_vec1()?)
}
