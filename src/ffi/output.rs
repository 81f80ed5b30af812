//! Outputs and handles. An output is written on success and at no other time.

use super::status::{Status, status};
use crate::control::guarded;
use crate::error::{Error, Result};

/// Stores what `work` gives in `out`.
///
/// # Safety
/// `out` is null or writable.
#[inline]
pub unsafe fn answer<T>(out: *mut T, work: impl FnOnce() -> Result<T>) -> Status {
    if out.is_null() {
        return status(Err(Error::NullPointer));
    }
    // SAFETY: not null, so writable.
    status(guarded(work).map(|value| unsafe { out.write(value) }))
}

pub fn into_handle<T>(value: T) -> *mut T {
    Box::into_raw(Box::new(value))
}

/// # Safety
/// `handle` is null, or came from [`into_handle`] and is not used again.
pub unsafe fn free_handle<T>(handle: *mut T) {
    if !handle.is_null() {
        // SAFETY: the caller's promise.
        drop(unsafe { Box::from_raw(handle) });
    }
}
