//! One short polynomial: its scale, a root at 0, and repeated factors.

use super::coefficient::Coefficient;
use super::repeated::{Words, by_floats, by_residues, split};
use super::{MAX_LEN, solve};
use crate::kernel::Isa;

/// The real roots of a short polynomial.
#[derive(Default)]
pub struct Solution {
    roots: [f64; MAX_LEN],
    len: usize,
    divisor: Words,
    divisor_len: usize,
}

impl Solution {
    /// Fills a new solution, which is large to move, or returns `None` if it cannot prove the roots.
    /// `p` is not zero, but may have leading zeros.
    #[inline]
    pub fn find<C: Coefficient>(&mut self, p: &[C], isa: Isa) -> Option<&[f64]> {
        if p.len() > MAX_LEN {
            return None;
        }
        let is_nonzero = |c: &C| c.word() != Some(0);
        let zeros = p.iter().position(is_nonzero)?;
        let p = &p[zeros..=p.iter().rposition(is_nonzero)?];
        let words = &mut [0; MAX_LEN];
        let mut pairs = words.iter_mut().zip(p);
        match pairs.try_for_each(|(word, c)| c.word().map(|c| *word = c)) {
            Some(()) => self.add_factors(words, p.len(), isa)?,
            None => self.add_simple(p, isa)?,
        }
        for _ in 0..zeros {
            self.push(0.0);
        }
        if zeros > 0 || self.divisor_len > 0 {
            self.roots[..self.len].sort_unstable_by(f64::total_cmp);
        }
        Some(self.roots())
    }

    /// In order, correctly rounded and repeated by multiplicity. Equal doubles are one root, and
    /// all but 0 are normal numbers.
    pub fn roots(&self) -> &[f64] {
        &self.roots[..self.len]
    }

    /// If repeated factors were found: a divisor that has every root but 0, the real ones simple.
    pub fn divisor(&self) -> Option<&[i64]> {
        (self.divisor_len > 0).then(|| &self.divisor[..self.divisor_len])
    }

    fn push(&mut self, root: f64) {
        self.roots[self.len] = root;
        self.len += 1;
    }

    #[inline]
    fn add_simple<C: Coefficient>(&mut self, p: &[C], isa: Isa) -> Option<()> {
        let double = |c: &C| c.word().filter(|c| c.unsigned_abs() >> 53 == 0);
        if let [b, a] = p
            && let (Some(b), Some(a)) = (double(b), double(a))
        {
            // A quotient of doubles is correctly rounded.
            self.push(-b as f64 / a as f64);
            return Some(());
        }
        let scale = p.iter().map(C::excess).max().unwrap_or(0);
        let [high, low] = &mut [[0.0; MAX_LEN]; 2];
        for (i, c) in p.iter().enumerate() {
            (high[i], low[i]) = c.parts(scale);
        }
        self.len += solve::one(
            &high[..p.len()],
            &low[..p.len()],
            &mut self.roots[self.len..],
            isa,
        )?;
        Some(())
    }

    /// The roots of a product are those of its factors together, and rounding keeps their order.
    fn add_factors(&mut self, p: &mut Words, mut len: usize, isa: Isa) -> Option<()> {
        let [distinct, common] = &mut [[0; MAX_LEN]; 2];
        let (mut rest, mut common) = (p, common);
        loop {
            let p = &rest[..len];
            len = match split(p, by_floats, distinct, common) {
                Some(len) => len,
                None if self.add_simple(p, isa).is_some() => return Some(()),
                None => split(p, by_residues, distinct, common)?,
            };
            let distinct = &distinct[..p.len() + 1 - len];
            self.add_simple(distinct, isa)?;
            if self.divisor_len == 0 {
                self.divisor_len = distinct.len();
                self.divisor[..distinct.len()].copy_from_slice(distinct);
            }
            (rest, common) = (common, rest);
        }
    }
}
