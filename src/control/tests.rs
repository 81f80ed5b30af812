use super::{Callback, Limits, Meter, drain, metered};
use crate::error::{Error, Result};
use std::ffi::{c_int, c_void};
use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::thread;
use std::time::Duration;

fn with_memory(memory: usize) -> Limits {
    Limits {
        memory,
        ..Limits::DEFAULT
    }
}

/// Ticks until `count` threads have arrived here. The time limit of `patient` ends a vain wait.
fn meet(arrived: &AtomicUsize, count: usize, meter: &Meter) -> Result<()> {
    arrived.fetch_add(1, SeqCst);
    while arrived.load(SeqCst) < count {
        meter.tick(usize::MAX)?;
        thread::sleep(Duration::from_micros(100));
    }
    Ok(())
}

fn patient(limits: Limits) -> Meter {
    let time = Some(Duration::from_secs(60));
    Meter::new(&Limits { time, ..limits })
}

#[test]
fn the_budget_is_on_live_bytes_and_a_refusal_is_not_final() {
    let meter = Meter::new(&with_memory(1_000_000));
    for refused in [1_000_001, usize::MAX / 2, usize::MAX] {
        assert_eq!(meter.reserve(refused), Err(Error::MemoryLimit));
    }
    for _ in 0..3 {
        assert_eq!(meter.reserve(600_000), Ok(()));
        let _held = black_box(vec![0u8; 600_000]);
        assert_eq!(meter.reserve(600_000), Err(Error::MemoryLimit));
        assert_eq!(meter.reserve(1000), Ok(()));
    }
    let _unannounced = black_box(vec![0u8; 2_000_000]);
    assert_eq!(meter.reserve(1), Err(Error::MemoryLimit));
    assert_eq!(meter.tick(usize::MAX), Err(Error::MemoryLimit));
}

#[test]
fn no_limit_allows_more_than_the_machine_has() {
    assert_eq!(Meter::unlimited().reserve(1 << 60), Err(Error::MemoryLimit));
}

#[test]
fn every_task_runs_once_on_any_number_of_threads() {
    for threads in [0, 1, 2, 5] {
        let halve = |(lo, hi), tasks: &mut Vec<_>, leaves: &mut Vec<_>, meter: &Meter| {
            match hi - lo {
                1 => leaves.push(lo),
                width => tasks.extend([(lo, lo + width / 2), (lo + width / 2, hi)]),
            }
            meter.tick(1000)
        };
        let mut leaves = drain(vec![(0, 50_000)], threads, &Meter::unlimited(), halve).unwrap();
        leaves.sort_unstable();
        assert!(leaves.into_iter().eq(0..50_000));
    }
}

#[test]
fn long_tasks_run_side_by_side_in_nested_lists_too() {
    let (meter, arrived) = (patient(Limits::DEFAULT), AtomicUsize::new(0));
    let inner = |(), _: &mut _, _: &mut Vec<()>, meter: &Meter| meet(&arrived, 3, meter);
    let outer = |(), _: &mut _, _: &mut Vec<()>, meter: &Meter| {
        drain(vec![(); 3], 3, meter, inner).map(drop)
    };
    assert_eq!(drain(vec![()], 3, &meter, outer), Ok(vec![]));
    assert_eq!(meter.call().helpers.load(SeqCst), 0);
}

#[test]
fn threads_share_one_budget() {
    let (meter, arrived) = (patient(with_memory(1_000_000)), AtomicUsize::new(0));
    let hold = |(), _: &mut _, _: &mut Vec<()>, meter: &Meter| {
        let _held = black_box(vec![0u8; 600_000]);
        meet(&arrived, usize::MAX, meter)
    };
    assert_eq!(drain(vec![(); 2], 2, &meter, hold), Err(Error::MemoryLimit));
}

#[test]
fn a_panic_on_one_thread_stops_the_other() {
    for culprit in 0..2 {
        let (meter, arrived) = (patient(Limits::DEFAULT), AtomicUsize::new(0));
        let step = |task, _: &mut _, _: &mut Vec<()>, meter: &Meter| {
            meet(&arrived, 2, meter)?;
            assert_ne!(task, culprit);
            meet(&arrived, usize::MAX, meter)
        };
        assert_eq!(drain(vec![0, 1], 2, &meter, step), Err(Error::Internal));
    }
}

#[test]
fn an_idle_caller_serves_the_callback_with_its_helpers_progress() {
    extern "C" fn cancel_at_a_quarter(progress: f64, _: *mut c_void) -> c_int {
        (progress == 0.25).into()
    }
    let limits = Limits {
        // SAFETY: it ignores its data.
        callback: Some(unsafe { Callback::new(cancel_at_a_quarter, std::ptr::null_mut()) }),
        time: Some(Duration::from_secs(60)),
        ..Limits::DEFAULT
    };
    let (caller, arrived) = (thread::current().id(), AtomicUsize::new(0));
    let step = |(), _: &mut _, _: &mut Vec<()>, meter: &Meter| {
        meet(&arrived, 2, meter)?;
        if thread::current().id() == caller {
            return Ok(());
        }
        for share in [0.5, -1.0, f64::NAN] {
            meter.advance(share);
        }
        meet(&arrived, usize::MAX, meter)
    };
    let result = metered(&limits, |m| m.stage(0.5, || drain(vec![(); 2], 2, m, step)));
    assert_eq!(result, Err(Error::Cancelled));
}
