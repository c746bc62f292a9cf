//! The reference's counterpart of a GL context.

use super::batch::Shader;
use super::fragment::Fragment;
use super::hooks::ReplayHooks;
use super::pipeline;
use super::raster_rules::RasterRules;
use super::shading::{Sampler, Shading};
use super::state::DrawState;
use super::surface::{Block, Surface};
use super::trace::{DrawTrace, ReferenceDraw, Trace};
use super::varying::Varying;
use crate::enums::InternalFormat;
use crate::glm::Vec4;
use crate::image::Image;
use crate::mesh::{Mesh, Vertex};
use crate::reference::Texture;
use rayon::prelude::*;
use std::sync::Mutex;

/// Draws as GL does, without GL. It starts in GL's default state.
///
/// ```
/// use texmap::glm::vec4;
/// use texmap::{geometry::shapes, reference::Cpu};
///
/// let mut cpu = Cpu::new(4, 4);
/// cpu.draw(&shapes::quad(), |v| (v.position.push(1.0), v.uv), |_, uv| vec4(uv.x, uv.y, 0.0, 1.0));
/// assert_eq!(cpu.picture().rgb8()[..3], [32, 32, 0]); // the first pixel's centre is at (⅛, ⅛)
/// ```
pub struct Cpu<'a> {
    surface: Surface,
    pub(super) state: DrawState,
    textures: Vec<Texture>,
    /// The name of each texture's sampler.
    names: Vec<String>,
    render_targets: usize,
    raster_rules: RasterRules,
    hooks: Option<&'a dyn ReplayHooks>,
    /// What has been drawn so far, if the check wants to know.
    trace: Option<Trace>,
}

impl<'a> Cpu<'a> {
    /// A black picture of this size. A side of 0 is taken as 1.
    pub fn new(width: u32, height: u32) -> Self {
        let surface = Surface::whole([width.max(1), height.max(1)], Surface::PICTURE);
        Self::on(surface, RasterRules::default(), None)
    }

    pub(crate) fn on(
        surface: Surface,
        raster_rules: RasterRules,
        hooks: Option<&'a dyn ReplayHooks>,
    ) -> Self {
        let state = DrawState::new(surface.size);
        Self {
            surface,
            state,
            textures: Vec::new(),
            names: Vec::new(),
            render_targets: 0,
            raster_rules,
            hooks,
            trace: None,
        }
    }

    /// Has each draw traced at these pixels, which the surface must have.
    pub(crate) fn start_trace(&mut self, pixels: &[[u32; 2]]) {
        self.trace = Some(Trace {
            pixels: pixels.to_vec(),
            ..Trace::default()
        });
    }

    pub(crate) fn into_trace(self) -> Trace {
        let trace = self.trace.unwrap_or_default();
        Trace {
            finished: self.surface.stored(&trace.pixels),
            textures: self.textures,
            names: self.names,
            ..trace
        }
    }

    pub(crate) fn into_surface(self) -> Surface {
        self.surface
    }

    /// What has been drawn, as 8-bit RGB.
    pub fn picture(&self) -> Image {
        self.surface.to_picture()
    }

    /// Makes a texture readable. Give it the name of the shader's uniform: a failed check speaks of it by that.
    pub fn sampler(&mut self, name: &str, texture: Texture) -> Sampler {
        let index = self.textures.len();
        self.textures.push(match self.hooks {
            Some(hooks) => hooks.texture(index, name, texture),
            None => texture,
        });
        self.names.push(name.into());
        Sampler(index as u32)
    }

    /// A sampler of [`Texture::mipmapped`].
    pub fn mipmapped_sampler(
        &mut self,
        name: &str,
        format: impl Into<InternalFormat>,
        image: &Image,
    ) -> Sampler {
        self.sampler(name, Texture::mipmapped(format, image))
    }

    /// Fills the picture with an opaque colour, and clears the depths. The scissor test, the colour
    /// mask and `FRAMEBUFFER_SRGB` apply.
    pub fn clear(&mut self, red: f32, green: f32, blue: f32) {
        let color = Vec4::new(red, green, blue, 1.0);
        let state = self.state;
        let encoding = self.surface.format.encoding();
        self.clear_with(|block, lane| {
            block.color[lane] = state.written(color, block.color[lane], encoding);
            block.depth[lane] = 1.0;
        });
    }

