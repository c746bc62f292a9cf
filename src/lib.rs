//! A texture-mapping course for OpenGL 3.3 that checks itself.
//!
//! A lesson draws one picture twice: with the GL calls of the lecture slides, and in plain Rust. The
//! framework gives it a window and a command line, compares the two pictures, and says where they part.
//!
//! | To | Start at |
//! |---|---|
//! | Write a lesson | [`app::Lesson`], with `use texmap::prelude::*` |
//! | Make a GL call | [`gl::Gl`], whose constants are in [`enums`] |
//! | Type in a slide with `glBegin` or `glTexGen` | [`legacy`] |
//! | Say what the picture should be | [`reference::Cpu`] |
//! | Read an image or a model | [`image`], [`mesh`] |
//! | Place a camera, or split the picture | [`view`], and [`glm`] for vectors and matrices |
//! | Make shapes and texture coordinates | [`geometry`] |
//! | Make textures by rule or from an example | [`procedural`] |
//! | Run a neural network | `learned`, with the Cargo feature of that name |
//!
//! # A whole lesson
//!
//! This one stretches a chequerboard of 8×8 texels over the picture.
//!
//! ```
//! use texmap::gl::ShaderSource;
//! use texmap::prelude::*;
//!
//! const VERTEX: &str = "#version 330 core
//!     layout (location = 0) in vec3 position;
//!     layout (location = 2) in vec2 texCoord;
//!     out vec2 uv;
//!     void main() { gl_Position = vec4(position, 1.0); uv = texCoord; }";
//!
//! const FRAGMENT: &str = "#version 330 core
//!     in vec2 uv;
//!     uniform sampler2D board;
//!     out vec4 color;
//!     void main() { color = texture(board, uv); }";
//!
//! fn board() -> Image {
//!     Image::from_fn(8, 8, |x, y| Vec4::repeat(((x + y) % 2) as f32))
//! }
//!
//! struct Chequers {
//!     texture: Texture,
//!     quad: GpuMesh,
//!     program: Program,
//! }
//!
//! impl Lesson for Chequers {
//!     fn setup(gl: &Gl, _: &Input) -> Result<Self> {
//!         let texture = gl.gen_texture();
//!         gl.bind_texture(TEXTURE_2D, &texture);
//!         gl.tex_image_2d(TEXTURE_2D, 0, RGB, 8, 8, RGB, &board().rgb8());
//!         gl.tex_parameter(TEXTURE_2D, TEXTURE_MIN_FILTER, NEAREST);
//!         gl.tex_parameter(TEXTURE_2D, TEXTURE_MAG_FILTER, NEAREST);
//!
//!         let vertex = ShaderSource::new("board.vert", VERTEX);
//!         let fragment = ShaderSource::new("board.frag", FRAGMENT);
//!         Ok(Self {
//!             texture,
//!             quad: gl.upload_mesh(&shapes::quad()),
//!             program: gl.build_program(&vertex, &fragment)?,
//!         })
//!     }
//!
//!     fn draw(&self, gl: &Gl, _: &Input) {
//!         gl.use_program(&self.program);
//!         gl.set_texture("board", 0, TEXTURE_2D, &self.texture);
//!         gl.draw_mesh(&self.quad);
//!     }
//!
//!     fn reference(cpu: &mut Cpu, _: &Input) -> Result<()> {
//!         draw_without_gl(cpu);
//!         Ok(())
//!     }
//! }
//!
//! fn draw_without_gl(cpu: &mut Cpu) {
//!     let texture = reference::Texture::from_image(RGB, &board())
//!         .parameter(TEXTURE_MIN_FILTER, NEAREST)
//!         .parameter(TEXTURE_MAG_FILTER, NEAREST);
//!     let board = cpu.sampler("board", texture);
//!     cpu.draw(
//!         &shapes::quad(),
//!         |vertex| (vertex.position.push(1.0), vertex.uv),
//!         |fragment, uv| fragment.texture(board, uv),
//!     );
//! }
//!
//! // In a picture of 16×16 pixels, each square is two pixels wide.
//! let mut cpu = Cpu::new(16, 16);
//! draw_without_gl(&mut cpu);
//! assert_eq!(cpu.picture().pixel(1, 0).x, 0.0);
//! assert_eq!(cpu.picture().pixel(2, 0).x, 1.0);
//! ```
//!
//! Saved as `lessons/chequers.rs`, with `texmap::lesson!(Chequers, "chequers");` in place of the last
//! five lines, it is a program. `texmap new` starts one for you.

// `println!` and `eprintln!` panic when their pipe is closed. `app` has macros that do not.
#![cfg_attr(not(test), warn(clippy::print_stdout, clippy::print_stderr))]

pub mod app;
mod check;
mod compute;
pub mod enums;
mod error;
mod files;
pub mod geometry;
pub mod gl;
pub mod image;
#[cfg(feature = "learned")]
pub mod learned;
pub mod legacy;
pub mod mesh;
pub mod prelude;
pub mod procedural;
pub mod reference;
pub mod view;

pub use compute::progress::Progress;
pub use error::{Error, ErrorKind, Result};
pub use nalgebra_glm as glm;
