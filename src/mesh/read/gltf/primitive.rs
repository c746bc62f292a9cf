//! The triangles of a glTF file's meshes, in the world.

use super::accessor::Array;
use super::scene::Instance;
use super::{Document, damaged, item};
use crate::files::limits::MAX_TRIANGLES;
use crate::glm::{self, DMat3, DMat4, DVec3, Vec2, Vec3, vec2};
use crate::image::linear_to_srgb;
use crate::mesh::Vertex;
use crate::mesh::read::{Contents, too_many_triangles};
use crate::{Error, Result};
use ::gltf::json::mesh::{Mode, Primitive, Semantic};
use ::gltf::json::validation::Checked;
use std::collections::HashMap;

/// Adds every instance's triangles. `coordinate_sets` has the set that each material's maps use.
pub(super) fn add_all(
    document: &Document,
    instances: &[Instance],
    coordinate_sets: &[u32],
    contents: &mut Contents,
) -> Result<()> {
    // A small file can show one mesh very many times, so count before taking any memory.
    let mut total = 0;
    for primitive in instances
        .iter()
        .flat_map(|instance| &instance.mesh.primitives)
    {
        total += Corners::of(document, primitive)?.map_or(0, |corners| corners.triangle_count());
        if total > MAX_TRIANGLES {
            return Err(too_many_triangles());
        }
    }
    if total == 0 {
        let error = Error::input("this glTF model has no triangles in its scene");
        return Err(error.help("if it holds only points or lines, export it as a mesh"));
    }
    for instance in instances {
        for primitive in &instance.mesh.primitives {
            add(document, instance, primitive, coordinate_sets, contents)?;
        }
    }
    Ok(())
}

fn add(
    document: &Document,
    instance: &Instance,
    primitive: &Primitive,
    coordinate_sets: &[u32],
    contents: &mut Contents,
) -> Result<()> {
    let Some(corners) = Corners::of(document, primitive)? else {
        return Ok(());
    };
    // The material after the file's own is for primitives that have none.
    let material = match primitive.material {
        Some(index) => item(&document.root.materials, index, "material").map(|_| index.value())?,
        None => document.root.materials.len(),
    };
    let attributes = Attributes::of(document, primitive, coordinate_sets[material])?;
    let is_skinned = attributes.skin.is_some() && !instance.joints.is_empty();
    let is_mirrored = !is_skinned && instance.matrix.determinant() < 0.0;

    // Primitives may share one large array, so only the vertices that are used are read.
    let mut added: HashMap<usize, u32> = HashMap::new();
    for number in 0..corners.triangle_count() {
        let mut triangle = corners.triangle(number);
        if is_mirrored {
            triangle.swap(1, 2);
        }
        let [a, b, c] = triangle;
        // Strips are joined by triangles that repeat a vertex.
        if corners.mode == Mode::TriangleStrip && (a == b || b == c || c == a) && number > 0 {
            continue;
        }
        let mut points = [DVec3::zeros(); 3];
        for (index, point) in triangle.into_iter().zip(&mut points) {
            let next = contents.vertices.len() as u32;
            let own = *added.entry(index).or_insert(next);
            if own == next {
                attributes.add_vertex(index, instance, contents)?;
            }
            contents.indices.push(own);
            *point = contents.positions[own as usize];
        }
        contents.area += (points[1] - points[0])
            .cross(&(points[2] - points[0]))
            .norm()
            / 2.0;
        contents.material_of.push(material as u32);
    }
    Ok(())
}

/// The order in which a primitive visits its vertices.
struct Corners<'a> {
    mode: Mode,
    indices: Option<Array<'a>>,
    count: usize,
}

impl<'a> Corners<'a> {
    /// Points and lines have none, nor has a primitive without positions.
    fn of(document: &'a Document, primitive: &Primitive) -> Result<Option<Self>> {
        let mode = match primitive.mode {
            Checked::Valid(mode @ (Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan)) => {
                mode
            }
            Checked::Valid(_) => return Ok(None),
            Checked::Invalid => return Err(damaged("a primitive's `mode` is none of 0 to 6")),
        };
        let Some(positions) = attribute(document, primitive, Semantic::Positions, 3)? else {
            return Ok(None);
        };
        let indices = primitive
            .indices
            .map(|index| document.array(index, 1))
            .transpose()?;
        let count = indices.as_ref().unwrap_or(&positions).count;
        Ok(Some(Self {
            mode,
            indices,
            count,
        }))
    }

    fn triangle_count(&self) -> usize {
        match self.mode {
            Mode::Triangles => self.count / 3,
            _ => self.count.saturating_sub(2),
        }
    }

