//! Accessors: typed arrays that lie in a glTF file's buffers.

use super::{Document, damaged, item};
use crate::Result;
use crate::glm::DVec4;
use ::gltf::json::accessor::{ComponentType, GenericComponentType, IndexComponentType};
use ::gltf::json::validation::Checked;
use ::gltf::json::{Accessor, Index, buffer::View};
use std::collections::HashMap;

/// An accessor, known to lie within its buffer.
pub(super) struct Array<'a> {
    pub count: usize,
    element: Element,
    /// A sparse accessor may have no bytes, and then starts as zeros.
    bytes: &'a [u8],
    stride: usize,
    /// The bytes of each element that a sparse accessor replaces.
    replaced: HashMap<usize, &'a [u8]>,
}

/// How one element is stored.
#[derive(Clone, Copy)]
struct Element {
    component: ComponentType,
    components: usize,
    /// Whether whole numbers stand for 0..1, or −1..1 if they have a sign.
    is_normalized: bool,
}

impl Element {
    fn size(self) -> usize {
        self.component.size() * self.components
    }

    /// One of the components of the element that `bytes` start with.
    fn number(self, bytes: &[u8], component: usize) -> f64 {
        let bytes = &bytes[component * self.component.size()..];
        let two = || [bytes[0], bytes[1]];
        let four = || [bytes[0], bytes[1], bytes[2], bytes[3]];
        let (value, one): (f64, f64) = match self.component {
            ComponentType::I8 => (bytes[0].cast_signed().into(), i8::MAX.into()),
            ComponentType::U8 => (bytes[0].into(), u8::MAX.into()),
            ComponentType::I16 => (i16::from_le_bytes(two()).into(), i16::MAX.into()),
            ComponentType::U16 => (u16::from_le_bytes(two()).into(), u16::MAX.into()),
            ComponentType::U32 => (u32::from_le_bytes(four()).into(), u32::MAX.into()),
            ComponentType::F32 => return f32::from_le_bytes(four()).into(),
        };
        if self.is_normalized {
            (value / one).max(-1.0)
        } else {
            value
        }
    }
}

impl Array<'_> {
    /// One component of an element. `index` is below `count`, and a component that it lacks is 0.
    pub fn number(&self, index: usize, component: usize) -> f64 {
        let stored = || {
            self.bytes
                .get(index * self.stride..)
                .filter(|bytes| !bytes.is_empty())
        };
        match self.replaced.get(&index).copied().or_else(stored) {
            Some(bytes) if component < self.element.components => {
                self.element.number(bytes, component)
            }
            _ => 0.0,
        }
    }

    /// An element's first four components.
    pub fn vector(&self, index: usize) -> DVec4 {
        [0, 1, 2, 3]
            .map(|component| self.number(index, component))
            .into()
    }
}

impl Document {
    /// A buffer view's bytes.
    pub fn view(&self, index: Index<View>) -> Result<&[u8]> {
        let view = item(&self.root.buffer_views, index, "buffer view")?;
        item(&self.root.buffers, view.buffer, "buffer")?;
        let start = view.byte_offset.map_or(0, |offset| offset.0);
        let bytes = within(
            &self.buffers[view.buffer.value()],
            start,
            view.byte_length.0,
        );
        bytes.ok_or_else(|| {
            damaged(format!(
                "buffer view {index} runs past the end of its buffer"
            ))
        })
    }

    /// An accessor whose elements have at least `components` numbers.
    pub fn array(&self, index: Index<Accessor>, components: usize) -> Result<Array<'_>> {
        let accessor = item(&self.root.accessors, index, "accessor")?;
        let wrong_type = || damaged(format!("accessor {index} has the wrong type for its use"));
        let element = match (accessor.component_type, accessor.type_) {
            (Checked::Valid(GenericComponentType(component)), Checked::Valid(kind))
                if kind.multiplicity() >= components =>
            {
                Element {
                    component,
                    components: kind.multiplicity(),
                    is_normalized: accessor.normalized,
                }
            }
            _ => return Err(wrong_type()),
        };
        let too_long = |count: u64| {
            damaged(format!(
                "accessor {index} promises {count} values, more than its buffer holds"
            ))
        };
        let elements = |view: Index<View>, start: u64, count: u64, stride: usize, size: usize| {
            let before_last = count.saturating_sub(1).saturating_mul(stride as u64);
            let length = before_last.saturating_add(size as u64 * count.min(1));
            within(self.view(view)?, start, length).ok_or_else(|| too_long(count))
        };

        let count = accessor.count.0;
        let size = element.size();
        let mut array = Array {
            count: usize::try_from(count).map_err(|_| too_long(count))?,
            element,
            bytes: &[],
            stride: size,
            replaced: HashMap::new(),
        };
        if let Some(view) = accessor.buffer_view {
            let stated = item(&self.root.buffer_views, view, "buffer view")?.byte_stride;
            array.stride = stated.map_or(size, |stride| stride.0.max(size));
            let start = accessor.byte_offset.map_or(0, |offset| offset.0);
            array.bytes = elements(view, start, count, array.stride, size)?;
        } else if array.count > self.buffers.iter().map(Vec::len).sum() {
            return Err(too_long(count));
        }

        if let Some(sparse) = &accessor.sparse {
            let Checked::Valid(IndexComponentType(component)) = sparse.indices.component_type
            else {
                return Err(wrong_type());
            };
            let place = Element {
                component,
                components: 1,
                is_normalized: false,
            };
            let packed = |view, start, size| {
                let bytes = elements(view, start, sparse.count.0, size, size);
                bytes.map(|bytes| bytes.chunks_exact(size))
            };
            let places = packed(
                sparse.indices.buffer_view,
                sparse.indices.byte_offset.0,
                place.size(),
            )?;
            let values = packed(sparse.values.buffer_view, sparse.values.byte_offset.0, size)?;
            let places = places.map(|bytes| place.number(bytes, 0) as usize);
            array.replaced = places.zip(values).collect();
        }
        Ok(array)
    }
}

/// `length` of the bytes from `start` on, if there are so many.
fn within(bytes: &[u8], start: u64, length: u64) -> Option<&[u8]> {
    bytes
        .get(usize::try_from(start).ok()?..)?
        .get(..usize::try_from(length).ok()?)
}
