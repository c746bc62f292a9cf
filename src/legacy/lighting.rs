//! `glLight` and `glMaterial`: a colour for each vertex, which a texture then modulates.
//!
//! The formula is that of OpenGL 2.1, section 2.14.1. Both sides of a triangle are lit as its front.

use super::*;

/// What enables each light, and names it.
pub(super) const LIGHTS: [Constant; 8] = [
    LIGHT0, LIGHT1, LIGHT2, LIGHT3, LIGHT4, LIGHT5, LIGHT6, LIGHT7,
];

/// The colours of a material, which `color_material` can also name.
const MATERIAL_COLORS: [Constant; 5] = [AMBIENT, DIFFUSE, AMBIENT_AND_DIFFUSE, SPECULAR, EMISSION];

/// The cut-off angle of a light that shines in every direction.
const NO_CONE: f32 = 180.0;

/// All that lighting depends on. The default is GL's.
pub(super) struct Lighting {
    pub enabled: bool,
    pub lights: [Light; LIGHTS.len()],
    material: Material,
    /// Whether `color` sets a colour of the material, and which.
    pub tracks_color: bool,
    tracked: Option<Constant>,
    /// The light that is everywhere.
    ambient: Vec3,
    /// Whether highlights are for an eye at the origin, and not one far along z.
    has_local_viewer: bool,
    /// Whether highlights are added after texturing.
    separates_specular: bool,
}

pub(super) struct Light {
    pub enabled: bool,
    ambient: Vec3,
    diffuse: Vec3,
    specular: Vec3,
    /// With w = 0, it is the direction to a light that is far away.
    position_eye: Vec4,
    spot_direction_eye: Vec3,
    spot_exponent: f32,
    /// In degrees from the spot's direction.
    spot_cutoff: f32,
    /// The weights of 1, the distance and its square.
    attenuation: Vec3,
}

struct Material {
    ambient: Vec4,
    diffuse: Vec4,
    specular: Vec4,
    emission: Vec4,
    shininess: f32,
}

/// The two colours of a vertex.
pub(super) struct Lit {
    /// The one that textures work on.
    pub primary: Vec4,
    /// The one that is added after them.
    pub secondary: Vec4,
}

impl Default for Lighting {
    fn default() -> Self {
        let light = |number: usize| {
            let color = Vec3::repeat(if number == 0 { 1.0 } else { 0.0 });
            Light {
                enabled: false,
                ambient: Vec3::zeros(),
                diffuse: color,
                specular: color,
                position_eye: Vec4::z(),
                spot_direction_eye: -Vec3::z(),
                spot_exponent: 0.0,
                spot_cutoff: NO_CONE,
                attenuation: Vec3::x(),
            }
        };
        Self {
            enabled: false,
            lights: std::array::from_fn(light),
            material: Material {
                ambient: vec4(0.2, 0.2, 0.2, 1.0),
                diffuse: vec4(0.8, 0.8, 0.8, 1.0),
                specular: Vec4::w(),
                emission: Vec4::w(),
                shininess: 0.0,
            },
            tracks_color: false,
            tracked: Some(AMBIENT_AND_DIFFUSE),
            ambient: Vec3::repeat(0.2),
            has_local_viewer: false,
            separates_specular: false,
        }
    }
}

impl Lighting {
    /// Under `COLOR_MATERIAL`, gives the material this colour.
    pub fn track(&mut self, color: Vec4) {
        if let Some(name) = self.tracked.filter(|_| self.tracks_color) {
            self.material.set_color(name, color);
        }
    }

