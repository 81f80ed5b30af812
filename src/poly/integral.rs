//! Integer multiples of polynomials with rational or floating-point coefficients.

use crate::control::Meter;
use crate::error::{Error, Result};
use rug::{Integer, Rational};

/// `p` times the least common multiple of its denominators, which may have `max_bits` bits.
pub fn from_rationals(p: Vec<Rational>, max_bits: usize, meter: &Meter) -> Result<Vec<Integer>> {
    let bytes = |n: &Integer| size_of_val(n.as_limbs());
    let terms = p.iter().filter(|c| !c.is_zero()).count();
    let largest = p.iter().map(|c| bytes(c.denom())).max().unwrap_or(0);
    let mut multiple = Integer::from(1);
    for c in &p {
        meter.tick(bytes(&multiple) + bytes(c.denom()))?;
        if multiple.is_divisible(c.denom()) {
            continue;
        }
        meter.reserve(8 * (bytes(&multiple) + bytes(c.denom())))?;
        let common = super::integer_gcd(&multiple, c.denom(), meter)?;
        meter.tick(bytes(&multiple))?;
        multiple *= Integer::from(c.denom().div_exact_ref(&common));
        if multiple.significant_digits::<bool>() > max_bits {
            return Err(Error::CoefficientLimit);
        }
        // Every term will grow by this much at least: refuse now what cannot fit in the end.
        meter.reserve(terms * bytes(&multiple).saturating_sub(largest))?;
    }

    meter.reserve(p.len() * size_of::<Integer>())?;
    let mut integers = Vec::with_capacity(p.len());
    for c in p {
        let (mut numerator, denominator) = c.into_numer_denom();
        if !numerator.is_zero() {
            let size = bytes(&numerator) + bytes(&multiple);
            meter.reserve(8 * size)?;
            meter.tick(size)?;
            numerator *= Integer::from(multiple.div_exact_ref(&denominator));
        }
        integers.push(numerator);
    }
    Ok(integers)
}

/// `p` times the power of two that makes its coefficients integers, not all even.
pub fn from_doubles(p: &[f64], meter: &Meter) -> Result<Vec<Integer>> {
    if !p.iter().all(|c| c.is_finite()) {
        return Err(Error::NotFinite);
    }
    let exponents = p.iter().filter_map(|&c| Some(split(c)?.1));
    let least = exponents.min().unwrap_or(0);
    meter.reserve(p.len() * size_of::<Integer>())?;
    let mut integers = Vec::with_capacity(p.len());
    for &c in p {
        meter.tick(64)?;
        let scaled = split(c).map(|(odd, exponent)| Integer::from(odd) << (exponent - least));
        integers.push(scaled.unwrap_or_default());
    }
    Ok(integers)
}

/// A finite nonzero `x` as `odd * 2^(exponent - 1075)`.
fn split(x: f64) -> Option<(i64, u32)> {
    let biased = (x.abs().to_bits() >> 52) as u32;
    let significand = x.to_bits() & ((1 << 52) - 1) | u64::from(biased != 0) << 52;
    let zeros = significand.trailing_zeros();
    let odd = significand.checked_shr(zeros)? as i64;
    Some((if x < 0.0 { -odd } else { odd }, biased.max(1) + zeros))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn doubles_are_taken_exactly() {
        let meter = Meter::unlimited();
        let doubles = [0.1, -0.0, 3.0, -5e-324, f64::MAX, f64::MIN_POSITIVE, 1e-310];
        for len in 1..=doubles.len() {
            let exact = doubles[..len]
                .iter()
                .map(|&c| Rational::from_f64(c).unwrap());
            let expected = from_rationals(exact.collect(), 2000, &meter);
            assert_eq!(from_doubles(&doubles[..len], &meter), expected);
        }
    }

    #[test]
    fn denominators_are_cleared_within_the_limit() {
        let meter = Meter::unlimited();
        let p = [(1, 6), (0, 1), (-3, 4), (5, 1)]
            .map(Rational::from)
            .to_vec();
        assert_eq!(
            from_rationals(p.clone(), 4, &meter).unwrap(),
            [2, 0, -9, 60]
        );
        assert_eq!(from_rationals(p, 3, &meter), Err(Error::CoefficientLimit));
    }
}
