//! The same picture in plain Rust, which `--check` compares with GL's.

use super::*;
use texmap::reference::Texture;

/// Draws what the GL half should draw.
pub fn draw(cpu: &mut Cpu, input: &Input) -> Result<()> {
    let grass = cpu.mipmapped_sampler("grass", RGB, &input.image("grass.jpg")?);
    let tree_texture = Texture::mipmapped(RGBA, &input.image("tree.png")?)
        .parameter(TEXTURE_WRAP_T, CLAMP_TO_EDGE);
    let tree_image = cpu.sampler("tree", tree_texture);
    let camera = scene::camera(input);

    let sky = scene::SKY;
    cpu.clear(sky.x, sky.y, sky.z);
    cpu.enable(DEPTH_TEST);

    // The closure is `ground.frag` in Rust.
    let ground_shader = camera.vertex_shader(&Mat4::identity());
    cpu.draw(&scene::ground(), ground_shader, |fragment, surface| {
        fragment.texture(grass, surface.uv)
    });

    // The reference has no instances, so it draws the square once for each tree.
    let square = square();
    let view_projection = camera.projection * camera.view;
    let camera_right = scene::camera_right(&camera);
    for tree in scene::trees(input) {
        let tint = scene::TINTS[tree.foliage as usize];

        // This is `tree.vert`.
        let vertex_shader = |corner: &Vertex| {
            let across = camera_right * (corner.uv.x - 0.5);
            let up = Vec3::y() * corner.uv.y;
            let world = tree.foot + (across + up) * tree.size;
            (view_projection * world.push(1.0), corner.uv)
        };

        // And this is `tree.frag`.
        cpu.draw(&square, vertex_shader, |fragment, uv| {
            let texel = fragment.texture(tree_image, uv);
            if texel.w < 0.5 {
                return fragment.discard();
            }
            let leafiness = smoothstep(0.0, 0.06, texel.y - texel.x);
            let tinted = texel.xyz().component_mul(&tint);
            mix(texel.xyz(), tinted, leafiness).push(1.0)
        });
    }
    Ok(())
}

/// The billboard's corners as a mesh. Only their texture coordinates are used.
fn square() -> Mesh {
    let vertices = scene::CORNERS.map(|corner| Vertex::new(Vec3::zeros(), Vec3::z(), corner));
    let indices = 0..vertices.len() as u32;
    Mesh::new(vertices.to_vec(), indices.collect())
}
