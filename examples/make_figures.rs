//! Renders the chapters' pictures again, each from the comment before it (see docs/chapters.md).
//!
//! `cargo build && cargo run --example make_figures -- 03 04` does two lessons. With no numbers, it
//! does them all.

use image::ExtendedColorType;
use image::codecs::jpeg::JpegEncoder;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use texmap::image::Image;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const JPEG_QUALITY: u8 = 72;

/// How one picture is made.
#[derive(Default)]
struct Recipe {
    /// The picture's path within the lesson's folder.
    file: String,
    options: Vec<String>,
    edits: Vec<Edit>,
    crop: Option<Crop>,
    zoom: Option<u32>,
}

/// A change to one of the lesson's shaders.
struct Edit {
    shader: String,
    old: String,
    new: String,
}

/// A part of a picture, counted from its top left.
struct Crop {
    left: u32,
    top: u32,
    width: u32,
    height: u32,
}

fn main() -> ExitCode {
    match make_all() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn make_all() -> Result<()> {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    for entry in root().join("lessons").read_dir()? {
        let folder = entry?.path();
        let lesson = folder.file_name().unwrap_or_default().to_string_lossy();
        let is_wanted = wanted.is_empty() || wanted.iter().any(|one| lesson.starts_with(one));
        let chapter = folder.join("README.md");
        if !is_wanted || !chapter.exists() {
            continue;
        }
        if wanted.is_empty() && binary(&lesson).is_err() && binary("texmap").is_ok() {
            println!("{lesson} is not built, and is left out: it may need `--features learned`");
            continue;
        }
        let in_chapter = |error| format!("{}: {error}", chapter.display());
        for text in fs::read_to_string(&chapter)?.split("<!-- render").skip(1) {
            let recipe = Recipe::parse(text).map_err(in_chapter)?;
            let picture = recipe.render(&lesson).map_err(in_chapter)?;
            fs::create_dir_all(folder.join("figures"))?;
            save(&picture, &folder.join(&recipe.file))?;
            println!("lessons/{lesson}/{}", recipe.file);
        }
    }
    Ok(())
}

impl Recipe {
    /// Reads the rest of a `render` comment, and the picture that follows it.
    fn parse(text: &str) -> Result<Self> {
        let (comment, after) = text.split_once("-->").ok_or("a comment does not end")?;
        let (_, link) = after
            .split_once("](")
            .ok_or("no picture follows a recipe")?;
        let (file, _) = link
            .split_once(')')
            .ok_or("a picture's link does not end")?;
        let mut recipe = Self {
            file: file.into(),
            ..Self::default()
        };
        for line in comment.lines().filter(|line| !line.trim().is_empty()) {
            let understood = recipe.add(line.trim());
            understood
                .ok_or_else(|| format!("cannot read `{}`: see docs/chapters.md", line.trim()))?;
        }
        Ok(recipe)
    }

    fn add(&mut self, line: &str) -> Option<()> {
        let (key, value) = line.split_once(':')?;
        let mut words = value.split_whitespace();
        match key {
            "options" => self.options.extend(words.map(String::from)),
            "zoom" => self.zoom = Some(words.next()?.parse().ok()?),
            "crop" => {
                self.crop = Some(Crop {
                    left: words.next()?.parse().ok()?,
                    top: words.next()?.parse().ok()?,
                    width: words.next()?.parse().ok()?,
                    height: words.next()?.parse().ok()?,
                });
            }
            _ => {
                let (old, new) = value.split_once("=>")?;
                self.edits.push(Edit {
                    shader: key.strip_prefix("edit ")?.into(),
                    old: old.trim().into(),
                    new: new.trim().into(),
                });
            }
        }
        Some(())
    }

    fn render(&self, lesson: &str) -> Result<Image> {
        let scratch = tempfile::tempdir()?;
        let screenshot = scratch.path().join("picture.png");
        let mut command = Command::new(binary(lesson)?);
        command.current_dir(root()).args(&self.options);
        command.arg("--screenshot").arg(&screenshot);
        for edit in &self.edits {
            edit.apply(lesson, scratch.path())?;
        }
        if !self.edits.is_empty() {
            command.arg("--shaders").arg(scratch.path());
        }
        let output = command.output()?;
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into());
        }

        let mut picture = Image::open(&screenshot)?;
        if let Some(crop) = &self.crop {
            picture = crop.apply(&picture)?;
        }
        if let Some(zoom) = self.zoom {
            let width = picture.width() * zoom;
            let height = picture.height() * zoom;
            picture = Image::from_fn(width, height, |x, y| picture.pixel(x / zoom, y / zoom));
        }
        Ok(picture.quantized())
    }
}

impl Edit {
    /// Makes the change in a copy of the shader, in `folder`, which may hold earlier changes.
    fn apply(&self, lesson: &str, folder: &Path) -> Result<()> {
        let copy = folder.join(&self.shader);
        let shaders = root().join("shaders");
        let text = fs::read_to_string(&copy)
            .or_else(|_| fs::read_to_string(shaders.join(lesson).join(&self.shader)))
            .or_else(|_| fs::read_to_string(shaders.join("common").join(&self.shader)))
            .map_err(|_| format!("the lesson has no shader {}", self.shader))?;
        if !text.contains(&self.old) {
            return Err(format!("{} has no `{}`", self.shader, self.old).into());
        }
        Ok(fs::write(copy, text.replace(&self.old, &self.new))?)
    }
}

impl Crop {
    fn apply(&self, picture: &Image) -> Result<Image> {
        if self.left + self.width > picture.width() || self.top + self.height > picture.height() {
            return Err("a crop reaches outside its picture".into());
        }
        // An image's rows are counted from the bottom.
        let bottom = picture.height() - self.top - self.height;
        Ok(picture.cropped(self.left, bottom, self.width, self.height))
    }
}

/// Writes a picture. Every figure is built into the tool, so a JPEG is kept small.
fn save(picture: &Image, path: &Path) -> Result<()> {
    if path.extension().is_none_or(|extension| extension != "jpg") {
        return Ok(picture.save(path)?);
    }
    let mut bytes = Vec::new();
    JpegEncoder::new_with_quality(&mut bytes, JPEG_QUALITY).encode(
        &picture.flipped().rgb8(),
        picture.width(),
        picture.height(),
        ExtendedColorType::Rgb8,
    )?;
    Ok(fs::write(path, bytes)?)
}

/// A lesson's program, which Cargo puts in the folder above the examples.
fn binary(lesson: &str) -> Result<PathBuf> {
    let example = std::env::current_exe()?;
    let examples = example.parent().ok_or("this program is in no folder")?;
    let binary = examples.with_file_name(format!("{lesson}{}", std::env::consts::EXE_SUFFIX));
    if !binary.exists() {
        return Err(format!(
            "{lesson} is not built: run `cargo build`, with any feature that it needs"
        )
        .into());
    }
    Ok(binary)
}
