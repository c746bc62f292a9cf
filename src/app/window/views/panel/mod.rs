//! The panel beside the picture, and the bar below it.
//!
//! From top to bottom the panel has the `title`, the `controls` and the tabs, of which each has a
//! file. Start with [`PanelView::show`].

mod bar;
mod calls;
mod controls;
mod entries;
mod lesson;
mod pixel;
mod shaders;
mod textures;
mod title;

use super::action::Action;
use super::style::{self, BAR_HEIGHT, PANEL_WIDTH};
use super::text;
use super::texture_space::PreviewCache;
use crate::app::window::state::{Tab, WindowState};
use crate::app::window::work::Work;
use crate::gl::Report;
use egui::{
    Button, CursorIcon, Frame, Margin, Panel, RichText, ScrollArea, Sense, Stroke, Ui, UiBuilder,
    vec2,
};

/// The most of the panel's height that the controls take, until the user drags the line below them.
const CONTROLS_SHARE: f32 = 0.45;

/// What the panel remembers.
#[derive(Default)]
pub(super) struct PanelView {
    previews: PreviewCache,
    calls: calls::CallsTab,
    shaders: shaders::ShadersTab,
}

impl PanelView {
    /// Shows the panel and the bar, unless they are hidden.
    pub fn show(&mut self, ui: &mut Ui, state: &WindowState, work: &Work) -> Vec<Action> {
        let mut actions = Vec::new();
        if state.panel.is_shown {
            // The window is cleared to the panel's colour, so the frame needs none.
            let frame = Frame::new().inner_margin(Margin::symmetric(12, 9));
            let panel = Panel::right("panel")
                .default_size(PANEL_WIDTH)
                .min_size(PANEL_WIDTH * 0.8);
            panel
                .frame(frame)
                .show_separator_line(false)
                .show(ui, |ui| {
                    // Nothing inside may widen the panel, as that would change the picture's size.
                    let room = ui.available_rect_before_wrap();
                    ui.advance_cursor_after_rect(room);
                    // Each lesson has scroll positions of its own.
                    let inside = UiBuilder::new()
                        .max_rect(room)
                        .id_salt(state.input.entry.name());
                    self.show_contents(&mut ui.new_child(inside), state, work, &mut actions);
                });
            let bar = Panel::bottom("bar").exact_size(BAR_HEIGHT).resizable(false);
            bar.frame(frame)
                .show_separator_line(false)
                .show(ui, |ui| bar::show(ui, state, &mut actions));
        }
        self.previews.forget_unused();
        actions
    }

    fn show_contents(
        &mut self,
        ui: &mut Ui,
        state: &WindowState,
        work: &Work,
        actions: &mut Vec<Action>,
    ) {
        title::show(ui, state, actions);

        // The controls' height does not depend on the tabs, so the row of tabs stays where it is.
        let top = ui.cursor().top();
        let room = ui.available_height();
        let wanted = state.panel.controls_height.unwrap_or(room * CONTROLS_SHARE);
        ScrollArea::vertical()
            .id_salt("controls")
            .max_height(wanted.min(room - 3.0 * style::ROW_HEIGHT).max(0.0))
            .min_scrolled_height(0.0)
            .auto_shrink([false, true])
            .show(ui, |ui| controls::show(ui, state, work, actions));
        if let Some(dragged_to) = show_grip(ui) {
            actions.push(Action::ResizeControls((dragged_to - top).max(0.0)));
        }

        show_tab_row(ui, state, work.frame().reports.len(), actions);
        let tabs = &state.panel.tabs;
        for (index, &tab) in tabs.iter().enumerate() {
            ui.separator();
            let height = ui.available_height().max(0.0) / (tabs.len() - index) as f32;
            let size = vec2(ui.available_width(), height);
            ui.allocate_ui(size, |ui| self.show_tab(ui, tab, state, work, actions));
        }
    }

    fn show_tab(
        &mut self,
        ui: &mut Ui,
        tab: Tab,
        state: &WindowState,
        work: &Work,
        actions: &mut Vec<Action>,
    ) {
        let scroll = ScrollArea::vertical()
            .id_salt(tab)
            .auto_shrink(false)
            .min_scrolled_height(0.0);
        let frame = work.frame();
        let previews = &mut self.previews;
        match tab {
            Tab::Lesson => _ = scroll.show(ui, |ui| lesson::show(ui, state, &work.gestures)),
            Tab::Calls => self.calls.show(ui, scroll, &frame.calls),
            Tab::Shaders => self.shaders.show(ui, scroll, state, work, actions),
            Tab::Textures => _ = scroll.show(ui, |ui| textures::show(ui, frame, previews)),
            Tab::Pixel => _ = scroll.show(ui, |ui| pixel::show(ui, state, work, previews, actions)),
            Tab::Mistakes => _ = scroll.show(ui, |ui| show_mistakes(ui, &frame.reports)),
        }
    }
}

/// The line between the controls and the tabs. Gives the height to which it is being dragged.
fn show_grip(ui: &mut Ui) -> Option<f32> {
    let (rect, grip) = ui.allocate_exact_size(vec2(ui.available_width(), 6.0), Sense::DRAG);
    let color = if grip.hovered() || grip.dragged() {
        style::TEXT
    } else {
        style::LINE
    };
    let middle = rect.center();
    ui.painter().hline(
        middle.x - 24.0..=middle.x + 24.0,
        middle.y,
        Stroke::new(3.0, color),
    );
    let grip = grip.on_hover_cursor(CursorIcon::ResizeVertical);
    let point = grip
        .interact_pointer_pos()
        .filter(|_| grip.drag_delta().y != 0.0)?;
    Some(point.y - rect.height() / 2.0 - ui.spacing().item_spacing.y)
}

fn show_tab_row(ui: &mut Ui, state: &WindowState, report_count: usize, actions: &mut Vec<Action>) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding.x = 6.0;
        for tab in Tab::ALL {
            let name = match tab {
                Tab::Lesson => RichText::new("Lesson"),
                Tab::Calls => RichText::new("GL calls"),
                Tab::Shaders => RichText::new("Shaders"),
                Tab::Textures => RichText::new("Textures"),
                Tab::Pixel => RichText::new("Pixel"),
                Tab::Mistakes if report_count == 0 => RichText::new("Mistakes"),
                Tab::Mistakes => {
                    RichText::new(format!("Mistakes: {report_count}")).color(style::MARK)
                }
            };
            let button = ui.add(Button::selectable(state.panel.shows(tab), name));
            if button
                .on_hover_text("Shift-click to show several at once")
                .clicked()
            {
                let is_added = ui.input(|input| input.modifiers.shift);
                actions.push(if is_added {
                    Action::AddTab(tab)
                } else {
                    Action::ShowOnlyTab(tab)
                });
            }
        }
    });
}

/// The Mistakes tab.
fn show_mistakes(ui: &mut Ui, reports: &[Report]) {
    if reports.is_empty() {
        ui.weak(
            "None has been seen. A GL call that is refused, or that will not do what it seems to, \
             is explained here.",
        );
    }
    for report in reports {
        let color = if report.is_error() {
            style::BAD
        } else if report.is_note() {
            style::CODE
        } else {
            style::MARK
        };
        style::in_well(ui, |ui| text::show_message(ui, &report.to_string(), color));
    }
}
