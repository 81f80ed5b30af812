//! From a good guess at a root to the nearest double, with a proof (proofs: "The nearest double").

use super::list::List;
use crate::kernel::lanes::{Floats, Mask};

/// A polynomial in each lane. A coefficient is `high + low`, to a relative 2^-105.
#[derive(Clone, Copy)]
pub struct Lanes<'a, F> {
    pub high: &'a [F],
    pub low: &'a [F],
}

pub const fn two_to(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// Coefficients other than 0 must lie between this and its reciprocal.
const LARGEST: f64 = two_to(300);

/// A sum of the terms' sizes, raised so that a multiple of it covers any underflow too. It is NaN
/// where something could have overflowed.
#[inline(always)]
pub fn safe<F: Floats>(size: F) -> F {
    let raised = size.add(F::splat(two_to(-500)));
    F::select(
        size.below(F::splat(two_to(900))),
        raised,
        F::splat(f64::NAN),
    )
}

impl<F: Floats> Lanes<'_, F> {
    /// The lanes that the proofs cover: no zero at either end, and no extreme coefficient.
    #[inline(always)]
    pub fn tame(self) -> F::Mask {
        let (zero, least) = (F::splat(0.0), F::splat(1.0 / LARGEST));
        let ends = self.high[0].abs().min(self.high[self.high.len() - 1].abs());
        let mut tame = zero.below(ends);
        for c in self.high {
            let large_enough = least.below(c.abs()).or(c.equal(zero));
            tame = tame.and(large_enough).and(c.abs().below(F::splat(LARGEST)));
        }
        tame
    }

    /// Rounds the roots that `list` guesses, and returns those of `alive` in which each item is now
    /// the nearest double to a root, and is above the one before.
    #[inline(always)]
    pub fn round<const N: usize>(self, list: &mut List<F, N>, mut alive: F::Mask) -> F::Mask {
        /// Each try is a Newton step too. Only an ill-conditioned root needs a second.
        const TRIES: usize = 3;
        let mut before = F::splat(f64::NEG_INFINITY);
        for place in 0..list.longest {
            let (mut x, mut open) = (list.items[place], list.has(place).and(alive));
            for _ in 0..TRIES {
                let (next, proved) = self.nearest(x);
                (x, open) = (F::select(open, next, x), open.unless(proved));
                if !open.any() {
                    break;
                }
            }
            alive = alive.unless(open.or(list.has(place).unless(before.below(x))));
            (list.items[place], before) = (x, x);
        }
        alive
    }

    /// Newton's step from x, by a compensated Horner's rule, and where that is a root's nearest double.
    #[inline(always)]
    pub fn nearest(self, x: F) -> (F, F::Mask) {
        let degree = self.high.len() - 1;
        let (mut value, mut error) = (self.high[degree], self.low[degree]);
        let (mut slope, mut size) = (F::splat(0.0), value.abs());
        for i in (0..degree).rev() {
            slope = slope.mul_add(x, value);
            size = size.mul_add(x.abs(), self.high[i].abs());
            let product = value.mul(x);
            let (sum, lost) = product.two_sum(self.high[i]);
            let lost = lost.add(value.product_error(x, product)).add(self.low[i]);
            (value, error) = (sum, error.mul_add(x, lost));
        }
        let inverse = F::splat(1.0).div(slope.mul(x));
        let share = value.add(error).mul(inverse);
        let (step, reach) = (share.mul(x), share.abs().add(F::splat(two_to(-52))));
        let doubt = reach.mul_add(F::splat((degree * degree) as f64), F::splat(two_to(-41)));
        let radius = safe(size)
            .mul(inverse.abs())
            .mul(reach.mul(doubt))
            .mul(x.abs());
        let (lo, hi) = (x.sub(step.add(radius)), x.sub(step.sub(radius)));
        let short = reach.below(F::splat(two_to(-20)));
        (x.sub(step), lo.equal(hi).and(short))
    }
}
