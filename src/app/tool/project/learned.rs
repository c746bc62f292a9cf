//! What a project's manifest needs for a lesson that uses `texmap::learned`.

/// The lines of texmap's profile that name the feature's crates. Cargo warns of them in a project
/// that does not have the feature on.
pub(super) const PROFILE: &str = include_str!("template/learned.toml");

const FEATURES: &str = r#"features = ["learned"]"#;

/// Whether the manifest is texmap's own, where the feature stays optional.
pub(super) fn is_optional_in(manifest: &str) -> bool {
    manifest.lines().any(|line| line.starts_with("learned = ["))
}

/// Turns the feature on in a manifest that the tool wrote, unless it is on.
pub(crate) fn turn_on(manifest: &mut String) {
    if manifest.contains(FEATURES) {
        return;
    }
    let mut changed = String::new();
    for line in manifest.lines() {
        let source = line.strip_prefix("texmap = {");
        match source.and_then(|source| source.trim_end().strip_suffix('}')) {
            Some(source) => changed += &format!("texmap = {{ {}, {FEATURES} }}\n", source.trim()),
            None => changed.extend([line, "\n"]),
        }
        if line.trim() == "[profile.dev.package]" {
            changed += PROFILE;
        }
    }
    *manifest = changed;
}
