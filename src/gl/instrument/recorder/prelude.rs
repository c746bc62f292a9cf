//! The GLSL that goes round a rewritten shader: the tagged samplers, and the functions that record.
//!
//! It uses only what GLSL 3.30 guarantees. `stream.rs` has the layout of what it writes.

use super::rewrite::{Rewritten, SAMPLER_MEMBER};
use super::sampler_types::{Coordinate, SamplerType, float_type, int_type};
use super::stream::{self, LevelSource};
use crate::enums::Target;

/// The member of a tagged sampler that is its number among the draw's samplers, counted from 1.
pub(super) const NUMBER_MEMBER: &str = ".texmap_number";
/// The member of a tagged sampler that reads its ramp.
pub(super) const RAMP_MEMBER: &str = ".texmap_ramp";
/// The uniform that says which word of the stream goes to the first attachment.
pub(super) const FIRST_WORD_UNIFORM: &str = "texmap_first";
/// The uniform that a stream's first word repeats, which tells it from what an earlier pass left.
pub(super) const STAMP_UNIFORM: &str = "texmap_stamp";

/// How much a recording program finds out. Each asks less of the driver than the one before.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Detail {
    /// Each lookup's sampler, and the level that the driver chose.
    SamplersAndLevels,
    Samplers,
    /// Only the size of the texture that each lookup read.
    Sizes,
}

impl Detail {
    /// In the order in which they are tried.
    pub const ALL: [Self; 3] = [Self::SamplersAndLevels, Self::Samplers, Self::Sizes];

    /// Whether samplers are tagged.
    pub fn has_tags(self) -> bool {
        self != Self::Sizes
    }

    /// Whether tagged samplers have ramps.
    pub fn has_ramps(self) -> bool {
        self == Self::SamplersAndLevels
    }

    /// What a report must say of a recording with no more detail than this.
    pub fn note(self) -> Option<&'static str> {
        match self {
            Self::SamplersAndLevels => None,
            Self::Samplers => Some(
                "a shader could not be built to ask the driver for its levels, \
                 so λ was allowed the whole range that the probe found",
            ),
            Self::Sizes => Some(
                "a shader could not be built to tell its samplers apart, so they were told by size, \
                 and λ was allowed the whole range that the probe found",
            ),
        }
    }
}

/// The whole text of a vertex shader.
pub(super) fn vertex_shader(shader: &Rewritten, detail: Detail) -> String {
    shader.preamble.clone() + &tagged_samplers(shader, detail) + &shader.body
}

/// The whole text of a fragment shader that writes its stream to `outputs` attachments.
pub(super) fn fragment_shader(shader: &Rewritten, detail: Detail, outputs: usize) -> String {
    let mut text = shader.preamble.clone();
    text += &tagged_samplers(shader, detail);
    text += &stream_writer(outputs);
    text += &stream::glsl_to_record();
    for (number, sampler) in SamplerType::ALL.into_iter().enumerate() {
        let overloads = Overloads {
            shader,
            detail,
            sampler,
            number,
        };
        text += &overloads.all();
    }
    text += &unfiltered_fetches(shader, detail);
    text + &shader.body + &main(outputs)
}

/// `texelFetch` for buffer and multisample textures. It makes the lookup, and records nothing.
fn unfiltered_fetches(shader: &Rewritten, detail: Detail) -> String {
    let (tag, member) = match detail.has_tags() {
        true => ("texmap_", SAMPLER_MEMBER),
        false => ("", ""),
    };
    let mut text = String::new();
    for name in &shader.sampler_types {
        let (parameters, arguments) = match name.split_once("sampler").map(|parts| parts.1) {
            Some("Buffer") => ("int p", "p"),
            Some("2DMS") => ("ivec2 p, int n", "p, n"),
            Some("2DMSArray") => ("ivec3 p, int n", "p, n"),
            _ => continue,
        };
        // An `isampler` gives an `ivec4`, and a `usampler` a `uvec4`.
        let prefix = name.split("sampler").next().unwrap_or("");
        for site in ["int site, ", ""] {
            text += &format!(
                "{prefix}vec4 texmap_texelFetch({site}{tag}{name} s, {parameters}) \
                 {{ return texelFetch(s{member}, {arguments}); }}\n"
            );
        }
    }
    text
}

fn tagged_samplers(shader: &Rewritten, detail: Detail) -> String {
    let mut text = String::new();
    for name in shader.sampler_types.iter().filter(|_| detail.has_tags()) {
        let known = SamplerType::ALL.into_iter().find(|one| one.name() == *name);
        let ramp = match known.filter(|sampler| detail.has_ramps() && sampler.has_levels()) {
            Some(sampler) => format!("{} texmap_ramp;", SamplerType::plain(sampler.target).name()),
            None => String::new(),
        };
        text += &format!(
            "struct texmap_{name} {{ {name} texmap_sampler; {ramp} int texmap_number; }};\n"
        );
    }
    text
}

