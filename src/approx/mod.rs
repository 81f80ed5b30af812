//! Multiprecision approximations of a polynomial, each with a proved error bound.

mod estimate;
mod horner;
mod model;
mod size;

pub use estimate::Estimate;
pub use model::{Frame, Model};
pub use size::{bits, dyadic, floor_log2, floor_scaled, fraction, log2, split};
