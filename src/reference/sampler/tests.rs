//! Values worked out from the specification's formulas, and the laws that every lookup obeys.

use super::{Lod, Lookup, cube};
use crate::compute::random::Random;
use crate::enums::*;
use crate::glm::{Vec3, Vec4, vec3, vec4};
use crate::reference::Texture;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::array::from_fn;

/// Each texel holds its own x, y, z and level, and the border is 100.
fn indexed(target: Target, size: [u32; 3]) -> Texture {
    Texture::from_fn(target, RGBA32F, size, u32::MAX, &|level, [x, y, z]| {
        Vec4::from([x, y, z, level].map(|i| i as f32))
    })
    .parameter(TEXTURE_BORDER_COLOR, [100.0; 4])
}

/// The result of a lookup, on which both samplers must agree.
#[track_caller]
fn result(texture: &Texture, lookup: Lookup) -> Vec4 {
    let plain = texture.lookup_plain(&lookup);
    let fast = texture.lookup(&lookup);
    assert!(
        (plain - fast).amax() < 1e-4,
        "{plain:?} by the plain sampler, but {fast:?}"
    );
    plain.map(|c| (c * 1e4).round() / 1e4)
}

fn at(s: f32, t: f32, lambda: f32) -> Lookup {
    Lookup::at_level(vec3(s, t, 0.0), lambda)
}

#[test]
fn each_wrap_mode_picks_the_texels_of_its_formula() {
    // Four texels; the positions are u = −1.5, 4 and 5.5 under NEAREST, and u = 0 and −3 under LINEAR.
    for (wrap, nearest, linear) in [
        (REPEAT, [2.0, 0.0, 1.0], [1.5, 0.5]),
        (MIRRORED_REPEAT, [1.0, 3.0, 2.0], [0.0, 2.5]),
        (CLAMP_TO_EDGE, [0.0, 3.0, 3.0], [0.0, 0.0]),
        (CLAMP_TO_BORDER, [100.0; 3], [50.0, 100.0]),
        (CLAMP, [0.0, 3.0, 3.0], [50.0, 50.0]),
    ] {
        let texture = indexed(TEXTURE_2D, [4, 1, 1])
            .parameter(TEXTURE_WRAP_S, wrap)
            .parameter(TEXTURE_MIN_FILTER, NEAREST);
        assert_eq!(
            [-1.5, 4.0, 5.5].map(|u| result(&texture, at(u / 4.0, 0.5, 1.0)).x),
            nearest,
            "{wrap}"
        );
        assert_eq!(
            [0.0, -3.0].map(|u| result(&texture, at(u / 4.0, 0.5, 0.0)).x),
            linear,
            "{wrap}"
        );
    }
}

#[test]
fn each_min_filter_picks_the_levels_of_its_formula() {
    // s = 0.4 is u = 6.4, 3.2 and 1.6 in levels 0, 1 and 2, and λ = 1.25.
    for (filter, x, level) in [
        (MinFilter::Nearest, 6.0, 0.0),
        (MinFilter::Linear, 5.9, 0.0),
        (NEAREST_MIPMAP_NEAREST, 3.0, 1.0),
        (LINEAR_MIPMAP_NEAREST, 2.7, 1.0),
        (NEAREST_MIPMAP_LINEAR, 2.5, 1.25),
        (LINEAR_MIPMAP_LINEAR, 2.3, 1.25),
    ] {
        let value = result(
            &indexed(TEXTURE_2D, [16, 16, 1]).parameter(TEXTURE_MIN_FILTER, filter),
            at(0.4, 0.4, 1.25),
        );
        assert_eq!((value.x, value.w), (x, level), "{filter}");
    }
    let rounding =
        indexed(TEXTURE_2D, [16, 16, 1]).parameter(TEXTURE_MIN_FILTER, NEAREST_MIPMAP_NEAREST);
    assert_eq!(
        [0.5, 0.51, 1.5, 9.0].map(|lambda| result(&rounding, at(0.4, 0.4, lambda)).w),
        [0.0, 1.0, 1.0, 4.0]
    );
}

