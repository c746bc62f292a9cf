//! Reading, editing and writing images.

use crate::build::{self, picture, saved};
use crate::{Folder, assert_refused};
use texmap::glm::vec4;
use texmap::image::Image;

fn read(bytes: &[u8]) -> Image {
    Image::decode(bytes, "photo.jpg").unwrap()
}

#[test]
fn what_is_saved_is_read_back_whatever_its_name() {
    let folder = Folder::new();
    for image in [picture(1, 1), picture(37, 21)] {
        for (extension, tolerance) in [
            ("png", 0),
            ("bmp", 0),
            ("tga", 0),
            ("webp", 0),
            ("tiff", 0),
            ("exr", 0),
            ("hdr", 12),
            ("jpg", 6),
        ] {
            let back =
                Image::open(folder.write("фото 木 é.dat", saved(&image, extension))).unwrap();
            assert_eq!(
                (back.width(), back.height()),
                (image.width(), image.height())
            );
            assert_eq!(back.is_hdr(), ["exr", "hdr"].contains(&extension));
            let worst = back
                .rgba8()
                .iter()
                .zip(image.rgba8())
                .map(|(a, b)| a.abs_diff(b))
                .max()
                .unwrap();
            assert!(worst <= tolerance, "{extension} is off by {worst}");
        }
    }
    assert_refused(picture(1, 1).save(folder.path("a.doc")), &["a.doc", ".png"]);
}

#[test]
fn all_eight_orientations_are_applied_in_every_format() {
    // The file's rows are 1 2 3 and 4 5 6. These are the pictures, top row first.
    let pictures = [
        "123 456", "321 654", "654 321", "456 123", "14 25 36", "41 52 63", "63 52 41", "36 25 14",
    ];
    let greys = [40, 80, 120, 160, 200, 240];
    let stored = read(&build::tga(3, 2, 0x20, &greys));
    for (orientation, expected) in (1..).zip(pictures) {
        let tiff = build::tiff(
            3,
            2,
            &[(258, &[8]), (262, &[1]), (274, &[orientation.into()])],
            &greys,
        );
        for file in build::oriented(&stored, orientation)
            .into_iter()
            .chain([tiff])
        {
            let image = read(&file);
            let digits: Vec<u8> = image
                .samples::<u8>(1)
                .iter()
                .map(|grey| b'0' + (grey - 20) / 40 + 1)
                .collect();
            let rows: Vec<_> = digits
                .rchunks(image.width() as usize)
                .map(String::from_utf8_lossy)
                .collect();
            assert_eq!(
                rows.join(" "),
                expected,
                "orientation {orientation} of {:?}",
                &file[..4]
            );
        }
    }
}

#[test]
fn a_tall_photo_is_turned_whole() {
    let image = picture(5, 70);
    let turned = read(&build::oriented(&image, 6)[0]);
    assert!((0..350).all(|i| turned.pixel(i / 5, 4 - i % 5) == image.pixel(i % 5, i / 5)));
}

#[test]
fn a_video_frame_needs_no_huffman_tables() {
    let jpeg = saved(&picture(37, 21), "jpg");
    let marker = |code| {
        jpeg.windows(2)
            .position(|pair| pair == [0xFF, code])
            .unwrap()
    };
    assert_eq!(
        read(&[&jpeg[..marker(0xC4)], &jpeg[marker(0xDA)..]].concat()),
        read(&jpeg)
    );
}

#[test]
fn a_tga_may_start_at_any_corner() {
    for (descriptor, greys) in [
        (0, [1, 2, 3, 4]),
        (0x10, [2, 1, 4, 3]),
        (0x20, [3, 4, 1, 2]),
        (0x30, [4, 3, 2, 1]),
    ] {
        assert_eq!(
            read(&build::tga(2, 2, descriptor, &greys)).samples::<u8>(1),
            [1, 2, 3, 4]
        );
    }
}

#[test]
fn sixteen_bits_are_kept() {
    let binary = read(b"P5 2 1 65535\n\x12\x34\xAB\xCD");
    let ascii = read(b"P2\n# heights\n2 1\n65535\n4660 43981\n");
    for image in [
        read(&saved(&binary, "png")),
        read(&saved(&binary, "tiff")),
        binary,
        ascii,
    ] {
        assert_eq!(
            (image.bits(), image.samples::<u16>(1)),
            (16, vec![0x1234, 0xABCD])
        );
    }
}

