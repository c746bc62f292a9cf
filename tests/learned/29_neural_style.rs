use crate::chapters::assert_chapter_holds;
use crate::common::{program, root, run};
use crate::convolution::{by_candle, relative_error};
use crate::exercises::*;
use crate::table::*;
use std::path::Path;
use tempfile::TempDir;
use texmap::glm::{Mat3, Vec3, vec3, vec4};
use texmap::image::Image;
use texmap::learned::candle::Var;
use texmap::learned::{DType, Padding, Tensor, Weights, noise};

#[path = "../../lessons/29_neural_style/filters.rs"]
mod filters;
#[path = "../../lessons/29_neural_style/loss.rs"]
mod loss;
#[path = "../../lessons/29_neural_style/network.rs"]
mod network;
#[allow(dead_code)]
#[path = "../../lessons/29_neural_style/palette.rs"]
mod palette;
#[path = "../../lessons/29_neural_style/random.rs"]
mod random;

use filters::Filters;
use loss::{Content, Goal, Loss, Style, dot, gram};
use network::{Gradients, Layer, Pass};
use palette::Palette;

pub const LESSON: &str = "29_neural_style";
/// Options with which the network hardly runs.
pub const QUICK: &str = "--set size=32 --set steps=2";
/// VGG16 with few channels, and what PyTorch makes of it. The script beside it wrote it.
pub const NARROW_VGG: &[u8] = include_bytes!("fixtures/29_narrow_vgg.safetensors");

const SMALL: &str = "size=64 steps=10 seed=1 tileable=false repeats=2";

pub fn vgg_names() -> Vec<String> {
    Filters::vgg_names()
}

#[test]
fn chapter() {
    assert_chapter_holds(LESSON);
}

#[test]
fn mistakes() {
    assert_caught(
        LESSON,
        &[
            call(SMALL, "set:seed=2"),
            call(SMALL, "TEXTURE_WRAP_S=MIRRORED_REPEAT"),
            shader(SMALL, "surface.frag", "uv * repeats", "uv"),
            shader(SMALL, "surface.frag", "normalize(normal)", "-normal"),
        ],
    );
}

#[test]
#[ignore = "compiles each answer, and runs the whole check"]
fn rust_exercises() {
    let gram_matrix = Answers {
        file: "gram.rs",
        number: 1,
        right: "let mean = |a: &Responses, b: &Responses| {
                let sum: f64 = a.iter().zip(b).rev().map(|(x, y)| f64::from(x * y)).sum();
                (sum / a.len() as f64) as f32
            };
            filters.iter().map(|a| filters.iter().map(|b| mean(a, b)).collect()).collect()",
        wrong: [
            // The product of the means is not the mean of the products.
            "let mean = |a: &Responses| a.iter().sum::<f32>() / a.len() as f32;
            filters.iter().map(|a| filters.iter().map(|b| mean(a) * mean(b)).collect()).collect()",
            // The sum is divided by the number of filters.
            "let mean = |a: &Responses, b: &Responses| {
                a.iter().zip(b).map(|(x, y)| x * y).sum::<f32>() / filters.len() as f32
            };
            filters.iter().map(|a| filters.iter().map(|b| mean(a, b)).collect()).collect()",
        ],
        cases: &[SMALL],
    };
    assert_rust_exercises(LESSON, &[gram_matrix]);
}

/// All the layers of a network, for pictures that are given as plain colours.
fn layers(filters: &Filters, padding: Padding) -> Vec<Layer> {
    let plain = Palette {
        mean: Vec3::zeros(),
        spread: Mat3::identity(),
    };
    filters.layers(0..filters::LAYERS, &plain, padding).unwrap()
}

