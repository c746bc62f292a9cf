//! MTL files and the images that they name.

use crate::Folder;
use crate::build::picture;
use crate::models::SQUARE;
use texmap::glm::{Vec2, Vec3, Vec4, vec2, vec3};
use texmap::image::Image;
use texmap::mesh::{MapKind, Model};

fn square_of(folder: &Folder, mtl: &str) -> Model {
    folder.write("a.mtl", format!("newmtl Material #25\n{mtl}\n"));
    folder
        .model(format!("mtllib a.mtl\nusemtl Material #25 # oak\n{SQUARE}"))
        .unwrap()
}

/// The nearest texel under REPEAT.
pub fn texel(image: &Image, uv: Vec2) -> Vec4 {
    let uv = uv.map(|value| value.rem_euclid(1.0));
    image.pixel(
        (uv.x * image.width() as f32) as u32,
        (uv.y * image.height() as f32) as u32,
    )
}

#[test]
fn maps_are_found_however_they_are_named() {
    let folder = Folder::new();
    let image = picture(3, 2);
    let path = folder.write("Textures/Old Oak é.png", image.encode_png());
    for name in [
        "Textures/Old Oak é.png",
        r".\textures\\OLD OAK É.PNG",
        r"C:\Users\kim\Desktop\Old Oak é.png",
        "/Users/kim/textures/Old_Oak_e\u{301}.png",
        r"Textures/Old\ Oak\ é.png",
        "\"Old Oak é.png\"",
        "-s 1 1 1 -o 0 -clamp off -bm 0.2 Old Oak é.png",
        "Old Oak é.png -bm 2",
        "Old Oak é.png # from the shop",
        path.to_str().unwrap(),
    ] {
        let model = square_of(&folder, &format!("map_Kd {name}"));
        assert_eq!(model.notices(), [""; 0]);
        assert_eq!(
            (model.textures().len(), model.flattened().1.as_ref()),
            (1, Some(&image)),
            "{name}"
        );
    }
}

#[test]
fn material_files_are_found_however_they_are_named() {
    let folder = Folder::new();
    folder.write(
        "sub/my looks.mtl",
        "\u{FEFF}newmtl\tgrey\rKd 0.5\rbump b.png",
    );
    let bump = folder.write("sub/b.png", "");
    folder.write("other.mtl", "");
    for name in [
        "sub/my looks.mtl",
        r"SUB\\My Looks.mtl",
        r"other.mtl sub/my\ looks.mtl",
    ] {
        let model = folder
            .model(format!("mtllib {name}\nusemtl grey\n{SQUARE}"))
            .unwrap();
        let (material, indices) = model.parts().next().unwrap();
        assert_eq!(
            (material.name(), material.color(), indices),
            ("grey", Vec3::repeat(0.5), 0..6)
        );
        assert_eq!(
            material.map(MapKind::Bump).unwrap().canonicalize().unwrap(),
            bump.canonicalize().unwrap()
        );
    }
}

#[test]
fn what_is_missing_or_wrong_in_a_material_is_a_notice() {
    let folder = Folder::new();
    folder.write("bad.png", "<html>");
    for (mtl, words) in [
        ("map_Kd gone.png", "line 2: the image was not found"),
        ("map_Kd bad.png", "web page"),
        ("Kd red", "line 2"),
    ] {
        let model = square_of(&folder, mtl);
        assert!(model.notices()[0].contains(words), "{:?}", model.notices());
        assert_eq!(model.flattened(), (model.fitted(), None));
    }
    folder.write("empty.mtl", "");
    assert!(
        folder
            .model(format!("mtllib empty.mtl\n{SQUARE}"))
            .unwrap()
            .notices()[0]
            .contains("no materials")
    );
    let renamed = format!("mtllib gone.mtl\nusemtl a\n{SQUARE}");
    assert!(folder.model(&renamed).unwrap().notices()[0].contains("`gone.mtl` was not found"));
    folder.write("model.mtl", "newmtl a\nKd 0.25");
    assert_eq!(
        folder
            .model(&renamed)
            .unwrap()
            .parts()
            .next()
            .unwrap()
            .0
            .color()
            .x,
        0.25
    );
}

#[test]
fn an_opacity_map_becomes_alpha() {
    let folder = Folder::new();
    folder.write("leaf.ppm", "P3 1 1 255 10 20 30\n");
    folder.write("mask.pgm", "P2 1 1 255 99\n");
    assert_eq!(
        square_of(&folder, "map_Kd leaf.ppm\nmap_d mask.pgm")
            .flattened()
            .1
            .unwrap()
            .rgba8(),
        [10, 20, 30, 99]
    );
}

