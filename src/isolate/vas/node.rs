//! A piece of the real line, and the polynomial whose positive roots are the roots in it.

use super::map::Map;
use crate::control::Meter;
use crate::error::Result;
use crate::poly;
use rug::{Integer, Rational};

pub(super) struct Node {
    /// Its constant term is never zero: a root met at an end is divided out.
    pub poly: Vec<Integer>,
    pub map: Map,
    /// Whether the image of y = 0, and of y = ∞, may not end an interval, being a root, 0 or
    /// infinite.
    pub barred: [bool; 2],
    /// The part of the call's progress that this piece stands for.
    pub share: f64,
    /// The cuts in a row that have left all its sign changes above them.
    pub idle_cuts: i64,
}

impl Node {
    /// The positive or the negative numbers.
    pub fn half_line(p: &[Integer], positive: bool, share: f64, meter: &Meter) -> Result<Self> {
        let mut poly = poly::copy(p, meter)?;
        if !positive {
            poly::reflect(&mut poly);
        }
        Ok(Node {
            poly,
            map: Map::half_line(positive),
            barred: [true; 2],
            share,
            idle_cuts: 0,
        })
    }

    pub fn copy(&self, meter: &Meter) -> Result<Self> {
        Ok(Node {
            poly: poly::copy(&self.poly, meter)?,
            map: self.map.clone(),
            ..*self
        })
    }

    /// Keeps y > 1, by y ← y + 1. Returns the root at the cut, if there is one.
    pub fn shift(&mut self, meter: &Meter) -> Result<Option<Rational>> {
        poly::shift_by_one(&mut self.poly, meter)?;
        self.map.shift();
        self.barred[0] = self.poly[0].is_zero();
        Ok(self.barred[0].then(|| {
            self.poly.remove(0);
            self.map.at_zero()
        }))
    }

    /// y ← 2^k·y.
    pub fn scale(&mut self, k: i64, meter: &Meter) -> Result<()> {
        if k != 0 {
            poly::scale_by_power_of_two(&mut self.poly, k, meter)?;
            self.map.scale(k);
        }
        Ok(())
    }

    /// y ← 1/y, so that a shift then keeps what was y < 1.
    pub fn invert(&mut self) {
        self.poly.reverse();
        self.map.invert();
        self.barred.reverse();
        self.idle_cuts = 0;
    }
}
