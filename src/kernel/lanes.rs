//! The vector operations that an instruction set must supply.

/// The most lanes any instruction set has. Pad arrays by this much.
pub const MAX_WIDTH: usize = 8;

/// Adding this to an integer-valued double leaves its biased exponent in the low bits.
pub(super) const EXPONENT_BIAS: f64 = (1023 + (1u64 << 52)) as f64;

/// Adding this to a double leaves its biased value, with 20 bits of fraction, in the low half.
pub(super) const ROUGH_BIAS: f64 = (1023 + (1u64 << 32)) as f64;
pub(super) const LOW_HALF_UNIT: u64 = ((1u64 << 32) as f64).to_bits();

/// One truth value for each lane.
pub trait Mask: Copy {
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    /// True where `self` is and `other` is not.
    fn unless(self, other: Self) -> Self;
    /// Bit `i` is lane `i`.
    fn bits(self) -> u32;

    #[inline(always)]
    fn any(self) -> bool {
        self.bits() != 0
    }
}

/// A vector of doubles. `load` and `store` use the first `WIDTH` entries of the slice.
pub trait Floats: Copy {
    /// A divisor of [`MAX_WIDTH`].
    const WIDTH: usize;
    type Mask: Mask;
    fn splat(value: f64) -> Self;
    fn load(from: &[f64]) -> Self;
    fn store(self, to: &mut [f64]);
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    /// `self * factor + addend`, rounded once or twice: error bounds must allow for both.
    fn mul_add(self, factor: Self, addend: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn abs(self) -> Self;
    /// Exactly 2^self, for integers in −1022..=1023.
    fn exp2(self) -> Self;
    /// The sums of the even lanes and of the odd ones, in any order.
    fn sums(self) -> [f64; 2];
    fn div(self, other: Self) -> Self;
    fn sqrt(self) -> Self;
    /// `self * other - product`, for their rounded product. It is exact unless something underflows,
    /// and may be NaN if anything exceeds 2^995.
    fn product_error(self, other: Self, product: Self) -> Self;
    /// Of a number that is not negative: up to 0.09 too low, and −1023 at 0.
    fn rough_log2(self) -> Self;
    /// The inverse of `rough_log2`.
    fn rough_exp2(self) -> Self;
    /// The middle one of the doubles between two positive ones: about their geometric mean.
    fn between(self, other: Self) -> Self;
    /// False where either is NaN, as `equal` is.
    fn below(self, other: Self) -> Self::Mask;
    fn equal(self, other: Self) -> Self::Mask;
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;

    /// Bit `i` is set when lane `i` is less than `other`'s.
    #[inline(always)]
    fn less(self, other: Self) -> u32 {
        self.below(other).bits()
    }

    #[inline(always)]
    fn sum(self) -> f64 {
        let [even, odd] = self.sums();
        even + odd
    }

    #[inline(always)]
    fn neg(self) -> Self {
        Self::splat(-0.0).sub(self)
    }

    #[inline(always)]
    fn times(self, factor: f64) -> Self {
        self.mul(Self::splat(factor))
    }

    /// The rounded sum, and exactly what it lacks.
    #[inline(always)]
    fn two_sum(self, other: Self) -> (Self, Self) {
        let sum = self.add(other);
        let part = sum.sub(self);
        (sum, self.sub(sum.sub(part)).add(other.sub(part)))
    }
}

/// A vector of 64-bit words, with wrapping arithmetic.
pub trait Words: Copy {
    /// A divisor of [`MAX_WIDTH`].
    const WIDTH: usize;
    fn splat(value: u64) -> Self;
    fn load(from: &[u64]) -> Self;
    fn store(self, to: &mut [u64]);
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    /// A logical shift of each lane, by fewer than 64 bits.
    fn shift_right(self, bits: u32) -> Self;
    /// The full product of the low 32 bits of each lane.
    fn mul_low(self, other: Self) -> Self;
    /// Moves each lane up one place; lane 0 gets the top lane of `below`.
    fn slide_up(self, below: Self) -> Self;
    /// Lane `i` gets the 48-bit digit `index * WIDTH + i` of a number, of which the first must
    /// start within `limbs`. The top 16 bits of each lane are anything.
    fn load_digits(limbs: &[u64], index: usize) -> Self;
}

/// Defines inlined methods whose bodies are intrinsics.
#[cfg(target_arch = "x86_64")]
macro_rules! operations {
    ($(fn $name:ident $arguments:tt $(-> $output:ty)? $body:block)*) => {$(
        #[inline(always)]
        fn $name $arguments $(-> $output)? {
            // SAFETY: the vector types are private to their file, and leave it only through its
            // `run`, which requires their features. Loads and stores check the slice's length.
            unsafe { $body }
        }
    )*};
}
#[cfg(target_arch = "x86_64")]
pub(super) use operations;
