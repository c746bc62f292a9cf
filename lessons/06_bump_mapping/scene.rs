//! What both halves draw: a ball before a wall, a lamp, and the cells of the picture.

use super::maps::{self, Maps};
use super::{CAMERA, GREEN, Green, LAMP, MIRROR, VIEW, View};
use texmap::prelude::*;

/// One view of the scene, and where its normals come from.
pub struct Cell {
    /// Its part of the picture.
    pub pane: Pane,
    /// The camera, in the pane's shape.
    pub camera: Camera,
    /// Flat, Blinn's, or the normal map.
    pub method: View,
    /// How the normal map's green is read.
    pub green: Green,
}

/// A mesh, and the maps that are on it.
pub struct Part {
    /// Its triangles, in the world.
    pub mesh: Mesh,
    /// Its colour map.
    pub colors: Image,
    /// Its bumps.
    pub maps: Maps,
}

/// What is made of bricks, and then the user's model if it has materials of its own.
pub fn parts(input: &Input, progress: &Progress) -> Result<Vec<Part>> {
    let mut parts = vec![Part {
        mesh: mesh(input, progress)?,
        colors: input.image("brick_color.jpg")?,
        maps: maps::load(input, progress)?,
    }];
    if input.has_materials()? {
        parts.push(Part {
            mesh: model(input)?,
            colors: input.model_image("brick_color.jpg")?,
            maps: maps::of_model(input)?,
        });
    }
    Ok(parts)
}

/// The ball or the user's model, in its place before the wall.
fn model(input: &Input) -> Result<Mesh> {
    let model = Mesh::clone(&*input.model(ball)?);
    let offset = vec3(0.65, -0.15, 0.0);
    Ok(model.map(|vertex| vertex.position = vertex.position * 0.9 + offset))
}

/// The wall, and the model unless it has materials of its own.
pub fn mesh(input: &Input, _: &Progress) -> Result<Mesh> {
    let square = if input.get(MIRROR) {
        mirrored_square()
    } else {
        shapes::quad()
    };
    let wall = square.map(|vertex| {
        vertex.position = vertex.position * 4.0 - Vec3::z();
        vertex.uv *= 2.4;
    });
    if input.has_materials()? {
        return Ok(wall);
    }
    Ok(model(input)?.joined(&wall))
}

/// A sphere that the image goes round twice, so that its bricks keep their shape.
fn ball() -> Mesh {
    let sphere = shapes::sphere(64).map(|vertex| vertex.uv.x *= 2.0);
    sphere.with_tangents()
}

/// A square whose s grows both ways from the middle. The left half's tangents have w = −1.
fn mirrored_square() -> Mesh {
    let halves = shapes::grid(2, 1);
    let mirrored = halves.map(|vertex| vertex.uv.x = 0.5 + 0.5 * vertex.position.x.abs());
    mirrored.with_tangents()
}

/// Where the lamp is now, on its circle in front of the wall.
pub fn lamp(input: &Input) -> Vec3 {
    let angle = input.get(LAMP).to_radians() + 0.8 * input.time();
    vec3(2.8 * angle.cos(), 2.8 * angle.sin(), 1.6)
}

/// The chosen method alone, or all three and then the normal map with its green misread.
pub fn cells(input: &Input) -> Vec<Cell> {
    let cell = |pane: Pane, method, green| Cell {
        pane,
        camera: input.get(CAMERA).camera(Vec3::zeros(), pane.aspect()),
        method,
        green,
    };
    let green = input.get(GREEN);
    if input.get(VIEW) != View::Compare {
        return vec![cell(input.picture(), input.get(VIEW), green)];
    }

    let other_green = match green {
        Green::Gl => Green::Directx,
        Green::Directx => Green::Gl,
    };
    let panes = input.picture().split(2, 2);
    vec![
        cell(panes[0], View::Flat, green),
        cell(panes[1], View::Blinn, green),
        cell(panes[2], View::NormalMap, green),
        cell(panes[3], View::NormalMap, other_green),
    ]
}

/// Each cell's method, as its title.
pub fn labels(input: &Input) -> Vec<Label> {
    let mut labels = Vec::new();
    for cell in cells(input) {
        let title = match cell.method {
            View::Blinn => "Blinn: slopes of a height map",
            View::NormalMap if cell.green == Green::Gl => "Normal map, green up (GL)",
            View::NormalMap => "Normal map, green down (DirectX)",
            _ => "Flat",
        };
        labels.push(cell.pane.title(title));
    }
    labels
}
