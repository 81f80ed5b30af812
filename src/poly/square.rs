//! Polynomials that are squares, which need no gcd (proofs: "Repeated factors").

use super::basic::make_primitive;
use super::crt::Moduli;
use super::power::exact_root;
use super::{bits, copy, limbs, max_bits, product_work};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;
use crate::kernel::lanes::MAX_WIDTH;
use crate::kernel::modular::Field;
use crate::kernel::modular_square::Bank;
use rug::Integer;

/// Primes take time quadratic in the degree and in the bits, but in vectors. Within these ranges
/// that is quicker than the root of one long integer.
const DEGREES: std::ops::Range<usize> = 100..12_000;
const MOST_BITS: usize = 60_000;

/// The f for which p is a constant times f², if there is one that is quickly found.
pub fn square_root(p: &[Integer], meter: &Meter) -> Result<Option<Vec<Integer>>> {
    if p.len() < 3 || p.len().is_multiple_of(2) {
        return Ok(None);
    }
    // At 0, 1 and −1 the value times the leading coefficient is a square. Few others pass that.
    let lead = &p[p.len() - 1];
    let is_square = |value: &Integer| {
        meter.reserve(128 * (limbs(value) + limbs(lead)))?;
        meter.tick(2 * product_work(limbs(value), limbs(lead)))?;
        Ok(Integer::from(value * lead).is_perfect_square())
    };
    if !is_square(&p[0])? {
        return Ok(None);
    }
    let mut sums = [Integer::new(), Integer::new()];
    for (i, c) in p.iter().enumerate() {
        meter.tick(limbs(c))?;
        sums[i % 2] += c;
    }
    let [even, odd] = sums;
    if !is_square(&(even.clone() + &odd))? || !is_square(&(even - odd))? {
        return Ok(None);
    }
    let mut p = copy(p, meter)?;
    make_primitive(&mut p, meter)?;
    root(&p, 2, meter)
}

/// As [`exact_root`], by the quicker way.
pub(super) fn root(p: &[Integer], m: usize, meter: &Meter) -> Result<Option<Vec<Integer>>> {
    if m == 2 && DEGREES.contains(&p.len()) && max_bits(p) <= MOST_BITS {
        return by_primes(p, meter);
    }
    exact_root(p, m, meter)
}

/// Half of the primes give f, and the other half prove its square to be p.
fn by_primes(p: &[Integer], meter: &Meter) -> Result<Option<Vec<Integer>>> {
    let (lead, rest) = p[p.len() - 1].clone().abs().sqrt_rem(Integer::new());
    if p.len().is_multiple_of(2) || p[p.len() - 1].is_negative() || !rest.is_zero() {
        return Ok(None);
    }
    // No coefficient of f exceeds its largest value on the unit circle.
    let order = p.len().ilog2() as usize + 1;
    let most = (max_bits(p) + order).div_ceil(2);
    let mut primes = Field::all().filter(|field| !lead.is_divisible_u(field.prime()));
    let (mut fields, mut product) = (Vec::new(), Integer::from(1));
    let mut enough = |length: usize| {
        while bits(&product) <= length {
            meter.tick(MAX_WIDTH * 4096)?;
            for field in primes.by_ref().take(MAX_WIDTH) {
                product *= field.prime();
                fields.push(field);
            }
        }
        Ok(fields.len())
    };
    let (guessing, _) = (enough(most + 1)?, enough(2 * most + order + 1)?);
    let isa = Isa::current();
    let banks = fields.as_chunks().0.iter();
    let mut banks = banks.map(|fields| Bank { fields, isa, meter });

    let mut images = Vec::new();
    for bank in banks.by_ref().take(guessing / MAX_WIDTH) {
        let Some(image) = bank.square_root(p, &lead)? else {
            return Ok(None);
        };
        images.push(image);
    }
    let moduli = Moduli::new(&fields[..guessing], meter)?;
    let weights = moduli.weights(meter)?;
    meter.reserve(p.len() * (most / 8 + 64))?;
    let residues = |i: usize| images.iter().flat_map(move |image| image[i]);
    let f = (0..p.len().div_ceil(2)).map(|i| moduli.lift(residues(i), &weights, meter));
    let f = f.collect::<Result<Vec<_>>>()?;
    for bank in banks {
        if bank.square_root(p, &lead)? != Some(bank.residues(&f)?) {
            return Ok(None);
        }
    }
    Ok((max_bits(&f) <= most).then_some(f))
}
