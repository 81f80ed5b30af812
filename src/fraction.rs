//! Arithmetic on rationals that can be cancelled, as GMP's own cannot be on long ones.

use crate::control::Meter;
use crate::error::Result;
use crate::poly::{limbs, lowest_terms, product_work};
use rug::{Integer, Rational};

/// Up to this many limbs in both operands, GMP's own takes some microseconds.
const SHORT_LIMBS: usize = 64;

/// The limbs in the numerator and the denominator.
pub fn size(x: &Rational) -> usize {
    limbs(x.numer()) + limbs(x.denom())
}

/// Accounts for an operation on the two, and says whether GMP may be asked for it.
fn are_short(a: &Rational, b: &Rational, meter: &Meter) -> Result<bool> {
    let size = size(a) + size(b);
    meter.reserve(64 * size)?;
    meter.tick(32 * size)?;
    Ok(size <= SHORT_LIMBS)
}

pub fn sum(a: &Rational, b: &Rational, meter: &Meter) -> Result<Rational> {
    if are_short(a, b, meter)? || (a.is_integer() && b.is_integer()) {
        return Ok((a + b).into());
    }
    let numer = times(a.numer(), b.denom(), meter)? + times(b.numer(), a.denom(), meter)?;
    lowest_terms(&numer, &times(a.denom(), b.denom(), meter)?, meter)
}

/// a − b.
pub fn difference(a: &Rational, b: &Rational, meter: &Meter) -> Result<Rational> {
    sum(a, &b.as_neg(), meter)
}

pub fn product(a: &Rational, b: &Rational, meter: &Meter) -> Result<Rational> {
    if are_short(a, b, meter)? {
        return Ok((a * b).into());
    }
    let numer = times(a.numer(), b.numer(), meter)?;
    lowest_terms(&numer, &times(a.denom(), b.denom(), meter)?, meter)
}

/// a / b, for b ≠ 0.
pub fn quotient(a: &Rational, b: &Rational, meter: &Meter) -> Result<Rational> {
    product(a, &b.as_recip(), meter)
}

/// a·b, for integers.
pub fn times(a: &Integer, b: &Integer, meter: &Meter) -> Result<Integer> {
    meter.reserve(64 * (limbs(a) + limbs(b)))?;
    meter.tick(product_work(limbs(a), limbs(b)))?;
    Ok(Integer::from(a * b))
}
