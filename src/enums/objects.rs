//! The constants for buffers, draws, shaders and framebuffers.

use super::{GlEnum, GlNone, InternalFormat};
use std::ops::BitOr;

gl_enum! {
    /// What a buffer is bound as.
    BufferTarget {
        /// Vertex data.
        Array = ARRAY_BUFFER 0x8892,
        /// Indices. This binding is part of the bound vertex array.
        ElementArray = ELEMENT_ARRAY_BUFFER 0x8893,
        /// The values of a uniform block.
        Uniform = UNIFORM_BUFFER 0x8A11,
        /// While one is bound, uploads take their pixels from it.
        PixelUnpack = PIXEL_UNPACK_BUFFER 0x88EC,
        /// While one is bound, pixels that are read back go into it.
        PixelPack = PIXEL_PACK_BUFFER 0x88EB,
        /// The texels of a buffer texture. The constant `TEXTURE_BUFFER` is the texture's target.
        Texture = TEXTURE_BUFFER 0x8C2A shared,
    }
}

gl_enum! {
    /// A hint of how often a buffer's data changes.
    BufferUsage {
        Stream = STREAM_DRAW 0x88E0,
        Static = STATIC_DRAW 0x88E4,
        Dynamic = DYNAMIC_DRAW 0x88E8,
        /// For pixels that are read back.
        StreamRead = STREAM_READ 0x88E1,
    }
}

gl_enum! {
    /// The type of the numbers in a buffer or in pixel data.
    DataType {
        Byte = BYTE 0x1400,
        UnsignedByte = UNSIGNED_BYTE 0x1401,
        Short = SHORT 0x1402,
        UnsignedShort = UNSIGNED_SHORT 0x1403,
        Int = INT 0x1404,
        UnsignedInt = UNSIGNED_INT 0x1405,
        Float = FLOAT 0x1406,
        HalfFloat = HALF_FLOAT 0x140B,
    }
}

impl DataType {
    /// Bytes a number.
    pub(crate) fn size(self) -> usize {
        match self {
            Self::Byte | Self::UnsignedByte => 1,
            Self::Short | Self::UnsignedShort | Self::HalfFloat => 2,
            Self::Int | Self::UnsignedInt | Self::Float => 4,
        }
    }
}

gl_enum! {
    /// What a draw makes of its vertices.
    Primitive {
        Points = POINTS 0,
        Lines = LINES 1,
        LineLoop = LINE_LOOP 2,
        LineStrip = LINE_STRIP 3,
        Triangles = TRIANGLES 4,
        TriangleStrip = TRIANGLE_STRIP 5,
        TriangleFan = TRIANGLE_FAN 6,
    }
}

impl Primitive {
    /// `POINTS`, `LINES` or `TRIANGLES`: the mode that draws the same shapes one by one.
    pub(crate) fn separate(self) -> Self {
        match self {
            POINTS => POINTS,
            LINES | LINE_LOOP | LINE_STRIP => LINES,
            TRIANGLES | TRIANGLE_STRIP | TRIANGLE_FAN => TRIANGLES,
        }
    }
}

gl_enum! {
    /// The stage that a shader runs at.
    ShaderStage {
        Vertex = VERTEX_SHADER 0x8B31,
        Fragment = FRAGMENT_SHADER 0x8B30,
        Geometry = GEOMETRY_SHADER 0x8DD9,
    }
}

gl_enum! {
    /// How rows of pixels lie in memory: `UNPACK` is for data sent to GL, `PACK` for data read
    /// back.
    PixelStore {
        /// Each row starts at a multiple of this many bytes: 1, 2, 4 (the default) or 8.
        UnpackAlignment = UNPACK_ALIGNMENT 0x0CF5,
        /// Pixels from one row to the next, or 0 for the width.
        UnpackRowLength = UNPACK_ROW_LENGTH 0x0CF2,
        UnpackSkipRows = UNPACK_SKIP_ROWS 0x0CF3,
        UnpackSkipPixels = UNPACK_SKIP_PIXELS 0x0CF4,
        PackAlignment = PACK_ALIGNMENT 0x0D05,
    }
}

gl_enum! {
    /// What a framebuffer is bound for.
    FramebufferTarget {
        Both = FRAMEBUFFER 0x8D40,
        Read = READ_FRAMEBUFFER 0x8CA8,
        Draw = DRAW_FRAMEBUFFER 0x8CA9,
    }
}

