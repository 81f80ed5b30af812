//! All the real roots of a polynomial, as doubles.

use super::round::to_f64;
use crate::control::Meter;
use crate::error::Result;
use crate::isolate::{Query, isolate};
use rug::Integer;

/// The roots that `query` asks for: in order, correctly rounded, and repeated by multiplicity.
pub fn doubles(p: &[Integer], query: &Query, meter: &Meter) -> Result<Vec<f64>> {
    let found = isolate(p, query, meter)?;
    let mut doubles = Vec::with_capacity(found.roots.len());
    for root in &found.roots {
        let x = to_f64(&found.poly, root, meter)?;
        doubles.extend(std::iter::repeat_n(x, root.multiplicity));
    }
    Ok(doubles)
}
