//! The course's tool, which carries every lesson.
//!
//! Each command has a module of its name, with its `Args` and its `run`. The rest is what commands
//! share: `project` makes a Cargo project, `marking` judges a student's files, `site` makes web
//! pages, `junit` makes results for CI, `unbuilt` knows the lessons that were left out, and
//! `writing` writes files.

mod autograder;
mod book;
mod check;
mod conform;
mod doctor;
mod grade;
mod handout;
mod info;
mod junit;
mod learn;
mod list;
mod marking;
mod new;
mod project;
mod sample;
mod site;
mod unbuilt;
mod writing;

pub use marking::child::graded_main;
pub use unbuilt::{offer_unbuilt, unbuilt_lesson};

use super::{Entry, run};
use crate::{Error, Result};
use clap::Parser;
use std::ffi::OsString;
use std::process::ExitCode;

/// A texture-mapping course for OpenGL 3.3 that checks itself. With no command, it starts the
/// first lesson.
#[derive(Parser)]
#[command(version)]
struct Tool {
    #[command(subcommand)]
    command: Command,
    /// Print the result as one JSON value
    #[arg(long, global = true)]
    json: bool,
}

#[derive(clap::Subcommand)]
enum Command {
    /// List the lessons
    List,
    /// Start a lesson, with any of its options
    #[command(disable_help_flag = true)]
    Run {
        /// A number or a name
        lesson: String,
        /// The lesson's options: `run LESSON --help` lists them
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        options: Vec<OsString>,
    },
    /// Compare the GPU with the reference, in every case of every lesson
    Check(check::Args),
    /// Compare the driver's sampler with the reference's, over thousands of sampler states
    Conform(conform::Args),
    /// Work lookups in an image out step by step
    Sample(sample::Args),
    /// Show the driver, its limits and habits, and what is missing
    Doctor(doctor::Args),
    /// Show what an image or a model is read as
    Info(info::Args),
    /// Add a lesson to this project, or start a project with one
    New(new::Args),
    /// Write the exercises for students: each lesson's task, and its files without their solutions
    Handout(handout::Args),
    /// Check a class's work, and write its grades
    Grade(grade::Args),
    /// Write the zip that makes Gradescope grade some lessons
    Autograder(autograder::Args),
    /// Work through the exercises by yourself, with each save checked
    Learn(learn::Args),
    /// Write the chapters as a site that needs no server and no network
    Book(book::Args),
    #[command(hide = true)]
    GradeOne(marking::child::Args),
}

/// The lessons, in order of their names.
type Course = [&'static Entry];

/// Runs the tool with the program's arguments.
pub fn tool_main(lessons: &[&'static Entry]) -> ExitCode {
    let mut course = lessons.to_vec();
    course.sort_by_key(|lesson| lesson.name());
    crate::app::window::offer_lessons(&course);
    run::exit(tool(&course, std::env::args_os().skip(1).collect()))
}

fn tool(course: &Course, arguments: Vec<OsString>) -> Result<u8> {
    let is_lesson_option = |argument: &OsString| {
        let tool_options = ["--help", "--version", "--json"].map(OsString::from);
        argument.to_string_lossy().starts_with("--") && !tool_options.contains(argument)
    };
    let has_no_command = arguments.first().is_none_or(is_lesson_option);
    if has_no_command && let Some(first) = course.first() {
        return run::run(first, arguments);
    }
    let Tool { command, json } = Tool::parse_from(sample::one_place_each(std::env::args_os()));
    match command {
        Command::List => list::run(course, json),
        Command::Run {
            lesson,
            mut options,
        } => {
            if json && options.iter().all(|option| option != "--json") {
                options.push("--json".into());
            }
            run::run(find(course, &lesson)?, options)
        }
        Command::Check(args) => check::run(&args, course, json),
        Command::Conform(args) => conform::run(&args, json),
        Command::Sample(args) => sample::run(&args, json),
        Command::Doctor(args) => doctor::run(&args, json),
        Command::Info(args) => info::run(&args, json),
        Command::New(args) => new::run(&args, course, json),
        Command::Handout(args) => handout::run(&args, course, json),
        Command::Grade(args) => grade::run(&args, course, json),
        Command::Autograder(args) => autograder::run(&args, course, json),
        Command::Learn(args) => learn::run(&args, course, json),
        Command::Book(args) => book::run(&args, course, json),
        Command::GradeOne(args) => marking::child::run(&args, course),
    }
}

/// The lesson with this number or name, if there is one. The name may leave the number out.
fn lookup(course: &Course, wanted: &str) -> Option<&'static Entry> {
    let is_wanted = |lesson: &&Entry| {
        let (number, title) = lesson.name().split_once('_').unwrap_or((lesson.name(), ""));
        let Ok(number) = number.parse::<u32>() else {
            return false;
        };
        wanted.parse() == Ok(number) || title.eq_ignore_ascii_case(wanted)
    };
    let lessons = || course.iter().copied();
    let named = lessons().find(|lesson| lesson.name().eq_ignore_ascii_case(wanted));
    named.or_else(|| {
        lessons()
            .filter(is_wanted)
            .min_by_key(|lesson| unbuilt::gives_way(lesson))
    })
}

/// The same, or an error that says which lessons there are, or how to build this one.
fn find(course: &Course, wanted: &str) -> Result<&'static Entry> {
    lookup(course, wanted).ok_or_else(|| {
        if let Some(lesson) = lookup(&unbuilt::all(), wanted) {
            return unbuilt::refusal(lesson);
        }
        let names: Vec<&str> = course.iter().map(|lesson| lesson.name()).collect();
        Error::input(format!("there is no lesson `{wanted}`"))
            .help(format!("choose from {}", names.join(", ")))
    })
}

/// The lessons with these numbers or names, or all of them if there are none.
fn select(course: &Course, wanted: &[String]) -> Result<Vec<&'static Entry>> {
    let found: Vec<&Entry> = wanted
        .iter()
        .map(|one| find(course, one))
        .collect::<Result<_>>()?;
    let is_wanted =
        |lesson: &&Entry| found.is_empty() || found.iter().any(|one| std::ptr::eq(*one, *lesson));
    Ok(course.iter().copied().filter(is_wanted).collect())
}
