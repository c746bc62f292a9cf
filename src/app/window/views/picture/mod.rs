//! The picture's part of the window.
//!
//! [`PictureView::show`] paints from back to front: the view's pictures, the lesson's labels, the
//! marks and the magnifier, and the messages. `layout` says how large the picture is and where, and
//! `pointer` what the mouse does on it.

mod labels;
mod layout;
mod magnifier;
mod messages;
mod plate;
mod pointer;
mod verdict;

pub use layout::{Monitor, StartLayout};

use super::action::Action;
use super::style;
use crate::Result;
use crate::app::window::state::WindowState;
use crate::app::window::work::Work;
use crate::glm::Vec2;
use egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Stroke, StrokeKind, Ui, pos2, vec2};
use labels::LabelStrips;
use layout::{Layer, Placement};
use messages::Messages;

/// What the picture's part of the window remembers.
#[derive(Default)]
pub(super) struct PictureView {
    /// The pointer's place, if it is over the picture.
    hovered: Option<Pos2>,
    /// Whether the picture is being dragged on.
    is_dragged: bool,
    labels: LabelStrips,
    messages: Messages,
}

impl PictureView {
    /// What the mouse does on the picture in this frame.
    pub fn take_pointer(&mut self, ui: &Ui, state: &WindowState, work: &Work) -> Vec<Action> {
        let mut actions = Vec::new();
        let picture = pointer::take(ui, state, &work.gestures, &mut actions);
        self.hovered = picture.hover_pos();
        self.is_dragged = picture.dragged();
        actions
    }

    /// Shows the picture in the room that is left in `ui`, and the messages over it.
    pub fn show(&mut self, ui: &Ui, state: &WindowState, work: &Work) -> Vec<Action> {
        self.paint(ui, state, work);
        self.messages.show(ui, state, work)
    }

    /// Shows for a moment what came of something that the user did.
    pub fn tell(&mut self, result: Result<String>) {
        self.messages.tell(result);
    }

    fn paint(&mut self, ui: &Ui, state: &WindowState, work: &Work) {
        let area = ui.available_rect_before_wrap();
        let painter = ui.painter_at(area);
        let Some(frame_size) = work.frame().size else {
            painter.rect_filled(area, 0, style::BACKDROP);
            return;
        };

        let overlays = work.overlays(state);
        let size = overlays
            .first()
            .map_or(frame_size, |first| first.picture.size());
        let mut layers: Vec<Layer> = overlays
            .iter()
            .map(|overlay| Layer {
                texture: overlay.picture.texture.id(),
                left: overlay.left,
            })
            .collect();
        if layers.is_empty() {
            layers.push(Layer::whole(work.renderer.picture));
        }
        let placement = Placement::new(ui, size);
        if !placement.rect.contains_rect(area) {
            painter.rect_filled(area, 0, style::BACKDROP);
        }
        placement.paint(&painter, &layers);
        self.labels
            .paint(&painter, placement.rect, &work.frame().labels, frame_size);

        // The picture may be some way behind the mouse.
        if let Some(path) = state.stroke().filter(|_| self.is_dragged) {
            let in_window = |at: &Vec2| placement.to_window(pos2(at.x, placement.size.y - at.y));
            let trail = path.iter().map(in_window).collect();
            painter.line(trail, Stroke::new(2.0, style::MARK));
        }
        if let Some(second) = layers.get(1) {
            paint_divider(&painter, placement.rect, second.left);
        }
        if let Some(inspected) = state.inspected
            && state.panel.is_shown
        {
            let [x, y] = inspected.pixel;
            let middle = placement.to_window(pos2(x as f32 + 0.5, y as f32 + 0.5));
            painter.circle_stroke(middle, 9.0, Stroke::new(4.5, Color32::BLACK));
            painter.circle_stroke(middle, 9.0, Stroke::new(2.0, style::MARK));
        }
        if let Some(point) = self.hovered
            && state.picture.is_magnified
            && placement.rect.contains(point)
        {
            let image = work.shown_image(state);
            magnifier::paint(&painter, placement, &layers, point, image.as_ref());
        }
    }
}

/// The line between the two halves of the split view, with its handle.
fn paint_divider(painter: &Painter, rect: Rect, split: f32) {
    let middle = rect.lerp_inside(vec2(split, 0.5));
    let stroke = Stroke::new(2.0, Color32::WHITE);
    painter.vline(middle.x, rect.y_range(), stroke);
    let handle = Rect::from_center_size(middle, pointer::HANDLE_SIZE);
    painter.rect(handle, 15, style::WELL, stroke, StrokeKind::Inside);
    painter.text(
        middle,
        Align2::CENTER_CENTER,
        "GPU ◂▸ CPU",
        FontId::monospace(15.0),
        style::TEXT,
    );
}
