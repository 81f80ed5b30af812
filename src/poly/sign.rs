//! The exact sign of a polynomial at a rational point.

use super::long::times;
use super::{bits, limbs, max_bits, product_work};
use crate::control::Meter;
use crate::error::Result;
use rug::{Assign, Integer, Rational};
use std::cmp::Ordering;

/// Horner's rule is quadratic, and is quicker only up to this many bits in a power, or this many terms.
const BLOCK_BITS: usize = 2048;
const BLOCK_TERMS: usize = 64;

/// The sign of p(x).
///
/// Blocks of coefficients are evaluated by Horner's rule and joined in pairs, so the cost is that
/// of a few products as long as the value.
pub fn sign_at(p: &[Integer], x: &Rational, meter: &Meter) -> Result<Ordering> {
    if x.is_zero() {
        return Ok(p[0].cmp0());
    }
    let point_bits = bits(x.numer()).max(bits(x.denom()));
    // The value, the powers of the point, and GMP's room for multiplying them.
    meter.reserve(p.len() * point_bits + max_bits(p) / 2)?;
    let block = (BLOCK_BITS / point_bits).clamp(1, BLOCK_TERMS);
    let mut powers = vec![Power::of(x, block.min(p.len() - 1) / block * block, meter)?];
    let point = Power::of(x, 1, meter)?;
    Ok(value(p, &point, block, &mut powers, meter)?.cmp0())
}

/// Whether p(x) = 0, in time linear in the input.
///
/// It divides by v·X − u for as long as that may be exact. Dividing by the larger of u and v shows
/// that no term of an exact quotient exceeds the sum of p's.
pub fn is_root(p: &[Integer], x: &Rational, meter: &Meter) -> Result<bool> {
    let (u, v, n) = (x.numer().as_neg(), x.denom(), p.len() - 1);
    meter.reserve(48 * (limbs(&p[0]) + limbs(&p[n])))?;
    if !p[n].is_divisible(v) || !p[0].is_divisible(&u) {
        return Ok(false);
    }
    // The division is by the smaller of u and v, which for an integer is no division at all.
    let from_top = x.is_zero() || v.cmp_abs(&u).is_le();
    let (divisor, other) = if from_top { (v, &*u) } else { (&*u, v) };
    let (at, factor) = (
        |i: usize| &p[if from_top { n - i } else { i }],
        other.as_neg(),
    );
    let most = max_bits(p) + p.len().ilog2() as usize + 1;
    meter.reserve(most + bits(other))?;
    let mut term = Integer::new();
    for i in 0..n {
        term += at(i);
        meter.tick(2 * product_work(limbs(&term), limbs(other)))?;
        if *divisor != 1 {
            if !term.is_divisible(divisor) {
                return Ok(false);
            }
            term.div_exact_mut(divisor);
        }
        if bits(&term) > most {
            return Ok(false);
        }
        term *= &*factor;
    }
    Ok((term + at(n)).is_zero())
}

/// u^k and v^k for the point u/v. The twos in v are kept apart, as they need only a shift.
struct Power {
    numer: Integer,
    odd: Integer,
    twos: usize,
}

impl Power {
    fn of(x: &Rational, k: usize, meter: &Meter) -> Result<Self> {
        use rug::ops::Pow;
        meter.tick(k * (limbs(x.numer()) + limbs(x.denom())))?;
        let twos = x.denom().find_one(0).unwrap_or(0) as usize;
        Ok(Power {
            numer: Integer::from(x.numer().pow(k as u32)),
            odd: Integer::from(x.denom() >> twos).pow(k as u32),
            twos: twos * k,
        })
    }

    fn squared(&self, meter: &Meter) -> Result<Self> {
        Ok(Power {
            numer: times(self.numer.clone(), &self.numer, meter)?,
            odd: times(self.odd.clone(), &self.odd, meter)?,
            twos: 2 * self.twos,
        })
    }
}

/// Σ p[i] u^i v^(len − 1 − i). `powers[j]` is for the exponent block·2^j. Each call halves `p`.
fn value(
    p: &[Integer],
    point: &Power,
    block: usize,
    powers: &mut Vec<Power>,
    meter: &Meter,
) -> Result<Integer> {
    if p.len() <= block {
        return horner(p, point, meter);
    }
    let level = ((p.len() - 1) / block).ilog2() as usize;
    while powers.len() <= level {
        powers.push(powers[powers.len() - 1].squared(meter)?);
    }
    let (low, high) = p.split_at(block << level);
    let upper = value(high, point, block, powers, meter)?;
    let upper = times(upper, &powers[level].numer, meter)?;
    let mut lower = value(low, point, block, powers, meter)?;
    if point.odd != 1 {
        for _ in 0..high.len() % block {
            lower = times(lower, &point.odd, meter)?;
        }
        for (j, power) in powers.iter().enumerate() {
            if (high.len() / block) >> j & 1 == 1 {
                lower = times(lower, &power.odd, meter)?;
            }
        }
    }
    Ok((lower << (point.twos * high.len())) + upper)
}

fn horner(p: &[Integer], point: &Power, meter: &Meter) -> Result<Integer> {
    let (mut sum, mut term, mut odd) = (Integer::new(), Integer::new(), Integer::from(1));
    if point.odd == 1 && point.twos == 0 {
        for c in p.iter().rev() {
            meter.tick(limbs(&sum) * limbs(&point.numer) + limbs(c))?;
            sum *= &point.numer;
            sum += c;
        }
        return Ok(sum);
    }
    for (k, c) in p.iter().rev().enumerate() {
        sum = times(sum, &point.numer, meter)?;
        if point.odd != 1 && k > 0 {
            odd *= &point.odd;
        }
        if !c.is_zero() {
            term.assign(c << (point.twos * k));
            term = times(term, &odd, meter)?;
            sum += &term;
        }
    }
    Ok(sum)
}
