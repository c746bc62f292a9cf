//! A cube's six faces: reading them from six files, and joining them into a cross.

use super::shape::CROSS;
use crate::files::limits::MAX_SIDE;
use crate::glm::Vec4;
use crate::image::Image;
use crate::{Error, Result};
use std::path::{Path, PathBuf};

/// The faces in GL's order, each as it is seen from inside.
pub(super) type Faces = [Image; 6];

const RIGHT: usize = 0;
const LEFT: usize = 1;
const FRONT: usize = 4;
pub(super) const BACK: usize = 5;

/// What each face's file is called, in GL's order. The last names are Quake's, whose front is +x.
const NAMES: [&[&str]; 6] = [
    &[
        "right",
        "posx",
        "px",
        "xpos",
        "xp",
        "positivex",
        "east",
        "ft",
    ],
    &[
        "left",
        "negx",
        "nx",
        "xneg",
        "xn",
        "negativex",
        "west",
        "bk",
    ],
    &["top", "posy", "py", "ypos", "yp", "positivey", "up"],
    &[
        "bottom",
        "negy",
        "ny",
        "yneg",
        "yn",
        "negativey",
        "down",
        "bot",
        "dn",
    ],
    &[
        "front",
        "posz",
        "pz",
        "zpos",
        "zp",
        "positivez",
        "north",
        "rt",
    ],
    &[
        "back",
        "negz",
        "nz",
        "zneg",
        "zn",
        "negativez",
        "south",
        "lf",
    ],
];

const HELP: &str = "a sky of six files needs one each of right, left, top, bottom, front and back, \
                    or of posx, negx, posy, negy, posz and negz";

/// The face that a file's name ends in, as `Sky_Pos_X.png` and `skyRight1.jpg` do.
fn face_of(path: &Path) -> Option<usize> {
    let stem = path.file_stem()?.to_string_lossy();
    let words = words(&stem);
    let last = words.last()?;
    let last_two = words[words.len().saturating_sub(2)..].concat();
    let face_called = |name: &str| NAMES.iter().position(|names| names.contains(&name));
    // A sign is no letter, so `+x` and `-x` are told from the name itself.
    let axis = ["x", "y", "z"].iter().position(|axis| axis == last);
    let signed = axis.and_then(|axis| match stem.chars().nth_back(1)? {
        '+' => Some(2 * axis),
        '-' => Some(2 * axis + 1),
        _ => None,
    });
    let anywhere = || words.iter().rev().find_map(|word| face_called(word));
    face_called(&last_two).or(signed).or_else(anywhere)
}

/// A name's runs of letters in lower case. A capital after a small letter starts a new one.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for letter in name.chars() {
        if letter.is_uppercase() && previous.is_lowercase() {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphabetic() { letter } else { ' ' });
        previous = letter;
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// Whether a file is named as a face is.
pub(crate) fn is_face_file(path: &Path) -> bool {
    face_of(path).is_some()
}

/// The images in a folder that are named as faces.
pub(crate) fn face_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let unreadable = |cause| Error::file(folder, format!("cannot be read: {cause}"));
    let mut files = Vec::new();
    for entry in folder.read_dir().map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let path = entry.path();
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        let is_image = ::image::ImageFormat::from_path(&path).is_ok();
        if is_image && !is_hidden && is_face_file(&path) {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

/// Reads six faces, and joins them into a cross. Errors call them `name`.
pub(crate) fn open_faces(files: &[PathBuf], name: &Path) -> Result<Image> {
    let mut faces = Vec::new();
    for (face, names) in NAMES.iter().enumerate() {
        let named: Vec<_> = files
            .iter()
            .filter(|file| face_of(file) == Some(face))
            .collect();
        let cause = match named[..] {
            [only] => {
                faces.push(open_face(only)?);
                continue;
            }
            [] => format!("no image is named as the sky's {} face", names[0]),
            [one, other, ..] => format!(
                "both {} and {} are named as the sky's {} face",
                one.display(),
                other.display(),
                names[0]
            ),
        };
        return Err(Error::file(name, cause).help(HELP));
    }
    let faces: Faces = faces.try_into().expect("each face has been read");
    // Programs disagree on whose left is meant.
    let mut swapped = faces.clone();
    swapped.swap(LEFT, RIGHT);
    Ok(to_cross(&likelier(faces, swapped)))
}

fn open_face(path: &Path) -> Result<Image> {
    let face = Image::open(path)?;
    if face.width().abs_diff(face.height()) > 2 {
        let size = format!("{}×{}", face.width(), face.height());
        let error = Error::file(path, format!("a cube's face is square, but this is {size}"));
        return Err(error.help("crop or scale it"));
    }
    Ok(face)
}

/// The usual arrangement, unless the other's sides meet far better.
pub(super) fn likelier(usual: Faces, other: Faces) -> Faces {
    if 3.0 * mismatch(&other) < mismatch(&usual) {
        other
    } else {
        usual
    }
}

/// How much the four sides differ along the edges where they meet.
fn mismatch(faces: &Faces) -> f32 {
    let column = |face: &Image, x: u32| face.cropped(x, 0, 1, face.height()).resized(1, 64);
    let seam = |pair: &[usize]| {
        let before = &faces[pair[0]];
        let after = &faces[pair[1]];
        column(before, before.width() - 1).rms_difference(&column(after, 0))
    };
    [LEFT, FRONT, RIGHT, BACK, LEFT].windows(2).map(seam).sum()
}

/// The faces in one image, each at the size of the largest. It is light if any of them is.
pub(super) fn to_cross(faces: &Faces) -> Image {
    let largest = faces.iter().map(Image::width).fold(1, u32::max);
    let side = largest.min(MAX_SIDE / 8);
    let is_hdr = faces.iter().any(Image::is_hdr);
    let faces = faces.each_ref().map(|face| {
        let face = face.resized(side, side);
        if is_hdr { face.to_linear() } else { face }
    });
    let cross = Image::from_fn(CROSS.columns * side, CROSS.rows * side, |x, y| {
        let cell = [x / side, CROSS.rows - 1 - y / side];
        let face = CROSS.cells.iter().position(|&own| own == cell);
        face.map_or(Vec4::w(), |face| faces[face].pixel(x % side, y % side))
    });
    match faces.iter().map(Image::bits).max() {
        _ if is_hdr => cross.into_hdr(),
        Some(8) => cross.quantized(),
        _ => cross,
    }
}
