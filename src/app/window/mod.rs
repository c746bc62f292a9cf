//! The classroom window.

use super::Input;
use crate::Result;

/// Shows a lesson until the window is closed, or for `frames` frames, and gives the exit status.
/// Gives nothing where no window with OpenGL 3.3 can be opened.
pub(super) fn open(_input: &Input, _frames: Option<u32>) -> Result<Option<u8>> {
    Ok(None)
}
