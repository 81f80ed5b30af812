//! The distinct roots of a spline as exact numbers, found from their doubles.

use super::Spline;
use super::piece::Arithmetic;
use super::walk::{Queries, query_between};
use crate::algebraic::{Found, Number, compare_rational, roots};
use crate::control::Meter;
use crate::error::Result;
use std::sync::Arc;

/// `doubles` are the spline's roots. One that is a knot stands for one simple root: the knot itself,
/// unless roots beside it round to it and it is none of them.
pub fn numbers(
    spline: &Spline,
    doubles: &[f64],
    queries: Queries,
    meter: &Meter,
) -> Result<Vec<Found>> {
    let all = spline.pieces(meter)?;
    meter.reserve(doubles.len() * 2 * size_of::<Number>())?;
    let mut found = Vec::new();
    for alike in doubles.chunk_by(f64::eq) {
        let (x, before, mut is_knot) = (alike[0], found.len(), false);
        let first = all.partition_point(|&j| spline.reach(j, &all)[1] < x);
        for &j in all[first..]
            .iter()
            .take_while(|&&j| spline.reach(j, &all)[0] <= x)
        {
            is_knot |= spline.ends(j).contains(&x);
            let [lo, hi] = spline.reach(j, &all);
            let near = [lo.max(x.next_down()), hi.min(x.next_up())];
            if let Some(p) = spline.exactly(j, meter)?
                && let Some(query) = query_between(&p, near, queries, meter)?
            {
                for root in roots(&p, &query, meter)? {
                    if root.number.to_f64(meter)? == x {
                        found.push(root);
                    }
                }
            }
        }
        if is_knot {
            let (knot, mut nearby) = (meter.number(x)?, found.split_off(before));
            for i in 0..nearby.len() {
                if compare_rational(&nearby[i].number, &knot, meter)?.is_eq() {
                    nearby.clear();
                    break;
                }
            }
            let number = nearby.pop().map(|root| root.number);
            found.push(Found {
                number: number.unwrap_or_else(|| Arc::new(Number::from_rational(knot))),
                multiplicity: 1,
            });
        }
    }
    Ok(found)
}
