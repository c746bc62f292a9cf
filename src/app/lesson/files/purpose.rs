//! What a lesson uses each of its images for, and so how a user's file in its place is read.

use crate::image::{Adapted, Image};
use crate::mesh::MapKind;
use crate::procedural::environment::doubt_about;
use crate::procedural::normal_map;

/// The depth of the bumps when heights stand in for a normal map, as a part of the texture's side.
pub(super) const BUMP_DEPTH: f32 = 0.01;

/// What an image is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Color,
    Sky,
    /// Numbers, of a kind that a model's material may have too.
    Map(MapKind),
    /// Other numbers.
    Data,
}

impl Purpose {
    /// The last word that says so in the name of one of the lesson's own images, such as
    /// `brick_normal.png`. An image without such a word is a colour.
    pub fn of(file: &str) -> Self {
        let stem = file
            .rsplit_once('.')
            .map_or(file, |(stem, _)| stem)
            .to_lowercase();
        let mut words = stem.rsplit(|letter: char| !letter.is_alphabetic());
        words.find_map(Self::named).unwrap_or(Self::Color)
    }

    fn named(word: &str) -> Option<Self> {
        Some(match word {
            "color" | "colour" | "albedo" | "diffuse" => Self::Color,
            "sky" | "skybox" | "environment" => Self::Sky,
            "normal" | "normals" => Self::Map(MapKind::Normal),
            "height" | "heights" | "bump" | "displacement" => Self::Map(MapKind::Height),
            "roughness" => Self::Map(MapKind::Roughness),
            "metalness" | "metallic" => Self::Map(MapKind::Metalness),
            "occlusion" | "ao" => Self::Map(MapKind::Occlusion),
            "gloss" | "specular" => Self::Map(MapKind::Specular),
            "mask" | "opacity" | "data" => Self::Data,
            _ => return None,
        })
    }

    /// A user's image, made fit for this purpose.
    pub fn adapt(self, image: Image) -> Adapted {
        match self {
            Self::Color => image.into(),
            Self::Sky => Adapted {
                notice: doubt_about(&image),
                image,
            },
            Self::Map(MapKind::Normal) if image.is_grey() => Adapted {
                image: normal_map::from_heights(&image.into_heights().image, BUMP_DEPTH),
                notice: Some(
                    "this is grey and so no normal map: one is made from it as heights".into(),
                ),
            },
            Self::Map(MapKind::Normal) => image.into_normal_map(),
            Self::Map(MapKind::Height) => image.into_heights(),
            Self::Map(_) | Self::Data => image.into_data().into(),
        }
    }

    /// One of the lesson's own images. Its values stay, and are only marked as data if they are.
    pub fn mark(self, image: Image) -> Image {
        match self {
            Self::Color | Self::Sky => image,
            Self::Map(_) | Self::Data => image.into_data(),
        }
    }
}
