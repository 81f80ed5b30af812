//! Approximations of a polynomial, each with a proved error bound.

mod blocks;
mod estimate;
mod fixed;
mod frame;
mod horner;
mod hull;
mod mark;
mod model;
mod plan;
mod radical;
mod size;
mod table;
mod terms;
#[cfg(test)]
mod tests;

pub use estimate::Estimate;
pub use frame::Frame;
pub use hull::{Hull, Vertex, floor};
pub use mark::Mark;
pub use model::Model;
pub use radical::{radical, rough_power};
pub use size::{
    Leading, bits, dyadic, floor_log2, floor_scaled, leading_term, log2, log2_rational,
    small_fraction, split, tail, terms_within, width,
};
pub use terms::{Terms, exp2};
