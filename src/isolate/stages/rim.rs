//! The stage for a gap beside a circle of very many roots.
//!
//! Across such a circle the terms that lead change from the lowest to the highest, so a model of the
//! whole gap has the full degree, however little cancels. Halving towards the circle leaves pieces
//! on which few terms matter, in x or in 1/x, and one so narrow that its model is short.

use super::gap::{Finding, Gap, HIGH_DEGREE, Point};
use crate::approx::{Frame, Model, log2_rational, terms_within};
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;

/// About the bits that a model keeps below the values on its gap.
pub const MODEL_BITS: i64 = 160;
/// On a narrow piece a model needs about this many terms for each bit of precision.
const TERMS_A_BIT: i64 = 2;
/// An end is clear of the circle if no more than one in this many terms matter there.
const CLEAR: usize = 2;

/// Hands the gap back unless its model would be far longer than its cancellation calls for.
pub fn split(
    p: &[Integer],
    gap: Gap,
    found: &mut Vec<Finding>,
    meter: &Meter,
) -> Result<Option<Gap>> {
    if p.len() <= HIGH_DEGREE || gap.past.model.is_some() || gap.past.base.is_some() {
        return Ok(Some(gap));
    }
    meter.tick(16 * p.len())?;
    let frame = Frame::cover(&gap.lo.x, &gap.hi.x);
    let accuracy = gap.lo.magnitude.min(gap.hi.magnitude) - MODEL_BITS;
    let degree = Model::likely_degree(p, &frame, accuracy);
    let is_short = |cancelled: i64| degree as i64 <= TERMS_A_BIT * (cancelled + MODEL_BITS);
    if is_short(0) {
        return Ok(Some(gap));
    }
    let terms = |end: &Point| terms_within(p, log2_rational(&end.x), MODEL_BITS).0;
    let fewest = terms(&gap.lo).end.min(p.len() - terms(&gap.hi).start);
    if CLEAR * fewest > p.len() {
        return Ok(Some(gap));
    }
    let middle = Point::at(p, frame.at(1, -1), &gap.width(), None, meter)?;
    let cancelled = terms_within(p, log2_rational(&middle.x), 0).1 - middle.magnitude;
    if is_short(cancelled) {
        return Ok(Some(gap));
    }
    gap.cut(middle, found);
    Ok(None)
}
