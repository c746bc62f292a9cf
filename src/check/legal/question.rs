//! What is asked about one lookup, and the answer.

use super::span::Span;
use crate::glm::Vec4;
use crate::reference::{Lookup, Texture};

/// A lookup, and the value that a GPU gave for it.
#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub texture: &'a Texture,
    pub lookup: &'a Lookup,
    /// The same lookup in the other pixels of the 2×2 block.
    pub others: &'a [Lookup],
    /// How far the coordinate may be off.
    pub slack: [f32; 3],
    pub asked: Option<AskedLevel>,
    /// A shadow lookup's is in x.
    pub value: Vec4,
}

/// The level that the driver reads for a lookup, as a ramp told it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AskedLevel {
    /// Counted from the base level. Its fraction is the weight of the next level.
    pub level: f32,
    /// Whether the triangle covers only part of the block.
    pub at_edge: bool,
}

/// The verdict on one lookup.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Judgement {
    pub legal: bool,
    /// The width of the legal range, as a mean over the channels: 1 is black to white.
    pub width: f32,
    /// The driver fault that was allowed for, or why only properties were checked.
    pub note: Option<&'static str>,
}

impl<'a> Question<'a> {
    /// A lookup by itself, at exactly its coordinate, whose level the driver was not asked for.
    pub fn new(texture: &'a Texture, lookup: &'a Lookup, value: Vec4) -> Self {
        Self {
            texture,
            lookup,
            others: &[],
            slack: [0.0; 3],
            asked: None,
            value,
        }
    }

    /// The lookup in every pixel of its block, its own first.
    pub(super) fn block(&self) -> impl Iterator<Item = &'a Lookup> {
        std::iter::once(self.lookup).chain(self.others)
    }

    pub(super) fn is_shadow(&self) -> bool {
        self.lookup.compare.is_some() && self.texture.compares()
    }

    /// The verdict if the legal values are those of `spans`, before the swizzle.
    #[inline]
    pub(super) fn verdict(
        &self,
        note: Option<&'static str>,
        spans: impl FnOnce(&mut dyn FnMut(Span)),
    ) -> Judgement {
        let channels = if self.lookup.compare.is_some() { 1 } else { 4 };
        let mut legal = false;
        let mut all = Span::EMPTY;
        let decoding_error = [self.texture.decoding_error(); 4];
        spans(&mut |span| {
            let span = span.widened(decoding_error, decoding_error);
            let span = span.map(|color| self.texture.swizzle(color));
            legal |= span.holds(self.value.into(), channels);
            all = all.with(span);
        });
        Judgement {
            legal,
            width: all.width(channels),
            note,
        }
    }
}
