//! What a check says: on the terminal, as JSON, and as pictures.

use super::{Plan, check_lesson};
use crate::Result;
use crate::app::Input;
use crate::app::lesson::exercise;
use crate::check::{Checker, Explanation, Verdict};
use crate::gl::Gl;
use crate::gl::context::software_driver_help;
use serde_json::{Map, Value, json};
use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::path::Path;

/// One case of one lesson, judged.
pub(crate) struct CaseReport {
    pub input: Input,
    pub verdict: Verdict,
    /// Where the two pictures part, if they do and that was asked for.
    pub explanation: Option<Explanation>,
    /// The name of an earlier case that failed for the same reason.
    pub same_reason_as: Option<String>,
    /// Whether the user's shaders failed, and the lesson's own then did too.
    pub own_shaders_fail: bool,
    /// Whether the GL calls are a student's, so that the shaders' hints may mislead.
    pub is_students_program: bool,
    /// The calls that GL refused.
    pub gl_errors: Vec<String>,
}

impl CaseReport {
    /// How the lines begin that tell a student that a failure is not theirs.
    pub const OWN_SHADERS_FAIL: &str = "the lesson's own shaders fail this case too";

    /// `default`, or what differs from it.
    pub fn name(&self) -> String {
        let mut parts = self.input.settings();
        parts.extend((self.input.time != 0.0).then(|| format!("time={}", self.input.time)));
        if parts.is_empty() {
            "default".into()
        } else {
            parts.join(" ")
        }
    }

    pub fn passed(&self) -> bool {
        self.verdict.passed() && self.gl_errors.is_empty()
    }

    /// Why it failed, as far as that is known, a line each. An indented line is evidence.
    pub fn reasons(&self) -> Vec<String> {
        let first_line = |error: &String| error.lines().next().unwrap_or("").to_owned();
        let mut lines: Vec<String> = self.gl_errors.iter().map(first_line).collect();
        lines.extend(self.explanation.iter().flat_map(Explanation::lines));
        if self.own_shaders_fail {
            lines.extend(self.not_the_users_fault());
        }
        lines.extend(self.hints().iter().map(|hint| format!("hint for {hint}")));
        lines
    }

    fn not_the_users_fault(&self) -> [String; 3] {
        [
            format!(
                "{}: unless the lesson itself was changed, \
                 the driver or texmap is at fault, not your shaders",
                Self::OWN_SHADERS_FAIL
            ),
            format!("help: {}", software_driver_help()),
            "help: to report it, send what `texmap doctor --json` prints, this command, and the \
             pictures that `--out DIR` writes"
                .into(),
        ]
    }

    /// After a failure with the user's shaders, the hints of the exercises that bear on this case.
    fn hints(&self) -> Vec<String> {
        if self.passed() || self.own_shaders_fail || self.is_students_program {
            Vec::new()
        } else {
            exercise::hints(&self.input)
        }
    }

    /// The verdict on one line, and after a failure its reasons and the command that repeats it.
    pub fn to_text(&self) -> String {
        let mut text = format!(
            "  {} {:<42} {}",
            if self.passed() { "ok  " } else { "FAIL" },
            self.name(),
            self.verdict
        );
        if self.passed() {
            return text;
        }
        let mut lines = match &self.same_reason_as {
            Some(earlier) => vec![format!("for the same reason as {earlier}")],
            None => self.reasons(),
        };
        let typical = self.explanation.as_ref().map(|found| found.pixel);
        let pixel = typical.or(self
            .verdict
            .worst()
            .map(|worst| self.verdict.place_of(worst)));
        let inspect = pixel.map_or(String::new(), |[x, y]| format!(" --inspect {x},{y}"));
        lines.push(format!(
            "look closer: {}{inspect}",
            self.input.command_line()
        ));
        for line in lines {
            text += &format!("\n       {line}");
        }
        text
    }

