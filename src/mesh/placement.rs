//! How a map is laid on a surface: a matrix for its coordinates, and what lies beyond its edges.

use crate::glm::{Mat3, Vec2};

/// What a map shows beyond 0..1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Wrap {
    Repeat,
    Mirror,
    Clamp,
}

impl Wrap {
    /// Which of `count` texels is shown at this index.
    pub fn texel(self, index: i64, count: u32) -> u32 {
        let count = i64::from(count);
        let within = match self {
            Self::Repeat => index.rem_euclid(count),
            Self::Mirror => {
                let folded = index.rem_euclid(2 * count);
                folded.min(2 * count - 1 - folded)
            }
            Self::Clamp => index.clamp(0, count - 1),
        };
        within as u32
    }

    /// After how many widths the map looks the same again, if ever.
    pub fn period(self) -> Option<f32> {
        match self {
            Self::Repeat => Some(1.0),
            Self::Mirror => Some(2.0),
            Self::Clamp => None,
        }
    }
}

/// Where a map is looked up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Placement {
    /// From a vertex's (s, t, 1) to the map's.
    pub matrix: Mat3,
    /// Along s and along t.
    pub wrap: [Wrap; 2],
}

impl Default for Placement {
    fn default() -> Self {
        Self {
            matrix: Mat3::identity(),
            wrap: [Wrap::Repeat; 2],
        }
    }
}

impl Placement {
    /// The map's coordinate for a vertex's. It stays finite, whatever the matrix.
    pub fn apply(&self, uv: Vec2) -> Vec2 {
        const FARTHEST: f32 = 1e6;
        let bounded = |value: f32| {
            if value.is_nan() {
                0.0
            } else {
                value.clamp(-FARTHEST, FARTHEST)
            }
        };
        (self.matrix * uv.push(1.0)).xy().map(bounded)
    }

    /// The same placement, for coordinates that `other` has placed already.
    pub fn after(self, other: &Self) -> Self {
        let undo = other
            .matrix
            .try_inverse()
            .filter(|_| self.matrix != other.matrix);
        let matrix = undo.map_or(Mat3::identity(), |undo| self.matrix * undo);
        Self { matrix, ..self }
    }
}
