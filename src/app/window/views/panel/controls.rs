//! A control for an animation's time, and one for each of the lesson's parameters.

use super::entries;
use crate::app::lesson::param::{Kind, Variant};
use crate::app::window::state::{Playback, WindowState};
use crate::app::window::views::action::Action;
use crate::app::window::views::style::{self, ROW_HEIGHT};
use crate::app::window::views::text::{self, markdown};
use crate::app::window::work::Work;
use crate::app::{Assignment, Declaration};
use egui::{
    Align, Button, ComboBox, DragValue, Label, Layout, RichText, Slider, SliderClamping, TextEdit,
    TextStyle, Ui, vec2,
};

/// The time slider grows by this many seconds at a time.
const TIME_SPAN: f64 = 30.0;

pub(super) fn show(ui: &mut Ui, state: &WindowState, work: &Work, actions: &mut Vec<Action>) {
    let input = &state.input;
    let longest_name = input.params.iter().map(|param| param.name.len()).max();
    let letters = longest_name.unwrap_or(0).clamp(8, 18);
    let name_width = letters as f32 * text::width(ui, "m", &TextStyle::Monospace) + 6.0;

    if work.frame().is_animated() {
        ui.horizontal(|ui| show_time(ui, &state.playback, name_width, actions));
    }
    for (index, param) in input.params.iter().enumerate() {
        let mut value = input.values[index].clone();
        ui.horizontal(|ui| {
            show_name(ui, param, &value, name_width);
            if ui.push_id(index, |ui| control(ui, param, &mut value)).inner {
                actions.push(Action::Assign(Assignment { index, value }));
            }
        });
    }
}

fn show_time(ui: &mut Ui, playback: &Playback, name_width: f32, actions: &mut Vec<Action>) {
    let button = Button::new(if playback.is_paused { "Play" } else { "Pause" });
    if ui
        .add_sized([name_width, ROW_HEIGHT], button)
        .on_hover_text("Space")
        .clicked()
    {
        actions.push(Action::TogglePause);
    }
    // The range holds still while the slider is dragged.
    let id = ui.scope_id().with("time span");
    let mut time = playback.seconds();
    let old_end = ui
        .data(|data| data.get_temp::<f64>(id))
        .filter(|&end| time <= end);
    let end = old_end.unwrap_or(((time / TIME_SPAN).floor() + 1.0).max(1.0) * TIME_SPAN);
    ui.data_mut(|data| data.insert_temp(id, end));

    fill_row_with_slider(ui);
    let slider = Slider::new(&mut time, 0.0..=end).clamping(SliderClamping::Edits);
    let slider = ui.add(slider.fixed_decimals(2).suffix(" s"));
    // The slider also rounds the running clock, which must not pause it.
    if slider.changed() && (slider.dragged() || (time - playback.seconds()).abs() > 0.006) {
        actions.push(Action::SeekTo(time));
    }
}

/// The name, which is marked away from its default and shows its description under the pointer.
fn show_name(ui: &mut Ui, param: &Declaration, value: &[f32], width: f32) {
    let color = if value == param.default {
        style::TEXT
    } else {
        style::MARK
    };
    let name = RichText::new(&param.name).monospace().color(color);
    ui.allocate_ui_with_layout(
        vec2(width, ROW_HEIGHT),
        Layout::left_to_right(Align::Center),
        |ui| {
            ui.set_min_width(width);
            let label = ui.add(Label::new(name).truncate().selectable(false));
            label.on_hover_ui(|ui| text::show_blocks(ui, &markdown::blocks(&param.doc)));
        },
    );
}

/// Makes the next slider fill its row, with its number beside it.
fn fill_row_with_slider(ui: &mut Ui) {
    ui.spacing_mut().slider_width = (ui.available_width() - 84.0).max(40.0);
}

/// Shows the control that suits a parameter. It and each control below say whether the user changed
/// the value.
fn control(ui: &mut Ui, param: &Declaration, value: &mut Vec<f32>) -> bool {
    match &param.kind {
        Kind::Flag => flag(ui, param, &mut value[0]),
        Kind::Choice(variants) => choice(ui, variants, &mut value[0]),
        Kind::Whole | Kind::Number => number(ui, param, &mut value[0]),
        Kind::Vector | Kind::Orbit => numbers(ui, param, value),
        Kind::List => list(ui, param, value),
        Kind::Text => entries::text(ui, value),
        Kind::Strokes => entries::strokes(ui, value),
    }
}

/// A box to tick, with the description beside it.
fn flag(ui: &mut Ui, param: &Declaration, value: &mut f32) -> bool {
    let mut is_on = *value != 0.0;
    let changed = ui.checkbox(&mut is_on, "").changed();
    let description = RichText::new(param.doc.replace('`', "")).small().weak();
    ui.add(Label::new(description).truncate().selectable(false));
    *value = is_on.into();
    changed
}

