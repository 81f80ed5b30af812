//! Descartes' count of sign variations, where it is the same for a whole box.

use super::enclosures::Enclosures;
use super::regions::regions;
use crate::algebraic::{self, Ends, Number, Span};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::isolate::{Query, Range};
use crate::poly::{from_rationals, multiply};
use rug::{Integer, Rational};

/// An irrational end is narrowed this far at most to clear it of the box's roots. One that is
/// nearer to them than that is most likely one of them.
const END_BITS: u64 = 1 << 14;

/// As [`crate::poly::variations`], between rationals inside the span that leave out no root.
pub fn variations(coeffs: &Enclosures, span: &Span, meter: &Meter) -> Result<usize> {
    if let Some(p) = coeffs.integers(meter)? {
        return algebraic::variations(&p, span, meter);
    }
    let is_clear = |_: &Number, _, sliver: Range| {
        let sliver = Span::new(&sliver, &Ends::NONE, meter)?.unwrap_or_default();
        Ok(regions(coeffs, &sliver, &Query::default(), 0, meter)?.is_empty())
    };
    let [lo, hi] = span.inner(END_BITS, is_clear, meter)?;
    coeffs.sign(coeffs.degree())?;
    let line = |a: &Integer, b: &Integer| [a.clone(), b.clone()];
    let half = |x: &Rational, sign: i32| {
        let slope = Integer::from(x.denom() * sign);
        changes(
            coeffs,
            [line(x.numer(), &slope), line(x.denom(), &Integer::ZERO)],
            meter,
        )
    };
    match (&lo, &hi) {
        (None, None) => {
            coeffs.sign(coeffs.zeros())?;
            Ok(half(Rational::ZERO, 1)? + coeffs.zeros() + half(Rational::ZERO, -1)?)
        }
        (Some(lo), None) => half(lo, 1),
        (None, Some(hi)) => half(hi, -1),
        (Some(lo), Some(hi)) if lo >= hi => Ok(0),
        // Stretching x by a positive factor changes no sign.
        (Some(lo), Some(hi)) => changes(
            coeffs,
            [line(lo.numer(), hi.numer()), line(lo.denom(), hi.denom())],
            meter,
        ),
    }
}

/// The sign changes of D(x)^n p(N(x)/D(x)), for two lines of which D has no negative coefficient.
/// Each coefficient lies within that for the box's widths and |N|, of that for its centre.
fn changes(coeffs: &Enclosures, [numer, denom]: [[Integer; 2]; 2], meter: &Meter) -> Result<usize> {
    let ends = from_rationals(coeffs.ends(meter)?, usize::MAX, meter)?;
    let transform = |sign: i32, numer: &[Integer]| -> Result<Vec<Integer>> {
        let (mut sum, mut power) = (Vec::new(), vec![Integer::from(1)]);
        for ends in ends.chunks(2).rev() {
            if !sum.is_empty() {
                (sum, power) = (
                    multiply(&sum, numer, meter)?,
                    multiply(&power, &denom, meter)?,
                );
            }
            let terms = multiply(&power, &[Integer::from(&ends[0] * sign) + &ends[1]], meter)?;
            sum.resize(terms.len(), Integer::new());
            sum.iter_mut().zip(terms).for_each(|(c, term)| *c += term);
        }
        Ok(sum)
    };
    let (centres, radii) = (
        transform(1, &numer)?,
        transform(-1, &numer.map(Integer::abs))?,
    );
    let (mut count, mut last, mut unknown) = (0, None, 0);
    for (centre, radius) in centres.iter().zip(&radii) {
        if centre.cmp_abs(radius).is_le() {
            unknown += usize::from(!radius.is_zero());
            continue;
        }
        let changed = last
            .replace(centre.cmp0())
            .is_some_and(|last| last != centre.cmp0());
        // Only one unknown sign, between two that differ, cannot matter.
        if std::mem::take(&mut unknown) > usize::from(changed) {
            return Err(Error::Undecided);
        }
        count += usize::from(changed);
    }
    if unknown > 0 {
        Err(Error::Undecided)
    } else {
        Ok(count)
    }
}
