//! The book's pages: the front page, the guides, and each lesson's chapter and source files.

use super::content::{Content, LessonContent};
use super::frames::Frame;
use super::layout::{self, Chapter, Layout, Waypoint};
use super::links::{self, Book, Linker};
use crate::Result;
use crate::app::lesson::files::Choice;
use crate::app::tool::site::Escaped;
use crate::app::tool::site::code::Language;
use crate::app::tool::site::html::{InUrl, STYLE};
use crate::app::tool::site::markdown::{Markdown, Rendered};
use crate::app::tool::unbuilt;
use crate::app::{Entry, Input};
use serde_json::{Value, json};

/// A lesson's picture with its defaults, within its folder of the book.
const COVER: &str = "frames/cover.jpg";

/// A guide or a lesson's chapter, rendered.
struct Text<'a> {
    lesson: Option<&'a LessonContent>,
    chapter: Chapter,
    rendered: Rendered,
}

/// Makes every file of the book but its frames, which it lists.
pub(super) fn build(content: &Content) -> Result<Book> {
    let mut book = Book::default();
    let mut texts = Vec::new();
    for guide in &content.guides {
        texts.push(render(content, guide, None, &mut book)?);
    }
    for lesson in &content.lessons {
        add_cover(lesson.entry, &mut book)?;
        texts.push(render(content, &lesson.chapter, Some(lesson), &mut book)?);
    }

    let layout = Layout {
        chapters: texts.iter().map(|text| &text.chapter).collect(),
    };
    let mut add = |path: &str, file: String| book.files.insert(path.into(), file.into());
    for text in &texts {
        add(&text.chapter.page, text_page(text, &layout));
        if let Some(lesson) = text.lesson {
            let path = links::source_page(lesson);
            add(&path, source_page(lesson, &text.chapter, &layout));
        }
    }
    add("index.html", front_page(&texts, &layout));
    add("search-index.js", search_index(&texts));
    add("style.css", [STYLE, include_str!("book.css")].join("\n"));
    add("book.js", include_str!("book.js").into());
    Ok(book)
}

/// Asks for a lesson's picture. One that is not built has its first JPEG figure instead.
fn add_cover(lesson: &'static Entry, book: &mut Book) -> Result<()> {
    let path = format!("{}/{COVER}", lesson.name());
    if unbuilt::contains(lesson) {
        let mut files = lesson.files.lesson_files();
        let figure = files.find(|file| file.name.ends_with(".jpg"));
        book.files.extend(figure.map(|file| (path, file.bytes())));
    } else {
        book.frames.push(Frame {
            path,
            input: Input::with_files(lesson, Choice::default(), None)?,
            place: lesson.files.main_file().path,
        });
    }
    Ok(())
}

fn render<'a>(
    content: &Content,
    markdown: &Markdown,
    lesson: Option<&'a LessonContent>,
    book: &mut Book,
) -> Result<Text<'a>> {
    let page = lesson.map_or_else(|| links::guide_page(markdown), links::chapter_page);
    let rendered = markdown.render(&mut Linker {
        content,
        markdown,
        lesson,
        page: &page,
        book,
    })?;
    let untitled = || lesson.map_or(markdown.path.clone(), |lesson| lesson.entry.title());
    let first_word = lesson.and_then(|lesson| lesson.entry.name().split(['_', '-']).next());
    let chapter = Chapter {
        title: rendered.title.clone().unwrap_or_else(untitled),
        is_lesson: lesson.is_some(),
        number: first_word.and_then(|word| word.parse().ok()),
        page,
    };
    Ok(Text {
        lesson,
        chapter,
        rendered,
    })
}

