//! The way into the library and out again: panics stop here, and the host's state is put back.

use super::{Limits, Meter, fenv, heap, os};
use crate::error::{Error, Result};
use std::cell::Cell;
use std::ffi::c_int;
use std::panic::{self, AssertUnwindSafe};

thread_local! {
    /// The state to give back to the host, while this thread is inside the library.
    static HOST: Cell<Option<HostState>> = const { Cell::new(None) };
}

#[derive(Clone, Copy)]
struct HostState {
    floats: fenv::State,
    errno: c_int,
}

impl HostState {
    #[inline]
    fn take() -> Self {
        Self {
            floats: fenv::State::take(),
            // SAFETY: the address of this thread's errno.
            errno: unsafe { *os::errno() },
        }
    }

    #[inline]
    fn restore(self) {
        self.floats.restore();
        // SAFETY: the address of this thread's errno.
        unsafe { *os::errno() = self.errno };
    }
}

/// Runs `work` in the default floating-point state, with a panic turned into [`Error::Internal`].
#[inline]
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let outer = HOST.replace(Some(HostState::take()));
    let result = caught(work);
    if let Some(state) = HOST.replace(outer) {
        state.restore();
    }
    result
}

/// Not inlined, so that the compiler can move no arithmetic across a change of state around it.
#[inline(never)]
pub(super) fn caught<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or(Err(Error::Internal))
}

/// As [`guarded`], under `limits`.
#[inline]
pub fn metered<T>(limits: &Limits, work: impl FnOnce(&Meter) -> Result<T>) -> Result<T> {
    guarded(|| work(&Meter::new(limits)))
}

/// Runs the host's code in the host's state. What it changes there stays changed after the call.
#[inline(never)]
pub fn visit<T>(code: impl FnOnce() -> T) -> T {
    let Some(state) = HOST.take() else {
        return code();
    };
    state.restore();
    let result = code();
    HOST.set(Some(HostState::take()));
    result
}

/// Runs `work` with `pthread_cancel` held off: it would unwind through our frames and abort.
/// Needed around each cancellation point, which are file reads and thread joins.
pub(super) fn uncancelled<T>(work: impl FnOnce() -> T) -> T {
    unsafe extern "C" {
        fn pthread_setcancelstate(state: c_int, old: *mut c_int) -> c_int;
    }
    let mut found = 0;
    // SAFETY: a valid state, and a place for the old one.
    unsafe { pthread_setcancelstate(os::CANCEL_DISABLE, &mut found) };
    let result = work();
    // SAFETY: as above.
    unsafe { pthread_setcancelstate(found, &mut found) };
    result
}

/// The hook belongs to our own copy of the Rust runtime, so a Rust host keeps its own. Only a test
/// program, which shares our copy, can panic outside a call.
fn silence_panics() {
    panic::set_hook(Box::new(|panic| {
        if HOST.get().is_none() {
            eprintln!("{panic}");
        }
    }));
}

/// Set-up at load time takes no lock that a fork could leave held, and costs a call nothing.
extern "C" fn set_up() {
    heap::count_gmp();
    if cfg!(checkout) && !cfg!(debug_assertions) {
        silence_panics();
    }
}
#[cfg(counted)]
os::on_load!(set_up);

#[cfg(test)]
mod tests {
    use super::*;
    use std::process::Command;

    /// The hook is global, so the test runs itself in a process of its own.
    #[test]
    fn a_panic_is_a_silent_error() {
        const CHILD: &str = "ROOTBOUND_TEST_CHILD";
        if std::env::var_os(CHILD).is_some() {
            silence_panics();
            assert_eq!(guarded::<()>(|| panic!("a bug")), Err(Error::Internal));
            assert_eq!(guarded(|| Ok(1)), Ok(1));
            return;
        }
        let child = Command::new(std::env::current_exe().unwrap())
            .args(["a_panic_is_a_silent_error", "--nocapture"])
            .env(CHILD, "1")
            .output()
            .unwrap();
        assert!(String::from_utf8_lossy(&child.stdout).contains("1 passed"));
        assert_eq!(String::from_utf8_lossy(&child.stderr), "");
    }
}
