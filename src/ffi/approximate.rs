//! The roots of every polynomial in a box.

use super::bounds::{Value, modulus_method};
use super::call::compute;
use super::constants::*;
use super::input::{self, mpq_srcptr};
use super::lists::rationals;
use super::options::Options;
use super::output::{free_handle, into_handle};
use super::status::Status;
use crate::algebraic::Span;
use crate::control::Meter;
use crate::enclosed::{self, Enclosures, Region};
use crate::error::{Error, Result};
use gmp_mpfr_sys::gmp::mpq_t;
use rug::Rational;
use std::ptr;

/// Intervals in increasing order, which do not overlap, and outside which no polynomial in a box
/// has a root in the range. No end is a root of any, unless it is an end of the range. They never
/// change, so threads may share them.
pub struct Regions(Vec<Region>);

unsafe fn enclosures(
    lo: *const mpq_t,
    hi: *const mpq_t,
    len: usize,
    meter: &Meter,
) -> Result<Enclosures> {
    // SAFETY: the module's contract.
    let read = |ends| unsafe { rationals(ends, len, ROOTBOUND_MAX_DEGREE, meter) };
    let ends = read(lo)?.into_iter().zip(read(hi)?);
    meter.reserve(len * size_of::<[Rational; 2]>())?;
    Enclosures::new(ends.map(Into::into).collect(), meter)
}

pub(super) fn bound(
    coeffs: &Enclosures,
    kind: u32,
    method: u32,
    options: &Options,
    meter: &Meter,
) -> Result<Value> {
    let real = input::method(method);
    let bound = match kind {
        ROOTBOUND_KIND_UPPER => coeffs.upper_bound(real?, meter),
        ROOTBOUND_KIND_LOWER => coeffs.lower_bound(real?, meter),
        ROOTBOUND_KIND_REAL_LO => coeffs.real_bound(true, real?, meter),
        ROOTBOUND_KIND_REAL_HI => coeffs.real_bound(false, real?, meter),
        ROOTBOUND_KIND_MODULUS => {
            coeffs.modulus_bound(modulus_method(method)?, options.effort, meter)
        }
        _ => Err(Error::UnknownMethod),
    };
    bound.map(Value::from)
}

/// A bound of one of the `ROOTBOUND_KIND_` kinds, by one of its methods, that holds for every
/// polynomial whose coefficient k lies in [lo[k], hi[k]]. It is ROOTBOUND_ERROR_UNDECIDED if the
/// last enclosure that is not just 0 holds 0; for a lower bound, the first. A modulus bound exceeds
/// that of an exact polynomial by a relative 2^-k, for k <= 30, once the enclosures are good to
/// about (k + 1) * len bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_bound_approximate(
    lo: *const mpq_t,
    hi: *const mpq_t,
    len: usize,
    kind: u32,
    method: u32,
    options: *const Options,
    out: *mut Value,
) -> Status {
    let find = |options: &Options, meter: &Meter| {
        // SAFETY: the module's contract.
        let coeffs = unsafe { enclosures(lo, hi, len, meter) }?;
        bound(&coeffs, kind, method, options, meter)
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, find) }
}

/// What `rootbound_variations` gives for every polynomial whose coefficient k lies in [lo[k],
/// hi[k]]. It is ROOTBOUND_ERROR_UNDECIDED if the enclosures do not show that to be one number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_variations_approximate(
    lo: *const mpq_t,
    hi: *const mpq_t,
    len: usize,
    options: *const Options,
    out: *mut usize,
) -> Status {
    let count = |options: &Options, meter: &Meter| {
        // SAFETY: the module's contract.
        let coeffs = unsafe { enclosures(lo, hi, len, meter) }?;
        let span = Span::new(&options.query.range, &options.ends, meter)?;
        span.map_or(Ok(0), |span| enclosed::variations(&coeffs, &span, meter))
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, count) }
}

/// Finds the regions, in the range of `options`, of the polynomials whose coefficient k lies in
/// [lo[k], hi[k]]. The ends need not be canonical. A region reaches beyond where roots can be by a
/// relative 2^-64 at most, or by what `rootbound_options_set_bits` says if that is less. Free the
/// result with `rootbound_regions_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_isolate_approximate(
    lo: *const mpq_t,
    hi: *const mpq_t,
    len: usize,
    options: *const Options,
    out: *mut *mut Regions,
) -> Status {
    let find = |options: &Options, meter: &Meter| {
        // SAFETY: the module's contract.
        let coeffs = unsafe { enclosures(lo, hi, len, meter) }?;
        let regions = match Span::new(&options.query.range, &options.ends, meter)? {
            Some(span) => enclosed::regions(&coeffs, &span, &options.query, options.bits, meter)?,
            None => Vec::new(),
        };
        Ok(into_handle(Regions(regions)))
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, find) }
}

/// The number of regions.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_regions_len(regions: Option<&Regions>) -> usize {
    regions.map_or(0, |regions| regions.0.len())
}

/// Whether every polynomial in the box has exactly one root in region `i`, a simple one. Such a
/// region has finite ends. Of any other nothing is known: it may hold any number of roots, or none.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_regions_is_decided(regions: Option<&Regions>, i: usize) -> bool {
    regions
        .and_then(|regions| regions.0.get(i))
        .is_some_and(|region| region.decided)
}

/// The lower end of region `i`, or NULL if that is infinite. Canonical, read-only, and good until
/// `rootbound_regions_free`.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_regions_lo(regions: Option<&Regions>, i: usize) -> mpq_srcptr {
    let end = regions.and_then(|regions| regions.0.get(i)?.lo.as_ref());
    end.map_or(ptr::null(), Rational::as_raw)
}

/// The upper end, as `rootbound_regions_lo` is the lower.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_regions_hi(regions: Option<&Regions>, i: usize) -> mpq_srcptr {
    let end = regions.and_then(|regions| regions.0.get(i)?.hi.as_ref());
    end.map_or(ptr::null(), Rational::as_raw)
}

/// Frees regions, with their ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_regions_free(regions: *mut Regions) {
    // SAFETY: the module's contract.
    unsafe { free_handle(regions) }
}
