//! How the texels that GL holds differ from the reference's.

use crate::check::capture::{CapturedSampler, GlDraw};
use crate::check::explain::comparison::Comparison;
use crate::check::explain::words::vector;
use crate::check::judge::upload_rounding;
use crate::enums::{CubeFace, GlEnum, Target};
use crate::glm::{Vec4, vec4};
use crate::reference::Texture;

/// A texel's column, row, and layer or face.
type Index = [u32; 3];

/// What may happen to an image on its way to GL.
struct Slip {
    words: &'static str,
    /// The texel that GL then has at an index.
    texel: fn(&Texture, Index) -> Vec4,
}

const SLIPS: [Slip; 5] = [
    Slip {
        words: "is upside down: its first row is the reference's last",
        texel: |own, [x, y, z]| own.texel(0, [x, own.size(0)[1] - 1 - y, z]),
    },
    Slip {
        words: "is mirrored left to right",
        texel: |own, [x, y, z]| own.texel(0, [own.size(0)[0] - 1 - x, y, z]),
    },
    Slip {
        words: "has its rows and columns swapped",
        texel: |own, [x, y, z]| own.texel(0, [y, x, z]),
    },
    Slip {
        words: "has its channel order swapped: blue where the reference has red",
        texel: |own, index| {
            let color = own.texel(0, index);
            vec4(color.z, color.y, color.x, color.w)
        },
    },
    Slip {
        words: "has its green channel flipped: 1 − g where the reference has g",
        texel: |own, index| {
            let color = own.texel(0, index);
            vec4(color.x, 1.0 - color.y, color.z, color.w)
        },
    },
];

/// A sampler of GL, beside the reference's texture for it.
pub(super) struct Texels<'a> {
    pub comparison: &'a Comparison<'a>,
    pub draw: &'a GlDraw,
    pub name: &'a str,
    pub own: &'a Texture,
    pub source: &'a CapturedSampler,
}

