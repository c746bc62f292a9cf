//! One frame of the window, and what each of the user's actions does.

use super::state::{Tab, WindowState, window_title};
use super::views::{Action, Views};
use super::work::{Renderer, Work};
use crate::app::Entry;
use crate::{ErrorKind, Result};
use egui::{Context, Ui, ViewportCommand};

/// The window's three layers.
pub(super) struct Session {
    state: WindowState,
    views: Views,
    work: Work,
}

impl Session {
    pub fn new(state: WindowState, mut work: Work, views: Views) -> Self {
        work.renderer.set_up_early(&state.input);
        Self { state, views, work }
    }

    pub fn renderer(&mut self) -> &mut Renderer {
        &mut self.work.renderer
    }

    /// The program's exit status, if the window closes now.
    pub fn exit_status(&self) -> u8 {
        self.work.frame().exit_status()
    }

    /// Picks up the files that have changed on disk, and says whether any had.
    pub fn reload_files(&mut self) -> bool {
        self.state.input.reload()
    }

    /// One frame: take the user's actions, bring the work up to date, and show the picture.
    pub fn show(&mut self, ui: &mut Ui) {
        let context = &ui.ctx().clone();
        self.work.checks.collect();
        self.take_dropped_files();

        let actions = self.views.keys_and_drops(context, &self.state);
        self.apply_all(context, actions);
        let actions = self.views.panel(ui, &self.state, &self.work);
        self.apply_all(context, actions);

        // The picture gets the room that the panel has left.
        let size = self.views.picture_size(ui, &self.work);
        self.state.resize(size);
        let actions = self.views.pointer(ui, &self.state, &self.work);
        self.apply_all(context, actions);

        self.advance_time(context);
        self.work.update(context, &self.state);
        if self.work.renderer.take_new_mistake() {
            self.state.open_tab(Tab::Mistakes);
        }

        let actions = self.views.picture(ui, &self.state, &self.work);
        self.apply_all(context, actions);
    }

    fn apply_all(&mut self, context: &Context, actions: Vec<Action>) {
        for action in actions {
            if let Err(error) = self.apply(context, action)
                && error.kind() != ErrorKind::Pending
            {
                self.views.tell(Err(error));
            }
            // What has been laid out already shows the action's effect in the next frame.
            context.request_repaint();
        }
    }

    fn apply(&mut self, context: &Context, action: Action) -> Result<()> {
        let state = &mut self.state;
        let frame = self.work.frame();
        match action {
            Action::Assign(assignment) => state.input.assign(assignment),
            Action::PressKey(key) => {
                for assignment in (state.input.entry.key)(&state.input, key)? {
                    state.input.assign(assignment);
                }
            }
            Action::Reset => state.reset(),
            Action::TogglePause => state.toggle_pause(frame.is_animated()),
            Action::SeekTo(seconds) => state.playback.seek_to(seconds),

            Action::StartDrag(from) => state.start_drag(from),
            Action::DragTo(to) => state.drag_to(to, self.work.gestures.camera)?,
            Action::Zoom(factor) => state.zoom(factor, self.work.gestures.camera),
            Action::Inspect(pixel) => state.inspect(pixel, frame.is_animated()),
            Action::StopInspecting => state.inspected = None,

            Action::ShowView(view) => state.picture.view = view,
            Action::MoveSplit(split) => state.picture.split = split,
            Action::ToggleMagnifier => state.picture.is_magnified ^= true,
            Action::TogglePanel => state.panel.is_shown ^= true,
            Action::ResizeControls(height) => state.panel.controls_height = Some(height),
            Action::ShowOnlyTab(tab) => state.panel.tabs = vec![tab],
            Action::AddTab(tab) => state.panel.add_tab(tab),
            Action::ShowShader(name) => state.panel.shader = Some(name),
            Action::ShowLookupInShader(lookup) => state.show_lookup_in_shader(lookup),
            Action::ToggleFullScreen => {
                let is_full = context.input(|input| input.viewport().fullscreen == Some(true));
                context.send_viewport_cmd(ViewportCommand::Fullscreen(!is_full));
            }

            Action::OpenLesson(lesson) => self.open_lesson(context, lesson)?,
            Action::UseFiles(paths) => {
                self.work.dropped.add(paths);
                self.views.tell(Ok("Reading…".into()));
            }
            Action::CancelPreparing => state.input.store.cancel(),
            Action::RetryPreparing => {
                state.input.store.retry();
                self.work.renderer.draw_again();
            }
            Action::Screenshot => {
                let path = self.work.write_screenshot(state)?;
                notice!("wrote {}", path.display());
                self.views.tell(Ok(format!("Wrote {}", path.display())));
            }
            Action::CopyCommand => {
                let line = state.input.command_line();
                self.views.tell(Ok(format!("Copied: {line}")));
                context.copy_text(line);
            }
        }
        Ok(())
    }

    /// Puts another lesson in this window, since a process can make only one event loop.
    fn open_lesson(&mut self, context: &Context, lesson: &'static Entry) -> Result<()> {
        self.state.open_lesson(lesson)?;
        self.work.forget_lesson();
        self.views.forget_lesson();
        context.send_viewport_cmd(ViewportCommand::Title(window_title(lesson)));
        Ok(())
    }

    /// Uses the dropped files that have been read, unless they could not be.
    fn take_dropped_files(&mut self) {
        match self.work.dropped.take() {
            Some(Ok(read)) => {
                self.views.tell(Ok(read.summary()));
                self.state.input.data = read.data;
            }
            Some(Err(error)) => self.views.tell(Err(error)),
            None => {}
        }
    }

    /// Moves the animation on, at a pace that the reference can keep in the views that need it.
    fn advance_time(&mut self, context: &Context) {
        let is_playing = self.work.is_playing(&self.state);
        let is_busy = self.work.checks.is_busy_for(self.state.picture.view);
        // A frame in which a control moved keeps its time, so that only that control's calls light
        // up.
        let is_edited = self.work.frame().is_edited(&self.state.input);
        self.state.playback.tick(is_playing);
        if !is_playing || !is_busy && !is_edited {
            self.state.input.time = self.state.playback.time();
        }
        if is_playing && !is_busy {
            context.request_repaint();
        }
    }
}
