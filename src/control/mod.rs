//! What keeps a call within its time and memory, and the host's state as it was found.

#[cfg(debug_assertions)]
mod audit;
mod call;
mod fenv;
mod headroom;
mod heap;
mod helper;
mod host;
mod meter;
mod os;
#[cfg(test)]
mod tests;
mod worklist;

pub use call::{Callback, Limits};
pub use heap::live_bytes;
pub use host::{guarded, metered, visit};
pub use meter::Meter;
pub use os::will_fill;
pub use worklist::drain;
