//! What the user can ask of the window.

use crate::app::window::state::{Tab, View};
use crate::app::{Assignment, Entry, Key};
use crate::glm::Vec2;
use std::path::PathBuf;

/// One thing that the user has done. A view returns it, and the session carries it out.
pub enum Action {
    /// Give a parameter a new value.
    Assign(Assignment),
    /// Press a key that the lesson takes.
    PressKey(Key),
    /// Put the parameters and the time back.
    Reset,
    TogglePause,
    /// Pause at this many seconds.
    SeekTo(f64),

    /// Begin a drag at a point of the picture, in pixels from the bottom left.
    StartDrag(Vec2),
    DragTo(Vec2),
    /// Multiply the camera's distance.
    Zoom(f32),
    /// Inspect a pixel, counted from the top left.
    Inspect([u32; 2]),
    StopInspecting,

    ShowView(View),
    /// Move the split view's line, from 0 at the left to 1 at the right.
    MoveSplit(f32),
    ToggleMagnifier,
    TogglePanel,
    ToggleFullScreen,
    /// Give the controls at most this height, and the tabs the rest.
    ResizeControls(f32),
    ShowOnlyTab(Tab),
    AddTab(Tab),
    /// Show the shader with this file name.
    ShowShader(&'static str),
    /// Show the line that made the inspected pixel's lookup with this index.
    ShowLookupInShader(usize),

    OpenLesson(&'static Entry),
    /// Use these dropped files as the image or the model.
    UseFiles(Vec<PathBuf>),
    CancelPreparing,
    RetryPreparing,
    Screenshot,
    CopyCommand,
}
