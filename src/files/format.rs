//! What kind of file something is, judged by its first bytes and never by its name.

use crate::files::encoding;
use crate::files::source::Source;

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Empty,
    /// An image that can be read.
    Image(ImageFormat),
    /// Plain text of no kind that is known here, which is how OBJ, MTL and GLSL look.
    Text,
    /// Text that starts with a brace, as a `.gltf` file does.
    Json,
    /// A glTF model in one binary file.
    Glb,
    /// Something that cannot be read: what it is, and what to do about it.
    Foreign(&'static str, &'static str),
    Unknown,
}

/// The image formats that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ImageFormat {
    Png,
    Jpeg,
    Gif,
    Psd,
    Bmp,
    Tga,
    Pnm,
    Hdr,
    WebP,
    Tiff,
    Exr,
}

const CONVERT: &str = "open it in an image editor and export it as PNG or JPEG";
const EXPORT: &str = "open it in Blender and choose File > Export > glTF 2.0";
const UNPACK: &str = "unpack it, and name one of the files inside";
const DOWNLOAD: &str =
    "the download saved the page and not the file: use the page's own download link";
const PLAIN: &str = "save it as plain text, or export the picture in it as PNG";

/// Files that are known by how they start.
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (b"\xFF\x0A", "a JPEG XL image", CONVERT),
    (b"\0\0\0\x0CJXL ", "a JPEG XL image", CONVERT),
    (b"\0\0\0\x0CjP  ", "a JPEG 2000 image", CONVERT),
    (b"DDS ", "a DDS texture", CONVERT),
    (b"\xABKTX", "a KTX texture", CONVERT),
    (b"qoif", "a QOI image", CONVERT),
    (b"PF\n", "a PFM image", CONVERT),
    (b"Pf\n", "a PFM image", CONVERT),
    (b"gimp xcf", "a GIMP project", CONVERT),
    (b"\0\0\x01\0", "a Windows icon", CONVERT),
    (b"%PDF", "a PDF document", PLAIN),
    (b"{\\rtf", "a rich text document", PLAIN),
    (b"PK\x03\x04", "a ZIP archive", UNPACK),
    (b"\x1F\x8B", "a gzip archive", UNPACK),
    (b"7z\xBC\xAF", "a 7-Zip archive", UNPACK),
    (b"Rar!", "a RAR archive", UNPACK),
    (b"Kaydara FBX", "an FBX model", EXPORT),
    (b"; FBX", "an FBX model", EXPORT),
    (b"BLENDER", "a Blender project", EXPORT),
    (b"ply\n", "a PLY model", EXPORT),
    (b"ply\r", "a PLY model", EXPORT),
    (b"solid ", "an STL model", EXPORT),
    (b"PXR-USDC", "a USD model", EXPORT),
    (b"#usda", "a USD model", EXPORT),
    (
        b"version https://git-lfs",
        "a Git LFS pointer",
        "fetch the real file with `git lfs pull`",
    ),
    (
        b"\0\x05\x16\x07",
        "a macOS resource file",
        "use the file whose name does not start with `._`",
    ),
];

impl Format {
    /// Looks at the start of a file.
    pub fn of(file: &mut dyn Source) -> std::io::Result<Self> {
        let start = file.start(1024)?;
        Ok(if start.is_empty() {
            Self::Empty
        } else if start.starts_with(b"glTF") {
            Self::Glb
        } else if is_binary_stl(&start, file.length()?) {
            Self::Foreign("an STL model", EXPORT)
        } else if let Some(format) = ImageFormat::of(&start) {
            Self::Image(format)
        } else if let Some(&(_, name, fix)) =
            SIGNATURES.iter().find(|known| start.starts_with(known.0))
        {
            Self::Foreign(name, fix)
        } else {
            match start.get(4..12) {
                Some(b"ftypavif" | b"ftypavis") => Self::Foreign("an AVIF image", CONVERT),
                Some([b'f', b't', b'y', b'p', b'h', b'e', ..] | b"ftypmif1" | b"ftypmsf1") => {
                    Self::Foreign("a HEIC photo", CONVERT)
                }
                Some([b'f', b't', b'y', b'p', ..]) => {
                    Self::Foreign("a video", "export one frame as PNG")
                }
                _ => Self::of_text(&encoding::decode(&start).trim_start().to_ascii_lowercase()),
            }
        })
    }

