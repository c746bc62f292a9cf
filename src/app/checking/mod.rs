//! Checking a lesson: its cases, one after another, and what is said about them.

pub(super) mod inspect;
mod report;
mod spoiling;

pub(super) use report::{CaseReport, check_and_report, describe_driver, driver_json};

use super::Input;
use crate::Result;
use crate::app::lesson::files::Shaders;
use crate::app::lesson::input::TIME;
use crate::app::lesson::loaded::LoadedLesson;
use crate::app::lesson::options::Options;
use crate::check::{Capture, Capturer, Case, Checker, Explanation, Unchecked};
use crate::gl::Gl;
use crate::reference::Cpu;
use spoiling::Spoiling;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::ops::ControlFlow;

/// How much later an animated lesson is checked again, in seconds.
const LATER: f32 = 1.7;

/// What to check.
#[derive(Default)]
pub(super) struct Plan {
    /// Only the input as it is, not every case.
    pub just_this: bool,
    /// Leaves out why a case failed.
    pub unexplained: bool,
    /// The GL calls are a student's, so a failure need not be the shaders'.
    pub is_students_program: bool,
    spoiling: Spoiling,
}

impl Plan {
    pub fn of(options: &Options, input: &Input) -> Result<Self> {
        Ok(Self {
            just_this: !options.set.is_empty(),
            unexplained: options.no_explain,
            is_students_program: input.entry.files.is_handout,
            spoiling: Spoiling::parse(&options.spoil, input)?,
        })
    }
}

/// A lesson's cases: its defaults, each parameter's checked values, then its own `CASES`.
fn cases(input: &Input) -> Result<VecDeque<Input>> {
    let mut cases = VecDeque::from([input.clone()]);
    for (index, param) in input.params.iter().enumerate() {
        for value in param.checked_values() {
            let mut case = input.clone();
            case.values[index] = value;
            cases.push_back(case);
        }
    }
    for settings in input.entry.cases {
        let mut case = input.clone();
        for setting in settings.split_whitespace() {
            case.assign(case.parse(setting)?);
        }
        if cases.iter().all(|known| known.values != case.values) {
            cases.push_back(case);
        }
    }
    Ok(cases)
}

/// Checks a lesson, and hands each case to `each` as soon as it is judged. A lesson that cannot be
/// set up, as when a shader does not compile, is an error.
pub(super) fn check_lesson(
    gl: &Gl,
    checker: &Checker,
    input: &Input,
    plan: &Plan,
    each: &mut dyn FnMut(CaseReport) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let mut cases = if plan.just_this {
        VecDeque::from([input.clone()])
    } else {
        cases(input)?
    };
    let mut run = Run::new(gl, checker, plan);
    let mut has_second_moment = plan.just_this;
    let mut reasons: Vec<Reason> = Vec::new();
    while let Some(case) = cases.pop_front() {
        let mut report = run.check(&case)?;
        // The first case that moves is checked at a second time too.
        if report.input.reads() & TIME != 0 && !has_second_moment {
            has_second_moment = true;
            let mut later = case.clone();
            later.time += LATER;
            cases.push_front(later);
        }

        if let Some(explanation) = report.explanation.clone() {
            let is_same = |known: &&Reason| known.explanation.has_same_reason(&explanation);
            if let Some(known) = reasons.iter().find(is_same) {
                report.same_reason_as = Some(known.first_case.clone());
                report.own_shaders_fail = known.own_shaders_fail;
            } else {
                report.own_shaders_fail = run.fails_with_own_shaders(&case)?;
                reasons.push(Reason {
                    explanation,
                    first_case: report.name(),
                    own_shaders_fail: report.own_shaders_fail,
                });
            }
        }
        if each(report)?.is_break() {
            break;
        }
    }
    Ok(())
}

/// A case with the lesson's own shaders and GL calls, if it has a user's.
fn lessons_own(case: &Input) -> Result<Option<Input>> {
    if case.shaders.folder.is_none() && case.entry.instructors.is_none() {
        return Ok(None);
    }
    let mut own = case.tracked();
    own.entry = case.entry.instructors.unwrap_or(case.entry);
    own.shaders = Shaders::new(&own.entry.files, None)?.into();
    Ok(Some(own))
}

