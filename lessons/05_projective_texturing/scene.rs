//! What both halves draw: the projector, the room, the model, and the cells of the picture.

use super::{BACK_PROJECTION, BEAM, CAMERA, COMPARE, COORDINATES, DIVIDE, FRUSTUM, PROJECTOR};
use super::{Coordinates, Divide};
use texmap::prelude::*;

/// The point of the wall at which the projector aims.
const SCREEN: Vec3 = Vec3::new(-0.1, 1.5, -2.0);

/// One view of the room, and how it finds places on the slide.
pub struct Cell {
    /// Its part of the picture.
    pub pane: Pane,
    /// The viewer's camera, in the pane's shape.
    pub camera: Camera,
    /// What is written above it.
    title: &'static str,
    /// Whether the picture sticks to the model.
    pub is_object_linear: bool,
    /// Whether the vertex shader divides by q, which is too early.
    pub divides_per_vertex: bool,
    /// Whether points behind the lens are lit too.
    pub shines_backwards: bool,
}

/// The projector, with a beam in the shape of its slide.
pub fn projector(input: &Input, slide: &Image) -> Camera {
    let aspect = slide.width() as f32 / slide.height() as f32;
    let projection = glm::perspective(aspect, input.get(BEAM).to_radians(), 0.2, 8.0);
    Camera::new(input.get(PROJECTOR), SCREEN, projection)
}

/// A wall and a floor. A vertex's alpha is how much of its colour covers the floorboards.
pub fn room() -> Mesh {
    let wall = shapes::grid(3, 1).map(|vertex| {
        let flat = vertex.position;
        vertex.position = vec3(6.0 * flat.x, 2.5 + 2.5 * flat.y, -2.0);
    });
    let floor = shapes::floor(6.0, 3.0).map(|vertex| {
        vertex.position.z += 4.0;
        vertex.color.w = 0.0;
    });
    wall.joined(&floor)
}

/// The model, unless you load another.
pub fn ball() -> Mesh {
    shapes::sphere(48)
}

/// The edges of the beam as thin rods, or an empty mesh if they are not wanted.
pub fn beam(input: &Input, projector: &Camera) -> Mesh {
    let edges = if input.get(FRUSTUM) {
        projector.frustum_edges()
    } else {
        Vec::new()
    };
    shapes::lines(&edges, 0.012)
}

/// The model's matrix in the middle of its swing.
pub fn model_at_rest() -> Mat4 {
    glm::translation(&vec3(0.1, 0.62, -1.0)) * glm::scaling(&Vec3::repeat(0.6))
}

/// The model's matrix now. It rocks from side to side, and turns as it goes.
pub fn model_now(input: &Input) -> Mat4 {
    let swing = (0.6 * input.time()).cos();
    let shift = glm::translation(&vec3(0.7 * swing, 0.0, 0.0));
    let turn = glm::rotation(-0.5 * swing, &Vec3::y());
    shift * model_at_rest() * turn
}

/// The scene as it is set and, under `compare`, three more that each reverse one choice.
pub fn cells(input: &Input) -> Vec<Cell> {
    let as_set = |pane: Pane| Cell {
        pane,
        camera: input.get(CAMERA).camera(vec3(0.0, 1.4, 0.2), pane.aspect()),
        title: "A slide projector",
        is_object_linear: input.get(COORDINATES) == Coordinates::ObjectLinear,
        divides_per_vertex: input.get(DIVIDE) == Divide::PerVertex,
        shines_backwards: input.get(BACK_PROJECTION),
    };
    if !input.get(COMPARE) {
        return vec![as_set(input.picture())];
    }
    let panes = input.picture().split(2, 2);

    let mut second = as_set(panes[1]);
    second.is_object_linear = !second.is_object_linear;
    second.title = match second.is_object_linear {
        true => "Object-linear: stuck to the model",
        false => "Eye-linear",
    };

    let mut third = as_set(panes[2]);
    third.divides_per_vertex = !third.divides_per_vertex;
    third.title = match third.divides_per_vertex {
        true => "Divided per vertex: bent",
        false => "Divided per fragment",
    };

    let mut fourth = as_set(panes[3]);
    fourth.shines_backwards = !fourth.shines_backwards;
    fourth.title = match fourth.shines_backwards {
        true => "Not cut at q = 0: it shines backwards",
        false => "Cut at q = 0",
    };

    vec![as_set(panes[0]), second, third, fourth]
}

/// Each cell's title.
pub fn labels(input: &Input) -> Vec<Label> {
    let mut labels = Vec::new();
    for cell in cells(input) {
        labels.push(cell.pane.title(cell.title));
    }
    labels
}

/// The ball, or the user's model. One with materials gets an alpha of 0, and so shows its texture.
pub fn model(input: &Input) -> Result<Mesh> {
    let model = Mesh::clone(&*input.model(ball)?);
    if input.has_materials()? {
        return Ok(model.map(|vertex| vertex.color.w = 0.0));
    }
    Ok(model)
}
