//! Compares the GPU with the reference, in every case of every lesson.

use std::process::Command;

#[test]
fn every_lesson_passes_its_check() {
    let ran = Command::new(env!("CARGO_BIN_EXE_course"))
        .arg("check")
        .output()
        .unwrap();
    let [stdout, stderr] = [&ran.stdout, &ran.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(ran.status.success(), "{stdout}{stderr}");
}
