//! What to compute and under which limits, and running a call under them.

use super::{Error, Method};
use crate::control::{Callback, Limits, Meter, metered};
use crate::error::{Error as Inner, Result as Outcome};
use crate::ffi::constants::*;
use crate::isolate::{Algorithm, Query};
use crate::poly::{bits, compare};
use rug::Rational;
use std::any::Any;
use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::fmt;
use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::time::Duration;

type Progress = dyn Fn(f64) -> ControlFlow<()> + Send + Sync;

/// What to compute, and under which limits. The setters cannot fail: a call refuses what has no
/// meaning. The limits hold for each call anew.
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(super) query: Query,
    pub(super) bits: u64,
    pub(super) exact_rationals: bool,
    pub(super) descending: bool,
    pub(super) tolerance: Option<f64>,
    pub(super) knuth: bool,
    memory: Option<usize>,
    time: Option<Duration>,
    progress: Option<Arc<Progress>>,
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut shown = f.debug_struct("Options");
        shown.field("query", &self.query).field("bits", &self.bits);
        shown
            .field("memory", &self.memory)
            .field("time", &self.time)
            .finish_non_exhaustive()
    }
}

impl Options {
    /// Every default.
    pub fn new() -> Options {
        Options::default()
    }

    /// Looks for real roots only in this closed range. `None` is an infinite end.
    pub fn range(mut self, lo: Option<Rational>, hi: Option<Rational>) -> Options {
        (self.query.range.lo, self.query.range.hi) = (lo, hi);
        self
    }

    /// Also leaves out 0 and every real root below it.
    pub fn positive(mut self, positive: bool) -> Options {
        self.query.range.positive = positive;
        self
    }

    /// Narrows each interval, or side of a box, to 2^-bits of the size of its root, or of that part.
    pub fn bits(self, bits: u64) -> Options {
        Options { bits, ..self }
    }

    /// Isolates every rational root exactly, with equal ends.
    pub fn exact_rationals(self, exact_rationals: bool) -> Options {
        Options {
            exact_rationals,
            ..self
        }
    }

    /// The method of the bounds on real roots, and of those that VAS-CF uses.
    pub fn method(mut self, method: Method) -> Options {
        self.query.bound = method.0;
        self
    }

    /// Finds real roots by plain continued fractions, and not by the fastest route.
    pub fn vas_cf(mut self, vas_cf: bool) -> Options {
        self.query.algorithm = if vas_cf {
            Algorithm::VasCf
        } else {
            Algorithm::Auto
        };
        self
    }

    /// Brings the bound on the modulus within a factor 1 + `tolerance`. The default is 0.01.
    pub fn tolerance(self, tolerance: f64) -> Options {
        Options {
            tolerance: Some(tolerance),
            ..self
        }
    }

    /// Bounds the modulus by Knuth's method after the Graeffe steps, and not by Cauchy's.
    pub fn knuth(self, knuth: bool) -> Options {
        Options { knuth, ..self }
    }

    /// Takes slices, rows and lists in a text with their leading coefficient first.
    pub fn descending(self, descending: bool) -> Options {
        Options { descending, ..self }
    }

    /// Uses at most this many threads, the caller's included. The result does not depend on it.
    pub fn threads(mut self, threads: usize) -> Options {
        self.query.threads = threads;
        self
    }

    /// Refuses a step that needs more than `bytes`; with the feature `count-memory`, a call that
    /// would hold more in all. The default is 4 GiB.
    pub fn memory_limit(self, bytes: usize) -> Options {
        Options {
            memory: Some(bytes),
            ..self
        }
    }

    /// Stops a call after this much wall time.
    pub fn time_limit(self, limit: Duration) -> Options {
        Options {
            time: Some(limit),
            ..self
        }
    }

    /// Calls `progress` on the caller's thread about every 20 ms, with an estimate in [0, 1]. It
    /// cancels the call by `Break`. If it panics, the call ends and the panic goes on.
    pub fn progress(
        self,
        progress: impl Fn(f64) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Options {
        Options {
            progress: Some(Arc::new(progress)),
            ..self
        }
    }

    fn check(&self) -> Outcome<()> {
        let range = &self.query.range;
        let mut parts = range
            .lo
            .iter()
            .chain(&range.hi)
            .flat_map(|x| [x.numer(), x.denom()]);
        if parts.any(|part| bits(part) > ROOTBOUND_MAX_COEFFICIENT_BITS) {
            return Err(Inner::CoefficientLimit);
        }
        match (&range.lo, &range.hi) {
            (Some(lo), Some(hi)) if compare(lo, hi).is_gt() => Err(Inner::ReversedRange),
            _ if self.bits > ROOTBOUND_MAX_PRECISION_BITS => Err(Inner::PrecisionLimit),
            _ if self.query.threads > ROOTBOUND_MAX_THREADS as usize => Err(Inner::ThreadsLimit),
            _ => Ok(()),
        }
    }

    pub(super) fn run<T>(
        &self,
        work: impl FnOnce(&Meter) -> Result<T, Failure>,
    ) -> Result<T, Error> {
        let watcher = self.progress.as_deref().map(|progress| Watcher {
            progress,
            panic: Cell::new(None),
        });
        let data = |watcher: &Watcher| std::ptr::from_ref(watcher).cast_mut().cast();
        let limits = Limits {
            memory: self.memory.unwrap_or(Limits::DEFAULT.memory),
            time: self.time,
            // SAFETY: `report` takes a `Watcher`, and this one outlives the limits.
            callback: watcher
                .as_ref()
                .map(|w| unsafe { Callback::new(report, data(w)) }),
        };
        let result = metered(&limits, |meter| self.check().map(|()| work(meter)));
        if let Some(payload) = watcher.and_then(|watcher| watcher.panic.take()) {
            panic::resume_unwind(payload);
        }
        result.map_err(Error::of)?.map_err(|Failure(error)| error)
    }
}

/// An [`Error`] that `?` makes of an inner one, which a public `From` would expose.
pub struct Failure(pub Error);

impl From<Inner> for Failure {
    fn from(error: Inner) -> Failure {
        Failure(Error::of(error))
    }
}

struct Watcher<'a> {
    progress: &'a Progress,
    panic: Cell<Option<Box<dyn Any + Send>>>,
}

unsafe extern "C" fn report(progress: f64, watcher: *mut c_void) -> c_int {
    // SAFETY: `run` passes a live one, and callbacks come on its thread.
    let watcher = unsafe { &*watcher.cast::<Watcher>() };
    let flow = panic::catch_unwind(AssertUnwindSafe(|| (watcher.progress)(progress)));
    let flow = flow.map_err(|payload| watcher.panic.set(Some(payload)));
    c_int::from(flow != Ok(ControlFlow::Continue(())))
}
