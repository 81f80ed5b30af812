//! Polynomials in other bases, and splines.

use super::call::{compute, under};
use super::coefficients::Poly;
use super::constants::*;
use super::lists::rationals;
use super::number::{Real, hand_over};
use super::options::{Options, at_most};
use super::status::{Status, status};
use crate::basis::{Basis, from_bernstein, from_series};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::spline::{self, Form, Spline};
use gmp_mpfr_sys::gmp::mpq_t;
use rug::{Integer, Rational};

/// Bernstein's polynomials of degree n = len - 1: C(n, k) t^k (1 - t)^(n - k).
pub const ROOTBOUND_BASIS_BERNSTEIN: u32 = 6;

/// A row of `degree + 1` coefficients for each piece j, in powers of x - knots[j], constant first.
pub const ROOTBOUND_SPLINE_POWER: u32 = 0;
/// A row of `degree + 1` for each piece j, in Bernstein's basis from knots[j] to knots[j + 1].
pub const ROOTBOUND_SPLINE_BERNSTEIN: u32 = 1;
/// `knots_len - degree - 1` coefficients of B-splines. The base interval leaves out `degree` knots
/// at each end.
pub const ROOTBOUND_SPLINE_B: u32 = 2;

/// The sum of coeffs[k] * B_k(t) in powers of x, exactly, where B is one of the `ROOTBOUND_BASIS_`
/// families and t is the linear function of x that takes domain[0] to window[0] and domain[1] to
/// window[1]. Either pair may be NULL for -1 and 1 (0 and 1 in Bernstein's basis), and equal ends
/// are ROOTBOUND_ERROR_INVALID_ARGUMENT. No rational need be canonical. The result is a positive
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
            ROOTBOUND_BASIS_POWER => Some(Basis::Power),
            ROOTBOUND_BASIS_CHEBYSHEV => Some(Basis::Chebyshev),
            ROOTBOUND_BASIS_LEGENDRE => Some(Basis::Legendre),
            ROOTBOUND_BASIS_HERMITE => Some(Basis::Hermite),
            ROOTBOUND_BASIS_HERMITE_E => Some(Basis::HermiteE),
            ROOTBOUND_BASIS_LAGUERRE => Some(Basis::Laguerre),
            ROOTBOUND_BASIS_BERNSTEIN => None,
            _ => return Err(Error::UnknownBasis),
        };
        let start = if basis.is_some() { -1 } else { 0 };
        // SAFETY: the module's contract.
        let (mut coeffs, map) = unsafe {
            let coeffs = rationals(coeffs, len, ROOTBOUND_MAX_DEGREE, meter)?;
            (
                coeffs,
                [pair(domain, start, meter)?, pair(window, start, meter)?],
            )
        };
        let degree = coeffs.iter().rposition(|c| !c.is_zero());
        let (degree, bits) = (
            degree.ok_or(Error::ZeroPolynomial)?,
            ROOTBOUND_MAX_COEFFICIENT_BITS,
        );
        let (p, scale) = match basis {
            Some(basis) => {
                coeffs.truncate(degree + 1);
                from_series(basis, coeffs, &map, bits, meter)?
            }
            None => from_bernstein(coeffs, &map, bits, meter)?,
        };
        Poly::handle(p, Some(scale))
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, convert) }
}

unsafe fn pair(ends: *const mpq_t, start: i32, meter: &Meter) -> Result<[Rational; 2]> {
    if ends.is_null() {
        return Ok([start, 1].map(Rational::from));
    }
    // SAFETY: the module's contract.
    let ends = unsafe { rationals(ends, 2, 1, meter) }?.try_into().ok();
    ends.filter(|[a, b]: &[Rational; 2]| a != b)
        .ok_or(Error::InvalidArgument)
}

