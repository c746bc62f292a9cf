//! Reading a network's tensors from a safetensors file.
//!
//! Such a file has the length of its header, the header as JSON, and then the tensors' bytes. It is
//! read from the front and no farther than is needed, which spares most of a large download.

use crate::{Error, Progress, Result};
use candle_core::{DType, Device, Tensor};
use serde_json::{Map, Value};
use std::collections::HashMap;
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

/// A longer header than this is taken for another kind of file.
const LONGEST_HEADER: u64 = 1 << 24;
/// How many bytes are read between two reports of progress.
const CHUNK: u64 = 1 << 16;

/// A trained network's tensors by name, all as `f32`.
#[derive(Clone)]
pub struct Weights {
    /// What errors call the file.
    file: String,
    pub(super) tensors: HashMap<String, Tensor>,
}

/// What the header says of one tensor.
struct Listed {
    name: String,
    kind: DType,
    shape: Vec<usize>,
    /// Where its bytes are, counted from the end of the header.
    start: u64,
    length: u64,
}

/// A file that is being read.
pub(super) struct Reading<'a> {
    pub bytes: &'a mut dyn Read,
    /// What errors call the file.
    pub file: &'a str,
    /// What to do if the file is unfit.
    pub fix: &'a str,
    /// The word for what is going on, such as "Downloading".
    pub verb: &'a str,
    pub progress: &'a Progress,
}

impl Weights {
    /// All the tensors in the bytes of a safetensors file. Errors call it `file`.
    pub fn from_bytes(mut bytes: &[u8], file: &str) -> Result<Self> {
        let reading = Reading {
            bytes: &mut bytes,
            file,
            fix: "get the file again",
            verb: "Reading",
            progress: &Progress::default(),
        };
        reading.weights(None)
    }

    /// The tensors with these names in a safetensors file.
    pub fn open(path: impl AsRef<Path>, names: &[String], progress: &Progress) -> Result<Self> {
        let path = path.as_ref();
        let fix = "name a whole .safetensors file with this network's weights";
        let mut file = File::open(path).map_err(|cause| Error::file(path, cause).help(fix))?;
        let reading = Reading {
            bytes: &mut file,
            file: &path.display().to_string(),
            fix,
            verb: "Reading",
            progress,
        };
        reading.weights(Some(names))
    }

    /// The tensor with this name.
    pub fn get(&self, name: &str) -> Result<Tensor> {
        self.tensors.get(name).cloned().ok_or_else(|| {
            Error::file(&self.file, format!("there is no tensor `{name}`"))
                .help("use the weights that were made for this network")
        })
    }

    /// Whether there is a tensor with this name.
    pub fn contains(&self, name: &str) -> bool {
        self.tensors.contains_key(name)
    }
}

