//! What the legacy calls need in order to stand on the wrapped ones without showing.

use crate::enums::*;
use crate::gl::Gl;
use crate::gl::state::buffer::Buffer;
use crate::gl::state::pixels::{PixelBlock, RowLayout};
use crate::gl::state::program::Program;
use crate::gl::state::vertex_array::VertexArray;
use crate::gl::validate::rules::{Mistake, Outcome};

/// A bound texture, as a fixed-function unit sees it.
pub(crate) struct BoundTexture {
    pub serial: u64,
    pub state: SamplerState,
    /// The base level's format, or why the texture is incomplete.
    pub format: Result<InternalFormat, Mistake>,
}

impl Gl {
    /// Runs `calls` as part of the call in progress: they are not traced, and reports give its
    /// line. Afterwards the program, the vertex array and buffer, the active unit and the unpack
    /// state are as they were.
    pub(crate) fn untraced<T>(&self, calls: impl FnOnce() -> T) -> T {
        let was_untraced = self.is_untraced.replace(true);
        let before = self.state.borrow();
        let program = before.program.clone();
        let array = before.vertex_array.clone();
        let buffer = before.buffer(ARRAY_BUFFER);
        let unit = before.active_unit;
        let unpack = before.unpack;
        drop(before);

        let result = calls();

        self.use_program(
            program
                .filter(|program| program.linked().is_ok())
                .map(Program)
                .as_ref(),
        );
        self.bind_vertex_array(array.map(VertexArray).as_ref());
        self.bind_buffer(ARRAY_BUFFER, buffer.map(Buffer).as_ref());
        self.active_texture(TEXTURE0 + unit);
        self.set_unpack(unpack);
        self.is_untraced.set(was_untraced);
        result
    }

    /// Has uploads take plain rows of RGBA, until the end of [`untraced`](Self::untraced).
    pub(crate) fn reset_unpack(&self) {
        self.set_unpack(RowLayout::DEFAULT);
    }

    fn set_unpack(&self, rows: RowLayout) {
        let mut state = self.state.borrow_mut();
        if std::mem::replace(&mut state.unpack, rows) != rows {
            self.send_pixel_store(rows, state.pack);
        }
    }

    /// The bytes that an upload would read from `data`, without padding.
    pub(crate) fn unpacked(
        &self,
        [width, height]: [u32; 2],
        format: Format,
        kind: DataType,
        data: &[u8],
    ) -> Outcome<Vec<u8>> {
        let rows = self.state.borrow().unpack;
        let block = PixelBlock {
            size: [width, height, 1],
            format,
            kind,
        };
        if let Some(mistake) = rows.check(block, data.len(), UNPACK_ALIGNMENT)? {
            self.warn(mistake);
        }
        Ok(rows.split(block, data).flatten().copied().collect())
    }

    /// Whether a program of the lesson's own is in use.
    pub(crate) fn has_program(&self) -> bool {
        self.state.borrow().program.is_some()
    }

    /// The number of the active texture unit.
    pub(crate) fn active_unit(&self) -> usize {
        self.state.borrow().active_unit
    }

    /// The texture on a unit's target, if there is one.
    pub(crate) fn bound_texture(&self, unit: usize, target: Target) -> Option<BoundTexture> {
        let state = self.state.borrow();
        let texture = state.units[unit].textures[target as usize].as_ref()?;
        let data = texture.borrow();
        let filter = data.state.min_filter;
        let format = match data.incompleteness(filter.between_levels().is_some()) {
            Some(incompleteness) => Err(texture.explain(
                incompleteness,
                filter,
                format!("unit {unit} will act as if texturing were off"),
            )),
            None => Ok(data.base()?.format),
        };
        Some(BoundTexture {
            serial: texture.serial,
            state: data.state,
            format,
        })
    }
}
