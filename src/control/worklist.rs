//! A list of independent tasks, each of which may add more.

use super::Meter;
use crate::error::Result;

/// Runs `step` on every task, and on the tasks it pushes to its second argument, on at most
/// `threads` threads. Returns all that `step` pushed to its third, in no fixed order.
pub fn drain<T: Send, R: Send>(
    mut tasks: Vec<T>,
    _threads: usize,
    meter: &Meter,
    step: impl Fn(T, &mut Vec<T>, &mut Vec<R>, &Meter) -> Result<()> + Sync,
) -> Result<Vec<R>> {
    let mut results = Vec::new();
    while let Some(task) = tasks.pop() {
        step(task, &mut tasks, &mut results, meter)?;
    }
    Ok(results)
}
