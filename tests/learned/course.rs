//! The tool, when it is built with the lessons. tests/teaching/unbuilt.rs has it without them.

use crate::common::{LEARNED, program, root, run};
use std::fs;
use tempfile::TempDir;

const DEPENDENCY: &str = r#", features = ["learned"] }"#;

#[test]
fn each_lesson_is_listed_and_passes_its_check_with_no_warning() {
    let list = run(&mut program("texmap", "list")).exits(0);
    assert!(LEARNED.iter().all(|name| list.stdout.contains(name)) && list.stderr.is_empty());
    let ran = run(&mut program("texmap", "check 29 30 31 --size 400x300"));
    let ran = ran.exits(0).says("3 of 3 lessons pass");
    assert!(!ran.stderr.contains("warning["), "{ran}");
}

#[test]
fn a_handout_and_a_new_project_turn_the_feature_on_only_for_a_lesson_that_needs_it() {
    let folder = TempDir::new().unwrap();
    let manifest_after = |arguments: &str, project: &str| {
        run(program("texmap", arguments).current_dir(folder.path())).exits(0);
        fs::read_to_string(folder.path().join(project).join("Cargo.toml")).unwrap()
    };
    for (arguments, project) in [("handout a 26", "a"), ("new b --from 26", "b")] {
        let manifest = manifest_after(arguments, project);
        assert!(!manifest.contains(DEPENDENCY) && !manifest.contains("candle"));
    }
    for (arguments, project) in [("handout c 26 29 31", "c"), ("new d --from 29", "d")] {
        let manifest = manifest_after(arguments, project);
        assert_eq!(manifest.matches(DEPENDENCY).count(), 1, "{manifest}");
        assert_eq!(manifest.matches("candle-core.opt-level").count(), 1);
    }
}

#[test]
fn in_a_checkout_a_copy_of_such_a_lesson_stays_behind_the_feature() {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("lessons")).unwrap();
    let lists = ["Cargo.toml", "lessons/course.rs"];
    for list in lists {
        fs::copy(root().join(list), folder.path().join(list)).unwrap();
    }
    run(program("texmap", "new 40_mine --from 29").current_dir(folder.path()))
        .exits(0)
        .says("cargo run --features learned --bin 40_mine");
    let [manifest, course] =
        lists.map(|list| fs::read_to_string(folder.path().join(list)).unwrap());
    let line = manifest.lines().find(|line| line.contains("40_mine"));
    assert!(line.unwrap().contains("required-features"));
    assert!(course.contains("#[cfg(feature = \"learned\")]\n    lesson_40_mine = "));
}
