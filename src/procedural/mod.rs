//! Textures made by rule or from an example: noise, synthesis and transfer. Nothing here needs GL.

pub mod noise;