    /// The vertices of one triangle, counter-clockwise.
    fn triangle(&self, n: usize) -> [usize; 3] {
        let corners = match self.mode {
            Mode::TriangleStrip => [n, n + 1 + n % 2, n + 2 - n % 2],
            Mode::TriangleFan => [0, n + 1, n + 2],
            _ => [3 * n, 3 * n + 1, 3 * n + 2],
        };
        match &self.indices {
            Some(indices) => corners.map(|corner| indices.number(corner, 0) as usize),
            None => corners,
        }
    }
}

/// One of a primitive's arrays, if it has that one.
fn attribute<'a>(
    document: &'a Document,
    primitive: &Primitive,
    semantic: Semantic,
    components: usize,
) -> Result<Option<Array<'a>>> {
    let index = primitive.attributes.get(&Checked::Valid(semantic));
    index
        .map(|&index| document.array(index, components))
        .transpose()
}

/// A primitive's arrays.
struct Attributes<'a> {
    /// How many vertices all of them have.
    count: usize,
    positions: Array<'a>,
    normals: Option<Array<'a>>,
    uvs: Option<Array<'a>>,
    colors: Option<Array<'a>>,
    skin: Option<Weights<'a>>,
}

/// The four joints that move each vertex, and how much each does.
struct Weights<'a> {
    joints: Array<'a>,
    weights: Array<'a>,
}

impl<'a> Attributes<'a> {
    fn of(document: &'a Document, primitive: &Primitive, coordinate_set: u32) -> Result<Self> {
        let mut count = usize::MAX;
        let mut array = |semantic, components| {
            let array = attribute(document, primitive, semantic, components)?;
            count = array.as_ref().map_or(count, |array| array.count.min(count));
            Ok::<_, Error>(array)
        };
        let positions = array(Semantic::Positions, 3)?.expect("a primitive with corners has them");
        let normals = array(Semantic::Normals, 3)?;
        let uvs = array(Semantic::TexCoords(coordinate_set), 2)?;
        let colors = array(Semantic::Colors(0), 3)?;
        let skin = array(Semantic::Joints(0), 4)?.zip(array(Semantic::Weights(0), 4)?);
        let skin = skin.map(|(joints, weights)| Weights { joints, weights });
        Ok(Self {
            count,
            positions,
            normals,
            uvs,
            colors,
            skin,
        })
    }

    fn add_vertex(&self, index: usize, instance: &Instance, contents: &mut Contents) -> Result<()> {
        if index >= self.count {
            return Err(damaged(format!(
                "there is no vertex {index}: its primitive has {}",
                self.count
            )));
        }
        let matrix = self.skinned(index, instance).unwrap_or(instance.matrix);
        let position = (matrix * self.positions.vector(index).xyz().push(1.0)).xyz();
        if !position.iter().all(|&value| (value as f32).is_finite()) {
            return Err(damaged("a vertex is infinite or NaN"));
        }

        let mut vertex = Vertex::new(Vec3::zeros(), Vec3::zeros(), Vec2::repeat(f32::NAN));
        if let Some(normals) = &self.normals {
            let inverse = glm::mat4_to_mat3(&matrix)
                .try_inverse()
                .unwrap_or(DMat3::zeros());
            let unit = (inverse.transpose() * normals.vector(index).xyz()).try_normalize(0.0);
            vertex.normal = unit
                .filter(|unit| unit.norm() > 0.5)
                .unwrap_or_default()
                .cast();
        }
        if let Some(uvs) = &self.uvs {
            // glTF's t runs down from the top of the image.
            vertex.uv = vec2(uvs.number(index, 0), 1.0 - uvs.number(index, 1)).cast();
        }
        if let Some(colors) = &self.colors {
            // They are linear light, and a vertex keeps its colour as an image does.
            let encoded = |light: f64| {
                if light < 1.0 {
                    linear_to_srgb(light.max(0.0) as f32)
                } else {
                    1.0
                }
            };
            vertex.color = colors.vector(index).xyz().map(encoded).push(1.0);
        }
        contents.positions.push(position);
        contents.vertices.push(vertex);
        Ok(())
    }

    /// The blend of a vertex's joints' matrices, if it has any.
    fn skinned(&self, index: usize, instance: &Instance) -> Option<DMat4> {
        let Weights { joints, weights } = self.skin.as_ref()?;
        let mut sum = DMat4::zeros();
        let mut total = 0.0;
        for (&joint, &weight) in joints.vector(index).iter().zip(&weights.vector(index)) {
            if let Some(matrix) = instance.joints.get(joint as usize) {
                sum += matrix * weight;
                total += weight;
            }
        }
        (total > 0.0).then(|| sum / total)
    }
}
