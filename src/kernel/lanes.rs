//! The vector operations that an instruction set must supply.

/// The most lanes any instruction set has. Pad arrays by this much.
pub const MAX_WIDTH: usize = 8;

/// Adding this to an integer-valued double leaves its biased exponent in the low bits.
pub(super) const EXPONENT_BIAS: f64 = (1023 + (1u64 << 52)) as f64;

/// A vector of doubles. `load` and `store` use the first `WIDTH` entries of the slice.
pub trait Floats: Copy {
    /// A divisor of [`MAX_WIDTH`].
    const WIDTH: usize;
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
    /// Bit `i` is set when lane `i` is less than `other`'s.
    fn less(self, other: Self) -> u32;
    /// The sum of the lanes, in any order.
    fn sum(self) -> f64;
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
