//! Where a lesson's files come from: the user's, else the project's on disk, else those built in.

mod collection;
mod data;
mod model;
mod project;
mod purpose;
mod shaders;

pub(crate) use data::{Choice, Data};
pub use project::Bundle;
pub(crate) use project::ProjectFile;
pub(crate) use shaders::Shaders;

use crate::{Error, Result};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

/// What changes when a file is saved.
#[derive(PartialEq)]
struct Stamp {
    modified: Option<SystemTime>,
    length: u64,
}

impl Stamp {
    /// A missing file has none.
    fn of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok()?;
        Some(Self {
            modified: metadata.modified().ok(),
            length: metadata.len(),
        })
    }
}

/// The files that have been read or looked for, each with the stamp that it had then. They are
/// watched by path, so saving by renaming counts too.
#[derive(Default)]
struct Watch(Mutex<BTreeMap<PathBuf, Option<Stamp>>>);

impl Watch {
    /// Notes a file before it is read, and says whether it exists.
    fn add(&self, path: &Path) -> bool {
        let stamp = Stamp::of(path);
        let exists = stamp.is_some();
        lock(&self.0).entry(path.into()).or_insert(stamp);
        exists
    }

    fn is_stale(&self) -> bool {
        let stamps = lock(&self.0);
        stamps.iter().any(|(path, stamp)| Stamp::of(path) != *stamp)
    }

    fn paths(&self) -> Vec<PathBuf> {
        lock(&self.0).keys().cloned().collect()
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The error for a file that `lesson!` does not list.
fn unlisted(file: &str, listed: impl Iterator<Item = &'static str>) -> Error {
    let listed = listed.collect::<Vec<_>>().join(", ");
    let error = Error::file(file, "the lesson has no such file");
    if listed.is_empty() {
        error.help("list it in `lesson!`")
    } else {
        error.help(format!("use one of {listed}, or list it in `lesson!`"))
    }
}

/// `path`, with its folder made, unless it is one of `inputs` under any name.
pub(crate) fn output(path: &Path, inputs: impl IntoIterator<Item = PathBuf>) -> Result<PathBuf> {
    if let Some(folder) = path.parent() {
        let failed = |cause| Error::file(folder, format!("cannot make this folder: {cause}"));
        std::fs::create_dir_all(folder)
            .map_err(|cause| failed(cause).help("choose another place"))?;
    }
    if let Some(own) = identity(path)
        && inputs
            .into_iter()
            .any(|input| identity(&input).as_ref() == Some(&own))
    {
        return Err(
            Error::file(path, "this is one of the inputs, and would be lost")
                .help("choose another name"),
        );
    }
    Ok(path.into())
}

/// What all the names of an existing file share: its device and its number there.
#[cfg(unix)]
fn identity(path: &Path) -> Option<[u64; 2]> {
    use std::os::unix::fs::MetadataExt;
    path.metadata().ok().map(|file| [file.dev(), file.ino()])
}

#[cfg(not(unix))]
fn identity(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok()
}
