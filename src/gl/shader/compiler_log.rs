//! Turning the compiler's and the linker's logs into errors with the real file and line, and help.

use super::old_glsl::old_names;
use super::source::ShaderSource;
use super::stages::Sources;
use super::version::{GlslVersion, version_help};
use crate::{Error, ErrorKind};

/// Refuses a character that GLSL does not have, such as a dash or a space pasted from a slide.
pub(in crate::gl) fn check_characters(source: &ShaderSource) -> Result<(), Error> {
    for (number, line) in (1..).zip(source.text().lines()) {
        if let Some(odd) = line
            .chars()
            .find(|c| !c.is_ascii_graphic() && !c.is_ascii_whitespace())
        {
            let message = format!(
                "GLSL has no character {odd:?} (U+{:04X})\n{}",
                u32::from(odd),
                source.excerpt(number)
            );
            return Err(Error::new(ErrorKind::Shader, message)
                .help("retype it: slides often have special dashes, quotes and spaces"));
        }
    }
    Ok(())
}

/// One message of a compiler's log.
#[derive(Debug, PartialEq)]
struct LogEntry<'a> {
    line: usize,
    message: &'a str,
}

/// Splits a line of a log into the line number and the message. Drivers write `0:12(5): error: …`,
/// `0(12) : error C1008: …` or `ERROR: 0:12: …`.
fn locate(entry: &str) -> Option<LogEntry<'_>> {
    let entry = entry.strip_prefix("ERROR: ").unwrap_or(entry);
    let rest = entry.strip_prefix("0:").or(entry.strip_prefix("0("))?;
    let (line, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit())?);
    let message = rest.split_once(':')?.1.trim();
    Some(LogEntry {
        line: line.parse().ok()?,
        message: message.strip_prefix("error: ").unwrap_or(message),
    })
}

/// The error for a shader that did not compile.
pub(in crate::gl) fn compile_error(source: &ShaderSource, log: &str) -> Error {
    let entries = || log.lines().map(str::trim).filter(|entry| !entry.is_empty());
    let mut errors: Vec<_> = entries()
        .filter_map(locate)
        .filter(|error| !error.message.starts_with("warning"))
        .collect();
    // Further errors on a line, and those far down the log, mostly follow from the first.
    errors.dedup_by_key(|error| error.line);
    let mut parts: Vec<_> = errors
        .iter()
        .take(3)
        .map(|LogEntry { line, message }| format!("  {message}\n{}", source.excerpt(*line)))
        .collect();
    if parts.is_empty() {
        parts = entries().map(|entry| format!("  {entry}")).collect();
    }
    let mut error = Error::new(
        ErrorKind::Shader,
        format!("{} does not compile\n{}", source.file(), parts.join("\n")),
    );
    if let Some(help) = version_help(source) {
        error = error.help(help);
    }
    old_names(source)
        .into_iter()
        .fold(error, |error, old| error.help(old.hint))
}

/// The error for shaders that did not link, with help for each cause that their text shows.
pub(in crate::gl) fn link_error(sources: &Sources, log: &str) -> Error {
    let log = log.trim().replace('\n', "\n  ");
    let message = format!("{} do not link\n  {log}", sources.files());
    let mut error = Error::new(ErrorKind::Shader, message);
    for source in sources.all() {
        let is_es = GlslVersion::of(source).is_some_and(|version| version.is_es());
        if is_es && let Some(help) = version_help(source) {
            error = error.help(help);
        }
        if source.identifiers().all(|word| word.text != "main") {
            error = error.help(format!("{} needs a `void main()`", source.file()));
        }
    }
    for input in sources.unfed_inputs() {
        error = error.help(format!(
            "{}: each `in` needs an `out` of the same name and type",
            input.reason
        ));
    }
    error
}

#[cfg(test)]
mod tests {
    use super::{LogEntry, locate};

    #[test]
    fn finds_the_line_in_each_drivers_form_of_log() {
        assert_eq!(
            locate("0:12(5): error: `x' undeclared"),
            Some(LogEntry {
                line: 12,
                message: "`x' undeclared"
            })
        );
        assert_eq!(
            locate("0(7) : error C1008: undefined"),
            Some(LogEntry {
                line: 7,
                message: "error C1008: undefined"
            })
        );
        assert_eq!(
            locate("ERROR: 0:3: 'x' : syntax error"),
            Some(LogEntry {
                line: 3,
                message: "'x' : syntax error"
            })
        );
        assert_eq!(locate("1 compilation error"), None);
    }
}
