//! `texmap handout`.

mod task;

use super::book::{LessonContent, Solutions};
use super::marking::is_rust;
use super::project::{Dependency, File, handed_out};
use super::writing::{refuse_existing, write};
use super::{Course, select};
use crate::app::lesson::exercise::{self, Marked};
use crate::app::lesson::files::Choice;
use crate::app::{Entry, Input};
use crate::files::encoding::decode;
use crate::files::text;
use crate::{Error, Result};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

/// The name under which a lesson's chapter is handed out. `README.md` has the task.
pub(super) const CHAPTER: &str = "chapter.md";

#[derive(clap::Args)]
pub(super) struct Args {
    /// Where to write a folder for each lesson
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Numbers or names; all lessons with exercises if there are none
    #[arg(value_name = "LESSON")]
    lessons: Vec<String>,
    /// Replace files that exist
    #[arg(long)]
    force: bool,
    /// Where the exercises in Rust get texmap: a folder or a git URL [default: as for `new`]
    #[arg(long, value_name = "DIR|URL")]
    texmap: Option<String>,
}

/// One lesson, as a student gets it.
pub(super) struct Handout {
    pub lesson: &'static Entry,
    /// Its Rust files that have exercises, and then all of its shaders.
    pub marked: Vec<Marked>,
    /// What goes into its folder, each with its path from the handout's own folder.
    pub files: Vec<File>,
}

pub(super) fn run(args: &Args, course: &Course, json: bool) -> Result<u8> {
    let handouts = Handout::all(course, &args.lessons)?;
    let files: Vec<&File> = handouts.iter().flat_map(|handout| &handout.files).collect();
    let paths: Vec<PathBuf> = files
        .iter()
        .map(|file| args.folder.join(&file.path))
        .collect();
    refuse_real_files(&handouts, &paths)?;
    if !args.force {
        refuse_existing(paths.iter().map(PathBuf::as_path))?;
    }
    let project = project_files(&handouts, &args.folder, args.texmap.as_deref(), args.force)?;
    for file in files.into_iter().chain(&project) {
        write(&args.folder.join(&file.path), &file.bytes)?;
    }

    let is_local = |file: &File| String::from_utf8_lossy(&file.bytes).contains("texmap = { path");
    if args.texmap.is_none() && project.iter().any(is_local) {
        notice!(
            "the exercises in Rust build with a folder of this machine: for students, add --texmap \
             with texmap's git URL"
        );
    }

    let mut rows = Vec::new();
    for handout in &handouts {
        let lesson = handout.lesson.name();
        let folder = args.folder.join(lesson);
        let count: usize = handout.marked.iter().map(|file| file.exercises.len()).sum();
        rows.push(
            json!({"lesson": lesson, "folder": folder.to_string_lossy(), "exercises": count}),
        );
        if !json {
            let plural = if count == 1 { "" } else { "s" };
            say!("wrote {}, with {count} exercise{plural}", folder.display());
        }
    }
    if json {
        say!("{:#}", Value::from(rows));
    }
    Ok(0)
}

/// Not even --force replaces a lesson's real files, which hold the only copy of the solutions.
fn refuse_real_files(handouts: &[Handout], paths: &[PathBuf]) -> Result<()> {
    for handout in handouts {
        let input = Input::with_files(handout.lesson, Choice::default(), None)?;
        let own = || {
            handout
                .lesson
                .files
                .lesson_files()
                .map(|file| file.on_disk())
        };
        for path in paths.iter().filter(|path| path.exists()) {
            input.output(path)?;
            crate::app::lesson::files::output(path, own())?;
        }
    }
    Ok(())
}

