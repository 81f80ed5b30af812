//! Entries like those of a search by continued fractions: as wide as they can be within one unit,
//! between the simplest fractions. A host's later steps in floating point count on that room.

use super::continued_fraction::convergent;
use super::euclid::Tail;
use super::make_exact;
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::isolate::Range;
use crate::poly::{bits, compare, is_root, limbs, sign_at};
use crate::refine::refine;
use rug::{Integer, Rational};
use std::cmp::Ordering;

/// Up to this many coefficients, a closer look at every root costs little.
pub(super) const SHORT: usize = 33;
/// After this many bits, the simplest fraction between two entries is nearly always that between
/// their roots.
const CLOSE_BITS: u64 = 24;
/// The whole part of a root is sought up to this many bits.
const WHOLE_BITS: usize = 128;

/// The simplest fraction in a closed interval; the least integer, if it holds several.
pub(super) fn simplest(lo: &Rational, hi: &Rational, meter: &Meter) -> Result<Rational> {
    let (mut tail, mut quotients) = (Tail::new(lo, hi, meter)?, Vec::new());
    tail.expand(&mut quotients, usize::MAX, meter)?;
    quotients.push(tail.ceiling());
    convergent(&quotients, meter)
}

/// Cuts the entry at most `times` times, for as long as `point` names a place inside it. `below`
/// is the sign of p below the root, once that is known.
pub(super) fn cut(
    p: &[Integer],
    entry: &mut Root,
    below: &mut Option<Ordering>,
    times: usize,
    meter: &Meter,
    mut point: impl FnMut(&Root) -> Result<Option<Rational>>,
) -> Result<()> {
    for _ in 0..times {
        entry.charge(meter)?;
        let Some(x) = point(entry)? else { break };
        if below.is_none() {
            *below = Some(sign_at(p, &entry.lo, meter)?);
        }
        match sign_at(p, &x, meter)? {
            Ordering::Equal => (entry.lo, entry.hi) = (x.clone(), x),
            sign if Some(sign) == *below => entry.lo = x,
            _ => entry.hi = x,
        }
    }
    Ok(())
}

/// Widens `entries`, which are all the roots of `p` in `range` and simple ones. With `zero`, no end
/// is moved to 0.
///
/// An integer root becomes exact, and so does any rational one if it was repeated or p is short.
pub fn widen(
    p: &[Integer],
    entries: &mut [Root],
    range: &Range,
    zero: bool,
    meter: &Meter,
) -> Result<()> {
    let mut below = None;
    for entry in entries.iter_mut() {
        entry.charge(meter)?;
        if p.len() <= SHORT || entry.multiplicity > 1 {
            refine(p, entry, CLOSE_BITS, meter)?;
            make_exact(p, entry, meter)?;
        }
        into_unit(p, entry, &mut below, meter)?;
        // An exact root may be a repeated one of p.
        below = below
            .filter(|_| entry.lo != entry.hi)
            .map(Ordering::reverse);
    }
    for i in 0..entries.len() {
        let (before, rest) = entries.split_at_mut(i);
        let [entry, after @ ..] = rest else { break };
        if entry.lo == entry.hi || whole_bits(entry) > WHOLE_BITS {
            continue;
        }
        let below = before.last().map(|e| (&e.hi, e.lo == e.hi));
        let below = below.or(range.lo.as_ref().map(|x| (x, false)));
        entry.lo = reach(&entry.lo, entry.lo.floor_ref().into(), below, zero, meter)?;
        let above = after.first().map(|e| (&e.lo, e.lo == e.hi));
        let above = above.or(range.hi.as_ref().map(|x| (x, false)));
        entry.hi = reach(&entry.hi, entry.hi.ceil_ref().into(), above, zero, meter)?;
    }
    Ok(())
}

fn whole_bits(entry: &Root) -> usize {
    let whole = |x: &Rational| (bits(x.numer()) + 1).saturating_sub(bits(x.denom()));
    whole(&entry.lo).max(whole(&entry.hi))
}

/// Leaves no integer inside the entry, and makes it exact if its simplest fraction is the root.
fn into_unit(
    p: &[Integer],
    entry: &mut Root,
    below: &mut Option<Ordering>,
    meter: &Meter,
) -> Result<()> {
    if whole_bits(entry) > WHOLE_BITS {
        refine(p, entry, 1, meter)?;
    }
    if whole_bits(entry) > WHOLE_BITS {
        return Ok(());
    }
    cut(
        p,
        entry,
        below,
        usize::MAX,
        meter,
        |Root { lo, hi, .. }| {
            let middle = (Integer::from(lo.floor_ref()) + Integer::from(hi.ceil_ref())) >> 1u32;
            Ok((*lo < middle && middle < *hi).then(|| middle.into()))
        },
    )?;
    if entry.lo != entry.hi {
        let x = simplest(&entry.lo, &entry.hi, meter)?;
        if x != entry.lo && x != entry.hi && is_root(p, &x, meter)? {
            (entry.lo, entry.hi) = (x.clone(), x);
        }
    }
    Ok(())
}

/// The simplest fraction from `end` to the integer `whole` beside it, and not past `limit`, which
/// comes with whether it is a root. No root lies between `end` and `limit`.
fn reach(
    end: &Rational,
    whole: Rational,
    limit: Option<(&Rational, bool)>,
    zero: bool,
    meter: &Meter,
) -> Result<Rational> {
    let ends = limit.iter().map(|(x, _)| *x).chain([end]);
    let size: usize = ends.map(|x| limbs(x.numer()) + limbs(x.denom())).sum();
    meter.reserve(64 * size)?;
    meter.tick(8 * size)?;
    let outward = compare(&whole, end);
    let (mut far, is_root) = match limit {
        _ if outward.is_eq() => return Ok(whole),
        Some((x, is_root)) if compare(x, &whole) != outward => (x.clone(), is_root),
        _ => (whole, false),
    };
    if is_root || (zero && far.is_zero()) {
        far = (far + end) / 2;
    }
    match outward.is_lt() {
        true => simplest(&far, end, meter),
        false => simplest(end, &far, meter),
    }
}
