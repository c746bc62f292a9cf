//! Reading and writing OBJ files.

use crate::{Folder, assert_refused, build};
use texmap::glm::{Vec3, vec2, vec3, vec4};
use texmap::mesh::Model;

pub const SQUARE: &str = "v 0 0 0\nv 1.5 0 0\nv 1.5 2 0\nv 0 2 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvn 0 0 1\n\
                          f 1/1/1 2/2/1 3/3/1 4/4/1\n";

fn read(obj: impl AsRef<[u8]>) -> Model {
    Folder::new().model(obj).unwrap()
}

#[test]
fn every_spelling_of_a_model_gives_the_same_mesh() {
    let clean = read(SQUARE);
    assert_eq!(
        (
            clean.area(),
            clean.mesh().area(),
            clean.mesh().indices.len()
        ),
        (3.0, 3.0, 6)
    );
    assert_eq!(
        (
            clean.mesh().vertices[2].position,
            clean.mesh().vertices[2].uv
        ),
        (vec3(1.5, 2.0, 0.0), vec2(1.0, 1.0))
    );
    let (vertices, face) = SQUARE.split_at(SQUARE.find('f').unwrap());
    let texts = [
        format!("\u{FEFF}{SQUARE}"),
        format!("# C:\\models\\\nusemtl \ng\no a b\ns off\nl 1 2\n{SQUARE}"),
        format!("{face}{vertices}"),
        format!("{vertices}f -4/-4/-1 -3/-3/-1 \\\n  -2/-2/-1\\ \n-1/-1/-1"),
        SQUARE.to_uppercase(),
        SQUARE.replace('\n', "\r"),
        SQUARE.replace('\n', " \r\n\r\n\t"),
        SQUARE.replace('\n', " # note\n"),
        SQUARE.replace('\n', "#note\n"),
        SQUARE.replace(' ', "\t\u{A0}"),
        SQUARE.replace("1.5", "1,5"),
        SQUARE.replace("1.5", "+15E-1"),
        SQUARE
            .replace("vt 1 0", "vt 1")
            .replace("vt 1 1", "vt 1 1 0"),
        SQUARE
            .replace("v 0 2 0", "v 0 2 0 1")
            .replace("vn 0 0 1", "vn 0 0 7"),
    ];
    let latin1 = [b"# caf\xE9\n", SQUARE.as_bytes()].concat();
    let utf16 = format!("\u{FEFF}{SQUARE}")
        .encode_utf16()
        .flat_map(u16::to_be_bytes)
        .collect();
    for file in texts
        .map(String::into_bytes)
        .into_iter()
        .chain([latin1, utf16])
    {
        let model = read(&file);
        assert_eq!(
            model.mesh(),
            clean.mesh(),
            "{}",
            String::from_utf8_lossy(&file)
        );
        assert_eq!(model.notices(), [""; 0]);
    }
}

#[test]
fn a_concave_face_keeps_its_area() {
    let dart = read("v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\nf 1 2 3 4\n");
    assert_eq!((dart.area(), dart.mesh().area()), (4.0, 4.0));
}

#[test]
fn what_only_some_faces_have_is_kept_and_the_rest_is_made() {
    let model = read(format!(
        "{SQUARE}v 0 0 -2 1 0.5 0\nvn -1.#IND00 nan nan\nf 1 5//2 4/0/0\n"
    ));
    let triangles: Vec<_> = model.mesh().triangles().collect();
    assert_eq!(
        triangles[0].map(|v| v.uv),
        [vec2(0.0, 0.0), vec2(1.0, 0.0), vec2(1.0, 1.0)]
    );
    assert_eq!(triangles[0].map(|v| v.normal), [Vec3::z(); 3]);
    assert_eq!(triangles[2].map(|v| v.normal), [Vec3::x(); 3]);
    assert_eq!(
        [0, 1].map(|i| triangles[2][i].color),
        [vec4(1.0, 1.0, 1.0, 1.0), vec4(1.0, 0.5, 0.0, 1.0)]
    );
    let [a, b, c] = triangles[2].map(|v| v.uv);
    assert!(
        (b - a).perp(&(c - a)) > 0.1,
        "the made coordinates are flat or mirrored"
    );
    assert!(model.notices()[0].contains("1 of 3 triangles have no normals"));
    assert!(model.notices()[1].contains("1 of 3 triangles have no texture coordinates"));
}

