//! glTF files, as text and as GLB.

use crate::build::picture;
use crate::materials::{middles, texel};
use crate::{Folder, assert_refused};
use serde_json::{Value, json};
use texmap::glm::{Vec2, Vec3, vec2, vec3};
use texmap::mesh::{MapKind, Model};

/// A unit square's corners, then its coordinates, then its indices.
fn buffer() -> Vec<u8> {
    let positions = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0];
    let uvs = [0, 1, 1, 1, 1, 0, 0, 0];
    let floats = positions
        .into_iter()
        .chain(uvs)
        .flat_map(|value: u8| f32::from(value).to_le_bytes());
    floats.chain([0, 1, 2, 0, 2, 3, 0, 1, 3, 2, 0, 0]).collect()
}

/// The square, with `a.bin` as its buffer and `a b.png` as its colour map.
fn square() -> Value {
    json!({
        "accessors": [
            { "bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3" },
            { "bufferView": 0, "byteOffset": 48,
              "componentType": 5126, "count": 4, "type": "VEC2" },
            { "bufferView": 0, "byteOffset": 80,
              "componentType": 5121, "count": 6, "type": "SCALAR" },
        ],
        "asset": { "version": "2.0" },
        "bufferViews": [{ "buffer": 0, "byteLength": 92 }],
        "buffers": [{ "byteLength": 92, "uri": "a.bin" }],
        "images": [{ "uri": "a%20b.png" }],
        "materials": [{ "pbrMetallicRoughness": { "baseColorTexture": { "index": 0 } } }],
        "meshes": [{ "primitives": [
            { "attributes": { "POSITION": 0, "TEXCOORD_0": 1 }, "indices": 2, "material": 0 },
        ] }],
        "nodes": [{ "mesh": 0 }],
        "samplers": [{}],
        "scenes": [{ "nodes": [0] }, {}],
        "textures": [{ "source": 0, "sampler": 0 }],
    })
}

fn open(document: &Value) -> texmap::Result<Model> {
    let folder = Folder::new();
    folder.write("a.bin", buffer());
    folder.write("a b.png", picture(8, 8).encode_png());
    Model::open(folder.write("a.gltf", document.to_string()))
}

/// The square with one change.
fn changed(change: impl FnOnce(&mut Value)) -> texmap::Result<Model> {
    let mut document = square();
    change(&mut document);
    open(&document)
}

fn primitive(document: &mut Value) -> &mut Value {
    &mut document["meshes"][0]["primitives"][0]
}

fn data_uri(bytes: &[u8]) -> String {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let bit = |at: usize| {
        bytes
            .get(at / 8)
            .map_or(0, |byte| usize::from(byte >> (7 - at % 8) & 1))
    };
    let digit =
        |first: usize| DIGITS[(first..first + 6).fold(0, |sum, at| 2 * sum + bit(at))] as char;
    let digits: String = (0..8 * bytes.len()).step_by(6).map(digit).collect();
    format!("data:application/octet-stream;base64,{digits}=")
}

/// The square as a GLB file, with its image in its buffer.
fn glb() -> Vec<u8> {
    let image = picture(8, 8).encode_png();
    let mut document = square();
    document["buffers"] = json!([{ "byteLength": 92 + image.len() }]);
    let view = json!({ "buffer": 0, "byteOffset": 92, "byteLength": image.len() });
    document["bufferViews"].as_array_mut().unwrap().push(view);
    document["images"] = json!([{ "bufferView": 1, "mimeType": "image/png" }]);
    let chunk = |name: &[u8], mut bytes: Vec<u8>| {
        bytes.resize(bytes.len().next_multiple_of(4), b' ');
        [&(bytes.len() as u32).to_le_bytes(), name, &bytes].concat()
    };
    let text = chunk(b"JSON", document.to_string().into_bytes());
    let binary = chunk(b"BIN\0", [buffer(), image].concat());
    let length = (12 + text.len() + binary.len()) as u32;
    [
        &b"glTF\x02\0\0\0"[..],
        &length.to_le_bytes(),
        &text,
        &binary,
    ]
    .concat()
}

/// The sum of the triangles' normals by their winding, each as long as its area.
fn facing(model: &Model) -> Vec3 {
    let corners = model
        .mesh()
        .triangles()
        .map(|triangle| triangle.map(|vertex| vertex.position));
    corners.map(|[a, b, c]| (b - a).cross(&(c - a)) / 2.0).sum()
}

