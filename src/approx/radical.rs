//! The k-th root of a rational, rounded outward, in about log k products (proofs: "Deflation").

use super::fixed::cost;
use super::size::{bits, dyadic, floor_scaled, log2, split};
use crate::control::Meter;
use crate::error::Result;
use crate::poly::fraction;
use rug::{Integer, Rational};

/// GMP's exact root reads a number k times as long as its result, which pays up to this length.
const EXACT_BITS: i64 = 2048;
/// The bits of y that the k-th power of a guess from doubles gets right.
const GUESSED_BITS: i64 = 26;
/// Beyond the result's, so that the cuts in a k-th power move its root by far less than a unit.
const GUARD_BITS: i64 = 16;
/// The length of a rough power. It is then right to more bits than a double has, at any degree.
const ROUGH_BITS: i64 = 96;

/// A dyadic x strictly above the k-th root of y > 0, or strictly below it. x^k is within a
/// relative 2^-precision of y.
pub fn radical(
    y: &Rational,
    k: usize,
    precision: i64,
    above: bool,
    meter: &Meter,
) -> Result<Rational> {
    let signed_k = k as i64;
    // The root is between 2^octave and 2^(octave + 2).
    let octave = (bits(y.numer()) - bits(y.denom()) - 1).div_euclid(signed_k);
    let length = precision + i64::from(k.ilog2()) + 4;
    let grid = octave - length;
    let size = (length + bits(y.numer()) + bits(y.denom())) as usize;
    meter.reserve(4 * size)?;
    meter.tick(size)?;
    let mantissa = if k == 2 {
        floor_scaled(y, 2 * grid).sqrt() + if above { 1 } else { -1 }
    } else if length * signed_k <= EXACT_BITS {
        floor_scaled(y, signed_k * grid).root(k as u32) + if above { 1 } else { -1 }
    } else {
        by_newton(y, k, (octave, length), above, meter)?
    };
    Ok(match usize::try_from(-grid) {
        Ok(places) => fraction(mantissa, Integer::from(Integer::ONE << places)),
        Err(_) => Rational::from(mantissa << grid as usize),
    })
}

/// A short number above x^k, for x > 0, or below it. It is then clamped to 2^±limit.
pub fn rough_power(
    x: &Rational,
    k: usize,
    above: bool,
    limit: i64,
    meter: &Meter,
) -> Result<Rational> {
    let size = (bits(x.numer()) + bits(x.denom())) as usize;
    meter.reserve(size + limit as usize / 2)?;
    meter.tick(size)?;
    let places = ROUGH_BITS - bits(x.numer()) + bits(x.denom());
    let mantissa = floor_scaled(x, -places) + u32::from(above);
    let (power, exponent) = power(&mantissa, places, k, above, meter)?;
    Ok(match bits(&power) + exponent {
        top if top > limit => dyadic(1, limit),
        top if top <= -limit => dyadic(1, -limit),
        _ => dyadic(power, exponent),
    })
}

/// An integer less than 3 from the root over 2^(octave − length), on the side asked for.
fn by_newton(
    y: &Rational,
    k: usize,
    (octave, length): (i64, i64),
    above: bool,
    meter: &Meter,
) -> Result<Integer> {
    let (signed_k, order) = (k as i64, i64::from(k.ilog2()));
    let mut lengths = vec![length + GUARD_BITS];
    while let Some(&last) = lengths.last().filter(|&&last| last > GUESSED_BITS + order) {
        lengths.push((last + order) / 2 + 4);
    }
    // z = y / 2^(k × octave) has its root between 1 and 4, and is rounded down to `target`.
    let whole = bits(y.numer()) - bits(y.denom()) - signed_k * octave;
    let unit = whole - length - GUARD_BITS;
    let target = floor_scaled(y, unit + signed_k * octave);
    let guess = ((log2(split(&target).0) + (bits(&target) + unit) as f64) / k as f64).exp2();
    let mut places = lengths.pop().unwrap_or(0);
    let mut root = Integer::from((guess * (1u64 << places) as f64) as u64);
    for next in lengths.into_iter().rev() {
        root <<= (next - std::mem::replace(&mut places, next)) as usize;
        let (power, exponent) = power(&root, places, k, false, meter)?;
        let excess = Integer::from(&target >> (exponent - unit) as isize) - &power;
        meter.tick(4 * cost(&root, &excess))?;
        root += &root * excess / (power * k);
    }
    let root = (root >> GUARD_BITS as usize) + if above { 2 } else { -1 };

    // All that was a guess. The proof is a power that is rounded towards z.
    let padded = Integer::from(&root << GUARD_BITS as usize);
    let (power, exponent) = power(&padded, places, k, !above, meter)?;
    let scaled = power >> (unit - exponent) as isize;
    let is_beyond = if above {
        scaled > target
    } else {
        scaled < target
    };
    assert!(is_beyond, "Newton's steps missed a k-th root");
    Ok(root)
}

/// (x / 2^places)^k as a mantissa and an exponent. Each product is cut to the length of x, upward
/// or downward.
fn power(
    x: &Integer,
    places: i64,
    k: usize,
    upward: bool,
    meter: &Meter,
) -> Result<(Integer, i64)> {
    let (mut power, mut exponent) = (x.clone(), -places);
    for bit in (0..k.ilog2()).rev() {
        meter.tick(cost(x, x))?;
        power.square_mut();
        exponent *= 2;
        if k >> bit & 1 == 1 {
            meter.tick(2 * cost(x, x))?;
            power *= x;
            exponent -= places;
        }
        let excess = bits(&power) - bits(x);
        power >>= excess as usize;
        power += u32::from(upward);
        exponent += excess;
    }
    Ok((power, exponent))
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::ops::Pow;

    #[test]
    fn a_power_is_rounded_to_the_side_asked_for() {
        let x = Integer::from(3).pow(40);
        for k in [2, 7, 64, 1001] {
            let [below, above] = [false, true].map(|upward| {
                let (power, exponent) = power(&x, 0, k, upward, &Meter::unlimited()).unwrap();
                power << exponent as usize
            });
            let exact = x.clone().pow(k as u32);
            assert!(below < exact && exact < above);
        }
    }
}
