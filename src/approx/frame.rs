//! A linear change of variable that brings a small interval to [0, 1].

use super::fixed::Argument;
use super::size::{bits, dyadic, floor_log2, floor_scaled, width};
use crate::poly::{are_long, compare, difference};
use rug::ops::DivRounding;
use rug::{Assign, Integer, Rational};

/// The change of variable x(t) = (start + 2^spread × t) × 2^exponent, with spread ≥ 0.
#[derive(Clone, Debug)]
pub struct Frame {
    pub start: Integer,
    pub spread: i64,
    pub exponent: i64,
}

impl Frame {
    /// A frame whose t = 0 is less than 2^exponent below the middle of `lo` and `hi`.
    pub fn around(lo: &Rational, hi: &Rational, spread: i64, exponent: i64) -> Frame {
        let start = if are_long(lo, hi) {
            let [numer, denom] = difference(&lo.as_neg(), hi);
            (numer >> (exponent + 1) as isize).div_floor(denom)
        } else {
            floor_scaled(&Rational::from(lo + hi), exponent + 1)
        };
        Frame {
            start,
            spread,
            exponent,
        }
    }

    /// A frame with a short start that holds `lo` and `hi` in [0, 1], and has 1/2 between them.
    pub fn cover(lo: &Rational, hi: &Rational) -> Frame {
        let scale = -floor_log2(&width(lo, hi).recip());
        let frame = |spread, exponent| Frame {
            start: floor_scaled(lo, exponent),
            spread,
            exponent,
        };
        let mut tight = (0..3).map(|spread| frame(spread, scale - spread));
        tight
            .find(|frame| compare(hi, &frame.at(1, 0)).is_le())
            .unwrap_or_else(|| frame(1, scale))
    }

    /// log2 of x(1) − x(0).
    pub fn scale(&self) -> i64 {
        self.spread + self.exponent
    }

    /// x(mantissa × 2^exponent).
    pub fn at(&self, mantissa: impl Into<Integer>, exponent: i64) -> Rational {
        self.at_ref(&mantissa.into(), exponent)
    }

    /// The same, with one allocation for each part of the result.
    pub fn at_ref(&self, mantissa: &Integer, exponent: i64) -> Rational {
        let up = exponent + self.spread;
        let length = (bits(&self.start) - up.min(0)).max(bits(mantissa) + up.max(0));
        let mut sum = Integer::with_capacity(length as usize + 192);
        if up < 0 {
            sum.assign(&self.start << -up as usize);
            sum += mantissa;
        } else {
            sum.assign(mantissa << up as usize);
            sum += &self.start;
        }
        dyadic(sum, self.exponent + up.min(0))
    }

    /// The frame of t in [0, 1/2], or in [1/2, 1].
    pub fn half(&self, right: bool) -> Frame {
        let mut half = self.clone();
        if half.spread == 0 {
            half.start <<= 1;
            half.exponent -= 1;
        } else {
            half.spread -= 1;
        }
        half.start += Integer::from(right) << half.spread as usize;
        half
    }

    /// The same change of variable in terms of `outer`'s t, if its unit disc lies within `outer`'s.
    pub fn within(&self, outer: &Frame) -> Option<Frame> {
        let common = self.exponent.min(outer.exponent);
        let start =
            |frame: &Frame| Integer::from(&frame.start << (frame.exponent - common) as usize);
        let (start, spread) = (start(self) - start(outer), self.scale() - common);
        let twos = start
            .find_one(0)
            .map_or(spread, |twos| spread.min(twos.into()));
        let exponent = common + twos - outer.scale();
        let inner = Frame {
            start: start >> twos as usize,
            spread: spread - twos,
            exponent,
        };
        (inner.at(1, 0) <= 1 && inner.at(-1, 0) >= -1).then_some(inner)
    }

    pub(super) fn argument(&self) -> Argument<'_> {
        Argument::new(&self.start, Some(self.spread), self.exponent, None)
    }
}
