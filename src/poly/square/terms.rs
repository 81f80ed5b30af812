//! A sparse square root, term by term from the top.

use super::root_of_lead;
use crate::control::Meter;
use crate::error::Result;
use crate::poly::{bits, copy, limbs, max_bits, product_work};
use rug::Integer;

/// Also `None` once the root has so many terms that a dense method is quicker.
pub fn square_root(p: &[Integer], meter: &Meter) -> Result<Option<Vec<Integer>>> {
    let Some(lead) = root_of_lead(p) else {
        return Ok(None);
    };
    let (half, twice) = (p.len() / 2, Integer::from(&lead << 1u32));
    // If p is no square, the terms can grow without end.
    let most = max_bits(p) + 64;
    // Below its top, this is p less the square of the terms found.
    let mut rest = copy(p, meter)?;
    let mut found: Vec<usize> = Vec::new();
    for j in (0..half).rev() {
        let (low, f) = rest.split_at_mut(half + j);
        if f[0].is_zero() {
            continue;
        }
        meter.reserve(64 * limbs(&f[0]))?;
        meter.tick(2 * product_work(limbs(&f[0]), limbs(&twice)))?;
        if found.len().pow(2) > p.len() || bits(&f[0]) > most || !f[0].is_divisible(&twice) {
            return Ok(None);
        }
        // Term j of the root takes the place of the term that it cancels.
        f[0].div_exact_mut(&twice);
        found.push(j);
        for &i in &found {
            let (a, b) = (&f[0], &f[i - j]);
            meter.reserve(64 * (limbs(a) + limbs(b)))?;
            meter.tick(product_work(limbs(a), limbs(b)))?;
            low[i + j] -= Integer::from(a * b) << u32::from(i != j);
        }
    }
    rest[2 * half] = lead;
    let is_exact = rest.drain(..half).all(|c| c.is_zero());
    Ok(is_exact.then_some(rest))
}
