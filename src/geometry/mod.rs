//! Shapes, texture coordinates, unwrapping and baking. Nothing here needs GL.
pub mod bake;
pub mod bvh;
pub mod shapes;
mod subdivide;
mod tangents;

pub use subdivide::subdivided;
mod simplify;
mod tangents;
pub mod unwrap;
