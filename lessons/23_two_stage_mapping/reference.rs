//! The same picture in plain Rust. The stages and the centroid come from the library, so that they
//! can judge the lesson's own.

use super::scene;
use texmap::geometry::mapping;
use texmap::prelude::*;

/// Draws what the GL half should draw.
pub fn draw(cpu: &mut Cpu, input: &Input) -> Result<()> {
    let image = cpu.mipmapped_sampler("image", RGB, &input.image("uv_grid.png")?);
    let model = input.bare_model(scene::teapot)?;
    let centroid = mapping::centroid(&model);

    let background = scene::BACKGROUND;
    cpu.clear(background.x, background.y, background.z);
    cpu.enable(DEPTH_TEST);

    for shot in scene::shots(input) {
        let camera = shot.camera(input);
        let to_clip = camera.projection * camera.view;
        let reach = |p, normal| shot.shape.reach(shot.way, p, normal, camera.eye, centroid);
        let vertex_shader = |vertex: &Vertex| {
            let on_shape = reach(vertex.position, vertex.normal);
            let swollen = mix(vertex.position, on_shape, shot.swell);
            (
                to_clip * swollen.push(1.0),
                (vertex.position, vertex.normal),
            )
        };
        cpu.draw_in(shot.pane);
        cpu.draw(&model, vertex_shader, |fragment, (position, normal)| {
            let st = shot.shape.coordinate(reach(position, normal));
            let dx = without_repeats(fragment.dfdx(st));
            let dy = without_repeats(fragment.dfdy(st));
            fragment.texture_grad(image, st, dx, dy) * (0.2 + daylight(normal))
        });
    }
    Ok(())
}

/// A step across the texture, less any whole copies of the image.
fn without_repeats(step: Vec2) -> Vec2 {
    step - step.map(f32::round)
}
