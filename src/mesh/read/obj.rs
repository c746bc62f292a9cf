//! The layer in front of tobj: it checks each statement of an OBJ file and rewrites it in the one form that
//! tobj always reads correctly. tobj then makes one vertex of each distinct `position/coordinate/normal`.

use super::statement::{self, Statement, statements, words};
use super::too_many_triangles;
use crate::files::limits::MAX_TRIANGLES;
use crate::files::text::quoted;
use crate::{Error, Result};
use std::collections::HashMap;
use std::fmt::Write;

/// Stand-ins for the coordinate and the normal of a corner that has none. They take index 1.
const MISSING: &str = "vt NaN NaN\nvn 0 0 0\n";

/// Statements that are legal and draw no surface.
const IGNORED: [&str; 14] = [
    "o",
    "g",
    "s",
    "l",
    "p",
    "vp",
    "mg",
    "lod",
    "bevel",
    "maplib",
    "usemap",
    "c_interp",
    "d_interp",
    "shadow_obj",
];

/// An OBJ file's faces, not yet cut into triangles.
#[derive(Default)]
pub(super) struct Obj {
    /// A missing coordinate is NaN and a missing normal is zero.
    pub mesh: tobj::Mesh,
    /// Each face's number of corners, and its index into `materials`.
    pub faces: Vec<(u32, u32)>,
    /// The names after `usemtl`. The first is empty, for faces that have none.
    pub materials: Vec<String>,
    /// What follows each `mtllib`.
    pub libraries: Vec<String>,
    pub notices: Vec<String>,
}

/// Reads decoded text.
pub(super) fn parse(text: &str) -> Result<Obj> {
    let mut rewriter = Rewriter::new(text);
    for statement in statements(text) {
        rewriter.add(&statement).map_err(|cause| {
            let fault = Error::input(statement.fault(cause));
            if statement.line == text.lines().count() && !text.ends_with('\n') {
                fault.help("the file seems to be cut off there: save, copy or download it again")
            } else {
                fault.help("correct that line, or export the model again")
            }
        })?;
        if rewriter.triangles > MAX_TRIANGLES {
            return Err(too_many_triangles());
        }
    }
    rewriter.finish(text.lines().count())
}

/// The colours that ZBrush writes in comments: a mask, red, green and blue for each vertex, in hex.
fn polypaint(text: &str) -> Vec<[u8; 3]> {
    if !text.contains("#MRGB") {
        return Vec::new();
    }
    let lines = text
        .lines()
        .filter_map(|line| line.trim().strip_prefix("#MRGB"));
    let words = lines.flat_map(|line| line.trim().as_bytes().chunks_exact(8));
    let color = |digits: &[u8]| {
        let number = u32::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?;
        let [_mask, r, g, b] = number.to_be_bytes();
        Some([r, g, b])
    };
    words.map_while(color).collect()
}

#[derive(Default)]
struct Rewriter {
    obj: Obj,
    /// The rewritten file.
    clean: String,
    /// How many `v`, `vt` and `vn` the file has, and how many have been passed.
    total: [usize; 3],
    passed: [usize; 3],
    /// Whether any vertex has a colour. tobj then needs one on every vertex.
    colored: bool,
    /// ZBrush's colours, in the order of the vertices.
    polypaint: Vec<[u8; 3]>,
    material: u32,
    material_numbers: HashMap<String, u32>,
    triangles: usize,
    /// The first statement that was not understood, and how many there were.
    skipped: Option<(String, usize)>,
    /// The first face that names a coordinate or a normal that is not there.
    dangling: Option<String>,
}

impl Rewriter {
    fn new(text: &str) -> Self {
        let mut new = Self {
            clean: String::with_capacity(text.len() + text.len() / 4),
            ..Self::default()
        };
        new.clean.push_str(MISSING);
        new.use_material("");
        new.polypaint = polypaint(text);
        new.colored = !new.polypaint.is_empty();
        for statement in statements(text) {
            let (keyword, rest) = statement.parts();
            if let Some(kind) = ["v", "vt", "vn"].iter().position(|known| *known == keyword) {
                new.total[kind] += 1;
                new.colored = new.colored || kind == 0 && words(rest).count() >= 6;
            }
        }
        new
    }

    fn add(&mut self, statement: &Statement) -> Result<(), String> {
        let (keyword, rest) = statement.parts();
        match &*keyword {
            "v" => self.position(rest)?,
            "vt" => self.attribute(1, rest)?,
            "vn" => self.attribute(2, rest)?,
            "f" | "fo" => self.face(statement, rest)?,
            "usemtl" => self.use_material(statement::name(rest)),
            "mtllib" => self.obj.libraries.push(rest.into()),
            known if IGNORED.contains(&known) => {}
            _ => {
                self.skipped
                    .get_or_insert_with(|| (statement.fault("an unknown statement"), 0))
                    .1 += 1
            }
        }
        Ok(())
    }

    fn use_material(&mut self, name: &str) {
        self.material = *self.material_numbers.entry(name.into()).or_insert_with(|| {
            self.obj.materials.push(name.into());
            self.obj.materials.len() as u32 - 1
        });
    }

