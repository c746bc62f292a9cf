//! What the compiler says when an old call is made on a plain [`Gl`].
//!
//! These methods can never be called. They exist so that the error says what to write, where it
//! would otherwise say only that there is no such method.

use crate::gl::Gl;

/// Nothing implements this.
#[diagnostic::on_unimplemented(
    message = "the core profile removed this call, so a plain `Gl` does not have it",
    label = "`texmap::legacy` has it",
    note = "write `use texmap::legacy::*;`, which also gives QUADS, TEXTURE_ENV and the like",
    note = "make a `Legacy::new(gl)` in `setup`, and keep it in a field `legacy`",
    note = "then write `let gl = self.legacy.on(gl);` before the old calls"
)]
pub trait HasOldCalls {}

macro_rules! missing {
    ($($method:ident($($argument:ident),*);)*) => {
        impl Gl {$(
            #[doc(hidden)]
            pub fn $method<'a>(&'a self, $($argument: impl Sized),*)
            where
                &'a Self: HasOldCalls,
            {
            }
        )*}
    };
}

// Any slide with old calls has one of these.
missing! {
    begin(_mode);
    light(_light, _name, _value);
    matrix_mode(_mode);
    tex_env(_target, _name, _value);
    tex_gen(_coordinate, _name, _value);
}
