//! Judging one student's files for one lesson, whole and exercise by exercise. `grade` does it for a
//! class, and `learn` for a student's own folder.
//!
//! Start at [`Task`]. `runner` gives each check a process, in which `child` does the checking.
//! `compiler` makes a program of a student's Rust first.

pub(super) mod child;
mod compiler;
mod outcome;
mod runner;
mod scratch;

pub(super) use compiler::Workshop;
pub(super) use outcome::{Outcome, Status};
pub(super) use runner::Runner;

use crate::app::Entry;
use crate::app::checking::CaseReport;
use crate::app::lesson::exercise::{self, Exercise, Marked};
use crate::files::encoding::decode;
use crate::{Error, ErrorKind, Result};
use compiler::Compiler;
use runner::Job;
use scratch::Scratch;
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

/// By default a submission gets this many times as long as the lesson's own files took, or this many seconds.
const SLOWEST: u64 = 10;
const LEAST_SECONDS: u64 = 20;
/// How long the lesson's own files get.
const OWN_LIMIT: Duration = Duration::from_secs(900);

/// A student's files for one lesson, by the names that the lesson knows them by.
pub(super) type Files = BTreeMap<String, Vec<u8>>;

/// Whether a file's name is that of Rust source.
pub(super) fn is_rust(name: &str) -> bool {
    name.ends_with(".rs")
}

/// One of a task's exercises.
#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    pub file: &'a Marked,
    /// Its place in that file.
    pub index: usize,
}

impl<'a> Part<'a> {
    /// Each exercise of these files, in order.
    pub fn all_in(files: &'a [Marked]) -> Vec<Self> {
        let parts =
            |file: &'a Marked| (0..file.exercises.len()).map(move |index| Self { file, index });
        files.iter().flat_map(parts).collect()
    }

    pub fn exercise(self) -> &'a Exercise {
        &self.file.exercises[self.index]
    }

    /// Such as `wrap.frag`, or `main.rs 2` in a file that has several.
    pub fn name(self) -> String {
        match self.file.exercises.len() {
            1 => self.file.file.into(),
            _ => format!("{} {}", self.file.file, self.index + 1),
        }
    }
}

/// A lesson whose own files have passed here, so that a failure is the submission's.
pub(super) struct Task {
    pub lesson: &'static Entry,
    /// The lesson's marked Rust files, if programs are run, and then its shaders.
    files: Vec<Marked>,
    /// The Rust files that have exercises, if programs are not run.
    pub rust_left_out: Vec<&'static str>,
    compiler: Option<Compiler>,
    limit: Duration,
    pub driver: Vec<String>,
}

impl Task {
    /// With a `workshop`, the lesson's Rust exercises are judged too. `timeout` is in seconds.
    pub fn new(
        lesson: &'static Entry,
        runner: &Runner,
        workshop: Option<&Workshop>,
        timeout: Option<u64>,
    ) -> Result<Self> {
        let mut files = exercise::marked_rust(lesson)?;
        let mut rust_left_out = Vec::new();
        let mut compiler = None;
        match workshop {
            Some(workshop) if !files.is_empty() => compiler = Some(workshop.compiler(lesson)?),
            _ => rust_left_out.extend(files.drain(..).map(|marked| marked.file)),
        }
        files.extend(exercise::shaders(lesson)?);
        let mut task = Self {
            lesson,
            files,
            rust_left_out,
            compiler,
            limit: OWN_LIMIT,
            driver: Vec::new(),
        };

        let start = Instant::now();
        let own = task.check(&task.solved(|_| true), runner, "")?;
        let name = lesson.name();
        if !own.passed() {
            // What follows that line is meant for a student.
            let mut parts = own.reason.split(CaseReport::OWN_SHADERS_FAIL);
            let reason = parts.next().unwrap_or_default().trim_end();
            let cause =
                format!("{name} cannot be graded, as its own shaders or code fail here: {reason}");
            let error = Error::new(ErrorKind::Gl, cause);
            return Err(error.help("mend the lesson, or name the lessons to grade"));
        }
        if !own.picture_checked {
            let cause =
                format!("{name} cannot be graded: it has no reference, so any picture would pass");
            let error = Error::input(cause);
            return Err(error.help("give it `fn reference`, or name the lessons to grade"));
        }
        if own.has_unchecked_pixels {
            notice!(
                "the reference of {name} cannot draw all of its picture, \
                 so a mistake that shows only in the rest will pass"
            );
        }
        let usual = ((start.elapsed().as_secs() + 1) * SLOWEST).max(LEAST_SECONDS);
        task.limit = Duration::from_secs(timeout.unwrap_or(usual));
        task.driver = own.driver;
        Ok(task)
    }

    /// The names of the files that a student may hand in.
    pub fn file_names(&self) -> impl Iterator<Item = &'static str> {
        self.files.iter().map(|marked| marked.file)
    }

    /// The files that a submission must have, since the lesson's own would stand in for them.
    pub fn needed(&self) -> Vec<&'static str> {
        let with_marks = self.files.iter().filter(|one| !one.exercises.is_empty());
        let mut needed: Vec<&str> = with_marks.map(|marked| marked.file).collect();
        if needed.is_empty() {
            needed.extend(self.lesson.files.own_shaders().map(|shader| shader.name));
        }
        needed
    }

    pub fn parts(&self) -> Vec<Part<'_>> {
        Part::all_in(&self.files)
    }

    /// The lesson's own text of some of its files.
    fn solved(&self, is_wanted: impl Fn(&str) -> bool) -> Files {
        let wanted = self.files.iter().filter(|marked| is_wanted(marked.file));
        wanted
            .map(|marked| (marked.file.into(), marked.solved.clone().into()))
            .collect()
    }

    /// Checks the lesson with these files in place of its own. The pictures of a failure get names
    /// that start with `stem`, unless that is empty. An error is no fault of the files.
    pub fn check(&self, files: &Files, runner: &Runner, stem: &str) -> Result<Outcome> {
        let mut all = self.solved(|name| !is_rust(name));
        all.extend(files.clone());
        let has_rust = files.keys().any(|name| is_rust(name));
        runner.check(&Job {
            lesson: self.lesson,
            files: &all,
            compiler: self.compiler.as_ref().filter(|_| has_rust),
            stem,
            limit: self.limit,
        })
    }

    /// The student's files for judging one exercise alone: its own file, and those with no exercise.
    pub fn files_for(&self, files: &Files, part: Part) -> Files {
        let is_another = |name: &str| {
            let mut marked = self.files.iter().filter(|one| !one.exercises.is_empty());
            name != part.file.file && marked.any(|one| one.file == name)
        };
        let mut own = files.clone();
        own.retain(|name, _| !is_another(name));
        own
    }

    /// Judges one exercise alone. The other exercises of its file get their solutions, if the marks
    /// round them are still there and the result compiles. Otherwise the file is judged as it is.
    pub fn check_alone(
        &self,
        files: &Files,
        part: Part,
        runner: &Runner,
        stem: &str,
    ) -> Result<Outcome> {
        let name = part.file.file;
        let own = self.files_for(files, part);
        let Some(bytes) = own.get(name) else {
            return Ok(Outcome::new(Status::Missing, format!("{name} is missing")));
        };
        if let Some(text) = part.file.with_other_solutions(&decode(bytes), part.index) {
            let mut mixed = own.clone();
            mixed.insert(name.into(), text.into());
            let outcome = self.check(&mixed, runner, stem)?;
            // A compiler's message would quote the solutions.
            if outcome.status != Status::Broken {
                return Ok(outcome.without_lines());
            }
        }
        self.check(&own, runner, stem)
    }
}
