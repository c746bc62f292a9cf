//! OpenEXR: colour, or the single channel of a height or roughness map.

use super::size::{self, Promise};
use super::{Decoded, Fault, Samples, check_size, unpremultiply};
use crate::files::source::Source;
use exr::compression::Compression;
use exr::error::Error;
use exr::meta::attribute::SampleType;
use exr::meta::header::Header;
use exr::prelude::f16;

pub(super) fn decode(file: &mut dyn Source) -> Result<Decoded, Fault> {
    use exr::block::reader::ChunksReader;
    let length = file.length()?;
    let reader = exr::block::read(file, false)?;
    let Some((layer, header)) = reader
        .headers()
        .iter()
        .enumerate()
        .filter(|(_, header)| !header.deep)
        .min_by_key(|(_, header)| Pass::of(header).rank)
    else {
        return Err(Fault::Unsupported("deep data".into()));
    };
    // The picture is the display window. The stored pixels may cover more or less than that.
    let header = header.clone();
    let window = header.shared_attributes.display_window;
    let width = window.size.0;
    let height = window.size.1;
    check_size(width as u64, height as u64)?;
    check_length(&header, length)?;
    let origin = header.own_attributes.layer_position;
    let left = i64::from(origin.0) - i64::from(window.position.0);
    let top = i64::from(origin.1) - i64::from(window.position.1);
    let inside = |at: i64, side: usize| usize::try_from(at).ok().filter(|&at| at < side);

    let wanted = Pass::of(&header).channels;
    let channels = wanted.len();
    // The stored pixels may be a small part of the picture, but hardly less than this.
    let picture = Promise::new(width as u64, height as u64, 32 * channels as u64)?;
    picture.check_sparse(length, 1 << 18)?;
    let mut values = vec![0.0; width * height * channels];
    let blocks = reader.filter_chunks(false, |_, _, block| {
        block.layer == layer && block.level.0 + block.level.1 == 0
    })?;
    blocks.decompress_sequential(false, |_, block| {
        for line in block.lines(&header.channels) {
            let channel = line.location.channel;
            let start = line.location.position;
            let Some(slot) = wanted.iter().position(|&wanted| wanted == Some(channel)) else {
                continue;
            };
            let Some(y) = inside(top + start.1 as i64, height) else {
                continue;
            };
            let kind = header.channels.list[channel].sample_type;
            for (index, bytes) in line.value.chunks_exact(kind.bytes_per_sample()).enumerate() {
                if let Some(x) = inside(left + (start.0 + index) as i64, width) {
                    values[(y * width + x) * channels + slot] = number(kind, bytes);
                }
            }
        }
        Ok(())
    })?;
    unpremultiply(&mut values, channels);
    let width = width as u32;
    let height = height as u32;
    Ok(Decoded {
        width,
        height,
        channels,
        samples: Samples::F32(values),
        orientation: 1,
    })
}

/// Refuses stored pixels that a file of this length cannot hold under its compression.
fn check_length(header: &Header, length: u64) -> Result<(), Fault> {
    let size = header.layer_size;
    let bits = 8 * header.channels.bytes_per_pixel as u64;
    let promise = Promise::new(size.0 as u64, size.1 as u64, bits)?;
    let ratio = match header.compression {
        Compression::Uncompressed => 1,
        Compression::RLE | Compression::B44 | Compression::B44A => size::RUN_LENGTH,
        Compression::ZIP1 | Compression::ZIP16 => size::DEFLATE,
        // These shorten the values first, and then deflate them or do as well.
        Compression::PXR24 | Compression::PIZ => 2 * size::DEFLATE,
        _ => return promise.check_sparse(length, size::RUN_LENGTH * size::DEFLATE),
    };
    promise.check(length, ratio)
}

/// How likely a pass is to be the picture that is meant, the likeliest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// Colour with no name at all, or with that of a render's finished picture.
    Finished,
    /// Plain R, G and B in a part of another name.
    Plain,
    OtherColor,
    Vectors,
    Grey,
}

/// The channels that make one picture, such as those that start with `ViewLayer.Combined.`.
struct Pass {
    rank: Rank,
    /// The file's channel for each of the image's. One that has none stays 0.
    channels: Vec<Option<usize>>,
}

impl Pass {
    /// The likeliest pass of one part of the file.
    fn of(header: &Header) -> Self {
        let list = header.channels.list.iter();
        let names: Vec<String> = list.map(|channel| channel.name.to_string()).collect();
        let find = |pass: &str, channel: &str| {
            let is_it = |name: &String| name.strip_prefix(pass) == Some(channel);
            names.iter().position(is_it)
        };
        let part = header.own_attributes.layer_name.as_ref();
        let part = part.map(ToString::to_string).unwrap_or_default();

        let mut passes = Vec::new();
        for letters in [["R", "G", "B"], ["X", "Y", "Z"]] {
            for pass in names
                .iter()
                .filter_map(|name| name.strip_suffix(letters[0]))
            {
                let mut channels = letters.map(|letter| find(pass, letter)).to_vec();
                // A normal map may leave out its third channel.
                if channels[1].is_none() {
                    continue;
                }
                channels.extend(find(pass, "A").map(Some));
                let name = if pass.is_empty() { &part } else { pass }.to_lowercase();
                let is_finished = ["combined", "beauty", "rgba"]
                    .iter()
                    .any(|it| name.contains(it));
                let rank = match letters[0] {
                    "X" => Rank::Vectors,
                    _ if is_finished || name.is_empty() => Rank::Finished,
                    _ if pass.is_empty() => Rank::Plain,
                    _ => Rank::OtherColor,
                };
                passes.push(Self { rank, channels });
            }
        }

        let not_alpha = names.iter().position(|name| name != "A");
        let grey = find("", "Y").or(not_alpha).unwrap_or(0);
        let mut channels = vec![Some(grey)];
        channels.extend(find("", "A").filter(|&alpha| alpha != grey).map(Some));
        let best = passes.into_iter().min_by_key(|pass| pass.rank);
        best.unwrap_or(Self {
            rank: Rank::Grey,
            channels,
        })
    }
}

fn number(kind: SampleType, bytes: &[u8]) -> f32 {
    match kind {
        SampleType::F16 => f16::from_bits(bytemuck::pod_read_unaligned(bytes)).to_f32(),
        SampleType::F32 => bytemuck::pod_read_unaligned(bytes),
        SampleType::U32 => bytemuck::pod_read_unaligned::<u32>(bytes) as f32,
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        match error {
            Error::Io(error) => error.into(),
            Error::NotSupported(feature) => Self::Unsupported(feature.into()),
            _ => Self::Damaged(error.to_string()),
        }
    }
}
