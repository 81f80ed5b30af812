//! Certified root bounds and real root isolation for integer polynomials.
//!
//! The public interface is the C ABI in [`ffi`]. The other modules are `pub` for the tests and the
//! fuzzer, and promise nothing. Imports point one way:
//! `ffi` → `algebraic` → `root` → `isolate`, `small` → `refine` → `bound`, `approx` → `poly` →
//! `kernel`; any of them may use `control`.
//!
//! A polynomial is a `&[rug::Integer]`, constant term first, whose last entry is not zero.

pub mod algebraic;
pub mod approx;
pub mod basis;
pub mod bound;
pub mod complex;
pub mod control;
pub mod enclosed;
pub mod entry;
pub mod error;
pub mod ffi;
mod fraction;
pub mod isolate;
pub mod kernel;
pub mod poly;
pub mod refine;
pub mod root;
pub mod small;
pub mod spline;
pub mod text;
