//! Horner's rule in fixed point, at a number or at a linear polynomial in `t`.
//!
//! Step `i` keeps only the bits that can reach the result's last place, so the cost follows the
//! accuracy asked for and not the size of the exact value (proofs: "Fixed-point Horner").

use super::blocks::{TABLE_TERMS, by_blocks, suits_a_table};
use super::fixed::{Argument, Fixed, power_guard};
use super::size::bits;
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::digits::MOST_TERMS;
use crate::poly::max_bits;
use rug::{Assign, Integer};

/// From this many bits in the argument, and this many terms, blocks pay by sparing long products.
const LONG_ARGUMENT: usize = 768;
const FEW_TERMS: usize = 16;
/// The most terms in such a block, which bounds the memory that its powers take.
const LONG_BLOCK: usize = 64;
/// With fewer than one term in this many, a power for each run of zeros is quicker than blocks, and
/// such a run is one of this many zeros for each coefficient of the sum.
const SPARSE: usize = 8;

/// The coefficients of p(x(t)) in units of 2^unit, and a bound on the sum of their errors.
pub fn substitute(
    p: &[Integer],
    x: &Argument,
    unit: i64,
    meter: &Meter,
) -> Result<(Vec<Integer>, u64)> {
    let long = bits(x.start) as usize;
    let is_long = long >= LONG_ARGUMENT && 2 * max_bits(p) < long;
    if is_long || p.len() >= TABLE_TERMS {
        // Each term from `len` up is below one unit.
        let matters = |(i, a): (usize, &Integer)| !a.is_zero() && bits(a) + x.lift(i) > unit;
        let len = p.iter().enumerate().rposition(matters).map_or(0, |i| i + 1);
        let terms = p[..len].iter().filter(|a| !a.is_zero()).count();
        let block = (2 * len)
            .isqrt()
            .min(if is_long { LONG_BLOCK } else { MOST_TERMS });
        let pays = || is_long || suits_a_table(&p[..len], x, block);
        if terms >= FEW_TERMS && SPARSE * terms >= len && pays() {
            let (coeffs, error) = by_blocks(&p[..len], x, (unit, block), meter)?;
            return Ok((coeffs, error + (p.len() - len) as u64));
        }
    }
    by_terms(p, x, unit, meter)
}

/// One product for each term, and a power for each long run of zeros.
fn by_terms(p: &[Integer], x: &Argument, unit: i64, meter: &Meter) -> Result<(Vec<Integer>, u64)> {
    let mut sum = Fixed {
        coeffs: Vec::new(),
        unit,
    };
    let mut scratch = Integer::new();
    let mut error = 0;
    let mut above = p.len();
    for (i, a) in p.iter().enumerate().rev() {
        if a.is_zero() && i > 0 {
            continue;
        }
        let gap = std::mem::replace(&mut above, i) - i;
        let here = unit - x.lift(i);
        if sum.coeffs.is_empty() {
            sum.unit = here;
        } else if gap > SPARSE * (sum.coeffs.len() + 1) {
            let power = x.power(gap, sum.largest() + power_guard(p.len()), meter)?;
            error += 2 * (sum.coeffs.len() + power.coeffs.len()) as u64 + 1;
            sum = sum.times(&power, here, meter)?;
        } else {
            for j in (i..i + gap).rev() {
                error += 3 * (sum.coeffs.len() as u64 + 1);
                x.multiply(&mut sum, unit - x.lift(j), &mut scratch, meter)?;
            }
        }
        error += 1;
        if bits(a) > here {
            scratch.assign(a >> here as isize);
            match sum.coeffs.first_mut() {
                Some(constant) => *constant += &scratch,
                None => sum.coeffs.push(scratch.clone()),
            }
        }
    }
    Ok((sum.coeffs, error))
}
