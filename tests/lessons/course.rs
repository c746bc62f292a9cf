//! What must hold for every lesson.

use crate::common::{DRIVERS, LEARNED, corpus, program, root, run};
use std::path::{Path, PathBuf};
use tempfile::TempDir;
use texmap::glm::vec4;
use texmap::image::Image;

fn lessons() -> Vec<String> {
    let list = run(&mut program("texmap", "list --json")).exits(0).json();
    list.as_array()
        .unwrap()
        .iter()
        .map(|lesson| lesson["name"].as_str().unwrap().into())
        .collect()
}

/// `--set` with a lesson's first default, which makes `--check` check the default case alone.
fn only_default(lesson: &str) -> String {
    let first = &run(&mut program(lesson, "--params --json")).exits(0).json()["params"][0];
    first["name"].as_str().map_or(String::new(), |name| {
        format!("--set {name}={}", first["default"].as_str().unwrap())
    })
}

/// The Rust files in a folder, at any depth.
fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(rust_files(&path));
        } else if path.extension().is_some_and(|kind| kind == "rs") {
            files.push(path);
        }
    }
    files
}

#[test]
fn every_file_in_lessons_is_listed_and_has_no_unsafe_code() {
    let folder = root().join("lessons");
    let mut found = Vec::new();
    for file in rust_files(&folder) {
        let code = std::fs::read_to_string(&file).unwrap();
        assert!(!code.contains("unsafe"), "{}", file.display());

        // A lesson is the folder NAME, or the one file NAME.rs.
        let top = file.strip_prefix(&folder).unwrap().iter().next().unwrap();
        found.push(top.to_str().unwrap().trim_end_matches(".rs").to_owned());
    }
    found.retain(|name| name != "course");
    found.retain(|name| cfg!(feature = "learned") || !LEARNED.contains(&name.as_str()));
    found.sort();
    found.dedup();
    assert_eq!(found, lessons());
}

#[test]
fn every_lesson_passes_with_no_warning() {
    let ran = run(&mut program("texmap", "check --json")).exits(0);
    assert!(!ran.stderr.contains("warning["), "{}", ran.stderr);
    let checked = ran.json()["lessons"].as_array().unwrap().len();
    assert_eq!(checked, lessons().len());
}

#[test]
#[ignore = "needs llvmpipe: a driver that rounds more coarsely has wider ranges"]
fn every_lessons_default_case_has_tight_ranges() {
    for lesson in lessons() {
        let arguments = format!("--check --json {}", only_default(&lesson));
        let report = run(&mut program(&lesson, &arguments)).exits(0).json();
        let default = &report["cases"][0];
        // GL defines no anisotropic filter, so those lookups have no tight range.
        if default["notes"].to_string().contains("anisotropy") {
            continue;
        }
        // Where few lookups were needed, they are the hardest, and too few to make the check loose.
        let share = (default["legal_lookups"].as_f64().unwrap() / 1000.0).min(1.0);
        let mean = default["mean_range"].as_f64().unwrap() * share;
        assert!(
            mean < 8.0,
            "the legal ranges of {lesson} are {mean:.1}/255 wide"
        );
    }
}

#[test]
fn an_unknown_lesson_is_refused_with_the_known_ones() {
    run(&mut program("texmap", "check 99"))
        .exits(2)
        .complains("04_mipmap_filters");
    run(&mut program("texmap", "check 3 textured_quad --size 64x48"))
        .exits(0)
        .says("2 of 2 lessons pass");
}

#[test]
#[ignore = "takes minutes"]
fn every_lesson_passes_at_odd_sizes() {
    for size in ["1x1", "97x211", "333x120"] {
        run(&mut program("texmap", &format!("check --size {size}"))).exits(0);
    }
}

#[test]
#[ignore = "takes minutes"]
fn every_lesson_takes_any_kind_of_image() {
    let folder = TempDir::new().unwrap();
    let pattern = |width, height| {
        Image::from_fn(width, height, |x, y| {
            vec4(x % 7, y % 5, (x + y) % 3, 4 + x % 4).cast() / 7.0
        })
    };
    let images = [
        ("one.png", pattern(1, 1)),
        ("grey.png", pattern(67, 45).to_grey()),
        ("alpha.png", pattern(45, 131)),
        ("light.hdr", pattern(66, 33).map(|c| c * 9.0).into_hdr()),
    ];
    for (file, image) in images {
        image.save(folder.path().join(file)).unwrap();
        for lesson in lessons() {
            let arguments = format!(
                "--check --size 200x150 {} --texture {file}",
                only_default(&lesson)
            );
            let ran = run(program(&lesson, &arguments).current_dir(folder.path()));
            // Synthesis cannot learn from an example that is smaller than its neighbourhood, and says so.
            let too_small = file == "one.png"
                && ran.status == 2
                && ran.stderr.contains("one.png: the example is 1×1");
            assert!(ran.status == 0 || too_small, "{ran}");
        }
    }
}

/// A file of the corpus, in place of one of a lesson's own.
#[derive(Clone, Copy)]
enum Replacement {
    MainImage(&'static str),
    NormalMap(&'static str),
    Model(&'static str),
}

use Replacement::{MainImage, Model, NormalMap};

const BRICK: Replacement = MainImage("cc0/bricks102/Bricks102_1K-JPG_Color.jpg");
const BRICK_NORMALS: Replacement = NormalMap("cc0/bricks102/Bricks102_1K-JPG_NormalGL.jpg");
const SPOT: Replacement = Model("cc0/spot/spot_triangulated.obj");

/// Checks a lesson on a driver, with files of the corpus.
fn check_with(lesson: &str, arguments: &str, files: &[Replacement], environment: &[(&str, &str)]) {
    let mut command = program(lesson, &format!("--check {arguments}"));
    for replacement in files {
        match replacement {
            MainImage(file) => command.arg("--texture").arg(corpus(file)),
            NormalMap(file) => command
                .arg("--texture")
                .arg(format!("normal={}", corpus(file).display())),
            Model(file) => command.arg("--model").arg(corpus(file)),
        };
    }
    run(command.envs(environment.iter().copied())).exits(0);
}

#[test]
#[ignore = "needs the corpus"]
fn photographs_of_the_corpus_pass_every_filter() {
    for photograph in [
        BRICK,
        MainImage("earth/bmng.jpg"),
        MainImage("images/jpeg/image-rs/portrait_2.jpg"),
    ] {
        check_with("04_mipmap_filters", "", &[photograph], &[]);
    }
}

#[test]
#[ignore = "needs the corpus and Mesa's software drivers"]
fn the_core_lessons_pass_on_models_and_maps_of_the_corpus_on_every_driver() {
    for (_, environment) in DRIVERS {
        for lesson in &lessons()[..8] {
            let files = match &lesson[..2] {
                "06" => vec![SPOT, BRICK, BRICK_NORMALS],
                "07" => vec![SPOT, MainImage("cc0/hdri/sunset.hdr")],
                _ => vec![SPOT, MainImage("cc0/spot/spot_texture.png")],
            };
            check_with(lesson, "--size 200x150", &files, environment);
        }
    }
    let studio = MainImage("cc0/hdri/studio.hdr");
    check_with("07_environment_mapping", "--size 400x300", &[studio], &[]);
}

#[test]
#[ignore = "needs the corpus"]
fn every_lesson_passes_on_a_model_and_a_photograph_of_the_corpus() {
    for lesson in &lessons()[8..] {
        let arguments = format!("--size 400x300 {}", only_default(lesson));
        check_with(lesson, &arguments, &[SPOT, BRICK], &[]);
    }
}
