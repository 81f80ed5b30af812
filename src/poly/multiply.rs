//! Products of polynomials.

use super::{bits, limbs, max_bits, product_work};
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;
use rug::integer::Order;

/// The most limbs in a factor that is handed to GMP, which cannot be interrupted.
const BLOCK_LIMBS: usize = 1 << 16;
/// With fewer terms than this in a factor, term by term is quicker.
const FEW_TERMS: usize = 12;

/// a·b. Dense blocks of coefficients are multiplied as integers (Kronecker's substitution).
pub fn multiply(a: &[Integer], b: &[Integer], meter: &Meter) -> Result<Vec<Integer>> {
    let len = a.len() + b.len() - 1;
    let terms = |p: &[Integer]| p.iter().filter(|c| !c.is_zero()).count();
    let slot = (max_bits(a) + max_bits(b) + len.ilog2() as usize + 2).div_ceil(64);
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
                    true => pack(a, slot).square(),
                    false => (pack(a, slot) * pack(b, slot)) << u32::from(square),
                };
                add_unpacked(out, product, slot);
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

/// p(2^(64·slot)).
pub(super) fn pack(p: &[Integer], slot: usize) -> Integer {
    let part = |negative: bool| {
        let mut words = vec![0; p.len() * slot];
        for (c, to) in p.iter().zip(words.chunks_mut(slot)) {
            if c.is_negative() == negative {
                to[..limbs(c)].copy_from_slice(c.as_limbs());
            }
        }
        Integer::from_digits(&words, Order::Lsf)
    };
    part(false) - part(true)
}

/// Adds to `out` the digits of `packed` in base 2^(64·slot), each less than half the base in size.
pub(super) fn add_unpacked(out: &mut [Integer], packed: Integer, slot: usize) {
    let base = Integer::from(1) << (64 * slot);
    let mut words = packed.as_limbs().chunks(slot);
    let mut digit = Integer::new();
    let mut borrowed = false;
    for c in out {
        digit.assign_digits(words.next().unwrap_or(&[]), Order::Lsf);
        digit += u32::from(borrowed);
        borrowed = bits(&digit) >= 64 * slot;
        if borrowed {
            digit -= &base;
        }
        if packed.is_negative() {
            *c -= &digit;
        } else {
            *c += &digit;
        }
    }
}
