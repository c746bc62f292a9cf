//! The same picture in plain Rust. It never calls the lesson's `one_hot`, which it has to judge.

use super::material::{self, Made};
use super::planes::KINDS;
use super::scene;
use texmap::prelude::*;
use texmap::procedural::normal_map::mapped_normal;

/// Draws what the GL half should draw.
pub fn draw(cpu: &mut Cpu, input: &Input) -> Result<()> {
    let made = input.prepared(translated)?;
    let to_light = vec3(-0.35, 0.6, 0.72).normalize();

    let background = scene::BACKGROUND;
    cpu.clear(background.x, background.y, background.z);
    cpu.enable(DEPTH_TEST);

    for cell in scene::cells(input, &made)? {
        let colors = cpu.mipmapped_sampler("colors", RGB, &cell.colours);
        let normals = cpu.mipmapped_sampler("normals", RGB, &cell.normals);
        let vertex_shader = cell.camera(input).vertex_shader(&Mat4::identity());
        cpu.draw_in(cell.pane);
        cpu.draw(&cell.mesh, vertex_shader, |fragment, point| {
            let mut color = fragment.texture(colors, point.uv).xyz();
            let normal = mapped_normal(fragment.texture(normals, point.uv).xyz(), &point);
            if cell.is_lit {
                color *= 0.42 + 0.8 * normal.dot(&to_light).max(0.0);
            }
            color.push(1.0)
        });
    }
    Ok(())
}

/// The materials that the lesson should have made.
fn translated(input: &Input, progress: &Progress) -> Result<Made> {
    material::translate(input, by_tents, progress)
}

/// At whole numbers, the tent of linear filtering is 1 at its own place and 0 at every other.
fn by_tents(labels: &[usize]) -> Vec<f32> {
    let tent = |peak: usize, at: usize| (1.0 - peak.abs_diff(at) as f32).max(0.0);
    let plane = |peak| labels.iter().map(move |at| tent(peak, *at));
    (0..KINDS).flat_map(plane).collect()
}
