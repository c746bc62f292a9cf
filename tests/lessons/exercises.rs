//! Every exercise must tell right from wrong.

use crate::common::{Ran, root, run};
use crate::marks;
use crate::variant::{Variant, file_names, source};

/// What students might write for one exercise.
pub struct Answers {
    pub file: &'static str,
    /// The exercise's place in its file, from 1.
    pub number: usize,
    /// A correct solution that is not the lesson's own.
    pub right: &'static str,
    /// Two solutions that look right and are not.
    pub wrong: [&'static str; 2],
    /// Some of the lesson's own cases, each as `NAME=VALUE NAME=VALUE`. Each wrong answer, and the
    /// stand-in, must fail one of them. For the default case, give a parameter its default.
    pub cases: &'static [&'static str],
}

/// Tries the answers to each of the exercises in a lesson's shaders.
pub fn assert_shader_exercises(lesson: &str, all: &[Answers]) {
    assert_exercises(lesson, "shaders", all);
}

/// The same for its Rust files. Each answer is compiled, so such a test is marked `#[ignore]`.
pub fn assert_rust_exercises(lesson: &str, all: &[Answers]) {
    assert_exercises(lesson, "lessons", all);
}

fn assert_exercises(lesson: &str, within: &str, all: &[Answers]) {
    let mut files = file_names(&root().join(within).join(lesson));
    files
        .retain(|file| file != "figures" && file != "README.md" && !file.ends_with(".safetensors"));
    for file in files {
        let marked = marks::stand_ins(&source(lesson, &file)).len();
        let answered = all.iter().filter(|answers| answers.file == file).count();
        assert_eq!(answered, marked, "answer each exercise of {file}");
    }

    for answers in all {
        let right = check(&answered(lesson, answers, answers.right), "");
        let own_cases = right.exits(0).json()["cases"].clone();

        let stand_ins = marks::stand_ins(&source(lesson, answers.file));
        let stand_in = stand_ins[answers.number - 1].as_str();
        for wrong in [answers.wrong[0], answers.wrong[1], stand_in] {
            let variant = answered(lesson, answers, wrong);
            let mut results = answers.cases.iter().map(|case| check(&variant, case));
            let failure = results.find(|ran| ran.status != 0);
            let failure = failure.unwrap_or_else(|| panic!("this passes:\n{wrong}"));
            // A shader that does not compile fails too, but has no case.
            let failed_case = failure.json()["cases"][0]["name"].clone();
            let mut own_cases = own_cases.as_array().unwrap().iter();
            let is_own = own_cases.any(|case| case["name"] == failed_case);
            assert!(is_own, "no case of the lesson fails:\n{wrong}\n{failure}");
        }
    }
}

fn answered(lesson: &str, answers: &Answers, code: &str) -> Variant {
    let text = marks::answered(&source(lesson, answers.file), answers.number, code);
    Variant::new(lesson, answers.file, &text)
}

/// Checks one case, or all of them if `case` is empty.
fn check(variant: &Variant, case: &str) -> Ran {
    let mut command = variant.command("--check --size 160x120 --no-explain --json");
    for setting in case.split_whitespace() {
        command.args(["--set", setting]);
    }
    run(&mut command)
}
