//! # Displacement
//!
//! Bump mapping changes only the shading, so the outline and the shadow stay smooth. Displacement
//! moves the vertices themselves. The vertex shader fetches a height d, and then
//!
//!     p′ = p + d · n
//!
//! The old normals no longer fit, so new ones come from the neighbouring heights. Detail finer than
//! the mesh is lost, and a fine mesh is dear. View-dependent displacement keeps a coarse one: a table,
//! worked out ahead, says how deep the ray goes for each place and direction. This table has no axis
//! for curvature, so it leaves the outline smooth.
//!
//! Try:
//! - Lower `density`, and watch the stones melt into the mesh.
//! - Turn `new_normals` off.
//! - Turn the camera, and compare the first and the last ring.

use texmap::prelude::*;
use texmap::procedural::normal_map::{self, mapped_normal};
use texmap::procedural::relief::{ViewTable, to_tangent_space};

choices! {
    enum Method { Bump, Displaced, ViewDependent }
}

params! {
    /// From the lowest point to the highest, in units of the texture's side.
    RELIEF: f32 = 0.1, in 0.0..=0.25, check [];
    /// The displaced mesh has about twice the square of this many triangles.
    DENSITY: u32 = 130, in 8..=400, check [];
    /// Work normals out from the displaced surface.
    NEW_NORMALS: bool = true, check [];
    /// Drag to turn it.
    CAMERA: Orbit = Orbit::new(0.0, 24.0, 2.1);
}

struct Maps {
    colors: Image,
    heights: Image,
    normals: Image,
    table: ViewTable,
}

fn maps(input: &Input, _: &Progress) -> Result<Maps> {
    let (colors, relief) = (input.model_image("stones_color.jpg")?, input.get(RELIEF));
    let from_colors = input.is_replaced("stones_color.jpg") && !input.is_replaced("stones_height.png");
    let heights = if from_colors { colors.clone() } else { input.image("stones_height.png")? }
        .to_grey()
        .resized(128, 128);
    Ok(Maps {
        normals: normal_map::from_heights(&heights, relief),
        table: ViewTable::new(&heights, relief),
        colors,
        heights,
    })
}

/// The coarse mesh, the fine one, and the ground.
fn meshes(input: &Input, _: &Progress) -> Result<[Mesh; 3]> {
    let upright = glm::rotation(1.1, &vec3(1.0, 0.0, 0.1));
    let ring = |detail: u32| {
        shapes::torus(detail).transformed(&upright).map(|v| v.uv = vec2(v.uv.x * 5.0, v.uv.y * 2.0))
    };
    let (coarse, density) = (input.model(|| ring(48))?, input.get(DENSITY) as f32);
    let parts = density * (2.0 / coarse.triangles().len().max(1) as f32).sqrt();
    let fine = if input.has_model() {
        geometry::subdivided(&coarse, parts as u32)
    } else {
        ring((density * 1.41) as u32)
    };
    Ok([Mesh::clone(&coarse), fine, shapes::floor(8.0, 1.0).map(|v| v.position.y = GROUND)])
}

const GROUND: f32 = -1.5;

/// One draw: its method, its place in [`meshes`], its model matrix, and its colour if that is flat.
type Part = (Method, usize, Mat4, Vec4);

/// The ground, the shadow, which is the mesh flattened along the sun's rays, and the object.
fn parts(method: Method) -> [Part; 3] {
    let mut flatten = Mat4::identity();
    flatten.set_column(1, &vec4(0.0, 0.0, -0.9, 0.0));
    let shadow = glm::translation(&vec3(0.0, GROUND + 0.01, 0.55)) * flatten;
    let mesh = usize::from(method == Method::Displaced);
    let (ground, shade) = (vec4(0.72, 0.7, 0.64, 1.0), vec4(0.25, 0.26, 0.3, 1.0));
    [
        (Method::Bump, 2, Mat4::identity(), ground),
        (method, mesh, shadow, shade),
        (method, mesh, Mat4::identity(), Vec4::zeros()),
    ]
}

fn panes(input: &Input) -> Vec<(Pane, Method, Camera)> {
    let camera = |pane: Pane| input.get(CAMERA).camera(vec3(0.5, -0.55, 0.2), pane.aspect());
    input
        .picture()
        .split(3, 1)
        .into_iter()
        .zip(Method::ALL)
        .map(|(pane, &method)| (pane, method, camera(pane)))
        .collect()
}

/// The step between neighbouring heights, in texture coordinates: about one cell of the mesh.
fn step(input: &Input) -> f32 {
    2.0 / input.get(DENSITY) as f32
}

struct Displacement {
    maps: [Texture; 3],
    table: Texture,
    meshes: [GpuMesh; 3],
    program: Program,
}

