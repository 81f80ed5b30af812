//! The roots of a hosted polynomial: by enclosures, or else as those of its factors, merged.

use super::asking::by_enclosures;
use super::hosted::Hosted;
use crate::algebraic::{
    Chart, Ends, FIRST_BITS, Found, Number, Span, chart_of_roots, compare, in_order, plainest,
    precisions, sign_chart, sort,
};
use crate::control::Meter;
use crate::error::{Error, Result, decided};
use crate::isolate::{Pick, Query, Range};
use rug::Rational;
use std::sync::Arc;

/// The bits tried before the host is asked for factors, which can take far longer than all of them.
const TRIAL_BITS: u64 = 2048;
/// Factors are searched 2^-this of an end's size beyond it, since a root may lie on it.
const MARGIN_BITS: u32 = 40;

impl Hosted {
    /// The distinct real roots in the range, in order. Their entries do not overlap, and lie in the
    /// range unless the root is an irrational end of it.
    pub fn roots(
        self: &Arc<Self>,
        query: &Query,
        ends: &Ends,
        meter: &Meter,
    ) -> Result<Vec<Found>> {
        let trials = precisions(self.limit.min(TRIAL_BITS)).step_by(2);
        let trial = meter.stage(0.5, || by_enclosures(self, trials, query, ends, meter));
        let mut found = match (decided(trial)?, Span::new(&query.range, ends, meter)?) {
            (None, Some(span)) => within(&span, self.roots_near(&span, query, meter)?, meter)?,
            (found, _) => found.unwrap_or_default(),
        };
        let zero = Arc::new(Number::from_rational(Rational::new()));
        for Found { number: x, .. } in &mut found {
            if x.entry().lo.is_negative() && x.entry().hi.is_positive() {
                *x = match decided(compare(x, &zero, meter))? {
                    Some(order) if order.is_eq() => Arc::clone(&zero),
                    Some(_) => Arc::new(x.clear_of(Rational::ZERO, meter)?),
                    None => continue,
                };
            }
        }
        Ok(found)
    }

    /// The distinct roots in the span and a little beyond it, in entries that do not meet.
    pub(super) fn roots_near(
        self: &Arc<Self>,
        span: &Span,
        how: &Query,
        meter: &Meter,
    ) -> Result<Vec<Found>> {
        let query = Query {
            range: widened(span, meter)?,
            pick: Pick::All,
            ..*how
        };
        let (factors, mut all) = (self.factors(meter)?, Vec::new());
        let mut room = self.coarse(meter)?.degree();
        for (factor, power) in factors.iter() {
            let search =
                || by_enclosures(factor, precisions(self.limit), &query, &Ends::NONE, meter);
            for mut root in meter.stage(0.5 / factors.len() as f64, search)? {
                root.multiplicity = root.multiplicity.saturating_mul(*power);
                room = room
                    .checked_sub(root.multiplicity)
                    .ok_or(Error::BadEnclosure)?;
                meter.reserve(4 * all.len() * size_of::<Found>())?;
                all.push(root);
            }
        }
        let numbers: Vec<_> = all.iter().map(|root| &*root.number).collect();
        let mut merged: Vec<Found> = Vec::with_capacity(all.len());
        for equal in sort(&numbers, meter)?.chunk_by(|a, b| a.1 == b.1) {
            let equal = equal.iter().map(|&(index, _)| &all[index]);
            let multiplicity = equal.clone().map(|root| root.multiplicity).sum();
            let mut number = plainest(equal.map(|root| &root.number));
            if let Some(last) = merged.last_mut()
                && let Some(fence) = fence(&last.number, &number, meter)?
            {
                last.number = Arc::new(last.number.clear_of(&fence, meter)?);
                number = Arc::new(number.clear_of(&fence, meter)?);
            }
            merged.push(Found {
                number,
                multiplicity,
            });
        }
        Ok(merged)
    }
}

/// As [`sign_chart`].
pub fn hosted_chart(
    polys: &[&Arc<Hosted>],
    query: &Query,
    ends: &Ends,
    meter: &Meter,
) -> Result<Chart> {
    let Some(span) = Span::new(&query.range, ends, meter)? else {
        return Ok(Chart::default());
    };
    meter.reserve(4 * polys.len() * size_of::<Vec<Found>>())?;
    let integers = polys.iter().map(|p| match p.coarse(meter) {
        Err(Error::ZeroPolynomial) => Ok(Some(Vec::new())),
        coeffs => coeffs?.integers(meter),
    });
    if let Some(all) = integers.collect::<Result<Option<Vec<_>>>>()? {
        let all: Vec<_> = all.iter().map(Vec::as_slice).collect();
        return sign_chart(&all, &span, query, meter);
    }
    let mut lists = Vec::with_capacity(polys.len());
    for p in polys {
        let roots = meter.stage(0.9 / polys.len() as f64, || p.roots(query, ends, meter));
        lists.push(match roots {
            Err(Error::ZeroPolynomial) => Vec::new(),
            roots => roots?,
        });
    }
    chart_of_roots(lists, &span, |i, x| polys[i].sign(x, meter), meter)
}

/// A rational between x < y, if their entries meet.
fn fence(x: &Number, y: &Number, meter: &Meter) -> Result<Option<Rational>> {
    x.entry().charge(meter)?;
    let meet = x.entry().hi >= y.entry().lo;
    meet.then(|| in_order(Some(x), Some(y), meter)).transpose()
}

/// Those of the roots that lie in the span, with their entries.
fn within(span: &Span, roots: Vec<Found>, meter: &Meter) -> Result<Vec<Found>> {
    let mut kept = Vec::with_capacity(roots.len());
    'roots: for mut root in roots {
        for (end, is_lower) in [(&span.lo, true), (&span.hi, false)] {
            let Some(end) = end else { continue };
            let [below, above] = if is_lower {
                [end, &root.number]
            } else {
                [&root.number, end]
            };
            let order = compare(below, above, meter)?;
            if order.is_gt() || (order.is_eq() && is_lower && span.positive) {
                continue 'roots;
            } else if order.is_eq() && end.point().is_some() {
                root.number = Arc::clone(end);
            } else if order.is_lt()
                && let Some(fence) = fence(below, above, meter)?
            {
                root.number = Arc::new(root.number.clear_of(&fence, meter)?);
            }
        }
        kept.push(root);
    }
    Ok(kept)
}

fn widened(span: &Span, meter: &Meter) -> Result<Range> {
    let beyond = |end: &Option<Arc<Number>>, is_lower: bool| {
        let Some(end) = end else { return Ok(None) };
        let entry = &end.narrowed(end.limit().min(FIRST_BITS), meter)?.entry;
        let x = if is_lower { &entry.lo } else { &entry.hi };
        let size = if x.is_zero() { Rational::ONE } else { x };
        let margin = size.clone().abs() >> MARGIN_BITS;
        Ok(Some(if is_lower { x - margin } else { x + margin }))
    };
    Ok(Range {
        lo: beyond(&span.lo, true)?,
        hi: beyond(&span.hi, false)?,
        positive: false,
    })
}
