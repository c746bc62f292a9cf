//! Holding the GPU's output against the reference's. `docs/check.md` tells the method.
//!
//! | Step | Folder | What it does |
//! |---|---|---|
//! | 1 | `probe` | Measures what this driver does, once a run |
//! | 2 | `capture` | Turns a frame's draws, textures and lookups into plain data |
//! | 3 | `judge` | Replays the reference with the GPU's legal lookups, and gives the verdict |
//! | 4 | `explain` | After a failure, finds the stage at which the two halves part, and the cause |
//!
//! `legal` says whether one lookup is legal on a driver, for both the probe and the judge.
//! `conform` holds a driver against it over random sampler states.

pub(crate) mod capture;
mod checker;
pub(crate) mod conform;
mod explain;
pub(crate) mod judge;
pub(crate) mod legal;
pub(crate) mod probe;

pub(crate) use capture::{
    Capture, CapturedSampler, Capturer, Cover, FragmentLookup, GlTrace, Recording, Spoil, Unchecked,
};
pub(crate) use checker::Checker;
pub(crate) use explain::Explanation;
pub(crate) use judge::{Case, Verdict};