/// Why one or more cases have failed.
struct Reason {
    explanation: Explanation,
    /// The name of the first of them.
    first_case: String,
    own_shaders_fail: bool,
}

/// A lesson's GL half, kept set up from one case to the next.
struct Run<'a> {
    gl: &'a Gl,
    checker: &'a Checker,
    plan: &'a Plan,
    loaded: LoadedLesson,
    capturer: RefCell<Capturer>,
    /// The calls that GL has refused since the lesson was last set up.
    gl_errors: Vec<String>,
}

impl<'a> Run<'a> {
    fn new(gl: &'a Gl, checker: &'a Checker, plan: &'a Plan) -> Self {
        Self {
            gl,
            checker,
            plan,
            loaded: LoadedLesson::default(),
            capturer: Capturer::spoiling(plan.spoiling.textures.clone()).into(),
            gl_errors: Vec::new(),
        }
    }

    /// Judges one case, and explains a failure if the plan asks for that.
    fn check(&mut self, case: &Input) -> Result<CaseReport> {
        let gl = self.gl;
        let case = case.tracked();
        let for_gl = self.plan.spoiling.input(&case);
        let mut capture = self.capture(&for_gl)?;
        // Nobody may get out of the check by drawing over the picture what the reference cannot draw.
        if capture.unchecked.count() > 0
            && let Some(own) = lessons_own(&case)?
        {
            let allowed = self.unchecked_in(&own)?;
            capture = self.capture(&for_gl)?;
            capture.unchecked.limit_to(&allowed);
        }

        let capturer = &self.capturer;
        let frame = || self.loaded.draw(gl, &for_gl);
        let record =
            |pixels: &[[u32; 2]]| capturer.borrow_mut().record(gl, &frame, case.size, pixels);
        let trace = |pixels: &[[u32; 2]]| capturer.borrow_mut().trace(gl, &frame, pixels);
        let reference = |cpu: &mut Cpu| (case.entry.reference)(cpu, &case);
        let judged = Case::new(self.checker, &capture, &reference, &record);
        let verdict = judged.judge()?;
        let explanation = match self.plan.unexplained {
            true => None,
            false => judged.explain(&verdict, &trace)?,
        };

        self.gl_errors.extend(self.loaded.print_reports(gl));
        Ok(CaseReport {
            input: case.clone(),
            verdict,
            explanation,
            same_reason_as: None,
            own_shaders_fail: false,
            is_students_program: self.plan.is_students_program,
            gl_errors: self.gl_errors.clone(),
        })
    }

    /// Sets the lesson up for a case if need be, and captures its frame.
    fn capture(&mut self, case: &Input) -> Result<Capture> {
        if self.loaded.prepare(self.gl, case)? {
            self.gl_errors.clear();
        }
        case.data.limit_to(self.gl.max_texture_size());
        let frame = || self.loaded.draw(self.gl, case);
        Ok(self.capturer.borrow_mut().capture(self.gl, &frame))
    }

    /// The pixels that the check leaves out in another version of the lesson.
    fn unchecked_in(&mut self, other: &Input) -> Result<Unchecked> {
        // Setting up again resets GL.
        self.loaded.clear();
        let capture = Run::new(self.gl, self.checker, self.plan).capture(other)?;
        Ok(capture.unchecked)
    }

    /// Whether a case that fails with the user's shaders also fails with the lesson's own. A mistake
    /// that was made on purpose would spoil both.
    fn fails_with_own_shaders(&mut self, case: &Input) -> Result<bool> {
        let is_as_given = self.plan.spoiling.is_empty() && !self.plan.is_students_program;
        if case.shaders.folder.is_none() || !is_as_given {
            return Ok(false);
        }
        let mut own = case.clone();
        own.shaders = Shaders::new(&case.entry.files, None)?.into();
        let plan = Plan {
            unexplained: true,
            ..Plan::default()
        };
        // Setting up again resets GL.
        self.loaded.clear();
        let report = Run::new(self.gl, self.checker, &plan).check(&own);
        Ok(!report.is_ok_and(|report| report.verdict.passed()))
    }
}
