//! Shapes, texture coordinates, unwrapping and baking. Nothing here needs GL.
pub mod bvh;
pub mod shapes;
mod tangents;
