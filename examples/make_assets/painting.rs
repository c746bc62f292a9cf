//! An oil painting of a night sky, laid on one stroke at a time.

use crate::canvas::{Canvas, Picture};
use crate::paint::*;

const BLUES: [u32; 6] = [0x0B1233, 0x16296B, 0x2449A0, 0x3F7CC4, 0x8FC1DC, 0xE6EFD8];
const YELLOWS: [u32; 4] = [0xB9701A, 0xE8A826, 0xF8D94C, 0xFFF6C2];

/// The strokes run along the contours of this, and it chooses their paint.
fn swirl(p: Vec2) -> f32 {
    waves(1, p, 4, 4) + 0.25 * waves(2, p, 7, 7)
}

/// The direction of the contour through p.
fn flow(p: Vec2) -> Vec2 {
    let slope = |step: Vec2| swirl(p + step) - swirl(p - step);
    vec2(slope(vec2(0.0, 0.002)), -slope(vec2(0.002, 0.0))).normalize()
}

/// `painting.jpg`, which tiles.
pub fn night() -> Vec<Picture> {
    let mut canvas = Canvas::new(1024, 1024, &|_| rgb(BLUES[0]));
    for dice in (0..5200).map(|i| Dice::new(3, i)) {
        let mut place = dice.place();
        let level = swirl(place) + dice.roll(0, -0.09, 0.09);
        let shade = dice.roll(1, 0.0, 1.0);
        let paint = if level > 0.3 {
            ramp(&YELLOWS, 1.3 * (level - 0.3) + 0.65 * shade)
        } else {
            ramp(&BLUES, 0.3 + 0.5 * level + 0.75 * shade.powi(2) - 0.12)
        };
        let width = dice.roll(2, 0.005, 0.009);
        let dabs = dice.roll(3, 24.0, 56.0) as i32;
        for dab in 0..dabs {
            let along = flow(place);
            let radius = width * (0.45 + 0.55 * (PI * dab as f32 / dabs as f32).sin().sqrt());
            canvas.stamp(place, radius, |offset, colour| {
                // The bristles leave grooves, and one edge of the paint is in shadow.
                let side = in_frame(offset, along).y / radius;
                let grooves = 0.07 * (7.0 * side + dice.roll(4, 0.0, TAU)).sin();
                if offset.norm() < radius {
                    *colour = paint * (1.0 + grooves - 0.4 * ease(0.45, 1.0, side));
                }
            });
            place += 0.0015 * along;
        }
    }
    vec![Picture::opaque(1024, &|p| canvas.at(p)).halved()]
}
