//! Long division, where that is quicker than lifting the quotient from more primes.

use super::{bits, copy, limbs, max_bits, product_work};
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;

/// With fewer terms than this in the divisor, it always is.
const FEW_TERMS: usize = 24;
/// Lifting one limb costs about half the degree in limb products, up to this degree, where a gcd
/// becomes nearly linear.
const LINEAR_DEGREE: usize = 2000;
/// What a call of GMP costs, in limb products.
const CALL_WORK: usize = 16;

/// p / d, if d has few terms and divides p, and the quotient is not much longer than p.
pub(super) fn short_quotient(
    p: &[Integer],
    d: &[Integer],
    meter: &Meter,
) -> Result<Option<Vec<Integer>>> {
    let (lead, degree) = (&d[d.len() - 1], d.len() - 1);
    let terms = d[..degree].iter().enumerate().filter(|(_, c)| !c.is_zero());
    let [long, short] = [p, d].map(|p| max_bits(p).div_ceil(64));
    let affordable = long * p.len().min(LINEAR_DEGREE) / 2 / (long * short + CALL_WORK);
    let too_many = affordable.max(FEW_TERMS);
    let terms: Vec<_> = terms.take(too_many).collect();
    if terms.len() == too_many {
        return Ok(None);
    }
    // A wrong divisor can make the terms grow without end.
    let most = 2 * max_bits(p) + 64;
    let mut rest = copy(p, meter)?;
    for low in (0..p.len() - degree).rev() {
        let (window, top) = rest[low..].split_at_mut(degree);
        let q = &mut top[0];
        meter.tick(2 * product_work(limbs(q), limbs(lead)))?;
        if q.is_zero() {
            continue;
        } else if bits(q) > most || !q.is_divisible(lead) {
            return Ok(None);
        }
        q.div_exact_mut(lead);
        for &(j, c) in &terms {
            meter.reserve(32 * (limbs(q) + limbs(c)))?;
            meter.tick(product_work(limbs(q), limbs(c)))?;
            window[j] -= &*q * c;
        }
    }
    let is_exact = rest.drain(..degree).all(|c| c.is_zero());
    Ok(is_exact.then_some(rest))
}
