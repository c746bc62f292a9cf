//! From the user's images and parameters to finished textures. Both halves get the same ones.

use super::collection;
use super::filters::{Filters, LAYERS as ALL_LAYERS, VGG_MODEL};
use super::network::Pass;
use super::palette::Palette;
use super::synthesis::Plan;
use super::{CONTENT_WEIGHT, LAYERS, NETWORK, SEED, SIZE, STEPS, TASK, TILEABLE, VIEW, WEIGHTS};
use super::{Network, Task, View};
use std::sync::Arc;
use texmap::learned::{Padding, Tensor, Weights};
use texmap::prelude::*;

const STYLE: &str = "painting.jpg";
const CONTENT: &str = "portrait.png";

/// The network halves a picture four times, so each side is a multiple of this.
const GRAIN: u32 = 16;
/// A picture is cut down to this many times as long as it is wide.
const LONGEST_ASPECT: f32 = 2.0;
/// The index of the layer whose Gram matrix the picture shows.
const SHOWN_LAYER: usize = 1;
/// How many of its filters are shown.
const SHOWN_FILTERS: usize = 12;
/// How many pictures of a collection are shown, and go into the matrix that is shown.
pub const SHOWN_STYLES: usize = 16;

/// What was made, and from what.
pub struct Made {
    /// The style's pictures, at the size at which the network saw them.
    pub styles: Vec<Image>,
    /// For style transfer, the content.
    pub content: Option<Image>,
    /// The result with all the layers that were asked for.
    pub result: Image,
    /// In the view `each_layer`, the results with one layer, two layers and so on before that.
    pub with_fewer_layers: Vec<Image>,
    /// Some features of the style, and the same of the result, shaped `[1, filters, places]`.
    pub shown_features: [Tensor; 2],
}

/// The textures. `prepared` keeps a function's result until a parameter that it read changes.
pub fn made(input: &Input) -> Result<Arc<Made>> {
    // A download comes first, with a progress bar of its own.
    input.prepared(filters)?;
    input.prepared(make)
}

/// Whether the filters are VGG16's.
pub fn is_vgg(input: &Input) -> bool {
    input.get(NETWORK) == Network::Vgg16 || !input.get(WEIGHTS).is_empty()
}

fn filters(input: &Input, progress: &Progress) -> Result<Filters> {
    if !is_vgg(input) {
        return Filters::random();
    }
    let names = Filters::vgg_names();
    let file = input.get(WEIGHTS);
    if file.is_empty() {
        let instead = "or download it elsewhere, and name it with --set weights=FILE";
        let weights = Weights::download(VGG_MODEL, &names, progress);
        return Filters::vgg(&weights.map_err(|error| error.help(instead))?);
    }
    let weights = Weights::open(&file, &names, progress)?;
    Filters::vgg(&weights).map_err(|error| Error::file(file, error))
}

fn make(input: &Input, progress: &Progress) -> Result<Made> {
    let filters = input.prepared(filters)?;
    let size = nearest_side(input.get(SIZE) as f32);
    let styles = input.collection(STYLE, |style| {
        progress.report("Reading the style", 0.0)?;
        Ok(scaled(&style, size))
    })?;
    let content = content(input, size)?;
    let tiles = content.is_none() && input.get(TILEABLE);

    let examples = collection::examples(&styles);
    let plan = Plan {
        filters: &filters,
        layers: input.get(LAYERS) as usize,
        styles: &examples,
        palette: Palette::of(&examples)?,
        content: content.as_ref(),
        content_weight: content
            .as_ref()
            .map_or(0.0, |_| input.get(CONTENT_WEIGHT).into()),
        size,
        padding: if tiles { Padding::Wrap } else { Padding::Zeros },
        steps: input.get(STEPS) as usize,
        seed: input.get(SEED).into(),
    };
    let mut with_fewer_layers = Vec::new();
    if input.get(VIEW) == View::EachLayer {
        for layers in 1..plan.layers {
            with_fewer_layers.push(watched(&Plan { layers, ..plan }, progress)?);
        }
    }
    let result = watched(&plan, progress)?;

    let shown_styles = &examples[..examples.len().min(SHOWN_STYLES)];
    let shown_features = [
        some_features(&plan, shown_styles)?,
        some_features(&plan, std::slice::from_ref(&result))?,
    ];
    Ok(Made {
        styles,
        content,
        result,
        with_fewer_layers,
        shown_features,
    })
}

/// Runs a plan, while the window shows how far it is and may cancel it.
fn watched(plan: &Plan, progress: &Progress) -> Result<Image> {
    let stage = format!("Matching {} of {ALL_LAYERS} layers", plan.layers);
    plan.run(|fraction, picture| {
        progress.preview(|| {
            plan.image(picture)
                .unwrap_or_else(|_| plan.styles[0].clone())
        });
        progress.report(&stage, fraction)
    })
}

/// The content, if the task has one.
fn content(input: &Input, size: u32) -> Result<Option<Image>> {
    if input.get(TASK) == Task::Transfer {
        return Ok(Some(scaled(&input.image(CONTENT)?, size)));
    }
    if input.is_replaced(CONTENT) {
        input.notice("synthesis has no content: set task=transfer to use yours");
    }
    Ok(None)
}

/// A row for each of a few filters, with its responses at every place of some images.
fn some_features(plan: &Plan, images: &[Image]) -> Result<Tensor> {
    let levels = 0..SHOWN_LAYER + 1;
    let layers = plan.filters.layers(levels, &plan.palette, plan.padding)?;
    let mut parts = Vec::new();
    for image in images {
        let pass = Pass::new(&layers, &plan.palette.numbers(image)?)?;
        let rows = pass.features(SHOWN_LAYER).flatten_from(2)?;
        // The first random filter is a constant, which would outshine the rest.
        parts.push(rows.narrow(1, 1, SHOWN_FILTERS.min(rows.dim(1)? - 1))?);
    }
    Ok(Tensor::cat(&parts, 2)?.contiguous()?)
}

fn nearest_side(side: f32) -> u32 {
    (side / GRAIN as f32).round() as u32 * GRAIN
}

/// The middle of an image, with about as many pixels as a square of this side.
fn scaled(image: &Image, size: u32) -> Image {
    let longest = |other: u32| (other as f32 * LONGEST_ASPECT) as u32;
    let width = image.width().min(longest(image.height()));
    let height = image.height().min(longest(image.width()));
    let left = (image.width() - width) / 2;
    let bottom = (image.height() - height) / 2;
    let middle = image.cropped(left, bottom, width, height);

    let stretch = (width as f32 / height as f32).sqrt();
    let width = nearest_side(size as f32 * stretch);
    let height = nearest_side(size as f32 / stretch);
    middle.resized(width, height).quantized()
}
