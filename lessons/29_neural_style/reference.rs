//! The same picture in plain Rust. It never calls the lesson's `gram_matrix`, which it has to judge.

use super::making::made;
use super::{loss, scene};
use texmap::prelude::*;

/// Draws what the GL half should draw.
pub fn draw(cpu: &mut Cpu, input: &Input) -> Result<()> {
    let made = made(input)?;
    let [style, result] = &made.shown_features;
    let grams = [
        loss::gram(style)?.to_vec2()?,
        loss::gram(result)?.to_vec2()?,
    ];

    let background = scene::BACKGROUND;
    cpu.clear(background.x, background.y, background.z);
    cpu.enable(DEPTH_TEST);

    for thing in scene::things(input, &made, grams)? {
        let image = cpu.mipmapped_sampler("image", RGB, &thing.image);
        let vertex_shader = thing.camera(input).vertex_shader(&Mat4::identity());
        cpu.draw_in(thing.pane);
        cpu.draw(&thing.mesh, vertex_shader, |fragment, surface| {
            let texel = fragment.texture(image, surface.uv.component_mul(&thing.repeats));
            let facing = surface.normal.normalize().dot(&vec3(0.36, 0.8, 0.48));
            let light = 1.0 + thing.lighting() * (0.4 * facing - 0.3);
            (texel.xyz() * light).push(1.0)
        });
    }
    Ok(())
}