impl Texels<'_> {
    /// What GL's texels show, if they differ.
    pub fn cause(&self) -> Option<String> {
        let Self { name, own, .. } = *self;
        if self.holds(own) {
            return self.in_mip_levels();
        }
        if self.source.rendered {
            return Some(self.in_rendered());
        }
        if let Some(cause) = self.other_image().or_else(|| self.swapped_faces()) {
            return Some(cause);
        }
        let [found, expected] = [&self.source.texture, own].map(|one| one.size(0));
        if found != expected {
            let [found, expected] = [found, expected].map(size_words);
            return Some(format!(
                "`{name}` has {found} texels, where the reference has {expected}"
            ));
        }
        let fits = |slip: &&Slip| {
            self.first_unlike(&|index| (slip.texel)(own, index))
                .is_none()
        };
        if let Some(slip) = SLIPS.iter().find(fits) {
            return Some(format!("`{name}` {}", slip.words));
        }
        let [x, y, z] = self.first_unlike(&|index| own.texel(0, index))?;
        let [found, expected] = [&self.source.texture, own].map(|one| {
            let texel = one.texel(0, [x, y, z]);
            vector(&texel.as_slice()[..self.channels()])
        });
        Some(format!(
            "GL's texels in `{name}` are not the reference's: the first that differs, at ({x}, {y}), \
             is {found}, where the reference has {expected}"
        ))
    }

    /// A channel that one format lacks is a difference of format.
    fn channels(&self) -> usize {
        let formats = [self.own.format(), self.source.texture.format()];
        formats[0].channels().min(formats[1].channels())
    }

    /// The first texel of GL's level 0 that is not what `expected` gives, but for an upload's rounding.
    fn first_unlike(&self, expected: &dyn Fn(Index) -> Vec4) -> Option<Index> {
        let theirs = &self.source.texture;
        let [width, height, depth] = theirs.size(0);
        let is_unlike = |&index: &Index| {
            let found = theirs.texel(0, index);
            let expected = expected(index);
            (0..self.channels()).any(|channel| {
                let roundings =
                    [self.own, theirs].map(|one| upload_rounding(one.format(), expected[channel]));
                let slack = roundings[0].max(roundings[1]) + self.own.decoding_error();
                (found[channel] - expected[channel]).abs() > slack
            })
        };
        let rows = (0..depth).flat_map(|z| (0..height).map(move |y| [y, z]));
        let mut indices = rows.flat_map(|[y, z]| (0..width).map(move |x| [x, y, z]));
        indices.find(is_unlike)
    }

    /// Whether GL's level 0 is this texture's.
    fn holds(&self, texture: &Texture) -> bool {
        texture.size(0) == self.source.texture.size(0)
            && self
                .first_unlike(&|index| texture.texel(0, index))
                .is_none()
    }

    fn in_mip_levels(&self) -> Option<String> {
        let Self { name, own, .. } = *self;
        let theirs = &self.source.texture;
        own.state().min_filter.between_levels()?;
        let [found, expected] = [theirs, own].map(Texture::level_count);
        if found < expected {
            return Some(format!(
                "`{name}` is missing its mip levels: it has {found}, where the reference has {expected}"
            ));
        }
        if own.is_generated() {
            let why = self.source.judged_levels().as_ref().err()?;
            return Some(format!(
                "`{name}` has the right image, but not its mip levels, which are wrong: {why}"
            ));
        }
        let is_comparable = own.format() == theirs.format();
        let level =
            (1..expected).find(|&level| is_comparable && has_other_level(own, theirs, level))?;
        Some(format!(
            "level {level} of `{name}` does not have the reference's texels"
        ))
    }

    /// For a texture that GL drew into.
    fn in_rendered(&self) -> String {
        let name = self.name;
        let mut units = self.draw.samplers.iter();
        let unit = units.find(|unit| unit.name == self.source.name);
        let serial = unit.and_then(|unit| unit.texture);
        let uncleared = &self.comparison.gl.uncleared_textures;
        if serial.is_some_and(|serial| uncleared.contains(&serial)) {
            return format!(
                "the depth map that `{name}` reads was not cleared before it was drawn into, \
                 and does not have the reference's depths"
            );
        }
        format!("what GL drew into `{name}` is not what the reference drew")
    }

    /// A cause, if GL's texture is the one that the reference has under another name.
    fn other_image(&self) -> Option<String> {
        let name = self.name;
        let reference = self.comparison.reference;
        let mut samplers = reference.names.iter().zip(&reference.textures);
        let (other, _) = samplers.find(|&(other, texture)| other != name && self.holds(texture))?;
        let mut units = self.draw.samplers.iter();
        let unit = units.find(|unit| unit.name == self.source.name)?;
        let why = match unit.is_set {
            true => "",
            false => ", as it was never set",
        };
        Some(format!(
            "`{name}` reads unit {}{why}, and that holds the image which the reference has in `{other}`",
            unit.unit
        ))
    }

    fn swapped_faces(&self) -> Option<String> {
        let own = self.own;
        if own.target() != Target::CubeMap || own.size(0) != self.source.texture.size(0) {
            return None;
        }
        let are_swapped = |&[a, b]: &[u32; 2]| {
            let swapped = |face: u32| match face {
                _ if face == a => b,
                _ if face == b => a,
                _ => face,
            };
            let texel = |[x, y, face]: Index| own.texel(0, [x, y, swapped(face)]);
            self.first_unlike(&texel).is_none()
        };
        let mut pairs = (0..6).flat_map(|b| (0..b).map(move |a| [a, b]));
        let [a, b] = pairs
            .find(are_swapped)?
            .map(|face| CubeFace::ALL[face as usize]);
        Some(format!(
            "the faces {a} and {b} of `{}` are swapped",
            self.name
        ))
    }
}

fn has_other_level(own: &Texture, theirs: &Texture, level: u32) -> bool {
    let [width, height, _] = own.size(level);
    let differs = |x: u32, y: u32| {
        let expected = own.texel(level, [x, y, 0]);
        let apart = theirs.texel(level, [x, y, 0]) - expected;
        apart.amax() > upload_rounding(own.format(), expected.amax()) + own.decoding_error()
    };
    own.size(level) != theirs.size(level) || (0..height).any(|y| (0..width).any(|x| differs(x, y)))
}

fn size_words([width, height, depth]: Index) -> String {
    match depth {
        1 => format!("{width}×{height}"),
        _ => format!("{width}×{height}×{depth}"),
    }
}
