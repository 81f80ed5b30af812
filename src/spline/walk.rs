//! Along the pieces that meet a range, with the rules for knots.

use super::Spline;
use super::piece::Arithmetic;
use super::quick::Edge;
use crate::control::Meter;
use crate::error::Result;
use crate::isolate::{Query, Range};
use crate::poly::sign_at;
use crate::root::doubles;
use rug::{Integer, Rational};
use std::borrow::Cow;
use std::cmp::Ordering;

/// Gives a query with rational ends, between which a polynomial has the roots that are in the range.
pub type Queries<'a, 'b> = &'b dyn Fn(&[Integer]) -> Result<Cow<'a, Query>>;

/// For the roots of p that are in the range and between `ends`, which may be infinite; or `None` if
/// those do not meet.
pub fn query_between(
    p: &[Integer],
    ends: [f64; 2],
    queries: Queries,
    meter: &Meter,
) -> Result<Option<Query>> {
    let query = queries(p)?;
    query.range.reserve(meter)?;
    let mut query = query.into_owned();
    let Range { lo, hi, .. } = &mut query.range;
    *lo = lo.take().max(Rational::from_f64(ends[0]));
    *hi = hi
        .take()
        .into_iter()
        .chain(Rational::from_f64(ends[1]))
        .min();
    Ok((hi.is_none() || lo <= hi).then_some(query))
}

/// The first of the knots that is in the range.
fn first_inside(
    knots: impl Iterator<Item = f64>,
    queries: Queries,
    meter: &Meter,
) -> Result<Option<f64>> {
    for x in knots {
        let point = meter.number(x)?;
        let line = [-point.numer().clone(), point.denom().clone()];
        if queries(&line)?.range.contains(&point) {
            return Ok(Some(x));
        }
    }
    Ok(None)
}

/// The roots, as `rootbound_spline_doubles` describes them; or the j of a piece that is 0 within the
/// range. `outer` is the range if its ends are rational, and otherwise a little more.
pub fn roots(
    spline: &Spline,
    outer: &Range,
    queries: Queries,
    meter: &Meter,
) -> Result<std::result::Result<Vec<f64>, usize>> {
    let all = spline.pieces(meter)?;
    let reach = |j: usize| spline.reach(j, &all);
    let floor = outer
        .lo
        .as_ref()
        .max(outer.positive.then_some(Rational::ZERO));
    let start = all.partition_point(|&j| floor.is_some_and(|lo| *lo > reach(j)[1]));
    let stop = all.partition_point(|&j| outer.hi.as_ref().is_none_or(|hi| *hi >= reach(j)[0]));
    let pieces = all.get(start..stop).unwrap_or_default();
    let knots = pieces.iter().flat_map(|&j| spline.ends(j));
    let lowest = first_inside(knots.clone(), queries, meter)?;
    let highest = first_inside(knots.rev(), queries, meter)?;
    let is_inside = |x: f64| lowest.is_some_and(|lowest| lowest <= x) && Some(x) <= highest;

    let exactly = |j: usize, found: &mut Vec<f64>| -> Result<Option<[Edge; 2]>> {
        let ends = spline.ends(j);
        let (roots, signs) = match spline.exactly(j, meter)? {
            Some(p) => {
                let sign = |x| sign_at(&p, &meter.number(x)?, meter);
                let signs = [sign(ends[0])?, sign(ends[1])?];
                let query = query_between(&p, reach(j), queries, meter)?;
                let roots = query.map(|query| doubles(&p, &query, meter)).transpose()?;
                (roots.unwrap_or_default(), signs)
            }
            // A zero piece may touch the range.
            None if floor.is_some_and(|lo| *lo == reach(j)[1])
                || outer.hi.as_ref().is_some_and(|hi| *hi == reach(j)[0]) =>
            {
                let touching = ends.into_iter().filter(|&x| is_inside(x));
                (touching.map(|x| x + 0.0).collect(), [Ordering::Equal; 2])
            }
            None => return Ok(None),
        };
        for x in roots {
            if !ends.contains(&x) || found.last() != Some(&x) {
                found.push(x);
            }
        }
        Ok(Some(signs.map(|sign| Edge {
            sign,
            is_short: false,
        })))
    };

    // Whether the knot between two pieces is given. A zero piece is an error in its turn.
    let is_root = |pair: [usize; 2]| -> Result<bool> {
        let mut near = Vec::new();
        let (left, right) = (exactly(pair[0], &mut near)?, exactly(pair[1], &mut near)?);
        let jumps = left.map(|edges| edges[1].sign) != right.map(|edges| edges[0].sign);
        Ok(jumps || near.contains(&spline.ends(pair[1])[0]))
    };

    let (mut found, mut previous) = (Vec::new(), None::<(usize, Edge)>);
    let (last_piece, share) = (all[all.len() - 1], 1.0 / pieces.len() as f64);
    for &j in pieces {
        meter.tick(16 * spline.degree)?;
        meter.advance(share);
        if let Some((i, edge)) = &mut previous
            && !edge.is_short
            && j != last_piece
            && spline.keeps(j, edge.sign)
        {
            *i = j;
            continue;
        }
        if found.capacity() - found.len() < spline.degree + 2 {
            meter.reserve(2 * size_of::<f64>() * (found.len() + spline.degree + 2))?;
            found.reserve(spline.degree + 2);
        }
        let (ends, before) = (spline.ends(j), found.len());
        let is_plain = reach(j) == ends && ends.into_iter().all(is_inside);
        let may_be_short = [lowest < Some(ends[0]), Some(ends[1]) < highest];
        let mut edges = is_plain
            .then(|| spline.quickly(j, may_be_short, &mut found))
            .flatten();
        if edges.is_none() {
            edges = meter.stage(0.0, || exactly(j, &mut found))?;
        }
        let Some([first, last]) = edges else {
            return Ok(Err(j));
        };
        if let Some((i, edge)) = previous.replace((j, last))
            && is_inside(ends[0])
            && !found[before.saturating_sub(1)..].contains(&ends[0])
            && (edge.sign != first.sign
                || ((edge.is_short || first.is_short) && meter.stage(0.0, || is_root([i, j]))?))
        {
            found.insert(before, ends[0] + 0.0);
        }
    }
    Ok(Ok(found))
}
