//! Yun's squarefree decomposition.

use super::basic::make_primitive;
use super::gcd::gcd;
use super::{copy, derivative, limbs};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;
use crate::kernel::modular::{Field, Reducer};
use rug::Integer;

/// A polynomial and its multiplicity.
type Factor = (Vec<Integer>, usize);

/// `None` if p has no repeated root. Otherwise the pairs (f, m), by increasing m, such that p is a
/// constant times the product of the f^m, and the f are squarefree, coprime and primitive, with
/// positive degrees and leading coefficients.
pub fn squarefree(p: &[Integer], meter: &Meter) -> Result<Option<Vec<Factor>>> {
    if p.len() <= 2 || squarefree_modulo(p, Field::FIRST, meter)? {
        return Ok(None);
    }
    let mut p = copy(p, meter)?;
    make_primitive(&mut p, meter)?;
    let mut split = gcd(&p, &derivative(&p, meter)?, meter)?;
    if split.common.len() == 1 {
        return Ok(None);
    }
    let mut factors = Vec::new();
    for multiplicity in 1.. {
        // `rest` is the product of the factors of this multiplicity or more, and `weighted`
        // becomes the sum over them of (m − multiplicity)·f′·rest/f.
        let [rest, mut weighted] = split.cofactors;
        for (c, d) in weighted.iter_mut().zip(derivative(&rest, meter)?) {
            *c -= d;
        }
        if weighted.iter().all(Integer::is_zero) {
            factors.push((rest, multiplicity));
            break;
        }
        split = gcd(&rest, &weighted, meter)?;
        if split.common.len() > 1 {
            factors.push((split.common, multiplicity));
        }
    }
    Ok(Some(factors))
}

/// True proves that p is squarefree: a repeated factor keeps its degree modulo a prime that does
/// not divide the leading coefficient.
fn squarefree_modulo(p: &[Integer], field: Field, meter: &Meter) -> Result<bool> {
    let reducer = Reducer::new(field);
    let mut residues = Vec::with_capacity(p.len());
    for c in p {
        meter.tick(limbs(c) + 1)?;
        residues.push(reducer.residue(c));
    }
    if residues.last() == Some(&0) {
        return Ok(false);
    }
    let slopes = residues.iter().zip(0..).skip(1);
    // The constant factor that `mul` brings does not change the greatest common divisor.
    let slopes: Vec<_> = slopes.map(|(&c, power)| field.mul(c, power)).collect();
    Ok(field.gcd(Isa::current(), &residues, &slopes, meter)?.len() == 1)
}
