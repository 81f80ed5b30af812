//! Certified roots of polynomials: real and complex, as correctly rounded doubles, as isolating
//! intervals or as exact numbers that compare; and bounds on them.
//!
//! ```
//! // The constant term comes first: 2x² − 7x + 3.
//! assert_eq!(rootbound::real_roots(&[3.0, -7.0, 2.0])?, [0.5, 3.0]);
//! assert_eq!(rootbound::complex_roots("x^2 + 4")?, [(0.0, -2.0), (0.0, 2.0)]);
//! # Ok::<(), rootbound::Error>(())
//! ```
//!
//! Every question is a method of [`Options`], which also holds the limits on time and memory.
//!
//! The crate sets no allocator, panic hook or GMP hook in your program. So a memory limit refuses
//! one step that is too large, but does not add up what a call holds, unless you turn on the
//! feature `count-memory`. docs/rust.md says what else differs from the C library.

// Much of the inner modules serves only the C ABI.
#![cfg_attr(not(checkout), allow(dead_code, unused_imports, unused_macros))]

mod api;
mod fraction;

pub use api::*;
/// The integers and rationals that this crate takes and gives.
pub use rug;

// A build in the checkout (see build.rs) is the C library, and shows its inner modules to the tests.
// In them a polynomial is a `&[rug::Integer]`, constant term first, whose last entry is not zero.
#[cfg(checkout)]
#[doc(hidden)]
pub mod algebraic;
#[cfg(checkout)]
#[doc(hidden)]
pub mod approx;
#[cfg(checkout)]
#[doc(hidden)]
pub mod basis;
#[cfg(checkout)]
#[doc(hidden)]
pub mod bound;
#[cfg(checkout)]
#[doc(hidden)]
pub mod complex;
#[cfg(checkout)]
#[doc(hidden)]
pub mod control;
#[cfg(checkout)]
#[doc(hidden)]
pub mod enclosed;
#[cfg(checkout)]
#[doc(hidden)]
pub mod entry;
#[cfg(checkout)]
#[doc(hidden)]
pub mod error;
#[cfg(checkout)]
#[doc(hidden)]
pub mod ffi;
#[cfg(checkout)]
#[doc(hidden)]
pub mod isolate;
#[cfg(checkout)]
#[doc(hidden)]
pub mod kernel;
#[cfg(checkout)]
#[doc(hidden)]
pub mod poly;
#[cfg(checkout)]
#[doc(hidden)]
pub mod refine;
#[cfg(checkout)]
#[doc(hidden)]
pub mod root;
#[cfg(checkout)]
#[doc(hidden)]
pub mod small;
#[cfg(checkout)]
#[doc(hidden)]
pub mod spline;
#[cfg(checkout)]
#[doc(hidden)]
pub mod text;

#[cfg(not(checkout))]
macro_rules! private {
    ($($module:ident)*) => {
        $(mod $module;)*
        mod ffi {
            pub mod constants;
        }
    };
}
#[cfg(not(checkout))]
private!(
    algebraic approx basis bound complex control enclosed entry error isolate
    kernel poly refine root small spline text
);

#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Manual;
