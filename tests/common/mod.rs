//! What the Rust tests share: seeded inputs, and an exact checker that uses none of the product.

// Each test binary uses its own part.
#![allow(dead_code)]

pub mod check;
pub mod composed;
pub mod families;
pub mod naive;
pub mod rng;

/// A number from the environment.
pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().unwrap())
}
