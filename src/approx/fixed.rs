//! Short polynomials in `t`, in fixed point, and the argument that they are multiplied by.

use super::size::{bits, log2, split};
use crate::control::Meter;
use crate::error::Result;
use crate::poly::{limbs, multiply, product_work};
use rug::ops::DivRoundingAssign;
use rug::{Assign, Integer};

/// From this many coefficients in each factor, one long product is quicker than all the short ones.
const LONG_FACTOR: usize = 24;

/// x(t) = (start + 2^spread × t) × 2^exponent / divisor. A number has no `spread`.
pub struct Argument<'a> {
    pub start: &'a Integer,
    spread: Option<i64>,
    exponent: i64,
    divisor: Option<&'a Integer>,
    /// An upper bound on log2 |x(t)| over |t| ≤ 1, as a whole part and a small rest.
    slope: (i64, f64),
}

/// Σ coeffs[j] t^j × 2^unit.
#[derive(Clone, Default)]
pub struct Fixed {
    pub coeffs: Vec<Integer>,
    pub unit: i64,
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

    /// The number x(0) and log2 of x(1) − x(0), if the terms of p(x(t)) from t² on add up to less
    /// than 2^unit.
    pub fn tangent(&self, p: &[Integer], unit: i64) -> Option<(Argument<'a>, i64)> {
        let (spread, length) = (self.spread?, i64::from(p.len().ilog2()) + 1);
        let width = spread - bits(self.start) + 1;
        let bend = self.largest_term(p) + 3 * length + 2 * width;
        let point = || Argument::new(self.start, None, self.exponent, None);
        (width < -2 * length && bend <= unit).then(|| (point(), spread + self.exponent))
    }

    /// Multiplies by x(t), with an error of at most 3 new units a coefficient.
    pub fn multiply(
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
            if self.start.as_limbs() != [1] || self.start.is_negative() {
                scratch.assign(&*c * self.start);
                c.assign(&*scratch >> drop as isize);
            } else if drop != 0 {
                *c >>= drop as isize;
            }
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
    pub fn power(&self, exponent: usize, precision: i64, meter: &Meter) -> Result<Fixed> {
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
    pub fn largest(&self) -> i64 {
        self.coeffs.iter().map(bits).max().unwrap_or(0)
    }

    /// The product in units of 2^unit, with an error of at most 2 a coefficient.
    pub fn times(&self, other: &Fixed, unit: i64, meter: &Meter) -> Result<Fixed> {
        let len = (self.coeffs.len() + other.coeffs.len()).saturating_sub(1);
        let mut coeffs;
        if self.coeffs.len().min(other.coeffs.len()) >= LONG_FACTOR {
            coeffs = multiply(&self.coeffs, &other.coeffs, meter)?;
        } else {
            meter.reserve((len + 4) * ((self.largest() + other.largest()) as usize / 8 + 48))?;
            coeffs = vec![Integer::new(); len];
            for (i, a) in self.coeffs.iter().enumerate() {
                for (c, b) in coeffs[i..].iter_mut().zip(&other.coeffs) {
                    meter.tick(cost(a, b))?;
                    *c += a * b;
                }
            }
        }
        for c in &mut coeffs {
            *c >>= (unit - self.unit - other.unit) as isize;
        }
        trim(&mut coeffs);
        Ok(Fixed { coeffs, unit })
    }
}

/// The bits that a power of x(t) needs beyond those of what it multiplies, in a polynomial of `len`
/// terms.
pub fn power_guard(len: usize) -> i64 {
    4 * i64::from(len.ilog2() + 1) + 6
}

/// Drops leading coefficients of at most one unit, which floors would otherwise keep at −1.
pub fn trim(coeffs: &mut Vec<Integer>) {
    while coeffs.last().is_some_and(|c| bits(c) <= 1) {
        coeffs.pop();
    }
}

/// The work in a product, for the meter.
pub fn cost(a: &Integer, b: &Integer) -> usize {
    product_work(limbs(a), limbs(b)) + 16
}