    pub fn to_json(&self) -> Value {
        let mut json = json!({
            "name": self.name(),
            "passed": self.passed(),
            "set": self.input.settings(),
            "gl_errors": self.gl_errors,
            "hints": self.hints(),
            "own_shaders_fail": self.own_shaders_fail,
        });
        let explanation = Explanation::to_json(self.explanation.as_ref());
        for more in [self.verdict.to_json(), explanation] {
            if let (Value::Object(json), Value::Object(more)) = (&mut json, more) {
                json.extend(more);
            }
        }
        json
    }

    /// The start of its pictures' file names.
    pub fn file_stem(&self) -> String {
        let name = self.name().replace(
            |c: char| !c.is_ascii_alphanumeric() && !"_-.".contains(c),
            "_",
        );
        format!(
            "{}-{}",
            self.input.entry.name(),
            &name[..name.len().min(160)]
        )
    }

    /// Writes the GPU, CPU and difference pictures into a folder.
    pub fn write_pictures(&self, folder: &Path) -> Result<()> {
        let Verdict { gpu, cpu, .. } = &self.verdict;
        let gpu = crate::app::lesson::labels::labelled(gpu, &[]);
        for (kind, picture) in [
            ("gpu", Some(&gpu)),
            ("cpu", cpu.as_ref()),
            ("diff", Some(&self.verdict.difference())),
        ] {
            if let Some(picture) = picture {
                picture.save(
                    self.input
                        .output(folder.join(format!("{}-{kind}.png", self.file_stem())))?,
                )?;
            }
        }
        Ok(())
    }
}

/// The driver, and each way in which the probe has widened what is legal on it, a line for each.
pub(crate) fn describe_driver(gl: &Gl, checker: &Checker) -> Vec<String> {
    let driver = gl.driver();
    let widenings = checker
        .profile
        .widenings()
        .into_iter()
        .map(|line| format!("  allowed for: {line}"));
    [format!("{}, OpenGL {}", driver.renderer, driver.version)]
        .into_iter()
        .chain(widenings)
        .collect()
}

/// The same as JSON.
pub(crate) fn driver_json(gl: &Gl, profile: &crate::check::probe::Profile) -> Value {
    let driver = gl.driver();
    json!({"vendor": driver.vendor, "renderer": driver.renderer, "version": driver.version, "probe": profile.to_json()})
}

/// A lesson's `--check`. Gives the fields of its JSON, and whether it passed.
pub(crate) fn check_and_report(
    gl: &Gl,
    input: &Input,
    plan: &Plan,
    out: Option<&Path>,
    json: bool,
) -> Result<(Map<String, Value>, bool)> {
    let say = |line: &str| {
        if !json {
            say!("{line}");
        }
    };
    let checker = Checker::new(gl)?;
    let name = input.entry.name();
    say(&format!(
        "{name} on {}",
        describe_driver(gl, &checker).join("\n")
    ));
    let mut cases = Vec::new();
    let mut failed = 0;
    let mut notes = BTreeSet::new();
    check_lesson(gl, &checker, input, plan, &mut |case| {
        say(&case.to_text());
        out.map(|folder| case.write_pictures(folder)).transpose()?;
        failed += usize::from(!case.passed());
        cases.push(case.to_json());
        notes.extend(case.verdict.notes);
        Ok(ControlFlow::Continue(()))
    })?;
    notes.extend(exercise::left_out(input));
    notes
        .iter()
        .for_each(|note| say(&format!("  note: {note}")));
    say(&format!(
        "{} {name}: {} of {} cases pass",
        if failed == 0 { "PASS" } else { "FAIL" },
        cases.len() - failed,
        cases.len()
    ));
    let fields = [
        ("passed", json!(failed == 0)),
        ("driver", driver_json(gl, &checker.profile)),
        ("cases", cases.into()),
    ];
    Ok((
        fields
            .into_iter()
            .map(|(field, value)| (field.into(), value))
            .collect(),
        failed == 0,
    ))
}