#[test]
fn lambda_is_the_logarithm_of_the_longer_derivative_biased_and_clamped() {
    // dx is (3, 4) texels of 64×32, so ρ = 5 and λ = 2.3219.
    let dx = vec3(3.0 / 64.0, 4.0 / 32.0, 0.0);
    let dy = vec3(0.0, 1.0 / 32.0, 0.0);
    let level = |settings: &[Setting], bias| {
        let texture = settings
            .iter()
            .fold(indexed(TEXTURE_2D, [64, 32, 1]), |texture, &s| {
                texture.setting(s)
            });
        result(
            &texture,
            Lookup::new(Vec3::zeros(), Lod::Gradients { dx, dy, bias }),
        )
        .w
    };
    assert_eq!(level(&[], 0.0), 2.3219);
    assert_eq!(level(&[Setting::LodBias(1.0)], -0.5), 2.8219);
    assert_eq!(
        level(&[Setting::LodBias(1.0), Setting::MaxLod(2.5)], 0.0),
        2.5
    );
    assert_eq!(level(&[Setting::MinLod(3.0)], 0.0), 3.0);
    assert_eq!(level(&[Setting::MaxLevel(1)], 0.0), 1.0);
    // From level 2 the derivative is a quarter as long, and λ counts from there.
    assert_eq!(
        level(&[Setting::BaseLevel(2), Setting::MaxLod(0.25)], 0.0),
        2.25
    );
    // Five times as long as wide: four taps, and λ = log₂(5/4).
    assert_eq!(level(&[Setting::MaxAnisotropy(4.0)], 0.0), 0.3219);
}

#[test]
fn an_incomplete_texture_is_opaque_black() {
    let texture = indexed(TEXTURE_2D, [4, 4, 1]).without_mips();
    assert_eq!(
        result(&texture, at(0.9, 0.9, 0.0)),
        vec4(0.0, 0.0, 0.0, 1.0)
    );
    assert_eq!(
        result(
            &texture.parameter(TEXTURE_MAX_LEVEL, 0),
            at(0.875, 0.625, 0.0)
        ),
        vec4(3.0, 2.0, 0.0, 0.0)
    );
}

#[test]
fn each_target_reads_its_own_coordinates() {
    let read =
        |target, size, coord| result(&indexed(target, size), Lookup::at_level(coord, 0.0)).xyz();
    assert_eq!(
        read(TEXTURE_1D, [8, 1, 1], vec3(0.25, 9.0, 9.0)),
        vec3(1.5, 0.0, 0.0)
    );
    assert_eq!(
        read(TEXTURE_3D, [4, 4, 4], vec3(0.25, 0.5, 0.75)),
        vec3(0.5, 1.5, 2.5)
    );
    assert_eq!(
        read(TEXTURE_1D_ARRAY, [4, 3, 1], vec3(0.5, 7.0, 0.0)),
        vec3(1.5, 2.0, 0.0)
    );
    assert_eq!(
        read(TEXTURE_2D_ARRAY, [4, 4, 3], vec3(0.5, 0.25, 0.5)),
        vec3(1.5, 0.5, 1.0)
    );
    assert_eq!(
        read(TEXTURE_RECTANGLE, [5, 3, 1], vec3(2.0, 9.0, 0.0)),
        vec3(1.5, 2.0, 0.0)
    );
    // On −Y, sc = x and tc = −z, so s = 0.625 and t = 0.25.
    assert_eq!(
        read(TEXTURE_CUBE_MAP, [4, 4, 6], vec3(0.5, -2.0, 1.0)),
        vec3(2.0, 0.5, 3.0)
    );
}

#[test]
fn offsets_and_fetches_count_in_texels_of_their_level() {
    let texture = indexed(TEXTURE_2D, [8, 8, 1]);
    assert_eq!(
        result(&texture, at(0.1, 0.1, 1.0).offset_by([2, -1, 0])),
        vec4(2.0, 3.0, 0.0, 1.0)
    );
    let from_one = texture.parameter(TEXTURE_BASE_LEVEL, 1);
    assert_eq!(
        result(&from_one, Lookup::fetch([1, 0, 0], 1)),
        vec4(1.0, 0.0, 0.0, 2.0)
    );
    assert_eq!(
        result(&from_one, Lookup::fetch([2, 0, 0], 1)),
        Vec4::zeros()
    );
}

#[test]
fn a_seamless_cube_filters_across_edges_and_corners() {
    let cube = indexed(TEXTURE_CUBE_MAP, [2, 2, 6]);
    let face = |seamless, direction| {
        result(
            &cube.clone().seamless(seamless),
            Lookup::at_level(direction, 0.0),
        )
        .z
    };
    // +X, +Y and +Z are faces 0, 2 and 4.
    assert_eq!(
        [
            face(false, vec3(1.0, 0.0, 1.0)),
            face(true, vec3(1.0, 0.0, 1.0))
        ],
        [4.0, 2.0]
    );
    assert_eq!(face(true, vec3(1.0, 1.0, 1.0)), 2.0);
    assert_eq!(cube::across_edge(4, 4, 1, 4), [0, 1, 0]);
}

