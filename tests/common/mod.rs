//! What the Rust tests share: seeded inputs, and an exact checker that uses none of the product.

// Each test binary uses its own part.
#![allow(dead_code)]

pub mod check;
pub mod families;
pub mod naive;
pub mod rng;
