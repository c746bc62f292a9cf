//! What both halves share: the shapes, the colours and the cameras.

use super::*;

/// The background, which is also what the empty mirror shows.
pub const SKY: Vec3 = Vec3::new(0.16, 0.2, 0.26);

/// A square at y = 0.
pub fn floor() -> Mesh {
    let half_size = 3.0;
    let repeats = 2.0;
    shapes::floor(half_size, repeats)
}

/// A smaller square in the same plane.
pub fn mirror() -> Mesh {
    let half_size = 1.5;
    shapes::floor(half_size, 1.0)
}

/// The glass's colour, with its share of the blend as alpha.
pub fn glass_color(input: &Input) -> Vec4 {
    vec4(0.45, 0.75, 0.95, input.get(TINT))
}

/// Shrinks the cube to a crate, and holds it a little above the floor.
pub fn crate_model(input: &Input) -> Mat4 {
    let half_size = 0.55;
    let gap = 0.15;
    let place = input.get(PLACE);
    let centre = vec3(place.x, half_size + gap, place.y);
    glm::translation(&centre) * glm::scaling(&Vec3::repeat(half_size))
}

/// How the reflection's stencil test compares a pixel with the mirror's mark.
pub fn reflection_test(input: &Input) -> CompareFunc {
    if input.get(CLIP_REFLECTION) {
        EQUAL
    } else {
        ALWAYS
    }
}

/// A camera that looks at the middle of the mirror.
pub fn camera(input: &Input) -> Camera {
    let aspect = input.picture().aspect();
    input.get(CAMERA).camera(Vec3::zeros(), aspect)
}

/// A camera that sees the world reflected in the plane y = 0.
///
/// The flip is in the view matrix, not the model's, so the reflection is lit as the crate is.
pub fn reflected(camera: &Camera) -> Camera {
    let flip_y = glm::scaling(&vec3(1.0, -1.0, 1.0));
    let mut reflected = *camera;
    reflected.view = camera.view * flip_y;
    reflected.eye.y = -camera.eye.y;
    reflected
}