#[test]
fn srgb_is_decoded_and_depth_compared_before_filtering() {
    let step = |format| {
        Texture::from_fn(TEXTURE_2D, format, [2, 1, 1], 2, &|_, [x, ..]| {
            Vec4::repeat(x as f32 * 0.6)
        })
    };
    // 0.6 is the byte 153, which is 0.3185 as light; alpha stays.
    assert_eq!(
        result(&step(SRGB8_ALPHA8), at(0.5, 0.5, 0.0)),
        vec4(0.1593, 0.1593, 0.1593, 0.3)
    );
    let shadow = step(DEPTH_COMPONENT24).parameter(TEXTURE_COMPARE_MODE, COMPARE_REF_TO_TEXTURE);
    assert_eq!(result(&shadow, at(0.375, 0.5, 0.0).comparing(0.5)).x, 0.25);
    assert_eq!(
        result(
            &shadow.parameter(TEXTURE_COMPARE_FUNC, GREATER),
            at(0.375, 0.5, 0.0).comparing(0.5)
        )
        .x,
        0.75
    );
}

#[test]
fn the_border_is_cut_to_the_format_and_then_swizzled() {
    let texture = Texture::from_fn(TEXTURE_2D, RG8, [1, 1, 1], 1, &|_, _| Vec4::zeros())
        .parameter(TEXTURE_WRAP_S, CLAMP_TO_BORDER)
        .parameter(TEXTURE_BORDER_COLOR, [2.0, 0.5, 0.7, 0.2]);
    assert_eq!(
        result(&texture, at(3.0, 0.5, 0.0)),
        vec4(1.0, 0.5, 0.0, 1.0)
    );
    let swizzled = texture
        .parameter(TEXTURE_SWIZZLE_B, GREEN)
        .parameter(TEXTURE_SWIZZLE_A, ZERO);
    assert_eq!(
        result(&swizzled, at(3.0, 0.5, 0.0)),
        vec4(1.0, 0.5, 0.5, 0.0)
    );
}

#[test]
fn generated_levels_are_means_by_area() {
    let row = |width| indexed(TEXTURE_2D, [width, 1, 1]).generate_mipmap();
    assert_eq!(row(4).texel(1, [1, 0, 0]).x, 2.5);
    // Of five texels, the first half is 0, 1 and half of 2.
    assert!((row(5).texel(1, [0, 0, 0]).x - 2.0 / 2.5).abs() < 1e-6);
}

/// A complete texture of any target, format and state, with random texels or else all of `flat`.
fn any_texture(random: &mut Random, flat: Option<f32>) -> Texture {
    let target = if random.below(2) == 0 {
        TEXTURE_2D
    } else {
        random.pick(Target::FILTERED)
    };
    let format = random.pick(&[
        RGBA8,
        RGB8,
        R8,
        SRGB8_ALPHA8,
        RG16,
        R16F,
        RGBA32F,
        DEPTH_COMPONENT24,
    ]);
    let [x, y, z] = from_fn(|_| random.pick(&[1, 2, 3, 4, 7, 16]));
    let size = match target {
        Target::Texture1d => [x, 1, 1],
        Target::Texture3d | Target::Texture2dArray => [x, y, z],
        Target::CubeMap => [x, x, 6],
        _ => [x, y, 1],
    };
    let seed = random.bits();
    let texture = Texture::from_fn(target, format, size, u32::MAX, &|level, [x, y, z]| {
        let mut random = Random::stream(seed, u64::from(((level * 16 + z) * 16 + y) * 16 + x));
        Vec4::from_fn(|_, _| flat.unwrap_or_else(|| random.unit()))
    });
    let mut state = *texture.state();
    [state.wrap_s, state.wrap_t, state.wrap_r] = from_fn(|_| random.pick(Wrap::ALL));
    state.min_filter =
        random.pick(&MinFilter::ALL[..if target == TEXTURE_RECTANGLE { 2 } else { 6 }]);
    state.mag_filter = random.pick(Filter::ALL);
    state.border_color = from_fn(|_| flat.unwrap_or_else(|| random.unit()));
    [state.lod_bias, state.min_lod, state.max_lod] =
        [[0.0, 0.0, -0.7], [-1e3, -1e3, 0.6], [1e3, 1e3, 1.5]].map(|v| random.pick(&v));
    state.base_level = random.below(texture.level_count().min(2) as usize) as i32;
    state.max_anisotropy = random.pick(&[1.0, 1.0, 1.0, 1.0, 8.0]);
    (state.compare_mode, state.compare_func) =
        (random.pick(CompareMode::ALL), random.pick(CompareFunc::ALL));
    state.swizzle_g = random.pick(&[GREEN, GREEN, RED.into()]);
    texture.with_state(state).seamless(random.below(2) == 0)
}

