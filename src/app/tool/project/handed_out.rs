//! The layout of a handout: a folder for each lesson with all of its code and shaders, and beside them
//! `assets/` and one `Cargo.toml`.

use super::{Dependency, File, learned};
use crate::app::Entry;
use crate::app::tool::unbuilt;

/// The Cargo feature that makes `lesson!` look for its files in this layout.
pub(crate) const FEATURE: &str = "texmap-handout";

/// The manifest of a package in this layout, with no program yet.
pub(crate) fn manifest(package: &str, texmap: &Dependency) -> String {
    include_str!("template/handout.toml")
        .replace("PACKAGE", package)
        .replace("FEATURE", FEATURE)
        .replace("PROFILE", &texmap.profile)
        .replace("DEPENDENCY", &texmap.source)
}

/// Turns on in such a manifest the features of texmap that a lesson needs.
pub(crate) fn add_features(manifest: &mut String, lesson: &Entry) {
    if unbuilt::needs_feature(&lesson.files) {
        learned::turn_on(manifest);
    }
}

/// Lists a lesson's program in such a manifest, unless it is listed.
pub(crate) fn add_program(manifest: &mut String, lesson: &Entry) {
    add_features(manifest, lesson);
    let lesson = lesson.name();
    let path = format!("path = \"{lesson}/main.rs\"");
    if !manifest.contains(&path) {
        *manifest += &format!("\n[[bin]]\nname = \"{lesson}\"\n{path}\n");
    }
}

/// The images that a lesson builds in.
pub(crate) fn images(lesson: &Entry) -> Vec<File> {
    let images = lesson.files.image_files();
    images
        .map(|image| File::new(&image.path, image.bytes()))
        .collect()
}

/// Every file of a lesson as it is, solutions and all.
pub(crate) fn solved_files(lesson: &Entry) -> Vec<File> {
    let files = &lesson.files;
    let own = files.lesson_files().chain(files.own_shaders());
    own.chain(files.common_shaders())
        .map(|file| File::new(format!("{}/{}", lesson.name(), file.name), file.bytes()))
        .chain(images(lesson))
        .collect()
}
