//! Powers of a polynomial, and the way back.

use super::kronecker::{pack, unpack};
use super::{copy, max_bits, multiply, product_work};
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;

/// The longest integer whose root is asked of GMP, which takes about 50 ms and cannot be interrupted.
const MOST_LIMBS: usize = 5 << 16;

/// f^m, for m ≥ 1.
pub fn power(f: &[Integer], m: usize, meter: &Meter) -> Result<Vec<Integer>> {
    let mut power: Option<Vec<Integer>> = None;
    for bit in (0..m.ilog2()).rev() {
        let half = power.as_deref().unwrap_or(f);
        let square = multiply(half, half, meter)?;
        power = Some(match m >> bit & 1 {
            0 => square,
            _ => multiply(&square, f, meter)?,
        });
    }
    power.map_or_else(|| copy(f, meter), Ok)
}

/// The f with f^m = p and a positive leading coefficient, unless there is none or p is too long.
/// Its coefficients are the digits of the root of p(ξ), for a power of two ξ.
pub(super) fn exact_root(p: &[Integer], m: usize, meter: &Meter) -> Result<Option<Vec<Integer>>> {
    // No coefficient of f exceeds its largest value on the unit circle.
    let order = p.len().ilog2() as usize + 1;
    let shift = (max_bits(p) + order) / m + order / 2 + 3;
    let length = shift * (p.len() + m) / 64;
    if length > MOST_LIMBS || !(p.len() - 1).is_multiple_of(m) {
        return Ok(None);
    }
    meter.reserve(128 * length + 64 * p.len())?;
    let value = pack(p, shift, meter)?;
    meter.tick(product_work(length, length))?;
    if !value.is_positive() {
        return Ok(None);
    }
    let (root, rest) = value.root_rem(Integer::new(), m as u32);
    match unpack(&root, shift, (p.len() - 1) / m + 1) {
        Some(f) if rest.is_zero() && power(&f, m, meter)? == p => Ok(Some(f)),
        _ => Ok(None),
    }
}
