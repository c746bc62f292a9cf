//! The inspector, and with `--ignored` the real window under Xvfb, driven by xdotool.
//!
//! A window needs the main thread, so this program has its own `main`. Started with
//! `TEXMAP_TEST_LESSON` set, it is the lesson in `layers.rs`, or the easel in `painting.rs`.

#[path = "../common/mod.rs"]
mod common;
mod desktop;
mod inspect;
mod layers;
mod painting;
mod panel;
mod using;

use std::process::ExitCode;

/// One test.
struct Test {
    name: &'static str,
    body: fn(),
}

/// Lists functions as tests.
macro_rules! tests {
    ($($name:ident),* $(,)?) => {
        pub const TESTS: &[$crate::Test] = &[$($crate::Test {
            name: concat!(module_path!(), "::", stringify!($name)),
            body: $name,
        }),*];
    };
}
use tests;

/// A lesson's binary, or for `layers` and `easel` this one.
fn lesson(name: &str, arguments: &str) -> std::process::Command {
    if name != "layers" && name != "easel" {
        return common::program(name, arguments);
    }
    let mut command = std::process::Command::new(std::env::current_exe().unwrap());
    command
        .env("TEXMAP_TEST_LESSON", name)
        .args(arguments.split_whitespace());
    command
}

fn main() -> ExitCode {
    match std::env::var("TEXMAP_TEST_LESSON").as_deref() {
        Ok("easel") => return texmap::app::lesson_main(&painting::LESSON),
        Ok(_) => return texmap::app::lesson_main(&layers::LESSON),
        Err(_) => {}
    }
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let has = |flag: &str| arguments.iter().any(|argument| argument == flag);
    let filter = arguments
        .iter()
        .find(|argument| !argument.starts_with('-'))
        .map_or("", String::as_str);
    let is_named = |test: &&Test| test.name.contains(filter);

    let mut wanted: Vec<&Test> = Vec::new();
    if !has("--ignored") {
        wanted.extend(inspect::TESTS.iter().filter(is_named));
    }
    let on_desktop = using::TESTS.iter().chain(panel::TESTS);
    for test in on_desktop.chain(painting::TESTS).filter(is_named) {
        if has("--ignored") || has("--include-ignored") {
            wanted.push(test);
        } else {
            println!(
                "test {} ... ignored, needs Xvfb, xdotool and xclip",
                test.name
            );
        }
    }

    let mut failed = 0;
    for test in &wanted {
        let is_ok = std::panic::catch_unwind(test.body).is_ok();
        println!(
            "test {} ... {}",
            test.name,
            if is_ok { "ok" } else { "FAILED" }
        );
        failed += usize::from(!is_ok);
    }
    let passed = wanted.len() - failed;
    println!("\ntest result: {passed} passed; {failed} failed");
    ExitCode::from(u8::from(failed > 0))
}