    /// Copies numbers, and says whether they all fit an `f32`.
    fn copy<'a>(&mut self, words: impl Iterator<Item = &'a str>) -> Result<bool, String> {
        let mut finite = true;
        for word in words {
            let (value, plain) = statement::number(word)
                .ok_or_else(|| format!("{} is not a number", quoted(word)))?;
            finite &= (value as f32).is_finite();
            self.clean.extend([" ", &plain]);
        }
        Ok(finite)
    }

    /// `x y z`, then a weight that only curves use, or `r g b` with or without alpha.
    fn position(&mut self, rest: &str) -> Result<(), String> {
        let count = words(rest).count();
        if !matches!(count, 3 | 4 | 6 | 7) {
            return Err(format!(
                "a vertex needs x, y and z, with or without a colour, but has {count} values"
            ));
        }
        self.clean.push('v');
        if !self.copy(words(rest).take(if count < 6 { 3 } else { 6 }))? {
            return Err("a vertex is infinite or NaN".into());
        }
        if self.colored && count < 6 {
            let bytes = self.polypaint.get(self.passed[0]).unwrap_or(&[255; 3]);
            let [r, g, b] = bytes.map(|byte| f64::from(byte) / 255.0);
            write!(self.clean, " {r} {g} {b}").expect("a String takes any text");
        }
        self.clean.push('\n');
        self.passed[0] += 1;
        Ok(())
    }

    /// A `vt` or a `vn`. One that is not finite, as exporters write for a face with no area, counts as missing.
    fn attribute(&mut self, kind: usize, rest: &str) -> Result<(), String> {
        let (keyword, end) = match (kind, words(rest).count()) {
            (1, 0) => return Err("a texture coordinate needs a value".into()),
            (1, 1) => ("vt", " 0\n"),
            (1, _) => ("vt", "\n"),
            (_, 3) => ("vn", "\n"),
            (_, count) => return Err(format!("a normal needs 3 values but has {count}")),
        };
        self.clean.push_str(keyword);
        self.copy(words(rest).take(kind + 1))?;
        self.clean.push_str(end);
        self.passed[kind] += 1;
        Ok(())
    }

    fn face(&mut self, statement: &Statement, rest: &str) -> Result<(), String> {
        let mut corners = 0;
        self.clean.push('f');
        for word in words(rest) {
            let mut parts = word.split('/');
            let [v, vt, vn] =
                [0, 1, 2].map(|kind| self.index(statement, kind, parts.next().unwrap_or("")));
            if parts.next().is_some() {
                return Err(format!("{} has more than three indices", quoted(word)));
            }
            write!(self.clean, " {}/{}/{}", v?, vt? + 1, vn? + 1).expect("a String takes any text");
            corners += 1;
        }
        if corners < 3 {
            return Err(format!("a face needs at least 3 corners but has {corners}"));
        }
        self.clean.push('\n');
        self.obj.faces.push((corners, self.material));
        self.triangles += corners as usize - 2;
        Ok(())
    }

    /// An index counted from 1, or 0 for none. A negative one counts back from the latest.
    fn index(&mut self, statement: &Statement, kind: usize, word: &str) -> Result<usize, String> {
        let name = ["vertex", "texture coordinate", "normal"][kind];
        let total = self.total[kind];
        // Some exporters write 0 for none, or number what they then leave out.
        if kind > 0 && (matches!(word, "" | "0") || total == 0) {
            return Ok(0);
        }
        let index: i64 = word
            .parse()
            .map_err(|_| format!("{} is not the number of a {name}", quoted(word)))?;
        let forward = if index < 0 {
            index + self.passed[kind] as i64 + 1
        } else {
            index
        };
        if !(1..=total as i64).contains(&forward) {
            let cause = format!("there is no {name} {index}: the file has {total}, counted from 1");
            if kind == 0 {
                return Err(cause);
            }
            // The face can still be drawn, with a made-up value.
            self.dangling.get_or_insert_with(|| statement.fault(cause));
            return Ok(0);
        }
        Ok(forward as usize)
    }

    fn finish(mut self, lines: usize) -> Result<Obj> {
        if self.triangles == 0 {
            return Err(match (self.total[0], self.skipped) {
                (0, Some((first, _))) => {
                    Error::input(format!("this is text, but not an OBJ model: {first}"))
                        .help("name the model's .obj, .gltf or .glb file")
                }
                (count, _) => Error::input(format!(
                    "line {lines}: the file ends with {count} vertices and no faces"
                ))
                .help("it may be cut off; if it holds only points or curves, export it as a mesh"),
            });
        }
        if let Some((first, count)) = self.skipped {
            self.obj
                .notices
                .push(format!("{first}; {count} such skipped"));
        }
        self.obj.notices.extend(self.dangling);
        let options = tobj::LoadOptions {
            single_index: true,
            ..Default::default()
        };
        let (mut parts, _) = tobj::load_obj_buf(&mut self.clean.as_bytes(), &options, |_| {
            Ok(Default::default())
        })
        .map_err(|cause| Error::input(cause.to_string()))?;
        Ok(Obj {
            mesh: parts.swap_remove(0).mesh,
            ..self.obj
        })
    }
}
