//! The roots of a piece, where balls of doubles prove them. See "Splines" in docs/proofs.md.

use super::ball::Ball;
use std::cmp::Ordering;

/// The most coefficients.
pub const LONGEST: usize = 12;
/// Roots that this many halvings do not part are left to exact arithmetic.
const DEEPEST: u32 = 12;

pub type Row = [Ball; LONGEST];

/// A piece's sign at one of its ends.
#[derive(Clone, Copy)]
pub struct Edge {
    pub sign: Ordering,
    /// It was taken halfway to the next double, and nothing is known of what rounds to the end.
    pub is_short: bool,
}

/// Appends the rounded roots of the piece with Bernstein coefficients `b` from `ends[0]` up to
/// `ends[1]`; or returns `None`, having appended anything. An end that is too near a root for a
/// sign is stopped short of, if it `may_be_short`.
#[inline]
pub fn roots(
    b: &[Ball],
    ends: [f64; 2],
    may_be_short: [bool; 2],
    found: &mut Vec<f64>,
) -> Option<[Edge; 2]> {
    let (len, [lo, hi]) = (b.len(), ends);
    let is_short = [0, len - 1].map(|i| b[i].is_negative().is_none());
    let (mut part, mut span) = (copy(b), [0.0, 1.0].map(Ball::from));
    if is_short != [false; 2] {
        if lo.next_up() == hi || (0..2).any(|i| is_short[i] && !may_be_short[i]) {
            return None;
        } else if is_short[1] {
            span[1] = halfway(hi, hi.next_down(), ends);
            part = split(&mut part[..len], span[1]);
        }
        if is_short[0] {
            span[0] = halfway(lo, lo.next_up(), ends);
            split(&mut part[..len], span[0] / span[1]);
        }
    }
    let edge = |i: usize| {
        let is_negative = part[i * (len - 1)].is_negative()?;
        let sign = if is_negative {
            Ordering::Less
        } else {
            Ordering::Greater
        };
        Some(Edge {
            sign,
            is_short: is_short[i],
        })
    };
    let edges = [edge(0)?, edge(1)?];
    if variations(&part[..len]) != Some(0) {
        search(b, ends, part, span.map(|t| t.mid), found)?;
    }
    Some(edges)
}

/// Where the point halfway between two doubles lies, as `lo` is at 0 and `hi` at 1.
fn halfway(x: f64, neighbour: f64, [lo, hi]: [f64; 2]) -> Ball {
    let [x, neighbour, lo, hi, half] = [x, neighbour, lo, hi, 0.5].map(Ball::from);
    (x - lo + (neighbour - x) * half) / (hi - lo)
}

#[inline]
fn variations(b: &[Ball]) -> Option<usize> {
    let change = |pair: &[Ball]| {
        Some(usize::from(
            pair[0].is_negative()? != pair[1].is_negative()?,
        ))
    };
    b.windows(2).map(change).sum()
}

fn copy(b: &[Ball]) -> Row {
    let mut row = Row::default();
    row[..b.len()].copy_from_slice(b);
    row
}

/// De Casteljau's steps at t. `b` becomes the part above t, and the part below is returned.
fn split(b: &mut [Ball], t: Ball) -> Row {
    let (mut below, s) = (copy(b), Ball::from(1.0) - t);
    for (round, first) in below[..b.len()].iter_mut().enumerate().skip(1) {
        for i in 0..b.len() - round {
            b[i] = s * b[i] + t * b[i + 1];
        }
        *first = b[0];
    }
    below
}

/// Rounds the roots of `part`, which is the piece `b` on about `span`.
fn search(
    b: &[Ball],
    ends: [f64; 2],
    mut part: Row,
    span: [f64; 2],
    found: &mut Vec<f64>,
) -> Option<()> {
    let (len, [lo, hi]) = (b.len(), ends);
    let side = |x, neighbour| {
        split(&mut copy(b)[..len], halfway(x, neighbour, ends))[len - 1].is_negative()
    };
    // The part in hand starts at `start`, and has been halved `depth` times. Those above it wait.
    let (mut start, mut depth, mut waiting, mut last) = (span[0], 0, Vec::new(), lo);
    loop {
        let width = (span[1] - span[0]) / f64::from(1 << depth);
        match variations(&part[..len]) {
            Some(0) => {}
            Some(1) => {
                let x = lo + (start + width * guess(&part[..len])) * (hi - lo);
                // A root that rounds to 0 has a sign of its own.
                let is_new = last < x && x < hi && x != 0.0;
                if !is_new || side(x, x.next_down())? == side(x, x.next_up())? {
                    return None;
                }
                found.push(x);
                last = x;
            }
            _ if depth == DEEPEST => return None,
            _ => {
                depth += 1;
                let below = split(&mut part[..len], 0.5.into());
                waiting.push((
                    std::mem::replace(&mut part, below),
                    start + width / 2.0,
                    depth,
                ));
                continue;
            }
        }
        let Some(next) = waiting.pop() else {
            return Some(());
        };
        (part, start, depth) = next;
    }
}

/// Near the one root in (0, 1): Newton's steps, kept within a bracket.
fn guess(b: &[Ball]) -> f64 {
    let n = b.len() - 1;
    let (mut lo, mut hi, mut t) = (0.0, 1.0, b[0].mid / (b[0].mid - b[n].mid));
    for _ in 0..64 {
        let mut row = [0.0; LONGEST];
        row.iter_mut().zip(b).for_each(|(to, c)| *to = c.mid);
        for i in (1..n).flat_map(|round| 0..=n - round) {
            row[i] += t * (row[i + 1] - row[i]);
        }
        let slope = row[1] - row[0];
        let value = row[0] + t * slope;
        let step = value / (n as f64 * slope);
        if step.abs() <= 1e-10 * t {
            return t - step;
        }
        *(if (value < 0.0) == (b[0].mid < 0.0) {
            &mut lo
        } else {
            &mut hi
        }) = t;
        t = Some(t - step)
            .filter(|&t| lo < t && t < hi)
            .unwrap_or((lo + hi) / 2.0);
    }
    t
}
