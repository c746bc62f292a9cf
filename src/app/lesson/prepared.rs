//! Data that is worked out once for both halves of a lesson, and kept while what it read stays the
//! same.
//!
//! [`Input::prepared`] calls [`Store::get`], which finds a [`Job`] that serves the input or starts
//! one. The command line waits for the job. A window leaves it to another thread, and asks again.

use super::Input;
use super::input::{IMAGES, MODEL};
use crate::{Error, ErrorKind, Progress, Result};
use indicatif::{ProgressBar, ProgressStyle};
use std::any::{Any, TypeId};
use std::io::IsTerminal;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

/// How many results of one function are kept.
const RESULTS_KEPT: usize = 2;
/// How long a window waits for work before it goes on without it.
const LONGEST_WAIT: Duration = Duration::from_millis(30);

/// A function's result, whatever its type.
type Made = Result<Arc<dyn Any + Send + Sync>>;
/// The function that does the work.
type Maker = Box<dyn Fn(&Input, &Progress) -> Made + Send>;

/// One run of one function.
struct Job {
    function: TypeId,
    /// What it was given, which notes what it reads.
    input: Input,
    progress: Progress,
    made: OnceLock<Made>,
}

/// A job that serves an input.
enum Found {
    /// It is done or under way.
    Old(Arc<Job>),
    /// It has yet to be started.
    New(Arc<Job>),
}

/// The results so far, and the work under way.
#[derive(Default)]
pub(crate) struct Store(Mutex<Vec<Arc<Job>>>);

impl Job {
    fn new(function: TypeId, input: &Input) -> Self {
        let progress = if input.prepares_in_background {
            Progress::watched()
        } else {
            Progress::default()
        };
        // A job must not hold the store that holds it.
        let mut input = input.tracked();
        input.store = Arc::default();
        Self {
            function,
            input,
            progress,
            made: OnceLock::new(),
        }
    }

    fn is_done(&self) -> bool {
        self.made.get().is_some()
    }
}

fn pending() -> Error {
    Error::new(ErrorKind::Pending, "still working")
}

impl Store {
    /// What `make` gives for this input. `function` tells it from other functions.
    pub(crate) fn get(self: &Arc<Self>, function: TypeId, input: &Input, make: Maker) -> Made {
        let job = match self.find_or_add(function, input) {
            Found::Old(job) => job,
            Found::New(job) => {
                self.start(&job, make);
                job
            }
        };
        if input.prepares_in_background && !job.is_done() {
            return Err(pending());
        }
        let made = job.made.wait().clone();
        // Work that was under way may since have read something in which this input differs.
        if !job.input.serves_for(input) {
            return Err(pending());
        }
        input.note(job.input.reads());
        // Work that read none of the user's files cannot have failed on one.
        if job.input.reads() & (IMAGES | MODEL) == 0 {
            return made;
        }
        made.map_err(|error| input.data.with_users_files(error))
    }

    /// Does a job on this thread, or starts it on another and gives it a moment to finish.
    fn start(self: &Arc<Self>, job: &Arc<Job>, make: Maker) {
        // The work may ask for other prepared data, which it shares and waits for.
        let mut input = job.input.clone();
        input.store = Arc::clone(self);
        input.prepares_in_background = false;
        if !job.input.prepares_in_background {
            job.made
                .get_or_init(|| with_bar(&job.progress, || make(&input, &job.progress)));
            return;
        }
        let running = Arc::clone(job);
        std::thread::spawn(move || {
            let made = catch_unwind(AssertUnwindSafe(|| make(&input, &running.progress)));
            let made = made.unwrap_or_else(|_| Err(Error::input("the lesson panicked")));
            running.made.get_or_init(|| made);
        });
        let start = Instant::now();
        while !job.is_done() && start.elapsed() < LONGEST_WAIT {
            std::thread::sleep(Duration::from_millis(1));
        }
    }

    /// The job that serves this input.
    fn find_or_add(&self, function: TypeId, input: &Input) -> Found {
        let mut jobs = self.jobs();
        let serves = |job: &&Arc<Job>| job.function == function && job.input.serves_for(input);
        if let Some(job) = jobs.iter().find(serves) {
            return Found::Old(Arc::clone(job));
        }
        // Unfinished work for another input is no longer wanted. The first result stays, since it
        // is the default's.
        let mut results = 0;
        jobs.retain(|job| {
            if job.function != function {
                return true;
            }
            if !job.is_done() {
                job.progress.cancel();
                return false;
            }
            results += 1;
            results < RESULTS_KEPT
        });
        let job = Arc::new(Job::new(function, input));
        jobs.push(Arc::clone(&job));
        Found::New(job)
    }

    /// Stops all the work that is under way.
    pub fn cancel(&self) {
        for job in self.jobs().iter().filter(|job| !job.is_done()) {
            job.progress.cancel();
        }
    }

    /// The progress of the latest work that is still under way.
    pub fn running(&self) -> Option<Progress> {
        self.jobs()
            .iter()
            .rfind(|job| !job.is_done())
            .map(|job| job.progress.clone())
    }

    /// Forgets work that failed or was cancelled, so that it is tried again.
    pub fn retry(&self) {
        self.jobs()
            .retain(|job| !matches!(job.made.get(), Some(Err(_))));
    }

    fn jobs(&self) -> MutexGuard<'_, Vec<Arc<Job>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Does the work, with a progress bar on a terminal once it has taken a second.
fn with_bar(progress: &Progress, work: impl FnOnce() -> Made) -> Made {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    // Nothing is sent: the channel closes when the work ends.
    let (working, done) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            if done.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
                let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%");
                let bar = ProgressBar::new(1000)
                    .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
                while done.recv_timeout(Duration::from_millis(100))
                    == Err(RecvTimeoutError::Timeout)
                {
                    let status = progress.status();
                    bar.set_message(status.stage);
                    bar.set_position((status.fraction * 1000.0) as u64);
                }
                bar.finish_and_clear();
            }
        });
        let _working = working;
        work()
    })
}
