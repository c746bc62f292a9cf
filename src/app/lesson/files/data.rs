//! A lesson's images, and the user's in their place. [`model`](super::model) has the user's model.

use super::Bundle;
use super::model::UsersModel;
use super::purpose::Purpose;
use super::{Watch, collection, lock, unlisted};
use crate::app::lesson::param::same_name;
use crate::image::{Adapted, Image};
use crate::procedural::environment::{face_files, is_face_file, open_faces};
use crate::{Error, ErrorKind, Result};
use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};

/// What the user gave in place of the lesson's own files.
#[derive(Clone, Default)]
pub(crate) struct Choice {
    /// The lesson's file name, and the user's file. A later one wins, unless they are the
    /// faces of a sky.
    pub images: Vec<(&'static str, PathBuf)>,
    pub model: Option<PathBuf>,
    /// Whether a folder may stand for the main image.
    pub takes_collection: bool,
    /// A change to every image, for `--spoil`.
    pub change: Option<fn(&Image) -> Image>,
}

impl Choice {
    /// Adds a `--texture [NAME=]FILE`. A name is an image's stem, such as `brick_normal`, or its
    /// last word.
    pub fn add_image(&mut self, bundle: &Bundle, argument: &OsStr) -> Result<()> {
        let main_image = bundle.main_image().ok_or_else(|| {
            Error::file(argument, format!("{} has no image to replace", bundle.name))
                .help("list one under `images:` in `lesson!`, and read it with `input.image`")
        })?;
        let named = argument.to_str().and_then(|text| text.split_once('='));
        let named =
            named.filter(|(name, _)| !Path::new(argument).exists() && !name.contains(['/', '\\']));
        let Some((name, path)) = named else {
            self.images.push((main_image, argument.into()));
            return Ok(());
        };

        let files = || bundle.image_files().map(|image| image.name);
        let stem = |file: &'static str| file.rsplit_once('.').map_or(file, |(stem, _)| stem);
        let last_word = |file: &'static str| stem(file).rsplit('_').next().unwrap_or_default();
        let file = files()
            .find(|&file| name == file || same_name(name, stem(file)))
            .or_else(|| files().find(|&file| same_name(name, last_word(file))));
        let Some(file) = file else {
            let cause = format!(
                "there is no file `{}`, and {} has no image `{name}`",
                argument.display(),
                bundle.name
            );
            let names = files().map(stem).collect::<Vec<_>>().join(", ");
            return Err(Error::input(cause).help(format!("choose from {names}")));
        };
        self.images.push((file, path.into()));
        Ok(())
    }

    /// The user's file in place of one of the lesson's images.
    fn replacement(&self, file: &str) -> Option<&PathBuf> {
        let latest = self.images.iter().rfind(|(name, _)| *name == file);
        latest.map(|(_, path)| path)
    }

    /// All the user's files for one of the lesson's images.
    fn replacements(&self, file: &str) -> Vec<PathBuf> {
        let named = self.images.iter().filter(|(name, _)| *name == file);
        named.map(|(_, path)| path.clone()).collect()
    }

    /// All the user's files.
    fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.images.iter().map(|(_, path)| path).chain(&self.model)
    }
}

/// Reads each image and the model once.
pub(crate) struct Data {
    pub(super) bundle: &'static Bundle,
    pub choice: Choice,
    images: Mutex<HashMap<String, Image>>,
    pub(super) model: OnceLock<Result<UsersModel>>,
    /// The driver's limit, past which images are scaled down.
    longest_side: OnceLock<u32>,
    pub(super) watch: Watch,
}

impl Data {
    pub fn new(bundle: &'static Bundle, choice: Choice) -> Self {
        Self {
            bundle,
            choice,
            images: Mutex::default(),
            model: OnceLock::new(),
            longest_side: OnceLock::new(),
            watch: Watch::default(),
        }
    }

    /// The same lesson's data under another choice, with nothing read yet.
    pub fn with(&self, choice: Choice) -> Self {
        Self {
            longest_side: self.longest_side.clone(),
            ..Self::new(self.bundle, choice)
        }
    }

    /// Scales images down to the driver's limit from now on.
    pub fn limit_to(&self, longest_side: u32) {
        self.longest_side.get_or_init(|| longest_side);
    }

    /// Reads all the user's files now, so that a bad one is an error whether or not this view uses it.
    pub fn read_users_files(&self) -> Result<()> {
        self.choice
            .images
            .iter()
            .try_for_each(|(name, _)| match self.collection(name)? {
                Some(_) => Ok(()),
                None => self.image(name).map(drop),
            })?;
        self.users_model().map(drop)
    }

