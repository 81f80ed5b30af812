//! One short polynomial: its scale, a root at 0, and repeated factors.

use super::coefficient::Coefficient;
use super::repeated::{Words, by_floats, by_residues, split};
use super::{MAX_LEN, by_chain, solve};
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
        let (zeros, p) = trim(p);
        let words = &mut [0; MAX_LEN];
        match C::words(p, words) {
            Some(()) => self.add_product(words, p.len(), isa)?,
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
        let (high, low) = (&high[..p.len()], &low[..p.len()]);
        let roots = &mut self.roots[self.len..];
        self.len += solve::one(high, low, roots, isa).or_else(|| by_chain(p, roots, isa))?;
        Some(())
    }

    /// Peels off the distinct roots, until what is left has no repeated one. The roots of a product
    /// are those of its factors together, and rounding keeps their order.
    fn add_product(&mut self, p: &mut Words, mut len: usize, isa: Isa) -> Option<()> {
        let [distinct, common] = &mut [[0; MAX_LEN]; 2];
        let (mut rest, mut common) = (p, common);
        loop {
            let p = &rest[..len];
            // The cheap guess at a common factor comes before solving, and the sure one after.
            let mut common_len = split(p, by_floats, distinct, common);
            if common_len.is_none() {
                if self.add_simple(p, isa).is_some() {
                    return Some(());
                }
                common_len = split(p, by_residues, distinct, common);
            }
            len = common_len?;
            self.add_distinct(&distinct[..p.len() + 1 - len], isa)?;
            (rest, common) = (common, rest);
        }
    }

    /// The first such factor has every root.
    fn add_distinct(&mut self, factor: &[i64], isa: Isa) -> Option<()> {
        if self.divisor_len == 0 {
            self.divisor_len = factor.len();
            self.divisor[..factor.len()].copy_from_slice(factor);
        }
        self.add_simple(factor, isa)
    }
}

/// The multiplicity of the root 0, and p with no zero at either end. `p` is not zero.
#[inline]
pub fn trim<C: Coefficient>(p: &[C]) -> (usize, &[C]) {
    let is_nonzero = |c: &C| c.word() != Some(0);
    let zeros = p.iter().position(is_nonzero).unwrap_or(0);
    (
        zeros,
        &p[zeros..=p.iter().rposition(is_nonzero).unwrap_or(0)],
    )
}