    /// Clears the depths only.
    pub fn clear_depth(&mut self) {
        self.clear_with(|block, lane| block.depth[lane] = 1.0);
    }

    /// Fills the stencil buffer, which starts at 0. The stencil mask applies.
    pub fn clear_stencil(&mut self, value: u8) {
        let mask = self.state.stencil.front.write_mask;
        self.clear_with(|block, lane| {
            block.stencil[lane] = (value & mask) | (block.stencil[lane] & !mask);
        });
    }

    /// Runs `clear` on each pixel that passes the scissor test.
    fn clear_with(&mut self, clear: impl Fn(&mut Block, usize) + Sync) {
        let state = &self.state;
        let rows = self.surface.rows.par_iter_mut().enumerate();
        rows.for_each(|(row, blocks)| {
            for block in blocks {
                for lane in 0..4 {
                    let pixel = [block.x + lane % 2, 2 * row as u32 + lane / 2];
                    if state.scissor_passes(pixel) {
                        clear(block, lane as usize);
                    }
                }
            }
        });
    }

    /// Draws a mesh. `vertex` gives a vertex's `gl_Position` and its outputs; `fragment` gets those
    /// outputs, interpolated, and gives the colour.
    pub fn draw<V: Varying>(
        &mut self,
        mesh: &Mesh,
        vertex: impl Fn(&Vertex) -> (Vec4, V),
        fragment: impl Fn(&Fragment, V) -> Vec4 + Sync,
    ) {
        let (positions, outputs): (Vec<Vec4>, Vec<V>) = mesh.vertices.iter().map(vertex).unzip();
        self.rasterise(mesh, positions, &|f, color| {
            *color = fragment(f, f.interpolate(&outputs))
        });
    }

    fn rasterise(&mut self, mesh: &Mesh, positions: Vec<Vec4>, shader: Shader) {
        if let Some(hooks) = self.hooks {
            hooks.begin_draw();
        }
        let fragments = Mutex::default();
        let shading = Shading {
            textures: &self.textures,
            names: &self.names,
            raster_rules: self.raster_rules,
            hooks: self.hooks.filter(|hooks| hooks.replays()),
            traced: self.trace.is_some().then_some(&fragments),
        };
        let state = self.state;
        let surface = &mut self.surface;
        let Some(trace) = &mut self.trace else {
            return pipeline::draw(surface, &state, &positions, &mesh.indices, shader, &shading);
        };

        let before = surface.stored(&trace.pixels);
        pipeline::draw(surface, &state, &positions, &mesh.indices, shader, &shading);
        let mut triangles = mesh.indices.as_chunks::<3>().0.to_vec();
        triangles.retain(|corners| corners.iter().all(|&n| (n as usize) < positions.len()));
        trace.draws.push(ReferenceDraw {
            trace: DrawTrace {
                state,
                positions,
                triangles,
                before,
                after: surface.stored(&trace.pixels),
            },
            vertices: mesh.vertices.clone(),
            fragments: fragments.into_inner().unwrap_or_default(),
        });
    }

    /// Draws into a new 2D texture, as GL does through a framebuffer. A depth format keeps the depths.
    ///
    /// `draw` starts with the present state, a viewport that fills the texture, transparent black
    /// and cleared depths. What it changes is forgotten afterwards.
    pub fn render_to_texture(
        &mut self,
        format: impl Into<InternalFormat>,
        width: u32,
        height: u32,
        draw: impl Fn(&mut Cpu),
    ) -> Texture {
        self.render(format.into(), [width.max(1), height.max(1)], &draw)
    }

    fn render(
        &mut self,
        format: InternalFormat,
        size: [u32; 2],
        draw: &dyn Fn(&mut Cpu),
    ) -> Texture {
        let render = |surface: Surface| {
            let mut cpu = Cpu::on(surface, self.raster_rules, None);
            cpu.state = DrawState {
                viewport: cpu.state.viewport,
                ..self.state
            };
            cpu.textures.clone_from(&self.textures);
            cpu.names.clone_from(&self.names);
            draw(&mut cpu);
            cpu.surface
        };
        let texels = match self.hooks {
            Some(hooks) => hooks.rendered(self.render_targets, format, size, &render),
            None => render(Surface::whole(size, format)).to_image(),
        };
        self.render_targets += 1;
        Texture::from_image(format, &texels)
    }
}
