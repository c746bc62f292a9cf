//! Building a project that `texmap new` made, and using its own tool.

use crate::*;
use tempfile::TempDir;

/// Cargo in a project, with no display, and with what this checkout has built.
fn build(project: &Path, arguments: &str) -> Ran {
    let mut command = cargo(project, arguments);
    command
        .env("CARGO_TARGET_DIR", target())
        .env("CARGO_NET_OFFLINE", "true");
    run(command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY"))
}

/// Runs the commands of a page and makes its edits. Gives the folder that it ends in.
fn follow(page: &str, mut folder: PathBuf) -> PathBuf {
    for block in page.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("sh", commands) => {
                for line in commands.lines() {
                    let (line, status) = line
                        .strip_suffix("# fails")
                        .map_or((line, 0), |line| (line, 1));
                    match line.split_once(' ').unwrap() {
                        ("cd", name) => folder.push(name),
                        ("texmap", arguments) => _ = tool(&folder, arguments).exits(status),
                        ("cargo", arguments) => _ = build(&folder, arguments).exits(status),
                        _ => panic!("unknown step `{line}`"),
                    }
                }
            }
            ("diff", diff) => {
                let (file, lines) = diff.strip_prefix("--- ").unwrap().split_once('\n').unwrap();
                let without = |sign| {
                    lines
                        .split_inclusive('\n')
                        .filter(|line| !line.starts_with(sign))
                        .map(|line| &line[1..])
                        .collect::<String>()
                };
                edit(folder.join(file), &without('+'), &without('-'));
            }
            (kind, _) => panic!("unknown block `{kind}`"),
        }
    }
    folder
}

/// Copies a folder's files over another's.
fn copy_over(from: &Path, to: &Path) {
    for name in names(from) {
        match from.join(&name) {
            folder if folder.is_dir() => copy_over(&folder, &to.join(name)),
            file => write(to.join(name), fs::read(file).unwrap()),
        }
    }
}

#[test]
#[ignore = "builds a project"]
fn the_further_examples_pass_in_a_course_of_their_own() {
    let folder = TempDir::new().unwrap();
    let project = folder.path().join("01_mirror");
    tool(folder.path(), "new 01_mirror").exits(0);
    tool(&project, "new 02_billboards").exits(0);
    tool(&project, "new 03_compressed_normals").exits(0);
    copy_over(&root().join("examples/further"), &project);
    for shared in ["assets", "shaders/common"] {
        copy_over(&root().join(shared), &project.join(shared));
    }

    build(&project, "fmt --check").exits(0);
    build(&project, "clippy -- -D warnings").exits(0);
    let checked = build(&project, "run -- check --size 240x180").exits(0);
    let checked = checked.says("3 of 3 lessons pass");
    assert!(!checked.stderr.contains("warning"), "{}", checked.stderr);
    assert!(
        !checked.stdout.contains("not checked"),
        "{}",
        checked.stdout
    );
}

#[test]
#[ignore = "builds a project"]
fn the_docs_lead_from_nothing_to_a_checked_lesson() {
    let folder = TempDir::new().unwrap();
    let project = follow(
        &read(root().join("docs/new-lesson.md")),
        folder.path().into(),
    );
    assert!(read(project.join("grades/grades.csv")).contains("\"first-student\",01_tint,fail,0"));
    assert!(read(project.join("site/index.html")).contains("2 of 2 lessons pass"));
    let chapter = read(project.join("book/02_fog/index.html"));
    assert!(chapter.contains("source.html#surface.frag-L") && chapter.contains("frames/4.jpg"));

    // The project's test can fail, and no handout can take the place of the real shaders.
    edit(
        project.join("shaders/02_fog/surface.frag"),
        "light * tint",
        "light",
    );
    build(&project, "test --test check")
        .exits(101)
        .says("FAIL 02_fog");
    build(&project, "run -- handout shaders --force")
        .exits(2)
        .complains("one of the inputs");

    // Failures come first in the site, and count in the JUnit file. Nobody is graded by a lesson that fails.
    tool(&project, "new 03_broken").exits(0);
    edit(
        project.join("shaders/03_broken/surface.frag"),
        "uv * repeats",
        "uv * <b>",
    );
    edit(
        project.join("shaders/02_fog/surface.frag"),
        "texel * light, 1.0);\n    // End",
        "texel * light * tint, 1.0);\n    // End",
    );
    edit(
        project.join("shaders/02_fog/surface.frag"),
        "uv * repeats",
        "uv",
    );
    build(
        &project,
        "run -- check --size 160x120 --report site --junit junit.xml",
    )
    .exits(1);
    let in_order = |file: &str, words: &[&str]| {
        let text = read(project.join(file));
        let places: Vec<usize> = words
            .iter()
            .map(|word| text.find(word).expect(word))
            .collect();
        assert!(
            places.is_sorted() && !text.contains("<b>"),
            "{words:?} in {file}"
        );
    };
    in_order("site/index.html", &["02_fog", "03_broken", "01_tint"]);
    in_order(
        "site/02_fog/index.html",
        &["<code>repeats=8", "-diff.png", "<code>default"],
    );
    in_order(
        "site/03_broken/index.html",
        &["does not run", "surface.frag:"],
    );
    in_order(
        "junit.xml",
        &[
            r#"failures="2""#,
            r#"name="repeats=8"><failure"#,
            r#"name="setup"><failure"#,
        ],
    );
    let refused = build(&project, "run -- grade class 02_fog --out grades")
        .exits(1)
        .complains("its own shaders or code fail");
    assert!(!refused.stderr.contains("not your shaders"), "{refused}");
}

