//! How one pixel got its colour: `--inspect X,Y`, and a click in the window.

use crate::app::Input;
use crate::app::lesson::loaded::LoadedLesson;
use crate::check::{Capture, Capturer, Case, Checker, Cover, FragmentLookup};
use crate::gl::Gl;
use crate::glm::Vec4;
use crate::reference::sampler::working::tuple;
use crate::reference::{Cpu, Lod, Lookup, Working};
use crate::{Error, ErrorKind, Result};
use serde_json::{Value, json};
use std::cell::RefCell;
use std::fmt;

/// One pixel's lookups and colour.
pub(crate) struct Inspection {
    /// From the top left.
    pub pixel: [u32; 2],
    pub lookups: Vec<Inspected>,
    /// The reference's colour and whether the GPU's is legal, if the reference has one here.
    pub expected: Option<([u8; 3], bool)>,
    /// Whether the pixel shows something that the reference cannot draw, or lies beside such a one.
    is_unchecked: bool,
    pub actual: [u8; 3],
    /// Why lookups may be missing.
    pub failure: Option<String>,
}

/// A lookup that the GPU made, worked out again on GL's own texture and state.
pub(crate) struct Inspected {
    /// The sampler uniform's name.
    pub sampler: String,
    /// The draw's place in the frame, from 1.
    pub draw: usize,
    /// Where the fragment shader made it, as `FILE:LINE`.
    pub origin: Option<String>,
    /// The lookup by the specification's formulas.
    pub working: Working,
    /// The same at the level that the driver chose, if it was asked.
    asked: Option<Working>,
    /// What the GPU's lookup gave.
    pub value: Vec4,
}

/// A pixel counted from the top left as GL counts it, from the bottom left. It must be in the picture.
pub(crate) fn gl_pixel([x, y]: [u32; 2], [width, height]: [u32; 2]) -> Result<[u32; 2]> {
    if x >= width || y >= height {
        let error = Error::input(format!(
            "pixel {x},{y} is outside the {width}x{height} picture"
        ));
        return Err(error.help(format!(
            "choose from 0,0 at the top left to {},{}",
            width - 1,
            height - 1
        )));
    }
    Ok([x, height - 1 - y])
}

/// Draws a frame and inspects a pixel of it. Also says whether GL refused a call.
pub(crate) fn inspect(gl: &Gl, input: &Input, pixel: [u32; 2]) -> Result<(Inspection, bool)> {
    let checker = Checker::new(gl)?;
    let capturer = RefCell::new(Capturer::default());
    let mut loaded = LoadedLesson::default();
    loaded.prepare(gl, input)?;
    let frame = || loaded.draw(gl, input);
    let capture = capturer.borrow_mut().capture(gl, &frame);
    let covers = Cover::of_each_draw(gl, &frame, gl_pixel(pixel, input.size)?);
    let record = |pixels: &[[u32; 2]]| capturer.borrow_mut().record(gl, &frame, input.size, pixels);
    let reference = |cpu: &mut Cpu| (input.entry.reference)(cpu, input);
    let inspection = Inspection::new(
        &Case::new(&checker, &capture, &reference, &record),
        &capture,
        &covers,
        pixel,
    )?;
    Ok((inspection, !loaded.print_reports(gl).is_empty()))
}

fn bytes(color: &[f32]) -> [u8; 3] {
    std::array::from_fn(|channel| (color[channel] * 255.0).round() as u8)
}

impl Inspection {
    /// Inspects a pixel of a captured frame. It makes no GL call, so it can run on any thread.
    pub fn new(case: &Case, capture: &Capture, covers: &[Cover], pixel: [u32; 2]) -> Result<Self> {
        let [x, y] = gl_pixel(pixel, capture.size())?;
        let recording = case.record_blocks(&[[x, y]]);
        let is_unchecked =
            (capture.unchecked).has(y as usize * capture.size()[0] as usize + x as usize);
        let expected = match case.expected([x, y], &recording) {
            Ok(_) if is_unchecked => None,
            Ok(expected) => Some((bytes(expected.color.as_slice()), expected.is_legal)),
            Err(error) if error.kind() == ErrorKind::NoReference => None,
            Err(error) => return Err(error),
        };
        let mut failure = recording
            .failure
            .as_ref()
            .map(|why| format!("a draw could not be recorded: {}", why.trim()));
        let mut lookups = Vec::new();
        for recorded in Cover::showing(covers, recording.at([x, y])) {
            match Inspected::new(capture, recorded) {
                Some(lookup) => lookups.push(lookup),
                None if recording.note.is_some() => failure = recording.note.map(String::from),
                None => {
                    failure =
                        Some("a lookup read a unit with no texture on it, which gives black".into())
                }
            }
        }
        Ok(Self {
            pixel,
            lookups,
            expected,
            is_unchecked,
            actual: bytes(capture.picture.pixel(x, y).as_slice()),
            failure,
        })
    }

