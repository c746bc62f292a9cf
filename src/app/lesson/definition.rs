//! What a lesson is, and how its file becomes a program.

use super::files::Bundle;
use super::{Assignment, Declaration, Input, Key};
use crate::gl::Gl;
use crate::glm::Vec2;
use crate::image::Image;
use crate::reference::Cpu;
use crate::view::Label;
use crate::{Error, ErrorKind, Result};
use std::path::Path;

/// One picture, made twice: with GL, and in plain Rust. The two halves get the same [`Input`], and
/// neither sees what the other made.
pub trait Lesson: Sized + 'static {
    /// Cases for `--check` besides those that the parameters give, each as `"NAME=VALUE NAME=VALUE"`.
    const CASES: &'static [&'static str] = &[];

    /// Whether the user may give a folder of images for the main one. [`Input::collection`] reads it.
    const TAKES_COLLECTION: bool = false;

    /// Makes the textures, buffers and programs. It starts in GL's default state, and runs again
    /// whenever something that it read from `input` changes.
    fn setup(gl: &Gl, input: &Input) -> Result<Self>;

    /// Draws one frame. The viewport is the whole picture; all other state is as it was left.
    fn draw(&self, gl: &Gl, input: &Input);

    /// Draws the same frame without GL. If a lesson leaves this out, its lookups are checked, but
    /// its picture is not.
    fn reference(_cpu: &mut Cpu, _input: &Input) -> Result<()> {
        let error = Error::new(ErrorKind::NoReference, "this lesson has no reference");
        Err(error.help("give it `fn reference`, or draw it with GL"))
    }

    /// Words to draw over the picture, outside the trace and the check.
    fn labels(_input: &Input) -> Result<Vec<Label>> {
        Ok(Vec::new())
    }

    /// More labels, for figures that are measured on the finished picture.
    fn readings(_input: &Input, _picture: &dyn Fn() -> Image) -> Result<Vec<Label>> {
        Ok(Vec::new())
    }

    /// The parameters that dragging from one point of the picture to another changes. Points are in
    /// pixels from the bottom left, and `input` is as it was when the drag began. If there are none,
    /// the drag turns the camera.
    fn drag(_input: &Input, _from: Vec2, _to: Vec2) -> Result<Vec<Assignment>> {
        Ok(Vec::new())
    }

    /// Like [`drag`](Self::drag), but with every point that the mouse has passed, from which
    /// [`Stroke::on`](crate::view::Stroke::on) makes a stroke. If it changes no parameter, the drag
    /// goes to `drag`.
    fn paint(_input: &Input, _path: &[Vec2]) -> Result<Vec<Assignment>> {
        Ok(Vec::new())
    }

    /// The parameters that pressing a key in the window changes. If there are none, the key does
    /// what it does in every lesson. A key that is held down repeats.
    fn key(_input: &Input, _key: Key) -> Result<Vec<Assignment>> {
        Ok(Vec::new())
    }

    /// Writes what the lesson made, for `--save`. Pass each file that is written besides `path`
    /// through [`Input::output`] first.
    fn save(_input: &Input, _path: &Path) -> Result<()> {
        Err(Error::input("this lesson makes nothing to save")
            .help("--screenshot FILE.png writes its picture"))
    }
}

/// A lesson that has been set up, whatever its type.
pub(crate) type Drawer = Box<dyn Fn(&Gl, &Input)>;

type Readings = fn(&Input, &dyn Fn() -> Image) -> Result<Vec<Label>>;

/// A lesson with its files, whatever its type.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct Entry {
    pub(crate) files: Bundle,
    pub(crate) params: fn() -> Vec<Declaration>,
    pub(crate) cases: &'static [&'static str],
    pub(crate) takes_collection: bool,
    pub(crate) setup: fn(&Gl, &Input) -> Result<Drawer>,
    pub(crate) reference: fn(&mut Cpu, &Input) -> Result<()>,
    labels: fn(&Input) -> Result<Vec<Label>>,
    readings: Readings,
    pub(crate) drag: fn(&Input, Vec2, Vec2) -> Result<Vec<Assignment>>,
    pub(crate) paint: fn(&Input, &[Vec2]) -> Result<Vec<Assignment>>,
    pub(crate) key: fn(&Input, Key) -> Result<Vec<Assignment>>,
    pub(crate) save: fn(&Input, &Path) -> Result<()>,
    /// If its GL half is a student's, the lesson with the instructor's.
    pub(crate) instructors: Option<&'static Entry>,
}

