//! The wrapper and the legacy calls against a real driver.
//!
//! Some systems give a context to the main thread only, so these tests run one after another there.

mod calls;
mod checked;
#[cfg(target_os = "linux")]
mod compatibility;
#[cfg(target_os = "linux")]
mod contexts;
mod further;
mod legacy;
mod mistakes;
#[cfg(target_os = "linux")]
mod real;
mod scene;
mod shaders;
mod soundness;
mod unusual;

use std::process::ExitCode;

/// A test's name and body.
#[derive(Clone)]
struct Test {
    name: &'static str,
    body: fn(),
}

/// Lists functions as tests.
macro_rules! tests {
    ($($name:ident),* $(,)?) => {
        pub(crate) const TESTS: &[$crate::Test] = &[$($crate::Test {
            name: concat!(module_path!(), "::", stringify!($name)),
            body: $name,
        }),*];
    };
}
use tests;

fn main() -> ExitCode {
    if let Some(status) = checked::run_as_lesson() {
        return status;
    }
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let has = |flag: &str| arguments.iter().any(|argument| argument == flag);
    let filter = arguments
        .iter()
        .find(|argument| !argument.starts_with('-'))
        .map_or("", String::as_str);
    let quick = [
        calls::TESTS,
        checked::TESTS,
        further::TESTS,
        legacy::TESTS,
        mistakes::TESTS,
        shaders::TESTS,
        soundness::TESTS,
        unusual::TESTS,
    ]
    .concat();
    let mut tests = if has("--ignored") { Vec::new() } else { quick };
    // These need Mesa, GLU and Xvfb.
    #[cfg(target_os = "linux")]
    if has("--ignored") || has("--include-ignored") {
        tests.extend([compatibility::TESTS, contexts::TESTS].concat());
    }
    tests.retain(|test| test.name.contains(filter));

    let mut failed = 0;
    for Test { name, body } in &tests {
        let passed = std::panic::catch_unwind(body).is_ok();
        println!("test {name} ... {}", if passed { "ok" } else { "FAILED" });
        failed += usize::from(!passed);
    }
    println!(
        "\ntest result: {} passed; {failed} failed",
        tests.len() - failed
    );
    ExitCode::from(u8::from(failed > 0))
}
