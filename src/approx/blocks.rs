//! Paterson and Stockmeyer's scheme in fixed point: about 2√n long products, and short ones by the
//! coefficients (proofs: "Fixed-point Horner").

use super::fixed::{Argument, Fixed, cost, power_guard, trim};
use super::size::bits;
use super::table::Table;
use crate::control::Meter;
use crate::error::Result;
use crate::poly::{derivative, max_bits};
use rug::{Assign, Integer};

/// Powers that differ in size by more bits than this would waste too many in a common unit.
const LEVEL_BITS: i64 = 128;
/// Digits take quadratic time, and pay for this many coefficients or more, of at most this many bits.
pub const TABLE_TERMS: usize = 1024;
pub const TABLE_BITS: usize = 1024;
/// The most bits in the argument, which the powers' are a multiple of.
const TABLE_ARGUMENT_BITS: i64 = 2048;

/// Whether the products by the coefficients are best taken in digits.
pub fn suits_a_table(p: &[Integer], x: &Argument, block: usize) -> bool {
    let is_level = x.lift(block).abs() <= LEVEL_BITS && bits(x.start) <= TABLE_ARGUMENT_BITS;
    p.len() >= TABLE_TERMS && is_level && max_bits(p) <= TABLE_BITS
}

/// The coefficients of p(x(t)) in units of 2^unit, and a bound on the sum of their errors.
/// Where only the tangent shows, the value and the slope share the powers of one number.
pub fn by_blocks(
    p: &[Integer],
    x: &Argument,
    (unit, block): (i64, usize),
    meter: &Meter,
) -> Result<(Vec<Integer>, u64)> {
    let Some((point, scale)) = x.tangent(p, unit) else {
        return sum_blocks(p, x, &powers(p, x, (unit, block), meter)?, unit, meter);
    };
    let mut powers = powers(p, &point, (unit, block), meter)?;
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
    (x.largest_term(p) - unit).max(0) + power_guard(p.len())
}

/// x^0 to x^block.
fn powers(
    p: &[Integer],
    x: &Argument,
    (unit, block): (i64, usize),
    meter: &Meter,
) -> Result<Vec<Fixed>> {
    let precision = precision(p, x, unit);
    let mut scratch = Integer::new();
    let mut powers = vec![Fixed {
        coeffs: vec![Integer::from(1)],
        unit: 0,
    }];
    for j in 1..=block {
        meter.reserve(powers[j - 1].coeffs.len() * (precision as usize / 8 + 64))?;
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
    let (step, powers) = (&powers[block], &powers[..block]);
    let width = powers
        .iter()
        .map(|power| power.coeffs.len())
        .max()
        .unwrap_or(0);
    let table = suits_a_table(p, x, block).then(|| {
        let height = (x.largest_term(p) - unit).max(0);
        Table::new(
            powers,
            x.lift(block).min(0) - height - 2,
            max_bits(p),
            meter,
        )
    });
    let table = table.transpose()?;
    let (mut sum, mut error) = (Fixed::default(), 0);
    for (index, chunk) in p.chunks(block).enumerate().rev() {
        sum = sum.times(step, unit - x.lift(index * block), meter)?;
        sum.coeffs
            .resize(sum.coeffs.len().max(width), Integer::new());
        let matters = |&(j, a): &(usize, &Integer)| {
            !a.is_zero() && bits(a) + x.lift(index * block + j) > unit
        };
        let terms = chunk.iter().enumerate().filter(matters);
        if let Some(table) = &table {
            table.add(terms, &mut sum, meter)?;
        } else {
            for (j, a) in terms {
                for (total, c) in sum.coeffs.iter_mut().zip(&powers[j].coeffs) {
                    meter.tick(cost(a, c))?;
                    scratch.assign(a * c);
                    scratch >>= (sum.unit - powers[j].unit) as isize;
                    *total += &scratch;
                }
            }
        }
        // For each term, for the block, and for the product that follows or the last trimming.
        error += (chunk.len() * (width + 1) + width) as u64;
        error += 2 * (sum.coeffs.len() + step.coeffs.len()) as u64 + 1;
    }
    trim(&mut sum.coeffs);
    Ok((sum.coeffs, error))
}
