//! A root, correctly rounded to decimal digits.

use super::round::{Format, round_root};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::poly::{bits, limbs, lowest_terms, product_work};
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::f64::consts::LOG2_10;

/// The nearest number of `digits` (at least one) significant digits, with ties to even, written
/// like `-1.414e+0`, `5e-1` or `0.00e+0`.
pub fn to_decimal(poly: &[Integer], root: &Root, digits: usize, meter: &Meter) -> Result<String> {
    meter.reserve(16 * digits)?;
    let (sign, x) = round_root(&Decimal(digits as u32), poly, root, meter)?;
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

/// Numbers mantissa × 10^exponent, whose mantissa has this many digits.
struct Decimal(u32);

#[derive(Default, PartialEq)]
struct Rounded {
    mantissa: Integer,
    exponent: i64,
}

/// 10^exponent, or 1 if that is larger.
fn power(exponent: i64) -> Integer {
    Integer::from(10).pow(exponent.max(0) as u32)
}

impl Format for Decimal {
    type Number = Rounded;

    fn bits(&self) -> u64 {
        (f64::from(self.0) * LOG2_10) as u64 + 1
    }

    fn tie_above(&self, x: &Rounded, meter: &Meter) -> Result<Rational> {
        meter.reserve(8 * (x.exponent.unsigned_abs() as usize + self.0 as usize))?;
        let odd = Integer::from(&x.mantissa * 2u32) + 1u32;
        lowest_terms(
            &(power(x.exponent) * odd),
            &(power(-x.exponent) * 2u32),
            meter,
        )
    }

    fn round(&self, x: &Rational, meter: &Meter) -> Result<Rounded> {
        // A guess at the exponent that is never too large, and is a few too small at most.
        let log2 = bits(x.numer()) as f64 - bits(x.denom()) as f64 - 1.0;
        let mut exponent = (log2 / LOG2_10).floor() as i64 - i64::from(self.0);
        let size = limbs(x.numer()) + limbs(x.denom()) + self.0 as usize / 16;
        let pause = || meter.tick(product_work(size, size));
        meter.reserve(128 * size)?;
        let limit = power(self.0.into());
        pause()?;
        let numer = power(-exponent) * &*x.numer().as_abs();
        pause()?;
        let mut denom = power(exponent) * x.denom();
        let (mut mantissa, mut rest) = numer.div_rem(denom.clone());
        pause()?;
        while mantissa >= limit {
            rest += &denom * mantissa.mod_u(10);
            mantissa /= 10;
            denom *= 10;
            exponent += 1;
        }
        let against_half = (rest << 1u32).cmp(&denom);
        mantissa += u32::from(against_half.is_gt() || (against_half.is_eq() && mantissa.is_odd()));
        if mantissa == limit {
            mantissa /= 10;
            exponent += 1;
        }
        Ok(Rounded { mantissa, exponent })
    }
}
