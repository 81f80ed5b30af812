//! Ranges whose ends need not be rational.

use super::between::in_order;
use super::compare::{compare, compare_rational};
use super::digits::Rounding;
use super::found::{Found, roots};
use super::known::{charge, copy};
use super::number::{Number, precisions};
use crate::approx::{dyadic, floor_log2};
use crate::control::Meter;
use crate::error::{Error, Result, decided};
use crate::isolate::{Pick, Query, Range};
use rug::{Integer, Rational};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::iter::once;
use std::sync::Arc;

/// An end is narrowed this far before looking for roots beside it, so that there seldom is one.
const END_BITS: u64 = 64;

/// The lower and upper end of a closed range, where they are not exact rationals. Such an end takes
/// the place of the one in the [`Range`] that goes with it, which lies a little further out.
#[derive(Clone, Default)]
pub struct Ends([Option<Arc<Number>>; 2]);

impl Ends {
    pub const NONE: Ends = Ends([None, None]);

    /// The range of two numbers, where `None` is an infinite end. `range` is unchanged on an error.
    pub fn new(ends: [Option<&Arc<Number>>; 2], range: &mut Range, meter: &Meter) -> Result<Ends> {
        if let [Some(lo), Some(hi)] = ends
            && compare(lo, hi, meter)?.is_gt()
        {
            return Err(Error::ReversedRange);
        }
        [range.lo, range.hi] = outer(ends, meter)?;
        let inexact = |end: Option<&Arc<Number>>| end.filter(|end| end.point().is_none()).cloned();
        Ok(Ends(ends.map(inexact)))
    }

    #[inline]
    pub fn are_rational(&self) -> bool {
        self.0.iter().all(Option::is_none)
    }

    /// `query` with rational ends between which p has the same roots. They lie within the range,
    /// unless an end is a root.
    #[inline]
    pub fn query_for<'a>(
        &self,
        p: &[Integer],
        query: &'a Query,
        meter: &Meter,
    ) -> Result<Cow<'a, Query>> {
        if self.are_rational() {
            return Ok(Cow::Borrowed(query));
        }
        self.moved(p, query, meter).map(Cow::Owned)
    }

    fn moved(&self, p: &[Integer], query: &Query, meter: &Meter) -> Result<Query> {
        for end in query.range.lo.iter().chain(&query.range.hi) {
            charge(end, end, meter)?;
        }
        let mut moved = query.clone();
        let Range { lo, hi, .. } = &mut moved.range;
        if let Some(end) = &self.0[0] {
            *lo = Some(beside(p, end, true, query, meter)?);
        }
        if let Some(end) = &self.0[1] {
            *hi = Some(beside(p, end, false, query, meter)?);
        }
        // Ends cross only where there is no root; one that has moved is not a root either.
        if hi.is_some() && lo > hi {
            match self.0[0] {
                Some(_) => hi.clone_from(lo),
                None => lo.clone_from(hi),
            }
        }
        Ok(moved)
    }
}

/// A rational that is no root of p, and has none between it and `end`. It is on the inner side,
/// which is above if `lower`, unless the end is a root.
fn beside(
    p: &[Integer],
    end: &Number,
    lower: bool,
    query: &Query,
    meter: &Meter,
) -> Result<Rational> {
    let known = end.narrowed(END_BITS, meter)?;
    let (mut lo, mut hi) = (known.entry.lo.clone(), known.entry.hi.clone());
    if lo == hi {
        let margin = (lo.clone().abs() + 1u32) >> END_BITS as u32;
        (lo, hi) = (lo - &margin, hi + margin);
    }
    let near = Query {
        range: Range {
            lo: Some(lo.clone()),
            hi: Some(hi.clone()),
            positive: false,
        },
        pick: Pick::All,
        ..*query
    };
    let (mut before, mut after, mut is_root) = (None, None, false);
    for Found { number, .. } in roots(p, &near, meter)? {
        match compare(&number, end, meter)? {
            Ordering::Less => before = Some(number),
            Ordering::Equal => is_root = true,
            Ordering::Greater => {
                after = Some(number);
                break;
            }
        }
    }
    if lower != is_root {
        after.map_or(Ok(hi), |after| in_order(Some(end), Some(&after), meter))
    } else {
        before.map_or(Ok(lo), |before| in_order(Some(&before), Some(end), meter))
    }
}

