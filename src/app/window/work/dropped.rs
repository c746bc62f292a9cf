//! Reading the files that are dropped on the window, in a thread, before they are used.

use super::task::Task;
use crate::Result;
use crate::app::Input;
use crate::app::lesson::files::Data;
use egui::Context;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The dropped files that are not in use yet.
#[derive(Default)]
pub struct DroppedFiles {
    /// Those that wait for their turn.
    waiting: Vec<PathBuf>,
    reading: Task<(), ReadFiles>,
}

/// Dropped files that could be read.
pub struct ReadFiles {
    paths: Vec<PathBuf>,
    /// The lesson's images and model, with these files among them.
    pub data: Arc<Data>,
}

impl DroppedFiles {
    pub fn add(&mut self, paths: Vec<PathBuf>) {
        self.waiting.extend(paths);
    }

    /// What came of the last reading, once.
    pub fn take(&mut self) -> Option<Result<ReadFiles>> {
        self.reading.take()
    }

    /// Starts on the files that wait, unless others are being read.
    pub(super) fn start_reading(&mut self, context: &Context, input: &Input) {
        if !self.waiting.is_empty() && !self.reading.is_running() {
            let paths = std::mem::take(&mut self.waiting);
            let input = input.clone();
            self.reading
                .start(context, (), move || ReadFiles::new(&input, paths));
        }
    }
}

impl ReadFiles {
    /// Reads a model's file as the input's model, and any other file as its main image.
    fn new(input: &Input, paths: Vec<PathBuf>) -> Result<Self> {
        let mut choice = input.data.choice.clone();
        let main = input.main_image();
        if !paths.iter().all(|path| is_model(path)) {
            choice.images.retain(|(file, _)| *file != main);
        }
        for path in paths.iter().cloned() {
            if is_model(&path) {
                choice.model = Some(path);
            } else {
                choice.images.push((main, path));
            }
        }
        let data = input.data.with(choice);
        data.read_users_files()?;
        // This is slow for a large model, so it is done here and not on the window's thread.
        data.model()?;
        Ok(Self {
            paths,
            data: Arc::new(data),
        })
    }

    /// What the user is told.
    pub fn summary(&self) -> String {
        let names = self.paths.iter().filter_map(|path| path.file_name());
        let names: Vec<_> = names.map(|name| name.to_string_lossy()).collect();
        let mut summary = format!("Using {}", names.join(" and "));
        if self.paths.iter().any(|path| is_model(path)) {
            summary += ", where the lesson takes a model";
        }
        summary
    }
}

fn is_model(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["obj", "gltf", "glb"]
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}
