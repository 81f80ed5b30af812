//! Descartes' count of sign variations, where it is the same for a whole box.

use super::enclosures::Enclosures;
use super::regions::regions;
use crate::algebraic::{self, Ends, Number, Span};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::isolate::{Query, Range};
use crate::poly::{copy, from_rationals, limbs, multiply, power};
use rug::{Integer, Rational};
use std::cmp::Ordering;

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
        if x.is_zero() {
            return at_zero(coeffs, sign < 0);
        }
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

/// The sign changes of p(x), or of p(−x) if `negative`.
fn at_zero(coeffs: &Enclosures, negative: bool) -> Result<usize> {
    count((0..=coeffs.degree()).map(|i| {
        let [lo, hi] = coeffs.coefficient(i).each_ref().map(Rational::cmp0);
        let is_turned = negative && i % 2 == 1;
        (lo == hi).then_some(if is_turned { lo.reverse() } else { lo })
    }))
}

/// The sign changes of D(x)^n p(N(x)/D(x)), for two lines of which D has no negative coefficient.
/// Each coefficient lies within that for the box's widths and |N|, of that for its centre.
fn changes(coeffs: &Enclosures, [numer, denom]: [[Integer; 2]; 2], meter: &Meter) -> Result<usize> {
    let ends = from_rationals(coeffs.ends(meter)?, usize::MAX, meter)?;
    let transform = |sign: i32, numer: &[Integer]| {
        let mut p = Vec::new();
        for ends in ends.chunks(2) {
            meter.reserve(16 * (limbs(&ends[0]) + limbs(&ends[1]) + 2 * p.len()))?;
            p.push(Integer::from(&ends[0] * sign) + &ends[1]);
        }
        substituted(&p, numer, &denom, meter)
    };
    let (centres, radii) = (
        transform(1, &numer)?,
        transform(-1, &numer.map(Integer::abs))?,
    );
    let sign = |(centre, radius): (&Integer, &Integer)| {
        (radius.is_zero() || centre.cmp_abs(radius).is_gt()).then(|| centre.cmp0())
    };
    count(centres.iter().zip(&radii).map(sign))
}

/// D^n p(N/D), by halves, where n + 1 is the length of p.
fn substituted(
    p: &[Integer],
    numer: &[Integer],
    denom: &[Integer],
    meter: &Meter,
) -> Result<Vec<Integer>> {
    if p.len() == 1 {
        return copy(p, meter);
    }
    let (low, high) = p.split_at(p.len() / 2);
    let part = |p, line, exponent| {
        multiply(
            &substituted(p, numer, denom, meter)?,
            &power(line, exponent, meter)?,
            meter,
        )
    };
    let mut sum = part(low, denom, high.len())?;
    sum.iter_mut()
        .zip(part(high, numer, low.len())?)
        .for_each(|(c, term)| *c += term);
    Ok(sum)
}

/// The changes along signs of which some are unknown, if those cannot matter.
fn count(signs: impl Iterator<Item = Option<Ordering>>) -> Result<usize> {
    let (mut count, mut last, mut unknown) = (0, None, 0);
    for sign in signs.filter(|&sign| sign != Some(Ordering::Equal)) {
        let Some(sign) = sign else {
            unknown += 1;
            continue;
        };
        let changed = usize::from(last.replace(sign).is_some_and(|last| last != sign));
        // Only one unknown sign, between two that differ, cannot matter.
        if std::mem::take(&mut unknown) > changed {
            return Err(Error::Undecided);
        }
        count += changed;
    }
    (unknown == 0).then_some(count).ok_or(Error::Undecided)
}