impl Entry {
    pub const fn new<L: Lesson>(files: Bundle, params: fn() -> Vec<Declaration>) -> Self {
        let setup = |gl: &Gl, input: &Input| {
            let lesson = L::setup(gl, input)?;
            Ok(Box::new(move |gl: &Gl, input: &Input| lesson.draw(gl, input)) as Drawer)
        };
        Self {
            files,
            params,
            cases: L::CASES,
            takes_collection: L::TAKES_COLLECTION,
            setup,
            reference: L::reference,
            labels: L::labels,
            readings: L::readings,
            drag: L::drag,
            paint: L::paint,
            key: L::key,
            save: L::save,
            instructors: None,
        }
    }

    /// The same lesson with a student's GL half.
    pub(crate) fn with_setup(&'static self, setup: fn(&Gl, &Input) -> Result<Drawer>) -> Self {
        Self {
            setup,
            instructors: Some(self),
            ..*self
        }
    }

    /// Its labels and its readings. `picture` is called only if the lesson measures it.
    pub(crate) fn all_labels(
        &self,
        input: &Input,
        picture: &dyn Fn() -> Image,
    ) -> Result<Vec<Label>> {
        Ok([(self.labels)(input)?, (self.readings)(input, picture)?].concat())
    }

    /// The name of its binary, such as `01_textured_quad`.
    pub(crate) fn name(&self) -> &'static str {
        self.files.name
    }

    /// The file's `//!` header, which is Markdown.
    pub(crate) fn text(&self) -> String {
        let lines = self.files.source.trim_start_matches('\u{FEFF}').lines();
        let header = lines.map_while(|line| line.strip_prefix("//!"));
        header
            .map(|line| line.strip_prefix(' ').unwrap_or(line))
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// The header's first line.
    pub(crate) fn title(&self) -> String {
        self.text()
            .lines()
            .next()
            .unwrap_or(self.name())
            .trim_start_matches(['#', ' '])
            .into()
    }
}