    /// What the two colours come to, in words.
    pub fn conclusion(&self) -> String {
        match self.expected {
            None if self.is_unchecked => {
                "the reference cannot draw what is here, so no colour is expected".into()
            }
            None => "the lesson has no reference, so no colour is expected".into(),
            Some((_, true)) => "the GPU's colour is legal".into(),
            Some((expected, false)) => {
                let error = (0..3)
                    .map(|c| expected[c].abs_diff(self.actual[c]))
                    .max()
                    .unwrap_or(0);
                format!("the GPU's colour is wrong, by {error}/255")
            }
        }
    }

    pub fn to_json(&self) -> Value {
        json!({
            "x": self.pixel[0],
            "y": self.pixel[1],
            "lookups": self.lookups.iter().map(Inspected::to_json).collect::<Vec<_>>(),
            "expected": self.expected.map(|expected| expected.0),
            "actual": self.actual,
            "legal": self.expected.map(|expected| expected.1),
            "note": self.failure,
        })
    }
}

impl Inspected {
    fn new(capture: &Capture, recorded: &FragmentLookup) -> Option<Self> {
        let sampler = capture.source(recorded)?;
        let texture = &sampler.texture;
        let lookup = recorded.lookup();
        // The driver's answer has the texture's bias in it already.
        let at_level = |level: f32| Lookup {
            lod: Lod::Level(level - texture.state().lod_bias),
            ..lookup
        };
        let asked_level = recorded.call.asked_level.filter(|_| texture.is_complete());
        Some(Self {
            sampler: sampler.name.clone(),
            draw: recorded.draw + 1,
            origin: capture.origin(recorded),
            working: texture.working(&lookup),
            asked: asked_level.map(|level| texture.working(&at_level(level))),
            value: recorded.call.value,
        })
    }

    /// What the driver's own choice of level comes to, unless both it and the formulas magnify.
    fn asked_in_words(&self) -> Option<String> {
        let asked = self.asked.as_ref()?;
        let lambda = asked.lambda?;
        if lambda <= 0.0 && self.working.lambda <= Some(0.0) {
            return None;
        }
        let shares: Vec<String> = asked
            .levels()
            .iter()
            .map(|read| format!("{:.0}% of level {}", read.share * 100.0, read.level))
            .collect();
        Some(format!(
            "this driver, when asked, reads at {lambda:.2}: {}, which gives {}",
            shares.join(" and "),
            tuple(&asked.result().as_slice()[..self.value().len()])
        ))
    }

    /// The coordinate's change for one pixel to the right and one up, if the level came from that.
    fn gradients(&self) -> Option<[Vec<f32>; 2]> {
        let Lod::Gradients { dx, dy, .. } = self.working.lookup.lod else {
            return None;
        };
        Some([dx, dy].map(|step| step.as_slice()[..self.working.axes()].to_vec()))
    }

    /// A shadow lookup gives one number, and the others four.
    fn value(&self) -> &[f32] {
        &self.value.as_slice()[..if self.working.lookup.compare.is_some() {
            1
        } else {
            4
        }]
    }

    fn to_json(&self) -> Value {
        let asked = self.asked.as_ref();
        let mut fields = json!({
            "sampler": self.sampler,
            "draw": self.draw,
            "origin": self.origin,
            "gradients": self.gradients(),
            "asked_level": asked.and_then(|asked| asked.lambda),
            "asked_rgba": asked.map(|asked| <[f32; 4]>::from(asked.result())),
            "gpu": self.value(),
        });
        if let (Some(fields), Value::Object(working)) =
            (fields.as_object_mut(), self.working.to_json())
        {
            fields.extend(working);
        }
        fields
    }
}

/// The working, between the derivatives that the shader had and the value that it got.
impl fmt::Display for Inspected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let working = self.working.to_string();
        let (place, steps) = working.split_once('\n').unwrap_or((&working, ""));
        writeln!(f, "{place}")?;
        if let Some(origin) = &self.origin {
            writeln!(f, "  made at {origin}")?;
        }
        if let Some(steps) = self.gradients() {
            let [dx, dy] = steps.map(|step| {
                step.iter()
                    .map(|n| format!("{:.2e}", n + 0.0))
                    .collect::<Vec<_>>()
                    .join(", ")
            });
            writeln!(f, "  dFdx = ({dx}), dFdy = ({dy})")?;
        }
        writeln!(f, "{steps}")?;
        if let Some(asked) = self.asked_in_words() {
            writeln!(f, "  {asked}")?;
        }
        write!(f, "  the GPU got {}", tuple(self.value()))
    }
}

impl fmt::Display for Inspection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = self.pixel;
        let count = self.lookups.len();
        writeln!(
            f,
            "pixel {x},{y}: {count} lookup{}",
            if count == 1 { "" } else { "s" }
        )?;
        for (number, lookup) in (1..).zip(&self.lookups) {
            writeln!(
                f,
                "\n{number}. `{}` in draw {}: {lookup}",
                lookup.sampler, lookup.draw
            )?;
        }
        writeln!(f)?;
        self.failure
            .iter()
            .try_for_each(|why| writeln!(f, "note: {why}"))?;
        self.expected
            .iter()
            .try_for_each(|(color, _)| writeln!(f, "expected {}", tuple(&color.map(f32::from))))?;
        write!(
            f,
            "actual   {}\n{}",
            tuple(&self.actual.map(f32::from)),
            self.conclusion()
        )
    }
}
