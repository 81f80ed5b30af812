//! The reference: plain Rust, for any processor.

use super::Kernel;
use super::lanes::{EXPONENT_BIAS, Floats, Words};

#[inline(never)]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Pair<f64>, u64>()
}

#[derive(Clone, Copy)]
struct Pair<T>([T; 2]);

impl<T: Copy> Pair<T> {
    #[inline(always)]
    fn zip(self, other: Self, f: impl Fn(T, T) -> T) -> Self {
        Pair([f(self.0[0], other.0[0]), f(self.0[1], other.0[1])])
    }
}

impl Floats for Pair<f64> {
    const WIDTH: usize = 2;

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
        Pair(
            self.0
                .map(|e| f64::from_bits((e + EXPONENT_BIAS).to_bits() << 52)),
        )
    }
    #[inline(always)]
    fn less(self, other: Self) -> u32 {
        u32::from(self.0[0] < other.0[0]) | u32::from(self.0[1] < other.0[1]) << 1
    }
    #[inline(always)]
    fn sum(self) -> f64 {
        self.0[0] + self.0[1]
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
