//! Text as editors save it, turned into UTF-8 with `\n` line ends.

use crate::{Error, Result};
use std::io::ErrorKind;
use std::path::Path;

/// A file's bytes, or why they cannot be had.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).map_err(|error| match error.kind() {
        ErrorKind::NotFound => Error::file(path, "there is no such file"),
        _ if path.is_dir() => Error::file(path, "this is a folder, not a file"),
        _ => Error::file(path, error),
    })
}

/// A text file, [decoded](decode).
pub(crate) fn read_file(path: impl AsRef<Path>) -> Result<String> {
    Ok(decode(&read_bytes(path.as_ref())?))
}

/// UTF-8, UTF-16 or Latin-1, with or without a byte-order mark, and with any line ends.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>())
    };
    let text = match bytes {
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] => utf16(u16::from_be_bytes),
        _ => str::from_utf8(bytes)
            .map_or_else(|_| bytes.iter().map(|&b| char::from(b)).collect(), String::from),
    };
    text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n")
}
