//! Questions about one isolated root.

mod batch;
mod binary;
mod continued_fraction;
mod decimal;
mod descartes;
mod doubles;
mod euclid;
mod rational;
mod round;
mod source;
mod wide;

pub use batch::{Machine, in_tasks, many};
pub use binary::{common_f64, nearest_f64, to_f64};
pub use continued_fraction::{Expansion, continued_fraction, convergent};
pub use decimal::to_decimal;
pub use descartes::show_one_variation;
pub use doubles::{Window, doubles, with_doubles};
pub use rational::make_exact;
pub use source::Source;
pub use wide::widen;
