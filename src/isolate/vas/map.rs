//! The change of variable that leads from the input to a node.

use crate::poly::{bits, fraction};
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::mem::swap;

/// x = (a·y + b) / (c·y + d), with c ≥ 0 and d > 0. A node stands for the image of y > 0.
/// The determinant is ±2^k, so the fractions below can have no odd common factor.
#[derive(Clone)]
pub(super) struct Map {
    a: Integer,
    b: Integer,
    c: Integer,
    d: Integer,
    pub increasing: bool,
}

impl Map {
    /// x = y, or x = −y.
    pub fn half_line(positive: bool) -> Self {
        Map {
            a: Integer::from(if positive { 1 } else { -1 }),
            b: Integer::new(),
            c: Integer::new(),
            d: Integer::from(1),
            increasing: positive,
        }
    }

    /// y ← y + 1.
    pub fn shift(&mut self) {
        self.b += &self.a;
        self.d += &self.c;
    }

    /// y ← 2^k·y.
    pub fn scale(&mut self, k: i64) {
        let pair = match k {
            0.. => [&mut self.a, &mut self.c],
            _ => [&mut self.b, &mut self.d],
        };
        for entry in pair {
            *entry <<= k.unsigned_abs() as usize;
        }
    }

    /// y ← 1/y. A shift must follow, as it may leave d = 0.
    pub fn invert(&mut self) {
        swap(&mut self.a, &mut self.b);
        swap(&mut self.c, &mut self.d);
        self.increasing = !self.increasing;
    }

    pub fn at_zero(&self) -> Rational {
        fraction(self.b.clone(), self.d.clone())
    }

    /// Needs c > 0.
    pub fn at_infinity(&self) -> Rational {
        fraction(self.a.clone(), self.c.clone())
    }

    /// The image of y = 2^k.
    pub fn at_power_of_two(&self, k: i64) -> Rational {
        let (up, down) = (k.max(0) as usize, (-k).max(0) as usize);
        let sum = |x: &Integer, y: &Integer| Integer::from(x << up) + Integer::from(y << down);
        fraction(sum(&self.a, &self.b), sum(&self.c, &self.d))
    }

    /// Where x lies as y runs from 0 to infinity.
    pub fn locate(&self, x: &Rational) -> Place {
        let mut numer = Integer::from(&self.d * x.numer()) - &self.b * x.denom();
        let mut denom = Integer::from(&self.a * x.denom()) - &self.c * x.numer();
        if !self.increasing {
            (numer, denom) = (-numer, -denom);
        }
        if !numer.is_positive() {
            return Place::Before;
        }
        if !denom.is_positive() {
            return Place::After;
        }
        let guess = bits(&numer) as i64 - bits(&denom) as i64;
        match (numer << (-guess).max(0) as usize).cmp(&(denom << guess.max(0) as usize)) {
            Ordering::Less => Place::Within(guess - 1),
            _ => Place::Within(guess),
        }
    }
}

/// In increasing order of y.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Place {
    /// At or before y = 0.
    Before,
    /// At a y with this ⌊log₂ y⌋.
    Within(i64),
    /// At or beyond y = ∞.
    After,
}
