use crate::chapters::assert_chapter_holds;
use crate::common::{Ran, program, root, run};
use crate::exercises::*;
use crate::table::*;
use texmap::Progress;
use texmap::glm::Vec3;
use texmap::image::Image;
use texmap::learned::{Device, Tensor, Weights};
use texmap::procedural::synthesis::seam_ratio;

#[path = "../../lessons/30_image_to_image/network.rs"]
mod network;
#[path = "../../lessons/30_image_to_image/planes.rs"]
mod planes;

use network::Network;

const LESSON: &str = "30_image_to_image";

/// The colours that the chapter gives for brick, mortar, wood, moss and metal.
const PALETTE: [Vec3; 5] = [
    Vec3::new(200.0, 60.0, 40.0),
    Vec3::new(190.0, 190.0, 190.0),
    Vec3::new(240.0, 180.0, 40.0),
    Vec3::new(40.0, 170.0, 60.0),
    Vec3::new(50.0, 90.0, 220.0),
];

/// What `--save` writes under these settings, each as `NAME=VALUE`, and from this drawing.
fn saved(settings: &str, drawing: Option<&Image>) -> (Image, Ran) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("made.png");
    let mut command = program(LESSON, "--save");
    command.arg(&file);
    for setting in settings.split_whitespace() {
        command.args(["--set", setting]);
    }
    if let Some(drawing) = drawing {
        let file = folder.path().join("drawing.png");
        drawing.save(&file).unwrap();
        command.arg("--texture").arg(file);
    }
    let ran = run(&mut command).exits(0);
    (Image::open(&file).unwrap(), ran)
}

/// Labels, colours or heights that the generator of the training pairs made from another seed.
fn held_out(map: &str) -> Image {
    let image = Image::open(root().join(format!("tests/learned/fixtures/30_{map}.png"))).unwrap();
    Image::from_fn(256, 256, |x, y| image.pixel(x % 128, y % 128))
}

fn kind_at(labels: &Image, x: u32, y: u32) -> usize {
    (labels.pixel(x, y).x * 4.0).round() as usize
}

/// The held-out labels as a drawing, with each moved `shift` places along the palette.
fn drawing(shift: usize) -> Image {
    let labels = held_out("labels");
    let colour = |x, y| PALETTE[(kind_at(&labels, x, y) + shift) % 5] / 255.0;
    Image::from_fn(256, 256, |x, y| colour(x, y).push(1.0)).quantized()
}

/// The mean colour of the texels that have each held-out label.
fn means(image: &Image) -> [Vec3; 5] {
    let labels = held_out("labels");
    let mut sums = [Vec3::zeros().push(0.0); 5];
    for y in 0..256 {
        for x in 0..256 {
            sums[kind_at(&labels, x, y)] += image.pixel(x, y).xyz().push(1.0);
        }
    }
    sums.map(|sum| sum.xyz() / sum.w)
}

/// The mean step from a texel of moss to the next one up, away from its edge.
fn roughness_of_moss(image: &Image) -> f32 {
    let labels = held_out("labels");
    let mut steps = Vec::new();
    for y in 2..253 {
        for x in 0..256 {
            if (y - 2..=y + 3).all(|y| kind_at(&labels, x, y) == 3) {
                steps.push((image.pixel(x, y + 1) - image.pixel(x, y)).norm());
            }
        }
    }
    steps.iter().sum::<f32>() / steps.len() as f32
}

#[test]
fn chapter() {
    assert_chapter_holds(LESSON);
}

#[test]
fn mistakes() {
    assert_caught(
        LESSON,
        &[
            call("seed=0", "set:seed=1"),
            shader(
                "seed=0",
                "material.frag",
                "(normals, uv)",
                "(normals, uv.ts)",
            ),
        ],
    );
}

#[test]
fn both_generators_agree_with_pytorch() -> texmap::Result<()> {
    let bytes = include_bytes!("fixtures/30_pytorch.safetensors");
    let fixture = Weights::from_bytes(bytes, "fixture")?;
    let labels: Vec<f32> = fixture.get("labels")?.flatten_all()?.to_vec1()?;
    let labels: Vec<usize> = labels.into_iter().map(|label| label as usize).collect();
    let planes = Tensor::from_vec(planes::one_hot(&labels), (1, 5, 32, 32), &Device::Cpu)?;

    let worst_error = |network: Network, name: &str| -> texmap::Result<f32> {
        let made = network.forward(&planes, &fixture.get("noise")?, &Progress::default())?;
        Ok((made - fixture.get(name)?)?.abs()?.max_all()?.to_scalar()?)
    };
    assert!(worst_error(Network::l1()?, "l1")? < 1e-3);
    assert!(worst_error(Network::adversarial()?, "adversarial")? < 1e-3);
    assert!(worst_error(Network::l1()?, "adversarial")? > 0.05);

    let cancelled = Progress::default();
    cancelled.cancel();
    assert!(
        Network::l1()?
            .forward(&planes, &fixture.get("noise")?, &cancelled)
            .is_err()
    );
    Ok(())
}

