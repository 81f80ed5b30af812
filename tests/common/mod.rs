//! What the Rust tests share: seeded inputs, and an exact checker that uses none of the product.

// Each test binary uses its own part.
#![allow(dead_code)]

pub mod check;
pub mod composed;
pub mod families;
pub mod naive;
pub mod rng;

use rootbound::approx::{Leading, Terms};
use rootbound::control::Meter;
use rootbound::isolate::{Isolation, Query, isolate};

/// A number from the environment.
pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().unwrap())
}

/// Runs a test of this program again on each, which must print that its results "agree on" it.
pub fn on_the_narrower_instruction_sets(test: &str) {
    use rootbound::kernel::Isa;
    for isa in Isa::available().filter(|&isa| isa != Isa::current()) {
        let output = std::process::Command::new(std::env::current_exe().unwrap())
            .args(["--exact", test, "--nocapture"])
            .env("ROOTBOUND_KERNEL", isa.name().to_str().unwrap())
            .output()
            .unwrap();
        let said = String::from_utf8_lossy(&output.stdout);
        assert!(
            said.contains(&format!("agree on {:?}", isa.name())),
            "{output:?}"
        );
    }
}

/// An isolation with no limits.
pub fn run(p: &[rug::Integer], query: &Query) -> Isolation {
    isolate(p, query, &Meter::unlimited()).unwrap()
}

/// The terms of q, each with this noise times its binomial coefficient.
pub fn noisy(q: &[rug::Integer], noise: f64) -> Terms {
    Terms::noisy(&q.iter().map(Leading::of).collect::<Vec<_>>(), noise)
}
