//! The usual case of a narrow box, in which the roots of its two envelopes come in close pairs
//! (proofs: "Boxes"). A sign chart would have to tell the two of each pair apart; this need not.

use super::enclosures::Enclosures;
use crate::algebraic::{Found, Number, Span, compare_rational, copy, roots, sign_at};
use crate::control::Meter;
use crate::error::Result;
use crate::isolate::{Pick, Query, Range};
use crate::poly::derivative;
use rug::{Integer, Rational};
use std::sync::Arc;

/// The least and greatest polynomials of a box on one half of the axis, and their derivatives.
pub struct Half {
    pub span: Span,
    pub values: [Vec<Integer>; 2],
    pub slopes: [Vec<Integer>; 2],
}

impl Half {
    /// The halves that the span reaches, in order, without the lowest `skipped` coefficients.
    pub fn of(
        coeffs: &Enclosures,
        skipped: usize,
        span: &Span,
        meter: &Meter,
    ) -> Result<Vec<Half>> {
        let half = |negative, span| {
            let envelope = |upper| coeffs.envelope(upper, negative, skipped, meter);
            let values = [envelope(false)?, envelope(true)?];
            let slope = |p: &[Integer]| match p {
                [] => Ok(Vec::new()),
                _ => derivative(p, meter),
            };
            let slopes = [slope(&values[0])?, slope(&values[1])?];
            Ok(Half {
                span,
                values,
                slopes,
            })
        };
        let [lo, hi] = span.signs(meter)?;
        if lo.is_ge() || hi.is_le() {
            return Ok(vec![half(lo.is_lt(), span.clone())?]);
        }
        let (mut left, mut right) = (span.clone(), span.clone());
        left.hi = Some(Arc::new(Number::from_rational(Rational::new())));
        right.lo.clone_from(&left.hi);
        Ok(vec![half(true, left)?, half(false, right)?])
    }

    fn pairs(&self, how: &Query, bits: u64, meter: &Meter) -> Result<Option<Vec<[Rational; 2]>>> {
        let narrow = |end: &Option<Arc<Number>>| {
            let entry = |end: &Arc<Number>| copy(&end.narrowed(bits, meter)?.entry, meter);
            end.as_ref().map(entry).transpose()
        };
        let (first, last) = (narrow(&self.span.lo)?, narrow(&self.span.hi)?);
        let query = Query {
            range: Range {
                lo: first.as_ref().map(|end| end.lo.clone()),
                hi: last.as_ref().map(|end| end.hi.clone()),
                positive: false,
            },
            pick: Pick::All,
            tight: true,
            ..*how
        };
        if self.values.iter().any(Vec::is_empty) {
            return Ok(None);
        }
        let end = query
            .range
            .lo
            .as_ref()
            .or(query.range.hi.as_ref())
            .unwrap_or(Rational::ZERO);
        let [least, greatest] = self.values.each_ref().map(|p| sign_at(p, end, meter));
        if least? as i8 * greatest? as i8 != 1 {
            return Ok(None);
        }
        let find = |p| meter.stage(0.25, || roots(p, &query, meter));
        let (lower, upper) = (find(&self.values[0])?, find(&self.values[1])?);
        if lower.len() != upper.len() {
            return Ok(None);
        }
        meter.reserve(lower.len() * size_of::<[Rational; 2]>())?;
        let mut pairs: Vec<[Rational; 2]> = Vec::with_capacity(lower.len());
        for (a, b) in lower.iter().zip(&upper) {
            let ([a_lo, a_hi], [b_lo, b_hi]) = (around(a, bits, meter)?, around(b, bits, meter)?);
            let pair = [a_lo.min(b_lo), a_hi.max(b_hi)];
            let (floor, ceiling) = (
                first.as_ref().map(|end| &end.hi),
                last.as_ref().map(|end| &end.lo),
            );
            if pairs.last().map(|[_, hi]| hi).or(floor) >= Some(&pair[0])
                || ceiling.is_some_and(|ceiling| pair[1] >= *ceiling)
            {
                return Ok(None);
            }
            pairs.push(pair);
        }
        for slope in self.slopes.iter().filter(|_| !pairs.is_empty()) {
            if any_within(&find(slope)?, &pairs, meter)? {
                return Ok(None);
            }
        }
        Ok(Some(pairs))
    }
}

/// Open intervals in order, in each of which every polynomial is monotone and has a root, and
/// outside which none has one; or `None` if it is not so simple. They reach about 2^-bits of their
/// size beyond where roots can be.
pub fn pairs(
    halves: &[Half],
    how: &Query,
    bits: u64,
    meter: &Meter,
) -> Result<Option<Vec<[Rational; 2]>>> {
    let mut all = Vec::new();
    for half in halves {
        let Some(pairs) = meter.stage(0.5, || half.pairs(how, bits, meter))? else {
            return Ok(None);
        };
        meter.reserve(2 * (all.len() + pairs.len()) * size_of::<[Rational; 2]>())?;
        all.extend(pairs);
    }
    Ok(Some(all))
}

/// An open interval that holds the root, and reaches about 2^-bits of its size beyond it.
fn around(root: &Found, bits: u64, meter: &Meter) -> Result<[Rational; 2]> {
    let entry = &root.number.narrowed(bits, meter)?.entry;
    if entry.lo != entry.hi {
        return Ok([entry.lo.clone(), entry.hi.clone()]);
    }
    meter.reserve(bits as usize)?;
    let margin = entry.lo.clone().abs() >> bits as usize;
    Ok([&entry.lo - margin.clone(), &entry.hi + margin])
}

/// Whether a root lies in one of the closed intervals. Both lists are in order.
fn any_within(roots: &[Found], intervals: &[[Rational; 2]], meter: &Meter) -> Result<bool> {
    let (mut i, mut j) = (0, 0);
    while let (Some(root), Some([lo, hi])) = (roots.get(i), intervals.get(j)) {
        if compare_rational(&root.number, lo, meter)?.is_lt() {
            i += 1;
        } else if compare_rational(&root.number, hi, meter)?.is_gt() {
            j += 1;
        } else {
            return Ok(true);
        }
    }
    Ok(false)
}
