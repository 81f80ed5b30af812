//! Certified bounds on roots.
//!
//! Each method maps the signs and fixed-point logarithms of the coefficients ([`terms`]) to the
//! logarithm of its bound, and [`Value`] rounds that outward. Only integer arithmetic decides, so a
//! result depends neither on the processor nor on the rounding mode.

mod bridges;
mod graeffe;
mod hong;
mod linear;
mod lmq;
mod log;
mod lq;
mod method;
mod modulus;
mod partners;
mod positive;
mod radius;
mod scratch;
mod terms;
#[cfg(test)]
mod tests;
mod value;
mod witness;

pub use method::Method;
pub use modulus::{Effort, MAX_GRAEFFE_STEPS, Modulus, modulus};
pub use positive::{lower, real, upper};
pub use value::Value;
