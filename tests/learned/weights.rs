//! Reading safetensors files, whole and damaged.

use texmap::learned::Weights;

/// A file with this header and these bytes.
fn file(header: &str, bytes: &[u8]) -> Vec<u8> {
    let length = (header.len() as u64).to_le_bytes();
    [&length, header.as_bytes(), bytes].concat()
}

/// A file with one tensor, `w`.
fn one(kind: &str, shape: &str, end: u64, bytes: &[u8]) -> Vec<u8> {
    let entry = format!(r#""dtype": "{kind}", "shape": {shape}, "data_offsets": [0, {end}]"#);
    file(
        &format!(r#"{{"__metadata__": {{}}, "w": {{{entry}}}}}"#),
        bytes,
    )
}

#[test]
fn halves_are_widened() {
    for (kind, bytes) in [("F16", [0, 0x3E, 0, 0xC0]), ("BF16", [0xC0, 0x3F, 0, 0xC0])] {
        let weights = Weights::from_bytes(&one(kind, "[2]", 4, &bytes), "net").unwrap();
        let values: Vec<f32> = weights.get("w").unwrap().to_vec1().unwrap();
        assert_eq!(values, [1.5, -2.0]);
        assert!(weights.contains("w") && !weights.contains("v"));
        let error = weights.get("v").unwrap_err().to_string();
        assert!(error.starts_with("net: there is no tensor `v`"), "{error}");
    }
}

#[test]
fn a_bad_file_is_named_with_its_fault() {
    let huge = 1 << 62;
    let faults = [
        (Vec::new(), "not a safetensors file"),
        (b"<!DOCTYPE html>".into(), "not a safetensors file"),
        (file("[1]", &[]), "not a safetensors file"),
        (
            one("F32", "[1]", 4, &[])[..20].into(),
            "cut off in its header",
        ),
        (one("F32", "[1]", 4, &[0; 3]), "cut off"),
        (
            one("F32", &format!("[{}]", huge / 4), huge, &[0; 4]),
            "cut off",
        ),
        (one("F32", "[2]", 4, &[0; 4]), "`w` is damaged"),
        (
            one("F32", &format!("[{huge}, 8]"), 0, &[]),
            "`w` is damaged",
        ),
        (one("I64", "[1]", 8, &[0; 8]), "not floats"),
        (
            one("F32", "[1]", 4, &f32::NAN.to_le_bytes()),
            "not all finite",
        ),
    ];
    for (bytes, fault) in faults {
        let error = Weights::from_bytes(&bytes, "net")
            .err()
            .unwrap()
            .to_string();
        assert!(
            error.starts_with("net: ") && error.contains(fault),
            "{error}"
        );
        assert!(error.contains("help:"), "{error}");
    }
}
