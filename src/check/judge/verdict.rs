//! What the check found in one frame.

use crate::check::capture::Recording;
use crate::glm::Vec4;
use crate::image::{Image, Samples};
use serde_json::{Value, json};
use std::collections::HashSet;
use std::fmt;
use std::sync::atomic::Ordering::Relaxed;

/// One pixel in this many may be wrong.
const PIXELS_PER_WRONG_ONE: usize = 2000;

/// A pixel that no legal reading of the reference explains.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wrong {
    /// From the bottom left.
    pub pixel: [u32; 2],
    pub expected: [u8; 3],
    pub actual: [u8; 3],
}

impl Wrong {
    /// A pixel's two colours, rounded to bytes.
    pub(super) fn new(pixel: [u32; 2], expected: Vec4, actual: Vec4) -> Self {
        let [expected, actual] =
            [expected, actual].map(|color| color.xyz().map(|c| (c * 255.0).round() as u8).into());
        Self {
            pixel,
            expected,
            actual,
        }
    }

    /// The largest difference in one channel, in 255ths.
    pub fn error(&self) -> u8 {
        (0..3)
            .map(|c| self.expected[c].abs_diff(self.actual[c]))
            .max()
            .unwrap_or(0)
    }
}

/// The result of checking one frame.
#[derive(Clone)]
pub(crate) struct Verdict {
    pub gpu: Image,
    /// Without one, only the lookups were checked, and `wrong` has the pixels that made an illegal one.
    pub cpu: Option<Image>,
    /// How many pixels needed the GPU's lookups.
    pub replayed: usize,
    pub wrong: Vec<Wrong>,
    /// How many pixels show something that the reference cannot draw.
    pub unchecked: usize,
    /// How many of the GPU's lookups were found legal.
    pub lookups: usize,
    width_sum: f64,
    pub notes: Vec<String>,
    /// Whether nothing could be checked at all.
    pub(super) blind: bool,
}

impl Verdict {
    pub(super) fn new(gpu: Image, cpu: Option<Image>, replayed: usize) -> Self {
        Self {
            gpu,
            cpu,
            replayed,
            wrong: Vec::new(),
            unchecked: 0,
            lookups: 0,
            width_sum: 0.0,
            notes: Vec::new(),
            blind: false,
        }
    }

    pub(super) fn add_widths(&mut self, recording: &Recording) {
        for recorded in recording
            .all()
            .filter(|recorded| recorded.legal_for.load(Relaxed) != 0)
        {
            self.lookups += 1;
            self.width_sum += f64::from(f32::from_bits(recorded.width.load(Relaxed)));
        }
    }

    pub fn pixels(&self) -> usize {
        self.gpu.width() as usize * self.gpu.height() as usize
    }

    /// How many pixels may be wrong.
    pub fn allowed(&self) -> usize {
        self.pixels() / PIXELS_PER_WRONG_ONE
    }

    pub fn passed(&self) -> bool {
        !self.blind && self.wrong.len() <= self.allowed() && !self.has_solid_block()
    }

    /// Whether nine wrong pixels form a square.
    fn has_solid_block(&self) -> bool {
        let wrong: HashSet<[u32; 2]> = self.wrong.iter().map(|wrong| wrong.pixel).collect();
        wrong
            .iter()
            .any(|&[x, y]| (0..9).all(|n| wrong.contains(&[x + n % 3, y + n / 3])))
    }

    /// The mean width of the legal ranges, in 255ths.
    pub fn mean_width(&self) -> f64 {
        255.0 * self.width_sum / self.lookups.max(1) as f64
    }

    /// The wrong pixel with the largest error.
    pub fn worst(&self) -> Option<Wrong> {
        self.wrong.iter().copied().max_by_key(Wrong::error)
    }

    /// A wrong pixel's place from the top left, as `--inspect` takes it.
    pub fn place_of(&self, wrong: Wrong) -> [u32; 2] {
        [wrong.pixel[0], self.gpu.height() - 1 - wrong.pixel[1]]
    }

    /// The picture dimmed, with differences that are legal in blue and wrong pixels in red to yellow.
    pub fn difference(&self) -> Image {
        let mut bytes = self.gpu.rgb8();
        let cpu = self.cpu.as_ref().unwrap_or(&self.gpu).rgb8();
        let pixels = bytes.as_chunks_mut::<3>().0;
        for (gpu, cpu) in pixels.iter_mut().zip(cpu.as_chunks::<3>().0) {
            let grey = gpu[0] / 16 + gpu[1] / 8 + gpu[2] / 16;
            let apart = (0..3)
                .map(|c| gpu[c].abs_diff(cpu[c]))
                .max()
                .filter(|&apart| apart > super::TOLERANCE);
            *gpu = apart.map_or([grey; 3], |apart| {
                [grey, grey + 30, apart.saturating_mul(4).saturating_add(110)]
            });
        }
        for wrong in &self.wrong {
            let [x, y] = wrong.pixel.map(|n| n as usize);
            pixels[y * self.gpu.width() as usize + x] = [255, wrong.error(), 0];
        }
        Image::new(self.gpu.width(), self.gpu.height(), 3, Samples::U8(bytes))
    }

    pub fn to_json(&self) -> Value {
        let worst = |worst: Wrong| {
            let [x, y] = self.place_of(worst);
            json!({
                "x": x,
                "y": y,
                "error": worst.error(),
                "expected": worst.expected,
                "actual": worst.actual,
            })
        };
        json!({
            "picture_checked": self.cpu.is_some(),
            "pixels": self.pixels(),
            "replayed_pixels": self.replayed,
            "wrong_pixels": self.wrong.len(),
            "unchecked_pixels": self.unchecked,
            "allowed_pixels": self.allowed(),
            "worst": self.worst().map(worst),
            "legal_lookups": self.lookups,
            "mean_range": (self.mean_width() * 100.0).round() / 100.0,
            "notes": self.notes,
        })
    }
}

/// The figures, on one line.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of {} pixels wrong", self.wrong.len(), self.pixels())?;
        if (1..=self.allowed()).contains(&self.wrong.len()) && self.has_solid_block() {
            f.write_str(", some in a solid block")?;
        }
        if let Some(worst) = self.worst() {
            let [x, y] = self.place_of(worst);
            write!(f, ", worst {}/255 at {x},{y}", worst.error())?;
        }
        if self.unchecked > 0 {
            write!(f, "; {} not checked", self.unchecked)?;
        }
        if self.lookups > 0 {
            write!(
                f,
                "; {} legal lookups, ranges {:.1}/255 wide",
                self.lookups,
                self.mean_width()
            )?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn passes(wrong: impl Iterator<Item = [u32; 2]>) -> bool {
        let picture = Image::new(200, 100, 1, Samples::U8(vec![0; 20_000]));
        let wrong = wrong
            .map(|pixel| Wrong {
                pixel,
                expected: [0; 3],
                actual: [9; 3],
            })
            .collect();
        Verdict {
            wrong,
            ..Verdict::new(picture, None, 0)
        }
        .passed()
    }

    #[test]
    fn one_pixel_in_2000_may_be_wrong_but_not_in_a_solid_block() {
        assert!(passes((0..10).map(|x| [x, 0])));
        assert!(!passes((0..11).map(|x| [x, 0])));
        assert!(passes((0..8).map(|n| [n % 3, n / 3])));
        assert!(!passes((0..9).map(|n| [n % 3, n / 3])));
    }
}
