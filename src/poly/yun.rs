//! Yun's squarefree decomposition over a prime field.

use super::limbs;
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;
use crate::kernel::modular::{Field, Reducer};
use rug::Integer;

/// The monic squarefree factors of a polynomial modulo a prime, each with its multiplicity, by
/// increasing multiplicity.
pub(super) type Image = Vec<(Vec<u64>, usize)>;

pub(super) fn residues(p: &[Integer], field: Field, meter: &Meter) -> Result<Vec<u64>> {
    meter.reserve(16 * p.len())?;
    let reducer = Reducer::new(field);
    let mut residues = Vec::with_capacity(p.len());
    for c in p {
        meter.tick(limbs(c) + 1)?;
        residues.push(reducer.residue(c));
    }
    Ok(residues)
}

/// gcd(p, p′), for residues of which the last is not 0.
pub(super) fn repeated_part(p: &[u64], field: Field, meter: &Meter) -> Result<Vec<u64>> {
    field.gcd(Isa::current(), p, &slopes(p, field), meter)
}

/// The image of p, given its [`repeated_part`].
pub(super) fn decompose(p: &[u64], repeated: &[u64], field: Field, meter: &Meter) -> Result<Image> {
    let isa = Isa::current();
    let over = |a: &[u64], b: &[u64]| field.quotient(isa, a, b, meter);
    let monic = |mut f: Vec<u64>| {
        let divider = field.divider(f[f.len() - 1]);
        field.scale(&mut f, divider);
        f
    };
    let (mut rest, mut weighted) = (over(p, repeated)?, over(&slopes(p, field), repeated)?);
    let mut image = Image::new();
    for multiplicity in 1.. {
        // `rest` is the product of the factors of this multiplicity or more, and `weighted`
        // becomes the sum over them of (m − multiplicity)·f′·rest/f.
        meter.tick(8 * rest.len() + 512)?;
        for (c, d) in weighted.iter_mut().zip(slopes(&rest, field)) {
            *c = field.subtract(*c, d);
        }
        if weighted.iter().all(|&c| c == 0) {
            image.push((monic(rest), multiplicity));
            break;
        }
        let common = field.gcd(isa, &rest, &weighted, meter)?;
        if common.len() > 1 {
            (rest, weighted) = (over(&rest, &common)?, over(&weighted, &common)?);
            image.push((monic(common), multiplicity));
        }
    }
    Ok(image)
}

/// p′ times a constant of the field, which is the same for every p.
fn slopes(p: &[u64], field: Field) -> Vec<u64> {
    let terms = p.iter().zip(0..).skip(1);
    terms.map(|(&c, power)| field.mul(c, power)).collect()
}
