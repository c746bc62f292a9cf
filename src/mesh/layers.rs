//! Decoding materials' maps, each as what it is used for.

use super::material::{Layer, Map, MapKind, Material};
use crate::glm::{Vec3, Vec4};
use crate::image::{Adapted, Image, linear_to_srgb, srgb_to_linear};
use rayon::prelude::*;
use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;

/// Decodes the maps of these kinds that faces use, each file once. Returns the notices.
pub(super) fn load(
    materials: &mut [Material],
    material_of: &[u32],
    kinds: &[MapKind],
) -> Vec<String> {
    let mut is_used = vec![false; materials.len()];
    for &index in material_of {
        is_used[index as usize] = true;
    }
    let used = materials
        .iter_mut()
        .zip(is_used)
        .filter(|(_, is_used)| *is_used);
    let used: Vec<&mut Material> = used.map(|(material, _)| material).collect();

    let maps = used
        .iter()
        .flat_map(|material| kinds.iter().filter_map(|&kind| material.find(kind)));
    let mut loader = Loader::new(maps);
    for material in used {
        for &kind in kinds {
            loader.add_layer(material, kind);
        }
    }
    loader.notices
}

/// All that a layer's image is made from. Numbers are kept as their bits.
#[derive(PartialEq, Eq, Hash)]
struct Recipe {
    path: PathBuf,
    kind: MapKind,
    channel: Option<usize>,
    tint: [u32; 3],
    strength: u32,
    is_blocky: bool,
}

/// Makes each image once, so that materials which look alike share it.
#[derive(Default)]
struct Loader {
    decoded: HashMap<PathBuf, Image>,
    made: HashMap<Recipe, Image>,
    notices: Vec<String>,
}

impl Loader {
    fn new<'a>(maps: impl Iterator<Item = &'a Map>) -> Self {
        let distinct: BTreeMap<_, _> = maps.map(|map| (&map.path, map)).collect();
        let distinct: Vec<&Map> = distinct.into_values().collect();
        let decode = |map: &&Map| match &map.embedded {
            Some(bytes) => Image::decode(bytes, &map.path),
            None => Image::open(&map.path),
        };
        let images: Vec<_> = distinct.par_iter().map(decode).collect();
        let mut loader = Self::default();
        for (map, image) in distinct.into_iter().zip(images) {
            match image {
                Ok(image) => _ = loader.decoded.insert(map.path.clone(), image),
                Err(error) => loader.notices.push(error.to_string()),
            }
        }
        loader
    }

    fn add_layer(&mut self, material: &mut Material, named_as: MapKind) {
        let Some(map) = material.find(named_as).cloned() else {
            return;
        };
        let Some(file) = self.decoded.get(&map.path) else {
            if named_as == MapKind::Color {
                self.notices.extend(material.do_without_color_map());
            }
            return;
        };
        let kind = match named_as {
            // Exporters put either kind under either name.
            MapKind::Bump if file.looks_like_normal_map() => MapKind::Normal,
            MapKind::Bump => MapKind::Height,
            MapKind::Normal if file.is_grey() => MapKind::Height,
            other => other,
        };
        let is_color_too = material
            .find(MapKind::Color)
            .is_some_and(|it| it.path == map.path);
        if kind == MapKind::Opacity && is_color_too && !has_alpha(file) {
            return;
        }
        let recipe = Recipe {
            path: map.path.clone(),
            kind,
            channel: map.channel,
            tint: <[f32; 3]>::from(map.tint).map(f32::to_bits),
            strength: map.strength.to_bits(),
            is_blocky: map.is_blocky,
        };
        let image = self.made.entry(recipe).or_insert_with(|| {
            let Adapted { image, notice } = adapted(file.clone(), kind, &map);
            let named = |notice| format!("{}: {notice}", map.path.display());
            self.notices.extend(notice.map(named));
            if map.is_blocky {
                with_square_texels(image)
            } else {
                image
            }
        });
        let image = image.clone();
        let placement = map.placement;
        material.set_layer(kind, Layer { image, placement });
    }
}

/// A file's image as a map of this kind.
fn adapted(file: Image, kind: MapKind, map: &Map) -> Adapted {
    let strength = map.strength;
    match kind {
        MapKind::Color => tinted(file, map.tint).into(),
        MapKind::Height => file.into_heights(),
        MapKind::Normal => {
            let mut adapted = file.into_normal_map();
            if strength != 1.0 {
                adapted.image = steepened(&adapted.image, strength);
            }
            adapted
        }
        MapKind::Opacity => {
            let channel = map.channel.or(has_alpha(&file).then_some(3));
            greys(file, channel, |opacity| opacity * strength).into()
        }
        MapKind::Occlusion => greys(file, map.channel, |open| 1.0 + strength * (open - 1.0)).into(),
        _ => greys(file, map.channel, |value| value * strength).into(),
    }
}

fn has_alpha(image: &Image) -> bool {
    let is_clear = |pixel: &[u8; 4]| pixel[3] < 255;
    image.channels().is_multiple_of(2) && image.rgba8().as_chunks().0.iter().any(is_clear)
}

/// One channel, or else the image's grey, with `change` applied.
fn greys(image: Image, channel: Option<usize>, change: impl Fn(f32) -> f32) -> Image {
    let image = image.into_data();
    let values = match channel {
        Some(channel) => image.rgba8().into_iter().skip(channel).step_by(4).collect(),
        None => image.to_grey().samples::<u8>(1),
    };
    let table = byte_table(change);
    let values = values.into_iter().map(|value| table[usize::from(value)]);
    Image::from_bytes(image.width(), image.height(), 1, values.collect())
}

/// What `change` makes of each byte, where 255 stands for 1.
fn byte_table(change: impl Fn(f32) -> f32) -> [u8; 256] {
    std::array::from_fn(|byte| (change(byte as f32 / 255.0) * 255.0 + 0.5) as u8)
}

/// The colours with their light multiplied.
pub(super) fn tinted(image: Image, tint: Vec3) -> Image {
    if tint == Vec3::repeat(1.0) {
        return image;
    }
    let table = |factor: f32| byte_table(|value| linear_to_srgb(srgb_to_linear(value) * factor));
    let tables = <[f32; 3]>::from(tint).map(table);
    let mut pixels = image.rgba8();
    for pixel in pixels.chunks_exact_mut(4) {
        for (value, table) in pixel.iter_mut().zip(&tables) {
            *value = table[usize::from(*value)];
        }
    }
    Image::from_bytes(image.width(), image.height(), 4, pixels)
}

/// A normal map with its slopes multiplied.
fn steepened(normals: &Image, factor: f32) -> Image {
    let steepen = |texel: Vec4| {
        let normal = (texel.xyz() * 2.0).add_scalar(-1.0);
        let leaning = (normal.xy() * factor).push(normal.z);
        let unit = leaning.try_normalize(0.0).unwrap_or(Vec3::z());
        (unit / 2.0).add_scalar(0.5).push(1.0)
    };
    normals.map(steepen).quantized()
}

/// A small image with each texel repeated, so that it keeps its squares under a linear filter.
fn with_square_texels(image: Image) -> Image {
    const SIDE: u32 = 512;
    let times = SIDE / image.width().max(image.height());
    if times < 2 {
        return image;
    }
    let image = image.quantized();
    let texel = |x, y| image.pixel(x / times, y / times);
    Image::from_fn(times * image.width(), times * image.height(), texel).quantized()
}
