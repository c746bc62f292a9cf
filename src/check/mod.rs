//! Holding the GPU's output against the reference's. `docs/check.md` tells the method.

pub(crate) mod case;
mod checker;
pub(crate) mod conform;
pub(crate) mod legal;
pub(crate) mod levels;
pub(crate) mod probe;
pub(crate) mod readback;
mod witness;

pub(crate) use case::{Case, Verdict};
pub(crate) use checker::Checker;
pub(crate) use witness::{Capture, Cover, Recorded, Recording, Seen, Spoil, Witness};
