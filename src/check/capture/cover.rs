//! Which of the fragments at a pixel show in the finished picture.
#![allow(unsafe_code)]

use super::trace::draw_state;
use super::{FragmentLookup, watch};
use crate::enums::STENCIL_TEST;
use crate::gl::{DrawCall, Gl};
use glow::HasContext;

/// Two steps of a 24-bit depth buffer, which rounds what it stores.
const DEPTH_ROUNDING: f32 = 2.0 / (1 << 24) as f32;

/// What one draw does to one pixel.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cover {
    /// Whether any of its fragments reaches the pixel's colour.
    reaches: bool,
    /// Whether the colour that was there plays a part in the new one.
    blends: bool,
    /// With the depth test on: 1 if lower depths win, −1 if higher ones do. Else 0.
    depth_order: f32,
    writes_depth: bool,
    depth_before: f32,
}

impl Cover {
    /// Draws a frame, and asks GL about each draw, textured or not. The pixel is from the bottom left.
    pub fn of_each_draw(gl: &Gl, frame: &dyn Fn(), pixel: [u32; 2]) -> Vec<Self> {
        watch(gl, frame, Vec::new(), move |covers, call| {
            covers.push(Self::of(call, pixel).unwrap_or_default())
        })
    }

    /// Makes the draw on that pixel alone, with all writing off, and counts the fragments that pass.
    fn of(call: &DrawCall, pixel: [u32; 2]) -> Option<Self> {
        let raw = call.to_picture.then_some(call.raw)?;
        let [x, y] = pixel.map(|n| n as i32);
        // SAFETY: each query gets room for what it gives: four flags, and one depth with no rows skipped.
        unsafe {
            let query = raw.create_query().ok()?;
            let mut colors = [0; 4];
            let mut depth = [0; 4];
            raw.get_parameter_i32_slice(glow::COLOR_WRITEMASK, &mut colors);
            let blends = raw.is_enabled(glow::BLEND) || colors[..3].contains(&0);
            let writes_depth = raw.get_parameter_i32(glow::DEPTH_WRITEMASK) != 0;
            let depth_order = match raw.get_parameter_i32(glow::DEPTH_FUNC) as u32 {
                _ if !raw.is_enabled(glow::DEPTH_TEST) => 0.0,
                glow::LESS | glow::LEQUAL | glow::EQUAL => 1.0,
                glow::GREATER | glow::GEQUAL => -1.0,
                _ => 0.0,
            };
            raw.bind_framebuffer(
                glow::READ_FRAMEBUFFER,
                raw.get_parameter_framebuffer(glow::DRAW_FRAMEBUFFER_BINDING),
            );
            raw.pixel_store_i32(glow::PACK_SKIP_ROWS, 0);
            raw.pixel_store_i32(glow::PACK_SKIP_PIXELS, 0);
            raw.read_pixels(
                x,
                y,
                1,
                1,
                glow::DEPTH_COMPONENT,
                glow::FLOAT,
                glow::PixelPackData::Slice(Some(&mut depth)),
            );

            if !draw_state(call).scissor_passes(pixel) {
                raw.delete_query(query);
                return None;
            }
            raw.enable(glow::SCISSOR_TEST);
            raw.scissor(x, y, 1, 1);
            raw.color_mask(false, false, false, false);
            raw.depth_mask(false);
            if call.pipeline.is_on(STENCIL_TEST) {
                raw.stencil_mask(0);
            }
            raw.begin_query(glow::SAMPLES_PASSED, query);
            (call.send)();
            raw.end_query(glow::SAMPLES_PASSED);
            let reaches =
                raw.get_query_parameter_u32(query, glow::QUERY_RESULT) > 0 && colors[..3] != [0; 3];
            raw.delete_query(query);
            Some(Self {
                reaches,
                blends,
                depth_order,
                writes_depth,
                depth_before: f32::from_ne_bytes(depth),
            })
        }
    }

    /// A pixel's lookups, less those of fragments that were discarded, failed the depth test or were painted over.
    pub fn showing<'a>(covers: &[Self], lookups: &'a [FragmentLookup]) -> Vec<&'a FragmentLookup> {
        let mut showing = Vec::new();
        for (draw, cover) in covers.iter().enumerate().filter(|(_, cover)| cover.reaches) {
            if !cover.blends {
                showing.clear();
            }
            // Some fragment of this draw passed, so without blending the nearest of them did.
            let mut stored = cover.blends.then_some(cover.depth_before);
            let fragments = lookups
                .chunk_by(|a, b| (a.draw, a.depth, a.discarded) == (b.draw, b.depth, b.discarded));
            for fragment in
                fragments.filter(|fragment| fragment[0].draw == draw && !fragment[0].discarded)
            {
                let depth = fragment[0].depth;
                if stored
                    .is_some_and(|stored| (depth - stored) * cover.depth_order > DEPTH_ROUNDING)
                {
                    continue;
                }
                if cover.writes_depth || !cover.blends {
                    stored = Some(depth);
                }
                if !cover.blends {
                    showing.clear();
                }
                showing.extend(fragment);
            }
        }
        showing
    }
}