#[test]
fn any_scale_and_offset_is_fitted() {
    for (offset, scale) in [(0.0, 1e-30), (0.0, 1e30), (6.5e9, 0.01)] {
        let low = offset;
        let x = offset + 6.0 * scale;
        let y = offset + 8.0 * scale;
        let mesh = read(format!(
            "v {low} {low} 0\nv {x} {low} 0\nv {x} {y} 0\nf 1 2 3\n"
        ))
        .fitted();
        assert!(
            (mesh.bounds().1 - vec3(0.6, 0.8, 0.0)).norm() < 1e-4,
            "{:?}",
            mesh.bounds()
        );
        assert_eq!(mesh.vertices[0].normal, Vec3::z());
    }
}

#[test]
fn a_fault_names_the_file_the_line_and_the_cause() {
    for (line, cause) in [
        ("v 1 2", "x, y and z"),
        ("v 1 two 3", "`two` is not a number"),
        ("v 1 nan 3", "NaN"),
        ("vn 0 1", "3 values"),
        ("f 1 2", "3 corners"),
        ("f 1 2 5", "no vertex 5"),
        ("f 0 1 2", "no vertex 0"),
        ("f 1 2 -5", "no vertex -5"),
        (
            "f 1/x 2/1 3/1",
            "`x` is not the number of a texture coordinate",
        ),
    ] {
        assert_refused(
            Folder::new().model(format!("{SQUARE}{line}\n")),
            &["model.obj", "line 11", cause],
        );
    }
    let folder = Folder::new();
    assert_refused(folder.model(&SQUARE[..12]), &["line 2", "cut off"]);
    assert_refused(folder.model(&SQUARE[..18]), &["line 2", "no faces"]);
    assert_refused(folder.model(""), &["empty"]);
    assert_refused(
        folder.model("newmtl wood\nKd 1 1 1\n"),
        &["line 1", "not an OBJ"],
    );
    assert_refused(folder.model(build::GIF), &["GIF image", "not a model"]);
    assert_refused(folder.model("glTF\x02\0\0\0"), &["glTF", "cut off"]);
    let stl = [&[0; 80][..], &[1, 0, 0, 0], &[0; 50]].concat();
    assert_refused(folder.model(stl), &["STL", "Export"]);
    assert!(
        read(format!("{SQUARE}ff 1 2 3\n")).notices()[0].contains("line 11: an unknown statement")
    );
    assert!(
        read(format!("{SQUARE}f 1/9 2/1 3/1\n")).notices()[0]
            .contains("line 11: there is no texture coordinate 9")
    );
}

#[test]
fn too_many_triangles_are_refused() {
    let face = format!("f 1 2{}\n", " 3".repeat(1000));
    assert_refused(
        Folder::new().model(format!("{SQUARE}{}", face.repeat(10_000))),
        &["10 million triangles"],
    );
}

#[test]
fn a_saved_model_is_read_back() {
    let folder = Folder::new();
    let mesh = read(SQUARE).fitted();
    let texture = build::picture(3, 2);
    mesh.save_obj(folder.path("new/my #1 model.obj"), Some(&texture))
        .unwrap();
    let back = Model::open(folder.path("new/my #1 model.obj")).unwrap();
    assert_eq!((back.mesh(), back.flattened().1), (&mesh, Some(texture)));
}

#[test]
fn a_face_of_very_many_corners_is_not_cut_into_one_fan() {
    let count = 5001;
    let angle = |corner: u32| f64::from(corner) * std::f64::consts::TAU / f64::from(count);
    let vertex = |corner| format!("v {} {} 0\n", angle(corner).cos(), angle(corner).sin());
    let vertices: String = (0..count).map(vertex).collect();
    let corners: String = (1..=count).map(|corner| format!(" {corner}")).collect();
    let model = read(format!("{vertices}f{corners}\n"));
    let mesh = model.mesh();
    assert_eq!(mesh.triangles().len(), 4999);
    assert!((mesh.area() - std::f64::consts::PI).abs() < 1e-4);
    let at_first = mesh
        .triangles()
        .flatten()
        .filter(|vertex| vertex.position == Vec3::x());
    assert!(at_first.count() < 100);
}

#[test]
fn what_is_inside_out_is_turned_round() {
    let points = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n";
    let right = read(format!("{points}f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n"));
    let wrong = read(format!("{points}f 1 2 3\nf 1 4 2\nf 1 3 4\nf 2 4 3\n"));
    assert!(wrong.notices()[0].contains("inside out"));
    assert!(!right.notices().concat().contains("inside out"));
    assert!(wrong.mesh().triangles().eq(right.mesh().triangles()));

    let clockwise = read(format!("{points}vn 0 0 1\nf 1//1 3//1 2//1\n"));
    let [a, b, c] = clockwise
        .mesh()
        .triangles()
        .next()
        .unwrap()
        .map(|vertex| vertex.position);
    assert_eq!((b - a).cross(&(c - a)), Vec3::z());
    assert!(clockwise.notices()[0].contains("clockwise"));
}
