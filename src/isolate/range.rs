//! Keeping roots within the range that was asked for.

use super::{Range, Root};
use crate::error::Result;
use rug::Rational;
use std::cmp::Ordering;

impl Root {
    /// A simple root at x.
    pub fn exact(x: Rational) -> Self {
        Root {
            lo: x.clone(),
            hi: x,
            multiplicity: 1,
        }
    }
}

impl Range {
    pub fn contains(&self, x: &Rational) -> bool {
        (!self.positive || x.is_positive())
            && self.lo.as_ref().is_none_or(|lo| lo <= x)
            && self.hi.as_ref().is_none_or(|hi| x <= hi)
    }

    /// The entry cut down to the range, if its root lies there. `sign` gives the sign of a
    /// polynomial of which that root is a simple one, and the only one in the entry.
    pub fn clip(
        &self,
        mut root: Root,
        mut sign: impl FnMut(&Rational) -> Result<Ordering>,
    ) -> Result<Option<Root>> {
        for end in self.lo.iter().chain(&self.hi) {
            if root.lo < *end && *end < root.hi {
                match sign(end)? {
                    Ordering::Equal => (root.lo, root.hi) = (end.clone(), end.clone()),
                    at_end if at_end == sign(&root.lo)? => root.lo = end.clone(),
                    _ => root.hi = end.clone(),
                }
            }
        }
        Ok((self.contains(&root.lo) && self.contains(&root.hi)).then_some(root))
    }
}
