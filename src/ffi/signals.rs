//! Counting a signal, for a host that tells only one of its threads about Ctrl-C.

use std::ffi::{c_int, c_void};
use std::mem::transmute;
use std::sync::atomic::{AtomicPtr, AtomicU64, Ordering::SeqCst};

/// A handler as `sigaction` takes it. One that is declared with the first argument alone will do.
#[allow(non_camel_case_types)]
pub type rootbound_signal_handler =
    Option<unsafe extern "C" fn(signal: c_int, info: *mut c_void, context: *mut c_void)>;

static SIGNALS: AtomicU64 = AtomicU64::new(0);
static NEXT: AtomicPtr<()> = AtomicPtr::new(std::ptr::null_mut());

unsafe extern "C" fn count(signal: c_int, info: *mut c_void, context: *mut c_void) {
    SIGNALS.fetch_add(1, SeqCst);
    // SAFETY: `NEXT` is null or the caller's handler, which is given what the system gave.
    unsafe {
        if let Some(next) = transmute::<*mut (), rootbound_signal_handler>(NEXT.load(SeqCst)) {
            next(signal, info, context);
        }
    }
}

/// A signal handler that adds 1 to `rootbound_signal_count` and then calls `next`, unless that is
/// NULL. It is for hosts, such as Julia, whose own code cannot run in a handler. The caller installs
/// it, and keeps the library loaded meanwhile. There is one for the process: a second call
/// replaces `next`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_signal_counter(
    next: rootbound_signal_handler,
) -> rootbound_signal_handler {
    let address = next.map_or(std::ptr::null_mut(), |handler| handler as *mut ());
    // Given itself, it would call itself without end.
    if address != count as *mut () {
        NEXT.store(address, SeqCst);
    }
    Some(count)
}

/// How often that handler has run. A callback on any thread can cancel its call when this changes.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_signal_count() -> u64 {
    SIGNALS.load(SeqCst)
}
