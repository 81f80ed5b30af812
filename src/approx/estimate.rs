//! The value of a polynomial at a rational point, to a chosen relative precision.

use super::fixed::Argument;
use super::horner::substitute;
use super::size::bits;
use crate::control::Meter;
use crate::error::Result;
use crate::poly::is_root;
use rug::{Integer, Rational};

/// Without a hint, this many bits are taken to cancel: a few limbs cost less than a second pass.
const FIRST_STEP: i64 = 256;
/// A hint is taken to be too high by at most this.
const HINT_BITS: i64 = 16;

/// value × 2^unit. Its sign is the true one, and it is 0 only at a root.
#[derive(Clone, Debug, Default)]
pub struct Estimate {
    pub value: Integer,
    pub unit: i64,
}

impl Estimate {
    /// p(x) within a relative 2^-precision. `hint` guesses log2 |p(x)|, and only affects the cost.
    pub fn of(
        p: &[Integer],
        x: &Rational,
        precision: i64,
        hint: Option<i64>,
        meter: &Meter,
    ) -> Result<Estimate> {
        if x.is_zero() {
            return Ok(Estimate {
                value: p[0].clone(),
                unit: 0,
            });
        }
        // Copies of the point, and GMP's room for dividing by it.
        meter.reserve((bits(x.numer()) + bits(x.denom())) as usize)?;
        let twos = x.denom().find_one(0).unwrap_or(0);
        let odd = (!x.denom().is_power_of_two()).then(|| Integer::from(x.denom() >> twos));
        // Every step multiplies by the numerator, so its twos go to the exponent.
        let zeros = x.numer().find_one(0).unwrap_or(0);
        let shorter = (zeros > 0).then(|| Integer::from(x.numer() >> zeros));
        let numer = shorter.as_ref().unwrap_or(x.numer());
        let exponent = i64::from(zeros) - i64::from(twos);
        let argument = Argument::new(numer, None, exponent, odd.as_ref());
        let mut step = FIRST_STEP;
        let guess = hint.map_or_else(|| argument.largest_term(p) - step, |hint| hint - HINT_BITS);
        let mut unit = guess - precision - i64::from(p.len().ilog2()) - 8;
        let mut may_be_root = true;
        loop {
            let (mut coeffs, error) = substitute(p, &argument, unit, meter)?;
            let value = coeffs.pop().unwrap_or_default();
            let good_bits = bits(&value) - i64::from(error.ilog2()) - 3;
            if good_bits >= precision {
                return Ok(Estimate { value, unit });
            }
            if good_bits > 0 {
                unit -= precision - good_bits + 8;
                continue;
            }
            if std::mem::take(&mut may_be_root) && is_root(p, x, meter)? {
                return Ok(Estimate::default());
            }
            step *= 3;
            unit -= step;
            meter.reserve(step as usize)?;
        }
    }

    /// −1, 0 or 1.
    pub fn sign(&self) -> i8 {
        self.value.cmp0() as i8
    }

    /// About log2 of the absolute value.
    pub fn magnitude(&self) -> i64 {
        bits(&self.value) + self.unit
    }
}
