//! The check, on a lesson that uses the further calls. This program runs itself as that lesson.

mod lesson;

use serde_json::Value;
use std::process::{Command, ExitCode};

crate::tests!(
    right_scenes_pass_with_every_pixel_checked,
    wrong_state_is_named,
    what_the_reference_cannot_draw_is_left_out_and_the_rest_is_judged,
    a_users_shader_cannot_hide_the_picture_under_points,
    what_a_raw_call_set_in_setup_lasts,
    the_trace_has_the_further_calls
);

const AS_LESSON: &str = "TEXMAP_TEST_AS_LESSON";

/// Runs the lesson, if this process was started for that.
pub fn run_as_lesson() -> Option<ExitCode> {
    std::env::var_os(AS_LESSON).map(|_| texmap::app::lesson_main(&lesson::LESSON))
}

/// What the lesson prints.
fn run(scene: &str, is_wrong: bool, arguments: &[&str]) -> String {
    let output = Command::new(std::env::current_exe().unwrap())
        .env(AS_LESSON, "1")
        .args(["--size", "64x48", "--set", &format!("scene={scene}")])
        .args(["--set", &format!("wrong={is_wrong}")])
        .args(arguments)
        .output()
        .unwrap();
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(
        matches!(output.status.code(), Some(0 | 1)),
        "{scene}: {complaints}"
    );
    String::from_utf8(output.stdout).unwrap()
}

/// The one case of a check.
fn check(scene: &str, is_wrong: bool, arguments: &[&str]) -> Value {
    let arguments = [&["--check", "--json"], arguments].concat();
    let json: Value = serde_json::from_str(&run(scene, is_wrong, &arguments)).unwrap();
    json["cases"][0].clone()
}

fn right_scenes_pass_with_every_pixel_checked() {
    for scene in [
        "scissor",
        "stencil",
        "srgb",
        "srgb_target",
        "constant",
        "compressed",
        "signed",
        "buffers",
        "restart",
        "geometry",
    ] {
        let case = check(scene, false, &[]);
        assert!(
            case["passed"] == true && case["unchecked_pixels"] == 0,
            "{case:#}"
        );
        // Each draw is shown to the recorder, which must leave the state as it found it.
        assert!(
            case["notes"]
                .to_string()
                .find("could not be recorded")
                .is_none(),
            "{case:#}"
        );
    }
}

fn wrong_state_is_named() {
    for (scene, stage, cause) in [
        ("scissor", "coverage", "the scissor box is (20, 8, 30, 24)"),
        (
            "stencil",
            "coverage",
            "the stencil function is (NOTEQUAL, 1, 0xFF)",
        ),
        ("srgb", "blending", "FRAMEBUFFER_SRGB is off"),
        (
            "constant",
            "blending",
            "the blend colour is (1, 0.5, 0.25, 1)",
        ),
        ("compressed", "texture", "TEXTURE_MAG_FILTER"),
        ("restart", "vertices", ""),
        ("buffers", "shading", ""),
        ("geometry", "vertices", ""),
    ] {
        let case = check(scene, true, &[]);
        let causes = case["causes"].as_array().unwrap();
        let is_named = causes.len() == 1 && causes[0].as_str().unwrap().contains(cause);
        assert!(
            case["stage"] == stage && (is_named || cause.is_empty()),
            "{case:#}"
        );
    }
}

fn what_the_reference_cannot_draw_is_left_out_and_the_rest_is_judged() {
    for (scene, words) in [
        ("points", "cannot draw points"),
        ("samples", "multisampled"),
    ] {
        let case = check(scene, false, &[]);
        let unchecked = case["unchecked_pixels"].as_u64().unwrap();
        assert!(
            case["passed"] == true && (1..64 * 48 / 2).contains(&unchecked),
            "{case:#}"
        );
        assert!(case["notes"].to_string().contains(words), "{case:#}");
        assert_eq!(check(scene, true, &[])["passed"], false, "{scene}");
    }
    // A point of 8×8, and the pixels round it.
    assert_eq!(check("points", false, &[])["unchecked_pixels"], 100);
    assert!(run("points", false, &["--inspect", "32,24"]).contains("no colour is expected"));
}

fn a_users_shader_cannot_hide_the_picture_under_points() {
    let folder = tempfile::TempDir::new().unwrap();
    let large = lesson::POINT.replace("8.0", "40.0");
    let arguments = ["--shaders", folder.path().to_str().unwrap()];
    for (text, passes) in [(lesson::POINT, true), (&large, false)] {
        std::fs::write(folder.path().join("point.vert"), text).unwrap();
        assert_eq!(check("points", false, &arguments)["passed"], passes);
    }
}

/// A lesson may have been written when there was no wrapped call for it.
fn what_a_raw_call_set_in_setup_lasts() {
    assert_eq!(check("raw_points", false, &[])["unchecked_pixels"], 100);
}

fn the_trace_has_the_further_calls() {
    for (scene, call) in [
        ("scissor", "glScissor(10, 8, 30, 24)"),
        ("stencil", "glStencilOp(GL_KEEP, GL_INCR, GL_REPLACE)"),
        (
            "stencil",
            "glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)",
        ),
        (
            "compressed",
            "glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RG_RGTC2, 16, 16, 0, 256, data)",
        ),
        ("buffers", "GL_RGBA, GL_UNSIGNED_BYTE, (void*)0)"),
        ("buffers", "glBindBufferBase(GL_UNIFORM_BUFFER, 2, buffer"),
    ] {
        let trace = run(scene, false, &["--trace"]);
        assert!(trace.contains(call), "{call} is not in\n{trace}");
    }
}
