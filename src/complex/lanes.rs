//! Complex numbers across vector lanes.

use super::number::Complex;
use crate::kernel::lanes::{Floats, MAX_WIDTH};

#[derive(Clone, Copy)]
pub struct Lanes<F> {
    pub re: F,
    pub im: F,
}

/// The nearest whole number, of one below 2^51 in size.
#[inline(always)]
pub fn round<F: Floats>(x: F) -> F {
    let bias = F::splat((3u64 << 51) as f64);
    x.add(bias).sub(bias)
}

#[inline(always)]
pub fn spill<F: Floats>(x: F) -> [f64; MAX_WIDTH] {
    let mut out = [0.0; MAX_WIDTH];
    x.store(&mut out);
    out
}

/// A number of each of some items, which are not none. Spare lanes repeat the last.
#[inline(always)]
pub fn gather<F: Floats, T>(items: &[T], number: impl Fn(&T) -> f64) -> F {
    let mut lanes = [0.0; MAX_WIDTH];
    for (i, lane) in lanes[..F::WIDTH].iter_mut().enumerate() {
        *lane = number(&items[i.min(items.len() - 1)]);
    }
    F::load(&lanes)
}

impl<F: Floats> Lanes<F> {
    #[inline(always)]
    pub fn new(re: F, im: F) -> Self {
        Lanes { re, im }
    }

    #[inline(always)]
    pub fn splat(z: Complex) -> Self {
        Lanes::new(F::splat(z.re), F::splat(z.im))
    }

    #[inline(always)]
    pub fn zero() -> Self {
        Lanes::splat(Complex::ZERO)
    }

    #[inline(always)]
    pub fn gather<T>(items: &[T], number: impl Fn(&T) -> Complex) -> Self {
        Lanes::new(
            gather(items, |item| number(item).re),
            gather(items, |item| number(item).im),
        )
    }

    #[inline(always)]
    pub fn spill(self) -> [Complex; MAX_WIDTH] {
        let (re, im) = (spill(self.re), spill(self.im));
        std::array::from_fn(|i| Complex::new(re[i], im[i]))
    }

    #[inline(always)]
    pub fn select(mask: F::Mask, yes: Self, no: Self) -> Self {
        Lanes::new(
            F::select(mask, yes.re, no.re),
            F::select(mask, yes.im, no.im),
        )
    }

    #[inline(always)]
    pub fn add(self, other: Self) -> Self {
        Lanes::new(self.re.add(other.re), self.im.add(other.im))
    }

    #[inline(always)]
    pub fn sub(self, other: Self) -> Self {
        Lanes::new(self.re.sub(other.re), self.im.sub(other.im))
    }

    #[inline(always)]
    pub fn conj(self) -> Self {
        Lanes::new(self.re, self.im.neg())
    }

    #[inline(always)]
    pub fn scale(self, factor: F) -> Self {
        Lanes::new(self.re.mul(factor), self.im.mul(factor))
    }

    /// self × factor + addend, for a real factor.
    #[inline(always)]
    pub fn scale_add(self, factor: F, addend: Self) -> Self {
        Lanes::new(
            self.re.mul_add(factor, addend.re),
            self.im.mul_add(factor, addend.im),
        )
    }

    #[inline(always)]
    pub fn mul(self, z: Self) -> Self {
        Lanes::new(
            self.re.mul_add(z.re, self.im.mul(z.im.neg())),
            self.re.mul_add(z.im, self.im.mul(z.re)),
        )
    }

    #[inline(always)]
    pub fn mul_add(self, z: Self, addend: Self) -> Self {
        let re = self.im.mul_add(z.im.neg(), addend.re);
        let im = self.im.mul_add(z.re, addend.im);
        Lanes::new(self.re.mul_add(z.re, re), self.re.mul_add(z.im, im))
    }

    /// self × z, as the rounded product and nearly all that it lacks.
    #[inline(always)]
    pub fn two_product(self, z: Self) -> (Self, Self) {
        let (re, re_rest) = two_dot([self.re, z.re], [self.im, z.im.neg()]);
        let (im, im_rest) = two_dot([self.re, z.im], [self.im, z.re]);
        (Lanes::new(re, im), Lanes::new(re_rest, im_rest))
    }

    /// The rounded sum, and exactly what it lacks.
    #[inline(always)]
    pub fn two_sum(self, other: Self) -> (Self, Self) {
        let ((re, re_rest), (im, im_rest)) = (self.re.two_sum(other.re), self.im.two_sum(other.im));
        (Lanes::new(re, im), Lanes::new(re_rest, im_rest))
    }

    #[inline(always)]
    pub fn norm(self) -> F {
        self.re.mul_add(self.re, self.im.mul(self.im))
    }

    /// At most the modulus.
    #[inline(always)]
    pub fn larger(self) -> F {
        self.re.abs().max(self.im.abs())
    }

    /// At least the modulus, but for a rounding.
    #[inline(always)]
    pub fn span(self) -> F {
        self.re.abs().add(self.im.abs())
    }

    #[inline(always)]
    pub fn recip(self) -> Self {
        self.conj().scale(F::splat(1.0).div(self.norm()))
    }
}

/// a·b + c·d, as the rounded sum of the rounded products, and the rounded sum of their three errors.
#[inline(always)]
fn two_dot<F: Floats>([a, b]: [F; 2], [c, d]: [F; 2]) -> (F, F) {
    let (first, second) = (a.mul(b), c.mul(d));
    let (sum, rest) = first.two_sum(second);
    let errors = a.product_error(b, first).add(c.product_error(d, second));
    (sum, errors.add(rest))
}
