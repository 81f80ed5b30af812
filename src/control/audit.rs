//! In a build with debug assertions, as the tests and the fuzzer use, a call panics if it takes far
//! more memory than it has asked for, or works for long without a tick.

use super::heap;
use std::cell::Cell;
use std::time::Duration;

/// A call may hold twice the most that it has asked for and this much, as docs/safety.md says.
const SLACK: isize = 1 << 20;
/// Several times what docs/safety.md says, as such a build is slower.
const LONGEST_PAUSE: Duration = Duration::from_millis(600);

/// Watches the thread that made it.
pub(super) struct Audit {
    /// This thread's byte counter at the start.
    origin: isize,
    /// The most that the call has held and reserved at once. Any lower limit would have stopped it.
    asked: Cell<isize>,
    last_check: Cell<Duration>,
}

impl Audit {
    pub fn new() -> Self {
        heap::take_peak();
        Audit {
            origin: heap::live_bytes(),
            asked: Cell::new(0),
            last_check: Cell::new(processor_time()),
        }
    }

    /// The limit has been consulted, for what is held now and `bytes` more.
    #[track_caller]
    pub fn allowed(&self, bytes: usize) {
        let (peak, asked) = (heap::take_peak() - self.origin, self.asked.get());
        assert!(
            peak <= 2 * asked + SLACK,
            "unmetered memory before this point: {peak} bytes held, {asked} asked for"
        );
        let held = heap::live_bytes() - self.origin;
        self.asked.set(asked.max(held + bytes as isize));
    }

    /// The call could have been cancelled now.
    #[track_caller]
    pub fn checked(&self) {
        let now = processor_time();
        let pause = now - self.last_check.replace(now);
        assert!(
            pause <= LONGEST_PAUSE,
            "unmetered work before this point: {pause:?}"
        );
    }

    /// What the host's callback has just done is not the call's.
    pub fn resume(&self) {
        heap::take_peak();
        self.last_check.set(processor_time());
    }
}

impl Drop for Audit {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.allowed(0);
            self.checked();
        }
    }
}

fn processor_time() -> Duration {
    let mut time = libc::timespec {
        tv_sec: 0,
        tv_nsec: 0,
    };
    // SAFETY: a valid clock, and a place for its reading.
    unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::{Limits, metered};
    use crate::error::Error;
    use rug::Integer;
    use std::hint::black_box;

    #[test]
    fn memory_that_was_not_reserved_fails_the_call() {
        let run = |reserved| {
            metered(&Limits::DEFAULT, |meter| {
                meter.reserve(reserved)?;
                drop(black_box(Integer::from(1) << 80_000_000u32));
                Ok(())
            })
        };
        assert_eq!(
            (run(10_000_000), run(1_000_000)),
            (Ok(()), Err(Error::Internal))
        );
    }

    #[test]
    fn a_long_pause_fails_the_call() {
        let stalled = metered(&Limits::DEFAULT, |meter| {
            let start = processor_time();
            while processor_time() - start <= LONGEST_PAUSE {}
            meter.tick(usize::MAX)
        });
        assert_eq!(stalled, Err(Error::Internal));
    }
}
