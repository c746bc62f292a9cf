//! Copies of a lesson's program, with changed shaders and the original's attributes and uniforms.
#![allow(unsafe_code)]

use super::observe::DrawCall;
use glow::HasContext;

/// An active uniform of a copy, or one element of an array.
#[derive(Clone)]
pub(super) struct Uniform {
    pub name: String,
    /// GL's code for its type.
    kind: u32,
    pub location: glow::UniformLocation,
}

/// The text of a copy's shaders.
pub(super) struct Shaders<'a> {
    pub vertex: &'a str,
    pub geometry: Option<&'a str>,
    pub fragment: &'a str,
}

/// Links shaders, with the original's attribute locations.
pub(super) fn link(call: &DrawCall, shaders: Shaders) -> Result<glow::Program, String> {
    let raw = call.raw;
    // SAFETY: these calls take only strings, and handles that are alive in the current context.
    unsafe {
        let program = raw.create_program()?;
        let mut log = String::new();
        for (kind, source) in [
            (glow::VERTEX_SHADER, Some(shaders.vertex)),
            (glow::GEOMETRY_SHADER, shaders.geometry),
            (glow::FRAGMENT_SHADER, Some(shaders.fragment)),
        ] {
            let Some(source) = source else { continue };
            let shader = raw.create_shader(kind)?;
            raw.shader_source(shader, source);
            raw.compile_shader(shader);
            log += &raw.get_shader_info_log(shader);
            raw.attach_shader(program, shader);
            raw.delete_shader(shader);
        }
        let attributes = 0..raw.get_active_attributes(call.program);
        for attribute in
            attributes.filter_map(|index| raw.get_active_attribute(call.program, index))
        {
            if let Some(location) = raw.get_attrib_location(call.program, &attribute.name) {
                raw.bind_attrib_location(program, location, &attribute.name);
            }
        }
        raw.link_program(program);
        if raw.get_program_link_status(program) {
            return Ok(program);
        }
        log += &raw.get_program_info_log(program);
        raw.delete_program(program);
        Err(log)
    }
}

/// Has each of a copy's uniform blocks read the binding point that the original's does.
pub(super) fn copy_block_bindings(call: &DrawCall, copy: glow::Program) {
    for block in &call.inputs.linked.blocks {
        // SAFETY: the program is linked, and the index is its own.
        unsafe {
            if let Some(index) = call.raw.get_uniform_block_index(copy, &block.name) {
                call.raw
                    .uniform_block_binding(copy, index, block.binding as u32);
            }
        }
    }
}

/// A copy's uniforms.
pub(super) fn active_uniforms(raw: &glow::Context, program: glow::Program) -> Vec<Uniform> {
    let mut uniforms = Vec::new();
    // SAFETY: these are queries of a linked program.
    unsafe {
        let indices = 0..raw.get_active_uniforms(program);
        for active in indices.filter_map(|index| raw.get_active_uniform(program, index)) {
            for element in 0..active.size {
                let name = match active.name.strip_suffix("[0]") {
                    Some(array) => format!("{array}[{element}]"),
                    None => active.name.clone(),
                };
                if let Some(location) = raw.get_uniform_location(program, &name) {
                    uniforms.push(Uniform {
                        name,
                        kind: active.utype,
                        location,
                    });
                }
            }
        }
    }
    uniforms
}

/// Gives a uniform of the copy, which is in use, the value of the original's uniform `name`.
/// Returns the value's first number as an integer, which for a sampler is its unit.
pub(super) fn copy_value(call: &DrawCall, name: &str, uniform: &Uniform) -> i32 {
    let raw = call.raw;
    let kind = uniform.kind;
    let to = Some(&uniform.location);
    let mut floats = [0.0; 16];
    let mut ints = [0; 16];
    let mut unsigned = [0; 16];
    // SAFETY: a uniform is read into room for 16 numbers, the most that one has, and set from as
    // many as its type takes.
    unsafe {
        let Some(from) = raw.get_uniform_location(call.program, name) else {
            return 0;
        };
        raw.get_uniform_f32(call.program, &from, &mut floats);
        raw.get_uniform_i32(call.program, &from, &mut ints);
        raw.get_uniform_u32(call.program, &from, &mut unsigned);
        match kind {
            glow::FLOAT => raw.uniform_1_f32_slice(to, &floats[..1]),
            glow::FLOAT_VEC2 => raw.uniform_2_f32_slice(to, &floats[..2]),
            glow::FLOAT_VEC3 => raw.uniform_3_f32_slice(to, &floats[..3]),
            glow::FLOAT_VEC4 => raw.uniform_4_f32_slice(to, &floats[..4]),
            glow::FLOAT_MAT2 => raw.uniform_matrix_2_f32_slice(to, false, &floats[..4]),
            glow::FLOAT_MAT3 => raw.uniform_matrix_3_f32_slice(to, false, &floats[..9]),
            glow::FLOAT_MAT4 => raw.uniform_matrix_4_f32_slice(to, false, &floats),
            glow::FLOAT_MAT2x3 => raw.uniform_matrix_2x3_f32_slice(to, false, &floats[..6]),
            glow::FLOAT_MAT2x4 => raw.uniform_matrix_2x4_f32_slice(to, false, &floats[..8]),
            glow::FLOAT_MAT3x2 => raw.uniform_matrix_3x2_f32_slice(to, false, &floats[..6]),
            glow::FLOAT_MAT3x4 => raw.uniform_matrix_3x4_f32_slice(to, false, &floats[..12]),
            glow::FLOAT_MAT4x2 => raw.uniform_matrix_4x2_f32_slice(to, false, &floats[..8]),
            glow::FLOAT_MAT4x3 => raw.uniform_matrix_4x3_f32_slice(to, false, &floats[..12]),
            glow::UNSIGNED_INT => raw.uniform_1_u32_slice(to, &unsigned[..1]),
            glow::UNSIGNED_INT_VEC2 => raw.uniform_2_u32_slice(to, &unsigned[..2]),
            glow::UNSIGNED_INT_VEC3 => raw.uniform_3_u32_slice(to, &unsigned[..3]),
            glow::UNSIGNED_INT_VEC4 => raw.uniform_4_u32_slice(to, &unsigned[..4]),
            glow::INT_VEC2 | glow::BOOL_VEC2 => raw.uniform_2_i32_slice(to, &ints[..2]),
            glow::INT_VEC3 | glow::BOOL_VEC3 => raw.uniform_3_i32_slice(to, &ints[..3]),
            glow::INT_VEC4 | glow::BOOL_VEC4 => raw.uniform_4_i32_slice(to, &ints[..4]),
            _ => raw.uniform_1_i32_slice(to, &ints[..1]),
        }
    }
    ints[0]
}
