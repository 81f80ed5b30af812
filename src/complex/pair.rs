//! Complex numbers in pairs of doubles, across vector lanes.

use super::lanes::Lanes;
use super::number::Complex;
use crate::kernel::lanes::Floats;

/// high + low, where `low` is some 2^-53 of what `high` was made from.
#[derive(Clone, Copy)]
pub struct Pair<F> {
    pub high: Lanes<F>,
    pub low: Lanes<F>,
}

impl<F: Floats> Pair<F> {
    #[inline(always)]
    pub fn new((high, low): (Lanes<F>, Lanes<F>)) -> Self {
        Pair { high, low }
    }

    #[inline(always)]
    pub fn splat([high, low]: [Complex; 2]) -> Self {
        Pair::new((Lanes::splat(high), Lanes::splat(low)))
    }

    /// From four vectors in a row.
    #[inline(always)]
    pub fn load(from: &[f64]) -> Self {
        let (from, width) = (&from[..4 * F::WIDTH], F::WIDTH);
        Pair {
            high: Lanes::new(F::load(from), F::load(&from[width..])),
            low: Lanes::new(F::load(&from[2 * width..]), F::load(&from[3 * width..])),
        }
    }

    #[inline(always)]
    pub fn store(self, to: &mut [f64]) {
        let (to, width) = (&mut to[..4 * F::WIDTH], F::WIDTH);
        self.high.re.store(to);
        self.high.im.store(&mut to[width..]);
        self.low.re.store(&mut to[2 * width..]);
        self.low.im.store(&mut to[3 * width..]);
    }

    /// The same number, with `low` at most 2^-53 of `high`.
    #[inline(always)]
    pub fn normal(self) -> Self {
        Pair::new(self.high.two_sum(self.low))
    }

    #[inline(always)]
    pub fn add(self, other: Self) -> Self {
        let (high, rest) = self.high.two_sum(other.high);
        Pair::new((high, rest.add(self.low.add(other.low))))
    }

    #[inline(always)]
    pub fn sub(self, other: Self) -> Self {
        self.add(other.scale(F::splat(-1.0)))
    }

    /// By a power of two.
    #[inline(always)]
    pub fn scale(self, factor: F) -> Self {
        Pair::new((self.high.scale(factor), self.low.scale(factor)))
    }

    /// Of two normal numbers it is within a relative 2^-101.
    #[inline(always)]
    pub fn mul(self, other: Self) -> Self {
        let (high, rest) = self.high.two_product(other.high);
        let low = self.high.mul_add(other.low, rest);
        Pair::new((high, self.low.mul_add(other.high, low)))
    }
}
