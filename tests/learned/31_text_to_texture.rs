use crate::chapters::assert_chapter_holds;
use crate::common::{Ran, program, root, run};
use crate::exercises::*;
use crate::table::*;
use std::process::Command;
use texmap::glm::{Vec3, vec3};
use texmap::image::Image;
use texmap::learned::Weights;
use texmap::procedural::synthesis::seam_ratio;

#[path = "../../lessons/31_text_to_texture/network.rs"]
mod network;
#[path = "../../lessons/31_text_to_texture/prompt.rs"]
mod prompt;

use prompt::{Prompt, WORDS};

const LESSON: &str = "31_text_to_texture";

/// The lesson's own case, which takes few steps.
const QUICK: &str = "prompt=blue,wood negative_prompt=dark guidance=3 strength=0.7 steps=4 seed=1";

/// In the order of fixtures/31_materials.png, which the training pictures' generator made.
const MATERIALS: [&str; 8] = [
    "brick", "wood", "stone", "tile", "marble", "metal", "fabric", "scale",
];

/// The generator's colours, from training/materials.py.
const COLOURS: [(&str, Vec3); 12] = [
    ("red", Vec3::new(0.68, 0.17, 0.13)),
    ("orange", Vec3::new(0.85, 0.45, 0.13)),
    ("yellow", Vec3::new(0.85, 0.73, 0.2)),
    ("green", Vec3::new(0.2, 0.52, 0.22)),
    ("teal", Vec3::new(0.12, 0.53, 0.53)),
    ("blue", Vec3::new(0.18, 0.33, 0.7)),
    ("purple", Vec3::new(0.46, 0.23, 0.6)),
    ("pink", Vec3::new(0.88, 0.5, 0.62)),
    ("brown", Vec3::new(0.45, 0.29, 0.16)),
    ("grey", Vec3::new(0.5, 0.51, 0.52)),
    ("white", Vec3::new(0.86, 0.85, 0.83)),
    ("black", Vec3::new(0.17, 0.17, 0.18)),
];

/// The lesson with these settings, each as `NAME=VALUE`, and fewer steps than usual.
fn lesson(settings: &str) -> Command {
    let mut command = program(LESSON, "--set steps=12");
    for setting in settings.split_whitespace() {
        command.args(["--set", setting]);
    }
    command
}

fn saved_by(command: &mut Command) -> (Image, Ran) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("made.png");
    let ran = run(command.arg("--save").arg(&file)).exits(0);
    (Image::open(&file).unwrap(), ran)
}

fn made(settings: &str) -> Image {
    saved_by(&mut lesson(settings)).0
}

fn mean(image: &Image) -> Vec3 {
    image.resized(1, 1).pixel(0, 0).xyz()
}

fn colour_of(image: &Image) -> &'static str {
    let distance = |colour: &Vec3| (colour - mean(image)).norm();
    let nearest = COLOURS
        .iter()
        .min_by(|a, b| distance(&a.1).total_cmp(&distance(&b.1)));
    nearest.unwrap().0
}

/// How the strength of the edges goes with itself at each offset, as a unit vector. It ignores
/// colour, contrast and where the pattern starts.
fn structure(image: &Image) -> Vec<f32> {
    let grey = |x: usize, y: usize| image.pixel(x as u32 % 64, y as u32 % 64).xyz().sum();
    let mut structure = Vec::new();
    let mut planes = Vec::new();
    for (dx, dy) in [(1, 0), (0, 1), (1, 1), (1, 63)] {
        let edge = |i: usize| (grey(i % 64 + dx, i / 64 + dy) - grey(i % 64, i / 64)).abs();
        let mean = (0..4096).map(edge).sum::<f32>() / 4096.0;
        planes.push((0..4096).map(|i| edge(i) - mean).collect::<Vec<f32>>());
    }
    for plane in &planes {
        for along in 1..=16 {
            for (dx, dy) in [(along, 0), (0, along), (along, along), (along, 64 - along)] {
                let moved = |i: usize| plane[(i / 64 + dy) % 64 * 64 + (i + dx) % 64];
                structure.push((0..4096).map(|i| plane[i] * moved(i)).sum::<f32>());
            }
        }
    }
    let length = structure
        .iter()
        .map(|value| value * value)
        .sum::<f32>()
        .sqrt();
    structure.iter().map(|value| value / length).collect()
}

/// The material whose example has most nearly this structure, if any is near.
fn material_of(image: &Image) -> &'static str {
    let examples = Image::open(root().join("tests/learned/fixtures/31_materials.png")).unwrap();
    let own = structure(image);
    let mut best = ("none", 0.6);
    for (place, material) in MATERIALS.into_iter().enumerate() {
        let example = structure(&examples.cropped(64 * place as u32, 0, 64, 64));
        let likeness: f32 = own.iter().zip(example).map(|(a, b)| a * b).sum();
        if likeness > best.1 {
            best = (material, likeness);
        }
    }
    best.0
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
            call(QUICK, "TEXTURE_WRAP_S=MIRRORED_REPEAT"),
            shader(QUICK, "surface.frag", "(image, uv)", "(image, uv.ts)"),
        ],
    );
}

