//! Checks a caller's numbers, and views them as `rug` types without copying a limb.
//!
//! They may belong to another copy of GMP, so they are never written, resized or freed.

use super::constants::{
    ROOTBOUND_MAX_BOUND_DEGREE, ROOTBOUND_MAX_COEFFICIENT_BITS, ROOTBOUND_MAX_DEGREE,
};
use crate::bound::Method;
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::poly::lowest_terms;
use gmp_mpfr_sys::gmp::{limb_t, mpq_t, mpz_t};
use rug::{Integer, Rational};
use std::borrow::Cow;
use std::ffi::c_int;
use std::slice;

// GMP's own names, so that the header uses them.
#[allow(non_camel_case_types)]
pub type mpz_srcptr = *const mpz_t;
#[allow(non_camel_case_types)]
pub type mpq_srcptr = *const mpq_t;

/// An `mpz_t` that has not been checked: its pointer may be null.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Header {
    alloc: c_int,
    size: c_int,
    limbs: *const limb_t,
}

/// The limits on a polynomial's size.
#[derive(Clone, Copy)]
pub struct Extent {
    pub degree: usize,
    limbs: u32,
}

impl Extent {
    /// For work that reads only the top of each coefficient.
    pub const BOUNDS: Self = Self {
        degree: ROOTBOUND_MAX_BOUND_DEGREE,
        limbs: c_int::MAX as u32,
    };
    pub const EXACT: Self = Self {
        degree: ROOTBOUND_MAX_DEGREE,
        limbs: ROOTBOUND_MAX_COEFFICIENT_BITS as u32 / limb_t::BITS,
    };
}

impl Header {
    /// # Safety
    /// The limbs, if the pointer is not null, are readable.
    #[inline]
    unsafe fn check(&self, extent: Extent) -> Result<()> {
        let limbs = self.size.unsigned_abs();
        if limbs == 0 {
            return Ok(());
        }
        if limbs > extent.limbs {
            return Err(Error::CoefficientLimit);
        }
        // SAFETY: the caller's promise.
        if !self.has_limbs() || unsafe { *self.limbs.add(limbs as usize - 1) } == 0 {
            return Err(Error::MalformedInteger);
        }
        Ok(())
    }

    #[inline]
    fn has_limbs(&self) -> bool {
        !self.limbs.is_null() && self.limbs.is_aligned()
    }

    /// A copy that owns nothing, as from `mpz_roinit_n`. GMP reads the first limb even of a zero,
    /// so a zero is given one.
    pub fn borrowed(&self) -> Self {
        static ZERO: limb_t = 0;
        Self {
            alloc: 0,
            size: self.size,
            limbs: if self.size == 0 { &ZERO } else { self.limbs },
        }
    }
}

/// A caller's checked coefficients, leading zeros included.
pub struct Integers<'a>(Cow<'a, [Header]>);

impl Integers<'_> {
    /// # Safety
    /// `coeffs` is null, or points to `len` integers that stay as they are.
    #[inline]
    pub unsafe fn new(
        coeffs: *const mpz_t,
        len: usize,
        extent: Extent,
        meter: &Meter,
    ) -> Result<Self> {
        // SAFETY: the caller's promise; a `Header` is laid out as an `mpz_t`.
        let headers = unsafe { array(coeffs.cast::<Header>(), len, extent.degree) }?;
        let mut complete = true;
        for header in headers {
            // SAFETY: the caller's promise.
            unsafe { header.check(extent) }?;
            complete &= header.size != 0 || header.has_limbs();
        }
        if complete {
            return Ok(Self(Cow::Borrowed(headers)));
        }
        meter.reserve(size_of_val(headers))?;
        Ok(Self(headers.iter().map(Header::borrowed).collect()))
    }

    #[inline]
    pub fn all(&self) -> &[Integer] {
        // SAFETY: an `Integer` is a transparent `mpz_t`, and these are valid ones. A shared
        // reference lets nothing write or free them.
        unsafe { slice::from_raw_parts(self.0.as_ptr().cast(), self.0.len()) }
    }

    /// The length without leading zeros.
    #[inline]
    pub fn significant(&self) -> usize {
        self.0
            .iter()
            .rposition(|c| c.size != 0)
            .map_or(0, |i| i + 1)
    }

    #[inline]
    pub fn polynomial(&self) -> Result<&[Integer]> {
        match self.significant() {
            0 => Err(Error::ZeroPolynomial),
            len => Ok(&self.all()[..len]),
        }
    }
}

/// One entry for each coefficient of a polynomial of degree at most `degree`.
///
/// # Safety
/// `first` is null or points to `len` values that stay as they are.
#[inline]
pub unsafe fn array<'a, T>(first: *const T, len: usize, degree: usize) -> Result<&'a [T]> {
    if len == 0 {
        Err(Error::Empty)
    } else if first.is_null() {
        Err(Error::NullPointer)
    } else if len - 1 > degree {
        Err(Error::DegreeLimit)
    } else {
        // SAFETY: the caller's promise.
        Ok(unsafe { slice::from_raw_parts(first, len) })
    }
}

/// A copy in lowest terms, with a positive denominator.
///
/// # Safety
/// `number` points to an `mpq_t`, canonical or not.
pub unsafe fn rational(number: *const mpq_t, meter: &Meter) -> Result<Rational> {
    // SAFETY: an `mpq_t` is two `mpz_t`.
    let parts = unsafe { Integers::new(number.cast(), 2, Extent::EXACT, meter) }?;
    let (numerator, denominator) = (&parts.all()[0], &parts.all()[1]);
    if denominator.is_zero() {
        return Err(Error::ZeroDenominator);
    }
    let bytes = size_of_val(numerator.as_limbs()) + size_of_val(denominator.as_limbs());
    // Both copies, and the temporaries of their gcd.
    meter.reserve(8 * bytes)?;
    lowest_terms(numerator, denominator, meter)
}

#[inline]
pub fn method(number: u32) -> Result<Method> {
    Method::from_u32(number).ok_or(Error::UnknownMethod)
}
