//! `texmap book`: the course as a static site.
//!
//! The work has four steps, and nothing is written until all else has succeeded. `content` reads
//! the chapters and the source files, and `solutions` takes the solutions out if they are to be
//! hidden. `pages` turns them into HTML, with `links`, `slider` and `layout`. `frames` renders the
//! lessons' pictures. `folder` writes it all, and keeps the user's own files safe.

mod content;
mod folder;
mod frames;
mod layout;
mod links;
mod pages;
mod slider;
mod solutions;
#[cfg(test)]
mod tests;

use super::{Course, select, unbuilt};
use crate::Result;
use crate::app::Entry;
use content::Content;
pub(super) use content::LessonContent;
use folder::Folder;
use serde_json::json;
pub(super) use solutions::Solutions;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Where to write the site
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Numbers or names; all lessons if there are none
    #[arg(value_name = "LESSON")]
    lessons: Vec<String>,
    /// Put each exercise's stand-in in place of its solution
    #[arg(long)]
    hide_solutions: bool,
    /// Replace files that are not as an earlier book left them
    #[arg(long)]
    force: bool,
}

pub(super) fn run(args: &Args, course: &Course, json: bool) -> Result<u8> {
    // A lesson that is not built still has its chapter.
    let mut chapters = [course, &unbuilt::beside(course)].concat();
    chapters.sort_by_key(|lesson| lesson.name());
    let lessons = select(&chapters, &args.lessons)?;
    let course = &[course, &unbuilt::all()].concat();
    let mut content = Content::read(course, &lessons)?;
    let mut book = pages::build(&content)?;
    // Errors and notices come from the text as it is written, so that their lines are right.
    for notice in &book.notices {
        notice!("{notice}");
    }
    if args.hide_solutions {
        content.hide(&Solutions::of(course)?)?;
        book = pages::build(&content)?;
    }

    let folder = Folder::open(&args.folder, content.paths_on_disk(), args.force)?;
    let frame_paths = book.frames.iter().map(|frame| &frame.path);
    folder.check_free(book.files.keys().chain(frame_paths))?;

    let frame_count = book.frames.len();
    if !json {
        say!("rendering {frame_count} frames");
    }
    book.files.extend(frames::render(book.frames)?);
    folder.write(&book.files)?;

    let index = args.folder.join("index.html");
    if json {
        let names: Vec<&str> = lessons.iter().map(|lesson| lesson.name()).collect();
        let result =
            json!({"index": index.to_string_lossy(), "lessons": names, "frames": frame_count});
        say!("{result:#}");
    } else {
        say!("wrote {}", index.display());
    }
    Ok(0)
}

/// A lesson's chapter as Markdown, with each exercise's stand-in in place of its solution. A lesson
/// with no chapter gives its `//!` header. Links are as they were, so `figures/` belongs beside it.
#[allow(dead_code, reason = "it is for `handout`")]
pub(crate) fn chapter_without_solutions(entry: &'static Entry) -> Result<String> {
    let mut lesson = LessonContent::read(entry)?;
    lesson.hide(&Solutions::of(&[entry])?)?;
    Ok(lesson.chapter.text)
}
