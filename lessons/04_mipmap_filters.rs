//! # Mipmaps and filters
//!
//! In front, a pixel covers less than a texel: that is magnification. Towards the horizon it covers
//! hundreds, and reading just four of them turns the floor to noise. A mipmap holds the image at
//! every halved size, for a third more memory, and the lookup reads the level whose texels are the
//! size of a pixel. If one pixel's step is ρ texels long, that level is
//!
//!     λ = log₂ ρ + bias
//!
//! In `LINEAR_MIPMAP_NEAREST`, the first word is the filter within a level, and the last between levels.
//!
//! Try:
//! - Set `view` to `levels`, then go through `min_filter`.
//! - Move `lod_bias`: below 0 the floor sparkles, above 0 it blurs.
//! - Turn `by_hand` on, and read trilinear filtering in the shader.

use texmap::prelude::*;

choices! {
    enum View { Texture, Levels, Lambda, Pyramid }
}

params! {
    /// The floor's texture, one colour for each level, λ itself, or the levels side by side.
    VIEW: View = View::Texture;
    /// The filter where λ > 0.
    MIN_FILTER: MinFilter = LINEAR_MIPMAP_LINEAR;
    /// The filter where λ ≤ 0.
    MAG_FILTER: Filter = LINEAR;
    /// Added to λ.
    LOD_BIAS: f32 = 0.0, in -4.0..=4.0, check [-1.0, 1.5];
    /// Show the floor with no mipmaps on the left.
    COMPARE: bool = true;
    /// Filter trilinearly in the shader, whatever the filters say.
    BY_HAND: bool = false;
    /// Drag to turn it.
    CAMERA: Orbit = Orbit::new(8.0, 22.0, 2.2);
}

fn floor() -> Mesh {
    shapes::floor(80.0, 100.0)
}

/// A colour for a level, or for a λ between two.
fn level_color(level: f32) -> Vec4 {
    vec3(0.0, 2.1, 4.2).map(|phase: f32| 0.55 + 0.45 * (1.1 * level - phase).cos()).push(1.0)
}

/// log₂ρ, as the shader's `lambda` works it out.
fn log_rho(f: &Fragment, image: reference::Sampler, uv: Vec2) -> f32 {
    let texels = uv.component_mul(&f.texture_size(image, 0));
    let (dx, dy, to_middle) = (f.dfdx(texels), f.dfdy(texels), f.frag_coord().map(|c| 1.0 - c % 2.0));
    (dx + f.dfdy(dx) * to_middle.y).norm().max((dy + f.dfdx(dy) * to_middle.x).norm()).log2()
}

/// The size of each level: half the one before, rounded down, until 1×1.
fn level_sizes(image: &Image) -> Vec<[u32; 2]> {
    let last = image.width().max(image.height()).ilog2();
    (0..=last).map(|level| [image.width(), image.height()].map(|side| (side >> level).max(1))).collect()
}

/// Levels of flat colours, which show the one that a lookup reads.
fn colored_levels(image: &Image) -> impl Iterator<Item = (i32, Image)> {
    let level = |(n, [width, height]): (i32, [u32; 2])| {
        (n, Image::from_fn(width, height, |_, _| level_color(n as f32)))
    };
    (0..).zip(level_sizes(image)).map(level)
}

/// The floor's panes, each with whether it has mipmaps.
fn floors(input: &Input) -> Vec<(Pane, bool)> {
    let columns = if input.get(COMPARE) && input.get(VIEW) == View::Texture { 2 } else { 1 };
    input.picture().split(columns, 1).into_iter().rev().zip([true, false]).collect()
}

/// Each level's place in the pyramid: level 0 on the left, and the rest stacked beside it.
fn pyramid(input: &Input, image: &Image) -> impl Iterator<Item = (i32, Pane)> {
    let aspect = 1.52 * image.width() as f32 / image.height() as f32;
    let frame = input.picture().part([0.02, 0.09], [0.98, 0.98]).fit(aspect);
    (0..level_sizes(image).len() as i32).map(move |level| {
        let (side, left) = (0.5_f32.powi(level), if level == 0 { 0.0 } else { 1.02 });
        let top = if level == 0 { 1.0 } else { 2.0 * side };
        (level, frame.part([left / 1.52, top - side], [(left + side) / 1.52, top]))
    })
}

struct MipmapFilters {
    image: Image,
    mipmapped: Texture,
    plain: Texture,
    floor: GpuMesh,
    quad: GpuMesh,
    program: Program,
}

impl Lesson for MipmapFilters {
    const CASES: &[&str] =
        &["view=levels min_filter=LINEAR_MIPMAP_NEAREST", "by_hand=true lod_bias=1 compare=false"];

    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        let (image, by_hand) = (input.image("floor.jpg")?, input.get(BY_HAND));
        let (mipmapped, plain) = (gl.gen_texture(), gl.gen_texture());
        gl.bind_texture(TEXTURE_2D, &mipmapped);
        if input.get(VIEW) == View::Levels {
            // Levels can be uploaded one by one,
            colored_levels(&image).for_each(|(level, image)| gl.upload_image(TEXTURE_2D, level, RGB, &image));
        } else {
            // or GL can make them, each texel the mean of four in the level above.
            gl.upload_image(TEXTURE_2D, 0, RGB, &image);
            gl.generate_mipmap(TEXTURE_2D);
        }
        // By hand, the sampler is left with no filtering to offer.
        gl.tex_parameter(
            TEXTURE_2D,
            TEXTURE_MIN_FILTER,
            if by_hand { NEAREST_MIPMAP_NEAREST } else { input.get(MIN_FILTER) },
        );
        gl.tex_parameter(
            TEXTURE_2D,
            TEXTURE_MAG_FILTER,
            if by_hand { NEAREST } else { input.get(MAG_FILTER) },
        );
        gl.tex_parameter(TEXTURE_2D, TEXTURE_LOD_BIAS, input.get(LOD_BIAS));

