//! Complex roots, and counts of them in regions.
//!
//! Roots are guessed by the Ehrlich–Aberth iteration and proved one by one, by the cheapest of
//! three means that can: [`rows`] for short polynomials, [`quick`] for any whose roots doubles can
//! tell apart, and [`long`] for what those leave. The real roots of a real polynomial come from
//! the real isolator.

mod batch;
mod blurred;
mod chunks;
mod clusters;
mod count;
mod doubles;
mod enclosed;
mod exact;
mod isolate;
mod lanes;
mod long;
mod number;
mod pair;
mod proof;
mod quick;
mod root;
mod rows;
mod start;
#[cfg(test)]
mod tests;

pub use batch::many;
pub use blurred::Blurred;
pub use clusters::in_doubles as clusters;
pub use count::{Region, count};
pub use doubles::doubles;
pub use enclosed::Asked;
pub use exact::Gaussian;
pub use isolate::{Boxes, roots};
pub use number::Complex;
pub use root::{Decimal, Judge, Root};
