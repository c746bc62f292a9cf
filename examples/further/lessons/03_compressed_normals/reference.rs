//! The same picture in plain Rust, which `--check` compares with GL's.

use super::*;
use texmap::reference::Texture;

/// The light that reaches a surface from all round.
const AMBIENT: f32 = 0.25;
/// The light that reaches a surface which faces the lamp.
const DIRECT: f32 = 1.5;

/// Draws what the GL half should draw.
pub fn draw(cpu: &mut Cpu, input: &Input) -> Result<()> {
    let color_map = cpu.mipmapped_sampler("colorMap", RGB, &input.image("brick_color.jpg")?);
    let levels = scene::normal_levels(input)?;
    let wall = scene::wall();
    let to_light = scene::to_light(input);
    let show_normals = input.get(VIEW) == View::Normals;

    let background = scene::BACKGROUND;
    cpu.clear(background.x, background.y, background.z);

    for side in scene::sides(input) {
        let normal_map = cpu.sampler("normalMap", normal_texture(side.format, &levels));
        let rebuild_z = side.format == MapFormat::Rgtc2;
        let vertex_shader = side.camera.vertex_shader(&Mat4::identity());

        // The closure is `wall.frag` in Rust.
        cpu.draw_in(side.pane);
        cpu.draw(&wall, vertex_shader, |fragment, surface| {
            let texel = fragment.texture(normal_map, surface.uv).xyz();
            let mut bump = texel * 2.0 - Vec3::repeat(1.0);
            if rebuild_z {
                bump.z = (1.0 - bump.xy().norm_squared()).max(0.0).sqrt();
            }

            let tangent = surface.tangent.xyz();
            let bitangent = surface.normal.cross(&tangent) * surface.tangent.w;
            let to_world = Mat3::from_columns(&[tangent, bitangent, surface.normal]);
            let bumped_normal = (to_world * bump).normalize();
            if show_normals {
                return (bumped_normal * 0.5 + Vec3::repeat(0.5)).push(1.0);
            }

            let light = AMBIENT + DIRECT * bumped_normal.dot(&to_light).max(0.0);
            let color = fragment.texture(color_map, surface.uv).xyz();
            (color * light).push(1.0)
        });
    }
    Ok(())
}

/// The normal map in one format. The reference decodes the very blocks that GL gets.
fn normal_texture(format: MapFormat, levels: &[Image]) -> Texture {
    let texture = match format {
        MapFormat::Plain => Texture::from_levels(RGB8, levels),
        MapFormat::Rgtc2 => {
            let blocks: Vec<Vec<u8>> = levels.iter().map(rgtc::encode).collect();
            let width = levels[0].width();
            let height = levels[0].height();
            Texture::from_compressed(TEXTURE_2D, COMPRESSED_RG_RGTC2, width, height, &blocks)
        }
    };
    texture.parameter(TEXTURE_MIN_FILTER, LINEAR_MIPMAP_LINEAR)
}
