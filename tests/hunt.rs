//! A seeded search over composed structures. With debug assertions every call is audited for
//! unmetered work; in a release build it ranks the inputs by time over size:
//!
//! ```sh
//! ROOTBOUND_ROUNDS=1000 ROOTBOUND_MS=2000 cargo test --release --test hunt -- --nocapture
//! ```

mod common;

use common::composed::{bytes, composed};
use common::rng::Rng;
use common::setting;
use rootbound::approx::dyadic;
use rootbound::control::{Callback, Limits, metered};
use rootbound::entry::Root;
use rootbound::error::Error;
use rootbound::isolate::{Algorithm, Pick, Query, isolate};
use rootbound::poly::compare;
use rootbound::refine::refine;
use rug::Integer;
use std::ffi::{c_int, c_void};

/// This thread's, in seconds.
fn processor_time() -> f64 {
    let mut time = libc::timespec {
        tv_sec: 0,
        tv_nsec: 0,
    };
    // SAFETY: a valid clock, and a place for its reading.
    unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
    time.tv_sec as f64 + time.tv_nsec as f64 * 1e-9
}

/// In seconds of processor time, so that other load changes nothing.
struct Watch {
    start: f64,
    last: f64,
    longest_pause: f64,
    allowed: f64,
}

extern "C" fn note(_: f64, watch: *mut c_void) -> c_int {
    // SAFETY: `timed` passes its own watch.
    let (watch, now) = (unsafe { &mut *watch.cast::<Watch>() }, processor_time());
    watch.longest_pause = watch.longest_pause.max(now - watch.last);
    watch.last = now;
    (now - watch.start > watch.allowed).into()
}

/// The roots, narrowed to `bits`, unless that takes too long.
fn timed(p: &[Integer], query: &Query, bits: u64) -> (Option<Vec<Root>>, Watch) {
    let start = processor_time();
    let mut watch = Watch {
        start,
        last: start,
        longest_pause: 0.0,
        allowed: setting("ROOTBOUND_MS", 100) as f64 / 1e3,
    };
    let limits = Limits {
        // SAFETY: the watch outlives the call.
        callback: Some(unsafe { Callback::new(note, (&raw mut watch).cast()) }),
        ..Limits::DEFAULT
    };
    let roots = metered(&limits, |meter| {
        let mut found = isolate(p, query, meter)?;
        for root in found.roots.iter_mut().filter(|_| bits > 0) {
            refine(&found.poly, root, bits, meter)?;
        }
        Ok(found.roots)
    });
    note(1.0, (&raw mut watch).cast());
    match roots {
        Err(Error::Cancelled | Error::MemoryLimit) => (None, watch),
        roots => (Some(roots.unwrap()), watch),
    }
}

fn meet(a: &Root, b: &Root) -> bool {
    let reaches = |a: &Root, b: &Root| compare(&a.lo, &b.hi).is_le();
    reaches(a, b) && reaches(b, a) && a.multiplicity == b.multiplicity
}

#[test]
fn composed_structures_are_metered_and_every_route_agrees() {
    let (seed, rounds) = (
        setting("ROOTBOUND_SEED", 0),
        setting("ROOTBOUND_ROUNDS", 120),
    );
    let (mut ranking, mut compared) = (Vec::new(), 0);
    for round in seed..seed + rounds {
        let rng = &mut Rng(round);
        let made = composed(rng);
        eprintln!("{round}: {}", made.recipe);
        let (mut other, mut bits) = (Query::default(), 0);
        let route = rng.pick(&[
            "in a range",
            "in a range",
            "largest",
            "to 200 bits",
            "VAS-CF",
        ]);
        match route {
            // It holds every root, and turns off symmetry and short periods.
            "in a range" => other.range.lo = Some(dyadic(-1, 1 << 16)),
            "largest" => other.pick = Pick::Largest,
            "to 200 bits" => (other.tight, bits) = (true, 200),
            _ => other.algorithm = Algorithm::VasCf,
        }
        let (all, plain) = timed(&made.p, &Query::default(), 0);
        let (some, second) = timed(&made.p, &other, bits);
        if let (Some(all), Some(some)) = (all, some) {
            let count = if route == "largest" {
                all.len().min(1)
            } else {
                all.len()
            };
            assert_eq!(some.len(), count, "{route}");
            assert!(
                all.iter()
                    .rev()
                    .zip(some.iter().rev())
                    .all(|(a, b)| meet(a, b)),
                "{route}"
            );
            compared += 1;
        }
        let size = bytes(&made.p);
        let [first_ms, second_ms] = [&plain, &second].map(|watch| 1e3 * (watch.last - watch.start));
        let pause = 1e3 * plain.longest_pause.max(second.longest_pause);
        let line = format!(
            "{first_ms:8.1} {second_ms:8.1} {route:11} {pause:5.0} {size:8} {round:5} {}",
            made.recipe
        );
        ranking.push((first_ms / size as f64, line));
    }
    ranking.sort_by(|a, b| b.0.total_cmp(&a.0));
    println!("µs/byte      ms  and ms by this route pause    bytes  seed");
    for (rate, line) in ranking {
        println!("{:7.2}{line}", 1e3 * rate);
    }
    assert!(2 * compared >= rounds, "only {compared} finished twice");
}
