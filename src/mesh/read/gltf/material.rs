//! A glTF file's materials, with their textures, samplers and images.

use super::resource::{Resource, Resources};
use super::{Document, damaged, item};
use crate::Result;
use crate::files::text::quoted;
use crate::glm::{self, Mat3, Vec3, vec2};
use crate::image::linear_to_srgb;
use crate::mesh::material::{Map, MapKind, Material};
use crate::mesh::placement::Wrap;
use crate::mesh::read::Contents;
use ::gltf::json::material::AlphaMode;
use ::gltf::json::texture::{Info, MagFilter, WrappingMode};
use ::gltf::json::validation::Checked;
use ::gltf::json::{self, Index};
use serde_json::Value;
use std::collections::HashMap;

/// Adds the file's materials, and then one for primitives that have none. Returns the set of
/// coordinates that each one's maps use.
pub(super) fn read_all(
    document: &Document,
    resources: &mut Resources,
    contents: &mut Contents,
) -> Result<Vec<u32>> {
    let mut reader = Reader {
        document,
        resources,
        contents,
        images: HashMap::new(),
    };
    let mut coordinate_sets = Vec::new();
    for (index, source) in document.root.materials.iter().enumerate() {
        let name = source.name.clone().filter(|name| !name.is_empty());
        let mut material = Material::named(&name.unwrap_or_else(|| format!("material {index}")));
        let uses = describe(source, &mut material)?;
        coordinate_sets.push(reader.add_maps(&mut material, uses)?);
        reader.contents.materials.push(material);
    }
    contents.materials.push(Material::named(""));
    coordinate_sets.push(0);
    Ok(coordinate_sets)
}

/// A material's use of a texture.
struct Use {
    kind: MapKind,
    texture: Index<json::Texture>,
    coordinate_set: u32,
    /// All but the image and its sampler.
    map: Map,
}

impl Use {
    /// `extensions` are those of the reference to the texture.
    fn new(
        kind: MapKind,
        texture: Index<json::Texture>,
        coordinate_set: u32,
        extensions: Option<&serde_json::Map<String, Value>>,
    ) -> Self {
        let transform = extensions.and_then(|all| all.get("KHR_texture_transform"));
        let other_set = transform.and_then(|transform| transform["texCoord"].as_u64());
        let mut map = Map::default();
        map.placement.matrix = transform.map_or(Mat3::identity(), texture_matrix);
        Self {
            kind,
            texture,
            coordinate_set: other_set.map_or(coordinate_set, |set| set as u32),
            map,
        }
    }

    fn of(kind: MapKind, info: &Info) -> Self {
        let extensions = info.extensions.as_ref().map(|it| &it.others);
        Self::new(kind, info.index, info.tex_coord, extensions)
    }

    /// The same with one channel, and a strength.
    fn reading(mut self, channel: Option<usize>, strength: f32) -> Self {
        self.map.channel = channel;
        self.map.strength = strength;
        self
    }
}

fn number(value: &Value, usual: f32) -> f32 {
    value.as_f64().map_or(usual, |number| number as f32)
}

/// The matrix of a `KHR_texture_transform`, for coordinates whose t runs upwards.
fn texture_matrix(transform: &Value) -> Mat3 {
    let pair =
        |name: &str, usual| vec2(0, 1).map(|axis: usize| number(&transform[name][axis], usual));
    let downwards = glm::translation2d(&pair("offset", 0.0))
        * glm::rotation2d(-number(&transform["rotation"], 0.0))
        * glm::scaling2d(&pair("scale", 1.0));
    let flip = glm::translation2d(&vec2(0.0, 1.0)) * glm::scaling2d(&vec2(1.0, -1.0));
    flip * downwards * flip
}

