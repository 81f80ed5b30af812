//! A part of a root, correctly rounded.

use super::{Judge, Root};
use crate::approx::dyadic;
use crate::complex::number::{Complex, Size};
use crate::control::Meter;
use crate::entry;
use crate::error::{Error, Result};
use crate::poly::{difference, lowest_terms};
use crate::root::{nearest_f64, to_decimal};
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::f64::consts::LOG2_10;

/// A set of numbers to round to.
pub trait Format {
    type Number;
    /// Neighbours differ by more than a relative 2^-bits.
    fn bits(&self) -> u64;
    fn round(&self, x: &Rational, meter: &Meter) -> Result<Self::Number>;
    /// The number that both stand for, if they are equal.
    fn common(&self, a: &Self::Number, b: &Self::Number) -> Option<Self::Number>;
    fn value(&self, x: &Self::Number, meter: &Meter) -> Result<Rational>;
}

pub struct Binary;

impl Format for Binary {
    type Number = f64;

    fn bits(&self) -> u64 {
        54
    }

    fn round(&self, x: &Rational, meter: &Meter) -> Result<f64> {
        nearest_f64(x, meter)
    }

    /// Of 0 and −0, which only an enclosed root can leave in doubt, it is 0.
    fn common(&self, a: &f64, b: &f64) -> Option<f64> {
        (a == b).then_some(*b)
    }

    fn value(&self, x: &f64, _: &Meter) -> Result<Rational> {
        Ok(Rational::from_f64(*x).unwrap_or_else(|| dyadic(x.signum() as i32, 1024)))
    }
}

/// So many significant digits, written as `to_decimal` does.
pub struct Decimal(pub usize);

impl Format for Decimal {
    type Number = String;

    fn bits(&self) -> u64 {
        (self.0 as f64 * LOG2_10) as u64 + 1
    }

    fn round(&self, x: &Rational, meter: &Meter) -> Result<String> {
        to_decimal(&[], &entry::Root::exact(x.clone()), self.0, meter)
    }

    fn common(&self, a: &String, b: &String) -> Option<String> {
        (a == b).then(|| a.clone())
    }

    fn value(&self, x: &String, meter: &Meter) -> Result<Rational> {
        let (mantissa, exponent) = x.split_once('e').ok_or(Error::Internal)?;
        let exponent = exponent.parse::<i64>().map_err(|_| Error::Internal)? + 1 - self.0 as i64;
        meter.reserve(8 * (exponent.unsigned_abs() as usize + self.0))?;
        meter.tick(usize::MAX)?;
        let mantissa = mantissa.replace('.', "").parse::<Integer>();
        let power = |exponent: i64| Integer::from(10).pow(exponent.max(0) as u32);
        let numer = mantissa.map_err(|_| Error::Internal)? * power(exponent);
        lowest_terms(&numer, &power(-exponent), meter)
    }
}

impl Root {
    /// It leaves the box within the numbers that round as the root does.
    pub fn double(&mut self, judge: &Judge, meter: &Meter) -> Result<Complex> {
        let re = self.round(0, &Binary, judge, meter)?;
        Ok(Complex::new(re, self.round(1, &Binary, judge, meter)?))
    }

    /// It leaves the part exactly 0, or its side clear of 0, unless the root is enclosed.
    pub fn round<F: Format>(
        &mut self,
        part: usize,
        format: &F,
        judge: &Judge,
        meter: &Meter,
    ) -> Result<F::Number> {
        let bits = format.bits();
        judge.zero(self, part, meter)?;
        loop {
            let [lo, hi] = &self.sides[part];
            let has_zero = lo != hi && lo.cmp0() != hi.cmp0();
            let near = Size::of_rational(lo).min(Size::of_rational(hi));
            if !has_zero && lo != hi && self.disc.radius > near.shifted(-(bits as i64) - 4) {
                self.narrow(near.shifted(-(bits as i64) - 16), bits, meter)?;
                continue;
            }
            let (least, most) = (format.round(lo, meter)?, format.round(hi, meter)?);
            let common = format.common(&least, &most);
            if let Some(common) = common.filter(|_| !has_zero || self.is_enclosed()) {
                return Ok(common);
            } else if !has_zero {
                // The two are neighbours, so one tie lies between them.
                let (least, most) = (format.value(&least, meter)?, format.value(&most, meter)?);
                let [numer, denom] = difference(&-least, &most);
                let tie = lowest_terms(&numer, &(denom << 1), meter)?;
                if self.is_enclosed() || judge.compare(self, part, &tie, meter)?.is_ne() {
                    self.narrow_further(bits, meter)?;
                }
            } else {
                self.narrow_further(bits, meter)?;
            }
        }
    }
}
