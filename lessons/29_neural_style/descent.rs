//! Going downhill by L-BFGS, as Gatys did.
//!
//! The gradient points straight up the slope, which in a long valley is not the way to the bottom.
//! L-BFGS remembers how the gradient changed over its last few steps, and so allows for the bend.

use super::loss::{Loss, dot};
use std::collections::VecDeque;
use texmap::Result;
use texmap::learned::Tensor;

/// How many steps are remembered.
const MEMORY: usize = 12;
/// With nothing remembered, a step changes the picture's numbers by about this much.
const FIRST_MOVE: f64 = 0.1;
/// After a step that went uphill, the next is this much as long.
const SHORTENING: f64 = 0.3;

/// A step that was taken.
struct Remembered {
    /// How the picture changed.
    step: Tensor,
    /// How the gradient changed.
    change: Tensor,
    /// Their dot product.
    curvature: f64,
}

/// A picture on its way down.
pub struct Descent {
    /// The best so far.
    pub picture: Tensor,
    /// That picture's loss.
    pub loss: Loss,
    memory: VecDeque<Remembered>,
    /// How much of the next step to take.
    length: f64,
}

impl Descent {
    /// Starts from a picture that has this loss.
    pub fn new(picture: Tensor, loss: Loss) -> Self {
        Self {
            picture,
            loss,
            memory: VecDeque::new(),
            length: 1.0,
        }
    }

    /// Tries one step, and keeps it if the loss falls.
    pub fn step(&mut self, loss_of: impl Fn(&Tensor) -> Result<Loss>) -> Result<()> {
        let step = (self.uphill()? * -self.length)?;
        let picture = (&self.picture + &step)?;
        let loss = loss_of(&picture)?;
        if loss.value < self.loss.value {
            let change = (&loss.gradient - &self.loss.gradient)?;
            self.remember(step, change)?;
            self.picture = picture;
            self.loss = loss;
            self.length = 1.0;
        } else {
            self.length *= SHORTENING;
        }
        Ok(())
    }

    fn remember(&mut self, step: Tensor, change: Tensor) -> Result<()> {
        // Only where the slope bends upwards does a step tell where the bottom is.
        let curvature = dot(&step, &change)?;
        if curvature > 0.0 {
            self.memory.truncate(MEMORY - 1);
            self.memory.push_front(Remembered {
                step,
                change,
                curvature,
            });
        }
        Ok(())
    }

    /// The gradient, corrected for the bends that are remembered: Nocedal's two loops.
    fn uphill(&self) -> Result<Tensor> {
        let mut direction = self.loss.gradient.clone();
        let Some(latest) = self.memory.front() else {
            let mean_square = dot(&direction, &direction)? / direction.elem_count() as f64;
            return Ok((direction * (FIRST_MOVE / mean_square.sqrt().max(1e-20)))?);
        };
        let mut amounts = Vec::new();
        for old in &self.memory {
            let amount = dot(&old.step, &direction)? / old.curvature;
            direction = (direction - (&old.change * amount)?)?;
            amounts.push(amount);
        }
        let scale = latest.curvature / dot(&latest.change, &latest.change)?;
        direction = (direction * scale)?;
        for (old, amount) in self.memory.iter().zip(amounts).rev() {
            let correction = amount - dot(&old.change, &direction)? / old.curvature;
            direction = (direction + (&old.step * correction)?)?;
        }
        Ok(direction)
    }
}