gl_enum! {
    /// A place in a framebuffer for an image.
    Attachment {
        Color0 = COLOR_ATTACHMENT0 0x8CE0,
        Color1 = COLOR_ATTACHMENT1 0x8CE1,
        Color2 = COLOR_ATTACHMENT2 0x8CE2,
        Color3 = COLOR_ATTACHMENT3 0x8CE3,
        Depth = DEPTH_ATTACHMENT 0x8D00,
        DepthStencil = DEPTH_STENCIL_ATTACHMENT 0x821A,
    }
}

/// `NONE`, for `draw_buffer` and `read_buffer`.
impl From<GlNone> for Option<Attachment> {
    fn from(_: GlNone) -> Self {
        None
    }
}

gl_enum! {
    /// Whether a framebuffer can be drawn to, or why not.
    FramebufferStatus {
        Complete = FRAMEBUFFER_COMPLETE 0x8CD5,
        IncompleteAttachment = FRAMEBUFFER_INCOMPLETE_ATTACHMENT 0x8CD6,
        MissingAttachment = FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT 0x8CD7,
        IncompleteDrawBuffer = FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER 0x8CDB,
        IncompleteReadBuffer = FRAMEBUFFER_INCOMPLETE_READ_BUFFER 0x8CDC,
        Unsupported = FRAMEBUFFER_UNSUPPORTED 0x8CDD,
        IncompleteMultisample = FRAMEBUFFER_INCOMPLETE_MULTISAMPLE 0x8D56,
        IncompleteLayerTargets = FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS 0x8DA8,
    }
}

gl_enum! {
    /// The one place where a renderbuffer is bound.
    RenderbufferTarget {
        Renderbuffer = RENDERBUFFER 0x8D41,
    }
}

/// How a renderbuffer stores its pixels: any [`InternalFormat`], or [`DEPTH24_STENCIL8`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RenderbufferFormat(pub(crate) Option<InternalFormat>);

/// `GL_DEPTH24_STENCIL8`.
pub const DEPTH24_STENCIL8: RenderbufferFormat = RenderbufferFormat(None);

impl RenderbufferFormat {
    pub(crate) fn name(self) -> &'static str {
        self.0.map_or("DEPTH24_STENCIL8", InternalFormat::name)
    }

    pub(crate) fn code(self) -> u32 {
        self.0.map_or(0x88F0, InternalFormat::code)
    }
}

impl<T: Into<InternalFormat>> From<T> for RenderbufferFormat {
    fn from(format: T) -> Self {
        Self(Some(format.into()))
    }
}

gl_enum! {
    /// The order, on the screen, of the corners of a triangle's front.
    Winding {
        Clockwise = CW 0x0900,
        CounterClockwise = CCW 0x0901,
    }
}

gl_enum! {
    /// How much of a triangle is drawn.
    PolygonMode {
        Point = POINT 0x1B00,
        Line = LINE 0x1B01,
        Fill = FILL 0x1B02,
    }
}

gl_enum! {
    /// How blending combines its two terms.
    BlendEquation {
        Add = FUNC_ADD 0x8006,
        Subtract = FUNC_SUBTRACT 0x800A,
        ReverseSubtract = FUNC_REVERSE_SUBTRACT 0x800B,
        Min = MIN 0x8007,
        Max = MAX 0x8008,
    }
}

/// The buffers that `clear` works on. Join them with `|`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BufferBits(pub(crate) u32);

/// `GL_COLOR_BUFFER_BIT`.
pub const COLOR_BUFFER_BIT: BufferBits = BufferBits(0x4000);
/// `GL_DEPTH_BUFFER_BIT`.
pub const DEPTH_BUFFER_BIT: BufferBits = BufferBits(0x0100);
/// `GL_STENCIL_BUFFER_BIT`.
pub const STENCIL_BUFFER_BIT: BufferBits = BufferBits(0x0400);

impl BufferBits {
    pub(crate) fn contains(self, other: Self) -> bool {
        self | other == self
    }
}

impl BitOr for BufferBits {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// Shown as in C.
impl std::fmt::Display for BufferBits {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let all = [
            (COLOR_BUFFER_BIT, "GL_COLOR_BUFFER_BIT"),
            (DEPTH_BUFFER_BIT, "GL_DEPTH_BUFFER_BIT"),
            (STENCIL_BUFFER_BIT, "GL_STENCIL_BUFFER_BIT"),
        ];
        let set = all.into_iter().filter(|(bit, _)| self.contains(*bit));
        let names: Vec<&str> = set.map(|(_, name)| name).collect();
        f.write_str(&names.join(" | "))
    }
}