#[test]
fn the_atlas_shows_what_each_material_would() {
    let folder = Folder::new();
    let a = picture(8, 4);
    let b = picture(5, 7).flipped();
    folder.write("a.png", a.encode_png());
    folder.write("b.png", b.encode_png());
    let mtl = "newmtl 0\nmap_Kd a.png\nnewmtl 1\nmap_Kd -s 3 2 -o -40.25 0 b.png\nnewmtl 2\nKd 1 0 0.2\n\
               newmtl 3\nmap_Kd -clamp on -s 2 2 a.png";
    folder.write("a.mtl", mtl);
    let faces: String = (0..4)
        .map(|name| format!("usemtl {name}\n{SQUARE}"))
        .collect();
    let model = folder.model(format!("mtllib a.mtl\n{faces}")).unwrap();
    let (mesh, atlas) = model.flattened();
    for (index, (before, after)) in model.mesh().triangles().zip(mesh.triangles()).enumerate() {
        for (u, v) in [(0.013, 0.021), (0.31, 0.43), (0.93, 0.04), (0.071, 0.883)] {
            let [uv, moved] =
                [before, after].map(|t| t[0].uv * (1.0 - u - v) + t[1].uv * u + t[2].uv * v);
            let expected = match index / 2 {
                0 => texel(&a, uv),
                1 => texel(&b, vec2(3.0 * uv.x - 40.25, 2.0 * uv.y)),
                2 => Vec4::new(1.0, 0.0, 0.2, 1.0),
                _ => texel(&a, (2.0 * uv).map(|value| value.min(0.999))),
            };
            assert_eq!(
                texel(atlas.as_ref().unwrap(), moved),
                expected,
                "triangle {index} at {uv:?}"
            );
        }
    }
}

#[test]
fn an_atlas_stays_small_however_often_maps_repeat() {
    let folder = Folder::new();
    folder.write("a.png", picture(64, 64).encode_png());
    folder.write("a.mtl", "newmtl a\nmap_Kd -s 1e30 900 a.png");
    let model = folder
        .model(format!("mtllib a.mtl\n{SQUARE}usemtl a\n{SQUARE}"))
        .unwrap();
    let atlas = model.flattened().1.unwrap();
    assert!(atlas.width().max(atlas.height()) <= 4096);
}

/// The colour that a flattened model shows in the middle of each triangle.
pub fn middles(model: &Model) -> Vec<[u8; 3]> {
    let (mesh, colors) = model.flattened();
    let colors = colors.expect("the model has colours");
    let middle = |[a, b, c]: [&texmap::mesh::Vertex; 3]| {
        let color = texel(&colors, (a.uv + b.uv + c.uv) / 3.0).xyz();
        color.map(|value| (value * 255.0).round() as u8).into()
    };
    mesh.triangles().map(middle).collect()
}

/// A triangle of a material, with coordinates in the tile that starts at `s`.
fn triangle(material: &str, s: u32) -> String {
    let points = "v 0 0 0\nv 1 0 0\nv 0 1 0";
    let uvs = format!("vt {s} 0\nvt {} 0\nvt {s} 1", s + 1);
    format!("usemtl {material}\n{points}\n{uvs}\nf -3/-3 -2/-2 -1/-1\n")
}

#[test]
fn plain_colours_show_and_a_lost_map_is_not_black() {
    let folder = Folder::new();
    let mtl = "newmtl r\nKd 1 0 0\nnewmtl g\nKd 0 1 0\nnewmtl lost\nKd 0 0 0\nmap_Kd gone.png\n";
    folder.write("a.mtl", mtl);
    let faces = ["r", "g", "lost"].map(|name| triangle(name, 0)).concat();
    let model = folder.model(format!("mtllib a.mtl\n{faces}")).unwrap();
    assert_eq!(middles(&model), [[255, 0, 0], [0, 255, 0], [204; 3]]);
    assert!(model.notices().concat().contains("`lost` is black"));
    assert_eq!(square_of(&folder, "Kd 0.64").flattened().1, None);
}

#[test]
fn each_udim_tile_shows_its_own_file() {
    let folder = Folder::new();
    for (names, color) in [(["1001", "u1_v1"], "9 0 0"), (["1002", "u2_v1"], "0 9 0")] {
        for name in names {
            folder.write(&format!("skin.{name}.ppm"), format!("P3 1 1 255 {color}\n"));
        }
    }
    for token in ["<UDIM>", "<udim>", "%(UDIM)d", "<UVTILE>"] {
        folder.write("a.mtl", format!("newmtl a\nmap_Kd skin.{token}.ppm\n"));
        let faces = [1, 0, 2].map(|s| triangle("a", s)).concat();
        let model = folder.model(format!("mtllib a.mtl\n{faces}")).unwrap();
        assert_eq!(middles(&model), [[0, 9, 0], [9, 0, 0], [204; 3]]);
        assert!(
            model
                .notices()
                .concat()
                .contains("no file for the UDIM tile 1003")
        );
    }
}

#[test]
fn vertex_colours_become_the_texture() {
    let after_position = "v 0 0 0 1 0 0\nv 1 0 0 0 1 0\nv 0 1 0 0 0 1\nv 1 1 0 1 1 0\n";
    let polypaint =
        "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\n#MRGB ffff0000ff00ff00\n#MRGB ff0000ffffffff00\n";
    for vertices in [after_position, polypaint] {
        let model = Folder::new()
            .model(format!("{vertices}f 1 2 3\nf 2 4 3\n"))
            .unwrap();
        assert_eq!(middles(&model), [[85; 3], [85, 170, 85]]);
        let (mesh, colors) = model.flattened();
        let colors = colors.unwrap();
        let first = mesh.triangles().next().unwrap();
        let corners = first.map(|vertex| texel(&colors, vertex.uv).xyz());
        assert_eq!(corners, [Vec3::x(), Vec3::y(), vec3(0.0, 0.0, 1.0)]);
    }
}
