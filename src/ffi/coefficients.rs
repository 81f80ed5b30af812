//! Other layouts and types of coefficients, brought to the one that the library reads.

use super::call::compute;
use super::constants::{ROOTBOUND_MAX_BOUND_DEGREE, ROOTBOUND_MAX_COEFFICIENT_BITS};
use super::input::{Header, array, mpq_srcptr, mpz_srcptr};
use super::lists::rationals;
use super::options::Options;
use super::output::{free_handle, into_handle};
use super::status::{Status, status};
use crate::error::{Error, Result};
use crate::poly;
use gmp_mpfr_sys::gmp::{mpq_t, mpz_t};
use rug::{Integer, Rational};
use std::ptr;

/// Integer coefficients that the library owns.
pub struct Poly {
    coeffs: Vec<Integer>,
    /// What they are multiplied by to give the polynomial that they were made from; `None` is 1.
    scale: Option<Rational>,
}

/// cbindgen:ignore
impl Poly {
    pub(super) fn handle(coeffs: Vec<Integer>, scale: Option<Rational>) -> Result<*mut Poly> {
        if coeffs.iter().all(Integer::is_zero) {
            return Err(Error::ZeroPolynomial);
        }
        Ok(into_handle(Poly { coeffs, scale }))
    }
}

/// Lays out `len` integers given by pointer, with the leading one first if `descending`, as the
/// array `out` that the other functions take. No limb is copied: the entries of `out` are read-only
/// views, good while the integers stay as they are. Do not initialise or clear them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_gather(
    pointers: *const mpz_srcptr,
    len: usize,
    descending: bool,
    out: *mut mpz_t,
) -> Status {
    let gather = || {
        // SAFETY: the module's contract.
        let pointers = unsafe { array(pointers, len, ROOTBOUND_MAX_BOUND_DEGREE) }?;
        if out.is_null() || pointers.iter().any(|pointer| pointer.is_null()) {
            return Err(Error::NullPointer);
        }
        for (i, pointer) in pointers.iter().enumerate() {
            let place = if descending { len - 1 - i } else { i };
            // SAFETY: neither is null, and `out` has `len` entries.
            unsafe {
                let view = (*pointer.cast::<Header>()).borrowed();
                out.add(place).cast::<Header>().write(view);
            }
        }
        Ok(())
    };
    status(gather())
}

/// A positive multiple, with integer coefficients, of a polynomial with rational ones, which need
/// not be canonical. It has the same roots and the same `len`. Free it with `rootbound_poly_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_poly_from_rationals(
    coeffs: *const mpq_t,
    len: usize,
    out: *mut *mut Poly,
) -> Status {
    // SAFETY: the module's contract.
    unsafe { rootbound_poly_from_rationals_with(coeffs, len, ptr::null(), out) }
}

/// As `rootbound_poly_from_rationals`, under the limits and the callback of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_poly_from_rationals_with(
    coeffs: *const mpq_t,
    len: usize,
    options: *const Options,
    out: *mut *mut Poly,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        compute(options, out, |_, meter| {
            let p = rationals(coeffs, len, ROOTBOUND_MAX_BOUND_DEGREE, meter)?;
            let top = p.iter().rposition(|c| !c.is_zero()).unwrap_or(0);
            let lead = p[top].clone();
            let p = poly::from_rationals(p, ROOTBOUND_MAX_COEFFICIENT_BITS, meter)?;
            // The multiple is an integer, so this division is exact.
            let multiple =
                |lead: Rational| Integer::from(p[top].div_exact_ref(lead.numer())) * lead.denom();
            let scale = (!lead.is_zero()).then(|| poly::fraction(1.into(), multiple(lead)));
            Poly::handle(p, scale)
        })
    }
}

/// As `rootbound_poly_from_rationals`, for doubles, each taken as the exact number that it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_poly_from_doubles(
    coeffs: *const f64,
    len: usize,
    out: *mut *mut Poly,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        compute(ptr::null(), out, |_, meter| {
            let coeffs = array(coeffs, len, ROOTBOUND_MAX_BOUND_DEGREE)?;
            let p = poly::from_doubles(coeffs, meter)?;
            let term = coeffs.iter().zip(&p).find(|(_, c)| !c.is_zero());
            let scale = term.and_then(|(&given, c)| Some(Rational::from_f64(given)? / c));
            Poly::handle(p, scale)
        })
    }
}

/// The polynomial with these machine integers as coefficients. Free it with `rootbound_poly_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_poly_from_int64s(
    coeffs: *const i64,
    len: usize,
    out: *mut *mut Poly,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        compute(ptr::null(), out, |_, meter| {
            let coeffs = array(coeffs, len, ROOTBOUND_MAX_BOUND_DEGREE)?;
            meter.reserve(len * size_of::<Integer>())?;
            let mut p = Vec::with_capacity(len);
            for &c in coeffs {
                meter.tick(64)?;
                p.push(c.into());
            }
            Poly::handle(p, None)
        })
    }
}

/// The coefficients, constant term first: read-only, and good until `rootbound_poly_free`.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_poly_coeffs(poly: Option<&Poly>) -> *const mpz_t {
    poly.map_or(ptr::null(), |poly| poly.coeffs.as_ptr().cast())
}

/// The number of coefficients.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_poly_len(poly: Option<&Poly>) -> usize {
    poly.map_or(0, |poly| poly.coeffs.len())
}

/// The positive number by which the coefficients are multiplied to give those that the polynomial
/// was made from. Canonical, read-only, and good until `rootbound_poly_free`.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_poly_scale(poly: Option<&Poly>) -> mpq_srcptr {
    poly.map_or(ptr::null(), |poly| {
        poly.scale.as_ref().unwrap_or(Rational::ONE).as_raw()
    })
}

/// Frees a polynomial. Results made from it stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_poly_free(poly: *mut Poly) {
    // SAFETY: the module's contract.
    unsafe { free_handle(poly) }
}
