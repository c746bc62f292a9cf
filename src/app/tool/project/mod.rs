//! The Cargo project round some lessons, for the commands that write one.
//!
//! [`Dependency::find`] decides where a project gets texmap. [`Project::start`] makes a project
//! with that dependency, or [`Project::open`] reads one, and [`Project::add_lesson`] lists a lesson
//! in it. Nothing here writes to disk: the caller gets [`File`]s, and decides what may be replaced.

mod dependency;
pub(super) mod handed_out;
pub(super) mod learned;

pub(super) use dependency::{Dependency, RELEASE};

use crate::files::text;
use crate::{Error, Result};
use std::path::{Path, PathBuf};

const MANIFEST: &str = "Cargo.toml";
const COURSE: &str = "lessons/course.rs";

/// A file to be written.
pub(crate) struct File {
    /// Its path within the project.
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

impl File {
    pub fn new(path: impl Into<PathBuf>, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            path: path.into(),
            bytes: bytes.into(),
        }
    }
}

/// A project's own files, apart from those of its lessons.
pub(super) struct Project {
    /// The text of `Cargo.toml`, which lists each lesson as a program.
    manifest: String,
    /// The text of `lessons/course.rs`, which lists each lesson as a module of the tool.
    course: String,
    /// What only a new project needs.
    first_files: Vec<File>,
}

impl Project {
    /// Whether a folder is texmap's own, or a project that the tool made.
    pub fn is_at(folder: &Path) -> bool {
        folder.join(MANIFEST).is_file() && folder.join(COURSE).is_file()
    }

    /// A new project with no lesson yet. Its package is called `NAME-course`.
    pub fn start(name: &str, texmap: Dependency) -> Self {
        let name = name.trim_start_matches(|letter: char| !letter.is_ascii_lowercase());
        let package = format!("{name}-course");
        let manifest = include_str!("template/manifest.toml")
            .replace("PACKAGE", package.trim_start_matches('-'))
            .replace("PROFILE", &texmap.profile)
            .replace("DEPENDENCY", &texmap.source);
        Self {
            manifest,
            course: include_str!("template/course.rs").into(),
            first_files: vec![
                File::new("Cargo.lock", texmap.lock_file),
                File::new("tests/check.rs", include_str!("template/check.rs")),
                File::new(".gitignore", "/target\n"),
            ],
        }
    }

    /// The project in a folder.
    pub fn open(folder: &Path) -> Result<Self> {
        Ok(Self {
            manifest: text::read_file(folder.join(MANIFEST))?,
            course: text::read_file(folder.join(COURSE))?,
            first_files: Vec::new(),
        })
    }

    /// Lists a lesson, unless it is listed. `main_file` is `lessons/NAME/main.rs` or
    /// `lessons/NAME.rs`, and takes the place of the other if that is listed. `is_learned` says
    /// that it needs the feature `learned`.
    pub fn add_lesson(&mut self, name: &str, main_file: &str, is_learned: bool) -> Result<()> {
        let module_file = main_file.strip_prefix("lessons/").unwrap_or(main_file);
        for form in [format!("{name}.rs"), format!("{name}/main.rs")] {
            let program = format!("\"lessons/{form}\"");
            let module = format!("\"{form}\"");
            self.manifest = self.manifest.replace(&program, &format!("\"{main_file}\""));
            self.course = self.course.replace(&module, &format!("\"{module_file}\""));
        }
        let is_optional = is_learned && learned::is_optional_in(&self.manifest);
        if is_learned && !is_optional {
            learned::turn_on(&mut self.manifest);
        }
        self.add_program(name, main_file, is_optional);
        self.add_module(name, module_file, is_optional)
    }

    fn add_program(&mut self, name: &str, main_file: &str, is_optional: bool) {
        let path = format!("\"{main_file}\"");
        if self.manifest.contains(&path) {
            return;
        }
        let mut fields = vec![
            format!("name = \"{name}\""),
            format!("path = {path}"),
            "test = false".into(),
            "doc = false".into(),
        ];
        fields.extend(is_optional.then(|| r#"required-features = ["learned"]"#.into()));
        let line = format!("    {{ {} }},", fields.join(", "));
        // `cargo package` turns the list into tables.
        self.manifest = appended(&self.manifest, "bin = [", "]", &line)
            .unwrap_or_else(|| format!("{}\n[[bin]]\n{}\n", self.manifest, fields.join("\n")));
    }

    fn add_module(&mut self, name: &str, module_file: &str, is_optional: bool) -> Result<()> {
        if self.course.contains(&format!("\"{module_file}\"")) {
            return Ok(());
        }
        let module = format!("lesson_{}", name.replace('-', "_"));
        if self.course.split_whitespace().any(|word| word == module) {
            let cause = format!("a lesson's name differs from `{name}` only in `-` and `_`");
            return Err(Error::input(cause).help("choose another name"));
        }
        let mut line = format!("    {module} = \"{module_file}\",");
        if is_optional {
            line.insert_str(0, "    #[cfg(feature = \"learned\")]\n");
        }
        self.course = appended(&self.course, "course! {", "}", &line).ok_or_else(|| {
            Error::file(COURSE, "the list of lessons was not found")
                .help("put `texmap::course! {` and its `}` each on a line of its own")
        })?;
        Ok(())
    }

    /// Whether the feature `learned` has to be asked for, as in texmap's own project.
    pub fn is_learned_optional(&self) -> bool {
        learned::is_optional_in(&self.manifest)
    }

    /// The files to write. The two lists come last, so that they never name a file that is missing.
    pub fn into_files(self) -> Vec<File> {
        let mut files = self.first_files;
        files.push(File::new(MANIFEST, self.manifest));
        files.push(File::new(COURSE, self.course));
        files
    }
}

/// Some text with a new last line in the list between two lines.
fn appended(text: &str, open: &str, close: &str, line: &str) -> Option<String> {
    let mut lines: Vec<String> = text.lines().map(String::from).collect();
    let start = lines
        .iter()
        .position(|line| line.trim_end().ends_with(open))?;
    let length = lines[start..]
        .iter()
        .position(|line| line.trim() == close)?;
    let end = start + length;
    // TOML lets the last item go without its comma.
    if lines[end - 1].ends_with('}') {
        lines[end - 1].push(',');
    }
    lines.insert(end, line.into());
    Some(lines.join("\n") + "\n")
}
