//! The simple continued fraction of a root.

use super::euclid::{Convergents, Tail};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::{Error, Result};
use crate::poly::{self, fraction, is_root, limbs};
use crate::refine::refine;
use rug::{Integer, Rational};

/// The precision at which the expansion gives up: that of the C interface's limit.
const MAX_BITS: u64 = 1 << 22;

/// The root is q₀ + 1/(q₁ + 1/(q₂ + …)). All quotients but the first are positive.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Expansion {
    pub quotients: Vec<Integer>,
    /// The root is rational and these are all its quotients; the last, unless first, is at least 2.
    pub complete: bool,
}

/// The first `terms` partial quotients, or all if there are fewer.
///
/// They are those of Lagrange's method, but are read off a refined interval, so their cost is that
/// of their digits and not its square.
pub fn continued_fraction(
    poly: &[Integer],
    root: &Root,
    terms: usize,
    meter: &Meter,
) -> Result<Expansion> {
    // Almost every number spends 3.43 bits on a quotient (Lévy's constant).
    let usual = (terms as u64).saturating_mul(7).min(2 * MAX_BITS) / 2 + 64;
    let mut bits = 64;
    loop {
        // From the start each time: refinement's short first steps are cheap only on short ends.
        let mut root = root.clone();
        refine(poly, &mut root, bits, meter)?;
        let expansion = expand(poly, &root, terms, meter)?;
        if expansion.complete || expansion.quotients.len() == terms {
            return Ok(expansion);
        }
        if bits >= MAX_BITS {
            return Err(Error::PrecisionLimit);
        }
        // Long strides up to the usual need, on which a rational root is met early.
        let strides = (0..).map(|k| usual >> (4 * k)).take_while(|&b| b > bits);
        // The first or second quotient is as long as the root's exponent.
        let exponent = poly::bits(root.lo.numer()).abs_diff(poly::bits(root.lo.denom()));
        bits = (strides.last().unwrap_or(2 * bits))
            .max(exponent as u64 + 64)
            .min(MAX_BITS);
    }
}

/// As much of the expansion as the interval decides.
pub(super) fn expand(
    poly: &[Integer],
    root: &Root,
    terms: usize,
    meter: &Meter,
) -> Result<Expansion> {
    // A quotient takes more than a bit of the ends.
    let most = 128 * (limbs(root.lo.denom()) + 1);
    meter.reserve(64 * terms.min(most))?;
    let mut quotients = Vec::new();
    let mut tail = Tail::new(&root.lo, &root.hi, meter)?;
    let mut taken = tail.expand(&mut quotients, terms, meter)?;
    let mut complete = false;
    if quotients.len() < terms {
        // The tail holds an integer, which gives the simplest fraction in the interval.
        let last = tail.ceiling();
        taken.push(&last);
        complete = root.lo == root.hi || is_root(poly, &value(taken), meter)?;
        quotients.extend(complete.then_some(last));
    }
    Ok(Expansion {
        quotients,
        complete,
    })
}

/// The value of the first quotients of an [`Expansion`], of which there must be one.
pub fn convergent(quotients: &[Integer], meter: &Meter) -> Result<Rational> {
    meter.reserve(quotients.iter().map(|q| 64 * limbs(q)).sum())?;
    Ok(value(convergents(quotients, meter)?))
}

/// By halves, so the depth is the logarithm of their number.
fn convergents(quotients: &[Integer], meter: &Meter) -> Result<Convergents> {
    if quotients.len() > 64 {
        let (early, late) = quotients.split_at(quotients.len() / 2);
        let mut all = convergents(early, meter)?;
        all.append(&convergents(late, meter)?, meter)?;
        return Ok(all);
    }
    let mut all = Convergents::new();
    for quotient in quotients {
        meter.tick(512 * limbs(quotient))?;
        all.push(quotient);
    }
    Ok(all)
}

/// The last convergent, which is in lowest terms as p·q′ − p′·q = ±1.
fn value(Convergents([[p, _], [q, _]]): Convergents) -> Rational {
    fraction(p, q)
}
