//! The stage for a gap that spans octaves: cuts it at a power of two.

use super::gap::{Finding, Gap, HIGH_DEGREE, Point};
use super::local::capacity;
use crate::approx::{dyadic, floor_log2, leading_term};
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;

/// A model is cheap if its values span about as many bits as the Taylor shifts add anyway, and a few limbs.
const BITS_A_TERM: i64 = 3;
const SHORT_BITS: i64 = 256;
/// Each octave that is tried costs a pass over the coefficients, so more than these are halved.
const FEW_OCTAVES: i64 = 24;

/// Hands the gap back if one model of it would be cheap and likely to settle it.
pub fn split(
    p: &[Integer],
    gap: Gap,
    found: &mut Vec<Finding>,
    meter: &Meter,
) -> Result<Option<Gap>> {
    let first = floor_log2(&gap.lo.x);
    let last = -floor_log2(&gap.hi.x.as_recip());
    if gap.past.model.is_some() || last - first < 2 || floor_log2(&gap.width()) < first - 1 {
        return Ok(Some(gap));
    }
    let is_cheap = |octave| {
        let (inside, height) = leading_term(p, octave);
        inside < capacity(p.len())
            && height - gap.lo.magnitude < BITS_A_TERM * p.len() as i64 + SHORT_BITS
    };
    if is_cheap(last) {
        return Ok(Some(gap));
    }
    // Cut off all that one model from 0 can take, and at least an octave.
    let octave = match last - first {
        ..=FEW_OCTAVES => (first + 2..last)
            .take_while(|&octave| is_cheap(octave))
            .last()
            .unwrap_or(first + 1),
        _ => (first + last) >> 1,
    };
    let x = dyadic(1, octave);
    // Values seldom fall far along a gap. At a high degree, assuming the worst would cost too much.
    let hint = (p.len() <= HIGH_DEGREE).then(|| {
        let least = leading_term(p, octave).1 - BITS_A_TERM * p.len() as i64;
        least.max(gap.lo.magnitude) - SHORT_BITS / 4
    });
    let point = Point::at(p, x.clone(), &x, hint, meter)?;
    gap.cut(point, found);
    Ok(None)
}
