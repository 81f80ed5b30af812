//! From a polynomial's value and slope at a point to a correctly rounded root
//! (proofs: "A complex root from one reading").

use crate::complex::lanes::Lanes;
use crate::complex::number::two_to;
use crate::complex::pair::Pair;
use crate::kernel::lanes::{Floats, Mask};

/// Every coefficient counts as at least this large, which covers underflow.
pub const FLOOR: f64 = f64::from_bits((1023 - 400) << 52);

/// Horner's rule for p, p′ and the sum of the terms' sizes, in doubles.
#[derive(Clone, Copy)]
pub struct Horner<F> {
    pub value: Lanes<F>,
    /// What `value` lacks, if every step was an accurate one.
    pub rest: Lanes<F>,
    pub slope: Lanes<F>,
    pub size: F,
}

/// A function f at z, of which these are known.
#[derive(Clone, Copy)]
pub struct Reading<F> {
    pub value: Lanes<F>,
    /// z·f′(z).
    pub slope: Lanes<F>,
    pub value_error: F,
    pub slope_error: F,
    /// The sum of the terms' sizes, times the square of a number above the size of every exponent.
    pub bend: F,
    /// f is the polynomial over this power of z, and over a constant.
    pub power: F,
}

/// In the lanes of `isolated`, a simple root within `radius` of `high + low`, and no other within
/// `clear`. In those of `proved`, it also rounds to `rounded`.
pub struct Proof<F: Floats> {
    pub isolated: F::Mask,
    pub proved: F::Mask,
    pub rounded: Lanes<F>,
    pub high: Lanes<F>,
    pub low: Lanes<F>,
    pub radius: F,
    pub clear: F,
    /// Where Newton's method goes next, and whether a reading there may prove more.
    pub next: Lanes<F>,
    pub is_hopeful: F::Mask,
}

impl<F: Floats> Horner<F> {
    #[inline(always)]
    pub fn new() -> Self {
        Horner {
            value: Lanes::zero(),
            rest: Lanes::zero(),
            slope: Lanes::zero(),
            size: F::splat(0.0),
        }
    }

    /// `modulus` is |z|, and `size` that of the coefficient.
    #[inline(always)]
    pub fn step(&mut self, z: Lanes<F>, modulus: F, coefficient: Lanes<F>, size: F) {
        self.slope = self.slope.mul_add(z, self.value);
        self.value = self.value.mul_add(z, coefficient);
        self.size = self.size.mul_add(modulus, size);
    }

    /// The same for a coefficient in two parts, keeping every rounding error of the value.
    #[inline(always)]
    pub fn accurate_step(
        &mut self,
        (z, modulus): (Lanes<F>, F),
        [high, low]: [Lanes<F>; 2],
        size: F,
        is_real: bool,
    ) {
        self.slope = self.slope.mul_add(z, self.value);
        let (mut value, mut errors) = self.value.two_product(z);
        let (re, rest) = value.re.two_sum(high.re);
        (value.re, errors.re) = (re, errors.re.add(rest.add(low.re)));
        if !is_real {
            let (im, rest) = value.im.two_sum(high.im);
            (value.im, errors.im) = (im, errors.im.add(rest.add(low.im)));
        }
        (self.value, self.rest) = (value, self.rest.mul_add(z, errors));
        self.size = self.size.mul_add(modulus, size);
    }

    /// As many steps with no coefficient, by one power.
    #[inline(always)]
    pub fn skip<const ACCURATE: bool>(&mut self, z: Lanes<F>, steps: usize) {
        let base = Pair::new((z, Lanes::zero()));
        let mut power = base;
        for bit in (0..steps.ilog2()).rev() {
            for factor in [power, base].into_iter().take(1 + (steps >> bit & 1)) {
                power = match ACCURATE {
                    true => power.mul(factor).normal(),
                    false => Pair::new((power.high.mul(factor.high), power.low)),
                };
            }
        }
        let slope = self
            .value
            .mul(z.recip())
            .scale_add(F::splat(steps as f64), self.slope);
        let product = Pair::new((self.value, self.rest)).mul(power);
        (self.value, self.slope) = (product.high, slope.mul(power.high));
        self.rest = if ACCURATE { product.low } else { self.rest };
        self.size = self.size.mul(power.high.norm().sqrt());
    }

