//! A root, correctly rounded to a double or to decimal digits. No floating point decides anything,
//! so the caller's rounding mode cannot matter.

use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::isolate::Range;
use crate::poly::{bits, limbs, product_work, sign_at};
use crate::refine::refine;
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::cmp::Ordering;

/// The nearest double, with ties to even; infinite if the root is too large for one.
pub fn to_f64(poly: &[Integer], root: &Root, meter: &Meter) -> Result<f64> {
    let format = Format {
        base: 2,
        digits: 53,
        least_exponent: -1074,
    };
    let (sign, x) = format.round_root(poly, root, meter)?;
    // A normal number's leading bit carries into the exponent field.
    let field = (x.exponent - format.least_exponent).min(2047) as u64;
    let size = ((field << 52) + x.mantissa.to_u64_wrapping()).min(f64::INFINITY.to_bits());
    Ok(f64::from_bits(match sign {
        Ordering::Less => size | 1 << 63,
        Ordering::Equal => 0,
        Ordering::Greater => size,
    }))
}

/// The nearest number of `digits` (at least one) significant digits, with ties to even, written
/// like `-1.414e+0`, `5e-1` or `0.00e+0`.
pub fn to_decimal(poly: &[Integer], root: &Root, digits: usize, meter: &Meter) -> Result<String> {
    let format = Format {
        base: 10,
        digits: digits as u32,
        least_exponent: i64::MIN,
    };
    meter.reserve(16 * digits)?;
    let (sign, x) = format.round_root(poly, root, meter)?;
    let mut text = String::with_capacity(digits + 32);
    write_digits(&mut text, x.mantissa, digits, meter)?;
    if digits > 1 {
        text.insert(1, '.');
    }
    if sign.is_lt() {
        text.insert(0, '-');
    }
    let exponent = x.exponent + digits as i64 - 1;
    Ok(text + &format!("e{:+}", if sign.is_eq() { 0 } else { exponent }))
}

/// Appends exactly `count` digits, by halves so that the work can be interrupted.
fn write_digits(text: &mut String, x: Integer, count: usize, meter: &Meter) -> Result<()> {
    meter.tick(product_work(limbs(&x), limbs(&x)))?;
    if count > 200_000 {
        let (high, low) = x.div_rem(Integer::from(10).pow(count as u32 / 2));
        write_digits(text, high, count - count / 2, meter)?;
        return write_digits(text, low, count / 2, meter);
    }
    let digits = x.to_string();
    text.extend(std::iter::repeat_n('0', count - digits.len()));
    text.push_str(&digits);
    Ok(())
}

/// Numbers mantissa·base^exponent, whose mantissa has `digits` digits, or fewer at the least
/// exponent.
struct Format {
    base: u32,
    digits: u32,
    least_exponent: i64,
}

#[derive(Default, PartialEq)]
struct Rounded {
    mantissa: Integer,
    exponent: i64,
}

impl Format {
    /// The root's sign, and its rounded size.
    fn round_root(&self, p: &[Integer], root: &Root, meter: &Meter) -> Result<(Ordering, Rounded)> {
        let mut root = root.clone();
        // So narrow that its ends round to the same number or to neighbours.
        let precision = f64::from(self.digits) * f64::from(self.base).log2() + 10.0;
        refine(p, &mut root, precision as u64, meter)?;
        let sign = root.lo.cmp0();
        if sign.is_eq() {
            return Ok((sign, Rounded::default()));
        }
        let (lo, hi) = (self.round(&root.lo, meter)?, self.round(&root.hi, meter)?);
        if lo == hi {
            return Ok((sign, lo));
        }
        let tie = (self.value(&lo) + self.value(&hi)) / 2 * sign as i32;
        let below = Range {
            hi: Some(tie),
            ..Range::default()
        };
        Ok(match below.clip(root, |x| sign_at(p, x, meter))? {
            Some(root) if root.lo == root.hi => (sign, self.round(&root.lo, meter)?),
            Some(_) => (sign, lo),
            None => (sign, hi),
        })
    }

    fn value(&self, x: &Rounded) -> Rational {
        self.power(x.exponent) * Rational::from(&x.mantissa) / self.power(-x.exponent)
    }

    /// base^exponent, or 1 if that is larger.
    fn power(&self, exponent: i64) -> Integer {
        Integer::from(self.base).pow(exponent.max(0) as u32)
    }

    /// |x|, which is not zero, to nearest with ties to even.
    fn round(&self, x: &Rational, meter: &Meter) -> Result<Rounded> {
        // A guess at the exponent that is never too large, and is a few too small at most.
        let log2 = bits(x.numer()) as f64 - bits(x.denom()) as f64 - 1.0;
        let guess = (log2 / f64::from(self.base).log2()).floor() as i64 - i64::from(self.digits);
        let mut exponent = guess.max(self.least_exponent);
        let size = limbs(x.numer()) + limbs(x.denom()) + self.digits as usize / 16;
        let pause = || meter.tick(product_work(size, size));
        meter.reserve(128 * size)?;
        let limit = self.power(self.digits.into());
        pause()?;
        let numer = self.power(-exponent) * &*x.numer().as_abs();
        pause()?;
        let mut denom = self.power(exponent) * x.denom();
        let (mut mantissa, mut rest) = numer.div_rem(denom.clone());
        pause()?;
        while mantissa >= limit {
            rest += &denom * mantissa.mod_u(self.base);
            mantissa /= self.base;
            denom *= self.base;
            exponent += 1;
        }
        let against_half = (rest << 1u32).cmp(&denom);
        mantissa += u32::from(against_half.is_gt() || (against_half.is_eq() && mantissa.is_odd()));
        if mantissa == limit {
            mantissa /= self.base;
            exponent += 1;
        }
        Ok(Rounded { mantissa, exponent })
    }
}
