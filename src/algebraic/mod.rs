//! Questions that involve two polynomials: the order of roots, signs at a root, and sign charts.
//! On those stand the roots of polynomials whose coefficients are only enclosed.

mod asking;
mod between;
mod bounds;
mod cache;
mod chart;
mod compare;
mod digits;
mod divisors;
mod enclosed;
mod enclosures;
mod ends;
mod found;
mod known;
mod number;
mod numeral;
mod paired;
mod regions;
mod sign;
mod simplest;
mod sort;
mod value;
mod variations;

pub use asking::enclosed_roots;
pub use between::between;
pub use chart::{Cell, Chart, sign_chart};
pub use compare::{compare, compare_rational};
pub use digits::Rounding;
pub use enclosed::Oracle;
pub use enclosures::Enclosures;
pub use ends::{Ends, Span};
pub use found::{Found, only_root, roots};
pub use number::Number;
pub use regions::{Region, regions};
pub use sign::sign_of;
pub use sort::sort;
pub use value::evaluate;
pub use variations::variations;
