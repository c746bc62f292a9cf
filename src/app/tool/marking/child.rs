//! The process that checks one submission: the tool itself for shaders, or else the student's program.

use super::{Outcome, Status};
use crate::Result;
use crate::app::checking::{CaseReport, Plan, check_lesson, describe_driver};
use crate::app::lesson::definition::Drawer;
use crate::app::lesson::files::Choice;
use crate::app::lesson::options;
use crate::app::tool::{Course, find, site};
use crate::app::{Entry, Input, run};
use crate::check::Checker;
use crate::gl::Gl;
use clap::Parser;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::OnceLock;
use std::{io, thread};

/// The child's command line.
#[derive(Parser)]
pub(crate) struct Args {
    lesson: String,
    #[arg(value_parser = options::size)]
    size: [u32; 2],
    /// The submission's shaders, and nothing else.
    shaders: PathBuf,
    /// The folder of the page.
    out: PathBuf,
    /// The start of the names of its pictures. If it is empty, there are none.
    stem: String,
}

/// The lesson as the student wrote it, in a student's program.
static STUDENTS_LESSON: OnceLock<&Entry> = OnceLock::new();

/// The `main` of a student's program that is being graded. Only `setup` and `draw` are taken from
/// their lesson: the parameters, the cases, the images and the reference are the instructor's.
pub fn graded_main(students: &'static Entry, instructors: &'static Entry) -> ExitCode {
    STUDENTS_LESSON.get_or_init(|| students);
    let lesson = Box::leak(Box::new(instructors.with_setup(students_setup)));
    run::exit(run(&Args::parse(), &[lesson]))
}

fn students_setup(gl: &Gl, input: &Input) -> Result<Drawer> {
    let students = STUDENTS_LESSON.wait();
    let draw = (students.setup)(gl, &input.with_params_of(students))?;
    Ok(Box::new(move |gl, input| {
        draw(gl, &input.with_params_of(students))
    }))
}

/// Checks up to the first case that fails, and prints the outcome as JSON.
pub(crate) fn run(args: &Args, course: &Course) -> Result<u8> {
    // The parent sends a word to repeat, which tells the outcome from what a student's code prints.
    let password = io::stdin().lines().next().and_then(|line| line.ok());
    // Standard input closes when the parent goes, however it goes.
    thread::spawn(|| {
        _ = io::copy(&mut io::stdin(), &mut io::sink());
        std::process::abort();
    });
    let entry = find(course, &args.lesson)?;
    let gl = Gl::headless()?;
    let checker = Checker::new(&gl)?;

    let mut cases = 0;
    let mut picture_checked = false;
    let mut has_unchecked_pixels = false;
    let mut failure = None;
    let mut each = |case: CaseReport| {
        cases += 1;
        picture_checked = case.verdict.cpu.is_some();
        has_unchecked_pixels |= case.verdict.unchecked > 0;
        if case.passed() {
            return Ok(ControlFlow::Continue(()));
        }
        failure = Some(case);
        Ok(ControlFlow::Break(()))
    };
    let mut plan = Plan::default();
    plan.is_students_program = STUDENTS_LESSON.get().is_some();
    let shaders = args.shaders.is_dir().then(|| args.shaders.clone());
    let checked = Input::with_files(entry, Choice::default(), shaders).and_then(|mut input| {
        input.size = args.size;
        check_lesson(&gl, &checker, &input, &plan, &mut each)
    });

    let mut outcome = match (checked, failure) {
        (Err(error), _) => Outcome::new(Status::Broken, without_folder(&error.to_string(), args)),
        (Ok(()), None) => Outcome::new(Status::Pass, format!("{cases} of {cases} cases pass")),
        (Ok(()), Some(case)) => failed(&case, args)?,
    };
    outcome.driver = describe_driver(&gl, &checker);
    outcome.picture_checked = picture_checked;
    outcome.has_unchecked_pixels = has_unchecked_pixels;
    let mut json = outcome.to_json();
    json["password"] = password.into();
    // The student's code may have left a line unfinished.
    say!("\n{json}");
    Ok(0)
}

fn failed(case: &CaseReport, args: &Args) -> Result<Outcome> {
    let mut lines = vec![format!("case {}: {}", case.name(), case.verdict)];
    lines.extend(case.reasons());
    let mut outcome = Outcome::new(Status::Wrong, without_folder(&lines.join("\n"), args));
    outcome.stage = case.explanation.as_ref().map(|found| found.stage().into());
    if !args.stem.is_empty() {
        outcome.figure = site::comparison(case, &args.out, &args.stem)?;
    }
    Ok(outcome)
}

/// Some text with the shaders named as the student knows them.
fn without_folder(text: &str, args: &Args) -> String {
    text.replace(&*args.shaders.join("").to_string_lossy(), "")
}
