//! The types that a short polynomial may be given in.

use super::nearest::two_to;
use crate::approx::{bits, split, tail};
use rug::Integer;

/// A number that a short polynomial may be given in.
pub trait Coefficient: Sized {
    /// About log2 of its size, if that may be too large for a double; else 0.
    fn excess(&self) -> i64 {
        0
    }
    /// It over 2^scale, as a double and a rest of at most 2^-52 of that, to a relative 2^-105. A
    /// number out of range may come out as another that is out of range.
    fn parts(&self, scale: i64) -> (f64, f64);
    /// Whether its `parts` add up to it exactly.
    fn is_pair(&self) -> bool {
        true
    }
    /// It, if it is an integer of under 64 bits.
    fn word(&self) -> Option<i64>;
    /// Writes a multiple of p in such integers, if one is at hand.
    #[inline]
    fn words(p: &[Self], words: &mut [i64]) -> Option<()> {
        let mut pairs = words.iter_mut().zip(p);
        pairs.try_for_each(|(word, c)| c.word().map(|c| *word = c))
    }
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

    /// Rounded numbers nearly always need more bits than this allows, and have no repeated factor.
    #[inline]
    fn words(p: &[f64], words: &mut [i64]) -> Option<()> {
        const BITS: i64 = 56;
        let exponent = |c: &f64| (c.abs().to_bits() >> 52) as i64 - 1023;
        let last_bit = |c: &f64| exponent(c) - 52 + i64::from(c.to_bits().trailing_zeros().min(52));
        let unit = p.iter().filter(|&&c| c != 0.0).map(last_bit).min()?;
        if unit.abs() > 900 || p.iter().any(|c| exponent(c) >= unit + BITS) {
            return None;
        }
        let pairs = words.iter_mut().zip(p);
        pairs.for_each(|(word, c)| *word = (c * two_to(-unit)) as i64);
        Some(())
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
    fn is_pair(&self) -> bool {
        self.as_limbs().len() < 2 || bits(self) - self.find_one(0).map_or(0, i64::from) <= 106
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
