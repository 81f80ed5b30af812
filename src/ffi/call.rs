//! Running a call under the limits of its options.

use super::options::Options;
use super::status::{Status, status};
use crate::control::{Meter, metered};
use crate::error::{Error, Result};

/// Stores what `work` gives, under the limits of `options` or the default ones, in `out`.
///
/// # Safety
/// `out` is null or writable, and `options` is null or a live handle.
#[inline]
pub unsafe fn compute<T>(
    options: *const Options,
    out: *mut T,
    work: impl FnOnce(&Options, &Meter) -> Result<T>,
) -> Status {
    if out.is_null() {
        return status(Err(Error::NullPointer));
    }
    // SAFETY: the caller's promise.
    let result = unsafe { under(options, work) };
    // SAFETY: not null, so writable.
    status(result.map(|value| unsafe { out.write(value) }))
}

/// Runs `work` under the limits of `options`, or the default ones.
///
/// # Safety
/// `options` is null or a live handle.
#[inline]
pub unsafe fn under<T>(
    options: *const Options,
    work: impl FnOnce(&Options, &Meter) -> Result<T>,
) -> Result<T> {
    // SAFETY: the caller's promise.
    let options = unsafe { options.as_ref() }.unwrap_or(Options::DEFAULT);
    metered(&options.limits, |meter| work(options, meter))
}
