//! Every mistake that the wrapper explains, in one table. docs/mistakes.md has an entry for each.

macro_rules! rules {
    ($($rule:ident $id:literal $help:literal;)*) => {
        /// A kind of mistake.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Rule { $($rule,)* }

        impl Rule {
            #[cfg(test)]
            pub const ALL: &[Self] = &[$(Self::$rule),*];

            /// The name that reports and the docs know the rule by.
            pub fn id(self) -> &'static str {
                match self { $(Self::$rule => $id,)* }
            }

            /// The usual fix.
            fn help(self) -> &'static str {
                match self { $(Self::$rule => $help,)* }
            }
        }
    };
}

rules! {
    // The picture is black.
    IncompleteTexture "incomplete-texture" "call generate_mipmap, or set TEXTURE_MIN_FILTER to LINEAR";
    MismatchedLevel "mismatched-level" "give each level the base level's format, and half the size of the level before, rounded down";
    MissingCubeFace "missing-cube-face" "upload all six faces, with one size and one format";
    EmptyTexture "empty-texture" "upload an image with tex_image_2d while the texture is bound";
    NothingBound "nothing-bound" "call active_texture with the sampler's unit, then bind_texture";
    NameAsUnit "name-as-unit" "set the sampler to the number of the unit: 0 for TEXTURE0, 1 for TEXTURE1";
    NoTextureBound "no-texture-bound" "call bind_texture first";
    // It is skewed, or C would crash.
    UnpackAlignment "unpack-alignment" "call pixel_store(UNPACK_ALIGNMENT, 1) before the upload";
    ChannelMismatch "channel-mismatch" "name the format that the data really has, or convert the data";
    DataTooShort "data-too-short" "check the size, the format and the pixel_store values against the data";
    CompressedSize "compressed-size" "pass one level's blocks, already compressed in this format, and with no file header";
    PixelBuffer "pixel-buffer" "bind a pixel buffer to pass an offset, and unbind it to pass a slice";
    UniformBlock "uniform-block" "give the block's binding point a buffer with bind_buffer_base";
    VertexOutOfRange "vertex-out-of-range" "check the count, the indices, and the attribute's stride and offset";
    // Nothing is drawn, or garbage.
    SamplerTypeClash "sampler-type-clash" "give each sampler a unit of its own with uniform; they all start at 0";
    NoVertexArray "no-vertex-array" "call gen_vertex_array and bind_vertex_array first: the core profile has no default one";
    NoElementBuffer "no-element-buffer" "bind the ELEMENT_ARRAY_BUFFER while the vertex array is bound, and leave it bound";
    NoBufferBound "no-buffer-bound" "call bind_buffer first";
    StrideInFloats "stride-in-floats" "strides and offsets count bytes: multiply by size_of::<f32>()";
    BufferType "buffer-type" "upload the type that the call declares: f32 for FLOAT, u32 for UNSIGNED_INT";
    WrongStride "wrong-stride" "pass the size of a whole vertex, in bytes: a stride of 0 suits only values that touch";
    MisplacedAttribute "misplaced-attribute" "make each vertex_attrib_pointer agree with the data and with the shader's `layout(location = …)`";
    NoDivisor "no-divisor" "if it is meant to change from instance to instance, call vertex_attrib_divisor with 1";
    IntegerAttribute "integer-attribute" "use vertex_attrib_i_pointer for an `int` or `uint` input, and vertex_attrib_pointer for a `float` one";
    AttributeNotEnabled "attribute-not-enabled" "call enable_vertex_attrib_array while the vertex array is bound";
    UnfedInput "unfed-input" "give the vertex shader an `out` of the same name and type, and assign to it";
    GeometryInput "geometry-input" "draw in the mode that the shader's `layout(…) in` names";
    UnknownUniform "unknown-uniform" "spell the name as the shader does";
    UniformType "uniform-type" "pass the type that the shader declares: 1.0 for a float, 1 for an int or a sampler";
    NoProgram "no-program" "call use_program first, with a linked program";
    IncompleteFramebuffer "incomplete-framebuffer" "attach a colour image to COLOR_ATTACHMENT0 or a depth image to DEPTH_ATTACHMENT, each with storage";
    // It is subtly wrong.
    CompareMode "compare-mode" "use a shadow sampler with a depth texture and COMPARE_REF_TO_TEXTURE, and a plain sampler with NONE";
    FeedbackLoop "feedback-loop" "draw to one texture and read another";
    StaleMipmaps "stale-mipmaps" "call generate_mipmap again after changing the base level";
    UnusedMipmaps "unused-mipmaps" "set TEXTURE_MIN_FILTER to LINEAR_MIPMAP_LINEAR to use them";
    UnclearedDepth "uncleared-depth" "call clear(DEPTH_BUFFER_BIT) before drawing, while depth_mask is true";
    StencilBuffer "stencil-buffer" "attach a DEPTH24_STENCIL8 renderbuffer to DEPTH_STENCIL_ATTACHMENT";
    NoSamples "no-samples" "draw into a multisampled framebuffer, and blit that to the picture";
    PointSize "point-size" "call enable(PROGRAM_POINT_SIZE)";
    GlslVersion "glsl-version" "start the shader with `#version 330 core`";
    OldGlsl "old-glsl" "write it in GLSL 330";
    TexturingOff "texturing-off" "call enable(TEXTURE_2D) first";
    TexGenOff "tex-gen-off" "call enable(TEXTURE_GEN_S), and the same for each coordinate that is generated";
    // GL refuses the call.
    InvalidValue "invalid-value" "pass a value that the call allows";
    InvalidOperation "invalid-operation" "check what is bound when the call is made";
    DriverMessage "driver-message" "the words above are the driver's own";
}

