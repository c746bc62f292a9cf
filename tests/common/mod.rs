//! Running the binaries as a user does.
#![allow(dead_code)]

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

/// The five settings of the system's Mesa, each with the environment that selects it.
pub const DRIVERS: [(&str, &[(&str, &str)]); 5] = [
    ("llvmpipe", &[]),
    (
        "llvmpipe, float filtering",
        &[("GALLIVM_PERF", "no_aos_sampling,no_quad_lod")],
    ),
    (
        "llvmpipe, cutting corners",
        &[("GALLIVM_PERF", "brilinear,rho_approx")],
    ),
    ("softpipe", &[("GALLIUM_DRIVER", "softpipe")]),
    (
        "zink",
        &[("GALLIUM_DRIVER", "zink"), ("LIBGL_ALWAYS_SOFTWARE", "1")],
    ),
];

/// The lessons that need the feature `learned`.
pub const LEARNED: [&str; 3] = ["29_neural_style", "30_image_to_image", "31_text_to_texture"];

/// Where Debian's Chromium keeps SwiftShader.
const SWIFTSHADER: &str = "/usr/lib/chromium/vk_swiftshader_icd.json";

/// Every driver that a Linux machine with no GPU can run. A test that names one must be ignored by default.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Driver {
    Llvmpipe,
    FloatFiltering,
    CuttingCorners,
    Softpipe,
    Zink,
    /// llvmpipe behind `tests/drivers/mock_gpu.c`, with the rule for ρ that an NVIDIA GPU was measured to have.
    EllipseMock,
    /// The same with ρ = mu + mv.
    SumMock,
    /// It shares no rasteriser or sampler with Mesa.
    SwiftShader,
    /// The Mesa that is installed under `TEXMAP_NEW_MESA`, such as conda-forge's `mesalib`.
    NewestMesa,
}

impl Driver {
    /// All but the newest Mesa, which only a test with `newest_mesa` in its name may use.
    pub const ALL: [Self; 8] = [
        Self::Llvmpipe,
        Self::FloatFiltering,
        Self::CuttingCorners,
        Self::Softpipe,
        Self::Zink,
        Self::EllipseMock,
        Self::SumMock,
        Self::SwiftShader,
    ];

    /// A part of the name that its renderer reports.
    pub fn renderer(self) -> &'static str {
        match self {
            Self::Softpipe => "softpipe",
            Self::Zink => "zink",
            Self::SwiftShader => "SwiftShader",
            _ => "llvmpipe",
        }
    }

    /// The same as [`program`], on this driver.
    pub fn program(self, name: &str, arguments: &str) -> Command {
        let mut command = program(name, arguments);
        self.select(&mut command);
        command
    }

    /// Sets the environment that makes a command use this driver.
    pub fn select(self, command: &mut Command) -> &mut Command {
        let mesa = |row: usize| DRIVERS[row].1.iter().copied();
        let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
        command.env("LIBGL_ALWAYS_SOFTWARE", "1");
        match self {
            Self::Llvmpipe => command,
            Self::FloatFiltering => command.envs(mesa(1)),
            Self::CuttingCorners => command.envs(mesa(2)),
            Self::Softpipe => command.envs(mesa(3)),
            Self::Zink => command.envs(mesa(4)),
            Self::EllipseMock => command
                .env("LD_PRELOAD", mock_gpu())
                .env("MOCK_RHO", "ellipse"),
            Self::SumMock => command.env("LD_PRELOAD", mock_gpu()).env("MOCK_RHO", "sum"),
            Self::SwiftShader => {
                assert!(
                    Path::new(SWIFTSHADER).is_file(),
                    "there is no {SWIFTSHADER}: install chromium"
                );
                command
                    .envs(mesa(4))
                    .env("VK_ICD_FILENAMES", SWIFTSHADER)
                    .env("MESA_GL_VERSION_OVERRIDE", "3.3")
                    .env("MESA_GLSL_VERSION_OVERRIDE", "330")
                    .env("XDG_RUNTIME_DIR", scratch)
            }
            Self::NewestMesa => {
                let prefix = std::env::var_os("TEXMAP_NEW_MESA").map(PathBuf::from);
                let prefix =
                    prefix.expect("set TEXMAP_NEW_MESA to where a recent Mesa is installed");
                let vendor = prefix.join("share/glvnd/egl_vendor.d/50_mesa.json");
                assert!(vendor.is_file(), "there is no {}", vendor.display());
                command
                    .env("LD_LIBRARY_PATH", prefix.join("lib"))
                    .env("__EGL_VENDOR_LIBRARY_FILENAMES", vendor)
                    // It crashes on the shader cache of an older Mesa.
                    .env("MESA_SHADER_CACHE_DIR", scratch.join("newest-mesa-cache"))
            }
        }
    }
}

/// The mock GPU's library, which is compiled the first time that it is needed.
fn mock_gpu() -> &'static Path {
    static LIBRARY: OnceLock<PathBuf> = OnceLock::new();
    LIBRARY.get_or_init(|| {
        let library = Path::new(env!("CARGO_TARGET_TMPDIR")).join("mock_gpu.so");
        // Another test binary may have the old one loaded, so the new one is moved over it.
        let unfinished = library.with_extension(std::process::id().to_string());
        run(Command::new("cc")
            .args(["-shared", "-fPIC", "-o"])
            .arg(&unfinished)
            .arg(root().join("tests/drivers/mock_gpu.c"))
            .arg("-ldl"))
        .exits(0);
        std::fs::rename(unfinished, &library).unwrap();
        library
    })
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A file of the corpus of real images and models, which is not part of the project.
pub fn corpus(file: &str) -> PathBuf {
    let folder =
        std::env::var_os("TEXMAP_CORPUS").map_or(root().join("../shared/corpus"), PathBuf::from);
    assert!(
        folder.is_dir(),
        "there is no corpus at {}: set TEXMAP_CORPUS",
        folder.display()
    );
    folder.join(file)
}

/// A lesson's binary or `texmap`, with arguments that hold no spaces.
pub fn program(name: &str, arguments: &str) -> Command {
    let file = format!("{name}{}", std::env::consts::EXE_SUFFIX);
    let mut command = Command::new(Path::new(env!("CARGO_BIN_EXE_texmap")).with_file_name(file));
    command.args(arguments.split_whitespace());
    command
}

/// What a program did.
pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
    command: String,
}

pub fn run(command: &mut Command) -> Ran {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Ran {
        status: output.status.code().unwrap_or(-1),
        stdout,
        stderr,
        command: format!("{command:?}"),
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{self}");
        self
    }

    /// Asserts that standard error has these words.
    #[track_caller]
    pub fn complains(self, words: &str) -> Self {
        assert!(
            self.stderr.contains(words),
            "expected `{words}` on standard error of {self}"
        );
        self
    }

    /// Asserts that standard output has these words.
    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(
            self.stdout.contains(words),
            "expected `{words}` on standard output of {self}"
        );
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self}"))
    }
}

impl std::fmt::Display for Ran {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(
            f,
            "{}\nexit {}\n{}{}",
            self.command, self.status, self.stdout, self.stderr
        )
    }
}
