//! The driver's own compatibility profile and the system's GLU, behind the legacy module's method
//! names.

#![allow(unsafe_code, clippy::too_many_arguments)]

use glutin::api::egl::{context::PossiblyCurrentContext, device::Device, display::Display};
use glutin::config::{Api, ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::context::{ContextApi, ContextAttributesBuilder, GlProfile, Version};
use glutin::prelude::*;
use libloading::Library;
use std::ffi::c_void;
use texmap::enums::*;
use texmap::glm::Mat4;
use texmap::legacy::{Constant, EnvMode, GenMode};

/// Calls a function of GL or GLU by name.
macro_rules! c {
    ($real:expr, $name:expr $(, $argument:expr => $type:ty)*) => {{
        let address = $real.address($name);
        // SAFETY: the context is current, the types are the function's own, and the tests' data is
        // long enough.
        unsafe { std::mem::transmute::<*const c_void, extern "C" fn($($type),*)>(address)($($argument),*) }
    }};
}

/// An argument as the floats that C's `fv` calls take. A constant is its code.
pub trait Floats: Copy {
    fn floats(self) -> [f32; 4];
    fn number(self) -> u32 {
        self.floats()[0] as u32
    }
}

macro_rules! floats {
    ($($type:ty),* => |$value:ident| $floats:expr) => {$(
        impl Floats for $type {
            fn floats(self) -> [f32; 4] {
                let $value = self;
                $floats
            }
        }
    )*};
}
floats!(Constant, EnvMode, GenMode, Target, CubeFace, Capability, Primitive, Format, BlendFactor, Wrap, Filter, MinFilter => |v| [v.code() as f32; 4]);
floats!(i32, f64 => |v| [v as f32; 4]);
floats!([f32; 4] => |v| v);
floats!([f32; 3] => |v| [v[0], v[1], v[2], 0.0]);
floats!(GlAlpha => |_v| [glow::ALPHA as f32; 4]);
floats!(TextureUnit => |v| [(glow::TEXTURE0 + (0..8).find(|&n| TEXTURE0 + n == v).unwrap()) as f32; 4]);

/// A context that draws to 256×256 pixels.
pub struct Real {
    _context: PossiblyCurrentContext,
    display: Display,
    glu: Library,
}

/// Methods whose arguments are all numbers of one C type.
macro_rules! numeric {
    ($($method:ident $name:literal $type:ty: $($argument:ident)*;)*) => {$(
        pub fn $method(&self, $($argument: f32),*) {
            c!(self, $name $(, $argument.into() => $type)*)
        }
    )*};
}

/// Methods that take one constant.
macro_rules! constant {
    ($($method:ident $name:literal;)*) => {$(
        pub fn $method(&self, value: impl Floats) {
            c!(self, $name, value.number() => u32)
        }
    )*};
}

/// Methods that take an array, whose length is part of the C name.
macro_rules! vector {
    ($($method:ident $name:literal;)*) => {$(
        pub fn $method<const N: usize>(&self, values: [f32; N]) {
            c!(self, &format!("{}{N}fv", $name), values.as_ptr() => *const f32)
        }
    )*};
}

impl Real {
    pub fn new() -> Self {
        let device = Device::query_devices()
            .unwrap()
            .last()
            .expect("these tests need an EGL device");
        let template = ConfigTemplateBuilder::new()
            .with_surface_type(ConfigSurfaceTypes::empty())
            .with_api(Api::OPENGL);
        let wanted = ContextAttributesBuilder::new().with_profile(GlProfile::Compatibility);
        let wanted = wanted
            .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 0))))
            .build(None);
        // SAFETY: no native display or window is involved, and GLU runs nothing as it loads.
        let real = unsafe {
            let display = Display::with_device(&device, None).unwrap();
            let config = display
                .find_configs(template.build())
                .unwrap()
                .next()
                .unwrap();
            let context = display
                .create_context(&config, &wanted)
                .unwrap()
                .make_current_surfaceless()
                .unwrap();
            Self {
                _context: context,
                display,
                glu: Library::new("libGLU.so.1").expect("install libglu1-mesa"),
            }
        };
        let mut framebuffer = 0_u32;
        let mut color = 0_u32;
        c!(real, "glGenFramebuffers", 1 => i32, &mut framebuffer => *mut u32);
        c!(real, "glGenRenderbuffers", 1 => i32, &mut color => *mut u32);
        c!(real, "glBindFramebuffer", glow::FRAMEBUFFER => u32, framebuffer => u32);
        c!(real, "glBindRenderbuffer", glow::RENDERBUFFER => u32, color => u32);
        c!(real, "glRenderbufferStorage", glow::RENDERBUFFER => u32, glow::RGBA8 => u32, 256 => i32, 256 => i32);
        c!(real, "glFramebufferRenderbuffer", glow::FRAMEBUFFER => u32, glow::COLOR_ATTACHMENT0 => u32, glow::RENDERBUFFER => u32, color => u32);
        c!(real, "glClear", glow::COLOR_BUFFER_BIT => u32);
        real.viewport(0, 0, 256, 256);
        real
    }

    fn address(&self, name: &str) -> *const c_void {
        if name.starts_with("glu") {
            // SAFETY: the symbol is only read as an address.
            return unsafe { *self.glu.get::<*const c_void>(name.as_bytes()).unwrap() };
        }
        self.display
            .get_proc_address(&std::ffi::CString::new(name).unwrap())
    }

    /// The picture, after checking that no call failed.
    pub fn picture(&self) -> Vec<[u8; 4]> {
        let mut pixels = vec![[0; 4]; 256 * 256];
        c!(self, "glReadPixels", 0 => i32, 0 => i32, 256 => i32, 256 => i32, glow::RGBA => u32, glow::UNSIGNED_BYTE => u32, pixels.as_mut_ptr() => *mut [u8; 4]);
        // SAFETY: this is glGetError's type.
        let error = unsafe {
            std::mem::transmute::<*const c_void, extern "C" fn() -> u32>(self.address("glGetError"))(
            )
        };
        assert_eq!(error, 0, "the real GL refused a call");
        pixels
    }

    numeric! {
        end "glEnd" f32:;
        load_identity "glLoadIdentity" f32:;
        push_matrix "glPushMatrix" f32:;
        pop_matrix "glPopMatrix" f32:;
        translate "glTranslatef" f32: x y z;
        scale "glScalef" f32: x y z;
        rotate "glRotatef" f32: degrees x y z;
        ortho "glOrtho" f64: left right bottom top near far;
        frustum "glFrustum" f64: left right bottom top near far;
        glu_ortho_2d "gluOrtho2D" f64: left right bottom top;
        glu_perspective "gluPerspective" f64: degrees aspect near far;
        glu_look_at "gluLookAt" f64: x y z to_x to_y to_z up_x up_y up_z;
    }

    constant! {
        enable "glEnable";
        disable "glDisable";
        begin "glBegin";
        matrix_mode "glMatrixMode";
        shade_model "glShadeModel";
        active_texture "glActiveTexture";
    }

    vector! {
        vertex "glVertex";
        color "glColor";
        normal "glNormal";
        tex_coord "glTexCoord";
    }

    pub fn viewport(&self, x: i32, y: i32, width: u32, height: u32) {
        c!(self, "glViewport", x => i32, y => i32, width => u32, height => u32)
    }

    pub fn mult_matrix(&self, matrix: &Mat4) {
        c!(self, "glMultMatrixf", matrix.as_ptr() => *const f32)
    }

    pub fn pixel_store(&self, name: PixelStore, value: u32) {
        c!(self, "glPixelStorei", name.code() => u32, value => u32)
    }

    pub fn multi_tex_coord(&self, unit: TextureUnit, [s, t]: [f32; 2]) {
        c!(self, "glMultiTexCoord2f", unit.number() => u32, s => f32, t => f32)
    }

    pub fn light(&self, light: Constant, name: Constant, value: impl Floats) {
        c!(self, "glLightfv", light.code() => u32, name.code() => u32, &value.floats() => &[f32; 4])
    }

    pub fn material(&self, face: Face, name: Constant, value: impl Floats) {
        c!(self, "glMaterialfv", face.code() => u32, name.code() => u32, &value.floats() => &[f32; 4])
    }

    pub fn light_model(&self, name: Constant, value: impl Floats) {
        c!(self, "glLightModelfv", name.code() => u32, &value.floats() => &[f32; 4])
    }

    pub fn color_material(&self, face: Face, name: Constant) {
        c!(self, "glColorMaterial", face.code() => u32, name.code() => u32)
    }

    pub fn alpha_func(&self, func: CompareFunc, reference: f32) {
        c!(self, "glAlphaFunc", func.code() => u32, reference => f32)
    }

    pub fn tex_env(&self, target: Constant, name: Constant, value: impl Floats) {
        c!(self, "glTexEnvfv", target.code() => u32, name.code() => u32, &value.floats() => &[f32; 4])
    }

    pub fn tex_gen(&self, coordinate: Constant, name: Constant, value: impl Floats) {
        c!(self, "glTexGenfv", coordinate.code() => u32, name.code() => u32, &value.floats() => &[f32; 4])
    }

    pub fn tex_parameter<T, V: Floats + Into<T>>(
        &self,
        target: Target,
        name: TexParameter<T>,
        value: V,
    ) {
        let name = match name.set_to(value) {
            Setting::WrapS(_) => glow::TEXTURE_WRAP_S,
            Setting::WrapT(_) => glow::TEXTURE_WRAP_T,
            Setting::MinFilter(_) => glow::TEXTURE_MIN_FILTER,
            Setting::MagFilter(_) => glow::TEXTURE_MAG_FILTER,
            Setting::BorderColor(_) => glow::TEXTURE_BORDER_COLOR,
            Setting::BaseLevel(_) => glow::TEXTURE_BASE_LEVEL,
            Setting::MaxLevel(_) => glow::TEXTURE_MAX_LEVEL,
            other => panic!("no test sets {other}"),
        };
        c!(self, "glTexParameterfv", target.code() => u32, name => u32, &value.floats() => &[f32; 4])
    }

    pub fn tex_image_1d(
        &self,
        target: Target,
        level: i32,
        internal: impl Floats,
        width: u32,
        format: impl Floats,
        data: Vec<u8>,
    ) {
        c!(self, "glTexImage1D", target.code() => u32, level => i32, internal.number() => u32, width => u32, 0 => i32,
            format.number() => u32, glow::UNSIGNED_BYTE => u32, data.as_ptr() => *const u8)
    }

    pub fn tex_image_2d(
        &self,
        target: impl Floats,
        level: i32,
        internal: impl Floats,
        width: u32,
        height: u32,
        format: impl Floats,
        data: Vec<u8>,
    ) {
        c!(self, "glTexImage2D", target.number() => u32, level => i32, internal.number() => u32, width => u32, height => u32,
            0 => i32, format.number() => u32, glow::UNSIGNED_BYTE => u32, data.as_ptr() => *const u8)
    }

    pub fn tex_image_3d(
        &self,
        target: Target,
        level: i32,
        internal: Format,
        width: u32,
        height: u32,
        depth: u32,
        format: Format,
        data: Vec<u8>,
    ) {
        c!(self, "glTexImage3D", target.code() => u32, level => i32, internal.code() => u32, width => u32, height => u32,
            depth => u32, 0 => i32, format.code() => u32, glow::UNSIGNED_BYTE => u32, data.as_ptr() => *const u8)
    }

    pub fn tex_sub_image_2d(
        &self,
        target: Target,
        level: i32,
        x: u32,
        y: u32,
        width: u32,
        height: u32,
        format: impl Floats,
        data: Vec<u8>,
    ) {
        c!(self, "glTexSubImage2D", target.code() => u32, level => i32, x => u32, y => u32, width => u32, height => u32,
            format.number() => u32, glow::UNSIGNED_BYTE => u32, data.as_ptr() => *const u8)
    }

    pub fn glu_build_2d_mipmaps(
        &self,
        target: Target,
        internal: impl Floats,
        width: u32,
        height: u32,
        format: impl Floats,
        data: Vec<u8>,
    ) {
        c!(self, "gluBuild2DMipmaps", target.code() => u32, internal.number() => u32, width => u32, height => u32,
            format.number() => u32, glow::UNSIGNED_BYTE => u32, data.as_ptr() => *const u8)
    }

    pub fn glu_build_2d_mipmap_levels(
        &self,
        target: Target,
        internal: Format,
        width: u32,
        height: u32,
        format: Format,
        level: i32,
        base: i32,
        max: i32,
        data: Vec<u8>,
    ) {
        c!(self, "gluBuild2DMipmapLevels", target.code() => u32, internal.code() => u32, width => u32, height => u32,
            format.code() => u32, glow::UNSIGNED_BYTE => u32, level => i32, base => i32, max => i32, data.as_ptr() => *const u8)
    }
}
