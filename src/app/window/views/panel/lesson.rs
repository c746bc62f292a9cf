//! The Lesson tab: the things to try, the lesson's text, and what the mouse and the keys do.

use crate::app::window::state::WindowState;
use crate::app::window::views::text::markdown::{self, Block, BlockKind};
use crate::app::window::views::{style, text};
use crate::app::window::work::Gestures;
use egui::{RichText, Ui};

pub(super) fn show(ui: &mut Ui, state: &WindowState, gestures: &Gestures) {
    // The first line is the title, which is at the top of the panel.
    let header = state.input.entry.text();
    let mut blocks = markdown::blocks(header.split_once('\n').map_or("", |(_, rest)| rest));

    // A header ends with the things to try, where a student would have to scroll to find them.
    let things_to_try = take_things_to_try(&mut blocks);
    if !things_to_try.is_empty() {
        style::in_well(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            text::show_blocks(ui, &things_to_try);
        });
    }
    text::show_blocks(ui, &blocks);
    ui.separator();
    let has_course = state.course.lessons.len() > 1;
    ui.label(RichText::new(help(gestures, has_course)).small().weak());
}

/// Takes out the list that follows a line such as "Try:" or "Things to try", with that line.
fn take_things_to_try(blocks: &mut Vec<Block>) -> Vec<Block> {
    let is_item = |block: &&Block| matches!(block.kind, BlockKind::Item { .. });
    for start in 0..blocks.len() {
        let words = blocks[start].text().to_lowercase();
        let is_opening =
            ["try", "try this", "things to try"].contains(&words.trim_end_matches(':'));
        let items = blocks[start + 1..].iter().take_while(is_item).count();
        if is_opening && items > 0 {
            return blocks.drain(start..=start + items).collect();
        }
    }
    Vec::new()
}

/// What the mouse and the keys do. It offers only what would change this picture.
fn help(gestures: &Gestures, has_course: bool) -> String {
    let mut sentences = vec!["Click a pixel to inspect it."];
    if gestures.has_own_drag {
        sentences.push("Drag in the picture to change it.");
    }
    if gestures.camera.is_some() && gestures.has_own_drag {
        sentences.push("Scroll to move the camera.");
    } else if gestures.camera.is_some() {
        sentences.push("Drag and scroll to move the camera.");
    }
    if gestures.takes_image {
        sentences.push("Drop an image here to use it.");
    }
    if gestures.takes_model {
        sentences.push("Drop an OBJ or glTF file here to use its model.");
    }
    if has_course {
        sentences.push("N and P go to the next lesson and the previous one.");
    }
    sentences.push("H hides this panel, F fills the screen, and Esc closes the window.");
    sentences.push(if cfg!(target_os = "macos") {
        "Cmd and + make the text larger."
    } else {
        "Ctrl and + make the text larger."
    });
    sentences.join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_things_to_try_are_taken_out_and_other_lists_stay() {
        let texts = |blocks: &[Block]| blocks.iter().map(Block::text).collect::<Vec<_>>();
        let mut blocks = markdown::blocks("Steps:\n- One.\n\nTry:\n- This.\n- That.\n\nThe end.");
        assert_eq!(
            texts(&take_things_to_try(&mut blocks)),
            ["Try:", "This.", "That."]
        );
        assert_eq!(texts(&blocks), ["Steps:", "One.", "The end."]);
        assert!(take_things_to_try(&mut blocks).is_empty());
    }

    #[test]
    fn a_drag_is_offered_only_where_it_does_something() {
        let none = Gestures::default();
        for word in ["Drag", "croll", "Drop", "next lesson"] {
            assert!(!help(&none, false).contains(word), "{word}");
        }
        let with_camera = Gestures {
            camera: Some(0),
            ..none
        };
        assert!(help(&with_camera, false).contains("Drag and scroll to move the camera"));
        let with_own_drag = help(
            &Gestures {
                has_own_drag: true,
                ..none
            },
            false,
        );
        assert!(with_own_drag.contains("Drag") && !with_own_drag.contains("camera"));
    }
}
