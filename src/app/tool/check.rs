//! `texmap check`.

use super::{Course, select};
use crate::Result;
use crate::app::checking::{Plan, check_lesson, describe_driver, driver_json};
use crate::app::files::Choice;
use crate::app::{Input, options};
use crate::check::Checker;
use crate::gl::Gl;
use serde_json::json;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Numbers or names; all lessons if there are none
    #[arg(value_name = "LESSON")]
    lessons: Vec<String>,
    /// The pictures' size
    #[arg(long, value_name = "WxH", default_value = "800x600", value_parser = options::size)]
    size: [u32; 2],
}

pub(super) fn run(args: &Args, course: &Course, json: bool) -> Result<u8> {
    let say = |line: &str| {
        if !json {
            say!("{line}");
        }
    };
    let lessons = select(course, &args.lessons)?;
    let gl = Gl::headless()?;
    let checker = Checker::new(&gl)?;
    say(&describe_driver(&gl, &checker).join("\n"));
    let (mut results, mut failed) = (Vec::new(), 0);
    for entry in lessons {
        let mut input = Input::with_files(entry, Choice::default(), None)?;
        input.size = args.size;
        let (mut cases, mut failures, mut notes) = (Vec::new(), Vec::new(), BTreeSet::new());
        let checked = check_lesson(&gl, &checker, &input, &Plan::default(), &mut |case| {
            failures.extend((!case.passed()).then(|| case.to_text()));
            cases.push(case.to_json());
            notes.extend(case.verdict.notes);
            Ok(ControlFlow::Continue(()))
        });
        let error = checked.err().map(|error| error.to_string());
        let (name, passed) = (entry.name(), failures.is_empty() && error.is_none());
        let verdict = if passed { "PASS" } else { "FAIL" };
        say(&format!("{verdict} {name}: {} of {} cases pass", cases.len() - failures.len(), cases.len()));
        failures.iter().for_each(|failure| say(failure));
        notes.iter().for_each(|note| say(&format!("  note: {note}")));
        error.iter().for_each(|error| eprintln!("{error}"));
        failed += usize::from(!passed);
        results.push(json!({"lesson": name, "passed": passed, "error": error, "cases": cases}));
    }
    say(&format!("{} of {} lessons pass", results.len() - failed, results.len()));
    if json {
        say!(
            "{:#}",
            json!({"passed": failed == 0, "driver": driver_json(&gl, &checker.profile), "lessons": results})
        );
    }
    Ok(u8::from(failed > 0))
}
