//! The same files through the binaries.

use crate::common::{Ran, program, run};
use crate::models::SQUARE;
use crate::{Folder, build};
use serde_json::json;
use texmap::image::Image;

/// Runs the tool in the folder.
pub fn texmap(folder: &Folder, arguments: &str) -> Ran {
    run(program("texmap", arguments).current_dir(folder.path("")))
}

#[test]
fn info_says_what_a_file_was_read_as() {
    let folder = Folder::new();
    folder.write("photo.png", &build::oriented(&build::picture(5, 3), 6)[1]);
    texmap(&folder, "info photo.png")
        .exits(0)
        .says("a JPEG image")
        .says("3×5");
    let image = texmap(&folder, "info photo.png --json").json();
    assert_eq!(
        [&image["width"], &image["height"], &image["bits"]],
        [3, 5, 8]
    );

    folder.write("a.mtl", "newmtl a\nmap_Kd D:\\PHOTO.PNG\nmap_Ks gone.png");
    folder.write("a.obj", format!("mtllib a.mtl\nusemtl a\n{SQUARE}"));
    let model = texmap(&folder, "info a.obj --json")
        .exits(0)
        .complains("gone.png")
        .json();
    assert_eq!(
        (&model["triangles"], &model["area"]),
        (&json!(2), &json!(3.0))
    );
    assert_eq!(
        model["textures"][0].as_str().unwrap().to_lowercase(),
        "photo.png"
    );
}

#[test]
fn a_bad_file_exits_2_with_its_name_and_the_cause() {
    let folder = Folder::new();
    let cases: [(&str, &[u8], &str); 6] = [
        ("empty.obj", b"", "empty"),
        ("phone.jpg", b"\0\0\0\x18ftypheic", "HEIC"),
        ("page.jpg", b"<html>", "web page"),
        ("denied.png", b"403 Forbidden", "not an image"),
        ("cut.gif", &build::GIF[..30], "cut off"),
        ("cut.obj", b"v 0 0 0\nv 1", "line 2"),
    ];
    for (name, bytes, cause) in cases {
        folder.write(name, bytes);
        let option = if name.ends_with("obj") {
            "--model"
        } else {
            "--texture"
        };
        for command in [
            "info".into(),
            format!("run 2 --cpu --screenshot p.png {option}"),
        ] {
            texmap(&folder, &format!("{command} {name}"))
                .exits(2)
                .complains(name)
                .complains(cause);
        }
    }
}

#[test]
fn an_image_past_the_drivers_limit_is_still_drawn() {
    let folder = Folder::new();
    folder.write(
        "wide.pgm",
        [&b"P5 32768 1 255\n"[..], &[200; 32_768]].concat(),
    );
    texmap(
        &folder,
        "run 1 --texture wide.pgm --size 9x9 --screenshot p.png",
    )
    .exits(0);
    assert_eq!(
        Image::open(folder.path("p.png"))
            .unwrap()
            .cropped(4, 4, 1, 1)
            .rgb8(),
        [200; 3]
    );
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let folder = Folder::new();
    folder.write("bare.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    // A shader that gets a warning, which is printed from another place than errors and notices.
    let old = "#version 450 core\nout vec4 color;\nvoid main() { color = vec4(1); }\n";
    folder.write("odd/wrap.frag", old);
    for arguments in [
        "list",
        "--help",
        "info bare.obj",
        "info gone.png",
        "check 99",
        "run 3 --params",
        "run 3 --check --size 16x16 --set wrap=nonsense",
        "run 3 --shaders odd --size 16x16 --screenshot p.png",
    ] {
        let usual = texmap(&folder, arguments).status;
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = program("texmap", arguments);
        command.current_dir(folder.path(""));
        command.stdout(writer.try_clone().unwrap()).stderr(writer);
        assert_eq!(command.status().unwrap().code(), Some(usual), "{arguments}");
    }
}
