//! Trilinear lookups in a 512×512 RGBA8 texture, 1024×1024 of them: the reference's samplers beside
//! Mesa's llvmpipe and softpipe.
//!
//! Each side makes the coordinates, filters, and stores bytes. llvmpipe and the reference use the
//! same number of threads; softpipe has only one.

use rayon::prelude::*;
use std::process::Command;
use std::time::Instant;
use texmap::enums::*;
use texmap::gl::{Gl, NULL, ShaderSource};
use texmap::glm::{Vec4, vec3};
use texmap::image::Image;
use texmap::reference::{Lookup, Texture};

const SIDE: usize = 1024;

/// The change in s and t for a pixel along x, and along y: turned, and 2.7 texels long, so that λ = 1.4.
const STEPS: [[f32; 2]; 2] = [[0.0050, 0.0016], [-0.0016, 0.0050]];

fn main() {
    let image = Image::open(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/crate.jpg")).unwrap();
    let image = Image::from_fn(512, 512, |x, y| image.pixel(x, y));
    if std::env::args().any(|argument| argument == "--gl") {
        return println!("{}", on_gl(&image));
    }
    let texture = Texture::from_image(RGBA8, &image)
        .parameter(TEXTURE_MIN_FILTER, LINEAR_MIPMAP_LINEAR)
        .generate_mipmap();
    let one_by_one = |lookup: fn(&Texture, &Lookup) -> Vec4| {
        on_cpu(|lookups, values| {
            lookups.iter().zip(values).for_each(|(one, value)| *value = lookup(&texture, one))
        })
    };
    let mut threads = vec![1, rayon::current_num_threads()];
    threads.dedup();
    let softpipe = on_driver("softpipe", 1);
    for threads in threads {
        let llvmpipe = on_driver("llvmpipe", threads);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        println!("{threads} thread(s)      million/s  × llvmpipe  × softpipe");
        for (name, seconds) in [
            ("lookup_many", pool.install(|| on_cpu(|lookups, values| texture.lookup_many(lookups, values)))),
            ("lookup", pool.install(|| one_by_one(Texture::lookup))),
            ("lookup_plain", pool.install(|| one_by_one(Texture::lookup_plain))),
            ("llvmpipe", llvmpipe),
            ("softpipe", softpipe),
        ] {
            let rate = (SIDE * SIDE) as f64 / seconds / 1e6;
            println!("  {name:<15}{rate:9.1}{:12.2}{:12.1}", llvmpipe / seconds, softpipe / seconds);
        }
    }
}

/// The seconds of the quickest of the runs that fit in one second, and of at least three.
fn quickest(mut run: impl FnMut()) -> f64 {
    let (start, mut times) = (Instant::now(), Vec::new());
    while times.len() < 3 || start.elapsed().as_secs() < 1 {
        let start = Instant::now();
        run();
        times.push(start.elapsed().as_secs_f64());
    }
    times.into_iter().fold(f64::INFINITY, f64::min)
}

fn on_cpu(look_up: impl Fn(&[Lookup], &mut [Vec4]) + Sync) -> f64 {
    const RUN: usize = 128;
    let [dx, dy] = STEPS.map(|[s, t]| vec3(s, t, 0.0));
    let mut picture = vec![[0u8; 4]; SIDE * SIDE];
    quickest(|| {
        picture.par_chunks_mut(SIDE).enumerate().for_each(|(y, row)| {
            let (mut lookups, mut values) = ([Lookup::with_gradients(dx, dx, dy); RUN], [Vec4::zeros(); RUN]);
            for (first, pixels) in (0..).step_by(RUN).zip(row.chunks_mut(RUN)) {
                for (x, lookup) in (first..).zip(&mut lookups) {
                    lookup.coord = dx * (x as f32 + 0.5) + dy * (y as f32 + 0.5);
                }
                look_up(&lookups, &mut values);
                // Adding 2²³ rounds to a whole number and leaves it in the low byte.
                for (byte, value) in
                    pixels.as_flattened_mut().iter_mut().zip(bytemuck::cast_slice::<_, f32>(&values))
                {
                    *byte = (value * 255.0 + 8_388_608.0).to_bits() as u8;
                }
            }
        });
        std::hint::black_box(&picture);
    })
}

/// A driver is chosen when a process starts, so each runs in one of its own.
fn on_driver(driver: &str, threads: usize) -> f64 {
    let output = Command::new(std::env::current_exe().unwrap())
        .arg("--gl")
        .envs([
            ("GALLIUM_DRIVER", driver),
            ("LIBGL_ALWAYS_SOFTWARE", "1"),
            ("LP_NUM_THREADS", &threads.to_string()),
        ])
        .output()
        .unwrap();
    assert!(output.status.success(), "{driver}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).trim().parse().unwrap()
}

fn on_gl(image: &Image) -> f64 {
    let gl = Gl::headless().unwrap();
    #[allow(unsafe_code)]
    // SAFETY: the query takes only a name.
    let renderer = unsafe { glow::HasContext::get_parameter_string(gl.raw(), glow::RENDERER) };
    assert!(renderer.contains(&std::env::var("GALLIUM_DRIVER").unwrap()), "the driver is {renderer}");
    let [[a, b], [c, d]] = STEPS;
    let vertex = "#version 330 core
        void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }";
    let fragment = format!(
        "#version 330 core
        uniform sampler2D image;
        out vec4 color;
        void main() {{ color = texture(image, mat2({a}, {b}, {c}, {d}) * gl_FragCoord.xy); }}"
    );
    let program = gl
        .build_program(&ShaderSource::new("vertex", vertex), &ShaderSource::new("fragment", fragment))
        .unwrap();
    let (texture, triangle) = (gl.gen_texture(), gl.gen_vertex_array());
    let (picture, framebuffer, side) = (gl.gen_texture(), gl.gen_framebuffer(), SIDE as u32);
    gl.bind_texture(TEXTURE_2D, &picture);
    gl.tex_image_2d(TEXTURE_2D, 0, RGBA8, side, side, RGBA, NULL);
    gl.bind_framebuffer(FRAMEBUFFER, &framebuffer);
    gl.framebuffer_texture_2d(FRAMEBUFFER, COLOR_ATTACHMENT0, TEXTURE_2D, &picture, 0);
    gl.viewport(0, 0, side, side);
    gl.use_program(&program);
    gl.bind_vertex_array(&triangle);
    gl.bind_texture(TEXTURE_2D, &texture);
    gl.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, LINEAR_MIPMAP_LINEAR);
    gl.tex_image_2d(TEXTURE_2D, 0, RGBA8, image.width(), image.height(), RGBA, &image.rgba8());
    gl.generate_mipmap(TEXTURE_2D);
    quickest(|| {
        gl.draw_arrays(TRIANGLES, 0, 3);
        gl.finish();
    })
}
