//! The controls of parameters that are not numbers: text, and a painting. Each says whether the user
//! changed the value.

use crate::app::ParamValue;
use crate::view::Stroke;
use egui::{Button, TextEdit, Ui};

/// A line of text. It counts once Enter is pressed or the field is left, since half a word is seldom
/// worth the lesson's work.
pub(super) fn text(ui: &mut Ui, value: &mut Vec<f32>) -> bool {
    let id = ui.scope_id().with("typed");
    let old = String::from_numbers(value);
    let typed = ui.data_mut(|data| data.remove_temp::<String>(id));
    let mut text = typed.unwrap_or_else(|| old.clone());
    let field = TextEdit::singleline(&mut text).id(id).hint_text("empty");
    let field = ui.add(field.desired_width(f32::INFINITY));
    if field.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, text));
        return false;
    }
    *value = text.to_numbers();
    text != old
}

/// How many strokes there are, and buttons that take the last one away, or all.
pub(super) fn strokes(ui: &mut Ui, value: &mut Vec<f32>) -> bool {
    let mut strokes = Vec::<Stroke>::from_numbers(value);
    let count = strokes.len();
    if ui.add_enabled(count > 0, Button::new("Undo")).clicked() {
        strokes.pop();
    }
    if ui.add_enabled(count > 0, Button::new("Clear")).clicked() {
        strokes.clear();
    }
    ui.weak(match count {
        1 => "1 stroke".into(),
        _ => format!("{count} strokes"),
    });
    *value = strokes.to_numbers();
    strokes.len() != count
}
