//! What a student does in the window. The picture is held against `--screenshot`, pixel for pixel.

use crate::common::run;
use crate::desktop::{Desktop, Shot, Window, eventually};
use crate::lesson;
use std::ops::Range;
use texmap::{glm::vec4, image::Image};

crate::tests![
    frames_closes_the_window_and_no_gl_gives_a_file,
    a_display_that_cannot_be_used_is_not_called_missing,
    the_panel_leaks_nothing_into_the_lesson,
    a_lesson_takes_keys,
    a_control_changes_the_picture_and_lights_its_call,
    a_click_inspects_at_a_display_scale_of_2,
    a_drag_and_the_wheel_move_the_camera,
    a_shader_is_edited_broken_and_mended,
    an_image_is_dropped_and_saved_again,
    the_views_show_the_reference_and_the_verdict,
    long_work_is_previewed_cancelled_and_started_again,
    an_animation_runs_and_pauses,
    a_tap_or_a_whole_drag_within_one_frame_counts,
    a_mistake_is_shown_once,
];

pub const QUAD: &str = "01_textured_quad";
pub const QUAD_SHADER: &str = "quad.frag";
/// The columns of the picture and of the panel.
pub const PICTURE: Range<usize> = 0..800;
pub const PANEL: Range<usize> = 800..1280;
/// The window's colours for what has changed, what is right and what is wrong.
pub const MARK: [u8; 3] = [255, 208, 74];
pub const GOOD: [u8; 3] = [120, 226, 146];
pub const BAD: [u8; 3] = [255, 128, 118];
/// The colour behind a lit line of code.
pub const LIT: [u8; 3] = [73, 66, 46];

/// The middle of a row of the panel: the controls from 0, then the tabs.
pub fn row(number: usize) -> usize {
    57 + 31 * number
}

/// Saves lesson 01's fragment shader as some editors do, by renaming.
pub fn save_shader(desktop: &Desktop, color: &str) {
    let head =
        "#version 330 core\nin vec2 TexCoord; uniform sampler2D ourTexture; out vec4 FragColor;";
    std::fs::write(
        desktop.path("saving"),
        format!("{head}\nvoid main() {{ FragColor = {color}; }}"),
    )
    .unwrap();
    std::fs::rename(desktop.path("saving"), desktop.path(QUAD_SHADER)).unwrap();
}

fn frames_closes_the_window_and_no_gl_gives_a_file() {
    let desktop = Desktop::new();
    let fallback = format!("{QUAD}.png");
    for size in ["800x600", "1x1", "4000x30"] {
        assert_eq!(
            run(&mut desktop.with(lesson(QUAD, &format!("--frames 3 --size {size}"))))
                .exits(0)
                .stderr,
            ""
        );
    }
    save_shader(&desktop, "nothing");
    run(&mut desktop.with(lesson(QUAD, "--frames 3 --shaders .")))
        .exits(2)
        .complains("does not compile");
    assert!(!desktop.path(&fallback).exists());
    run(desktop
        .with(lesson(QUAD, ""))
        .env("MESA_GL_VERSION_OVERRIDE", "2.1"))
    .exits(0)
    .complains("CPU reference");
    assert!(desktop.path(&fallback).exists());
}

fn a_display_that_cannot_be_used_is_not_called_missing() {
    let desktop = Desktop::new();
    let mut command = desktop.with(lesson(QUAD, "--size 8x8"));
    let ran = run(command.env("WAYLAND_DISPLAY", desktop.path("no_compositor")));
    let ran = ran.exits(0).complains("the display cannot be used");
    assert!(!ran.stderr.contains("no display"), "{}", ran.stderr);
}

fn the_panel_leaks_nothing_into_the_lesson() {
    let desktop = Desktop::new();
    let window = desktop.open("layers", "");
    let picture = desktop.picture("layers", "");
    let first = window.until("the picture", |shot| shot.shows(&picture, 1));
    assert_eq!(first.size(), [1280, 646]);
    // Each new size draws the lesson again, after the panel and with no new setup.
    let resizes_to = |action: &str, size: &str| {
        window.does(action);
        let picture = desktop.picture("layers", &format!("--size {size}"));
        window.until(action, |shot| shot.shows(&picture, 1));
    };
    resizes_to("windowsize %w 1001 555", "521x509");
    resizes_to("key h", "1001x555");
    resizes_to("windowsize %w 800 600", "800x600");
    window.does("key h windowsize %w 1280 646");
    window.until("the window as it was", |shot| *shot == first);
    assert_eq!(window.close(), 0);
}

