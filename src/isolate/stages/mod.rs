//! The default isolator: a survey in doubles, then stages for the gaps that it leaves.
//!
//! A stage takes a gap and either turns it into roots and smaller gaps, or hands it on. It depends
//! on nothing but the gap, so the result is the same in any order and on any number of threads.

mod axis;
mod base;
mod cluster;
mod disc;
mod gap;
mod local;
mod octaves;
mod rim;
mod schedule;
mod survey;

use super::first::first_root;
use crate::approx::{Terms, log2_rational};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::isolate::query::{Pick, Query, Work};
use crate::isolate::sweep::Mirror;
use crate::poly::compare;
use axis::Axis;
use gap::{Finding, Gap};
use rug::Integer;
use std::ops::ControlFlow::{Break, Continue};

/// The state of a search after the survey.
pub struct Search<'a> {
    p: &'a [Integer],
    query: &'a Query,
    /// For x < 0 and x > 0, in terms of |x| and in its order.
    sides: [Vec<Finding>; 2],
    work: Work,
}

impl<'a> Search<'a> {
    /// Surveys p, which may have repeated roots, but none at 0.
    pub fn new(p: &'a [Integer], query: &'a Query, meter: &Meter) -> Result<Search<'a>> {
        meter.reserve(48 * p.len())?;
        let mut terms = Terms::exact(p);
        let mut sides = [Vec::new(), Vec::new()];
        let (mut reflected, mut mirror) = (false, Mirror::default());
        mirror.records = query.pick == Pick::All
            && !query.range.positive
            && Axis::new(p, true).variations().nth(1).is_some();
        for negative in [query.pick == Pick::Smallest, query.pick != Pick::Smallest] {
            if std::mem::replace(&mut reflected, negative) != negative {
                terms.reflect();
            }
            let side = &mut sides[usize::from(!negative)];
            *side = survey::survey(p, &terms, query, negative, &mut mirror, meter)?;
            mirror.records = false;
            if query.pick != Pick::All && keep_to_first_root(side, query.pick, negative) {
                if query.pick == Pick::Any {
                    sides[usize::from(negative)].clear();
                }
                break;
            }
        }
        let work = Work {
            nodes: 1,
            ..Work::default()
        };
        Ok(Search {
            p,
            query,
            sides,
            work,
        })
    }

    /// Works through the gaps on this thread, and says whether every root asked for is simple. If one
    /// is repeated this may never end, but an error keeps what is done.
    pub fn advance(&mut self, meter: &Meter) -> Result<bool> {
        let pick = self.query.pick;
        for negative in [pick == Pick::Smallest, pick != Pick::Smallest] {
            let axis = Axis::new(self.p, negative);
            let side = &mut self.sides[usize::from(!negative)];
            loop {
                meter.tick(side.len())?;
                let mut gaps = side
                    .iter()
                    .enumerate()
                    .filter_map(|(at, finding)| match finding {
                        Finding::Gap(gap) => Some((at, gap)),
                        Finding::Root(_) => None,
                    });
                let from_top = pick != Pick::All && from_above(pick, negative);
                let Some((at, gap)) = (if from_top {
                    gaps.next_back()
                } else {
                    gaps.next()
                }) else {
                    break;
                };
                let found = axis.step(Gap::clone(gap), &mut self.work, meter)?;
                side.splice(at..=at, found);
                if pick != Pick::All {
                    keep_to_first_root(side, pick, negative);
                }
            }
            for finding in side.iter() {
                if let Finding::Root(Root { lo, hi, .. }) = finding
                    && lo == hi
                    && axis.is_critical(lo, meter)?
                {
                    return Ok(false);
                }
            }
            if pick != Pick::All && !side.is_empty() {
                self.sides[usize::from(negative)].clear();
            }
        }
        Ok(true)
    }

    /// Whether the survey found every root asked for, and proved it simple.
    pub fn is_settled(&self) -> bool {
        let simple =
            |finding: &Finding| matches!(finding, Finding::Root(root) if root.lo != root.hi);
        self.sides.iter().flatten().all(simple)
    }

    /// The gaps that are more than tight clusters: whether each is negative, and log2 |x| in its middle.
    pub fn wide_gaps(&self) -> Vec<(bool, f64)> {
        let middle = |finding: &Finding| match finding {
            Finding::Gap(gap) if !cluster::is_suspected(gap) => {
                Some((log2_rational(&gap.lo.x) + log2_rational(&gap.hi.x)) / 2.0)
            }
            _ => None,
        };
        let side = |i: usize| {
            self.sides[i]
                .iter()
                .filter_map(middle)
                .map(move |log| (i == 0, log))
        };
        side(0).chain(side(1)).collect()
    }

    /// The roots, sorted. Those asked for must be simple.
    pub fn finish(self, meter: &Meter) -> Result<(Vec<Root>, Work)> {
        let Search {
            p,
            query,
            sides,
            mut work,
        } = self;
        let axes = [true, false].map(|negative| Axis::new(p, negative));
        if query.pick != Pick::All {
            let root = first(&axes, sides, query.pick, &mut work, meter)?;
            return Ok((root.into_iter().collect(), work));
        }

        let mut roots = Vec::with_capacity(sides[0].len() + sides[1].len());
        let mut tasks = Vec::new();
        let [negative, positive] = sides;
        let mut sort = |side, finding| match finding {
            Finding::Root(root) => roots.push(oriented(root, side)),
            Finding::Gap(gap) => tasks.push((side, gap)),
        };
        negative
            .into_iter()
            .rev()
            .for_each(|finding| sort(0, finding));
        positive.into_iter().for_each(|finding| sort(1, finding));
        if !tasks.is_empty() {
            work += schedule::all(p, &axes, tasks, &mut roots, query.threads, meter)?;
            roots.sort_by(|a, b| compare(&a.lo, &b.lo));
        }
        Ok((roots, work))
    }
}

