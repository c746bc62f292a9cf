//! A lesson's GL half, set up and ready to draw.
//!
//! Whatever draws a lesson calls [`LoadedLesson::prepare`] and then [`LoadedLesson::draw`].

use super::Input;
use super::definition::Drawer;
use crate::Result;
use crate::gl::{Gl, TracedCall};
use std::collections::HashSet;

/// What one call of a lesson's `setup` left.
struct SetUp {
    draw: Drawer,
    /// The input that `setup` was given, which has noted what it read.
    input: Input,
}

/// Keeps a lesson set up for as long as what `setup` read stays the same. It must be dropped before
/// its `Gl`.
#[derive(Default)]
pub(crate) struct LoadedLesson {
    running: Option<SetUp>,
    /// The size of GL's picture.
    size: [u32; 2],
    /// The calls that `setup` made, if they are wanted.
    pub setup_trace: Option<Vec<TracedCall>>,
    /// The reports that have been printed.
    printed: HashSet<String>,
}

impl LoadedLesson {
    /// One that keeps the calls that `setup` makes.
    pub fn traced() -> Self {
        Self {
            setup_trace: Some(Vec::new()),
            ..Self::default()
        }
    }

    /// Makes ready to draw this input, and says whether that took setting the lesson up again.
    pub fn prepare(&mut self, gl: &Gl, input: &Input) -> Result<bool> {
        let [width, height] = input.size;
        if self
            .running
            .as_ref()
            .is_some_and(|running| running.input.serves_for(input))
        {
            if std::mem::replace(&mut self.size, input.size) != input.size {
                gl.resize_picture(width, height)?;
            }
            return Ok(false);
        }
        self.running = None;
        self.size = input.size;
        gl.reset(width, height)?;
        input.data.limit_to(gl.max_texture_size());
        let tracked = input.tracked();
        if self.setup_trace.is_some() {
            gl.start_trace();
        }
        let drawer = (input.entry.setup)(gl, &tracked);
        if let Some(trace) = &mut self.setup_trace {
            *trace = gl.take_trace();
        }
        input.note(tracked.reads());
        self.running = Some(SetUp {
            draw: drawer?,
            input: tracked,
        });
        Ok(true)
    }

    /// Lets go of the lesson, so that the next [`prepare`](Self::prepare) sets it up again.
    pub fn clear(&mut self) {
        self.running = None;
    }

    /// Draws a frame into the picture, if the last [`prepare`](Self::prepare) succeeded.
    pub fn draw(&self, gl: &Gl, input: &Input) {
        if let Some(running) = &self.running {
            gl.begin_frame();
            (running.draw)(gl, input);
        }
    }

    /// Prints the wrapper's new reports, each once however often the lesson is set up, and gives
    /// the errors among them.
    pub fn print_reports(&mut self, gl: &Gl) -> Vec<String> {
        let mut errors = Vec::new();
        for report in gl.take_reports() {
            let text = report.to_string();
            if self.printed.insert(text.clone()) {
                complain!("{text}");
            }
            errors.extend(report.is_error().then_some(text));
        }
        errors
    }
}
