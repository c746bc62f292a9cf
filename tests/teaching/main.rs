//! What an instructor does: add a lesson, hand it out, grade it, publish it, and install the course.

mod browser;
#[path = "../common/mod.rs"]
mod common;
mod downloads;
mod grade;
mod handout;
mod homework;
mod install;
mod learn;
mod new;
mod project;
mod site;
#[cfg(not(feature = "learned"))]
mod unbuilt;

use common::{Ran, program, root, run};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Runs the tool in a folder.
fn tool(folder: &Path, arguments: &str) -> Ran {
    run(program("texmap", arguments).current_dir(folder))
}

/// Cargo, in a folder.
fn cargo(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command
        .args(arguments.split_whitespace())
        .current_dir(folder);
    command
}

/// The folder that this checkout is built in. Builds that share it do not compile the dependencies again.
fn target() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap()
}

#[track_caller]
fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.as_ref().display()))
}

fn write(path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
    fs::create_dir_all(path.as_ref().parent().unwrap()).unwrap();
    fs::write(path, bytes).unwrap();
}

/// Replaces the one place in a file that has some text.
#[track_caller]
fn edit(path: impl AsRef<Path>, old: &str, new: &str) {
    let text = read(&path);
    assert_eq!(
        text.matches(old).count(),
        1,
        "`{old}` in {}",
        path.as_ref().display()
    );
    write(path, text.replace(old, new));
}

/// The names in a folder, in order.
fn names(folder: impl AsRef<Path>) -> Vec<String> {
    let entries = folder.as_ref().read_dir().unwrap();
    let mut names: Vec<_> = entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

/// The real shader that a lesson knows by this name.
fn real_shader(lesson: &str, file: &str) -> PathBuf {
    let own = root().join("shaders").join(lesson).join(file);
    if own.exists() {
        own
    } else {
        root().join("shaders/common").join(file)
    }
}

/// The same for any of its files.
fn real_file(lesson: &str, file: &str) -> PathBuf {
    match file.ends_with(".rs") {
        true => root().join("lessons").join(lesson).join(file),
        false => real_shader(lesson, file),
    }
}
