//! Arithmetic on numbers so long that one call of GMP, which cannot be interrupted, would stall.

use super::{bits, limbs, lowest_terms, product_work};
use crate::control::Meter;
use crate::error::Result;
use rug::{Integer, Rational};
use std::cmp::Ordering;

/// The most limbs in a product that GMP is asked for: about 50 ms.
const MOST_LIMBS: usize = 1 << 19;
/// Up to this many limbs in a denominator, GMP's own arithmetic on rationals is quick.
const SHORT_LIMBS: usize = 12;

/// a·b, within the call's limits.
pub(super) fn times(a: Integer, b: &Integer, meter: &Meter) -> Result<Integer> {
    /// A product of no more limbs than this needs no reservation, and is made in place.
    const IN_PLACE: usize = 1 << 10;
    if limbs(&a) + limbs(b) > IN_PLACE && *b != 1 {
        return product_within(MOST_LIMBS, &a, b, meter);
    }
    meter.tick(product_work(limbs(&a), limbs(b)))?;
    Ok(if *b == 1 { a } else { a * b })
}

/// Each call halves the longer factor, by Karatsuba's rule if both are long.
fn product_within(most: usize, a: &Integer, b: &Integer, meter: &Meter) -> Result<Integer> {
    let (a, b) = if limbs(a) < limbs(b) { (b, a) } else { (a, b) };
    meter.reserve(32 * (limbs(a) + limbs(b)))?;
    meter.tick(product_work(limbs(a), limbs(b)))?;
    if limbs(a) + limbs(b) <= most || limbs(b) <= SHORT_LIMBS {
        return Ok(Integer::from(a * b));
    }
    let places = 64 * limbs(a).div_ceil(2);
    let halves = |x: &Integer| {
        let high = Integer::from(x >> places);
        (x - Integer::from(&high << places), high)
    };
    let times = |a: &Integer, b: &Integer| product_within(most, a, b, meter);
    let (a_low, a_high) = halves(a);
    if bits(b) <= places {
        return Ok((times(&a_high, b)? << places) + times(&a_low, b)?);
    }
    let (b_low, b_high) = halves(b);
    let (low, high) = (times(&a_low, &b_low)?, times(&a_high, &b_high)?);
    let middle = times(&(a_low - a_high), &(b_high - b_low))? + &low + &high;
    Ok((((high << places) + middle) << places) + low)
}

/// Whether GMP's sum or difference of the two would take a long gcd.
pub fn are_long(a: &Rational, b: &Rational) -> bool {
    let is_long = |x: &Integer| {
        limbs(x) > SHORT_LIMBS && bits(x) - x.find_one(0).unwrap_or(0) as usize > 64 * SHORT_LIMBS
    };
    is_long(a.denom()) && is_long(b.denom())
}

/// b − a, over a denominator that need not be the least.
pub fn difference(a: &Rational, b: &Rational) -> [Integer; 2] {
    let numer = Integer::from(b.numer() * a.denom()) - a.numer() * b.denom();
    [numer, Integer::from(a.denom() * b.denom())]
}

/// (b − a) / |a|, or b if a is 0.
pub(super) fn relative_width(a: &Rational, b: &Rational, meter: &Meter) -> Result<Rational> {
    if a.is_zero() {
        return Ok(b.clone());
    }
    let cross = times(a.numer().clone(), b.denom(), meter)?;
    let numer = times(b.numer().clone(), a.denom(), meter)? - &cross;
    lowest_terms(&numer, &cross.abs(), meter)
}

/// The order of a and b. GMP's own allocates for near numbers, and multiplies out the twos in long ones.
pub fn compare(a: &Rational, b: &Rational) -> Ordering {
    /// Four numbers cut to 53 bits, and four roundings, move the ratio by far less.
    const CLEAR: f64 = 1e-12;
    if a.cmp0() != b.cmp0() || a.is_zero() {
        return a.cmp0().cmp(&b.cmp0());
    }
    let [(p, i), (q, j), (r, k), (s, l)] =
        [a.numer(), a.denom(), b.numer(), b.denom()].map(leading);
    let octaves = (i + l - j - k).clamp(-4, 4);
    let (left, right) = (p * s * f64::from(1 << (octaves + 4)), r * q * 16.0);
    if (left - right).abs() > CLEAR * left {
        let order = left.total_cmp(&right);
        return if a.is_negative() {
            order.reverse()
        } else {
            order
        };
    } else if limbs(a.denom()).min(limbs(b.denom())) <= SHORT_LIMBS {
        return a.cmp(b);
    }
    let [(left, i), (right, j)] = [
        odd_product(a.numer(), b.denom()),
        odd_product(b.numer(), a.denom()),
    ];
    (left << (i - i.min(j))).cmp(&(right << (j - i.min(j))))
}

/// The first 53 bits of |x|, which is not zero, and its length.
#[inline]
fn leading(x: &Integer) -> (f64, i64) {
    let mut limbs = x.as_limbs().iter().rev().map(|&limb| u128::from(limb));
    let pair = limbs.next().unwrap_or(1) << 64 | limbs.next().unwrap_or(0);
    (
        (pair << pair.leading_zeros() >> 75) as i64 as f64,
        bits(x) as i64,
    )
}

/// a·b without its twos, and their number. The ends of a deep cluster are long, but each is dyadic
/// or the reciprocal of a dyadic, so that one factor is then short.
fn odd_product(a: &Integer, b: &Integer) -> (Integer, usize) {
    let [i, j] = [a, b].map(|x| x.find_one(0).unwrap_or(0) as usize);
    (Integer::from(a >> i) * Integer::from(b >> j), i + j)
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::ops::Pow;

    fn numbers() -> impl Iterator<Item = Integer> + Clone {
        let sizes = [1u32, 500, 900, 1300, 2001, 4000].into_iter();
        sizes.flat_map(|e| [Integer::from(-3).pow(e), Integer::from(1) << (2 * e)])
    }

    #[test]
    fn a_product_in_parts_is_the_whole_product() {
        for (a, b) in numbers().flat_map(|a| numbers().map(move |b| (a.clone(), b))) {
            let product = product_within(30, &a, &b, &Meter::unlimited());
            assert_eq!(product, Ok(a * b));
        }
    }

    #[test]
    fn long_fractions_compare_as_in_gmp() {
        let over = |a: Integer| {
            numbers()
                .skip(3)
                .map(move |b| Rational::from((a.clone(), b)))
        };
        let nudges = [0, 30, 45, 9000].map(|bits| (Rational::from(1) >> bits) + 1u32);
        let all: Vec<_> = numbers().flat_map(over).collect();
        for a in &all {
            let near = nudges.iter().map(|nudge| Rational::from(a * nudge));
            for b in all.iter().cloned().chain(near) {
                assert_eq!((compare(a, &b), compare(&b, a)), (a.cmp(&b), b.cmp(a)));
                assert_eq!(
                    compare(&a.as_recip(), &b.as_recip()),
                    a.as_recip().cmp(&b.as_recip())
                );
            }
        }
    }
}
