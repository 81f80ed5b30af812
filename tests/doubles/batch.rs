//! What a batch promises beside its roots: threads, progress, cancelling and memory.

use crate::common::rng::Rng;
use crate::exact::bits;
use crate::rows::{floats, unit};
use crate::short::check_rows;
use rootbound::control::{Callback, Limits, Meter};
use rootbound::error::Error;
use rootbound::isolate::{Algorithm, Query};
use rootbound::root::many;
use std::ffi::{c_int, c_void};

#[test]
fn any_number_of_rows_of_any_length() {
    let rng = &mut Rng(1);
    for (count, len) in [
        (1, 2),
        (2, 3),
        (7, 4),
        (8, 5),
        (31, 3),
        (32, 6),
        (33, 10),
        (65, 17),
        (9, 18),
        (40, 41),
        (9, 42),
        (3, 60),
    ] {
        let rows: Vec<_> = (0..count * len).map(|_| unit(rng)).collect();
        for algorithm in [Algorithm::Auto, Algorithm::VasCf] {
            check_rows(
                &rows,
                len,
                &Query {
                    algorithm,
                    ..Query::default()
                },
            );
        }
    }
}

#[test]
fn words_are_not_rounded() {
    // The doubles nearest to the first row's coefficients have a double root.
    let near = [(1 << 60) - 1, -(1 << 61), 1 << 60];
    let rows = [
        near,
        [i64::MIN, 0, i64::MAX],
        [i64::MAX, i64::MIN, 1],
        [1, i64::MAX, i64::MIN],
    ];
    check_rows(&rows.repeat(10).concat(), 3, &Query::default());
}

#[test]
fn threads_change_nothing_and_memory_does_not_grow() {
    let rng = &mut Rng(2);
    let rows: Vec<_> = (0..20_000).flat_map(|_| floats(rng, 4)).collect();
    let limits = Limits {
        memory: 256 << 10,
        ..Limits::default()
    };
    let [one, three] = [1, 3].map(|threads| {
        let mut out = vec![0.0; 3 * 20_000];
        let query = Query {
            threads,
            ..Query::default()
        };
        many(&rows, 4, &query, &mut out, &Meter::new(&limits)).unwrap();
        bits(&out)
    });
    assert_eq!(one, three);
}

#[test]
fn it_is_cancelled_part_way() {
    unsafe extern "C" fn stop(progress: f64, data: *mut c_void) -> c_int {
        // SAFETY: the test passes a double.
        unsafe { data.cast::<f64>().write(progress) };
        c_int::from(progress > 0.0)
    }
    let rng = &mut Rng(3);
    let rows = (0..9 * 1000)
        .map(|_| unit(rng))
        .collect::<Vec<_>>()
        .repeat(2000);
    let (mut out, mut progress) = (vec![0.0; 8 * 2_000_000], 0.0);
    // SAFETY: `progress` outlives the call.
    let callback = Some(unsafe { Callback::new(stop, (&raw mut progress).cast()) });
    let meter = Meter::new(&Limits {
        callback,
        ..Limits::default()
    });
    assert_eq!(
        many(&rows, 9, &Query::default(), &mut out, &meter),
        Err(Error::Cancelled)
    );
    let written = out.chunks(8).filter(|row| row[7] != 0.0).count() as f64 / 2e6;
    assert!(
        written < 1.0 && (written - progress).abs() < 0.01,
        "{written} {progress}"
    );
}
