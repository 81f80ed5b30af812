//! Polynomials in other bases.

use super::call::compute;
use super::coefficients::Poly;
use super::constants::*;
use super::lists::rationals;
use super::options::Options;
use super::status::Status;
use crate::basis::{Basis, from_series};
use crate::control::Meter;
use crate::error::{Error, Result};
use gmp_mpfr_sys::gmp::mpq_t;
use rug::Rational;

/// The sum of coeffs[k] * B_k(t) in powers of x, exactly, where B is one of the `ROOTBOUND_BASIS_`
/// families and t is the linear function of x that takes domain[0] to window[0] and domain[1] to
/// window[1]. Either pair may be NULL for -1 and 1, and equal ends are
/// ROOTBOUND_ERROR_INVALID_ARGUMENT. No rational need be canonical. The result is a positive
/// multiple of the sum, without leading zeros. Free it with `rootbound_poly_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_poly_from_series(
    basis: u32,
    coeffs: *const mpq_t,
    len: usize,
    domain: *const mpq_t,
    window: *const mpq_t,
    options: *const Options,
    out: *mut *mut Poly,
) -> Status {
    let convert = |_: &Options, meter: &Meter| {
        let basis = match basis {
            ROOTBOUND_BASIS_POWER => Basis::Power,
            ROOTBOUND_BASIS_CHEBYSHEV => Basis::Chebyshev,
            ROOTBOUND_BASIS_LEGENDRE => Basis::Legendre,
            ROOTBOUND_BASIS_HERMITE => Basis::Hermite,
            ROOTBOUND_BASIS_HERMITE_E => Basis::HermiteE,
            ROOTBOUND_BASIS_LAGUERRE => Basis::Laguerre,
            _ => return Err(Error::UnknownBasis),
        };
        // SAFETY: the module's contract.
        let (mut coeffs, map) = unsafe {
            let coeffs = rationals(coeffs, len, ROOTBOUND_MAX_DEGREE, meter)?;
            (coeffs, [pair(domain, meter)?, pair(window, meter)?])
        };
        let degree = coeffs.iter().rposition(|c| !c.is_zero());
        coeffs.truncate(degree.ok_or(Error::ZeroPolynomial)? + 1);
        let (p, scale) = from_series(basis, coeffs, &map, ROOTBOUND_MAX_COEFFICIENT_BITS, meter)?;
        Poly::handle(p, Some(scale))
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, convert) }
}

unsafe fn pair(ends: *const mpq_t, meter: &Meter) -> Result<[Rational; 2]> {
    if ends.is_null() {
        return Ok([-1, 1].map(Rational::from));
    }
    // SAFETY: the module's contract.
    let ends = unsafe { rationals(ends, 2, 1, meter) }?.try_into().ok();
    ends.filter(|[a, b]: &[Rational; 2]| a != b)
        .ok_or(Error::InvalidArgument)
}
