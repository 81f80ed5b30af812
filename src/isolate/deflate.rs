//! From the entries of q's roots to those of q(x^k).

use super::mirror::mirror;
use crate::approx::{bits, radical, split};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::poly::{compare, limbs, product_work};
use crate::refine::refine;
use rug::{Assign, Integer, Rational};

/// An end moves outward by at most a relative 2^-this, however wide its entry is.
const LEAST_BITS: i64 = 8;
/// The same for an exact root, when entries are to be tight.
const TIGHT_BITS: i64 = 66;
/// An end moves by at most 2^-this of its entry's width, or of the way to the next entry.
const SHARE_BITS: i64 = 3;

/// Turns the entries of q's roots into those of their real k-th roots, as narrow as they were.
/// They stay apart, but may come to hold a root that is not among `roots`.
pub fn take_roots(
    q: &[Integer],
    roots: &mut [Root],
    k: usize,
    tight: bool,
    meter: &Meter,
) -> Result<()> {
    for i in 1..roots.len() {
        let mut bits = 4;
        while roots[i - 1].hi == roots[i].lo {
            // An exact root never touches an open entry, whose ends are not roots.
            refine(q, &mut roots[i], bits, meter)?;
            bits *= 2;
        }
    }
    let (negative, positive) =
        roots.split_at_mut(roots.partition_point(|root| root.lo.is_negative()));
    mirror(negative);
    widen(negative, k, tight, meter)?;
    mirror(negative);
    widen(positive, k, tight, meter)
}

/// Each new interval holds the k-th root of an old one, and ends before the next begins. The old
/// ones are positive, and do not touch (proofs: "Deflation").
fn widen(roots: &mut [Root], k: usize, tight: bool, meter: &Meter) -> Result<()> {
    let mut scratch = Default::default();
    let mut before = 0;
    for i in 0..roots.len() {
        let Root { lo, hi, .. } = &roots[i];
        let own = match lo == hi {
            true if tight => TIGHT_BITS,
            true => LEAST_BITS,
            false => precision_between(lo, hi, &mut scratch, meter)?,
        };
        let after = match roots.get(i + 1) {
            Some(next) => precision_between(hi, &next.lo, &mut scratch, meter)?,
            None => 0,
        };
        let lo = radical(lo, k, own.max(before), false, meter)?;
        let hi = radical(hi, k, own.max(after), true, meter)?;
        assert!(i == 0 || compare(&roots[i - 1].hi, &lo).is_lt());
        (roots[i].lo, roots[i].hi, before) = (lo, hi, after);
    }
    Ok(())
}

/// A precision at which neither of 0 < a < b moves by more than its share of b − a.
fn precision_between(
    a: &Rational,
    b: &Rational,
    [whole, difference]: &mut [Integer; 2],
    meter: &Meter,
) -> Result<i64> {
    // Doubles spare the products where the two differ in their first 40 bits.
    let [(p, i), (q, j), (r, k), (s, l)] = [a.numer(), a.denom(), b.numer(), b.denom()].map(split);
    let octaves = (k - l - i + j).clamp(-8, 8);
    let apart = 1.0 - (p * s) / (q * r * f64::from(1 << (octaves + 8)) / 256.0);
    let shared = if apart > 1.0 / (1u64 << 40) as f64 {
        1024 - (apart.to_bits() >> 52) as i64
    } else {
        let length = limbs(a.numer()) + limbs(a.denom()) + limbs(b.numer()) + limbs(b.denom());
        meter.reserve(64 * length)?;
        meter.tick(product_work(length, length))?;
        whole.assign(b.numer() * a.denom());
        difference.assign(&*whole - a.numer() * b.denom());
        bits(whole) - bits(difference) + 1
    };
    Ok((shared + SHARE_BITS).max(LEAST_BITS))
}
