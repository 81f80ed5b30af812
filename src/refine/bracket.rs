//! The steps of refinement in long arithmetic.
//!
//! A secant step guesses a cell of a grid and proves it by two signs. Once the interval is so small
//! that a local model has only a few terms, one model does both, at a third of the cost.

use crate::approx::{Estimate, Frame, Model, bits, dyadic, floor_log2, floor_scaled, width};
use crate::control::Meter;
use crate::error::Result;
use crate::poly::{compare, limbs};
use rug::{Integer, Rational};

/// A model of a higher degree costs more than the two values of a secant step.
const SHORT_MODEL: usize = 5;

#[derive(Clone)]
pub struct End {
    pub x: Rational,
    /// Only the sign is relied on.
    pub value: Estimate,
}

/// Ends of opposite signs, or twice the exact root.
pub struct Bracket<'a> {
    pub p: &'a [Integer],
    pub lo: End,
    pub hi: End,
    pub meter: &'a Meter,
}

impl Bracket<'_> {
    fn width(&self) -> Rational {
        width(&self.lo.x, &self.hi.x)
    }

    /// Comparing or dividing long ends takes as long as several products.
    pub fn pause(&self) -> Result<()> {
        self.meter.tick(64 * limbs(self.lo.x.numer()))
    }

    /// About log2 |p(hi) − p(lo)|.
    fn rise(&self) -> i64 {
        self.lo.value.magnitude().max(self.hi.value.magnitude())
    }

    /// Moves an end to `x`, if that is inside.
    fn cut(&mut self, x: Rational, precision: i64, hint: Option<i64>) -> Result<()> {
        if compare(&self.lo.x, &x).is_lt() && compare(&x, &self.hi.x).is_lt() {
            let value = Estimate::of(self.p, &x, precision, hint, self.meter)?;
            let end = End { x, value };
            match end.value.sign() * self.lo.value.sign() {
                1 => self.lo = end,
                -1 => self.hi = end,
                _ => (self.lo, self.hi) = (end.clone(), end),
            }
        }
        Ok(())
    }

    /// Bisects the exponent, until the ends are within a factor of 4.
    pub fn find_exponent(&mut self) -> Result<()> {
        let mut leap = 1;
        while self.lo.x != self.hi.x {
            let (sign, near, far) = match self.lo.x.is_negative() {
                true => (-1, &self.hi.x, &self.lo.x),
                false => (1, &self.lo.x, &self.hi.x),
            };
            let far = floor_log2(far);
            leap *= 2;
            let near = if near.is_zero() {
                far - leap
            } else {
                floor_log2(near)
            };
            if far - near < 2 {
                break;
            }
            self.cut(dyadic(sign, (near + far) >> 1), 8, None)?;
        }
        Ok(())
    }

    pub fn bisect(&mut self) -> Result<()> {
        if self.lo.x == self.hi.x {
            return Ok(());
        }
        let grid = floor_log2(&self.width()) - 3;
        let middle =
            (floor_scaled(&self.lo.x, grid) + floor_scaled(&self.hi.x, grid) + 1u32) >> 1u32;
        self.cut(dyadic(middle, grid), 8, Some(self.rise() - 16))
    }

    /// Tries to divide the width by 2^step. The new ends' values get `precision` bits.
    pub fn secant(&mut self, step: i64, precision: i64) -> Result<bool> {
        let (width, rise) = (self.width(), self.rise());
        let grid = floor_log2(&width) - step;
        let height = |end: &End| {
            Integer::from(&*end.value.value.as_abs() >> (rise - step - 8 - end.value.unit) as isize)
        };
        let (left, right) = (height(&self.lo), height(&self.hi));
        let share = Integer::from(&left << (step + 8) as usize) / (left + right);
        let guess = width * dyadic(share, -step - 8) + &self.lo.x;
        self.pause()?;
        let nearest: Integer = (floor_scaled(&guess, grid - 1) + 1) >> 1;
        let hint = Some(rise - step - 4);
        let first = dyadic(&nearest, grid);
        self.cut(first.clone(), precision, hint)?;
        let neighbour = nearest
            + if compare(&first, &self.lo.x).is_le() {
                1
            } else {
                -1
            };
        self.cut(dyadic(neighbour, grid), precision, hint)?;
        Ok(self.width() <= dyadic(1, grid))
    }

    /// Tries the same through a local model (proofs: "Newton steps").
    pub fn newton(&mut self, step: i64) -> Result<bool> {
        let exponent = floor_log2(&self.width()) - 2;
        // t in [−1, 1] covers the bracket.
        let frame = Frame::around(&self.lo.x, &self.hi.x, 3, exponent);
        self.pause()?;
        let accuracy = self.rise() - step - 12;
        if Model::likely_degree(self.p, &frame, accuracy) > SHORT_MODEL {
            return Ok(false);
        }
        let model = Model::of(self.p, &frame, accuracy, self.meter)?;
        let [value, slope, higher @ ..] = &model.coeffs[..] else {
            return Ok(false);
        };
        let rest = higher
            .iter()
            .fold(Integer::from(model.error), |sum, c| sum + &*c.as_abs());
        // The root is within 2^-gain of −value/slope, and the new ends twice as far.
        let gain = (bits(slope) - 1 - bits(&rest)).min(step + 4);
        if gain < step / 2 + 4 {
            return Ok(false);
        }
        let centre = -Integer::from(value << gain as usize) / slope;
        let end = |side: i32| End {
            x: frame.at(Integer::from(&centre + 2 * side), -gain),
            value: Estimate {
                value: Integer::from(slope * side),
                unit: model.unit - gain + 1,
            },
        };
        let (lo, hi) = (end(-1), end(1));
        self.pause()?;
        if compare(&self.lo.x, &lo.x).is_lt() {
            self.lo = lo;
        }
        self.pause()?;
        if compare(&hi.x, &self.hi.x).is_lt() {
            self.hi = hi;
        }
        self.pause()?;
        Ok(true)
    }
}
