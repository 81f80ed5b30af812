//! VAS-CF: the continued-fraction method of Vincent, Akritas and Strzeboński, in exact arithmetic.

mod map;
mod node;
mod search;

use crate::control::{Meter, drain};
use crate::entry::Root;
use crate::error::Result;
use crate::isolate::query::{Pick, Query, Work};
use rug::Integer;
use search::{Search, Task};
use std::sync::{Mutex, PoisonError};

/// The roots that `query` asks for, sorted, of a squarefree p with p(0) ≠ 0. No interval ends at 0.
pub fn real_roots(p: &[Integer], query: &Query, meter: &Meter) -> Result<(Vec<Root>, Work)> {
    let range = &query.range;
    let mut sides = vec![];
    if !range.positive && range.lo.as_ref().is_none_or(|lo| lo.is_negative()) {
        sides.push(Task::HalfLine { positive: false });
    }
    if range.hi.as_ref().is_none_or(|hi| hi.is_positive()) {
        sides.push(Task::HalfLine { positive: true });
    }
    match query.pick {
        Pick::All => all(p, query, sides, meter),
        _ => first(p, query, sides, meter),
    }
}

fn all(
    p: &[Integer],
    query: &Query,
    mut sides: Vec<Task>,
    meter: &Meter,
) -> Result<(Vec<Root>, Work)> {
    let mirrored = sides.len() == 2
        && query.range.lo == query.range.hi.clone().map(|hi| -hi)
        && p.iter().skip(1).step_by(2).all(Integer::is_zero);
    if mirrored {
        sides.remove(0);
    }
    let weight = 1.0 / sides.len().max(1) as f64;
    let total = Mutex::new(Work::default());
    let mut roots = drain(sides, query.threads, meter, |task, tasks, roots, meter| {
        let mut search = Search::new(p, query, weight, meter);
        search.step(task)?;
        // The smaller piece goes first, which keeps the list to log₂ n polynomials a thread.
        search.found.sort_by_key(|t| std::cmp::Reverse(t.size()));
        for task in search.found {
            match task {
                Task::Root(root) => roots.push(root),
                _ => tasks.push(task),
            }
        }
        *total.lock().unwrap_or_else(PoisonError::into_inner) += search.work;
        Ok(())
    })?;
    if mirrored {
        let mut images = roots.clone();
        images.iter_mut().for_each(Root::negate);
        roots.extend(images);
    }
    roots.sort_by(|a, b| a.lo.cmp(&b.lo));
    let work = total.into_inner().unwrap_or_else(PoisonError::into_inner);
    Ok((roots, work))
}

/// Searches from one end of the range, and stops at the first root.
fn first(
    p: &[Integer],
    query: &Query,
    sides: Vec<Task>,
    meter: &Meter,
) -> Result<(Vec<Root>, Work)> {
    let mut search = Search::new(p, query, 1.0 / sides.len().max(1) as f64, meter);
    search.found = sides;
    let mut stack = Vec::new();
    loop {
        match query.pick {
            Pick::Smallest => search.found.reverse(),
            Pick::Any => search.found.sort_by_key(|t| std::cmp::Reverse(t.size())),
            _ => {}
        }
        stack.append(&mut search.found);
        match stack.pop() {
            None => return Ok((vec![], search.work)),
            Some(Task::Root(root)) => return Ok((vec![root], search.work)),
            Some(task) => search.step(task)?,
        }
    }
}