/// Makes a lesson a program, with its text and files built in.
///
/// A lesson is a folder, `lessons/NAME/`, and this call goes at the end of its `main.rs`. `files`
/// lists the folder's other files. Without `files`, the lesson is the one file `lessons/NAME.rs`.
///
/// `shaders` are in `shaders/NAME/`, `common` in `shaders/common/` and `images` in `assets/`. The
/// first image is the one that `--texture FILE` replaces. Where the files are still on disk, those
/// are used. The lists may come in any order, and any of them may be left out.
///
/// If the lesson has parameters, its [`params!`](crate::params) goes in the same file as this call.
///
/// ```text
/// texmap::lesson!(Floor, "04_mipmap_filters",
///     files: ["README.md", "reference.rs", "figures/pyramid.svg"],
///     shaders: ["floor.frag"],
///     common: ["mesh.vert"],
///     images: ["floor.jpg"],
/// );
/// ```
#[macro_export]
macro_rules! lesson {
    (@file $file:literal in [$($folder:literal),+]) => {
        ($file, include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $($folder,)+ "/", $file)))
    };
    (@files [$([$($file:literal),*])?] in $folder:tt) => {
        &[$($($crate::lesson!(@file $file in $folder)),*)?]
    };
    (@folder [] in $folder:tt) => { None };
    (@folder $files:tt in $folder:tt) => { Some($crate::lesson!(@files $files in $folder)) };
    (@bundle $name:literal, $is_handout:literal, [$($main:literal),+],
        $files:tt in $folder:tt, $shaders:tt in $own:tt, $common:tt in $shared:tt, $images:tt
    ) => {
        $crate::app::Bundle {
            root: env!("CARGO_MANIFEST_DIR"),
            name: $name,
            is_handout: $is_handout,
            source: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $($main),+)),
            folder: $crate::lesson!(@folder $files in $folder),
            shaders: $crate::lesson!(@files $shaders in $own),
            common: $crate::lesson!(@files $common in $shared),
            images: $crate::lesson!(@files $images in ["assets"]),
        }
    };

    // These rules read one list at a time into its place: [files] [shaders] [common] [images].
    (@lists $lesson:tt [] $shaders:tt $common:tt $images:tt
        files: [$($file:literal),* $(,)?] $(, $($rest:tt)*)?
    ) => {
        $crate::lesson!(@lists $lesson [[$($file),*]] $shaders $common $images $($($rest)*)?);
    };
    (@lists $lesson:tt $files:tt [] $common:tt $images:tt
        shaders: [$($file:literal),* $(,)?] $(, $($rest:tt)*)?
    ) => {
        $crate::lesson!(@lists $lesson $files [[$($file),*]] $common $images $($($rest)*)?);
    };
    (@lists $lesson:tt $files:tt $shaders:tt [] $images:tt
        common: [$($file:literal),* $(,)?] $(, $($rest:tt)*)?
    ) => {
        $crate::lesson!(@lists $lesson $files $shaders [[$($file),*]] $images $($($rest)*)?);
    };
    (@lists $lesson:tt $files:tt $shaders:tt $common:tt []
        images: [$($file:literal),* $(,)?] $(, $($rest:tt)*)?
    ) => {
        $crate::lesson!(@lists $lesson $files $shaders $common [[$($file),*]] $($($rest)*)?);
    };
    (@lists [$type:ty, $name:literal] [] $shaders:tt $common:tt $images:tt) => {
        $crate::lesson!(@program $type, $name, ".rs", [] $shaders $common $images);
    };
    (@lists [$type:ty, $name:literal] $files:tt $shaders:tt $common:tt $images:tt) => {
        $crate::lesson!(@program $type, $name, "/main.rs", $files $shaders $common $images);
    };
    (@lists $($unread:tt)*) => {
        $crate::lesson!(@usage);
    };

    (@program $type:ty, $name:literal, $main:literal,
        $files:tt $shaders:tt $common:tt $images:tt
    ) => {
        // `params!` defines `declared_params` too, and a definition wins over an import with `*`.
        mod texmap_defaults {
            #[allow(dead_code)]
            pub(super) fn declared_params() -> Vec<$crate::app::Declaration> {
                Vec::new()
            }
        }
        #[allow(unused_imports)]
        use texmap_defaults::*;

        // A handout's project, and `grade --run-code`, turn these two features on.
        #[allow(unexpected_cfgs)]
        mod texmap_program {
            #[cfg(not(feature = "texmap-handout"))]
            pub(super) const FILES: $crate::app::Bundle = $crate::lesson!(@bundle $name, false,
                ["lessons/", $name, $main], $files in ["lessons/", $name],
                $shaders in ["shaders/", $name], $common in ["shaders/common"], $images);
            #[cfg(feature = "texmap-handout")]
            pub(super) const FILES: $crate::app::Bundle = $crate::lesson!(@bundle $name, true,
                [$name, "/main.rs"], $files in [$name],
                $shaders in [$name], $common in [$name], $images);

            #[allow(dead_code)]
            pub(super) fn main() -> std::process::ExitCode {
                #[cfg(not(feature = "texmap-graded"))]
                let status = $crate::app::lesson_main(&super::LESSON);
                #[cfg(feature = "texmap-graded")]
                let status = $crate::app::graded_main(&super::LESSON, &::instructor::LESSON);
                status
            }
        }

        /// This lesson, for the course's tool.
        pub static LESSON: $crate::app::Entry =
            $crate::app::Entry::new::<$type>(texmap_program::FILES, declared_params);

        #[allow(dead_code)]
        fn main() -> std::process::ExitCode {
            texmap_program::main()
        }
    };
    (@usage) => {
        compile_error!(
            "write the lesson's type, its name in quotes, and then the lists that it needs, each \
             once and with commas between:\n\
             texmap::lesson!(Scene, \"29_name\", files: [\"README.md\"], \
             shaders: [\"a.vert\", \"a.frag\"], common: [\"mesh.vert\"], images: [\"a.png\"]);"
        );

        // Without this, the compiler would go on to complain that there is no `main`.
        fn main() {}
    };

    ($type:ty, $name:literal $(, $($lists:tt)*)?) => {
        $crate::lesson!(@lists [$type, $name] [] [] [] [] $($($lists)*)?);
    };
    ($($unread:tt)*) => {
        $crate::lesson!(@usage);
    };
}

/// Makes a file in `lessons/` the tool of a course: `list`, `check`, `handout`, `grade` and the rest.
/// Each line names a module and a lesson's file, and may have a `#[cfg]` above it.
///
/// ```text
/// texmap::course! {
///     textured_quad = "01_textured_quad/main.rs",
/// }
/// ```
#[macro_export]
macro_rules! course {
    ($($(#[$condition:meta])* $module:ident = $file:literal,)*) => {
        $($(#[$condition])* #[path = $file] mod $module;)*

        // `unbuilt!` defines `UNBUILT` too, and a definition wins over an import with `*`.
        mod texmap_defaults {
            #[allow(dead_code)]
            pub(super) const UNBUILT: &[$crate::app::Entry] = &[];
        }
        #[allow(unused_imports)]
        use texmap_defaults::*;

        fn main() -> std::process::ExitCode {
            $crate::app::offer_unbuilt(UNBUILT);
            $crate::app::tool_main(&[$($(#[$condition])* &$module::LESSON),*])
        }
    };
}
