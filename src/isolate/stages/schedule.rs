//! The order in which gaps are worked through, when all roots are wanted. It cannot change them.
//!
//! Once a side has as many roots as Descartes' rule allows, its other gaps are empty. So the gaps
//! nearest 0 go first: those past the last root are dear, and often spared.

use super::axis::Axis;
use super::gap::{Finding, Gap};
use super::oriented;
use crate::approx::{bits, log2, log2_rational, split};
use crate::control::{Meter, drain};
use crate::entry::Root;
use crate::error::Result;
use crate::isolate::query::Work;
use crate::poly::compare;
use rug::Integer;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

/// The side of 0, a gap on it, and its share of the progress.
type Task = (usize, Box<Gap>, f64);

/// Adds the roots in the gaps to those already known.
pub fn all(
    p: &[Integer],
    axes: &[Axis; 2],
    gaps: Vec<(usize, Box<Gap>)>,
    known: &mut Vec<Root>,
    threads: usize,
    meter: &Meter,
) -> Result<Work> {
    let allowed = [0, 1].map(|side| {
        let found = known
            .iter()
            .filter(|root| root.lo.is_positive() == (side == 1));
        AtomicUsize::new(axes[side].variations().count() - found.count())
    });
    let total = Mutex::new(Work::default());
    let step =
        |(side, gap, share): Task, tasks: &mut Vec<Task>, roots: &mut Vec<Root>, meter: &Meter| {
            let mut work = Work::default();
            let found = match allowed[side].load(Relaxed) {
                0 => Vec::new(),
                _ => axes[side].step(*gap, &mut work, meter)?,
            };
            *total.lock().unwrap_or_else(PoisonError::into_inner) += work;
            let is_gap = |finding: &&Finding| matches!(finding, Finding::Gap(_));
            let gaps = found.iter().filter(is_gap).count();
            allowed[side].fetch_sub(found.len() - gaps, Relaxed);
            if gaps == 0 {
                meter.advance(share);
            }
            let pushed = tasks.len();
            for finding in found {
                match finding {
                    Finding::Root(root) => roots.push(oriented(root, side)),
                    Finding::Gap(gap) => tasks.push((side, gap, share / gaps as f64)),
                }
            }
            // Threads finish together only if the far gaps, which are the longest, start early.
            if threads <= 1 {
                tasks[pushed..].reverse();
            }
            Ok(())
        };

    let share = 1.0 / gaps.len() as f64;
    let mut tasks: Vec<_> = gaps
        .into_iter()
        .map(|(side, gap)| (side, gap, share))
        .collect();
    // An idle thread would start on the gaps that may be spared, so those wait for a second round.
    for reach in [(threads > 1).then(|| likely_reach(p)).flatten(), None] {
        tasks.sort_by(|a, b| compare(&b.1.lo.x, &a.1.lo.x));
        let later = Mutex::new(Vec::new());
        known.extend(drain(
            tasks,
            threads,
            meter,
            |task, tasks, roots, meter| {
                let Gap { lo, past, .. } = &*task.1;
                if past.model.is_none() && reach.is_some_and(|reach| log2_rational(&lo.x) > reach) {
                    later
                        .lock()
                        .unwrap_or_else(PoisonError::into_inner)
                        .push(task);
                    return Ok(());
                }
                step(task, tasks, roots, meter)
            },
        )?);
        tasks = later.into_inner().unwrap_or_else(PoisonError::into_inner);
    }
    Ok(total.into_inner().unwrap_or_else(PoisonError::into_inner))
}

/// A guess at log2 of the largest |root|, a little low if all are real: from the sums of their sixth
/// and eighth powers, by Newton's identities in fixed point.
fn likely_reach(p: &[Integer]) -> Option<f64> {
    const PRECISION: i64 = 400;
    let top: Vec<_> = p.last_chunk::<9>()?.iter().rev().collect();
    let scale = (1..9)
        .map(|j| (bits(top[j]) - bits(top[0])) / j as i64)
        .max()?;
    let scaled =
        |j: usize| Integer::from(top[j] >> (bits(top[0]) + j as i64 * scale - PRECISION) as isize);
    let coeffs: Vec<_> = (0..9).map(scaled).collect();
    let mut sums = vec![Integer::new()];
    for k in 1..9 {
        let own = Integer::from(&coeffs[k] * k) << PRECISION as usize;
        sums.push(-(1..k).fold(own, |sum, j| sum + &coeffs[j] * &sums[k - j]) / &coeffs[0]);
    }
    let [(sixth, low), (eighth, high)] = [6, 8].map(|k| split(&sums[k]));
    (sixth > 0.0 && eighth > 0.0)
        .then(|| scale as f64 + (log2(eighth / sixth) + (high - low) as f64) / 2.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_reach_is_a_little_below_the_largest_real_root() {
        // The roots are 1000, 2000, … 300,000.
        let mut p = vec![Integer::from(-7)];
        for root in 1..=300 {
            let factor = [Integer::from(-1000 * root), Integer::from(1)];
            p = crate::poly::multiply(&p, &factor, &Meter::unlimited()).unwrap();
        }
        assert!((260_000.0..300_000.0).contains(&likely_reach(&p).unwrap().exp2()));
        assert_eq!(likely_reach(&p[..8]), None);
    }
}
