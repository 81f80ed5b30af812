//! The simplest rational between two numbers: of least denominator, and then nearest to 0.

use super::compare::{compare, compare_rational};
use super::number::{Number, precisions};
use super::simplest::{as_words, by_doubles, simplest};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::poly::fraction;
use rug::Rational;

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
    let keys = [
        x.map_or(Ok(f64::NEG_INFINITY), |x| x.key(meter))?,
        y.map_or(Ok(f64::INFINITY), |y| y.key(meter))?,
    ];
    let mut words = [x, y].map(|end| end.and_then(Number::point).and_then(as_words));
    while let Some((found, doubt)) = by_doubles(keys, words) {
        let simplest = fraction(found.0.into(), found.1.into());
        let Some(side) = doubt else {
            return Ok(simplest);
        };
        // Most likely the end is that very rational.
        match [x, y][side].filter(|end| words[side].is_none() && !end.is_enclosed()) {
            Some(end) if compare_rational(end, &simplest, meter)?.is_eq() => {
                words[side] = Some(found)
            }
            _ => break,
        }
    }
    // The open interval of `fences` holds every rational that may yet be the answer.
    let mut fences: [Option<Rational>; 2] = [None, None];
    let limit = [x, y].into_iter().flatten().map(Number::limit).min();
    for bits in precisions(limit.unwrap_or(0)) {
        for (side, end) in [x, y].into_iter().enumerate() {
            let Some(end) = end else { continue };
            let entry = &end.narrowed(bits, meter)?.entry;
            let outer = !end.is_enclosed();
            let new = if (side == 0) == outer {
                &entry.lo
            } else {
                &entry.hi
            };
            let tighter = |old: &Rational| (side == 0) == (new > old);
            if !outer || fences[side].as_ref().is_none_or(tighter) {
                fences[side] = Some(new.clone());
            }
        }
        let Some(simplest) = simplest(&fences, meter)? else {
            continue;
        };
        let against = |end: Option<&Number>| {
            let order = end.map(|end| compare_rational(end, &simplest, meter));
            order.transpose()
        };
        if against(x)?.is_some_and(|order| order.is_ge()) {
            fences[0] = Some(simplest);
        } else if against(y)?.is_some_and(|order| order.is_le()) {
            fences[1] = Some(simplest);
        } else {
            return Ok(simplest);
        }
    }
    Err(Error::Undecided)
}
