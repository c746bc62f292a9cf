//! What the mouse does on the picture: a click inspects, a drag goes to the lesson or the camera,
//! and the wheel zooms.

use super::layout::Placement;
use crate::app::window::state::{View, WindowState};
use crate::app::window::views::action::Action;
use crate::app::window::work::Gestures;
use crate::glm;
use egui::{CursorIcon, Event, Pos2, Rect, Response, Sense, Ui, Vec2, vec2};

/// How far the wheel must scroll, in points, to halve the camera's distance.
const SCROLL_TO_HALVE: f32 = 300.0;
/// The size of the handle on the split view's line.
pub(super) const HANDLE_SIZE: Vec2 = vec2(116.0, 30.0);

/// Adds this frame's actions, and gives egui's response for the picture.
pub(super) fn take(
    ui: &Ui,
    state: &WindowState,
    gestures: &Gestures,
    actions: &mut Vec<Action>,
) -> Response {
    let placement = Placement::new(ui, state.input.size);
    let id = ui.scope_id().with("picture");
    let picture = ui.interact(placement.rect, id, Sense::CLICK | Sense::DRAG);
    if state.picture.view == View::Split {
        actions.extend(take_divider(ui, placement.rect, state.picture.split));
    }

    // A lesson counts rows from the bottom, as GL does.
    let from_bottom = |point: Pos2| {
        let pixel = placement.to_picture(point);
        glm::vec2(pixel.x, placement.size.y - pixel.y)
    };
    if picture.drag_started()
        && let Some(from) = ui.input(|input| input.pointer.press_origin())
    {
        actions.push(Action::StartDrag(from_bottom(from)));
    }
    if let Some(point) = picture.interact_pointer_pos() {
        // A mouse that is held still asks for nothing, and so draws no frames.
        let has_moved = picture.drag_started() || picture.drag_delta() != Vec2::ZERO;
        if picture.dragged() && has_moved {
            // Every move counts, or a slow frame would cut the corners off a stroke.
            let mut points = ui.input(|input| moves(&input.events));
            points.pop();
            points.push(point);
            actions.extend(points.into_iter().map(|at| Action::DragTo(from_bottom(at))));
        }
        if picture.clicked() {
            actions.push(Action::Inspect(placement.pixel_at(point)));
        }
    }
    if picture.secondary_clicked() {
        actions.push(Action::StopInspecting);
    }

    let scrolled = ui.input(|input| input.smooth_scroll_delta().y);
    if gestures.camera.is_some() && picture.hovered() && scrolled != 0.0 {
        actions.push(Action::Zoom((-scrolled / SCROLL_TO_HALVE).exp2()));
    }
    picture.on_hover_cursor(CursorIcon::Crosshair)
}

/// The points that the mouse passed in one frame.
fn moves(events: &[Event]) -> Vec<Pos2> {
    let point = |event: &Event| match event {
        Event::PointerMoved(point) => Some(*point),
        _ => None,
    };
    events.iter().filter_map(point).collect()
}

/// A drag of the split view's line, or of its handle.
fn take_divider(ui: &Ui, rect: Rect, split: f32) -> Option<Action> {
    let middle = rect.lerp_inside(vec2(split, 0.5));
    let held_at = |name: &str, size: Vec2| {
        let id = ui.scope_id().with(name);
        let part = ui.interact(Rect::from_center_size(middle, size), id, Sense::DRAG);
        part.on_hover_cursor(CursorIcon::ResizeHorizontal)
            .interact_pointer_pos()
    };
    let on_line = held_at("divider", vec2(14.0, rect.height()));
    let on_handle = held_at("handle", HANDLE_SIZE);
    let point = on_line.or(on_handle)?;
    let moved = ((point.x - rect.left()) / rect.width()).clamp(0.0, 1.0);
    (moved != split).then_some(Action::MoveSplit(moved))
}