#[test]
fn every_packaging_gives_the_same_upright_square() {
    let outside = open(&square()).unwrap();
    let (mesh, colors) = outside.flattened();
    assert_eq!(colors, Some(picture(8, 8)));
    assert!(
        outside
            .mesh()
            .vertices
            .iter()
            .all(|vertex| vertex.uv == vertex.position.xy())
    );
    assert!(
        outside
            .parts()
            .all(|(material, _)| material.map(MapKind::Color).is_some())
    );

    let embedded = changed(|document| {
        document["buffers"][0]["uri"] = json!(data_uri(&buffer()));
        document["images"][0]["uri"] = json!(data_uri(&picture(8, 8).encode_png()));
    });
    for model in [embedded, Folder::new().model(glb())] {
        assert_eq!(model.unwrap().flattened(), (mesh.clone(), colors.clone()));
    }
}

#[test]
fn strips_and_fans_face_the_same_way_as_triangles() {
    let strip = changed(|document| {
        primitive(document)["mode"] = json!(5);
        document["accessors"][2]["byteOffset"] = json!(86);
        document["accessors"][2]["count"] = json!(4);
    });
    let fan = changed(|document| {
        primitive(document)["mode"] = json!(6);
        primitive(document)["indices"] = Value::Null;
    });
    for model in [strip.unwrap(), fan.unwrap()] {
        assert_eq!((facing(&model), model.area()), (Vec3::z(), 1.0));
    }
}

#[test]
fn nodes_move_their_children_and_a_mirror_keeps_the_front() {
    let quarter_turn = [0.0, 0.0, 0.5f64.sqrt(), 0.5f64.sqrt()];
    let model = changed(|document| {
        document["nodes"] = json!([
            { "children": [1], "matrix": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 7, 1] },
            { "mesh": 0, "translation": [10, 0, 0], "rotation": quarter_turn, "scale": [-2, 3, 1] },
            { "mesh": 0, "name": "in no scene" },
        ]);
    });
    let model = model.unwrap();
    let (low, high) = model.mesh().bounds();
    assert!((low - vec3(7.0, -2.0, 7.0)).norm() + (high - vec3(10.0, 0.0, 7.0)).norm() < 1e-5);
    assert!((facing(&model) - vec3(0.0, 0.0, 6.0)).norm() < 1e-4);
}

#[test]
fn a_skin_follows_its_joints_and_not_its_node() {
    let model = changed(|document| {
        // Every joint is number 0, and any floats will do for weights.
        let accessors = document["accessors"].as_array_mut().unwrap();
        accessors.push(json!({ "componentType": 5121, "count": 4, "type": "VEC4" }));
        accessors.push(json!({
            "bufferView": 0, "byteOffset": 12, "componentType": 5126, "count": 4, "type": "VEC4",
        }));
        primitive(document)["attributes"]["JOINTS_0"] = json!(3);
        primitive(document)["attributes"]["WEIGHTS_0"] = json!(4);
        document["skins"] = json!([{ "joints": [1] }]);
        document["nodes"] = json!([
            { "mesh": 0, "skin": 0, "translation": [9, 9, 9] },
            { "translation": [0, 0, 2] },
        ]);
    });
    assert_eq!(
        model.unwrap().mesh().bounds(),
        (vec3(0.0, 0.0, 2.0), vec3(1.0, 1.0, 2.0))
    );
}

#[test]
fn a_sparse_accessor_replaces_its_elements() {
    // Vertex 3 becomes a copy of vertex 2.
    let model = changed(|document| {
        document["accessors"][0]["sparse"] = json!({
            "count": 1,
            "indices": { "bufferView": 0, "byteOffset": 85, "componentType": 5121 },
            "values": { "bufferView": 0, "byteOffset": 24 },
        });
    });
    assert_eq!(model.unwrap().area(), 0.5);
}

#[test]
fn samplers_and_texture_transforms_place_the_map() {
    /// From glTF's coordinate, whose t runs down, to the image's.
    type Place = fn(Vec2) -> Vec2;
    let cases: [(Value, u32, Place); 4] = [
        (json!({ "offset": [0.25, 0.5] }), 10_497, |uv| {
            uv + vec2(0.25, 0.5)
        }),
        (
            json!({ "rotation": std::f32::consts::FRAC_PI_2 }),
            10_497,
            |uv| vec2(uv.y, -uv.x),
        ),
        (json!({ "scale": [2, 2] }), 33_071, |uv| {
            uv.map(|at| (2.0 * at).min(0.99))
        }),
        (json!({ "scale": [2, 2] }), 33_648, |uv| {
            uv.map(|at| 1.0 - (2.0 * at - 1.0).abs())
        }),
    ];
    for (transform, wrap, place) in cases {
        let model = changed(|document| {
            document["samplers"][0] = json!({ "wrapS": wrap, "wrapT": wrap });
            let texture = &mut document["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"];
            texture["extensions"] = json!({ "KHR_texture_transform": transform });
        });
        let model = model.unwrap();
        let (mesh, colors) = model.flattened();
        for (before, after) in model.mesh().triangles().zip(mesh.triangles()) {
            let [point, moved] =
                [before, after].map(|[a, b, c]| a.uv * 0.21 + b.uv * 0.13 + c.uv * 0.66);
            let placed = place(vec2(point.x, 1.0 - point.y));
            let right = texel(&picture(8, 8), vec2(placed.x, 1.0 - placed.y));
            assert_eq!(
                texel(colors.as_ref().unwrap(), moved),
                right,
                "{transform} under {wrap}"
            );
        }
    }
}

