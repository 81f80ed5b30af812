//! Complex roots in boxes, and what can be asked of them later.

use super::input::{asked, with_polynomial};
use crate::complex::{self, Boxes, Complex, Decimal, Judge, Root};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::ffi::call::{compute, under};
use crate::ffi::constants::ROOTBOUND_MAX_PRECISION_BITS;
use crate::ffi::hosted::HostedPoly;
use crate::ffi::input::mpq_srcptr;
use crate::ffi::lists::required;
use crate::ffi::options::{Options, at_most};
use crate::ffi::output::{free_handle, into_handle};
use crate::ffi::roots::write_decimal;
use crate::ffi::status::{Status, status};
use gmp_mpfr_sys::gmp::mpz_t;
use std::ffi::{c_char, c_int};
use std::ptr;

/// The distinct complex roots, in the order of `rootbound_complex_doubles`, each in a closed box
/// that meets no other. A part that is exactly 0 has the side [0, 0], and no other side holds 0. A
/// result never changes, so threads may share it.
pub struct ComplexRoots(Boxes);

/// cbindgen:ignore
impl ComplexRoots {
    fn handle(mut boxes: Boxes, options: &Options, meter: &Meter) -> Result<*mut Self> {
        meter.stage(0.5, || {
            boxes.refine(options.bits, options.query.threads, meter)
        })?;
        Ok(into_handle(Self(boxes)))
    }

    fn entry(roots: Option<&Self>, i: usize) -> Result<&(Root, Complex)> {
        let Self(Boxes(all)) = roots.ok_or(Error::NullPointer)?;
        all.get(i).ok_or(Error::IndexOutOfRange)
    }

    fn end(roots: Option<&Self>, i: usize, imaginary: bool, end: usize) -> mpq_srcptr {
        let raw = |entry: &(Root, _)| entry.0.sides[usize::from(imaginary)][end].as_raw();
        Self::entry(roots, i).map_or(ptr::null(), raw)
    }
}

/// Isolates the roots of the polynomial with the coefficients `re[k] + i im[k]`; `im` may be NULL.
/// With `rootbound_options_set_bits`, each side is at most 2^-bits times the size of its part. Free
/// the result with `rootbound_complex_roots_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_isolate_complex(
    re: *const mpz_t,
    im: *const mpz_t,
    len: usize,
    options: *const Options,
    out: *mut *mut ComplexRoots,
) -> Status {
    let find = |options: &Options, meter: &Meter| {
        let threads = options.query.threads;
        let solve = |p: &complex::Gaussian| meter.stage(0.5, || complex::roots(p, threads, meter));
        // SAFETY: the module's contract.
        let roots = unsafe { with_polynomial([re, im], len, meter, solve) }?;
        ComplexRoots::handle(Boxes::new(roots, None, threads, meter)?, options, meter)
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, find) }
}

/// As `rootbound_isolate_complex`, for the polynomial of `rootbound_hosted_complex_doubles`. A
/// multiple root other than 0 is ROOTBOUND_ERROR_UNDECIDED, unless `im` is NULL and the host gives
/// coprime factors. A part is known to be 0 only by symmetry: that of real coefficients, or of an
/// even or odd real polynomial. Otherwise its side holds 0, and is narrow beside the modulus. None
/// of this applies if the enclosures are exact.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_hosted_isolate_complex(
    re: Option<&HostedPoly>,
    im: Option<&HostedPoly>,
    options: *const Options,
    out: *mut *mut ComplexRoots,
) -> Status {
    let find = |options: &Options, meter: &Meter| {
        let asked = asked([re, im], options)?;
        ComplexRoots::handle(meter.stage(0.5, || asked.boxes(meter))?, options, meter)
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, find) }
}

/// The number of distinct roots.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_complex_roots_len(roots: Option<&ComplexRoots>) -> usize {
    roots.map_or(0, |roots| roots.0.0.len())
}

/// The multiplicity of root `i`.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_complex_roots_multiplicity(
    roots: Option<&ComplexRoots>,
    i: usize,
) -> usize {
    ComplexRoots::entry(roots, i).map_or(0, |entry| entry.0.multiplicity)
}

