//! The two sets of filters: random ones, and those that VGG16 learned from photographs.

use super::network::{Layer, Step};
use super::palette::Palette;
use super::random;
use std::ops::Range;
use texmap::learned::{Convolution, Padding, Weights};
use texmap::prelude::*;

/// How many layers each network has. Each sees the picture at half the size of the one before.
pub const LAYERS: usize = 5;

/// How many random filters each layer has. On a smaller picture, more can be afforded.
const RANDOM_COUNTS: [usize; LAYERS] = [64, 112, 128, 128, 128];

/// VGG16's name on Hugging Face.
pub const VGG_MODEL: &str = "timm/vgg16.tv_in1k";
/// For each layer, the numbers of VGG16's convolutions that lead to it. The picture is halved
/// before the last of them. The features are those called relu1_1 to relu5_1.
const VGG_CONVOLUTIONS: [&[usize]; LAYERS] =
    [&[0], &[2, 5], &[7, 10], &[12, 14, 17], &[19, 21, 24]];
/// VGG16 was trained on colours less this mean, and then over about this deviation.
const VGG_MEAN: Vec3 = Vec3::new(0.485, 0.456, 0.406);
const VGG_DEVIATION: f64 = 0.226;

/// A network's filters, ready to be made into layers.
pub enum Filters {
    /// One set for each level of a pyramid.
    Random(Vec<Convolution>),
    /// For each layer, the convolutions that lead to it.
    Vgg(Vec<Vec<Convolution>>),
}

impl Filters {
    /// Random filters, which are always the same.
    pub fn random() -> Result<Self> {
        let mut sets = Vec::new();
        for (level, count) in RANDOM_COUNTS.into_iter().enumerate() {
            sets.push(random::filters(count, level)?);
        }
        Ok(Self::Random(sets))
    }

    /// The tensors of VGG16 that [`Filters::vgg`] needs.
    pub fn vgg_names() -> Vec<String> {
        let mut names = Vec::new();
        for number in VGG_CONVOLUTIONS.concat() {
            names.push(format!("features.{number}.weight"));
            names.push(format!("features.{number}.bias"));
        }
        names
    }

    /// The first eleven convolutions of VGG16.
    pub fn vgg(weights: &Weights) -> Result<Self> {
        let mut layers = Vec::new();
        let mut channels = 3;
        for numbers in VGG_CONVOLUTIONS {
            let mut convolutions = Vec::new();
            for number in numbers {
                let name = format!("features.{number}.weight");
                let mut weight = weights.get(&name)?;
                let bias = weights.get(&format!("features.{number}.bias"))?;
                let count = bias.elem_count();
                if weight.dims() != [count, channels, 3, 3] {
                    let cause = format!("`{name}` is shaped {:?}, unlike VGG16's", weight.dims());
                    return Err(Error::input(cause).help(format!("use those of {VGG_MODEL}")));
                }
                if *number == 0 {
                    weight = (weight / VGG_DEVIATION)?;
                }
                convolutions.push(Convolution::new(&weight, Some(&bias))?);
                channels = count;
            }
            layers.push(convolutions);
        }
        Ok(Self::Vgg(layers))
    }

    /// The layers that see these levels of a pyramid, given a palette's numbers at the first of them.
    pub fn layers(
        &self,
        levels: Range<usize>,
        palette: &Palette,
        padding: Padding,
    ) -> Result<Vec<Layer>> {
        let respond = |filters: &Convolution| {
            let convolve = Step::Convolve(filters.clone().padding(padding));
            [convolve, Step::Rectify]
        };
        let mut layers = Vec::new();
        for (index, level) in levels.enumerate() {
            let halve = (index > 0).then_some(Step::Halve);
            layers.push(match self {
                // Each set of filters looks straight at one level of the picture.
                Self::Random(sets) => Layer {
                    trunk: Vec::from_iter(halve),
                    branch: respond(&sets[level]).into(),
                },
                // Each convolution looks at the features of the one before.
                Self::Vgg(all) => {
                    let mut trunk: Vec<Step> = all[index].iter().flat_map(respond).collect();
                    if let Some(halve) = halve {
                        trunk.insert(trunk.len() - 2, halve);
                    }
                    let branch = Vec::new();
                    Layer { trunk, branch }
                }
            });
        }
        if let Self::Vgg(_) = self {
            let colouring = Step::Convolve(palette.colouring(VGG_MEAN)?);
            layers[0].trunk.insert(0, colouring);
        }
        Ok(layers)
    }
}
