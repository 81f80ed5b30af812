//! The Rust API, and nothing else: like `ffi`, it checks what it is given and calls the layers below.
#![warn(missing_docs)]

mod batch;
mod bounds;
mod complex;
mod error;
mod options;
mod polynomial;
mod real;

pub use bounds::Method;
pub use complex::ComplexRoot;
pub use error::{Error, ErrorKind};
pub use options::Options;
pub use polynomial::{Coefficient, Polynomial, ToPolynomial};
pub use real::Root;

/// [`Options::real_roots`], with every default.
pub fn real_roots(p: &(impl ToPolynomial + ?Sized)) -> Result<Vec<f64>, Error> {
    Options::new().real_roots(p)
}

/// [`Options::complex_roots`], with every default.
pub fn complex_roots(p: &(impl ToPolynomial + ?Sized)) -> Result<Vec<(f64, f64)>, Error> {
    Options::new().complex_roots(p)
}

/// [`Options::isolate`], with every default.
pub fn isolate(p: &(impl ToPolynomial + ?Sized)) -> Result<Vec<Root>, Error> {
    Options::new().isolate(p)
}
