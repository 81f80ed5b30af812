//! The simplest rational in an open interval, in machine words or at any length.

use super::digits::expand;
use crate::control::Meter;
use crate::error::Result;
use crate::root::convergent;
use rug::{Integer, Rational};

/// A numerator and a denominator. The denominator of an infinity is 0.
pub type Words = (i64, i64);

pub fn as_words(x: &Rational) -> Option<Words> {
    Some((x.numer().to_i32()?.into(), x.denom().to_i32()?.into()))
}

/// The simplest rational of a slightly wider interval; and the side, if any, on which it is not
/// known to lie within this one. `keys` are the ends' nearest doubles, and `exact` the ends
/// themselves where they are short.
pub fn by_doubles(keys: [f64; 2], exact: [Option<Words>; 2]) -> Option<(Words, Option<usize>)> {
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
    let clear = [less(inner_lo, found), less(found, inner_hi)];
    Some((found, clear.iter().position(|clear| !clear)))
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
pub fn simplest(
    lo: Option<&Rational>,
    hi: Option<&Rational>,
    meter: &Meter,
) -> Result<Option<Rational>> {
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