fn a_lesson_takes_keys() {
    let desktop = Desktop::new();
    let window = desktop.open("layers", "");
    let before = desktop.picture("layers", "");
    let after = desktop.picture("layers", "--set redness=100");
    window.until("the picture", |shot| shot.shows(&before, 1));
    // F would otherwise fill the screen.
    window.does("key Up key f");
    window.until("a redder one", |shot| shot.shows(&after, 1));
    assert_eq!(window.close(), 0);
}

fn a_control_changes_the_picture_and_lights_its_call() {
    let desktop = Desktop::new();
    let name = "04_mipmap_filters";
    let window = desktop.open(name, "");
    let before = desktop.picture(name, "");
    let after = desktop.picture(name, "--set mag_filter=NEAREST");
    window.until("the picture and its labels", |shot| {
        shot.shows(&before, 1) && !shot.shows(&after, 1)
    });
    window.click(920, row(8));
    window.click(950, row(2));
    let is_lit =
        |shot: &Shot| (row(9)..640).any(|y| PANEL.into_iter().any(|x| shot.at(x, y) == MARK));
    window.until("the new filter and its call", |shot| {
        shot.shows(&after, 1) && is_lit(shot)
    });
    window.copies(" --set mag_filter=NEAREST");
    window.does("key s");
    eventually("the screenshot", || {
        window.stderr().contains("wrote").then_some(())
    });
    assert!(Shot::open(&desktop.path(&format!("{name}.png"))) == after);
    window.does("key r");
    window.until("the reset", |shot| shot.shows(&before, 1));
}

fn a_click_inspects_at_a_display_scale_of_2() {
    let desktop = Desktop::new();
    let window = desktop.open_at_scale(QUAD, "", 2);
    let picture = desktop.picture(QUAD, "");
    assert_eq!(
        window
            .until("the picture", |shot| shot.shows(&picture, 2))
            .size(),
        [2560, 1292]
    );
    let color = picture.at(333, 222);
    assert!(
        [[332, 222], [334, 222], [333, 221], [333, 223]]
            .iter()
            .all(|&[x, y]| picture.at(x, y) != color)
    );
    window.click(667, 445);
    let panel = 1600..2560;
    window.until("its swatch", |shot| {
        shot.count(color, panel.clone()) > 1500 && shot.count(GOOD, panel.clone()) > 0
    });
    window.does("key m");
    window.until("the magnified pixel", |shot| {
        shot.count(color, 0..1600) >= 26 * 26
    });
}

fn a_drag_and_the_wheel_move_the_camera() {
    let desktop = Desktop::new();
    let name = "04_mipmap_filters";
    let start = "--set camera=10,20,2";
    let window = desktop.open(name, start);
    let turned = desktop.picture(name, "--set camera=-20,35,2");
    let before = desktop.picture(name, start);
    window.until("the picture", |shot| shot.shows(&before, 1));
    window.drag([300, 300], [400, 350]);
    window.until("the turned camera", |shot| shot.shows(&turned, 1));
    window.does("mouseup 1 sleep 0.4 click 4");
    window.copies("camera=-20,35,1.");
}

fn a_shader_is_edited_broken_and_mended() {
    let desktop = Desktop::new();
    save_shader(&desktop, "vec4(1, 0, 0, 1)");
    let window = desktop.open(QUAD, "--shaders .");
    window.until("red", |shot| shot.at(400, 400) == [255, 0, 0]);
    save_shader(&desktop, "vec4(0, 1, 0, 1)");
    window.until("green", |shot| shot.at(400, 400) == [0, 255, 0]);
    save_shader(&desktop, "vec4(oops)");
    assert_eq!(
        window
            .until("the error", |shot| shot.count(BAD, PICTURE) > 0)
            .at(400, 400),
        [0, 255, 0]
    );
    save_shader(&desktop, "texture(ourTexture, TexCoord)");
    let picture = desktop.picture(QUAD, "");
    window.until("the crate", |shot| shot.shows(&picture, 1));
    assert_eq!(window.stderr().matches("does not compile").count(), 1);
    assert_eq!(window.close(), 0);
}

