//! A root, correctly rounded to a double or to another short binary format.

use super::round::{Format, round_root};
use crate::approx::{bits, dyadic, floor_scaled};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::poly::limbs;
use rug::{Integer, Rational};

/// The nearest double, with ties to even; infinite if the root is too large for one.
pub fn to_f64(poly: &[Integer], root: &Root, meter: &Meter) -> Result<f64> {
    if let Some(x) = common_f64(root, meter)? {
        return Ok(x);
    }
    let (sign, size) = round_root(&DOUBLE, poly, root, meter)?;
    Ok(double(sign.is_lt(), size))
}

/// The double that the whole entry rounds to, if there is one.
pub fn common_f64(root: &Root, meter: &Meter) -> Result<Option<f64>> {
    let (lo, hi) = (nearest_f64(&root.lo, meter)?, nearest_f64(&root.hi, meter)?);
    Ok((lo.to_bits() == hi.to_bits()).then_some(lo))
}

pub fn nearest_f64(x: &Rational, meter: &Meter) -> Result<f64> {
    match x.is_zero() {
        true => Ok(0.0),
        false => Ok(double(x.is_negative(), DOUBLE.round(x, meter)?)),
    }
}

/// An interval around the root, of a relative width at most 2^-bits, for `bits` up to 60. It
/// depends on the root alone, and not on the entry. The root is not 0.
pub fn cell(poly: &[Integer], root: &Root, bits: u32, meter: &Meter) -> Result<[Rational; 2]> {
    let format = Binary {
        digits: bits + 3,
        least_exponent: i64::MIN / 2,
    };
    let (sign, (mantissa, exponent)) = round_root(&format, poly, root, meter)?;
    let middle = i128::from(mantissa) * sign as i128;
    Ok([middle - 1, middle + 1].map(|end| dyadic(end, exponent)))
}

/// Numbers mantissa × 2^exponent, whose mantissa has `digits` bits, at most 63, or fewer at the
/// least exponent.
struct Binary {
    digits: u32,
    least_exponent: i64,
}

const DOUBLE: Binary = Binary {
    digits: 53,
    least_exponent: -1074,
};

fn double(negative: bool, (mantissa, exponent): (u64, i64)) -> f64 {
    // A normal number's leading bit carries into the exponent field.
    let field = (exponent - DOUBLE.least_exponent).min(2047) as u64;
    let size = if mantissa == 0 {
        0
    } else {
        (field << 52) + mantissa
    };
    f64::from_bits(size.min(f64::INFINITY.to_bits()) | u64::from(negative) << 63)
}

impl Format for Binary {
    type Number = (u64, i64);

    fn bits(&self) -> u64 {
        u64::from(self.digits) + 1
    }

    fn tie_above(&self, &(mantissa, exponent): &(u64, i64), _: &Meter) -> Result<Rational> {
        Ok(dyadic(2 * mantissa + 1, exponent - 1))
    }

    fn round(&self, x: &Rational, meter: &Meter) -> Result<(u64, i64)> {
        let size = limbs(x.numer()) + limbs(x.denom());
        meter.tick(4 * size)?;
        let (top, exponent, is_more) = if x.denom().is_power_of_two() {
            let is_more = x.numer().find_one(0).map_or(0, i64::from) < bits(x.numer()) - 64;
            (
                leading(x.numer()),
                bits(x.numer()) - bits(x.denom()) - 63,
                is_more,
            )
        } else {
            meter.reserve(32 * size)?;
            let unit = bits(x.numer()) - bits(x.denom()) - 65;
            let scaled = floor_scaled(&x.as_abs(), unit);
            (leading(&scaled), unit + bits(&scaled) - 64, true)
        };
        // |x| is top × 2^exponent, or if `is_more` up to one unit above.
        let rounded = (exponent + 64 - i64::from(self.digits)).max(self.least_exponent);
        let dropped = (rounded - exponent).min(66) + 1;
        let marked = u128::from(top) << 1 | u128::from(is_more);
        let bias = (1 << (dropped - 1)) - 1 + (marked >> dropped & 1);
        let mantissa = ((marked + bias) >> dropped) as u64;
        let carry = mantissa >> self.digits;
        Ok((mantissa >> carry, rounded + carry as i64))
    }
}

/// The first 64 bits of |x|, which is not zero.
fn leading(x: &Integer) -> u64 {
    let mut limbs = x.as_limbs().iter().rev().map(|&limb| u128::from(limb));
    let pair = limbs.next().unwrap_or(0) << 64 | limbs.next().unwrap_or(0);
    (pair << pair.leading_zeros() >> 64) as u64
}
