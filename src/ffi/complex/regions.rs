//! Counts of complex roots in regions, and clusters.

use super::input::{asked, optional, with_polynomial};
use crate::complex::{self, Blurred, Region};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::ffi::call::{compute, under};
use crate::ffi::constants::ROOTBOUND_MAX_DEGREE;
use crate::ffi::hosted::HostedPoly;
use crate::ffi::input::mpq_srcptr;
use crate::ffi::lists::rationals;
use crate::ffi::options::{Options, at_most};
use crate::ffi::status::{Status, status};
use gmp_mpfr_sys::gmp::{mpq_t, mpz_t};

unsafe fn half_plane(at: mpq_srcptr, meter: &Meter) -> Result<Region> {
    // SAFETY: the module's contract.
    Region::half_plane(&unsafe { optional(at, 0, meter) }?, meter)
}

unsafe fn disc([radius, re, im]: [mpq_srcptr; 3], meter: &Meter) -> Result<Region> {
    // SAFETY: the module's contract.
    let read = |number, default| unsafe { optional(number, default, meter) };
    Region::disc([read(re, 0)?, read(im, 0)?], read(radius, 1)?, meter)
}

/// Sets three `counts`: the roots left of the line Re z = `at`, on it, and right of it, exactly and
/// with multiplicity. The coefficients are `re[k] + i im[k]`. NULL for `im` or `at` means 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_count_half_plane(
    re: *const mpz_t,
    im: *const mpz_t,
    len: usize,
    at: mpq_srcptr,
    options: *const Options,
    counts: *mut usize,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        compute(options, counts.cast(), |options, meter| {
            with_polynomial([re, im], len, meter, |p| {
                complex::count(p, &half_plane(at, meter)?, options.query.threads, meter)
            })
        })
    }
}

/// Sets three `counts`: the roots inside a circle, on it, and outside it, exactly and with
/// multiplicity. NULL means 1 for `radius`, and 0 for `im` or a part of the centre. A negative
/// radius is ROOTBOUND_ERROR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_count_disc(
    re: *const mpz_t,
    im: *const mpz_t,
    len: usize,
    radius: mpq_srcptr,
    center_re: mpq_srcptr,
    center_im: mpq_srcptr,
    options: *const Options,
    counts: *mut usize,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        compute(options, counts.cast(), |options, meter| {
            with_polynomial([re, im], len, meter, |p| {
                let region = disc([radius, center_re, center_im], meter)?;
                complex::count(p, &region, options.query.threads, meter)
            })
        })
    }
}

/// As `rootbound_count_half_plane`, for the polynomial of `rootbound_hosted_complex_doubles`. A
/// root on the line is ROOTBOUND_ERROR_UNDECIDED, unless it is 0 and given so, or its polynomial is
/// exact, or it is a simple root on the imaginary axis of an even or odd real one. If `im` is NULL,
/// its polynomial may be a factor that the host gives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_hosted_count_half_plane(
    re: Option<&HostedPoly>,
    im: Option<&HostedPoly>,
    at: mpq_srcptr,
    options: *const Options,
    counts: *mut usize,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        compute(options, counts.cast(), |options, meter| {
            asked([re, im], options)?.count(&half_plane(at, meter)?, meter)
        })
    }
}

/// As `rootbound_count_disc`, for the polynomial of `rootbound_hosted_complex_doubles`. A root on
/// the circle is ROOTBOUND_ERROR_UNDECIDED, unless its polynomial is exact.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_hosted_count_disc(
    re: Option<&HostedPoly>,
    im: Option<&HostedPoly>,
    radius: mpq_srcptr,
    center_re: mpq_srcptr,
    center_im: mpq_srcptr,
    options: *const Options,
    counts: *mut usize,
) -> Status {
    // SAFETY: the module's contract.
    unsafe {
        compute(options, counts.cast(), |options, meter| {
            let region = disc([radius, center_re, center_im], meter)?;
            asked([re, im], options)?.count(&region, meter)
        })
    }
}

/// Disjoint discs, each of which holds the same number of roots of every polynomial near the given
/// one, and which hold them all. The real part of coefficient k lies in [lo[k], hi[k]], and if
/// `is_complex` the imaginary part in [lo[len + k], hi[len + k]]; `hi` may be NULL for `lo`. From
/// there a coefficient may move in any direction by `tolerance` times its modulus; NULL means 0.
///
/// `discs` receives three doubles for each (the centre's two parts, and the radius), and `counts`
/// its number of roots, in the order of the centres. Both have room for `len - 1` discs, and may be
/// NULL if that is 0. `found` receives their number. Roots too large for doubles give one disc of
/// infinite radius. It is ROOTBOUND_ERROR_UNDECIDED if the leading coefficient may be 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_clusters(
    lo: *const mpq_t,
    hi: *const mpq_t,
    len: usize,
    is_complex: bool,
    tolerance: mpq_srcptr,
    options: *const Options,
    discs: *mut f64,
    counts: *mut usize,
    found: *mut usize,
) -> Status {
    let find = |options: &Options, meter: &Meter| {
        if found.is_null() || ((discs.is_null() || counts.is_null()) && len > 1) {
            return Err(Error::NullPointer);
        }
        let parts =
            at_most(len, ROOTBOUND_MAX_DEGREE + 1, Error::DegreeLimit)? << usize::from(is_complex);
        // SAFETY: the module's contract.
        let read = |ends| unsafe { rationals(ends, parts, parts, meter) };
        let ends = read(lo)?
            .into_iter()
            .zip(read(if hi.is_null() { lo } else { hi })?);
        // SAFETY: the module's contract.
        let tolerance = unsafe { optional(tolerance, 0, meter) }?;
        if tolerance.is_negative() {
            return Err(Error::InvalidArgument);
        }
        meter.reserve(64 * parts)?;
        let p = Blurred::new(
            ends.map(Into::into).collect(),
            is_complex,
            &tolerance,
            meter,
        )?;
        complex::clusters(&p.ok_or(Error::Undecided)?, options.query.threads, meter)
    };
    // SAFETY: the module's contract.
    status(unsafe { under(options, find) }.map(|clusters| {
        // SAFETY: none is null, and there are no more clusters than the `len - 1` they have room for.
        unsafe {
            for (i, &(centre, radius, count)) in clusters.iter().enumerate() {
                discs
                    .cast::<[f64; 3]>()
                    .add(i)
                    .write([centre.re, centre.im, radius]);
                counts.add(i).write(count);
            }
            found.write(clusters.len());
        }
    }))
}
