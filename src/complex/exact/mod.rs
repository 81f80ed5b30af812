//! Exact arithmetic on polynomials over the Gaussian integers.

mod boundary;
mod gaussian;
mod gcd;

pub use boundary::Boundary;
pub use gaussian::Gaussian;
pub use gcd::squarefree;
