//! The constants for the rest of the pipeline: what is drawn, and what happens to its fragments.

gl_enum! {
    /// What `enable` and `disable` switch.
    Capability {
        Blend = BLEND 0x0BE2,
        CullFace = CULL_FACE 0x0B44,
        DepthTest = DEPTH_TEST 0x0B71,
        PolygonOffsetFill = POLYGON_OFFSET_FILL 0x8037,
        CubeMapSeamless = TEXTURE_CUBE_MAP_SEAMLESS 0x884F,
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
