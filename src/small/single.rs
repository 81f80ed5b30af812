//! One short polynomial: its scale, a root at 0, and repeated factors.

use super::repeated::Words;
use super::{MAX_LEN, solve};
use crate::approx::{bits, split, tail};
use crate::kernel::Isa;
use rug::Integer;

/// A number that a short polynomial may be given in.
pub trait Coefficient {
    /// About log2 of its size, if that may be too large for a double; else 0.
    fn excess(&self) -> i64 {
        0
    }
    /// It over 2^scale, as a double and a rest of at most 2^-52 of that, to a relative 2^-105. A
    /// number out of range may come out as another that is out of range.
    fn parts(&self, scale: i64) -> (f64, f64);
    fn word(&self) -> Option<i64>;
}

impl Coefficient for f64 {
    #[inline]
    fn parts(&self, _: i64) -> (f64, f64) {
        (*self, 0.0)
    }

    fn word(&self) -> Option<i64> {
        Some(*self as i64).filter(|&word| word != i64::MAX && word as f64 == *self)
    }
}

impl Coefficient for i64 {
    #[inline]
    fn parts(&self, _: i64) -> (f64, f64) {
        // Both halves are exact, so the rest of their sum is too.
        let (top, bottom) = ((self & !0xffff_ffff) as f64, (self & 0xffff_ffff) as f64);
        let high = top + bottom;
        (high, bottom - (high - top))
    }

    fn word(&self) -> Option<i64> {
        Some(*self)
    }
}

impl Coefficient for Integer {
    #[inline]
    fn excess(&self) -> i64 {
        (64 * self.as_limbs().len() as i64 - 256).max(0)
    }

    #[inline]
    fn parts(&self, scale: i64) -> (f64, f64) {
        match *self.as_limbs() {
            [] => (0.0, 0.0),
            [limb] if scale == 0 && limb >> 53 == 0 => {
                ((limb as i64 * self.cmp0() as i64) as f64, 0.0)
            }
            _ => {
                let factor = super::nearest::two_to((bits(self) - scale).max(-400));
                (split(self).0 * factor, tail(self) * factor)
            }
        }
    }

    fn word(&self) -> Option<i64> {
        self.to_i64()
    }
}

/// The real roots of a short polynomial.
pub struct Solution {
    roots: [f64; MAX_LEN],
    len: usize,
    /// If repeated factors were found: a divisor that has every root but 0, the real ones simple.
    divisor: Option<Words>,
}

impl Solution {
    /// `p` is not zero, but may have leading zeros.
    #[inline]
    pub fn of<C: Coefficient>(p: &[C], isa: Isa) -> Option<Solution> {
        if p.len() > MAX_LEN {
            return None;
        }
        let mut solution = Solution {
            roots: [0.0; MAX_LEN],
            len: 0,
            divisor: None,
        };
        let is_nonzero = |c: &C| c.word() != Some(0);
        let zeros = p.iter().position(is_nonzero)?;
        let p = &p[zeros..=p.iter().rposition(is_nonzero)?];
        if !solution.add_simple(p, isa) {
            solution.add_repeated(p, isa)?;
        }
        solution.len += zeros;
        if zeros > 0 || solution.divisor.is_some() {
            solution.roots[solution.len - zeros..solution.len].fill(0.0);
            solution.roots[..solution.len].sort_unstable_by(f64::total_cmp);
        }
        Some(solution)
    }

    /// In order, correctly rounded and repeated by multiplicity. Equal doubles are one root, and
    /// all but 0 are normal numbers.
    pub fn roots(&self) -> &[f64] {
        &self.roots[..self.len]
    }

    pub fn divisor(&self) -> Option<&[i64]> {
        self.divisor.as_deref()
    }

    #[inline]
    fn add_simple<C: Coefficient>(&mut self, p: &[C], isa: Isa) -> bool {
        let scale = p.iter().map(C::excess).max().unwrap_or(0);
        let (mut high, mut low) = ([0.0; MAX_LEN], [0.0; MAX_LEN]);
        for (i, c) in p.iter().enumerate() {
            (high[i], low[i]) = c.parts(scale);
        }
        let found = solve::one(
            &high[..p.len()],
            &low[..p.len()],
            &mut self.roots[self.len..],
            isa,
        );
        self.len += found.unwrap_or(0);
        found.is_some()
    }

    /// The roots of a product are those of its factors together, and rounding keeps their order.
    #[inline(never)]
    fn add_repeated<C: Coefficient>(&mut self, p: &[C], isa: Isa) -> Option<()> {
        let mut rest = Words {
            coeffs: [0; MAX_LEN],
            len: p.len(),
        };
        for (word, c) in rest.coeffs.iter_mut().zip(p) {
            *word = c.word()?;
        }
        loop {
            let (distinct, common) = rest.split()?;
            self.add_simple(&distinct, isa).then_some(())?;
            self.divisor.get_or_insert(distinct);
            if self.add_simple(&common, isa) {
                return Some(());
            }
            rest = common;
        }
    }
}
