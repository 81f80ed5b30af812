//! Boxes of polynomials, and coefficients that a host encloses.

mod asking;
mod bounds;
mod enclosures;
mod hosted;
mod isolated;
mod merged;
mod paired;
mod regions;
mod values;
mod variations;

pub use asking::enclosed_roots;
pub use enclosures::Enclosures;
pub use hosted::{Host, Hosted, Name, Oracle, Question};
pub use isolated::origin;
pub use merged::hosted_chart;
pub use regions::{Region, regions};
pub use variations::variations;
