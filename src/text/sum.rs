//! A sparse polynomial over the Gaussian rationals: the value of a text, or of a part of one.

use super::dense::Dense;
use super::fault::{Fault, Parsed};
use super::limits::{MAX_BITS, MAX_DEGREE, too_high, too_long};
use crate::control::Meter;
use crate::error::Error;
use crate::fraction::{self, product};
use crate::poly::bits;
use rug::Rational;
use rug::ops::NegAssign;
use std::collections::BTreeMap;

/// About what the map takes for a term, beside its limbs.
const TERM_BYTES: usize = 160;

/// value·x^degree, times i if it is imaginary.
pub struct Term {
    pub degree: usize,
    pub imaginary: bool,
    pub value: Rational,
}

/// Adding a term and multiplying by x each take logarithmic time, so that a long sum and Horner's
/// form are both read in about linear time.
#[derive(Default)]
pub struct Sum {
    /// The nonzero terms, by their degree less `shift` and whether they are imaginary.
    terms: BTreeMap<(isize, bool), Rational>,
    shift: isize,
}

impl Sum {
    pub fn term(degree: usize, imaginary: bool, value: Rational, meter: &Meter) -> Parsed<Sum> {
        let mut sum = Sum::default();
        sum.add_term(degree, imaginary, value, meter)?;
        Ok(sum)
    }

    pub fn len(&self) -> usize {
        self.terms.len()
    }

    /// The least and the greatest degree of a term; both 0 if there is none.
    fn span(&self) -> [usize; 2] {
        let ends = [self.terms.first_key_value(), self.terms.last_key_value()];
        ends.map(|end| end.map_or(0, |(key, _)| (key.0 + self.shift) as usize))
    }

    pub fn degree(&self) -> usize {
        self.span()[1]
    }

    /// Whether it has a real, or an imaginary, term.
    pub fn has(&self, imaginary: bool) -> bool {
        self.terms.keys().any(|key| key.1 == imaginary)
    }

    pub fn into_terms(self) -> impl Iterator<Item = Term> {
        let terms = self.terms.into_iter();
        terms.map(move |((degree, imaginary), value)| Term {
            degree: (degree + self.shift) as usize,
            imaginary,
            value,
        })
    }

    pub fn add_term(
        &mut self,
        degree: usize,
        imaginary: bool,
        mut value: Rational,
        meter: &Meter,
    ) -> Parsed<()> {
        meter.reserve(TERM_BYTES)?;
        meter.tick(64)?;
        let key = (degree as isize - self.shift, imaginary);
        if let Some(old) = self.terms.remove(&key) {
            value = fraction::sum(&old, &value, meter)?;
        }
        if degree > MAX_DEGREE {
            return Err(too_high());
        } else if bits(value.numer()).max(bits(value.denom())) > MAX_BITS {
            return Err(too_long());
        } else if !value.is_zero() {
            self.terms.insert(key, value);
        }
        Ok(())
    }

    pub fn plus(mut self, mut other: Sum, meter: &Meter) -> Parsed<Sum> {
        if self.len() < other.len() {
            std::mem::swap(&mut self, &mut other);
        }
        for term in other.into_terms() {
            self.add_term(term.degree, term.imaginary, term.value, meter)?;
        }
        Ok(self)
    }

    pub fn negated(mut self, meter: &Meter) -> Parsed<Sum> {
        meter.tick(4 * self.len())?;
        self.terms.values_mut().for_each(Rational::neg_assign);
        Ok(self)
    }

    /// Times x^places.
    pub fn shifted(mut self, places: usize) -> Parsed<Sum> {
        self.shift += places as isize;
        if self.degree() > MAX_DEGREE {
            return Err(too_high());
        }
        Ok(self)
    }

    /// The greatest common divisor of `stride` and the differences of its degrees.
    fn stride(&self, mut stride: usize) -> usize {
        for (a, b) in self.terms.keys().zip(self.terms.keys().skip(1)) {
            let mut gap = b.0.abs_diff(a.0);
            while gap != 0 {
                (stride, gap) = (gap, stride % gap);
            }
        }
        stride
    }

