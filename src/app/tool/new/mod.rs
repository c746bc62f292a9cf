//! `texmap new`: a copy of a lesson under a new name, in this project or in a new one.

mod name;

use super::project::{Dependency, File, Project};
use super::writing::{refuse_existing, write};
use super::{Course, find, unbuilt};
use crate::app::Bundle;
use crate::app::lesson::files::ProjectFile;
use crate::{Error, Result};
use name::Renaming;
use serde_json::json;
use std::path::{Path, PathBuf};

/// The lesson that a new one is a copy of, unless `--from` names another.
static STARTER: Bundle = Bundle {
    is_handout: false,
    root: "",
    name: "starter",
    source: include_str!("starter/main.rs"),
    folder: Some(&[
        ("README.md", include_bytes!("starter/README.md")),
        ("reference.rs", include_bytes!("starter/reference.rs")),
    ]),
    shaders: &[("surface.frag", include_bytes!("starter/surface.frag"))],
    common: &[(
        "mesh.vert",
        include_bytes!("../../../../shaders/common/mesh.vert"),
    )],
    images: &[("crate.jpg", include_bytes!("../../../../assets/crate.jpg"))],
};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The name of its folder and its program, such as 32_toon_shading
    name: String,
    /// Start from a copy of this lesson
    #[arg(long, value_name = "LESSON")]
    from: Option<String>,
    /// Where a new project gets texmap: the folder of its source, or a git URL
    #[arg(long, value_name = "DIR|URL")]
    texmap: Option<String>,
    /// Replace the lesson's files if they exist
    #[arg(long)]
    force: bool,
}

pub(super) fn run(args: &Args, course: &Course, json: bool) -> Result<u8> {
    let name = &args.name;
    name::check(name)?;
    let original = match &args.from {
        Some(lesson) => &find(course, lesson)?.files,
        None => &STARTER,
    };

    let here = std::env::current_dir().map_err(|cause| Error::file(".", cause))?;
    let enclosing = here.ancestors().find(|folder| Project::is_at(folder));
    let root = match enclosing {
        Some(folder) => folder.strip_prefix(&here).unwrap_or(folder),
        None => Path::new(name),
    };
    let is_new_project = !Project::is_at(root);
    let mut project = if is_new_project {
        let texmap = Dependency::find(args.texmap.as_deref(), root)?;
        Project::start(name::without_number(name), texmap)
    } else {
        if args.texmap.is_some() {
            notice!("--texmap is for a new project, and this one has its Cargo.toml already");
        }
        Project::open(root)?
    };

    let forms = [
        format!("lessons/{name}/main.rs"),
        format!("lessons/{name}.rs"),
    ];
    let [main_file, other_form] = match original.folder {
        Some(_) => [&forms[0], &forms[1]],
        None => [&forms[1], &forms[0]],
    };
    let is_learned = unbuilt::needs_feature(original);
    project.add_lesson(name, main_file, is_learned)?;
    let run = if is_learned && project.is_learned_optional() {
        format!("cargo run --features learned --bin {name}")
    } else {
        format!("cargo run --bin {name}")
    };
    let own_files = renamed_files(original, name);
    let project_files = project.into_files();

    // The lesson's own files are replaced with --force. What other lessons may use never is.
    let other_form = root.join(other_form);
    if !args.force {
        let new_project_files = project_files.iter().filter(|_| is_new_project);
        let replaced = own_files.iter().chain(new_project_files);
        let mut paths: Vec<PathBuf> = replaced.map(|file| root.join(&file.path)).collect();
        paths.push(other_form.clone());
        refuse_existing(paths.iter().map(PathBuf::as_path))?;
    } else if other_form.exists() {
        let unused = other_form.display();
        notice!("{unused} is left as it is, but the project no longer builds it");
    }
    let shared_files: Vec<File> = original
        .common_shaders()
        .chain(original.image_files())
        .filter(|file| root.join(&file.path).symlink_metadata().is_err())
        .map(|file| File::new(file.path, file.built_in))
        .collect();

    let mut written = Vec::new();
    for file in own_files.iter().chain(&shared_files).chain(&project_files) {
        let path = root.join(&file.path);
        write(&path, &file.bytes)?;
        written.push(path.display().to_string());
    }
    if json {
        let project = here.join(root);
        let result =
            json!({"lesson": name, "project": project.to_string_lossy(), "files": written});
        say!("{result:#}");
        return Ok(0);
    }
    for path in written {
        say!("wrote {path}");
    }
    say!("\nNext:");
    if enclosing.is_none() {
        say!("    cd {name}");
    }
    say!("    {run}\n    {run} -- --check");
    Ok(0)
}

/// A lesson's code, chapter, figures and own shaders, under a new name.
fn renamed_files(original: &'static Bundle, name: &str) -> Vec<File> {
    let renaming = Renaming {
        old: original.name,
        new: name,
    };
    let renamed = |file: ProjectFile| {
        let mut bytes = file.built_in.to_vec();
        if let Ok(text) = str::from_utf8(file.built_in) {
            let mut text = renaming.apply(text);
            if std::ptr::eq(original, &STARTER) {
                text = text.replacen("# Starter", &format!("# {}", name::title(name)), 1);
            }
            bytes = text.into();
        }
        File::new(renaming.apply_to_path(&file.path), bytes)
    };
    let files = original.lesson_files().chain(original.own_shaders());
    files.map(renamed).collect()
}
