//! Vector loops. Each is written once, over the traits in [`lanes`], and compiled for every
//! instruction set; [`Isa`] picks one at run time.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
pub mod bernstein;
pub mod digits;
mod dispatch;
pub mod lanes;
pub mod lmq;
pub mod modular;
pub mod moments;
mod portable;
pub mod shift;
mod shift_digits;
pub mod values;

pub use dispatch::{Isa, Kernel};
