//! Holding what the project offers against the listings in `api/`.

use crate::common::root;
use std::collections::BTreeSet;

/// Every line of the listing must still be offered, and all that is offered must be listed.
/// With `TEXMAP_LIST=1`, new lines are added. Nothing here ever takes one out.
pub fn assert_listed(file: &str, offered: BTreeSet<String>) {
    let path = root().join("api").join(file);
    let listed: BTreeSet<String> = std::fs::read_to_string(&path)
        .unwrap_or_default()
        .lines()
        .map(String::from)
        .collect();
    let lines = |lines: &mut dyn Iterator<Item = &String>| {
        lines.map(|line| format!("{line}\n")).collect::<String>()
    };
    let gone = lines(&mut listed.difference(&offered));
    let new = lines(&mut offered.difference(&listed));
    assert!(
        gone.is_empty(),
        "users rely on these lines of api/{file}, which no longer hold:\n{gone}"
    );
    if std::env::var_os("TEXMAP_LIST").is_some() {
        std::fs::write(path, lines(&mut offered.iter())).unwrap();
    } else {
        assert!(
            new.is_empty(),
            "api/{file} lacks these; to promise them for good, run this with TEXMAP_LIST=1:\n{new}"
        );
    }
}

/// The same for `NAME.txt`. With the feature `learned`, its own lines go in `NAME-learned.txt`.
pub fn assert_listed_by_feature(
    name: &str,
    offered: BTreeSet<String>,
    is_learned: fn(&String) -> bool,
) {
    let (learned, plain): (BTreeSet<_>, _) = offered.into_iter().partition(is_learned);
    assert_listed(&format!("{name}.txt"), plain);
    if cfg!(feature = "learned") {
        assert_listed(&format!("{name}-learned.txt"), learned);
    } else {
        assert!(learned.is_empty(), "{learned:?} should need the feature");
    }
}
