//! Drawing a mesh with the old pipeline, as `glDrawElements` did with client arrays.

use super::*;
use crate::gl::GpuMesh;

impl Compatibility<'_> {
    /// Draws a mesh with the old calls' matrices, lights and textures.
    ///
    /// Every unit gets the mesh's texture coordinates, unless it generates its own. The vertices'
    /// colours are multiplied by that of [`color`](Self::color). While a program is in use, this is
    /// [`Gl::draw_mesh`], as a program replaces the old pipeline.
    #[track_caller]
    pub fn draw_mesh(&self, mesh: &GpuMesh) {
        if self.gl.has_program() {
            return self.gl.draw_mesh(mesh);
        }
        let corners = mesh.corners();
        let count = corners.as_ref().map_or(0, Vec::len);
        let c_call =
            format_args!("glDrawElements(GL_TRIANGLES, {count}, GL_UNSIGNED_INT, indices)");
        self.call("draw_mesh", c_call, |state| {
            let corners = corners.ok_or_else(|| {
                Rule::VertexOutOfRange
                    .broken("the mesh names vertices that it does not have", "")
                    .help("keep each of its indices below its count of vertices")
            })?;
            let normal_matrix = state.normal_matrix();
            let mut vertices = Vec::with_capacity(corners.len());
            for corner in corners {
                let given = immediate::Given {
                    position: corner.position.push(1.0),
                    normal: corner.normal,
                    color: state.color.component_mul(&corner.color),
                    coordinates: [corner.uv.push(0.0).push(1.0); UNITS],
                };
                vertices.push(state.transformed(&given, &normal_matrix));
            }
            if state.flat {
                immediate::flatten(&mut vertices, 3);
            }
            self.render(state, TRIANGLES, &vertices)
        });
    }
}
