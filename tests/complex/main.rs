//! Complex roots, against planted ones and against exact arithmetic.

#[path = "../common/mod.rs"]
mod common;

mod batch;
mod clusters;
mod exact;
mod families;
mod planted;

use exact::Poly;
use rootbound::complex::{self, Boxes, Complex, Gaussian};
use rootbound::control::{Limits, Meter, metered};
use rootbound::error::Result;
use std::time::Duration;

/// Under the audit of memory and ticks, and a limit that turns a hang into a failure.
fn call<T>(p: &Poly, work: impl FnOnce(&Gaussian, &Meter) -> Result<T>) -> T {
    let limits = Limits {
        time: Some(Duration::from_secs(300)),
        ..Limits::DEFAULT
    };
    let result = metered(&limits, |meter| work(&Gaussian::new(&p[0], &p[1])?, meter));
    result.unwrap_or_else(|error| panic!("{error:?} on {p:?}"))
}

fn doubles(p: &Poly, threads: usize) -> Vec<Complex> {
    call(p, |p, meter| {
        let mut out = vec![Complex::default(); p.degree()];
        complex::doubles(p, &mut out, threads, meter).map(|()| out)
    })
}

fn boxes(p: &Poly, bits: u64, threads: usize) -> Boxes {
    call(p, |p, meter| {
        let mut boxes = Boxes::new(complex::roots(p, threads, meter)?, None, threads, meter)?;
        boxes.refine(bits, threads, meter).map(|()| boxes)
    })
}

/// To the bit, but that roots which differ only in the sign of a zero may come in any order.
fn bits(roots: &[Complex]) -> Vec<[u64; 2]> {
    assert!(roots.is_sorted_by_key(|z| (z.re, z.im)), "{roots:?}");
    let mut all: Vec<_> = roots
        .iter()
        .map(|z| [z.re, z.im].map(f64::to_bits))
        .collect();
    all.sort_unstable();
    all
}
