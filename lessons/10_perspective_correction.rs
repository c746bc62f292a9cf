//! # Perspective correction
//!
//! The far half of a floor looks smaller than the near half, so equal steps on screen are not equal
//! steps in the texture. Affine interpolation takes them to be, and each triangle bends its texture its
//! own way. Old consoles hid that by subdividing. The cure is that u/w, v/w and 1/w *are* linear on screen.
//! With a pixel's barycentric coordinates b₀, b₁, b₂ in the triangle on screen,
//!
//!     u = (Σ bᵢ uᵢ / wᵢ) / (Σ bᵢ / wᵢ)
//!
//! GL does this for every shader output, unless it is marked `noperspective`.
//!
//! Try:
//! - Raise `subdivisions` until you cannot tell, then drag the camera down to the floor.
//! - Set `view` to `barycentric`: the same weights, evenly spaced on screen and on the surface.
//! - Set `view` to `scanline`, and step `row` through a renderer that has only the CPU.

use texmap::prelude::*;
use texmap::reference::scanline::{Scanline, Span};

choices! {
    enum View { Texture, Barycentric, Scanline }
    enum Method { Affine, Smooth, ByHand, ScreenWeights, SurfaceWeights }
}

params! {
    /// Four ways to interpolate, the weights themselves, or a scanline renderer at work.
    VIEW: View = View::Texture;
    /// Into how many parts the second pane cuts each edge.
    SUBDIVISIONS: u32 = 3, in 1..=32, check [8];
    /// The row that the scanline renderer has just finished, from the top.
    ROW: u32 = 84, in 0..=119, check [];
    /// Drag to turn it.
    CAMERA: Orbit = Orbit::new(0.0, 30.0, 2.75);
}

const SCANLINE_SIZE: [u32; 2] = [160, 120];
const BACKGROUND: Vec4 = Vec4::new(0.16, 0.2, 0.26, 1.0);

/// The scene cut into smaller triangles. A corner's colour is its own barycentric coordinates.
fn scene(input: &Input, parts: u32) -> Result<Mesh> {
    let mut mesh = input.model(|| shapes::floor(1.0, 2.0))?;
    if input.get(VIEW) == View::Scanline && !input.has_model() {
        let sunken = glm::rotation(0.6, &vec3(0.3, 1.0, 0.2)) * glm::scaling(&Vec3::repeat(0.36));
        mesh = shapes::cube().transformed(&sunken).joined(&mesh).into();
    }
    // A model of many triangles is subdivided enough already.
    let mut mesh = geometry::subdivided(&mesh, parts.min((600_000 / mesh.indices.len() as u32).isqrt()));
    mesh.vertices.iter_mut().enumerate().for_each(|(i, vertex)| vertex.color = Vec4::ith(i % 3, 1.0));
    Ok(mesh)
}

fn camera(input: &Input, pane: Pane) -> Camera {
    input.get(CAMERA).camera(vec3(0.0, if input.has_model() { 0.0 } else { -0.1 }, 0.0), pane.aspect())
}

