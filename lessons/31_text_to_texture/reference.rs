//! The same picture in plain Rust. It never calls the lesson's `step`, which it has to judge.

use super::flow::{self, Made};
use super::scene;
use super::step::Velocities;
use texmap::learned::Tensor;
use texmap::prelude::*;

/// Draws what the GL half should draw.
pub fn draw(cpu: &mut Cpu, input: &Input) -> Result<()> {
    let made = input.prepared(generated)?;
    let to_light = vec3(-0.4, 0.7, 0.6).normalize();

    let background = scene::BACKGROUND;
    cpu.clear(background.x, background.y, background.z);
    cpu.enable(DEPTH_TEST);

    for cell in scene::cells(input, &made)? {
        let image = cpu.mipmapped_sampler("image", RGB, &cell.image);
        let vertex_shader = cell.camera(input).vertex_shader(&Mat4::identity());
        cpu.draw_in(cell.pane);
        cpu.draw(&cell.mesh, vertex_shader, |fragment, point| {
            let mut color = fragment.texture(image, point.uv).xyz();
            if cell.is_model {
                color *= 0.4 + 0.7 * point.normal.normalize().dot(&to_light).max(0.0);
            }
            color.push(1.0)
        });
    }
    Ok(())
}

/// The texture that the lesson should have made.
fn generated(input: &Input, progress: &Progress) -> Result<Made> {
    flow::generate(input, by_two_steps, progress)
}

/// A guided step is also a mixture of the places that the two velocities lead to.
fn by_two_steps(image: &Tensor, both: &Velocities, guidance: f64, fall: f64) -> Result<Tensor> {
    let share = |velocity: &Tensor, weight: f64| (image + velocity * -fall)? * weight;
    Ok((share(&both.wanted, guidance)? + share(&both.unwanted, 1.0 - guidance)?)?)
}
