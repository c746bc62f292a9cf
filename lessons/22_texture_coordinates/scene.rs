//! What both halves draw: the models, their panes and the camera.

use super::projection::Projection;
use super::{CAMERA, MENDING, VIEW, View};
use texmap::geometry::mapping::Mending;
use texmap::geometry::patches;
use texmap::prelude::*;

/// The colour behind the models.
pub const BACKGROUND: Vec3 = Vec3::new(0.16, 0.2, 0.26);

/// What one pane shows.
pub struct Exhibit {
    title: &'static str,
    /// The model, before it is given new coordinates.
    pub mesh: Mesh,
    /// Where its coordinates come from. With none, it keeps its own.
    pub projection: Option<Projection>,
    /// What is mended after the projection.
    pub mending: Mending,
    /// How it is then turned and scaled for show.
    pub placement: Mat4,
}

/// The exhibits of the chosen view, in the order of their panes.
pub fn exhibits(input: &Input, _: &Progress) -> Result<Vec<Exhibit>> {
    match input.get(VIEW) {
        View::Natural => Ok(natural()),
        View::Projected => projected(input),
        View::Seams => seams(input),
    }
}

fn natural() -> Vec<Exhibit> {
    let exhibit = |title, mesh| Exhibit {
        title,
        mesh,
        projection: None,
        mending: Mending::Nothing,
        placement: Mat4::identity(),
    };
    let part_of_sphere = shapes::sphere_part(48, -50.0..70.0, -25.0..55.0);
    let teapot = shapes::teapot(24).map(|vertex| vertex.position *= 1.15);
    vec![
        exhibit("Sphere", shapes::sphere(48)),
        exhibit("Part of a sphere", part_of_sphere.fitted()),
        exhibit("Cylinder", shapes::cylinder(48).fitted()),
        exhibit("Box", shapes::cube().fitted()),
        exhibit("Bézier patches", teapot),
        exhibit("B-spline surface", sheet()),
    ]
}

/// A sheet that waves, from 7×7 control points.
fn sheet() -> Mesh {
    let control_point = |column: u32, row: u32| {
        let x = column as f32;
        let y = row as f32;
        vec3(x, y, 1.3 * (1.9 * x + 1.2 * y).sin())
    };
    patches::b_spline(7, 7, &control_point, 8).fitted()
}

fn projected(input: &Input) -> Result<Vec<Exhibit>> {
    let model = input.bare_model(|| shapes::teapot(24))?;
    let exhibit = |title, projection| Exhibit {
        title,
        mesh: Mesh::clone(&model),
        projection: Some(projection),
        mending: input.get(MENDING),
        placement: glm::scaling(&Vec3::repeat(1.3)),
    };
    Ok(vec![
        exhibit("Planar", Projection::Planar),
        exhibit("Cylindrical", Projection::Cylindrical),
        exhibit("Cube", Projection::Cube),
        exhibit("Spherical", Projection::Spherical),
    ])
}

fn seams(input: &Input) -> Result<Vec<Exhibit>> {
    // The globe is turned a little, so that the seam runs through triangles and not between them.
    let askew = glm::rotation(0.15, &Vec3::y());
    let globe = input.bare_model(|| shapes::sphere(20).transformed(&askew))?;

    // The seam is at the back, so the mapped globe is turned round, and tipped to show its pole.
    let turn = glm::rotation(3.3, &Vec3::y());
    let tip = glm::rotation(0.5, &vec3(1.0, 0.0, -0.45));
    let exhibit = |title, mending| Exhibit {
        title,
        mesh: Mesh::clone(&globe),
        projection: Some(Projection::Spherical),
        mending,
        placement: tip * turn,
    };
    Ok(vec![
        exhibit("As projected", Mending::Nothing),
        exhibit("The seam mended", Mending::Seam),
        exhibit("The poles too", Mending::SeamAndPoles),
    ])
}

/// A pane for each exhibit.
pub fn panes(input: &Input) -> Vec<Pane> {
    match input.get(VIEW) {
        View::Natural => input.picture().split(3, 2),
        View::Projected => input.picture().split(2, 2),
        View::Seams => input.picture().part([0.0, 0.2], [1.0, 0.8]).split(3, 1),
    }
}

/// The camera of one pane.
pub fn camera(input: &Input, pane: Pane) -> Camera {
    input.get(CAMERA).camera(vec3(0.0, 0.1, 0.0), pane.aspect())
}

/// Each pane's title.
pub fn labels(input: &Input) -> Result<Vec<Label>> {
    let exhibits = input.prepared(exhibits)?;
    let mut labels = Vec::new();
    for (pane, exhibit) in panes(input).into_iter().zip(exhibits.iter()) {
        labels.push(pane.title(exhibit.title));
    }
    Ok(labels)
}
