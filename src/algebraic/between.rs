//! The simplest rational between two numbers: of least denominator, and then nearest to 0.

use super::compare::{compare, compare_rational};
use super::number::{Number, precisions};
use super::simplest::{as_words, by_doubles, simplest};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::poly::fraction;
use rug::Rational;
use std::cmp::Ordering::{self, Greater, Less};

/// Strictly between x and y, where `None` is an infinite end. Beside an enclosed number, which may
/// be a simpler rational without our ever knowing, it is the simplest that clears its entry.
pub fn between(x: Option<&Number>, y: Option<&Number>, meter: &Meter) -> Result<Rational> {
    if let (Some(x), Some(y)) = (x, y)
        && compare(x, y, meter)?.is_ge()
    {
        return Err(Error::NothingBetween);
    }
    in_order(x, y, meter)
}

/// The same, for numbers known to be in order.
pub(crate) fn in_order(x: Option<&Number>, y: Option<&Number>, meter: &Meter) -> Result<Rational> {
    match in_words(x, y, meter)? {
        Some(simplest) => Ok(simplest),
        None => at_length(x, y, meter),
    }
}

/// The answer, if the ends' doubles show it.
fn in_words(x: Option<&Number>, y: Option<&Number>, meter: &Meter) -> Result<Option<Rational>> {
    let keys = [
        x.map_or(Ok(f64::NEG_INFINITY), |x| x.key(meter))?,
        y.map_or(Ok(f64::INFINITY), |y| y.key(meter))?,
    ];
    let mut words = [x, y].map(|end| end.and_then(Number::point).and_then(as_words));
    while let Some((found, doubt)) = by_doubles(keys, words) {
        let simplest = fraction(found.0.into(), found.1.into());
        let Some(side) = doubt else {
            return Ok(Some(simplest));
        };
        // Most likely the end is that very rational.
        match [x, y][side].filter(|end| words[side].is_none() && !end.is_enclosed()) {
            Some(end) if compare_rational(end, &simplest, meter)?.is_eq() => {
                words[side] = Some(found)
            }
            _ => break,
        }
    }
    Ok(None)
}

/// Tries the simplest rational between two fences, and moves a fence up to it if it lies outside.
fn at_length(x: Option<&Number>, y: Option<&Number>, meter: &Meter) -> Result<Rational> {
    let (mut lo, mut hi) = (None, None);
    let limit = [x, y].into_iter().flatten().map(Number::limit).min();
    for bits in precisions(limit.unwrap_or(0)) {
        lo = x.map(|x| fence(x, lo, Less, bits, meter)).transpose()?;
        hi = y.map(|y| fence(y, hi, Greater, bits, meter)).transpose()?;
        let Some(simplest) = simplest(lo.as_ref(), hi.as_ref(), meter)? else {
            continue;
        };
        let against = |end: Option<&Number>| {
            let order = end.map(|end| compare_rational(end, &simplest, meter));
            order.transpose()
        };
        if against(x)?.is_some_and(Ordering::is_ge) {
            lo = Some(simplest);
        } else if against(y)?.is_some_and(Ordering::is_le) {
            hi = Some(simplest);
        } else {
            return Ok(simplest);
        }
    }
    Err(Error::Undecided)
}

/// The fence for an end beyond which numbers lie `outward` of it. It shuts out no rational that may
/// be the answer, and is no worse than the `old` one. That of an enclosed end shuts out its entry,
/// in which a rational may never be told from it.
fn fence(
    end: &Number,
    old: Option<Rational>,
    outward: Ordering,
    bits: u64,
    meter: &Meter,
) -> Result<Rational> {
    let entry = &end.narrowed(bits, meter)?.entry;
    let (outer, inner) = match outward {
        Less => (&entry.lo, &entry.hi),
        _ => (&entry.hi, &entry.lo),
    };
    Ok(match old {
        _ if end.is_enclosed() => inner.clone(),
        Some(old) if outer.cmp(&old) == outward => old,
        _ => outer.clone(),
    })
}
