//! The stage that beats cancellation: a multiprecision model of the gap, swept in doubles.
//!
//! Spread over the whole axis, a model of degree m cancels so little that doubles tell apart several
//! times √m roots. What they still cannot settle is halved.

use super::base::{self, Base};
use super::gap::{Finding, Gap, Past, Point};
use super::survey::{entry, polish};
use crate::approx::{Frame, Mark, Model, Terms, bits, floor_log2};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::isolate::query::Work;
use crate::isolate::sweep::{Limit, Mirror, sweep};
use crate::kernel::Isa;
use crate::poly::{compare, fraction, limbs};
use crate::refine::polish::{Enclosure, Polisher, TIGHT};
use rug::{Assign, Integer, Rational};
use std::sync::Arc;

/// The bits that a model needs below the values at its gap's ends: those of a double for a sweep,
/// and more if its roots are to be polished.
const SIGNAL: i64 = 52;
const TIGHT_SIGNAL: i64 = 72;
/// A new model gets this many more, so that its halves, where values are smaller, can be made of it.
const SPARE: i64 = 40;

/// How many roots one sweep of a model with `len` terms can be expected to settle.
pub fn capacity(len: usize) -> usize {
    20 + 4 * len.isqrt()
}

pub fn settle(
    p: &[Integer],
    gap: Gap,
    found: &mut Vec<Finding>,
    work: &mut Work,
    meter: &Meter,
) -> Result<()> {
    let local = Arc::new(model(p, &gap, work, meter)?);
    let (frame, model) = &*local;
    if gap.past.likely_roots > capacity(model.coeffs.len()) {
        return halve(p, gap, &local, found, meter);
    }

    work.taylor_shifts += 1;
    let noise = 4.0 * p.len() as f64 * model.error as f64;
    let terms = Terms::noisy(&model.spread_out(meter)?, noise);
    let limits = [&gap.lo, &gap.hi].map(|end| limit(frame, end));
    let goal = gap.past.tight.then(|| goal(frame, &gap)).flatten();
    let mirror = &mut Mirror::default();
    let runs = sweep(
        &terms,
        limits,
        goal.is_some(),
        mirror,
        Isa::current(),
        meter,
    )?;
    let settled = runs.iter().filter(|run| run.settled).count();
    let polisher = (goal.filter(|_| settled > 0))
        .map(|goal| Ok((Polisher::new(&[], &terms, meter)?, goal)))
        .transpose()?;
    let ends = [&gap.lo, &gap.hi];
    let base = match runs.len() - settled {
        3.. => Some(Base::new(frame.clone(), model.accuracy())),
        _ => gap.past.base.clone(),
    };
    let (mut variations, mut scratch) = (None, Integer::new());
    found.reserve(runs.len());
    let end_limbs = limbs(&frame.start) + frame.exponent.unsigned_abs() as usize / 64;
    for run in runs {
        meter.reserve(64 * end_limbs)?;
        meter.tick(16 * end_limbs)?;
        let x =
            |side: usize| run.ends[side].map_or_else(|| ends[side].x.clone(), |y| place(frame, y));
        if run.settled {
            let tight = match &polisher {
                Some((polisher, goal)) => polish(polisher, &run, limits, *goal, meter)?,
                None => None,
            };
            let tight =
                tight.map(|(y, is_inside)| (place_enclosure(frame, y, &mut scratch), is_inside));
            let root = entry(tight, || Root::between(x(0), x(1)));
            found.push(Finding::Root(root));
            continue;
        }
        let [lo, hi] = [0, 1].map(|side| {
            let magnitude = run.ends[side].map_or(ends[side].magnitude, |y| {
                terms.faintest(y) - (terms.degree as f64 * y.log2_of_one_plus()) as i64 + model.unit
            });
            Point {
                x: x(side),
                sign: run.signs[side],
                magnitude,
            }
        });
        let variations = *variations.get_or_insert_with(|| terms.variations(usize::MAX));
        let idle = if variations == gap.past.variations {
            gap.past.idle + 2
        } else {
            0
        };
        let likely_roots = variations.saturating_sub(settled);
        let mut rest = Gap {
            lo,
            hi,
            past: Past {
                reciprocal: gap.past.reciprocal,
                tight: gap.past.tight,
                model: None,
                base: base.clone(),
                variations,
                likely_roots,
                idle,
            },
        };
        let narrower = frame.scale() - floor_log2(&rest.width());
        if narrower > 4 {
            rest.past.idle += narrower - 1;
            rest.past.likely_roots = likely_roots.min(4);
        }
        halve(p, rest, &local, found, meter)?;
    }
    Ok(())
}

/// Pushes the parts of the gap in each half of the frame; a suspected cluster stays whole.
fn halve(
    p: &[Integer],
    mut gap: Gap,
    local: &Arc<(Frame, Model)>,
    found: &mut Vec<Finding>,
    meter: &Meter,
) -> Result<()> {
    let (frame, model) = &**local;
    gap.past.model = Some(Arc::clone(local));
    gap.past.idle += 1;
    let x = frame.at(1, -1);
    let inside = compare(&gap.lo.x, &x).is_lt() && compare(&x, &gap.hi.x).is_lt();
    if !inside || super::cluster::is_suspected(&gap) {
        found.push(Finding::Gap(Box::new(gap)));
        return Ok(());
    }
    let value = model.middle();
    let point = if *value.as_abs() > model.error + 2 {
        Point {
            x,
            sign: value.cmp0() as i8,
            magnitude: bits(&value) + model.unit,
        }
    } else {
        Point::at(p, x, &gap.width(), Some(model.accuracy()), meter)?
    };
    gap.past.likely_roots = gap.past.likely_roots.div_ceil(2);
    gap.cut(point, found);
    Ok(())
}

