//! Everything that a lesson usually needs: `use texmap::prelude::*`.
//!
//! `Texture` here is GL's. The reference's is `reference::Texture`. The calls and constants that
//! the core profile removed, such as `begin` and `QUADS`, need `use texmap::legacy::*` as well.

pub use crate::app::{Assignment, Input, Key, Lesson};
pub use crate::enums::*;
pub use crate::geometry::{self, shapes};
pub use crate::gl::{
    Buffer, BufferOffset, Framebuffer, Gl, GpuMesh, NULL, Program, Renderbuffer, Sampler, Texture,
    VertexArray,
};
pub use crate::glm::{self, Mat3, Mat4, Vec2, Vec3, Vec4, vec2, vec3, vec4};
pub use crate::image::Image;
pub use crate::legacy::REPLACE;
pub use crate::mesh::{Mesh, Vertex};
pub use crate::reference::glsl::*;
pub use crate::reference::{self, Cpu, Flat, Fragment, NoPerspective};
pub use crate::view::{Camera, Label, Orbit, Pane};
pub use crate::{Error, Progress, Result, choices, params, procedural};
