//! Everything that a picture depends on, shared by a lesson's two halves.
//!
//! An [`Input`] notes which of its parts are read. That tells the framework when `setup` or
//! prepared work has to run again, and the window whether the time or the camera matters.

use super::files::{Data, Shaders};
use super::param::same_name;
use super::prepared::Store;
use super::{Assignment, Declaration, Entry, Param, ParamValue};
use crate::gl::{Gl, Program, ShaderSource};
use crate::image::Image;
use crate::mesh::{Mesh, OBJ_MARK};
use crate::view::Pane;
use crate::{Error, Progress, Result};
use std::any::TypeId;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The picture's size, unless `--size` gives another.
pub(crate) const USUAL_SIZE: [u32; 2] = [800, 600];

/// Which parts of an input have been read: a bit for each of these, and one for each parameter.
pub(crate) type Reads = u64;
pub(crate) const TIME: Reads = 1;
const SIZE: Reads = 2;
pub(crate) const IMAGES: Reads = 4;
pub(crate) const MODEL: Reads = 8;
const SHADERS: Reads = 16;

/// The bit of the parameter with this index. Those that find no bit of their own share the last.
pub(crate) fn param_bit(index: usize) -> Reads {
    1 << (index + 5).min(63)
}

/// A lesson's parameters, time, picture size, images, model and shaders, with the user's choices
/// applied.
#[derive(Clone)]
pub struct Input {
    pub(crate) entry: &'static Entry,
    pub(crate) params: Arc<[Declaration]>,
    pub(crate) values: Vec<Vec<f32>>,
    pub(crate) time: f32,
    pub(crate) size: [u32; 2],
    pub(crate) data: Arc<Data>,
    pub(crate) shaders: Arc<Shaders>,
    pub(crate) store: Arc<Store>,
    /// Whether [`prepared`](Self::prepared) leaves its work to another thread, and fails with
    /// `Pending` until that is done. A window needs this, to stay live.
    pub(crate) prepares_in_background: bool,
    reads: Arc<AtomicU64>,
}

impl Input {
    /// A parameter's value.
    pub fn get<T: ParamValue>(&self, param: Param<T>) -> T {
        self.note(param_bit(param.index));
        T::from_numbers(&self.values[param.index])
    }

    /// Seconds of animation.
    pub fn time(&self) -> f32 {
        self.note(TIME);
        self.time
    }

    /// The whole picture. [`Pane::split`] cuts it up for comparisons.
    pub fn picture(&self) -> Pane {
        self.note(SIZE);
        Pane::new(0, 0, self.size[0], self.size[1])
    }

    /// One of the images that [`lesson!`](crate::lesson) lists, or the user's in its place.
    ///
    /// Its name says what it is for. One such as `oak_normal.png` or `oak_height.png` is data, so a
    /// float file in its place is never sRGB-encoded. docs/files.md lists the words.
    pub fn image(&self, file: &str) -> Result<Image> {
        self.note(IMAGES);
        self.data.image(file)
    }

    /// The image for the surface of [`model`](Self::model): the user's `--texture`, else the colours
    /// of the user's model, else the lesson's own.
    pub fn model_image(&self, file: &str) -> Result<Image> {
        self.note(IMAGES | MODEL);
        self.data.model_image(file)
    }

    /// What stands for a map such as `oak_normal.png` on a model that [has
    /// materials](Self::has_materials): the user's `--texture` for it, else the materials' own maps
    /// of the kind that the name says. With neither, there is none. It fits the coordinates of
    /// [`model`](Self::model).
    pub fn model_map(&self, file: &str) -> Result<Option<Image>> {
        self.note(IMAGES | MODEL);
        self.data.model_map(file)
    }

    /// Whether the user's model is shown with colours or maps of its own.
    pub fn has_materials(&self) -> Result<bool> {
        self.note(IMAGES | MODEL);
        self.data.has_materials()
    }

    /// The greys of a height map that goes with the main image, or with the model's materials. If
    /// the user replaced only the main image, they are its own, 128 texels a side: bright is high.
    pub fn heights(&self, file: &str) -> Result<Image> {
        if let Some(own) = self.data.model_map(file)?.or(self.data.level_heights()?) {
            self.note(IMAGES | MODEL);
            return Ok(own.to_grey());
        }
        let main = self.main_image();
        let heights = if self.is_replaced(main) && !self.is_replaced(file) {
            self.image(main)?.resized(128, 128)
        } else {
            self.image(file)?
        };
        Ok(heights.to_grey())
    }

    /// Whether the user gave an image in place of this one.
    pub fn is_replaced(&self, file: &str) -> bool {
        self.note(IMAGES);
        self.data.is_replaced(file)
    }