#[test]
fn factors_and_vertex_colours_multiply_as_light() {
    let plain = changed(|document| {
        document["materials"][0]["pbrMetallicRoughness"] =
            json!({ "baseColorFactor": [1, 0.5, 0, 1] });
    });
    assert_eq!(middles(&plain.unwrap()), [[255, 188, 0]; 2]);

    let untinted = middles(&open(&square()).unwrap())[0];
    let tinted = changed(|document| {
        document["materials"][0]["pbrMetallicRoughness"]["baseColorFactor"] = json!([1, 0, 1, 1]);
    });
    assert_eq!(middles(&tinted.unwrap())[0], [untinted[0], 0, untinted[2]]);

    // The positions serve as colours. They have no blue, and full red along the right edge.
    let painted = changed(|document| primitive(document)["attributes"]["COLOR_0"] = json!(0));
    let colors = painted.unwrap().flattened().1.unwrap();
    let right = picture(8, 8).pixel(7, 0).x;
    let shown = texel(&colors, vec2(0.995, 0.02));
    assert!(
        (shown.x - right).abs() < 0.03 && shown.z == 0.0,
        "{shown:?}"
    );
}

#[test]
fn the_packed_map_gives_roughness_and_metalness() {
    let folder = Folder::new();
    let mut document = square();
    document["materials"][0] = json!({ "pbrMetallicRoughness": {
        "metallicRoughnessTexture": { "index": 0 }, "metallicFactor": 0.5,
    } });
    folder.write("a.gltf", document.to_string());
    folder.write("a.bin", buffer());
    folder.write("a b.png", "P3 1 1 255 10 90 200\n");
    for (view, right) in [("roughness", 90), ("metalness", 100)] {
        let options = "--set cover=0 --model a.gltf --size 9x9 --screenshot p.png";
        crate::commands::texmap(&folder, &format!("run 21 --set view={view} {options}")).exits(0);
        let shown = texmap::image::Image::open(folder.path("p.png")).unwrap();
        assert_eq!(shown.cropped(4, 3, 1, 1).rgb8(), [right; 3]);
    }
}

#[test]
fn what_cannot_be_read_is_refused_by_name() {
    let cases = [
        (
            "/buffers/0/uri",
            json!("gone.bin"),
            "`gone.bin` was not found",
        ),
        (
            "/buffers/0/uri",
            json!("https://example.invalid/b.bin"),
            "nothing is fetched",
        ),
        ("/buffers/0/byteLength", json!(1u64 << 50), "it has 92 of"),
        (
            "/accessors/0/count",
            json!(1u64 << 60),
            "more than its buffer holds",
        ),
        ("/accessors/0/count", json!(3), "no vertex 3"),
        ("/asset/version", json!("1.0"), "only 2"),
        ("/asset", Value::Null, "not a glTF model"),
        ("/nodes/0", json!({ "children": [0] }), "its own ancestor"),
        ("/nodes/0", json!({}), "no triangles"),
        ("/nodes/0/mesh", json!(5), "no mesh 5"),
    ];
    for (place, value, cause) in cases {
        let result = changed(|document| *document.pointer_mut(place).unwrap() = value);
        assert_refused(result, &["a.gltf", cause, "help:"]);
    }
    let draco =
        changed(|document| document["extensionsRequired"] = json!(["KHR_draco_mesh_compression"]));
    assert_refused(draco, &["Draco"]);

    let lost = changed(|document| document["images"][0]["uri"] = json!("gone.png"));
    assert!(lost.unwrap().notices()[0].contains("`gone.png` was not found"));
}

#[test]
fn a_cut_or_mutated_file_is_read_or_refused() {
    let whole = glb();
    let folder = Folder::new();
    for length in 4..whole.len() {
        assert_refused(folder.model(&whole[..length]), &["cut off"]);
    }
    for at in 0..whole.len() {
        for byte in [0, b'9', 0xFF] {
            let mut file = whole.clone();
            file[at] = byte;
            match folder.model(file) {
                Ok(model) => {
                    let (mesh, _) = model.flattened();
                    assert!(
                        mesh.vertices
                            .iter()
                            .all(|vertex| vertex.position.norm() < 1.001)
                    );
                }
                refused => assert_refused(refused, &["model.obj: "]),
            }
        }
    }
}
