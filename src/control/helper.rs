//! Helper threads that leave no trace.
//!
//! These are plain POSIX threads. Rust's own would register a destructor on the caller's thread,
//! which outlives `dlclose`.

use super::{headroom, host, os};
use std::cell::RefCell;
use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr;

const STACK: usize = 2 << 20;

type Job<'a> = &'a (dyn Fn() + Sync);

/// Threads that all run one job, which must not panic.
pub(super) struct Helpers<'a> {
    job: &'a Job<'a>,
    threads: RefCell<Vec<libc::pthread_t>>,
}

impl Helpers<'_> {
    /// Runs `work`, and then joins every thread it started.
    pub fn scope<T>(job: Job, work: impl FnOnce(&Helpers) -> T) -> T {
        work(&Helpers {
            job: &job,
            threads: RefCell::default(),
        })
    }

    pub fn len(&self) -> usize {
        self.threads.borrow().len()
    }

    /// Starts one more, unless the system has no room for it.
    pub fn start(&self) -> bool {
        extern "C" fn run(job: *mut c_void) -> *mut c_void {
            // SAFETY: `start` passes a `&Job` that lives until the thread is joined.
            unsafe { (*job.cast::<Job>())() };
            ptr::null_mut()
        }
        // Earlier helpers may not have mapped their heaps yet.
        if headroom::mappings() / (self.len() + 1) < os::THREAD_ADDRESS_SPACE {
            return false;
        }
        let job = ptr::from_ref(self.job).cast_mut().cast();
        let mut thread = MaybeUninit::uninit();
        let mut attributes = MaybeUninit::uninit();
        let (mut all, mut found) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        // SAFETY: each value is initialised by the first call that is given it.
        unsafe {
            libc::pthread_attr_init(attributes.as_mut_ptr());
            libc::pthread_attr_setstacksize(attributes.as_mut_ptr(), STACK);
            // The thread inherits the mask, so the host's handlers never run on it.
            libc::sigfillset(all.as_mut_ptr());
            libc::pthread_sigmask(libc::SIG_SETMASK, all.as_ptr(), found.as_mut_ptr());
            let error = libc::pthread_create(thread.as_mut_ptr(), attributes.as_ptr(), run, job);
            libc::pthread_sigmask(libc::SIG_SETMASK, found.as_ptr(), ptr::null_mut());
            libc::pthread_attr_destroy(attributes.as_mut_ptr());
            if error == 0 {
                self.threads.borrow_mut().push(thread.assume_init());
            }
            error == 0
        }
    }
}

impl Drop for Helpers<'_> {
    fn drop(&mut self) {
        for thread in self.threads.take() {
            // SAFETY: a joinable thread, joined once.
            host::uncancelled(|| unsafe { libc::pthread_join(thread, ptr::null_mut()) });
        }
    }
}
