//! Horner's rule in fixed point, at a number or at a linear polynomial in `t`.
//!
//! Step `i` keeps only the bits that can reach the result's last place, so the cost follows the
//! accuracy asked for and not the size of the exact value (proofs: "Fixed-point Horner").

use super::size::{bits, log2, split};
use crate::control::Meter;
use crate::error::Result;
use rug::ops::DivRoundingAssign;
use rug::{Assign, Integer};

/// x(t) = (start + 2^spread × t) × 2^exponent / divisor. A number has no `spread`.
pub struct Argument<'a> {
    start: &'a Integer,
    spread: Option<i64>,
    exponent: i64,
    divisor: Option<&'a Integer>,
    /// An upper bound on log2 |x(t)| over |t| ≤ 1, as a whole part and a small rest.
    slope: (i64, f64),
}

/// Σ coeffs[j] t^j × 2^unit.
struct Fixed {
    coeffs: Vec<Integer>,
    unit: i64,
}

impl<'a> Argument<'a> {
    /// `start` may be 0 only with a `spread`; a `divisor` is positive and only without one.
    pub fn new(
        start: &'a Integer,
        spread: Option<i64>,
        exponent: i64,
        divisor: Option<&'a Integer>,
    ) -> Self {
        let (top, top_bits) = match spread {
            Some(spread) => split(&((Integer::from(1) << spread as usize) + &*start.as_abs())),
            None => split(start),
        };
        let (bottom, bottom_bits) = divisor.map_or((1.0, 0), split);
        let rest = log2(top.abs() / bottom) + 1e-9;
        let slope = (exponent + top_bits - bottom_bits, rest);
        Argument {
            start,
            spread,
            exponent,
            divisor,
            slope,
        }
    }

    /// An upper bound on log2 |x(t)|^i.
    #[inline]
    pub fn lift(&self, i: usize) -> i64 {
        let rest = i as f64 * self.slope.1;
        let whole = rest as i64;
        i as i64 * self.slope.0 + whole + i64::from((whole as f64) < rest)
    }

    /// An upper bound on log2 of the largest term of p(x(t)).
    pub fn largest_term(&self, p: &[Integer]) -> i64 {
        let terms = p.iter().enumerate().filter(|(_, a)| !a.is_zero());
        terms
            .map(|(i, a)| bits(a) + self.lift(i))
            .max()
            .unwrap_or(0)
    }

    /// The coefficients of p(x(t)) in units of 2^unit, and a bound on the sum of their errors.
    pub fn substitute(
        &self,
        p: &[Integer],
        unit: i64,
        meter: &Meter,
    ) -> Result<(Vec<Integer>, u64)> {
        let mut sum = Fixed {
            coeffs: Vec::new(),
            unit,
        };
        let mut scratch = Integer::new();
        let mut error = 0;
        let mut above = p.len();
        for (i, a) in p.iter().enumerate().rev() {
            if a.is_zero() && i > 0 {
                continue;
            }
            let gap = std::mem::replace(&mut above, i) - i;
            let here = unit - self.lift(i);
            if sum.coeffs.is_empty() {
                sum.unit = here;
            } else if gap > 8 * (sum.coeffs.len() + 1) {
                let guard = 4 * i64::from(p.len().ilog2() + 1) + 6;
                let power = self.power(gap, sum.largest() + guard, meter)?;
                error += 2 * (sum.coeffs.len() + power.coeffs.len()) as u64 + 1;
                sum = sum.times(&power, here, meter)?;
            } else {
                for j in (i..i + gap).rev() {
                    error += 3 * (sum.coeffs.len() as u64 + 1);
                    self.multiply(&mut sum, unit - self.lift(j), &mut scratch, meter)?;
                }
            }
            error += 1;
            if bits(a) > here {
                scratch.assign(a >> here as isize);
                match sum.coeffs.first_mut() {
                    Some(constant) => *constant += &scratch,
                    None => sum.coeffs.push(scratch.clone()),
                }
            }
        }
        Ok((sum.coeffs, error))
    }

    /// Multiplies by x(t), with an error of at most 3 new units a coefficient.
    fn multiply(
        &self,
        f: &mut Fixed,
        unit: i64,
        scratch: &mut Integer,
        meter: &Meter,
    ) -> Result<()> {
        let drop = unit - std::mem::replace(&mut f.unit, unit) - self.exponent;
        let Some(top) = f.coeffs.last() else {
            return Ok(());
        };
        if self.spread.is_some_and(|spread| bits(top) + spread > drop) {
            meter.reserve(f.coeffs[0].as_limbs().len() * 8)?;
            f.coeffs.push(Integer::new());
        }
        for j in (0..f.coeffs.len()).rev() {
            let (lower, rest) = f.coeffs.split_at_mut(j);
            let c = &mut rest[0];
            meter.tick(cost(c, self.start))?;
            scratch.assign(&*c * self.start);
            c.assign(&*scratch >> drop as isize);
            if let Some(divisor) = self.divisor {
                c.div_floor_assign(divisor);
            }
            if let (Some(spread), Some(previous)) = (self.spread, lower.last()) {
                scratch.assign(previous >> (drop - spread) as isize);
                *c += &*scratch;
            }
        }
        trim(&mut f.coeffs);
        Ok(())
    }

    /// x(t)^exponent, with `precision` bits below its bound.
    fn power(&self, exponent: usize, precision: i64, meter: &Meter) -> Result<Fixed> {
        let mut power = Fixed {
            coeffs: vec![Integer::from(1)],
            unit: 0,
        };
        let mut scratch = Integer::new();
        for bit in (0..=exponent.ilog2()).rev() {
            let reached = exponent >> bit;
            let unit = |i| self.lift(i) - precision - 1;
            if reached > 1 {
                power = power.times(&power, unit(reached & !1), meter)?;
            }
            if reached & 1 == 1 {
                self.multiply(&mut power, unit(reached), &mut scratch, meter)?;
            }
        }
        Ok(power)
    }
}

impl Fixed {
    fn largest(&self) -> i64 {
        self.coeffs.iter().map(bits).max().unwrap_or(0)
    }

    /// The product in units of 2^unit, with an error of at most 2 a coefficient.
    fn times(&self, other: &Fixed, unit: i64, meter: &Meter) -> Result<Fixed> {
        let len = (self.coeffs.len() + other.coeffs.len()).saturating_sub(1);
        meter.reserve(len * (self.largest() + other.largest()) as usize / 8)?;
        let mut coeffs = vec![Integer::new(); len];
        for (i, a) in self.coeffs.iter().enumerate() {
            for (c, b) in coeffs[i..].iter_mut().zip(&other.coeffs) {
                meter.tick(cost(a, b))?;
                *c += a * b;
            }
        }
        for c in &mut coeffs {
            *c >>= (unit - self.unit - other.unit) as isize;
        }
        trim(&mut coeffs);
        Ok(Fixed { coeffs, unit })
    }
}

/// Drops leading coefficients of at most one unit, which floors would otherwise keep at −1.
pub fn trim(coeffs: &mut Vec<Integer>) {
    while coeffs.last().is_some_and(|c| bits(c) <= 1) {
        coeffs.pop();
    }
}

/// The work in a product, for the meter.
pub fn cost(a: &Integer, b: &Integer) -> usize {
    let (a, b) = (a.as_limbs().len(), b.as_limbs().len());
    32 + a.max(b) * (2 + a.min(b).min(256))
}
