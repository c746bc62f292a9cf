//! The pipeline in plain Rust, with no GL: textures, their sampler, and a rasteriser.

pub(crate) mod sampler;
pub mod scanline;
pub(crate) mod texture;

pub use sampler::{Lod, Lookup, Working};
pub use texture::Texture;
