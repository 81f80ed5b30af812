//! Short polynomials, straight to doubles: first in plain doubles, then by a [`chain`] in two or
//! three. What this cannot prove it leaves to its caller: tight clusters, ties, extreme sizes, and
//! repeated factors with long coefficients.

mod cells;
pub mod chain;
mod coefficient;
pub mod count;
mod level;
mod list;
pub mod nearest;
pub mod parabola;
mod repeated;
mod rows;
mod search;
pub mod sectors;
mod single;
pub mod solve;

pub use cells::{Cell, cells};
pub use coefficient::Coefficient;
pub use rows::{Counts, Rows, by_chain};
pub use single::{Solution, trim};

/// The most coefficients of the first try, and of a `Solution`.
pub const MAX_LEN: usize = 17;
