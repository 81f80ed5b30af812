//! The greatest common divisor of short polynomials, from that of their values at one large point
//! (Char, Geddes and Gonnet's heuristic).

use super::basic::make_primitive;
use super::kronecker::{digits, pack};
use super::max_bits;
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;

/// `common` is primitive with a positive leading coefficient; each input is it times a cofactor.
pub struct Split {
    pub common: Vec<Integer>,
    pub cofactors: [Vec<Integer>; 2],
}

/// Past this length of the values, the modular algorithm is quicker.
const MOST_LIMBS: usize = 768;

/// `None` if the inputs are too long, or the point was unlucky.
///
/// The point ξ is more than twice every root. If the digits of the values' gcd are c·h, with h
/// primitive, and h divides both inputs, then any further common factor r has r(ξ) dividing c. But
/// |c| ≤ ξ/2 < |r(ξ)| unless r is constant.
pub(super) fn short_gcd(a: &[Integer], b: &[Integer], meter: &Meter) -> Result<Option<Split>> {
    let slot = (max_bits(a).max(max_bits(b)) + 24).div_ceil(64);
    let limbs = slot * a.len().max(b.len());
    if limbs > MOST_LIMBS {
        return Ok(None);
    }
    meter.tick(4 * limbs * limbs)?;
    let shift = 64 * slot;
    let digits = |value: Integer| {
        let mut p: Vec<_> = digits(&value, shift).collect();
        p.truncate(
            p.iter()
                .rposition(|c| !c.is_zero())
                .map_or(0, |top| top + 1),
        );
        p
    };
    let values = [pack(a, shift, meter)?, pack(b, shift, meter)?];
    let mut common = digits(values[0].gcd_ref(&values[1]).into());
    make_primitive(&mut common, meter)?;
    let divisor = pack(&common, shift, meter)?;
    let cofactors = values.map(|value| digits(value.div_exact(&divisor)));
    // Two polynomials with one value at ξ are equal, if their coefficients are below ξ/2.
    let longest = max_bits(&cofactors[0]).max(max_bits(&cofactors[1]));
    let product_bits = max_bits(&common) + longest + common.len().ilog2() as usize + 1;
    Ok((product_bits < shift).then_some(Split { common, cofactors }))
}
