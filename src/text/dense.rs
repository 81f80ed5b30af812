//! Products and powers of sums, on integer coefficients. Each is sized before it is begun.

use super::fault::Parsed;
use super::limits::{MAX_BITS, MAX_DEGREE, MAX_EXPANSION_BITS, too_high, too_long, too_wide};
use super::sum::Sum;
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::fraction::times;
use crate::poly::{from_rationals, limbs, lowest_terms, multiply};
use rug::{Integer, Rational};

/// x^low·(parts[0] + i·parts[1]) / denominator. A part is in powers of x^stride, and has `len`
/// coefficients, or none for 0.
pub struct Dense {
    low: usize,
    stride: usize,
    pub len: usize,
    pub parts: [Vec<Integer>; 2],
    pub denominator: Integer,
}

fn zeros(len: usize, meter: &Meter) -> Result<Vec<Integer>> {
    meter.reserve(len * size_of::<Integer>())?;
    meter.tick(len)?;
    Ok((0..len).map(|_| Integer::new()).collect())
}

fn log2(x: &Integer) -> f64 {
    let (mantissa, exponent) = x.to_f64_exp();
    mantissa.log2() + f64::from(exponent)
}

/// Bounds on a polynomial, as logarithms where they are long. They only decide what is refused.
struct Size {
    degree: f64,
    len: f64,
    terms: f64,
    /// Of the sum of the coefficients' sizes.
    numerator_bits: f64,
    denominator_bits: f64,
}

impl Size {
    fn check(&self) -> Parsed<()> {
        let bits = self.numerator_bits + self.denominator_bits;
        if self.degree > MAX_DEGREE as f64 {
            Err(too_high())
        } else if self.numerator_bits.max(self.denominator_bits) > MAX_BITS as f64 {
            Err(too_long())
        } else if self.terms.min(self.len) * bits > MAX_EXPANSION_BITS as f64 {
            Err(too_wide())
        } else {
            Ok(())
        }
    }
}

impl Dense {
    /// For a sum whose degrees are `low` and multiples of `stride` more.
    pub fn new(sum: Sum, low: usize, stride: usize, meter: &Meter) -> Parsed<Dense> {
        let len = (sum.degree() - low) / stride + 1;
        meter.reserve(48 * sum.len())?;
        let mut places = Vec::with_capacity(sum.len());
        let mut values = Vec::with_capacity(sum.len() + 1);
        for term in sum.into_terms() {
            meter.tick(16)?;
            places.push((usize::from(term.imaginary), (term.degree - low) / stride));
            values.push(term.value);
        }
        // This one becomes the common denominator.
        values.push(Rational::from(1));
        let mut values = from_rationals(values, MAX_BITS, meter).map_err(|error| match error {
            Error::CoefficientLimit => too_long(),
            _ => error.into(),
        })?;
        let denominator = values.pop().unwrap_or_default();
        let mut parts = [Vec::new(), Vec::new()];
        for ((part, place), value) in places.into_iter().zip(values) {
            if parts[part].is_empty() {
                parts[part] = zeros(len, meter)?;
            }
            parts[part][place] = value;
        }
        Ok(Dense {
            low,
            stride,
            len,
            parts,
            denominator,
        })
    }

    pub fn into_sum(self, meter: &Meter) -> Parsed<Sum> {
        let mut sum = Sum::default();
        for (part, imaginary) in self.parts.into_iter().zip([false, true]) {
            meter.tick(part.len())?;
            for (c, degree) in part
                .into_iter()
                .zip((self.low..).step_by(self.stride))
                .filter(|t| !t.0.is_zero())
            {
                let value = match self.denominator == 1 {
                    true => c.into(),
                    false => lowest_terms(&c, &self.denominator, meter)?,
                };
                sum.add_term(degree, imaginary, value, meter)?;
            }
        }
        Ok(sum)
    }

    fn size(&self, meter: &Meter) -> Result<Size> {
        let (mut norm, mut terms) = (Integer::new(), 0.0);
        for c in self.parts.iter().flatten() {
            meter.tick(limbs(c))?;
            norm += &*c.as_abs();
            terms += f64::from(!c.is_zero());
        }
        Ok(Size {
            degree: (self.low + (self.len - 1) * self.stride) as f64,
            len: self.len as f64,
            terms,
            numerator_bits: log2(&norm),
            denominator_bits: log2(&self.denominator),
        })
    }

    /// For the same stride.
    pub fn product(&self, other: &Dense, meter: &Meter) -> Parsed<Dense> {
        let (a, b) = (self.size(meter)?, other.size(meter)?);
        let size = Size {
            degree: a.degree + b.degree,
            len: a.len + b.len - 1.0,
            terms: a.terms * b.terms,
            numerator_bits: a.numerator_bits + b.numerator_bits,
            denominator_bits: a.denominator_bits + b.denominator_bits,
        };
        size.check()?;
        Ok(self.times(other, meter)?)
    }

    /// For an exponent of 2 or more.
    pub fn power(&self, exponent: usize, meter: &Meter) -> Parsed<Dense> {
        let (base, e) = (self.size(meter)?, exponent as f64);
        let size = Size {
            degree: e * base.degree,
            len: e * (base.len - 1.0) + 1.0,
            terms: (e + 1.0).powf(base.terms - 1.0),
            numerator_bits: e * base.numerator_bits,
            denominator_bits: e * base.denominator_bits,
        };
        size.check()?;
        let mut power: Option<Dense> = None;
        for bit in (0..exponent.ilog2()).rev() {
            let half = power.as_ref().unwrap_or(self);
            let square = half.times(half, meter)?;
            power = Some(match exponent >> bit & 1 {
                0 => square,
                _ => square.times(self, meter)?,
            });
        }
        Ok(power.ok_or(Error::Internal)?)
    }

    fn times(&self, other: &Dense, meter: &Meter) -> Result<Dense> {
        let mut parts = [Vec::new(), Vec::new()];
        for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let (a, b, total) = (&self.parts[i], &other.parts[j], &mut parts[i ^ j]);
            if a.is_empty() || b.is_empty() {
                continue;
            }
            let product = multiply(a, b, meter)?;
            if total.is_empty() {
                *total = zeros(product.len(), meter)?;
            }
            for (total, c) in total.iter_mut().zip(product) {
                meter.tick(limbs(&c))?;
                if !c.is_zero() {
                    *total = if i + j == 2 { -c } else { c } + &*total;
                }
            }
        }
        Ok(Dense {
            low: self.low + other.low,
            stride: self.stride,
            len: self.len + other.len - 1,
            parts,
            denominator: times(&self.denominator, &other.denominator, meter)?,
        })
    }
}
