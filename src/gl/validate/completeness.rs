//! Saying why a texture is incomplete.

use super::rules::{Mistake, Rule};
use crate::enums::*;
use crate::gl::state::object::Object;
use crate::gl::state::texture::{Incompleteness, LevelImage, TextureData};

impl Object<TextureData> {
    /// Puts a flaw into words.
    #[cold]
    pub fn explain(
        &self,
        incompleteness: Incompleteness,
        filter: MinFilter,
        title: String,
    ) -> Mistake {
        let data = self.borrow();
        let texture = self.describe();
        let SamplerState {
            base_level,
            max_level,
            ..
        } = data.state;
        let of_face = |face: usize| {
            if data.faces() == 6 {
                format!(" of {}", CubeFace::ALL[face])
            } else {
                String::new()
            }
        };
        let shown =
            |image: LevelImage| format!("{} {}", data.size_text(image.size), image.format_name());
        let default = if filter == NEAREST_MIPMAP_LINEAR {
            ", the default"
        } else {
            ""
        };
        let has_faces = (0..6).any(|face| data.level(face, base_level).is_some());
        match (incompleteness, data.base()) {
            (Incompleteness::Face(face), Some(base)) => {
                let found = data.level(face, base_level).map_or("missing".into(), shown);
                let detail = format!(
                    "{} of {texture} is {found}, but the first face is {}",
                    CubeFace::ALL[face],
                    shown(base)
                );
                Rule::MissingCubeFace.broken(title, detail)
            }
            (Incompleteness::MaxBelowBase, _) => Rule::IncompleteTexture
                .broken(
                    title,
                    format!(
                        "{texture} has TEXTURE_MAX_LEVEL {max_level}, below \
                         TEXTURE_BASE_LEVEL {base_level}"
                    ),
                )
                .help("raise TEXTURE_MAX_LEVEL"),
            (Incompleteness::Missing { face: 0, level }, _) if level == base_level + 1 => {
                let detail = format!(
                    "{texture} has only level {base_level}, but TEXTURE_MIN_FILTER \
                     is\n{filter}{default}"
                );
                Rule::IncompleteTexture.broken(title, detail)
            }
            (Incompleteness::Missing { face, level }, _) => {
                let face = of_face(face);
                let last = data.last_level();
                Rule::IncompleteTexture
                    .broken(
                        title,
                        format!(
                            "{texture} has no level {level}{face}, but {filter} reads \
                             down to level {last}"
                        ),
                    )
                    .help(format!(
                        "upload every level down to {last}, or set TEXTURE_MAX_LEVEL to {}",
                        level - 1
                    ))
            }
            (Incompleteness::Mismatched { face, level }, Some(base)) => {
                let found = data.level(face, level).map_or(String::new(), shown);
                let wanted = shown(LevelImage {
                    size: data.size_at(base, level),
                    ..base
                });
                let face = of_face(face);
                let detail =
                    format!("level {level}{face} of {texture} is {found}, but must be {wanted}");
                Rule::MismatchedLevel.broken(title, detail)
            }
            _ if has_faces => Rule::MissingCubeFace.broken(
                title,
                format!("{} of {texture} is missing", CubeFace::PositiveX),
            ),
            _ => {
                let detail =
                    format!("{texture} has no image at level {base_level}, its base level");
                Rule::EmptyTexture.broken(title, detail)
            }
        }
    }
}