#[test]
fn greys_palettes_and_inks_show_their_colours() {
    let palette: &[u16] = &[0xFFFF, 0, 0, 0, 0, 0xFFFF];
    let red_blue = [255, 0, 0, 255, 0, 0, 255, 255];
    let grey = [9, 9, 9, 128];
    let grey_alpha = build::tiff(
        1,
        1,
        &[(258, &[8, 8]), (262, &[1]), (277, &[2]), (338, &[2])],
        &[9, 128],
    );
    let planes = [
        (258, &[8, 8, 8][..]),
        (262, &[2]),
        (273, &[8, 10, 12]),
        (277, &[3]),
        (279, &[2, 2, 2]),
        (284, &[2]),
    ];
    let cases: [(Vec<u8>, &[u8]); 9] = [
        (
            build::tiff(2, 1, &[(258, &[1]), (262, &[3]), (320, palette)], &[0x40]),
            &red_blue,
        ),
        (
            build::tiff(2, 1, &planes, &[255, 0, 0, 0, 0, 255]),
            &red_blue,
        ),
        (
            build::tiff(
                1,
                1,
                &[(258, &[8; 4]), (262, &[5]), (277, &[4])],
                &[255, 0, 0, 51],
            ),
            &[0, 204, 204, 255],
        ),
        (
            build::tiff(1, 1, &[(258, &[4]), (262, &[0])], &[0x30]),
            &[204, 204, 204, 255],
        ),
        (saved(&read(&grey_alpha), "png"), &grey),
        (grey_alpha, &grey),
        (build::GIF.to_vec(), &red_blue[..4]),
        (build::psd(2, 1), &[1, 3, 5, 255, 2, 4, 6, 255]),
        (b"P3 1 1 15 15 0 5\n".to_vec(), &[255, 0, 85, 255]),
    ];
    for (file, expected) in cases {
        assert_eq!(read(&file).rgba8(), expected);
    }
    assert_eq!(
        read(&build::run_length_bmp(3, 2))
            .cropped(2, 0, 1, 2)
            .rgba8(),
        red_blue
    );
}

#[test]
fn premultiplied_alpha_is_undone() {
    let tiff = build::tiff(
        1,
        1,
        &[(258, &[8; 4]), (262, &[2]), (277, &[4]), (338, &[1])],
        &[51, 10, 0, 51],
    );
    assert_eq!(read(&tiff).rgba8(), [255, 50, 0, 51]);
    let exr = read(&build::exr(1, &[("A", &[0.25]), ("Y", &[0.5])]));
    assert_eq!(
        [exr.pixel(0, 0), read(&saved(&exr, "exr")).pixel(0, 0)],
        [vec4(2.0, 2.0, 2.0, 0.25); 2]
    );
}

#[test]
fn float_maps_keep_their_values() {
    let heights = read(&build::exr(3, &[("Y", &[-0.5, 900.0, f32::NAN])]));
    assert_eq!(
        (heights.channels(), heights.samples::<f32>(1)),
        (1, vec![-0.5, 900.0, 0.0])
    );
    let passes = [
        "AO.B",
        "AO.G",
        "AO.R",
        "Combined.B",
        "Combined.G",
        "Combined.R",
    ];
    let channels: Vec<_> = passes
        .into_iter()
        .zip([1.0, 2.0, 3.0, 4.0, 5.0, 6.0].chunks(1))
        .collect();
    assert_eq!(
        read(&build::exr(1, &channels)).pixel(0, 0),
        vec4(6.0, 5.0, 4.0, 1.0)
    );
    let terrain = build::tiff(
        1,
        1,
        &[(258, &[32]), (262, &[1]), (339, &[3])],
        &812.5f32.to_le_bytes(),
    );
    assert_eq!(read(&terrain).samples::<f32>(1), [812.5]);
    assert_eq!(
        read(b"#?RGBE\n\n-Y 1 +X 1\n\x80\x40\x20\x83").pixel(0, 0),
        vec4(4.0, 2.0, 1.0, 1.0)
    );
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let cases: [(&[u8], &str); 9] = [
        (b"", "empty"),
        (b"\0\0\0\x18ftypheic\0\0\0\0", "HEIC"),
        (b"\0\0\0\x18ftypavif\0\0\0\0", "AVIF"),
        (b"\xEF\xBB\xBF\n<!DOCTYPE html><html>", "web page"),
        (b"<?xml version='1.0'?><svg>", "SVG"),
        (b"PK\x03\x04", "ZIP"),
        (
            b"version https://git-lfs.github.com/spec/v1",
            "git lfs pull",
        ),
        (b"v 0 0 0\n", "text"),
        (&[7; 40], "unknown"),
    ];
    for (file, word) in cases {
        assert_refused(
            Image::decode(file, "photo.jpg"),
            &["photo.jpg", word, "help:"],
        );
    }
    let folder = Folder::new();
    assert_refused(
        Image::open(folder.path("gone.png")),
        &["gone.png", "no such file"],
    );
    assert_refused(Image::open(folder.path("")), &["folder"]);
}

