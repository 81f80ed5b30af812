//! The reference: plain Rust, for any processor.

use super::Kernel;
use super::lanes::{EXPONENT_BIAS, Floats, LOW_HALF_UNIT, Mask, ROUGH_BIAS, Words};

#[inline(never)]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Pair<f64>, u64>()
}

#[derive(Clone, Copy)]
struct Pair<T>([T; 2]);

impl<T: Copy> Pair<T> {
    #[inline(always)]
    fn zip<U>(self, other: Self, f: impl Fn(T, T) -> U) -> Pair<U> {
        Pair([f(self.0[0], other.0[0]), f(self.0[1], other.0[1])])
    }

    #[inline(always)]
    fn each<U>(self, f: impl Fn(T) -> U) -> Pair<U> {
        Pair([f(self.0[0]), f(self.0[1])])
    }
}

/// A true lane has every bit set.
impl Mask for Pair<u64> {
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }
    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }
    #[inline(always)]
    fn unless(self, other: Self) -> Self {
        self.zip(other, |a, b| a & !b)
    }
    #[inline(always)]
    fn bits(self) -> u32 {
        (self.0[0] & 1 | self.0[1] & 2) as u32
    }
}

/// Dekker's product, where the processor may have no fused multiply-add.
#[inline(always)]
fn product_error(a: f64, b: f64, product: f64) -> f64 {
    if cfg!(any(target_arch = "aarch64", target_feature = "fma")) {
        return a.mul_add(b, -product);
    }
    let halves = |x: f64| {
        let scaled = x * f64::from((1 << 27) + 1);
        let high = scaled - (scaled - x);
        (high, x - high)
    };
    let ((a_high, a_low), (b_high, b_low)) = (halves(a), halves(b));
    a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low
}

impl Floats for Pair<f64> {
    const WIDTH: usize = 2;
    type Mask = Pair<u64>;

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Pair([value; 2])
    }
    #[inline(always)]
    fn load(from: &[f64]) -> Self {
        Pair([from[0], from[1]])
    }
    #[inline(always)]
    fn store(self, to: &mut [f64]) {
        to[..2].copy_from_slice(&self.0);
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.zip(other, |a, b| a + b)
    }
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.zip(other, |a, b| a - b)
    }
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.zip(other, |a, b| a * b)
    }
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.zip(other, |a, b| if a < b { a } else { b })
    }
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        self.zip(other, |a, b| if a > b { a } else { b })
    }
    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        self.mul(factor).add(addend)
    }
    #[inline(always)]
    fn abs(self) -> Self {
        Pair(self.0.map(f64::abs))
    }
    #[inline(always)]
    fn exp2(self) -> Self {
        self.each(|e| f64::from_bits((e + EXPONENT_BIAS).to_bits() << 52))
    }
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        self.zip(other, |a, b| a / b)
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        self.each(f64::sqrt)
    }
    #[inline(always)]
    fn product_error(self, other: Self, product: Self) -> Self {
        let lane = |i: usize| product_error(self.0[i], other.0[i], product.0[i]);
        Pair([lane(0), lane(1)])
    }
    #[inline(always)]
    fn rough_log2(self) -> Self {
        self.each(|x| f64::from_bits(x.to_bits() >> 32 | LOW_HALF_UNIT) - ROUGH_BIAS)
    }
    #[inline(always)]
    fn rough_exp2(self) -> Self {
        self.each(|e| f64::from_bits((e + ROUGH_BIAS).to_bits() << 32))
    }
    #[inline(always)]
    fn between(self, other: Self) -> Self {
        self.zip(other, |a, b| {
            f64::from_bits(a.to_bits().wrapping_add(b.to_bits()) >> 1)
        })
    }
    #[inline(always)]
    fn below(self, other: Self) -> Pair<u64> {
        self.zip(other, |a, b| u64::from(a < b).wrapping_neg())
    }
    #[inline(always)]
    fn equal(self, other: Self) -> Pair<u64> {
        self.zip(other, |a, b| u64::from(a == b).wrapping_neg())
    }
    #[inline(always)]
    fn select(mask: Pair<u64>, yes: Self, no: Self) -> Self {
        let (yes, no) = (yes.each(f64::to_bits), no.each(f64::to_bits));
        yes.and(mask).or(no.unless(mask)).each(f64::from_bits)
    }
    #[inline(always)]
    fn sums(self) -> [f64; 2] {
        self.0
    }
}

/// One lane: the compiler keeps a pair of words in two scalar registers, and runs out of them.
impl Words for u64 {
    const WIDTH: usize = 1;

    #[inline(always)]
    fn splat(value: u64) -> Self {
        value
    }
    #[inline(always)]
    fn load(from: &[u64]) -> Self {
        from[0]
    }
    #[inline(always)]
    fn store(self, to: &mut [u64]) {
        to[0] = self;
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.wrapping_sub(other)
    }
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self & other
    }
    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        (self & 0xffff_ffff) * (other & 0xffff_ffff)
    }
    #[inline(always)]
    fn shift_right(self, bits: u32) -> Self {
        self >> bits
    }
    #[inline(always)]
    fn slide_up(self, below: Self) -> Self {
        below
    }
    #[inline(always)]
    fn load_digits(limbs: &[u64], index: usize) -> Self {
        let limb = |i| u128::from(limbs.get(3 * index / 4 + i).copied().unwrap_or(0));
        ((limb(0) | limb(1) << 64) >> (48 * index % 64)) as u64
    }
}
