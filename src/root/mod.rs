//! Questions about one isolated root.

mod continued_fraction;
mod doubles;
mod euclid;
mod rational;
mod round;

pub use continued_fraction::{Expansion, continued_fraction, convergent};
pub use doubles::doubles;
pub use rational::make_exact;
pub use round::{to_decimal, to_f64};