/// A model on a frame that holds the gap, and whose middle is inside it.
fn model(p: &[Integer], gap: &Gap, work: &mut Work, meter: &Meter) -> Result<(Frame, Model)> {
    let signal = if gap.past.tight { TIGHT_SIGNAL } else { SIGNAL };
    let needed = gap.lo.magnitude.min(gap.hi.magnitude) - signal - i64::from(p.len().ilog2());
    let accuracy = needed - SPARE;
    if let Some(parent) = gap
        .past
        .model
        .as_ref()
        .filter(|parent| parent.1.accuracy() < needed)
    {
        let mut local: Option<(Frame, Model)> = None;
        loop {
            let (frame, model) = local.as_ref().unwrap_or(parent);
            let middle = frame.at(1, -1);
            let right = compare(&middle, &gap.lo.x).is_le();
            if !right && compare(&middle, &gap.hi.x).is_lt() {
                break;
            }
            work.taylor_shifts += u64::from(right);
            local = Some((frame.half(right), model.half(right, accuracy, meter)?));
        }
        if let Some(local) = local {
            return Ok(local);
        }
    }
    let frame = Frame::cover(&gap.lo.x, &gap.hi.x);
    work.taylor_shifts += u64::from(!frame.start.is_zero());
    base::model(p, gap.past.base.as_deref(), &frame, accuracy, meter).map(|model| (frame, model))
}

/// The point's y = t / (1 − t).
fn limit(frame: &Frame, point: &Point) -> Limit {
    let (before, after) = (&point.x - frame.at(0, 0), frame.at(1, 0) - &point.x);
    Limit::ratio(&before, &after, point.sign)
}

/// The x of a mark y, where t = y / (1 + y).
fn place(frame: &Frame, mark: Mark) -> Rational {
    let (top, bottom, exponent) = mark.fraction();
    let mut top = Integer::from(top) << exponent.max(0) as usize;
    let mut bottom = Integer::from(bottom) << (-exponent).max(0) as usize;
    // Coprime numbers stay so: t = top / bottom, and x differs from it by an integer and by twos.
    bottom += &top;
    top <<= frame.spread as usize;
    top += &frame.start * &bottom;
    fraction(top, bottom) << frame.exponent as isize
}

/// The relative radius in y that makes an entry of this gap tight, unless it is so already.
fn goal(frame: &Frame, gap: &Gap) -> Option<f64> {
    /// Beyond this, the frame itself is tight.
    const NARROWEST: i64 = 66;
    let narrowness = floor_log2(&gap.lo.x) - frame.scale();
    (narrowness < NARROWEST).then(|| TIGHT * ((narrowness + 2).max(0) as f64).exp2())
}

/// Dyadic bounds on the x of an enclosure of y. Each is outside by at most what 4 in an end of the
/// enclosure would make.
fn place_enclosure(frame: &Frame, y: Enclosure, t: &mut Integer) -> [Rational; 2] {
    let (up, down) = (y.exponent.max(0) as usize, (-y.exponent).max(0) as usize);
    // t needs as many places as y has, and where y is large its own slope takes two for each bit.
    let excess = (i64::from(y.ends[1].ilog2()) + 1 + y.exponent).max(0);
    let places = 2 * excess - y.exponent;
    [0, 1].map(|side| {
        if up == 0 && down <= 96 && places <= 120 {
            t.assign(fraction_bits(
                y.ends[side],
                (1 << down) + y.ends[side],
                places as u32,
            ));
        } else {
            let top = Integer::from(y.ends[side]) << up;
            let bottom = Integer::from(Integer::ONE << down) + &top;
            *t = (top << places as usize) / bottom;
        }
        *t += side as u32;
        frame.at_ref(t, -places)
    })
}

/// ⌊2^places × top / bottom⌋, for top < bottom < 2^127. GMP's division would allocate.
fn fraction_bits(mut top: u128, bottom: u128, mut places: u32) -> u128 {
    let mut quotient = 0;
    while places > 0 {
        let step = places.min(bottom.leading_zeros());
        let digit = (top << step) / bottom;
        (top, quotient) = ((top << step) - digit * bottom, quotient << step | digit);
        places -= step;
    }
    quotient
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::approx::dyadic;

    #[test]
    fn an_enclosure_is_placed_outward_and_within_four_units() {
        let frame = Frame {
            start: Integer::from(5),
            spread: 2,
            exponent: -3,
        };
        let x = |y: Rational| (y.clone() / (y + 1u32) * 4u32 + 5u32) >> 3u32;
        for exponent in -200..40 {
            for first in [(1 << 71) + 12_345, 3u128.pow(44), (1 << 45) - 9] {
                let ends = [first, first + 7];
                let [lo, hi] =
                    place_enclosure(&frame, Enclosure { ends, exponent }, &mut Integer::new());
                let at = |end: u128| x(dyadic(end, exponent));
                assert!(at(ends[0] - 4) <= lo && lo <= at(ends[0]));
                assert!(at(ends[1]) <= hi && hi <= at(ends[1] + 4));
            }
        }
    }
}
