//! Keeping roots within the range that was asked for.

use super::query::Range;
use crate::entry::Root;
use crate::error::Result;
use crate::poly::{bits, compare};
use rug::ops::DivRounding;
use rug::{Integer, Rational};
use std::cmp::Ordering;

/// A long end is first cut to this many binary places, if that makes it this many times shorter.
const FIRST_PLACES: usize = 64;
const SHORTER: usize = 8;

impl Range {
    pub fn contains(&self, x: &Rational) -> bool {
        (!self.positive || x.is_positive())
            && self.lo.as_ref().is_none_or(|lo| lo <= x)
            && self.hi.as_ref().is_none_or(|hi| x <= hi)
    }

    /// Its part between these ends, unless that is empty.
    pub(super) fn within(&self, lo: Option<&Rational>, hi: Option<&Rational>) -> Option<Range> {
        let order = |a: &&Rational, b: &&Rational| compare(a, b);
        let lows = [
            lo,
            self.lo.as_ref(),
            self.positive.then_some(Rational::ZERO),
        ];
        let lo = lows.into_iter().flatten().max_by(order);
        let hi = hi.into_iter().chain(&self.hi).min_by(order);
        let is_empty = lo.zip(hi).is_some_and(|(lo, hi)| compare(lo, hi).is_gt());
        (!is_empty).then(|| Range {
            lo: lo.cloned(),
            hi: hi.cloned(),
            positive: self.positive,
        })
    }

    /// The entry cut down to the range, if its root lies there. `sign` gives the sign of a
    /// polynomial of which that root is a simple one, and the only one in the entry.
    pub fn clip(
        &self,
        mut root: Root,
        mut sign: impl FnMut(&Rational) -> Result<Ordering>,
    ) -> Result<Option<Root>> {
        for end in self.lo.iter().chain(&self.hi) {
            let holds = |root: &Root, x: &Rational| root.lo < *x && *x < root.hi;
            // Short numbers on each side of a long end nearly always decide, and far sooner.
            let mut places = FIRST_PLACES;
            while holds(&root, end) {
                let cuts = if SHORTER * places < bits(end.denom()) {
                    let below = Integer::from(end.numer() << places).div_floor(end.denom());
                    [below.clone(), below + 1]
                        .map(|x| Rational::from(x) >> places)
                        .into()
                } else {
                    vec![end.clone()]
                };
                for cut in cuts {
                    if holds(&root, &cut) {
                        match sign(&cut)? {
                            Ordering::Equal => (root.lo, root.hi) = (cut.clone(), cut),
                            at_cut if at_cut == sign(&root.lo)? => root.lo = cut,
                            _ => root.hi = cut,
                        }
                    }
                }
                places *= 4;
            }
        }
        Ok((self.contains(&root.lo) && self.contains(&root.hi)).then_some(root))
    }
}