impl Lesson for Displacement {
    const CASES: &[&str] = &["relief=0.2 density=30 new_normals=false"];

    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        let (maps, table, side) = (input.prepared(maps)?, gl.gen_texture(), ViewTable::SIDE);
        let depths: Vec<f32> = maps.table.layers().iter().flat_map(|layer| layer.samples::<f32>(1)).collect();
        gl.bind_texture(TEXTURE_2D_ARRAY, &table);
        gl.tex_image_3d(
            TEXTURE_2D_ARRAY,
            0,
            R32F,
            side,
            side,
            maps.table.layers().len() as u32,
            RED,
            &depths,
        );
        gl.tex_parameter(TEXTURE_2D_ARRAY, TEXTURE_MIN_FILTER, LINEAR);
        let images = [(RGB8, &maps.colors), (R32F, &maps.heights), (RGB8, &maps.normals)];
        Ok(Self {
            maps: images.map(|(format, image)| gl.mipmapped_texture(format, image)),
            table,
            meshes: input.prepared(meshes)?.each_ref().map(|mesh| gl.upload_mesh(mesh)),
            program: input.program(gl, "displace.vert", "stones.frag")?,
        })
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        gl.clear_color(0.16, 0.2, 0.26, 1.0);
        gl.clear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT);
        gl.enable(DEPTH_TEST);
        gl.use_program(&self.program);
        for (unit, name) in (0..).zip(["colors", "heights", "normals"]) {
            gl.set_texture(name, unit, TEXTURE_2D, &self.maps[unit as usize]);
        }
        gl.set_texture("table", 3, TEXTURE_2D_ARRAY, &self.table);
        gl.uniform("relief", input.get(RELIEF));
        gl.uniform("cell", step(input));
        gl.uniform("newNormals", input.get(NEW_NORMALS));
        for (pane, method, camera) in panes(input) {
            gl.draw_in(pane);
            gl.uniform("eye", camera.eye);
            for (method, mesh, model, flat_color) in parts(method) {
                gl.set_camera(&camera, &model);
                gl.uniform("method", method);
                gl.uniform("flatColor", flat_color);
                gl.draw_mesh(&self.meshes[mesh]);
            }
        }
    }

    fn reference(cpu: &mut Cpu, input: &Input) -> Result<()> {
        let (maps, meshes, relief, cell) =
            (input.prepared(maps)?, input.prepared(meshes)?, input.get(RELIEF), step(input));
        let colors = cpu.mipmapped_sampler("colors", RGB8, &maps.colors);
        let normals = cpu.mipmapped_sampler("normals", RGB8, &maps.normals);
        let table = reference::Texture::from_layers(TEXTURE_2D_ARRAY, R32F, maps.table.layers());
        let table = cpu.sampler("table", table.parameter(TEXTURE_MIN_FILTER, LINEAR));
        let heights = reference::Texture::mipmapped(R32F, &maps.heights);
        let height =
            |uv: Vec2| relief * (heights.lookup(&reference::Lookup::at_level(uv.push(0.0), 0.0)).x - 0.5);
        let displaced = meshes[1].clone().map(|v| {
            let slope =
                |along: Vec2| (height(v.uv + along * cell) - height(v.uv - along * cell)) / (2.0 * cell);
            v.position += v.normal * height(v.uv);
            if input.get(NEW_NORMALS) {
                v.normal =
                    mapped_normal(vec3(0.5 - slope(Vec2::x()) / 2.0, 0.5 - slope(Vec2::y()) / 2.0, 1.0), v);
            }
        });

        cpu.clear(0.16, 0.2, 0.26);
        cpu.enable(DEPTH_TEST);
        for (pane, method, camera) in panes(input) {
            cpu.draw_in(pane);
            for (method, mesh, model, flat_color) in parts(method) {
                let to_clip = camera.projection * camera.view * model;
                let mesh = if method == Method::Displaced { &displaced } else { &meshes[mesh] };
                cpu.draw(
                    mesh,
                    |v| (to_clip * v.position.push(1.0), *v),
                    |f, v| {
                        if flat_color.w > 0.0 {
                            return flat_color;
                        }
                        let (mut uv, dx, dy) = (v.uv, f.dfdx(v.uv), f.dfdy(v.uv));
                        if method == Method::ViewDependent {
                            let ray = to_tangent_space(v.position - camera.eye, &v);
                            let slope = ray.xy() / ray.z.abs().max(ray.xy().norm() / ViewTable::STEEPEST);
                            uv += slope
                                * relief
                                * ViewTable::depth(slope, |layer| {
                                    f.texture_lod(table, v.uv.push(layer), 0.0).x
                                });
                        }
                        let mapped = || mapped_normal(f.texture_grad(normals, uv, dx, dy).xyz(), &v);
                        f.texture_grad(colors, uv, dx, dy)
                            * 1.35
                            * daylight(if method == Method::Displaced { v.normal } else { mapped() })
                    },
                );
            }
        }
        Ok(())
    }

    fn labels(input: &Input) -> Result<Vec<Label>> {
        let (meshes, titles) = (input.prepared(meshes)?, ["Bump mapped", "Displaced", "View-dependent"]);
        let labels = |((pane, method, _), title): ((Pane, Method, Camera), &str)| {
            [
                pane.title(title),
                pane.caption(format!("{} triangles", meshes[parts(method)[2].1].triangles().len())),
            ]
        };
        Ok(panes(input).into_iter().zip(titles).flat_map(labels).collect())
    }
}

texmap::lesson!(Displacement, "19_displacement", shaders: ["displace.vert", "stones.frag"],
    common: ["daylight.glsl", "normal_map.glsl", "tangent_space.glsl"], images: ["stones_color.jpg", "stones_height.png"]);
