//! A chapter names files by their places in the project. This finds their places in the book.

use super::content::{Content, GUIDE_FOLDER, LessonContent, Source};
use super::frames::Frame;
use super::slider::Slider;
use crate::app::tool::project::RELEASE;
use crate::app::tool::site::Escaped;
use crate::app::tool::site::html::InUrl;
use crate::app::tool::site::markdown::{Context, Markdown};
use crate::app::tool::unbuilt;
use crate::{Error, Result};
use std::collections::BTreeMap;

/// The path in the book of a guide's page.
pub(super) fn guide_page(guide: &Markdown) -> String {
    let name = guide.path.rsplit('/').next().unwrap_or_default();
    name.replace(".md", ".html")
}

/// The path in the book of a lesson's chapter.
pub(super) fn chapter_page(lesson: &LessonContent) -> String {
    format!("{}/index.html", lesson.entry.name())
}

/// The path in the book of the page with a lesson's source files.
pub(super) fn source_page(lesson: &LessonContent) -> String {
    format!("{}/source.html", lesson.entry.name())
}

/// The anchor of a file on that page. Each of its lines has this and `-L12` or the like.
pub(super) fn source_anchor(source: &Source) -> String {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "._".contains(letter);
    source.name.replace(|letter| !is_plain(letter), "-")
}

/// The way from a page up to the top of the book.
pub(super) fn way_up(page: &str) -> String {
    "../".repeat(page.matches('/').count())
}

/// The files of a book that is being made.
#[derive(Default)]
pub(super) struct Book {
    /// Each file, by its path in the book.
    pub files: BTreeMap<String, Vec<u8>>,
    /// The files that have yet to be rendered.
    pub frames: Vec<Frame>,
    /// What the author should know of, but which does not stop the book.
    pub notices: Vec<String>,
}

/// The context of one guide or chapter. What that refers to is added to the book.
pub(super) struct Linker<'a> {
    pub content: &'a Content,
    pub markdown: &'a Markdown,
    /// The lesson, unless this is a guide.
    pub lesson: Option<&'a LessonContent>,
    /// The path of its page in the book.
    pub page: &'a str,
    pub book: &'a mut Book,
}

impl Linker<'_> {
    /// The path in the project that a link's target means.
    fn resolve(&self, target: &str) -> Option<String> {
        let target = percent_decoded(target);
        let mut parts: Vec<&str> = Vec::new();
        if !target.starts_with('/') {
            parts.extend(self.markdown.path.split('/'));
            parts.pop();
        }
        for part in target.split('/') {
            match part {
                "" | "." => {}
                ".." => _ = parts.pop()?,
                _ => parts.push(part),
            }
        }
        Some(parts.join("/"))
    }

    fn url(&self, path_in_book: &str) -> String {
        format!("{}{}", way_up(self.page), InUrl(path_in_book))
    }

    /// The page that shows a guide, a chapter or a lesson's folder.
    fn page_of(&self, path: &str) -> Option<String> {
        let mut guides = self.content.guides.iter();
        if let Some(guide) = guides.find(|guide| guide.path == path) {
            return Some(guide_page(guide));
        }
        self.content.lessons.iter().find_map(|lesson| {
            let name = lesson.entry.name();
            let is_chapter = lesson.has_chapter() && path == lesson.chapter.path;
            let folder = format!("lessons/{name}");
            if is_chapter || path == folder || path == format!("{folder}/README.md") {
                Some(chapter_page(lesson))
            } else {
                (path == format!("shaders/{name}")).then(|| source_page(lesson))
            }
        })
    }

    /// The URL of a source file, or of the line in it that `line_in` finds. Many lessons show a
    /// common shader, so this lesson is tried first.
    fn source_url(&self, path: &str, line_in: impl Fn(&Source) -> Option<usize>) -> Option<String> {
        let mut lessons = self.lesson.into_iter().chain(&self.content.lessons);
        lessons.find_map(|lesson| {
            let source = lesson.sources.iter().find(|source| source.path == path)?;
            let line = line_in(source).map_or(String::new(), |line| format!("-L{line}"));
            let page = self.url(&source_page(lesson));
            Some(format!("{page}#{}{line}", source_anchor(source)))
        })
    }

    /// Copies a figure or another such file into the book, and gives its URL.
    fn attach(&mut self, path: &str) -> Option<String> {
        let bytes = self.content.attachments.get(path)?;
        let within = |folder: &str| path.strip_prefix(folder)?.strip_prefix('/');
        let path_in_book = within("lessons").or(within(GUIDE_FOLDER)).unwrap_or(path);
        self.book.files.insert(path_in_book.into(), bytes.clone());
        Some(self.url(path_in_book))
    }
}

