//! A list of independent tasks, each of which may add more.

use super::Meter;
use super::helper::Helpers;
use super::host::{caught, guarded};
use crate::error::Result;
use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Work shorter than this would not repay the start of a thread.
const ALONE: Duration = Duration::from_micros(200);
/// How often a thread with nothing to do looks at the limits.
const PATIENCE: Duration = Duration::from_millis(5);

/// Runs `step` on every task, and on the tasks it pushes to its second argument, on at most
/// `threads` threads. Returns all that `step` pushed to its third, in no fixed order.
///
/// Helpers start from within a tick of the meter, so two long tasks share two threads. The tasks
/// that a step pushes are offered to others when it returns. Nested lists share the `threads`.
#[inline]
pub fn drain<T: Send, R: Send>(
    mut tasks: Vec<T>,
    threads: usize,
    meter: &Meter,
    step: impl Fn(T, &mut Vec<T>, &mut Vec<R>, &Meter) -> Result<()> + Sync,
) -> Result<Vec<R>> {
    if threads > 1 {
        return drain_shared(tasks, threads, meter, &step);
    }
    let mut results = Vec::new();
    while let Some(task) = tasks.pop() {
        step(task, &mut tasks, &mut results, meter)?;
        meter.tick(0)?;
    }
    Ok(results)
}

type Step<'a, T, R> = &'a (dyn Fn(T, &mut Vec<T>, &mut Vec<R>, &Meter) -> Result<()> + Sync);

#[inline(never)]
fn drain_shared<T: Send, R: Send>(
    tasks: Vec<T>,
    threads: usize,
    meter: &Meter,
    step: Step<T, R>,
) -> Result<Vec<R>> {
    let board = Board {
        state: Mutex::new(State {
            tasks,
            results: Vec::new(),
            busy: 0,
            waiting: 0,
        }),
        changed: Condvar::new(),
    };
    let (call, weight) = (meter.call(), meter.weight());
    let assist = || {
        // `serve` reports its own failure.
        let _ = guarded(|| {
            Meter::assist(call, weight, |meter| board.serve(meter, step));
            Ok(())
        });
    };

    let hired = Helpers::scope(&assist, |helpers| {
        let since = Cell::new(None);
        let refused = Cell::new(false);
        let hire = || {
            if refused.get() || call.helpers.load(Relaxed) + 1 >= threads {
                return;
            }
            let start = since.get().unwrap_or_else(Instant::now);
            since.set(Some(start));
            if start.elapsed() < ALONE {
                return;
            }
            let wanted = board.open_tasks();
            let one_more = |count| (count + 1 < threads).then_some(count + 1);
            while helpers.len() + 1 < wanted
                && call
                    .helpers
                    .fetch_update(Relaxed, Relaxed, one_more)
                    .is_ok()
            {
                if !helpers.start() {
                    call.helpers.fetch_sub(1, Relaxed);
                    refused.set(true);
                    return;
                }
            }
        };
        meter.with_chore(&hire, || board.serve(meter, step));
        helpers.len()
    });
    call.helpers.fetch_sub(hired, Relaxed);
    call.status()?;
    Ok(std::mem::take(&mut board.lock().results))
}

struct Board<T, R> {
    state: Mutex<State<T, R>>,
    changed: Condvar,
}

struct State<T, R> {
    tasks: Vec<T>,
    results: Vec<R>,
    /// Threads in a step, which may yet add tasks.
    busy: usize,
    waiting: usize,
}

impl<T, R> Board<T, R> {
    fn lock(&self) -> MutexGuard<'_, State<T, R>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn open_tasks(&self) -> usize {
        let state = self.lock();
        state.tasks.len() + state.busy
    }

    /// Works until all is done. An error or a panic fails the whole call.
    fn serve(&self, meter: &Meter, step: Step<T, R>) {
        if let Err(error) = caught(|| self.take_tasks(meter, step)) {
            meter.call().fail(error);
            self.changed.notify_all();
        }
    }

    fn take_tasks(&self, meter: &Meter, step: Step<T, R>) -> Result<()> {
        let (mut tasks, mut results) = (Vec::new(), Vec::new());
        let mut state = self.lock();
        loop {
            meter.call().status()?;
            if let Some(task) = state.tasks.pop() {
                state.busy += 1;
                drop(state);
                step(task, &mut tasks, &mut results, meter)?;
                meter.tick(0)?;
                state = self.lock();
                state.busy -= 1;
                state.tasks.append(&mut tasks);
                let finished = state.busy == 0 && state.tasks.is_empty();
                if state.waiting > 0 && (finished || state.tasks.len() > 1) {
                    self.changed.notify_all();
                }
            } else if state.busy == 0 {
                state.results.append(&mut results);
                return Ok(());
            } else {
                meter.report();
                state.waiting += 1;
                drop(self.changed.wait_timeout(state, PATIENCE));
                meter.check()?;
                state = self.lock();
                state.waiting -= 1;
            }
        }
    }
}