/// One breach of a rule, in words.
#[derive(Debug)]
pub(crate) struct Mistake(pub(in crate::gl) Box<MistakeText>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::gl) struct MistakeText {
    pub rule: Rule,
    /// What happens. It is the same in every frame, so that a mistake is reported once.
    pub title: String,
    /// Why, with the values involved.
    pub detail: String,
    pub help: String,
}

/// A call's result, or the mistake for which it is skipped.
pub(crate) type Outcome<T = ()> = Result<T, Mistake>;

impl Rule {
    /// A breach of this rule.
    #[cold]
    pub fn broken(self, title: impl Into<String>, detail: impl Into<String>) -> Mistake {
        Mistake(Box::new(MistakeText {
            rule: self,
            title: title.into(),
            detail: detail.into(),
            help: self.help().into(),
        }))
    }
}

impl Mistake {
    /// Replaces the rule's usual fix with one for this case.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = help.into();
        self
    }
}

/// Refuses an argument's value unless `fine`.
#[inline]
pub(crate) fn require(fine: bool, title: &str, detail: impl FnOnce() -> String) -> Outcome {
    if fine {
        Ok(())
    } else {
        Err(Rule::InvalidValue.broken(title, detail()))
    }
}

/// For the calls that return a `Result` in place of a report.
impl From<Mistake> for crate::Error {
    fn from(Mistake(text): Mistake) -> Self {
        Self::new(
            crate::ErrorKind::Gl,
            format!("{}\n  {}", text.title, text.detail),
        )
        .help(text.help)
    }
}

#[cfg(test)]
mod tests {
    use super::Rule;

    #[test]
    fn the_docs_have_an_entry_for_each_rule_in_order() {
        let entries: Vec<_> = include_str!("../../../docs/mistakes.md")
            .lines()
            .filter_map(|line| line.strip_prefix("### "))
            .collect();
        assert_eq!(
            entries,
            Rule::ALL.iter().map(|rule| rule.id()).collect::<Vec<_>>()
        );
    }
}
