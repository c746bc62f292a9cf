//! Where a glTF file's nodes put its meshes.

use super::{Document, damaged, item};
use crate::Result;
use crate::glm::{self, DMat4, DVec3, DVec4, Mat4, Qua};
use ::gltf::json::{Index, Mesh, Node, Root, Skin};

/// One showing of a mesh.
pub(super) struct Instance<'a> {
    pub mesh: &'a Mesh,
    /// From the mesh's space to the world.
    pub matrix: DMat4,
    /// The same for each joint, if the mesh has a skin.
    pub joints: Vec<DMat4>,
}

/// The meshes of the file's scene, as they stand before any animation.
pub(super) fn instances(document: &Document) -> Result<Vec<Instance<'_>>> {
    let root = &document.root;
    let parents = parents(root)?;
    let tops = (0..root.nodes.len()).filter(|&node| parents[node].is_none());
    let tops: Vec<Index<Node>> = tops.map(|node| Index::new(node as u32)).collect();

    let mut to_world = vec![DMat4::identity(); root.nodes.len()];
    for node in descendants(root, &tops)? {
        let above = parents[node].map_or(DMat4::identity(), |parent| to_world[parent]);
        to_world[node] = above * to_parent(&root.nodes[node]);
    }

    let scene = match root.scene {
        Some(index) => Some(item(&root.scenes, index, "scene")?),
        None => root.scenes.iter().find(|scene| !scene.nodes.is_empty()),
    };
    let mut instances = Vec::new();
    for index in descendants(root, scene.map_or(&tops, |scene| &scene.nodes))? {
        let node = &root.nodes[index];
        let Some(mesh) = node.mesh else { continue };
        let joints = match node.skin {
            Some(skin) => joints(document, item(&root.skins, skin, "skin")?, &to_world)?,
            None => Vec::new(),
        };
        instances.push(Instance {
            mesh: item(&root.meshes, mesh, "mesh")?,
            matrix: to_world[index],
            joints,
        });
    }
    // A file may be a mere library of meshes.
    if root.nodes.is_empty() {
        let matrix = DMat4::identity();
        instances.extend(root.meshes.iter().map(|mesh| Instance {
            mesh,
            matrix,
            joints: Vec::new(),
        }));
    }
    Ok(instances)
}

/// Each node's parent.
fn parents(root: &Root) -> Result<Vec<Option<usize>>> {
    let mut parents = vec![None; root.nodes.len()];
    for (index, node) in root.nodes.iter().enumerate() {
        for &child in node.children.iter().flatten() {
            item(&root.nodes, child, "node")?;
            parents[child.value()] = Some(index);
        }
    }
    Ok(parents)
}

/// These nodes and all below them, each after its parent.
fn descendants(root: &Root, tops: &[Index<Node>]) -> Result<Vec<usize>> {
    let mut is_met = vec![false; root.nodes.len()];
    let mut found = Vec::new();
    let mut waiting: Vec<Index<Node>> = tops.iter().rev().copied().collect();
    while let Some(index) = waiting.pop() {
        let node = item(&root.nodes, index, "node")?;
        if std::mem::replace(&mut is_met[index.value()], true) {
            return Err(damaged(format!(
                "node {index} has two parents, or is its own ancestor"
            )));
        }
        found.push(index.value());
        waiting.extend(node.children.iter().flatten().rev());
    }
    Ok(found)
}

/// A node's own matrix: as it is given, or its translation × rotation × scale.
fn to_parent(node: &Node) -> DMat4 {
    if let Some(columns) = node.matrix {
        return Mat4::from_column_slice(&columns).cast();
    }
    let vector = |numbers: [f32; 3]| DVec3::from(numbers.map(f64::from));
    let translation = vector(node.translation.unwrap_or([0.0; 3]));
    let scale = vector(node.scale.unwrap_or([1.0; 3]));
    let rotation = DVec4::from(node.rotation.unwrap_or_default().0.map(f64::from));
    let rotation = Qua::from(rotation.try_normalize(0.0).unwrap_or(DVec4::w()));
    glm::translation(&translation) * glm::quat_to_mat4(&rotation) * glm::scaling(&scale)
}

/// For each joint, the matrix from the mesh as it was bound to the world.
fn joints(document: &Document, skin: &Skin, to_world: &[DMat4]) -> Result<Vec<DMat4>> {
    let unbind = skin
        .inverse_bind_matrices
        .map(|index| document.array(index, 16))
        .transpose()?;
    let mut matrices = Vec::new();
    for (place, &joint) in skin.joints.iter().enumerate() {
        item(&document.root.nodes, joint, "node")?;
        let to_joint = match &unbind {
            Some(array) if place < array.count => {
                DMat4::from_fn(|row, column| array.number(place, 4 * column + row))
            }
            Some(_) => return Err(damaged("a skin has more joints than matrices")),
            None => DMat4::identity(),
        };
        matrices.push(to_world[joint.value()] * to_joint);
    }
    Ok(matrices)
}
