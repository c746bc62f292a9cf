//! What both halves draw: the image and its tables, the floor, the panes and their labels.

use super::{CAMERA, Method, TAPS};
use texmap::prelude::*;
use texmap::procedural::prefilter::{Ripmap, SummedArea};

/// The colour above the floor.
pub const BACKGROUND: Vec3 = Vec3::new(0.16, 0.2, 0.26);

/// The image's side in texels. The shader has the same number.
pub const SIDE: u32 = 256;

/// The image, and the two tables that are made from it.
pub struct Tables {
    /// The image itself.
    pub image: Image,
    /// The image at every pair of a width and a height.
    pub ripmap: Ripmap,
    /// Its summed-area table.
    pub sums: SummedArea,
}

/// One pane of the picture.
pub struct Shot {
    /// Where it goes.
    pub pane: Pane,
    /// How it filters.
    pub method: Method,
    /// What it is seen with.
    pub camera: Camera,
}

/// Loads the image, and works out its tables.
pub fn tables(input: &Input, _: &Progress) -> Result<Tables> {
    let image = input
        .model_image("uv_grid.png")?
        .resized(SIDE, SIDE)
        .quantized();
    Ok(Tables {
        ripmap: Ripmap::new(&image),
        sums: SummedArea::new(&image),
        image,
    })
}

/// The surface, when the user gives no model.
pub fn floor() -> Mesh {
    shapes::floor(3.0, 3.0)
}

/// A pane for each method.
pub fn shots(input: &Input) -> Vec<Shot> {
    let mut shots = Vec::new();
    for (pane, &method) in input.picture().split(2, 3).into_iter().zip(Method::ALL) {
        let eye = input.get(CAMERA).camera(Vec3::zeros(), pane.aspect()).eye;
        // A long lens fills the pane with the far part of the floor.
        let lens = glm::perspective(pane.aspect(), 0.42, 0.05, 200.0);
        shots.push(Shot {
            pane,
            method,
            camera: Camera::new(eye, Vec3::zeros(), lens),
        });
    }
    shots
}

/// Each pane's name, how far it is from the first pane, and what it costs in memory.
pub fn readings(input: &Input, picture: &Image) -> Vec<Label> {
    let cut = |pane: Pane| picture.cropped(pane.x as u32, pane.y as u32, pane.width, pane.height);
    let shots = shots(input);
    let estimate = cut(shots[0].pane);

    let mut labels = Vec::new();
    for Shot { pane, method, .. } in shots {
        let difference = 255.0 * cut(pane).rms_difference(&estimate);
        let memory = memory(method);
        let caption = match method {
            Method::Supersampled => format!("the yardstick, memory × {memory}"),
            _ => format!("differs {difference:.1}/255, memory × {memory}"),
        };
        labels.push(pane.title(title(method, input.get(TAPS))));
        labels.push(pane.caption(caption));
    }
    labels
}

fn title(method: Method, taps: u32) -> String {
    match method {
        Method::Supersampled => "Estimate: 4×16 lookups".to_string(),
        Method::Trilinear => "Trilinear".to_string(),
        Method::Ripmap => "Ripmap".to_string(),
        Method::SummedArea => "Summed-area table".to_string(),
        Method::Taps => format!("{taps} taps in the shader"),
        Method::Driver => format!("The driver's, up to {taps}×"),
    }
}

/// What the method needs, as a multiple of the image. This lesson's own textures take more.
fn memory(method: Method) -> &'static str {
    match method {
        Method::Supersampled => "1",
        Method::Trilinear | Method::Taps | Method::Driver => "1⅓",
        // A ripmap has four times the texels, and a plain table 32 bits where the image has 8.
        Method::Ripmap | Method::SummedArea => "4",
    }
}