    /// One of the lesson's images, or the user's in its place.
    pub fn image(&self, file: &str) -> Result<Image> {
        let listed = || self.bundle.image_files();
        let own = listed().find(|own| own.name == file);
        let own = own.ok_or_else(|| unlisted(file, listed().map(|own| own.name)))?;
        let users = self.choice.replacement(file);
        let path = users.cloned().unwrap_or_else(|| own.on_disk());
        self.cached(file, &path, || {
            if users.is_some() {
                return self.users_image(file);
            }
            let image = if self.watch.add(&path) {
                Image::open(&path)?
            } else {
                Image::decode(own.built_in, file)?
            };
            Ok(Purpose::of(file).mark(image))
        })
    }

    /// The user's image in place of `file`, read as what the lesson uses it for.
    fn users_image(&self, file: &str) -> Result<Image> {
        let purpose = Purpose::of(file);
        let paths = self.choice.replacements(file);
        let (last, earlier) = paths.split_last().expect("the image is replaced");
        self.watch.add(last);
        let is_sky = purpose == Purpose::Sky;
        if is_sky && !earlier.is_empty() && paths.iter().all(|path| is_face_file(path)) {
            return self.sky(&paths, last);
        }
        for unused in earlier.iter().filter(|&path| path != last) {
            let [unused, last] = [unused, last].map(|path| path.display());
            notice!("{unused} is not used, since {last} replaces the same image, {file}");
        }
        if is_sky && last.is_dir() {
            return self.sky(&face_files(last)?, last);
        }
        let Adapted { image, notice } = purpose.adapt(Image::open(last)?);
        if let Some(text) = notice {
            notice!("{}: {text}", last.display());
        }
        Ok(image)
    }

    /// A sky from its six faces' files.
    fn sky(&self, faces: &[PathBuf], name: &Path) -> Result<Image> {
        for face in faces {
            self.watch.add(face);
        }
        open_faces(faces, name)
    }

    /// The images in the folder that stands for one of the lesson's, if a folder does.
    pub fn collection(&self, file: &str) -> Result<Option<Vec<PathBuf>>> {
        let may_be_folder = self.choice.takes_collection && self.bundle.main_image() == Some(file);
        let users = self.choice.replacement(file);
        let Some(folder) = users.filter(|path| may_be_folder && path.is_dir()) else {
            return Ok(None);
        };
        let paths = collection::images_in(folder)?;
        paths.iter().for_each(|path| _ = self.watch.add(path));
        Ok(Some(paths))
    }

    /// An image as the lesson gets it, read only the first time.
    pub(super) fn cached(
        &self,
        key: &str,
        path: &Path,
        read: impl FnOnce() -> Result<Image>,
    ) -> Result<Image> {
        let known = lock(&self.images).get(key).cloned();
        let change = self.choice.change.unwrap_or(Image::clone);
        let image = known.map_or_else(|| read().map(|image| change(&image)), Ok)?;
        let image = self.within_limit(image, path);
        lock(&self.images).insert(key.into(), image.clone());
        Ok(image)
    }

    /// An image that is scaled down if the driver cannot hold it.
    fn within_limit(&self, image: Image, path: &Path) -> Image {
        let width = image.width();
        let height = image.height();
        let longest = width.max(height);
        let Some(&limit) = self.longest_side.get().filter(|&&limit| longest > limit) else {
            return image;
        };
        let shrunk = |side: u32| (u64::from(side) * u64::from(limit) / u64::from(longest)).max(1);
        let image = image.resized(shrunk(width) as u32, shrunk(height) as u32);
        notice!(
            "{}: {width}×{height} is past this driver's limit of {limit} a side, so it is scaled \
             to {}×{}",
            path.display(),
            image.width(),
            image.height()
        );
        image
    }

    /// An algorithm's refusal, with the names of the user's files, which the algorithm does not know.
    pub fn with_users_files(&self, error: Error) -> Error {
        let paths = self.choice.paths();
        let paths: Vec<String> = paths.map(|path| path.display().to_string()).collect();
        let is_named =
            paths.is_empty() || paths.iter().any(|path| error.to_string().contains(path));
        if error.kind() != ErrorKind::Input || is_named {
            error
        } else {
            Error::file(paths.join(", "), error)
        }
    }

    /// Whether the user gave an image in place of this one.
    pub fn is_replaced(&self, file: &str) -> bool {
        self.choice.replacement(file).is_some()
    }

    /// Whether a file has changed since it was read.
    pub fn is_stale(&self) -> bool {
        self.watch.is_stale()
    }

    /// Every file that is or may be read.
    pub fn paths(&self) -> Vec<PathBuf> {
        let own = self.bundle.image_files().map(|image| image.on_disk());
        let users = self.choice.paths().cloned();
        own.chain(users).chain(self.watch.paths()).collect()
    }
}
