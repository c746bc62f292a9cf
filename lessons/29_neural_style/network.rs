//! A network that measures a picture, and the way back through it.
//!
//! Nothing here is trained. The filters stay as they are, and the gradient goes to the pixels.

use texmap::Result;
use texmap::learned::{Convolution, Tensor};

/// One thing that is done to a stack of channels.
#[derive(Clone)]
pub enum Step {
    /// Slides filters over it. Each filter's responses are a new channel.
    Convolve(Convolution),
    /// Puts 0 in place of each negative value.
    Rectify,
    /// Takes the mean of each 2×2 block, as a mipmap does.
    Halve,
}

impl Step {
    fn forward(&self, input: &Tensor) -> Result<Tensor> {
        match self {
            Self::Convolve(filters) => filters.forward(input),
            Self::Rectify => Ok(input.relu()?),
            Self::Halve => Ok(input.avg_pool2d(2)?),
        }
    }

    /// The chain rule: the loss's gradient before this step, from its gradient after it.
    fn backward(&self, output: &Tensor, gradient: &Tensor) -> Result<Tensor> {
        match self {
            Self::Convolve(filters) => filters.backward(gradient),
            // Where the output is 0, a small change of the input changes nothing.
            Self::Rectify => Ok((gradient * output.sign()?)?),
            // Each of the four values had a quarter of the say.
            Self::Halve => {
                let (_, _, height, width) = gradient.dims4()?;
                Ok((gradient / 4.0)?.upsample_nearest2d(2 * height, 2 * width)?)
            }
        }
    }
}

/// The way to one set of features.
#[derive(Clone)]
pub struct Layer {
    /// The steps from the end of the trunk of the layer before, or from the picture.
    pub trunk: Vec<Step>,
    /// The steps from there to the features. The next layer does not see what they make.
    pub branch: Vec<Step>,
}

/// A loss's gradients at one layer.
pub struct Gradients {
    /// At its features.
    pub at_features: Tensor,
    /// At the end of its trunk, if the loss looks there too.
    pub at_trunk: Option<Tensor>,
}

/// What some steps made: their input, and then the output of each.
struct Values(Vec<Tensor>);

impl Values {
    fn of(steps: &[Step], input: &Tensor) -> Result<Self> {
        let mut values = Self(vec![input.clone()]);
        for step in steps {
            let output = step.forward(values.last())?;
            values.0.push(output);
        }
        Ok(values)
    }

    fn last(&self) -> &Tensor {
        &self.0[self.0.len() - 1]
    }

    /// The gradient at the input, from the gradient at the last output.
    fn backward(&self, steps: &[Step], mut gradient: Tensor) -> Result<Tensor> {
        for (step, output) in steps.iter().zip(&self.0[1..]).rev() {
            gradient = step.backward(output, &gradient)?;
        }
        Ok(gradient)
    }
}

/// One picture's way through some layers.
pub struct Pass<'a> {
    layers: &'a [Layer],
    trunks: Vec<Values>,
    branches: Vec<Values>,
}

impl<'a> Pass<'a> {
    /// Runs the layers on a picture, whose sides can be halved as often as they ask.
    pub fn new(layers: &'a [Layer], picture: &Tensor) -> Result<Self> {
        let mut trunks: Vec<Values> = Vec::new();
        let mut branches = Vec::new();
        for layer in layers {
            let input = trunks.last().map_or(picture, Values::last);
            let trunk = Values::of(&layer.trunk, input)?;
            branches.push(Values::of(&layer.branch, trunk.last())?);
            trunks.push(trunk);
        }
        Ok(Self {
            layers,
            trunks,
            branches,
        })
    }

    /// One layer's features, shaped `[1, filters, height, width]`.
    pub fn features(&self, layer: usize) -> &Tensor {
        self.branches[layer].last()
    }

    /// What one layer hands on to the next: VGG's features, or the picture that random filters see.
    pub fn trunk(&self, layer: usize) -> &Tensor {
        self.trunks[layer].last()
    }

    /// A loss's gradient at the picture, from its gradients at each layer.
    pub fn backward(&self, gradients: Vec<Gradients>) -> Result<Tensor> {
        let mut from_above: Option<Tensor> = None;
        for (index, own) in gradients.into_iter().enumerate().rev() {
            let layer = &self.layers[index];
            let mut gradient = self.branches[index].backward(&layer.branch, own.at_features)?;
            // Where a value is used more than once, its gradients add up.
            for other in [from_above, own.at_trunk].into_iter().flatten() {
                gradient = (gradient + other)?;
            }
            from_above = Some(self.trunks[index].backward(&layer.trunk, gradient)?);
        }
        Ok(from_above.expect("a network has a layer"))
    }
}
