//! Recognising a rational root, without factoring.

use super::continued_fraction::{convergent, expand};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::poly::{bits, compare, is_root, limbs, lowest_terms, product_work};
use crate::refine::refine;
use rug::{Integer, Rational};

/// Products of small primes, each reduced by in one pass over the coefficients.
const SIEVE: [&[u32]; 3] = [
    &[2, 3, 5, 7, 11, 13, 17, 19, 23],
    &[29, 31, 37, 41, 43, 47],
    &[53, 59, 61, 67, 71],
];

/// Shows a fraction of two 16-bit numbers.
const FIRST_BITS: u64 = 32;

/// Makes the entry exact if its root is rational, and leaves it alone if not.
pub fn make_exact(poly: &[Integer], root: &mut Root, meter: &Meter) -> Result<()> {
    if root.lo == root.hi {
        return Ok(());
    }
    root.charge(meter)?;
    let mut precision = FIRST_BITS;
    let mut sieve = SIEVE.iter();
    let found = loop {
        // The dearer the next refinement, the more primes are worth trying first.
        if let Some(primes) = sieve.next()
            && has_no_rational_root(poly, primes, meter)?
        {
            break None;
        }
        if precision == FIRST_BITS && holds_one_candidate(poly, root) {
            break only_candidate(poly, root, meter)?;
        }
        let mut narrow = root.clone();
        refine(poly, &mut narrow, precision, meter)?;
        // A simple fraction shows long before the leading coefficient's length is reached.
        let expansion = expand(poly, &narrow, usize::MAX, meter)?;
        if expansion.complete {
            break Some(convergent(&expansion.quotients, meter)?);
        }
        // Both ends are within a factor of two of the root, which is below 2^size.
        let size = (bits(narrow.hi.numer()) + 2).saturating_sub(bits(narrow.hi.denom()));
        let enough = (bits(&poly[poly.len() - 1]) + size + 1) as u64;
        if enough <= 8 * precision {
            refine(poly, &mut narrow, enough, meter)?;
            break only_candidate(poly, &narrow, meter)?;
        }
        precision *= 4;
    };
    if let Some(x) = found {
        (root.lo, root.hi) = (x.clone(), x);
    }
    Ok(())
}

/// Whether a short entry is narrower than 1 over a short leading coefficient.
fn holds_one_candidate(poly: &[Integer], root: &Root) -> bool {
    let lead = poly[poly.len() - 1].as_abs();
    let parts = [
        &*lead,
        root.lo.numer(),
        root.lo.denom(),
        root.hi.numer(),
        root.hi.denom(),
    ];
    parts.iter().all(|n| limbs(n) <= 2) && Rational::from(&root.hi - &root.lo) * &*lead < 1
}

/// A rational root times the leading coefficient is an integer; the entry holds at most one such.
fn only_candidate(poly: &[Integer], root: &Root, meter: &Meter) -> Result<Option<Rational>> {
    let lead = poly[poly.len() - 1].as_abs();
    meter.tick(16 * product_work(limbs(&lead), limbs(root.hi.denom())))?;
    let scaled = Integer::from(&*lead * root.hi.numer());
    let (multiple, _) = scaled.div_rem_floor(root.hi.denom().clone());
    let x = lowest_terms(&multiple, &lead, meter)?;
    Ok((compare(&root.lo, &x).is_le() && is_root(poly, &x, meter)?).then_some(x))
}

/// True proves it: a rational root is a root modulo each prime that does not divide the leading
/// coefficient. About one prime in three refutes a typical polynomial.
fn has_no_rational_root(p: &[Integer], primes: &[u32], meter: &Meter) -> Result<bool> {
    let modulus = primes.iter().product();
    let mut residues = Vec::with_capacity(p.len());
    for c in p {
        meter.tick(4 * limbs(c))?;
        residues.push(c.mod_u(modulus));
    }
    let lead = residues[p.len() - 1];
    Ok(primes
        .iter()
        .any(|&prime| lead % prime != 0 && !vanishes(&residues, prime)))
}

/// Whether the polynomial has a root modulo a small prime.
fn vanishes(residues: &[u32], prime: u32) -> bool {
    // Away from 0, x^(prime − 1) = 1.
    let mut folded = vec![0u64; residues.len().min(prime as usize - 1)];
    for chunk in residues.chunks(folded.len()) {
        for (sum, &c) in folded.iter_mut().zip(chunk) {
            *sum += u64::from(c);
        }
    }
    let prime = u64::from(prime);
    let value = |x| folded.iter().rfold(0, |sum, c| (sum * x + c) % prime);
    u64::from(residues[0]) % prime == 0 || (1..prime).any(|x| value(x) == 0)
}
