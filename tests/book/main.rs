//! `texmap book`, on texmap's own course. tests/teaching opens the pages in a browser, and makes a
//! book of an instructor's course.

#[path = "../common/mod.rs"]
mod common;
mod folder;
mod pages;
mod solutions;

use common::{Ran, program, run};
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

/// Runs the tool in a folder.
fn tool(folder: &TempDir, arguments: &str) -> Ran {
    run(program("texmap", arguments).current_dir(folder))
}

/// Every file in a folder, at any depth.
fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(files_in(&path));
        } else {
            files.push(path);
        }
    }
    files
}

/// A file's text, or none for a picture.
fn text_of(path: impl AsRef<Path>) -> String {
    String::from_utf8(fs::read(path).unwrap()).unwrap_or_default()
}

#[test]
#[ignore = "renders every slider of the course"]
fn the_whole_book_links_only_to_what_it_has_and_hides_every_solution() {
    let folder = TempDir::new().unwrap();
    let ran = tool(&folder, "book . --hide-solutions --json").exits(0);
    assert!(!ran.stderr.contains("link"), "{ran}");
    let folders = common::root().join("lessons").read_dir().unwrap().flatten();
    let lessons = folders.filter(|entry| entry.file_name() != "course.rs");
    assert_eq!(
        ran.json()["lessons"].as_array().unwrap().len(),
        lessons.count()
    );
    assert_eq!(pages::broken_links(folder.path()), [""; 0]);
    assert_eq!(solutions::lines_shown_in(folder.path()), [""; 0]);
}
