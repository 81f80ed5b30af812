//! Seeded random numbers, the same on every machine.

use rug::integer::Order;
use rug::{Integer, Rational};

/// SplitMix64; the field is the seed.
pub struct Rng(pub u64);

impl Rng {
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let x = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        x ^ x >> 31
    }

    /// From 0 to `end − 1`.
    pub fn below(&mut self, end: usize) -> usize {
        (self.word() % end as u64) as usize
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// Of either sign, and less than 2^bits in size.
    pub fn integer(&mut self, bits: usize) -> Integer {
        let words: Vec<_> = (0..bits.div_ceil(64)).map(|_| self.word()).collect();
        Integer::from_digits(&words, Order::Lsf).keep_bits(bits as u32) * self.pick(&[-1, 1])
    }

    pub fn nonzero(&mut self, bits: usize) -> Integer {
        let x = self.integer(bits);
        if x == 0 { Integer::from(1) } else { x }
    }

    pub fn rational(&mut self, bits: usize) -> Rational {
        Rational::from((self.integer(bits), self.nonzero(bits)))
    }
}