    fn of_text(text: &str) -> Self {
        let odd = text
            .chars()
            .filter(|&c| c < ' ' && !c.is_whitespace() || c == '\u{FFFD}')
            .count();
        let markup = text.starts_with('<');
        let has = |word| text.contains(word);
        match text {
            _ if odd > 1 + text.len() / 100 => Self::Unknown,
            _ if markup && has("<svg") && !has("<html") => Self::Foreign("an SVG drawing", CONVERT),
            _ if markup && has("<collada") => Self::Foreign("a COLLADA model", EXPORT),
            _ if markup => Self::Foreign("a web page", DOWNLOAD),
            _ if text.starts_with('{') => Self::Json,
            _ => Self::Text,
        }
    }

    /// What to call it in a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Self::Empty => "an empty file",
            Self::Image(format) => format.name(),
            Self::Text => "a text file",
            Self::Json => "a JSON or glTF file",
            Self::Glb => "a glTF model",
            Self::Foreign(name, _) => name,
            Self::Unknown => "a binary file of an unknown kind",
        }
    }

    /// The error for finding this where `wanted` was asked for. `fix` is the advice if there is no better.
    pub fn refusal(self, wanted: &str, fix: &str) -> crate::Error {
        let (cause, fix) = match self {
            Self::Empty => (
                "the file is empty".into(),
                "save, copy or download it again",
            ),
            Self::Foreign(name, fix) => (
                format!("this is {name}, which cannot be read as {wanted}"),
                fix,
            ),
            _ => (format!("this is {}, not {wanted}", self.name()), fix),
        };
        crate::Error::input(cause).help(fix)
    }
}

/// Binary STL has no signature: 80 bytes of anything, a count, and 50 bytes for each triangle.
fn is_binary_stl(start: &[u8], length: u64) -> bool {
    let count = start.get(80..).and_then(<[u8]>::first_chunk);
    let count = count.map_or(0, |&bytes| u64::from(u32::from_le_bytes(bytes)));
    // In text, those four bytes would count over a hundred million.
    (1..1 << 27).contains(&count) && length == 84 + 50 * count && !has_image_signature(start)
}

/// Whether the file starts as only an image does.
fn has_image_signature(start: &[u8]) -> bool {
    ImageFormat::of(start).is_some_and(|format| format != ImageFormat::Tga)
}

impl ImageFormat {
    fn of(start: &[u8]) -> Option<Self> {
        Some(match start {
            [0x89, b'P', b'N', b'G', ..] => Self::Png,
            [0xFF, 0xD8, ..] => Self::Jpeg,
            [b'G', b'I', b'F', b'8', ..] => Self::Gif,
            [b'8', b'B', b'P', b'S', ..] => Self::Psd,
            [b'B', b'M', ..] => Self::Bmp,
            [b'P', b'1'..=b'7', b' ' | b'\t' | b'\r' | b'\n', ..] => Self::Pnm,
            [
                b'R',
                b'I',
                b'F',
                b'F',
                _,
                _,
                _,
                _,
                b'W',
                b'E',
                b'B',
                b'P',
                ..,
            ] => Self::WebP,
            [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => Self::Tiff,
            [0x76, 0x2F, 0x31, 0x01, ..] => Self::Exr,
            _ if start.starts_with(b"#?RADIANCE") || start.starts_with(b"#?RGBE") => Self::Hdr,
            // TGA has no signature, but few other files have a legal palette flag, type and depth.
            [_, 1, 1 | 9, ..] | [_, 0 | 1, 2 | 3 | 10 | 11, ..]
                if matches!(start.get(16), Some(8 | 15 | 16 | 24 | 32)) =>
            {
                Self::Tga
            }
            _ => return None,
        })
    }

    /// What to call it in a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Self::Png => "a PNG image",
            Self::Jpeg => "a JPEG image",
            Self::Gif => "a GIF image",
            Self::Psd => "a Photoshop image",
            Self::Bmp => "a BMP image",
            Self::Tga => "a TGA image",
            Self::Pnm => "a PNM image",
            Self::Hdr => "a Radiance HDR image",
            Self::WebP => "a WebP image",
            Self::Tiff => "a TIFF image",
            Self::Exr => "an OpenEXR image",
        }
    }
}
