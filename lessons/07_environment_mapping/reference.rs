//! The same picture in plain Rust. It follows mirror.frag, step for step.

use super::scene::{self, Mirror};
use super::{BUMPS, View};
use texmap::prelude::*;
use texmap::procedural::environment::{lat_long_uv, sphere_map_uv};
use texmap::procedural::normal_map::mapped_normal;
use texmap::procedural::pbr::{filmic, to_screen};

/// The three maps, with their mip levels and parameters.
struct Maps {
    sphere_map: reference::Texture,
    cube_map: reference::Texture,
    lat_long: reference::Texture,
}

impl Maps {
    /// Makes all three from the sky.
    fn new(input: &Input, _: &Progress) -> Result<Self> {
        let images = input.prepared(scene::images)?;
        let finished = |texture: reference::Texture, wrap_s: Wrap| {
            texture
                .generate_mipmap()
                .parameter(TEXTURE_MIN_FILTER, LINEAR_MIPMAP_LINEAR)
                .parameter(TEXTURE_WRAP_S, wrap_s)
                .parameter(TEXTURE_WRAP_T, CLAMP_TO_EDGE)
        };
        let sphere_map = reference::Texture::from_image(RGB16F, &images.sphere_map);
        let cube_map = reference::Texture::from_layers(TEXTURE_CUBE_MAP, RGB16F, &images.faces);
        let lat_long = reference::Texture::from_image(RGB16F, &images.lat_long);
        Ok(Self {
            sphere_map: finished(sphere_map, CLAMP_TO_EDGE),
            cube_map: finished(cube_map, CLAMP_TO_EDGE),
            lat_long: finished(lat_long, REPEAT),
        })
    }

    /// A sampler of one map, under the name that the shader has for it.
    fn sampler(&self, cpu: &mut Cpu, map: View, is_seamless: bool) -> reference::Sampler {
        let (name, texture) = match map {
            View::SphereMap => ("sphereMap", &self.sphere_map),
            View::CubeMap => ("cubeMap", &self.cube_map),
            _ => ("latLong", &self.lat_long),
        };
        cpu.sampler(name, texture.clone().seamless(is_seamless))
    }
}

/// Draws what the GL half should draw.
pub fn draw(cpu: &mut Cpu, input: &Input) -> Result<()> {
    let maps = input.prepared(Maps::new)?;
    let dents = cpu.mipmapped_sampler("dents", RGB, &scene::dents(input)?);
    let ball = scene::mirror(input)?;
    let bumps = input.get(BUMPS);

    cpu.clear(0.16, 0.2, 0.26);
    cpu.enable(DEPTH_TEST);

    for mirror in scene::mirrors(input) {
        let camera = mirror.camera;
        cpu.draw_in(mirror.pane);

        // The mirror.
        let sampler = maps.sampler(cpu, mirror.map, mirror.is_cured);
        let vertex_shader = camera.vertex_shader(&Mat4::identity());
        cpu.draw(&ball, vertex_shader, |fragment, point| {
            let mut normal = point.normal.normalize();
            if bumps > 0.0 {
                let dented = mapped_normal(fragment.texture(dents, point.uv).xyz(), &point);
                normal = mix(normal, dented, bumps).normalize();
            }
            let ray = (point.position - camera.eye).normalize();
            let r = reflect(ray, normal);
            let light = environment(fragment, sampler, &mirror, mirror.map, r, mirror.bias);
            shown(light * 0.85)
        });

        // The sky.
        let sampler = maps.sampler(cpu, mirror.sky_map(), mirror.is_cured);
        let vertex_shader = camera.vertex_shader(&camera.sky_box());
        cpu.draw(&shapes::cube(), vertex_shader, |fragment, point| {
            let ray = (point.position - camera.eye).normalize();
            let light = environment(fragment, sampler, &mirror, mirror.sky_map(), ray, 0.0);
            shown(light)
        });

        // The map laid flat. The unfolded cube carries its directions as normals.
        if let Some(pane) = mirror.flat_pane {
            let sampler = maps.sampler(cpu, mirror.map, mirror.is_cured);
            let vertex_shader = Camera::flat().vertex_shader(&Mat4::identity());
            cpu.draw_in(pane);
            if mirror.map == View::CubeMap {
                cpu.draw(&scene::unfolded_cube(), vertex_shader, |fragment, point| {
                    shown(fragment.texture(sampler, point.normal))
                });
            } else {
                cpu.draw(&shapes::quad(), vertex_shader, |fragment, point| {
                    shown(fragment.texture(sampler, point.uv))
                });
            }
        }
    }
    Ok(())
}

/// The light that comes from the unit direction `r` in the world.
fn environment(
    fragment: &Fragment,
    sampler: reference::Sampler,
    mirror: &Mirror,
    map: View,
    r: Vec3,
    bias: f32,
) -> Vec4 {
    match map {
        View::SphereMap => {
            let r_eye = mirror.camera.view.transform_vector(&r);
            fragment.texture_bias(sampler, sphere_map_uv(r_eye), bias)
        }
        View::CubeMap => fragment.texture_bias(sampler, r, bias),
        _ => {
            let st = lat_long_uv(r);
            let mut dx = fragment.dfdx(st);
            let mut dy = fragment.dfdy(st);
            if mirror.is_cured {
                dx.x -= dx.x.round();
                dy.x -= dy.x.round();
            }
            fragment.texture_grad(sampler, st, dx * bias.exp2(), dy * bias.exp2())
        }
    }
}

/// Light of any strength, as a colour that a screen can show.
fn shown(light: Vec4) -> Vec4 {
    to_screen(filmic(light.xyz())).push(1.0)
}
