//! Painting with the mouse and typing text, in a lesson that shows both.

use crate::desktop::Desktop;
use crate::using::{MARK, PICTURE, row};
use texmap::app::{Bundle, Entry};
use texmap::gl::ShaderSource;
use texmap::prelude::*;
use texmap::view::Stroke;

crate::tests![
    a_stroke_keeps_its_corners_and_the_command_line_paints_the_same,
    a_drag_beside_the_canvas_turns_the_camera,
    text_counts_once_it_is_entered,
];

params! {
    /// What has been painted.
    STROKES: Vec<Stroke> = Vec::new();
    /// The background's red is a tenth of this one's length.
    WORDS: String = String::new();
    /// It is read, and changes nothing.
    CAMERA: Orbit = Orbit::new(0.0, 0.0, 3.0);
}

/// The canvas is this many pixels a side, at the bottom left.
const SIDE: u32 = 500;
/// How many texels that is.
const TEXELS: u32 = 50;
const WHITE: [u8; 3] = [255; 3];

const VERTEX: &str = "#version 330 core
layout (location = 0) in vec3 position;
layout (location = 2) in vec2 texCoord;
out vec2 uv;
void main() { gl_Position = vec4(position, 1); uv = texCoord; }";

const FRAGMENT: &str = "#version 330 core
uniform sampler2D canvas;
in vec2 uv;
out vec4 color;
void main() { color = texture(canvas, uv); }";

struct Easel {
    canvas: Texture,
    quad: GpuMesh,
    program: Program,
}

impl Lesson for Easel {
    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        let strokes = input.get(STROKES);
        let painted = Image::from_fn(TEXELS, TEXELS, |x, y| {
            let middle = vec2(x as f32 + 0.5, y as f32 + 0.5) / TEXELS as f32;
            let is_covered = strokes.iter().any(|stroke| stroke.covers(middle));
            Vec3::repeat(is_covered.into()).push(1.0)
        });
        let vertex = ShaderSource::new("easel.vert", VERTEX);
        let fragment = ShaderSource::new("easel.frag", FRAGMENT);
        Ok(Self {
            canvas: gl.mipmapped_texture(RGB, &painted),
            quad: gl.upload_mesh(&shapes::quad()),
            program: gl.build_program(&vertex, &fragment)?,
        })
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        input.get(CAMERA);
        gl.clear_color(input.get(WORDS).len() as f32 / 10.0, 0.0, 0.0, 1.0);
        gl.clear(COLOR_BUFFER_BIT);
        gl.draw_in(Pane::new(0, 0, SIDE, SIDE));
        gl.use_program(&self.program);
        gl.set_texture("canvas", 0, TEXTURE_2D, &self.canvas);
        gl.draw_mesh(&self.quad);
    }

    fn paint(input: &Input, path: &[Vec2]) -> Result<Vec<Assignment>> {
        let Some(stroke) = Stroke::on(Pane::new(0, 0, SIDE, SIDE), path, 3, 0.05) else {
            return Ok(Vec::new());
        };
        let mut strokes = input.get(STROKES);
        strokes.push(stroke);
        Ok(vec![STROKES.set_to(strokes)])
    }
}

pub static LESSON: Entry = Entry::new::<Easel>(
    Bundle {
        is_handout: false,
        root: "",
        name: "easel",
        source: "//! # Easel",
        folder: None,
        shaders: &[],
        common: &[],
        images: &[],
    },
    declared_params,
);

fn a_stroke_keeps_its_corners_and_the_command_line_paints_the_same() {
    let desktop = Desktop::new();
    let window = desktop.open("easel", "");
    window.copies("window");
    window.does_in_one_frame(
        "mousemove 100 500 mousedown 1 mousemove 400 500 sleep 0.1 mousemove 400 200 mouseup 1",
    );
    let first = "3,0.05,0.2,0.2,0.8,0.2,0.8,0.8";
    window.copies(&format!("strokes={first}"));
    let one = desktop.picture("easel", &format!("--set strokes={first}"));
    assert_eq!([one.at(400, 500), one.at(250, 350)], [WHITE, [0; 3]]);
    window.until("the stroke", |shot| shot.shows(&one, 1));

    // The second shows, with its trail, while the button is still down.
    window.drag([100, 200], [250, 200]);
    window.until("the second stroke", |shot| {
        shot.at(180, 210) == WHITE && shot.count(MARK, PICTURE) > 100
    });
    window.does("mouseup 1");
    window.copies(&format!("strokes={first};3,0.05,0.2,0.8,0.5,0.8'"));

    window.click(925, row(0));
    window.until("it undone", |shot| shot.shows(&one, 1));
}

fn a_drag_beside_the_canvas_turns_the_camera() {
    let desktop = Desktop::new();
    let window = desktop.open("easel", "");
    window.copies("window");
    window.drag([600, 300], [400, 300]);
    assert!(!window.copies("camera=60,0,3").contains("strokes"));
}

fn text_counts_once_it_is_entered() {
    let desktop = Desktop::new();
    let window = desktop.open("easel", "");
    window.copies("window");
    window.click(1100, row(1));
    // H would hide the panel, and R would reset it, if the field did not have the keys.
    window.does("sleep 0.4 key h e r space b sleep 0.6");
    assert_eq!(window.shot().at(700, 300), [0; 3]);
    window.does("key Return");
    window.until("five letters", |shot| {
        shot.at(700, 300)[0].abs_diff(128) <= 1
    });
    window.copies("--set 'words=her b'");
}