#[test]
fn a_size_past_the_limits_is_refused_from_the_header() {
    for (width, height) in [(32_769, 1), (20_000, 15_001)] {
        let patched = |mut file: Vec<u8>, at: usize, size: &[u8]| {
            file[at..at + size.len()].copy_from_slice(size);
            file
        };
        let jpeg = saved(&picture(1, 1), "jpg");
        let frame = jpeg
            .windows(2)
            .position(|pair| pair == [0xFF, 0xC0])
            .unwrap();
        let files = [
            patched(
                saved(&picture(1, 1), "png"),
                16,
                [width, height]
                    .map(u32::from)
                    .map(u32::to_be_bytes)
                    .as_flattened(),
            ),
            patched(
                jpeg,
                frame + 5,
                [height, width].map(u16::to_be_bytes).as_flattened(),
            ),
            patched(
                build::GIF.to_vec(),
                6,
                [width, height].map(u16::to_le_bytes).as_flattened(),
            ),
            build::psd(width.into(), height.into()),
            build::run_length_bmp(width.into(), height.into()),
            build::tga(width, height, 0, &[]),
            build::tiff(width, height, &[(258, &[8]), (262, &[1])], &[0]),
            format!("P6 {width} {height} 255\n").into_bytes(),
            format!("#?RADIANCE\n\n-Y {height} +X {width}\n").into_bytes(),
        ];
        for file in files {
            assert_refused(
                Image::decode(&file, "big"),
                &[&format!("{width}×{height}"), "32768", "300 megapixels"],
            );
        }
    }
    assert_refused(
        Image::decode(&build::exr(32_769, &[("Y", &[])]), "big"),
        &["32769×1"],
    );
    assert_eq!(read(&picture(32_768, 1).encode_png()).width(), 32_768);
}

#[test]
fn edits_give_the_values_of_their_formulas() {
    let image = read(&build::tga(4, 2, 0, &[0, 40, 80, 120, 200, 200, 200, 200]));
    let greys = |image: Image| image.samples::<u8>(1);
    assert_eq!(greys(image.resized(2, 1)), [110, 150]);
    assert_eq!(
        greys(image.cropped(0, 0, 4, 1).resized(3, 1)),
        [10, 60, 110]
    );
    assert_eq!(
        greys(image.cropped(1, 0, 2, 1).resized(4, 1)),
        [40, 50, 70, 80]
    );
    assert_eq!(greys(image.flipped().cropped(3, 0, 9, 9)), [200, 120]);
    assert_eq!(greys(read(build::GIF).to_grey()), [54]);
    assert_eq!(
        greys(
            Image::from_fn(1, 1, |_, _| vec4(0.5, 0.5, 0.5, 1.0))
                .into_hdr()
                .quantized()
        ),
        [188]
    );
    assert_refused(Image::from_rgba8(2, 2, vec![0; 15]), &["16 bytes", "15"]);
}

#[test]
fn a_jpeg_needs_no_end_marker_if_all_its_pixels_are_there() {
    let whole = saved(&picture(40, 24), "jpg");
    let unended = &whole[..whole.len() - 2];
    for trailer in [&b""[..], b"\0\0\x01\x0AImage_UTC_Data\xFF\xE4\x22ySEFT"] {
        assert_eq!(read(&[unended, trailer].concat()), read(&whole));
    }
    assert_refused(
        Image::decode(&whole[..whole.len() - 12], "a.jpg"),
        &["cut off"],
    );
}

#[test]
fn a_tga_that_declares_no_alpha_is_opaque_unless_its_alpha_varies() {
    let alphas = |descriptor: u8, [first, second]: [u8; 2]| {
        let header = [
            0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 1, 0, 32, descriptor,
        ];
        let pixels = read(&[&header[..], &[1, 2, 3, first, 1, 2, 3, second]].concat()).rgba8();
        [pixels[3], pixels[7]]
    };
    assert_eq!(alphas(0, [0, 0]), [255, 255]);
    assert_eq!(alphas(8, [0, 0]), [0, 0]);
    assert_eq!(alphas(0, [0, 255]), [0, 255]);
}

#[test]
fn a_psd_is_refused_for_its_true_cause() {
    let [bits, mode, compression] = [23, 25, 39];
    let with = |changes: &[(usize, u8)]| {
        let mut file = build::psd(2, 1);
        changes.iter().for_each(|&(at, value)| file[at] = value);
        Image::decode(&file, "a.psd")
    };
    assert_refused(
        with(&[(bits, 16), (compression, 1)]),
        &["run-length compression"],
    );
    assert_refused(with(&[(compression, 2)]), &["ZIP compression"]);
    assert_refused(with(&[(bits, 32)]), &["32 bits"]);
    assert_refused(with(&[(mode, 4)]), &["colour mode"]);
}

#[test]
fn the_finished_picture_is_chosen_among_an_exr_files_parts() {
    use exr::prelude::*;
    let part = |name: &str, value: f32| {
        let channel =
            |letter| AnyChannel::new(&*format!("{name}.{letter}"), FlatSamples::F32(vec![value]));
        let channels = AnyChannels::sort(["R", "G", "B"].into_iter().map(channel).collect());
        Layer::new(
            (1, 1),
            LayerAttributes::named(name),
            Encoding::UNCOMPRESSED,
            channels,
        )
    };
    let parts = vec![
        part("View.AO", 1.0),
        part("View.Combined", 0.25),
        part("View.Mist", 0.5),
    ];
    let file = Image::from_layers(ImageAttributes::with_size((1, 1)), parts);
    let mut bytes = std::io::Cursor::new(Vec::new());
    file.write().to_buffered(&mut bytes).unwrap();
    assert_eq!(self::read(bytes.get_ref()).pixel(0, 0).x, 0.25);
}
