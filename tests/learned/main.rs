//! The lessons that run neural networks, and `texmap::learned`. They need `--features learned`.

// What the other lessons' tests are written with.
#[path = "../lessons/chapters.rs"]
mod chapters;
#[path = "../common/mod.rs"]
mod common;
#[allow(dead_code)]
#[path = "../lessons/exercises.rs"]
mod exercises;
#[allow(dead_code)]
#[path = "../lessons/marks.rs"]
mod marks;
#[allow(dead_code)]
#[path = "../lessons/table.rs"]
mod table;
#[path = "../lessons/variant.rs"]
mod variant;

mod convolution;
mod course;
mod download;
mod weights;

#[path = "30_image_to_image.rs"]
mod image_to_image;
#[path = "29_neural_style.rs"]
mod neural_style;
#[path = "31_text_to_texture.rs"]
mod text_to_texture;