impl Context for Linker<'_> {
    fn link(&mut self, target: &str, place: &str) -> Option<String> {
        let (file, anchor) = target.split_at(target.find('#').unwrap_or(target.len()));
        let path = self.resolve(file)?;
        if let Some(page) = self.page_of(&path) {
            return Some(format!("{}{}", self.url(&page), Escaped(anchor)));
        }
        // GitHub writes a line as `#L12`, and several as `#L12-L20`.
        let line_in = |source: &Source| {
            let line = anchor.strip_prefix("#L")?.split('-').next()?.parse().ok()?;
            (line <= source.text.lines().count()).then_some(line)
        };
        if let Some(url) = self
            .source_url(&path, line_in)
            .or_else(|| self.attach(&path))
        {
            return Some(url);
        }

        let root = self.content.root;
        let is_authors = root.join(&self.markdown.path).exists();
        if is_authors && !root.join(&path).exists() {
            let notice = format!("{place}: there is no `{target}`, so this link is shown as text");
            self.book.notices.push(notice);
            return None;
        }
        // The manual and the library are not in the book, but a release knows where they are.
        let release = RELEASE.filter(|_| self.content.is_texmaps)?;
        let repository = release.url.trim_end_matches(".git");
        let url = format!("{repository}/blob/{}/{}{anchor}", release.tag, InUrl(&path));
        url.starts_with("https://")
            .then(|| Escaped(&url).to_string())
    }

    fn picture(&mut self, target: &str) -> Result<Option<String>> {
        if target.contains("://") {
            let cause =
                format!("the figure `{target}` is on the web, and the book uses no network");
            return Err(Error::input(cause).help("save it in the lesson's figures/ folder"));
        }
        let path = self.resolve(target).unwrap_or_default();
        if let Some(url) = self.attach(&path) {
            return Ok(Some(url));
        }
        let cause = if self.content.root.join(&path).is_file() {
            format!("the figure `{target}` is not built into the tool")
        } else {
            format!("there is no figure `{target}`")
        };
        Err(Error::input(cause)
            .help("put it in a lesson's folder, and list it under `files:` in that `lesson!`"))
    }

    fn comment(&mut self, comment: &str, place: &str) -> Result<String> {
        let lesson = self.lesson.map(|lesson| lesson.entry);
        // Nothing can render the frames of a lesson that is not built.
        if lesson.is_some_and(unbuilt::contains) {
            return Ok(String::new());
        }
        let slider = Slider::read(comment, lesson)?;
        let html = slider.map(|slider| slider.into_html(place, &mut self.book.frames));
        Ok(html.unwrap_or_default())
    }

    fn source_of_quote(&mut self, file: &str, code: &str) -> String {
        let line_in = |source: &Source| first_line_of(code, &source.text);
        let beside = self.resolve(file).unwrap_or_default();
        let url = self.source_url(&beside, line_in);
        match url.or_else(|| self.source_url(file, line_in)) {
            Some(url) => format!(r#"<a href="{url}">{}</a>"#, Escaped(file)),
            None => Escaped(file).to_string(),
        }
    }
}

/// The number of the line of a file from which it agrees longest with a quote.
fn first_line_of(quote: &str, file: &str) -> Option<usize> {
    let lines: Vec<&str> = file.lines().map(str::trim).collect();
    let agreement = |&start: &usize| {
        let pairs = quote.lines().zip(&lines[start..]);
        pairs.take_while(|(a, b)| a.trim() == **b).count()
    };
    let best = (0..lines.len()).rev().max_by_key(agreement)?;
    (agreement(&best) > 0).then_some(best + 1)
}

/// Text in which `%20` has become a space, and so on.
fn percent_decoded(text: &str) -> String {
    let mut parts = text.split('%');
    let mut bytes = Vec::from(parts.next().unwrap_or_default());
    for part in parts {
        let digits = part.get(..2).unwrap_or_default();
        match u8::from_str_radix(digits, 16) {
            Ok(byte) => bytes.extend([byte].into_iter().chain(part[2..].bytes())),
            Err(_) => bytes.extend(format!("%{part}").bytes()),
        }
    }
    String::from_utf8_lossy(&bytes).into()
}
