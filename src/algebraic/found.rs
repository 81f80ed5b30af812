//! The roots of one polynomial, as numbers.

use super::divisors::pack;
use super::known::{Definition, charge};
use super::number::Number;
use crate::control::Meter;
use crate::entry::Root;
use crate::error::{Error, Result};
use crate::isolate::{Algorithm, Pick, Query, Range, isolate};
use crate::kernel::Isa;
use crate::poly::compare;
use crate::root::Window;
use crate::small::Solution;
use rug::{Integer, Rational};
use std::cmp::Ordering::{Greater, Less};
use std::sync::Arc;

pub struct Found {
    pub number: Arc<Number>,
    pub multiplicity: usize,
}

/// The distinct real roots that `query` asks for, in order.
pub fn roots(p: &[Integer], query: &Query, meter: &Meter) -> Result<Vec<Found>> {
    if let Some(found) = of_short(p, query, meter)? {
        return Ok(found);
    }
    let isolation = isolate(p, query, meter)?;
    meter.reserve(2 * isolation.roots.len() * size_of::<Number>())?;
    let definition = Definition::Integers(Arc::new(isolation.poly));
    let found = isolation.roots.into_iter().map(|entry| Found {
        multiplicity: entry.multiplicity,
        number: Arc::new(Number::new(definition.clone(), entry)),
    });
    Ok(found.collect())
}

/// A short polynomial's roots come as doubles, and the doubles on each side make an entry. `None`
/// if a root is too near another, or an end of the range, for that.
fn of_short(p: &[Integer], query: &Query, meter: &Meter) -> Result<Option<Vec<Found>>> {
    let plain = query.algorithm == Algorithm::Auto && query.pick == Pick::All;
    let mut solution = Solution::default();
    if !plain || solution.find(p, Isa::current()).is_none() {
        return Ok(None);
    }
    let all = solution.roots();
    let is_crowded = all.windows(2).any(|pair| pair[0].next_up() == pair[1]);
    let held = match Window::new(&query.range, meter)?.select(all) {
        Some([]) => return Ok(Some(Vec::new())),
        Some(held) if !is_crowded => held,
        _ => return Ok(None),
    };
    let divisor = solution.divisor();
    let divisor: Option<Vec<_>> = divisor.map(|words| words.iter().map(|&c| c.into()).collect());
    let definition = Definition::Integers(pack(divisor.as_deref().unwrap_or(p), meter)?);
    let found = |equal: &[f64]| {
        let (x, multiplicity) = (equal[0], equal.len());
        let [lo, hi] = around(x, &query.range, meter)?;
        let number = Arc::new(Number::new(
            definition.clone(),
            Root {
                lo,
                hi,
                multiplicity,
            },
        ));
        number.remember(x);
        Ok(Found {
            number,
            multiplicity,
        })
    };
    held.chunk_by(f64::eq)
        .map(found)
        .collect::<Result<_>>()
        .map(Some)
}

/// 0 itself, or the doubles on each side of x, cut down to the range.
fn around(x: f64, range: &Range, meter: &Meter) -> Result<[Rational; 2]> {
    let ends = if x == 0.0 {
        [x; 2]
    } else {
        [x.next_down(), x.next_up()]
    };
    let mut ends = ends.map(|end| Rational::from_f64(end).expect("a finite root"));
    for (end, (limit, outside)) in ends
        .iter_mut()
        .zip([(&range.lo, Less), (&range.hi, Greater)])
    {
        if let Some(limit) = limit {
            charge(end, limit, meter)?;
            if compare(end, limit) == outside {
                end.clone_from(limit);
            }
        }
    }
    Ok(ends)
}

/// The one root of p in the open interval (lo, hi), or the root lo = hi.
pub fn only_root(p: &[Integer], [lo, hi]: [Rational; 2], meter: &Meter) -> Result<Arc<Number>> {
    charge(&lo, &hi, meter)?;
    if lo > hi {
        return Err(Error::ReversedRange);
    }
    let query = Query {
        range: Range {
            lo: Some(lo),
            hi: Some(hi),
            positive: false,
        },
        ..Query::default()
    };
    let ends = [query.range.lo.as_ref(), query.range.hi.as_ref()];
    let mut found = roots(p, &query, meter)?;
    found.retain(|root| ends[0] == ends[1] || !ends.contains(&root.number.point()));
    match &found[..] {
        [root] => Ok(Arc::clone(&root.number)),
        _ => Err(Error::NotIsolating),
    }
}
