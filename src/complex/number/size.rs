//! Magnitudes of any range.

use crate::approx::{log2, split};
use rug::{Integer, Rational};
use std::ops::{Add, Div, Mul};

/// mantissa × 2^exponent, with the mantissa in [1, 2), or 0. Each operation rounds once, so a
/// bound made of them carries a margin.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Size {
    exponent: i64,
    mantissa: f64,
}

/// 2^exponent, or 0 below the normal range, or 2^1023 above it.
#[inline]
pub fn two_to(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-1023, 1023) + 1023) as u64) << 52)
}

impl Size {
    pub const ZERO: Size = Size {
        exponent: i64::MIN / 8,
        mantissa: 0.0,
    };

    /// x × 2^exponent, for a finite x that is not negative. A subnormal x counts as 0.
    #[inline]
    pub fn new(x: f64, exponent: i64) -> Size {
        debug_assert!(x.is_finite() && x >= 0.0);
        if x < f64::MIN_POSITIVE {
            return Size::ZERO;
        }
        Size {
            exponent: exponent + (x.to_bits() >> 52) as i64 - 1023,
            mantissa: f64::from_bits(x.to_bits() & ((1 << 52) - 1) | 1023 << 52),
        }
    }

    pub fn power_of_two(exponent: i64) -> Size {
        Size::new(1.0, exponent)
    }

    /// About 2^log.
    pub fn from_log2(log: f64) -> Size {
        Size::new((log - log.floor()).exp2(), log.floor() as i64)
    }

    pub fn of_integer(x: &Integer) -> Size {
        let (mantissa, exponent) = split(x);
        Size::new(mantissa.abs(), exponent)
    }

    pub fn of_rational(x: &Rational) -> Size {
        Size::of_integer(x.numer()) / Size::of_integer(x.denom())
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    /// ⌊log2⌋.
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    /// Within 2^-33 and a rounding.
    pub fn log2(self) -> f64 {
        self.exponent as f64 + log2(self.mantissa.max(1.0))
    }

    /// Gives a whole number that is at least log2 of its k-th power, and under 2 more.
    pub fn lifts(self) -> impl Fn(usize) -> i64 {
        let rest = log2(self.mantissa) + 1e-9;
        move |k| k as i64 * self.exponent + (k as f64 * rest) as i64 + 1
    }

    #[inline]
    pub fn times(self, factor: f64) -> Size {
        Size::new(self.mantissa * factor, self.exponent)
    }

    pub fn shifted(self, bits: i64) -> Size {
        Size::new(self.mantissa, self.exponent + bits)
    }

    /// self − other, or 0 if that is less.
    #[inline]
    pub fn less(self, other: Size) -> Size {
        Size::new(
            (self.mantissa - other.over(self.exponent)).max(0.0),
            self.exponent,
        )
    }

    /// It over 2^scale, as a double, which is 0 or 2^1023 and more when out of range.
    #[inline]
    pub fn over(self, scale: i64) -> f64 {
        self.mantissa * two_to(self.exponent - scale)
    }

    pub fn max(self, other: Size) -> Size {
        if self < other { other } else { self }
    }

    pub fn min(self, other: Size) -> Size {
        if self < other { self } else { other }
    }

    pub fn powi(self, exponent: usize) -> Size {
        let step = |power: Size, bit: u32| match exponent >> bit & 1 {
            0 => power * power,
            _ => power * power * self,
        };
        match exponent {
            0 => Size::power_of_two(0),
            _ => (0..exponent.ilog2()).rev().fold(self, step),
        }
    }

    /// Σ coeffs[k]·self^k.
    pub fn horner(self, coeffs: impl DoubleEndedIterator<Item = Size>) -> Size {
        coeffs.rfold(Size::ZERO, |sum, c| sum * self + c)
    }
}

impl Add for Size {
    type Output = Size;
    #[inline]
    fn add(self, other: Size) -> Size {
        let scale = self.exponent.max(other.exponent);
        Size::new(self.over(scale) + other.over(scale), scale)
    }
}

impl Mul for Size {
    type Output = Size;
    #[inline]
    fn mul(self, other: Size) -> Size {
        Size::new(
            self.mantissa * other.mantissa,
            self.exponent + other.exponent,
        )
    }
}

/// The divisor is not 0.
impl Div for Size {
    type Output = Size;
    #[inline]
    fn div(self, other: Size) -> Size {
        Size::new(
            self.mantissa / other.mantissa,
            self.exponent - other.exponent,
        )
    }
}