    /// Multiplies everything by a power of two.
    #[inline(always)]
    pub fn rescale(&mut self, factor: F) {
        self.value = self.value.scale(factor);
        self.rest = self.rest.scale(factor);
        self.slope = self.slope.scale(factor);
        self.size = self.size.mul(factor);
    }

    /// After steps over so many terms. Without accurate ones, the value's error is only a guess.
    #[inline(always)]
    pub fn reading(self, z: Lanes<F>, terms: usize, is_accurate: bool) -> Reading<F> {
        let bend = self.size.times((terms * terms) as f64);
        Reading {
            value: self.value.add(self.rest),
            slope: self.slope.mul(z),
            value_error: match is_accurate {
                true => bend.times(two_to(-100)),
                false => self.size.times(two_to(-51)),
            },
            slope_error: bend.times(two_to(-50)),
            bend,
            power: F::splat(0.0),
        }
    }
}

impl<F: Floats> Reading<F> {
    /// Where one of Newton's steps will bring z within a relative `tolerance` of a root.
    #[inline(always)]
    pub fn is_near(&self, ratio: Lanes<F>, tolerance: f64) -> F::Mask {
        (ratio.norm().mul(self.bend)).below(self.slope.span().times(tolerance))
    }

    /// Where the value is lost in its error.
    #[inline(always)]
    pub fn is_noise(&self) -> F::Mask {
        self.value.span().below(self.value_error)
    }

    /// The root near z, plus `origin`, of a polynomial of so many `terms`. In the lanes of `mirrored[k]`, changing the sign of part k
    /// of any such root gives another.
    #[inline(always)]
    pub fn prove(
        &self,
        z: Lanes<F>,
        origin: Lanes<F>,
        mirrored: [F::Mask; 2],
        terms: usize,
    ) -> Proof<F> {
        let per_slope = F::splat(1.0).div(self.slope.larger());
        let ratio = self.value.mul(self.slope.recip());
        let (step, noise) = (ratio.span(), self.value_error.mul(per_slope));
        let (tilt, bend) = (self.slope_error.mul(per_slope), self.bend.mul(per_slope));
        // These three are relative to |z|.
        let reach = step.add(noise).times(2.0);
        let radius = reach.mul_add(reach.mul_add(bend, tilt), noise);
        let radius = step.mul_add(F::splat(two_to(-48)), radius);
        let clear = F::splat(0.12).div(bend).mul(z.larger());

        let delta = ratio.mul(z);
        let (high, low) = origin.two_sum(z);
        let low = low.sub(delta);
        let radius = (radius.mul(z.span()).times(1.02)).add(low.span().times(two_to(-51)));
        let (re, re_is_known) = round(high.re, low.re, radius, mirrored[0]);
        let (im, im_is_known) = round(high.im, low.im, radius, mirrored[1]);
        let in_range = (F::splat(two_to(-250)).below(z.larger()))
            .and(z.span().below(F::splat(two_to(250))))
            .and(self.bend.below(F::splat(two_to(440))));
        let is_steep = in_range.and(tilt.below(F::splat(0.24)));
        let is_alone = (reach.mul(bend).below(F::splat(0.015)))
            .and(radius.times(64.0 * terms as f64).below(clear));
        Proof {
            isolated: is_steep.and(is_alone),
            proved: is_steep.and(is_alone).and(re_is_known).and(im_is_known),
            rounded: Lanes::new(re, im),
            high,
            low,
            radius,
            clear,
            next: z.sub(delta),
            is_hopeful: is_steep
                .and(F::splat(two_to(-51)).below(step))
                .and(step.below(F::splat(two_to(-16)))),
        }
    }
}

/// The double that all within `radius` of high + low round to, and whether there is one. A part
/// that may be 0 is 0 if the roots are `mirrored`.
#[inline(always)]
fn round<F: Floats>(high: F, low: F, radius: F, mirrored: F::Mask) -> (F, F::Mask) {
    let zero = F::splat(0.0);
    let (least, most) = (high.add(low.sub(radius)), high.add(low.add(radius)));
    let is_zero = mirrored.and(least.below(zero)).and(zero.below(most));
    (
        F::select(is_zero, zero, least),
        least.equal(most).or(is_zero),
    )
}
