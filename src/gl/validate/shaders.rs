//! Warnings for shaders that this driver takes.

use super::rules::{Mistake, Rule};
use crate::gl::shader::old_glsl::{OldName, old_names};
use crate::gl::shader::source::ShaderSource;
use crate::gl::shader::stages::Sources;
use crate::gl::shader::version::{GlslVersion, version_problem};

/// Warnings for a shader that this driver took but a stricter one would not.
pub(in crate::gl) fn old_glsl_warnings(source: &ShaderSource) -> impl Iterator<Item = Mistake> {
    old_names(source)
        .into_iter()
        .map(|OldName { name, line, hint }| {
            let title = format!(
                "`{name}` in {} compiles here, but not on every driver",
                source.file()
            );
            Rule::OldGlsl
                .broken(title, source.excerpt(line).trim_start())
                .help(hint)
        })
}

/// Warnings for shaders that this driver linked.
pub(in crate::gl) fn link_warnings(sources: &Sources) -> Vec<Mistake> {
    let fragment = &sources.fragment;
    let mut warnings = Vec::new();
    for source in sources.all() {
        if let Some(problem) = version_problem(source) {
            let line = GlslVersion::of(source).map_or(1, |version| version.line);
            warnings.push(Rule::GlslVersion.broken(problem, source.excerpt(line).trim_start()));
        }
    }
    for input in sources.unfed_inputs() {
        let title = format!(
            "`{}` in {} gets no value from the vertex shader",
            input.name,
            fragment.file()
        );
        let detail = format!(
            "{}\n{}",
            input.reason,
            fragment.excerpt(input.line).trim_start()
        );
        warnings.push(Rule::UnfedInput.broken(title, detail));
    }
    warnings
}
