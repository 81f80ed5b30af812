//! The first stage: doubles alone, on the input's own coefficients.

use super::gap::{Finding, Past, Point};
use crate::approx::{Terms, floor_log2, small_fraction, width};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::isolate::query::Query;
use crate::isolate::sweep::{Limit, Mirror, Run, sweep};
use crate::kernel::Isa;
use crate::poly::compare;
use crate::refine::polish::{Enclosure, Polisher, TIGHT};
use rug::ops::NegAssign;
use rug::{Integer, Rational};

/// What the range holds of one half of the axis, in terms of |x|. `terms` are those of p(|x|) or
/// p(−|x|), to match.
pub fn survey(
    p: &[Integer],
    terms: &Terms,
    query: &Query,
    negative: bool,
    mirror: &mut Mirror,
    meter: &Meter,
) -> Result<Vec<Finding>> {
    let range = &query.range;
    let on_this_side = |x: &Rational| {
        if negative {
            x.is_negative()
        } else {
            x.is_positive()
        }
    };
    let (near, far) = if negative {
        (&range.hi, &range.lo)
    } else {
        (&range.lo, &range.hi)
    };
    if (negative && range.positive) || far.as_ref().is_some_and(|x| !on_this_side(x)) {
        return Ok(Vec::new());
    }
    let mut ends = [None, None];
    for (end, x) in ends.iter_mut().zip([near, far]) {
        if let Some(x) = x.as_ref().filter(|x| on_this_side(x)) {
            let mut point = Point::at(p, x.clone(), x, None, meter)?;
            if negative {
                point.x.neg_assign();
            }
            *end = Some(point);
        }
    }
    let exact = |end: &Option<Point>| {
        let root = end.as_ref().filter(|point| point.sign == 0)?;
        Some(Finding::Root(Root::exact(root.x.clone())))
    };
    if near.is_some() && near == far {
        return Ok(exact(&ends[0]).into_iter().collect());
    }

    let unbounded = [
        Limit::zero(terms.sign(0)),
        Limit::infinity(terms.sign(terms.degree)),
    ];
    let limits = [0, 1].map(|side| {
        ends[side].as_ref().map_or(unbounded[side], |end| {
            Limit::ratio(&end.x, Rational::ONE, end.sign)
        })
    });
    let runs = sweep(terms, limits, query.tight, mirror, Isa::current(), meter)?;
    let mut found = Vec::with_capacity(runs.len());
    found.extend(exact(&ends[0]));
    let polishes = query.tight && runs.iter().any(|run| run.settled);
    let polisher = polishes
        .then(|| Polisher::new(p, terms, meter))
        .transpose()?;
    for run in runs {
        // No root lies beyond the octaves where the first or the last term leads.
        let mark = |side: usize| run.ends[side].unwrap_or_else(|| terms.root_bound(side == 1));
        let given = |side: usize| ends[side].as_ref().filter(|_| run.ends[side].is_none());
        let x = |side: usize| {
            given(side).map_or_else(
                || small_fraction(mark(side).fraction()),
                |end| end.x.clone(),
            )
        };
        if run.settled {
            let tight = match &polisher {
                Some(polisher) => polish(polisher, &run, limits, TIGHT, meter)?,
                None => None,
            };
            let tight = tight.map(|(x, is_inside)| (x.rationals(), is_inside));
            let root = entry(tight, || Root::between(x(0), x(1)));
            found.push(Finding::Root(root));
            continue;
        }
        let [lo, hi] = [0, 1].map(|side| {
            let magnitude =
                given(side).map_or_else(|| terms.faintest(mark(side)), |end| end.magnitude);
            Point {
                x: x(side),
                sign: run.signs[side],
                magnitude,
            }
        });
        if compare(&lo.x, &hi.x).is_lt() {
            let idle = floor_log2(&hi.x) - floor_log2(&width(&lo.x, &hi.x)) - 2;
            found.push(Finding::gap(
                lo,
                hi,
                Past {
                    idle,
                    tight: query.tight,
                    ..Past::default()
                },
            ));
        }
    }
    found.extend(exact(&ends[1]));
    Ok(found)
}

/// An enclosure of a root, most likely the run's, and whether it is seen to be well inside the run.
pub fn polish(
    polisher: &Polisher,
    run: &Run,
    limits: [Limit; 2],
    goal: f64,
    meter: &Meter,
) -> Result<Option<(Enclosure, bool)>> {
    let logs = run.logs(limits);
    let found = match run.guess {
        Some(guess) => polisher.enclose_near(guess.split(), goal, meter)?,
        None => polisher.enclose(logs, run.signs[0], goal, meter)?,
    };
    Ok(found.map(|found| (found, found.is_well_within(logs))))
}

/// A run's entry: the `tight` ends if they are inside it, and else the `wide` ones.
pub fn entry(tight: Option<([Rational; 2], bool)>, wide: impl FnOnce() -> Root) -> Root {
    match tight {
        Some(([lo, hi], true)) => Root::between(lo, hi),
        Some((ends, false)) => {
            let mut root = wide();
            root.shrink_to(ends);
            root
        }
        None => wide(),
    }
}
