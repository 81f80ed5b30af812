//! Bounds on roots.

use super::call::{compute, under};
use super::constants::{ROOTBOUND_MODULUS_CAUCHY, ROOTBOUND_MODULUS_KNUTH};
use super::input::{self, Extent, Integers};
use super::options::Options;
use super::status::{Status, status};
use crate::bound::{self, Modulus};
use crate::error::{Error, Result};
use gmp_mpfr_sys::gmp::mpz_t;
use std::ptr;

/// The number mantissa * 2^exponent. Unless it is 0 or infinite, |mantissa| is in [0.5, 1).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct Value {
    pub mantissa: f64,
    pub exponent: i64,
}

impl From<bound::Value> for Value {
    fn from(bound::Value { mantissa, exponent }: bound::Value) -> Self {
        Self { mantissa, exponent }
    }
}

/// A number strictly above every positive root: the bound `method`, rounded up by at most a
/// relative 2^-30. With no sign variation its mantissa is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_upper(
    coeffs: *const mpz_t,
    len: usize,
    method: u32,
    out: *mut Value,
) -> Status {
    // SAFETY: the module's contract.
    unsafe { rootbound_upper_with(coeffs, len, method, ptr::null(), out) }
}

/// A positive number strictly below every positive root: the reciprocal of the upper bound of the
/// reversed polynomial, rounded down. With no sign variation its mantissa is +infinity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_lower(
    coeffs: *const mpz_t,
    len: usize,
    method: u32,
    out: *mut Value,
) -> Status {
    // SAFETY: the module's contract.
    unsafe { rootbound_lower_with(coeffs, len, method, ptr::null(), out) }
}

/// As `rootbound_upper`, under the limits and the callback of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_upper_with(
    coeffs: *const mpz_t,
    len: usize,
    method: u32,
    options: *const Options,
    out: *mut Value,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        compute(options, out, |_, meter| {
            let p = Integers::new(coeffs, len, Extent::BOUNDS, meter)?;
            Ok(bound::upper(p.polynomial()?, input::method(method)?, meter)?.into())
        })
    }
}

/// As `rootbound_lower`, under the limits and the callback of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_lower_with(
    coeffs: *const mpz_t,
    len: usize,
    method: u32,
    options: *const Options,
    out: *mut Value,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        compute(options, out, |_, meter| {
            let p = Integers::new(coeffs, len, Extent::BOUNDS, meter)?;
            Ok(bound::lower(p.polynomial()?, input::method(method)?, meter)?.into())
        })
    }
}

/// Two finite numbers, lo < hi, with every real root strictly between them. Their mantissas carry
/// their signs. Of `options` only the limits and the callback are used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_real_bounds(
    coeffs: *const mpz_t,
    len: usize,
    method: u32,
    options: *const Options,
    lo: *mut Value,
    hi: *mut Value,
) -> Status {
    if lo.is_null() || hi.is_null() {
        return status(Err(Error::NullPointer));
    }
    // SAFETY: the module's contract.
    status(unsafe {
        under(options, |_, meter| {
            let p = Integers::new(coeffs, len, Extent::BOUNDS, meter)?;
            let bounds = bound::real(p.polynomial()?, input::method(method)?, meter)?;
            lo.write(bounds.0.into());
            hi.write(bounds.1.into());
            Ok(())
        })
    })
}

/// A number strictly above the modulus of every complex root, or 0 if there is no root but 0. The
/// coefficients are `re[k] + i im[k]`, and `im` may be NULL. `method` is `ROOTBOUND_MODULUS_CAUCHY`
/// or `ROOTBOUND_MODULUS_KNUTH`, and `options` gives the tolerance or the number of Graeffe steps.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_modulus_bound(
    re: *const mpz_t,
    im: *const mpz_t,
    len: usize,
    method: u32,
    options: *const Options,
    out: *mut Value,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        compute(options, out, |options, meter| {
            let read = |part| Integers::new(part, len, Extent::EXACT, meter);
            let (re, im) = (read(re)?, (!im.is_null()).then(|| read(im)).transpose()?);
            let len = re
                .significant()
                .max(im.as_ref().map_or(0, Integers::significant));
            if len == 0 {
                return Err(Error::ZeroPolynomial);
            }
            let method = modulus_method(method)?;
            let (re, im) = (&re.all()[..len], im.as_ref().map(|im| &im.all()[..len]));
            Ok(bound::modulus(re, im, method, options.effort, meter)?.into())
        })
    }
}

pub(super) fn modulus_method(number: u32) -> Result<Modulus> {
    match number {
        ROOTBOUND_MODULUS_CAUCHY => Ok(Modulus::Cauchy),
        ROOTBOUND_MODULUS_KNUTH => Ok(Modulus::Knuth),
        _ => Err(Error::UnknownMethod),
    }
}
