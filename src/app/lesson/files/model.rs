//! The user's model, with those of its maps that the lesson has a use for.

use super::Data;
use super::purpose::{BUMP_DEPTH, Purpose};
use crate::Result;
use crate::glm::Vec4;
use crate::image::Image;
use crate::mesh::{Appearance, MapKind, Mesh, Model};
use crate::procedural::normal_map;
use std::path::Path;
use std::sync::{Arc, OnceLock};

/// A model that has been read. Each form of it is made when a lesson first asks.
pub(super) struct UsersModel {
    model: Model,
    /// With the file's own coordinates.
    bare: OnceLock<Arc<Mesh>>,
    /// None, if the model has nothing of its own to show.
    appearance: OnceLock<Option<Appearance>>,
    /// With the coordinates of `appearance`.
    dressed: OnceLock<Arc<Mesh>>,
}

impl Data {
    /// Reads the user's model, if there is one.
    pub(super) fn users_model(&self) -> Result<Option<&UsersModel>> {
        let Some(path) = &self.choice.model else {
            return Ok(None);
        };
        let read = || {
            self.watch.add(path);
            let model = Model::open(path)?;
            model.notices().iter().for_each(|text| notice!("{text}"));
            for file in model.textures().iter().chain(model.material_files()) {
                self.watch.add(file);
            }
            Ok(UsersModel {
                model,
                bare: OnceLock::new(),
                appearance: OnceLock::new(),
                dressed: OnceLock::new(),
            })
        };
        self.model
            .get_or_init(read)
            .as_ref()
            .map(Some)
            .map_err(Clone::clone)
    }

    /// The user's model in the file's own units.
    pub fn original_model(&self) -> Result<Option<Mesh>> {
        Ok(self.users_model()?.map(|users| users.model.mesh().clone()))
    }

    /// The user's model with the file's own coordinates.
    pub fn bare_model(&self) -> Result<Option<Arc<Mesh>>> {
        let bare = |users: &UsersModel| {
            let make = || Arc::new(users.model.fitted().with_tangents());
            users.bare.get_or_init(make).clone()
        };
        Ok(self.users_model()?.map(bare))
    }

    /// The user's model with the coordinates of its maps.
    pub fn model(&self) -> Result<Option<Arc<Mesh>>> {
        let Some((users, appearance)) = self.users_model()?.zip(self.appearance()?) else {
            return self.bare_model();
        };
        let make = || Arc::new(appearance.mesh.clone().with_tangents());
        Ok(Some(users.dressed.get_or_init(make).clone()))
    }

    /// Whether the user's model is shown with its own materials.
    pub fn has_materials(&self) -> Result<bool> {
        Ok(self.appearance()?.is_some())
    }

    /// The user's image in place of this one, else the colours of their model, else this one.
    pub fn model_image(&self, file: &str) -> Result<Image> {
        match self.appearance()?.filter(|_| !self.is_replaced(file)) {
            Some(appearance) => self.cached("the model's colours", self.model_path(), || {
                Ok(appearance
                    .map(MapKind::Color)
                    .expect("every material has a colour"))
            }),
            None => self.image(file),
        }
    }

    /// What stands for one of the lesson's maps on a model with materials: the user's image in its
    /// place, else the materials' own maps of that kind.
    pub fn model_map(&self, file: &str) -> Result<Option<Image>> {
        let Some(appearance) = self.appearance()? else {
            return Ok(None);
        };
        let key = format!("the model's {file}");
        if self.is_replaced(file) {
            let lay = || Ok(appearance.laid_on(&self.image(file)?));
            return self.cached(&key, self.model_path(), lay).map(Some);
        }
        let Purpose::Map(kind) = Purpose::of(file) else {
            return Ok(None);
        };
        let is_from_heights = kind == MapKind::Normal && !appearance.has(kind);
        let source = if is_from_heights {
            MapKind::Height
        } else {
            kind
        };
        if !appearance.has(source) {
            return Ok(None);
        }
        let paint = || {
            let map = appearance.map(source).expect("it has that kind");
            Ok(if is_from_heights {
                normal_map::from_heights(&map, BUMP_DEPTH)
            } else {
                map
            })
        };
        self.cached(&key, self.model_path(), paint).map(Some)
    }

    /// Level ground, if the model's coordinates are such that no height map can follow them.
    pub fn level_heights(&self) -> Result<Option<Image>> {
        if !self
            .appearance()?
            .is_some_and(|appearance| appearance.has_swatches)
        {
            return Ok(None);
        }
        let level = || {
            notice!(
                "{}: its vertex colours leave no coordinates for heights, so it is smooth; with \
                 --texture FILE it has that image's",
                self.model_path().display()
            );
            Ok(Image::from_fn(4, 4, |_, _| Vec4::repeat(1.0)))
        };
        self.cached("level heights", self.model_path(), level)
            .map(Some)
    }

    fn model_path(&self) -> &Path {
        self.choice.model.as_deref().unwrap_or(Path::new(""))
    }

    /// How the model's materials show in this lesson, if they do.
    fn appearance(&self) -> Result<Option<&Appearance>> {
        let Some(users) = self.users_model()? else {
            return Ok(None);
        };
        // A main image of the user's own takes the place of all the materials.
        let is_own_color =
            |file: &str| Purpose::of(file) == Purpose::Color && self.is_replaced(file);
        if self.bundle.main_image().is_some_and(is_own_color) {
            return Ok(None);
        }
        if let Some(known) = users.appearance.get() {
            return Ok(known.as_ref());
        }

        let mut kinds = Vec::new();
        let mut others = Vec::new();
        for file in self.bundle.image_files().map(|image| image.name) {
            if let Purpose::Map(kind) = Purpose::of(file) {
                if !kinds.contains(&kind) {
                    kinds.push(kind);
                }
                if self.is_replaced(file) {
                    others.push(self.image(file)?);
                }
            }
        }
        let make = || {
            let mut notices = Vec::new();
            let appearance = users.model.appearance(&kinds, &others, &mut notices);
            for text in notices {
                notice!("{}: {text}", self.model_path().display());
            }
            appearance
        };
        Ok(users.appearance.get_or_init(make).as_ref())
    }
}
