//! What the wrapper knows of a buffer.

use super::object::{Object, handle};
use super::slice_type::SliceType;
use bytemuck::pod_read_unaligned;
use std::collections::BTreeMap;
use std::rc::Rc;

handle! {
    /// A block of bytes: vertices, indices, uniforms or pixels.
    Buffer(BufferData) = NativeBuffer
}

/// A copy of the buffer's bytes, so that a draw's indices can be checked without asking the driver.
#[derive(Default)]
pub(in crate::gl) struct BufferData {
    pub bytes: Vec<u8>,
    /// The type that they were uploaded as, unless they came as several.
    pub uploaded_as: Option<SliceType>,
    /// The highest index of each run that has been drawn.
    highest: BTreeMap<IndexRun, Option<u32>>,
    /// The run that was drawn last, which is nearly always the one wanted.
    latest_run: Option<IndexRun>,
    latest_highest: Option<u32>,
}

/// The part of a buffer that a uniform block reads.
#[derive(Clone)]
pub(in crate::gl) struct BufferRange {
    pub buffer: Rc<Object<BufferData>>,
    pub offset: usize,
    /// `None` is all of the buffer, whatever its size by then.
    pub size: Option<usize>,
}

/// The indices that one draw takes from a buffer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::gl) struct IndexRun {
    /// The byte at which the first starts.
    pub offset: usize,
    pub count: usize,
    /// Bytes an index.
    pub size: usize,
    /// The index that names no vertex, under `PRIMITIVE_RESTART`.
    pub restart: Option<u32>,
}

impl BufferData {
    /// The indices of a run, which must lie inside the buffer.
    pub fn indices(&self, run: IndexRun) -> impl Iterator<Item = u32> {
        let bytes = &self.bytes[run.offset..][..run.count * run.size];
        bytes
            .chunks_exact(run.size)
            .map(move |index| match run.size {
                1 => index[0].into(),
                2 => pod_read_unaligned::<u16>(index).into(),
                _ => pod_read_unaligned(index),
            })
    }

    /// The highest of those indices that names a vertex, if any does.
    #[inline]
    pub fn highest_index(&mut self, run: IndexRun) -> Option<u32> {
        if self.latest_run != Some(run) {
            self.latest_highest = self.find_highest(run);
            self.latest_run = Some(run);
        }
        self.latest_highest
    }

    fn find_highest(&mut self, run: IndexRun) -> Option<u32> {
        if self.highest.len() >= 4096 {
            self.highest.clear();
        }
        let known = self.highest.get(&run).copied();
        let names_vertex = |index: &u32| Some(*index) != run.restart;
        let highest = known.unwrap_or_else(|| self.indices(run).filter(names_vertex).max());
        self.highest.insert(run, highest);
        highest
    }

    /// Replaces the bytes from `offset`, which must all lie inside the buffer.
    pub fn overwrite(&mut self, offset: usize, bytes: &[u8], slice_type: SliceType) {
        if bytes.len() == self.bytes.len() {
            self.uploaded_as = Some(slice_type);
        } else if self.uploaded_as != Some(slice_type) {
            self.uploaded_as = None;
        }
        self.bytes[offset..][..bytes.len()].copy_from_slice(bytes);
        self.highest.clear();
        self.latest_run = None;
    }
}
