//! Products of polynomials.

use super::kronecker::{digits, pack};
use super::{limbs, max_bits, product_work};
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;

/// The most limbs in a factor that is handed to GMP, which cannot be interrupted.
const BLOCK_LIMBS: usize = 1 << 16;
/// With fewer terms than this in a factor, term by term is quicker.
const FEW_TERMS: usize = 12;

/// a·b. Dense blocks of coefficients are multiplied as integers (Kronecker's substitution).
pub fn multiply(a: &[Integer], b: &[Integer], meter: &Meter) -> Result<Vec<Integer>> {
    let len = a.len() + b.len() - 1;
    let terms = |p: &[Integer]| p.iter().filter(|c| !c.is_zero()).count();
    let shift = max_bits(a) + max_bits(b) + len.ilog2() as usize + 2;
    let slot = shift.div_ceil(64);
    meter.reserve(16 * len + (len.min(terms(a) * terms(b)) + 4) * (8 * slot + 24))?;
    let mut out = vec![Integer::new(); len];
    let block = (BLOCK_LIMBS / slot).max(1);
    // A square needs only the blocks on and below the diagonal.
    let square = std::ptr::eq(a, b);
    for (i, a) in a.chunks(block).enumerate() {
        for (j, b) in b.chunks(block).enumerate() {
            let out = &mut out[(i + j) * block..][..a.len() + b.len() - 1];
            if terms(a).min(terms(b)) < FEW_TERMS {
                add_by_terms(out, a, b, meter)?;
            } else if !square || j <= i {
                meter.reserve(64 * slot * out.len())?;
                meter.tick(product_work(slot * a.len(), slot * b.len()))?;
                let product = match square && i == j {
                    true => pack(a, shift, meter)?.square(),
                    false => (pack(a, shift, meter)? * pack(b, shift, meter)?) << u32::from(square),
                };
                for (c, digit) in out.iter_mut().zip(digits(&product, shift)) {
                    *c = digit + &*c;
                }
            }
        }
    }
    Ok(out)
}

fn add_by_terms(out: &mut [Integer], a: &[Integer], b: &[Integer], meter: &Meter) -> Result<()> {
    meter.tick(a.len() + b.len())?;
    let b_terms: Vec<_> = b.iter().enumerate().filter(|t| !t.1.is_zero()).collect();
    for (i, x) in a.iter().enumerate().filter(|t| !t.1.is_zero()) {
        for &(j, y) in &b_terms {
            meter.tick(product_work(limbs(x), limbs(y)))?;
            out[i + j] += x * y;
        }
    }
    Ok(())
}
