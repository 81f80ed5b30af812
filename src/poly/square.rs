//! Polynomials that are squares, which need no gcd (proofs: "Repeated factors").

use super::basic::{at_ones, content, divide_exactly};
use super::power::exact_root;
use super::{copy, limbs, product_work};
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;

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
    meter.tick(p.iter().map(limbs).sum())?;
    let [at_one, at_minus_one] = at_ones(p);
    if !is_square(&at_one)? || !is_square(&at_minus_one)? {
        return Ok(None);
    }
    let content = content(p, meter)?;
    if content == 1 {
        return exact_root(p, 2, meter);
    }
    let mut p = copy(p, meter)?;
    divide_exactly(&mut p, &content, meter)?;
    exact_root(&p, 2, meter)
}
