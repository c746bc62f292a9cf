//! The sweep's sampler states and lookups, each made from the seed and its own number alone.

use crate::check::probe::trial::{Block, Function, Trial, block, coordinates};
use crate::compute::random::Random;
use crate::enums::*;
use crate::glm::{Vec3, Vec4};
use crate::reference::texture::LevelRange;
use crate::reference::{Lod, Lookup, Texture};
use std::array::from_fn;

/// How many states in a row differ only in their numbers: size, texels, border, biases and limits.
/// Software drivers compile a sampler for each set of enums, and that is most of a sweep's time.
const FAMILY: u64 = 6;

/// Sizes that are 1 wide, powers of two, even and odd.
const POWERS_OF_TWO: [u32; 7] = [1, 2, 4, 8, 16, 32, 64];
const OTHER_SIZES: [u32; 8] = [3, 5, 6, 7, 12, 13, 22, 37];

/// State number `index` of a seed, with `blocks` blocks of lookups.
pub(super) fn trial(seed: u64, index: u64, blocks: usize, most_anisotropy: f32) -> Trial {
    let kind = &mut Random::stream(seed, index / FAMILY);
    let numbers = &mut Random::stream(!seed, index);
    let target = if kind.below(4) == 0 {
        TEXTURE_2D
    } else {
        kind.pick(Target::FILTERED)
    };
    let format = format(target, kind);
    let shadow = format.is_depth() && kind.below(4) > 0;
    let functions: Vec<_> = Function::ALL
        .into_iter()
        .filter(|f| f.exists_for(target, shadow))
        .collect();
    let function = kind.pick(&functions);
    let mut offset = [0; 3];
    if function == Function::Offset {
        offset[..target.dimensions()].fill_with(|| kind.below(16) as i32 - 8);
    }

    let texture = texture(target, format, kind, numbers).seamless(kind.below(2) == 0);
    let mut state = state(&texture, shadow, kind, numbers);
    // The extension leaves open how anisotropy meets biases, limits and given levels, so it is tried alone.
    if target == TEXTURE_2D && function == Function::Texture && !shadow && kind.below(4) == 0 {
        let SamplerState {
            wrap_s,
            wrap_t,
            border_color,
            ..
        } = state;
        state = SamplerState {
            wrap_s,
            wrap_t,
            border_color,
            min_filter: LINEAR_MIPMAP_LINEAR,
            ..Default::default()
        };
        state.max_anisotropy = kind.pick(&[2.0f32, 4.0, 16.0]).min(most_anisotropy);
    }
    let texture = texture.with_state(state);
    let blocks = (0..blocks).map(|_| {
        lookups(&texture, function, numbers).map(|lookup| {
            let compare = shadow.then(|| depth(numbers));
            Lookup {
                compare,
                offset,
                ..lookup
            }
        })
    });
    Trial {
        blocks: blocks.collect(),
        texture,
        function,
    }
}

fn format(target: Target, kind: &mut Random) -> InternalFormat {
    let wants_depth = target != TEXTURE_3D && kind.below(5) == 0;
    let exists =
        |format: &InternalFormat| !matches!(format, InternalFormat::Bgr | InternalFormat::Bgra);
    let formats = InternalFormat::ALL
        .iter()
        .copied()
        .filter(exists)
        .filter(|f| f.is_depth() == wants_depth);
    kind.pick(&formats.collect::<Vec<_>>())
}

/// A depth from a few values, so that EQUAL and NOTEQUAL have both results, or any depth.
fn depth(numbers: &mut Random) -> f32 {
    if numbers.below(8) == 0 {
        numbers.pick(&[0.0, 0.25, 1.0])
    } else {
        numbers.between(-0.1, 1.1)
    }
}

/// Random texels in every level, so that a wrong texel or level shows.
fn texture(
    target: Target,
    format: InternalFormat,
    kind: &mut Random,
    numbers: &mut Random,
) -> Texture {
    let most = if target == TEXTURE_3D { 5 } else { 8 };
    let mut size = [1; 3];
    for side in &mut size[..coordinates(target)] {
        let sizes: &[u32] = if kind.below(2) == 0 {
            &POWERS_OF_TWO
        } else {
            &OTHER_SIZES
        };
        *side = numbers.pick(&sizes[..most.min(sizes.len())]);
    }
    match target {
        Target::CubeMap => size = [size[0], size[0], 6],
        Target::Texture2dArray => size[2] = size[2].min(5),
        _ => {}
    }
    let levels = if target == TEXTURE_RECTANGLE || kind.below(40) == 0 {
        1
    } else {
        u32::MAX
    };
    let is_hdr =
        matches!(format.encoding(), Encoding::Half | Encoding::Float) && !format.is_depth();
    let seed = numbers.bits();
    let brightest = if is_hdr {
        numbers.pick(&[1.0, 1.0, 1000.0f32])
    } else {
        1.0
    };
    Texture::from_fn(target, format, size, levels, &|level, [x, y, z]| {
        let random = &mut Random::stream(seed, u64::from(((level * 64 + z) * 64 + y) * 64 + x));
        match format.is_depth() {
            true => Vec4::repeat(depth(random).clamp(0.0, 1.0)),
            false => Vec4::from_fn(|_, _| random.unit()) * brightest.powf(random.unit()),
        }
    })
}

