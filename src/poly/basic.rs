//! Operations that take one pass over the coefficients.

use crate::control::Meter;
use crate::error::Result;
use rug::ops::NegAssign;
use rug::{Integer, Rational};

/// The number of 64-bit words that `x` fills.
#[inline]
pub fn limbs(x: &Integer) -> usize {
    x.as_limbs().len()
}

/// The length of `|x|`, which unlike rug's `significant_bits` may exceed 32 bits.
#[inline]
pub fn bits(x: &Integer) -> usize {
    let top = x.as_limbs().last();
    top.map_or(0, |top| 64 * limbs(x) - top.leading_zeros() as usize)
}

/// p(1) and p(−1).
pub(super) fn at_ones(p: &[Integer]) -> [Integer; 2] {
    let [even, odd] = [0, 1].map(|first| p.iter().skip(first).step_by(2).sum::<Integer>());
    [Integer::from(&even + &odd), even - odd]
}

/// numer/denom, for a positive `denom` that shares no odd factor with `numer`. GMP's own reduction
/// takes seconds on millions of bits, and cannot be interrupted.
#[inline]
pub fn fraction(mut numer: Integer, mut denom: Integer) -> Rational {
    assert!(denom.is_positive());
    if numer.is_even() && denom.is_even() {
        let twos = [&numer, &denom].map(|x| x.find_one(0).unwrap_or(u32::MAX));
        numer >>= twos[0].min(twos[1]);
        denom >>= twos[0].min(twos[1]);
    }
    // SAFETY: the denominator is positive, and the only common factor has just been removed.
    unsafe { Rational::from_canonical(numer, denom) }
}

/// The length of the largest coefficient.
pub fn max_bits(p: &[Integer]) -> usize {
    p.iter().map(bits).max().unwrap_or(0)
}

/// About what a copy of `p` takes from the allocator.
pub(super) fn bytes(p: &[Integer]) -> usize {
    p.iter().map(|c| 8 * limbs(c) + 40).sum()
}

/// Roughly the limb operations in a product of numbers of `a` and `b` limbs.
pub fn product_work(a: usize, b: usize) -> usize {
    (a.max(b) + 4) * (a.min(b) + 1).min(512)
}

/// A copy, within the call's limits.
pub fn copy(p: &[Integer], meter: &Meter) -> Result<Vec<Integer>> {
    meter.reserve(bytes(p))?;
    let mut out = Vec::with_capacity(p.len());
    for c in p {
        meter.tick(limbs(c) + 16)?;
        out.push(c.clone());
    }
    Ok(out)
}

/// p′, which is empty for a constant.
pub fn derivative(p: &[Integer], meter: &Meter) -> Result<Vec<Integer>> {
    let mut out = copy(&p[1..], meter)?;
    for (c, power) in out.iter_mut().zip(1u64..) {
        meter.tick(limbs(c))?;
        *c *= power;
    }
    Ok(out)
}

/// The largest k with p(x) = q(x^k), or 0 for a constant.
pub fn period(p: &[Integer]) -> usize {
    let mut k = p.len() - 1;
    for (mut i, _) in p.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        while i != 0 {
            (k, i) = (i, k % i);
        }
        if k == 1 {
            break;
        }
    }
    k
}

/// q, from p(x) = q(x^k).
pub fn deflate(p: &[Integer], k: usize, meter: &Meter) -> Result<Vec<Integer>> {
    meter.reserve(p.iter().map(|c| 8 * limbs(c) + 16).sum())?;
    let mut q = Vec::with_capacity(p.len().div_ceil(k));
    for c in p.iter().step_by(k) {
        meter.tick(limbs(c) + 16)?;
        q.push(c.clone());
    }
    Ok(q)
}

/// q(x^k).
pub fn inflate(q: &[Integer], k: usize, meter: &Meter) -> Result<Vec<Integer>> {
    meter.reserve(q.iter().map(|c| 8 * limbs(c) + 16 * k).sum())?;
    let mut p = vec![Integer::new(); (q.len() - 1) * k + 1];
    for (to, from) in p.iter_mut().step_by(k).zip(q) {
        meter.tick(limbs(from) + 16)?;
        to.clone_from(from);
    }
    Ok(p)
}

/// p(x) ← p(−x).
pub fn reflect(p: &mut [Integer]) {
    p.iter_mut()
        .skip(1)
        .step_by(2)
        .for_each(Integer::neg_assign);
}

/// p(x) ← p(2^k x), times the power of two that leaves the coefficients integers, not all even.
pub fn scale_by_power_of_two(p: &mut [Integer], k: i64, meter: &Meter) -> Result<()> {
    let twos = |(c, i): (&Integer, i64)| {
        let at = c.as_limbs().iter().position(|&limb| limb != 0)?;
        Some(64 * at as i64 + i64::from(c.as_limbs()[at].trailing_zeros()) + k * i)
    };
    let common = p.iter().zip(0..).filter_map(twos).min().unwrap_or(0);
    let terms = p.iter().zip(0..).filter(|(c, _)| !c.is_zero());
    let growth = terms.map(|(_, i)| (k * i - common).max(0) as usize / 8);
    meter.reserve(growth.fold(0, usize::saturating_add))?;
    for (c, i) in p.iter_mut().zip(0..) {
        *c <<= (k * i - common) as isize;
        meter.tick(limbs(c) + 8)?;
    }
    Ok(())
}

/// Divides every coefficient by `divisor`, which must leave no remainder.
pub(super) fn divide_exactly(p: &mut [Integer], divisor: &Integer, meter: &Meter) -> Result<()> {
    if *divisor != 1 {
        for c in p {
            meter.reserve(64 * limbs(c))?;
            meter.tick(product_work(limbs(c), limbs(divisor)))?;
            c.div_exact_mut(divisor);
        }
    }
    Ok(())
}

/// Divides out the content, and makes the leading coefficient positive.
pub fn make_primitive(p: &mut [Integer], meter: &Meter) -> Result<()> {
    let content = content(p, meter)?;
    divide_exactly(p, &content, meter)
}

/// The greatest common divisor of the coefficients, with the sign of the leading one.
pub(super) fn content(p: &[Integer], meter: &Meter) -> Result<Integer> {
    let nonzero = p.iter().filter(|c| !c.is_zero());
    let shortest = nonzero.min_by_key(|c| limbs(c));
    let mut content = shortest.map_or(Integer::from(1), |c| c.clone().abs());
    for c in p {
        if content == 1 {
            break;
        }
        content = super::integer_gcd(&content, c, meter)?;
    }
    if p.last().is_some_and(Integer::is_negative) {
        content.neg_assign();
    }
    Ok(content)
}
