//! `texmap list`: each lesson's name and title.

use super::{Course, unbuilt};
use crate::Result;
use serde_json::{Value, json};

pub(super) fn run(course: &Course, json: bool) -> Result<u8> {
    if json {
        let entries = course
            .iter()
            .map(|lesson| json!({"name": lesson.name(), "title": lesson.title()}));
        say!("{:#}", entries.collect::<Value>());
    } else {
        let lengths = course.iter().map(|lesson| lesson.name().len());
        let width = lengths.max().unwrap_or(0);
        for lesson in course {
            say!("{:width$}  {}", lesson.name(), lesson.title());
        }
        let lacking = unbuilt::beside(course);
        if let Some(first) = lacking.first() {
            let names: Vec<&str> = lacking.iter().map(|lesson| lesson.name()).collect();
            notice!(
                "this tool was built without the lessons that run neural networks: {}\n  \
                 help: {} `{}`",
                names.join(", "),
                unbuilt::HOW_TO_BUILD,
                unbuilt::command(first)
            );
        }
    }
    Ok(0)
}
