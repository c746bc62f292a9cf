//! Makes the course's images from noise and geometry. Everything is seeded.
//!
//! `cargo run --example make_assets` replaces all of `assets/`. With names, such as
//! `cargo run --example make_assets brick sky.hdr`, it replaces the files whose names start so.

mod bust;
mod canvas;
mod file;
mod ground;
mod masonry;
mod material;
mod metal;
mod paint;
mod painting;
mod plants;
mod prints;
mod terrace;
mod text;
mod valley;
mod weather;
mod wood;

use canvas::Picture;
use std::path::Path;
use std::process::ExitCode;
use texmap::{Error, Result};

/// Some files, and the function that paints them, in the same order.
type Recipe = (&'static [&'static str], fn() -> Vec<Picture>);

const RECIPES: &[Recipe] = &[
    (&["crate.jpg", "crate_gloss.png"], wood::packing_crate),
    (&["wood.jpg"], wood::floorboards),
    (
        &[
            "brick_color.jpg",
            "brick_normal.png",
            "brick_height.png",
            "brick_roughness.jpg",
            "brick_occlusion.jpg",
        ],
        masonry::brick,
    ),
    (&["stones_color.jpg", "stones_height.png"], masonry::stones),
    (&["floor.jpg"], masonry::floor),
    (
        &[
            "metal_color.jpg",
            "metal_normal.png",
            "metal_roughness.jpg",
            "metal_metalness.jpg",
        ],
        metal::copper,
    ),
    (&["grass.jpg"], ground::grass),
    (&["gravel.jpg"], ground::gravel),
    (&["mask.png"], ground::mask),
    (&["tile.png"], prints::tile),
    (&["badge.png"], prints::badge),
    (&["uv_grid.png"], prints::uv_grid),
    (&["slide.jpg"], prints::slide),
    (&["tree.png"], plants::tree),
    (&["leaves.png"], plants::leaves),
    (&["clouds.png"], weather::clouds),
    (&["flames.png"], weather::flames),
    (&["planet.jpg"], weather::planet),
    (&["landscape.jpg"], valley::landscape),
    (&["sky.hdr"], terrace::sky),
    (&["portrait.png"], bust::portrait),
    (&["painting.jpg"], painting::night),
];

fn main() -> ExitCode {
    let names: Vec<String> = std::env::args_os()
        .skip(1)
        .map(|name| name.to_string_lossy().into())
        .collect();
    match make(
        &names,
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("assets"),
    ) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(error.exit_status())
        }
    }
}

fn make(names: &[String], folder: &Path) -> Result<()> {
    let all: Vec<&str> = RECIPES
        .iter()
        .flat_map(|(files, _)| files.iter().copied())
        .collect();
    if let Some(name) = names
        .iter()
        .find(|name| !all.iter().any(|file| file.starts_with(*name)))
    {
        return Err(
            Error::input(format!("no asset's name starts with `{name}`"))
                .help(format!("the assets are {}", all.join(", "))),
        );
    }
    let wanted = |file: &str| names.is_empty() || names.iter().any(|name| file.starts_with(name));
    for (files, paint) in RECIPES
        .iter()
        .filter(|(files, _)| files.iter().any(|file| wanted(file)))
    {
        for (name, picture) in files.iter().zip(paint()).filter(|(name, _)| wanted(name)) {
            let path = folder.join(name);
            let bytes = file::encode(name, &picture).map_err(|cause| Error::file(&path, cause))?;
            std::fs::write(&path, &bytes).map_err(|cause| Error::file(&path, cause))?;
            println!(
                "{name:20} {:4}×{:<4} {:5} kB",
                picture.width,
                picture.height,
                bytes.len() / 1000
            );
        }
    }
    Ok(())
}
