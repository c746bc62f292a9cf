//! Gatys's method: change a picture's pixels until its Gram matrices are the style's.
//!
//! It works from coarse to fine. Large shapes settle quickly in a small picture, which is then
//! enlarged and given its detail.

use super::descent::Descent;
use super::filters::Filters;
use super::loss::{Content, Goal, Style, gram};
use super::network::{Layer, Pass};
use super::palette::Palette;
use texmap::learned::{Padding, Tensor, noise, to_image};
use texmap::prelude::*;

/// The picture starts at no more than this many halvings below its size.
const MOST_HALVINGS: usize = 2;
/// The deviation of the noise that it starts from. The style's own is 1.
const FIRST_NOISE: f64 = 0.6;
/// Fainter noise goes over a content, and over a picture that has been enlarged.
const FAINT_NOISE: f64 = 0.1;
/// The level of the pyramid at which the content is compared, if there are that many.
const CONTENT_LEVEL: usize = 2;
/// How far from an edge, in features, the filters notice the padding.
const MARGIN: usize = 3;

/// What to make. Every side of every picture is a multiple of 16.
pub struct Plan<'a> {
    /// The filters that measure the style.
    pub filters: &'a Filters,
    /// How many of their layers count.
    pub layers: usize,
    /// The pictures whose Gram matrices are averaged.
    pub styles: &'a [Image],
    /// Their colours.
    pub palette: Palette,
    /// For style transfer, the picture whose shapes stay. The result has its size.
    pub content: Option<&'a Image>,
    /// How much the content counts.
    pub content_weight: f64,
    /// The result's side, where there is no content.
    pub size: u32,
    /// `Wrap` makes a result that tiles.
    pub padding: Padding,
    /// How many steps are taken at the full size. Each smaller size takes twice as many.
    pub steps: usize,
    /// It decides the noise.
    pub seed: u64,
}