/// `texmap_put`, which counts every word and keeps those that this pass wants.
fn stream_writer(outputs: usize) -> String {
    let mut declarations = String::new();
    let mut choices = String::new();
    for n in 0..outputs {
        // The shader's own output keeps location 0.
        let location = n + 1;
        declarations += &format!("layout (location = {location}) out uvec4 texmap_out{n};\n");
        declarations += &format!("uvec4 texmap_word{n} = uvec4(0);\n");
        choices += &format!("if (k == {n}) texmap_word{n} = word;\n");
    }
    format!(
        "uniform int {FIRST_WORD_UNIFORM};
        uniform uint {STAMP_UNIFORM};
        int texmap_count = 1;
        bool texmap_discarded = false;
        vec4 texmap_colors[8];
        {declarations}
        void texmap_put(uvec4 word) {{
            int k = texmap_count++ - {FIRST_WORD_UNIFORM};
            {choices}
        }}\n"
    )
}

fn main(outputs: usize) -> String {
    let copies: String = (0..outputs)
        .map(|n| format!("texmap_out{n} = texmap_word{n};\n"))
        .collect();
    format!(
        "
        void main() {{
            texmap_main();
            uint depth = floatBitsToUint(gl_FragCoord.z);
            if ({FIRST_WORD_UNIFORM} == 0) texmap_word0 = uvec4(texmap_count, texmap_discarded, depth, {STAMP_UNIFORM});
            {copies}
        }}\n"
    )
}

/// One way to give a lookup its level, as pieces of GLSL.
#[derive(Clone)]
struct Form {
    /// "Lod" or "Grad", if the function's name has it.
    suffix: &'static str,
    source: LevelSource,
    /// The parameters between the coordinate and any offset, each after a comma.
    parameters: String,
    /// The parameter for a bias, which follows any offset.
    bias_parameter: &'static str,
    /// All of those parameters, passed on.
    arguments: &'static str,
    /// The level or bias, and the two derivatives.
    recorded: String,
}

/// One function of the prelude, as pieces of GLSL.
struct Overload<'a> {
    /// The built-in function that it stands in for.
    function: String,
    /// The parameters after the sampler.
    parameters: String,
    /// The lookup's result.
    value: String,
    /// The coordinate after any division.
    divided: String,
    offset: String,
    form: &'a Form,
}

/// Writes the functions for one sampler type.
struct Overloads<'a> {
    shader: &'a Rewritten,
    detail: Detail,
    sampler: SamplerType,
    /// The type's place in [`SamplerType::ALL`].
    number: usize,
}

