//! The same picture in plain Rust. It goes from the model to the slide without visiting eye space.

use super::scene;
use texmap::prelude::*;
use texmap::reference::Sampler;

/// A mesh that the projector lights.
struct Prop<'a> {
    mesh: &'a Mesh,
    /// Its model matrix when the object-linear picture was painted on.
    at_rest: Mat4,
    /// Its model matrix in this frame.
    now: Mat4,
    /// What colours it where its vertices' alpha is 0.
    surface: Sampler,
}

/// Draws what the GL half should draw.
pub fn draw(cpu: &mut Cpu, input: &Input) -> Result<()> {
    let image = input.image("slide.jpg")?;
    let slide = reference::Texture::mipmapped(RGBA, &image)
        .parameter(TEXTURE_WRAP_S, CLAMP_TO_BORDER)
        .parameter(TEXTURE_WRAP_T, CLAMP_TO_BORDER);
    let slide = cpu.sampler("slide", slide);
    let boards = cpu.mipmapped_sampler("boards", RGB, &input.image("wood.jpg")?);
    let paint = cpu.mipmapped_sampler("boards", RGB, &input.model_image("wood.jpg")?);

    let projector = scene::projector(input, &image);
    let room = scene::room();
    let model = scene::model(input)?;
    let beam = scene::beam(input, &projector);
    let props = [
        Prop {
            mesh: &room,
            at_rest: Mat4::identity(),
            now: Mat4::identity(),
            surface: boards,
        },
        Prop {
            mesh: &model,
            at_rest: scene::model_at_rest(),
            now: scene::model_now(input),
            surface: paint,
        },
    ];

    cpu.clear(0.16, 0.2, 0.26);
    cpu.enable(DEPTH_TEST);
    cpu.enable(CULL_FACE);

    for cell in scene::cells(input) {
        cpu.draw_in(cell.pane);
        for prop in &props {
            let to_world = if cell.is_object_linear {
                prop.at_rest
            } else {
                prop.now
            };
            let to_slide = projector.texture_matrix() * to_world;
            let place = cell.camera.vertex_shader(&prop.now);

            // Besides the point in the world, this passes on `slideCoord` and `dividedEarly`.
            let vertex_shader = |vertex: &Vertex| {
                let (clip, point) = place(vertex);
                let coord = to_slide * vertex.position.push(1.0);
                (clip, (point, coord, coord.xy() / coord.w))
            };
            cpu.draw(prop.mesh, vertex_shader, |fragment, outputs| {
                let (point, coord, divided_early) = outputs;
                let texel = if cell.divides_per_vertex {
                    fragment.texture(slide, divided_early)
                } else {
                    fragment.texture_proj(slide, coord)
                };
                let is_in_beam = coord.w > 0.0 || cell.shines_backwards;
                let projected = texel.xyz() * texel.w * f32::from(is_in_beam);

                let to_lens = (projector.eye - point.position).normalize();
                let facing = point.normal.normalize().dot(&to_lens);
                let from_lens = projected * 0.85 * smoothstep(-0.05, 0.3, facing);
                let light = from_lens.add_scalar(0.5 * daylight(point.normal));

                let wood = fragment.texture(prop.surface, point.uv).xyz() * 1.4;
                let albedo = mix(wood, point.color.xyz() * 0.85, point.color.w);
                albedo.component_mul(&light).push(1.0)
            });
        }

        let vertex_shader = cell.camera.vertex_shader(&Mat4::identity());
        cpu.draw(&beam, vertex_shader, |_, _| vec4(1.0, 0.85, 0.3, 1.0));
    }
    Ok(())
}
