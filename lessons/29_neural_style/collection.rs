//! Making several pictures into one style.
//!
//! The mean of their Gram matrices says nothing of how one picture's colours give way to another's.
//! A result that must not have such borders can only leave some pictures out. So each picture is
//! first patched together with the next.

use texmap::prelude::*;

/// A disc of this radius is half of a square whose side is 1.
const RADIUS: f32 = 0.4;
/// The width of the border round it.
const BORDER: f32 = 0.04;

/// The pictures whose Gram matrices are averaged. Each of `styles` is half of two of them.
pub fn examples(styles: &[Image]) -> Vec<Image> {
    if styles.len() == 1 {
        return styles.to_vec();
    }
    let mut examples = Vec::new();
    for (index, style) in styles.iter().enumerate() {
        examples.push(patched(style, &styles[(index + 1) % styles.len()]));
    }
    examples
}

/// As much as two pictures overlap, with a disc of the second in the first. A disc
/// favours no direction, which the result would imitate.
fn patched(first: &Image, second: &Image) -> Image {
    let width = first.width().min(second.width());
    let height = first.height().min(second.height());
    let colour = |x: u32, y: u32| {
        let place = vec2(x as f32 / width as f32, y as f32 / height as f32);
        let inside = RADIUS - (place - vec2(0.5, 0.5)).norm();
        let share = (0.5 + inside / BORDER).clamp(0.0, 1.0);
        mix(first.pixel(x, y), second.pixel(x, y), share)
    };
    Image::from_fn(width, height, colour).quantized()
}
