//! The constants for the rest of the pipeline: what is drawn, and what happens to its fragments.

gl_enum! {
    /// What `enable` and `disable` switch.
    Capability {
        Blend = BLEND 0x0BE2,
        CullFace = CULL_FACE 0x0B44,
        DepthTest = DEPTH_TEST 0x0B71,
        PolygonOffsetFill = POLYGON_OFFSET_FILL 0x8037,
        CubeMapSeamless = TEXTURE_CUBE_MAP_SEAMLESS 0x884F,
        ScissorTest = SCISSOR_TEST 0x0C11,
        StencilTest = STENCIL_TEST 0x0B90,
        /// Colours are blended as light and then encoded, where the image that is drawn to is sRGB.
        /// The lesson's picture is.
        FramebufferSrgb = FRAMEBUFFER_SRGB 0x8DB9,
        /// The only one that starts on.
        Multisample = MULTISAMPLE 0x809D,
        /// A fragment's alpha says how many of its pixel's samples it covers.
        AlphaToCoverage = SAMPLE_ALPHA_TO_COVERAGE 0x809E,
        /// A point's size is the shader's `gl_PointSize`, and not that of `point_size`.
        ProgramPointSize = PROGRAM_POINT_SIZE 0x8642,
        /// The index of `primitive_restart_index` ends one strip or fan and begins the next.
        PrimitiveRestart = PRIMITIVE_RESTART 0x8F9D,
    }
}

gl_enum! {
    /// What a colour is multiplied by in blending.
    BlendFactor {
        Zero = ZERO 0 shared,
        One = ONE 1 shared,
        SrcColor = SRC_COLOR 0x0300,
        OneMinusSrcColor = ONE_MINUS_SRC_COLOR 0x0301,
        SrcAlpha = SRC_ALPHA 0x0302,
        OneMinusSrcAlpha = ONE_MINUS_SRC_ALPHA 0x0303,
        DstAlpha = DST_ALPHA 0x0304,
        OneMinusDstAlpha = ONE_MINUS_DST_ALPHA 0x0305,
        DstColor = DST_COLOR 0x0306,
        OneMinusDstColor = ONE_MINUS_DST_COLOR 0x0307,
        /// The colour of `blend_color`.
        ConstantColor = CONSTANT_COLOR 0x8001,
        OneMinusConstantColor = ONE_MINUS_CONSTANT_COLOR 0x8002,
        ConstantAlpha = CONSTANT_ALPHA 0x8003,
        OneMinusConstantAlpha = ONE_MINUS_CONSTANT_ALPHA 0x8004,
    }
}

gl_enum! {
    /// A side of a triangle.
    Face {
        Front = FRONT 0x0404,
        Back = BACK 0x0405,
        FrontAndBack = FRONT_AND_BACK 0x0408,
    }
}
