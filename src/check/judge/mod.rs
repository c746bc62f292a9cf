//! Judging one frame: compare, record, replay and judge.

mod computed_textures;
mod lookups_only;
mod matching;
mod replay;
mod verdict;

pub(super) use computed_textures::upload_rounding;
pub(super) use matching::looks_alike;
pub(super) use replay::{Agreement, Replay};
pub(crate) use verdict::{Verdict, Wrong};

use super::{Capture, Checker, Recording};
use crate::glm::{Vec3, Vec4};
use crate::reference::Cpu;
use crate::reference::raster::{Nudge, Surface, Trace};
use crate::{ErrorKind, Result};
use computed_textures::ComputedTextures;
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::sync::RwLock;

/// A pixel passes within this many 255ths of the reference.
const TOLERANCE: u8 = 2;
/// The pixel as it is, at the eight places round its centre, and with other derivatives.
const NUDGES: [Nudge; 10] = [
    Nudge::NONE,
    Nudge::Towards([1, 0]),
    Nudge::Towards([-1, 0]),
    Nudge::Towards([0, 1]),
    Nudge::Towards([0, -1]),
    Nudge::Towards([1, 1]),
    Nudge::Towards([-1, 1]),
    Nudge::Towards([1, -1]),
    Nudge::Towards([-1, -1]),
    Nudge::MeanDerivatives,
];
/// How many pixels are nudged in one run of the reference.
const NUDGED_AT_ONCE: usize = 8192;
/// How many lookups one recording should hold, and how many pixels the first may have.
const RECORDED_AT_ONCE: usize = 1_000_000;
const FIRST_RECORDING: usize = 1 << 16;

/// Remarks on how a verdict was reached, each made once.
#[derive(Default)]
struct Notes(RwLock<BTreeSet<String>>);

impl Notes {
    fn add(&self, note: &str) {
        if self.0.read().is_ok_and(|notes| !notes.contains(note))
            && let Ok(mut notes) = self.0.write()
        {
            notes.insert(note.into());
        }
    }

    fn all(&self) -> Vec<String> {
        self.0
            .read()
            .map(|notes| notes.iter().cloned().collect())
            .unwrap_or_default()
    }
}

/// What the reference makes of one pixel.
pub(crate) struct Expected {
    pub color: Vec3,
    /// Whether the GPU's colour passes.
    pub is_legal: bool,
}

/// One frame under judgement. It makes no GL call itself, so it can run on any thread.
pub(crate) struct Case<'a> {
    checker: &'a Checker,
    pub(super) capture: &'a Capture,
    reference: &'a dyn Fn(&mut Cpu) -> Result<()>,
    record: &'a dyn Fn(&[[u32; 2]]) -> Recording,
    computed: ComputedTextures<'a>,
    notes: Notes,
}

impl<'a> Case<'a> {
    /// `record` draws the captured frame again, and gives the GPU's lookups at some pixels.
    pub fn new(
        checker: &'a Checker,
        capture: &'a Capture,
        reference: &'a dyn Fn(&mut Cpu) -> Result<()>,
        record: &'a dyn Fn(&[[u32; 2]]) -> Recording,
    ) -> Self {
        Self {
            checker,
            capture,
            reference,
            record,
            computed: ComputedTextures::new(capture),
            notes: Notes::default(),
        }
    }

    /// Holds the GPU's picture against the reference's, or without a reference its lookups against the sampler.
    pub fn judge(&self) -> Result<Verdict> {
        let [width, _] = self.capture.size();
        let whole = Surface::whole(self.capture.size(), Surface::PICTURE);
        let cpu = match self.run(whole, None) {
            Err(error) if error.kind() == ErrorKind::NoReference => return self.judge_lookups(),
            surface => surface?.to_picture(),
        };
        let ours = cpu.rgb8();
        let theirs = self.capture.picture.rgba8();
        let pairs = ours
            .as_chunks::<3>()
            .0
            .iter()
            .zip(theirs.as_chunks::<4>().0)
            .enumerate();
        let differing = pairs.filter(|(_, (a, b))| (0..3).any(|c| a[c].abs_diff(b[c]) > TOLERANCE));
        let unchecked = &self.capture.unchecked;
        let suspects: Vec<[u32; 2]> = differing
            .filter(|&(n, _)| !unchecked.has(n))
            .map(|(n, _)| [n as u32 % width, n as u32 / width])
            .collect();

        let mut verdict = Verdict::new(self.capture.picture.clone(), Some(cpu), suspects.len());
        verdict.unchecked = unchecked.count();
        if verdict.unchecked > 0 {
            unchecked.notes().for_each(|note| self.notes.add(&note));
        }
        self.in_rounds(&suspects, &mut verdict, |pixels, recording, verdict| {
            for unsure in self
                .replay(pixels, &NUDGES[..1], recording)?
                .chunks(NUDGED_AT_ONCE)
            {
                // Once the case is far past saving, the rest is not worth ten more runs a pixel.
                if verdict.wrong.len() > 4 * verdict.allowed() + 1000 {
                    verdict.wrong.extend(unsure);
                } else {
                    let pixels: Vec<[u32; 2]> = unsure.iter().map(|wrong| wrong.pixel).collect();
                    verdict
                        .wrong
                        .extend(self.replay(&pixels, &NUDGES, recording)?);
                }
            }
            Ok(())
        })?;
        verdict.notes = self.notes.all();
        Ok(verdict)
    }

