//! LMQ's vector scan against a plain loop.

use crate::common::rng::Rng;
use rootbound::kernel::Isa;
use rootbound::kernel::lmq::{Above, BLOCK};

/// Small integers make every operation exact, and put many points on the line itself.
#[test]
fn every_length_on_every_instruction_set() {
    let mut rng = Rng(1);
    let mut small = || rng.below(9) as f64 - 4.0;
    for len in (1..=BLOCK).cycle().take(20 * BLOCK) {
        let (slope, intercept) = (small(), small());
        let xs: Vec<f64> = (0..BLOCK).map(|_| small()).collect();
        let mut ys: Vec<f64> = (0..len).map(|_| small()).collect();
        ys.resize(BLOCK, f64::INFINITY);
        let is_above = |&i: &usize| ys[i] > intercept + slope * xs[i];
        let expected: u64 = (0..len).filter(is_above).map(|i| 1 << i).sum();
        for isa in Isa::available() {
            let (xs, ys) = (&xs[..], &ys[..]);
            let scan = Above {
                xs,
                ys,
                len,
                slope,
                intercept,
            };
            assert_eq!(isa.run(scan), expected, "{isa:?}, length {len}");
        }
    }
}
