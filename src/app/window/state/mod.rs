//! What the user has chosen in the window. Nothing here draws, calls GL or starts a thread.
//!
//! Start with [`WindowState`]. The session changes it as the user acts, and the work and the views
//! read it.

mod course;
mod drag;
mod panel;
mod playback;

pub(super) use course::{Course, window_title};
pub(super) use panel::{PanelState, Tab};
pub(super) use playback::Playback;

use crate::app::{Entry, Input};
use crate::{Result, glm};
use drag::Drag;

/// Which picture is shown.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum View {
    Gpu,
    Cpu,
    Split,
    Difference,
}

/// How the picture is shown.
pub(super) struct PictureState {
    pub view: View,
    /// Where the split view changes to the reference, from 0 at the left to 1 at the right.
    pub split: f32,
    pub is_magnified: bool,
}

/// The pixel that the user has clicked on.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct InspectedPixel {
    /// Counted from the top left.
    pub pixel: [u32; 2],
    /// Which of its lookups the Shaders tab follows.
    pub lookup: usize,
}

/// All of the user's choices.
pub(super) struct WindowState {
    /// The lesson, with its parameters and files as they are now.
    pub input: Input,
    pub course: Course,
    pub playback: Playback,
    pub picture: PictureState,
    pub panel: PanelState,
    pub inspected: Option<InspectedPixel>,
    /// The latest drag on the picture.
    drag: Option<Drag>,
}

impl WindowState {
    /// The window as it opens on the command line's input.
    pub fn new(input: &Input, lessons: &'static [&'static Entry]) -> Self {
        let mut input = input.clone();
        input.prepares_in_background = true;
        Self {
            course: Course::new(&input, lessons),
            playback: Playback::new(input.time),
            picture: PictureState {
                view: View::Gpu,
                split: 0.5,
                is_magnified: false,
            },
            panel: PanelState::default(),
            inspected: None,
            drag: None,
            input,
        }
    }

    /// Moves to another lesson, at its text. The view and the layout stay as they are.
    pub fn open_lesson(&mut self, lesson: &'static Entry) -> Result<()> {
        let mut input = self.course.first_input(lesson)?;
        input.size = self.input.size;
        self.input.store.cancel();
        self.playback = Playback::new(input.time);
        self.input = input;
        self.inspected = None;
        self.drag = None;
        self.panel = PanelState {
            is_shown: self.panel.is_shown,
            ..PanelState::default()
        };
        Ok(())
    }

    /// Puts the controls and the time back as the lesson opened. The user's files stay.
    pub fn reset(&mut self) {
        self.course.reset(&mut self.input);
        self.playback.jump_to(self.input.time);
        self.inspected = None;
    }

    /// Gives the picture a new size, and lets go of a pixel that is no longer in it.
    pub fn resize(&mut self, [width, height]: [u32; 2]) {
        self.input.size = [width, height];
        self.inspected.take_if(|inspected| {
            let [x, y] = inspected.pixel;
            x >= width || y >= height
        });
    }

    /// Stops the animation at the frame that is shown, or lets it go on.
    pub fn toggle_pause(&mut self, is_animated: bool) {
        self.playback.is_paused ^= true;
        self.playback.jump_to(self.input.time);
        if is_animated && !self.playback.is_paused {
            self.inspected = None;
        }
    }

    /// Inspects a pixel, counted from the top left. An animation stops for it.
    pub fn inspect(&mut self, pixel: [u32; 2], is_animated: bool) {
        if is_animated && !self.playback.is_paused {
            self.toggle_pause(is_animated);
        }
        self.inspected = Some(InspectedPixel { pixel, lookup: 0 });
        self.panel.is_shown = true;
        self.panel.shader = None;
        // The Shaders tab shows the pixel too, by the lines of its lookups.
        if !self.panel.shows(Tab::Shaders) {
            self.open_tab(Tab::Pixel);
        }
    }

    /// Opens the Shaders tab at the line of one of the inspected pixel's lookups.
    pub fn show_lookup_in_shader(&mut self, lookup: usize) {
        if let Some(inspected) = &mut self.inspected {
            inspected.lookup = lookup;
        }
        self.panel.shader = None;
        self.open_tab(Tab::Shaders);
    }

    /// Shows a tab in place of the others, unless it is among them.
    pub fn open_tab(&mut self, tab: Tab) {
        if !self.panel.tabs.contains(&tab) {
            self.panel.tabs = vec![tab];
        }
    }

    /// Begins a drag at a point of the picture, in pixels from the bottom left.
    pub fn start_drag(&mut self, from: glm::Vec2) {
        self.drag = Some(Drag::new(&self.input, from));
    }

    /// Carries the drag on. `camera` is the index of the parameter that the mouse steers.
    pub fn drag_to(&mut self, to: glm::Vec2, camera: Option<usize>) -> Result<()> {
        if let Some(drag) = &mut self.drag {
            for assignment in drag.move_to(to, camera)? {
                self.input.assign(assignment);
            }
        }
        Ok(())
    }

    /// The path of the latest drag, if that painted.
    pub fn stroke(&self) -> Option<&[glm::Vec2]> {
        self.drag.as_ref()?.stroke()
    }

    /// Multiplies the camera's distance.
    pub fn zoom(&mut self, factor: f32, camera: Option<usize>) {
        if let Some(camera) = camera {
            self.input.assign(drag::zoomed(&self.input, camera, factor));
        }
    }
}
