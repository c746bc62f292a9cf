//! The same picture in plain Rust, which `--check` compares with GL's.

use super::*;
use texmap::reference::Sampler;

/// Draws what the GL half should draw, in the same five steps.
pub fn draw(cpu: &mut Cpu, input: &Input) -> Result<()> {
    let crate_image = cpu.mipmapped_sampler("image", RGB, &input.image("crate.jpg")?);
    let floor_image = cpu.mipmapped_sampler("image", RGB, &input.image("floor.jpg")?);
    let cube = shapes::cube();
    let crate_model = scene::crate_model(input);
    let camera = scene::camera(input);

    let sky = scene::SKY;
    cpu.clear(sky.x, sky.y, sky.z);
    cpu.clear_stencil(0);
    cpu.enable(DEPTH_TEST);
    cpu.enable(CULL_FACE);

    // 1. The crate.
    draw_surface(cpu, &cube, &crate_model, crate_image, &camera);

    // 2. The mirror's marks.
    cpu.enable(STENCIL_TEST);
    cpu.stencil_func(ALWAYS, MIRROR_MARK, ALL_BITS);
    cpu.stencil_op(KEEP, KEEP, REPLACE);
    cpu.color_mask(false, false, false, false);
    cpu.depth_mask(false);
    draw_glass(cpu, input, &camera);
    cpu.color_mask(true, true, true, true);
    cpu.stencil_op(KEEP, KEEP, KEEP);

    // 3. The floor, round the marks.
    cpu.stencil_func(NOTEQUAL, MIRROR_MARK, ALL_BITS);
    draw_surface(
        cpu,
        &scene::floor(),
        &Mat4::identity(),
        floor_image,
        &camera,
    );
    cpu.depth_mask(true);

    // 4. The reflection, within them.
    let reflected = scene::reflected(&camera);
    cpu.stencil_func(scene::reflection_test(input), MIRROR_MARK, ALL_BITS);
    cpu.front_face(input.get(REFLECTED_FRONT));
    draw_surface(cpu, &cube, &crate_model, crate_image, &reflected);
    cpu.front_face(CCW);

    // 5. The glass.
    cpu.stencil_func(EQUAL, MIRROR_MARK, ALL_BITS);
    cpu.enable(BLEND);
    cpu.blend_func(SRC_ALPHA, ONE_MINUS_SRC_ALPHA);
    draw_glass(cpu, input, &camera);
    Ok(())
}

/// The closure is `surface.frag` in Rust.
fn draw_surface(cpu: &mut Cpu, mesh: &Mesh, model: &Mat4, image: Sampler, camera: &Camera) {
    cpu.draw(mesh, camera.vertex_shader(model), |fragment, surface| {
        let texel = fragment.texture(image, surface.uv).xyz();
        (texel * daylight(surface.normal)).push(1.0)
    });
}

/// The closure is `glass.frag` in Rust.
fn draw_glass(cpu: &mut Cpu, input: &Input, camera: &Camera) {
    let glass_color = scene::glass_color(input);
    let vertex_shader = camera.vertex_shader(&Mat4::identity());
    cpu.draw(&scene::mirror(), vertex_shader, |_, _| glass_color);
}
