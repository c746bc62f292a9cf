//! What both halves draw: the sky in its three forms, and the mirrors of the picture.

use super::{CAMERA, FIX_SEAM, LOD_BIAS, SEAMLESS, VIEW, View};
use std::sync::Arc;
use texmap::prelude::*;
use texmap::procedural::environment::Environment;
pub use texmap::procedural::environment::unfolded_cube;

/// The same sky, stored in three ways.
pub struct Images {
    /// A photograph of a mirror ball.
    pub sphere_map: Image,
    /// The cube's faces: +x, −x, +y, −y, +z, −z.
    pub faces: [Image; 6],
    /// Longitude across, and latitude up.
    pub lat_long: Image,
}

/// One view of the mirror, and how it reads the sky.
pub struct Mirror {
    /// Its part of the picture.
    pub pane: Pane,
    /// The camera, in the pane's shape.
    pub camera: Camera,
    /// The kind of map that it reflects.
    pub map: View,
    /// Whether that map's seam is cured.
    pub is_cured: bool,
    /// What is added to its λ.
    pub bias: f32,
    /// Where its map is shown laid flat, if anywhere.
    pub flat_pane: Option<Pane>,
}

impl Mirror {
    /// A mirror as the parameters set it.
    fn new(input: &Input, pane: Pane, map: View) -> Self {
        let cure = if map == View::CubeMap {
            SEAMLESS
        } else {
            FIX_SEAM
        };
        Self {
            pane,
            camera: input.get(CAMERA).camera(Vec3::zeros(), pane.aspect()),
            map,
            is_cured: input.get(cure),
            bias: input.get(LOD_BIAS),
            flat_pane: None,
        }
    }

    /// The map for the background. A sphere map is at its worst there, so the cube stands in.
    pub fn sky_map(&self) -> View {
        match self.map {
            View::SphereMap => View::CubeMap,
            other => other,
        }
    }
}

/// Converts the sky, whichever form it came in, to all three.
pub fn images(input: &Input, _: &Progress) -> Result<Images> {
    let sky = Environment::new(&input.image("sky.hdr")?);
    Ok(Images {
        sphere_map: sky.to_sphere_map(256),
        faces: sky.to_cube(256),
        lat_long: sky.to_lat_long(512),
    })
}

/// The map in `view`, at a size that is worth saving.
pub fn large_map(input: &Input) -> Result<Image> {
    let sky = Environment::new(&input.image("sky.hdr")?);
    Ok(match input.get(VIEW) {
        View::SphereMap => sky.to_sphere_map(1024),
        View::LatLong => sky.to_lat_long(1024),
        _ => sky.to_cross(512),
    })
}

/// The ball, or the user's model with the coordinates that go with [`dents`].
pub fn mirror(input: &Input) -> Result<Arc<Mesh>> {
    match input.model_map("metal_normal.png")? {
        Some(_) => input.model(ball),
        None => input.bare_model(ball),
    }
}

/// The mirror's normal map: the model's own, if it has one.
pub fn dents(input: &Input) -> Result<Image> {
    match input.model_map("metal_normal.png")? {
        Some(own) => Ok(own),
        None => input.image("metal_normal.png"),
    }
}

/// The mirror's shape. Its dents go round it twice, so that they are not stretched.
pub fn ball() -> Mesh {
    shapes::sphere(64).map(|vertex| vertex.uv.x *= 2.0)
}

/// The mirrors that `view` asks for.
pub fn mirrors(input: &Input) -> Vec<Mirror> {
    match input.get(VIEW) {
        View::All => one_of_each(input),
        View::Seams => seams_and_cures(input),
        map => vec![Mirror::new(input, input.picture(), map)],
    }
}

/// Three mirrors in a row, each above its map.
fn one_of_each(input: &Input) -> Vec<Mirror> {
    let panes = input.picture().part([0.0, 0.36], [1.0, 1.0]).split(3, 1);
    let maps = [View::SphereMap, View::CubeMap, View::LatLong];

    let mut mirrors = Vec::new();
    for (pane, map) in panes.into_iter().zip(maps) {
        let aspect = match map {
            View::SphereMap => 1.0,
            View::CubeMap => 4.0 / 3.0,
            _ => 2.0,
        };
        let below = Pane::new(pane.x, 0, pane.width, pane.y as u32);
        let mut mirror = Mirror::new(input, pane, map);
        mirror.flat_pane = Some(below.part([0.02, 0.03], [0.98, 0.97]).fit(aspect));
        mirrors.push(mirror);
    }
    mirrors
}

/// A row for each kind of seam, with its cure on the right.
fn seams_and_cures(input: &Input) -> Vec<Mirror> {
    let mut mirrors = Vec::new();
    for (index, pane) in input.picture().split(2, 2).into_iter().enumerate() {
        let map = if index < 2 {
            View::CubeMap
        } else {
            View::LatLong
        };
        let mut mirror = Mirror::new(input, pane, map);
        mirror.is_cured = index % 2 == 1;
        // The cube's edges show best where its texels are large.
        mirror.bias = if map == View::CubeMap { 4.5 } else { 0.0 };
        mirrors.push(mirror);
    }
    mirrors
}

/// Each mirror's map, as its title.
pub fn labels(input: &Input) -> Vec<Label> {
    let mut labels = Vec::new();
    for mirror in mirrors(input) {
        let title = match mirror.map {
            View::SphereMap => "Sphere map",
            View::CubeMap if mirror.is_cured => "Cube map, seamless",
            View::CubeMap => "Cube map, face by face",
            _ if mirror.is_cured => "Lat-long",
            _ => "Lat-long, with the atan seam",
        };
        labels.push(mirror.pane.title(title));
    }
    labels
}
