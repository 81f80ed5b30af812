//! Numbers, sign charts and enclosed coefficients, against exact VAS-CF and Sturm's theorem.

mod asking;
mod boxes;
mod charts;
#[path = "../common/mod.rs"]
mod common;
mod grids;
mod host;
mod hosted;
mod limits;
mod order;
mod series;
mod twin;
mod values;
