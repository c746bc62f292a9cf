//! One sky, in each layout that it is downloaded in.

use crate::Folder;
use crate::commands::texmap;
use texmap::glm::{Vec4, vec3, vec4};
use texmap::image::Image;
use texmap::procedural::environment::Environment;

const SIDE: u32 = 32;

/// Each face's column and row from the top left, in GL's order.
type Cells = [[u32; 2]; 6];

const CROSS: Cells = [[2, 1], [0, 1], [1, 0], [1, 2], [1, 1], [3, 1]];

/// A sky whose colour tells its direction.
fn sky() -> Environment {
    let texel = |x: u32, y: u32| {
        let longitude = (x as f32 + 0.5) / 64.0 * std::f32::consts::TAU;
        let latitude = ((y as f32 + 0.5) / 32.0 - 0.5) * std::f32::consts::PI;
        let around = latitude.cos();
        let direction = vec3(
            longitude.sin() * around,
            latitude.sin(),
            longitude.cos() * around,
        );
        (direction / 2.0).add_scalar(0.5).push(1.0)
    };
    Environment::new(&Image::from_fn(64, 32, texel))
}

fn faces() -> [Image; 6] {
    let cross = sky().to_cross(SIDE).quantized();
    CROSS.map(|[column, row]| cross.cropped(column * SIDE, (2 - row) * SIDE, SIDE, SIDE))
}

fn laid_out(faces: &[Image; 6], cells: Cells) -> Image {
    let [columns, rows] = [0, 1].map(|axis| cells.iter().map(|cell| cell[axis] + 1).max().unwrap());
    Image::from_fn(columns * SIDE, rows * SIDE, |x, y| {
        let face = cells
            .iter()
            .position(|&cell| cell == [x / SIDE, rows - 1 - y / SIDE]);
        face.map_or(Vec4::w(), |face| faces[face].pixel(x % SIDE, y % SIDE))
    })
}

#[test]
fn crosses_and_strips_give_the_same_sky_even_a_pixel_off() {
    let faces = faces();
    let mut folded = faces.clone();
    folded[5] = Image::from_fn(SIDE, SIDE, |x, y| {
        faces[5].pixel(SIDE - 1 - x, SIDE - 1 - y)
    });
    let upright_cross = [[2, 1], [0, 1], [1, 0], [1, 2], [1, 1], [1, 3]];
    let layouts = [
        laid_out(&faces, CROSS),
        laid_out(&folded, upright_cross),
        laid_out(&faces, upright_cross),
        laid_out(&faces, std::array::from_fn(|face| [face as u32, 0])),
        laid_out(&faces, std::array::from_fn(|face| [0, face as u32])),
    ];
    let right = sky().to_lat_long(16);
    for exact in layouts {
        let wider = exact.resized(exact.width() + 1, exact.height());
        let lower = exact.cropped(0, 0, exact.width(), exact.height() - 1);
        for image in [exact, wider, lower] {
            let error = Environment::new(&image)
                .to_lat_long(16)
                .rms_difference(&right);
            assert!(error < 0.02, "{image:?} is off by {error}");
        }
    }
}

/// Lesson 21 with a sky, and with a bad model, which stops it once the sky has been read.
fn read_sky(folder: &Folder, sky: &str) -> crate::common::Ran {
    texmap(
        folder,
        &format!("run 21 --texture sky={sky} --model gone.obj --screenshot p.png"),
    )
}

#[test]
fn six_files_are_found_under_their_usual_names() {
    let folder = Folder::new();
    let sets = [
        ["right", "left", "top", "bottom", "front", "back"],
        ["posx", "negx", "posy", "negy", "posz", "negz"],
        ["px", "nx", "py", "ny", "pz", "nz"],
        [
            "Top_Sky_Right",
            "Top_Sky_Left",
            "Top_Sky_Up",
            "Top_Sky_Down",
            "Top_Sky_Front",
            "Top_Sky_Back",
        ],
        ["sky+X", "sky-X", "sky+Y", "sky-Y", "sky+Z", "sky-Z"],
        ["sky_ft", "sky_bk", "sky_up", "sky_dn", "sky_rt", "sky_lf"],
    ];
    let faces = faces();
    for (set, names) in sets.iter().enumerate() {
        for (name, face) in names.iter().zip(&faces) {
            folder.write(&format!("{set}/{name}.png"), face.encode_png());
        }
        folder.write(&format!("{set}/readme.txt"), "A sky");
        read_sky(&folder, &set.to_string()).complains("gone.obj");
    }

    folder.write("cross.png", laid_out(&faces, CROSS).encode_png());
    let picture = |textures: &str| {
        texmap(
            &folder,
            &format!("run 7 --size 64x48 --screenshot p.png {textures}"),
        )
        .exits(0);
        Image::open(folder.path("p.png")).unwrap()
    };
    let right = picture("--texture cross.png");
    assert_eq!(picture("--texture 0"), right);
    let six = sets[1]
        .map(|name| format!("--texture 1/{name}.png"))
        .join(" ");
    assert_eq!(picture(&six), right);

    std::fs::rename(folder.path("0/back.png"), folder.path("0/front2.png")).unwrap();
    read_sky(&folder, "0")
        .exits(2)
        .complains("front2.png")
        .complains("both");
    std::fs::remove_file(folder.path("0/front2.png")).unwrap();
    read_sky(&folder, "0").exits(2).complains("back face");
}

#[test]
fn a_sky_of_a_doubtful_shape_gets_a_notice_of_the_cause() {
    let folder = Folder::new();
    for ([width, height], cause) in [
        ([64, 48], "are not empty"),
        ([48, 32], "no standard order"),
        ([32, 32], "one face of a cube"),
        ([80, 20], "the shape of no sky"),
    ] {
        let photo = Image::from_fn(width, height, |x, y| {
            vec4(x % 16, y % 16, 0, 16).cast() / 16.0
        });
        folder.write("sky.png", photo.encode_png());
        read_sky(&folder, "sky.png").complains(cause);
    }
    folder.write("sky.png", laid_out(&faces(), CROSS).encode_png());
    assert!(!read_sky(&folder, "sky.png").stderr.contains("note:"));
}
