//! The types that a short polynomial may be given in.

use super::nearest::two_to;
use crate::approx::{bits, split, tail};
use rug::Integer;

/// A number that a short polynomial may be given in.
pub trait Coefficient {
    /// About log2 of its size, if that may be too large for a double; else 0.
    fn excess(&self) -> i64 {
        0
    }
    /// It over 2^scale, as a double and a rest of at most 2^-52 of that, to a relative 2^-105. A
    /// number out of range may come out as another that is out of range.
    fn parts(&self, scale: i64) -> (f64, f64);
    /// It, if it is an integer of under 64 bits.
    fn word(&self) -> Option<i64>;
}

impl Coefficient for f64 {
    #[inline]
    fn parts(&self, _: i64) -> (f64, f64) {
        (*self, 0.0)
    }

    #[inline]
    fn word(&self) -> Option<i64> {
        Some(*self as i64).filter(|&word| word != i64::MAX && word as f64 == *self)
    }
}

impl Coefficient for i64 {
    #[inline]
    fn parts(&self, _: i64) -> (f64, f64) {
        // Both halves are exact, so the rest of their sum is too.
        let (top, bottom) = ((self & !0xffff_ffff) as f64, (self & 0xffff_ffff) as f64);
        let high = top + bottom;
        (high, bottom - (high - top))
    }

    #[inline]
    fn word(&self) -> Option<i64> {
        Some(*self)
    }
}

impl Coefficient for Integer {
    #[inline]
    fn excess(&self) -> i64 {
        (64 * self.as_limbs().len() as i64 - 256).max(0)
    }

    #[inline]
    fn parts(&self, scale: i64) -> (f64, f64) {
        match *self.as_limbs() {
            [] => (0.0, 0.0),
            [limb] if scale == 0 && limb >> 53 == 0 => {
                ((limb as i64 * self.cmp0() as i64) as f64, 0.0)
            }
            _ => {
                let factor = two_to((bits(self) - scale).max(-400));
                (split(self).0 * factor, tail(self) * factor)
            }
        }
    }

    #[inline]
    fn word(&self) -> Option<i64> {
        match *self.as_limbs() {
            [] => Some(0),
            [limb] => Some(i64::try_from(limb).ok()? * self.cmp0() as i64),
            _ => None,
        }
    }
}