impl Reading<'_> {
    /// The tensors with these names, or else all of them.
    pub fn weights(mut self, names: Option<&[String]>) -> Result<Weights> {
        let header = self.header()?;
        let all = header.keys().filter(|name| *name != "__metadata__");
        let names: Vec<&String> = names.map_or_else(|| all.collect(), Vec::from_iter);
        let listed = names.into_iter().map(|name| self.listed(&header, name));
        let mut listed = listed.collect::<Result<Vec<_>>>()?;
        listed.sort_by_key(|tensor| (tensor.start, tensor.length));
        listed.dedup_by(|a, b| a.name == b.name);

        let total = listed.last().map_or(0, |last| last.start + last.length);
        let mut position = 0;
        let mut tensors = HashMap::new();
        for tensor in listed {
            if tensor.start < position {
                return Err(self.error(format!("`{}` overlaps another tensor", tensor.name)));
            }
            self.advance(&mut position, tensor.start, total, None)?;
            let mut bytes = Vec::new();
            let end = tensor.start + tensor.length;
            self.advance(&mut position, end, total, Some(&mut bytes))?;
            let read = Tensor::from_raw_buffer(&bytes, tensor.kind, &tensor.shape, &Device::Cpu)?;
            let read = read.to_dtype(DType::F32)?;
            if !read.sum_all()?.to_scalar::<f32>()?.is_finite() {
                return Err(self.error(format!("`{}` is not all finite numbers", tensor.name)));
            }
            tensors.insert(tensor.name, read);
        }
        Ok(Weights {
            file: self.file.into(),
            tensors,
        })
    }

    fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::file(self.file, cause).help(self.fix)
    }

    fn header(&mut self) -> Result<Map<String, Value>> {
        let another_kind = "this is not a safetensors file";
        let mut length = Vec::new();
        self.read(8, &mut length)?;
        let length = length.try_into().map(u64::from_le_bytes).ok();
        let length = length.filter(|&length| length <= LONGEST_HEADER);
        let length = length.ok_or_else(|| self.error(another_kind))?;

        let mut header = Vec::new();
        if self.read(length, &mut header)? < length && header.starts_with(b"{") {
            return Err(self.error("it is cut off in its header"));
        }
        serde_json::from_slice(&header).map_err(|_| self.error(another_kind))
    }

    fn listed(&self, header: &Map<String, Value>, name: &str) -> Result<Listed> {
        let Some(entry) = header.get(name) else {
            return Err(self.error(format!("there is no tensor `{name}`")));
        };
        let kind = match entry["dtype"].as_str() {
            Some("F16") => DType::F16,
            Some("BF16") => DType::BF16,
            Some("F32") => DType::F32,
            Some("F64") => DType::F64,
            _ => return Err(self.error(format!("`{name}` holds {}, not floats", entry["dtype"]))),
        };
        let described = || {
            let shape: Vec<usize> = serde_json::from_value(entry["shape"].clone()).ok()?;
            let [start, end]: [u64; 2] =
                serde_json::from_value(entry["data_offsets"].clone()).ok()?;
            let mut sides = shape.iter().copied();
            let length = sides.try_fold(kind.size_in_bytes(), usize::checked_mul)? as u64;
            (length > 0 && end.checked_sub(start) == Some(length)).then(|| Listed {
                name: name.into(),
                kind,
                shape,
                start,
                length,
            })
        };
        described().ok_or_else(|| self.error(format!("the header's entry for `{name}` is damaged")))
    }

    /// Reads on to `end`, of `total` bytes in all. What is read is added to `kept`, if there is one.
    fn advance(
        &mut self,
        position: &mut u64,
        end: u64,
        total: u64,
        kept: Option<&mut Vec<u8>>,
    ) -> Result<()> {
        let is_kept = kept.is_some();
        let mut skipped = Vec::new();
        let bytes = kept.unwrap_or(&mut skipped);
        let stage = format!("{} {}", self.verb, megabytes(total));
        while *position < end {
            let fraction = *position as f32 / total as f32;
            self.progress.report(&stage, fraction)?;
            let wanted = CHUNK.min(end - *position);
            let count = self.read(wanted, bytes)?;
            *position += count;
            if count < wanted {
                let [read, total] = [*position, total].map(megabytes);
                return Err(self.error(format!("it is cut off after {read} of {total}")));
            }
            if !is_kept {
                bytes.clear();
            }
        }
        Ok(())
    }

    /// Adds `count` bytes to `bytes`, or fewer if the file ends. Gives how many that was.
    fn read(&mut self, count: u64, bytes: &mut Vec<u8>) -> Result<u64> {
        let before = bytes.len();
        match self.bytes.take(count).read_to_end(bytes) {
            Err(cause) if cause.kind() != ErrorKind::UnexpectedEof => Err(self.error(cause)),
            _ => Ok((bytes.len() - before) as u64),
        }
    }
}

fn megabytes(bytes: u64) -> String {
    format!("{:.1} MB", bytes as f64 / 1e6)
}
