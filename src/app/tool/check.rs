//! `texmap check`: every case of some lessons, with the results as text, JSON, JUnit or a site.

use super::junit::{self, Test};
use super::site::{Card, Report};
use super::writing::write;
use super::{Course, select};
use crate::Result;
use crate::app::Input;
use crate::app::checking::{CaseReport, Plan, check_lesson, describe_driver, driver_json};
use crate::app::lesson::files::Choice;
use crate::app::lesson::options;
use crate::check::Checker;
use crate::gl::Gl;
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Numbers or names; all lessons if there are none
    #[arg(value_name = "LESSON")]
    lessons: Vec<String>,
    /// Write a site with each lesson's text, shaders and pictures
    #[arg(long, value_name = "DIR")]
    report: Option<PathBuf>,
    /// Show the site's shaders as they are handed out
    #[arg(long, requires = "report")]
    hide_solutions: bool,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// The pictures' size
    #[arg(long, value_name = "WxH", default_value = "800x600", value_parser = options::size)]
    size: [u32; 2],
}

/// What the check of one lesson found, without its pictures.
#[derive(Default)]
struct Outcome {
    cases: Vec<Value>,
    tests: Vec<Test>,
    cards: Vec<Card>,
    /// What to print for each case that failed.
    failures: Vec<String>,
    notes: BTreeSet<String>,
    /// What stopped the check, if anything did.
    error: Option<String>,
}

pub(super) fn run(args: &Args, course: &Course, json: bool) -> Result<u8> {
    let say = |line: &str| {
        if !json {
            say!("{line}");
        }
    };
    let mut inputs = Vec::new();
    for entry in select(course, &args.lessons)? {
        let mut input = Input::with_files(entry, Choice::default(), None)?;
        input.size = args.size;
        if let Some(path) = &args.junit {
            input.output(path)?;
        }
        inputs.push(input);
    }
    let gl = Gl::headless()?;
    let checker = Checker::new(&gl)?;
    let driver = describe_driver(&gl, &checker);
    let mut report = match &args.report {
        Some(folder) => Some(Report::new(folder, &driver, args.hide_solutions)?),
        None => None,
    };
    say(&driver.join("\n"));

    let mut results = Vec::new();
    let mut suites = Vec::new();
    let mut passing = 0;
    for input in inputs {
        let name = input.entry.name();
        let outcome = Outcome::of(&gl, &checker, &input, report.as_ref())?;
        let passed = outcome.passed();
        passing += usize::from(passed);
        say(&outcome.to_text(name));
        if let Some(error) = &outcome.error {
            complain!("{error}");
        }
        if let Some(report) = &mut report {
            report.add_lesson(input.entry, outcome.cards, outcome.error.as_deref())?;
        }
        suites.push((name.into(), outcome.tests));
        results.push(json!({
            "lesson": name, "passed": passed, "error": outcome.error, "cases": outcome.cases,
        }));
    }
    let all_passed = passing == results.len();
    say(&format!("{passing} of {} lessons pass", results.len()));

    if let Some(report) = report {
        say(&format!("wrote {}", report.finish()?.display()));
    }
    if let Some(path) = &args.junit {
        write(path, junit::document(&driver[0], &suites))?;
        say(&format!("wrote {}", path.display()));
    }
    if json {
        let driver = driver_json(&gl, &checker.profile);
        let result = json!({"passed": all_passed, "driver": driver, "lessons": results});
        say!("{result:#}");
    }
    Ok(u8::from(!all_passed))
}

impl Outcome {
    /// Checks a lesson, and writes each case's pictures into the report if there is one.
    fn of(gl: &Gl, checker: &Checker, input: &Input, report: Option<&Report>) -> Result<Self> {
        let mut outcome = Self::default();
        // A picture that cannot be written is the tool's error, not the lesson's.
        let mut written = Ok(());
        let checked = check_lesson(gl, checker, input, &Plan::default(), &mut |case| {
            if !case.passed() {
                outcome.failures.push(case.to_text());
            }
            outcome.cases.push(case.to_json());
            outcome.tests.push(test(&case));
            if let Some(report) = report.filter(|_| written.is_ok()) {
                let card = report.card(&case, outcome.cards.len());
                written = card.map(|card| outcome.cards.push(card));
            }
            outcome.notes.extend(case.verdict.notes);
            Ok(ControlFlow::Continue(()))
        });
        if let Err(error) = checked {
            outcome.error = Some(error.to_string());
            outcome.tests.push(Test {
                name: "setup".into(),
                text: error.to_string(),
                passed: false,
            });
        }
        written.map(|()| outcome)
    }

    fn passed(&self) -> bool {
        self.failures.is_empty() && self.error.is_none()
    }

    fn to_text(&self, lesson: &str) -> String {
        let verdict = if self.passed() { "PASS" } else { "FAIL" };
        let count = self.cases.len();
        let passing = count - self.failures.len();
        let mut lines = vec![format!(
            "{verdict} {lesson}: {passing} of {count} cases pass"
        )];
        lines.extend(self.failures.iter().cloned());
        lines.extend(self.notes.iter().map(|note| format!("  note: {note}")));
        lines.join("\n")
    }
}

fn test(case: &CaseReport) -> Test {
    let lines = [
        vec![case.verdict.to_string()],
        case.reasons(),
        case.verdict.notes.clone(),
    ];
    Test {
        name: case.name(),
        text: lines.concat().join("\n"),
        passed: case.passed(),
    }
}