/// A range that is not empty. `None` is an infinite end.
#[derive(Clone, Default)]
pub struct Span {
    pub lo: Option<Arc<Number>>,
    pub hi: Option<Arc<Number>>,
    /// The lower end is 0, and is left out.
    pub positive: bool,
}

impl Span {
    /// `None` if nothing is in the range.
    pub fn new(range: &Range, ends: &Ends, meter: &Meter) -> Result<Option<Span>> {
        let point = |x: &Rational| Arc::new(Number::from_rational(x.clone()));
        let end = |side: usize, x: &Option<Rational>| {
            x.iter().try_for_each(|x| charge(x, x, meter))?;
            Ok(ends.0[side].clone().or_else(|| x.as_ref().map(point)))
        };
        let mut span = Span {
            lo: end(0, &range.lo)?,
            hi: end(1, &range.hi)?,
            positive: false,
        };
        if range.positive {
            let [lo, hi] = span.signs(meter)?;
            if hi.is_le() {
                return Ok(None);
            } else if lo.is_le() {
                (span.lo, span.positive) = (Some(point(Rational::ZERO)), true);
            }
        }
        Ok(Some(span))
    }

    /// The signs of the ends.
    pub(crate) fn signs(&self, meter: &Meter) -> Result<[Ordering; 2]> {
        let sign = |end: &Arc<Number>| compare_rational(end, Rational::ZERO, meter);
        Ok([
            self.lo.as_ref().map_or(Ok(Ordering::Less), sign)?,
            self.hi.as_ref().map_or(Ok(Ordering::Greater), sign)?,
        ])
    }

    /// Its ends; or, for one that is not rational, a rational just inside it. That depends on the
    /// end's value alone: it is an end of the first of ever narrower slivers around it, of `limit`
    /// bits at most, that `is_clear`. That is told the end, and how what lies inside compares with it.
    pub(crate) fn inner(
        &self,
        limit: u64,
        is_clear: impl Fn(&Number, Ordering, Range) -> Result<bool>,
        meter: &Meter,
    ) -> Result<[Option<Rational>; 2]> {
        let inside = |end: &Option<Arc<Number>>, inner: Ordering| {
            let Some(end) = end else { return Ok(None) };
            if !end.is_enclosed()
                && let Some(x) = end.rational(meter)?
            {
                charge(x, x, meter)?;
                return Ok(Some(x.clone()));
            }
            for bits in once(END_BITS).chain(precisions(limit.min(end.limit()))) {
                let [lo, hi] = sliver(end, bits, meter)?;
                let (x, is_point) = (if inner.is_gt() { &hi } else { &lo }.clone(), lo == hi);
                let range = Range {
                    lo: Some(lo),
                    hi: Some(hi),
                    positive: false,
                };
                if is_point || is_clear(end, inner, range)? {
                    return Ok(Some(x));
                }
            }
            Err(Error::Undecided)
        };
        Ok([
            inside(&self.lo, Ordering::Greater)?,
            inside(&self.hi, Ordering::Less)?,
        ])
    }

    /// A rational range that holds it.
    pub(crate) fn hull(&self, meter: &Meter) -> Result<Range> {
        let [lo, hi] = outer([self.lo.as_ref(), self.hi.as_ref()], meter)?;
        let positive = self.positive;
        Ok(Range { lo, hi, positive })
    }
}

/// The outer ends of the entries of a lower and an upper end.
fn outer([lo, hi]: [Option<&Arc<Number>>; 2], meter: &Meter) -> Result<[Option<Rational>; 2]> {
    let entry = |end: Option<&Arc<Number>>| end.map(|x| copy(x.entry(), meter)).transpose();
    Ok([
        entry(lo)?.map(|entry| entry.lo),
        entry(hi)?.map(|entry| entry.hi),
    ])
}

/// Rationals on each side of x, about 2^-bits of its size away. For an enclosed number that cannot
/// be rounded they are the ends of its entry, which is then as narrow as its limit allows.
fn sliver(x: &Number, bits: u64, meter: &Meter) -> Result<[Rational; 2]> {
    let Some(centre) = decided(x.round(bits, Rounding::Nearest, meter))? else {
        let entry = copy(&x.narrowed(0, meter)?.entry, meter)?;
        return Ok([entry.lo, entry.hi]);
    };
    let radius = match centre.is_zero() {
        true => Rational::new(),
        false => dyadic(1, floor_log2(&centre) + 1 - bits as i64),
    };
    Ok([centre.clone() - &radius, centre + radius])
}
