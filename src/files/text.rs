//! Reading a user's text file, and quoting from it.

use super::encoding::{decode, is_wide, tidy};
use super::format::Format;
use super::limits::MAX_TEXT_BYTES;
use super::source::{Source, open};
use crate::{Error, Result};
use std::io;
use std::path::Path;

/// A text file, [decoded](decode). Any other kind of file is named for what it is.
pub(crate) fn read_file(path: impl AsRef<Path>) -> Result<String> {
    let path = path.as_ref();
    let mut file = open(path)?;
    let fail = |cause| Error::file(path, cause);
    match Format::of(&mut file).map_err(fail)? {
        Format::Text | Format::Json | Format::Empty => {}
        other => {
            return Err(Error::file(
                path,
                format!("this is {}, not plain text", other.name()),
            ));
        }
    }
    read(&mut file).map_err(fail)
}

/// All of a text file, [decoded](decode).
pub(crate) fn read(file: &mut dyn Source) -> io::Result<String> {
    if file.length()? > MAX_TEXT_BYTES {
        return Err(io::Error::other(format!(
            "the limit for a text file is {} GiB",
            MAX_TEXT_BYTES >> 30
        )));
    }
    // Most files are UTF-8 already, and need no copy.
    Ok(match String::from_utf8(file.start(MAX_TEXT_BYTES)?) {
        Ok(text) if !is_wide(text.as_bytes()) => tidy(text),
        Ok(text) => decode(text.as_bytes()),
        Err(other) => decode(other.as_bytes()),
    })
}

/// A piece of a user's file, short and printable enough for a message.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 120;
    let shown: String = text
        .chars()
        .take(LONGEST)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    format!(
        "`{shown}{}`",
        if text.chars().nth(LONGEST).is_some() {
            "…"
        } else {
            ""
        }
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        let clean = "#version 330 core\n// café €\nvoid main() {}\n";
        for (mark, end) in [
            ("", "\n"),
            ("", "\r"),
            ("\u{FEFF}", "\r\n"),
            ("\u{FEFF}", "\r\r\n"),
        ] {
            let text = format!("{mark}{}", clean.replace('\n', end));
            let files: [Vec<u8>; 5] = [
                text.clone().into_bytes(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars()
                    .flat_map(|c| u32::from(c).to_le_bytes())
                    .collect(),
                text.chars()
                    .flat_map(|c| u32::from(c).to_be_bytes())
                    .collect(),
            ];
            for bytes in files {
                assert_eq!(decode(&bytes), clean);
                assert_eq!(read(&mut io::Cursor::new(bytes)).unwrap(), clean);
            }
        }
    }

    #[test]
    fn a_code_page_may_be_mixed_with_utf8() {
        assert_eq!(
            decode(b"caf\xE9 \x80 caf\xC3\xA9\xA0x\x1A"),
            "café € café x"
        );
    }
}
