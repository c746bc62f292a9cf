//! The settings that decide whether a fragment survives, as a table for the stage `coverage`.

use crate::check::explain::fragments::TracedFragment;
use crate::check::explain::words::*;
use crate::enums::{FRONT_AND_BACK, StencilSide, StencilTest};

/// One thing that decides whether a fragment survives.
pub(super) struct Condition {
    pub name: &'static str,
    pub value: fn(&TracedFragment) -> String,
    /// Gives the first fragment the second one's value.
    pub copy: fn(&mut TracedFragment, &TracedFragment),
}

pub(super) const CONDITIONS: [Condition; 16] = [
    Condition {
        name: "DEPTH_TEST",
        value: |fragment| on_or_off(fragment.state.depth_test).into(),
        copy: |to, from| to.state.depth_test = from.state.depth_test,
    },
    Condition {
        name: "the depth function",
        value: |fragment| fragment.state.depth_func.to_string(),
        copy: |to, from| to.state.depth_func = from.state.depth_func,
    },
    Condition {
        name: "the depth mask",
        value: |fragment| on_or_off(fragment.state.depth_mask).into(),
        copy: |to, from| to.state.depth_mask = from.state.depth_mask,
    },
    Condition {
        name: "the polygon offset",
        value: |fragment| match fragment.state.offset {
            true => vector(&fragment.state.polygon_offset),
            false => "off".into(),
        },
        copy: |to, from| {
            to.state.offset = from.state.offset;
            to.state.polygon_offset = from.state.polygon_offset;
        },
    },
    Condition {
        name: "the depth that the buffer was cleared to",
        value: |fragment| fragment.cleared.depth.map_or("none".into(), number),
        copy: |to, from| to.cleared.depth = to.cleared.depth.and(from.cleared.depth),
    },
    Condition {
        name: "CULL_FACE",
        value: |fragment| on_or_off(fragment.state.cull).into(),
        copy: |to, from| to.state.cull = from.state.cull,
    },
    Condition {
        name: "the side that is culled",
        value: |fragment| fragment.state.cull_face.to_string(),
        copy: |to, from| to.state.cull_face = from.state.cull_face,
    },
    Condition {
        name: "the order of a triangle's corners",
        value: |fragment| match fragment.hit.is_counter_clockwise {
            true => "counter-clockwise".into(),
            false => "clockwise".into(),
        },
        copy: |to, from| to.hit.is_counter_clockwise = from.hit.is_counter_clockwise,
    },
    Condition {
        name: "the front face",
        value: |fragment| fragment.state.front_face.to_string(),
        copy: |to, from| to.state.front_face = from.state.front_face,
    },
    Condition {
        name: "the scissor box",
        value: |fragment| match fragment.state.scissor_test {
            true => vector(&fragment.state.scissor.map(|side| side as f32)),
            false => "off".into(),
        },
        copy: |to, from| {
            to.state.scissor_test = from.state.scissor_test;
            to.state.scissor = from.state.scissor;
        },
    },
    Condition {
        name: "STENCIL_TEST",
        value: |fragment| on_or_off(fragment.state.stencil_test).into(),
        copy: |to, from| to.state.stencil_test = from.state.stencil_test,
    },
    Condition {
        name: "the stencil function",
        value: |fragment| {
            let StencilTest {
                func,
                reference,
                mask,
            } = stencil_side(fragment).test;
            format!("({func}, {reference}, {mask:#04X})")
        },
        copy: |to, from| {
            to.state.stencil.front.test = from.state.stencil.front.test;
            to.state.stencil.back.test = from.state.stencil.back.test;
        },
    },
    Condition {
        name: "the stencil operation",
        value: |fragment| {
            let ops = stencil_side(fragment).ops;
            format!(
                "({}, {}, {})",
                ops.stencil_fails, ops.depth_fails, ops.passes
            )
        },
        copy: |to, from| {
            to.state.stencil.front.ops = from.state.stencil.front.ops;
            to.state.stencil.back.ops = from.state.stencil.back.ops;
        },
    },
    Condition {
        name: "the stencil mask",
        value: |fragment| format!("{:#04X}", stencil_side(fragment).write_mask),
        copy: |to, from| {
            let mask = from.state.stencil.front.write_mask;
            to.state
                .stencil
                .change(FRONT_AND_BACK, |side| side.write_mask = mask);
        },
    },
    Condition {
        name: "the value that the stencil was cleared to",
        value: |fragment| {
            fragment
                .cleared
                .stencil
                .map_or("none".into(), |n| n.to_string())
        },
        copy: |to, from| to.cleared.stencil = to.cleared.stencil.and(from.cleared.stencil),
    },
    Condition {
        name: "the colour mask",
        value: |fragment| format!("{:?}", fragment.state.color_mask),
        copy: |to, from| to.state.color_mask = from.state.color_mask,
    },
];

/// The stencil settings for the side that a fragment shows.
pub(super) fn stencil_side(fragment: &TracedFragment) -> StencilSide {
    match fragment.is_front() {
        true => fragment.state.stencil.front,
        false => fragment.state.stencil.back,
    }
}