impl Overloads<'_> {
    /// Those that the shader may call.
    fn all(&self) -> String {
        let mut text = String::new();
        for form in self.forms() {
            for coordinate in self.sampler.coordinate_forms() {
                text += &self.write(&self.filtered(&form, &coordinate));
            }
            if self.sampler.target != Target::CubeMap {
                text += &self.write(&self.with_offset(&form));
            }
        }
        if self.sampler.target != Target::CubeMap && !self.sampler.is_shadow {
            text += &self.write(&self.fetch(&self.fetch_form()));
        }
        text
    }

    fn forms(&self) -> Vec<Form> {
        let implicit = Form {
            suffix: "",
            source: LevelSource::Gradients,
            parameters: String::new(),
            bias_parameter: "",
            arguments: "",
            recorded: "0.0, dFdx(place.xyz), dFdy(place.xyz)".into(),
        };
        let biased = Form {
            bias_parameter: ", float bias",
            arguments: ", bias",
            recorded: "bias, dFdx(place.xyz), dFdy(place.xyz)".into(),
            ..implicit.clone()
        };
        let at_level = Form {
            suffix: "Lod",
            source: LevelSource::Level,
            parameters: ", float lod".into(),
            bias_parameter: "",
            arguments: ", lod",
            recorded: "lod, vec3(0), vec3(0)".into(),
        };
        let step = float_type(self.sampler.axes());
        let zeros = self.zeros();
        let with_gradients = Form {
            suffix: "Grad",
            source: LevelSource::Gradients,
            parameters: format!(", {step} dx, {step} dy"),
            bias_parameter: "",
            arguments: ", dx, dy",
            recorded: format!("0.0, vec3(dx{zeros}), vec3(dy{zeros})"),
        };
        let mut forms = vec![implicit, with_gradients];
        forms.extend(self.sampler.takes_bias().then_some(biased));
        forms.extend(self.sampler.takes_level().then_some(at_level));
        forms
    }

    fn fetch_form(&self) -> Form {
        let has_levels = self.sampler.has_levels();
        let level = if has_levels { "float(lod)" } else { "0.0" };
        Form {
            suffix: "",
            source: LevelSource::Fetch,
            parameters: if has_levels { ", int lod" } else { "" }.into(),
            bias_parameter: "",
            arguments: if has_levels { ", lod" } else { "" },
            recorded: format!("{level}, vec3(0), vec3(0)"),
        }
    }

    fn filtered<'a>(&self, form: &'a Form, coordinate: &Coordinate) -> Overload<'a> {
        let function = format!("texture{}{}", coordinate.infix, form.suffix);
        Overload {
            parameters: format!(
                "{} p{}{}",
                coordinate.glsl, form.parameters, form.bias_parameter
            ),
            value: format!("{function}({}, p{})", self.untagged(), form.arguments),
            divided: coordinate.divided.into(),
            offset: "ivec3(0)".into(),
            function,
            form,
        }
    }

    fn with_offset<'a>(&self, form: &'a Form) -> Overload<'a> {
        Overload {
            function: format!("texture{}Offset", form.suffix),
            parameters: format!(
                "{} p{}, {} offset{}, {} result",
                self.sampler.coordinate_type(),
                form.parameters,
                int_type(self.sampler.axes()),
                form.bias_parameter,
                self.result_type(),
            ),
            value: "result".into(),
            divided: "p".into(),
            offset: format!("ivec3(offset{})", self.zeros()),
            form,
        }
    }

    fn fetch<'a>(&self, form: &'a Form) -> Overload<'a> {
        Overload {
            function: "texelFetch".into(),
            parameters: format!(
                "{} p{}",
                int_type(self.sampler.coordinates()),
                form.parameters
            ),
            value: format!("texelFetch({}, p{})", self.untagged(), form.arguments),
            divided: format!("{}(p)", self.sampler.coordinate_type()),
            offset: "ivec3(0)".into(),
            form,
        }
    }

    /// The overload's text, for each type of this shape that the shader names.
    fn write(&self, overload: &Overload) -> String {
        let mut text = String::new();
        if !self.shader.functions.contains(overload.function.as_str()) {
            return text;
        }
        let Overload {
            function,
            parameters,
            value,
            ..
        } = overload;
        let tag = if self.detail.has_tags() {
            "texmap_"
        } else {
            ""
        };
        for prefix in ["", "i", "u"] {
            let name = format!("{prefix}{}", self.sampler.name());
            if !self.shader.sampler_types.contains(&name) {
                continue;
            }
            // A lookup that gives integers is made, but not recorded.
            let body = match prefix {
                "" => self.recording_body(overload),
                _ => format!("return {prefix}vec4({value});"),
            };
            let start = format!("{prefix}{} texmap_{function}", self.result_type());
            let parameters = format!("{tag}{name} s, {parameters}");
            text += &format!("{start}(int site, {parameters}) {{ {body} }}\n");
            if self.shader.has_alias {
                text += &format!("{start}({parameters}) {{ int site = 0; {body} }}\n");
            }
        }
        text
    }

    fn recording_body(&self, overload: &Overload) -> String {
        let Overload {
            value,
            divided,
            offset,
            form,
            ..
        } = overload;
        let result_type = self.result_type();
        let coordinate_type = self.sampler.coordinate_type();
        let place = self.sampler.place();
        let kind = stream::kind(form.source, self.number);
        let has_r_or_depth = self.sampler.has_r_or_depth();
        let identity = self.identity(form);
        let recorded = &form.recorded;
        format!(
            "{result_type} value = {value};
            {coordinate_type} divided = {divided};
            vec4 place = {place};
            uint tag = {kind}u | texmap_site(site) | {identity};
            texmap_record(tag, {has_r_or_depth}, place, {recorded}, {offset}, vec4(value));
            return value;"
        )
    }

    /// The bits of the tag that say which texture was read, and at which level.
    fn identity(&self, form: &Form) -> String {
        if !self.detail.has_tags() {
            return match self.sampler.target {
                Target::Texture1d => "texmap_size(ivec2(textureSize(s, 0), 1))",
                Target::Rectangle => "texmap_size(textureSize(s))",
                _ => "texmap_size(textureSize(s, 0).xy)",
            }
            .into();
        }
        let sampler = format!("texmap_sampler_number(s{NUMBER_MEMBER})");
        let has_ramp = self.detail.has_ramps() && self.sampler.has_levels();
        if !has_ramp || form.source != LevelSource::Gradients {
            return sampler;
        }
        // The call must have the same form: a driver may work λ out in another way once there is a bias.
        let coordinate = &"xyz"[..self.sampler.coordinates()];
        let Form {
            suffix, arguments, ..
        } = form;
        let level = format!("texture{suffix}(s{RAMP_MEMBER}, place.{coordinate}{arguments}).r");
        format!("{sampler} | texmap_level({level})")
    }

    /// The sampler within the parameter `s`.
    fn untagged(&self) -> String {
        let member = if self.detail.has_tags() {
            SAMPLER_MEMBER
        } else {
            ""
        };
        format!("s{member}")
    }

    fn result_type(&self) -> &'static str {
        if self.sampler.is_shadow {
            "float"
        } else {
            "vec4"
        }
    }

    /// What pads a derivative or an offset to three numbers.
    fn zeros(&self) -> String {
        ", 0".repeat(3 - self.sampler.axes())
    }
}
