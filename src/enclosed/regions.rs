//! Where the polynomials in a box have their roots (proofs: "Boxes").

use super::enclosures::Enclosures;
use super::paired::{Half, pairs};
use crate::algebraic::{Cell, Number, Span, charge, sign_chart};
use crate::control::Meter;
use crate::error::Result;
use crate::isolate::Query;
use rug::{Integer, Rational};

/// By default a region reaches about 2^-this of its size beyond where roots can be.
pub(super) const MARGIN_BITS: u64 = 64;

/// An interval whose ends are no roots, unless they are ends of the range. `None` is an infinite
/// end.
#[derive(Debug, PartialEq, Eq)]
pub struct Region {
    pub lo: Option<Rational>,
    pub hi: Option<Rational>,
    /// Every polynomial in the box has exactly one root here, a simple one.
    pub decided: bool,
}

/// A cell, and what holds on it for the whole box.
struct Piece {
    cell: Cell,
    /// The signs of the least and the greatest value.
    values: [i8; 2],
    /// The sign of every slope, or 0 if they differ.
    slope: i8,
}

impl Piece {
    fn may_vanish(&self) -> bool {
        self.values[0] * self.values[1] <= 0
    }
}

/// Regions in order, outside which no polynomial in the box has a root. They reach about 2^-bits of
/// their size beyond where roots can be.
pub fn regions(
    coeffs: &Enclosures,
    span: &Span,
    how: &Query,
    bits: u64,
    meter: &Meter,
) -> Result<Vec<Region>> {
    let (halves, bits) = (Half::of(coeffs, 0, span, meter)?, bits.max(MARGIN_BITS));
    let Some(pairs) = meter.stage(0.5, || pairs(&halves, how, bits, meter))? else {
        return by_charts(&halves, how, bits, meter);
    };
    let region = |[lo, hi]: [Rational; 2]| Region {
        lo: Some(lo),
        hi: Some(hi),
        decided: true,
    };
    meter.reserve(pairs.len() * size_of::<Region>())?;
    Ok(pairs.into_iter().map(region).collect())
}

pub(super) fn by_charts(
    halves: &[Half],
    how: &Query,
    bits: u64,
    meter: &Meter,
) -> Result<Vec<Region>> {
    let pieces = pieces(halves, how, meter)?;
    meter.reserve(pieces.len() * size_of::<Region>())?;
    let (mut regions, mut end) = (Vec::new(), 0);
    for run in pieces.chunk_by(|a, b| a.may_vanish() == b.may_vanish()) {
        let before = pieces[..end].last();
        end += run.len();
        let (first, last, after) = (&run[0], &run[run.len() - 1], pieces.get(end));
        if !first.may_vanish() {
            continue;
        }
        let monotone = run.iter().all(|piece| piece.slope * first.slope == 1);
        let inside = before.is_some() && after.is_some();
        let point = first.cell.lo.as_deref().and_then(Number::point);
        let common_root = point.filter(|_| run.len() == 1 && first.values == [0, 0]);
        regions.push(match common_root {
            Some(root) if monotone && !inside => Region {
                lo: Some(root.clone()),
                hi: Some(root.clone()),
                decided: true,
            },
            _ => Region {
                lo: beyond(first.cell.lo.as_deref(), before, true, bits, meter)?,
                hi: beyond(last.cell.hi.as_deref(), after, false, bits, meter)?,
                decided: monotone && inside,
            },
        });
    }
    Ok(regions)
}

/// A rational just `below` or above `edge`, no further than the neighbour's sample. With no
/// neighbour the edge is an end of the range, and is kept if it is rational.
fn beyond(
    edge: Option<&Number>,
    neighbour: Option<&Piece>,
    below: bool,
    bits: u64,
    meter: &Meter,
) -> Result<Option<Rational>> {
    let Some(edge) = edge else { return Ok(None) };
    let entry = &edge.narrowed(bits, meter)?.entry;
    let mut x = if below { &entry.lo } else { &entry.hi }.clone();
    let Some(sample) = neighbour.and_then(|piece| piece.cell.sample.as_ref()) else {
        return Ok(Some(x));
    };
    if entry.lo == entry.hi {
        meter.reserve(bits as usize)?;
        let size = if x.is_zero() { sample } else { &x };
        let margin = size.clone().abs() >> bits as usize;
        x += if below { -margin } else { margin };
    }
    charge(&x, sample, meter)?;
    Ok(Some(if below == (x < *sample) {
        sample.clone()
    } else {
        x
    }))
}

/// The sign charts of both halves of the axis, joined at 0.
fn pieces(halves: &[Half], how: &Query, meter: &Meter) -> Result<Vec<Piece>> {
    let mut pieces = Vec::new();
    for Half {
        span,
        values,
        slopes,
    } in halves
    {
        // With x among them, both halves have 0 as a cell.
        let x = [Integer::new(), Integer::from(1)];
        let polys = [&values[0][..], &values[1], &slopes[0], &slopes[1], &x];
        let chart = meter.stage(0.25, || sign_chart(&polys, span, how, meter))?;
        pieces.pop();
        meter.reserve(2 * (pieces.len() + chart.cells.len()) * size_of::<Piece>())?;
        for (cell, signs) in chart.cells.into_iter().zip(chart.signs.chunks(polys.len())) {
            pieces.push(Piece {
                cell,
                values: [signs[0], signs[1]],
                slope: (signs[2] + signs[3]) / 2,
            });
        }
    }
    Ok(pieces)
}
