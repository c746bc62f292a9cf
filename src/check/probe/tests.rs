//! The probe against models of GPUs whose habits are known, and against real drivers.

use super::rig::Rig;
use super::trial::{Driver, Function, Trial, block};
use crate::check::capture::readback::read_texture;
use crate::check::legal::{Fault, Profile, Question, ShadowFilter, noise};
use crate::compute::random::Random;
use crate::enums::*;
use crate::gl::{BoundSampler, Gl};
use crate::glm::{Vec3, Vec4, vec3};
use crate::image::srgb_to_linear;
use crate::reference::{Lod, Lookup, Texture};
use glow::HasContext;

/// A GPU whose lookups are this function.
pub(crate) struct Model(pub fn(&Texture, &Lookup) -> Vec4);

impl Driver for Model {
    fn run(&mut self, trial: &Trial) -> Vec<Vec4> {
        trial
            .lookups()
            .iter()
            .map(|lookup| self.0(&trial.texture, lookup))
            .collect()
    }
}

/// The lookup with its λ put through `change`.
fn with_lambda(texture: &Texture, lookup: &Lookup, change: fn(f32) -> f32) -> Vec4 {
    let lambda = texture.working(lookup).lambda.unwrap() - texture.state().lod_bias;
    texture.lookup(&Lookup {
        lod: Lod::Level(change(lambda)),
        ..*lookup
    })
}

fn profile_of(model: fn(&Texture, &Lookup) -> Vec4) -> Profile {
    Profile::of(&mut Model(model))
}

#[test]
fn an_exact_driver_widens_nothing() {
    let profile = profile_of(Texture::lookup);
    assert_eq!(profile, Profile::EXACT);
    assert!(profile.widenings().is_empty() && profile.faults().is_empty());
}

#[test]
fn a_steep_blend_is_measured_and_nothing_else_widens() {
    let profile = profile_of(|texture, lookup| {
        with_lambda(texture, lookup, |l| {
            l.floor() + (1.25 * (l - l.floor()) - 0.125).clamp(0.0, 1.0)
        })
    });
    assert!((1.25..1.3).contains(&profile.blend_slope), "{profile:?}");
    assert_eq!(
        Profile {
            blend_slope: 1.0,
            ..profile
        },
        Profile::EXACT
    );
}

/// A GPU whose ρ is mu + mv + mw, the most that the specification allows.
pub(crate) fn summing(texture: &Texture, lookup: &Lookup) -> Vec4 {
    let working = texture.working(lookup);
    let (Some([x, y]), Some(rho)) = (working.derivatives, working.rho) else {
        return working.result();
    };
    let sum = Vec3::from(x).abs().sup(&Vec3::from(y).abs()).sum();
    let mut lookup = *lookup;
    if let Lod::Gradients { bias, .. } = &mut lookup.lod {
        *bias += (sum / rho).log2();
    }
    texture.lookup(&lookup)
}

#[test]
fn another_rule_for_rho_widens_only_the_lookups_that_cannot_be_asked() {
    let profile = profile_of(summing);
    assert!(profile.lambda_error.above > 1.0, "{profile:?}");
    let unasked_as_exact = Profile {
        lambda_error: Profile::EXACT.lambda_error,
        cube_lambda_error: Profile::EXACT.cube_lambda_error,
        ..profile
    };
    // The sum is never below the ideal, and the blend and the rounding are exact.
    assert_eq!(unasked_as_exact, Profile::EXACT);
}

#[test]
fn a_driver_that_reads_bytes_at_other_levels_than_floats_is_not_asked() {
    let profile = profile_of(|texture, lookup| match texture.format() {
        RGBA8 => summing(texture, lookup),
        _ => texture.lookup(lookup),
    });
    assert!(!profile.believes_ramps, "{profile:?}");
}

#[test]
fn an_early_switch_of_texel_widens_only_nearest() {
    let profile = profile_of(|texture, lookup| {
        let is_nearest = texture.working(lookup).choice.unwrap().filter == NEAREST;
        let early = f32::from(is_nearest) / 128.0 / texture.size(0)[0] as f32;
        texture.lookup(&Lookup {
            coord: lookup.coord + Vec3::x() * early,
            ..*lookup
        })
    });
    assert!(
        (1.0 / 128.0..1.0 / 100.0).contains(&profile.texel_error.nearest),
        "{profile:?}"
    );
    assert_eq!(
        profile.texel_error.linear,
        Profile::EXACT.texel_error.linear
    );
}