#[test]
#[ignore = "builds a project"]
fn a_lesson_with_no_reference_has_its_lookups_checked() {
    let folder = TempDir::new().unwrap();
    tool(folder.path(), "new plain").exits(0);
    let project = folder.path().join("plain");
    // The other test's tool may be running from the same folder.
    edit(
        project.join("Cargo.toml"),
        "{ name = \"course\"",
        "{ name = \"plain-course\"",
    );
    edit(
        project.join("Cargo.toml"),
        "default-run = \"course\"",
        "default-run = \"plain-course\"",
    );
    let lesson = project.join("lessons/plain/main.rs");
    let source = read(&lesson);
    let reference =
        source.find("    fn reference").unwrap()..source.find("}\n\n/// A camera").unwrap();
    edit(&lesson, &source[reference], "");
    edit(&lesson, "mod reference;", "");
    // A driver that samples otherwise than its state says: the filter changes behind the wrapper's back.
    edit(
        &lesson,
        "params! {",
        "params! {\n/// A fault.\nFAULTY: bool = false, check [];",
    );
    let fault = "if input.get(FAULTY) {
        use glow::HasContext;
        unsafe { gl.raw().tex_parameter_i32(glow::TEXTURE_2D, glow::TEXTURE_MIN_FILTER, glow::NEAREST as i32) };
    }
    gl.draw_mesh";
    edit(&lesson, "gl.draw_mesh", fault);
    edit(
        &lesson,
        "use texmap::prelude::*;",
        "use texmap::{gl::glow, prelude::*};",
    );
    build(&project, "build --bin plain-course").exits(0);
    let course = |arguments: &str| run(program("plain-course", arguments).current_dir(&project));
    let check = |more: &str| course(&format!("run plain --size 200x150 {more}"));

    let not_checked = "the picture itself was not checked";
    check("--check")
        .exits(0)
        .says("PASS plain")
        .says(not_checked);
    let case = &check("--check --json --set repeats=4").exits(0).json()["cases"][0];
    assert!(
        case["picture_checked"] == false && case["legal_lookups"].as_u64().unwrap() > 5000,
        "{case}"
    );
    let case = &check("--check --json --set repeats=4 --set faulty=true")
        .exits(1)
        .json()["cases"][0];
    assert!(case["wrong_pixels"].as_u64().unwrap() > 1000, "{case}");
    check("--inspect 100,75").exits(0).says("image");
    check("--screenshot cpu.png --cpu")
        .exits(2)
        .complains("no reference");

    course("check --size 200x150 --report site --junit junit.xml")
        .exits(0)
        .says(not_checked);
    assert!(read(project.join("site/index.html")).contains("picture not checked"));
    for file in ["site/plain/index.html", "junit.xml"] {
        assert!(read(project.join(file)).contains(not_checked), "{file}");
    }
    course("handout class/a").exits(0);
    course("grade class --out out")
        .exits(2)
        .complains("no reference");
}

#[test]
#[ignore = "builds a project"]
fn a_lesson_needs_no_parameters_and_no_lists_and_takes_its_lists_in_any_order() {
    let folder = TempDir::new().unwrap();
    tool(folder.path(), "new bare").exits(0);
    let project = folder.path().join("bare");
    edit(project.join("Cargo.toml"), "bare/main.rs", "bare.rs");
    let run_with = |lists: &str, options: &str| {
        let source = format!(
            "use texmap::prelude::*;
            struct Scene;
            impl Lesson for Scene {{
                fn setup(_: &Gl, _: &Input) -> Result<Self> {{ Ok(Self) }}
                fn draw(&self, gl: &Gl, _: &Input) {{ gl.clear(COLOR_BUFFER_BIT) }}
            }}
            texmap::lesson!(Scene, \"bare\"{lists});"
        );
        write(project.join("lessons/bare.rs"), source);
        build(&project, &format!("run --bin bare -- {options}"))
    };

    write(
        project.join("a.obj"),
        "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n",
    );
    run_with("", "--model a.obj --size 8x8 --screenshot a.png").exits(0);
    for texture in ["a.png", "name=a.png"] {
        run_with("", &format!("--texture {texture}"))
            .exits(2)
            .complains("bare has no image to replace");
    }
    let backwards = r#", images: ["crate.jpg"], common: ["mesh.vert"], shaders: ["surface.frag"]"#;
    run_with(backwards, "--params")
        .exits(0)
        .says("crate")
        .says("surface.frag, mesh.vert");
    for wrong in [
        r#", image: ["crate.jpg"]"#,
        r#", images: "crate.jpg""#,
        ", images: [], images: []",
        " images: []",
    ] {
        run_with(wrong, "--params")
            .exits(101)
            .complains("write the lesson's type, its name in quotes")
            .complains("1 previous error");
    }
}
