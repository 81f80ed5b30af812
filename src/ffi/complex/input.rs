//! A caller's complex coefficients, checked.

use crate::complex::{Asked, Gaussian};
use crate::control::Meter;
use crate::error::Result;
use crate::ffi::hosted::{HostedPoly, hosted};
use crate::ffi::input::{Extent, Integers, mpq_srcptr, rational};
use crate::ffi::options::Options;
use gmp_mpfr_sys::gmp::mpz_t;
use rug::Rational;
use std::sync::Arc;

/// Hands `work` the polynomial re + i·im.
///
/// # Safety
/// Each pointer is null, or points to `len` integers that stay as they are.
#[inline]
pub unsafe fn with_polynomial<T>(
    [re, im]: [*const mpz_t; 2],
    len: usize,
    meter: &Meter,
    work: impl FnOnce(&Gaussian) -> Result<T>,
) -> Result<T> {
    // SAFETY: the caller's promise.
    let read = |parts| unsafe { Integers::new(parts, len, Extent::EXACT, meter) };
    let (re, im) = (read(re)?, (!im.is_null()).then(|| read(im)).transpose()?);
    work(&Gaussian::new(
        re.all(),
        im.as_ref().map_or(&[], Integers::all),
    )?)
}

pub type Parts<'a> = [Option<&'a HostedPoly>; 2];

pub fn asked([re, im]: Parts, options: &Options) -> Result<Asked> {
    Ok(Asked {
        re: Arc::clone(hosted(re)?),
        im: hosted(im).ok().cloned(),
        threads: options.query.threads,
    })
}

/// # Safety
/// `number` is null or points to an `mpq_t`.
pub unsafe fn optional(number: mpq_srcptr, default: i32, meter: &Meter) -> Result<Rational> {
    match number.is_null() {
        true => Ok(default.into()),
        // SAFETY: the caller's promise.
        false => unsafe { rational(number, meter) },
    }
}
