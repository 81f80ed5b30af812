//! Facts about the library: its version, its kernels and the names of its methods.

use super::output::answer;
use super::status::Status;
use crate::bound::Method;
use crate::error::Error;
use crate::kernel::Isa;
use std::ffi::{CStr, c_char};
use std::ptr;

/// The version of this header; see also `rootbound_version`.
pub const ROOTBOUND_VERSION_MAJOR: u32 = 0;
pub const ROOTBOUND_VERSION_MINOR: u32 = 1;
pub const ROOTBOUND_VERSION_PATCH: u32 = 0;

/// The version of the library that is loaded, in the form of `ROOTBOUND_VERSION`. Static.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The instruction set in use: "avx512", "avx2" or "portable". Static. The environment variable
/// `ROOTBOUND_KERNEL`, read once, may name a narrower one than the processor has.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_kernel_name() -> *const c_char {
    Isa::current().name().as_ptr()
}

/// The static name of a bound, such as "lmq+lq"; NULL if there is no such method. Methods are
/// numbered from 0 without gaps.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_method_name(method: u32) -> *const c_char {
    Method::from_u32(method).map_or(ptr::null(), |method| method.name().as_ptr())
}

/// The method that `rootbound_method_name` calls `name`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_method_from_name(name: *const c_char, out: *mut u32) -> Status {
    // SAFETY: the module's contract.
    let name = (!name.is_null()).then(|| unsafe { CStr::from_ptr(name) });
    let find = || {
        let name = name.ok_or(Error::NullPointer)?;
        let method = Method::ALL.into_iter().find(|m| m.name() == name);
        Ok(method.ok_or(Error::UnknownMethod)? as u32)
    };
    // SAFETY: the module's contract.
    unsafe { answer(out, find) }
}
