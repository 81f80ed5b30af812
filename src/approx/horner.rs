//! Horner's rule in fixed point, at a number or at a linear polynomial in `t`.
//!
//! Step `i` keeps only the bits that can reach the result's last place, so the cost follows the
//! accuracy asked for and not the size of the exact value (proofs: "Fixed-point Horner").

use super::fixed::{Argument, Fixed, cost, trim};
use super::size::bits;
use crate::control::Meter;
use crate::error::Result;
use crate::poly::{derivative, max_bits};
use rug::{Assign, Integer};

/// The coefficients of p(x(t)) in units of 2^unit, and a bound on the sum of their errors.
pub fn substitute(
    p: &[Integer],
    x: &Argument,
    unit: i64,
    meter: &Meter,
) -> Result<(Vec<Integer>, u64)> {
    let long = bits(x.start) as usize;
    if long >= 768 && 2 * max_bits(p) < long {
        let terms = p.iter().filter(|a| !a.is_zero()).count();
        if terms >= 16 && 8 * terms >= p.len() {
            return by_blocks(p, x, unit, meter);
        }
    }
    by_terms(p, x, unit, meter)
}

/// The bits that a power of x(t) needs beyond those of what it multiplies.
fn guard(p: &[Integer]) -> i64 {
    4 * i64::from(p.len().ilog2() + 1) + 6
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
        } else if gap > 8 * (sum.coeffs.len() + 1) {
            let power = x.power(gap, sum.largest() + guard(p), meter)?;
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

/// Paterson and Stockmeyer's scheme: about 2√n long products, and short ones by the coefficients.
/// Where only the tangent shows, the value and the slope share the powers of one number.
fn by_blocks(p: &[Integer], x: &Argument, unit: i64, meter: &Meter) -> Result<(Vec<Integer>, u64)> {
    let Some((point, scale)) = x.tangent(p, unit) else {
        return sum_blocks(p, x, &powers(p, x, unit, meter)?, unit, meter);
    };
    let mut powers = powers(p, &point, unit, meter)?;
    let (mut value, value_error) = sum_blocks(p, &point, &powers, unit, meter)?;
    let slope = derivative(p, meter)?;
    let spare = precision(p, &point, unit) - precision(&slope, &point, unit - scale);
    for power in &mut powers[1..] {
        power.coeffs.iter_mut().for_each(|c| *c >>= spare as usize);
        power.unit += spare;
    }
    let (mut slope, slope_error) = sum_blocks(&slope, &point, &powers, unit - scale, meter)?;
    let coeffs = [value.pop(), slope.pop()].map(Option::unwrap_or_default);
    Ok((coeffs.into(), value_error + slope_error + 1))
}

/// The bits that the powers need.
fn precision(p: &[Integer], x: &Argument, unit: i64) -> i64 {
    (x.largest_term(p) - unit).max(0) + guard(p)
}

/// x^0 to x^block.
fn powers(p: &[Integer], x: &Argument, unit: i64, meter: &Meter) -> Result<Vec<Fixed>> {
    let block = (2 * p.len()).isqrt().min(64);
    let precision = precision(p, x, unit);
    let mut scratch = Integer::new();
    let mut powers = vec![Fixed {
        coeffs: vec![Integer::from(1)],
        unit: 0,
    }];
    for j in 1..=block {
        meter.reserve(powers[j - 1].coeffs.len() * precision as usize / 8)?;
        let mut power = powers[j - 1].clone();
        x.multiply(&mut power, x.lift(j) - precision - 1, &mut scratch, meter)?;
        powers.push(power);
    }
    Ok(powers)
}

fn sum_blocks(
    p: &[Integer],
    x: &Argument,
    powers: &[Fixed],
    unit: i64,
    meter: &Meter,
) -> Result<(Vec<Integer>, u64)> {
    let (block, mut scratch) = (powers.len() - 1, Integer::new());
    let (mut sum, mut error) = (
        Fixed {
            coeffs: Vec::new(),
            unit,
        },
        0,
    );
    for (index, chunk) in p.chunks(block).enumerate().rev() {
        sum = sum.times(&powers[block], unit - x.lift(index * block), meter)?;
        for (j, (a, power)) in chunk.iter().zip(powers).enumerate() {
            error += power.coeffs.len() as u64 + 1;
            if a.is_zero() || bits(a) + x.lift(index * block + j) <= unit {
                continue;
            }
            sum.coeffs
                .resize(sum.coeffs.len().max(power.coeffs.len()), Integer::new());
            for (total, c) in sum.coeffs.iter_mut().zip(&power.coeffs) {
                meter.tick(cost(a, c))?;
                scratch.assign(a * c);
                scratch >>= (sum.unit - power.unit) as isize;
                *total += &scratch;
            }
        }
        // For the product that follows, or for the last trimming.
        error += 2 * (sum.coeffs.len() + powers[block].coeffs.len()) as u64 + 1;
    }
    trim(&mut sum.coeffs);
    Ok((sum.coeffs, error))
}
