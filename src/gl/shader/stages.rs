//! The sources of a program's shaders, together.

use super::source::ShaderSource;
use super::varyings::{UnfedInput, unfed_inputs};

/// The source of each stage.
pub(in crate::gl) struct Sources {
    pub vertex: ShaderSource,
    pub geometry: Option<ShaderSource>,
    pub fragment: ShaderSource,
}

impl Sources {
    /// All of them, in the pipeline's order.
    pub fn all(&self) -> impl Iterator<Item = &ShaderSource> {
        let stages = [
            Some(&self.vertex),
            self.geometry.as_ref(),
            Some(&self.fragment),
        ];
        stages.into_iter().flatten()
    }

    /// Whether any of them has this word.
    pub fn have_word(&self, name: &str) -> bool {
        let mut words = self.all().flat_map(ShaderSource::identifiers);
        words.any(|word| word.text == name)
    }

    /// Their files' names, as a sentence lists them.
    pub fn files(&self) -> String {
        let vertex = self.vertex.file();
        let fragment = self.fragment.file();
        match &self.geometry {
            Some(geometry) => format!("{vertex}, {} and {fragment}", geometry.file()),
            None => format!("{vertex} and {fragment}"),
        }
    }

    /// The fragment shader's inputs that the vertex shader should feed, and does not.
    pub fn unfed_inputs(&self) -> Vec<UnfedInput<'_>> {
        match self.geometry {
            Some(_) => Vec::new(),
            None => unfed_inputs(&self.vertex, &self.fragment),
        }
    }
}