    /// The user's `--model`, fitted to the unit sphere, or else the mesh that `default` makes. Its
    /// coordinates fit [`model_image`](Self::model_image), and what its opacity maps leave clear is
    /// cut away.
    pub fn model(&self, default: impl FnOnce() -> Mesh) -> Result<Arc<Mesh>> {
        self.note(MODEL);
        Ok(self.data.model()?.unwrap_or_else(|| Arc::new(default())))
    }

    /// Like [`model`](Self::model), but whole and with the file's own coordinates, for a lesson
    /// that lays its own images on it.
    pub fn bare_model(&self, default: impl FnOnce() -> Mesh) -> Result<Arc<Mesh>> {
        self.note(MODEL);
        Ok(self
            .data
            .bare_model()?
            .unwrap_or_else(|| Arc::new(default())))
    }

    /// Like [`model`](Self::model), but with the file's own triangles and units, for a result that
    /// is saved. It copies the mesh, so call it from [`prepared`](Self::prepared) work.
    pub fn original_model(&self, default: impl FnOnce() -> Mesh) -> Result<Mesh> {
        self.note(MODEL);
        Ok(self.data.original_model()?.unwrap_or_else(default))
    }

    /// Whether the user gave a model.
    pub fn has_model(&self) -> bool {
        self.note(MODEL);
        self.data.choice.model.is_some()
    }

    /// One of the shaders that [`lesson!`](crate::lesson) lists, or the user's in its place, with
    /// each `#include "FILE"` filled in.
    pub fn shader(&self, file: &str) -> Result<ShaderSource> {
        self.note(SHADERS);
        let (path, text) = self.shaders.read(file)?;
        ShaderSource::with_includes(&path, &text, &|included| self.shaders.read(included))
    }

    /// A program built from two of the lesson's shaders.
    #[track_caller]
    pub fn program(&self, gl: &Gl, vertex: &str, fragment: &str) -> Result<Program> {
        gl.build_program(&self.shader(vertex)?, &self.shader(fragment)?)
    }

    /// What the function `make` gives, worked out once for both halves, and again only when
    /// something that it read from its input changes. The window stays live meanwhile, and shows
    /// its progress.
    pub fn prepared<T, F>(&self, make: F) -> Result<Arc<T>>
    where
        T: Send + Sync + 'static,
        F: Fn(&Input, &Progress) -> Result<T> + Send + 'static,
    {
        const {
            assert!(
                size_of::<F>() == 0,
                "`prepared` takes a function, or a closure that captures nothing"
            )
        };
        let make = Box::new(move |input: &Input, progress: &Progress| {
            Ok(Arc::new(make(input, progress)?) as _)
        });
        let made = self.store.get(TypeId::of::<F>(), self, make)?;
        Ok(made
            .downcast()
            .expect("a function always gives the same type"))
    }

    /// Tells the user, on standard error, what the lesson did to one of their files.
    pub fn notice(&self, text: &str) {
        notice!("{text}");
    }

    /// `path`, unless writing there would destroy one of the inputs. Its folder is made if it is
    /// missing.
    pub fn output(&self, path: impl AsRef<Path>) -> Result<PathBuf> {
        super::files::output(
            path.as_ref(),
            self.data.paths().into_iter().chain(self.shaders.paths()),
        )
    }

    /// Writes a mesh as [`Mesh::save_obj`] does, and beside `NAME.obj` each of `maps` as
    /// `NAME_MAP.png`. Nothing is written if any of those files is an input, or if one beside the
    /// OBJ file exists and is not from an earlier save.
    pub fn save_model(
        &self,
        path: &Path,
        mesh: &Mesh,
        texture: Option<&Image>,
        maps: &[(&str, &Image)],
    ) -> Result<()> {
        let is_ours = std::fs::read(path).is_ok_and(|bytes| bytes.starts_with(OBJ_MARK.as_bytes()));
        let beside = |ending: &str| {
            let mut name = path.file_stem().unwrap_or_default().to_owned();
            name.push(ending);
            let file = self.output(path.with_file_name(name))?;
            if file.exists() && !is_ours {
                let error = Error::file(
                    file,
                    format!("this would be replaced along with {}", path.display()),
                );
                return Err(error.help("choose another name, or move it away"));
            }
            Ok(file)
        };
        let files = maps
            .iter()
            .map(|(name, _)| beside(&format!("_{name}.png")))
            .collect::<Result<Vec<_>>>()?;
        if texture.is_some() {
            beside(".mtl").and(beside(".png"))?;
        }
        mesh.save_obj(self.output(path)?, texture)?;
        files
            .iter()
            .zip(maps)
            .try_for_each(|(file, (_, image))| image.save(file))
    }

    /// A lesson's defaults, with these files.
    pub(crate) fn new(entry: &'static Entry, data: Data, shaders: Shaders) -> Self {
        let params: Arc<[Declaration]> = (entry.params)().into();
        let values = params.iter().map(|param| param.default.clone()).collect();
        Self {
            entry,
            params,
            values,
            time: 0.0,
            size: USUAL_SIZE,
            data: Arc::new(data),
            shaders: Arc::new(shaders),
            store: Arc::default(),
            prepares_in_background: false,
            reads: Arc::default(),
        }
    }

