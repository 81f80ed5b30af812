//! The roots of a piece, where balls of doubles prove them. See "Splines" in docs/proofs.md.

use super::ball::Ball;
use std::cmp::Ordering;

/// Roots that this many halvings do not part are left to exact arithmetic.
const DEEPEST: u32 = 12;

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
pub fn roots<const LEN: usize>(
    b: [Ball; LEN],
    ends: [f64; 2],
    may_be_short: [bool; 2],
    found: &mut Vec<f64>,
) -> Option<[Edge; 2]> {
    let [lo, hi] = ends;
    let is_short = [0, LEN - 1].map(|i| b[i].is_negative().is_none());
    let (mut part, mut span) = (b, [0.0, 1.0].map(Ball::from));
    if is_short != [false; 2] {
        if lo.next_up() == hi || (0..2).any(|i| is_short[i] && !may_be_short[i]) {
            return None;
        } else if is_short[1] {
            span[1] = halfway(hi, hi.next_down(), ends);
            part = split(&mut part, span[1]);
        }
        if is_short[0] {
            span[0] = halfway(lo, lo.next_up(), ends);
            split(&mut part, span[0] / span[1]);
        }
    }
    let edge = |i: usize| {
        let is_negative = part[i * (LEN - 1)].is_negative()?;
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
    if variations(&part) != Some(0) {
        search(b, ends, part, span.map(|t| t.mid), found)?;
    }
    Some(edges)
}

/// Where the point halfway between two doubles lies, as `lo` is at 0 and `hi` at 1.
#[inline]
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

/// De Casteljau's steps at t. `b` becomes the part above t, and the part below is returned.
#[inline]
fn split<const LEN: usize>(b: &mut [Ball; LEN], t: Ball) -> [Ball; LEN] {
    let (mut below, s) = (*b, Ball::from(1.0) - t);
    for (round, first) in below.iter_mut().enumerate().skip(1) {
        for i in 0..LEN - round {
            b[i] = s * b[i] + t * b[i + 1];
        }
        *first = b[0];
    }
    below
}

/// Rounds the roots of `part`, which is the piece `b` on about `span`.
fn search<const LEN: usize>(
    b: [Ball; LEN],
    ends: [f64; 2],
    mut part: [Ball; LEN],
    span: [f64; 2],
    found: &mut Vec<f64>,
) -> Option<()> {
    let [lo, hi] = ends;
    let side = |x, neighbour| split(&mut { b }, halfway(x, neighbour, ends))[LEN - 1].is_negative();
    // The part in hand starts at `start`, and has been halved `depth` times. Those above it wait.
    let (mut start, mut depth, mut waiting, mut last) = (span[0], 0, Vec::new(), lo);
    loop {
        let width = (span[1] - span[0]) / f64::from(1 << depth);
        match variations(&part) {
            Some(0) => {}
            Some(1) => {
                let x = lo + (start + width * guess(&part)) * (hi - lo);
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
                let below = split(&mut part, 0.5.into());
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
fn guess<const LEN: usize>(b: &[Ball; LEN]) -> f64 {
    let n = LEN - 1;
    let (mut lo, mut hi, mut t) = (0.0, 1.0, b[0].mid / (b[0].mid - b[n].mid));
    for _ in 0..64 {
        let mut row = b.map(|c| c.mid);
        for round in 1..n {
            for i in 0..LEN - round {
                row[i] += t * (row[i + 1] - row[i]);
            }
        }
        let slope = row[n.min(1)] - row[0];
        let value = row[0] + t * slope;
        let step = value / (n as f64 * slope);
        if step.abs() <= 1e-8 * t {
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
