//! The calls of GL 3.3 that glow lacks.

use std::ffi::{CStr, c_void};
use std::mem::transmute;

type TexSubImage1d = unsafe extern "system" fn(u32, i32, i32, i32, u32, u32, *const u8);
type PointSize = unsafe extern "system" fn(f32);
type PrimitiveRestartIndex = unsafe extern "system" fn(u32);

/// The driver's addresses for them. They are valid while their context is current.
pub(in crate::gl) struct LackingCalls {
    pub tex_sub_image_1d: TexSubImage1d,
    point_size: PointSize,
    primitive_restart_index: PrimitiveRestartIndex,
}

impl LackingCalls {
    /// Looks them up, or gives the name of one that the driver does not have.
    ///
    /// # Safety
    /// `address_of` must give the current context's functions, and the result must go before it.
    pub unsafe fn load(address_of: impl Fn(&CStr) -> *const c_void) -> Result<Self, String> {
        let find = |name: &CStr| match address_of(name) {
            address if address.is_null() => Err(name.to_string_lossy().into_owned()),
            address => Ok(address),
        };
        let tex_sub_image_1d = find(c"glTexSubImage1D")?;
        let point_size = find(c"glPointSize")?;
        let restart_index = find(c"glPrimitiveRestartIndex")?;
        // SAFETY: no address is null, and each type is its function's signature.
        unsafe {
            Ok(Self {
                tex_sub_image_1d: transmute::<*const c_void, TexSubImage1d>(tex_sub_image_1d),
                point_size: transmute::<*const c_void, PointSize>(point_size),
                primitive_restart_index: transmute::<*const c_void, PrimitiveRestartIndex>(
                    restart_index,
                ),
            })
        }
    }

    pub fn point_size(&self, size: f32) {
        // SAFETY: the context is current, and the call only sets state.
        unsafe { (self.point_size)(size) }
    }

    pub fn primitive_restart_index(&self, index: u32) {
        // SAFETY: the context is current, and the call only sets state.
        unsafe { (self.primitive_restart_index)(index) }
    }
}
