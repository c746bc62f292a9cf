//! The same picture in plain Rust. It follows bump.frag, step for step.

use super::{DEPTH, Green, NORMALS, View, scene};
use texmap::prelude::*;
use texmap::procedural::normal_map::mapped_normal;
use texmap::reference::Sampler;

/// The three maps of one part.
struct Samplers {
    colors: Sampler,
    heights: Sampler,
    normals: Sampler,
}

/// Draws what the GL half should draw.
pub fn draw(cpu: &mut Cpu, input: &Input) -> Result<()> {
    cpu.clear(0.16, 0.2, 0.26);
    cpu.enable(DEPTH_TEST);
    cpu.enable(CULL_FACE);

    let parts = input.prepared(scene::parts)?;
    let mut samplers = Vec::new();
    for part in parts.iter() {
        samplers.push(Samplers {
            colors: cpu.mipmapped_sampler("colors", RGB, &part.colors),
            heights: cpu.mipmapped_sampler("heights", R16, &part.maps.heights),
            normals: cpu.mipmapped_sampler("normals", RGB, &part.maps.normals),
        });
    }
    for cell in scene::cells(input) {
        cpu.draw_in(cell.pane);
        for (part, samplers) in parts.iter().zip(&samplers) {
            draw_part(cpu, input, &cell, &part.mesh, samplers);
        }
    }
    Ok(())
}

/// Draws one mesh in one cell.
fn draw_part(cpu: &mut Cpu, input: &Input, cell: &scene::Cell, mesh: &Mesh, samplers: &Samplers) {
    let Samplers {
        colors,
        heights,
        normals,
    } = *samplers;
    let lamp = scene::lamp(input);
    let depth = input.get(DEPTH);
    let show_normals = input.get(NORMALS);

    // How steeply the surface rises along s or t, from the heights one step to either side.
    let slope = |fragment: &Fragment, uv: Vec2, step: Vec2| {
        let ahead = fragment.texture(heights, uv + step).x;
        let behind = fragment.texture(heights, uv - step).x;
        depth * (ahead - behind) / (2.0 * step.sum())
    };

    let vertex_shader = cell.camera.vertex_shader(&Mat4::identity());
    cpu.draw(mesh, vertex_shader, |fragment, point| {
        let normal = match cell.method {
            View::Blinn => {
                let texel = fragment.texture_size(heights, 0).map(f32::recip);
                let along_s = slope(fragment, point.uv, vec2(texel.x, 0.0));
                let along_t = slope(fragment, point.uv, vec2(0.0, texel.y));
                blinn_normal(&point, along_s, along_t)
            }
            View::NormalMap => {
                let mut texel = fragment.texture(normals, point.uv).xyz();
                if cell.green == Green::Directx {
                    texel.y = 1.0 - texel.y;
                }
                mapped_normal(texel, &point)
            }
            _ => point.normal.normalize(),
        };
        if show_normals {
            return (normal * 0.5).add_scalar(0.5).push(1.0);
        }
        let albedo = fragment.texture(colors, point.uv).xyz();
        lit(albedo, normal, &point, lamp, cell.camera.eye).push(1.0)
    });
}

/// Blinn's formula, with its cross products worked out.
fn blinn_normal(point: &Vertex, slope_s: f32, slope_t: f32) -> Vec3 {
    let normal = point.normal.normalize();
    let tangent = point.tangent.xyz().normalize();
    let bitangent = normal.cross(&tangent) * point.tangent.w;
    (normal - tangent * slope_s - bitangent * slope_t).normalize()
}

/// The colour of a point under the lamp, if its normal were `normal`.
fn lit(albedo: Vec3, normal: Vec3, point: &Vertex, lamp: Vec3, eye: Vec3) -> Vec3 {
    let to_lamp = (lamp - point.position).normalize();
    let to_eye = (eye - point.position).normalize();
    let halfway = (to_lamp + to_eye).normalize();

    // The true normal decides whether the lamp can reach the point at all.
    let reached = smoothstep(-0.1, 0.2, point.normal.normalize().dot(&to_lamp));
    let light = reached * normal.dot(&to_lamp).max(0.0);
    let specular = 0.2 * light * normal.dot(&halfway).max(0.0).powi(30);
    (albedo * (0.25 + 1.15 * light)).add_scalar(specular)
}
