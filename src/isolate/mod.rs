//! Real root isolation.

mod query;
mod range;
pub mod vas;

pub use query::{Algorithm, Pick, Query, Range, Root, Work};

use crate::control::Meter;
use crate::error::Result;
use crate::poly::{self, Packed};
use rug::{Integer, Rational};

/// Sorted roots. Each that is not exact holds exactly one root of `poly`, a simple one, and its
/// ends are not roots of `poly`.
#[derive(Clone, Debug)]
pub struct Isolation {
    pub poly: Packed,
    pub roots: Vec<Root>,
    pub work: Work,
}

/// The distinct real roots of p that `query` asks for.
pub fn isolate(p: &[Integer], query: &Query, meter: &Meter) -> Result<Isolation> {
    let zeros = p.iter().take_while(|c| c.is_zero()).count();
    let p = &p[zeros..];
    let factors = poly::squarefree(p, meter)?;
    let product = factors.as_deref().map(|f| product(f, meter)).transpose()?;
    let p = product.as_deref().unwrap_or(p);
    let (mut roots, work) = vas::real_roots(p, query, meter)?;
    if let Some(factors) = &factors {
        for root in &mut roots {
            root.multiplicity = multiplicity(root, factors, meter)?;
        }
    }
    if zeros > 0 && query.range.contains(Rational::ZERO) {
        let mut zero = Root::exact(Rational::new());
        zero.multiplicity = zeros;
        roots.insert(roots.partition_point(|root| root.lo.is_negative()), zero);
        match query.pick {
            Pick::All => {}
            Pick::Smallest | Pick::Any => roots.truncate(1),
            Pick::Largest => drop(roots.drain(..roots.len() - 1)),
        }
    }
    meter.reserve(p.iter().map(|c| 16 + 8 * poly::limbs(c)).sum())?;
    let poly = Packed::new(p);
    Ok(Isolation { poly, roots, work })
}

fn product(factors: &[(Vec<Integer>, usize)], meter: &Meter) -> Result<Vec<Integer>> {
    let first = poly::copy(&factors[0].0, meter)?;
    (factors[1..].iter()).try_fold(first, |all, (f, _)| poly::multiply(&all, f, meter))
}

/// That of the one factor that vanishes at the root or changes sign across it.
fn multiplicity(root: &Root, factors: &[(Vec<Integer>, usize)], meter: &Meter) -> Result<usize> {
    let (last, others) = (&factors[factors.len() - 1], &factors[..factors.len() - 1]);
    for (f, multiplicity) in others {
        let sign = poly::sign_at(f, &root.lo, meter)?;
        if sign.is_eq() || (root.lo != root.hi && sign != poly::sign_at(f, &root.hi, meter)?) {
            return Ok(*multiplicity);
        }
    }
    Ok(last.1)
}
