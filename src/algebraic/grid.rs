//! The shortest entries: cells of the coarsest binary grid that parts a root from its neighbours.

use super::compare::compare_rational;
use super::digits::Rounding;
use super::known::charge;
use super::number::Number;
use crate::approx::{dyadic, floor_log2};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::isolate::Range;
use crate::root::Source;
use rug::{Integer, Rational};

/// Gives each of the entries, which are all those of p in the range, the widest cell
/// [k, k + 1]/2^m that is at most 1 and `width` wide, and holds no other root once cut to the range.
pub fn shorten(
    p: &[Integer],
    source: &Source,
    entries: &mut [Root],
    range: &Range,
    width: &Rational,
    meter: &Meter,
) -> Result<()> {
    meter.reserve(2 * entries.len() * size_of::<Number>())?;
    let numbers = entries
        .iter()
        .map(|entry| Number::from_entry(source, entry, meter));
    let numbers = numbers.collect::<Result<Vec<_>>>()?;
    // A root at 0 that the range leaves out must not become an end.
    let zero = Number::from_rational(Rational::new());
    let mut below = (range.positive && p[0].is_zero()).then_some(&zero);
    let coarsest = (-floor_log2(width)).max(0);
    for (i, (entry, x)) in entries.iter_mut().zip(&numbers).enumerate() {
        if x.point().is_none() {
            let cell = |places| cell(x, [below, numbers.get(i + 1)], range, places, meter);
            [entry.lo, entry.hi] = first_from(coarsest, cell)?;
        }
        below = Some(x);
    }
    Ok(())
}

/// The cell with so many binary places around x, or x itself if it is on the grid; unless it
/// reaches a neighbour.
fn cell(
    x: &Number,
    [below, above]: [Option<&Number>; 2],
    range: &Range,
    places: i64,
    meter: &Meter,
) -> Result<Option<[Rational; 2]>> {
    meter.reserve(places as usize)?;
    let unit = dyadic(1, -places);
    let floor = x.round_to(&unit, Rounding::Down, meter)?;
    if compare_rational(x, &floor, meter)?.is_eq() {
        return Ok(Some([floor.clone(), floor]));
    }
    for end in range.lo.iter().chain(&range.hi) {
        charge(end, &floor, meter)?;
    }
    let ceiling = unit + &floor;
    let lo = range.lo.as_ref().map_or(&floor, |lo| lo.max(&floor));
    let hi = range.hi.as_ref().map_or(&ceiling, |hi| hi.min(&ceiling));
    let against = |y: Option<&Number>, end| y.map(|y| compare_rational(y, end, meter)).transpose();
    let is_clear = against(below, lo)?.is_none_or(|order| order.is_lt())
        && against(above, hi)?.is_none_or(|order| order.is_gt());
    Ok(is_clear.then(|| [lo.clone(), hi.clone()]))
}

/// What `attempt` gives for the least number from `start` on. It gives something for all after it.
fn first_from<T>(start: i64, attempt: impl Fn(i64) -> Result<Option<T>>) -> Result<T> {
    let (mut failed, mut step) = (start - 1, 1);
    let (mut succeeded, mut found) = loop {
        match attempt(failed + step)? {
            Some(found) => break (failed + step, found),
            None => (failed, step) = (failed + step, 2 * step),
        }
    };
    while succeeded - failed > 1 {
        let middle = (failed + succeeded) / 2;
        match attempt(middle)? {
            Some(earlier) => (succeeded, found) = (middle, earlier),
            None => failed = middle,
        }
    }
    Ok(found)
}