/// A slider, after a button for "automatic" if one of the values means that.
fn number(ui: &mut Ui, param: &Declaration, value: &mut f32) -> bool {
    let is_automatic = param.is_automatic(&[*value]);
    let mut changed = false;
    if let Some(automatic) = param.automatic {
        let button = ui.add(Button::new("automatic").selected(is_automatic));
        if button
            .on_hover_text("Let the lesson choose. Move the slider to choose yourself.")
            .clicked()
        {
            *value = automatic;
            changed = true;
        }
    }
    fill_row_with_slider(ui);
    let [low, high] = param.manual_bounds();
    let mut slider = Slider::new(value, low..=high)
        .clamping(SliderClamping::Edits)
        .logarithmic(low > 0.0 && high >= 100.0 * low.max(0.2));
    if param.kind == Kind::Whole {
        slider = slider.integer();
    }
    if is_automatic {
        // The number that stands for "automatic" is not the one that the lesson uses.
        slider = slider
            .custom_formatter(|_, _| "–".into())
            .trailing_fill(false);
    }
    changed | ui.add(slider).changed()
}

/// Buttons side by side if they fit, and else a list.
fn choice(ui: &mut Ui, variants: &[Variant], value: &mut f32) -> bool {
    let before = *value;
    let padding = 2.0 * ui.spacing().button_padding.x + 5.0;
    let width = |variant: &Variant| text::width(ui, &variant.name, &TextStyle::Button) + padding;
    if variants.iter().map(width).sum::<f32>() <= ui.available_width() {
        ui.spacing_mut().item_spacing.x = 3.0;
        for Variant { code, name } in variants {
            if ui
                .add(Button::new(name).selected(*code == before))
                .clicked()
            {
                *value = *code;
            }
        }
    } else {
        let chosen = variants.iter().find(|variant| variant.code == before);
        ComboBox::from_id_salt("choice")
            .selected_text(chosen.map_or("", |variant| &variant.name))
            .width(ui.available_width())
            .height(480.0)
            .show_ui(ui, |ui| {
                for Variant { code, name } in variants {
                    ui.selectable_value(value, *code, name);
                }
            });
    }
    *value != before
}

/// A number to drag for each part of a vector or an orbit. A colour gets a picker too.
fn numbers(ui: &mut Ui, param: &Declaration, value: &mut [f32]) -> bool {
    let is_orbit = param.kind == Kind::Orbit;
    let is_color = value.len() == 3
        && (0..3).all(|n| param.bounds(n) == [0.0, 1.0])
        && param.doc.contains("colo");
    let names = if is_orbit {
        ["yaw ", "pitch ", "dist. "]
    } else if is_color {
        ["r ", "g ", "b "]
    } else {
        ["x ", "y ", "z "]
    };
    ui.spacing_mut().item_spacing.x = 3.0;
    let mut changed = false;
    if is_color && let Some(color) = value.as_mut_array() {
        changed = color_picker(ui, color);
    }
    let width = (ui.available_width() / value.len() as f32 - 3.0).max(20.0);
    for (n, number) in value.iter_mut().enumerate() {
        let [low, high] = param.bounds(n);
        let speed = if is_orbit {
            [0.5, 0.5, 0.02][n]
        } else {
            (high - low).min(20.0) / 400.0
        };
        let field = DragValue::new(number)
            .range(low..=high)
            .clamp_existing_to_range(false)
            .speed(speed)
            .prefix(names[n]);
        changed |= ui.add_sized([width, ROW_HEIGHT], field).changed();
    }
    changed
}

fn color_picker(ui: &mut Ui, color: &mut [f32; 3]) -> bool {
    let mut bytes = color.map(|channel| (channel * 255.0).round() as u8);
    ui.spacing_mut().interact_size.x = 40.0;
    let changed = ui.color_edit_button_srgb(&mut bytes).changed();
    if changed {
        // Three decimals are enough to tell each byte from the next.
        *color = bytes.map(|byte| (f32::from(byte) / 255.0 * 1000.0).round() / 1000.0);
    }
    changed
}

/// The list as `--set` takes it. What is typed counts as soon as it can be read.
fn list(ui: &mut Ui, param: &Declaration, value: &mut Vec<f32>) -> bool {
    let id = ui.scope_id().with("typed");
    let has_focus = ui.memory(|memory| memory.has_focus(id));
    let typed = ui
        .data(|data| data.get_temp::<String>(id))
        .filter(|_| has_focus);
    let mut text = typed.unwrap_or_else(|| param.show(value));
    let color = if param.parse(&text).is_ok() {
        style::TEXT
    } else {
        style::BAD
    };
    let field = TextEdit::singleline(&mut text)
        .id(id)
        .text_color(color)
        .hint_text("empty")
        .desired_width(f32::INFINITY);
    let is_edited = ui.add(field).changed();
    let parsed = param.parse(&text);
    ui.data_mut(|data| data.insert_temp(id, text));
    match parsed {
        Ok(list) if is_edited => {
            *value = list;
            true
        }
        _ => false,
    }
}
