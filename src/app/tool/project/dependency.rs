//! Where a new project gets texmap, which is not on crates.io.

use super::{MANIFEST, learned};
use crate::files::text;
use crate::{Error, Result};
use std::path::{Path, PathBuf};

/// The repository and the tag that a released tool was built from.
#[derive(Clone, Copy)]
pub(crate) struct Release {
    pub url: &'static str,
    pub tag: &'static str,
}

/// This tool's release. Only the workflows set the two variables.
pub(crate) const RELEASE: Option<Release> = match (
    option_env!("TEXMAP_RELEASE_URL"),
    option_env!("TEXMAP_RELEASE_TAG"),
) {
    (Some(url), Some(tag)) if !url.is_empty() && !tag.is_empty() => Some(Release { url, tag }),
    _ => None,
};

/// A copy of texmap's `dev` profile, which a test holds equal to it. If the library included
/// `Cargo.toml` itself, every lesson that is added there would rebuild the library.
const PROFILE: &str = include_str!("template/profile.toml");

const LOCK_FILE: &[u8] = include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.lock"));

/// What a project needs in order to build with texmap.
pub(crate) struct Dependency {
    /// What goes between the braces of `texmap = { }`.
    pub source: String,
    /// The folder of this machine that the source names, or else the repository.
    pub folder: Option<PathBuf>,
    pub url: Option<String>,
    /// texmap's `dev` profile. Cargo reads a project's own profile, and none of its dependencies'.
    pub profile: String,
    /// texmap's lock file, which holds the versions that it was tested with.
    pub lock_file: Vec<u8>,
}

impl Dependency {
    /// The user's `--texmap`, else this tool's release, else the folder that it was built from. If
    /// that is gone, a notice says what to write in the manifest of the project at `project`.
    pub fn find(option: Option<&str>, project: &Path) -> Result<Self> {
        let built_from = Path::new(env!("CARGO_MANIFEST_DIR"));
        Self::choose(option, RELEASE, built_from, project)
    }

    fn choose(
        option: Option<&str>,
        release: Option<Release>,
        built_from: &Path,
        project: &Path,
    ) -> Result<Self> {
        match (option, release) {
            (Some(url), _) if url.contains("://") => {
                Ok(Self::built_in(format!("git = {}", quoted(url)), Some(url)))
            }
            (Some(folder), _) => std::path::absolute(folder)
                .ok()
                .and_then(|folder| Self::in_folder(&folder))
                .ok_or_else(|| {
                    Error::file(folder, "texmap's source is not here")
                        .help("name the folder that holds texmap's Cargo.toml, or a git URL")
                }),
            (None, Some(Release { url, tag })) => {
                let source = format!("git = {}, tag = {}", quoted(url), quoted(tag));
                Ok(Self::built_in(source, Some(url)))
            }
            (None, None) => Ok(Self::in_folder(built_from).unwrap_or_else(|| {
                notice!(
                    "texmap is not on crates.io, and the source that this tool was built from is \
                     gone, so the project will not build yet\n  help: in {}, write texmap = \
                     {{ path = \"FOLDER\" }} or texmap = {{ git = \"URL\" }}, or add the option \
                     --texmap",
                    project.join(MANIFEST).display()
                );
                Self::built_in(r#"path = "WRITE THE FOLDER OF TEXMAP HERE""#.into(), None)
            })),
        }
    }

    fn built_in(source: String, url: Option<&str>) -> Self {
        Self {
            source,
            folder: None,
            url: url.map(String::from),
            profile: PROFILE.into(),
            lock_file: LOCK_FILE.into(),
        }
    }

    /// The texmap in a folder, if one is there. It may be another version than this tool's.
    fn in_folder(folder: &Path) -> Option<Self> {
        let manifest = text::read_file(folder.join(MANIFEST)).ok()?;
        let mut lines = manifest.lines();
        if !lines.any(|line| line.trim() == r#"name = "texmap""#) {
            return None;
        }
        let lock_file = std::fs::read(folder.join("Cargo.lock"));
        Some(Self {
            source: format!("path = {}", quoted(&folder.to_string_lossy())),
            folder: Some(folder.into()),
            url: None,
            profile: dev_profile(&manifest).unwrap_or_else(|| PROFILE.into()),
            lock_file: lock_file.unwrap_or_else(|_| LOCK_FILE.into()),
        })
    }
}

/// Text as a TOML string. JSON's strings are TOML's too.
fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// A manifest's tables for the `dev` profile, without their comments or the optional crates.
fn dev_profile(manifest: &str) -> Option<String> {
    let mut profile = String::new();
    let mut in_profile = false;
    for line in manifest.lines().filter(|line| !line.starts_with('#')) {
        if line.starts_with('[') {
            in_profile = line.starts_with("[profile.dev");
        }
        if in_profile && learned::PROFILE.lines().all(|optional| optional != line) {
            profile.extend([line, "\n"]);
        }
    }
    (!profile.is_empty()).then(|| format!("{}\n", profile.trim_end()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_released_tool_names_its_tag_although_the_folder_that_built_it_is_there() {
        let built_from = Path::new(env!("CARGO_MANIFEST_DIR"));
        let release = Some(Release {
            url: "https://example.org/texmap",
            tag: "v1.2",
        });
        let choose = |option| Dependency::choose(option, release, built_from, "a".as_ref());

        let released = choose(None).unwrap();
        assert_eq!(
            released.source,
            r#"git = "https://example.org/texmap", tag = "v1.2""#
        );
        assert!(released.profile.contains("stb_image"));

        let asked_for = choose(built_from.to_str()).unwrap();
        assert!(asked_for.source.starts_with("path = "));
    }
}
