//! The limits on a text, and the faults of passing them.

use super::fault::Fault;
use crate::error::Error;
use crate::ffi::constants::{ROOTBOUND_MAX_BOUND_DEGREE, ROOTBOUND_MAX_COEFFICIENT_BITS};

pub const MAX_BYTES: usize = 1 << 30;
/// Brackets and operators that are open at once. Horner's form of degree 10^5 has three a level.
pub const MAX_NESTING: usize = 400_000;
/// The bits in all the coefficients of a product or a power, as bounded before it is expanded.
pub const MAX_EXPANSION_BITS: usize = 1 << 29;
pub const MAX_DEGREE: usize = ROOTBOUND_MAX_BOUND_DEGREE;
pub const MAX_BITS: usize = ROOTBOUND_MAX_COEFFICIENT_BITS;

pub fn too_large() -> Fault {
    let cause = format!("the text is above the limit of {MAX_BYTES} bytes");
    Fault::new(Error::TextLimit, cause)
}

pub fn too_deep() -> Fault {
    let cause = format!("the nesting is above the limit of {MAX_NESTING} brackets and operators");
    Fault::new(Error::TextLimit, cause)
}

pub fn too_wide() -> Fault {
    let cause = format!("expanding this would pass the limit of {MAX_EXPANSION_BITS} bits in all");
    Fault::new(Error::TextLimit, cause)
}

pub fn too_high() -> Fault {
    let cause = format!("the degree is above the limit of {MAX_DEGREE}");
    Fault::new(Error::DegreeLimit, cause)
}

pub fn too_long() -> Fault {
    let cause = format!("a number is above the limit of {MAX_BITS} bits");
    Fault::new(Error::CoefficientLimit, cause)
}
