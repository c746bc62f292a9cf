//! A lesson with one of its files changed, as a student would change it.

use crate::common::{program, root, run};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

/// The text of one of a lesson's Rust files or shaders.
pub fn source(lesson: &str, file: &str) -> String {
    let folders = [
        root().join("lessons").join(lesson),
        root().join("shaders").join(lesson),
        root().join("shaders/common"),
    ];
    let mut texts = folders
        .iter()
        .flat_map(|folder| fs::read_to_string(folder.join(file)));
    let text = texts
        .next()
        .unwrap_or_else(|| panic!("{lesson} has no {file}"));
    text.replace("\r\n", "\n")
}

/// A changed lesson, ready to run.
pub struct Variant {
    lesson: String,
    folder: TempDir,
    /// The lesson built again, if a Rust file was changed.
    binary: Option<PathBuf>,
}

impl Variant {
    /// The lesson with `text` in place of `file`. A Rust file takes some seconds to compile.
    pub fn new(lesson: &str, file: &str, text: &str) -> Self {
        let folder = TempDir::new().unwrap();
        let is_rust = file.ends_with(".rs");
        if is_rust {
            let own = root().join("lessons").join(lesson);
            // A lesson with a network builds its weights in.
            let is_needed =
                |name: &&String| name.ends_with(".rs") || name.ends_with(".safetensors");
            for name in file_names(&own).iter().filter(is_needed) {
                fs::copy(own.join(name), folder.path().join(name)).unwrap();
            }
        }
        fs::write(folder.path().join(file), text).unwrap();
        Self {
            lesson: lesson.into(),
            binary: is_rust.then(|| compile(folder.path())),
            folder,
        }
    }

    /// The command that runs it, with arguments that hold no spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let Some(binary) = &self.binary else {
            let mut command = program(&self.lesson, arguments);
            command.arg("--shaders").arg(self.folder.path());
            return command;
        };
        let mut command = Command::new(binary);
        command.args(arguments.split_whitespace());
        command
    }
}

/// The names in a folder, in order. A missing folder has none.
pub fn file_names(folder: &Path) -> Vec<String> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut names: Vec<String> = entries
        .map(|entry| entry.file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

/// Builds a folder's `main.rs` against the library that Cargo built for these tests.
fn compile(folder: &Path) -> PathBuf {
    let dependencies = Path::new(env!("CARGO_BIN_EXE_texmap")).with_file_name("deps");
    let library = file_names(&dependencies)
        .into_iter()
        .filter(|name| name.starts_with("libtexmap-") && name.ends_with(".rlib"))
        .map(|name| dependencies.join(name))
        .max_by_key(|path| {
            (
                has_our_features(path),
                path.metadata().unwrap().modified().unwrap(),
            )
        })
        .unwrap();
    let binary = folder.join(format!("lesson{}", std::env::consts::EXE_SUFFIX));
    let mut rustc = Command::new("rustc");
    rustc.env("CARGO_MANIFEST_DIR", root());
    rustc.args(["--edition=2024", "--cap-lints=allow"]);
    rustc.arg(format!("--extern=texmap={}", library.display()));
    rustc.arg(format!("-Ldependency={}", dependencies.display()));
    run(rustc.arg(folder.join("main.rs")).arg("-o").arg(&binary)).exits(0);
    binary
}

/// Whether a build of the library has the feature `learned` just if these tests have. Beside
/// `libNAME.rlib`, the file `NAME.d` lists its sources.
fn has_our_features(library: &Path) -> bool {
    let name = library.file_stem().unwrap().to_str().unwrap();
    let list = library.with_file_name(&name[3..]).with_extension("d");
    let sources = fs::read_to_string(list).unwrap_or_default();
    sources.contains("convolution.rs") == cfg!(feature = "learned")
}