/// The least value of the real or the `imaginary` part of root `i`. Canonical, read-only, and good
/// until `rootbound_complex_roots_free`.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_complex_roots_lo(
    roots: Option<&ComplexRoots>,
    i: usize,
    imaginary: bool,
) -> mpq_srcptr {
    ComplexRoots::end(roots, i, imaginary, 0)
}

/// The greatest value, as `rootbound_complex_roots_lo` is the least.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_complex_roots_hi(
    roots: Option<&ComplexRoots>,
    i: usize,
    imaginary: bool,
) -> mpq_srcptr {
    ComplexRoots::end(roots, i, imaginary, 1)
}

/// That part, rounded as by `rootbound_complex_doubles`.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_complex_roots_double(
    roots: Option<&ComplexRoots>,
    i: usize,
    imaginary: bool,
) -> f64 {
    ComplexRoots::entry(roots, i).map_or(0.0, |(_, z)| if imaginary { z.im } else { z.re })
}

/// Frees a result. Results made from it stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_complex_roots_free(roots: *mut ComplexRoots) {
    // SAFETY: the module's contract.
    unsafe { free_handle(roots) }
}

/// A new result that has root `i` alone, so that it can be refined without the rest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_complex_roots_select(
    roots: Option<&ComplexRoots>,
    i: usize,
    out: *mut *mut ComplexRoots,
) -> Status {
    let select = |_: &Options, meter: &Meter| {
        let (root, double) = ComplexRoots::entry(roots, i)?;
        let one = Boxes(vec![(root.copy(meter)?, *double)]);
        Ok(into_handle(ComplexRoots(one)))
    };
    // SAFETY: the module's contract.
    unsafe { compute(ptr::null(), out, select) }
}

/// A new result whose boxes lie within the old, with each side at most 2^-bits times the size of
/// its part.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_complex_roots_refine(
    roots: Option<&ComplexRoots>,
    bits: u64,
    options: *const Options,
    out: *mut *mut ComplexRoots,
) -> Status {
    let refine = |options: &Options, meter: &Meter| {
        let mut boxes = roots.ok_or(Error::NullPointer)?.0.copy(meter)?;
        let bits = at_most(bits, ROOTBOUND_MAX_PRECISION_BITS, Error::PrecisionLimit)?;
        boxes.refine(bits, options.query.threads, meter)?;
        Ok(into_handle(ComplexRoots(boxes)))
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, refine) }
}

/// Writes the real or the `imaginary` part of root `i` as `rootbound_roots_decimal` writes a root.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_complex_roots_decimal(
    roots: Option<&ComplexRoots>,
    i: usize,
    imaginary: bool,
    digits: usize,
    options: *const Options,
    buffer: *mut c_char,
    size: usize,
) -> Status {
    let write = |_: &Options, meter: &Meter| {
        let mut root = ComplexRoots::entry(roots, i)?.0.copy(meter)?;
        let text = || root.round(imaginary.into(), &Decimal(digits), &Judge::default(), meter);
        // SAFETY: the module's contract.
        unsafe { write_decimal(digits, buffer, size, text) }
    };
    // SAFETY: the module's contract.
    status(unsafe { under(options, write) })
}

/// Sets `sign` to -1, 0 or 1 as the real or the `imaginary` part of root `i` is below `value`, is
/// exactly that, or is above it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_complex_roots_compare(
    roots: Option<&ComplexRoots>,
    i: usize,
    imaginary: bool,
    value: mpq_srcptr,
    options: *const Options,
    sign: *mut c_int,
) -> Status {
    let compare = |_: &Options, meter: &Meter| {
        let mut root = ComplexRoots::entry(roots, i)?.0.copy(meter)?;
        // SAFETY: the module's contract.
        let value = unsafe { required(value, meter) }?;
        Ok(Judge::default().compare(&mut root, imaginary.into(), &value, meter)? as c_int)
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, sign, compare) }
}
