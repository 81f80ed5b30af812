//! A square root from its images modulo primes.

use super::root_of_lead;
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;
use crate::kernel::lanes::MAX_WIDTH;
use crate::kernel::modular::Field;
use crate::kernel::modular::square::Bank;
use crate::poly::crt::Moduli;
use crate::poly::{bits, max_bits};
use rug::Integer;

/// Half of the primes give f, and the other half prove its square to be p.
pub fn square_root(p: &[Integer], meter: &Meter) -> Result<Option<Vec<Integer>>> {
    let Some(lead) = root_of_lead(p) else {
        return Ok(None);
    };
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
