//! A number's binary digits, rounded in any direction, and its partial quotients.

use super::compare::compare_rational;
use super::known::{Definition, charge};
use super::number::Number;
use crate::approx::{dyadic, floor_log2, floor_scaled};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::root::{Expansion, continued_fraction};
use rug::{Integer, Rational};
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// With ties to even; with one bit, away from 0.
    Nearest,
    TowardZero,
    Up,
    Down,
    AwayFromZero,
}

impl Rounding {
    /// x to `bits` significant bits.
    fn of(self, x: &Rational, bits: u64, meter: &Meter) -> Result<Rational> {
        if x.is_zero() {
            return Ok(Rational::new());
        }
        meter.reserve(2 * bits as usize)?;
        charge(x, x, meter)?;
        let (size, unit) = (x.as_abs(), floor_log2(x) + 1 - bits as i64);
        let halves = floor_scaled(&size, unit - 1);
        charge(x, x, meter)?;
        let beyond = dyadic(&halves, unit - 1) != *size;
        let (half, mantissa) = (halves.is_odd(), halves >> 1u32);
        let away = match self {
            Rounding::Nearest => half && (beyond || mantissa.is_odd()),
            Rounding::TowardZero => false,
            Rounding::Up => (half || beyond) && x.is_positive(),
            Rounding::Down => (half || beyond) && x.is_negative(),
            Rounding::AwayFromZero => half || beyond,
        };
        Ok(dyadic((mantissa + u32::from(away)) * x.cmp0() as i32, unit))
    }
}

impl Number {
    /// The number correctly rounded to `bits` ≥ 1 significant bits, with any exponent.
    pub fn round(&self, bits: u64, rounding: Rounding, meter: &Meter) -> Result<Rational> {
        self.settle(bits, meter, |entry| {
            let lo = rounding.of(&entry.lo, bits, meter)?;
            let hi = rounding.of(&entry.hi, bits, meter)?;
            if lo == hi || self.is_enclosed() {
                return Ok((lo == hi).then_some(lo));
            }
            // The entry is so narrow that it holds one number of a bit more, where rounding steps.
            let step = Rounding::Nearest.of(&entry.lo, bits + 1, meter)?;
            Ok(Some(match compare_rational(self, &step, meter)? {
                Ordering::Less => lo,
                Ordering::Equal => rounding.of(&step, bits, meter)?,
                Ordering::Greater => hi,
            }))
        })
    }

    /// As [`continued_fraction`]. That of an enclosed number is never known to be complete.
    pub fn continued_fraction(&self, terms: usize, meter: &Meter) -> Result<Expansion> {
        match &self.given.definition {
            Definition::Point => expand(&self.entry().lo, terms, meter),
            Definition::Integers(poly) => continued_fraction(poly, self.entry(), terms, meter),
            // Almost every number spends 3.43 bits on a quotient (Lévy's constant).
            Definition::Enclosed(..) => self.settle(7 * terms as u64 / 2, meter, |entry| {
                let lo = expand(&entry.lo, terms, meter)?;
                if entry.lo == entry.hi {
                    return Ok(Some(lo));
                }
                let hi = expand(&entry.hi, terms, meter)?;
                let shared = lo.quotients.len() == terms && lo.quotients == hi.quotients;
                let (quotients, complete) = (lo.quotients, false);
                Ok(shared.then_some(Expansion {
                    quotients,
                    complete,
                }))
            }),
        }
    }
}

/// The first partial quotients of a rational.
pub(super) fn expand(x: &Rational, terms: usize, meter: &Meter) -> Result<Expansion> {
    charge(x, x, meter)?;
    let line: [Integer; 2] = [-x.numer().clone(), x.denom().clone()];
    continued_fraction(&line, &Root::exact(x.clone()), terms, meter)
}
