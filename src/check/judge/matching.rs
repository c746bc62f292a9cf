//! Finding, among a pixel's recorded lookups, those that answer a request of the reference.
//!
//! Lookups are matched by place and not by order, so that a different correct shader passes.

use crate::check::capture::{CapturedSampler, FragmentLookup};
use crate::enums::{Target, Wrap};
use crate::glm::{Vec3, Vec4};
use crate::reference::raster::Request;
use crate::reference::{Lod, Texture};

/// Two coordinates are the same within this part of the step from one pixel to the next,
pub(super) const OF_A_STEP: f32 = 1.0 / 32.0;
/// and this much for GLSL's `asin` and `atan`, which may be rough.
const COORDINATE_SLACK: f32 = 1.0 / 8192.0;
/// The same, for the depth that a shadow lookup compares.
const DEPTH_SLACK: f32 = 2e-5;

/// A recorded lookup that is at the place that the reference asks for.
pub(super) struct Match<'a> {
    pub recorded: &'a FragmentLookup,
    /// How far off it is, where 1 is the limit.
    pub distance: f32,
    /// Its coordinate, moved by whole repeats to lie beside the request's.
    pub coord: Vec3,
}

/// Tells which recorded lookups are at the place that the reference asks for.
pub(super) struct Matcher<'a> {
    request: &'a Request<'a>,
    /// How far off each of s, t, r and the depth may be.
    reach: Vec4,
}

impl<'a> Matcher<'a> {
    pub fn new(request: &'a Request) -> Self {
        let mut matcher = Self {
            request,
            reach: Vec4::zeros(),
        };
        let steps = request
            .others
            .iter()
            .map(|other| matcher.offset(other.coord, other.compare).abs());
        let step = steps.fold(Vec4::zeros(), |longest, step| longest.sup(&step));
        let in_texels = request.texture.target() == Target::Rectangle;
        let slack = if in_texels {
            1.0 / 32.0
        } else {
            COORDINATE_SLACK
        };
        let along = |c: f32| slack + c.abs() * 4e-6 + step.xyz().amax() * OF_A_STEP;
        matcher.reach = request
            .lookup
            .coord
            .map(along)
            .push(DEPTH_SLACK + step.w * OF_A_STEP);
        matcher
    }

    /// From the request's place to the nearest place that reads the same as this one.
    fn offset(&self, mut coord: Vec3, compare: Option<f32>) -> Vec4 {
        let Request {
            texture, lookup, ..
        } = *self.request;
        if texture.target() == Target::CubeMap {
            coord *= lookup.coord.norm() / coord.norm();
        }
        let state = texture.state();
        let mut offset = coord - lookup.coord;
        for (axis, wrap) in [state.wrap_s, state.wrap_t, state.wrap_r]
            .into_iter()
            .enumerate()
        {
            if wrap == Wrap::Repeat
                && axis < texture.target().dimensions()
                && texture.target() != Target::CubeMap
            {
                offset[axis] -= offset[axis].round();
            } else if wrap == Wrap::Clamp && axis < texture.target().dimensions() {
                // A shader rebuilds this mode by clamping the coordinate itself.
                offset[axis] = coord[axis].clamp(0.0, 1.0) - lookup.coord[axis].clamp(0.0, 1.0);
            }
        }
        offset.push(compare.unwrap_or(0.0) - lookup.compare.unwrap_or(0.0))
    }

    /// A recorded lookup as a match, if it is near enough.
    pub fn matched<'r>(&self, recorded: &'r FragmentLookup) -> Option<Match<'r>> {
        let Request {
            texture, lookup, ..
        } = *self.request;
        let call = &recorded.call;
        let is_fetch = matches!(recorded.lookup().lod, Lod::Fetch(_));
        if is_fetch
            || call.target != texture.target()
            || call.compare.is_some() != lookup.compare.is_some()
        {
            return None;
        }
        // An offset in whole texels may also be written into the coordinate.
        let texel = |axis: usize| 1.0 / texture.size(0)[axis] as f32;
        let moved = Vec3::from_fn(|axis, _| match call.offset[axis] - lookup.offset[axis] {
            0 => 0.0,
            texels => texels as f32 * texel(axis),
        });
        let offset = self.offset(call.coord + moved, call.compare);
        let distances = offset.abs().component_div(&self.reach);
        distances
            .iter()
            .all(|&distance| distance <= 1.0)
            .then(|| Match {
                recorded,
                distance: distances.max(),
                coord: lookup.coord + offset.xyz(),
            })
    }
}

/// What a sampler of the GPU shares with one of the reference, from most to least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    TexelsAndName,
    /// A lesson need not give its reference's samplers the names of the uniforms.
    Texels,
    Name,
    Unknown,
    Other,
}

impl Likeness {
    /// How surely the sampler that a lookup read is the one that the reference asks for.
    pub fn of(request: &Request, source: Option<&CapturedSampler>) -> Self {
        let Some(source) = source else {
            return Self::Unknown;
        };
        let has_name = source.name == request.name;
        match (looks_alike(request.texture, &source.texture), has_name) {
            (true, true) => Self::TexelsAndName,
            (true, false) => Self::Texels,
            (false, true) => Self::Name,
            (false, false) => Self::Other,
        }
    }
}

/// Whether two textures have one size, and agree at a few texels along the diagonal of level 0.
pub(in crate::check) fn looks_alike(ours: &Texture, theirs: &Texture) -> bool {
    let size = ours.size(0);
    let slack = 1.5 / 255.0 + ours.decoding_error();
    let agree_at = |eighths: u32| {
        let index = size.map(|side| side * eighths / 8);
        (ours.texel(0, index) - theirs.texel(0, index)).amax() <= slack
    };
    size == theirs.size(0) && [1, 4, 6].into_iter().all(agree_at)
}
