//! The roots of many polynomials of one length.

use crate::control::Meter;
use crate::error::Result;
use crate::isolate::Query;
use crate::{poly, root};
use rug::Integer;

/// A machine number that a row may hold.
pub trait Coefficient: Copy + Sync {
    /// The nearest double.
    fn rounded(self) -> f64;
    /// Integers with the same roots.
    fn integers(row: &[Self], meter: &Meter) -> Result<Vec<Integer>>;
}

impl Coefficient for f64 {
    fn rounded(self) -> f64 {
        self
    }

    fn integers(row: &[f64], meter: &Meter) -> Result<Vec<Integer>> {
        poly::from_doubles(row, meter)
    }
}

impl Coefficient for i64 {
    fn rounded(self) -> f64 {
        self as f64
    }

    fn integers(row: &[i64], meter: &Meter) -> Result<Vec<Integer>> {
        meter.reserve(48 * row.len())?;
        Ok(row.iter().map(|&c| c.into()).collect())
    }
}

/// Fills `len − 1` places of `out` for each row of `len` finite coefficients, not all zero.
pub fn many<C: Coefficient>(
    rows: &[C],
    len: usize,
    query: &Query,
    out: &mut [f64],
    meter: &Meter,
) -> Result<()> {
    for (row, out) in rows.chunks(len).zip(out.chunks_mut((len - 1).max(1))) {
        let degree = row.iter().rposition(|c| c.rounded() != 0.0).unwrap_or(0);
        let roots = root::doubles(&C::integers(&row[..=degree], meter)?, query, meter)?;
        out.fill(f64::NAN);
        out[..roots.len()].copy_from_slice(&roots);
    }
    Ok(())
}
