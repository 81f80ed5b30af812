//! Isolating the roots of a polynomial by asking for its coefficients to more and more bits.

use super::enclosures::Enclosures;
use super::hosted::{Hosted, Oracle};
use super::isolated::Enclosed;
use super::paired::{Half, pairs};
use super::regions::{MARGIN_BITS, Region, by_charts};
use crate::algebraic::{Definition, Ends, Found, Number, Span, copy, precisions, roots};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::{Error, Result};
use crate::isolate::Query;
use rug::Rational;
use std::sync::Arc;

/// The distinct real roots in the range, in order. It asks for `limit` bits at most.
///
/// Only exact enclosures can show a root to be multiple or to be an end of the range: those of all
/// the coefficients, or for the root 0 those of the lowest.
pub fn enclosed_roots(
    oracle: Oracle,
    limit: u64,
    query: &Query,
    ends: &Ends,
    meter: &Meter,
) -> Result<Vec<Found>> {
    let poly = Arc::new(Hosted::new(Box::new(oracle), limit));
    by_enclosures(&poly, precisions(limit), query, ends, meter)
}

/// The same, on boxes of these precisions in turn.
pub(super) fn by_enclosures(
    poly: &Arc<Hosted>,
    precisions: impl Iterator<Item = u64>,
    query: &Query,
    ends: &Ends,
    meter: &Meter,
) -> Result<Vec<Found>> {
    let span = Span::new(&query.range, ends, meter)?;
    let mut earlier = None;
    for bits in precisions {
        let coeffs = poly.enclose(bits, earlier.as_deref(), meter)?;
        let Some(span) = &span else {
            return Ok(Vec::new());
        };
        if let Some(p) = coeffs.integers(meter)? {
            query.range.reserve(meter)?;
            let query = Query {
                tight: true,
                ..ends.query_for(&p, query, meter)?.into_owned()
            };
            return roots(&p, &query, meter);
        }
        let [lo, hi] = span.signs(meter)?;
        let has_zero = lo.is_le() && hi.is_ge() && !span.positive;
        let zeros = if has_zero { coeffs.zeros() } else { 0 };
        if zeros == 0 || coeffs.sign(zeros).is_ok() {
            let share = bits as f64 / (2 * poly.limit) as f64;
            let search = || isolated(&coeffs, span, query, bits, meter);
            if let Some(entries) = meter.stage(share, search)? {
                let copies = entries.iter().map(|entry| copy(entry, meter));
                let copies = copies.collect::<Result<_>>()?;
                let roots = Enclosed::new(Arc::clone(poly), (coeffs, bits), copies);
                return Ok(numbers(&Arc::new(roots), entries, zeros));
            }
        }
        earlier = Some(coeffs);
    }
    Err(Error::Undecided)
}

/// The entries of the roots but an exact 0, if this box decides them all.
fn isolated(
    coeffs: &Enclosures,
    span: &Span,
    how: &Query,
    bits: u64,
    meter: &Meter,
) -> Result<Option<Vec<Root>>> {
    let halves = Half::of(coeffs, coeffs.zeros(), span, meter)?;
    let simple = |[lo, hi]: [Rational; 2]| Root {
        lo,
        hi,
        multiplicity: 1,
    };
    // More bits cost less than a sign chart. But they cannot move a root away from 0.
    if coeffs.sign(coeffs.zeros()).is_err() {
        let entry = |region: Region| region.decided.then_some(simple([region.lo?, region.hi?]));
        return Ok(by_charts(&halves, how, MARGIN_BITS, meter)?
            .into_iter()
            .map(entry)
            .collect());
    }
    for margin in [MARGIN_BITS, bits] {
        if let Some(pairs) = meter.stage(0.5, || pairs(&halves, how, margin, meter))? {
            return Ok(Some(pairs.into_iter().map(simple).collect()));
        }
    }
    Ok(None)
}

/// With the root 0 in its place, if `zeros` of its multiplicity have been divided out.
fn numbers(poly: &Arc<Enclosed>, entries: Vec<Root>, zeros: usize) -> Vec<Found> {
    let negative = entries.partition_point(|entry| entry.lo.is_negative());
    let simple = |(index, entry)| Found {
        number: Arc::new(Number::new(
            Definition::Enclosed(poly.clone(), index),
            entry,
        )),
        multiplicity: 1,
    };
    let mut found: Vec<_> = entries.into_iter().enumerate().map(simple).collect();
    if zeros > 0 {
        let zero = Found {
            number: Arc::new(Number::from_rational(Rational::new())),
            multiplicity: zeros,
        };
        found.insert(negative, zero);
    }
    found
}
