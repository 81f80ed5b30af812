//! What keeps a call within its time and memory.

mod meter;
mod worklist;

pub use meter::Meter;
pub use worklist::drain;
