//! Complex roots as doubles, of one polynomial or of many.

use super::input::{asked, with_polynomial};
use crate::complex::{self, Complex, Gaussian};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::ffi::call::under;

use crate::ffi::doubles::batch;
use crate::ffi::hosted::HostedPoly;
use crate::ffi::options::{Options, at_most};
use crate::ffi::status::{Status, status};
use crate::root::Machine;
use gmp_mpfr_sys::gmp::mpz_t;

/// Every complex root of the polynomial with the coefficients `re[k] + i im[k]`, repeated by its
/// multiplicity; `im` may be NULL. The real and the imaginary part are each rounded to the nearest
/// double, ties to even, and a part that is exactly 0 is 0.0. The order is by the rounded real
/// part, and then by the rounded imaginary part. `roots` has room for `len - 1` pairs, laid out as
/// `double complex` is, and may be NULL if that is 0. `count` receives the number written.
///
/// Of `options`, every function for complex roots uses the limits, the callback and the threads,
/// and none uses the range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_complex_doubles(
    re: *const mpz_t,
    im: *const mpz_t,
    len: usize,
    options: *const Options,
    roots: *mut f64,
    count: *mut usize,
) -> Status {
    let find = |options: &Options, meter: &Meter| {
        let solve = |p: &Gaussian| {
            meter.reserve(16 * p.degree())?;
            let mut found = vec![Complex::ZERO; p.degree()];
            complex::doubles(p, &mut found, options.query.threads, meter)?;
            Ok(found)
        };
        // SAFETY: the module's contract.
        unsafe { with_polynomial([re, im], len, meter, solve) }
    };
    // SAFETY: the module's contract.
    unsafe { hand_over(len, options, (roots, count), find) }
}

/// As `rootbound_complex_doubles`, for the hosted polynomial `re` + i `im`; `im` may be NULL, and
/// `len` is that of the longer. Roots may be multiple. A part that rounds to zero may be 0.0 for
/// -0.0, and one that is exactly a tie is ROOTBOUND_ERROR_UNDECIDED. The limit on bits is `re`'s.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_hosted_complex_doubles(
    re: Option<&HostedPoly>,
    im: Option<&HostedPoly>,
    options: *const Options,
    roots: *mut f64,
    count: *mut usize,
) -> Status {
    let len = re.iter().chain(&im).map(|p| p.len).max().unwrap_or(0);
    let find = |options: &Options, meter: &Meter| {
        let found = asked([re, im], options)?.doubles(meter)?;
        // A host may give factors that are not this polynomial's.
        at_most(found.len() + 1, len, Error::BadEnclosure).map(|_| found)
    };
    // SAFETY: the module's contract.
    unsafe { hand_over(len, options, (roots, count), find) }
}

#[inline]
unsafe fn hand_over(
    len: usize,
    options: *const Options,
    (roots, count): (*mut f64, *mut usize),
    find: impl FnOnce(&Options, &Meter) -> Result<Vec<Complex>>,
) -> Status {
    if count.is_null() || (roots.is_null() && len > 1) {
        return status(Err(Error::NullPointer));
    }
    // SAFETY: the module's contract.
    status(unsafe { under(options, find) }.map(|found| {
        for (i, &z) in found.iter().enumerate() {
            // SAFETY: there are no more roots than the `len - 1` that `roots` has room for.
            unsafe { roots.cast::<Complex>().add(i).write(z) };
        }
        // SAFETY: not null, so writable.
        unsafe { count.write(found.len()) };
    }))
}

/// `rootbound_complex_doubles` of each of `rows` polynomials, whose `len` coefficients lie one row
/// after another and are taken as the exact numbers that they are. If `is_complex`, a coefficient
/// is a pair, laid out as `double complex` is. `roots` receives `len - 1` pairs a row, padded with
/// NaN in both parts. All else is as for `rootbound_doubles_many`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_complex_doubles_many(
    coeffs: *const f64,
    rows: usize,
    len: usize,
    is_complex: bool,
    options: *const Options,
    roots: *mut f64,
    bad_row: *mut usize,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        match is_complex {
            true => many::<_, 2>(coeffs, [rows, len], options, roots, bad_row),
            false => many::<_, 1>(coeffs, [rows, len], options, roots, bad_row),
        }
    }
}

/// As `rootbound_complex_doubles_many`, for real machine integers, which need not fit a double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_complex_doubles_many_int64s(
    coeffs: *const i64,
    rows: usize,
    len: usize,
    options: *const Options,
    roots: *mut f64,
    bad_row: *mut usize,
) -> Status {
    // SAFETY: the module's contract.
    unsafe { many::<_, 1>(coeffs, [rows, len], options, roots, bad_row) }
}

unsafe fn many<C: Machine, const WIDTH: usize>(
    coeffs: *const C,
    [rows, len]: [usize; 2],
    options: *const Options,
    roots: *mut f64,
    bad_row: *mut usize,
) -> Status {
    let find = |options: &Options, meter: &Meter| {
        // SAFETY: the module's contract.
        let checked = unsafe { batch(coeffs, [rows, len, WIDTH], roots.cast(), bad_row, meter) };
        let Some((coeffs, out)) = checked? else {
            return Ok(());
        };
        let rows = coeffs.as_chunks::<WIDTH>().0;
        complex::many(rows, len, out, options.query.threads, meter)
    };
    // SAFETY: the module's contract.
    status(unsafe { under(options, find) })
}
