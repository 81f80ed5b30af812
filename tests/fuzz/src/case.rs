//! Reads a polynomial and options from the fuzzer's bytes.

use crate::common::naive::{Poly, multiply, poly, power, primitive, substitute};
use crate::common::{families, rng::Rng};
use rootbound::isolate::Range;
use rug::{Integer, Rational};

/// The checker is exact and slow, so larger polynomials would starve the search.
const MAX_DEGREE: usize = 48;
const MAX_DEGREE_SQUARED_TIMES_BITS: usize = 60_000;

/// Zeros follow the end of the input.
pub struct Bytes<'a>(pub &'a [u8]);

impl Bytes<'_> {
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    pub fn below(&mut self, end: usize) -> usize {
        usize::from(self.byte()) % end
    }

    fn small(&mut self) -> Integer {
        (self.byte() as i8).into()
    }

    /// Often beside a power of two, where rounding goes wrong.
    pub fn integer(&mut self) -> Integer {
        match self.below(8) {
            0 => Integer::new(),
            1..=3 => self.small(),
            4 => (self.small() << self.below(70)) + self.small(),
            5 => (self.small() << (9 * self.below(256))) + self.small(),
            6 => self.small() << self.below(256),
            _ => (0..self.below(18)).fold(self.small(), |n, _| (n << 8) + self.byte()),
        }
    }

    pub fn rational(&mut self) -> Rational {
        Rational::from((self.integer(), self.integer().abs().max(1.into())))
    }

    /// The polynomial, which may be zero or have leading zeros, and the roots planted in it.
    pub fn polynomial(&mut self) -> (Poly, Vec<Rational>) {
        let mut p: Poly = (0..=self.below(16)).map(|_| self.integer()).collect();
        let mut planted = Vec::new();
        for _ in 0..self.below(8) {
            let (next, roots) = self.change(&p, planted.clone());
            let bits = next.iter().map(Integer::significant_bits).max();
            let size = next.len().pow(2) * bits.unwrap_or(0) as usize;
            if next.len() <= MAX_DEGREE + 1 && size <= MAX_DEGREE_SQUARED_TIMES_BITS {
                (p, planted) = (next, roots);
            }
        }
        (p, planted)
    }

    fn change(&mut self, p: &[Integer], mut planted: Vec<Rational>) -> (Poly, Vec<Rational>) {
        let factor = match self.below(8) {
            0 | 1 => {
                let root = self.rational();
                planted.push(root.clone());
                let (numerator, denominator) = root.into_numer_denom();
                power(&[-numerator, denominator], 1 + self.below(3))
            }
            2 => (0..=self.below(5)).map(|_| self.integer()).collect(),
            3 => families::awkward(&mut Rng(self.byte().into()), 1 + self.below(MAX_DEGREE)),
            4 => p.to_vec(),
            5 => {
                // Splits multiple roots into clusters.
                let mut q: Poly = {
                    let scale = self.below(256);
                    p.iter().map(|c| c.clone() << scale).collect()
                };
                let k = self.below(MAX_DEGREE + 1);
                q.resize(q.len().max(k + 1), Integer::new());
                q[k] += self.small();
                return (q, Vec::new());
            }
            6 => {
                let map = [self.integer(), self.integer()];
                return (substitute(p, &map, &poly(&[1, 0])), Vec::new());
            }
            _ => {
                let stride = 2 + self.below(4);
                let mut q = vec![Integer::new(); (p.len() - 1) * stride + 1];
                q.iter_mut()
                    .step_by(stride)
                    .zip(p)
                    .for_each(|(q, p)| q.clone_from(p));
                return (q, Vec::new());
            }
        };
        (multiply(p, &factor), planted)
    }

    /// Two polynomials that are not zero, and often share roots or nearly do.
    pub fn pair(&mut self) -> Option<[Poly; 2]> {
        let (p, planted) = self.polynomial();
        let q = match self.below(3) {
            0 => self.polynomial().0,
            _ => self.change(&p, planted).0,
        };
        let pair = [p, q].map(primitive);
        let bits = pair.iter().flatten().map(Integer::significant_bits).max()? as usize;
        let size = (pair[0].len() + pair[1].len()).pow(2) * bits;
        let fits = size <= 2 * MAX_DEGREE_SQUARED_TIMES_BITS && !pair.iter().any(Vec::is_empty);
        fits.then_some(pair)
    }

    /// It may be reversed. Its ends are often roots.
    pub fn range(&mut self, planted: &[Rational]) -> Range {
        let mut end = || match self.below(4) {
            2 if !planted.is_empty() => Some(planted[self.below(planted.len())].clone()),
            2 | 3 => Some(self.rational()),
            _ => None,
        };
        Range {
            lo: end(),
            hi: end(),
            positive: self.below(4) == 3,
        }
    }
}