/// Copies a material's numbers, and lists the textures that it uses, with the colour's first.
fn describe(source: &json::Material, material: &mut Material) -> Result<Vec<Use>> {
    let pbr = &source.pbr_metallic_roughness;
    let mut factor = pbr.base_color_factor.0;
    let mut color_texture = pbr.base_color_texture.clone();
    let mut roughness = pbr.roughness_factor.0;
    let mut metalness = pbr.metallic_factor.0;

    // Older files describe a surface by its diffuse colour and its gloss.
    let extensions = source.extensions.as_ref();
    if let Some(older) =
        extensions.and_then(|it| it.others.get("KHR_materials_pbrSpecularGlossiness"))
    {
        factor = [0, 1, 2, 3].map(|channel| number(&older["diffuseFactor"][channel], 1.0));
        color_texture = serde_json::from_value(older["diffuseTexture"].clone()).map_err(damaged)?;
        // A gloss map is not read, so its factor alone would make all of it a mirror.
        let has_gloss_map = !older["specularGlossinessTexture"].is_null();
        let gloss = number(&older["glossinessFactor"], 1.0) * if has_gloss_map { 0.5 } else { 1.0 };
        roughness = 1.0 - gloss;
        metalness = 0.0;
    }

    // No lesson draws a glow. A black surface that glows is shown in the colour of its glow.
    let [red, green, blue] = source.emissive_factor.0;
    if factor[..3] == [0.0; 3] && red + green + blue > 0.0 {
        factor = [red, green, blue, factor[3]];
        color_texture.clone_from(&source.emissive_texture);
    }

    let [red, green, blue, alpha] = factor.map(|value| value.clamp(0.0, 1.0));
    let tint = Vec3::new(red, green, blue);
    material.color = tint.map(|light| {
        if light < 1.0 {
            linear_to_srgb(light)
        } else {
            1.0
        }
    });
    material.roughness = Some(roughness);
    material.metalness = Some(metalness);
    material.is_tinted_by_vertices = true;

    let mut uses = Vec::new();
    if let Some(info) = &color_texture {
        let mut color = Use::of(MapKind::Color, info);
        color.map.tint = tint;
        uses.push(color);
        let opacity = Use::of(MapKind::Opacity, info);
        match source.alpha_mode {
            Checked::Valid(AlphaMode::Mask) => {
                material.cutoff = source.alpha_cutoff.unwrap_or_default().0;
                uses.push(opacity.reading(Some(3), alpha));
            }
            Checked::Valid(AlphaMode::Blend) => uses.push(opacity.reading(Some(3), 1.0)),
            _ => {}
        }
    }
    if let Some(info) = &source.normal_texture {
        let extensions = info.extensions.as_ref().map(|it| &it.others);
        let normal = Use::new(MapKind::Normal, info.index, info.tex_coord, extensions);
        uses.push(normal.reading(None, info.scale));
    }
    // One image may pack occlusion, roughness and metalness, as red, green and blue.
    if let Some(info) = &pbr.metallic_roughness_texture {
        uses.push(Use::of(MapKind::Roughness, info).reading(Some(1), pbr.roughness_factor.0));
        uses.push(Use::of(MapKind::Metalness, info).reading(Some(2), pbr.metallic_factor.0));
    }
    if let Some(info) = &source.occlusion_texture {
        let extensions = info.extensions.as_ref().map(|it| &it.others);
        let occlusion = Use::new(MapKind::Occlusion, info.index, info.tex_coord, extensions);
        uses.push(occlusion.reading(Some(0), info.strength.0));
    }
    Ok(uses)
}

/// Follows textures to their images.
struct Reader<'a, 'b> {
    document: &'a Document,
    resources: &'a mut Resources<'b>,
    contents: &'a mut Contents,
    /// Each image that has been looked for, as a plain map if it was found.
    images: HashMap<usize, Option<Map>>,
}

impl Reader<'_, '_> {
    /// Adds the maps that share the first one's set of coordinates, and returns that set.
    fn add_maps(&mut self, material: &mut Material, uses: Vec<Use>) -> Result<u32> {
        let coordinate_set = uses.first().map_or(0, |first| first.coordinate_set);
        for wanted in uses {
            if wanted.coordinate_set != coordinate_set {
                self.contents.notices.push(format!(
                    "the {} map of {} is left out, since it needs a second set of coordinates",
                    format!("{:?}", wanted.kind).to_lowercase(),
                    quoted(material.name())
                ));
            } else if let Some(map) = self.map(wanted.texture, wanted.map)? {
                material.maps.push((wanted.kind, map));
            }
        }
        Ok(coordinate_set)
    }

    /// The map with a texture's image and sampler, if the image is found.
    fn map(&mut self, index: Index<json::Texture>, mut map: Map) -> Result<Option<Map>> {
        let root = &self.document.root;
        let texture = item(&root.textures, index, "texture")?;
        if let Some(sampler) = texture.sampler {
            let sampler = item(&root.samplers, sampler, "sampler")?;
            map.placement.wrap = [sampler.wrap_s, sampler.wrap_t].map(|mode| match mode {
                Checked::Valid(WrappingMode::ClampToEdge) => Wrap::Clamp,
                Checked::Valid(WrappingMode::MirroredRepeat) => Wrap::Mirror,
                _ => Wrap::Repeat,
            });
            map.is_blocky = sampler.mag_filter == Some(Checked::Valid(MagFilter::Nearest));
        }

        // The crate marks a missing source with the largest index. An extension may then give one,
        // as for WebP.
        let own = Some(texture.source).filter(|source| source.value() != u32::MAX as usize);
        let mut extensions = texture.extensions.iter().flat_map(|it| it.others.values());
        let other = extensions.find_map(|extension| extension["source"].as_u64());
        let Some(source) = own.or(other.map(|source| Index::new(source as u32))) else {
            return Ok(None);
        };
        if !self.images.contains_key(&source.value()) {
            let image = self.image(source)?;
            self.images.insert(source.value(), image);
        }
        let image = self.images[&source.value()].clone();
        Ok(image.map(|Map { path, embedded, .. }| Map {
            path,
            embedded,
            ..map
        }))
    }

    fn image(&mut self, index: Index<json::Image>) -> Result<Option<Map>> {
        let image = item(&self.document.root.images, index, "image")?;
        let resource = match (image.buffer_view, &image.uri) {
            (Some(view), _) => Ok(Resource::Bytes(self.document.view(view)?.to_vec())),
            (None, Some(uri)) => self.resources.find(uri),
            (None, None) => Err(format!("{index} has neither a `uri` nor a `bufferView`")),
        };
        let mut map = Map::default();
        match resource {
            Ok(Resource::Bytes(bytes)) => {
                map.path = format!("embedded image {index}").into();
                map.embedded = Some(bytes.into());
            }
            Ok(Resource::File(path)) => {
                self.contents.textures.push(path.clone());
                map.path = path;
            }
            Err(cause) => {
                self.contents.notices.push(format!("the image {cause}"));
                return Ok(None);
            }
        }
        Ok(Some(map))
    }
}
