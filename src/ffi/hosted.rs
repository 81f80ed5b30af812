//! Polynomials that the caller knows exactly, and describes on request.

use super::approximate::bound;
use super::bounds::Value;
use super::call::compute;
use super::chart::Chart;
use super::constants::*;
use super::enclosed::{bits_limit, checked_len};
use super::lists::list;
use super::number::{Real, hand_over};
use super::options::Options;
use super::output::{answer, free_handle, into_handle};
use super::questions::{Ask, Described, Release};
use super::status::Status;
use crate::algebraic::Span;
use crate::control::Meter;
use crate::enclosed::{self, Enclosures, Hosted, hosted_chart};
use crate::error::{Error, Result};
use std::ffi::{c_int, c_void};
use std::ptr;
use std::sync::Arc;

/// Bits for each coefficient, with which a box loosens the modulus bound by about 2^-15.
const MODULUS_BITS: u64 = 16;

/// A real polynomial that its host knows exactly, and describes on request. It never changes, and
/// keeps the host's answers, so threads may share it if the host allows.
pub struct HostedPoly {
    poly: Arc<Hosted>,
    pub(super) len: usize,
}

pub(super) fn hosted(p: Option<&HostedPoly>) -> Result<&Arc<Hosted>> {
    p.map(|p| &p.poly).ok_or(Error::NullPointer)
}

/// The polynomial of `len` coefficients that `ask` knows by `data`. The same `ask` and `data` mean
/// the same polynomial. A rational one is one whose enclosures are exact; a constant c is the root
/// of x - c. `max_bits` is as for `rootbound_numbers_enclosed`; give 128 for intervals that do not
/// narrow. Free the result with `rootbound_hosted_free`.
///
/// `release` is NULL, or is called once for each `data` given here or to `rootbound_box_add`, even
/// if that call fails, when nothing needs it any more. It runs on the thread that lets go of it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_hosted_new(
    ask: Ask,
    release: Release,
    data: *mut c_void,
    len: usize,
    max_bits: u64,
    out: *mut *mut HostedPoly,
) -> Status {
    let described = Described {
        ask,
        release,
        data,
        len,
    };
    let make = move || {
        ask.ok_or(Error::NullPointer)?;
        let (len, limit) = (checked_len(len)?, bits_limit(max_bits)?);
        let poly = Arc::new(Hosted::new(Box::new(described), limit));
        Ok(into_handle(HostedPoly { poly, len }))
    };
    // SAFETY: the module's contract.
    unsafe { answer(out, make) }
}

/// Frees a hosted polynomial. Whatever was made from it stays valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_hosted_free(p: *mut HostedPoly) {
    // SAFETY: the module's contract.
    unsafe { free_handle(p) }
}

/// As `rootbound_numbers`. The host is asked for factors only if 2048 bits do not isolate the
/// roots. A root that is enclosed asks its host in the same way, in any later call, about what bits
/// cannot decide; what the host declines to show is ROOTBOUND_ERROR_UNDECIDED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_hosted_numbers(
    p: Option<&HostedPoly>,
    options: *const Options,
    roots: *mut *mut Real,
    multiplicities: *mut usize,
    count: *mut usize,
) -> Status {
    let find =
        |options: &Options, meter: &Meter| hosted(p)?.roots(&options.query, &options.ends, meter);
    let len = p.map_or(0, |p| p.len);
    // SAFETY: the module's contract.
    unsafe { hand_over(len, options, (roots, multiplicities, count), find) }
}

/// As `rootbound_sign_chart`. The ends of its cells may be enclosed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_hosted_chart(
    polys: *const *mut HostedPoly,
    count: usize,
    options: *const Options,
    out: *mut *mut Chart,
) -> Status {
    let draw = |options: &Options, meter: &Meter| {
        // SAFETY: the module's contract; a pointer is laid out as an optional reference.
        let handles = unsafe { list(polys.cast::<Option<&HostedPoly>>(), count) }?;
        meter.reserve(2 * size_of_val(handles))?;
        let polys = handles
            .iter()
            .map(|&p| hosted(p))
            .collect::<Result<Vec<_>>>()?;
        let chart = hosted_chart(&polys, &options.query, &options.ends, meter)?;
        Ok(Chart::handle(chart, count))
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, draw) }
}

/// As `rootbound_number_sign_of`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_hosted_sign(
    p: Option<&HostedPoly>,
    x: Option<&Real>,
    options: *const Options,
    out: *mut c_int,
) -> Status {
    let sign = |_: &Options, meter: &Meter| Ok(hosted(p)?.sign(Real::of(x)?, meter)? as c_int);
    // SAFETY: the module's contract.
    unsafe { compute(options, out, sign) }
}

/// As `rootbound_number_evaluate`. A value that rounds to 0 may lose its sign.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_hosted_evaluate(
    p: Option<&HostedPoly>,
    x: Option<&Real>,
    options: *const Options,
    out: *mut f64,
) -> Status {
    let value = |_: &Options, meter: &Meter| hosted(p)?.evaluate(Real::of(x)?, meter);
    // SAFETY: the module's contract.
    unsafe { compute(options, out, value) }
}

/// As `rootbound_bound_approximate`, on the first box that decides it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_hosted_bound(
    p: Option<&HostedPoly>,
    kind: u32,
    method: u32,
    options: *const Options,
    out: *mut Value,
) -> Status {
    let find = |options: &Options, meter: &Meter| {
        let wanted = match p {
            Some(p) if kind == ROOTBOUND_KIND_MODULUS => MODULUS_BITS * p.len as u64,
            _ => 0,
        };
        hosted(p)?.narrowing(wanted, meter, |coeffs| {
            bound(coeffs, kind, method, options, meter)
        })
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, find) }
}

/// As `rootbound_variations_approximate`, on the first box that decides it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_hosted_variations(
    p: Option<&HostedPoly>,
    options: *const Options,
    out: *mut usize,
) -> Status {
    let count = |options: &Options, meter: &Meter| {
        let (p, span) = (
            hosted(p)?,
            Span::new(&options.query.range, &options.ends, meter)?,
        );
        let of_box = |coeffs: &Enclosures| {
            span.as_ref()
                .map_or(Ok(0), |span| enclosed::variations(coeffs, span, meter))
        };
        p.narrowing(0, meter, of_box)
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, count) }
}

/// The same number, no longer enclosed if its host gives a norm; otherwise another handle to it.
/// Call it before `rootbound_number_rational` or `rootbound_number_poly`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_exact(
    x: Option<&Real>,
    options: *const Options,
    out: *mut *mut Real,
) -> Status {
    let find = |_: &Options, meter: &Meter| {
        let x = Real::of(x)?;
        Ok(Real::handle(
            x.exact(meter)?.unwrap_or_else(|| Arc::clone(x)),
        ))
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, find) }
}

/// The `data` of the hosted polynomial, or of its factor, of which the number is an enclosed root;
/// for any other number, NULL.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_number_data(x: Option<&Real>) -> *mut c_void {
    let name = x.and_then(|x| enclosed::origin(&x.0)?.name());
    name.map_or(ptr::null_mut(), |name| name.data as *mut c_void)
}
