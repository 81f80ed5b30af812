//! The simplest rational between two numbers: of least denominator, and then nearest to 0.

use super::compare::{compare, compare_rational};
use super::digits::expand;
use super::number::{Number, precisions};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::poly::fraction;
use crate::root::convergent;
use rug::{Integer, Rational};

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
pub(super) fn in_order(x: Option<&Number>, y: Option<&Number>, meter: &Meter) -> Result<Rational> {
    let keys = [
        x.map_or(Ok(f64::NEG_INFINITY), |x| x.key(meter))?,
        y.map_or(Ok(f64::INFINITY), |y| y.key(meter))?,
    ];
    let words = [x, y].map(|end| end.and_then(Number::point).and_then(as_words));
    if let Some(simplest) = by_doubles(keys, words) {
        return Ok(simplest);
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

/// A numerator and a denominator. The denominator of an infinity is 0.
type Words = (i64, i64);

fn as_words(x: &Rational) -> Option<Words> {
    Some((x.numer().to_i32()?.into(), x.denom().to_i32()?.into()))
}

/// The simplest rational of a slightly wider interval, if it also lies in a slightly narrower one.
/// `keys` are the ends' nearest doubles, and `exact` the ends themselves where they are short.
fn by_doubles(keys: [f64; 2], exact: [Option<Words>; 2]) -> Option<Rational> {
    let enclose = |side: usize| {
        let x = keys[side];
        if let Some(words) = exact[side] {
            return Some([words; 2]);
        } else if x.is_infinite() {
            // An overflow on the wrong side is no infinite end.
            return (x.is_sign_negative() == (side == 0)).then_some([(x.signum() as i64, 0); 2]);
        }
        // The finest grid on which both words fit. Scaling by it is exact.
        let size = (x.abs().to_bits() >> 52) as i64 - 1022;
        let denom = 1i64 << u32::try_from(61 - size.max(0)).ok()?;
        let below = (x.next_down() * denom as f64).floor();
        let above = (x.next_up() * denom as f64).ceil();
        Some([(below as i64, denom), (above as i64, denom)])
    };
    let ([outer_lo, inner_lo], [inner_hi, outer_hi]) = (enclose(0)?, enclose(1)?);
    let less =
        |a: Words, b: Words| i128::from(a.0) * i128::from(b.1) < i128::from(b.0) * i128::from(a.1);
    let negate = |(numer, denom): Words| (-numer, denom);
    let found = if outer_lo.0 < 0 && outer_hi.0 > 0 {
        (0, 1)
    } else if outer_lo.0 < 0 {
        negate(simplest_words(negate(outer_hi), negate(outer_lo))?)
    } else {
        simplest_words(outer_lo, outer_hi)?
    };
    (less(inner_lo, found) && less(found, inner_hi))
        .then(|| fraction(found.0.into(), found.1.into()))
}

/// The simplest in (lo, hi), for 0 ≤ lo < hi, unless a word overflows.
fn simplest_words(mut lo: Words, mut hi: Words) -> Option<Words> {
    let (mut last, mut before): (Words, Words) = ((1, 0), (0, 1));
    loop {
        let whole = lo.0 / lo.1;
        let rest = hi.0.checked_sub(whole.checked_mul(hi.1)?)?;
        let ends_here = rest > hi.1;
        let quotient = whole + i64::from(ends_here);
        let step = |last: i64, before| last.checked_mul(quotient)?.checked_add(before);
        (last, before) = ((step(last.0, before.0)?, step(last.1, before.1)?), last);
        if ends_here {
            return Some(last);
        }
        (lo, hi) = ((hi.1, rest), (lo.1, lo.0 - whole * lo.1));
    }
}

/// The simplest in an open interval, if that is not empty.
fn simplest([lo, hi]: &[Option<Rational>; 2], meter: &Meter) -> Result<Option<Rational>> {
    let (lo, hi) = (lo.as_ref(), hi.as_ref());
    let (near, far, sign) = match (lo, hi) {
        (Some(lo), Some(hi)) if lo >= hi => return Ok(None),
        (Some(lo), _) if !lo.is_negative() => (lo, hi, 1),
        (_, Some(hi)) if !hi.is_positive() => (hi, lo, -1),
        _ => return Ok(Some(Rational::new())),
    };
    // The quotients from last to first. An infinity has none.
    let stack = |x: &Rational| {
        let mut quotients = expand(&x.as_abs(), usize::MAX, meter)?.quotients;
        quotients.reverse();
        Ok(quotients)
    };
    let (mut lower, mut upper) = (stack(near)?, far.map_or(Ok(Vec::new()), stack)?);
    meter.reserve(size_of_val(&lower[..]))?;
    let mut quotients = Vec::with_capacity(lower.len() + 2);
    while let Some(whole) = lower.pop() {
        meter.tick(0)?;
        match upper.pop() {
            Some(top) if top == whole => {}
            // The upper end is whole + 1/1.
            Some(top) if upper.is_empty() && top == Integer::from(&whole + 1) => {
                upper.push(1.into())
            }
            _ => {
                quotients.push(whole + 1);
                break;
            }
        }
        quotients.push(whole);
        std::mem::swap(&mut lower, &mut upper);
    }
    Ok(Some(convergent(&quotients, meter)? * sign))
}
