//! The roots of a polynomial whose coefficients the caller encloses on request.

use super::constants::*;
use super::input::mpq_srcptr;
use super::lists::required;
use super::number::{Real, hand_over};
use super::options::{Options, at_most};
use super::questions::{Ask, Release};
use super::status::{ROOTBOUND_ERROR_NULL_POINTER, Status, status};
use crate::control::{Meter, guarded, visit};
use crate::enclosed::{Host, Oracle, enclosed_roots};
use crate::error::{Error, Result};
use rug::Rational;
use std::ffi::{c_int, c_void};
use std::ops::Range;

/// Where a `rootbound_enclose` or `rootbound_ask` function puts its answer. It is good only during
/// that function, and on its thread.
pub struct Sink<'a> {
    /// The enclosures that are asked for, from the coefficient `first` on.
    ends: Vec<Option<[Rational; 2]>>,
    first: usize,
    /// The functions that know the polynomials to be added, and the kind of question.
    pub(super) asker: Option<(Ask, Release, u32)>,
    pub(super) added: Vec<(Box<dyn Host>, usize)>,
    failure: Option<Error>,
    pub(super) meter: &'a Meter,
}

/// cbindgen:ignore
impl<'a> Sink<'a> {
    pub(super) fn new(wanted: Range<usize>, meter: &'a Meter) -> Result<Self> {
        meter.reserve(2 * wanted.len() * size_of::<[Rational; 2]>())?;
        Ok(Sink {
            ends: vec![None; wanted.len()],
            first: wanted.start,
            asker: None,
            added: Vec::new(),
            failure: None,
            meter,
        })
    }

    /// Lets the host fill it. That may take any time, so the limits are looked at before and after.
    pub(super) fn filled(mut self, host: impl FnOnce(*mut Self) -> c_int) -> Result<Self> {
        self.meter.tick(usize::MAX)?;
        let cancelled = visit(|| host(&mut self)) != 0;
        if let Some(error) = self.failure.or(cancelled.then_some(Error::Cancelled)) {
            return Err(error);
        }
        self.meter.tick(usize::MAX)?;
        Ok(self)
    }

    /// Takes a part of the answer. A failure is also that of the call that asked.
    pub(super) fn record(&mut self, take: impl FnOnce(&mut Self) -> Result<()>) -> Status {
        let result = guarded(|| take(self));
        self.failure = self.failure.or(result.err());
        status(result)
    }

    pub(super) fn enclosures(self) -> Result<Vec<[Rational; 2]>> {
        let all: Option<_> = self.ends.into_iter().collect();
        all.ok_or(Error::BadEnclosure)
    }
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
    sink.record(|sink| {
        let slot = sink.ends.get_mut(i.wrapping_sub(sink.first));
        let slot = slot.ok_or(Error::IndexOutOfRange)?;
        // SAFETY: the module's contract.
        *slot = Some(unsafe { [required(lo, sink.meter)?, required(hi, sink.meter)?] });
        Ok(())
    })
}

pub(super) fn checked_len(len: usize) -> Result<usize> {
    let degree = len.checked_sub(1).ok_or(Error::Empty)?;
    at_most(degree, ROOTBOUND_MAX_DEGREE, Error::DegreeLimit).map(|_| len)
}

/// The limit that a caller's `max_bits` stands for.
pub(super) fn bits_limit(max_bits: u64) -> Result<u64> {
    match max_bits {
        0 => Ok(ROOTBOUND_DEFAULT_ENCLOSURE_BITS),
        _ => at_most(
            max_bits,
            ROOTBOUND_MAX_PRECISION_BITS,
            Error::PrecisionLimit,
        ),
    }
}

/// What asks `enclose` for `len` numbers, and the limit on bits that `max_bits` stands for.
fn oracle(enclose: Enclose, data: *mut c_void, len: usize, max_bits: u64) -> Result<(Oracle, u64)> {
    let function = enclose.ok_or(Error::NullPointer)?;
    let (len, limit) = (checked_len(len)?, bits_limit(max_bits)?);
    // The header says that the function runs on whichever thread the caller uses its roots on.
    let address = data as usize;
    let ask = move |bits, meter: &Meter| {
        // SAFETY: the module's contract.
        let host = |sink| unsafe { function(bits, sink, address as *mut c_void) };
        Sink::new(0..len, meter)?.filled(host)?.enclosures()
    };
    Ok((Box::new(ask), limit))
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
