//! The tool, when it is built without the feature `learned`.

use crate::common::LEARNED;
use crate::*;
use tempfile::TempDir;

#[test]
fn list_and_run_say_how_to_get_the_lessons_and_json_does_not_show_them() {
    let list = tool(root(), "list").exits(0);
    let json = tool(root(), "list --json").exits(0);
    assert_eq!(json.stderr, "");
    for lesson in LEARNED {
        assert!(!list.stdout.contains(lesson) && !json.stdout.contains(lesson));
        tool(root(), &format!("run {}", &lesson[3..]))
            .exits(2)
            .complains(&format!("cargo run --features learned --bin {lesson}"));
    }
    // A lesson that an instructor has added to this checkout may have taken a number.
    if !list.stdout.contains("\n29") {
        list.complains(LEARNED[0]).complains("--features learned");
        for command in ["run", "check"] {
            let ran = tool(root(), &format!("{command} 29")).exits(2);
            ran.complains("--features learned");
        }
    }
}

#[test]
fn the_book_has_their_chapters_figures_and_sources() {
    let folder = TempDir::new().unwrap();
    tool(folder.path(), &format!("book . {}", LEARNED.join(" "))).exits(0);
    for lesson in LEARNED {
        let own = root().join("lessons").join(lesson);
        let in_book = folder.path().join(lesson);
        assert!(read(in_book.join("index.html")).contains("--features learned"));
        assert!(in_book.join("frames/cover.jpg").is_file());
        assert_eq!(names(in_book.join("figures")), names(own.join("figures")));

        let mut sources = names(own);
        sources.retain(|name| name.ends_with(".rs"));
        sources.extend(names(root().join("shaders").join(lesson)));
        let page = read(in_book.join("source.html"));
        for name in sources {
            let is_shown = page.contains(&format!("{lesson}/{name}</figcaption>"));
            assert!(is_shown, "list {lesson}'s {name} in lessons/course.rs");
        }
    }
}

/// Builds a tool whose course has a lesson `29_own` and these others, with `after` below its list.
fn tool_with_own_29(folder: &Path, more_lessons: &str, after: &str) -> PathBuf {
    let lesson = |name: &str| {
        format!(
            "//! # {name}\nuse texmap::prelude::*;\nstruct Own;\nimpl Lesson for Own {{\n\
             fn setup(_: &Gl, _: &Input) -> Result<Self> {{ Ok(Self) }}\n\
             fn draw(&self, _: &Gl, _: &Input) {{}}\n}}\ntexmap::lesson!(Own, \"{name}\");\n"
        )
    };
    for name in ["29_own", "30_image_to_image", "30_own"] {
        write(folder.join(format!("lessons/{name}.rs")), lesson(name));
    }
    let course = format!("texmap::course! {{ own = \"29_own.rs\", {more_lessons} }}\n{after}");
    write(folder.join("lessons/course.rs"), course);

    let dependencies = Path::new(env!("CARGO_BIN_EXE_texmap")).with_file_name("deps");
    let is_library = |name: &String| name.starts_with("libtexmap-") && name.ends_with(".rlib");
    let libraries = names(&dependencies).into_iter().filter(is_library);
    let library = libraries
        .map(|name| dependencies.join(name))
        .max_by_key(|path| path.metadata().unwrap().modified().unwrap());
    let binary = folder.join(format!("tool{}", std::env::consts::EXE_SUFFIX));
    let mut rustc = Command::new("rustc");
    rustc
        .env("CARGO_MANIFEST_DIR", folder)
        .arg("--edition=2024");
    rustc.arg(format!("--extern=texmap={}", library.unwrap().display()));
    rustc.arg(format!("-Ldependency={}", dependencies.display()));
    run(rustc
        .arg(folder.join("lessons/course.rs"))
        .arg("-o")
        .arg(&binary))
    .exits(0);
    binary
}

#[test]
#[ignore = "compiles two tools"]
fn an_instructors_own_lesson_takes_the_number_and_another_course_knows_of_none() {
    let folder = TempDir::new().unwrap();
    let outside = tool_with_own_29(folder.path(), "", "");
    assert_eq!(run(Command::new(&outside).arg("list")).exits(0).stderr, "");
    let ran = run(Command::new(&outside).args(["run", "30"])).exits(2);
    ran.complains("there is no lesson `30`");

    // Here texmap's 29 and 31 are not built, and its 30 is.
    let mut unbuilt = String::new();
    for name in [LEARNED[0], LEARNED[2]] {
        write(folder.path().join("lessons").join(name).join("main.rs"), "");
        unbuilt += &format!("\"{name}\", files: [], shaders: [], common: [];");
    }
    let checkout = tool_with_own_29(
        folder.path(),
        r#"built = "30_image_to_image.rs", other = "30_own.rs","#,
        &format!("texmap::unbuilt! {{ {unbuilt} }}"),
    );
    for number in ["29", "30"] {
        let ran = run(Command::new(&checkout).args(["run", number, "--params", "--json"]));
        assert_eq!(ran.exits(0).json()["lesson"], format!("{number}_own"));
    }
    let list = run(Command::new(&checkout).arg("list")).complains(LEARNED[2]);
    assert!(!list.stderr.contains(LEARNED[0]), "{list}");
}
