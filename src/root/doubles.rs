//! All the real roots of a polynomial, as doubles.

use super::binary::{nearest_f64, to_f64};
use crate::control::{Meter, drain};
use crate::error::Result;
use crate::isolate::{Algorithm, Query, Range, isolate};
use crate::kernel::Isa;
use crate::small::Solution;
use rug::{Integer, Rational};

/// The roots that `query` asks for: in order, correctly rounded, and repeated by multiplicity.
pub fn doubles(p: &[Integer], query: &Query, meter: &Meter) -> Result<Vec<f64>> {
    with_doubles(p, query, meter, <[f64]>::to_vec)
}

/// Hands those roots to `take`. A short polynomial's need no allocation.
#[inline]
pub fn with_doubles<T>(
    p: &[Integer],
    query: &Query,
    meter: &Meter,
    take: impl FnOnce(&[f64]) -> T,
) -> Result<T> {
    let mut solution = Solution::default();
    if query.algorithm == Algorithm::Auto
        && let Some(roots) = solution.find(p, Isa::current())
        && let Some(roots) = Window::new(&query.range, meter)?.select(roots)
    {
        return Ok(take(roots));
    }
    Ok(take(&by_isolation(p, query, meter)?))
}

#[inline(never)]
pub fn by_isolation(p: &[Integer], query: &Query, meter: &Meter) -> Result<Vec<f64>> {
    query.range.reserve(meter)?;
    let query = Query {
        tight: true,
        ..query.clone()
    };
    let found = isolate(p, &query, meter)?;
    let total: usize = found.roots.iter().map(|root| root.multiplicity).sum();
    meter.reserve(8 * total + 16 * found.roots.len())?;
    let (mut doubles, mut tasks) = (vec![0.0; total], Vec::with_capacity(found.roots.len()));
    let mut rest = &mut doubles[..];
    for root in &found.roots {
        tasks.push((
            root,
            rest.split_off_mut(..root.multiplicity).unwrap_or_default(),
        ));
    }
    drain::<_, ()>(
        tasks,
        query.threads,
        meter,
        |(root, places), _, _, meter| {
            places.fill(to_f64(&found.poly, root, meter)?);
            Ok(())
        },
    )?;
    Ok(doubles)
}

/// A range with its ends rounded. Rounding keeps order, so only a root that rounds as an end does
/// is in doubt.
#[derive(Clone, Copy, PartialEq)]
pub struct Window {
    ends: [f64; 2],
    positive: bool,
}

impl Window {
    pub const ALL: Window = Window {
        ends: [f64::NEG_INFINITY, f64::INFINITY],
        positive: false,
    };

    #[inline]
    pub fn new(range: &Range, meter: &Meter) -> Result<Window> {
        let end = |x: &Option<Rational>, far| x.as_ref().map_or(Ok(far), |x| nearest_f64(x, meter));
        Ok(Window {
            ends: [
                end(&range.lo, f64::NEG_INFINITY)?,
                end(&range.hi, f64::INFINITY)?,
            ],
            positive: range.positive,
        })
    }

    /// The part of sorted roots that is in the range, unless one is in doubt. None has underflowed.
    #[inline]
    pub fn select(self, roots: &[f64]) -> Option<&[f64]> {
        if self == Window::ALL {
            return Some(roots);
        } else if roots.iter().any(|x| self.ends.contains(x)) {
            return None;
        }
        let roots = &roots[..roots.partition_point(|&x| x < self.ends[1])];
        let is_before = |&x: &f64| x < self.ends[0] || (self.positive && x <= 0.0);
        Some(&roots[roots.partition_point(is_before)..])
    }
}