impl Plan<'_> {
    /// Makes the picture. `report` hears how much is done, from 0 to 1, and sees the picture so far.
    pub fn run(&self, report: impl Fn(f32, &Tensor) -> Result<()>) -> Result<Image> {
        let coarsest = MOST_HALVINGS.min(self.layers - 1);
        let mut picture = self.start(coarsest)?;

        // A step takes a time in proportion to its pixels.
        let cost = |level: usize| 0.25_f32.powi(level as i32);
        let work = |level: usize| self.steps_at(level) as f32 * cost(level);
        let all_work: f32 = (0..=coarsest).map(work).sum();
        let mut done = 0.0;

        for level in (0..=coarsest).rev() {
            let layers = self.layers_from(level)?;
            let goal = self.goal(&layers, level, || report(done / all_work, &picture))?;
            let loss_of = |picture: &Tensor| goal.loss(&layers, picture);

            let mut descent = Descent::new(picture.clone(), loss_of(&picture)?);
            for _ in 0..self.steps_at(level) {
                descent.step(loss_of)?;
                done += cost(level);
                report(done / all_work, &descent.picture)?;
            }
            picture = descent.picture;
            if level > 0 {
                picture = self.with_noise(&doubled(&picture, self.padding)?, FAINT_NOISE)?;
            }
        }
        self.image(&picture)
    }

    /// The image of a picture that is given in the palette's numbers.
    pub fn image(&self, picture: &Tensor) -> Result<Image> {
        to_image(&self.palette.colouring(Vec3::zeros())?.forward(picture)?)
    }

    /// The layers that look at the picture once it has been halved `level` times.
    fn layers_from(&self, level: usize) -> Result<Vec<Layer>> {
        let levels = level..self.layers;
        self.filters.layers(levels, &self.palette, self.padding)
    }

    fn steps_at(&self, level: usize) -> usize {
        self.steps << level
    }

    fn with_noise(&self, picture: &Tensor, deviation: f64) -> Result<Tensor> {
        Ok((picture + (noise(picture.dims(), self.seed)? * deviation)?)?)
    }

    /// The content's numbers in its own palette. Read in the style's, they have the style's colours.
    fn content_at(&self, level: usize) -> Result<Option<Tensor>> {
        let Some(image) = self.content else {
            return Ok(None);
        };
        let numbers = Palette::of_content(image)?.numbers(image)?;
        Ok(Some(numbers.avg_pool2d(1 << level)?))
    }

    /// The content, or else noise.
    fn start(&self, level: usize) -> Result<Tensor> {
        if let Some(content) = self.content_at(level)? {
            return self.with_noise(&content, FAINT_NOISE);
        }
        let side = self.size as usize >> level;
        Ok((noise(&[1, 3, side, side], self.seed)? * FIRST_NOISE)?)
    }

    /// What these layers should find in the picture at one level. `pause` may stop the work.
    fn goal(&self, layers: &[Layer], level: usize, pause: impl Fn() -> Result<()>) -> Result<Goal> {
        // A collection's Gram matrix is the mean of those of its pictures.
        let mut grams: Vec<Tensor> = Vec::new();
        let mut places = vec![0; layers.len()];
        for style in self.styles {
            pause()?;
            let pass = Pass::new(
                layers,
                &self.palette.numbers(style)?.avg_pool2d(1 << level)?,
            )?;
            for (layer, count) in places.iter_mut().enumerate() {
                let features = self.trusted(pass.features(layer))?;
                *count += features.dim(2)? * features.dim(3)?;
                let share = (gram(&features)? / self.styles.len() as f64)?;
                match grams.get_mut(layer) {
                    Some(sum) => *sum = (&*sum + share)?,
                    None => grams.push(share),
                }
            }
        }

        let mut content = None;
        if let Some(picture) = self.content_at(level)? {
            let layer = CONTENT_LEVEL.min(self.layers - 1) - level;
            let pass = Pass::new(layers, &picture)?;
            content = Some(Content {
                layer,
                values: pass.trunk(layer).clone(),
                weight: self.content_weight,
            });
        }
        let mut styles = Vec::new();
        for (layer, gram) in grams.into_iter().enumerate() {
            let weight = weight(level + layer, places[layer], gram.dim(0)?);
            styles.push(match self.filters {
                Filters::Vgg(_) => Style::plain(gram)?,
                Filters::Random(_) => Style::balanced(gram, weight)?,
            });
        }
        Ok(Goal { styles, content })
    }

    /// A style's features without those that saw its edges wrap round. A photograph has a seam
    /// there, which the result would imitate.
    fn trusted(&self, features: &Tensor) -> Result<Tensor> {
        if self.padding != Padding::Wrap {
            return Ok(features.clone());
        }
        let (_, _, height, width) = features.dims4()?;
        let margin = MARGIN.min(height.min(width) / 8);
        let rows = features.narrow(2, margin, height - 2 * margin)?;
        Ok(rows.narrow(3, margin, width - 2 * margin)?)
    }
}

/// How much the random filters of a level count. A coarser level has fewer places, so more of its
/// Gram matrix is chance. With fewer places than filters, most of it is.
fn weight(level: usize, places: usize, filters: usize) -> f64 {
    let enough = (places as f64 / filters as f64).min(1.0);
    0.5_f64.powi(level as i32) * enough * enough
}

/// A picture at twice the size, by bilinear interpolation.
fn doubled(picture: &Tensor, padding: Padding) -> Result<Tensor> {
    let (_, _, height, width) = picture.dims4()?;
    let mut large = picture.upsample_nearest2d(2 * height, 2 * width)?;
    for axis in [2, 3] {
        let length = large.dim(axis)?;
        let (before, after) = if padding == Padding::Wrap {
            (large.roll(1, axis)?, large.roll(-1, axis)?)
        } else {
            let padded = large.pad_with_same(axis, 1, 1)?;
            (
                padded.narrow(axis, 0, length)?,
                padded.narrow(axis, 2, length)?,
            )
        };
        large = ((large * 0.5)? + ((before + after)? * 0.25)?)?;
    }
    Ok(large.contiguous()?)
}