        gl.bind_texture(TEXTURE_2D, &plain);
        gl.upload_image(TEXTURE_2D, 0, RGB, &image);
        gl.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, LINEAR);

        let (floor, quad) = (gl.upload_mesh(&floor()), gl.upload_mesh(&shapes::quad()));
        Ok(Self {
            image,
            mipmapped,
            plain,
            floor,
            quad,
            program: input.program(gl, "mesh.vert", "floor.frag")?,
        })
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        gl.clear_color(0.55, 0.7, 0.88, 1.0);
        gl.clear(COLOR_BUFFER_BIT);
        gl.use_program(&self.program);
        gl.uniform("show", input.get(VIEW));
        gl.uniform("bias", input.get(LOD_BIAS));
        if input.get(VIEW) == View::Pyramid {
            gl.set_camera(&Camera::flat(), &Mat4::identity());
            gl.set_texture("image", 0, TEXTURE_2D, &self.mipmapped);
            for (level, pane) in pyramid(input, &self.image) {
                gl.draw_in(pane);
                gl.uniform("shownLevel", level);
                gl.draw_mesh(&self.quad);
            }
            return;
        }
        for (pane, has_mipmaps) in floors(input) {
            gl.draw_in(pane);
            gl.set_camera(&input.get(CAMERA).camera(Vec3::zeros(), pane.aspect()), &Mat4::identity());
            gl.set_texture("image", 0, TEXTURE_2D, if has_mipmaps { &self.mipmapped } else { &self.plain });
            gl.uniform("byHand", has_mipmaps && input.get(BY_HAND));
            gl.draw_mesh(&self.floor);
        }
    }

    fn reference(cpu: &mut Cpu, input: &Input) -> Result<()> {
        let (image, view, bias, by_hand) =
            (input.image("floor.jpg")?, input.get(VIEW), input.get(LOD_BIAS), input.get(BY_HAND));
        let plain = reference::Texture::from_image(RGB, &image).parameter(TEXTURE_MIN_FILTER, LINEAR);
        let levels = match view {
            View::Levels => colored_levels(&image)
                .fold(plain.clone(), |texture, (n, image)| texture.level(n as u32, &[image])),
            _ => plain.clone().generate_mipmap(),
        };
        let levels = levels
            .parameter(TEXTURE_MIN_FILTER, if by_hand { LINEAR_MIPMAP_LINEAR } else { input.get(MIN_FILTER) })
            .parameter(TEXTURE_MAG_FILTER, if by_hand { LINEAR } else { input.get(MAG_FILTER) })
            .parameter(TEXTURE_LOD_BIAS, bias);
        let (mipmapped, plain) = (cpu.sampler("image", levels), cpu.sampler("image", plain));

        cpu.clear(0.55, 0.7, 0.88);
        if view == View::Pyramid {
            for (level, pane) in pyramid(input, &image) {
                cpu.draw_in(pane);
                cpu.draw(
                    &shapes::quad(),
                    |v| (v.position.push(1.0), v.uv),
                    |f, uv| {
                        let texel = uv.component_mul(&f.texture_size(mipmapped, level));
                        f.texel_fetch(mipmapped, [texel.x as i32, texel.y as i32], level)
                    },
                );
            }
            return Ok(());
        }
        for (pane, has_mipmaps) in floors(input) {
            let camera = input.get(CAMERA).camera(Vec3::zeros(), pane.aspect());
            let (to_clip, image) =
                (camera.projection * camera.view, if has_mipmaps { mipmapped } else { plain });
            cpu.draw_in(pane);
            cpu.draw(
                &floor(),
                |v| (to_clip * v.position.push(1.0), v.uv),
                |f, uv| match view {
                    View::Lambda => level_color(log_rho(f, image, uv) + bias),
                    _ if by_hand && has_mipmaps => f.texture_lod(image, uv, log_rho(f, image, uv)),
                    _ => f.texture(image, uv),
                },
            );
        }
        Ok(())
    }

    fn labels(input: &Input) -> Result<Vec<Label>> {
        let (image, whole) = (input.image("floor.jpg")?, input.picture());
        let filter =
            if input.get(BY_HAND) { "Trilinear, by hand".into() } else { input.get(MIN_FILTER).to_string() };
        let texels: Vec<f32> =
            level_sizes(&image).iter().map(|[width, height]| (width * height) as f32).collect();
        let (base, rest) = (texels[0], texels[1..].iter().sum::<f32>());
        let cost = format!(
            "Level 0 takes {:.0} KiB as RGB; the rest add {:.1}%",
            base * 3.0 / 1024.0,
            100.0 * rest / base
        );
        let title = |(pane, has_mipmaps): (Pane, bool)| {
            pane.title(if has_mipmaps { &filter } else { "LINEAR: no mipmaps" })
        };
        Ok(match input.get(VIEW) {
            View::Texture => floors(input).into_iter().map(title).collect(),
            View::Levels => vec![whole.title(format!("{filter}: level 0 is red, 2 green, 4 blue"))],
            View::Lambda => vec![whole.title("λ = log₂ρ + bias: 0 is red, 2 green, 4 blue")],
            View::Pyramid => {
                let named =
                    pyramid(input, &image).take(3).map(|(level, pane)| pane.title(format!("Level {level}")));
                named.chain([whole.caption(cost)]).collect()
            }
        })
    }
}

texmap::lesson!(MipmapFilters, "04_mipmap_filters", shaders: ["floor.frag"], common: ["mesh.vert"], images: ["floor.jpg"]);
