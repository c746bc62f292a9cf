//! Messages over the picture: errors, the progress of long work, and passing remarks.

use super::layout::{Layer, Placement};
use super::plate::Plate;
use super::verdict;
use crate::app::window::state::{View, WindowState};
use crate::app::window::views::action::Action;
use crate::app::window::views::style::{self, BAD, LINE, MARK, QUIET, TEXT};
use crate::app::window::views::text;
use crate::app::window::work::{Frame, Uploaded, Work};
use crate::{Error, ErrorKind, Progress, Result};
use egui::{Align2, Color32, ProgressBar, Rect, RichText, ScrollArea, Ui};
use std::time::{Duration, Instant};

const REMARK_STAYS: Duration = Duration::from_secs(3);
const ERROR_STAYS: Duration = Duration::from_secs(9);
/// How often progress is looked at.
const PROGRESS_POLL: Duration = Duration::from_millis(100);

/// Words that are shown for a moment.
struct Remark {
    words: String,
    color: Color32,
    until: Instant,
}

/// What the messages remember.
#[derive(Default)]
pub(super) struct Messages {
    remark: Option<Remark>,
    /// The latest picture of long work that is under way.
    unfinished: Option<Uploaded>,
}

impl Messages {
    /// Shows for a moment what came of something that the user did.
    pub fn tell(&mut self, result: Result<String>) {
        let now = Instant::now();
        self.remark = Some(match result {
            Ok(words) => Remark {
                words,
                color: TEXT,
                until: now + REMARK_STAYS,
            },
            Err(error) => Remark {
                words: error.to_string(),
                color: BAD,
                until: now + ERROR_STAYS,
            },
        });
    }

    /// Shows whichever messages apply, over the room that is left in `ui`.
    pub fn show(&mut self, ui: &Ui, state: &WindowState, work: &Work) -> Vec<Action> {
        let mut actions = Vec::new();
        let frame = work.frame();
        let progress = state.input.store.running();
        match &progress {
            Some(progress) => self.show_progress(ui, progress, &mut actions),
            None => self.unfinished = None,
        }
        if progress.is_some() || frame.is_waiting() {
            ui.ctx().request_repaint_after(PROGRESS_POLL);
        } else if let Some(problem) = &frame.problem {
            show_problem(ui, frame, problem, &mut actions);
        } else {
            show_checks(ui, state, work);
        }
        self.show_remark(ui);
        if ui.input(|input| !input.raw.hovered_files.is_empty()) {
            let plate = Plate {
                name: "drop",
                edge: Align2::CENTER_CENTER,
                color: MARK,
            };
            plate.show(ui, |ui| _ = ui.heading("Drop an image or a model"));
        }
        actions
    }

    fn show_remark(&mut self, ui: &Ui) {
        let now = Instant::now();
        self.remark.take_if(|remark| remark.until <= now);
        if let Some(remark) = &self.remark {
            Plate::at_bottom("remark", remark.color).show(ui, |ui| _ = ui.label(&remark.words));
            ui.ctx().request_repaint_after(remark.until - now);
        }
    }

    fn show_progress(&mut self, ui: &Ui, progress: &Progress, actions: &mut Vec<Action>) {
        let area = ui.available_rect_before_wrap();
        let status = progress.status();
        self.unfinished
            .take_if(|old| status.preview.as_ref() != Some(&old.image));
        if let Some(image) = status.preview {
            let unfinished = self
                .unfinished
                .get_or_insert_with(|| Uploaded::new(ui.ctx(), image));
            let size = unfinished.texture.resolution_vec2();
            let rect =
                Rect::from_center_size(area.center(), size * (area.size() / size).min_elem());
            let painter = ui.painter_at(area);
            painter.rect_filled(area, 0, style::BACKDROP);
            Placement { rect, size }.paint(&painter, &[Layer::whole(unfinished.texture.id())]);
        }
        Plate::at_bottom("progress", LINE).show(ui, |ui| {
            ui.label(if status.stage.is_empty() {
                "Working"
            } else {
                &status.stage
            });
            ui.horizontal(|ui| {
                let bar = ProgressBar::new(status.fraction).desired_width(area.width() / 2.0);
                ui.add(bar.show_percentage());
                if ui.button("Cancel").clicked() {
                    actions.push(Action::CancelPreparing);
                }
            });
        });
    }
}

fn show_error(ui: &Ui, error: &Error, heading: &str) {
    let plate = Plate {
        name: "error",
        edge: Align2::CENTER_TOP,
        color: BAD,
    };
    plate.show(ui, |ui| {
        ui.label(RichText::new(heading).color(QUIET));
        ScrollArea::vertical().show(ui, |ui| text::show_message(ui, &error.to_string(), BAD));
    });
}

/// Why the lesson has no new picture.
fn show_problem(ui: &Ui, frame: &Frame, problem: &Error, actions: &mut Vec<Action>) {
    if problem.kind() == ErrorKind::Cancelled {
        return Plate::at_bottom("cancelled", LINE).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.label("Cancelled.");
                if ui.button("Start again").clicked() {
                    actions.push(Action::RetryPreparing);
                }
            });
        });
    }
    let mut heading = String::new();
    if frame.size.is_some() {
        heading += "This is the last good picture. ";
    }
    heading += "The lesson goes on once the error is mended.";
    show_error(ui, problem, &heading);
}

/// What has come of the reference's work for this view.
fn show_checks(ui: &Ui, state: &WindowState, work: &Work) {
    let show_busy = |words: &str| {
        let plate = Plate {
            name: "busy",
            edge: Align2::LEFT_BOTTOM,
            color: LINE,
        };
        plate.show(ui, |ui| _ = ui.label(words));
    };
    let no_reference = "This is the GPU's picture, as the reference gave none.";
    let pair = &work.checks.pair;
    match state.picture.view {
        View::Gpu => {}
        View::Cpu | View::Split => match pair.latest() {
            Some(Err(error)) => show_error(ui, error, no_reference),
            Some(Ok(_)) if !pair.is_running() || work.is_playing(state) => {}
            _ => show_busy("The reference is drawing…"),
        },
        View::Difference => match work.verdict(state) {
            Some(Err(error)) => show_error(ui, error, no_reference),
            Some(Ok(judged)) => verdict::show(ui, judged),
            None => show_busy("Checking…"),
        },
    }
}
