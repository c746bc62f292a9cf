//! The commands, options, lessons, parameters and JSON fields that scripts rely on.

use crate::common::{LEARNED, program, root, run};
use crate::listing::{assert_listed, assert_listed_by_feature};
use serde_json::Value;
use std::collections::BTreeSet;

fn help(arguments: &str) -> String {
    run(&mut program("texmap", &format!("{arguments} --help")))
        .exits(0)
        .stdout
}

/// The first word of each entry under a heading of a `--help`.
fn entries(help: &str, heading: &str) -> Vec<String> {
    let lines = help
        .lines()
        .skip_while(|line| *line != heading)
        .skip(1)
        .take_while(|line| line.is_empty() || line.starts_with(' '));
    let entries = lines.filter(|line| !line.starts_with("        "));
    entries
        .filter_map(|line| line.split_whitespace().find(|word| !word.ends_with(',')))
        .map(String::from)
        .collect()
}

#[test]
fn commands_and_options_are_as_listed() {
    let mut offered = BTreeSet::new();
    for command in entries(&help(""), "Commands:")
        .into_iter()
        .filter(|command| command != "help")
    {
        let help = help(if command == "run" { "run 1" } else { &command });
        offered.extend(
            entries(&help, "Options:")
                .iter()
                .map(|option| format!("{command} {option}")),
        );
    }
    assert_listed("commands.txt", offered);
}

#[test]
fn lessons_and_parameters_are_as_listed() {
    let mut offered = BTreeSet::new();
    let texts = |list: &Value| {
        list.as_array()
            .unwrap()
            .iter()
            .map(|text| text.as_str().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    let lessons = run(&mut program("texmap", "list --json")).exits(0).json();
    // Lessons that an instructor adds to a checkout are not the project's promise.
    for lesson in lessons
        .as_array()
        .unwrap()
        .iter()
        .map(|lesson| lesson["name"].as_str().unwrap())
        .filter(|name| *name < "29" || LEARNED.contains(name))
    {
        let json = run(&mut program(lesson, "--params --json")).exits(0).json();
        offered.insert(format!("{lesson} main image {}", texts(&json["images"])[0]));
        offered.extend(
            texts(&json["images"])
                .iter()
                .map(|image| format!("{lesson} --texture {image}")),
        );
        offered.extend(
            texts(&json["shaders"])
                .iter()
                .map(|shader| format!("{lesson} --shaders {shader}")),
        );
        for param in json["params"].as_array().unwrap() {
            let start = format!("{lesson} --set {}=", param["name"].as_str().unwrap());
            offered.extend(
                texts(&param["values"])
                    .iter()
                    .map(|value| format!("{start}{value}")),
            );
            if texts(&param["values"]).is_empty() {
                offered.insert(format!(
                    "{start}{} in {}",
                    param["kind"].as_str().unwrap(),
                    param["ranges"]
                ));
            }
        }
    }
    let is_learned = |line: &String| LEARNED.iter().any(|lesson| line.starts_with(lesson));
    assert_listed_by_feature("lessons", offered, is_learned);
}

fn add_fields(path: &str, json: &Value, fields: &mut BTreeSet<String>) {
    match json {
        Value::Array(items) => items
            .iter()
            .for_each(|item| add_fields(&format!("{path}[]"), item, fields)),
        Value::Object(object) => {
            for (name, value) in object {
                fields.insert(format!("{path}.{name}"));
                add_fields(&format!("{path}.{name}"), value, fields);
            }
        }
        _ => {}
    }
}

#[test]
#[ignore = "needs llvmpipe, since what a probe finds depends on the driver"]
fn json_fields_are_as_listed() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(
        root().join("assets/tile.png"),
        folder.path().join("tile.png"),
    )
    .unwrap();
    std::fs::write(
        folder.path().join("one.obj"),
        "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n",
    )
    .unwrap();
    let mut fields = BTreeSet::new();
    for arguments in [
        "list",
        "run 1 --size 64x48 --params --trace --screenshot p.png --inspect 32,24 --check --set repeats=2 --spoil flip",
        "run 25 --save noise.png",
        "check 1 --size 64x48 --report site --junit junit.xml",
        "sample tile.png --uv 0.3,0.4 --dx 0.01,0 --dy 0,0.01",
        "info tile.png",
        "info one.obj",
        "doctor",
        "conform --states 40 --lookups 200 --exact",
        "handout class/ada 3",
        "grade class --out grades --size 64x48",
        "autograder a.zip 3",
        "book book 3",
        "learn mine --lesson 3 --hint",
        "new 29_more",
    ] {
        let json =
            run(program("texmap", &format!("--json {arguments}")).current_dir(folder.path()))
                .json();
        add_fields(
            &format!("{} ", arguments.split(' ').next().unwrap()),
            &json,
            &mut fields,
        );
    }
    assert_listed("json.txt", fields);
}
