//! What both halves share: the trees, the ground and the camera.

use super::*;
use texmap::procedural::noise::Noise;

/// The background.
pub const SKY: Vec3 = Vec3::new(0.62, 0.78, 0.93);

/// The two triangles of a billboard. Each corner is also its own texture coordinate.
pub const CORNERS: [Vec2; 6] = [
    Vec2::new(0.0, 0.0),
    Vec2::new(1.0, 0.0),
    Vec2::new(1.0, 1.0),
    Vec2::new(0.0, 0.0),
    Vec2::new(1.0, 1.0),
    Vec2::new(0.0, 1.0),
];

/// A kind of leaves. As a number, it is an index into `TINTS`.
#[derive(Clone, Copy)]
pub enum Foliage {
    Green,
    Dark,
    Gold,
    Red,
}

/// What each `Foliage` multiplies the leaves' colour by.
pub const TINTS: [Vec3; 4] = [
    Vec3::new(1.0, 1.0, 1.0),
    Vec3::new(0.55, 0.75, 0.8),
    Vec3::new(2.0, 1.2, 0.6),
    Vec3::new(2.0, 0.6, 0.6),
];

/// One instance.
pub struct Tree {
    /// Where the trunk meets the ground.
    pub foot: Vec3,
    /// The side of its square.
    pub size: f32,
    pub foliage: Foliage,
}

/// Plants trees along a spiral, as a sunflower packs its seeds, so that no two stand too close.
pub fn trees(input: &Input) -> Vec<Tree> {
    let golden_angle = 137.508_f32.to_radians();
    let spacing = 1.1;
    let size_noise = Noise::new(1);
    let foliage_noise = Noise::new(2);

    let mut trees = Vec::new();
    for index in 0..input.get(TREES) as i32 {
        let angle = golden_angle * index as f32;
        let radius = spacing * (index as f32).sqrt();
        let foliage = match foliage_noise.white(index, 0) {
            ..0.4 => Foliage::Green,
            ..0.65 => Foliage::Dark,
            ..0.85 => Foliage::Gold,
            _ => Foliage::Red,
        };
        trees.push(Tree {
            foot: vec3(radius * angle.cos(), 0.0, radius * angle.sin()),
            size: mix(1.4, 2.6, size_noise.white(index, 0)),
            foliage,
        });
    }
    trees
}

/// A square at y = 0. It is cut into cells, so that no visible triangle reaches far behind the eye.
pub fn ground() -> Mesh {
    let cells = 16;
    let half_size = 60.0;
    let repeats = 24.0;
    shapes::surface(cells, cells, &|place| {
        let x = mix(-half_size, half_size, place.x);
        let z = mix(half_size, -half_size, place.y);
        Vertex::new(vec3(x, 0.0, z), Vec3::y(), place * repeats)
    })
}

/// A camera that looks over the middle of the forest.
pub fn camera(input: &Input) -> Camera {
    let target = vec3(0.0, 1.5, 0.0);
    input.get(CAMERA).camera(target, input.picture().aspect())
}

/// The direction in the world that points right in the picture: the view matrix's first row.
pub fn camera_right(camera: &Camera) -> Vec3 {
    camera.view.row(0).transpose().xyz()
}
