//! The options handle and its setters.

use super::constants::*;
use super::input::mpq_srcptr;
use super::input::{self, rational};
use super::output::{answer, free_handle, into_handle};
use super::status::{Status, status};
use crate::algebraic::Ends;
use crate::bound::{Effort, Method};
use crate::control::{self, Limits, Meter, guarded};
use crate::error::{Error, Result};
use crate::isolate::{Algorithm, Pick, Query, Range};
use rug::Integer;
use std::borrow::Cow;
use std::ffi::{c_int, c_void};
use std::time::Duration;

/// What to compute, and under which limits. Wherever options are read, NULL means the defaults.
/// Many calls may share one handle at once, as long as no setter runs on it meanwhile. A setter
/// that fails changes nothing.
pub struct Options {
    pub(super) query: Query,
    pub(super) ends: Ends,
    pub(super) bits: u64,
    pub(super) exact_rationals: bool,
    pub(super) effort: Effort,
    pub(super) limits: Limits,
}

/// Called on the caller's own thread about every 20 ms, and never in a shorter call. `progress` is
/// an estimate in [0, 1] that never falls. A nonzero result cancels the call. It may call the
/// library, but must return (no `longjmp`, no exception), and must not change or free what the
/// running call was given.
pub type Callback = Option<unsafe extern "C" fn(progress: f64, data: *mut c_void) -> c_int>;

/// cbindgen:ignore
impl Options {
    pub(super) const DEFAULT: &Self = &Self::INITIAL;

    const INITIAL: Self = Self {
        query: Query {
            algorithm: Algorithm::Auto,
            bound: Method::LmqLq,
            range: Range {
                lo: None,
                hi: None,
                positive: false,
            },
            pick: Pick::All,
            threads: 1,
            tight: false,
        },
        ends: Ends::NONE,
        bits: 0,
        exact_rationals: false,
        effort: Effort::Tolerance(0.01),
        limits: Limits::DEFAULT,
    };

    /// The query, with rational ends between which p has the roots that are in the range.
    #[inline]
    pub(super) fn query_for(&self, p: &[Integer], meter: &Meter) -> Result<Cow<'_, Query>> {
        self.ends.query_for(p, &self.query, meter)
    }
}

fn set(options: Option<&mut Options>, change: impl FnOnce(&mut Options) -> Result<()>) -> Status {
    status(guarded(|| change(options.ok_or(Error::NullPointer)?)))
}

pub(super) fn at_most<T: PartialOrd>(value: T, limit: T, error: Error) -> Result<T> {
    if value > limit { Err(error) } else { Ok(value) }
}

/// New options with every default. Free them with `rootbound_options_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_options_new(out: *mut *mut Options) -> Status {
    // SAFETY: the module's contract.
    unsafe { answer(out, || Ok(into_handle(Options::INITIAL))) }
}

/// Frees options. Results made with them stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_options_free(options: *mut Options) {
    // SAFETY: the module's contract.
    unsafe { free_handle(options) }
}

/// Chooses the isolator: `ROOTBOUND_ALGORITHM_AUTO` (default) or `ROOTBOUND_ALGORITHM_VAS_CF`.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_options_set_algorithm(
    options: Option<&mut Options>,
    algorithm: u32,
) -> Status {
    set(options, |options| {
        options.query.algorithm = match algorithm {
            ROOTBOUND_ALGORITHM_AUTO => Algorithm::Auto,
            ROOTBOUND_ALGORITHM_VAS_CF => Algorithm::VasCf,
            _ => return Err(Error::UnknownAlgorithm),
        };
        Ok(())
    })
}

/// Chooses the bound that VAS-CF uses. The default is `ROOTBOUND_LMQ_LQ`.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_options_set_bound(
    options: Option<&mut Options>,
    method: u32,
) -> Status {
    set(options, |options| {
        options.query.bound = input::method(method)?;
        Ok(())
    })
}

