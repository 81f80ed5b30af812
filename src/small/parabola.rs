//! A polynomial about a point, in one, two or three doubles, and what that proves
//! (proofs: "A parabola").

use super::nearest::{Lanes, safe, two_to};
use crate::kernel::lanes::{Floats, Mask};

/// A sign is proved for this share of a point on either side, and a root to within half of it.
pub const REACH: f64 = two_to(-36);

/// q(x(1 + h)) is about value + slope × h + bend × h².
#[derive(Clone, Copy)]
pub struct Parabola<F> {
    pub value: F,
    pub slope: F,
    pub bend: F,
    /// A bound on the error in `value`, but for its last roundings.
    pub noise: F,
    slope_noise: F,
    size: F,
    degree: f64,
}

/// What Horner's rule loses, over the sum of the terms' sizes, with room to spare.
#[inline(always)]
fn loss(degree: f64) -> f64 {
    (2.0 * degree + 8.0) * two_to(-53)
}

/// a × x + b rounded twice, and the exact errors of the two roundings.
#[inline(always)]
fn exact_step<F: Floats>(a: F, x: F, b: F) -> (F, F, F) {
    let product = a.mul(x);
    let (sum, lost) = product.two_sum(b);
    (sum, a.product_error(x, product), lost)
}

impl<F: Floats> Parabola<F> {
    /// At x > 0, with a value as good as `FOLD` doubles would give. Three are of use only if the
    /// coefficients are good to a relative `blur`, which fewer ignore.
    #[inline(always)]
    pub fn at<const FOLD: usize>(q: Lanes<F>, x: F, blur: f64) -> Self {
        let (degree, zero) = (q.high.len() - 1, F::splat(0.0));
        let (mut value, mut second, mut third) = (q.high[degree], q.low[degree], zero);
        let (mut slope, mut slope_rest, mut bend, mut size) = (zero, zero, zero, value.abs());
        for (&high, &low) in q.high[..degree].iter().zip(&q.low[..degree]).rev() {
            size = size.mul_add(x, high.abs());
            bend = bend.mul_add(x, slope);
            if FOLD == 1 {
                (slope, value) = (slope.mul_add(x, value), value.mul_add(x, high));
                continue;
            }
            let (next, a, b) = exact_step(slope, x, value);
            (slope, slope_rest) = (next, slope_rest.mul_add(x, a.add(b).add(second)));
            let (next, a, b) = exact_step(value, x, high);
            value = next;
            if FOLD == 2 {
                second = second.mul_add(x, a.add(b).add(low));
                continue;
            }
            let (lost, c) = a.two_sum(b);
            let (lost, d) = lost.two_sum(low);
            let (next, e, f) = exact_step(second, x, lost);
            (second, third) = (next, third.mul_add(x, c.add(d).add(e.add(f))));
        }
        if FOLD > 1 {
            (value, slope) = (value.add(second).add(third), slope.add(slope_rest));
        }
        let (degree, size) = (degree as f64, safe(size));
        let loss = loss(degree);
        let (noise, slope_noise) = match FOLD {
            1 => (loss, loss),
            2 => (loss * loss, 2.0 * loss * loss),
            _ => (2.0 * (loss * loss * loss + blur), 2.0 * loss * loss),
        };
        Parabola {
            value,
            slope: slope.mul(x),
            bend: bend.mul(x).mul(x),
            noise: size.times(noise),
            slope_noise: size.times(degree * slope_noise),
            size,
            degree,
        }
    }

    /// How far q can be from the tangent for |h| ≤ `reach`, if that is below 2^-12.
    #[inline(always)]
    pub fn doubt(&self, reach: F) -> F {
        let k = self.degree;
        let higher = reach.mul_add(F::splat(k * k * k), F::splat(k * k * loss(k)));
        let curved = self.size.mul_add(higher, self.bend.abs().times(2.0));
        let tilted = (self.slope.abs()).mul_add(F::splat(two_to(-48)), self.slope_noise);
        curved.mul_add(reach, tilted).mul_add(reach, self.noise)
    }

    /// Where q has the sign of `value` within `REACH` of the point.
    #[inline(always)]
    pub fn keeps_sign(&self) -> F::Mask {
        let doubt = self.doubt(F::splat(REACH));
        let doubt = self.slope.abs().mul_add(F::splat(2.0 * REACH), doubt);
        doubt.below(self.value.abs())
    }

    /// Newton's step from the point x, and where that ends within half of `REACH` of a root, or if
    /// `rounded` on a root's nearest double. `inverse` is 1 / `slope`.
    #[inline(always)]
    pub fn root(&self, x: F, inverse: F, rounded: bool) -> (F, F::Mask) {
        let share = self.value.mul(inverse);
        let room = if rounded { two_to(-52) } else { REACH / 2.0 };
        let radius = self.doubt(share.abs().add(F::splat(room)));
        let (step, radius) = (share.mul(x), radius.mul(inverse.abs()));
        let proved = if rounded {
            let radius = radius.mul(x);
            x.sub(step.add(radius)).equal(x.sub(step.sub(radius)))
        } else {
            radius.below(F::splat(0.49 * REACH))
        };
        let short = share.abs().below(F::splat(two_to(-13)));
        (x.sub(step), proved.and(short))
    }
}
