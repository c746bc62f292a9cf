//! The `texmap` tool. It carries every lesson, since `cargo run` and `cargo install` may build nothing else.

// One line a lesson. `texmap new` adds to this list.
texmap::course! {
    textured_quad = "01_textured_quad/main.rs",
    modulation = "02_modulation/main.rs",
    wrap_modes = "03_wrap_modes/main.rs",
    mipmap_filters = "04_mipmap_filters/main.rs",
    projective_texturing = "05_projective_texturing/main.rs",
    bump_mapping = "06_bump_mapping/main.rs",
    environment_mapping = "07_environment_mapping/main.rs",
    shadow_mapping = "08_shadow_mapping/main.rs",
    fixed_function = "09_fixed_function/main.rs",
    perspective_correction = "10_perspective_correction/main.rs",
    pixel_footprint = "11_pixel_footprint/main.rs",
    anisotropic_filtering = "12_anisotropic_filtering/main.rs",
    image_warping = "13_image_warping/main.rs",
    multitexturing = "14_multitexturing/main.rs",
    transparency = "15_transparency/main.rs",
    animated_textures = "16_animated_textures/main.rs",
    texture_dimensions = "17_texture_dimensions/main.rs",
    parallax_and_relief = "18_parallax_and_relief/main.rs",
    displacement = "19_displacement/main.rs",
    normal_baking = "20_normal_baking/main.rs",
    pbr_materials = "21_pbr_materials/main.rs",
    texture_coordinates = "22_texture_coordinates/main.rs",
    two_stage_mapping = "23_two_stage_mapping/main.rs",
    uv_unwrapping = "24_uv_unwrapping/main.rs",
    procedural_noise = "25_procedural_noise/main.rs",
    texture_synthesis = "26_texture_synthesis/main.rs",
    texture_transfer = "27_texture_transfer/main.rs",
    seamless_tiles = "28_seamless_tiles/main.rs",
    #[cfg(feature = "learned")]
    neural_style = "29_neural_style/main.rs",
    #[cfg(feature = "learned")]
    image_to_image = "30_image_to_image/main.rs",
    #[cfg(feature = "learned")]
    text_to_texture = "31_text_to_texture/main.rs",
}

// Without the feature, the book is made from these files. Its cover is the first JPEG of each.
#[cfg(not(feature = "learned"))]
texmap::unbuilt! {
    "29_neural_style",
    files: [
        "README.md", "collection.rs", "descent.rs", "filters.rs", "gram.rs", "loss.rs", "making.rs",
        "network.rs", "palette.rs", "random.rs", "reference.rs", "scene.rs", "synthesis.rs",
        "figures/result.jpg", "figures/gram.svg", "figures/layers.jpg", "figures/seams.jpg",
        "figures/transfer.jpg", "figures/vgg.jpg",
    ],
    shaders: ["surface.frag"],
    common: ["mesh.vert"];

    "30_image_to_image",
    files: [
        "README.md", "canvas.rs", "material.rs", "network.rs", "planes.rs", "reference.rs",
        "scene.rs", "figures/doorway.jpg", "figures/networks.svg", "figures/wall.jpg",
    ],
    shaders: ["material.frag"],
    common: ["mesh.vert", "normal_map.glsl"];

    "31_text_to_texture",
    files: [
        "README.md", "flow.rs", "network.rs", "prompt.rs", "reference.rs", "scene.rs", "step.rs",
        "figures/steps.jpg", "figures/flow.svg", "figures/held_out.jpg", "figures/one_step.jpg",
        "figures/strength.jpg",
    ],
    shaders: ["surface.frag"],
    common: ["mesh.vert"];
}
