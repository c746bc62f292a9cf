//! Users' images and models, in the forms that cameras, editors and exporters save them.

mod build;
mod commands;
#[path = "../common/mod.rs"]
mod common;
mod damage;
mod gltf;
mod headers;
mod images;
mod lessons;
mod materials;
mod models;
mod skies;

use std::path::PathBuf;
use tempfile::TempDir;
use texmap::mesh::Model;

/// A temporary folder of files.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, bytes).unwrap();
        path
    }

    fn model(&self, obj: impl AsRef<[u8]>) -> texmap::Result<Model> {
        Model::open(self.write("model.obj", obj))
    }
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: texmap::Result<T>, words: &[&str]) {
    let error = result.unwrap_err();
    assert_eq!(error.exit_status(), 2);
    assert!(
        words.iter().all(|word| error.to_string().contains(word)),
        "{words:?} are not all in: {error}"
    );
}
