//! Narrowing the interval of one simple root: in pairs of doubles as far as they reach, and then in
//! long arithmetic, with quadratic convergence.

mod bracket;
mod periodic;
pub mod polish;

use crate::approx::{Estimate, Terms, dyadic, floor_log2, floor_scaled, log2_rational, width};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::poly::{compare, is_root};
use bracket::{Bracket, End};
use polish::{Enclosure, Polisher, TIGHT};
use rug::{Integer, Rational};

/// An entry with this many bits is most likely as far as polishing could take it.
const POLISHED: i64 = 48;
/// An entry with this many bits is most likely far narrower than the way to any other root, so
/// that the polynomial is nearly linear on it.
const NARROW: i64 = 24;
/// From a step of this many bits, one model is cheaper than two values.
const LONG_STEP: i64 = 24;
/// Shorter steps are too cheap to plan.
const SCHEDULED: i64 = 64;
/// From this many bits on, refining costs more than trying a short fraction exactly.
const DEAR: i64 = 256;

/// Narrows `root`, which isolates a simple root of `p`, until it is exact or its width is at most
/// 2^-bits times its end nearer 0. After an error it still isolates that root.
pub fn refine(p: &[Integer], root: &mut Root, bits: u64, meter: &Meter) -> Result<()> {
    root.charge(meter)?;
    let bits = bits as i64;
    let mut known = known_bits(&root.lo, &root.hi);
    if known < bits.min(POLISHED) && polish(p, root, bits, meter)? {
        known = known_bits(&root.lo, &root.hi);
    }
    if known >= bits {
        return Ok(());
    }
    meter.reserve(4 * bits as usize)?;
    if bits >= DEAR && known < DEAR {
        if known < POLISHED {
            narrow(p, root, POLISHED, meter)?;
        }
        try_short_dyadic(p, root, meter)?;
    }
    periodic::narrow_deflated(p, root, bits, meter, |q, y, bits| narrow(q, y, bits, meter))?;
    narrow(p, root, bits, meter)
}

/// A number b, at most 2 below the largest, such that the width is at most 2^-b times either end.
pub fn known_bits(lo: &Rational, hi: &Rational) -> i64 {
    let near = if lo.is_negative() { hi } else { lo };
    match (lo == hi, near.is_zero()) {
        (true, _) => i64::MAX,
        (_, true) => -1,
        _ => floor_log2(near) - floor_log2(&width(lo, hi)) - 1,
    }
}

/// Tries to gain `bits`, or as many as pairs of doubles have, on the polynomial's own terms.
fn polish(p: &[Integer], root: &mut Root, bits: i64, meter: &Meter) -> Result<bool> {
    let p = &p[p.iter().take_while(|c| c.is_zero()).count()..];
    meter.reserve(48 * p.len())?;
    let mut terms = Terms::exact(p);
    let negative = root.lo.is_negative();
    if negative {
        terms.reflect();
    }
    let log = |x: &Rational| {
        if x.is_zero() {
            f64::NEG_INFINITY
        } else {
            log2_rational(x)
        }
    };
    let logs = if negative {
        [&root.hi, &root.lo]
    } else {
        [&root.lo, &root.hi]
    }
    .map(log);
    let goal = (-4.0 - bits as f64).exp2().max(TIGHT);
    let Some(enclosure) = Polisher::new(p, &terms, meter)?.enclose(logs, 0, goal, meter)? else {
        return Ok(false);
    };
    let entry = |enclosure: Enclosure| {
        let [lo, hi] = enclosure.rationals();
        if negative { [-hi, -lo] } else { [lo, hi] }
    };
    // Short ends, if they still show which root it is.
    Ok(root.shrink_to(entry(enclosure.cut_to(bits + 4))) || root.shrink_to(entry(enclosure)))
}

/// Makes the entry exact if its root is a multiple of a power of two far above its width.
fn try_short_dyadic(p: &[Integer], root: &mut Root, meter: &Meter) -> Result<()> {
    if root.lo != root.hi {
        let grid = floor_log2(&width(&root.lo, &root.hi)) + 16;
        let x = dyadic(floor_scaled(&root.hi, grid), grid);
        if compare(&root.lo, &x).is_lt() && is_root(p, &x, meter)? {
            (root.lo, root.hi) = (x.clone(), x);
        }
    }
    Ok(())
}

fn narrow(p: &[Integer], root: &mut Root, bits: i64, meter: &Meter) -> Result<()> {
    let known = known_bits(&root.lo, &root.hi);
    if known >= bits {
        return Ok(());
    }
    // How many bits a linear step can be trusted to add.
    let mut trust = if known >= NARROW { known * 3 / 4 } else { 2 };
    let end = |x: &Rational, hint| {
        Ok(End {
            value: Estimate::of(p, x, trust.min(bits - known) + 8, hint, meter)?,
            x: x.clone(),
        })
    };
    let lo = end(&root.lo, None)?;
    // Across a wide entry the size may change by millions of bits.
    let hi = end(
        &root.hi,
        (known >= NARROW).then(|| lo.value.magnitude() - 32),
    )?;
    let mut bracket = Bracket { p, lo, hi, meter };
    bracket.find_exponent()?;

    while let missing @ 1.. = bits.saturating_sub(known_bits(&bracket.lo.x, &bracket.hi.x)) {
        bracket.pause()?;
        // Halve the goal until it is in reach, so that the last and dearest step wastes nothing.
        let mut goal = trust + missing + 1;
        while goal > 2 * trust && trust >= SCHEDULED {
            // A little over half, so that a crude bound on the curvature will do.
            goal = goal / 2 + goal / 64 + 16;
        }
        let step = (goal - trust).clamp(2, trust);
        let next = (trust + step).min(missing - step).max(0);
        if (step >= LONG_STEP && bracket.newton(step)?) || bracket.secant(step, next + 8)? {
            trust += step;
        } else {
            trust = (trust / 4).max(2);
            bracket.bisect()?;
        }
    }
    (root.lo, root.hi) = (bracket.lo.x, bracket.hi.x);
    Ok(())
}
