//! Questions that involve two polynomials: the order of roots, signs at a root, and sign charts.

mod between;
mod cache;
mod chart;
mod compare;
mod digits;
mod divisors;
mod ends;
mod found;
mod grid;
mod known;
mod number;
mod numeral;
mod sign;
mod simplest;
mod sort;
mod value;
mod variations;

pub use between::between;
pub use chart::{Cell, Chart, sign_chart};
pub use compare::{compare, compare_rational};
pub use digits::Rounding;
pub use ends::{Ends, Span};
pub use found::{Found, only_root, roots};
pub use grid::shorten;
pub use number::Number;
pub use sign::sign_of;
pub use sort::sort;
pub use value::evaluate;
pub use variations::variations;

pub(crate) use between::in_order;
pub(crate) use cache::Cache;
pub(crate) use chart::chart_of_roots;
pub(crate) use divisors::sign_at;
pub(crate) use known::{Definition, Enclosing, Known, charge, copy, line};
pub(crate) use number::{FIRST_BITS, HOST_BITS, plainest, precisions};
