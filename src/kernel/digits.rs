//! Sums of many products of short integers, as one exact product of two matrices of digits.

use super::Kernel;
use super::lanes::{Floats, MAX_WIDTH, Words};
use rug::Integer;

/// With at most `MOST_TERMS` products in a sum, every step is on integers below 2^53.
pub const DIGIT_BITS: usize = 22;
pub const MOST_TERMS: usize = 512;
/// The digits of a weight that are multiplied at once.
pub const GROUP: usize = 4;

/// Writes the digits of x, lowest first and each with its sign. They must fit.
#[inline]
pub fn write_digits(x: &Integer, out: &mut [f64]) {
    let (limbs, sign) = (x.as_limbs(), if x.is_negative() { -1.0 } else { 1.0 });
    let limb = |i: usize| limbs.get(i).map_or(0, |&limb| u128::from(limb));
    for (digit, at) in out.iter_mut().zip((0..).step_by(DIGIT_BITS)) {
        let word = ((limb(at / 64 + 1) << 64 | limb(at / 64)) >> (at % 64)) as i32;
        *digit = sign * f64::from(word & ((1 << DIGIT_BITS) - 1));
    }
}

/// `sums[i][k]` becomes the sum over the terms j of `weights[j][i] × table[j][k]`.
pub struct Products<'a> {
    /// A row for each term, whose length is a multiple of `GROUP`.
    pub weights: &'a [f64],
    pub digits: usize,
    /// In strips of `MAX_WIDTH` columns, each with `rows` rows.
    pub table: &'a [[f64; MAX_WIDTH]],
    pub rows: usize,
    /// `digits` rows of all the columns.
    pub sums: &'a mut [f64],
}

impl Kernel for Products<'_> {
    type Output = ();

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) {
        let columns = self.sums.len() / self.digits;
        for (index, strip) in self.table.chunks_exact(self.rows).enumerate() {
            for lane in (0..MAX_WIDTH).step_by(F::WIDTH) {
                for first in (0..self.digits).step_by(GROUP) {
                    let mut sums = [F::splat(0.0); GROUP];
                    for (weight, row) in self.weights.chunks_exact(self.digits).zip(strip) {
                        let entries = F::load(&row[lane..]);
                        for (sum, &digit) in sums.iter_mut().zip(&weight[first..first + GROUP]) {
                            *sum = entries.mul_add(F::splat(digit), *sum);
                        }
                    }
                    for (i, sum) in sums.into_iter().enumerate() {
                        sum.store(
                            &mut self.sums[(first + i) * columns + index * MAX_WIDTH + lane..],
                        );
                    }
                }
            }
        }
    }
}