    /// The colour that the reference expects at a pixel, given the lookups that were recorded there.
    pub fn expected(&self, pixel: [u32; 2], recording: &Recording) -> Result<Expected> {
        let size = self.capture.size();
        let surface = Surface::sparse(size, Surface::PICTURE, &[pixel], &NUDGES);
        let surface = self.run(surface, Some(recording))?;
        Ok(Expected {
            color: surface.values(pixel).next().unwrap_or_default().xyz(),
            is_legal: self.wrong(&surface, pixel).is_none(),
        })
    }

    /// Records these pixels, which are in order of rows, as many at a time as memory allows.
    fn in_rounds(
        &self,
        mut pixels: &[[u32; 2]],
        verdict: &mut Verdict,
        mut judge: impl FnMut(&[[u32; 2]], &Recording, &mut Verdict) -> Result<()>,
    ) -> Result<()> {
        let mut count = FIRST_RECORDING;
        while !pixels.is_empty() {
            let round;
            (round, pixels) = pixels.split_at(count.min(pixels.len()));
            let recording = self.record_blocks(round);
            judge(round, &recording, verdict)?;
            verdict.add_widths(&recording);
            count = (RECORDED_AT_ONCE * round.len() / recording.all().count().max(1))
                .clamp(1024, 8 * FIRST_RECORDING);
        }
        Ok(())
    }

    /// Records the whole 2×2 block of each pixel, since its neighbours' lookups go into its derivatives.
    pub fn record_blocks(&self, pixels: &[[u32; 2]]) -> Recording {
        let [width, height] = self.capture.size();
        let mut blocks: Vec<[u32; 2]> = pixels.iter().map(|&[x, y]| [y & !1, x & !1]).collect();
        blocks.par_sort_unstable();
        blocks.dedup();
        let lanes = blocks
            .iter()
            .flat_map(|&[y, x]| [[x, y], [x + 1, y], [x, y + 1], [x + 1, y + 1]]);
        let recording = (self.record)(
            &lanes
                .filter(|&[x, y]| x < width && y < height)
                .collect::<Vec<_>>(),
        );
        if let Some(note) = recording.note {
            self.notes.add(note);
        }
        if let Some(why) = &recording.failure {
            self.notes.add(&format!(
                "a draw's lookups could not be recorded: {}",
                why.trim()
            ));
        }
        recording
    }

    /// Runs the reference on some pixels with the GPU's legal lookups, and gives those that are still wrong.
    fn replay(
        &self,
        pixels: &[[u32; 2]],
        nudges: &[Nudge],
        recording: &Recording,
    ) -> Result<Vec<Wrong>> {
        let surface = Surface::sparse(self.capture.size(), Surface::PICTURE, pixels, nudges);
        let surface = self.run(surface, Some(recording))?;
        Ok(pixels
            .iter()
            .filter_map(|&pixel| self.wrong(&surface, pixel))
            .collect())
    }

    /// How the GPU's colour lies outside the range of a pixel's values, if it does.
    fn wrong(&self, surface: &Surface, pixel: [u32; 2]) -> Option<Wrong> {
        let actual = self.capture.picture.pixel(pixel[0], pixel[1]);
        let wrong = Wrong::new(
            pixel,
            nearest_in_range(surface.values(pixel), actual),
            actual,
        );
        (wrong.error() > TOLERANCE).then_some(wrong)
    }

    /// Runs the reference on some pixels with the GPU's legal lookups, and tells what each draw did.
    pub(super) fn trace(&self, pixels: &[[u32; 2]], replay: &Replay) -> Result<Trace> {
        let size = self.capture.size();
        let surface = Surface::sparse(size, Surface::PICTURE, pixels, &[Nudge::NONE]);
        let mut cpu = Cpu::on(surface, self.checker.raster_rules, Some(replay));
        cpu.start_trace(pixels);
        (self.reference)(&mut cpu)?;
        Ok(cpu.into_trace())
    }

    /// The hooks for one run of the reference.
    pub(super) fn hooks<'r>(&'r self, recording: Option<&'r Recording>) -> Replay<'r> {
        let profile = &self.checker.profile;
        Replay::new(
            profile,
            self.capture,
            &self.computed,
            &self.notes,
            recording,
        )
    }

    fn run(&self, surface: Surface, recording: Option<&Recording>) -> Result<Surface> {
        let replay = self.hooks(recording);
        let mut cpu = Cpu::on(surface, self.checker.raster_rules, Some(&replay));
        (self.reference)(&mut cpu)?;
        Ok(cpu.into_surface())
    }
}

/// The value nearest to `actual` within the range of `values`, channel by channel.
fn nearest_in_range(values: impl Iterator<Item = Vec4>, actual: Vec4) -> Vec4 {
    let range = values
        .map(|value| (value, value))
        .reduce(|a, b| (a.0.inf(&b.0), a.1.sup(&b.1)));
    range.map_or(Vec4::zeros(), |(low, high)| actual.sup(&low).inf(&high))
}