    /// The file name of the image that `--texture FILE` replaces.
    pub(crate) fn main_image(&self) -> &'static str {
        self.entry.files.images[0].0
    }

    /// Reads `NAME=VALUE`.
    pub(crate) fn parse(&self, text: &str) -> Result<Assignment> {
        let mut parts = text.splitn(2, '=');
        let name = parts.next().unwrap_or_default();
        let index = self.index_of(name)?;
        let param = &self.params[index];
        let Some(value) = parts.next() else {
            let error = Error::input(format!("`{text}` has no value"));
            return Err(error.help(format!("write {name}=VALUE; it takes {}", param.takes())));
        };
        Ok(Assignment {
            index,
            value: param.parse(value)?,
        })
    }

    /// The index of the parameter with this name.
    fn index_of(&self, name: &str) -> Result<usize> {
        let names: Vec<&str> = self.params.iter().map(|param| &*param.name).collect();
        if let Some(index) = names.iter().position(|known| same_name(name, known)) {
            return Ok(index);
        }
        let error = Error::input(format!("{} has no parameter `{name}`", self.entry.name()));
        if names.is_empty() {
            return Err(error);
        }
        Err(error.help(format!("choose from {}", names.join(", "))))
    }

    /// Changes a parameter. A number past its bounds stops at them.
    pub(crate) fn assign(&mut self, Assignment { index, mut value }: Assignment) {
        self.params[index].clamp(&mut value);
        self.values[index] = value;
    }

    /// `NAME=VALUE` for each parameter that is not at its default.
    pub(crate) fn settings(&self) -> Vec<String> {
        let changed = self
            .params
            .iter()
            .zip(&self.values)
            .filter(|(param, value)| param.default != **value);
        changed
            .map(|(param, value)| format!("{}={}", param.name, param.show(value)))
            .collect()
    }

    /// The same input for another version of its lesson, whose parameters may be others or in another
    /// order. One that this input lacks has its default.
    pub(crate) fn with_params_of(&self, other: &Entry) -> Self {
        let params = (other.params)();
        let value = |param: &Declaration| {
            let own = self.index_of(&param.name).map(|index| &self.values[index]);
            let own = own.ok().filter(|own| own.len() == param.default.len());
            own.unwrap_or(&param.default).clone()
        };
        let names = |params: &[Declaration]| -> Vec<String> {
            params.iter().map(|param| param.name.clone()).collect()
        };
        if !names(&params).starts_with(&names(&self.params)) {
            // What the copy notes would be taken for other parameters.
            (0..self.params.len()).for_each(|index| self.note(param_bit(index)));
        }
        Self {
            values: params.iter().map(value).collect(),
            params: params.into(),
            ..self.clone()
        }
    }

    /// A copy that notes afresh what is read from it.
    pub(crate) fn tracked(&self) -> Self {
        Self {
            reads: Arc::default(),
            ..self.clone()
        }
    }

    /// What has been read from this input and its plain clones.
    pub(crate) fn reads(&self) -> Reads {
        self.reads.load(Relaxed)
    }

    /// Counts these parts as read.
    pub(crate) fn note(&self, reads: Reads) {
        // Many threads may read at once, and only the first needs to write.
        if self.reads() & reads != reads {
            self.reads.fetch_or(reads, Relaxed);
        }
    }

    /// Whether `other` agrees with this input in all that has been read from this one.
    pub(crate) fn serves_for(&self, other: &Self) -> bool {
        if !std::ptr::eq(self.entry, other.entry) {
            return false;
        }
        let reads = self.reads();
        let agrees = |parts: Reads, is_same: bool| is_same || reads & parts == 0;
        let param_agrees =
            |index: usize| agrees(param_bit(index), self.values[index] == other.values[index]);
        (0..self.values.len()).all(param_agrees)
            && agrees(TIME, self.time == other.time)
            && agrees(SIZE, self.size == other.size)
            && agrees(IMAGES | MODEL, Arc::ptr_eq(&self.data, &other.data))
            && agrees(SHADERS, Arc::ptr_eq(&self.shaders, &other.shaders))
    }

    /// Forgets the files that have changed on disk, so that they are read again. Says whether any
    /// had.
    pub(crate) fn reload(&mut self) -> bool {
        let is_data_stale = self.data.is_stale();
        if is_data_stale {
            self.data = Arc::new(self.data.with(self.data.choice.clone()));
        }
        let are_shaders_stale = self.shaders.is_stale();
        if are_shaders_stale {
            self.shaders = Arc::new(self.shaders.afresh());
        }
        is_data_stale || are_shaders_stale
    }
}
