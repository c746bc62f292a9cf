//! Steps that an early lesson writes out and later ones repeat. Each is a few plain GL calls, which
//! the trace shows.

use super::pixels::Pixels;
use crate::enums::*;
use crate::gl::Gl;
use crate::gl::state::texture::Texture;
use crate::gl::state::vertex_array::VertexArray;
use crate::glm::Mat4;
use crate::image::Image;
use crate::mesh::{Mesh, Vertex};
use crate::view::{Camera, Pane};
use std::mem::offset_of;

/// A mesh in GL's buffers.
pub struct GpuMesh {
    vertex_array: VertexArray,
    count: usize,
}

impl GpuMesh {
    /// The corners of its triangles, in order. There are none if its buffers have been changed.
    pub(crate) fn corners(&self) -> Option<Vec<Vertex>> {
        let array = self.vertex_array.0.borrow();
        let vertices = array.pointers[0].as_ref()?.buffer.borrow();
        let elements = array.elements.as_ref()?.borrow();
        let corner = |index: &[u8; 4]| {
            let start = (u32::from_ne_bytes(*index) as usize).checked_mul(size_of::<Vertex>())?;
            let bytes = vertices.bytes.get(start..)?.get(..size_of::<Vertex>())?;
            Some(bytemuck::pod_read_unaligned(bytes))
        };
        let indices = elements.bytes.as_chunks::<4>().0.get(..self.count)?;
        indices.iter().map(corner).collect()
    }
}

impl Gl {
    /// Uploads a mesh, with a [`Vertex`]'s fields at attribute locations 0 to 4.
    #[track_caller]
    pub fn upload_mesh(&self, mesh: &Mesh) -> GpuMesh {
        let vertex_array = self.gen_vertex_array();
        self.bind_vertex_array(&vertex_array);
        let vertices = self.gen_buffer();
        let indices = self.gen_buffer();
        self.bind_buffer(ARRAY_BUFFER, &vertices);
        self.buffer_data(ARRAY_BUFFER, &mesh.vertices, STATIC_DRAW);
        self.bind_buffer(ELEMENT_ARRAY_BUFFER, &indices);
        self.buffer_data(ELEMENT_ARRAY_BUFFER, &mesh.indices, STATIC_DRAW);
        let sizes = [3, 3, 2, 4, 4];
        let offsets = [
            offset_of!(Vertex, position),
            offset_of!(Vertex, normal),
            offset_of!(Vertex, uv),
            offset_of!(Vertex, tangent),
            offset_of!(Vertex, color),
        ];
        let stride = size_of::<Vertex>();
        for (location, (size, offset)) in (0..).zip(sizes.into_iter().zip(offsets)) {
            self.vertex_attrib_pointer(location, size, FLOAT, false, stride, offset);
            self.enable_vertex_attrib_array(location);
        }
        GpuMesh {
            vertex_array,
            count: mesh.indices.len(),
        }
    }

    /// Binds a mesh's vertex array and draws its triangles.
    #[track_caller]
    pub fn draw_mesh(&self, mesh: &GpuMesh) {
        self.bind_vertex_array(&mesh.vertex_array);
        self.draw_elements(TRIANGLES, mesh.count, UNSIGNED_INT, 0);
    }

    /// `tex_image_2d` for an image, with as many channels and bits as `format` keeps. It sets
    /// `UNPACK_ALIGNMENT` to 1.
    #[track_caller]
    pub fn upload_image(
        &self,
        target: impl Into<ImageTarget>,
        level: i32,
        format: impl Into<InternalFormat>,
        image: &Image,
    ) {
        let format = format.into();
        let width = image.width();
        let height = image.height();
        let channels = format.channels();
        let layout = if format.is_depth() {
            DEPTH_COMPONENT
        } else {
            [RED.into(), RG, RGB, RGBA][channels - 1]
        };
        self.pixel_store(UNPACK_ALIGNMENT, 1);
        let data: &dyn Pixels = match format.encoding() {
            Encoding::Fixed(8) | Encoding::Srgb => &image.samples::<u8>(channels),
            Encoding::Fixed(16) => &image.samples::<u16>(channels),
            _ => &image.samples::<f32>(channels),
        };
        self.tex_image_2d(target, level, format, width, height, layout, data);
    }

    /// A 2D texture of an image, with generated mip levels, trilinear filtering and `REPEAT`. It is
    /// left bound.
    #[track_caller]
    pub fn mipmapped_texture(&self, format: impl Into<InternalFormat>, image: &Image) -> Texture {
        let texture = self.gen_texture();
        self.bind_texture(TEXTURE_2D, &texture);
        self.upload_image(TEXTURE_2D, 0, format, image);
        self.generate_mipmap(TEXTURE_2D);
        self.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, LINEAR_MIPMAP_LINEAR);
        texture
    }

    /// Binds a texture on a unit, and points a sampler uniform of the program in use at that unit.
    #[track_caller]
    pub fn set_texture(&self, uniform: &str, unit: u32, target: Target, texture: &Texture) {
        self.active_texture(TEXTURE0 + unit);
        self.bind_texture(target, texture);
        self.uniform(uniform, unit as i32);
    }

    /// Sets the uniforms `model`, `view` and `projection` of the program in use.
    #[track_caller]
    pub fn set_camera(&self, camera: &Camera, model: &Mat4) {
        self.uniform("model", *model);
        self.uniform("view", camera.view);
        self.uniform("projection", camera.projection);
    }

    /// Makes a pane the viewport.
    #[track_caller]
    pub fn draw_in(&self, pane: Pane) {
        self.viewport(pane.x, pane.y, pane.width, pane.height);
    }
}
