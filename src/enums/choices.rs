//! Enums that are not GL's, but can be parameters and uniforms like them.

/// Declares enums for parameters. `--set` knows a value by its name in snake case, and a shader
/// gets it as an `int`, counted from 0.
///
/// ```
/// texmap::choices! {
///     enum View { Texture, MipLevels }
/// }
/// ```
#[macro_export]
macro_rules! choices {
    ($($(#[$doc:meta])* $visibility:vis enum $type:ident { $($(#[$variant_doc:meta])* $variant:ident),+ $(,)? })+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $visibility enum $type { $($(#[$variant_doc])* $variant,)+ }

        impl $crate::enums::GlEnum for $type {
            const ALL: &'static [Self] = &[$(Self::$variant),+];
            fn code(self) -> u32 {
                self as u32
            }
            fn name(self) -> &'static str {
                match self { $(Self::$variant => stringify!($variant),)+ }
            }
        }
    )+};
}
