//! What a glTF file's URIs name: bytes in the URI itself, or a file on disk. Nothing is fetched.

use super::damaged;
use crate::files::source::{self, Source};
use crate::files::text::quoted;
use crate::mesh::read::find::Finder;
use crate::{Error, Result};
use ::gltf::json::Root;
use std::path::{Path, PathBuf};

/// What a URI leads to.
pub(super) enum Resource {
    Bytes(Vec<u8>),
    File(PathBuf),
}

/// Finds the files that a model names.
pub(super) struct Resources<'a> {
    folder: &'a Path,
    finder: Finder,
    /// The buffers' files.
    pub files: Vec<PathBuf>,
}

impl<'a> Resources<'a> {
    pub fn beside(model: &'a Path) -> Self {
        Self {
            folder: model.parent().unwrap_or(model),
            finder: Finder::default(),
            files: Vec::new(),
        }
    }

    /// What a URI leads to, or why it leads nowhere, to follow "the buffer" or "the image".
    pub fn find(&mut self, uri: &str) -> Result<Resource, String> {
        if let Some(data) = uri.strip_prefix("data:") {
            let bytes = match data.split_once(',') {
                Some((kind, digits)) if kind.ends_with(";base64") => base64(&unescaped(digits)),
                Some((_, text)) => Some(unescaped(text)),
                None => None,
            };
            return bytes
                .map(Resource::Bytes)
                .ok_or("in the file is not valid base64".into());
        }
        let spellings = [
            String::from_utf8_lossy(&unescaped(uri)).into_owned(),
            uri.into(),
        ];
        let found = spellings
            .iter()
            .find_map(|name| self.finder.find(name, &[self.folder]));
        found.map(Resource::File).ok_or_else(|| {
            if uri.contains("://") && !uri.starts_with("file:") {
                format!("{} is an address, and nothing is fetched", quoted(uri))
            } else {
                format!("{} was not found", quoted(uri))
            }
        })
    }

    /// The bytes of every buffer. One without a URI is the GLB file's own.
    pub fn buffers(&mut self, root: &Root, mut own: Option<&[u8]>) -> Result<Vec<Vec<u8>>> {
        let mut buffers = Vec::new();
        for (index, buffer) in root.buffers.iter().enumerate() {
            let stated = buffer.byte_length.0;
            let bytes = match &buffer.uri {
                Some(uri) => self.buffer(uri, stated)?,
                // Any further one is a stand-in for an extension's, and stays empty.
                None => match own.take() {
                    Some(bytes) => bytes.to_vec(),
                    None if index == 0 => return Err(damaged("buffer 0 has no `uri`")),
                    None => {
                        buffers.push(Vec::new());
                        continue;
                    }
                },
            };
            if (bytes.len() as u64) < stated {
                let file = buffer
                    .uri
                    .as_deref()
                    .filter(|uri| !uri.starts_with("data:"));
                let name = file.map_or(index.to_string(), quoted);
                let length = bytes.len();
                let cause =
                    format!("the buffer {name} is cut off: it has {length} of {stated} bytes");
                return Err(Error::input(cause).help("save, copy or download it again"));
            }
            buffers.push(bytes);
        }
        Ok(buffers)
    }

    fn buffer(&mut self, uri: &str, most: u64) -> Result<Vec<u8>> {
        match self.find(uri) {
            Ok(Resource::Bytes(bytes)) => Ok(bytes),
            Ok(Resource::File(path)) => {
                let bytes = source::open(&path)?.start(most);
                let bytes = bytes.map_err(|cause| Error::file(&path, cause))?;
                self.files.push(path);
                Ok(bytes)
            }
            Err(cause) if uri.starts_with("data:") => Err(damaged(format!("a buffer {cause}"))),
            Err(cause) => Err(Error::input(format!("the buffer {cause}"))
                .help("it holds the triangles: put that file beside the model")),
        }
    }
}

/// A URI's bytes, with each `%20` and the like undone.
fn unescaped(text: &str) -> Vec<u8> {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        match piece
            .get(..2)
            .and_then(|digits| u8::from_str_radix(digits, 16).ok())
        {
            Some(byte) => bytes.extend([&[byte], &piece.as_bytes()[2..]].concat()),
            None => bytes.extend([b"%", piece.as_bytes()].concat()),
        }
    }
    bytes
}

/// Decodes base64, in which each digit holds six bits.
fn base64(digits: &[u8]) -> Option<Vec<u8>> {
    let mut bytes = Vec::with_capacity(digits.len() / 4 * 3);
    let mut bits = 0u32;
    let mut count = 0;
    for &digit in digits {
        let value = match digit {
            b'A'..=b'Z' => digit - b'A',
            b'a'..=b'z' => digit - b'a' + 26,
            b'0'..=b'9' => digit - b'0' + 52,
            b'+' | b'-' => 62,
            b'/' | b'_' => 63,
            b'=' | b' ' | b'\r' | b'\n' => continue,
            _ => return None,
        };
        bits = bits << 6 | u32::from(value);
        count += 6;
        if count >= 8 {
            count -= 8;
            bytes.push((bits >> count) as u8);
        }
    }
    Some(bytes)
}
