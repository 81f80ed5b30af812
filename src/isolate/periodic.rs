//! Polynomials in x^k: their roots are k-th roots of those of q, which is k times shorter (proofs:
//! "Deflation").

use super::deflate::take_roots;
use super::mirror::add_images;
use super::query::{Pick, Query, Range, Work};
use super::{InPlace, Isolation};
use crate::approx::{Estimate, rough_power};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::poly::{self, compare, limbs};
use rug::{Integer, Rational};

/// The roots of p(x) = q(x^k), with p(0) ≠ 0, from those that `isolate` finds of q.
pub fn roots<'a>(
    p: &'a [Integer],
    k: usize,
    query: &Query,
    meter: &Meter,
    isolate: impl for<'q> Fn(&'q [Integer], &Query) -> Result<InPlace<'q>>,
) -> Result<InPlace<'a>> {
    let q = &poly::deflate(p, k, meter)?;
    let deflated = Deflated {
        q,
        k,
        query,
        meter,
        isolate,
    };
    match query.pick {
        Pick::All => deflated.all(&query.range),
        _ => deflated.one(p),
    }
}

struct Deflated<'a, F> {
    q: &'a [Integer],
    k: usize,
    query: &'a Query,
    meter: &'a Meter,
    isolate: F,
}

impl<'a, F: for<'q> Fn(&'q [Integer], &Query) -> Result<InPlace<'q>>> Deflated<'a, F> {
    /// Every root in the range.
    fn all(&self, range: &Range) -> Result<InPlace<'static>> {
        let &Deflated { k, meter, .. } = self;
        let Isolation {
            poly: q,
            mut roots,
            work,
        } = self.search(range, Pick::All)?;
        take_roots(&q, &mut roots, k, self.query.tight, meter)?;
        if k.is_multiple_of(2) && !range.positive {
            add_images(&mut roots, meter)?;
        }
        let p = poly::inflate(&q, k, meter)?;
        let kept = roots
            .into_iter()
            .filter_map(|root| cut(&p, root, range, meter).transpose());
        let kept = kept.collect::<Result<_>>()?;
        Ok(InPlace::new(p, (kept, work)))
    }

    /// A search for one root of q says where to look for all of p's, which shows its neighbours.
    fn one<'p>(&self, p: &'p [Integer]) -> Result<InPlace<'p>> {
        let &Deflated {
            k, query, meter, ..
        } = self;
        let (Query { range, pick, .. }, mut work) = (query, Work::default());
        for negative in [*pick == Pick::Smallest, *pick != Pick::Smallest] {
            range.reserve(meter)?;
            let zero = |is_end: bool| is_end.then_some(Rational::ZERO);
            let Some(side) = range.within(zero(!negative), zero(negative)) else {
                continue;
            };
            let is_mirrored = negative && k.is_multiple_of(2);
            let mut sighted = match pick {
                Pick::Smallest if is_mirrored => self.search(&side, Pick::Largest),
                Pick::Largest if is_mirrored => self.search(&side, Pick::Smallest),
                _ => self.search(&side, *pick),
            }?;
            work += sighted.work;
            take_roots(&sighted.poly, &mut sighted.roots, k, true, meter)?;
            let Some(mut near) = sighted.roots.pop() else {
                continue;
            };
            if is_mirrored {
                near.negate();
            }
            let mut found = match side.within(Some(&near.lo), Some(&near.hi)) {
                Some(around) => Some(self.all(&around)?),
                None => None,
            };
            // What was sighted may lie just outside the range.
            let mut found = match found.take_if(|found| !found.roots.is_empty()) {
                Some(found) => found,
                None => self.all(range)?,
            };
            pick.keep(&mut found.roots);
            found.work += work;
            return Ok(found);
        }
        Ok(InPlace::new(p, (Vec::new(), work)))
    }

    /// The roots of q in a range that holds the k-th power of every root in this one.
    fn search(&self, range: &Range, pick: Pick) -> Result<InPlace<'a>> {
        // No root of q is beyond 2^±limit.
        let limit = poly::max_bits(self.q) as i64 + 2;
        let is_even = self.k.is_multiple_of(2);
        let power = |x: &Rational, above: bool| {
            let is_negative = x.is_negative() && !is_even;
            let size = match x.is_zero() {
                true => Rational::new(),
                false => rough_power(&x.as_abs(), self.k, above != is_negative, limit, self.meter)?,
            };
            Ok(if is_negative { -size } else { size })
        };
        let (mut lo, mut hi) = (range.lo.as_ref(), range.hi.as_ref());
        if is_even && hi.is_some_and(|hi| !hi.is_positive()) {
            (lo, hi) = (hi, lo);
        } else if is_even && lo.is_none_or(|lo| lo.is_negative()) {
            // The end that is farther from 0 bounds both sides.
            let is_lower = |lo: &&Rational| hi.is_some_and(|hi| compare(&lo.as_neg(), hi).is_gt());
            hi = match lo {
                _ if range.positive => hi,
                Some(lo) if is_lower(&lo) => Some(lo),
                Some(_) => hi,
                None => None,
            };
            lo = None;
        }
        let range = Range {
            lo: lo.map(|x| power(x, false)).transpose()?,
            hi: hi.map(|x| power(x, true)).transpose()?,
            positive: range.positive || is_even,
        };
        // Both searches for a single root keep to one thread.
        let threads = match self.query.pick {
            Pick::All => self.query.threads,
            _ => 1,
        };
        (self.isolate)(
            self.q,
            &Query {
                range,
                pick,
                threads,
                ..*self.query
            },
        )
    }
}

/// The part of an open entry in the range, if that holds a root. It holds at most one, a simple
/// one, though the rest of the entry may hold others.
fn cut(p: &[Integer], root: Root, range: &Range, meter: &Meter) -> Result<Option<Root>> {
    root.charge(meter)?;
    for end in range.lo.iter().chain(&range.hi) {
        let size = limbs(end.numer()) + limbs(end.denom());
        meter.reserve(32 * size)?;
        meter.tick(8 * size)?;
    }
    if range.contains(&root.lo) && range.contains(&root.hi) {
        return Ok(Some(root));
    }
    let Some(Range {
        lo: Some(lo),
        hi: Some(hi),
        ..
    }) = range.within(Some(&root.lo), Some(&root.hi))
    else {
        return Ok(None);
    };
    let sign = |x| Estimate::of(p, x, 1, None, meter).map(|value| value.sign());
    let (lo, hi) = match (sign(&lo)?, sign(&hi)?) {
        (0, _) => (lo.clone(), lo),
        (_, 0) => (hi.clone(), hi),
        (below, above) if below == above => return Ok(None),
        _ => (lo, hi),
    };
    Ok(Some(Root { lo, hi, ..root }))
}
