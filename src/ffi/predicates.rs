//! The order of numbers, and other polynomials at them.

use super::call::{compute, under};
use super::input::{Extent, Integers, mpq_srcptr, rational};
use super::lists::{list, required};
use super::number::Real;
use super::numeral::ask;
use super::options::Options;
use super::status::{Status, status};
use crate::algebraic::{self, Ends, Number};
use crate::control::{Meter, metered};
use crate::error::{Error, Result};
use gmp_mpfr_sys::gmp::mpz_t;
use rug::Rational;
use std::ffi::c_int;

/// Gives -1, 0 or 1 as x is below, equal to or above y, exactly. Where an enclosed number equals
/// another that is not the same root of the same call, this is ROOTBOUND_ERROR_UNDECIDED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_compare(
    x: Option<&Real>,
    y: Option<&Real>,
    options: *const Options,
    out: *mut c_int,
) -> Status {
    let order =
        |x: &Number, meter: &Meter| Ok(algebraic::compare(x, Real::of(y)?, meter)? as c_int);
    // SAFETY: the module's contract.
    unsafe { ask(x, options, out, order) }
}

/// As `rootbound_number_compare`, with a rational that need not be canonical.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_compare_rational(
    x: Option<&Real>,
    y: mpq_srcptr,
    options: *const Options,
    out: *mut c_int,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        ask(x, options, out, |x, meter| {
            Ok(algebraic::compare_rational(x, &required(y, meter)?, meter)? as c_int)
        })
    }
}

/// Puts `count` numbers in increasing order, without moving them: `order[k]` receives the index of
/// the one in place k. Equal numbers stay in the order given. `ranks` is NULL, or `ranks[k]`
/// receives how many distinct numbers are below that one. Arrays of no entries may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_sort(
    numbers: *const *mut Real,
    count: usize,
    options: *const Options,
    order: *mut usize,
    ranks: *mut usize,
) -> Status {
    let sort = |_: &Options, meter: &Meter| {
        // SAFETY: the module's contract; a pointer is laid out as an optional reference.
        let handles = unsafe { list(numbers.cast::<Option<&Real>>(), count) }?;
        if order.is_null() && count > 0 {
            return Err(Error::NullPointer);
        }
        meter.reserve(2 * size_of_val(handles))?;
        let numbers = handles.iter().map(|&x| Ok(&**Real::of(x)?));
        let places = algebraic::sort(&numbers.collect::<Result<Vec<_>>>()?, meter)?;
        for (k, (index, rank)) in places.into_iter().enumerate() {
            // SAFETY: each array that is not null has room for `count`.
            unsafe {
                order.add(k).write(index);
                if !ranks.is_null() {
                    ranks.add(k).write(rank);
                }
            }
        }
        Ok(())
    };
    // SAFETY: the module's contract.
    status(unsafe { under(options, sort) })
}

/// Gives the rational strictly between x and y that has the least denominator, and of those the
/// nearest to 0, as a number with an exact entry. NULL is an infinite end. Beside an enclosed
/// number it is the simplest that clears an interval around it. Unless x < y, there is nothing
/// between.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_between(
    x: Option<&Real>,
    y: Option<&Real>,
    options: *const Options,
    out: *mut *mut Real,
) -> Status {
    let find = |_: &Options, meter: &Meter| {
        let simplest = algebraic::between(x.map(|x| &*x.0), y.map(|y| &*y.0), meter)?;
        Ok(Real::handle(Number::from_rational(simplest)))
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, find) }
}

/// Gives -1, 0 or 1: the exact sign of a polynomial at x. Here the zero polynomial is ordinary. A
/// root of it that is enclosed is ROOTBOUND_ERROR_UNDECIDED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_sign_of(
    x: Option<&Real>,
    coeffs: *const mpz_t,
    len: usize,
    options: *const Options,
    out: *mut c_int,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        ask(x, options, out, |x, meter| {
            let q = Integers::new(coeffs, len, Extent::EXACT, meter)?;
            Ok(algebraic::sign_of(x, &q.all()[..q.significant()], meter)? as c_int)
        })
    }
}

/// `scale` times the value of a polynomial at x, rounded as by `rootbound_number_double`. NULL is
/// the scale 1; for other coefficients than integers, pass `rootbound_poly_scale`. Here the zero
/// polynomial is ordinary.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_evaluate(
    x: Option<&Real>,
    coeffs: *const mpz_t,
    len: usize,
    scale: mpq_srcptr,
    options: *const Options,
    out: *mut f64,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        ask(x, options, out, |x, meter| {
            let q = Integers::new(coeffs, len, Extent::EXACT, meter)?;
            let scale = (!scale.is_null())
                .then(|| rational(scale, meter))
                .transpose()?;
            let scale = scale.as_ref().unwrap_or(Rational::ONE);
            algebraic::evaluate(x, &q.all()[..q.significant()], scale, meter)
        })
    }
}

/// As `rootbound_options_set_range`, which it replaces and is replaced by, with numbers as ends.
/// The options keep their own handles to them, and compare them under the limits set so far. The
/// entry of a root that is such an end may reach beyond the range, and `rootbound_variations`
/// counts between rationals just inside it that leave out no root.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_options_set_range_numbers(
    options: Option<&mut Options>,
    lo: Option<&Real>,
    hi: Option<&Real>,
) -> Status {
    status(options.ok_or(Error::NullPointer).and_then(|options| {
        let ends = [lo, hi].map(|end| end.map(|end| &end.0));
        metered(&options.limits, |meter| {
            options.ends = Ends::new(ends, &mut options.query.range, meter)?;
            Ok(())
        })
    }))
}