#[test]
fn the_choices_that_gl_leaves_open_are_found() {
    let late_srgb = profile_of(|texture, lookup| match texture.format() {
        SRGB8_ALPHA8 => texture
            .with_format(RGBA8)
            .lookup(lookup)
            .map(srgb_to_linear),
        _ => texture.lookup(lookup),
    });
    assert_eq!(
        late_srgb,
        Profile {
            decodes_srgb_late: true,
            ..Profile::EXACT
        }
    );
    let texture = Texture::from_fn(TEXTURE_2D, SRGB8, [2, 1, 1], 2, &|_, [x, ..]| {
        Vec4::repeat(x as f32)
    });
    let is_legal = |grey: f32| {
        let lookup = Lookup::at_level(vec3(0.5, 0.5, 0.0), 0.0);
        let value = Vec3::repeat(grey).push(1.0);
        late_srgb
            .judge(&Question::new(&texture, &lookup, value))
            .legal
    };
    assert_eq!([0.214, 0.5].map(is_legal), [true, false]);

    let late_switch = profile_of(|texture, lookup| match texture.state().min_filter {
        NEAREST_MIPMAP_NEAREST => with_lambda(texture, lookup, |l| if l <= 0.5 { 0.0 } else { l }),
        _ => texture.lookup(lookup),
    });
    assert_eq!(
        late_switch,
        Profile {
            magnifies_to_half: true,
            ..Profile::EXACT
        }
    );

    let even_shadows = profile_of(|texture, lookup| {
        lookup
            .compare
            .map_or(texture.lookup(lookup), |_| Vec4::repeat(0.5))
    });
    assert_eq!(
        even_shadows,
        Profile {
            shadow_filter: ShadowFilter::Other,
            ..Profile::EXACT
        }
    );
}

#[test]
fn a_driver_that_is_far_off_cannot_widen_the_profile_to_fit() {
    let profile =
        profile_of(|texture, lookup| with_lambda(texture, lookup, |l| l + 2.0).add_scalar(0.1));
    assert!(
        profile.lambda_error.above <= 1.03 && profile.level_error <= 1.0 / 16.0,
        "{profile:?}"
    );
    assert!(
        profile.byte_error.above <= 4.0 / 255.0 && profile.faults.is_empty(),
        "{profile:?}"
    );
}

#[test]
fn a_fault_is_named_only_where_its_test_shows_it() {
    let profile = profile_of(|texture, lookup| match texture.target() {
        Target::CubeMap => texture
            .clone()
            .parameter(TEXTURE_WRAP_S, CLAMP_TO_EDGE)
            .lookup(lookup),
        _ => texture.lookup(lookup),
    });
    assert_eq!(profile.faults, [Fault::CubeIgnoresWrap]);
}

/// Each software driver's environment.
const DRIVERS: [&[(&str, &str)]; 5] = [
    &[],
    &[("GALLIVM_PERF", "no_aos_sampling,no_quad_lod")],
    &[("GALLIVM_PERF", "brilinear,rho_approx")],
    &[("GALLIUM_DRIVER", "softpipe")],
    &[("GALLIUM_DRIVER", "zink"), ("LIBGL_ALWAYS_SOFTWARE", "1")],
];

#[test]
#[ignore = "needs Mesa's five software drivers"]
fn every_driver_passes_the_tests_on_gl() {
    for environment in DRIVERS {
        let mut child = std::process::Command::new(std::env::current_exe().unwrap());
        let output = child
            .args(["--ignored", "probe::tests::on_gl_"])
            .envs(environment.iter().copied())
            .output()
            .unwrap();
        let text = String::from_utf8_lossy(&output.stdout);
        assert!(
            output.status.success() && text.contains("3 passed"),
            "{environment:?}\n{text}"
        );
    }
}

#[test]
#[ignore = "needs an EGL device, as tests do not run on the main thread"]
fn on_gl_a_wrong_state_is_illegal_and_the_right_one_legal_within_a_narrow_range() {
    let gl = Gl::headless().unwrap();
    let profile = Profile::measure(&gl);
    let random = &mut Random::new(3);
    let blocks = (0..512).map(|_| {
        let reach = random.between(-1.5, 4.0).exp2() / 32.0;
        let [coord, dx, dy] = [2.0, reach, reach].map(|most| {
            vec3(
                random.between(-most, most),
                random.between(-most, most),
                0.0,
            )
        });
        block(coord, [dx, dy, Vec3::zeros()], 0.0)
    });
    // Halved noise is grainy as a photograph is, and its levels differ less than random ones.
    let texture = noise(TEXTURE_2D, [32, 32, 1])
        .map_texels(&|noise, level, index| noise.texel(level, index) / 2.0)
        .generate_mipmap();
    let right = Trial {
        texture,
        function: Function::Texture,
        blocks: blocks.collect(),
    };
    let mut rig = Rig::new(gl.raw());
    let mut judged = |trial: &Trial| {
        // The levels are those of the right state, as they are once a replay has taken the
        // difference between the two ideal levels out.
        let mut answers = rig.answers(&right);
        answers.values = rig.run(trial);
        right.judge(&profile, &answers).collect::<Vec<_>>()
    };

    let judgements = judged(&right);
    assert!(
        judgements
            .iter()
            .all(|judgement| judgement.legal && judgement.note.is_none())
    );
    let width = 255.0
        * judgements
            .iter()
            .map(|judgement| judgement.width)
            .sum::<f32>()
        / 2048.0;
    assert!(width < 8.0, "{width}");
    for mistake in [
        TEXTURE_WRAP_S.set_to(MIRRORED_REPEAT),
        TEXTURE_WRAP_T.set_to(CLAMP_TO_EDGE),
        TEXTURE_MAG_FILTER.set_to(NEAREST),
        TEXTURE_MIN_FILTER.set_to(LINEAR_MIPMAP_NEAREST),
        TEXTURE_MIN_FILTER.set_to(NEAREST_MIPMAP_LINEAR),
        TEXTURE_LOD_BIAS.set_to(0.25),
        TEXTURE_LOD_BIAS.set_to(-0.25),
    ] {
        let wrong = judged(&Trial {
            texture: right.texture.clone().setting(mistake),
            ..right.clone()
        });
        let illegal = wrong.iter().filter(|judgement| !judgement.legal).count();
        assert!(
            illegal > 2048 / 20,
            "{mistake}: only {illegal} lookups are illegal"
        );
    }
}

