//! The numbers that complex roots are made of.

mod double;
mod point;
mod size;
mod wide;

pub use double::Complex;
pub use point::Point;
pub use size::{Size, two_to};
pub use wide::Wide;