fn an_image_is_dropped_and_saved_again() {
    let desktop = Desktop::new();
    let window = desktop.open(QUAD, "");
    let photo = desktop.path("photo.png");
    let save = |blue: f32| {
        Image::from_fn(3, 5, |_, _| vec4(1.0, 0.0, blue, 1.0))
            .save(&photo)
            .unwrap()
    };
    save(0.0);
    window.drop_file(&photo);
    window.until("the dropped image", |shot| shot.at(400, 300) == [255, 0, 0]);
    save(1.0);
    window.until("the saved image", |shot| shot.at(400, 300) == [255, 0, 255]);
    std::fs::write(desktop.path("notes.txt"), "no image").unwrap();
    window.drop_file(&desktop.path("notes.txt"));
    assert_eq!(
        window
            .until("the refusal", |shot| shot.count(BAD, PICTURE) > 0)
            .at(400, 300),
        [255, 0, 255]
    );
    std::fs::write(
        desktop.path("one.obj"),
        "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n",
    )
    .unwrap();
    window.drop_file(&desktop.path("one.obj"));
    assert!(window.copies("one.obj").contains("photo.png --model"));
}

fn the_views_show_the_reference_and_the_verdict() {
    let desktop = Desktop::new();
    save_shader(&desktop, "vec4(0, 0, 1, 1)");
    let window = desktop.open(QUAD, "--shaders .");
    let cpu = desktop.picture(QUAD, "--cpu");
    window.until("the GPU's picture", |shot| shot.at(400, 200) == [0, 0, 255]);
    window.does("key 2");
    window.until("the reference's picture", |shot| shot.shows(&cpu, 1));
    window.does("key 3");
    let is_split_at = |shot: &Shot, x: usize| {
        shot.at(x - 3, 200) == [0, 0, 255] && shot.at(x + 3, 200) == cpu.at(x + 3, 200)
    };
    window.until("the split", |shot| is_split_at(shot, 400));
    window.drag([400, 100], [550, 100]);
    window.until("the moved split", |shot| is_split_at(shot, 550));
    window.does("mouseup 1 key 4");
    window.until("a failure", |shot| {
        shot.count(BAD, PICTURE) > 0 && matches!(shot.at(400, 200), [255, _, 0])
    });
    save_shader(&desktop, "texture(ourTexture, TexCoord)");
    window.until("a pass", |shot| {
        shot.count(GOOD, PICTURE) > 0 && shot.count(BAD, PICTURE) == 0
    });
}

fn long_work_is_previewed_cancelled_and_started_again() {
    let desktop = Desktop::new();
    let window = desktop.open("layers", "--set waiting=true");
    let is_previewed = |shot: &Shot| shot.at(400, 300) == [255, 0, 255];
    window.until("the preview", is_previewed);
    window.click(600, 566);
    window.until("the work to stop", |shot| !is_previewed(shot));
    window.click(440, 566);
    window.until("the work to start again", is_previewed);
    std::fs::write(desktop.path("go"), "").unwrap();
    let picture = desktop.picture("layers", "");
    window.until("the picture", |shot| shot.shows(&picture, 1));
}

/// An animation that has run, and then been paused and reset.
fn paused_at_the_start(desktop: &Desktop) -> Window<'_> {
    let window = desktop.open("layers", "--set moving=true");
    window.until("three seconds to pass", |shot| shot.at(9, 9) == [0, 255, 0]);
    window.does("key space key r");
    window.until("the start", |shot| shot.at(9, 9) == [0, 0, 255]);
    window
}

fn an_animation_runs_and_pauses() {
    let desktop = Desktop::new();
    let window = paused_at_the_start(&desktop);
    window.does("sleep 1");
    assert_eq!(window.shot().at(9, 9), [0, 0, 255]);
    window.click(1100, row(0));
    window.until("a later time", |shot| shot.at(9, 9) == [0, 255, 0]);
    window.copies("--time ");
}

fn a_tap_or_a_whole_drag_within_one_frame_counts() {
    let desktop = Desktop::new();
    let window = paused_at_the_start(&desktop);
    window.does_in_one_frame(&format!("mousemove 1100 {} click 1", row(0)));
    window.until("the tapped time", |shot| shot.at(9, 9) == [0, 255, 0]);
    window.close();

    let window = desktop.open("04_mipmap_filters", "--set camera=10,20,2");
    window.copies("camera=10,20,2");
    window.does_in_one_frame("mousemove 300 300 mousedown 1 mousemove 400 350 mouseup 1");
    window.copies("camera=-20,35,2");
}

fn a_mistake_is_shown_once() {
    let desktop = Desktop::new();
    let window = desktop.open("layers", "--set mistaken=true --set moving=true");
    window.until("its advice, and many frames", |shot| {
        shot.count(GOOD, PANEL) > 0 && shot.at(9, 9) == [0, 255, 0]
    });
    assert_eq!(
        window.stderr().matches("-->").count(),
        1,
        "{}",
        window.stderr()
    );
}
