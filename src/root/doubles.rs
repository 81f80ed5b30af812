//! All the real roots of a polynomial, as doubles.

use super::binary::{common_f64, nearest_f64, to_f64};
use crate::control::{Meter, drain};
use crate::entry::Root;
use crate::error::Result;
use crate::isolate::{Algorithm, Query, Range, isolate_in_place};
use crate::kernel::Isa;
use crate::poly::bits;
use crate::small::chain::LONGEST;
use crate::small::{Coefficient, MAX_LEN, Solution, by_chain, trim};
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
    Ok(take(&of_longer(p, query, meter)?))
}

/// For a polynomial that has no [`Solution`].
#[inline(never)]
pub fn of_longer(p: &[Integer], query: &Query, meter: &Meter) -> Result<Vec<f64>> {
    if query.algorithm == Algorithm::Auto && (MAX_LEN + 1..=LONGEST).contains(&p.len()) {
        let ((zeros, p), mut roots) = (trim(p), [0.0; LONGEST]);
        if suits_a_chain(p)
            && let Some(count) = by_chain(p, &mut roots, Isa::current())
        {
            let roots: Vec<_> = with_zeros(&roots[..count], zeros).collect();
            if let Some(roots) = Window::new(&query.range, meter)?.select(&roots) {
                return Ok(roots.to_vec());
            }
        }
    }
    query.range.reserve(meter)?;
    let query = Query {
        tight: true,
        ..query.clone()
    };
    let found = isolate_in_place(p, &query, meter)?;
    rounded(&found.poly, &found.roots, query.threads, meter)
}

/// A survey is quicker on a longer polynomial, unless its terms cancel. They can if the middle ones
/// stand out, and then a chain needs every bit of them.
fn suits_a_chain(p: &[Integer]) -> bool {
    const ALWAYS: usize = 24;
    let (len, size) = (p.len(), |i: usize| bits(&p[i]));
    len <= ALWAYS
        || (2 * size(len / 2).max(size(len / 2 - 1)) > size(0) + size(len - 1) + len / 2
            && p.iter().all(Coefficient::is_pair))
}

/// Sorted roots, with so many more at 0.
#[inline]
pub fn with_zeros(roots: &[f64], zeros: usize) -> impl Iterator<Item = f64> {
    let (negative, positive) =
        roots.split_at(roots.iter().filter(|x| x.is_sign_negative()).count());
    let zeros = std::iter::repeat_n(&0.0, zeros);
    negative.iter().chain(zeros).chain(positive).copied()
}

/// The entries' roots, repeated by multiplicity.
fn rounded(p: &[Integer], roots: &[Root], threads: usize, meter: &Meter) -> Result<Vec<f64>> {
    let total: usize = roots.iter().map(|root| root.multiplicity).sum();
    meter.reserve(8 * total + 24 * roots.len())?;
    let (mut doubles, mut wide) = (vec![0.0; total], Vec::new());
    let mut rest = &mut doubles[..];
    for root in roots {
        let places = rest.split_off_mut(..root.multiplicity).unwrap_or_default();
        match common_f64(root, meter)? {
            Some(x) => places.fill(x),
            None => wide.push((root, places)),
        }
    }
    drain::<_, ()>(wide, threads, meter, |(root, places), _, _, meter| {
        places.fill(to_f64(p, root, meter)?);
        Ok(())
    })?;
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
        }
        self.places(roots).map(|places| &roots[places])
    }

    /// Where that part lies.
    #[inline]
    pub fn places(self, roots: &[f64]) -> Option<std::ops::Range<usize>> {
        if roots.iter().any(|x| self.ends.contains(x)) {
            return None;
        }
        let end = roots.partition_point(|&x| x < self.ends[1]);
        let is_before = |&x: &f64| x < self.ends[0] || (self.positive && x <= 0.0);
        Some(roots[..end].partition_point(is_before)..end)
    }
}
