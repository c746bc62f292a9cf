//! Finding the images in a folder.

use crate::{Error, Result};
use std::path::{Path, PathBuf};

/// The endings of the files that are taken for images.
const ENDINGS: [&str; 16] = [
    "bmp", "exr", "gif", "hdr", "jpeg", "jpg", "pbm", "pgm", "png", "pnm", "ppm", "psd", "tga",
    "tif", "tiff", "webp",
];

/// The images in a folder, in order of their names. There is at least one.
pub(super) fn images_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = folder.read_dir();
    let entries = entries.map_err(|cause| Error::file(folder, cause))?;
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| is_image(path));
    paths.sort();
    if paths.is_empty() {
        let error = Error::file(folder, "there is no image in this folder");
        return Err(error.help("put some PNG or JPEG files in it, or name one image"));
    }
    Ok(paths)
}

/// Whether a file is named as an image is, and is not hidden.
fn is_image(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let ending = path.extension().unwrap_or_default();
    let has_ending = ENDINGS.iter().any(|one| ending.eq_ignore_ascii_case(one));
    has_ending && !name.starts_with('.') && path.is_file()
}
