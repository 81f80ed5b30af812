//! Reading a number: its entry, its digits and its polynomial.

use super::call::compute;
use super::coefficients::Poly;
use super::constants::*;
use super::expansion::Expansion;
use super::input::mpq_srcptr;
use super::lists::positive;
use super::number::Real;
use super::options::{Options, at_most};
use super::roots::write_decimal;
use super::status::Status;
use crate::algebraic::{Number, Rounding};
use crate::control::Meter;
use crate::error::{Error, Result};
use std::ffi::c_char;
use std::ptr;

/// Stores what `work` says of a caller's number in `out`.
#[inline]
pub(super) unsafe fn ask<'a, T>(
    x: Option<&'a Real>,
    options: *const Options,
    out: *mut T,
    work: impl FnOnce(&'a Number, &Meter) -> Result<T>,
) -> Status {
    // SAFETY: the module's contract.
    unsafe { compute(options, out, |_, meter| work(Real::of(x)?, meter)) }
}

/// The lower end of the number's entry: the number itself if the ends are equal, and otherwise
/// strictly below it. Canonical, read-only, and good as long as the handle is.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_number_lo(x: Option<&Real>) -> mpq_srcptr {
    x.map_or(ptr::null(), |x| x.0.entry().lo.as_raw())
}

/// The upper end, as `rootbound_number_lo` is the lower.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_number_hi(x: Option<&Real>) -> mpq_srcptr {
    x.map_or(ptr::null(), |x| x.0.entry().hi.as_raw())
}

/// Whether the number is enclosed, and so has no integer polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_number_is_enclosed(x: Option<&Real>) -> bool {
    x.is_some_and(|x| x.0.is_enclosed())
}

/// The same number, with an entry within the old one, narrowed as by `rootbound_options_set_bits`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_refine(
    x: Option<&Real>,
    bits: u64,
    options: *const Options,
    out: *mut *mut Real,
) -> Status {
    let refine = |x: &Number, meter: &Meter| {
        let bits = at_most(bits, ROOTBOUND_MAX_PRECISION_BITS, Error::PrecisionLimit)?;
        x.refined(bits, meter).map(Real::handle)
    };
    // SAFETY: the module's contract.
    unsafe { ask(x, options, out, refine) }
}

/// As `rootbound_roots_double`. An enclosed number that rounds to 0 may lose its sign.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_double(
    x: Option<&Real>,
    options: *const Options,
    out: *mut f64,
) -> Status {
    // SAFETY: the module's contract.
    unsafe { ask(x, options, out, Number::to_f64) }
}

/// As `rootbound_roots_decimal`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_decimal(
    x: Option<&Real>,
    digits: usize,
    options: *const Options,
    buffer: *mut c_char,
    size: usize,
) -> Status {
    let write = |x: &Number, meter: &Meter| {
        // SAFETY: the module's contract.
        unsafe { write_decimal(digits, buffer, size, || x.to_decimal(digits, meter)) }
    };
    // SAFETY: the module's contract.
    unsafe { ask(x, options, &mut (), write) }
}

/// Gives the number's value if it is rational, and NULL if it is not. The value is canonical,
/// read-only, and good as long as the handle is. An enclosed number is ROOTBOUND_ERROR_NOT_EXACT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_rational(
    x: Option<&Real>,
    options: *const Options,
    out: *mut mpq_srcptr,
) -> Status {
    let value =
        |x: &Number, meter: &Meter| Ok(x.rational(meter)?.map_or(ptr::null(), |x| x.as_raw()));
    // SAFETY: the module's contract.
    unsafe { ask(x, options, out, value) }
}

/// A squarefree, primitive polynomial with a positive leading coefficient, of which the number is
/// the only root in its entry, ends included. It need not be irreducible, but is linear if the
/// entry is exact. Free it with `rootbound_poly_free`. An enclosed number is
/// ROOTBOUND_ERROR_NOT_EXACT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_poly(
    x: Option<&Real>,
    options: *const Options,
    out: *mut *mut Poly,
) -> Status {
    let poly = |x: &Number, meter: &Meter| Poly::handle(x.polynomial(meter)?, None);
    // SAFETY: the module's contract.
    unsafe { ask(x, options, out, poly) }
}

fn rounding(direction: u32) -> Result<Rounding> {
    Ok(match direction {
        ROOTBOUND_ROUND_NEAREST => Rounding::Nearest,
        ROOTBOUND_ROUND_TOWARD_ZERO => Rounding::TowardZero,
        ROOTBOUND_ROUND_UP => Rounding::Up,
        ROOTBOUND_ROUND_DOWN => Rounding::Down,
        ROOTBOUND_ROUND_AWAY_FROM_ZERO => Rounding::AwayFromZero,
        _ => return Err(Error::UnknownRounding),
    })
}

/// The number correctly rounded to `bits` >= 1 significant bits, with any exponent, in one of the
/// `ROOTBOUND_ROUND_` directions: a number with an exact entry, whose denominator is a power of 2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_round(
    x: Option<&Real>,
    bits: u64,
    direction: u32,
    options: *const Options,
    out: *mut *mut Real,
) -> Status {
    let round = |x: &Number, meter: &Meter| {
        let rounding = rounding(direction)?;
        if at_most(bits, ROOTBOUND_MAX_PRECISION_BITS, Error::PrecisionLimit)? == 0 {
            return Err(Error::InvalidArgument);
        }
        Ok(Real::handle(Number::from_rational(
            x.round(bits, rounding, meter)?,
        )))
    };
    // SAFETY: the module's contract.
    unsafe { ask(x, options, out, round) }
}

/// The number correctly rounded to a multiple of `unit` > 0, in one of the `ROOTBOUND_ROUND_`
/// directions: a number with an exact entry. NULL is the unit 1, as for a floor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_round_to(
    x: Option<&Real>,
    unit: mpq_srcptr,
    direction: u32,
    options: *const Options,
    out: *mut *mut Real,
) -> Status {
    let round = |x: &Number, meter: &Meter| {
        // SAFETY: the module's contract.
        let (rounding, unit) = (rounding(direction)?, unsafe { positive(unit, meter) }?);
        let multiple = x.round_to(&unit, rounding, meter)?;
        Ok(Real::handle(Number::from_rational(multiple)))
    };
    // SAFETY: the module's contract.
    unsafe { ask(x, options, out, round) }
}

/// As `rootbound_roots_continued_fraction`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_continued_fraction(
    x: Option<&Real>,
    terms: usize,
    options: *const Options,
    out: *mut *mut Expansion,
) -> Status {
    let expand = |x: &Number, meter: &Meter| {
        let terms = at_most(terms, ROOTBOUND_MAX_TERMS, Error::TermsLimit)?;
        Expansion::handle(x.continued_fraction(terms, meter)?, meter)
    };
    // SAFETY: the module's contract.
    unsafe { ask(x, options, out, expand) }
}
