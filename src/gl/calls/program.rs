//! Shaders and programs: compiling, linking, and learning what a program reads.

use crate::enums::*;
use crate::gl::Gl;
use crate::gl::shader::compiler_log::{check_characters, compile_error, link_error};
use crate::gl::shader::source::ShaderSource;
use crate::gl::shader::stages::Sources;
use crate::gl::state::object::{ObjectKind, or_zero};
use crate::gl::state::program::{Program, ProgramData, Shader, ShaderData};
use crate::gl::validate::rules::Rule;
use crate::gl::validate::shaders::{link_warnings, old_glsl_warnings};
use crate::{Error, ErrorKind, Result};

impl Gl {
    /// Compiles and links a vertex and a fragment shader: all the steps from
    /// [`create_shader`](Self::create_shader) to [`link_program`](Self::link_program).
    ///
    /// # Errors
    /// The compiler's or the linker's message, with the file, the line and the source around it.
    #[track_caller]
    pub fn build_program(&self, vertex: &ShaderSource, fragment: &ShaderSource) -> Result<Program> {
        let program = self.create_program();
        for (stage, source) in [(VERTEX_SHADER, vertex), (FRAGMENT_SHADER, fragment)] {
            let shader = self.create_shader(stage);
            self.shader_source(&shader, source);
            self.compile_shader(&shader)?;
            self.attach_shader(&program, &shader);
        }
        self.link_program(&program)?;
        Ok(program)
    }

    /// Makes a shader with no source.
    #[doc(alias = "glCreateShader")]
    #[must_use]
    #[track_caller]
    pub fn create_shader(&self, stage: ShaderStage) -> Shader {
        let data = ShaderData {
            stage,
            source: ShaderSource::new("a shader with no source", ""),
            compiled: None,
        };
        let shader = self.track_object(
            ObjectKind::Shader,
            raw!(self, create_shader(stage.code())).map(|name| name.0),
            data,
        );
        self.enter(
            "create_shader",
            format_args!("{shader} = glCreateShader(GL_{stage})"),
        );
        Shader(shader)
    }

    /// Gives a shader its text.
    #[doc(alias = "glShaderSource")]
    #[track_caller]
    pub fn shader_source(&self, Shader(shader): &Shader, source: &ShaderSource) {
        self.call(
            "shader_source",
            format_args!("glShaderSource({shader}, 1, &source, NULL)"),
            |_| {
                self.check_same_context(Some(shader))?;
                raw!(self, shader_source(shader.raw(), source.text()));
                shader.borrow_mut().source = source.clone();
                Ok(())
            },
        );
    }

    /// Compiles a shader.
    ///
    /// # Errors
    /// The compiler's message, with the file, the line and the source around it.
    #[doc(alias = "glCompileShader")]
    #[track_caller]
    pub fn compile_shader(&self, Shader(shader): &Shader) -> Result<()> {
        self.enter("compile_shader", format_args!("glCompileShader({shader})"));
        self.check_same_context(Some(shader))?;
        let mut data = shader.borrow_mut();
        data.compiled = None;
        check_characters(&data.source)?;
        raw!(self, compile_shader(shader.raw()));
        if !raw!(self, get_shader_compile_status(shader.raw())) {
            self.forget_errors();
            return Err(compile_error(
                &data.source,
                &raw!(self, get_shader_info_log(shader.raw())),
            ));
        }
        old_glsl_warnings(&data.source).for_each(|mistake| self.warn(mistake));
        data.compiled = Some(data.source.clone());
        Ok(())
    }

    /// Makes a program with no shaders.
    #[doc(alias = "glCreateProgram")]
    #[must_use]
    #[track_caller]
    pub fn create_program(&self) -> Program {
        let program = self.track_object(
            ObjectKind::Program,
            raw!(self, create_program()).map(|name| name.0),
            ProgramData::default(),
        );
        self.enter(
            "create_program",
            format_args!("{program} = glCreateProgram()"),
        );
        Program(program)
    }

    /// Adds a shader to a program, which takes one of each stage.
    #[doc(alias = "glAttachShader")]
    #[track_caller]
    pub fn attach_shader(&self, Program(program): &Program, Shader(shader): &Shader) {
        self.call(
            "attach_shader",
            format_args!("glAttachShader({program}, {shader})"),
            |_| {
                self.check_same_context(Some(program))
                    .and(self.check_same_context(Some(shader)))?;
                let stage = shader.borrow().stage;
                let slot = &mut program.borrow_mut().shaders[stage as usize];
                if slot.is_some() {
                    let mistake = Rule::InvalidOperation
                        .broken(format!("the program already has a {stage}"), "");
                    return Err(mistake.help("share code between shaders with #include"));
                }
                raw!(self, attach_shader(program.raw(), shader.raw()));
                *slot = Some(shader.clone());
                Ok(())
            },
        );
    }

    /// Links a program's shaders.
    ///
    /// # Errors
    /// The linker's message, with the files' names.
    #[doc(alias = "glLinkProgram")]
    #[track_caller]
    pub fn link_program(&self, Program(program): &Program) -> Result<()> {
        self.enter("link_program", format_args!("glLinkProgram({program})"));
        self.check_same_context(Some(program))?;
        let mut data = program.borrow_mut();
        data.linked = None;
        let [Some(vertex), Some(fragment), geometry] = data
            .shaders
            .each_ref()
            .map(|shader| shader.as_ref()?.borrow().compiled.clone())
        else {
            let error = Error::new(
                ErrorKind::Shader,
                "a program needs a compiled vertex shader and a compiled fragment shader",
            );
            return Err(error.help("call compile_shader and attach_shader for each"));
        };
        let sources = Sources {
            vertex,
            geometry,
            fragment,
        };
        raw!(self, link_program(program.raw()));
        if !raw!(self, get_program_link_status(program.raw())) {
            self.forget_errors();
            let log = raw!(self, get_program_info_log(program.raw()));
            return Err(link_error(&sources, &log));
        }
        for mistake in link_warnings(&sources) {
            self.warn(mistake);
        }
        data.linked = Some(self.query_program(program.raw(), sources));
        Ok(())
    }

    /// Chooses the program that draws run and [`uniform`](Self::uniform) sets, or `None`.
    ///
    /// Pass `&program`, with the `&`. Where C passes 0, pass `None`.
    #[doc(alias = "glUseProgram")]
    #[track_caller]
    pub fn use_program<'a>(&self, program: impl Into<Option<&'a Program>>) {
        let program = program.into().map(|program| &program.0);
        self.call(
            "use_program",
            format_args!("glUseProgram({})", or_zero(program)),
            |state| {
                self.check_same_context(program)?;
                program
                    .map(|program| program.linked().map(drop))
                    .transpose()?;
                raw!(self, use_program(program.map(|program| program.raw())));
                state.program = program.cloned();
                Ok(())
            },
        );
    }

    /// The location of one of the vertex shader's inputs, unless the shader has no use for it.
    #[doc(alias = "glGetAttribLocation")]
    #[track_caller]
    pub fn get_attrib_location(&self, Program(program): &Program, name: &str) -> Option<u32> {
        self.enter(
            "get_attrib_location",
            format_args!("glGetAttribLocation({program}, {name:?})"),
        );
        let linked = program
            .linked()
            .map_err(|mistake| self.refuse(mistake))
            .ok()?;
        linked
            .attributes
            .iter()
            .find(|input| input.name == name)
            .map(|input| input.location)
    }
}