/// Looks only at the closed range [lo, hi]. NULL is an infinite end, as both are by default. The
/// ends are copied, and need not be canonical.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_options_set_range(
    options: Option<&mut Options>,
    lo: mpq_srcptr,
    hi: mpq_srcptr,
) -> Status {
    set(options, |options| {
        let meter = Meter::unlimited();
        // SAFETY: the module's contract.
        let read = |end: mpq_srcptr| (!end.is_null()).then(|| unsafe { rational(end, &meter) });
        let (lo, hi) = (read(lo).transpose()?, read(hi).transpose()?);
        if hi.is_some() && lo > hi {
            return Err(Error::ReversedRange);
        }
        (options.query.range.lo, options.query.range.hi) = (lo, hi);
        options.ends = Ends::NONE;
        Ok(())
    })
}

/// Also leaves out 0 and everything below it. Off by default.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_options_set_positive(
    options: Option<&mut Options>,
    positive: bool,
) -> Status {
    set(options, |options| {
        options.query.range.positive = positive;
        Ok(())
    })
}

/// Narrows each interval until hi - lo <= 2^-bits * min(|lo|, |hi|). The default, 0, narrows none.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_options_set_bits(options: Option<&mut Options>, bits: u64) -> Status {
    set(options, |options| {
        options.bits = at_most(bits, ROOTBOUND_MAX_PRECISION_BITS, Error::PrecisionLimit)?;
        Ok(())
    })
}

/// Gives every rational root exactly (lo = hi). Off by default, when only some may be exact.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_options_set_exact_rationals(
    options: Option<&mut Options>,
    exact: bool,
) -> Status {
    set(options, |options| {
        options.exact_rationals = exact;
        Ok(())
    })
}

/// Uses at most this many threads, the caller's included: 1 (default) to `ROOTBOUND_MAX_THREADS`.
/// The result is the same for any number, and no thread outlives the call.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_options_set_threads(
    options: Option<&mut Options>,
    threads: u32,
) -> Status {
    set(options, |options| {
        if threads == 0 {
            return Err(Error::InvalidArgument);
        }
        let threads = at_most(threads, ROOTBOUND_MAX_THREADS, Error::ThreadsLimit)?;
        options.query.threads = threads as usize;
        Ok(())
    })
}

/// Stops a call that would hold more than `bytes`. 0 restores the default, 4 GiB. Whatever the
/// limit, a call takes at most half of what the system has to spare.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_options_set_memory_limit(
    options: Option<&mut Options>,
    bytes: usize,
) -> Status {
    set(options, |options| {
        options.limits.memory = match bytes {
            0 => Limits::DEFAULT.memory,
            _ => bytes,
        };
        Ok(())
    })
}

/// Stops each call after this much wall time. The default, INFINITY, is no limit. A call of some
/// microseconds may succeed even under a limit of 0.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_options_set_time_limit(
    options: Option<&mut Options>,
    seconds: f64,
) -> Status {
    set(options, |options| {
        if seconds.is_nan() {
            return Err(Error::NotFinite);
        }
        if seconds < 0.0 {
            return Err(Error::InvalidArgument);
        }
        options.limits.time = Duration::try_from_secs_f64(seconds).ok();
        Ok(())
    })
}

/// Sets the function that is told the progress and may cancel, or with NULL (default) removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_options_set_callback(
    options: Option<&mut Options>,
    callback: Callback,
    data: *mut c_void,
) -> Status {
    set(options, |options| {
        // SAFETY: the module's contract.
        options.limits.callback = callback.map(|f| unsafe { control::Callback::new(f, data) });
        Ok(())
    })
}

/// Makes `rootbound_modulus_bound` take this many Graeffe steps, in place of a tolerance.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_options_set_graeffe_steps(
    options: Option<&mut Options>,
    steps: u32,
) -> Status {
    set(options, |options| {
        let steps = at_most(steps, ROOTBOUND_MAX_GRAEFFE_STEPS, Error::StepsLimit)?;
        options.effort = Effort::Steps(steps);
        Ok(())
    })
}

/// Makes `rootbound_modulus_bound` come within a factor 1 + tolerance of the largest modulus, in
/// place of a number of steps. It must be positive; the default is 0.01. One below 2^-26 may need
/// more steps than the limit allows.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_options_set_tolerance(
    options: Option<&mut Options>,
    tolerance: f64,
) -> Status {
    set(options, |options| {
        if !tolerance.is_finite() {
            return Err(Error::NotFinite);
        }
        if tolerance <= 0.0 {
            return Err(Error::InvalidArgument);
        }
        options.effort = Effort::Tolerance(tolerance);
        Ok(())
    })
}
