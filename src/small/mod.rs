//! Short polynomials, straight to doubles.

mod batch;

pub use batch::{Coefficient, many};