fn state(texture: &Texture, shadow: bool, kind: &mut Random, numbers: &mut Random) -> SamplerState {
    let mut state = *texture.state();
    let is_rectangle = texture.target() == TEXTURE_RECTANGLE;
    let wraps = [CLAMP_TO_EDGE, CLAMP_TO_BORDER, REPEAT, MIRRORED_REPEAT];
    [state.wrap_s, state.wrap_t, state.wrap_r] =
        from_fn(|_| kind.pick(&wraps[..if is_rectangle { 2 } else { 4 }]));
    state.min_filter = kind.pick(&MinFilter::ALL[..if is_rectangle { 2 } else { 6 }]);
    state.mag_filter = kind.pick(Filter::ALL);
    state.border_color = from_fn(|_| numbers.between(-0.1, 1.1));
    let mut sometimes = || kind.below(4) == 0;
    if sometimes() {
        state.lod_bias = numbers.between(-2.0, 2.0);
    }
    if sometimes() {
        state.min_lod = numbers.between(0.01, 2.0);
    }
    if sometimes() {
        state.max_lod = state.min_lod.max(0.0) + numbers.between(0.01, 2.0);
    }
    if sometimes() && !is_rectangle {
        state.base_level = numbers.below(texture.level_count().min(3) as usize) as i32;
    }
    if sometimes() && !is_rectangle {
        state.max_level = state.base_level + numbers.below(4) as i32;
    }
    if shadow {
        (state.compare_mode, state.compare_func) =
            (COMPARE_REF_TO_TEXTURE, kind.pick(CompareFunc::ALL));
    } else if sometimes() {
        [
            state.swizzle_r,
            state.swizzle_g,
            state.swizzle_b,
            state.swizzle_a,
        ] = from_fn(|_| kind.pick(Swizzle::ALL));
    }
    state
}

/// One block of lookups, anywhere from well outside the texture to its far side, at any level.
fn lookups(texture: &Texture, function: Function, numbers: &mut Random) -> Block {
    let target = texture.target();
    let size = texture.base_size().map(|n| n.max(1));
    let LevelRange { base, last } = texture.levels_in_use().unwrap_or_default();
    let lambdas = |numbers: &mut Random| numbers.between(-1.5, texture.level_count() as f32 + 0.5);
    // In one block of eight, each pixel has a level or a bias of its own.
    let varies = numbers.below(8) == 0;
    if function == Function::Fetch {
        let level = numbers.below((last - base + 1) as usize) as u32;
        let size = texture.size(base + level);
        return from_fn(|_| {
            Lookup::fetch(size.map(|n| numbers.below(n as usize) as i32), level as i32)
        });
    }

    let is_cube = target == TEXTURE_CUBE_MAP;
    let scale = texture.scale(size);
    let coord = Vec3::from_fn(|axis, _| match axis {
        _ if is_cube => numbers.between(-1.0, 1.0),
        _ if axis < target.dimensions() => {
            numbers.between(-1.5, 2.5) * size[axis] as f32 / scale[axis]
        }
        _ if axis < coordinates(target) => numbers.between(-1.0, size[axis] as f32),
        _ => 0.0,
    });
    let texels = lambdas(numbers).exp2();
    let steps = [1.0, 1.0, 0.02].map(|share| {
        Vec3::from_fn(|axis, _| match axis {
            _ if is_cube => coord.amax() * (2.0 * texels / scale[0]).min(0.5),
            _ if axis < target.dimensions() => texels / scale[axis],
            _ => 0.0,
        })
        .map(|most| numbers.between(-most, most) * share)
    });
    let given = |numbers: &mut Random| match function {
        Function::Bias => numbers.between(-2.0, 2.0),
        Function::Lod => lambdas(numbers),
        _ => 0.0,
    };
    let shared = given(numbers);
    block(coord, steps, 0.0).map(|lookup| {
        let given = if varies { given(numbers) } else { shared };
        match lookup.lod {
            Lod::Gradients { dx, dy, .. } if function != Function::Lod => Lookup {
                lod: Lod::Gradients {
                    dx,
                    dy,
                    bias: given,
                },
                ..lookup
            },
            _ => Lookup::at_level(lookup.coord, given),
        }
    })
}
