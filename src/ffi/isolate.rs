//! Isolating and counting real roots.

use super::call::compute;
use super::input::{Extent, Integers, mpq_srcptr};
use super::lists::positive;
use super::options::Options;
use super::output::into_handle;
use super::roots::Roots;
use super::short;
use super::status::Status;
use crate::algebraic::{Span, variations};
use crate::control::Meter;
use crate::error::Result;
use crate::isolate::{Pick, Query, isolate};
use gmp_mpfr_sys::gmp::mpz_t;
use rug::Integer;
use std::borrow::Cow;

/// Stores what `work` says of a caller's polynomial in `out`.
#[inline]
unsafe fn ask<T>(
    (coeffs, len): (*const mpz_t, usize),
    options: *const Options,
    out: *mut T,
    work: impl FnOnce(&[Integer], &Options, &Meter) -> Result<T>,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        compute(options, out, |options, meter| {
            let p = Integers::new(coeffs, len, Extent::EXACT, meter)?;
            work(p.polynomial()?, options, meter)
        })
    }
}

/// Past this many bits the search itself narrows the entries, to 70 bits or so. Fewer get short ends.
const TIGHT_FROM: u64 = 32;

#[inline]
fn query<'a>(
    p: &[Integer],
    pick: Pick,
    bits: u64,
    options: &'a Options,
    meter: &Meter,
) -> Result<Cow<'a, Query>> {
    let mut query = options.query_for(p, meter)?;
    if pick != Pick::All || bits > TIGHT_FROM {
        query.range.reserve(meter)?;
        let query = query.to_mut();
        (query.pick, query.tight) = (pick, bits > TIGHT_FROM);
    }
    Ok(query)
}

fn count(p: &[Integer], pick: Pick, options: &Options, meter: &Meter) -> Result<usize> {
    let query = query(p, pick, 0, options, meter)?;
    match short::solve(p, &query, |cells, _| cells.len()) {
        Some(count) => Ok(count),
        None => Ok(isolate(p, &query, meter)?.roots.len()),
    }
}

fn find(p: &[Integer], pick: Pick, options: &Options, meter: &Meter) -> Result<*mut Roots> {
    let narrows = options.bits > 0 || options.exact_rationals;
    let share = if narrows { 0.5 } else { 1.0 };
    let query = query(p, pick, options.bits, options, meter)?;
    let mut roots = match Roots::short(p, &query) {
        Some(handle) if !narrows => return Ok(handle),
        // SAFETY: the handle is new.
        Some(handle) => unsafe { Roots::into_owned(handle, meter) }?,
        None => {
            let found = meter.stage(share, || isolate(p, &query, meter))?;
            query.range.reserve(meter)?;
            Roots::new(found, &query)
        }
    };
    meter.stage(1.0 - share, || roots.narrow(options.bits, options, meter))?;
    Ok(into_handle(roots))
}

/// Isolates the distinct real roots in the range of `options`. Free the result with
/// `rootbound_roots_free`. It keeps no pointer to the coefficients or the options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_isolate(
    coeffs: *const mpz_t,
    len: usize,
    options: *const Options,
    out: *mut *mut Roots,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        ask((coeffs, len), options, out, |p, o, m| {
            find(p, Pick::All, o, m)
        })
    }
}

/// As `rootbound_isolate`, with the shortest entries. Each is the widest [k, k + 1] / 2^m, m >= 0,
/// that is at most `width` wide and, cut down to the range, holds no other root. NULL is the width
/// 1. A root on an end of that is exact. The bits of `options` are not used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_isolate_dyadic(
    coeffs: *const mpz_t,
    len: usize,
    width: mpq_srcptr,
    options: *const Options,
    out: *mut *mut Roots,
) -> Status {
    let find = |p: &[Integer], options: &Options, meter: &Meter| {
        // SAFETY: the module's contract.
        let width = unsafe { positive(width, meter) }?;
        let mut query = query(p, Pick::All, u64::MAX, options, meter)?.into_owned();
        let found = meter.stage(0.5, || isolate(p, &query, meter))?;
        // The entries are to be wide again.
        query.tight = false;
        let mut roots = Roots::new(found, &query);
        meter.stage(0.25, || roots.narrow(0, options, meter))?;
        roots.shorten(p, &query.range, &width, meter)?;
        Ok(into_handle(roots))
    };
    // SAFETY: the module's contract.
    unsafe { ask((coeffs, len), options, out, find) }
}

/// As `rootbound_isolate`, but finds only the smallest root in the range: one entry, or none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_smallest(
    coeffs: *const mpz_t,
    len: usize,
    options: *const Options,
    out: *mut *mut Roots,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        ask((coeffs, len), options, out, |p, o, m| {
            find(p, Pick::Smallest, o, m)
        })
    }
}

/// As `rootbound_isolate`, but finds only the largest root in the range: one entry, or none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_largest(
    coeffs: *const mpz_t,
    len: usize,
    options: *const Options,
    out: *mut *mut Roots,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        ask((coeffs, len), options, out, |p, o, m| {
            find(p, Pick::Largest, o, m)
        })
    }
}

/// The number of distinct real roots in the range of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_count(
    coeffs: *const mpz_t,
    len: usize,
    options: *const Options,
    out: *mut usize,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        ask((coeffs, len), options, out, |p, options, meter| {
            count(p, Pick::All, options, meter)
        })
    }
}

/// Whether there is a root in the range of `options`. It stops at the first that it finds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_has_root(
    coeffs: *const mpz_t,
    len: usize,
    options: *const Options,
    out: *mut bool,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        ask((coeffs, len), options, out, |p, options, meter| {
            Ok(count(p, Pick::Any, options, meter)? > 0)
        })
    }
}

/// The number of sign variations on the interior of the range of `options`. By Descartes' rule it
/// exceeds the number of roots there, counted with multiplicity, by an even number or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_variations(
    coeffs: *const mpz_t,
    len: usize,
    options: *const Options,
    out: *mut usize,
) -> Status {
    let count = |p: &[Integer], options: &Options, meter: &Meter| {
        let span = Span::new(&options.query.range, &options.ends, meter)?;
        span.map_or(Ok(0), |span| variations(p, &span, meter))
    };
    // SAFETY: the module's contract.
    unsafe { ask((coeffs, len), options, out, count) }
}
