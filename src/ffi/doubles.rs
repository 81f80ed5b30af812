//! Real roots as doubles, of one polynomial or of many.

use super::call::under;
use super::constants::ROOTBOUND_MAX_DEGREE;
use super::input::{Extent, Integers};
use super::options::{Options, at_most};
use super::status::{Status, status};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::root::{self, Machine};
use gmp_mpfr_sys::gmp::mpz_t;
use std::slice;

/// The real roots in the range of `options`, in increasing order, each repeated by its multiplicity
/// and rounded as by `rootbound_roots_double`. `roots` has room for `len - 1`, and may be NULL if
/// that is 0. `count` receives the number written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_doubles(
    coeffs: *const mpz_t,
    len: usize,
    options: *const Options,
    roots: *mut f64,
    count: *mut usize,
) -> Status {
    let find = |options: &Options, meter: &Meter| {
        if count.is_null() || (roots.is_null() && len > 1) {
            return Err(Error::NullPointer);
        }
        // SAFETY: the module's contract.
        let p = unsafe { Integers::new(coeffs, len, Extent::EXACT, meter) }?;
        let p = p.polynomial()?;
        let write = |found: &[f64]| {
            assert!(found.len() < len);
            // SAFETY: `count` is not null, and `roots` has room for `len - 1`.
            unsafe {
                for (i, &x) in found.iter().enumerate() {
                    roots.add(i).write(x);
                }
                count.write(found.len());
            }
        };
        root::with_doubles(p, &*options.query_for(p, meter)?, meter, write)
    };
    // SAFETY: the module's contract.
    status(unsafe { under(options, find) })
}

/// `rootbound_doubles` of each of `rows` polynomials, whose `len` coefficients lie one row after
/// another and are taken as the exact numbers that they are. `roots` receives `len - 1` doubles a
/// row, padded with NaN, and may not overlap `coeffs`. An array of no entries may be NULL.
///
/// A row that is all zero, or not finite, fails the call before any root is written; `bad_row`, if
/// not NULL, then receives the first such row's index. A call stopped by a limit or the callback
/// may have written part of `roots`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_doubles_many(
    coeffs: *const f64,
    rows: usize,
    len: usize,
    options: *const Options,
    roots: *mut f64,
    bad_row: *mut usize,
) -> Status {
    // SAFETY: the module's contract.
    unsafe { many(coeffs, [rows, len], options, roots, bad_row) }
}

/// As `rootbound_doubles_many`, for machine integers, which need not fit a double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_doubles_many_int64s(
    coeffs: *const i64,
    rows: usize,
    len: usize,
    options: *const Options,
    roots: *mut f64,
    bad_row: *mut usize,
) -> Status {
    // SAFETY: the module's contract.
    unsafe { many(coeffs, [rows, len], options, roots, bad_row) }
}

unsafe fn many<C: Machine>(
    coeffs: *const C,
    [rows, len]: [usize; 2],
    options: *const Options,
    roots: *mut f64,
    bad_row: *mut usize,
) -> Status {
    let find = |options: &Options, meter: &Meter| {
        // SAFETY: the module's contract.
        let Some((coeffs, out)) =
            (unsafe { batch(coeffs, [rows, len, 1], roots, bad_row, meter) })?
        else {
            return Ok(());
        };
        if options.ends.are_rational() {
            return root::many(coeffs, len, &options.query, out, meter);
        }
        // Each row has its own rational range.
        for (row, out) in coeffs.chunks(len).zip(out.chunks_mut(len - 1)) {
            let top = row.iter().rposition(|c| c.parts(0).0 != 0.0).unwrap_or(0);
            let query = options.query_for(&C::integers(&row[..=top], meter)?, meter)?;
            meter.stage(1.0 / rows as f64, || {
                root::many(row, len, &query, out, meter)
            })?;
        }
        Ok(())
    };
    // SAFETY: the module's contract.
    status(unsafe { under(options, find) })
}

/// Checks `rows` of `len` coefficients, each of `width` numbers, and returns them with the places
/// for their roots, unless there are none.
pub(super) unsafe fn batch<'a, C: Machine, T>(
    coeffs: *const C,
    [rows, len, width]: [usize; 3],
    roots: *mut T,
    bad_row: *mut usize,
    meter: &Meter,
) -> Result<Option<(&'a [C], &'a mut [T])>> {
    let degree = len.checked_sub(1).ok_or(Error::Empty)?;
    at_most(degree, ROOTBOUND_MAX_DEGREE, Error::DegreeLimit)?;
    at_most(
        rows,
        isize::MAX as usize / size_of::<T>() / len,
        Error::MemoryLimit,
    )?;
    if rows == 0 {
        return Ok(None);
    } else if coeffs.is_null() || (roots.is_null() && degree > 0) {
        return Err(Error::NullPointer);
    }
    // SAFETY: the module's contract.
    let coeffs = unsafe { slice::from_raw_parts(coeffs, rows * len * width) };
    if let Some((index, error)) = first_bad_row(coeffs, len * width, meter)? {
        if !bad_row.is_null() {
            // SAFETY: not null, so writable.
            unsafe { bad_row.write(index) };
        }
        return Err(error);
    }
    // SAFETY: the module's contract. Nothing reads a place before writing it.
    let out = || unsafe { slice::from_raw_parts_mut(roots, rows * degree) };
    Ok((degree > 0).then(|| (coeffs, out())))
}

fn first_bad_row<C: Machine>(
    coeffs: &[C],
    len: usize,
    meter: &Meter,
) -> Result<Option<(usize, Error)>> {
    for (index, row) in coeffs.chunks_exact(len).enumerate() {
        meter.tick(len)?;
        // The bits of a size order as it does, with infinity and NaN last.
        let sizes = row.iter().map(|c| c.parts(0).0.abs().to_bits());
        match sizes.fold(0, u64::max) {
            0 => return Ok(Some((index, Error::ZeroPolynomial))),
            most if most >= f64::INFINITY.to_bits() => return Ok(Some((index, Error::NotFinite))),
            _ => {}
        }
    }
    Ok(None)
}