/// What builds the exercises in Rust, as far as `folder` lacks it. A manifest from an earlier handout
/// is added to, and gets another texmap only if it is to be `replaced`.
pub(super) fn project_files(
    handouts: &[Handout],
    folder: &Path,
    texmap: Option<&str>,
    replaced: bool,
) -> Result<Vec<File>> {
    let with_rust: Vec<&Handout> = handouts
        .iter()
        .filter(|handout| handout.has_rust())
        .collect();
    if with_rust.is_empty() {
        return Ok(Vec::new());
    }
    let path = folder.join("Cargo.toml");
    let earlier = path.exists().then(|| text::read_file(&path)).transpose()?;
    if earlier
        .as_ref()
        .is_some_and(|text| !text.contains(handed_out::FEATURE))
    {
        let path = path.display();
        notice!("{path} is another project's, so nothing here builds the exercises in Rust");
        return Ok(Vec::new());
    }

    let mut files = Vec::new();
    let mut manifest = match &earlier {
        Some(earlier) if !(replaced && texmap.is_some()) => earlier.clone(),
        _ => {
            let dependency = Dependency::find(texmap, folder)?;
            let mut manifest = handed_out::manifest("exercises", &dependency);
            if let Some(programs) = earlier.as_ref().and_then(|text| text.find("\n[[bin]]")) {
                manifest += &earlier.as_deref().unwrap_or_default()[programs..];
            }
            files.push(File::new("Cargo.lock", dependency.lock_file));
            manifest
        }
    };
    files.push(File::new(".gitignore", "/target\n"));
    for handout in with_rust {
        handed_out::add_program(&mut manifest, handout.lesson);
        files.extend(handed_out::images(handout.lesson));
    }
    files.retain(|file| !folder.join(&file.path).exists());
    if earlier.as_ref() != Some(&manifest) {
        files.push(File::new("Cargo.toml", manifest));
    }
    Ok(files)
}

impl Handout {
    /// The handouts of these lessons, or of all that have an exercise if none is named.
    pub fn all(course: &Course, wanted: &[String]) -> Result<Vec<Self>> {
        let none = |subject: &str| {
            Error::input(format!("{subject} has no exercise")).help(
                "mark one in a shader or a Rust file with `// Exercise: HINT`, `// Stand-in: CODE` \
                 and `// End of exercise.`",
            )
        };
        let solutions = Solutions::of(course)?;
        let mut handouts = Vec::new();
        for lesson in select(course, wanted)? {
            let mut marked = exercise::marked_rust(lesson)?;
            marked.extend(exercise::shaders(lesson)?);
            if marked.iter().any(|file| !file.exercises.is_empty()) {
                handouts.push(Self::new(lesson, marked, &solutions)?);
            } else if !wanted.is_empty() {
                return Err(none(lesson.name()));
            }
        }
        if handouts.is_empty() {
            return Err(none("this course"));
        }
        Ok(handouts)
    }

    fn new(lesson: &'static Entry, marked: Vec<Marked>, solutions: &Solutions) -> Result<Self> {
        let input = Input::with_files(lesson, Choice::default(), None)?;
        let exercises = marked.iter().flat_map(|file| &file.exercises);
        for setting in exercises.flat_map(|exercise| &exercise.cases) {
            input.parse(setting).map_err(|cause| {
                let name = lesson.name();
                Error::input(format!(
                    "an exercise of {name} is marked [{setting}]: {cause}"
                ))
            })?;
        }

        let mut handout = Self {
            lesson,
            marked,
            files: Vec::new(),
        };
        let in_folder =
            |name: &str, bytes: Vec<u8>| File::new(Path::new(lesson.name()).join(name), bytes);
        let mut content = LessonContent::read(lesson)?;
        content.hide(solutions)?;
        let task = task::text(&handout, content.has_chapter());
        let mut files = vec![in_folder("README.md", task.into())];
        if content.has_chapter() {
            let chapter = task::relinked(&content.chapter.text, lesson.name(), handout.has_rust());
            files.push(in_folder(CHAPTER, chapter.into()));
        }
        for file in &handout.marked {
            files.push(in_folder(file.file, file.given.clone().into()));
        }
        for file in lesson.files.lesson_files() {
            let is_there = file.name.eq_ignore_ascii_case("README.md")
                || handout.marked.iter().any(|marked| marked.file == file.name);
            if is_there || is_rust(file.name) && !handout.has_rust() {
                continue;
            }
            // A diagram may have code in it.
            let bytes = match file.name.ends_with(".svg") {
                true => solutions.without_their_lines(&decode(&file.bytes())).into(),
                false => file.bytes(),
            };
            files.push(in_folder(file.name, bytes));
        }
        handout.files = files;
        Ok(handout)
    }

    /// Whether it has an exercise in Rust.
    pub fn has_rust(&self) -> bool {
        self.marked.iter().any(|marked| is_rust(marked.file))
    }
}