/// A lookup made of `number`s.
fn any_lookup(random: &mut Random, number: impl Fn(&mut Random) -> f32) -> Lookup {
    let [coord, dx, dy] =
        [1.0, 0.125, 0.125].map(|scale| Vec3::from_fn(|_, _| scale * number(random)));
    let lod = match random.below(16) {
        0 => Lod::Fetch(number(random) as i32),
        1..6 => Lod::Level(number(random)),
        _ => Lod::Gradients {
            dx,
            dy,
            bias: if random.below(2) == 0 {
                0.0
            } else {
                number(random)
            },
        },
    };
    let offset = if random.below(4) == 0 {
        from_fn(|_| random.below(16) as i32 - 8)
    } else {
        [0; 3]
    };
    Lookup {
        coord,
        compare: (random.below(2) == 0).then(|| number(random)),
        lod,
        offset,
    }
}

/// Half of these lie on the edges and centres of texels, and on whole and half values of λ.
fn ordinary(random: &mut Random) -> f32 {
    if random.below(2) == 0 {
        random.between(-3.0, 3.0)
    } else {
        (random.below(32) as f32 - 15.0) / 4.0
    }
}

fn wild(random: &mut Random) -> f32 {
    let number = ordinary(random);
    random.pick(&[
        number,
        number,
        0.0,
        1e-42,
        3e6,
        -7e9,
        f32::MAX,
        f32::INFINITY,
        f32::NEG_INFINITY,
        f32::NAN,
    ])
}

fn filtering(random: &mut Random) -> Lookup {
    std::iter::repeat_with(|| any_lookup(random, ordinary))
        .find(|lookup| !matches!(lookup.lod, Lod::Fetch(_)) && lookup.coord != Vec3::zeros())
        .unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn weights_are_positive_and_sum_to_one(seed: u64) {
        let random = &mut Random::new(seed);
        let working = any_texture(random, None).working(&filtering(random));
        prop_assert!(working.taps.iter().all(|tap| tap.weight >= 0.0), "{working}");
        prop_assert!((working.taps.iter().map(|tap| tap.weight).sum::<f32>() - 1.0).abs() < 1e-5, "{working}");
    }

    #[test]
    fn a_flat_texture_stays_flat(seed: u64) {
        let random = &mut Random::new(seed);
        let lookup = Lookup { compare: None, ..filtering(random) };
        prop_assert!((any_texture(random, Some(1.0)).lookup(&lookup).x - 1.0).abs() < 1e-5);
    }

    #[test]
    fn repeat_is_periodic_and_mirroring_is_even(seed: u64, s in 0..512u32, periods in -4..4i32, lambda in -1.0..4.0f32) {
        let texture = any_texture(&mut Random::new(seed), None);
        prop_assume!(![TEXTURE_CUBE_MAP, TEXTURE_RECTANGLE].contains(&texture.target()));
        // This s is exact in an f32, and on no texel's edge.
        let (s, periods) = ((s as f32 + 0.5) / 512.0, periods as f32);
        let read = |wrap, s| texture.clone().parameter(TEXTURE_WRAP_S, wrap).lookup(&at(s, 0.3, lambda));
        prop_assert!((read(REPEAT, s) - read(REPEAT, s + periods)).amax() < 1e-5);
        prop_assert!((read(MIRRORED_REPEAT, s) - read(MIRRORED_REPEAT, 2.0 * periods - s)).amax() < 1e-5);
    }

    #[test]
    fn the_fast_sampler_equals_the_plain_one_even_on_nan_and_huge_numbers(seed: u64, is_wild: bool, count in 1..80usize) {
        let random = &mut Random::new(seed);
        let texture = any_texture(random, None);
        let lookups: Vec<_> = (0..count).map(|_| any_lookup(random, if is_wild { wild } else { ordinary })).collect();
        let (mut many, mut portable) = (vec![Vec4::zeros(); count], vec![Vec4::zeros(); count]);
        texture.lookup_many(&lookups, &mut many);
        if texture.is_fast() {
            texture.lookup_many_portable(&lookups, &mut portable);
            texture.lookup_many_fast(&lookups, &mut many);
            prop_assert_eq!(&many, &portable);
        }
        for (lookup, many) in lookups.iter().zip(many) {
            let plain = texture.working(lookup);
            for fast in [many, texture.lookup(lookup)] {
                prop_assert!((fast - plain.result()).iter().all(|c| c.abs() < 1e-5), "{texture:?}\n{lookup:?}\n{plain}\n{fast:?}");
            }
        }
    }
}
