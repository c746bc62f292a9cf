//! The command line that every lesson has.
//!
//! [`Options::input`] turns it into an [`Input`], and [`Input::command_line`] goes the other way.

use super::files::{Choice, Data, Shaders};
use super::input::USUAL_SIZE;
use super::{Entry, Input};
use crate::Result;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// The most pixels along a side of the picture.
pub(crate) const LONGEST_SIDE: u32 = 8192;
/// The latest time, in seconds, and the earliest below 0.
const LATEST_TIME: f32 = 1e6;

/// With no option that asks for a result, a lesson opens its window.
#[derive(clap::Parser)]
pub(crate) struct Options {
    /// Write one frame from GL, with no window
    #[arg(long, value_name = "FILE.png")]
    pub screenshot: Option<PathBuf>,
    /// Write the reference's frame instead, which needs no GL
    #[arg(long, requires = "screenshot")]
    pub cpu: bool,
    /// Compare the GPU with the reference in every case, or in the one that --set describes
    #[arg(long)]
    pub check: bool,
    /// Keep the check's GPU, CPU and difference pictures
    #[arg(long, value_name = "DIR", requires = "check")]
    pub out: Option<PathBuf>,
    /// Make a mistake in the GL half alone, to see the check find it (`--spoil help` lists them)
    #[arg(long, value_name = "MISTAKE", requires = "check")]
    pub spoil: Vec<String>,
    /// Leave out the search for why a case failed
    #[arg(long, requires = "check")]
    pub no_explain: bool,
    /// Set a parameter
    #[arg(long, value_name = "NAME=VALUE")]
    pub set: Vec<String>,
    /// List the parameters, their values and their defaults
    #[arg(long)]
    pub params: bool,
    /// Use your own image, in place of the lesson's main one or the one called NAME
    #[arg(long, value_name = "[NAME=]FILE")]
    pub texture: Vec<OsString>,
    /// Use your own model: OBJ, glTF or GLB
    #[arg(long, value_name = "FILE")]
    pub model: Option<PathBuf>,
    /// Write what the lesson made
    #[arg(long, value_name = "PATH")]
    pub save: Option<PathBuf>,
    /// Use the files in DIR in place of the lesson's shaders of the same name
    #[arg(long, value_name = "DIR")]
    pub shaders: Option<PathBuf>,
    /// The picture's size
    #[arg(long, value_name = "WxH", default_value = "800x600", value_parser = size)]
    pub size: [u32; 2],
    /// The animation's time
    #[arg(long, value_name = "SECONDS", default_value = "0", value_parser = time, allow_negative_numbers = true)]
    pub time: f32,
    /// Close the window after N frames
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub frames: Option<u32>,
    /// Print the lesson's GL calls as C
    #[arg(long)]
    pub trace: bool,
    /// Print how the pixel at X,Y from the top left got its colour
    #[arg(long, value_name = "X,Y", value_parser = pixel)]
    pub inspect: Option<[u32; 2]>,
    /// Print the result as one JSON value
    #[arg(long)]
    pub json: bool,
}

/// Reads two whole numbers with one of these signs between them.
fn pair(text: &str, between: &[char]) -> Option<[u32; 2]> {
    let (first, second) = text.split_once(between)?;
    Some([first.trim().parse().ok()?, second.trim().parse().ok()?])
}

/// Reads `WxH`.
pub(crate) fn size(text: &str) -> Result<[u32; 2], String> {
    let size = pair(text, &['x', 'X', '×'])
        .filter(|size| size.iter().all(|side| (1..=LONGEST_SIDE).contains(side)));
    size.ok_or_else(|| {
        format!("write a width and a height from 1 to {LONGEST_SIDE}, such as 800x600")
    })
}

fn pixel(text: &str) -> Result<[u32; 2], String> {
    pair(text, &[',']).ok_or_else(|| "write two whole numbers from 0, such as 400,300".into())
}

