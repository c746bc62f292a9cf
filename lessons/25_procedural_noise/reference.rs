//! The same picture in plain Rust. The library's noise gives the same numbers as noise.glsl.

use super::scene::{self, NOISE_CELLS, ONE_BAND, Sample};
use super::{OCTAVES, PERSISTENCE, REPEATS, RINGS, SEED, STRENGTH, VIEW, View};
use texmap::prelude::*;
use texmap::procedural::noise::{Noise, Octaves};

/// The side of a saved pattern, in pixels.
const BAKED_SIDE: u32 = 512;

/// Draws what the GL half should draw.
pub fn draw(cpu: &mut Cpu, input: &Input) -> Result<()> {
    let slide = cpu.mipmapped_sampler("image", RGB, &scene::slide(input)?);
    let cells = cpu.mipmapped_sampler("image", RGB, &*input.prepared(scene::cells)?);
    let quad = shapes::quad();
    let block = input.bare_model(scene::block)?;
    let repeats = input.get(REPEATS) as f32;

    let background = scene::BACKGROUND;
    cpu.clear(background.x, background.y, background.z);
    cpu.enable(DEPTH_TEST);

    for sample in scene::samples(input) {
        let image = if sample.view == View::Automaton {
            cells
        } else {
            slide
        };
        let mesh = if sample.is_solid() { &*block } else { &quad };
        let to_clip = sample.camera(input).vertex_shader(&Mat4::identity());
        cpu.draw_in(sample.pane);
        cpu.draw(mesh, to_clip, |fragment, surface| {
            let lookup = |st| fragment.texture_lod(image, st, 0.0);
            if sample.is_solid() {
                let light = 1.2 * daylight(surface.normal);
                (pattern(input, &sample, surface.position, &lookup) * light).push(1.0)
            } else {
                let st = (surface.uv * repeats).map(fract);
                pattern(input, &sample, st.push(0.0), &lookup).push(1.0)
            }
        });
    }
    Ok(())
}

/// The shader's `main`, without the light. `p` is a point in space, or s and t for a flat pattern.
fn pattern(input: &Input, sample: &Sample, p: Vec3, lookup: &dyn Fn(Vec2) -> Vec4) -> Vec3 {
    let solid = Noise::new(input.get(SEED));
    let period = scene::period(input);
    let noise = solid.tiled(period, period);
    let octaves = Octaves::new(input.get(OCTAVES), input.get(PERSISTENCE));
    let strength = input.get(STRENGTH);
    let st = p.xy();
    let in_cells = st * NOISE_CELLS as f32;

    match sample.view {
        ONE_BAND => Vec3::repeat(noise.band(sample.band, st)),
        View::Bands => Vec3::repeat(2.0 * noise.bands(st, octaves) - 0.5),
        View::Perlin => Vec3::repeat(0.5 + noise.fractal(in_cells, octaves)),
        View::Turbulence => Vec3::repeat(1.7 * noise.turbulence(in_cells, octaves)),
        View::Automaton => mix(vec3(0.9, 0.68, 0.3), vec3(0.16, 0.1, 0.06), lookup(st).x),
        View::Warp => {
            let push = 0.05 * strength * noise.fractal(in_cells, octaves);
            lookup(st.add_scalar(push)).xyz()
        }
        View::Marble => {
            let vein = solid.marble(p * 1.3, octaves, strength);
            mix(vec3(1.0, 0.98, 0.94), vec3(0.1, 0.24, 0.22), vein.powi(3))
        }
        View::Wood => {
            let in_trunk = p.component_mul(&vec3(0.7, 0.2, 0.7)).add_scalar(0.4);
            let age = solid.wood(in_trunk, input.get(RINGS));
            let darkness = age * smoothstep(0.0, 0.2, 1.0 - age);
            mix(vec3(0.98, 0.72, 0.42), vec3(0.5, 0.24, 0.08), darkness)
        }
    }
}

/// The chosen pattern as an image. Of a solid, it is the slice at z = 0.
pub fn baked(input: &Input) -> Result<Image> {
    let view = match input.get(VIEW) {
        View::All => View::Bands,
        other => other,
    };
    let sample = Sample::new(input.picture(), view);
    let image = match view {
        View::Automaton => input
            .prepared(scene::cells)?
            .resized(BAKED_SIDE, BAKED_SIDE),
        _ => scene::slide(input)?.resized(BAKED_SIDE, BAKED_SIDE),
    };

    let side = BAKED_SIDE as f32;
    let lookup = |st: Vec2| image.pixel((fract(st.x) * side) as u32, (fract(st.y) * side) as u32);
    Ok(Image::from_fn(BAKED_SIDE, BAKED_SIDE, |x, y| {
        let centre = vec3(x as f32 + 0.5, y as f32 + 0.5, 0.0) / side;
        pattern(input, &sample, centre, &lookup).push(1.0)
    }))
}