/// The top of a lesson's two pages, with a tab for each.
fn lesson_header(lesson: &LessonContent, chapter: &Chapter, current_tab: &str) -> String {
    let tab = |file: &str, words: &str| {
        let current = layout::current_if(file == current_tab);
        format!(r#"<a href="{file}"{current}>{words}</a>"#)
    };
    let is_optional = unbuilt::gives_way(lesson.entry);
    let command = if is_optional {
        unbuilt::command(lesson.entry)
    } else {
        format!("cargo run --bin {}", lesson.entry.name())
    };
    format!(
        r#"<header><p class="eyebrow">{}</p><h1>{}</h1>
<nav class="tabs" aria-label="This lesson">{}{}<code>{}</code></nav></header>"#,
        chapter.label(),
        Escaped(&chapter.title),
        tab("index.html", "Chapter"),
        tab("source.html", "Source"),
        Escaped(&command),
    )
}

fn text_page(text: &Text, layout: &Layout) -> String {
    let chapter = &text.chapter;
    let title = Escaped(&chapter.title);
    let mut article = match text.lesson {
        Some(lesson) => lesson_header(lesson, chapter, "index.html"),
        None => format!(
            r#"<header><p class="eyebrow">{}</p><h1>{title}</h1></header>"#,
            chapter.label()
        ),
    };
    if text.lesson.is_some_and(|lesson| !lesson.has_chapter()) {
        article +=
            &format!(r#"<figure class="picture"><img src="{COVER}" alt="{title}"></figure>"#);
    }
    article += &text.rendered.html;

    let sections = text.rendered.sections.iter();
    let waypoints: Vec<Waypoint> = sections
        .filter(|section| !section.heading.is_empty())
        .map(|section| Waypoint {
            anchor: section.anchor.clone(),
            words: section.heading.clone(),
            is_minor: section.is_minor,
        })
        .collect();
    layout.chapter_page(chapter, "text", &article, &waypoints)
}

fn source_page(lesson: &LessonContent, chapter: &Chapter, layout: &Layout) -> String {
    let mut article = lesson_header(lesson, chapter, "source.html");
    let mut waypoints = Vec::new();
    for source in &lesson.sources {
        let anchor = links::source_anchor(source);
        let mut code = String::new();
        for (number, line) in (1..).zip(Language::named(source.name).highlight(&source.text)) {
            code += &format!("<span class=\"line\" id=\"{anchor}-L{number}\">{line}\n</span>");
        }
        article += &format!(
            r#"<figure class="code" id="{anchor}"><figcaption>{}</figcaption>
<pre><code>{code}</code></pre></figure>"#,
            Escaped(&source.path)
        );
        waypoints.push(Waypoint {
            anchor,
            words: source.path.rsplit('/').next().unwrap_or_default().into(),
            is_minor: false,
        });
    }
    layout.chapter_page(chapter, "source", &article, &waypoints)
}

fn front_page(texts: &[Text], layout: &Layout) -> String {
    let mut guides = String::new();
    let mut lessons = String::new();
    for text in texts {
        let page = InUrl(&text.chapter.page);
        let title = Escaped(&text.chapter.title);
        match text.lesson {
            Some(lesson) => {
                lessons += &format!(
                    r#"<a class="card tile" href="{page}">
<img class="cover" src="{}/{COVER}" alt="" loading="lazy">
<p class="eyebrow">{}</p><h3>{title}</h3></a>"#,
                    InUrl(lesson.entry.name()),
                    text.chapter.label(),
                );
            }
            None => {
                let opening = text.rendered.sections[0].words.trim();
                let first_sentence = opening.split_inclusive(". ").next().unwrap_or_default();
                guides += &format!(
                    r#"<a class="card tile" href="{page}"><h3>{title}</h3><p>{}</p></a>"#,
                    Escaped(first_sentence)
                );
            }
        }
    }
    layout.front_page(&format!(
        r#"<header><p class="eyebrow">A course in OpenGL and Rust</p><h1>{}</h1>
<p class="lead">How an image gets onto a surface, and what else a texture can do. Each lesson is a
chapter to read and a program to run.</p></header>
<h2>{}</h2><div class="gallery guides">{guides}</div>
<h2>{}</h2><div class="gallery">{lessons}</div>"#,
        layout::TITLE,
        layout::GUIDES,
        layout::LESSONS,
    ))
}

/// Every section's words, as a script. A page on disk may load a script, but may not fetch data.
fn search_index(texts: &[Text]) -> String {
    let mut entries = Vec::new();
    for text in texts {
        for section in &text.rendered.sections {
            let mut url = InUrl(&text.chapter.page).to_string();
            if !section.anchor.is_empty() {
                url.extend(["#", &section.anchor]);
            }
            entries.push(json!({
                "url": url,
                "chapter": text.chapter.title,
                "heading": section.heading,
                "words": section.words.split_whitespace().collect::<Vec<_>>().join(" "),
            }));
        }
    }
    format!("const SEARCH_INDEX = {};\n", Value::from(entries))
}
