//! Making a program of a student's Rust.
//!
//! Cargo builds texmap and the instructor's lesson once, as libraries. Each student's files then take
//! one call of rustc, so no manifest or build script of theirs is ever read.

use super::{Files, is_rust};
use crate::app::Entry;
use crate::app::tool::project::{Dependency, File, handed_out};
use crate::app::tool::writing::write;
use crate::files::encoding::decode;
use crate::{Error, Result};
use serde_json::Value;
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Where programs are built, and with which texmap.
pub(crate) struct Workshop {
    /// It gets a project for each lesson, which has the solutions.
    pub projects: PathBuf,
    /// Where Cargo builds, unless `CARGO_TARGET_DIR` is set.
    pub target: PathBuf,
    pub texmap: Dependency,
}

/// What building a student's version of one lesson takes.
pub(super) struct Compiler {
    lesson: &'static Entry,
    project: PathBuf,
    /// The options that give rustc the libraries.
    libraries: BTreeSet<OsString>,
}

/// Cargo or rustc: the one that the environment names, or else the one on the path.
fn program(variable: &str, name: &str) -> Command {
    Command::new(std::env::var_os(variable).unwrap_or(name.into()))
}

impl Workshop {
    /// Whether this machine can build Rust.
    pub fn has_toolchain() -> bool {
        let asked = program("CARGO", "cargo").arg("--version").output();
        asked.is_ok_and(|output| output.status.success())
    }

    /// Builds the libraries for one lesson.
    pub(super) fn compiler(&self, lesson: &'static Entry) -> Result<Compiler> {
        let absolute =
            |path: &Path| std::path::absolute(path).map_err(|cause| Error::file(path, cause));
        let project = absolute(&self.projects.join(lesson.name()))?;
        // Projects may share a target folder, where each needs a name of its own.
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(&project);
        let package = format!("instructor_{hash:x}");
        self.write_project(lesson, &project, &package)?;

        let target =
            std::env::var_os("CARGO_TARGET_DIR").map_or(self.target.clone(), PathBuf::from);
        let mut cargo = program("CARGO", "cargo");
        cargo.args([
            "build",
            "--quiet",
            "--message-format=json-render-diagnostics",
        ]);
        cargo.env("CARGO_TARGET_DIR", absolute(&target)?);
        let output = cargo.current_dir(&project).stdin(Stdio::null()).output();
        let output = output.map_err(|cause| {
            Error::input(format!("cannot run cargo: {cause}"))
                .help("exercises in Rust need its toolchain: install it from https://rustup.rs")
        })?;
        if !output.status.success() {
            let said = decode(&output.stderr);
            let cause = format!(
                "the lesson's own Rust does not build here:\n{}",
                said.trim()
            );
            return Err(
                Error::file(&project, cause).help("--texmap names texmap's folder, or its git URL")
            );
        }
        Ok(Compiler {
            lesson,
            project,
            libraries: libraries(&decode(&output.stdout), &package),
        })
    }

    /// Writes the lesson, solved, as a library. What has not changed keeps its date, for Cargo.
    fn write_project(&self, lesson: &Entry, project: &Path, package: &str) -> Result<()> {
        let name = lesson.name();
        let mut manifest = handed_out::manifest(package, &self.texmap);
        handed_out::add_features(&mut manifest, lesson);
        manifest += "\n[lib]\npath = \"lib.rs\"\n";
        let library = format!(
            "#![allow(warnings)]\n#[path = \"{name}/main.rs\"]\nmod lesson;\npub use lesson::LESSON;\n"
        );
        let mut files = vec![
            File::new("Cargo.toml", manifest),
            File::new("lib.rs", library),
        ];
        files.extend(handed_out::solved_files(lesson));
        if !project.join("Cargo.lock").exists() {
            files.push(File::new("Cargo.lock", self.texmap.lock_file.clone()));
        }
        for file in files {
            let path = project.join(&file.path);
            if std::fs::read(&path).ok().as_ref() != Some(&file.bytes) {
                write(&path, &file.bytes)?;
            }
        }
        Ok(())
    }
}

/// rustc's options for the libraries that Cargo's messages tell of.
fn libraries(messages: &str, package: &str) -> BTreeSet<OsString> {
    let texts =
        |list: &Value| -> Vec<String> { serde_json::from_value(list.clone()).unwrap_or_default() };
    let mut options = BTreeSet::new();
    for message in messages.lines().flat_map(str::parse::<Value>) {
        for path in texts(&message["linked_paths"]) {
            options.insert(format!("-L{path}").into());
        }
        for file in texts(&message["filenames"]) {
            if let Some(folder) = Path::new(&file).parent() {
                options.insert(format!("-Ldependency={}", folder.display()).into());
            }
            let name = match message["target"]["name"].as_str() {
                Some("texmap") => "texmap",
                Some(name) if name == package => "instructor",
                _ => continue,
            };
            if file.ends_with(".rlib") {
                options.insert(format!("--extern={name}={file}").into());
            }
        }
    }
    options
}

impl Compiler {
    /// Writes the lesson's Rust into the folder `source`, with the student's files in place of its
    /// own, and gives the command that makes `program` of it.
    pub fn command(&self, files: &Files, source: &Path, program_path: &Path) -> Result<Command> {
        for own in self.lesson.files.lesson_files() {
            match files.get(own.name).filter(|_| is_rust(own.name)) {
                // rustc reads only UTF-8, and some editors save otherwise.
                Some(students) => write(&source.join(own.name), decode(students))?,
                None => write(&source.join(own.name), own.bytes())?,
            }
        }
        let mut rustc = program("RUSTC", "rustc");
        // rustup chooses the toolchain by the folder, so that must be the one in which Cargo ran.
        rustc.current_dir(&self.project);
        rustc.env("CARGO_MANIFEST_DIR", &self.project);
        rustc.args([
            "--edition=2024",
            "--cap-lints=allow",
            "--color=never",
            "-Copt-level=1",
        ]);
        for feature in [handed_out::FEATURE, "texmap-graded"] {
            rustc.arg(format!("--cfg=feature=\"{feature}\""));
        }
        rustc.arg(format!("--remap-path-prefix={}=", source.display()));
        rustc.args(&self.libraries).arg(source.join("main.rs"));
        rustc.arg("-o").arg(program_path);
        Ok(rustc)
    }
}
