//! Whether two polynomials share the root in an interval.

use crate::approx::Estimate;
use crate::control::Meter;
use crate::error::Result;
use crate::poly::{self, Packed, limbs, max_bits, product_work};
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Up to this length, a gcd costs less than narrowing a root beyond a double.
const SHORT_LEN: usize = 64;
/// For longer polynomials, so many bits must agree before a gcd is thought worth its cost.
const SUSPICIOUS_BITS: u64 = 256;
/// For each coefficient, a gcd takes about as long as this many passes over the longest.
const GCD_COST: usize = 256;

/// Whether to take a gcd now, when `bits` of precision have not decided.
pub fn is_due(p: &[Integer], q: &[Integer], bits: u64) -> bool {
    p.len().min(q.len()) <= SHORT_LEN || bits >= SUSPICIOUS_BITS
}

/// The exact sign of p(x).
pub fn sign_at(p: &[Integer], x: &Rational, meter: &Meter) -> Result<Ordering> {
    Ok(Estimate::of(p, x, 1, None, meter)?.sign().cmp(&0))
}

/// Whether there is a root between the ends, which are not roots, given that there is at most one
/// and that it is simple. So it is for any divisor of an entry's polynomial, within that entry.
pub fn has_root(divisor: &[Integer], [lo, hi]: [&Rational; 2], meter: &Meter) -> Result<bool> {
    Ok(divisor.len() > 1 && sign_at(divisor, lo, meter)? != sign_at(divisor, hi, meter)?)
}

/// A greatest common divisor.
pub fn common(p: &Arc<Packed>, q: &[Integer], meter: &Meter) -> Result<Arc<Packed>> {
    meter.tick(p.iter().map(limbs).sum())?;
    if p[..] == *q {
        return Ok(Arc::clone(p));
    }
    // A gcd holds every coefficient at the length of the longest, and lifts the cofactors too.
    let (long, short) = (max_bits(q), max_bits(p));
    let remainder_work = p.len() * short.div_ceil(64) * (q.len() * short + long);
    if q.len() <= SHORT_LEN.max(p.len()) || remainder_work > GCD_COST * long {
        return pack(&poly::gcd(p, q, meter)?.common, meter);
    }
    match &remainder(q, p, meter)?[..] {
        [] => Ok(Arc::clone(p)),
        rest => pack(&poly::gcd(p, rest, meter)?.common, meter),
    }
}

/// A multiple of q modulo p, by Horner's rule, so that no quotient is held. Zero is empty.
fn remainder(q: &[Integer], p: &[Integer], meter: &Meter) -> Result<Vec<Integer>> {
    let (lead, lower) = p.split_last().expect("a polynomial");
    let (mut rest, mut scale) = (vec![Integer::new(); lower.len()], Integer::from(1));
    let width = max_bits(p).div_ceil(64);
    for c in q.iter().rev() {
        let longest = rest.iter().chain([c]).map(limbs).max().unwrap_or(0) + limbs(&scale) + width;
        meter.reserve(16 * longest * (p.len() + 2))?;
        meter
            .tick(p.len() * product_work(longest, width) + product_work(limbs(c), limbs(&scale)))?;
        rest.insert(0, Integer::from(c * &scale));
        let top = rest.pop().unwrap_or_default();
        if top.is_zero() {
            continue;
        } else if *lead != 1 {
            rest.iter_mut().chain([&mut scale]).for_each(|r| *r *= lead);
        }
        rest.iter_mut().zip(lower).for_each(|(r, a)| *r -= &top * a);
    }
    while rest.pop_if(|c| c.is_zero()).is_some() {}
    Ok(rest)
}

pub fn pack(p: &[Integer], meter: &Meter) -> Result<Arc<Packed>> {
    meter.reserve(p.iter().map(|c| 8 * (limbs(c) + 2)).sum())?;
    Ok(Arc::new(Packed::new(p)))
}

/// The gcds taken so far, since polynomials that share one root often share more. An entry holds
/// both polynomials, so that their addresses, which are its key, stay theirs.
#[derive(Default)]
pub struct Divisors(BTreeMap<[*const Packed; 2], [Arc<Packed>; 3]>);

impl Divisors {
    pub fn of(&mut self, p: &Arc<Packed>, q: &Arc<Packed>, meter: &Meter) -> Result<Arc<Packed>> {
        let mut key = [p, q].map(Arc::as_ptr);
        key.sort();
        if let Some([divisor, ..]) = self.0.get(&key) {
            return Ok(Arc::clone(divisor));
        }
        let divisor = common(p, q, meter)?;
        self.0.insert(key, [&divisor, p, q].map(Arc::clone));
        Ok(divisor)
    }
}
