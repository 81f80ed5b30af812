//! VAS-CF: the continued-fraction method of Vincent, Akritas and Strzeboński, in exact arithmetic.

mod map;
mod node;
mod search;

use crate::control::{Meter, drain};
use crate::entry::Root;
use crate::error::Result;
use crate::isolate::first::first_root;
use crate::isolate::query::{Pick, Query, Work};
use rug::Integer;
use search::{Search, Task};
use std::ops::ControlFlow::{Break, Continue};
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

fn all(p: &[Integer], query: &Query, sides: Vec<Task>, meter: &Meter) -> Result<(Vec<Root>, Work)> {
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
    let in_turn = |mut tasks: Vec<Task>| {
        match query.pick {
            Pick::Smallest => tasks.reverse(),
            Pick::Any => tasks.sort_by_key(|t| std::cmp::Reverse(t.size())),
            _ => {}
        }
        tasks
    };
    let root = first_root(in_turn(sides), |task| match task {
        Task::Root(root) => Ok(Break(root)),
        task => {
            search.step(task)?;
            Ok(Continue(in_turn(std::mem::take(&mut search.found))))
        }
    })?;
    Ok((root.into_iter().collect(), search.work))
}