    /// The colours of a vertex whose own colour is `color`.
    pub fn shade(&mut self, color: Vec4, position_eye: Vec4, normal_eye: Vec3) -> Lit {
        if !self.enabled {
            return Lit {
                primary: color,
                secondary: Vec4::zeros(),
            };
        }
        self.track(color);
        let material = &self.material;
        let position = position_eye.xyz() / position_eye.w;
        let to_eye = match self.has_local_viewer {
            true => unit(-position),
            false => Vec3::z(),
        };

        let mut matt =
            material.emission.xyz() + material.ambient.xyz().component_mul(&self.ambient);
        let mut highlight = Vec3::zeros();
        for light in self.lights.iter().filter(|light| light.enabled) {
            let Arrival { to_light, strength } = light.arrival(position);
            let facing = normal_eye.dot(&to_light).max(0.0);
            matt += strength * material.ambient.xyz().component_mul(&light.ambient);
            matt += strength * facing * material.diffuse.xyz().component_mul(&light.diffuse);
            if facing > 0.0 {
                let halfway = unit(to_light + to_eye);
                let gloss = normal_eye.dot(&halfway).max(0.0).powf(material.shininess);
                highlight +=
                    strength * gloss * material.specular.xyz().component_mul(&light.specular);
            }
        }

        if !self.separates_specular {
            matt += std::mem::take(&mut highlight);
        }
        let clamped = |color: Vec4| color.map(|channel| channel.clamp(0.0, 1.0));
        Lit {
            primary: clamped(matt.push(material.diffuse.w)),
            secondary: clamped(highlight.push(0.0)),
        }
    }
}

/// How a light reaches a point.
struct Arrival {
    to_light: Vec3,
    /// The share of it that distance and its cone leave.
    strength: f32,
}

impl Light {
    fn arrival(&self, position_eye: Vec3) -> Arrival {
        let mut to_light = self.position_eye.xyz();
        let mut strength = 1.0;
        if self.position_eye.w != 0.0 {
            to_light = to_light / self.position_eye.w - position_eye;
            let distance = to_light.norm();
            strength /= self
                .attenuation
                .dot(&Vec3::new(1.0, distance, distance * distance));
        }
        let to_light = unit(to_light);
        if self.spot_cutoff != NO_CONE {
            let cosine = -to_light.dot(&unit(self.spot_direction_eye));
            strength *= match cosine >= self.spot_cutoff.to_radians().cos() {
                true => cosine.max(0.0).powf(self.spot_exponent),
                false => 0.0,
            };
        }
        Arrival { to_light, strength }
    }

    fn set(&mut self, name: Constant, value: Argument, modelview: Mat4) -> Outcome {
        let positive = 0.0..=f32::INFINITY;
        match name {
            AMBIENT => self.ambient = value.vector()?.xyz(),
            DIFFUSE => self.diffuse = value.vector()?.xyz(),
            SPECULAR => self.specular = value.vector()?.xyz(),
            POSITION => self.position_eye = modelview * value.vector()?,
            SPOT_DIRECTION => {
                self.spot_direction_eye = (modelview * value.direction()?.push(0.0)).xyz();
            }
            SPOT_EXPONENT => self.spot_exponent = value.number_in(0.0..=128.0)?,
            SPOT_CUTOFF if value.number() == Some(NO_CONE) => self.spot_cutoff = NO_CONE,
            SPOT_CUTOFF => self.spot_cutoff = value.number_in(0.0..=90.0)?,
            CONSTANT_ATTENUATION => self.attenuation.x = value.number_in(positive)?,
            LINEAR_ATTENUATION => self.attenuation.y = value.number_in(positive)?,
            QUADRATIC_ATTENUATION => self.attenuation.z = value.number_in(positive)?,
            _ => {
                let wanted = "AMBIENT, DIFFUSE, SPECULAR, POSITION, a SPOT_… or an …_ATTENUATION";
                return Err(Argument::from(name).is_not(wanted));
            }
        }
        Ok(())
    }
}

impl Material {
    /// Sets one of [`MATERIAL_COLORS`].
    fn set_color(&mut self, name: Constant, color: Vec4) {
        match name {
            AMBIENT => self.ambient = color,
            DIFFUSE => self.diffuse = color,
            SPECULAR => self.specular = color,
            EMISSION => self.emission = color,
            _ => [self.ambient, self.diffuse] = [color; 2],
        }
    }
}