#[test]
fn held_out_labels_get_their_materials_and_wrong_labels_do_not() {
    let real = means(&held_out("colours"));
    let right_kinds = |settings: &str, shift: usize| {
        let made = means(&saved(settings, Some(&drawing(shift))).0);
        // Each brick's tone is random, so a mean need only be plainly nearest to its own material.
        let is_right = |kind: usize| {
            let distance = |other: usize| (made[kind] - real[other]).norm();
            (0..5).all(|other| other == kind || 2.0 * distance(kind) < distance(other))
        };
        (0..5).filter(|&kind| is_right(kind)).count()
    };
    assert_eq!(right_kinds("loss=l1", 0), 5);
    assert_eq!(right_kinds("loss=adversarial", 0), 5);
    assert_eq!(right_kinds("loss=adversarial", 1), 0);
}

#[test]
fn the_heights_have_joints_and_rivets_that_no_label_shows() {
    // The best that a table from label to height could do.
    let real = held_out("heights");
    let labels = held_out("labels");
    let table = means(&real);
    let flat = Image::from_fn(256, 256, |x, y| table[kind_at(&labels, x, y)].push(1.0));

    let made = saved("map=heights", Some(&drawing(0))).0;
    let squared_errors = |heights: &Image| {
        let error = |x, y| (heights.pixel(x, y) - real.pixel(x, y)).map(|part| part * part);
        means(&Image::from_fn(256, 256, error))
    };
    // Brick, wood and metal. The bumps of mortar and moss are random.
    for kind in [0, 2, 4] {
        let ratio = (squared_errors(&made)[kind].x / squared_errors(&flat)[kind].x).sqrt();
        assert!(ratio < 0.75, "label {kind} has {ratio} of a table's error");
    }
}

#[test]
fn only_the_adversarial_loss_gives_moss_its_detail() {
    let real = roughness_of_moss(&held_out("colours"));
    let share = |loss: &str| roughness_of_moss(&saved(loss, Some(&drawing(0))).0) / real;
    let (l1, adversarial) = (share("loss=l1"), share("loss=adversarial"));
    assert!(
        l1 < 0.3 && (0.7..1.3).contains(&adversarial),
        "{l1} and {adversarial}"
    );
}

#[test]
fn a_stroke_paints_its_material_where_it_goes_and_the_result_tiles() {
    let moss = "start=blank strokes=3,1,0.5,0.5";
    let before = saved(moss, None).0;
    let after = saved(&format!("{moss};4,0.1,0.2,0.75,0.3,0.75"), None).0;
    let painted = after.cropped(54, 182, 20, 20).resized(1, 1).pixel(0, 0);
    assert!(painted.z > painted.x, "{painted} is not steel");
    let far = |image: &Image| image.cropped(160, 32, 64, 64).rgb8();
    assert_eq!(far(&before), far(&after));

    assert!(seam_ratio(&before) < 1.25);
    assert!(seam_ratio(&before.cropped(0, 0, 200, 200)) > 1.25);
}

#[test]
fn saved_labels_load_again_and_other_drawings_get_a_notice() {
    let labels = saved("map=labels", None).0;
    let (again, ran) = saved("map=labels start=blank", Some(&labels));
    assert_eq!(again.rgb8(), labels.rgb8());
    assert_eq!(ran.stderr, "");

    let green = Image::from_fn(3, 2, |_, _| Vec3::y().push(1.0)).quantized();
    let (moss, ran) = saved("map=labels", Some(&green));
    assert_eq!(moss.rgb8()[..3], [40, 170, 60]);
    ran.complains("the 3×2 drawing was scaled")
        .complains("100% of the drawing");
}

#[test]
fn a_stroke_of_no_label_is_refused() {
    let options = "--check --size 160x120 --set strokes=5,0.1,0.5,0.5";
    run(&mut program(LESSON, options))
        .exits(2)
        .complains("a stroke has the ink 5");
}

#[test]
#[ignore = "compiles each answer"]
fn rust_exercises() {
    let one_hot = Answers {
        file: "planes.rs",
        number: 1,
        right: "(0..KINDS).flat_map(|k| labels.iter().map(move |l| f32::from(*l == k))).collect()",
        wrong: [
            // Each texel's five numbers are together, as in an image.
            "labels.iter().flat_map(|l| (0..KINDS).map(move |k| f32::from(*l == k))).collect()",
            // Each plane also has the labels after its own.
            "(0..KINDS).flat_map(|k| labels.iter().map(move |l| f32::from(*l >= k))).collect()",
        ],
        cases: &["seed=0"],
    };
    assert_rust_exercises(LESSON, &[one_hot]);
}
