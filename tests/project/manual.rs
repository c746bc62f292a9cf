//! The manual's links and its gallery.

use crate::common::{LEARNED, program, root, run};
use std::fs;
use std::path::PathBuf;

fn readme() -> String {
    fs::read_to_string(root().join("README.md")).unwrap()
}

/// The files at the top of `docs/`.
fn pages() -> Vec<PathBuf> {
    let entries = root().join("docs").read_dir().unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    paths.filter(|path| path.is_file()).collect()
}

#[test]
fn every_link_leads_to_a_file() {
    let mut pages = pages();
    pages.extend(["README.md", "CONTRIBUTING.md"].map(|name| root().join(name)));
    for page in pages {
        let text = fs::read_to_string(&page).unwrap();
        // What is between two fences is an example, and no link.
        let text: String = text.split("\n```").step_by(2).collect();
        for rest in text.split("](").skip(1) {
            let link = rest.split([')', '#']).next().unwrap();
            let is_a_file = !link.is_empty() && !link.starts_with("http");
            let is_broken = is_a_file && !page.with_file_name(link).exists();
            assert!(!is_broken, "{page:?} links to {link}");
        }
    }
}

#[test]
fn the_readme_links_every_page_and_lesson() {
    let readme = readme();
    for page in pages() {
        let name = page.file_name().unwrap().to_str().unwrap();
        assert!(readme.contains(name), "{name}");
    }
    // Lessons that an instructor adds to a checkout need not be in the gallery.
    let list = run(&mut program("texmap", "list")).exits(0).stdout;
    for line in list.lines().filter(|line| *line < "29").chain(LEARNED) {
        let lesson = line.split(' ').next().unwrap();
        assert!(readme.contains(&format!("(lessons/{lesson})")), "{lesson}");
    }
}
