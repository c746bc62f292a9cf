//! How far a picture is from a style, and from a content; and which way each pixel should move.

use super::network::{Gradients, Layer, Pass};
use texmap::Result;
use texmap::learned::Tensor;

/// This keeps a division safe where a picture is plain grey, and all its features are 0.
const TINY: f64 = 1e-9;

/// A pattern that is weaker than this much of the mean counts no more for being weak.
const WEAKEST: f64 = 0.25;
/// Enough rounds of Newton's method to invert the matrix of 128 filters.
const ROUNDS: usize = 14;

/// What a picture's features should be like.
pub struct Goal {
    /// The style at each layer.
    pub styles: Vec<Style>,
    /// For style transfer, the picture whose shapes should stay.
    pub content: Option<Content>,
}

/// A style at one layer.
pub struct Style {
    /// Its Gram matrix, A.
    gram: Tensor,
    /// M, about the inverse of A. It makes a weak pattern count as much as a strong one.
    balance: Option<Tensor>,
    /// What the sum is multiplied by, so that features that are all 0 cost the layer's weight.
    factor: f64,
}

/// What a picture should give, place by place, at the end of one layer's trunk.
pub struct Content {
    /// The layer's index.
    pub layer: usize,
    /// What the content itself gives there.
    pub values: Tensor,
    /// How much they count, beside the style.
    pub weight: f64,
}

/// A loss, and its gradient: how fast it grows with each of the values that it was worked out from.
pub struct Loss {
    /// It is 0 for a perfect match.
    pub value: f64,
    /// It has the shape of those values.
    pub gradient: Tensor,
}

/// The Gram matrix G = F Fᵀ / N, where F has a row for each filter and a column for each of N places.
pub fn gram(features: &Tensor) -> Result<Tensor> {
    let rows = features.squeeze(0)?.flatten_from(1)?;
    let places = rows.dim(1)? as f64;
    Ok((rows.matmul(&rows.t()?)? / places)?)
}

/// The sum of the products of two tensors' values.
pub fn dot(a: &Tensor, b: &Tensor) -> Result<f64> {
    Ok((a * b)?.sum_all()?.to_scalar::<f32>()?.into())
}

impl Style {
    /// Gatys's style: every entry of its Gram matrix counts alike.
    pub fn plain(gram: Tensor) -> Result<Self> {
        Ok(Self {
            factor: 1.0 / (dot(&gram, &gram)? + TINY),
            balance: None,
            gram,
        })
    }

    /// A style whose weak patterns count as much as its strong ones, at a layer of this weight.
    pub fn balanced(gram: Tensor, weight: f64) -> Result<Self> {
        let filters = gram.dim(0)?;
        let identity = Tensor::eye(filters, gram.dtype(), gram.device())?;
        let trace = dot(&gram, &identity)? + TINY;
        let least = WEAKEST * trace / filters as f64;
        let raised = (&gram + (&identity * least)?)?;

        // Newton's method for an inverse: M becomes 2M − MAM.
        let mut balance = (identity / (trace + least))?;
        for _ in 0..ROUNDS {
            balance = ((&balance * 2.0)? - balance.matmul(&raised)?.matmul(&balance)?)?;
        }
        let of_nothing = dot(&balance.matmul(&gram)?.matmul(&balance)?, &gram)?;
        Ok(Self {
            gram,
            balance: Some(balance),
            factor: weight / (of_nothing + TINY),
        })
    }

    /// The loss of one layer's features, with its gradient at those features.
    pub fn loss(&self, features: &Tensor) -> Result<Loss> {
        let rows = features.squeeze(0)?.flatten_from(1)?;
        let places = rows.dim(1)? as f64;

        let difference = (gram(features)? - &self.gram)?;
        let balanced = match &self.balance {
            Some(balance) => balance.matmul(&difference)?.matmul(balance)?,
            None => difference.clone(),
        };
        let value = self.factor * dot(&balanced, &difference)?;
        let gradient = (balanced * (4.0 * self.factor / places))?.matmul(&rows)?;

        let gradient = gradient.reshape(features.shape())?;
        Ok(Loss { value, gradient })
    }
}

/// The content loss w ‖F − P‖² / ‖P‖², where P is the content's values.
fn content_loss(values: &Tensor, content: &Content) -> Result<Loss> {
    let difference = (values - &content.values)?;
    let factor = content.weight / (dot(&content.values, &content.values)? + TINY);
    Ok(Loss {
        value: factor * dot(&difference, &difference)?,
        gradient: (difference * (2.0 * factor))?,
    })
}

impl Goal {
    /// The whole loss of a picture, with its gradient at the pixels.
    pub fn loss(&self, layers: &[Layer], picture: &Tensor) -> Result<Loss> {
        let pass = Pass::new(layers, picture)?;
        let mut value = 0.0;
        let mut gradients = Vec::new();
        for (layer, style) in self.styles.iter().enumerate() {
            let loss = style.loss(pass.features(layer))?;
            value += loss.value;
            gradients.push(Gradients {
                at_features: loss.gradient,
                at_trunk: None,
            });
        }
        if let Some(content) = &self.content {
            let shapes = content_loss(pass.trunk(content.layer), content)?;
            value += shapes.value;
            gradients[content.layer].at_trunk = Some(shapes.gradient);
        }
        let gradient = pass.backward(gradients)?;
        Ok(Loss { value, gradient })
    }
}