/// Each pane, its method, whether it is subdivided, and its title.
fn panes(input: &Input) -> Vec<(Pane, (Method, bool, &'static str))> {
    let four = [
        (Method::Affine, false, "Affine: noperspective"),
        (Method::Smooth, false, "Correct: GL's default"),
        (Method::Affine, true, "Affine, subdivided"),
        (Method::ByHand, false, "By hand: (u/w) / (1/w)"),
    ];
    let two = [
        (Method::ScreenWeights, false, "On screen: b"),
        (Method::SurfaceWeights, false, "On the surface: (b/w) / Σ (b/w)"),
    ];
    match input.get(VIEW) {
        View::Texture => input.picture().split(2, 2).into_iter().zip(four).collect(),
        View::Barycentric => input.picture().split(1, 2).into_iter().zip(two).collect(),
        View::Scanline => Vec::new(),
    }
}

/// The scanline renderer's colours and depths so far, each with its pane, and the spans of its latest row.
fn scanned(input: &Input, _: &Progress) -> Result<([(Pane, Image); 2], Vec<Span>)> {
    let ([width, height], latest) = (SCANLINE_SIZE, input.get(ROW));
    let camera = camera(input, Pane::new(0, 0, width, height));
    let renderer = Scanline::new(&scene(input, 1)?, &(camera.projection * camera.view), width, height);
    let rows: Vec<_> = renderer.take(latest as usize + 1).collect();

    let texture = reference::Texture::from_image(RGB, &input.model_image("floor.jpg")?.resized(64, 64));
    let texel = |uv: Vec2| texture.lookup(&reference::Lookup::at_level(uv.push(0.0), 0.0));
    let texture_row = |x: usize, y: usize| rows[y].uvs[x].map_or(BACKGROUND, texel);
    let depth_row = |x: usize, y: usize| Vec3::repeat(10.0 * (1.0 - rows[y].depths[x])).push(1.0);
    let picture = |pixel: &(dyn Fn(usize, usize) -> Vec4 + Sync)| {
        let marked = |x, y| match y {
            y if y <= latest => pixel(x as usize, y as usize),
            y if y == latest + 1 => vec4(1.0, 0.8, 0.0, 1.0),
            _ => vec4(0.08, 0.1, 0.13, 1.0),
        };
        Image::from_fn(width, height, marked).quantized().flipped()
    };
    let [large, small] = [([0.0, 0.2], [0.8, 1.0]), ([0.68, 0.0], [1.0, 0.32])]
        .map(|(from, to)| input.picture().part(from, to));
    Ok(([(large, picture(&texture_row)), (small, picture(&depth_row))], rows[latest as usize].spans.clone()))
}

struct PerspectiveCorrection {
    texture: Texture,
    meshes: [GpuMesh; 2],
    quad: GpuMesh,
    scanned: Vec<(Pane, Texture)>,
    program: Program,
}

impl Lesson for PerspectiveCorrection {
    const CASES: &[&str] = &["view=scanline row=119"];

    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        let mut pictures = Vec::new();
        if input.get(VIEW) == View::Scanline {
            for (pane, image) in &input.prepared(scanned)?.0 {
                pictures.push((*pane, gl.mipmapped_texture(RGB, image)));
                gl.tex_parameter(TEXTURE_2D, TEXTURE_MAG_FILTER, NEAREST);
            }
        }
        Ok(Self {
            texture: gl.mipmapped_texture(RGB, &input.model_image("floor.jpg")?),
            meshes: [
                gl.upload_mesh(&scene(input, 1)?),
                gl.upload_mesh(&scene(input, input.get(SUBDIVISIONS))?),
            ],
            quad: gl.upload_mesh(&shapes::quad()),
            scanned: pictures,
            program: input.program(gl, "interpolate.vert", "interpolate.frag")?,
        })
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        gl.clear_color(BACKGROUND.x, BACKGROUND.y, BACKGROUND.z, 1.0);
        gl.clear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT);
        gl.enable(DEPTH_TEST);
        gl.use_program(&self.program);
        let draw = |pane, to_clip: Mat4, method: Method, texture, mesh| {
            gl.draw_in(pane);
            gl.uniform("toClip", to_clip);
            gl.uniform("method", method);
            gl.set_texture("image", 0, TEXTURE_2D, texture);
            gl.draw_mesh(mesh);
        };
        for (pane, (method, fine, _)) in panes(input) {
            let camera = camera(input, pane);
            draw(
                pane,
                camera.projection * camera.view,
                method,
                &self.texture,
                &self.meshes[usize::from(fine)],
            );
        }
        for (pane, texture) in &self.scanned {
            draw(*pane, Mat4::identity(), Method::Smooth, texture, &self.quad);
        }
    }

    fn reference(cpu: &mut Cpu, input: &Input) -> Result<()> {
        cpu.clear(BACKGROUND.x, BACKGROUND.y, BACKGROUND.z);
        cpu.enable(DEPTH_TEST);
        let image = cpu.mipmapped_sampler("image", RGB, &input.model_image("floor.jpg")?);
        let striped = |b: Vec3| b.map(|b| b * (1.0 - 0.5 * b) * (1.6 + 0.4 * (50.0 * b).cos())).push(1.0);
        for (pane, (method, fine, _)) in panes(input) {
            let camera = camera(input, pane);
            let to_clip = camera.projection * camera.view;
            let vertex = |v: &Vertex| (to_clip * v.position.push(1.0), (*v, NoPerspective(*v)));
            let mesh = scene(input, if fine { input.get(SUBDIVISIONS) } else { 1 })?;
            cpu.draw_in(pane);
            cpu.draw(&mesh, vertex, |f, (smooth, NoPerspective(affine))| match method {
                Method::Affine => f.texture(image, affine.uv),
                Method::Smooth | Method::ByHand => f.texture(image, smooth.uv),
                Method::ScreenWeights => striped(affine.color.xyz()),
                Method::SurfaceWeights => striped(smooth.color.xyz()),
            });
        }
        if input.get(VIEW) == View::Scanline {
            for (pane, image) in &input.prepared(scanned)?.0 {
                let texture = reference::Texture::from_image(RGB, image).generate_mipmap();
                let texture = texture.parameter(TEXTURE_MIN_FILTER, LINEAR_MIPMAP_LINEAR);
                let image = cpu.sampler("image", texture.parameter(TEXTURE_MAG_FILTER, NEAREST));
                cpu.draw_in(*pane);
                cpu.draw(&shapes::quad(), |v| (v.position.push(1.0), v.uv), |f, uv| f.texture(image, uv));
            }
        }
        Ok(())
    }

    fn labels(input: &Input) -> Result<Vec<Label>> {
        if input.get(VIEW) != View::Scanline {
            return Ok(panes(input).into_iter().map(|(pane, (.., title))| pane.title(title)).collect());
        }
        let ([(colors, _), (depths, _)], spans) = &*input.prepared(scanned)?;
        let describe = |Span { pixels, ends: [a, b], .. }: &Span| {
            format!("x {pixels:?}   u/w {:.2} to {:.2}   1/w {:.2} to {:.2}", a.x, b.x, a.z, b.z)
        };
        let listed: Vec<_> = spans.iter().take(4).map(describe).collect();
        let title = colors.title(format!("Row {}: {} spans", input.get(ROW), spans.len()));
        Ok(vec![
            title,
            depths.title("Depth"),
            input.picture().part([0.0; 2], [0.68, 0.2]).label(0.5, 0.5, listed.join("\n")),
        ])
    }
}

texmap::lesson!(PerspectiveCorrection, "10_perspective_correction",
    shaders: ["interpolate.vert", "interpolate.frag"], images: ["floor.jpg"]);