#[test]
#[ignore = "needs an EGL device, as tests do not run on the main thread"]
#[allow(unsafe_code)]
fn on_gl_the_probe_neither_feels_nor_changes_the_state() {
    let gl = Gl::headless().unwrap();
    let raw = gl.raw();
    let undisturbed = Profile::measure(&gl);
    let names = [
        glow::BLEND,
        glow::SCISSOR_TEST,
        glow::ACTIVE_TEXTURE,
        glow::PACK_ROW_LENGTH,
        glow::TEXTURE_BINDING_2D,
    ];
    let names = names
        .into_iter()
        .chain([glow::DRAW_FRAMEBUFFER_BINDING, glow::CURRENT_PROGRAM]);
    // SAFETY: these calls set and read single values.
    unsafe {
        [glow::BLEND, glow::SCISSOR_TEST]
            .into_iter()
            .for_each(|switch| raw.enable(switch));
        raw.scissor(0, 0, 1, 1);
        raw.pixel_store_i32(glow::PACK_ROW_LENGTH, 3);
        raw.active_texture(glow::TEXTURE1);
        raw.bind_texture(glow::TEXTURE_2D, raw.create_texture().ok());
        let state = || {
            names
                .clone()
                .map(|name| raw.get_parameter_i32(name))
                .collect::<Vec<_>>()
        };
        let before = state();
        assert_eq!(Profile::measure(&gl), undisturbed);
        assert_eq!((state(), raw.get_error()), (before, glow::NO_ERROR));
    }
}

#[test]
#[ignore = "needs an EGL device, as tests do not run on the main thread"]
#[allow(unsafe_code)]
fn on_gl_every_target_and_format_reads_back_as_it_was_uploaded() {
    let gl = Gl::headless().unwrap();
    let _rig = Rig::new(gl.raw());
    for (target, size, format) in [
        (TEXTURE_1D, [5, 1, 1], R16),
        (TEXTURE_2D, [5, 3, 1], SRGB8),
        (TEXTURE_2D, [4, 4, 1], DEPTH_COMPONENT16),
        (TEXTURE_3D, [3, 4, 5], RG8),
        (TEXTURE_1D_ARRAY, [4, 3, 1], RGBA32F),
        (TEXTURE_2D_ARRAY, [4, 2, 3], RG16F),
        (TEXTURE_RECTANGLE, [3, 2, 1], RGBA8),
        (TEXTURE_CUBE_MAP, [3, 3, 6], RGB16F),
    ] {
        let ours = noise(target, size)
            .with_format(format)
            .with_state(SamplerState::of_new(target))
            .seamless(true);
        // SAFETY: the texture is new, and the rig keeps pixels tightly packed.
        let texture = unsafe {
            let texture = gl.raw().create_texture().unwrap();
            gl.raw().bind_texture(target.code(), Some(texture));
            super::rig::upload(gl.raw(), &ours);
            texture
        };
        let bound = BoundSampler {
            name: "image".into(),
            unit: 0,
            target,
            texture,
            serial: 0,
            revision: 0,
            format,
            state: *ours.state(),
            sampler_object: None,
            compressed: None,
            generated: false,
            rendered: false,
        };
        let theirs = read_texture(gl.raw(), &bound).unwrap();
        assert!(
            theirs.is_seamless() && theirs.level_count() == ours.level_count(),
            "{theirs:?}"
        );
        assert!(
            (0..ours.level_count()).all(|level| ours.same_texels(&theirs, level)),
            "{ours:?}"
        );
    }
}
