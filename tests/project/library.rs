//! The library's public items, as rustdoc shows them.

use crate::common::{root, run};
use crate::listing::assert_listed_by_feature;
use std::path::Path;
use std::process::Command;

/// HTML as text on one line.
fn text(html: &str) -> String {
    let html = html.replace("<div class=\"where\">", " ");
    let words: String = html
        .split('<')
        .enumerate()
        .map(|(n, part)| {
            if n == 0 {
                part
            } else {
                part.split_once('>').map_or("", |tag| tag.1)
            }
        })
        .collect();
    let words = words
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&#39;", "'")
        .replace("&quot;", "\"")
        .replace("&amp;", "&");
    let line = words
        .replace('ⓘ', "")
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    line.replace("( ", "(")
        .replace(", )", ")")
        .trim_end_matches([',', ';', ' '])
        .into()
}

/// The text of each element that starts with `open`.
fn each<'a>(html: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = String> {
    html.split(open)
        .skip(1)
        .map(move |rest| text(rest.split(close).next().unwrap_or("")))
}

/// An item's own declaration, its fields, variants and methods, and the traits that it implements.
fn lines_of(kind: &str, page: &str) -> Vec<String> {
    let page = page
        .split("<h2 id=\"synthetic-implementations\"")
        .next()
        .unwrap();
    let (own, traits) = [
        "<h2 id=\"trait-implementations\"",
        "<h2 id=\"foreign-impls\"",
        "<h2 id=\"implementors\"",
    ]
    .iter()
    .find_map(|heading| page.split_once(heading))
    .unwrap_or((page, ""));
    let own = own.split("<h2 id=\"deref-methods").next().unwrap();
    let declared = each(own, "<pre class=\"rust item-decl\">", "</pre>").map(|whole| match kind {
        "fn" => whole,
        "macro" => "macro".into(),
        _ => whole.split(['{', '=']).next().unwrap().trim().into(),
    });
    let fields = each(own, "class=\"structfield section-header\">", "</span>")
        .map(|field| field.replace('§', "field "));
    let variants = each(own, "<h3 class=\"code-header\">", "</h3>")
        .filter(|header| !header.starts_with("impl"));
    let methods = each(own, "<h4 class=\"code-header\">", "</h4>");
    declared
        .chain(fields)
        .chain(variants)
        .chain(methods)
        .chain(each(traits, "<h3 class=\"code-header\">", "</h3>"))
        .collect()
}

#[test]
#[ignore = "runs rustdoc"]
fn the_public_api_is_as_listed() {
    let target = Path::new(env!("CARGO_BIN_EXE_texmap"))
        .ancestors()
        .nth(2)
        .unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    run(cargo
        .args(["doc", "--no-deps", "--lib", "--target-dir"])
        .arg(target)
        .args(cfg!(feature = "learned").then_some("--features=learned"))
        .current_dir(root()))
    .exits(0);
    let read = |file: &str| std::fs::read_to_string(target.join("doc/texmap").join(file)).unwrap();

    let index = read("all.html");
    let mut offered = Vec::new();
    let links = index
        .split("<li><a href=\"")
        .skip(1)
        .map(|rest| rest.split('"').next().unwrap());
    for link in links.filter(|link| !link.starts_with('#')) {
        let (module, file) = link.rsplit_once('/').unwrap_or(("", link));
        let [kind, name, _] = file.split('.').collect::<Vec<_>>()[..] else {
            panic!("{link}")
        };
        let path = format!("{module}/{name}")
            .trim_start_matches('/')
            .replace('/', "::");
        offered.extend(
            lines_of(kind, &read(link))
                .iter()
                .map(|line| format!("{path} | {line}")),
        );
    }
    let optional = cfg!(feature = "learned").then_some("learned/");
    for module in ["", "prelude/", "legacy/"].into_iter().chain(optional) {
        let page = read(&format!("{module}index.html"));
        offered.extend(
            each(&page, "<code>pub use ", "</code>")
                .map(|path| format!("{} | pub use {path}", module.trim_matches('/'))),
        );
    }
    assert!(
        offered
            .iter()
            .any(|line| line.contains("pub fn tex_image_2d(")),
        "rustdoc's pages were not understood"
    );
    // The feature also gives `Error` a `From`, for candle's errors.
    let is_learned =
        |line: &String| line.starts_with("learned") || line.contains("From<Error> for Error");
    assert_listed_by_feature("library", offered.into_iter().collect(), is_learned);
}

/// Lessons import both with `*`, where a name that each defines could not be used.
#[test]
fn the_prelude_and_legacy_define_no_name_twice() {
    let listing = std::fs::read_to_string(root().join("api/library.txt")).unwrap();
    let names_in = |module: &str| -> Vec<&str> {
        let paths = listing.lines().filter_map(|line| line.split(" | ").next());
        paths.filter_map(|path| path.strip_prefix(module)).collect()
    };
    let legacy = names_in("legacy::");
    assert!(legacy.contains(&"REPLACE"));
    let reexports = listing.lines().filter_map(|line| {
        let path = line.strip_prefix("prelude | pub use ")?;
        path.rsplit("::")
            .next()
            .filter(|_| !path.contains("legacy"))
    });
    let mut prelude = [names_in("enums::"), names_in("reference::glsl::")].concat();
    prelude.extend(reexports);
    prelude.retain(|name| legacy.contains(name));
    assert_eq!(prelude, [""; 0]);
}