/// Works inwards from the end that `pick` names, and stops at the first root.
fn first(
    axes: &[Axis; 2],
    mut sides: [Vec<Finding>; 2],
    pick: Pick,
    work: &mut Work,
    meter: &Meter,
) -> Result<Option<Root>> {
    let upper_first = pick != Pick::Smallest;
    for side in [upper_first, !upper_first].map(usize::from) {
        let in_turn = |mut found: Vec<Finding>| {
            keep_to_first_root(&mut found, pick, side == 0);
            if !from_above(pick, side == 0) {
                found.reverse();
            }
            found
        };
        let surveyed = in_turn(std::mem::take(&mut sides[side]));
        let root = first_root(surveyed, |finding| match finding {
            Finding::Root(root) => Ok(Break(oriented(root, side))),
            Finding::Gap(gap) => Ok(Continue(in_turn(axes[side].step(*gap, work, meter)?))),
        })?;
        if root.is_some() {
            return Ok(root);
        }
    }
    Ok(None)
}

/// Whether the root wanted is the one of largest |x| on its side.
fn from_above(pick: Pick, negative: bool) -> bool {
    (pick == Pick::Smallest) == negative
}

/// Drops what cannot hold the root wanted, given the roots in sight; false if there are none.
fn keep_to_first_root(found: &mut Vec<Finding>, pick: Pick, negative: bool) -> bool {
    let is_root = |finding: &Finding| matches!(finding, Finding::Root(_));
    let (Some(first), Some(last)) = (
        found.iter().position(is_root),
        found.iter().rposition(is_root),
    ) else {
        return false;
    };
    if pick == Pick::Any || !from_above(pick, negative) {
        found.truncate(first + 1);
    }
    if pick == Pick::Any || from_above(pick, negative) {
        found.drain(..last.min(found.len() - 1));
    }
    true
}

/// A root in terms of x, from one in terms of |x|.
fn oriented(mut root: Root, side: usize) -> Root {
    if side == 0 {
        root.negate();
    }
    root
}