    fn dense(self, stride: usize, meter: &Meter) -> Parsed<Dense> {
        let low = self.span()[0];
        Dense::new(self, low, stride.max(1), meter)
    }

    /// k, if it is x^k.
    fn as_power(&self) -> Option<usize> {
        let (key, value) = self.terms.first_key_value()?;
        (self.len() == 1 && !key.1 && *value == 1).then(|| self.degree())
    }

    pub fn times(mut self, mut other: Sum, meter: &Meter) -> Parsed<Sum> {
        if self.len() < other.len() {
            std::mem::swap(&mut self, &mut other);
        }
        if let Some(places) = other.as_power() {
            return self.shifted(places);
        } else if other.len() > 1 {
            let stride = other.stride(self.stride(0));
            let (a, b) = (self.dense(stride, meter)?, other.dense(stride, meter)?);
            return a.product(&b, meter)?.into_sum(meter);
        }
        let mut sum = Sum::default();
        if let Some(by) = other.into_terms().next() {
            meter.reserve(8 * self.len() * fraction::size(&by.value))?;
            for term in self.into_terms() {
                let mut value = product(&term.value, &by.value, meter)?;
                if term.imaginary && by.imaginary {
                    value.neg_assign();
                }
                let imaginary = term.imaginary != by.imaginary;
                sum.add_term(term.degree + by.degree, imaginary, value, meter)?;
            }
        }
        Ok(sum)
    }

    /// 1 over it, which must be a constant.
    pub fn reciprocal(self, meter: &Meter) -> Parsed<Sum> {
        if self.degree() > 0 {
            let cause = "dividing by the variable gives no polynomial";
            return Err(Fault::new(Error::Syntax, cause));
        } else if self.len() == 0 {
            return Err(Fault::new(Error::ZeroDenominator, "division by zero"));
        }
        let (mut norm, mut conjugate) = (Rational::new(), Sum::default());
        let is_alone = self.len() == 1;
        for term in self.into_terms() {
            let value = if term.imaginary {
                -term.value
            } else {
                term.value
            };
            if is_alone {
                return Sum::term(0, term.imaginary, value.recip(), meter);
            }
            norm = fraction::sum(&norm, &product(&value, &value, meter)?, meter)?;
            conjugate.add_term(0, term.imaginary, value, meter)?;
        }
        conjugate.times(Sum::term(0, false, norm.recip(), meter)?, meter)
    }

    pub fn power(mut self, exponent: Sum, meter: &Meter) -> Parsed<Sum> {
        let refuse = |cause| Err(Fault::new(Error::Syntax, cause));
        if exponent.degree() > 0 {
            return refuse("the variable in an exponent gives no polynomial");
        }
        let is_real = !exponent.has(true);
        let exponent = exponent.into_terms().next();
        let exponent = exponent.map_or_else(Rational::new, |term| term.value);
        if !is_real || !exponent.is_integer() {
            return refuse("an exponent must be an integer");
        } else if exponent.is_negative() && self.degree() > 0 {
            return refuse("a negative power of the variable gives no polynomial");
        } else if exponent.is_negative() {
            self = self.reciprocal(meter)?;
        }
        let exponent = exponent.numer().as_abs().to_usize().unwrap_or(usize::MAX);
        if self.degree().saturating_mul(exponent) > MAX_DEGREE {
            return Err(too_high());
        } else if exponent > MAX_BITS {
            return Err(too_long());
        }
        match (exponent, self.as_power()) {
            (0, _) => Sum::term(0, false, 1.into(), meter),
            (_, Some(degree)) => self.shifted(degree * (exponent - 1)),
            _ if exponent == 1 || self.len() == 0 => Ok(self),
            _ => {
                let stride = self.stride(0);
                (self.dense(stride, meter)?.power(exponent, meter)?).into_sum(meter)
            }
        }
    }
}
