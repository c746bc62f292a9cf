//! `texmap autograder`: the zip that Gradescope builds an autograder from.
//!
//! It holds the lessons' source, since the tool that writes it may be for another system.

use super::project::{Dependency, File, Project};
use super::writing::{refuse_existing, write};
use super::{Course, select};
use crate::app::Entry;
use crate::{Error, Result};
use serde_json::json;
use std::collections::BTreeMap;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

/// What the library is built from, besides its manifest.
const LIBRARY: [&str; 5] = [
    "src",
    "docs/course",
    "shaders/common",
    "assets/crate.jpg",
    "Cargo.lock",
];

#[derive(clap::Args)]
pub(super) struct Args {
    /// The zip to write
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// Numbers or names
    #[arg(value_name = "LESSON", required = true)]
    lessons: Vec<String>,
    /// Have it build and run the students' Rust too
    #[arg(long)]
    run_code: bool,
    /// Where it gets texmap: a folder, which goes into the zip, or a git URL [default: as for `new`]
    #[arg(long, value_name = "DIR|URL")]
    texmap: Option<String>,
    /// Replace the zip if it exists
    #[arg(long)]
    force: bool,
}

pub(super) fn run(args: &Args, course: &Course, json: bool) -> Result<u8> {
    let lessons = select(course, &args.lessons)?;
    if !args.force {
        refuse_existing([args.file.as_path()])?;
    }
    let mut texmap = Dependency::find(args.texmap.as_deref(), "course".as_ref())?;
    let mut files = Vec::new();
    let mut options: Vec<String> = lessons.iter().map(|lesson| quoted(lesson.name())).collect();
    if let Some(folder) = texmap.folder.take() {
        files.extend(library(&folder)?);
        texmap.source = r#"path = "../texmap""#.into();
    } else if texmap.url.is_none() {
        let error = Error::input("the autograder needs texmap's source, which was not found");
        return Err(error.help("add --texmap with its folder or its git URL"));
    }
    if args.run_code {
        // The tool that Gradescope builds finds texmap in the folder that it was built from.
        options.push("--run-code".into());
    }

    files.extend(course_project(&lessons, texmap)?);
    for (name, script) in [
        ("setup.sh", include_str!("setup.sh")),
        ("run_autograder", include_str!("run_autograder")),
    ] {
        // A checkout on Windows may have given the script its own line ends.
        let script = script.replace("\r\n", "\n");
        files.push(File::new(
            name,
            script.replace("OPTIONS", &options.join(" ")),
        ));
    }
    let zip = zipped(files)
        .map_err(|cause| Error::file(&args.file, format!("cannot be made: {cause}")))?;
    write(&args.file, zip)?;
    if json {
        say!("{:#}", json!({"file": args.file.to_string_lossy()}));
    } else {
        say!(
            "wrote {}, which holds the solutions: upload it to Gradescope alone",
            args.file.display()
        );
    }
    Ok(0)
}

/// Some text as one word of the shell.
fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

/// A project with these lessons alone, under `course/`.
fn course_project(lessons: &[&Entry], texmap: Dependency) -> Result<Vec<File>> {
    let mut project = Project::start("graded", texmap);
    let mut files = Vec::new();
    for lesson in lessons {
        let own = &lesson.files;
        project.add_lesson(
            lesson.name(),
            &own.main_file().path,
            super::unbuilt::needs_feature(own),
        )?;
        let shaders = own.own_shaders().chain(own.common_shaders());
        let all = own.lesson_files().chain(shaders).chain(own.image_files());
        files.extend(all.map(|file| File::new(&file.path, file.bytes())));
    }
    files.extend(project.into_files());
    let moved = |file: File| File::new(Path::new("course").join(file.path), file.bytes);
    Ok(files.into_iter().map(moved).collect())
}

/// texmap's library without its lessons and tests, under `texmap/`.
fn library(folder: &Path) -> Result<Vec<File>> {
    let read = |path: &Path| {
        std::fs::read(folder.join(path)).map_err(|cause| Error::file(folder.join(path), cause))
    };
    let mut files = Vec::new();
    let mut waiting: Vec<PathBuf> = LIBRARY.map(PathBuf::from).into();
    while let Some(path) = waiting.pop() {
        match folder.join(&path).read_dir() {
            Ok(entries) => {
                waiting.extend(entries.flatten().map(|entry| path.join(entry.file_name())))
            }
            Err(_) => files.push(File::new(Path::new("texmap").join(&path), read(&path)?)),
        }
    }
    let manifest = crate::files::text::read_file(folder.join("Cargo.toml"))?;
    files.push(File::new("texmap/Cargo.toml", library_manifest(&manifest)));
    Ok(files)
}

/// A manifest without the programs, tests and benchmarks, whose files are left behind.
fn library_manifest(manifest: &str) -> String {
    let mut kept = String::new();
    let mut is_wanted = false;
    for line in manifest.lines() {
        if line.starts_with('[') {
            is_wanted = !line.starts_with("[[");
        }
        if is_wanted && !line.starts_with("default-run") {
            kept.extend([line, "\n"]);
        }
    }
    kept
}

fn zipped(files: Vec<File>) -> zip::result::ZipResult<Vec<u8>> {
    // Lessons share images and shaders, and a zip has each name once.
    let named = |file: File| (file.path.to_string_lossy().replace('\\', "/"), file.bytes);
    let files: BTreeMap<String, Vec<u8>> = files.into_iter().map(named).collect();
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        let mode = if bytes.starts_with(b"#!/") {
            0o755
        } else {
            0o644
        };
        zip.start_file(name, SimpleFileOptions::default().unix_permissions(mode))?;
        zip.write_all(&bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}