/// The goal of having a picture's style, and its features at the third layer.
fn goal(layers: &[Layer], picture: &Tensor, style: impl Fn(Tensor) -> Style) -> Goal {
    let pass = Pass::new(layers, picture).unwrap();
    let style_at = |layer| style(gram(pass.features(layer)).unwrap());
    Goal {
        styles: (0..layers.len()).map(style_at).collect(),
        content: Some(Content {
            layer: 2,
            values: pass.trunk(2).clone(),
            weight: 0.5,
        }),
    }
}

#[test]
fn vggs_features_loss_and_gradient_are_pytorchs() {
    let weights = Weights::from_bytes(NARROW_VGG, "the fixture").unwrap();
    let get = |name: &str| weights.get(name).unwrap();
    let layers = layers(&Filters::vgg(&weights).unwrap(), Padding::Zeros);

    let pass = Pass::new(&layers, &get("picture")).unwrap();
    let last = pass.features(4).squeeze(0).unwrap();
    assert!(relative_error(&last, &get("last_features")) < 1e-4);

    let goal = goal(&layers, &get("style"), |gram| Style::plain(gram).unwrap());
    let loss = goal.loss(&layers, &get("picture")).unwrap();
    let wanted = f64::from(get("loss").to_vec1::<f32>().unwrap()[0]);
    assert!((loss.value / wanted - 1.0).abs() < 1e-4, "{}", loss.value);
    assert!(relative_error(&loss.gradient, &get("gradient")) < 1e-3);
}

#[test]
fn the_random_filters_features_and_gradient_are_those_of_candles_own_operations() {
    let layers = layers(&Filters::random().unwrap(), Padding::Wrap);
    let picture = Var::from_tensor(&noise(&[1, 3, 32, 48], 1).unwrap()).unwrap();
    let pass = Pass::new(&layers, &picture).unwrap();

    let mut gradients = Vec::new();
    let mut sums = Vec::new();
    for level in 0..layers.len() {
        let made = pass.features(level);
        let count = made.dim(1).unwrap();
        let [weight, bias] = random::weights_and_biases(count, level).unwrap();
        let small = picture.avg_pool2d(1 << level).unwrap();
        let wanted = by_candle(&small, &weight, 1, Padding::Wrap)
            .broadcast_add(&bias.reshape((1, count, 1, 1)).unwrap());
        let wanted = wanted.unwrap().relu().unwrap();
        assert!(relative_error(made, &wanted) < 1e-5, "level {level}");

        // Half the sum of the squares has the features themselves as its gradient.
        gradients.push(Gradients {
            at_features: made.detach(),
            at_trunk: None,
        });
        sums.push((wanted.sqr().unwrap().sum_all().unwrap() / 2.0).unwrap());
    }
    let total = Tensor::stack(&sums, 0).unwrap().sum_all().unwrap();
    let wanted = total.backward().unwrap().get(&picture).unwrap().clone();
    assert!(relative_error(&pass.backward(gradients).unwrap(), &wanted) < 1e-4);
}

/// The slope of a loss along a direction, from its values a little way to either side.
fn slope(loss: impl Fn(&Tensor) -> f64, at: &Tensor, along: &Tensor, step: f64) -> f64 {
    let moved = |by: f64| loss(&(at + (along * by).unwrap()).unwrap());
    (moved(step) - moved(-step)) / (2.0 * step)
}

#[test]
fn each_value_of_a_gram_gradient_agrees_with_finite_differences() {
    let features = noise(&[1, 4, 2, 3], 1).unwrap();
    let wanted = gram(&noise(&[1, 4, 5, 5], 2).unwrap()).unwrap();
    let directions = Tensor::eye(24, DType::F32, features.device()).unwrap();
    for style in [Style::plain(wanted.clone()), Style::balanced(wanted, 0.5)] {
        let style = style.unwrap();
        let gradient = style.loss(&features).unwrap().gradient;
        for index in 0..24 {
            let along = directions
                .get(index)
                .unwrap()
                .reshape(features.shape())
                .unwrap();
            let measured = slope(|at| style.loss(at).unwrap().value, &features, &along, 0.01);
            let claimed = dot(&gradient, &along).unwrap();
            let allowed = 1e-4 + 0.002 * claimed.abs();
            assert!((measured - claimed).abs() < allowed, "{measured} {claimed}");
        }
    }
}

