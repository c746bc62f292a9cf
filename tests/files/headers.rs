//! Headers that promise more pixels than their files hold.

use crate::assert_refused;
use crate::build::{self, picture, saved};
use texmap::image::Image;

const SIDE: u16 = 17_000;

/// The file with these bytes in place of those that come `skip` after the start of `mark`.
fn patched(mut file: Vec<u8>, mark: &[u8], skip: usize, bytes: &[u8]) -> Vec<u8> {
    let at = file
        .windows(mark.len())
        .position(|found| found == mark)
        .unwrap()
        + skip;
    file[at..at + bytes.len()].copy_from_slice(bytes);
    file
}

#[test]
fn a_few_bytes_cannot_hold_a_huge_picture_in_any_format() {
    let tiny = |extension| saved(&picture(1, 1), extension);
    let wide = u32::from(SIDE);
    let tiff = |compression: u16| {
        build::tiff(
            SIDE,
            SIDE,
            &[(258, &[8]), (259, &[compression]), (262, &[1])],
            &[0],
        )
    };
    let exr = |windows: &[&str]| {
        let last = (wide - 1).to_le_bytes().repeat(2);
        let grow = |file, name: &&str| patched(file, name.as_bytes(), name.len() + 19, &last);
        windows.iter().fold(build::exr(1, &[("Y", &[0.0])]), grow)
    };
    let files = [
        patched(tiny("png"), b"IHDR", 4, &wide.to_be_bytes().repeat(2)),
        patched(tiny("jpg"), b"\xFF\xC0", 5, &SIDE.to_be_bytes().repeat(2)),
        patched(
            build::GIF.to_vec(),
            b"GIF",
            6,
            &SIDE.to_le_bytes().repeat(2),
        ),
        patched(tiny("bmp"), b"BM", 18, &wide.to_le_bytes().repeat(2)),
        patched(tiny("tga"), &[0], 12, &SIDE.to_le_bytes().repeat(2)),
        build::run_length_bmp(wide, wide),
        build::tga(SIDE, SIDE, 0, &[0]),
        tiff(1),
        tiff(5),
        tiff(8),
        tiff(32_773),
        exr(&["dataWindow", "displayWindow"]),
        exr(&["displayWindow"]),
        format!("P4 {SIDE} {SIDE}\n0").into_bytes(),
        format!("P6 {SIDE} {SIDE} 255\n0").into_bytes(),
        format!("#?RADIANCE\n\n-Y {SIDE} +X {SIDE}\n0000").into_bytes(),
    ];
    for file in files {
        let cause = format!("{} bytes cannot hold 17000×17000", file.len());
        assert_refused(Image::decode(&file, "short"), &[&cause]);
    }
    assert_refused(
        Image::decode(&build::psd(wide, wide), "short"),
        &["cut off"],
    );
}

#[test]
fn a_blank_picture_that_compresses_very_well_is_read() {
    let blank = Image::from_rgba8(512, 512, [0, 0, 0, 255].repeat(512 * 512)).unwrap();
    for extension in ["png", "jpg", "tga", "webp", "tiff", "hdr"] {
        let image = Image::decode(&saved(&blank, extension), extension).unwrap();
        assert_eq!(image.width(), 512);
    }
}
