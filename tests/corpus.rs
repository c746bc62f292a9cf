//! Real files, against values from independent readers. The corpus is `$TEXMAP_CORPUS`, or else
//! `../shared/corpus`. Each test that needs it has `corpus` in its name, so that it can be skipped.

mod common;

use common::corpus;
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use texmap::image::Image;
use texmap::mesh::Model;

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let found: Vec<_> = entries
        .flat_map(|path| {
            if path.is_dir() {
                files(&path)
            } else {
                vec![path]
            }
        })
        .collect();
    assert!(!found.is_empty(), "{} is empty", folder.display());
    found
}

fn open(path: impl AsRef<Path>) -> Image {
    Image::open(path).unwrap()
}

/// The mean difference between two pictures of one size, from 0 to 255.
fn difference(a: &Image, b: &Image) -> f64 {
    assert_eq!((a.width(), a.height()), (b.width(), b.height()));
    let a = a.rgba8();
    let b = b.rgba8();
    a.iter()
        .zip(&b)
        .map(|(a, b)| f64::from(a.abs_diff(*b)))
        .sum::<f64>()
        / a.len() as f64
}

#[test]
#[ignore = "needs the corpus"]
fn every_file_of_the_corpus_has_its_expected_values() {
    let table = std::fs::read_to_string(corpus("expected.tsv")).unwrap();
    assert!(table.lines().count() > 1);
    for row in table.lines().skip(1) {
        let (name, values) = row.split_once('\t').unwrap();
        match values
            .split_whitespace()
            .map(|value| value.parse().unwrap())
            .collect::<Vec<f64>>()[..]
        {
            [triangles, area] => {
                let model = Model::open(corpus(name)).unwrap();
                assert!(model.mesh().triangles().len() as f64 <= triangles, "{name}");
                assert!(
                    (model.area() / area - 1.0).abs() <= 0.02,
                    "{name} has the area {}",
                    model.area()
                );
                // The control mesh's quads are so twisted that the best cuts add 3.5%.
                let most = if name.ends_with("spot_control_mesh.obj") {
                    0.05
                } else {
                    0.02
                };
                assert!(
                    (model.mesh().area() / area - 1.0).abs() <= most,
                    "{name}'s triangles overlap"
                );
            }
            [width, height, r, g, b] => {
                let image = open(corpus(name));
                assert_eq!(
                    [image.width(), image.height()].map(f64::from),
                    [width, height],
                    "{name}"
                );
                let across = (image.width() / 2).max(1);
                let down = (image.height() / 2).max(1);
                let mean = image
                    .flipped()
                    .cropped(0, 0, across, down)
                    .resized(1, 1)
                    .rgb8();
                let close = mean
                    .iter()
                    .zip([r, g, b])
                    .all(|(&mean, right)| (f64::from(mean) - right).abs() <= 2.0);
                assert!(close, "{name} has the mean {mean:?}");
            }
            _ => panic!("an odd row: {row}"),
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_image_of_the_corpus_loads_and_is_refused_when_cut_in_half() {
    let is_image = |path: &PathBuf| {
        !path.extension().is_some_and(|e| {
            [
                "obj", "mtl", "gltf", "glb", "bin", "txt", "md", "tsv", "LICENSE",
            ]
            .iter()
            .any(|x| e == *x)
        })
    };
    for path in files(&corpus("")).into_iter().filter(is_image) {
        let whole = open(&path);
        let bytes = std::fs::read(&path).unwrap();
        // Half of an animation may hold all of its first frame.
        let half = Image::decode(&bytes[..bytes.len() / 2], &path);
        assert!(
            half.is_err() || half == Ok(whole),
            "half of {} was read",
            path.display()
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn pictures_of_the_corpus_match_their_references() {
    for expected in files(&corpus("images/pngsuite-expected")) {
        let path = corpus("images/pngsuite").join(expected.file_name().unwrap());
        assert_eq!(
            difference(&open(&path), &open(expected)),
            0.0,
            "{}",
            path.display()
        );
    }
    for path in files(&corpus("images/jpeg/mozilla"))
        .iter()
        .filter(|path| path.extension().unwrap() == "jpg")
    {
        let mut pair = [open(path), open(path.with_extension("png"))];
        // On a picture this narrow the references repeat chroma and stb interpolates it. Both are legal, and
        // they agree in the corner.
        if pair[0].width() <= 4 {
            pair = pair.map(|image| image.flipped().cropped(0, 0, 1, 1));
        }
        let difference = difference(&pair[0], &pair[1]);
        assert!(
            difference < 1.0,
            "{} is off by {difference}",
            path.display()
        );
    }
    let upright = open(corpus("images/jpeg/exif/Landscape_1.jpg"));
    for path in files(&corpus("images/jpeg/exif")) {
        assert!(
            difference(&open(&path), &upright) <= 3.0,
            "{}",
            path.display()
        );
    }
    // The four files hold the same bytes, and differ only in the corner that they say they start from.
    let tga = |corner: &str| open(corpus(&format!("images/other/tga/{corner}.tga")));
    let mirrored = |image: Image| {
        Image::from_fn(image.width(), image.height(), |x, y| {
            image.pixel(image.width() - 1 - x, y)
        })
    };
    for same in [
        tga("bottom_left").flipped(),
        mirrored(tga("top_right")),
        mirrored(tga("bottom_right").flipped()),
    ] {
        assert_eq!(difference(&same, &tga("top_left")), 0.0);
    }
    for name in ["basi0g16.pgm", "basi2c16.ppm"] {
        let png = open(corpus("images/pngsuite").join(name).with_extension("png"));
        assert_eq!(png.bits(), 16);
        assert_eq!(open(corpus("images/other/pnm").join(name)), png);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_maps_of_materials_in_the_corpus_are_found_and_used() {
    for (name, count) in [
        ("assimp/spider.obj", 5),
        ("obj2gltf/box-texture-options/box-texture-options.obj", 6),
        ("obj2gltf/box-windows-paths/box-windows-paths.obj", 1),
        ("trimesh/fuze.obj", 1),
        ("tinyobjloader/texture-options-issue-85.obj", 0),
    ] {
        let model = Model::open(corpus("models").join(name)).unwrap();
        assert_eq!(model.textures().len(), count, "{name}");
        let (_, atlas) = model.flattened();
        assert_eq!(atlas.is_some(), count > 0, "{name}");
    }
    let spaces = Model::open(corpus(
        "models/tinyobjloader/mtl filename with whitespace issue46.obj",
    ))
    .unwrap();
    assert!(
        spaces
            .parts()
            .any(|(material, _)| material.color() == texmap::glm::Vec3::y())
    );
}

#[test]
#[ignore = "needs the corpus"]
fn the_gltf_files_of_the_corpus_are_read_or_refused_by_name() {
    let open = |name: &str| Model::open(corpus("gltf").join(name));
    let colors = |image: &Image| -> HashSet<[u8; 3]> {
        image.rgb8().as_chunks().0.iter().copied().collect()
    };
    let logo = Image::open(corpus("gltf/BoxTextured-glTF/CesiumLogoFlat.png")).unwrap();
    for name in [
        "BoxTextured-glTF/BoxTextured.gltf",
        "BoxTextured-glTF-Binary/BoxTextured.glb",
        "BoxTextured-glTF-Embedded/BoxTextured.gltf",
        "BoxTextured-glTF-pbrSpecularGlossiness/BoxTextured.gltf",
    ] {
        let model = open(name).unwrap();
        assert_eq!(model.mesh().triangles().len(), 12, "{name}");
        assert!((model.area() - 6.0).abs() < 1e-5, "{name}");
        // A sampler that mirrors or clamps makes an atlas, which still has every colour of the logo.
        let shown = colors(&model.flattened().1.unwrap());
        assert!(shown.is_superset(&colors(&logo)), "{name}");
    }
    for name in [
        "ClearCoat-glTF/ClearCoatTest.gltf",
        "textureTransform/TextureTransformTest.gltf",
    ] {
        let model = open(name).unwrap();
        assert!(!model.notices().concat().contains("image"), "{name}");
        assert!(model.flattened().1.is_some(), "{name}");
    }
    for (name, cause) in [
        ("draco/2CylinderEngine.gltf", "Draco"),
        (
            "MissingBin/BoxTextured.gltf",
            "`BoxTextured0.bin` was not found",
        ),
    ] {
        assert!(
            open(name).unwrap_err().to_string().contains(cause),
            "{name}"
        );
    }
}