#[test]
fn the_gradient_at_the_pixels_agrees_with_finite_differences() {
    let narrow = Weights::from_bytes(NARROW_VGG, "the fixture").unwrap();
    let picture = noise(&[1, 3, 32, 32], 1).unwrap();
    let style = (noise(&[1, 3, 32, 32], 2).unwrap() * 0.7).unwrap();
    for filters in [Filters::random(), Filters::vgg(&narrow)] {
        let filters = filters.unwrap();
        for padding in [Padding::Zeros, Padding::Wrap] {
            let layers = layers(&filters, padding);
            let goal = goal(&layers, &style, |gram| Style::balanced(gram, 1.0).unwrap());
            let loss = |at: &Tensor| goal.loss(&layers, at).unwrap();
            let Loss { value, gradient } = loss(&picture);

            // Along a direction whose values are about 1, the slope is about the gradient's length.
            let length = dot(&gradient, &gradient).unwrap().sqrt();
            for seed in 3..7 {
                let along = noise(picture.dims(), seed).unwrap();
                let claimed = dot(&gradient, &along).unwrap();
                // The loss has a corner wherever a feature passes 0, which may spoil one side.
                let measured = [-0.0002, 0.0002].map(|step| {
                    let moved = (&picture + (&along * step).unwrap()).unwrap();
                    (loss(&moved).value - value) / step
                });
                let agrees = |slope: &f64| (slope - claimed).abs() < 0.03 * length;
                assert!(
                    measured.iter().any(agrees),
                    "{measured:?} {claimed} {length}"
                );
            }
        }
    }
}

/// What the lesson saves for a style, at 64×64.
fn made(style: &Path, options: &str) -> Image {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("made.png");
    let mut lesson = program(LESSON, &format!("--set size=64 --set steps=25 {options}"));
    run(lesson.arg("--texture").arg(style).arg("--save").arg(&file)).exits(0);
    Image::open(file).unwrap()
}

/// The mean difference between the pixels of each column and those that are `step` to their right.
fn differences(image: &Image, step: [u32; 2]) -> Vec<f32> {
    let side = image.width();
    let at = |x: u32, y: u32| image.pixel(x % side, y % side);
    let column = |x: u32| (0..side).map(move |y| (at(x, y) - at(x + step[0], y + step[1])).norm());
    (0..side)
        .map(|x| column(x).sum::<f32>() / side as f32)
        .collect()
}

fn mean(values: &[f32]) -> f32 {
    values.iter().sum::<f32>() / values.len() as f32
}

#[test]
fn wide_stripes_need_the_later_layers() {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("stripes.png");
    let stripe = |_, y: u32| vec4(0.1 + 0.8 * (y / 8 % 2) as f32, 0.3, 0.2, 1.0);
    Image::from_fn(64, 64, stripe).save(&file).unwrap();

    // In the style, a pixel is like the one a period above, and unlike the one half a period above.
    let stripiness =
        |image: &Image| mean(&differences(image, [0, 8])) - mean(&differences(image, [24, 16]));
    let all = made(&file, "");
    assert!(stripiness(&all) > 0.6, "{}", stripiness(&all));
    let first = made(&file, "--set layers=1");
    assert!(stripiness(&first) < 0.3, "{}", stripiness(&first));
    assert!(stripiness(&made(&file, "--set steps=0")) < 0.1);
}

#[test]
fn the_seed_decides_the_texture_and_it_is_no_copy() {
    let file = root().join("assets/stones_color.jpg");
    let first = made(&file, "");
    assert_eq!(made(&file, "").rgb8(), first.rgb8());
    assert!(made(&file, "--set seed=1").rms_difference(&first) > 0.05);
    assert!(
        Image::open(file)
            .unwrap()
            .resized(64, 64)
            .rms_difference(&first)
            > 0.05
    );
}