fn unit(vector: Vec3) -> Vec3 {
    vector.try_normalize(0.0).unwrap_or_default()
}

impl Compatibility<'_> {
    /// Sets one property of `LIGHT0` to `LIGHT7`. A `POSITION` or a `SPOT_DIRECTION` goes through
    /// the modelview matrix of this moment, so set it after the camera.
    #[doc(alias = "glLightf", alias = "glLightfv")]
    #[track_caller]
    pub fn light(&self, light: Constant, name: Constant, value: impl Into<Argument>) {
        let value = value.into();
        let suffix = value.suffix();
        let c_call = format_args!("glLight{suffix}(GL_{light}, GL_{name}, {value})");
        self.call("light", c_call, |state| {
            let number = Argument::from(light).index_in(&LIGHTS)?;
            let modelview = *matrix::top(&state.modelview);
            state.lighting.lights[number].set(name, value, modelview)
        });
    }

    /// Sets a colour or the `SHININESS` of the vertices after it. Only the front's are ever used.
    #[doc(alias = "glMaterialf", alias = "glMaterialfv")]
    #[track_caller]
    pub fn material(&self, face: Face, name: Constant, value: impl Into<Argument>) {
        let value = value.into();
        let suffix = value.suffix();
        let c_call = format_args!("glMaterial{suffix}(GL_{face}, GL_{name}, {value})");
        self.call_anywhere("material", c_call, |state| {
            let material = &mut state.lighting.material;
            if name == SHININESS {
                let shininess = value.number_in(0.0..=128.0)?;
                if face != BACK {
                    material.shininess = shininess;
                }
                return Ok(());
            }
            let name = Argument::from(name).one_of(&MATERIAL_COLORS)?;
            let color = value.vector()?;
            if face != BACK {
                material.set_color(name, color);
            }
            Ok(())
        });
    }

    /// Chooses the colour of the material that `color` sets under `COLOR_MATERIAL`.
    #[doc(alias = "glColorMaterial")]
    #[track_caller]
    pub fn color_material(&self, face: Face, name: Constant) {
        let c_call = format_args!("glColorMaterial(GL_{face}, GL_{name})");
        self.call("color_material", c_call, |state| {
            let name = Argument::from(name).one_of(&MATERIAL_COLORS)?;
            state.lighting.tracked = (face != BACK).then_some(name);
            state.lighting.track(state.color);
            Ok(())
        });
    }

    /// Sets `LIGHT_MODEL_AMBIENT`, `LIGHT_MODEL_LOCAL_VIEWER` or `LIGHT_MODEL_COLOR_CONTROL`. With
    /// the last at `SEPARATE_SPECULAR_COLOR`, a texture no longer darkens the highlights.
    #[doc(alias = "glLightModeli", alias = "glLightModelfv")]
    #[track_caller]
    pub fn light_model(&self, name: Constant, value: impl Into<Argument>) {
        let value = value.into();
        let c_call = format_args!("glLightModel{}(GL_{name}, {value})", value.suffix());
        self.call("light_model", c_call, |state| {
            let lighting = &mut state.lighting;
            let names = [
                LIGHT_MODEL_AMBIENT,
                LIGHT_MODEL_LOCAL_VIEWER,
                LIGHT_MODEL_COLOR_CONTROL,
            ];
            match Argument::from(name).one_of(&names)? {
                LIGHT_MODEL_AMBIENT => lighting.ambient = value.vector()?.xyz(),
                LIGHT_MODEL_LOCAL_VIEWER => {
                    lighting.has_local_viewer = value.number_in(0.0..=1.0)? != 0.0;
                }
                _ => {
                    let control = value.one_of(&[SINGLE_COLOR, SEPARATE_SPECULAR_COLOR])?;
                    lighting.separates_specular = control == SEPARATE_SPECULAR_COLOR;
                }
            }
            Ok(())
        });
    }
}
