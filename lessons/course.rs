//! The `texmap` tool. It carries every lesson, since `cargo run` and `cargo install` may build nothing else.

// One line a lesson. `texmap new` adds to this list.
texmap::course! {
    textured_quad = "01_textured_quad.rs",
    modulation = "02_modulation.rs",
    wrap_modes = "03_wrap_modes.rs",
    mipmap_filters = "04_mipmap_filters.rs",
    procedural_noise = "25_procedural_noise.rs",
    texture_synthesis = "26_texture_synthesis.rs",
    texture_transfer = "27_texture_transfer.rs",
    seamless_tiles = "28_seamless_tiles.rs",
    perspective_correction = "10_perspective_correction.rs",
    image_warping = "13_image_warping.rs",
    multitexturing = "14_multitexturing.rs",
    normal_baking = "20_normal_baking.rs",
    uv_unwrapping = "24_uv_unwrapping.rs",
    pixel_footprint = "11_pixel_footprint.rs",
    anisotropic_filtering = "12_anisotropic_filtering.rs",
    transparency = "15_transparency.rs",
    animated_textures = "16_animated_textures.rs",
    texture_dimensions = "17_texture_dimensions.rs",
    parallax_and_relief = "18_parallax_and_relief.rs",
    displacement = "19_displacement.rs",
    texture_coordinates = "22_texture_coordinates.rs",
    two_stage_mapping = "23_two_stage_mapping.rs",
    fixed_function = "09_fixed_function.rs",
}
