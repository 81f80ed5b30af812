//! Roots as doubles: short polynomials, batches, polishing, and the work that a result shares.

#[path = "../common/mod.rs"]
mod common;

mod batch;
mod chain;
mod exact;
mod handles;
mod kinds;
mod lanes;
mod long;
mod polish;
mod rows;
mod short;