fn time(text: &str) -> Result<f32, String> {
    let time = text
        .parse()
        .ok()
        .filter(|time: &f32| time.abs() <= LATEST_TIME);
    time.ok_or_else(|| format!("write a number from -{LATEST_TIME} to {LATEST_TIME}"))
}

impl Options {
    /// The input that these options describe. All of the user's files have been read.
    pub fn input(&self, entry: &'static Entry) -> Result<Input> {
        let mut choice = Choice {
            model: self.model.clone(),
            ..Choice::default()
        };
        self.texture
            .iter()
            .try_for_each(|texture| choice.add_image(&entry.files, texture))?;
        let mut input = Input::with_files(entry, choice, self.shaders.clone())?;
        input.size = self.size;
        input.time = self.time;
        for setting in &self.set {
            input.assign(input.parse(setting)?);
        }
        input.data.read_users_files()?;
        Ok(input)
    }
}

impl Input {
    /// A lesson's defaults, with the user's images, model and folder of shaders.
    pub(crate) fn with_files(
        entry: &'static Entry,
        choice: Choice,
        shaders: Option<PathBuf>,
    ) -> Result<Self> {
        let choice = Choice {
            takes_collection: entry.takes_collection,
            ..choice
        };
        Ok(Self::new(
            entry,
            Data::new(&entry.files, choice),
            Shaders::new(&entry.files, shaders)?,
        ))
    }

    /// The command that shows this input.
    pub(crate) fn command_line(&self) -> String {
        let mut line = self.command();
        let mut add = |option: &str, value: &str| line += &format!(" --{option} {}", quoted(value));
        for setting in self.settings() {
            add("set", &setting);
        }
        for (file, path) in &self.data.choice.images {
            if *file == self.main_image() {
                add("texture", &path.to_string_lossy());
            } else {
                add("texture", &format!("{file}={}", path.display()));
            }
        }
        if let Some(path) = &self.data.choice.model {
            add("model", &path.to_string_lossy());
        }
        if let Some(path) = &self.shaders.folder {
            add("shaders", &path.to_string_lossy());
        }
        if self.size != USUAL_SIZE {
            let [width, height] = self.size;
            add("size", &format!("{width}x{height}"));
        }
        if self.time != 0.0 {
            add("time", &self.time.to_string());
        }
        line
    }

    /// The command that starts this lesson, in the way that this program was started.
    fn command(&self) -> String {
        let name = self.entry.name();
        // Cargo tells the programs that it starts where their project is.
        let by_cargo = std::env::var_os("CARGO_MANIFEST_DIR")
            .is_some_and(|root| Path::new(&root) == self.entry.files.root);
        let program = std::env::args_os()
            .next()
            .map_or(name.into(), PathBuf::from);
        match program.file_stem() {
            _ if by_cargo => format!("cargo run --bin {name} --"),
            Some(stem) if stem == name => quoted(&program.to_string_lossy()),
            _ => format!("{} run {name}", quoted(&program.to_string_lossy())),
        }
    }
}

/// A word as a shell takes it, whatever is in it.
fn quoted(word: &str) -> String {
    let is_plain =
        |c: char| c.is_alphanumeric() || "_-+=.,/:".contains(c) || cfg!(windows) && c == '\\';
    if !word.is_empty() && word.chars().all(is_plain) {
        return word.into();
    }
    format!(
        "'{}'",
        word.replace('\'', if cfg!(windows) { "''" } else { r"'\''" })
    )
}

#[cfg(all(test, unix))]
mod tests {
    #[test]
    fn a_shell_gives_a_quoted_word_back_unchanged() {
        for word in ["wrap_s=REPEAT", "", "it's $(a) `b` \"c\"; *\n"] {
            let echo = format!("printf %s {}", super::quoted(word));
            assert_eq!(
                std::process::Command::new("sh")
                    .args(["-c", &echo])
                    .output()
                    .unwrap()
                    .stdout,
                word.as_bytes()
            );
        }
    }
}