#[test]
fn a_tileable_result_has_no_seam_although_its_style_has() {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("stones.png");
    let stones = Image::open(root().join("assets/stones_color.jpg")).unwrap();
    stones.cropped(30, 40, 200, 200).save(&file).unwrap();
    let seam = |options: &str| {
        let across = differences(&made(&file, options), [1, 0]);
        across[63] / mean(&across[..63])
    };
    let [tiled, plain] = ["", "--set tileable=false"].map(seam);
    assert!(tiled < 1.4 && plain > 1.6, "{tiled} {plain}");
}

#[test]
fn a_transfer_has_the_contents_shapes_and_aspect_and_the_styles_colours() {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("disc.png");
    let is_in_disc = |x: f32, y: f32| (x - 0.3).hypot((y - 0.6) / 2.0) < 0.15;
    let grey =
        |x: u32, y: u32| 0.2 + 0.6 * f32::from(is_in_disc(x as f32 / 200.0, y as f32 / 100.0));
    Image::from_fn(200, 100, |x, y| Vec3::repeat(grey(x, y)).push(1.0))
        .save(&file)
        .unwrap();

    let out = folder.path().join("out.png");
    let options = "--set size=64 --set task=transfer --texture portrait=disc.png --save out.png";
    let mut lesson = program(LESSON, options);
    lesson
        .arg("--texture")
        .arg(root().join("assets/painting.jpg"));
    run(lesson.current_dir(folder.path())).exits(0);
    let made = Image::open(out).unwrap();
    assert_eq!([made.width(), made.height()], [96, 48]);
    let colour = |x: u32, y: u32| made.cropped(x - 8, y - 8, 16, 16).resized(1, 1).pixel(0, 0);
    let [inside, outside] = [colour(29, 29), colour(72, 20)];
    assert!(inside.y > outside.y + 0.2, "{inside} {outside}");
    assert!(outside.z > 1.5 * outside.x, "{outside}");
}

#[test]
fn a_folder_is_a_collection_and_every_picture_of_it_counts() {
    let folder = TempDir::new().unwrap();
    let styles = folder.path().join("styles");
    std::fs::create_dir(&styles).unwrap();
    let try_folder = |more: &str| {
        let options = format!("{QUICK} --texture styles {more}");
        run(program(LESSON, &options).current_dir(folder.path()))
    };
    std::fs::write(styles.join("notes.txt"), "not a picture").unwrap();
    try_folder("--params")
        .exits(2)
        .complains("styles: there is no image");

    for name in ["brick_color.jpg", "grass.jpg"] {
        std::fs::copy(root().join("assets").join(name), styles.join(name)).unwrap();
    }
    let made = made(&styles, "");
    let share = |towards: Vec3| {
        let is_towards = |n: &u32| made.pixel(n % 64, n / 64).xyz().dot(&towards) > 0.08;
        (0..64 * 64).filter(is_towards).count() as f32 / 4096.0
    };
    let [red, green] = [vec3(1.0, -1.0, 0.0), vec3(-1.0, 1.0, 0.0)].map(share);
    assert!(red > 0.2 && green > 0.2, "{red} {green}");

    try_folder("--check --size 160x120").exits(0);
    try_folder("--save styles/grass.jpg")
        .exits(2)
        .complains("one of the inputs");
    std::fs::write(styles.join("torn.png"), "not a picture").unwrap();
    try_folder("--save out.png").exits(2).complains("torn.png");
}

#[test]
fn a_style_of_one_colour_gives_that_colour() {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("one.png");
    let style = Image::from_fn(1, 1, |_, _| vec4(0.8, 0.4, 0.2, 1.0));
    style.save(&file).unwrap();
    for options in ["", "--set task=transfer"] {
        assert!(made(&file, options).rms_difference(&style.resized(64, 64)) < 0.01);
    }
}
