//! The signs of several polynomials on the cells that their roots cut a range into.

use super::between::in_order;
use super::ends::Span;
use super::found::{Found, roots};
use super::number::{Number, plainest};
use super::sign::sign_of;
use super::sort::sort;
use crate::control::{Meter, drain, will_fill};
use crate::error::Result;
use crate::isolate::{Pick, Query};
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::sync::Arc;

/// A point, or an open interval. A range's end that is no root belongs to the interval beside it.
pub struct Cell {
    /// `None` is an infinite end.
    pub lo: Option<Arc<Number>>,
    pub hi: Option<Arc<Number>>,
    /// The simplest rational inside, or `None` for a point.
    pub sample: Option<Rational>,
}

#[derive(Default)]
pub struct Chart {
    pub cells: Vec<Cell>,
    /// A row for each cell, with a sign for each polynomial.
    pub signs: Vec<i8>,
}

/// A root of the polynomial with this index; or, with multiplicity 0, an end of the range.
type Mark = (usize, Found);

/// Each polynomial is isolated alone and evaluated once: from there on its sign follows from the
/// multiplicities of its roots. The zero polynomial, which is the empty one, cuts nothing.
pub fn sign_chart(polys: &[&[Integer]], span: &Span, how: &Query, meter: &Meter) -> Result<Chart> {
    let lists = meter.stage(0.9, || roots_of_each(polys, span, how, meter))?;
    chart_of_roots(lists, span, |i, x| sign_of(x, polys[i], meter), meter)
}

/// The chart of polynomials that have these roots in the span, and perhaps some beyond it. `sign`
/// gives that of one of them at a number.
pub(crate) fn chart_of_roots(
    lists: Vec<Vec<Found>>,
    span: &Span,
    sign: impl Fn(usize, &Arc<Number>) -> Result<Ordering>,
    meter: &Meter,
) -> Result<Chart> {
    let width = lists.len();
    let marks = marks(lists, span, meter)?;
    meter.reserve(marks.len() * (2 * size_of::<Cell>() + 128))?;
    let numbers: Vec<_> = marks.iter().map(|(_, root)| &*root.number).collect();
    let order = sort(&numbers, meter)?;
    let is_end = |&(index, _): &(usize, usize)| marks[index].1.multiplicity == 0;
    // Roots just beyond an end that is not rational have been found too.
    let mut groups: Vec<_> = order.chunk_by(|a, b| a.1 == b.1).collect();
    let has_end = |group: &&[_]| group.iter().any(is_end);
    let first = span.lo.as_ref().and(groups.iter().position(has_end));
    let last = span.hi.as_ref().and(groups.iter().rposition(has_end));
    groups.truncate(last.map_or(groups.len(), |last| last + 1));
    groups.drain(..first.unwrap_or(0));

    // Each cell, with the marks on it.
    let mut cells = Vec::with_capacity(2 * groups.len() + 1);
    let mut lo = None;
    for (place, &group) in groups.iter().enumerate() {
        let equal = group.iter().map(|&(index, _)| &marks[index].1.number);
        let here = Some(plainest(equal));
        if place > 0 || first.is_none() {
            cells.push((open(lo, here.clone(), meter)?, &[][..]));
        }
        if !group.iter().all(is_end) || (first.is_some() && first == last) {
            let (lo, hi, sample) = (here.clone(), here.clone(), None);
            cells.push((Cell { lo, hi, sample }, group));
        }
        lo = here;
    }
    if last.is_none() {
        cells.push((open(lo, None, meter)?, &[]));
    }

    let first_open = cells.iter().position(|(cell, _)| cell.sample.is_some());
    let start = &cells[first_open.unwrap_or(0)].0;
    let sample = start
        .sample
        .clone()
        .map(Number::from_rational)
        .map(Arc::new);
    let probe = sample.as_ref().or(start.lo.as_ref());
    let sign = |i| probe.map_or(Ok(0), |x| Ok(sign(i, x)? as i8));
    let mut row = (0..width).map(sign).collect::<Result<Vec<_>>>()?;
    meter.reserve(cells.len().saturating_mul(row.len()))?;
    let mut signs = Vec::with_capacity(cells.len() * row.len());
    will_fill(signs.spare_capacity_mut());
    for (place, (_, group)) in cells.iter().enumerate() {
        meter.tick(row.len())?;
        signs.extend_from_slice(&row);
        for &(index, _) in group.iter().filter(|mark| !is_end(mark)) {
            let (poly, root) = &marks[index];
            signs[place * row.len() + poly] = 0;
            if root.multiplicity % 2 == 1 && Some(place) > first_open {
                row[*poly] *= -1;
            }
        }
    }
    let cells = cells.into_iter().map(|(cell, _)| cell).collect();
    Ok(Chart { cells, signs })
}

fn open(lo: Option<Arc<Number>>, hi: Option<Arc<Number>>, meter: &Meter) -> Result<Cell> {
    let sample = Some(in_order(lo.as_deref(), hi.as_deref(), meter)?);
    Ok(Cell { lo, hi, sample })
}

fn roots_of_each(
    polys: &[&[Integer]],
    span: &Span,
    how: &Query,
    meter: &Meter,
) -> Result<Vec<Vec<Found>>> {
    let query = Query {
        range: span.hull(meter)?,
        pick: Pick::All,
        tight: true,
        ..*how
    };
    meter.reserve(96 * polys.len())?;
    let tasks = (0..polys.len()).rev().filter(|&i| polys[i].len() > 1);
    let share = 1.0 / polys.len() as f64;
    let solved = drain(tasks.collect(), how.threads, meter, |i, _, lists, meter| {
        let found = meter.stage(share, || roots(polys[i], &query, meter))?;
        for root in &found {
            root.number.key(meter)?;
        }
        lists.push((i, found));
        Ok(())
    })?;
    let mut lists: Vec<_> = polys.iter().map(|_| Vec::new()).collect();
    for (i, found) in solved {
        lists[i] = found;
    }
    Ok(lists)
}

/// The roots by polynomial, then the ends.
fn marks(lists: Vec<Vec<Found>>, span: &Span, meter: &Meter) -> Result<Vec<Mark>> {
    let count: usize = lists.iter().map(Vec::len).sum();
    meter.reserve(count * size_of::<Mark>())?;
    let mut marks = Vec::with_capacity(count + 2);
    for (i, found) in lists.into_iter().enumerate() {
        marks.extend(found.into_iter().map(|root| (i, root)));
    }
    for end in [&span.lo, &span.hi].into_iter().flatten() {
        let (number, multiplicity) = (Arc::clone(end), 0);
        marks.push((
            0,
            Found {
                number,
                multiplicity,
            },
        ));
    }
    Ok(marks)
}
