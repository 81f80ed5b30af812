//! A caller's rationals and arrays, checked.

use super::constants::ROOTBOUND_MAX_COUNT;
use super::input::{Header, array, mpq_srcptr, rational};
use crate::control::Meter;
use crate::error::{Error, Result};
use rug::Rational;

/// A rational that may not be left out.
///
/// # Safety
/// `number` is null or points to an `mpq_t`.
pub unsafe fn required(number: mpq_srcptr, meter: &Meter) -> Result<Rational> {
    if number.is_null() {
        return Err(Error::NullPointer);
    }
    // SAFETY: the caller's promise.
    unsafe { rational(number, meter) }
}

/// A positive rational, which is 1 if it is left out.
///
/// # Safety
/// `number` is null or points to an `mpq_t`.
pub unsafe fn positive(number: mpq_srcptr, meter: &Meter) -> Result<Rational> {
    if number.is_null() {
        return Ok(Rational::from(1));
    }
    // SAFETY: the caller's promise.
    let x = unsafe { rational(number, meter) }?;
    x.is_positive().then_some(x).ok_or(Error::InvalidArgument)
}

/// Copies of the coefficients of a polynomial of degree at most `degree`.
///
/// # Safety
/// `first` is null or points to `len` of `mpq_t`.
pub unsafe fn rationals(
    first: mpq_srcptr,
    len: usize,
    degree: usize,
    meter: &Meter,
) -> Result<Vec<Rational>> {
    // SAFETY: the caller's promise; an `mpq_t` is two `mpz_t`.
    let coeffs = unsafe { array(first.cast::<[Header; 2]>(), len, degree) }?;
    meter.reserve(size_of_val(coeffs))?;
    let mut copies = Vec::with_capacity(len);
    for c in coeffs {
        // SAFETY: as above.
        copies.push(unsafe { rational(c.as_ptr().cast(), meter) }?);
    }
    Ok(copies)
}

/// An array of numbers or polynomials, which may be null if it is empty.
///
/// # Safety
/// `first` is null or points to `count` values that stay as they are.
pub unsafe fn list<'a, T>(first: *const T, count: usize) -> Result<&'a [T]> {
    match count {
        0 => Ok(&[]),
        // SAFETY: the caller's promise.
        1..=ROOTBOUND_MAX_COUNT => unsafe { array(first, count, count) },
        _ => Err(Error::CountLimit),
    }
}