/// The real roots of a spline in one of the `ROOTBOUND_SPLINE_` forms, whose doubles are taken as the
/// exact numbers that they are: in increasing order, correctly rounded, and within both its base
/// interval and the range of `options`. With `extrapolate` the first and the last piece have no end.
///
/// Inside a piece roots repeat by multiplicity. A knot is given once if either piece is 0 there, the
/// sign changes across it, or a root rounds to it. Knots may repeat and, but for B-splines, may all
/// decrease. Coefficients beyond those needed are ignored. `roots` has room for
/// `knots_len * (degree + 1)`, and `count` receives the number written.
///
/// With ROOTBOUND_ERROR_ZERO_PIECE, `bad_piece`, if not NULL, receives the j such that the spline is
/// 0 from knots[j] to knots[j + 1].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_spline_doubles(
    form: u32,
    knots: *const f64,
    knots_len: usize,
    coeffs: *const f64,
    coeffs_len: usize,
    degree: usize,
    extrapolate: bool,
    options: *const Options,
    roots: *mut f64,
    count: *mut usize,
    bad_piece: *mut usize,
) -> Status {
    let given = Given(
        form,
        (knots, knots_len),
        (coeffs, coeffs_len),
        degree,
        extrapolate,
    );
    let find = |options: &Options, meter: &Meter| {
        if roots.is_null() || count.is_null() {
            return Err(Error::NullPointer);
        }
        // SAFETY: the module's contract. A piece has at most `degree` roots, and a knot one.
        unsafe {
            let (_, found) = given.solve(options, bad_piece, meter)?;
            assert!(found.len() <= knots_len.saturating_mul(degree + 1));
            roots.copy_from_nonoverlapping(found.as_ptr(), found.len());
            count.write(found.len());
        }
        Ok(())
    };
    // SAFETY: the module's contract.
    status(unsafe { under(options, find) })
}

/// As `rootbound_spline_doubles`, with each distinct root a number, as from `rootbound_numbers`. A
/// root that rounds to a knot has the multiplicity 1, and stands for all that do.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_spline_numbers(
    form: u32,
    knots: *const f64,
    knots_len: usize,
    coeffs: *const f64,
    coeffs_len: usize,
    degree: usize,
    extrapolate: bool,
    options: *const Options,
    roots: *mut *mut Real,
    multiplicities: *mut usize,
    count: *mut usize,
    bad_piece: *mut usize,
) -> Status {
    let given = Given(
        form,
        (knots, knots_len),
        (coeffs, coeffs_len),
        degree,
        extrapolate,
    );
    let find = |options: &Options, meter: &Meter| {
        // SAFETY: the module's contract.
        let (spline, doubles) = unsafe { given.solve(options, bad_piece, meter) }?;
        meter.stage(0.0, || {
            spline::numbers(&spline, &doubles, &|p| options.query_for(p, meter), meter)
        })
    };
    let room = knots_len.saturating_mul(degree.saturating_add(1));
    // SAFETY: the module's contract.
    unsafe {
        hand_over(
            room.saturating_add(1),
            options,
            (roots, multiplicities, count),
            find,
        )
    }
}

/// A caller's form, knots, coefficients, degree and `extrapolate`.
struct Given(u32, (*const f64, usize), (*const f64, usize), usize, bool);

/// cbindgen:ignore
impl Given {
    unsafe fn solve<'a>(
        self,
        options: &Options,
        bad_piece: *mut usize,
        meter: &Meter,
    ) -> Result<(Spline<'a>, Vec<f64>)> {
        let Given(form, knots, coeffs, degree, extrapolate) = self;
        let slice = |(first, len): (*const f64, usize)| {
            at_most(
                len,
                isize::MAX as usize / size_of::<f64>(),
                Error::MemoryLimit,
            )?;
            // SAFETY: the module's contract.
            let slice =
                (!first.is_null()).then(|| unsafe { std::slice::from_raw_parts(first, len) });
            slice.ok_or(Error::NullPointer)
        };
        let spline = Spline {
            form: match form {
                ROOTBOUND_SPLINE_POWER => Form::Power,
                ROOTBOUND_SPLINE_BERNSTEIN => Form::Bernstein,
                ROOTBOUND_SPLINE_B => Form::B,
                _ => return Err(Error::BadSpline),
            },
            knots: slice(knots)?,
            coeffs: slice(coeffs)?,
            degree: at_most(degree, ROOTBOUND_MAX_DEGREE, Error::DegreeLimit)?,
            extrapolate,
        };
        let queries = |p: &[Integer]| options.query_for(p, meter);
        let found = spline::roots(&spline, &options.query.range, &queries, meter)?;
        if let (Err(piece), false) = (&found, bad_piece.is_null()) {
            // SAFETY: not null, so writable.
            unsafe { bad_piece.write(*piece) };
        }
        Ok((spline, found.map_err(|_| Error::ZeroPiece)?))
    }
}
