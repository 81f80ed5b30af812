//! A call's limits, and the accounts that all its threads share.

use super::headroom;
use crate::error::{Error, Result};
use std::ffi::{c_int, c_void};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicIsize, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

/// A call may take this much without asking the system how much is left.
const UNASKED: usize = 4 << 20;

/// The progress of a whole call, in the fixed point that threads add it in.
const WHOLE: f64 = (1u64 << 40) as f64;

/// The host's function that is told the progress, and cancels by returning nonzero.
#[derive(Clone, Copy)]
pub struct Callback {
    function: unsafe extern "C" fn(f64, *mut c_void) -> c_int,
    data: *mut c_void,
}

impl Callback {
    /// # Safety
    /// `function` must be safe to call with `data` for as long as the result is used.
    pub unsafe fn new(
        function: unsafe extern "C" fn(f64, *mut c_void) -> c_int,
        data: *mut c_void,
    ) -> Self {
        Self { function, data }
    }

    pub(super) fn cancels(self, progress: f64) -> bool {
        // SAFETY: promised to `new`.
        unsafe { (self.function)(progress, self.data) != 0 }
    }
}

#[derive(Clone, Copy)]
pub struct Limits {
    /// Bytes that the call may hold at once, its result included.
    pub memory: usize,
    pub time: Option<Duration>,
    pub callback: Option<Callback>,
}

impl Limits {
    pub const DEFAULT: Self = Self {
        memory: 4 << 30,
        time: None,
        callback: None,
    };
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}

pub(super) struct Call {
    memory_limit: usize,
    /// Bytes held or about to be, as far as the threads have reported.
    used: AtomicIsize,
    /// How far `used` may go before the limit and the system are consulted.
    granted: AtomicUsize,
    progress: AtomicU64,
    failure: OnceLock<Error>,
    /// Threads running beside the caller's.
    pub helpers: AtomicUsize,
}

impl Call {
    #[inline]
    pub fn new(memory_limit: usize) -> Self {
        Self {
            memory_limit,
            used: AtomicIsize::new(0),
            granted: AtomicUsize::new(memory_limit.min(UNASKED)),
            progress: AtomicU64::new(0),
            failure: OnceLock::new(),
            helpers: AtomicUsize::new(0),
        }
    }

    #[cfg(debug_assertions)]
    pub fn is_limited(&self) -> bool {
        self.memory_limit < usize::MAX
    }

    /// Stops every thread at its next check. Returns the first reason given.
    pub fn fail(&self, error: Error) -> Error {
        *self.failure.get_or_init(|| error)
    }

    pub fn status(&self) -> Result<()> {
        self.failure.get().map_or(Ok(()), |&error| Err(error))
    }

    pub fn advance(&self, share: f64) {
        let step = (share.min(1.0) * WHOLE) as u64;
        self.progress.fetch_add(step, Relaxed);
    }

    pub fn progress(&self) -> f64 {
        (self.progress.load(Relaxed) as f64 / WHOLE).min(1.0)
    }

    pub fn charge(&self, bytes: isize) {
        self.used.fetch_add(bytes, Relaxed);
    }

    #[inline]
    pub fn has_granted(&self, bytes: isize) -> bool {
        let need = self.used.load(Relaxed).saturating_add(bytes);
        need.max(0) as usize <= self.granted.load(Relaxed)
    }

    /// Whether the call may hold `bytes` more than it has been charged.
    pub fn allow(&self, bytes: usize) -> Result<()> {
        let used = self.used.load(Relaxed).max(0) as usize;
        let need = used.saturating_add(bytes);
        if need <= self.granted.load(Relaxed) {
            return Ok(());
        }
        if need > self.memory_limit {
            return Err(Error::MemoryLimit);
        }
        // The other half is for fragmentation, GMP's temporaries and the host's other threads.
        let ceiling = used.saturating_add(headroom::memory()) / 2;
        if need > ceiling {
            return Err(Error::MemoryLimit);
        }
        // Look again at each doubling: others may have taken memory meanwhile.
        let granted = need.saturating_mul(2).min(ceiling).min(self.memory_limit);
        self.granted.store(granted, Relaxed);
        Ok(())
    }
}
