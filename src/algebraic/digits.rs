//! A number rounded in any direction, to binary digits or to a multiple; and its partial quotients.

use super::compare::compare_rational;
use super::known::{Definition, charge, line};
use super::number::Number;
use crate::approx::{bits, dyadic, floor_log2, floor_scaled};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::poly::lowest_terms;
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
        Ok(dyadic(self.whole(halves, beyond, x.cmp0()), unit))
    }

    /// x/unit as a whole number.
    fn quotient(self, x: &Rational, unit: &Rational, meter: &Meter) -> Result<Integer> {
        charge(x, unit, meter)?;
        let twice = Integer::from(x.numer() * unit.denom()).abs() << 1u32;
        charge(x, unit, meter)?;
        let (halves, rest) = twice.div_rem(Integer::from(x.denom() * unit.numer()));
        Ok(self.whole(halves, !rest.is_zero(), x.cmp0()))
    }

    /// Rounds the number of this sign whose size is so many halves, or `beyond` that.
    fn whole(self, halves: Integer, beyond: bool, sign: Ordering) -> Integer {
        let (half, size) = (halves.is_odd(), halves >> 1u32);
        let away = match self {
            Rounding::Nearest => half && (beyond || size.is_odd()),
            Rounding::TowardZero => false,
            Rounding::Up => (half || beyond) && sign.is_gt(),
            Rounding::Down => (half || beyond) && sign.is_lt(),
            Rounding::AwayFromZero => half || beyond,
        };
        (size + u32::from(away)) * sign as i32
    }
}

impl Number {
    /// The number correctly rounded to `bits` ≥ 1 significant bits, with any exponent.
    pub fn round(&self, bits: u64, rounding: Rounding, meter: &Meter) -> Result<Rational> {
        let exactly = |x: &Number| x.round(bits, rounding, meter);
        self.settle(bits, meter, exactly, |entry| {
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

    /// The number correctly rounded to a multiple of `unit` > 0.
    pub fn round_to(&self, unit: &Rational, rounding: Rounding, meter: &Meter) -> Result<Rational> {
        let halves = |count: Integer| {
            meter.reserve(4 * (bits(&count) + bits(unit.numer()) + bits(unit.denom())) as usize)?;
            lowest_terms(
                &(count * unit.numer()),
                &(unit.denom().clone() << 1u32),
                meter,
            )
        };
        let ends = [&self.entry().lo, &self.entry().hi].into_iter();
        let size = ends.map(|end| bits(end.numer()) - bits(end.denom())).max();
        let wanted = size.unwrap_or(0) - bits(unit.numer()) + bits(unit.denom());
        let exactly = |x: &Number| x.round_to(unit, rounding, meter);
        let answer = |entry: &Root| {
            let lo = rounding.quotient(&entry.lo, unit, meter)?;
            let hi = rounding.quotient(&entry.hi, unit, meter)?;
            if lo == hi {
                return halves(lo << 1u32).map(Some);
            } else if Integer::from(&hi - &lo) > 1 {
                return Ok(None);
            }
            // Rounding steps from one to the other at one of them, or half way.
            let step = halves(match rounding {
                Rounding::Nearest => Integer::from(&lo + &hi),
                Rounding::Up => lo.clone() << 1u32,
                Rounding::TowardZero if lo.is_negative() => lo.clone() << 1u32,
                Rounding::AwayFromZero if !lo.is_negative() => lo.clone() << 1u32,
                _ => hi.clone() << 1u32,
            })?;
            let whole = match compare_rational(self, &step, meter)? {
                Ordering::Less => lo,
                Ordering::Equal => rounding.quotient(&step, unit, meter)?,
                Ordering::Greater => hi,
            };
            halves(whole << 1u32).map(Some)
        };
        match answer(self.entry())? {
            Some(multiple) => Ok(multiple),
            None => self.settle(wanted.max(0) as u64, meter, exactly, answer),
        }
    }

    /// As [`continued_fraction`]. That of an enclosed number is never known to be complete.
    pub fn continued_fraction(&self, terms: usize, meter: &Meter) -> Result<Expansion> {
        match &self.given.definition {
            Definition::Point => expand(&self.entry().lo, terms, meter),
            Definition::Integers(poly) => continued_fraction(poly, self.entry(), terms, meter),
            // Almost every number spends 3.43 bits on a quotient (Lévy's constant).
            Definition::Enclosed(..) => self.settle(
                7 * terms as u64 / 2,
                meter,
                |x| x.continued_fraction(terms, meter),
                |entry| {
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
                },
            ),
        }
    }
}

/// The first partial quotients of a rational.
pub(super) fn expand(x: &Rational, terms: usize, meter: &Meter) -> Result<Expansion> {
    charge(x, x, meter)?;
    continued_fraction(&line(x), &Root::exact(x.clone()), terms, meter)
}
