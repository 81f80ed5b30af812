//! Polynomials that are squares, which need no gcd (proofs: "Repeated factors").

mod primes;
mod terms;
mod values;

use super::basic::{content, divide_exactly};
use super::power::{MOST_LIMBS, exact_root};
use super::{copy, limbs, max_bits, product_work};
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;

/// With one term in this many, or fewer, the root is first sought term by term.
const SPARSE: usize = 4;
/// Primes take time quadratic in the degree and in the bits, but in vectors. Outside these ranges
/// they are too slow.
const DEGREES: std::ops::Range<usize> = 100..12_000;
const BITS: std::ops::RangeInclusive<usize> = 600..=60_000;
/// They beat long integers if the square of the degree is at most this many times the bits.
const SQUARES_A_BIT: usize = 4000;
/// With up to this many terms, and limbs in each, a square root takes no more than a few surveys.
const SHORT_LEN: usize = 4096;
const SHORT_LIMBS: usize = 3;

/// Whether p is short and has the look of a square, whose odd terms are even. Most
/// polynomials fail within a few terms.
pub fn may_be_short_square(p: &[Integer]) -> bool {
    let mut odd_terms = p.iter().skip(1).step_by(2);
    p.len() <= SHORT_LEN
        && odd_terms.all(Integer::is_even)
        && p.iter().all(|c| limbs(c) <= SHORT_LIMBS)
}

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
    let content = content(p, meter)?;
    if content == 1 {
        return root(p, 2, meter);
    }
    let mut p = copy(p, meter)?;
    divide_exactly(&mut p, &content, meter)?;
    root(&p, 2, meter)
}

/// As [`exact_root`], by the quicker way.
pub(super) fn root(p: &[Integer], m: usize, meter: &Meter) -> Result<Option<Vec<Integer>>> {
    if m > 2 {
        return exact_root(p, m, meter);
    }
    let (len, bits) = (p.len(), max_bits(p));
    let values_fit = len * (bits + 64) / 256 <= MOST_LIMBS;
    let primes_pay = len * len <= SQUARES_A_BIT * bits || !values_fit;
    let is_sparse = SPARSE * p.iter().filter(|c| !c.is_zero()).count() <= len;
    if len.is_multiple_of(2) {
        Ok(None)
    } else if is_sparse && let Some(f) = terms::square_root(p, meter)? {
        Ok(Some(f))
    } else if primes_pay && DEGREES.contains(&len) && BITS.contains(&bits) {
        primes::square_root(p, meter)
    } else if values_fit {
        values::square_root(p, meter)
    } else {
        Ok(None)
    }
}

/// The square root of p's leading coefficient, if it has one.
fn root_of_lead(p: &[Integer]) -> Option<Integer> {
    let lead = &p[p.len() - 1];
    let (root, rest) = lead.clone().abs().sqrt_rem(Integer::new());
    (lead.is_positive() && rest.is_zero()).then_some(root)
}
