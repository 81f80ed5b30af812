//! The bounds keep to the meter.

use crate::common::families::{dense, wilkinson};
use crate::common::rng::Rng;
use rootbound::bound::{Effort, Method, Modulus, modulus, upper};
use rootbound::control::{Limits, Meter};
use rootbound::error::Error;
use std::time::Duration;

fn meter(memory: usize, time: Option<Duration>) -> Meter {
    let callback = None;
    Meter::new(&Limits {
        memory,
        time,
        callback,
    })
}

#[test]
fn up_to_64_terms_need_no_memory() {
    let mut rng = Rng(1);
    let (short, long) = (dense(&mut rng, 63, 200), dense(&mut rng, 64, 200));
    for method in Method::ALL {
        assert!(upper(&short, method, &meter(0, None)).is_ok());
        assert_eq!(
            upper(&long, method, &meter(0, None)),
            Err(Error::MemoryLimit)
        );
    }
}

#[test]
fn every_method_looks_at_the_clock() {
    let p = dense(&mut Rng(2), 5000, 20);
    for method in Method::ALL {
        let expired = meter(usize::MAX, Some(Duration::ZERO));
        assert_eq!(upper(&p, method, &expired), Err(Error::TimeLimit));
    }
}

/// Exact steps would reach 2^30 times the input's length.
#[test]
fn graeffe_steps_keep_to_their_budget() {
    let p = wilkinson(200);
    let attempt = |meter| modulus(&p, None, Modulus::Cauchy, Effort::Steps(30), &meter);
    assert!(attempt(meter(4 << 20, None)).is_ok());
    assert_eq!(attempt(meter(20_000, None)), Err(Error::MemoryLimit));
    assert_eq!(
        attempt(meter(usize::MAX, Some(Duration::ZERO))),
        Err(Error::TimeLimit)
    );
}
