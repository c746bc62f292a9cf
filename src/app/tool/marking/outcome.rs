//! What came of one check of a student's files.

use serde_json::{Value, json};

/// The most letters of a reason. A compiler can say far more.
const LONGEST_REASON: usize = 2000;

/// How a submission fared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Pass,
    Wrong,
    /// A file did not compile or link, or was not text.
    Broken,
    Timeout,
    /// The check's process died, panicked, or ended before it had a verdict.
    Crashed,
    Missing,
}

impl Status {
    const ALL: [Self; 6] = [
        Self::Pass,
        Self::Wrong,
        Self::Broken,
        Self::Timeout,
        Self::Crashed,
        Self::Missing,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Wrong => "fail",
            Self::Broken => "error",
            Self::Timeout => "timeout",
            Self::Crashed => "crash",
            Self::Missing => "missing",
        }
    }

    /// Whether the cause may lie outside the submission. Checks that run side by side share the
    /// memory and the GPU, so one that never ends can slow another down or reset its driver.
    pub fn deserves_a_second_try(self) -> bool {
        matches!(self, Self::Timeout | Self::Crashed)
    }
}

/// A status, with all that is known of its reason.
#[derive(Clone)]
pub(crate) struct Outcome {
    pub status: Status,
    pub reason: String,
    /// Where a wrong picture parts from the reference's.
    pub stage: Option<String>,
    /// The pictures of the case that failed, as HTML.
    pub figure: String,
    pub(super) driver: Vec<String>,
    pub(super) picture_checked: bool,
    /// Whether some case showed what the reference cannot draw.
    pub(super) has_unchecked_pixels: bool,
}

impl Outcome {
    pub fn new(status: Status, reason: impl AsRef<str>) -> Self {
        Self {
            status,
            reason: reason.as_ref().chars().take(LONGEST_REASON).collect(),
            stage: None,
            figure: String::new(),
            driver: Vec::new(),
            picture_checked: false,
            has_unchecked_pixels: false,
        }
    }

    pub fn passed(&self) -> bool {
        self.status == Status::Pass
    }

    /// The reason, less the hints at its end.
    pub fn reason_without_hints(&self) -> impl Iterator<Item = &str> {
        let lines = self.reason.lines();
        lines.take_while(|line| !line.starts_with("hint"))
    }

    /// The same without the lines of source that it names, for a file that the student has not seen.
    pub(super) fn without_lines(self) -> Self {
        let kept = self.reason_without_hints();
        let kept = kept.filter(|line| !line.trim_start().starts_with("in the lookup at"));
        let kept: Vec<&str> = kept
            .filter_map(|line| line.split(", in the draw at").next())
            .collect();
        Self {
            reason: kept.join("\n"),
            ..self
        }
    }

    /// How a child tells it to its parent.
    pub(super) fn to_json(&self) -> Value {
        json!({
            "status": self.status.name(),
            "reason": self.reason,
            "stage": self.stage,
            "figure": self.figure,
            "driver": self.driver,
            "picture_checked": self.picture_checked,
            "has_unchecked_pixels": self.has_unchecked_pixels,
        })
    }

    pub(super) fn from_json(json: &Value) -> Option<Self> {
        let mut statuses = Status::ALL.into_iter();
        Some(Self {
            status: statuses.find(|status| json["status"] == status.name())?,
            reason: json["reason"].as_str()?.into(),
            stage: json["stage"].as_str().map(String::from),
            figure: json["figure"].as_str()?.into(),
            driver: serde_json::from_value(json["driver"].clone()).ok()?,
            picture_checked: json["picture_checked"].as_bool()?,
            has_unchecked_pixels: json["has_unchecked_pixels"].as_bool()?,
        })
    }
}
