//! Imports point one way: between the library's top modules, and between folders at every depth.

mod circles;
mod modules;
mod tests;
mod tokens;

use crate::common::root;
use modules::Library;

/// A top module may use those of the layers before its own.
const LAYERS: &[&[&str]] = &[
    &["error"],
    &["enums", "files"],
    &["image"],
    &["mesh", "compute"],
    &["view"],
    &["reference"],
    &["geometry"],
    &["procedural", "learned"],
    &["gl"],
    &["legacy"],
    &["check"],
    &["app"],
    &["prelude"],
];

/// The wrapper is checked against these, so it must share nothing with them above plain data.
const APART_FROM_GL: [&str; 3] = ["reference", "geometry", "procedural"];

/// The layers before `gl` need no driver, so they may name none of these.
const DRIVER_CRATES: [&str; 5] = ["glow", "glutin", "glutin_winit", "winit", "egui"];

fn layer(top: &str) -> usize {
    let found = LAYERS.iter().position(|layer| layer.contains(&top));
    found.unwrap_or_else(|| panic!("give `{top}` a layer"))
}

/// The project's own library.
fn library() -> Library {
    Library::read(&|file| std::fs::read_to_string(root().join("src").join(file)).ok())
}

/// A line for each use that goes against [`LAYERS`].
fn layer_faults(library: &Library) -> Vec<String> {
    let mut faults = Vec::new();
    for import in library.imports() {
        let (Some(user), Some(used)) = (import.from.first(), import.to.first()) else {
            continue;
        };
        let is_upward = layer(used) > layer(user);
        let must_be_apart = user == "gl" && APART_FROM_GL.contains(&used.as_str());
        if is_upward || must_be_apart {
            faults.push(format!("{} uses {used}", import.file));
        }
    }
    for (path, module) in &library.modules {
        let needs_no_driver = path.first().is_some_and(|top| layer(top) < layer("gl"));
        for name in DRIVER_CRATES {
            if needs_no_driver && module.names_crate(name) {
                faults.push(format!("{} uses {name}", module.file));
            }
        }
    }
    faults.sort();
    faults.dedup();
    faults
}

#[test]
fn each_top_module_uses_only_those_below_it() {
    let faults = layer_faults(&library());
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn imports_between_folders_form_no_circle() {
    let circles = circles::forbidden(&library());
    let report: String = circles.iter().map(|circle| circle.to_string()).collect();
    assert!(circles.is_empty(), "\n{report}");
}

/// A rule about a module that has been renamed would hold nothing.
#[test]
fn the_modules_that_the_rules_name_exist() {
    let library = library();
    let mut absent = circles::named_modules();
    absent.retain(|path| !library.modules.contains_key(path));
    assert!(absent.is_empty(), "{absent:?}");
}
