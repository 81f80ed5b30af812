//! Multiprecision approximations of a polynomial, each with a proved error bound.

mod estimate;
mod fixed;
mod frame;
mod horner;
mod model;
mod plan;
mod radical;
mod size;

pub use estimate::Estimate;
pub use frame::Frame;
pub use model::Model;
pub use radical::radical;
pub use size::{
    bits, dyadic, floor_log2, floor_scaled, leading_term, log2, log2_rational, small_fraction,
    split,
};
