//! Complex roots.

pub mod doubles;

pub mod roots;

pub mod regions;

/// cbindgen:ignore
mod input;
