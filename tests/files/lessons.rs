//! What lessons show of a user's maps and models.

use crate::commands::texmap;
use crate::{Folder, build};
use texmap::glm::{Vec4, vec4};
use texmap::image::Image;

/// Lesson 06, with its normal map's normals as colours.
const NORMALS: &str = "6 --set view=normal_map --set normals=true";

/// A square that faces the camera, of the material `a`, after a speck of the material `b`.
const CARD: &str = "mtllib a.mtl\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nv -0.99 -1 0\n\
                    vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvn 0 0 1\n\
                    usemtl a\nf 1/1/1 2/2/1 3/3/1 4/4/1\nusemtl b\nf 1/1/1 5/1/1 1/1/1\n";

/// Where lesson 06 shows the card's middle, and where the wall.
const ON_CARD: [u32; 2] = [44, 22];
const ON_WALL: [u32; 2] = [10, 22];

fn picture(folder: &Folder, arguments: &str) -> Image {
    texmap(
        folder,
        &format!("run {arguments} --size 64x48 --screenshot p.png"),
    )
    .exits(0);
    Image::open(folder.path("p.png")).unwrap()
}

fn bytes_at(picture: &Image, [x, y]: [u32; 2]) -> Vec<u8> {
    picture.cropped(x, y, 1, 1).rgb8()
}

#[track_caller]
fn assert_near(found: Vec<u8>, right: [u8; 3]) {
    let is_near = found
        .iter()
        .zip(right)
        .all(|(found, right)| found.abs_diff(right) <= 3);
    assert!(is_near, "{found:?} is not {right:?}");
}

fn plain(folder: &Folder, name: &str, color: &str) {
    folder.write(name, format!("P3 1 1 255 {color}\n"));
}

/// A folder with the card, whose material has these statements.
fn card(statements: &str) -> Folder {
    let folder = Folder::new();
    folder.write("card.obj", CARD);
    folder.write(
        "a.mtl",
        format!("newmtl a\n{statements}\nnewmtl b\nKd 0 1 0\n"),
    );
    folder
}

#[test]
fn a_normal_map_is_data_in_every_form() {
    let folder = Folder::new();
    folder.write(
        "float.exr",
        build::exr(1, &[("B", &[0.9]), ("G", &[0.5]), ("R", &[0.8])]),
    );
    folder.write(
        "signed.exr",
        build::exr(1, &[("B", &[0.8]), ("G", &[0.0]), ("R", &[-0.6])]),
    );
    folder.write("two.exr", build::exr(1, &[("G", &[0.5]), ("R", &[0.8])]));
    plain(&folder, "no_blue.ppm", "204 128 0");
    for (file, red) in [
        ("float.exr", 204),
        ("signed.exr", 51),
        ("two.exr", 204),
        ("no_blue.ppm", 204),
    ] {
        let shown = picture(&folder, &format!("{NORMALS} --texture normal={file}"));
        assert_near(bytes_at(&shown, ON_WALL), [red, 128, 230]);
    }
    let stopped = "run 6 --model gone.obj --screenshot p.png";
    texmap(&folder, &format!("{stopped} --texture normal=no_blue.ppm")).complains("z is rebuilt");
    folder.write("metres.exr", build::exr(2, &[("Y", &[-20.0, 300.0])]));
    texmap(&folder, &format!("{stopped} --texture height=metres.exr")).complains("-20 to 300");
    texmap(
        &folder,
        &format!("{stopped} --texture two.exr --texture float.exr"),
    )
    .complains("two.exr is not used");
}

#[test]
fn a_models_maps_are_on_it_alone() {
    let folder = card("map_Kd blue.ppm\nmap_Bump -bm 1.0 leaning.ppm");
    plain(&folder, "blue.ppm", "0 0 255");
    plain(&folder, "leaning.ppm", "128 204 230");
    let normals = picture(&folder, &format!("{NORMALS} --model card.obj"));
    assert_near(bytes_at(&normals, ON_CARD), [128, 204, 230]);
    assert_eq!(
        bytes_at(&normals, ON_WALL),
        bytes_at(&picture(&folder, NORMALS), ON_WALL)
    );

    let colors = picture(&folder, "6 --set view=flat --model card.obj");
    let is_blue = |place| bytes_at(&colors, place)[2] > bytes_at(&colors, place)[0];
    assert!(is_blue(ON_CARD) && !is_blue(ON_WALL));
    texmap(
        &folder,
        "run 6 --check --set view=normal_map --size 48x36 --model card.obj",
    )
    .exits(0);
}

#[test]
fn a_users_map_follows_the_files_coordinates_and_not_the_atlas() {
    let folder = card("map_Kd -s 0.5 0.25 -o 0.3 0 colors.png");
    folder.write("colors.png", build::picture(16, 16).encode_png());
    folder.write("bare.obj", CARD.replace("mtllib a.mtl", ""));
    let dome = |x: u32, y: u32| vec4(96 + x, 96 + y, 250, 255).cast() / 255.0;
    folder.write("dome.png", Image::from_fn(64, 64, dome).encode_png());
    let [packed, bare] = ["card", "bare"].map(|model| {
        picture(
            &folder,
            &format!("{NORMALS} --model {model}.obj --texture normal=dome.png"),
        )
    });
    assert!(packed.rms_difference(&bare) < 0.004);
}

#[test]
fn roughness_and_metalness_come_from_the_material() {
    let folder = card("Pm 0.8\nmap_Pr rough.exr");
    folder.write("rough.exr", build::exr(1, &[("Y", &[0.2])]));
    for (view, right) in [("roughness", 51), ("metalness", 204)] {
        let shown = picture(
            &folder,
            &format!("21 --set view={view} --set cover=0 --model card.obj"),
        );
        assert_near(bytes_at(&shown, [32, 24]), [right; 3]);
    }
}

#[test]
fn an_opacity_map_cuts_its_shape_out() {
    let folder = card("Kd 1 0 0\nmap_d disc.png");
    let inside = |x: u32, y: u32| (x as f32 - 31.5).hypot(y as f32 - 31.5) < 24.0;
    let disc = Image::from_fn(64, 64, |x, y| {
        Vec4::repeat(f32::from(inside(x, y))).xyz().push(1.0)
    });
    folder.write("disc.png", disc.encode_png());
    let red_pixels = || {
        let run = "run 8 --set view=scene --model card.obj --size 200x150 --screenshot p.png";
        texmap(&folder, &format!("{run} --set camera=0,0,6")).exits(0);
        let pixels = Image::open(folder.path("p.png")).unwrap().rgb8();
        pixels
            .chunks(3)
            .filter(|pixel| pixel[0] > 40 && pixel[1] < 10)
            .count() as f32
    };
    let cut = red_pixels();
    folder.write("a.mtl", "newmtl a\nKd 1 0 0\n");
    let share = cut / red_pixels();
    let right = std::f32::consts::PI * 24.0 * 24.0 / (64.0 * 64.0);
    assert!((share - right).abs() < 0.03, "{share} of the card is left");
}
