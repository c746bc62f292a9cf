//! # Projective texturing
//!
//! A slide projector is a camera run backwards. To find where a point is on the slide, put it
//! through the projector's matrices, then move the result from −1..1 to 0..1:
//!
//!     (s, t, r, q) = bias · projection · view · model · position
//!
//! `textureProj` reads the slide at (s/q, t/q). It must divide at each fragment, for s/q does not
//! change evenly across a triangle. And it must not be believed where q < 0, behind the lens.
//!
//! Eye-linear coordinates come from where a point is now, so things move through the beam.
//! Object-linear ones come from where it is in its model, so the picture sticks like paint.
//!
//! Try:
//! - Turn `compare` off, and move `projector` until the picture is a long trapezium.
//! - Watch the model turn under each kind of `coordinates`.
//! - Look behind the model: the beam goes straight through. Lesson 08 stops it.

mod reference;
mod scene;

use texmap::prelude::*;

choices! {
    /// Which position the slide's coordinates are made from.
    enum Coordinates { EyeLinear, ObjectLinear }
    /// Where s and t are divided by q.
    enum Divide { PerFragment, PerVertex }
}

params! {
    /// Show each of the next three choices made the other way, beside the scene as it is set.
    COMPARE: bool = true, check [];
    /// Whether the slide's coordinates come from the position in eye space or in the model.
    COORDINATES: Coordinates = Coordinates::EyeLinear, check [];
    /// Where s and t are divided by q.
    DIVIDE: Divide = Divide::PerFragment, check [];
    /// Let the projector shine backwards too.
    BACK_PROJECTION: bool = false, check [];
    /// Draw the edges of the beam.
    FRUSTUM: bool = true, check [];
    /// Where the projector stands.
    PROJECTOR: Vec3 = vec3(0.8, 0.3, 1.1), in vec3(-3.0, 0.2, 0.0)..=vec3(3.0, 4.0, 4.0),
        check [vec3(-1.5, 2.5, 2.0)];
    /// The beam's height, in degrees.
    BEAM: f32 = 38.0, in 5.0..=120.0, check [];
    /// Drag to turn it.
    CAMERA: Orbit = Orbit::new(-28.0, 12.0, 5.7);
}

/// What `setup` makes once, and `draw` uses for every frame.
struct ProjectiveTexturing {
    slide: Texture,
    boards: Texture,
    /// The colours of the user's model.
    paint: Texture,
    projector: Camera,
    room: GpuMesh,
    model: GpuMesh,
    beam: GpuMesh,
    program: Program,
}

impl Lesson for ProjectiveTexturing {
    // Combinations that `--check` tries, besides each parameter alone.
    const CASES: &[&str] = &[
        "compare=false frustum=false beam=70",
        "coordinates=object_linear divide=per_vertex back_projection=true",
    ];

    fn setup(gl: &Gl, input: &Input) -> Result<Self> {
        let image = input.image("slide.jpg")?;
        let projector = scene::projector(input, &image);

        Ok(Self {
            slide: upload_slide(gl, &image),
            boards: gl.mipmapped_texture(RGB, &input.image("wood.jpg")?),
            paint: gl.mipmapped_texture(RGB, &input.model_image("wood.jpg")?),
            projector,
            room: gl.upload_mesh(&scene::room()),
            model: gl.upload_mesh(&scene::model(input)?),
            beam: gl.upload_mesh(&scene::beam(input, &projector)),
            program: input.program(gl, "slide.vert", "slide.frag")?,
        })
    }

    fn draw(&self, gl: &Gl, input: &Input) {
        gl.clear_color(0.16, 0.2, 0.26, 1.0);
        gl.clear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT);
        gl.enable(DEPTH_TEST);

        // Skip the triangles that face away from the viewer.
        gl.enable(CULL_FACE);

        gl.use_program(&self.program);
        gl.set_texture("slide", 0, TEXTURE_2D, &self.slide);

        // The shader lights only the surfaces that face the lens.
        gl.uniform("lens", self.projector.eye);
        let world_to_slide = slide_matrix(&self.projector);

        for cell in scene::cells(input) {
            gl.draw_in(cell.pane);
            gl.uniform("objectLinear", cell.is_object_linear);
            gl.uniform("perVertex", cell.divides_per_vertex);
            gl.uniform("backProjection", cell.shines_backwards);

            // From eye space, the way to the slide starts by undoing the camera.
            let eye_to_world = glm::inverse(&cell.camera.view);
            gl.uniform("eyeToSlide", world_to_slide * eye_to_world);

            // The room is modelled where it stands, so its own space is the world's.
            gl.uniform("glows", false);
            gl.set_texture("boards", 1, TEXTURE_2D, &self.boards);
            gl.uniform("objectToSlide", world_to_slide);
            gl.set_camera(&cell.camera, &Mat4::identity());
            gl.draw_mesh(&self.room);

            // A model may bring colours of its own.
            gl.set_texture("boards", 1, TEXTURE_2D, &self.paint);

            // The model is drawn where it is now, but `objectToSlide` keeps its place at rest.
            gl.uniform("objectToSlide", world_to_slide * scene::model_at_rest());
            gl.set_camera(&cell.camera, &scene::model_now(input));
            gl.draw_mesh(&self.model);

            // The beam's edges are plain yellow.
            gl.uniform("glows", true);
            gl.set_camera(&cell.camera, &Mat4::identity());
            gl.draw_mesh(&self.beam);
        }
    }

    fn reference(cpu: &mut Cpu, input: &Input) -> Result<()> {
        reference::draw(cpu, input)
    }

    fn labels(input: &Input) -> Result<Vec<Label>> {
        Ok(scene::labels(input))
    }
}

/// Makes the slide's texture.
fn upload_slide(gl: &Gl, image: &Image) -> Texture {
    // The new texture stays bound.
    let slide = gl.mipmapped_texture(RGBA, image);
    // Exercise: Make every lookup that misses the slide read transparent black.
    // Stand-in: // The slide repeats, which is GL's default.
    // Outside the slide there is no light, and (0, 0, 0, 0) is the border's default colour.
    gl.tex_parameter(TEXTURE_2D, TEXTURE_WRAP_S, CLAMP_TO_BORDER);
    gl.tex_parameter(TEXTURE_2D, TEXTURE_WRAP_T, CLAMP_TO_BORDER);
    // End of exercise.
    slide
}

/// The matrix that takes a point of the world to its (s, t, r, q).
fn slide_matrix(projector: &Camera) -> Mat4 {
    // Exercise: Join the projector's `view` and `projection` with a matrix that takes x, y and z
    // from −1..1 to 0..1. `glm::scaling` and `glm::translation` each make a matrix from a `&Vec3`.
    // Stand-in: projector.projection * projector.view
    // Matrices act from right to left: halve first, and then add a half.
    let half = Vec3::repeat(0.5);
    let bias = glm::translation(&half) * glm::scaling(&half);
    bias * projector.projection * projector.view
    // End of exercise.
}

// This makes the lesson a program, with these files built in.
texmap::lesson!(ProjectiveTexturing, "05_projective_texturing",
    files: [
        "README.md",
        "reference.rs",
        "scene.rs",
        "figures/choices.jpg",
        "figures/no_divide.jpg",
        "figures/projector.svg",
    ],
    shaders: ["slide.vert", "slide.frag"],
    common: ["daylight.glsl"],
    images: ["slide.jpg", "wood.jpg"],
);
