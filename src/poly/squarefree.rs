//! The squarefree decomposition.

use super::basic::make_primitive;
use super::copy;
use super::lift::{self, Factor};
use super::yun::{decompose, repeated_part, residues};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::modular::Field;
use rug::Integer;

/// `None` if p has no repeated root. Otherwise the pairs (f, m), by increasing m, such that p is a
/// constant times the product of the f^m, and the f are squarefree, coprime and primitive, with
/// positive degrees and leading coefficients.
pub fn squarefree(p: &[Integer], meter: &Meter) -> Result<Option<Vec<Factor>>> {
    if p.len() <= 2 {
        return Ok(None);
    }
    // A repeated factor keeps its degree modulo a prime that does not divide the leading coefficient.
    let (field, mut first) = (Field::FIRST, None);
    let residues = residues(p, field, meter)?;
    if residues.last() != Some(&0) {
        let repeated = repeated_part(&residues, field, meter)?;
        if repeated.len() == 1 {
            return Ok(None);
        }
        first = Some(repeated);
    }
    let mut p = copy(p, meter)?;
    make_primitive(&mut p, meter)?;
    let first = first.map(|repeated| decompose(&residues, &repeated, field, meter));
    let factors = lift::factors(&p, first.transpose()?, meter)?;
    Ok(factors.iter().any(|(_, m)| *m > 1).then_some(factors))
}
