//! The roots that need long arithmetic. Only values of the polynomial are computed in it; the
//! search goes on in doubles, on the secular equation that those values give.

mod digits;
mod disc;
mod gauge;
mod reals;
mod secular;
mod solver;
#[cfg(test)]
mod tests;
mod value;
mod view;
mod weights;
mod zoom;

pub use disc::Disc;
pub use reals::Reals;
pub use solver::finish;
pub use value::value;
