//! Someone else's program, with an allocator and hooks of its own.

use gmp_mpfr_sys::gmp;
use rootbound::{ErrorKind, Options};

/// It would not link if the crate had one too.
#[global_allocator]
static OWN: std::alloc::System = std::alloc::System;

unsafe extern "C" {
    fn __gmp_default_allocate(size: usize) -> *mut std::ffi::c_void;
}

/// Nor would this, if the crate exported its C functions.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_doubles() {}

fn main() -> Result<(), rootbound::Error> {
    let mut allocate = None;
    unsafe { gmp::get_memory_functions(&mut allocate, std::ptr::null_mut(), std::ptr::null_mut()) };
    assert_eq!(
        allocate.unwrap() as *const (),
        __gmp_default_allocate as *const ()
    );

    let roots: Vec<f64> = rootbound::real_roots(&[3.0, -7.0, 2.0])?;
    assert_eq!(roots, [0.5, 3.0]);
    assert_eq!(
        rootbound::complex_roots("x^2 + 4")?,
        [(0.0, -2.0), (0.0, 2.0)]
    );
    let refused = Options::new().memory_limit(1 << 20).count("(x + 1)^20000");
    assert_eq!(refused.unwrap_err().kind(), ErrorKind::MemoryLimit);
    Ok(())
}