#[test]
fn the_network_and_its_vocabulary_agree_with_pytorch() {
    let fixture = Weights::from_bytes(include_bytes!("fixtures/31_pytorch.safetensors"), "fixture");
    let fixture = fixture.unwrap();
    for (place, word) in WORDS.into_iter().enumerate() {
        assert_eq!(
            fixture.get(word).unwrap().to_vec1::<f32>().unwrap(),
            [place as f32]
        );
    }

    let network = network::Network::load().unwrap();
    let worst_error = |text: &str| -> texmap::Result<f32> {
        let made = network.forward(&fixture.get("noisy")?, 0.7, &Prompt::new(text).numbers())?;
        Ok((made - fixture.get("velocity")?)?
            .abs()?
            .max_all()?
            .to_scalar()?)
    };
    assert!(worst_error("mossy red brick").unwrap() < 1e-3);
    assert!(worst_error("red brick").unwrap() > 0.05);
}

#[test]
fn pairs_that_were_held_out_give_their_colour_and_their_material() {
    // `HELD_OUT` in training/materials.py. The chapter owns up to the yellow tiles.
    for (colour, material, least) in [
        ("green", "brick", 3),
        ("blue", "wood", 3),
        ("red", "stone", 3),
        ("yellow", "tile", 2),
        ("purple", "metal", 3),
        ("orange", "scale", 3),
    ] {
        let mut right = 0;
        for seed in 0..3 {
            let image = made(&format!("prompt={colour},{material} seed={seed}"));
            assert_eq!(colour_of(&image), colour);
            right += u32::from(material_of(&image) == material);
        }
        assert!(right >= least, "{right} of 3 were {colour} {material}");
    }
}

#[test]
fn the_measure_refuses_another_material_and_a_smear_of_the_right_colour() {
    assert_eq!(material_of(&made("prompt=green,fabric")), "fabric");
    let smear = made("prompt=green,brick").resized(8, 8).resized(64, 64);
    assert_eq!(colour_of(&smear), "green");
    assert_ne!(material_of(&smear), "brick");
}

#[test]
fn textures_tile() {
    for prompt in ["marble", "mossy,stone"] {
        let image = made(&format!("prompt={prompt}"));
        let whole = seam_ratio(&image);
        let part = seam_ratio(&image.cropped(0, 0, 44, 44));
        assert!(
            whole < 1.5 && part > 1.5,
            "{prompt}: {whole}, and {part} for a part"
        );
    }
}

#[test]
fn case_plurals_order_and_unknown_words_change_nothing() {
    let (plain, ran) = saved_by(&mut lesson("prompt=red,brick steps=2"));
    assert_eq!(ran.stderr, "");
    let (wordy, ran) = saved_by(lesson("steps=2").args(["--set", "prompt=Café BRICKS, in Red!"]));
    assert_eq!(wordy.rgb8(), plain.rgb8());
    ran.complains("left out: café, in.")
        .complains(&WORDS.join(", "));

    let known = Prompt::new("Tiles scales mosses moss GRAY planks").known;
    assert_eq!(known, ["tile", "scale", "mossy", "grey", "wood"]);
}

#[test]
fn strength_goes_from_keeping_the_image_to_ignoring_it() {
    let grass = root().join("assets/grass.jpg");
    let from_grass = |strength: f32| {
        let settings = format!("prompt=red,brick strength={strength}");
        saved_by(lesson(&settings).arg("--texture").arg(&grass))
    };
    let small = Image::open(&grass).unwrap().resized(64, 64).quantized();

    let (kept, ran) = from_grass(0.0);
    assert_eq!(kept.rgb8(), small.rgb8());
    ran.complains("was scaled to 64×64");

    let (ignored, ran) = from_grass(1.0);
    assert_eq!(ignored.rgb8(), made("prompt=red,brick").rgb8());
    ran.complains("ignores your image");

    let changed = from_grass(0.4).0.rms_difference(&small);
    assert!(
        0.01 < changed && changed < 0.7 * ignored.rms_difference(&small),
        "{changed}"
    );
}

#[test]
fn a_negative_prompt_steers_away_and_no_guidance_ignores_the_prompt() {
    let redness = |settings: &str| mean(&made(settings)).dot(&vec3(1.0, -0.5, -0.5));
    let plain = redness("prompt=purple,tile");
    assert!(redness("prompt=purple,tile negative_prompt=red") < plain - 0.05);
    assert!(redness("prompt=purple,tile negative_prompt=blue") > plain + 0.05);

    let unguided = |prompt: &str| made(&format!("prompt={prompt} guidance=0 steps=2")).rgb8();
    assert_eq!(unguided("red,brick"), unguided("blue,wood"));
}

#[test]
fn a_seed_gives_one_texture_and_another_seed_another() {
    let stones = |seed: u32| made(&format!("prompt=stone steps=4 seed={seed}"));
    assert_eq!(stones(1).rgb8(), stones(1).rgb8());
    assert!(stones(1).rms_difference(&stones(2)) > 0.05);
}

#[test]
#[ignore = "compiles each answer"]
fn rust_exercises() {
    let step = Answers {
        file: "step.rs",
        number: 1,
        right: "let beyond = ((wanted - unwanted)? * (guidance - 1.0))?;
            Ok((((wanted + beyond)? * -fall)? + image)?)",
        wrong: [
            // Guidance starts from the prompt's velocity, as some papers count it.
            "let beyond = ((wanted - unwanted)? * guidance)?;
            Ok((((wanted + beyond)? * -fall)? + image)?)",
            // The step goes towards more noise.
            "let beyond = ((wanted - unwanted)? * (guidance - 1.0))?;
            Ok((((wanted + beyond)? * fall)? + image)?)",
        ],
        cases: &[QUICK],
    };
    assert_rust_exercises(LESSON, &[step]);
}
