//! A real number by itself: making one, and freeing it.

use super::call::compute;
use super::input::{Extent, Integers, mpq_srcptr};
use super::lists::required;
use super::options::Options;
use super::output::{answer, free_handle, into_handle};
use super::roots::Roots;
use super::status::Status;
use crate::algebraic::{self, Found, Number};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::isolate::Query;
use gmp_mpfr_sys::gmp::mpz_t;
use std::sync::Arc;

/// A real number: a rational, a root of an integer polynomial, or a root of a polynomial whose
/// coefficients the caller encloses, which is called enclosed. Its value never changes, so threads may
/// share it. It keeps the precision that questions about it have needed, until it is freed.
pub struct Real(pub(super) Arc<Number>);

/// cbindgen:ignore
impl Real {
    pub(super) fn handle(number: impl Into<Arc<Number>>) -> *mut Real {
        into_handle(Real(number.into()))
    }

    #[inline]
    pub(super) fn of(handle: Option<&Real>) -> Result<&Arc<Number>> {
        handle.map(|real| &real.0).ok_or(Error::NullPointer)
    }
}

/// Stores the roots that `find` gives in a caller's arrays, as `rootbound_numbers` says.
pub(super) unsafe fn hand_over(
    len: usize,
    options: *const Options,
    (roots, multiplicities, count): (*mut *mut Real, *mut usize, *mut usize),
    find: impl FnOnce(&Options, &Meter) -> Result<Vec<Found>>,
) -> Status {
    let work = |options: &Options, meter: &Meter| {
        if roots.is_null() && len > 1 {
            return Err(Error::NullPointer);
        }
        let mut found = find(options, meter)?;
        assert!(found.len() < len);
        for root in &mut found {
            if options.exact_rationals
                && let Some(exact) = root.number.exact(meter)?
            {
                root.number = exact;
            }
            if options.exact_rationals
                && !root.number.is_enclosed()
                && let Some(x) = root.number.rational(meter)?
            {
                root.number = Number::from_rational(x.clone()).into();
            } else if options.bits > 0 {
                root.number = root.number.refined(options.bits, meter)?.into();
            }
        }
        let written = found.len();
        for (i, root) in found.into_iter().enumerate() {
            // SAFETY: each array that is not null has room for `len - 1`.
            unsafe {
                roots.add(i).write(Real::handle(root.number));
                if !multiplicities.is_null() {
                    multiplicities.add(i).write(root.multiplicity);
                }
            }
        }
        Ok(written)
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, count, work) }
}

/// As `rootbound_isolate`, with each root a number of its own, to be freed with
/// `rootbound_number_free`. `roots` has room for `len - 1`, and may be NULL if that is 0;
/// `multiplicities` has too, or is NULL. `count` receives the number written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_numbers(
    coeffs: *const mpz_t,
    len: usize,
    options: *const Options,
    roots: *mut *mut Real,
    multiplicities: *mut usize,
    count: *mut usize,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        hand_over(
            len,
            options,
            (roots, multiplicities, count),
            |options, meter| {
                let p = Integers::new(coeffs, len, Extent::EXACT, meter)?;
                let query = options.query_for(p.polynomial()?, meter)?.into_owned();
                algebraic::roots(
                    p.polynomial()?,
                    &Query {
                        tight: true,
                        ..query
                    },
                    meter,
                )
            },
        )
    }
}

/// Root `i` as a number, with the same entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_roots_number(
    roots: Option<&Roots>,
    i: usize,
    options: *const Options,
    out: *mut *mut Real,
) -> Status {
    let take = |_: &Options, meter: &Meter| {
        let (source, entry) = Roots::sourced(roots, i)?;
        Ok(Real::handle(Number::from_entry(source, entry, meter)?))
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, take) }
}

/// The one distinct root in the open interval (lo, hi), or the root lo = hi. This is checked, so it
/// safely rebuilds a number from its `rootbound_number_poly` and its ends. The range of `options`
/// is not used, and the result's entry may be narrower.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_new(
    coeffs: *const mpz_t,
    len: usize,
    lo: mpq_srcptr,
    hi: mpq_srcptr,
    options: *const Options,
    out: *mut *mut Real,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        compute(options, out, |_, meter| {
            let p = Integers::new(coeffs, len, Extent::EXACT, meter)?;
            let ends = [required(lo, meter)?, required(hi, meter)?];
            algebraic::only_root(p.polynomial()?, ends, meter).map(Real::handle)
        })
    }
}

/// A rational, which need not be canonical, as a number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_from_rational(
    value: mpq_srcptr,
    options: *const Options,
    out: *mut *mut Real,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        compute(options, out, |_, meter| {
            Ok(Real::handle(Number::from_rational(required(value, meter)?)))
        })
    }
}

/// Another handle to the same number, in constant time. Each is freed by itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_copy(x: Option<&Real>, out: *mut *mut Real) -> Status {
    // SAFETY: the module's contract.
    unsafe { answer(out, || Ok(Real::handle(Arc::clone(Real::of(x)?)))) }
}

/// Frees a number. Whatever was made from it stays valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_number_free(x: *mut Real) {
    // SAFETY: the module's contract.
    unsafe { free_handle(x) }
}
