//! The roots of a polynomial whose coefficients the caller encloses on request.

use super::constants::*;
use super::input::mpq_srcptr;
use super::lists::required;
use super::number::{Real, hand_over};
use super::options::{Options, at_most};
use super::status::{ROOTBOUND_ERROR_NULL_POINTER, Status, status};
use crate::control::{Meter, guarded, visit};
use crate::enclosed::{Oracle, enclosed_roots};
use crate::error::{Error, Result};
use rug::Rational;
use std::ffi::{c_int, c_void};

/// Where a `rootbound_enclose` function puts its enclosures. It is good only during that function,
/// and on its thread.
pub struct Sink<'a> {
    ends: Vec<Option<[Rational; 2]>>,
    failure: Option<Error>,
    meter: &'a Meter,
}

/// Encloses every coefficient with `rootbound_box_set`, to about `bits` bits, relative or absolute.
/// Answers rest only on each enclosure's holding its coefficient; they are reached if the widths
/// shrink to 0 as `bits` grows. Give a rational coefficient exactly, and 0 above all. A nonzero
/// result cancels the call. It runs on the thread of whichever call needs more bits, in that
/// thread's floating-point state, and has the duties of a `rootbound_callback`.
pub type Enclose =
    Option<unsafe extern "C" fn(bits: u64, enclosures: *mut Sink, data: *mut c_void) -> c_int>;

/// Says that coefficient `i` lies in [lo, hi]. The ends are copied, and need not be canonical. If
/// this fails, so does the call that asked, with the same status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_box_set(
    enclosures: Option<&mut Sink>,
    i: usize,
    lo: mpq_srcptr,
    hi: mpq_srcptr,
) -> Status {
    let Some(sink) = enclosures else {
        return ROOTBOUND_ERROR_NULL_POINTER;
    };
    let result = guarded(|| {
        let slot = sink.ends.get_mut(i).ok_or(Error::IndexOutOfRange)?;
        // SAFETY: the module's contract.
        *slot = Some(unsafe { [required(lo, sink.meter)?, required(hi, sink.meter)?] });
        Ok(())
    });
    sink.failure = sink.failure.or(result.err());
    status(result)
}

struct Host {
    function: unsafe extern "C" fn(u64, *mut Sink, *mut c_void) -> c_int,
    data: *mut c_void,
    len: usize,
}

// SAFETY: the header says that the function runs on whichever thread the caller uses its roots on.
unsafe impl Send for Host {}
// SAFETY: as above.
unsafe impl Sync for Host {}

/// cbindgen:ignore
impl Host {
    fn ask(&self, bits: u64, meter: &Meter) -> Result<Vec<[Rational; 2]>> {
        meter.reserve(2 * self.len * size_of::<[Rational; 2]>())?;
        // The host may take any time, so the limits are looked at before and after.
        meter.tick(usize::MAX)?;
        let mut sink = Sink {
            ends: vec![None; self.len],
            failure: None,
            meter,
        };
        // SAFETY: the module's contract.
        let cancelled = visit(|| unsafe { (self.function)(bits, &mut sink, self.data) }) != 0;
        if let Some(error) = sink.failure.or(cancelled.then_some(Error::Cancelled)) {
            return Err(error);
        }
        meter.tick(usize::MAX)?;
        let all: Option<_> = sink.ends.into_iter().collect();
        all.ok_or(Error::BadEnclosure)
    }
}

/// What asks `enclose` for `len` numbers, and the limit on bits that `max_bits` stands for.
pub(super) fn oracle(
    enclose: Enclose,
    data: *mut c_void,
    len: usize,
    max_bits: u64,
) -> Result<(Oracle, u64)> {
    let function = enclose.ok_or(Error::NullPointer)?;
    let degree = len.checked_sub(1).ok_or(Error::Empty)?;
    at_most(degree, ROOTBOUND_MAX_DEGREE, Error::DegreeLimit)?;
    let limit = match max_bits {
        0 => ROOTBOUND_DEFAULT_ENCLOSURE_BITS,
        _ => at_most(
            max_bits,
            ROOTBOUND_MAX_PRECISION_BITS,
            Error::PrecisionLimit,
        )?,
    };
    let host = Host {
        function,
        data,
        len,
    };
    Ok((Box::new(move |bits, meter| host.ask(bits, meter)), limit))
}

/// As `rootbound_numbers`, for `len` real coefficients that `enclose` is asked for, to twice as
/// many bits each time, until every root is isolated. The roots keep `enclose` and `data` and ask
/// again when they need more, so both must stay valid while any root is in use, or any number,
/// chart or options made from one.
///
/// No call asks for over `max_bits` beyond the bits of its answer; 0 means
/// `ROOTBOUND_DEFAULT_ENCLOSURE_BITS`. Then it gives ROOTBOUND_ERROR_UNDECIDED, as it must for a
/// multiple root, a root at an end of the range, or a leading coefficient that is 0 but is not
/// given as 0. Those are decided if all the enclosures are exact, and the roots are then not
/// enclosed. So is a root at 0, if the coefficients that make it one are given as 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_numbers_enclosed(
    enclose: Enclose,
    data: *mut c_void,
    len: usize,
    max_bits: u64,
    options: *const Options,
    roots: *mut *mut Real,
    multiplicities: *mut usize,
    count: *mut usize,
) -> Status {
    let find = |options: &Options, meter: &Meter| {
        let (oracle, limit) = oracle(enclose, data, len, max_bits)?;
        enclosed_roots(oracle, limit, &options.query, &options.ends, meter)
    };
    // SAFETY: the module's contract.
    unsafe { hand_over(len, options, (roots, multiplicities, count), find) }
}
