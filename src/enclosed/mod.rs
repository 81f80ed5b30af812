//! Boxes of polynomials, and coefficients that a host encloses.

mod asking;
mod bounds;
mod enclosures;
mod isolated;
mod paired;
mod regions;
mod variations;

pub use asking::enclosed_roots;
pub use enclosures::Enclosures;
pub use isolated::Oracle;
pub use regions::{Region, regions};
pub use variations::variations;
