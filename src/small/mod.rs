//! Short polynomials, straight to doubles, with no heap. What this cannot prove it leaves to its
//! caller: clusters, ties, extreme sizes, and repeated factors with long coefficients.

mod cells;
mod coefficient;
pub mod count;
mod list;
pub mod nearest;
mod repeated;
mod search;
mod single;
pub mod solve;

pub use cells::{Cell, cells};
pub use coefficient::Coefficient;
pub use single::Solution;

/// The most coefficients that the proofs allow for.
pub const MAX_LEN: usize = 17;
