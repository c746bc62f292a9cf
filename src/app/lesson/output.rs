//! What the command line and the window both put out: errors, the reference's picture, and new
//! picture files.

use super::Input;
use crate::image::Image;
use crate::reference::Cpu;
use crate::{Error, Result};
use std::fs::File;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

/// Prints an error on standard error, under the word "error" unless it starts with that already.
pub(crate) fn print_error(error: &Error) {
    let text = error.to_string();
    if text.starts_with("error") {
        complain!("{text}");
    } else {
        complain!("error: {text}");
    }
}

/// The reference's own frame, with nothing taken from a GPU.
pub(crate) fn reference_picture(input: &Input) -> Result<Image> {
    let [width, height] = input.size;
    let mut cpu = Cpu::new(width, height);
    (input.entry.reference)(&mut cpu, input)?;
    Ok(cpu.picture())
}

/// Claims a new PNG file for a lesson's picture: in the working folder if it can be written, else
/// in the temporary one.
pub(crate) fn unused_path(lesson: &str) -> Result<PathBuf> {
    let working_folder = std::env::current_dir().unwrap_or_default();
    let path =
        claim_in(&working_folder, lesson).or_else(|| claim_in(&std::env::temp_dir(), lesson));
    path.ok_or_else(|| {
        Error::input("there is nowhere to write the picture").help("name a file with --screenshot")
    })
}

/// Creates the first of `LESSON.png`, `LESSON-2.png` and so on that is not in the folder yet.
fn claim_in(folder: &Path, lesson: &str) -> Option<PathBuf> {
    let mut path = folder.join(format!("{lesson}.png"));
    let mut number = 1;
    loop {
        match File::create_new(&path) {
            Ok(_) => return Some(path),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            Err(_) => return None,
        }
        path = folder.join(format!("{lesson}-{number}.png"));
    }
}
