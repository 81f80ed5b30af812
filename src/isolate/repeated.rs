//! Repeated factors: when to look for them, and which one a root belongs to.

use super::stages::Search;
use crate::approx::Estimate;
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::kernel::modular::Field;
use crate::poly::{self, Factor};
use rug::Integer;

/// Below this degree the test for repeated factors costs no more than a few surveys.
const CHEAP_DEGREE: usize = 1200;
/// With one term in this many, or fewer, Euclid's algorithm often ends within a few steps.
const SPARSE: usize = 8;
/// The work of those steps, for each coefficient.
const FEW_STEPS: usize = 128;

/// As [`poly::squarefree`], but also `None` if `search` first proves its roots simple. At a high degree it may try
/// for about as long as the test would take, so the two cost at most about twice the quicker one.
pub fn factors(
    p: &[Integer],
    search: Option<&mut Search>,
    meter: &Meter,
) -> Result<Option<Vec<Factor>>> {
    if let Some(search) = search.filter(|_| p.len() > CHEAP_DEGREE) {
        let terms = p.iter().filter(|a| !a.is_zero()).count();
        if SPARSE * terms <= p.len()
            && let Some(found) =
                meter.attempt(FEW_STEPS * p.len(), || poly::squarefree(p, meter))?
        {
            return Ok(found);
        }
        if meter.attempt(Field::gcd_work(p.len()), || search.advance(meter))? == Some(true) {
            return Ok(None);
        }
    }
    poly::squarefree(p, meter)
}

/// The product of the factors, which are left with the longest last.
pub fn product(factors: &mut [Factor], meter: &Meter) -> Result<Vec<Integer>> {
    factors.sort_by_key(|(factor, _)| factor.len());
    let mut product = poly::copy(&factors[0].0, meter)?;
    for (factor, _) in &factors[1..] {
        product = poly::multiply(&product, factor, meter)?;
    }
    Ok(product)
}

/// That of the one factor that vanishes at the root or changes sign across it.
pub fn multiplicity(root: &Root, factors: &[Factor], meter: &Meter) -> Result<usize> {
    let (others, last) = factors.split_at(factors.len() - 1);
    for (factor, multiplicity) in others {
        let sign = |x| Estimate::of(factor, x, 1, None, meter).map(|value| value.sign());
        let at_lo = sign(&root.lo)?;
        if at_lo == 0 || (root.lo != root.hi && at_lo != sign(&root.hi)?) {
            return Ok(*multiplicity);
        }
    }
    Ok(last[0].1)
}
